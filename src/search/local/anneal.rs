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
use crate::tuning::annealing::{FOLLOW_FROM, MAIN_PART, REHEAT, WARM_START};
use crate::tuning::share;

/// How much a move may add to the cost, drawn by the Metropolis rule.
#[inline]
pub(crate) fn allowance(temperature: f64, rng: &mut Rng) -> i64 {
    (-temperature * rng.f64().max(1e-12).ln()) as i64
}

/// Where a descent stands.
#[derive(Clone, Copy)]
pub(crate) struct Cooling {
    pub temperature: f64,
    /// From 0 at the first temperature to 1 at the last.
    pub progress: f64,
}

impl Cooling {
    /// The point `progress` of the way from the first temperature to the last.
    pub fn between((hot, cold): (f64, f64), progress: f64) -> Self {
        Self { temperature: hot * (cold / hot).powf(progress), progress }
    }
}

/// A solution that can be changed move by move.
pub(crate) trait Landscape: Send {
    type Solution;

    /// Starts from a feasible solution, minimising `level` while the levels before it stay as good.
    /// Returns the first and the last temperature.
    fn load(&mut self, solution: &Self::Solution, level: usize) -> (f64, f64);

    /// Tries some milliseconds' worth of moves, and reports them to the budget.
    fn sweep(&mut self, cooling: Cooling, rng: &mut Rng, budget: &Budget);

    /// The cost that moves are judged by.
    fn cost(&self) -> i64;

    fn solution(&self) -> Self::Solution;
}

struct Descent {
    level: usize,
    start: f64,
    end: f64,
    range: (f64, f64),
    /// The part of the range that is left out at the hot end.
    skip: f64,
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
        let range = self.landscape.load(best, level);
        Descent { level, start: now, end: now + seconds, range, skip, lowest: i64::MAX }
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
                Cooling::between(descent.range, descent.skip + progress * (1.0 - descent.skip)),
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
        Some(share::ANNEALING)
    }
}
