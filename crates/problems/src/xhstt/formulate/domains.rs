//! Which parts an event may have, and which starts and resources those may have.

use std::collections::BTreeMap;

use slotsat_model::ids::ById;

use super::super::instance::{
    Event, EventId, Instance, Kind, Limits, Point, PointId, ResourceId, Times,
};

/// Events up to this duration have few enough ways to be split for each to be tried.
const SHORT: usize = 12;

/// Which timetables a model has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in super::super) enum Scope {
    /// Those that keep all required constraints.
    Feasible,
    /// Those that keep the required constraints on how to split, and on which times and resources to
    /// prefer. Parts may go without a time or a resource.
    Likely,
    All,
}

pub(in super::super) struct Domain {
    /// The parts that it may have, by duration.
    pub shapes: Vec<Shape>,
    pub may_be_untimed: bool,
    pub slots: BTreeMap<usize, OpenSlot>,
    /// Whether two of its parts can never run at once.
    pub is_sequential: bool,
}

pub(in super::super) struct OpenSlot {
    pub candidates: Vec<ResourceId>,
    pub may_be_empty: bool,
}

#[derive(Clone, PartialEq, Eq)]
pub(in super::super) struct Shape {
    pub duration: usize,
    /// How many parts have this duration.
    pub least: usize,
    pub most: usize,
    pub starts: Vec<usize>,
}

/// For each event: whether no constraint minds if all its parts last one time. Such parts can do
/// all that longer ones can, so a model needs no others.
pub(in super::super) fn splits_freely(instance: &Instance) -> ById<EventId, bool> {
    let mut is_free: ById<EventId, bool> =
        instance.events.iter().map(|it| it.start.is_none()).collect();
    for &(constraint, point) in &instance.points {
        let constraint = &instance.constraints[constraint];
        match (&constraint.kind, point) {
            _ if constraint.weight == 0 => {}
            (
                Kind::SplitEvents { .. }
                | Kind::DistributeSplitEvents { .. }
                | Kind::PreferTimes { duration: None | Some(1), .. },
                Point::Event(event),
            ) => is_free[event] = false,
            (Kind::SpreadEvents(_), Point::Group(group)) => {
                instance.groups[group].1.iter().for_each(|&event| is_free[event] = false);
            }
            _ => {}
        }
    }
    is_free
}

/// The required constraints, by what they apply to.
pub(in super::super) struct Required<'a> {
    pub events: ById<EventId, Vec<(PointId, &'a Kind)>>,
    pub resources: ById<ResourceId, Vec<(PointId, &'a Kind)>>,
}

impl<'a> Required<'a> {
    pub fn of(instance: &'a Instance) -> Self {
        let mut events = ById::filled(Vec::new(), instance.events.len());
        let mut resources = ById::filled(Vec::new(), instance.resources.len());
        for (id, &(constraint, point)) in instance.points.entries() {
            let constraint = &instance.constraints[constraint];
            match point {
                _ if !constraint.required || constraint.weight == 0 => {}
                Point::Event(event) => events[event].push((id, &constraint.kind)),
                Point::Resource(resource) => resources[resource].push((id, &constraint.kind)),
                _ => {}
            }
        }
        Self { events, resources }
    }

    /// The constraint that an event has a time, if there is one.
    pub fn time(&self, event: EventId) -> Option<PointId> {
        self.events[event].iter().find(|it| matches!(it.1, Kind::AssignTime)).map(|it| it.0)
    }

    /// The constraint that a resource has no clashes, if there is one.
    pub fn no_clash(&self, resource: ResourceId) -> Option<PointId> {
        self.resources[resource].iter().find(|it| matches!(it.1, Kind::AvoidClashes)).map(|it| it.0)
    }

    pub fn absences(&self, resource: ResourceId) -> impl Iterator<Item = (PointId, &'a Times)> {
        self.resources[resource].iter().filter_map(|&(point, kind)| match kind {
            Kind::AvoidUnavailableTimes(times) => Some((point, times)),
            _ => None,
        })
    }

    /// For each resource: all the times of its absences.
    pub fn absent_times(&self) -> ById<ResourceId, Times> {
        let times = |resource| self.absences(resource).flat_map(|it| it.1).copied().collect();
        self.resources.ids().map(times).collect()
    }
}

pub(in super::super) fn domains(instance: &Instance, scope: Scope) -> ById<EventId, Domain> {
    let (required, is_free) = (Required::of(instance), splits_freely(instance));
    let domain = |(id, event): (EventId, &Event)| {
        let rules = required.events[id].iter().filter(|_| scope != Scope::All);
        let rules: Vec<&Kind> = rules.map(|rule| rule.1).collect();
        let is_strict = scope == Scope::Feasible;
        let fixed = || event.slots.iter().filter_map(|slot| slot.fixed).filter(|_| is_strict);
        let absences = fixed().flat_map(|resource| required.absences(resource));
        let absent: Times = absences.flat_map(|absence| absence.1).copied().collect();
        let is_sequential = fixed().any(|resource| required.no_clash(resource).is_some());

        let longest = if is_free[id] { 1 } else { event.duration.min(instance.times.len()) };
        // The parts of a preassigned event all start at once.
        let most_parts = if event.start.is_some() && is_sequential { 1 } else { event.duration };
        let mut shapes = shapes(event.duration, longest, most_parts, &rules);
        for shape in &mut shapes {
            let is_allowed = |start: &usize| {
                let is_preferred = |rule: &&Kind| match rule {
                    Kind::PreferTimes { times, duration } if event.start.is_none() => {
                        times.contains(start) || duration.is_some_and(|it| it != shape.duration)
                    }
                    _ => true,
                };
                event.start.is_none_or(|fixed| fixed == *start)
                    && absent.range(start..&(start + shape.duration)).next().is_none()
                    && rules.iter().all(is_preferred)
            };
            shape.starts = (0..=instance.times.len() - shape.duration).filter(is_allowed).collect();
        }
        let slot = |slot: usize| {
            let fills = |rule: &&Kind| matches!(rule, Kind::AssignResource { role } if event.slot(role) == Some(slot));
            let may_be_empty = !(is_strict && rules.iter().any(fills));
            (slot, OpenSlot { candidates: candidates(instance, event, slot, &rules), may_be_empty })
        };
        Domain {
            shapes,
            may_be_untimed: event.start.is_none() && !(is_strict && required.time(id).is_some()),
            slots: event.open_slots().map(slot).collect(),
            is_sequential,
        }
    };
    instance.events.entries().map(domain).collect()
}

/// The resources that `rules` allow in an open slot.
pub(super) fn candidates(
    instance: &Instance,
    event: &Event,
    slot: usize,
    rules: &[&Kind],
) -> Vec<ResourceId> {
    let of_type = instance.resources.entries().filter(|it| it.1.kind == event.slots[slot].kind);
    let mut candidates: Vec<ResourceId> = of_type.map(|it| it.0).collect();
    for rule in rules {
        if let Kind::PreferResources { role, resources } = rule
            && event.slot(role) == Some(slot)
        {
            candidates.retain(|candidate| resources.contains(candidate));
        }
    }
    candidates
}

/// Bounds on the parts of each duration up to `longest`, in the splits of `total` that `rules` allow.
/// If they allow none, all are given, and the rules themselves then make the model infeasible.
fn shapes(total: usize, longest: usize, most_parts: usize, rules: &[&Kind]) -> Vec<Shape> {
    let mut amount = Limits { min: 0, max: most_parts };
    let mut counts: Vec<Limits> =
        (1..=longest).map(|it| Limits { min: 0, max: total / it }).collect();
    let narrow = |limits: &mut Limits, by: Limits| {
        *limits = Limits { min: limits.min.max(by.min), max: limits.max.min(by.max) };
    };
    for (own, count) in (1..).zip(&mut counts) {
        for rule in rules {
            match **rule {
                Kind::SplitEvents { duration, amount: allowed } => {
                    narrow(&mut amount, allowed);
                    count.max *= usize::from(duration.allow(own));
                }
                Kind::DistributeSplitEvents { duration, amount } if duration == own => {
                    narrow(count, amount);
                }
                _ => {}
            }
        }
        count.max = count.max.min(amount.max) * usize::from(amount.max > 1 || own == total);
    }
    if total <= SHORT || counts.iter().filter(|count| count.max > 0).count() <= 1 {
        let mut seen = vec![Limits { min: usize::MAX, max: 0 }; longest];
        each_split(total, &counts, &mut Vec::new(), &mut |split| {
            for (seen, &count) in
                seen.iter_mut().zip(split).filter(|_| amount.allow(split.iter().sum()))
            {
                *seen = Limits { min: seen.min.min(count), max: seen.max.max(count) };
            }
        });
        counts = seen;
    }
    let reach: usize = (1..).zip(&counts).map(|(duration, count)| duration * count.max).sum();
    if (reach < total || counts.iter().any(|count| count.min > count.max)) && !rules.is_empty() {
        return shapes(total, longest, most_parts, &[]);
    }
    let shape = |(duration, count): (usize, Limits)| Shape {
        duration,
        least: count.min,
        most: count.max,
        starts: Vec::new(),
    };
    (1..).zip(counts).filter(|it| it.1.max > 0).map(shape).collect()
}

/// Visits each way to give the further durations counts within their limits that make up `left`.
fn each_split(
    left: usize,
    limits: &[Limits],
    counts: &mut Vec<usize>,
    visit: &mut dyn FnMut(&[usize]),
) {
    let duration = counts.len() + 1;
    match limits.get(counts.len()) {
        None if left == 0 => visit(counts),
        None => {}
        Some(own) => {
            for count in own.min..=own.max.min(left / duration) {
                counts.push(count);
                each_split(left - count * duration, limits, counts, visit);
                counts.pop();
            }
        }
    }
}
