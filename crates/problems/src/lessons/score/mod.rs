//! The excess of each rule in a timetable, counted directly.

mod week;

use std::collections::BTreeSet;
use std::ops::Range;

use slotsat_model::ids::ById;
use slotsat_model::{Broken, Score};

use super::rules::{Demand, Relation};
use super::school::{LessonId, RoomId, RuleId, School};
use super::timetable::{Placement, Timetable};
use crate::matching::{NOBODY, augment};

/// A rule that is broken, with the lessons that have a share in that.
pub(super) struct Fault {
    pub rule: RuleId,
    pub excess: usize,
    pub lessons: Vec<LessonId>,
}

struct Judge<'a> {
    school: &'a School,
    timetable: &'a Timetable,
    /// Empty for a lesson that has no time that it fits into.
    times: ById<LessonId, Range<usize>>,
    /// The lessons that have a room, or a room that stands for it.
    users: ById<RoomId, Vec<LessonId>>,
    excess: usize,
    blamed: Vec<LessonId>,
}

pub(super) fn score(school: &School, timetable: &Timetable) -> Score {
    let mut score = Score { objectives: vec![0; school.criteria.len()], ..Score::default() };
    score.violations.extend(defects(school, timetable).map(|defect| defect.1));
    for Fault { rule, excess, lessons } in faults(school, timetable) {
        let rule = &school.rules[rule];
        if let Some(price) = rule.price {
            let cost = excess as i128 * i128::from(price.weight);
            score.objectives[price.criterion] += cost;
            score.broken.push(Broken::new(rule.words.clone(), excess as i128, cost));
        } else {
            let at = |&lesson: &LessonId| {
                let when = timetable[lesson].start.map(|it| school.when(it)).unwrap_or_default();
                format!("{} at {when}", school.describe(lesson))
            };
            let mut shown: Vec<String> = lessons.iter().take(3).map(at).collect();
            shown.extend((lessons.len() > 3).then(|| format!("{} more", lessons.len() - 3)));
            let by = if shown.is_empty() { "" } else { " by " };
            score.violations.push(format!("{}: broken{by}{}", rule.words, shown.join(" and ")));
        }
    }
    score
}

/// The lessons whose places make no sense, whatever the rules.
pub(super) fn defects(
    school: &School,
    timetable: &Timetable,
) -> impl Iterator<Item = (LessonId, String)> {
    timetable.entries().filter_map(|(lesson, placement)| {
        let defect = if placement.start.is_none() {
            "has no time"
        } else if times(school, lesson, placement).is_empty() {
            "runs past the end of its day"
        } else if !has_real_rooms(school, placement) {
            "does not have one real room from each set of its virtual room"
        } else {
            return None;
        };
        Some((lesson, format!("{} {defect}", school.describe(lesson))))
    })
}

fn times(school: &School, lesson: LessonId, placement: &Placement) -> Range<usize> {
    let (hours, duration) = (school.hours.len(), school.lessons[lesson].duration);
    let start = placement.start.filter(|start| start % hours + duration <= hours);
    start.map_or(0..0, |start| start..start + duration)
}

fn has_real_rooms(school: &School, Placement { room, real_rooms, .. }: &Placement) -> bool {
    let sets = room.map_or(&[][..], |room| &school.rooms[room].parts);
    let mut holders = vec![NOBODY; real_rooms.len()];
    let mut is_seated = |set: usize| {
        let mut tried = vec![false; real_rooms.len()];
        augment(set, &mut holders, &mut |set| {
            let is_new = |&place: &usize| {
                sets[set].contains(&real_rooms[place])
                    && !std::mem::replace(&mut tried[place], true)
            };
            let places: Vec<usize> = (0..real_rooms.len()).filter(is_new).collect();
            move || places.clone().into_iter()
        })
    };
    sets.len() == real_rooms.len()
        && real_rooms.is_sorted_by(|a, b| a < b)
        && (0..sets.len()).all(&mut is_seated)
}

pub(super) fn faults(school: &School, timetable: &Timetable) -> Vec<Fault> {
    let mut users = ById::filled(Vec::new(), school.rooms.len());
    for (lesson, placement) in timetable.entries() {
        for &room in placement.room.iter().chain(&placement.real_rooms) {
            users[room].push(lesson);
        }
    }
    let times = timetable.entries().map(|(lesson, it)| times(school, lesson, it)).collect();
    let mut judge = Judge { school, timetable, times, users, excess: 0, blamed: Vec::new() };
    let mut faults = Vec::new();
    for (id, rule) in school.rules.entries() {
        for demand in &rule.demands {
            judge.examine(demand);
        }
        let (excess, mut lessons) =
            (std::mem::take(&mut judge.excess), std::mem::take(&mut judge.blamed));
        lessons.sort_unstable();
        lessons.dedup();
        faults.extend((excess > 0).then_some(Fault { rule: id, excess, lessons }));
    }
    faults
}

impl Judge<'_> {
    fn charge(&mut self, excess: impl Into<usize>, lessons: &[LessonId]) {
        let excess = excess.into();
        if excess > 0 {
            self.excess += excess;
            self.blamed.extend(lessons);
        }
    }

    fn day(&self, lesson: LessonId) -> usize {
        self.times[lesson].start / self.school.hours.len()
    }

    fn examine(&mut self, demand: &Demand) {
        let (school, timetable) = (self.school, self.timetable);
        match demand {
            Demand::Alone(track) => self.alone(&school.tracks[*track].lessons),
            Demand::RoomAlone(room) => self.alone(&self.users[*room].clone()),
            Demand::Starts(lessons, allowed) => {
                for &lesson in lessons {
                    self.charge(timetable[lesson].start.is_some_and(|it| !allowed[it]), &[lesson]);
                }
            }
            Demand::Within(lessons, allowed) => {
                for &lesson in lessons {
                    self.charge(
                        self.times[lesson].clone().filter(|&it| !allowed[it]).count(),
                        &[lesson],
                    );
                }
            }
            Demand::Among(lessons, relation) => {
                for (a, b) in pairs(lessons) {
                    self.charge(self.between(a, b, *relation), &[a, b]);
                }
            }
            Demand::Across(firsts, seconds, relation) => {
                for (&a, &b) in firsts.iter().flat_map(|a| seconds.iter().map(move |b| (a, b))) {
                    self.charge(if a == b { 0 } else { self.between(a, b, *relation) }, &[a, b]);
                }
            }
            Demand::Trio(lessons) => {
                let mut order = *lessons;
                order.sort_by_key(|&lesson| self.times[lesson].start);
                self.charge(
                    order.windows(2).any(|it| self.between(it[0], it[1], Relation::Follows) > 0),
                    lessons,
                );
            }
            Demand::Last(lesson, track) | Demand::First(lesson, track) => {
                let (own, is_last) = (&self.times[*lesson], matches!(demand, Demand::Last(..)));
                let is_beyond = |&other: &LessonId| {
                    let theirs = &self.times[other];
                    let passes =
                        if is_last { theirs.end > own.end } else { theirs.start < own.start };
                    !theirs.is_empty()
                        && !own.is_empty()
                        && self.day(other) == self.day(*lesson)
                        && passes
                };
                self.charge(school.tracks[*track].lessons.iter().any(is_beyond), &[*lesson]);
            }
            Demand::Week(track, spans, limit) => self.week(&school.tracks[*track], spans, *limit),
            Demand::Rooms(lessons, rooms) => {
                for &lesson in lessons {
                    self.charge(
                        timetable[lesson].room.is_none_or(|it| !rooms.contains(&it)),
                        &[lesson],
                    );
                }
            }
            Demand::RealRooms(lesson, rooms) => {
                self.charge(timetable[*lesson].real_rooms != *rooms, &[*lesson]);
            }
            Demand::Seats(room, seats) => {
                for lesson in self.users[*room].clone() {
                    let is_own = timetable[lesson].room == Some(*room);
                    self.charge(is_own && school.lessons[lesson].size > *seats, &[lesson]);
                }
            }
            Demand::Closed(room, slots, only) => {
                for lesson in self.users[*room].clone() {
                    if only.as_ref().is_none_or(|only| only.contains(&lesson)) {
                        self.charge(
                            self.times[lesson].clone().filter(|it| slots.contains(it)).count(),
                            &[lesson],
                        );
                    }
                }
            }
            Demand::FewRooms(lessons, most) => {
                let rooms: BTreeSet<RoomId> =
                    lessons.iter().filter_map(|&it| timetable[it].room).collect();
                self.charge(rooms.len().saturating_sub(*most), lessons);
            }
            Demand::StayInRoom(lessons) => {
                for (a, b) in pairs(lessons) {
                    let moves =
                        timetable[a].room.zip(timetable[b].room).is_some_and(|it| it.0 != it.1);
                    let (first, second) = (&self.times[a], &self.times[b]);
                    let touch = first.end == second.start || second.end == first.start;
                    self.charge(moves && touch && self.day(a) == self.day(b), &[a, b]);
                }
            }
        }
    }

    fn alone(&mut self, lessons: &[LessonId]) {
        let mut holders = vec![None; self.school.slots()];
        for &lesson in lessons {
            for slot in self.times[lesson].clone() {
                if let Some(other) = holders[slot].replace(lesson) {
                    self.charge(true, &[other, lesson]);
                }
            }
        }
    }

    fn between(&self, a: LessonId, b: LessonId, relation: Relation) -> usize {
        let (first, second, hours) = (&self.times[a], &self.times[b], self.school.hours.len());
        if first.is_empty() || second.is_empty() {
            return 0;
        }
        let is_same_day = self.day(a) == self.day(b);
        let gap = first.start.max(second.start).saturating_sub(first.end.min(second.end));
        let follows = |first: &Range<usize>, second: &Range<usize>| {
            let between = self.school.breaks.get(first.end..second.start);
            is_same_day && between.is_some_and(|between| !between.contains(&false))
        };
        match relation {
            Relation::SameStart => (first.start != second.start).into(),
            Relation::SameDay => (!is_same_day).into(),
            Relation::SameHour => (first.start % hours != second.start % hours).into(),
            Relation::Days { least, most, fold } => {
                let distance = (self.day(a) / fold).abs_diff(self.day(b) / fold);
                least.saturating_sub(distance) + distance.saturating_sub(most)
            }
            Relation::TouchIfSameDay { fold } => {
                let touch = is_same_day && (first.end == second.start || second.end == first.start);
                (self.day(a) / fold == self.day(b) / fold && !touch).into()
            }
            Relation::Apart => {
                first.end.min(second.end).saturating_sub(first.start.max(second.start))
            }
            Relation::LeastGap(least) if is_same_day => {
                let (early, late) =
                    if first.start <= second.start { (first, second) } else { (second, first) };
                (early.end + least).saturating_sub(late.start)
            }
            Relation::LeastGapAfter(least) if is_same_day && first.end <= second.start => {
                least.saturating_sub(gap)
            }
            Relation::LeastGap(_) | Relation::LeastGapAfter(_) => 0,
            Relation::Follows => (!follows(first, second)).into(),
            Relation::Together => (!follows(first, second) && !follows(second, first)).into(),
            Relation::Before => (first.end > second.start).into(),
            Relation::BeforeIfSameDay => (is_same_day && first.end > second.start).into(),
        }
    }
}

fn pairs(lessons: &[LessonId]) -> impl Iterator<Item = (LessonId, LessonId)> {
    (1..).zip(lessons).flat_map(|(next, &a)| lessons[next..].iter().map(move |&b| (a, b)))
}
