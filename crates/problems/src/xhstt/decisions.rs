//! How solutions are numbered for legends. Decode maps store these numbers, so they never change.
//!
//! An event of duration `D` has `D / d` places for a part of each duration `d`, the shortest first.
//! Each place has a decision for its start, and then one for each open slot of the event. A model
//! lists options only for the places that it uses. A slot with no value in a part of one time gets
//! any resource that is free and that the required constraints allow.

use slotsat_frontend::{Commitment, Fact};

use super::formulate::{hand_out, splits_freely};
use super::instance::{Event, Instance, ResourceId};
use super::solution::{self, Part, Solution};

impl Instance {
    /// The start of a place that holds no part.
    pub(super) fn unused(&self) -> u32 {
        self.times.len() as u32
    }

    /// The start of a part without a time.
    pub(super) fn untimed(&self) -> u32 {
        self.unused() + 1
    }

    /// What is in a slot without a resource.
    pub(super) fn unfilled(&self) -> u32 {
        self.resources.len() as u32
    }

    /// The duration of each place of an event, and how many of that duration come before it.
    pub(super) fn places(&self, event: &Event) -> impl Iterator<Item = (usize, usize)> + use<> {
        let total = event.duration;
        let durations = 1..=total.min(self.times.len());
        durations.flat_map(move |duration| (0..total / duration).map(move |copy| (duration, copy)))
    }
}

/// Parts beyond an event's duration are dropped, and missing ones are added without a time. So an
/// assignment that breaks some constraints of a model is still a timetable.
pub(super) fn decode(instance: &Instance, picks: &[Vec<u32>]) -> Option<Solution> {
    let (mut picks, mut solution) = (picks.iter(), Solution::default());
    let mut pooled = Vec::new();
    for (id, event) in instance.events.entries() {
        let (mut parts, mut left) = (Vec::new(), event.duration);
        for (duration, _) in instance.places(event) {
            let (mut part, mut open) = (Part::blank(event, duration), Vec::new());
            let start = match **picks.next()? {
                [] => instance.unused(),
                [start] => start,
                _ => return None,
            };
            for slot in event.open_slots() {
                part.resources[slot] = match **picks.next()? {
                    [] => {
                        open.extend((duration == 1).then_some(slot));
                        None
                    }
                    [resource] if resource == instance.unfilled() => None,
                    [id] if instance.resources.get(id as usize)?.kind == event.slots[slot].kind => {
                        Some(ResourceId(id))
                    }
                    _ => return None,
                };
            }
            if start == instance.unused() || duration > left {
                continue;
            }
            part.start = (start != instance.untimed()).then_some(start as usize);
            let fits = part.times().end <= instance.times.len();
            (fits && (event.start.is_none() || event.start == part.start)).then_some(())?;
            left -= duration;
            parts.push((part, open));
        }
        parts.sort();
        for (index, (_, open)) in parts.iter().enumerate() {
            pooled.extend(open.iter().map(|&slot| (id, index, slot)));
        }
        let mut parts = parts.into_iter().map(|it| it.0).collect();
        solution::complete(instance, event, &mut parts);
        solution.push(parts);
    }
    if !pooled.is_empty() {
        hand_out(instance, &mut solution, &pooled);
    }
    Some(solution)
}

/// Each time of a part as a part of its own.
fn units(part: &Part) -> impl Iterator<Item = Part> {
    let unit =
        |offset| Part { start: part.start.map(|it| it + offset), duration: 1, ..part.clone() };
    (0..part.duration).map(unit)
}

pub(super) fn picks(instance: &Instance, solution: &Solution) -> Vec<Vec<u32>> {
    let (mut picks, is_free) = (Vec::new(), splits_freely(instance));
    for ((id, event), parts) in instance.events.entries().zip(solution) {
        let mut parts =
            if is_free[id] { parts.iter().flat_map(units).collect() } else { parts.clone() };
        parts.sort();
        for (duration, copy) in instance.places(event) {
            let part = parts.iter().filter(|part| part.duration == duration).nth(copy);
            let start = |part: &Part| part.start.map_or(instance.untimed(), |start| start as u32);
            picks.push(vec![part.map_or(instance.unused(), start)]);
            picks.extend(event.open_slots().map(|slot| {
                vec![
                    part.and_then(|part| part.resources[slot])
                        .map_or(instance.unfilled(), |it| it.0),
                ]
            }));
        }
    }
    picks
}

/// That a part of an event stays at its time with the same resources. Where no constraint minds how
/// an event is split, each of its times counts for itself.
pub(super) fn commitments(instance: &Instance, solution: &Solution) -> Vec<Commitment> {
    let (mut commitments, mut first) = (Vec::new(), 0);
    let is_free = splits_freely(instance);
    for ((id, event), parts) in instance.events.entries().zip(solution) {
        let width = 1 + event.open_slots().count();
        let mut all: Vec<Part> =
            if is_free[id] { parts.iter().flat_map(units).collect() } else { parts.clone() };
        all.sort();
        all.dedup();
        for unit in all {
            let Some(time) = unit.start else { continue };
            let open = event.open_slots().enumerate();
            let filled: Vec<_> =
                open.filter_map(|(at, slot)| Some((at, unit.resources[slot]?))).collect();
            let mut ways = Vec::new();
            for (place, (duration, _)) in instance.places(event).enumerate() {
                let decision = first + place * width;
                ways.extend(((time + unit.duration).saturating_sub(duration)..=time).map(
                    |start| {
                        let kept =
                            filled.iter().map(|&(at, it)| Fact::Picked(decision + 1 + at, it.0));
                        kept.chain([Fact::Picked(decision, start as u32)]).collect()
                    },
                ));
            }
            let names =
                filled.iter().map(|&(_, resource)| &*instance.resources[resource].label.name);
            let value = [&*instance.times[time].name].into_iter().chain(names).collect::<Vec<_>>();
            commitments.push(Commitment {
                what: event.label.name.clone(),
                value: value.join(", "),
                ways,
            });
        }
        first += instance.places(event).count() * width;
    }
    commitments
}
