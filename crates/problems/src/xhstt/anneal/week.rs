//! A timetable in which every lesson has a time, with the counts that constraints read.
//!
//! It keeps no parts. Lessons of one event in a row are one part, as far as the event's shapes allow.

use std::ops::Range;

use fastrand::Rng;
use smallvec::{SmallVec, smallvec};

use super::super::instance::{EventId, ResourceId};
use super::super::solution::{Part, Solution};
use super::layout::{Layout, Shape};
use super::times::Set;

/// The lessons of one resource at one time.
#[derive(Clone, Copy, Default)]
struct Cell {
    count: i32,
    /// The exclusive or of their numbers.
    lessons: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Diary<const N: usize> {
    pub busy: Set<N>,
    /// Its lessons beyond one at a time.
    pub clashes: i32,
    pub load: i64,
}

/// When an event runs, and when its parts start. No two of its lessons share a time.
#[derive(Clone, Copy)]
pub(super) struct Run<const N: usize> {
    pub times: Set<N>,
    pub starts: Set<N>,
}

impl<const N: usize> Run<N> {
    #[inline]
    fn part_from(self, start: usize) -> Range<usize> {
        start..(self.starts | !self.times).after(start).first()
    }

    /// The part that runs at a time.
    #[inline]
    pub fn part(self, time: usize) -> Range<usize> {
        self.part_from(self.starts.before(time + 1).end() - 1)
    }

    #[inline]
    pub fn parts(self) -> impl Iterator<Item = Range<usize>> {
        self.starts.iter().map(move |start| self.part_from(start))
    }
}

pub(super) struct Week<'a, const N: usize> {
    pub layout: &'a Layout<'a, N>,
    /// By lesson.
    pub times: Vec<usize>,
    /// By lesson and slot: the resource.
    pub seats: Vec<usize>,
    pub runs: Vec<Run<N>>,
    pub diaries: Vec<Diary<N>>,
    /// By resource and time.
    cells: Vec<Cell>,
}

impl<'a, const N: usize> Week<'a, N> {
    /// Whatever the solution leaves open, or has twice at one time, is drawn at random.
    pub fn new(layout: &'a Layout<'a, N>, solution: &Solution, rng: &mut Rng) -> Self {
        let resources = layout.nobody() + 1;
        let mut week = Self {
            layout,
            times: Vec::new(),
            seats: Vec::new(),
            runs: Vec::new(),
            diaries: vec![Diary { busy: Set::EMPTY, clashes: 0, load: 0 }; resources],
            cells: vec![Cell::default(); resources * 64 * N],
        };
        for (event, parts) in solution.iter().enumerate() {
            week.enter(event, parts, rng);
            week.split(event);
        }
        (0..week.times.len()).for_each(|lesson| week.count(lesson, 1));
        week
    }

    fn enter(&mut self, event: usize, parts: &[Part], rng: &mut Rng) {
        let (layout, course) = (self.layout, &self.layout.courses[event]);
        let mut given: Vec<(usize, &Part)> = Vec::new();
        let mut taken = Set::<N>::EMPTY;
        if let Some(start) = layout.instance.events[EventId::at(event)].start {
            given.extend((start..start + course.lessons.len()).map(|time| (time, &parts[0])));
        } else {
            let timed = parts.iter().flat_map(|part| part.times().map(move |time| (time, part)));
            for (time, part) in timed {
                given.extend((!taken.has(time)).then_some((time, part)));
                taken = taken | Set::span(time..time + 1);
            }
            let missing = self.draw(event, taken, rng) & !taken;
            given.extend(missing.iter().map(|time| (time, &parts[0])));
        }
        let drawn: Vec<_> =
            course.open.iter().map(|it| rng.choice(&it.candidates).copied()).collect();
        for &(time, part) in &given {
            let first = self.seats.len();
            self.times.push(time);
            self.seats.extend(
                part.resources.iter().map(|it| it.map_or(layout.nobody(), ResourceId::index)),
            );
            for (open, drawn) in course.open.iter().zip(&drawn) {
                let seat = &mut self.seats[first + open.slot];
                *seat = drawn.filter(|_| !open.candidates.contains(seat)).unwrap_or(*seat);
            }
        }
        let times = Set::of(&self.times[course.lessons.clone()]);
        self.runs.push(Run { times, starts: times });
    }

    /// Adds times to those `taken` until they are enough for the event: a partner's, or else in the
    /// longest parts that fit.
    fn draw(&self, event: usize, mut taken: Set<N>, rng: &mut Rng) -> Set<N> {
        let (course, week) = (&self.layout.courses[event], self.layout.instance.times.len());
        let duration = course.lessons.len();
        let mut linked = course.partners.iter().filter_map(|&it| Some(self.runs.get(it)?.times));
        if let Some(times) = linked.find(|it| taken.is_empty() && it.len() == duration) {
            return times;
        }
        for shape in &course.shapes {
            for _ in 0..shape.most.min((duration - taken.len()) / shape.duration) {
                let parts =
                    shape.allowed.iter().map(|start| Set::span(start..start + shape.duration));
                let free: Vec<_> =
                    parts.filter(|&it| (it & (taken | course.barred)).is_empty()).collect();
                taken = taken | rng.choice(free).unwrap_or(Set::EMPTY);
            }
        }
        let rest =
            rng.choose_multiple((0..week).filter(|&it| !taken.has(it)), duration - taken.len());
        taken | Set::of(&rest)
    }

    /// The resources of a lesson, by slot.
    #[inline]
    pub fn resources(&self, lesson: usize) -> &[usize] {
        let lesson = self.layout.lessons[lesson];
        &self.seats[lesson.seats..][..self.layout.courses[lesson.event].loads.len()]
    }

    #[inline]
    pub fn lessons(&self, resource: usize, time: usize) -> usize {
        self.cells[resource * 64 * N + time].count as usize
    }

    /// The resource's lesson at a time, if it has just one.
    #[inline]
    pub fn occupant(&self, resource: usize, time: usize) -> Option<usize> {
        let cell = self.cells[resource * 64 * N + time];
        (cell.count == 1).then_some(cell.lessons as usize)
    }

    /// The event's lesson at a time at which it runs.
    #[inline]
    pub fn lesson_at(&self, event: usize, time: usize) -> usize {
        let lessons = self.layout.courses[event].lessons.clone();
        lessons.clone().find(|&it| self.times[it] == time).unwrap_or(lessons.start)
    }

    /// Enters a lesson in its resources' diaries with a `step` of 1, or takes it out with -1.
    #[inline]
    pub fn count(&mut self, lesson: usize, step: i32) {
        let (own, time) = (self.layout.lessons[lesson], self.times[lesson]);
        for (&load, &resource) in
            self.layout.courses[own.event].loads.iter().zip(&self.seats[own.seats..])
        {
            let (cell, diary) =
                (&mut self.cells[resource * 64 * N + time], &mut self.diaries[resource]);
            let turns = cell.count.min(cell.count + step) == 0;
            *cell = Cell { count: cell.count + step, lessons: cell.lessons ^ lesson as u32 };
            diary.busy.toggle_if(time, turns);
            diary.clashes += step * i32::from(!turns);
            diary.load += i64::from(step) * load;
        }
    }

    /// Finds the starts of an event's parts, each the longest that is liked, or else allowed.
    #[inline]
    pub fn split(&mut self, event: usize) {
        let (course, times) = (&self.layout.courses[event], self.runs[event].times);
        if course.shapes.first().is_none_or(|it| it.duration == 1) && !course.is_pinned {
            self.runs[event].starts = times;
            return;
        }
        let (mut starts, mut start) = (Set::EMPTY, times.first());
        let mut counts: SmallVec<[usize; 8]> = smallvec![0; course.shapes.len()];
        while times.has(start) {
            let is_alike = |time: usize| {
                let [a, b] = [start, time].map(|it| self.resources(self.lesson_at(event, it)));
                a == b
            };
            let joins =
                |&time: &usize| times.has(time) && (course.open.is_empty() || is_alike(time));
            let run = 1 + (start + 1..64 * N).take_while(joins).count();
            let fitting = |starts: fn(&Shape<N>) -> Set<N>| {
                let mut shapes = course.shapes.iter().zip(&counts);
                shapes.position(|(it, &count)| {
                    it.duration <= run && count < it.most && starts(it).has(start)
                })
            };
            let shape =
                (run > 1).then(|| fitting(|it| it.liked).or_else(|| fitting(|it| it.allowed)));
            let duration = shape.flatten().map_or(1, |shape| {
                counts[shape] += 1;
                course.shapes[shape].duration
            });
            starts.toggle_if(start, true);
            start = times.after(start + if course.is_pinned { run } else { duration } - 1).first();
        }
        self.runs[event].starts = starts;
    }

    pub fn solution(&self) -> Solution {
        let parts = |(event, run): (usize, &Run<N>)| {
            let part = |times: Range<usize>| {
                let held = self.resources(self.lesson_at(event, times.start)).iter();
                let resources =
                    held.map(|&it| (it != self.layout.nobody()).then(|| ResourceId::at(it)));
                Part {
                    start: Some(times.start),
                    duration: times.len(),
                    resources: resources.collect(),
                }
            };
            run.parts().map(part).collect()
        };
        self.runs.iter().enumerate().map(parts).collect()
    }
}
