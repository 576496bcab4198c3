//! Turns an instance into a model: a choice of slot and of room for each event.

use std::collections::BTreeMap;

use slotsat_compile::formats::map::Legend;
use slotsat_encodings::Lit;
use slotsat_frontend::{Problem, Use};
use slotsat_model::collections::ones;
use slotsat_model::ids::ById;
use slotsat_model::{Model, Rule, at_most_one};

use super::instance::{EventId, Instance, PERIODS, RoomId, SLOTS};
use super::reason::Reason;
use crate::dislikes::dislikes;

/// A bit for each slot, and one for each room, that an event may have.
pub(super) type Domain = (u128, u128);

struct Builder<'a> {
    instance: &'a Instance,
    model: Model,
    /// The literal of each of an event's slots, and of each of its rooms.
    slots: ById<EventId, Vec<Lit>>,
    rooms: ById<EventId, ById<RoomId, Lit>>,
}

pub(super) fn domains(instance: &Instance) -> ById<EventId, Domain> {
    let slots =
        |open: &[bool]| open.iter().enumerate().map(|(slot, &open)| u128::from(open) << slot).sum();
    instance.presolved().week.events.iter().map(|event| (slots(&event.open), event.rooms)).collect()
}

pub(super) fn estimate(instance: &Instance, purpose: Use) -> u64 {
    let rooms: u32 = instance
        .events
        .ids()
        .map(|event| {
            if purpose.has_costs() {
                instance.eligible_rooms(event).count_ones()
            } else {
                instance.rooms.len() as u32
            }
        })
        .sum();
    (SLOTS
        * (4 * rooms as usize
            + 3 * instance.students.iter().map(Vec::len).sum::<usize>()
            + SLOTS * instance.precedences.len())) as u64
}

pub(super) fn build(
    instance: &Instance,
    domains: &ById<EventId, Domain>,
    symmetry: bool,
) -> (Model, Legend) {
    let (mut builder, presolved) = (Builder::new(instance, domains), instance.presolved());
    builder.model.because(Rule::family("clashes"));
    for clique in &presolved.cliques {
        builder.keep_apart(clique);
    }
    builder.model.because(Rule::family("preferences"));
    for (events, &size) in presolved.groups.iter().zip(&presolved.week.groups) {
        let busy =
            |slot: usize| builder.model.any(events.iter().map(|&event| builder.slots[event][slot]));
        let week: Vec<Lit> = (0..SLOTS).map(busy).collect();
        week.chunks(PERIODS).for_each(|day| dislikes(day, 2, size as u64, &mut builder.model));
    }
    if symmetry {
        builder.declare_symmetries();
    }
    builder.finish()
}

/// Each hard rule with its cause, and no presolve. Of identical students, the first stands for all.
pub(super) fn hard_rules(instance: &Instance) -> (Model, Legend) {
    let every = ((1 << SLOTS) - 1, u128::MAX >> (128 - instance.rooms.len()));
    let mut builder = Builder::new(instance, &ById::filled(every, instance.events.len()));
    let students = instance.students.entries().rev();
    let first: BTreeMap<_, _> = students.map(|(student, events)| (events, student)).collect();
    for (events, student) in first {
        builder.because("clashes", Reason::Student(student));
        builder.keep_apart(events);
    }
    for (id, event) in instance.events.entries() {
        builder.because("availability", Reason::Availability(id));
        (0..SLOTS)
            .filter(|slot| !event.slots.contains(slot))
            .for_each(|slot| builder.model.add(&[!builder.slots[id][slot]]));
        builder.because("availability", Reason::Needs(id));
        ones(every.1 & !instance.eligible_rooms(id))
            .for_each(|room| builder.model.add(&[!builder.rooms[id][RoomId::at(room)]]));
    }
    builder.finish()
}

impl<'a> Builder<'a> {
    /// The variables, with the rules on rooms and precedence.
    fn new(instance: &'a Instance, domains: &ById<EventId, Domain>) -> Self {
        let mut model = instance.empty_model();
        let mut choose = |allowed: u128, count: usize| {
            let (choice, mut lits) =
                (model.choice(allowed.count_ones() as usize), vec![Lit::FALSE; count]);
            ones(allowed).zip(choice.lits()).for_each(|(option, lit)| lits[option] = lit);
            lits
        };
        let slots = domains.iter().map(|domain| choose(domain.0, SLOTS)).collect();
        let rooms =
            domains.iter().map(|domain| choose(domain.1, instance.rooms.len()).into()).collect();
        let mut builder = Self { instance, model, slots, rooms };
        for room in instance.rooms.ids() {
            builder.because("room clashes", Reason::Room(room));
            let users: Vec<EventId> =
                domains.ids().filter(|&event| builder.rooms[event][room] != Lit::FALSE).collect();
            for slot in 0..SLOTS {
                let here = |&event: &EventId| {
                    builder.model.implied([builder.slots[event][slot], builder.rooms[event][room]])
                };
                let present = users.iter().map(here).collect();
                builder.at_most_one(present);
            }
        }
        for (id, &(a, b)) in instance.precedences.entries() {
            builder.because("precedence", Reason::Precedence(id));
            for slot in 0..SLOTS {
                builder
                    .model
                    .add(&[&[!builder.slots[a][slot]], &builder.slots[b][slot + 1..]].concat());
                builder
                    .model
                    .add(&[&[!builder.slots[b][slot]], &builder.slots[a][..slot]].concat());
            }
        }
        builder
    }

    fn because(&mut self, family: &'static str, reason: Reason) {
        self.model.because(Rule { family, cause: reason.into() });
    }

    fn at_most_one(&mut self, mut lits: Vec<Lit>) {
        lits.retain(|&lit| lit != Lit::FALSE);
        match *lits {
            [] | [_] => {}
            [a, b] => self.model.add(&[!a, !b]),
            _ => self.model.require(at_most_one(lits)),
        }
    }

    fn keep_apart(&mut self, events: &[EventId]) {
        let open = |slot: usize| {
            events
                .iter()
                .map(|&event| self.slots[event][slot])
                .filter(|&lit| lit != Lit::FALSE)
                .collect::<Vec<_>>()
        };
        for lits in (0..SLOTS).map(open).filter(|lits| lits.len() > 1).collect::<Vec<_>>() {
            self.at_most_one(lits);
        }
    }

    /// Rooms that suit the same events can trade places, and so can days if no rule tells them apart.
    fn declare_symmetries(&mut self) {
        let mut alike: BTreeMap<Vec<bool>, Vec<Vec<Lit>>> = BTreeMap::new();
        for room in self.instance.rooms.ids() {
            let column: Vec<Lit> = self.rooms.iter().map(|rooms| rooms[room]).collect();
            alike
                .entry(column.iter().map(|&lit| lit == Lit::FALSE).collect())
                .or_default()
                .push(column);
        }
        for columns in alike.into_values() {
            self.model.swap_neighbours(columns);
        }
        if self.instance.precedences.is_empty()
            && self.instance.events.iter().all(|event| event.slots.len() == SLOTS)
        {
            let day = |first: usize| {
                self.slots
                    .iter()
                    .flat_map(|slots| &slots[first..first + PERIODS])
                    .copied()
                    .collect()
            };
            self.model.swap_neighbours((0..SLOTS).step_by(PERIODS).map(day).collect());
        }
    }

    fn finish(self) -> (Model, Legend) {
        let decisions = self
            .slots
            .into_iter()
            .zip(self.rooms)
            .flat_map(|(slots, rooms)| [slots, rooms.to_vec()]);
        (self.model, Legend(decisions.map(|lits| (0..).zip(lits).collect()).collect()))
    }
}
