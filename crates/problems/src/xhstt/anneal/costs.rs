//! What the constraints on one subject cost in a week.

use std::ops::{AddAssign, SubAssign};

use smallvec::SmallVec;

use super::super::instance::{CostFunction, Kind, Limits, Point, ResourceId};
use super::layout::{Check, Subject};
use super::times::Set;
use super::week::Week;

/// No constraint counts for more at one point, so that sums cannot overflow.
const MOST: u64 = 1 << 38;

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// The deviations of required constraints, and what they cost. Clashes come first and count apart,
    /// so that their penalty can outgrow that of a rule which stands in the way of mending them.
    pub faults: [i64; 2],
    pub infeasibility: i64,
    pub objective: i64,
    /// The lessons on a resource's emptiest days, as many days as it has too many.
    pub strays: i64,
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.faults = [0, 1].map(|at| self.faults[at] + other.faults[at]);
        self.strays += other.strays;
        self.infeasibility += other.infeasibility;
        self.objective += other.objective;
    }
}

impl SubAssign for Cost {
    fn sub_assign(&mut self, other: Self) {
        self.faults = [0, 1].map(|at| self.faults[at] - other.faults[at]);
        self.strays -= other.strays;
        self.infeasibility -= other.infeasibility;
        self.objective -= other.objective;
    }
}

#[inline]
fn outside(limits: Limits, number: usize) -> usize {
    limits.min.saturating_sub(number) + number.saturating_sub(limits.max)
}

impl Cost {
    #[inline]
    fn charge(&mut self, check: &Check, deviation: usize) {
        if deviation == 0 {
            return;
        }
        let (constraint, deviation) = (check.constraint, MOST.min(deviation as u64));
        let units = match constraint.function {
            CostFunction::Linear => deviation,
            CostFunction::Quadratic => deviation.saturating_mul(deviation),
            CostFunction::Step => 1,
        };
        let cost = MOST.min(units.saturating_mul(constraint.weight)) as i64;
        if constraint.required {
            self.faults[usize::from(!matches!(constraint.kind, Kind::AvoidClashes))] +=
                deviation as i64;
            self.infeasibility += cost;
        } else {
            self.objective += cost;
        }
    }

    /// For a constraint with a deviation at each time or set of times.
    #[inline]
    fn charge_each(&mut self, check: &Check, deviations: impl Iterator<Item = usize>) {
        if check.constraint.is_separate {
            deviations.for_each(|it| self.charge(check, it));
        } else {
            self.charge(check, deviations.sum());
        }
    }
}

impl<const N: usize> Week<'_, N> {
    pub fn cost(&self, subject: usize) -> Cost {
        let (subject, mut cost) = (&self.layout.subjects[subject], Cost::default());
        for check in &subject.checks {
            match subject.point {
                Point::Resource(resource) => self.of_resource(check, resource.index(), &mut cost),
                Point::Event(event) => cost.charge(check, self.of_event(check, event.index())),
                Point::Group(_) => self.of_group(check, subject, &mut cost),
                Point::Pair(first, second, Limits { min, max }) => {
                    let end = self.runs[first.index()].times.end();
                    let start = self.runs[second.index()].times.first();
                    cost.charge(check, outside(Limits { min: end + min, max: end + max }, start));
                }
            }
        }
        cost
    }

    #[inline]
    fn of_resource(&self, check: &Check, resource: usize, cost: &mut Cost) {
        let diary = &self.diaries[resource];
        let spans = self.layout.spans[check.index].iter().map(|it| (it.0, it.0 & diary.busy));
        let deviation = match check.constraint.kind {
            Kind::AvoidClashes if check.constraint.is_separate => {
                let each = diary.busy.iter().map(|time| self.lessons(resource, time) - 1);
                return cost.charge_each(check, each);
            }
            Kind::AvoidClashes => diary.clashes as usize,
            Kind::AvoidUnavailableTimes(_) => spans.map(|it| it.1.len()).sum(),
            Kind::LimitIdleTimes(_, limits) => {
                let idle = |(span, busy): (Set<N>, Set<N>)| {
                    (span & !busy & Set::span(busy.first()..busy.end())).len()
                };
                outside(limits, spans.map(idle).sum())
            }
            Kind::ClusterBusyTimes(_, limits) => {
                let busy = spans.filter(|it| !it.1.is_empty());
                let days = busy.clone().count();
                if days > limits.max {
                    let mut loads: SmallVec<[usize; 8]> = busy.map(|it| it.1.len()).collect();
                    loads.sort_unstable();
                    cost.strays += loads[..days - limits.max].iter().sum::<usize>() as i64;
                }
                outside(limits, days)
            }
            Kind::LimitBusyTimes(_, limits) => {
                let each =
                    spans.map(|it| usize::from(!it.1.is_empty()) * outside(limits, it.1.len()));
                return cost.charge_each(check, each);
            }
            Kind::LimitWorkload(Limits { min, max }) => {
                let parts = self.layout.instance.workload_parts as usize;
                let [min, max] = [min, max].map(|it| it.saturating_mul(parts));
                outside(Limits { min, max }, diary.load as usize).div_ceil(parts)
            }
            _ => 0,
        };
        cost.charge(check, deviation);
    }

    /// The resources in the slots that a check is about, once for each lesson.
    fn fillers(&self, check: &Check) -> impl Iterator<Item = usize> {
        check.slots.iter().flat_map(move |&(event, slot)| {
            self.layout.courses[event].lessons.clone().map(move |it| self.resources(it)[slot])
        })
    }

    #[inline]
    fn of_event(&self, check: &Check, event: usize) -> usize {
        let (run, nobody) = (self.runs[event], self.layout.nobody());
        match &check.constraint.kind {
            Kind::SplitEvents { duration, amount } => {
                let wrong = run.parts().filter(|part| !duration.allow(part.len()));
                wrong.count() + outside(*amount, run.starts.len())
            }
            Kind::DistributeSplitEvents { duration, amount } => {
                outside(*amount, run.parts().filter(|part| part.len() == *duration).count())
            }
            Kind::PreferTimes { duration, .. } => {
                let unwanted = run.starts & !self.layout.spans[check.index][0].0;
                let lengths = unwanted.iter().map(|start| run.part(start).len());
                lengths.filter(|&length| duration.is_none_or(|it| it == length)).sum()
            }
            Kind::AssignResource { .. } => self.fillers(check).filter(|&it| it == nobody).count(),
            Kind::PreferResources { resources, .. } => {
                let is_unwanted =
                    |&it: &usize| it != nobody && !resources.contains(&ResourceId::at(it));
                self.fillers(check).filter(is_unwanted).count()
            }
            _ => 0,
        }
    }

    #[inline]
    fn of_group(&self, check: &Check, subject: &Subject, cost: &mut Cost) {
        let runs = || subject.events.iter().map(|&event| &self.runs[event]);
        match check.constraint.kind {
            Kind::SpreadEvents(_) => {
                let (starts, shared) = runs()
                    .fold((Set::EMPTY, Set::EMPTY), |(all, shared), it| {
                        (all | it.starts, shared | all & it.starts)
                    });
                let within = |span: Set<N>| {
                    if shared.is_empty() {
                        (starts & span).len()
                    } else {
                        runs().map(|it| (it.starts & span).len()).sum()
                    }
                };
                let spans = self.layout.spans[check.index].iter();
                cost.charge_each(check, spans.map(|&(span, limits)| outside(limits, within(span))));
            }
            Kind::LinkEvents => {
                let (some, all) = runs().fold((Set::EMPTY, !Set::EMPTY), |(some, all), it| {
                    (some | it.times, all & it.times)
                });
                cost.charge(check, (some & !all).len());
            }
            Kind::AvoidSplitAssignments { .. } => {
                let mut seen = SmallVec::<[usize; 8]>::from_slice(&[self.layout.nobody()]);
                for resource in self.fillers(check) {
                    if !seen.contains(&resource) {
                        seen.push(resource);
                    }
                }
                cost.charge(check, seen.len().saturating_sub(2));
            }
            _ => {}
        }
    }
}
