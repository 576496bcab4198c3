//! Simulated annealing, for any problem that supplies moves.
//!
//! The temperature falls geometrically with the clock, so that one descent fills nearly all of the
//! time. Short, cool descents from the best solution use the rest. Lexicographic levels get a
//! descent each.

use fastrand::Rng;

use crate::budget::Budget;
use crate::error::Result;
use crate::model::Rank;
use crate::search::{Incumbent, Progress, Share, Worker};

/// The part of the time that the long descents take.
const MAIN_PART: f64 = 0.94;
/// The part of the time that each short descent takes, and how far down the range of temperatures
/// it starts.
const REHEAT: (f64, f64) = (0.03, 0.7);
/// How far down a descent starts when the user gave the solution to start from.
const WARM_START: f64 = 0.4;
/// From this far into a descent, it moves to a better solution that another search has found.
const FOLLOW_FROM: f64 = 0.6;

/// How much a move may add to the cost, drawn by the Metropolis rule.
#[inline]
pub(crate) fn allowance(temperature: f64, rng: &mut Rng) -> i64 {
    (-temperature * rng.f64().max(1e-12).ln()) as i64
}

/// A solution that can be changed move by move.
pub(crate) trait Landscape: Send {
    type Solution;

    /// Starts from a feasible solution, minimising `level` while the levels before it stay as good.
    /// Returns the first and the last temperature.
    fn load(&mut self, solution: &Self::Solution, level: usize) -> (f64, f64);

    /// Tries some milliseconds' worth of moves, and reports them to the budget.
    fn sweep(&mut self, temperature: f64, rng: &mut Rng, budget: &Budget);

    /// The cost that moves are judged by.
    fn cost(&self) -> i64;

    fn solution(&self) -> Self::Solution;
}

struct Descent {
    level: usize,
    start: f64,
    end: f64,
    hot: f64,
    cold: f64,
    /// The lowest cost at the end of any sweep.
    lowest: i64,
}

pub(crate) struct Annealer<'a, L: Landscape> {
    landscape: L,
    incumbent: &'a Incumbent<'a, L::Solution>,
    rng: Rng,
    /// When the long descents end, and how long a short one takes.
    main_end: f64,
    short: f64,
    skip: f64,
    descent: Option<Descent>,
    /// The incumbent's rank after the last turn.
    seen: Rank,
}

impl<'a, L: Landscape> Annealer<'a, L> {
    pub fn new(
        landscape: L,
        incumbent: &'a Incumbent<'a, L::Solution>,
        warm: bool,
        rng: Rng,
        budget: &Budget,
    ) -> Self {
        Self {
            landscape,
            incumbent,
            rng,
            main_end: budget.now() + MAIN_PART * budget.remaining(),
            short: REHEAT.0 * budget.remaining(),
            skip: if warm { WARM_START } else { 0.0 },
            descent: None,
            seen: Rank::new(),
        }
    }

    fn next_descent(&mut self, rank: &Rank, best: &L::Solution, now: f64) -> Descent {
        let next = self.descent.as_ref().map_or(0, |last| last.level + 1);
        let level = next.min(rank.len() - 1);
        let (seconds, skip) = match rank.len().saturating_sub(next) {
            0 => (self.short, REHEAT.1),
            left => ((self.main_end - now).max(0.0) / left as f64, self.skip),
        };
        let (hot, cold) = self.landscape.load(best, level);
        Descent {
            level,
            start: now,
            end: now + seconds,
            hot: hot * (cold / hot).powf(skip),
            cold,
            lowest: i64::MAX,
        }
    }
}

impl<L: Landscape<Solution: Send + Sync>> Worker for Annealer<'_, L> {
    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let Some((rank, best)) = self.incumbent.best() else { return Ok(Progress::Finished) };
        let proved = self.incumbent.read(|known| {
            known.bound.iter().zip(&rank).take_while(|(bound, value)| bound >= value).count()
        });
        let now = turn.now();
        let mut descent =
            match self.descent.take_if(|descent| now < descent.end && descent.level >= proved) {
                Some(descent) => {
                    if rank < self.seen
                        && now > descent.start + FOLLOW_FROM * (descent.end - descent.start)
                    {
                        self.landscape.load(&best, descent.level);
                    }
                    descent
                }
                None => self.next_descent(&rank, &best, now),
            };
        let mut found = None;
        loop {
            let progress =
                ((turn.now() - descent.start) / (descent.end - descent.start).max(1e-9)).min(1.0);
            self.landscape.sweep(
                descent.hot * (descent.cold / descent.hot).powf(progress),
                &mut self.rng,
                turn,
            );
            if self.landscape.cost() < descent.lowest {
                descent.lowest = self.landscape.cost();
                found = Some(self.landscape.solution());
            }
            if turn.expired() || progress >= 1.0 {
                break;
            }
        }
        self.descent = Some(descent);
        let improved = found.map_or(Ok(false), |solution| self.incumbent.offer(solution))?;
        self.seen = self.incumbent.best().filter(|_| improved).map_or(rank, |best| best.0);
        Ok(Progress::gained_if(improved))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        Some(Share { gaining: 10.0, stalled: 10.0 })
    }
}
