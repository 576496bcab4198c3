//! A feasible timetable, with the counts from which a move's cost is read.

use std::collections::BTreeMap;

use fixedbitset::FixedBitSet;
use slotsat_model::ids::ById;

use super::instance::{CourseId, DAY_COST, ISOLATION_COST, Instance, RoomId};
use super::solution::Solution;

/// The periods of a day that fit a word, with two bits to spare below them.
pub(super) const MOST_PERIODS: usize = 62;

/// What an unavailable slot counts for among a course's clashes.
const BARRED: u32 = 1 << 20;

/// By the two periods on either side of a free one: the isolated lectures that filling it adds.
const ISOLATED: [i8; 32] = {
    const fn count(busy: u32) -> i8 {
        (busy & !(busy << 1) & !(busy >> 1)).count_ones() as i8
    }
    let (mut table, mut around) = ([0; 32], 0);
    while around < 32 {
        table[around as usize] = count(around | 4) - count(around & !4);
        around += 1;
    }
    table
};

#[derive(Clone, Copy)]
pub(super) struct Lecture {
    pub course: CourseId,
    pub slot: usize,
    pub room: RoomId,
}

/// What is fixed about a course.
#[derive(Default)]
struct Ties {
    /// Its places in `Grid::lectures`.
    lectures: std::ops::Range<usize>,
    /// The courses that it cannot share a slot with, itself included.
    rivals: Vec<CourseId>,
    /// For each of its curricula: where its days start in `Grid::busy`, and an isolated lecture's cost.
    curricula: Vec<(usize, i64)>,
}

pub(super) struct Grid<'a> {
    pub instance: &'a Instance,
    pub lectures: Vec<Lecture>,
    ties: ById<CourseId, Ties>,
    /// By two courses: whether they are rivals.
    are_rivals: FixedBitSet,
    /// By slot: its day and period.
    times: Vec<(usize, usize)>,
    /// By slot and room: the lecture there.
    occupants: Vec<Option<u32>>,
    /// By slot and course: its rivals there.
    clashes: Vec<u32>,
    /// By curriculum and day: a bit for each busy period, from the third bit on.
    busy: Vec<u64>,
    /// By course and day, and by course and room: its lectures there.
    daily: Vec<u32>,
    housed: Vec<u32>,
    /// By course: the working days that it lacks, or has too many if below 0.
    lacking: ById<CourseId, i64>,
    /// The costs of a student without a seat, of a missing day and of a further room.
    seat_cost: i64,
    day_cost: i64,
    pub room_cost: i64,
    pub cost: i64,
}

impl<'a> Grid<'a> {
    /// `scales` has a factor for each criterion.
    pub fn new(instance: &'a Instance, solution: &Solution, scales: &[i64]) -> Self {
        let (courses, slots, days) = (instance.courses.len(), instance.slots(), instance.days);
        let mut ties: ById<CourseId, Ties> = (0..courses).map(|_| Ties::default()).collect();
        let mut are_rivals = FixedBitSet::with_capacity(courses * courses);
        for group in instance.teachers.iter().chain(&instance.curricula) {
            for &a in &group.courses {
                let is_new = |b: &&CourseId| !are_rivals.put(a.index() * courses + b.index());
                ties[a].rivals.extend(group.courses.iter().filter(is_new));
            }
        }
        let mut copies = BTreeMap::<&[CourseId], i64>::new();
        instance.curricula.iter().for_each(|it| *copies.entry(&it.courses).or_default() += 1);
        for (index, (members, copies)) in copies.iter().enumerate() {
            let cost = copies * ISOLATION_COST as i64 * scales[2];
            members.iter().for_each(|&course| ties[course].curricula.push((index * days, cost)));
        }
        let (mut lectures, mut clashes) = (Vec::new(), vec![0; slots * courses]);
        for (course, it) in instance.courses.entries() {
            let first = lectures.len();
            lectures.extend(solution.of(course).map(|(slot, room)| Lecture { course, slot, room }));
            ties[course].lectures = first..lectures.len();
            it.unavailable
                .iter()
                .for_each(|slot| clashes[slot * courses + course.index()] = BARRED);
        }
        let lacking: ById<CourseId, i64> =
            instance.courses.iter().map(|it| it.working_days as i64).collect();
        let taught = ties.iter().filter(|it| !it.lectures.is_empty()).count() as i64;
        let day_cost = DAY_COST as i64 * scales[1];
        let mut grid = Self {
            instance,
            ties,
            are_rivals,
            times: (0..slots).map(|it| (it / instance.periods, it % instance.periods)).collect(),
            occupants: vec![None; slots * instance.rooms.len()],
            clashes,
            busy: vec![0; copies.len() * days],
            daily: vec![0; courses * days],
            housed: vec![0; courses * instance.rooms.len()],
            // Each course is charged for all its rooms, and has its first one refunded here.
            cost: day_cost * lacking.iter().sum::<i64>() - scales[3] * taught,
            lacking,
            seat_cost: scales[0],
            day_cost,
            room_cost: scales[3],
            lectures,
        };
        for index in 0..grid.lectures.len() {
            grid.count(index, 1);
            grid.count_clashes(index, 1);
        }
        grid
    }

    #[inline]
    pub fn occupant(&self, slot: usize, room: RoomId) -> Option<usize> {
        self.occupants[slot * self.instance.rooms.len() + room.index()].map(|it| it as usize)
    }

    /// The course's rivals in a slot, or very many if it is unavailable there.
    #[inline]
    pub fn clashes(&self, course: CourseId, slot: usize) -> usize {
        self.clashes[slot * self.ties.len() + course.index()] as usize
    }

    #[inline]
    pub fn are_rivals(&self, a: CourseId, b: CourseId) -> bool {
        self.are_rivals[a.index() * self.ties.len() + b.index()]
    }

    /// The lectures of the course's rivals in a slot.
    #[inline]
    pub fn rivals(&self, course: CourseId, slot: usize) -> impl Iterator<Item = usize> {
        let rooms = self.instance.rooms.len();
        let present = self.occupants[slot * rooms..][..rooms].iter().flatten();
        let is_rival = move |&it: &usize| self.are_rivals(course, self.lectures[it].course);
        present.map(|&it| it as usize).filter(is_rival).take(self.clashes(course, slot))
    }

    /// The course's lectures in a room.
    pub fn lectures_in(&self, course: CourseId, room: RoomId) -> impl Iterator<Item = usize> {
        self.ties[course].lectures.clone().filter(move |&it| self.lectures[it].room == room)
    }

    #[inline]
    pub fn housed(&self, course: CourseId, room: RoomId) -> u32 {
        self.housed[course.index() * self.instance.rooms.len() + room.index()]
    }

    /// What one lecture pays for students without a seat.
    #[inline]
    pub fn standing(&self, course: CourseId, room: RoomId) -> i64 {
        let (course, room) = (&self.instance.courses[course], &self.instance.rooms[room]);
        self.seat_cost * course.students.saturating_sub(room.seats) as i64
    }

    /// What it costs to give the lecture another room, if no other lecture of its course moves.
    #[inline]
    pub fn room_change(&self, Lecture { course, room, .. }: Lecture, target: RoomId) -> i64 {
        if room == target {
            return 0;
        }
        let rooms =
            i64::from(self.housed(course, target) == 0) - i64::from(self.housed(course, room) == 1);
        self.standing(course, target) - self.standing(course, room) + self.room_cost * rooms
    }

    /// What it costs to give the lecture another slot, whose rivals there take its own.
    #[inline]
    pub fn slot_change(&self, Lecture { course, slot, .. }: Lecture, target: usize) -> i64 {
        let ((old_day, old_period), (new_day, new_period)) = (self.times[slot], self.times[target]);
        let (mut change, vacated) = (0, u64::from(old_day == new_day) << (old_period + 2));
        for &(first, cost) in &self.ties[course].curricula {
            let old = self.busy[first + old_day] >> old_period & 31;
            let new = (self.busy[first + new_day] ^ vacated) >> new_period & 31;
            // A curriculum that is busy in both slots stays so.
            let added = ISOLATED[new as usize] - ISOLATED[old as usize];
            change += cost * i64::from(added) * i64::from(new & 4 == 0);
        }
        if old_day != new_day {
            let (daily, lacking) =
                (&self.daily[course.index() * self.instance.days..], self.lacking[course]);
            let lost = i64::from(daily[old_day] == 1) - i64::from(daily[new_day] == 0);
            change += self.day_cost * ((lacking + lost).max(0) - lacking.max(0));
        }
        change
    }

    /// Gives each of some lectures a new slot and room.
    pub fn apply(&mut self, moves: &[(usize, usize, RoomId)]) {
        for &(index, ..) in moves {
            self.count(index, -1);
        }
        for &(index, slot, room) in moves {
            if self.lectures[index].slot != slot {
                self.count_clashes(index, -1);
                self.lectures[index].slot = slot;
                self.count_clashes(index, 1);
            }
            self.lectures[index].room = room;
            self.count(index, 1);
        }
    }

    fn count_clashes(&mut self, index: usize, step: i32) {
        let Lecture { course, slot, .. } = self.lectures[index];
        let clashes = &mut self.clashes[slot * self.ties.len()..];
        for rival in &self.ties[course].rivals {
            clashes[rival.index()] = clashes[rival.index()].wrapping_add_signed(step);
        }
    }

    /// Enters the lecture in all other counts and in the cost with a `step` of 1, or takes it out with -1.
    fn count(&mut self, index: usize, step: i32) {
        let Lecture { course, slot, room } = self.lectures[index];
        let ((day, period), rooms) = (self.times[slot], self.instance.rooms.len());
        self.occupants[slot * rooms + room.index()] = (step > 0).then_some(index as u32);
        // 1 if the count goes from 0 or to 0.
        let turns = |count: &mut u32| {
            let before = std::mem::replace(count, count.wrapping_add_signed(step));
            i64::from(before.min(*count) == 0)
        };
        let mut cost = self.standing(course, room)
            + self.room_cost * turns(&mut self.housed[course.index() * rooms + room.index()]);
        for &(first, each) in &self.ties[course].curricula {
            self.busy[first + day] ^= 4 << period;
            cost += each * i64::from(ISOLATED[(self.busy[first + day] >> period & 31) as usize]);
        }
        let (step, before) = (i64::from(step), self.lacking[course]);
        self.lacking[course] -=
            step * turns(&mut self.daily[course.index() * self.instance.days + day]);
        self.cost += step * cost + self.day_cost * (self.lacking[course].max(0) - before.max(0));
    }

    pub fn solution(&self) -> Solution {
        let lectures = self.lectures.iter().map(|it| ((it.course, it.slot), it.room));
        Solution { lectures: lectures.collect(), defects: Vec::new() }
    }
}
