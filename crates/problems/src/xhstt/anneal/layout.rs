//! What is fixed about a school, in the form that moves read.
//!
//! An event is taken as *lessons* of one time each. A *subject* is what constraints apply to: the
//! resources come first, then one that stands for no resource, then the events, then groups and pairs.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use slotsat_model::collections::DisjointSets;

use super::super::formulate::domains::{Domain, Required, Scope, domains};
use super::super::instance::{Constraint, EventId, Instance, Kind, Limits, Point, ResourceId};
use super::times::Set;

pub(super) struct Layout<'a, const N: usize> {
    pub instance: &'a Instance,
    pub courses: Vec<Course<N>>,
    pub lessons: Vec<Lesson>,
    /// By constraint: its sets of times.
    pub spans: Vec<Vec<(Set<N>, Limits)>>,
    pub subjects: Vec<Subject<'a>>,
    /// By resource: when it must not be busy, and whether it must not clash.
    pub absences: Vec<Set<N>>,
    pub is_single: Vec<bool>,
}

#[derive(Clone, Copy)]
pub(super) struct Lesson {
    pub event: usize,
    /// Where its slots start among those of all lessons.
    pub seats: usize,
}

/// An event.
pub(super) struct Course<const N: usize> {
    pub lessons: Range<usize>,
    pub is_pinned: bool,
    /// The parts that it may have, the longest first.
    pub shapes: Vec<Shape<N>>,
    /// Whether there is only one way to split it.
    pub is_rigid: bool,
    /// The absences of its preassigned resources.
    pub barred: Set<N>,
    /// By slot: the workload of one lesson.
    pub loads: Vec<i64>,
    pub open: Vec<Opening>,
    /// The slots whose resource stays when a lesson moves.
    pub kept: Vec<usize>,
    /// The events that are linked to it, also through others, with itself. And whether any link is required.
    pub partners: Arc<[usize]>,
    pub is_tied: bool,
    /// Those that its lessons' times or resources count for, apart from the resources themselves.
    pub subjects: Vec<usize>,
}

pub(super) struct Shape<const N: usize> {
    pub duration: usize,
    pub most: usize,
    /// The starts that no required constraint minds, and those that none minds.
    pub allowed: Set<N>,
    pub liked: Set<N>,
}

/// An open slot.
pub(super) struct Opening {
    pub slot: usize,
    /// The first `liked` of them cost nothing.
    pub candidates: Vec<usize>,
    pub liked: usize,
    /// The events and slots that should have the same resource.
    pub team: Arc<[(usize, usize)]>,
    /// Whether any candidate that is free will do.
    pub is_loose: bool,
}

pub(super) struct Subject<'a> {
    pub checks: Vec<Check<'a>>,
    pub point: Point,
    /// For a resource, those that can have it.
    pub events: Vec<usize>,
}

/// A constraint at one point.
pub(super) struct Check<'a> {
    pub constraint: &'a Constraint,
    pub index: usize,
    /// The events and slots that have its role.
    pub slots: Arc<[(usize, usize)]>,
}

impl<'a, const N: usize> Layout<'a, N> {
    pub fn new(instance: &'a Instance) -> Self {
        let absences = Required::of(instance).absent_times();
        let mut layout = Self {
            instance,
            courses: Vec::new(),
            lessons: Vec::new(),
            spans: instance.constraints.iter().map(|it| spans(&it.kind)).collect(),
            subjects: subjects(instance),
            absences: absences.iter().map(Set::of).chain([Set::EMPTY]).collect(),
            is_single: Vec::new(),
        };
        let minds =
            |it: &Check| it.constraint.required && matches!(it.constraint.kind, Kind::AvoidClashes);
        let resources = &layout.subjects[..=layout.nobody()];
        layout.is_single = resources.iter().map(|it| it.checks.iter().any(minds)).collect();
        let mut seats = 0;
        for (id, domain) in domains(instance, Scope::Likely).entries() {
            let (event, course) = (&instance.events[id], layout.course(id, domain));
            let fixed = event.slots.iter().filter_map(|it| Some(it.fixed?.index()));
            for resource in fixed.chain(course.open.iter().flat_map(|it| it.candidates.clone())) {
                layout.subjects[resource].events.push(id.index());
            }
            for _ in 0..event.duration {
                layout.lessons.push(Lesson { event: id.index(), seats });
                seats += event.slots.len();
            }
            layout.courses.push(course);
        }
        layout.join();
        layout
    }

    /// The resource in a slot that has none.
    #[inline]
    pub fn nobody(&self) -> usize {
        self.instance.resources.len()
    }

    fn course(&self, id: EventId, domain: &Domain) -> Course<N> {
        let event = &self.instance.events[id];
        let checks = &self.subjects[self.nobody() + 1 + id.index()].checks;
        let shapes = domain.shapes.iter().rev().map(|shape| {
            let allowed = Set::of(&shape.starts);
            let liked = checks.iter().fold(allowed, |liked, check| match check.constraint.kind {
                Kind::SplitEvents { duration, .. } if !duration.allow(shape.duration) => Set::EMPTY,
                Kind::PreferTimes { duration, .. }
                    if duration.is_none_or(|it| it == shape.duration) =>
                {
                    liked & self.spans[check.index][0].0
                }
                _ => liked,
            });
            Shape { duration: shape.duration, most: shape.most, allowed, liked }
        });
        let open = domain.slots.iter().map(|(&slot, open)| {
            let rules = || {
                let own = checks.iter().filter(move |it| *it.slots == [(id.index(), slot)]);
                own.map(|it| it.constraint)
            };
            let is_liked = |resource: &&ResourceId| {
                rules().all(|rule| match &rule.kind {
                    Kind::PreferResources { resources, .. } => resources.contains(resource),
                    _ => true,
                })
            };
            let (liked, others): (Vec<ResourceId>, Vec<_>) =
                open.candidates.iter().partition(is_liked);
            let mut candidates: Vec<_> = liked.iter().chain(&others).map(|it| it.index()).collect();
            let is_loose = liked.len() > 1 && candidates.iter().all(|&it| self.is_plain(it));
            let fills =
                |it: &Constraint| it.required && matches!(it.kind, Kind::AssignResource { .. });
            if candidates.is_empty() || !rules().any(fills) {
                candidates.push(self.nobody());
            }
            Opening { slot, candidates, liked: liked.len(), team: Arc::default(), is_loose }
        });
        let fixed = event.slots.iter().filter_map(|slot| slot.fixed);
        let load = |whole: u64| whole * self.instance.workload_parts / event.duration as u64;
        Course {
            lessons: self.lessons.len()..self.lessons.len() + event.duration,
            is_pinned: event.start.is_some(),
            shapes: shapes.collect(),
            is_rigid: domain.shapes.iter().all(|shape| shape.least == shape.most),
            barred: fixed.fold(Set::EMPTY, |barred, it| barred | self.absences[it.index()]),
            loads: event.slots.iter().map(|slot| load(slot.workload) as i64).collect(),
            open: open.collect(),
            kept: Vec::new(),
            partners: Arc::default(),
            is_tied: false,
            subjects: Vec::new(),
        }
    }

    /// Whether nothing matters about a resource but that it is free.
    fn is_plain(&self, resource: usize) -> bool {
        self.subjects[resource].checks.iter().all(|it| {
            matches!(it.constraint.kind, Kind::AvoidClashes | Kind::AvoidUnavailableTimes(_))
        })
    }

    /// Tells each event of the constraints on it, and drops those that no move can break.
    fn join(&mut self) {
        let (nobody, courses) = (self.nobody(), &mut self.courses);
        let mut links = DisjointSets::new(courses.len());
        for (index, subject) in self.subjects.iter_mut().enumerate().skip(nobody + 1) {
            subject.checks.retain(|check| !always_holds(check, &subject.events, courses, nobody));
            for check in &subject.checks {
                match check.constraint.kind {
                    Kind::LinkEvents => {
                        for &event in &subject.events {
                            links.join(event as u32, subject.events[0] as u32);
                            courses[event].is_tied |= check.constraint.required;
                        }
                    }
                    Kind::AvoidSplitAssignments { .. } => {
                        for &(event, slot) in &*check.slots {
                            for open in courses[event].open.iter_mut().filter(|it| it.slot == slot)
                            {
                                (open.team, open.is_loose) = (check.slots.clone(), false);
                            }
                        }
                    }
                    _ => {}
                }
            }
            if !subject.checks.is_empty() {
                subject.events.iter().for_each(|&event| courses[event].subjects.push(index));
            }
        }
        let mut linked = BTreeMap::<u32, Vec<usize>>::new();
        (0..courses.len())
            .for_each(|event| linked.entry(links.root(event as u32)).or_default().push(event));
        for members in linked.into_values().filter(|it| it.len() > 1).map(Arc::<[usize]>::from) {
            members.iter().for_each(|&event| courses[event].partners = members.clone());
        }
        for course in courses {
            let is_loose =
                |slot: usize| course.open.iter().any(|it| it.slot == slot && it.is_loose);
            course.kept = (0..course.loads.len()).filter(|&slot| !is_loose(slot)).collect();
        }
    }
}

fn always_holds<const N: usize>(
    check: &Check,
    events: &[usize],
    courses: &[Course<N>],
    nobody: usize,
) -> bool {
    let openings = check
        .slots
        .iter()
        .flat_map(|&(event, slot)| courses[event].open.iter().filter(move |it| it.slot == slot));
    let mut candidates = openings.flat_map(|it| &it.candidates);
    match &check.constraint.kind {
        Kind::AssignTime => true,
        Kind::PreferTimes { duration, .. } => {
            let course = &courses[events[0]];
            course.is_pinned || duration.is_some_and(|it| it > course.lessons.len())
        }
        Kind::SplitEvents { duration, amount } => {
            courses[events[0]].lessons.len() == 1 && duration.allow(1) && amount.allow(1)
        }
        Kind::AssignResource { .. } => candidates.all(|&it| it != nobody),
        Kind::PreferResources { resources, .. } => {
            candidates.all(|&it| it == nobody || resources.contains(&ResourceId::at(it)))
        }
        _ => false,
    }
}

fn spans<const N: usize>(kind: &Kind) -> Vec<(Set<N>, Limits)> {
    match kind {
        Kind::PreferTimes { times, .. } | Kind::AvoidUnavailableTimes(times) => {
            vec![(Set::of(times), Limits { min: 0, max: 0 })]
        }
        Kind::SpreadEvents(spans) => spans.iter().map(|it| (Set::of(&it.0), it.1)).collect(),
        Kind::LimitIdleTimes(spans, limits)
        | Kind::ClusterBusyTimes(spans, limits)
        | Kind::LimitBusyTimes(spans, limits) => {
            spans.iter().map(|it| (Set::of(it), *limits)).collect()
        }
        _ => Vec::new(),
    }
}

fn subjects(instance: &Instance) -> Vec<Subject<'_>> {
    let subject = |point: Point| {
        let events = match point {
            Point::Event(event) => vec![event.index()],
            Point::Group(group) => instance.groups[group].1.iter().map(|it| it.index()).collect(),
            Point::Pair(first, second, _) => vec![first.index(), second.index()],
            Point::Resource(_) => Vec::new(),
        };
        Subject { checks: Vec::new(), point, events }
    };
    let resources = (0..=instance.resources.len()).map(|it| Point::Resource(ResourceId::at(it)));
    let mut subjects: Vec<_> =
        resources.chain(instance.events.ids().map(Point::Event)).map(subject).collect();
    let mut of_groups = BTreeMap::new();
    for &(id, point) in instance.points.iter().filter(|it| instance.constraints[it.0].weight > 0) {
        let (constraint, next) = (&instance.constraints[id], subjects.len());
        let at = match point {
            Point::Resource(resource) => resource.index(),
            Point::Event(event) => instance.resources.len() + 1 + event.index(),
            Point::Group(group) => *of_groups.entry(group).or_insert(next),
            Point::Pair(..) => next,
        };
        subjects.extend((at == next).then(|| subject(point)));
        let slot = |&event: &usize| match &constraint.kind {
            Kind::AssignResource { role }
            | Kind::PreferResources { role, .. }
            | Kind::AvoidSplitAssignments { role } => {
                Some((event, instance.events[EventId::at(event)].slot(role)?))
            }
            _ => None,
        };
        let slots = subjects[at].events.iter().filter_map(slot).collect();
        subjects[at].checks.push(Check { constraint, index: id.index(), slots });
    }
    subjects
}
