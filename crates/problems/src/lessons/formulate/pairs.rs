//! Rules between two or three lessons.

use slotsat_encodings::Lit;
use slotsat_model::{Penalty, at_most_one};

use super::super::rules::Relation;
use super::super::school::LessonId;
use super::Builder;

/// Up to so many starts of the other lesson are ruled out one by one. Beyond that, a clause lists
/// those that are left.
const FEW_CONFLICTS: usize = 3;

impl Builder<'_> {
    /// For each day, where `fold` days count as one: whether the lesson is on it.
    fn days(&mut self, lesson: LessonId, fold: usize) -> Vec<Lit> {
        let (starts, hours) = (self.starts[lesson].clone(), self.school.hours.len());
        starts.chunks(fold * hours).map(|day| self.any(day.iter().copied())).collect()
    }

    pub(super) fn among(&mut self, lessons: &[LessonId], relation: Relation) {
        if let (None, Relation::Days { least: least @ 1.., most: usize::MAX, fold }) =
            (self.price, relation)
        {
            let days: Vec<Vec<Lit>> =
                lessons.iter().map(|&lesson| self.days(lesson, fold)).collect();
            let count = days.first().map_or(0, Vec::len);
            for first in 0..=count.saturating_sub(least) {
                let window = days.iter().flat_map(|own| own[first..].iter().take(least).copied());
                self.hold(at_most_one(window), Penalty::once);
            }
            return;
        }
        for (next, &first) in (1..).zip(lessons) {
            for &second in &lessons[next..] {
                self.relate(first, second, relation);
            }
        }
    }

    pub(super) fn relate(&mut self, a: LessonId, b: LessonId, relation: Relation) {
        if relation == Relation::SameDay {
            for (ours, theirs) in self.days(a, 1).into_iter().zip(self.days(b, 1)) {
                self.clause([!ours, theirs]);
                self.weighted(self.price.is_none().into(), [ours, !theirs]);
            }
            return;
        } else if let Relation::Days { least, most, fold } = relation {
            let (ours, theirs) = (self.days(a, fold), self.days(b, fold));
            for (day, &lit) in ours.iter().enumerate() {
                for (other, &own) in theirs.iter().enumerate() {
                    let distance = day.abs_diff(other);
                    self.weighted(distance.abs_diff(distance.clamp(least, most)), [!lit, !own]);
                }
            }
            return;
        }
        let (school, durations) = (self.school, [a, b].map(|it| self.school.lessons[it].duration));
        let excess = |first, second| excess(school, relation, [first, second], durations);
        self.support(a, b, &excess);
        // For a hard rule the other direction is implied, but propagates more.
        if self.price.is_none() {
            self.support(b, a, &|second, first| excess(first, second));
        }
    }

    /// For each start of `a`: the starts of `b` that go with it.
    fn support(&mut self, a: LessonId, b: LessonId, excess: &dyn Fn(usize, usize) -> usize) {
        let (theirs, hours) = (self.options(b), self.school.hours.len());
        for (start, lit) in self.options(a) {
            let rated: Vec<(usize, Lit, usize)> =
                theirs.iter().map(|it| (it.0 / hours, it.1, excess(start, it.0))).collect();
            if rated.iter().filter(|it| it.2 > 0).count() <= FEW_CONFLICTS {
                for &(_, other, units) in &rated {
                    self.weighted(units, [!lit, !other]);
                }
                continue;
            }
            let most = if self.price.is_some() {
                rated.iter().map(|it| it.2).max().unwrap_or(0)
            } else {
                1
            };
            for level in 1..=most {
                let mut clause: Vec<Lit> =
                    rated.iter().filter(|it| it.2 < level).map(|it| it.1).collect();
                let mut bad = rated.iter().filter(|it| it.2 >= level).map(|it| it.0);
                if let Some(day) = bad.next().filter(|&day| bad.all(|other| other == day)) {
                    clause = rated
                        .iter()
                        .filter(|it| it.2 < level && it.0 == day)
                        .map(|it| it.1)
                        .collect();
                    clause.push(!self.days(b, 1)[day]);
                }
                self.clause(clause.into_iter().chain([!lit]));
            }
        }
    }

    /// Whether the lessons are in this relation.
    pub(super) fn related(
        &mut self,
        a: LessonId,
        b: LessonId,
        holds: &dyn Fn(usize, usize) -> bool,
    ) -> Lit {
        let (theirs, mut ways) = (self.options(b), Vec::new());
        for (start, lit) in self.options(a) {
            let fitting = self.any(theirs.iter().filter(|it| holds(start, it.0)).map(|it| it.1));
            ways.push(self.all([lit, fitting]));
        }
        self.any(ways)
    }

    pub(super) fn trio(&mut self, lessons: [LessonId; 3]) {
        let school = self.school;
        let mut follows = |first: usize, second: usize| {
            let durations = [first, second].map(|it| school.lessons[lessons[it]].duration);
            let holds = |a, b| excess(school, Relation::Follows, [a, b], durations) == 0;
            self.related(lessons[first], lessons[second], &holds)
        };
        let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let ways = orders.map(|[a, b, c]| [follows(a, b), follows(b, c)]).map(|way| self.all(way));
        self.clause(ways);
        if self.price.is_none() {
            self.among(&lessons, Relation::SameDay);
        }
    }
}

/// Of two lessons with these starts and durations.
fn excess(
    school: &super::School,
    relation: Relation,
    starts: [usize; 2],
    durations: [usize; 2],
) -> usize {
    let hours = school.hours.len();
    let (days, ends) = (starts.map(|it| it / hours), [0, 1].map(|it| starts[it] + durations[it]));
    let is_near = days[0] == days[1];
    // The hours from the end of one to the start of the other, which are negative if that is earlier.
    let after = |own: usize| starts[1 - own] as isize - ends[own] as isize;
    let follows = |own: usize| {
        is_near && after(own) >= 0 && (ends[own]..starts[1 - own]).all(|it| school.breaks[it])
    };
    let units = |number: isize| if is_near { number.max(0) as usize } else { 0 };
    let holds = match relation {
        Relation::SameStart => starts[0] == starts[1],
        Relation::SameHour => starts[0].abs_diff(starts[1]).is_multiple_of(hours),
        Relation::SameDay | Relation::Days { .. } => unreachable!("it is stated on days"),
        Relation::TouchIfSameDay { fold } => {
            days[0] / fold != days[1] / fold || is_near && (after(0) == 0 || after(1) == 0)
        }
        Relation::Apart => {
            return (starts[0]..ends[0]).filter(|it| (starts[1]..ends[1]).contains(it)).count();
        }
        Relation::LeastGap(least) => {
            return units(least as isize - after((starts[0] > starts[1]).into()));
        }
        Relation::LeastGapAfter(least) => {
            return if after(0) < 0 { 0 } else { units(least as isize - after(0)) };
        }
        Relation::Follows => follows(0),
        Relation::Together => follows(0) || follows(1),
        Relation::Before => after(0) >= 0,
        Relation::BeforeIfSameDay => !is_near || after(0) >= 0,
    };
    (!holds).into()
}
