//! Eligible rooms, implied conflicts and identical students (Dimitsas, "Improving Solver Performance
//! in Scheduling Problems through Symmetry-Aware Modeling", section 4.4).

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use slotsat_model::ids::ById;
use slotsat_model::presolve::cliques;

use super::instance::{EventId, Instance, Presolved, SLOTS};
use super::week::{Event, Week};

impl Instance {
    /// A bit for each room that is large enough and has the features.
    pub(super) fn eligible_rooms(&self, event: EventId) -> u128 {
        let event = &self.events[event];
        let rooms = self.rooms.iter().enumerate();
        rooms
            .filter(|(_, room)| {
                room.seats >= event.size
                    && event.needs.iter().all(|need| room.features.binary_search(need).is_ok())
            })
            .map(|room| 1 << room.0)
            .sum()
    }

    pub(super) fn presolved(&self) -> &Presolved {
        self.presolved.get_or_init(|| presolve(self))
    }
}

fn presolve(instance: &Instance) -> Presolved {
    let count = instance.events.len();
    let event = |id: EventId| Event {
        groups: Vec::new(),
        rooms: instance.eligible_rooms(id),
        open: (0..SLOTS)
            .map(|slot| instance.events[id].slots.binary_search(&slot).is_ok())
            .collect(),
        rivals: FixedBitSet::with_capacity(count),
        order: Vec::new(),
    };
    let mut events: ById<EventId, Event> = instance.events.ids().map(event).collect();
    let mut alike: BTreeMap<&Vec<EventId>, i64> = BTreeMap::new();
    instance.students.iter().for_each(|attended| *alike.entry(attended).or_default() += 1);
    for (group, attended) in alike.keys().enumerate() {
        for &event in *attended {
            events[event].groups.push(group);
            events[event].rivals.extend(attended.iter().map(|other| other.index()));
        }
    }
    // Two events whose only room is the same cannot share a slot, nor can two that are ordered.
    for room in 0..instance.rooms.len() {
        let bound: Vec<EventId> =
            events.ids().filter(|&event| events[event].rooms == 1 << room).collect();
        for &event in &bound {
            events[event].rivals.extend(bound.iter().map(|other| other.index()));
        }
    }
    for (event, other, later) in
        instance.precedences.iter().flat_map(|&(a, b)| [(a, b, true), (b, a, false)])
    {
        events[event].rivals.insert(other.index());
        events[event].order.push((other.index(), later));
    }
    // An event cannot be before the first slot of one that precedes it, nor after the last slot of
    // one that follows it. Closing those slots may close others in turn.
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &(a, b) in &instance.precedences {
            let (first, last) = (
                events[a].open.iter().position(|&open| open),
                events[b].open.iter().rposition(|&open| open),
            );
            for (event, closed) in
                [(a, last.unwrap_or(0)..SLOTS), (b, 0..first.map_or(SLOTS, |first| first + 1))]
            {
                changed |= events[event].open[closed.clone()].contains(&true);
                events[event].open[closed].fill(false);
            }
        }
    }
    events.iter_mut().enumerate().for_each(|(index, event)| event.rivals.remove(index));
    let edges = events
        .iter()
        .enumerate()
        .flat_map(|(a, event)| event.rivals.ones().filter(move |&b| a < b).map(move |b| (a, b)));
    Presolved {
        cliques: cliques::cover(&edges.collect::<Vec<_>>())
            .into_iter()
            .map(|cover| cover.members.into_iter().map(EventId::at).collect())
            .collect(),
        groups: alike.keys().map(|&attended| attended.clone()).collect(),
        week: Week {
            rooms: instance.rooms.len(),
            events: events.into_iter().collect(),
            groups: alike.into_values().collect(),
        },
    }
}
