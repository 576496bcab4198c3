//! Annealing at one temperature: the choice of openings, and the weights of the hard rows.
//!
//! A hard row may be broken at a penalty, which lets the search pass between solutions that no
//! single move joins. Each row has a weight of its own. It grows while the row is violated, and
//! sinks back to a floor while it is not.

use fastrand::Rng;

use super::bandit::Arm;
use super::moves::{Mover, Opening};
use super::network::Network;
use super::state::State;
use super::tuning;

/// What one round of moves runs under.
#[derive(Clone, Copy, Debug)]
pub(super) struct Climate {
    pub temperature: f64,
    /// The least penalty for breaking a hard row by one typical term.
    pub floor: f64,
    pub pressure: tuning::Pressure,
}

pub(super) struct Annealer<'a> {
    pub mover: Mover<'a>,
    arms: Vec<Arm>,
    /// The best solution so far, with its cost.
    pub best: Option<(i64, Vec<u32>)>,
    /// The least cost of a solution that its own moves have led to since this was last taken.
    pub reached: Option<i64>,
    /// Before the first solution: the least excess so far, and the values that had it.
    pub closest: (i64, Option<Vec<u32>>),
    /// For each hard row: one over its mean coefficient.
    units: Vec<f32>,
    /// The work done when all rows were last visited, and the decay that has built up since.
    reviewed: u64,
    decay: f32,
    /// How many accepted moves lowered the cost by an amount with each number of binary digits.
    pub gains: [u64; 64],
    pub moves: usize,
}

impl<'a> Annealer<'a> {
    pub fn new(network: &'a Network, rng: Rng) -> Self {
        Self {
            mover: Mover::new(State::new(network), rng),
            arms: Opening::all(network).into_iter().map(Arm::new).collect(),
            best: None,
            reached: None,
            closest: (i64::MAX, None),
            units: network.units(),
            reviewed: 0,
            decay: 0.0,
            gains: [0; 64],
            moves: 0,
        }
    }

    /// Gives every hard row the least weight.
    pub fn level_weights(&mut self, floor: f64) {
        for (hard, unit) in self.mover.state.hard.iter_mut().zip(&self.units) {
            hard.weight = floor as f32 * unit;
        }
    }

    /// Keeps the current assignment if it is the best solution so far.
    #[inline]
    pub fn record(&mut self) {
        let state = &mut self.mover.state;
        if state.excess == 0 && self.best.as_ref().is_none_or(|best| state.cost < best.0) {
            let best = self.best.get_or_insert_default();
            best.0 = state.cost;
            best.1.clone_from(&state.values);
            state.work += state.values.len() as u64 / 32;
        } else if self.best.is_none() && state.excess < self.closest.0 {
            self.closest.0 = state.excess;
            self.closest.1.get_or_insert_default().clone_from(&state.values);
            state.work += state.values.len() as u64 / 32;
        }
    }

    /// Tries about a millisecond's worth of moves.
    pub fn round(&mut self, climate: Climate) {
        self.reweigh(climate);
        self.mover.urgency = climate.pressure.urgency;
        let appeal = |arm: &Arm| arm.rate().powf(tuning::GREED);
        let total: f32 = self.arms.iter().map(appeal).sum();
        let mut arms = std::mem::take(&mut self.arms);
        let (count, mending) = (arms.len() as f32, tuning::MEND * climate.pressure.urgency);
        // Time passes even if no opening applies.
        self.mover.state.work += 1;
        for arm in &mut arms {
            let mut share =
                tuning::EVEN_PART / count + (1.0 - tuning::EVEN_PART) * appeal(arm) / total;
            if self.mover.state.excess > 0 {
                share *= 1.0 - mending;
            }
            if arm.opening == Opening::Mend {
                share += mending;
            }
            self.pull(arm, (share * tuning::ROUND as f32) as u64, climate.temperature);
        }
        self.arms = arms;
    }

    /// Tries moves with one opening for `work`.
    fn pull(&mut self, arm: &mut Arm, work: u64, temperature: f64) {
        let started = self.mover.state.work;
        while self.mover.state.work < started + work && self.mover.can_open(arm.opening) {
            let allowance = -temperature * f64::from((self.mover.rng.f32() + 1e-9).ln());
            let mut reward = 0.0;
            self.moves += 1;
            if self.mover.attempt(arm, allowance) {
                let delta = self.mover.state.delta;
                self.mover.state.commit();
                if delta.energy() < -1e-3 * temperature {
                    reward =
                        (-delta.energy() / temperature).min(10.0).powf(tuning::REWARD_POWER) as f32;
                }
                if delta.cost < 0 && delta.excess == 0 {
                    self.gains[delta.cost.unsigned_abs().ilog2() as usize] += 1;
                }
                self.record();
                if self.mover.state.excess == 0 {
                    self.reached =
                        Some(self.reached.unwrap_or(i64::MAX).min(self.mover.state.cost));
                }
            }
            arm.credit(reward, self.mover.state.work);
        }
        arm.total.work += (self.mover.state.work - started) as f32;
    }

    fn reweigh(&mut self, climate: Climate) {
        let state = &mut self.mover.state;
        state.prune();
        for &row in &state.violated {
            let weight = &mut state.hard[row as usize].weight;
            let floor = climate.floor as f32 * self.units[row as usize];
            *weight += climate.pressure.growth * (*weight * floor).sqrt();
        }
        self.decay += climate.pressure.decay;
        let size = (state.hard.len() + state.soft.len() + state.values.len()) as u64;
        if state.work - self.reviewed < (tuning::REVIEW).max(tuning::REVIEW_SPACING * size) {
            return;
        }
        let keep = (-std::mem::take(&mut self.decay)).exp();
        for (hard, unit) in state.hard.iter_mut().zip(&self.units) {
            hard.weight = (hard.weight * keep).max(climate.floor as f32 * unit);
        }
        state.work += size / 2;
        self.reviewed = state.work;
        self.mover.survey();
        self.arms.iter_mut().for_each(Arm::review);
    }
}
