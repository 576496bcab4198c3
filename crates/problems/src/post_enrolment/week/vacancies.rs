//! Moves that push events out of the timetable, and bring them back.
//!
//! In a dense timetable nearly every chain runs into a rule, and the search freezes long before it is
//! cold. An event that is out leaves room for others to move. It pays a penalty, which is steered so
//! that a few events are out while the descent is hot, and none at its end.

use fastrand::Rng;
use slotsat_model::collections::ones;

use super::kempe::Chains;
use super::tuning::vacancies as tuning;
use super::{NOBODY, SLOTS, Week};

#[derive(Default)]
pub(super) struct Vacancies {
    /// The events that are out.
    pub events: Vec<usize>,
    /// By event: its penalty at a `rate` of 1, at first and now. It grows while the event is out.
    base: Vec<f64>,
    weights: Vec<f64>,
    rate: f64,
    /// At the last sweep.
    progress: Option<f64>,
}

/// From 0 where the last event must be back to 1 at the end of the descent.
pub(super) fn past_deadline(progress: f64) -> f64 {
    (progress - tuning::DEADLINE).max(0.0) / (1.0 - tuning::DEADLINE)
}

impl Vacancies {
    /// `typical` is the mean number of an event's students.
    pub fn new(week: &Week, typical: f64) -> Self {
        let size = |groups: &[usize]| groups.iter().map(|&group| week.groups[group]).sum::<i64>();
        let base = week.events.iter().map(|it| size(&it.groups) as f64 + tuning::EVEN * typical);
        let base: Vec<f64> = base.collect();
        Self {
            events: Vec::new(),
            weights: base.clone(),
            base,
            rate: tuning::FIRST_RATE,
            progress: None,
        }
    }

    fn penalty(&self, event: usize) -> f64 {
        self.rate * self.weights[event]
    }

    /// Steers the penalties after a sweep, at `progress` of the descent.
    pub fn revise(&mut self, progress: f64) {
        let passed = self.progress.replace(progress).map_or(0.0, |before| progress - before);
        let quota = tuning::QUOTA * self.base.len() as f64 * (1.0 - progress / tuning::DEADLINE);
        let step = tuning::STEP.clamp(tuning::STEPS * passed);
        if self.events.len() as f64 > quota.max(0.0) {
            self.rate = tuning::RATE.clamp(self.rate * step.exp());
        } else if quota > 0.0 {
            self.rate = tuning::RATE.clamp(self.rate / step.exp());
        }
        for &event in &self.events {
            self.weights[event] += tuning::GROWTH * self.base[event];
        }
        for (weight, base) in self.weights.iter_mut().zip(&self.base) {
            *weight -= tuning::DECAY * (*weight - base);
        }
    }
}

impl Chains<'_> {
    /// Lists in `chain` what must go for `event` to be in `target`, if that is no more than `most`
    /// events, and seats it in `scratch`.
    fn make_way(&mut self, event: usize, target: usize, most: usize, rng: &mut Rng) -> Option<()> {
        let (grid, week) = (&self.grid, self.grid.week);
        let offends = |&&(other, later): &&(usize, bool)| {
            ![NOBODY, target].contains(&grid.slots[other]) && (grid.slots[other] > target) != later
        };
        self.chain.clear();
        self.chain.extend(grid.rivals(event, target));
        self.chain.extend(week.events[event].order.iter().filter(offends).map(|entry| entry.0));
        (self.chain.len() <= most).then_some(())?;
        let stays = |&other: &usize| if self.chain.contains(&other) { NOBODY } else { other };
        self.scratch.clear();
        self.scratch.extend(grid.rooms(target).iter().map(stays));
        let mut tried = 0;
        if !week.seat(event, &mut self.scratch, &mut tried) {
            (self.chain.len() < most && tried != 0).then_some(())?;
            let room = ones(tried).nth(rng.usize(..tried.count_ones() as usize))?;
            self.chain.push(std::mem::replace(&mut self.scratch[room], NOBODY));
            week.seat(event, &mut self.scratch, &mut 0).then_some(())?;
        }
        Some(())
    }

    /// Puts an event in a random slot, and those that are in its way out.
    pub(super) fn displace(&mut self, event: usize, temperature: f64, rng: &mut Rng) -> Option<()> {
        let (week, source) = (self.grid.week, self.grid.slots[event]);
        let (target, most) = (rng.usize(..SLOTS), 1 + usize::from(source == NOBODY));
        let is_open = source != target && week.events[event].open[target];
        (is_open && usize::from(self.grid.clashes(event, target)) <= most).then_some(())?;
        self.make_way(event, target, most, rng)?;
        let penalty = |&event: &usize| self.vacancies.penalty(event);
        let mut allowance =
            -temperature * rng.f64().ln() - self.chain.iter().map(penalty).sum::<f64>();
        allowance += if source == NOBODY { penalty(&event) } else { 0.0 };
        // A move seldom saves so much.
        (allowance > -self.vacancies.base[event]).then_some(())?;
        let change = self.toggle_all(event, target);
        if change as f64 > allowance {
            self.toggle_all(event, target);
            return None;
        }
        self.cost += change;
        self.vacancies.events.retain(|&other| other != event);
        self.vacancies.events.extend(&self.chain);
        for &gone in &self.chain {
            self.grid.unseat(gone);
            self.grid.shift(gone, NOBODY);
        }
        self.grid.unseat(event);
        self.grid.shift(event, target);
        self.grid.rooms_mut(target).copy_from_slice(&self.scratch);
        Some(())
    }

    /// Tells the students of such a move, or takes that back. Returns the change in their costs.
    fn toggle_all(&mut self, event: usize, target: usize) -> i64 {
        let mut change = self.toggle(event, target);
        for index in 0..=self.chain.len() {
            let moved = self.chain.get(index).copied().unwrap_or(event);
            if self.grid.slots[moved] != NOBODY {
                change += self.toggle(moved, self.grid.slots[moved]);
            }
        }
        change
    }
}
