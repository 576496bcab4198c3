//! A random walk through seasons that may break hard constraints or have gaps.

use std::sync::LazyLock;

use fastrand::Rng;

use super::gaps::Gaps;
use super::instance::Instance;
use super::moves;
use super::solution::Game;
use super::tally::{Move, Tally};
use crate::budget::Budget;
use crate::tuning::seasons::{ROUND, SWAPS};
use crate::tuning::work;

/// The weight of a hard constraint at first, in units that leave room for small steps.
pub(super) const UNIT: i64 = 10_000;

/// Quantiles of the exponential distribution: a logarithm would cost more than most moves.
static LUCK: LazyLock<[f64; 4096]> =
    LazyLock::new(|| std::array::from_fn(|at| -((at as f64 + 0.5) / 4096.0).ln()));

/// How much a move may add to the cost.
#[inline]
fn allowance(temperature: f64, rng: &mut Rng) -> i64 {
    (temperature * LUCK[rng.usize(..LUCK.len())]) as i64
}

pub(super) struct Walk {
    phased: bool,
    pub tally: Tally,
    pub gaps: Gaps,
    games: Move,
    /// Whether the round under way has met a feasible season.
    met: bool,
    /// The cheapest feasible season met, with its cost.
    pub best: Option<(i64, Vec<Game>)>,
}

impl Walk {
    /// `scales` weighs each type of soft constraint. Hard ones start at `weight`.
    pub fn new(instance: &Instance, games: &[Game], scales: &[i64], weight: i64) -> Self {
        let mut walk = Self {
            phased: instance.phased,
            tally: Tally::new(instance, games, scales, weight),
            gaps: Gaps::new(instance.teams.len(), instance.phased),
            games: Vec::new(),
            best: None,
            met: false,
        };
        walk.note();
        walk
    }

    fn note(&mut self) {
        let is_feasible = self.gaps.is_empty() && self.tally.violations == 0;
        self.met |= is_feasible;
        if is_feasible && self.best.as_ref().is_none_or(|best| self.tally.cost < best.0) {
            self.best = Some((self.tally.cost, self.tally.games()));
        }
    }

    fn attempt(&mut self, temperature: f64, rng: &mut Rng) {
        if !self.games.is_empty() && self.tally.attempt(&self.games, allowance(temperature, rng)) {
            self.note();
        }
    }

    /// Tries standard moves, with `trades` trades of opponents before each. See [`Gaps::attempt`] for
    /// `margin`. Says whether it met a feasible season.
    pub fn round(
        &mut self,
        temperature: f64,
        (trades, margin): (usize, i64),
        rng: &mut Rng,
        budget: &Budget,
    ) -> bool {
        self.met = false;
        self.note();
        for _ in 0..ROUND {
            for _ in 0..trades {
                let limits = (allowance(temperature, rng), margin);
                if self.gaps.attempt(&mut self.tally, limits, rng, &mut self.games) {
                    self.note();
                }
            }
            moves::draw(&self.tally, self.phased, self.gaps.is_empty(), rng, &mut self.games);
            self.attempt(temperature, rng);
        }
        budget.spend(ROUND, work::GAME_MOVE + work::GAME_TRADE * trades as u64);
        self.met
    }

    /// Tries only swaps of whole teams, which keep the patterns of venues. There must be no gaps.
    pub fn sort(&mut self, temperature: f64, rng: &mut Rng, budget: &Budget) {
        for _ in 0..SWAPS {
            moves::draw_teams(&self.tally, rng, &mut self.games);
            self.attempt(temperature, rng);
        }
        budget.spend(SWAPS, work::TEAM_SWAP);
    }
}
