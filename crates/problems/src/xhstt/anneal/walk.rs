//! Carries out a planned move, prices it, and takes it back if it is too dear.

use std::ops::Range;

use super::chains::{Chain, Marks, Piece};
use super::costs::Cost;
use super::layout::Opening;
use super::times::Set;
use super::week::{Diary, Run, Week};

pub(super) struct Walk<'a, const N: usize> {
    pub week: Week<'a, N>,
    pub chain: Chain,
    /// By subject: its cost, and the price of each of its faults.
    pub costs: Vec<Cost>,
    pub penalties: Vec<[f64; 2]>,
    pub total: Cost,
    /// The price of a unit of the objective.
    pub rate: f64,
    /// The price of a stray lesson. Without one, nothing would lead to an empty day.
    pub pull: f64,
    /// Lessons that were counted and subjects that were priced, as a measure of work.
    pub effort: usize,
    /// What the move has overwritten: times by lesson, resources by seat, runs and diaries.
    times: Vec<(usize, usize)>,
    seats: Vec<(usize, usize)>,
    runs: Vec<(usize, Run<N>)>,
    diaries: Vec<(usize, Diary<N>)>,
    /// The subjects that it has touched, and their new costs.
    touched: Marks,
    has_run: Marks,
    changes: Vec<(usize, Cost)>,
}

impl<'a, const N: usize> Walk<'a, N> {
    pub fn new(week: Week<'a, N>, rate: f64) -> Self {
        let costs: Vec<_> = (0..week.layout.subjects.len()).map(|it| week.cost(it)).collect();
        let mut total = Cost::default();
        for &cost in &costs {
            total += cost;
        }
        Self {
            chain: Chain::new(week.times.len()),
            penalties: vec![[0.0; 2]; costs.len()],
            touched: Marks::new(costs.len()),
            has_run: Marks::new(week.runs.len()),
            week,
            costs,
            total,
            rate,
            pull: 0.0,
            effort: 0,
            times: Vec::new(),
            seats: Vec::new(),
            runs: Vec::new(),
            diaries: Vec::new(),
            changes: Vec::new(),
        }
    }

    #[inline]
    fn price(&self, subject: usize, cost: Cost) -> f64 {
        let (each, [clashes, others]) = (self.penalties[subject], cost.faults);
        let plain = self.rate * cost.objective as f64 + each[1] * others as f64;
        plain + plain.min(self.pull * cost.strays as f64) + each[0] * clashes as f64
    }

    /// Whether the clashes that the chain leaves outweigh all that it could gain.
    pub fn is_hopeless(&self, allowance: f64) -> bool {
        let (week, layout, mut left) = (&self.week, self.week.layout, allowance);
        for &(lesson, time) in &self.chain.lessons {
            let (course, resources) =
                (&layout.courses[layout.lessons[lesson].event], week.resources(lesson));
            for resource in course.kept.iter().map(|&slot| resources[slot]) {
                left += self.price(resource, self.costs[resource]);
                let stays =
                    week.occupant(resource, time).is_some_and(|it| !self.chain.moved.has(it));
                left -=
                    self.penalties[resource][0] * f64::from(stays && layout.is_single[resource]);
            }
            left += course.subjects.iter().map(|&it| self.price(it, self.costs[it])).sum::<f64>();
        }
        left < 0.0
    }

    /// Makes the chain's move if it adds no more than the allowance. `turn` is any random number.
    pub fn attempt(&mut self, allowance: f64, turn: usize) -> bool {
        self.touched.clear();
        self.has_run.clear();
        if !self.move_runs() {
            self.runs.drain(..).for_each(|(event, run)| self.week.runs[event] = run);
            return false;
        }
        self.apply(turn);
        self.effort += self.times.len() + self.diaries.len();
        let is_kept = self.is_within(allowance);
        if is_kept {
            for &(subject, cost) in &self.changes {
                self.total -= std::mem::replace(&mut self.costs[subject], cost);
                self.total += cost;
            }
        } else {
            self.undo();
        }
        self.times.clear();
        self.seats.clear();
        self.runs.clear();
        self.diaries.clear();
        self.changes.clear();
        is_kept
    }

    /// Returns whether each event still has its lessons at different times.
    fn move_runs(&mut self) -> bool {
        let layout = self.week.layout;
        for at in 0..self.chain.lessons.len() {
            let lesson = self.chain.lessons[at].0;
            self.note_run(layout.lessons[lesson].event);
            self.week.runs[layout.lessons[lesson].event]
                .times
                .toggle_if(self.week.times[lesson], true);
        }
        self.chain.lessons.iter().all(|&(lesson, time)| {
            let times = &mut self.week.runs[layout.lessons[lesson].event].times;
            times.toggle_if(time, true);
            times.has(time)
        })
    }

    #[inline]
    fn note_run(&mut self, event: usize) {
        if self.has_run.insert(event) {
            self.runs.push((event, self.week.runs[event]));
        }
    }

    #[inline]
    fn lift(&mut self, lesson: usize) {
        for &resource in self.week.resources(lesson) {
            if self.touched.insert(resource) {
                self.diaries.push((resource, self.week.diaries[resource]));
            }
        }
        self.times.push((lesson, self.week.times[lesson]));
        self.week.count(lesson, -1);
    }

    /// Gives a lifted lesson another resource.
    fn reseat(&mut self, lesson: usize, slot: usize, resource: usize) {
        if self.touched.insert(resource) {
            self.diaries.push((resource, self.week.diaries[resource]));
        }
        let seat = self.week.layout.lessons[lesson].seats + slot;
        self.seats.push((seat, std::mem::replace(&mut self.week.seats[seat], resource)));
    }

    fn apply(&mut self, turn: usize) {
        let layout = self.week.layout;
        for at in 0..self.chain.lessons.len() {
            let (lesson, time) = self.chain.lessons[at];
            self.lift(lesson);
            self.week.times[lesson] = time;
        }
        for at in 0..self.chain.seats.len() {
            let (lesson, slot, resource) = self.chain.seats[at];
            self.reseat(lesson, slot, resource);
        }
        if self.chain.pieces.is_empty() {
            self.chain.lessons.iter().for_each(|it| self.week.count(it.0, 1));
        }
        for at in 0..self.chain.pieces.len() {
            let piece = self.chain.pieces[at].clone();
            for open in layout.courses[piece.event].open.iter().filter(|it| it.is_loose) {
                self.house(&piece, open, turn);
            }
            piece.lessons.for_each(|at| self.week.count(self.chain.lessons[at].0, 1));
        }
        self.runs.iter().for_each(|run| self.week.split(run.0));
    }

    #[inline]
    fn is_free(&self, resource: usize, times: Range<usize>) -> bool {
        let taken = self.week.diaries[resource].busy | self.week.layout.absences[resource];
        (taken & Set::span(times)).is_empty()
    }

    /// Finds a lifted piece a free resource: that of a lesson that it can join, its own, any other, or
    /// one whose holder can do with another.
    fn house(&mut self, piece: &Piece, open: &Opening, turn: usize) {
        let (week, times) = (&self.week, piece.target..piece.target + piece.lessons.len());
        let held = |lesson: usize| week.resources(lesson)[open.slot];
        let is_cut = !week.layout.courses[piece.event].is_rigid;
        let beside = [times.start.wrapping_sub(1), times.end].into_iter();
        let beside = beside.filter(|&it| is_cut && week.runs[piece.event].times.has(it));
        let own = held(self.chain.lessons[piece.lessons.start].0);
        let known = beside.map(|time| held(week.lesson_at(piece.event, time))).chain([own]);
        let free = known.chain(liked(open, turn)).find(|&it| self.is_free(it, times.clone()));
        let found = free.or_else(|| liked(open, turn).find(|&it| self.vacate(it, &times, turn)));
        for at in piece.lessons.clone().filter(|_| found != Some(own)) {
            self.reseat(self.chain.lessons[at].0, open.slot, found.unwrap_or(own));
        }
    }

    /// Frees a resource at some times, if the parts that hold it can do with others.
    fn vacate(&mut self, resource: usize, times: &Range<usize>, turn: usize) -> bool {
        (self.week.layout.absences[resource] & Set::span(times.clone())).is_empty()
            && times.clone().all(|time| {
                !self.week.diaries[resource].busy.has(time)
                    || self.evict(resource, time, turn).is_some()
            })
    }

    /// Gives another resource to the one part that holds this one at a time.
    fn evict(&mut self, resource: usize, time: usize, turn: usize) -> Option<()> {
        let (week, layout) = (&self.week, self.week.layout);
        let lesson = week.occupant(resource, time)?;
        let event = layout.lessons[lesson].event;
        (!self.has_run.has(event)).then_some(())?;
        let mut openings = layout.courses[event].open.iter();
        let open =
            openings.find(|it| it.is_loose && week.resources(lesson)[it.slot] == resource)?;
        let part = week.runs[event].part(time);
        let other = liked(open, turn).find(|&it| self.is_free(it, part.clone()))?;
        self.note_run(event);
        for time in part {
            let lesson = self.week.lesson_at(event, time);
            self.lift(lesson);
            self.reseat(lesson, open.slot, other);
            self.week.count(lesson, 1);
        }
        Some(())
    }

    /// Prices the touched subjects, for as long as the move can still be within the allowance.
    fn is_within(&mut self, allowance: f64) -> bool {
        let (layout, mut left, mut clashes) = (self.week.layout, allowance, 0.0);
        for &(event, _) in &self.runs {
            let subjects =
                layout.courses[event].subjects.iter().filter(|&&it| self.touched.insert(it));
            self.changes.extend(subjects.map(|&it| (it, self.costs[it])));
        }
        for &(resource, before) in self.diaries.iter().filter(|it| it.0 != layout.nobody()) {
            let now = self.week.diaries[resource];
            // Clashes may have moved, which matters where each time is priced apart.
            if now != before || now.clashes > 0 {
                self.changes.push((resource, self.costs[resource]));
                clashes += self.penalties[resource][0]
                    * f64::from(now.clashes)
                    * f64::from(layout.is_single[resource]);
            }
        }
        left += self.changes.iter().map(|&(subject, cost)| self.price(subject, cost)).sum::<f64>();
        left >= clashes
            && (0..self.changes.len()).all(|at| {
                let subject = self.changes[at].0;
                self.changes[at].1 = self.week.cost(subject);
                self.effort += 1;
                left -= self.price(subject, self.changes[at].1);
                left >= 0.0
            })
    }

    fn undo(&mut self) {
        let week = &mut self.week;
        self.times.iter().for_each(|it| week.count(it.0, -1));
        self.seats.iter().rev().for_each(|&(seat, resource)| week.seats[seat] = resource);
        for &(lesson, time) in &self.times {
            week.times[lesson] = time;
            week.count(lesson, 1);
        }
        self.runs.iter().for_each(|&(event, run)| week.runs[event] = run);
    }
}

/// The candidates that cost nothing, from a random one on.
#[inline]
fn liked(open: &Opening, turn: usize) -> impl Iterator<Item = usize> {
    let (before, after) = open.candidates[..open.liked].split_at(turn % open.liked);
    after.iter().chain(before).copied()
}
