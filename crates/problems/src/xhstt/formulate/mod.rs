//! Turns an instance into a model.
//!
//! `domains` says which parts each event may have, and `parts` makes their variables, but for the
//! resources that `pools` counts. `events` and `resources` state each constraint's deviation, which `deviation` then forbids or charges for.

mod deviation;
pub(super) mod domains;
mod events;
mod hand_out;
mod parts;
mod pools;
mod resources;
mod shortage;

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use slotsat_encodings::Lit;
use slotsat_frontend::Settings;
use smallvec::SmallVec;

use self::deviation::Deviation;
use self::domains::{Domain, OpenSlot, Required, domains};
pub(super) use self::domains::{Scope, splits_freely};
pub(super) use self::hand_out::hand_out;
use self::parts::{Part, Parts};
use self::pools::Pools;
pub(super) use self::shortage::shortage;
use super::Reason;
use super::instance::{CostFunction, EventId, Instance, Kind, Point, PointId, ResourceId};
use super::tuning::LENIENT_CLAUSES;
use slotsat_compile::formats::map::Legend;
use slotsat_frontend::{Problem, Use, contradiction};
use slotsat_model::ids::ById;
use slotsat_model::{Expr, Model, Objective, Rule};

const INFEASIBILITY: Objective = Objective(0);
const OBJECTIVE: Objective = Objective(1);

/// What a model has, worked out before it is estimated or built.
pub(super) struct Outline {
    pub scope: Scope,
    /// Whether required constraints are hard.
    pub is_strict: bool,
    purpose: Use,
    symmetry: bool,
    domains: ById<EventId, Domain>,
    pools: Pools,
}

impl Outline {
    /// Most ways to break a required constraint are useless, and a large school has too many of them.
    pub fn new(instance: &Instance, is_strict: bool, settings: &Settings, purpose: Use) -> Self {
        let is_strict = is_strict || purpose == Use::Explain;
        let of = |scope: Scope| {
            let domains = domains(instance, scope);
            let is_pooled =
                settings.presolve != Some(false) && scope != Scope::All && purpose != Use::Explain;
            let pools = if is_pooled { Pools::find(instance, &domains) } else { Pools::default() };
            Self { scope, is_strict, purpose, symmetry: settings.symmetry, domains, pools }
        };
        if is_strict && purpose != Use::Explain {
            return of(Scope::Feasible);
        }
        let whole = of(Scope::All);
        let clauses = estimate(instance, &whole);
        let fits = clauses <= LENIENT_CLAUSES && purpose.bytes(clauses) <= settings.memory_limit;
        if fits { whole } else { of(Scope::Likely) }
    }
}

/// A slot of a part that a resource may fill.
struct Duty<'a> {
    event: EventId,
    slot: usize,
    part: &'a Part,
    /// That the resource is chosen for it.
    lit: Lit,
    /// In the instance's parts of 1.
    workload: i64,
}

struct Builder<'a> {
    instance: &'a Instance,
    parts: &'a Parts,
    duties: &'a ById<ResourceId, Vec<Duty<'a>>>,
    model: Model,
    /// The literal for "one of these is true", so that constraints share it.
    gates: FxHashMap<SmallVec<[Lit; 2]>, Lit>,
    /// Whether the constraint that is being stated is hard.
    is_hard: bool,
    /// Whether each timetable must cost exactly what the scorer says.
    is_exact: bool,
}

/// Roughly the clauses of a model.
pub(super) fn estimate(instance: &Instance, outline: &Outline) -> u64 {
    let Outline { scope, domains, pools, .. } = outline;
    let (times, mut clauses) = (instance.times.len() as u64, 0_u64);
    let mut sizes = ById::<EventId, u64>::default();
    for ((id, event), domain) in instance.events.entries().zip(domains) {
        let candidates = |duration: usize| -> usize {
            let size = |(&slot, open): (&usize, &OpenSlot)| {
                if pools.has(id, slot, duration) {
                    1 + pools.sets() / 4
                } else {
                    open.candidates.len()
                }
            };
            domain.slots.iter().map(size).sum()
        };
        let size = |each: &dyn Fn(usize) -> usize| -> u64 {
            domain.shapes.iter().map(|it| (it.most * each(it.duration)) as u64 * times).sum()
        };
        clauses +=
            size(&|duration| 3 + 2 * duration * event.slots.len() + 5 * candidates(duration));
        sizes.push(size(&|_| 1));
    }
    for &(constraint, point) in &instance.points {
        let constraint = &instance.constraints[constraint];
        clauses = clauses.saturating_add(match (&constraint.kind, point) {
            (Kind::LimitWorkload(_), Point::Resource(resource))
                if instance.workload_parts > 1
                    || constraint.function == CostFunction::Quadratic =>
            {
                let kind = instance.resources[resource].kind;
                let slots = instance.events.iter().flat_map(|event| &event.slots);
                let slots =
                    slots.filter(|it| it.fixed.map_or(it.kind == kind, |own| own == resource));
                let is_spelt_out =
                    *scope != Scope::Likely && !(outline.is_strict && constraint.required);
                let (count, load) =
                    slots.fold((0, 0), |(count, load), it| (count + 1, load + it.workload));
                load.saturating_mul(if is_spelt_out { 8 * count } else { 1 })
            }
            (_, Point::Resource(_)) => 4 * times,
            (_, Point::Event(event)) => sizes[event] / 8,
            (_, Point::Group(group)) => instance.groups[group].1.iter().map(|&it| sizes[it]).sum(),
            (_, Point::Pair(a, b, limits)) => sizes[a] + sizes[b] + 2 * (times + limits.min as u64),
        });
    }
    clauses
}

pub(super) fn build(instance: &Instance, outline: &Outline) -> (Model, Legend) {
    let mut model = instance.empty_model();
    model.because(Rule::family("parts"));

    let parts = parts::parts(instance, outline, &mut model);
    let duties = duties(instance, &parts);
    let gates = FxHashMap::default();
    let mut builder = Builder {
        instance,
        parts: &parts,
        duties: &duties,
        model,
        gates,
        is_hard: false,
        is_exact: outline.scope != Scope::Likely,
    };
    for ((id, event), parts) in instance.events.entries().zip(&parts) {
        if outline.purpose == Use::Explain && outline.scope != Scope::All {
            builder.model.because(Rule { family: "parts", cause: Reason::Event(id).into() });
        }
        let durations = parts.iter().map(|part| (part.duration as i64, part.timing.used));
        builder.model.require(Expr::weighted(durations).equals(event.duration as i64));
    }
    for point in instance.points.ids() {
        builder.state(point, outline);
    }
    builder.model.because(Rule::family("pools"));
    builder.limit_pools(&outline.pools, &outline.domains);
    if outline.is_strict {
        let required = Required::of(instance);
        instance.resources.ids().for_each(|resource| builder.count(resource, &required, outline));
    }
    (builder.model, parts::legend(instance, &parts))
}

fn duties<'a>(instance: &Instance, all: &'a Parts) -> ById<ResourceId, Vec<Duty<'a>>> {
    let mut duties: ById<ResourceId, Vec<Duty>> =
        instance.resources.iter().map(|_| Vec::new()).collect();
    for ((id, event), parts) in instance.events.entries().zip(all) {
        for part in parts {
            for (slot, fillers) in part.fillers.iter().enumerate() {
                let per_time =
                    event.slots[slot].workload * instance.workload_parts / event.duration as u64;
                let workload = (per_time * part.duration as u64) as i64;
                for &(resource, lit) in fillers {
                    duties[resource].push(Duty { event: id, slot, part, lit, workload });
                }
            }
        }
    }
    duties
}

impl Builder<'_> {
    fn any(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        let lits: SmallVec<[Lit; 2]> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        if lits.len() < 2 {
            return self.model.any(lits);
        }
        *self.gates.entry(lits).or_insert_with_key(|lits| self.model.any(lits.iter().copied()))
    }

    fn both(&mut self, a: Lit, b: Lit) -> Lit {
        !self.any([!a, !b])
    }

    /// For each of `lists`: that a literal in it or in an earlier one is true.
    fn so_far(&mut self, lists: impl Iterator<Item = Vec<Lit>>) -> Vec<Lit> {
        let step = |earlier: &mut Lit, lits: Vec<Lit>| {
            *earlier = self.any(lits.into_iter().chain([*earlier]));
            Some(*earlier)
        };
        lists.scan(Lit::FALSE, step).collect()
    }

    fn state(&mut self, id: PointId, outline: &Outline) {
        let (instance, (constraint, point)) = (self.instance, self.instance.points[id]);
        let (constraint, mut deviation) = (&instance.constraints[constraint], Deviation::default());
        self.is_hard = constraint.required && outline.is_strict;
        if constraint.weight == 0 || !self.is_hard && !outline.purpose.has_costs() {
            return;
        }
        let family = match point {
            Point::Resource(_) => "resources",
            _ => "events",
        };
        self.model.because(Rule { family, cause: Reason::Point(id).into() });
        let kind = &constraint.kind;
        match point {
            Point::Event(event) => self.of_event(kind, event, &mut deviation),
            Point::Group(group) => self.of_group(kind, &instance.groups[group].1, &mut deviation),
            Point::Resource(resource) => self.of_resource(kind, resource, &mut deviation),
            Point::Pair(first, second, limits) => {
                self.of_pair([first, second], limits, &mut deviation);
            }
        }
        if self.is_hard {
            return deviation.forbid(&mut self.model);
        }
        let objective = if constraint.required { INFEASIBILITY } else { OBJECTIVE };
        for deviation in
            if constraint.is_separate { deviation.separately() } else { vec![deviation] }
        {
            deviation.charge(constraint.function, constraint.weight, objective, &mut self.model);
        }
    }

    /// Compares what a resource must attend with the times that it has, which SAT solvers are slow
    /// to do. If there are too few, the rules conflict. If there are just enough, each is used.
    fn count(&mut self, resource: ResourceId, required: &Required, outline: &Outline) {
        let Some(no_clash) = required.no_clash(resource) else { return };
        let own = self.duties[resource].iter().filter(|duty| duty.lit == Lit::TRUE);
        let events: BTreeSet<EventId> = own.map(|duty| duty.event).collect();
        let (mut load, mut reasons) = (0, vec![Reason::Point(no_clash)]);
        for id in events {
            let (event, rule) = (&self.instance.events[id], required.time(id));
            if event.start.is_some() || rule.is_some() {
                load += event.duration;
                reasons.extend(rule.filter(|_| event.start.is_none()).map(Reason::Point));
                reasons.extend((outline.scope != Scope::All).then_some(Reason::Event(id)));
            }
        }
        let times = self.instance.times.len();
        let absences = || required.absences(resource).filter(|_| load <= times);
        let absent: BTreeSet<usize> = absences().flat_map(|absence| absence.1).copied().collect();
        if load + absent.len() > times {
            reasons.extend(absences().map(|absence| Reason::Point(absence.0)));
            contradiction(&mut self.model, reasons.into_iter().map(Into::into));
        } else if load + absent.len() == times && outline.purpose != Use::Explain {
            for time in (0..times).filter(|time| !absent.contains(time)) {
                let fills = self.fills(resource, time);
                self.model.lemma(&fills);
            }
        }
    }
}
