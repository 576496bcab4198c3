//! Simulated annealing, for any problem that supplies moves.
//!
//! The temperature falls with the clock, so that one descent fills nearly all of the time. Two short
//! descents before it give an early solution, a forecast for the [`Contest`] and a [`Pace`], and
//! short, cool descents from the best solution use the rest. Each lexicographic level gets descents
//! of its own.
//!
//! All that is planned for one [stretch](crate::stretch) of the run. The long descent of a later
//! stretch takes up the best solution part of the way down, or starts afresh if that has not paid.
//!
//! Where there is more time than one descent can use, iterated descents come before the long one.
//! Each starts from the best solution so far, a little cooler than the last, to keep early luck.

use std::sync::LazyLock;

use fastrand::Rng;
use slotsat_model::Rank;
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::pace::{Pace, Trace};
use super::tuning::{
    CALIBRATION, FOLLOW_FROM, ITERATED_DESCENTS, ITERATED_PART, ITERATED_SKIP, MAIN_PART,
    REHEAT_PART, REHEAT_SKIP, RESTART, RESUMED_SKIP, WARM_START,
};
use crate::{Contest, Incumbent, Progress, Share, Worker, horizon, share};

/// How much a move may add to the cost, drawn by the Metropolis rule.
#[inline]
pub fn allowance(temperature: f64, rng: &mut Rng) -> i64 {
    (-temperature * rng.f64().max(1e-12).ln()) as i64
}

/// Quantiles of the exponential distribution.
static EXPONENTIAL: LazyLock<[f64; 4096]> =
    LazyLock::new(|| std::array::from_fn(|at| -((at as f64 + 0.5) / 4096.0).ln()));

/// The allowance at a temperature of 1, from the lowest twelve of some random `bits`. It is for moves
/// that cost less than a logarithm.
#[inline]
pub fn exponential(bits: usize) -> f64 {
    EXPONENTIAL[bits % EXPONENTIAL.len()]
}

/// Where a descent stands.
#[derive(Clone, Copy)]
pub struct Cooling {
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
pub trait Landscape: Send {
    type Solution: crate::Solution;

    /// The length of a descent beyond which its result depends more on luck than on time, if known.
    fn scout_seconds(&self) -> Option<f64> {
        None
    }

    /// Iterated descents start cooler with this power of their number. With a higher one, more of them
    /// can find another basin, and fewer refine the best.
    fn scouting_power(&self) -> i32 {
        1
    }

    /// Tells that the next `load` starts a descent, and does not go on with one.
    fn begin_descent(&mut self) {}

    /// Starts from a feasible solution, minimising `level` while the levels before it stay as good.
    /// Returns the first and the last temperature.
    fn load(&mut self, solution: &Self::Solution, level: usize) -> (f64, f64);

    /// Tries some milliseconds' worth of moves, and reports them to the budget.
    fn sweep(&mut self, cooling: Cooling, rng: &mut Rng, budget: &Budget);

    /// The cost that moves are judged by.
    fn cost(&self) -> i64;

    /// Whether the walk stands at a solution. Some pass through states that are none.
    fn is_feasible(&self) -> bool {
        true
    }

    fn solution(&self) -> Self::Solution;
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// One of the two short descents before the long one.
    Calibration(usize),
    /// One of the short descents that look for a good basin before the long one, with its number.
    Iterated(usize),
    Long,
    /// One of the full but short descents that replace the long one if neighbourhoods keep up.
    Restart,
    Reheat,
}

struct Descent {
    kind: Kind,
    level: usize,
    start: f64,
    end: f64,
    range: (f64, f64),
    /// The part of the range that is left out at the hot end.
    skip: f64,
    pace: Pace,
    trace: Trace,
    /// The lowest cost at the end of any sweep.
    lowest: i64,
    /// Whether it has improved the incumbent.
    has_gained: bool,
}

/// The times of one stretch.
#[derive(Clone, Copy, Default)]
struct Stretch {
    end: f64,
    /// When the long descents end, and how long a reheat and a restart take.
    main_end: f64,
    short: f64,
    restart: f64,
    /// The number of iterated descents.
    iterated: usize,
    /// Whether short descents have been made in an earlier one.
    is_calibrated: bool,
    /// Whether its long descents leave out the temperatures that would undo the best solution.
    resumes: bool,
}

pub struct Annealer<'a, L: Landscape> {
    landscape: L,
    incumbent: &'a Incumbent<'a, L::Solution>,
    rng: Rng,
    threads: usize,
    heeds_ties: bool,
    /// When the run ends.
    end: f64,
    stretch: Stretch,
    /// The best rank when the stretch began.
    opening: Rank,
    skip: f64,
    descent: Option<Descent>,
    /// The best value of the level after the first short descent.
    calibrated: i128,
    /// The incumbent's rank after the last turn.
    seen: Rank,
    /// Whether it has ever improved the incumbent.
    has_gained: bool,
}

impl<'a, L: Landscape> Annealer<'a, L> {
    /// `warm` tells that the user gave the solution to start from. Each of the `threads` has an annealer.
    pub fn new(
        landscape: L,
        incumbent: &'a Incumbent<'a, L::Solution>,
        warm: bool,
        threads: usize,
        rng: Rng,
        budget: &Budget,
    ) -> Self {
        Self {
            heeds_ties: incumbent.contest.enrol(),
            landscape,
            incumbent,
            rng,
            threads,
            end: budget.end(),
            stretch: Stretch::default(),
            opening: Rank::new(),
            skip: if warm { WARM_START } else { 0.0 },
            descent: None,
            calibrated: 0,
            seen: Rank::new(),
            has_gained: false,
        }
    }

    fn begin_stretch(&mut self, rank: &Rank, now: f64) {
        let (end, is_calibrated) = (horizon(now, self.end), self.descent.is_some());
        let length = (end - now).max(0.0);
        let count =
            self.landscape.scout_seconds().map_or(0.0, |each| ITERATED_PART * length / each);
        let fewest = (ITERATED_DESCENTS.least as f64 / (self.threads as f64).sqrt()).max(2.0);
        self.stretch = Stretch {
            end,
            main_end: now + MAIN_PART * length,
            short: REHEAT_PART * length,
            restart: RESTART * length,
            iterated: if count >= fewest { ITERATED_DESCENTS.most.min(count as usize) } else { 0 },
            is_calibrated,
            resumes: is_calibrated && (*rank < self.opening || !self.stretch.resumes),
        };
        self.opening.clone_from(rank);
    }

    /// The kind and the level of the descent after `last`. The first `proved` levels need none.
    fn successor(
        &self,
        last: Option<(Kind, usize)>,
        levels: usize,
        proved: usize,
    ) -> (Kind, usize) {
        let Stretch { iterated, is_calibrated, .. } = self.stretch;
        let main = if iterated > 0 { Kind::Iterated(0) } else { Kind::Long };
        let first = if is_calibrated { main } else { Kind::Calibration(0) };
        let (kind, level) = match last {
            None => (first, 0),
            Some((Kind::Calibration(0), level)) if level >= proved => (Kind::Calibration(1), level),
            Some((Kind::Calibration(_), level)) if level >= proved => (main, level),
            Some((Kind::Iterated(number), level)) if level >= proved => {
                (if number + 1 < iterated { Kind::Iterated(number + 1) } else { Kind::Long }, level)
            }
            Some((_, level)) if level + 1 < levels => (first, level + 1),
            Some((_, level)) => (Kind::Reheat, level),
        };
        (kind, level.max(proved).min(levels - 1))
    }

    /// The pace of the next descent. Only a descent through all temperatures shows a new one.
    fn pace(&self, level: usize, (hot, cold): (f64, f64)) -> Pace {
        let last = self.descent.as_ref().filter(|last| last.level == level && hot > cold);
        last.map_or_else(Pace::even, |last| {
            last.trace.pace().filter(|_| last.skip <= self.skip).unwrap_or(last.pace)
        })
    }

    fn next_descent(
        &mut self,
        rank: &Rank,
        best: &L::Solution,
        proved: usize,
        now: f64,
    ) -> Descent {
        if let Some(Descent { kind: Kind::Calibration(0), level, .. }) = self.descent {
            self.calibrated = rank[level];
        }
        let mut last = self.descent.as_ref().map(|last| (last.kind, last.level));
        if now >= self.stretch.end || last.is_none() {
            self.begin_stretch(rank, now);
            last = None;
        }
        let (kind, level) = self.successor(last, rank.len(), proved);
        let Stretch { main_end, short, restart, iterated, is_calibrated, .. } = self.stretch;
        // A start that two short descents could not beat has had more time than they.
        self.stretch.resumes |=
            self.skip > 0.0 && matches!(last, Some((Kind::Calibration(1), _))) && !self.has_gained;
        let for_level = (main_end - now).max(0.0) / (rank.len() - level) as f64;
        let contest: &Contest = &self.incumbent.contest;
        let has_gained = self.descent.as_ref().is_some_and(|descent| descent.has_gained);
        let is_tied = match kind {
            Kind::Calibration(0) => {
                contest.begin_race();
                false
            }
            Kind::Calibration(_) | Kind::Iterated(1..) => false,
            Kind::Iterated(0) | Kind::Long
                if is_calibrated && (kind != Kind::Long || iterated == 0) =>
            {
                contest.resume_descent(&rank[..=level], (now, now + for_level))
            }
            // To the contest, iterated descents are part of the long descent.
            Kind::Iterated(0) | Kind::Long => {
                contest.begin_descent(self.calibrated, &rank[..=level], (now, now + for_level))
            }
            _ => contest.end_descent(has_gained),
        };
        let restarts = is_tied && self.heeds_ties && level + 1 == rank.len() && for_level > restart;
        let kind = if restarts { Kind::Restart } else { kind };
        self.landscape.begin_descent();
        let range = self.landscape.load(best, level);
        let pace = self.pace(level, range);
        let power = self.landscape.scouting_power();
        let skipped = |number: usize| {
            let part = number as f64 / iterated.max(1) as f64;
            self.skip.max(pace.depth(0.0, ITERATED_SKIP * part.powi(power)))
        };
        let (seconds, skip) = match kind {
            Kind::Calibration(number) => (CALIBRATION[number] * for_level, self.skip),
            Kind::Iterated(number) => {
                let left = (iterated - number) as f64;
                (
                    for_level / (left + iterated as f64 * (1.0 / ITERATED_PART - 1.0)),
                    skipped(number),
                )
            }
            Kind::Long if self.stretch.resumes => {
                (for_level, skipped(iterated).max(pace.depth(0.0, RESUMED_SKIP)))
            }
            Kind::Long => (for_level, skipped(iterated)),
            Kind::Restart => (restart, self.skip),
            Kind::Reheat => (short, REHEAT_SKIP),
        };
        Descent {
            kind,
            level,
            start: now,
            end: now + seconds,
            range,
            skip,
            pace,
            trace: Trace::new(),
            lowest: i64::MAX,
            has_gained: false,
        }
    }
}

impl<L: Landscape> Worker for Annealer<'_, L> {
    fn name(&self) -> Option<&'static str> {
        Some("annealing")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let Some((rank, best)) = self.incumbent.best() else { return Ok(Progress::Nothing) };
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
                None => self.next_descent(&rank, &best, proved, now),
            };
        let mut found = None;
        turn.anneal(|turn| {
            loop {
                let progress = ((turn.now() - descent.start)
                    / (descent.end - descent.start).max(1e-9))
                .min(1.0);
                let depth = descent.pace.depth(descent.skip, progress);
                self.landscape.sweep(Cooling::between(descent.range, depth), &mut self.rng, turn);
                descent.trace.record(depth, self.landscape.cost());
                if self.landscape.is_feasible() && self.landscape.cost() < descent.lowest {
                    descent.lowest = self.landscape.cost();
                    found = Some(self.landscape.solution());
                }
                if turn.expired() || progress >= 1.0 {
                    break;
                }
            }
        });
        let improved = found.map_or(Ok(false), |solution| self.incumbent.offer(solution))?;
        descent.has_gained |= improved;
        self.has_gained |= improved;
        self.descent = Some(descent);
        self.seen = self.incumbent.best().filter(|_| improved).map_or(rank, |best| best.0);
        Ok(Progress::gained_if(improved))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let contest = &self.incumbent.contest;
        let share = if self.heeds_ties { contest.annealing_share() } else { share::ANNEALING };
        self.incumbent.solved.is_triggered().then_some(share)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::budget;

    /// It has one solution, and asks for iterated descents of so many seconds.
    struct Flat(f64);

    impl Landscape for Flat {
        type Solution = ();

        fn scout_seconds(&self) -> Option<f64> {
            Some(self.0)
        }
        fn load(&mut self, (): &(), _: usize) -> (f64, f64) {
            (2.0, 1.0)
        }
        fn sweep(&mut self, _: Cooling, _: &mut Rng, budget: &Budget) {
            budget.spend(1, 100_000_000);
        }
        fn cost(&self) -> i64 {
            1
        }
        fn solution(&self) {}
    }

    /// The kind of each descent within 100 seconds up to the long one, and the part that it skips.
    fn descents(seconds: f64, threads: usize) -> (Vec<Kind>, Vec<f64>) {
        let (budget, rng) = (budget(100.0), Rng::with_seed(0));
        let incumbent = Incumbent::new(&budget, |(): &()| Ok(Rank::from_slice(&[1])));
        incumbent.offer(()).unwrap();
        let mut annealer = Annealer::new(Flat(seconds), &incumbent, false, threads, rng, &budget);
        let made = std::iter::from_fn(|| {
            annealer.step(&budget).unwrap();
            annealer.descent.as_ref().map(|descent| (descent.kind, descent.skip))
        });
        made.take(30).take_while(|descent| descent.0 != Kind::Reheat).unzip()
    }

    #[test]
    fn with_a_far_limit_or_none_a_long_descent_ends_in_every_stretch() {
        for limit in [3000.0, f64::INFINITY] {
            let (budget, rng) = (budget(limit), Rng::with_seed(0));
            let incumbent = Incumbent::new(&budget, |(): &()| Ok(Rank::from_slice(&[1])));
            incumbent.offer(()).unwrap();
            let mut annealer = Annealer::new(Flat(1e9), &incumbent, false, 1, rng, &budget);
            let mut long = Vec::new();
            while budget.now() < 300.0 {
                annealer.step(&budget).unwrap();
                let descent = annealer.descent.as_ref().filter(|it| it.kind == Kind::Long);
                long.extend(descent.map(|descent| (descent.end, descent.skip > 0.0)));
            }
            assert!(
                long[0].0 < 3.0 && long.windows(2).all(|it| it[1].0 < 2.0 * it[0].0),
                "{long:?}"
            );
            // Nothing is ever gained, so it takes up the best solution and starts afresh in turns.
            assert!(long.windows(2).all(|pair| pair[0].1 != pair[1].1), "{long:?}");
        }
    }

    #[test]
    fn iterated_descents_come_before_the_long_one_and_more_threads_need_fewer() {
        let cases = [(1.0, 1, 20), (17.0, 1, 4), (20.0, 1, 0), (20.0, 2, 3), (30.0, 2, 0)];
        for (seconds, threads, count) in cases.into_iter().chain([(30.0, 4, 2), (40.0, 64, 0)]) {
            let (kinds, skips) = descents(seconds, threads);
            let short = (0..2).map(Kind::Calibration).chain((0..count).map(Kind::Iterated));
            assert_eq!(kinds, short.chain([Kind::Long]).collect::<Vec<_>>(), "{seconds} {threads}");
            assert!(skips[2..].is_sorted_by(|hotter, cooler| hotter < cooler), "{skips:?}");
        }
    }
}
