//! How long work may go on.
//!
//! Searches see one clock in seconds. It is the wall clock, or under a work limit a count of the
//! steps that the searches report, so that a run on one thread repeats exactly. Several threads share
//! the work, and the clock shows the part of one, as it would if each had a core.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::time::{Duration, Instant};

use smallvec::{SmallVec, smallvec};

use crate::roster::Roster;

/// Stops a search from another thread. The search then returns its best solution so far.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(#[doc(hidden)] pub Arc<AtomicBool>);

impl Interrupt {
    /// A handle that has not been triggered.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every search that was given this handle, or a clone of it, to stop.
    pub fn trigger(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether [`Interrupt::trigger`] has been called.
    #[must_use]
    pub fn is_triggered(&self) -> bool {
        self.0.load(Relaxed)
    }
}

thread_local! {
    /// The work that this thread has reported, to any clock.
    static OWN_WORK: Cell<u64> = const { Cell::new(0) };
}

#[derive(Debug)]
struct Clock {
    started: Instant,
    wall_limit: Option<Duration>,
    /// Work done, in nominal nanoseconds, if that is what the clock shows.
    work: Option<AtomicU64>,
    /// The work in one second of the clock.
    second: f64,
    /// The moves that annealers have tried, and the nanoseconds of their turns.
    moves: AtomicU64,
    annealed: AtomicU64,
    roster: Roster,
}

/// A stretch of time on the shared clock.
#[derive(Clone, Debug)]
pub struct Budget {
    clock: Arc<Clock>,
    end: f64,
    /// How far [`Budget::overtime`] may go.
    limit: f64,
    interrupts: SmallVec<[Interrupt; 3]>,
    is_annealing: bool,
}

impl Budget {
    pub fn new(
        started: Instant,
        time: Option<Duration>,
        work: Option<f64>,
        interrupt: Interrupt,
    ) -> Self {
        Self::for_threads(1, started, (time, work), interrupt)
    }

    /// The limit on the work is for all threads together.
    pub fn for_threads(
        threads: usize,
        started: Instant,
        (time, work): (Option<Duration>, Option<f64>),
        interrupt: Interrupt,
    ) -> Self {
        let (second, work) = (1e9 * threads as f64, work.map(|work| work / threads as f64));
        let end = work.or(time.map(|time| time.as_secs_f64())).unwrap_or(f64::INFINITY);
        let zero = || AtomicU64::new(0);
        let work = work.map(|_| zero());
        let (moves, annealed, roster) = (zero(), zero(), Roster::new());
        let clock =
            Arc::new(Clock { started, wall_limit: time, work, second, moves, annealed, roster });
        Self { clock, end, limit: end, interrupts: smallvec![interrupt], is_annealing: false }
    }

    pub fn now(&self) -> f64 {
        match &self.clock.work {
            Some(work) => work.load(Relaxed) as f64 / self.clock.second,
            None => self.wall_seconds(),
        }
    }

    pub fn roster(&self) -> &Roster {
        &self.clock.roster
    }

    pub fn wall_seconds(&self) -> f64 {
        self.clock.started.elapsed().as_secs_f64()
    }

    pub fn end(&self) -> f64 {
        self.end
    }

    pub fn remaining(&self) -> f64 {
        (self.end - self.now()).max(0.0)
    }

    /// Reports `steps` steps that take about `nanoseconds` each.
    pub fn spend(&self, steps: usize, nanoseconds: u64) {
        if let Some(work) = &self.clock.work {
            work.fetch_add(steps as u64 * nanoseconds, Relaxed);
            OWN_WORK.set(OWN_WORK.get().wrapping_add(steps as u64 * nanoseconds));
        }
    }

    /// Runs `task`, and tells for how many seconds. Under a work limit, other threads' work is left out.
    pub fn timed<T>(&self, task: impl FnOnce() -> T) -> (T, f64) {
        let (started, before) = (self.now(), OWN_WORK.get());
        let result = task();
        let own = OWN_WORK.get().wrapping_sub(before) as f64 / 1e9;
        (result, if self.counts_work() { own } else { self.now() - started })
    }

    /// Reports moves that take about `nanoseconds` each, for the clock and the statistics.
    pub fn spend_moves(&self, moves: usize, nanoseconds: u64) {
        self.spend(moves, nanoseconds);
        if self.is_annealing {
            self.clock.moves.fetch_add(moves as u64, Relaxed);
        }
    }

    /// Runs an annealer's turn, so that its moves and its time are counted.
    pub fn anneal(&self, turn: impl FnOnce(&Self)) {
        let started = self.now();
        turn(&Self { is_annealing: true, ..self.clone() });
        self.clock.annealed.fetch_add(((self.now() - started) * 1e9) as u64, Relaxed);
    }

    /// The moves that all annealers have tried, and the seconds that they took.
    pub fn annealing(&self) -> (u64, f64) {
        (self.clock.moves.load(Relaxed), self.clock.annealed.load(Relaxed) as f64 / 1e9)
    }

    /// Whether the clock counts work, so that a run must repeat exactly.
    pub fn counts_work(&self) -> bool {
        self.clock.work.is_some()
    }

    pub fn expired(&self) -> bool {
        let past_wall_limit =
            || self.clock.wall_limit.is_some_and(|limit| self.clock.started.elapsed() >= limit);
        self.interrupts.iter().any(Interrupt::is_triggered)
            || self.now() >= self.end
            || self.clock.work.is_some() && past_wall_limit()
    }

    /// The next `seconds` of this budget, as a limit.
    pub fn within(&self, seconds: f64) -> Self {
        let slice = self.slice(seconds);
        Self { limit: slice.end, ..slice }
    }

    /// The next `seconds`, even past the end of a slice, for a step that is useless if cut short.
    pub fn overtime(&self, seconds: f64) -> Self {
        Self { end: self.limit.min(self.now() + seconds), ..self.clone() }
    }

    /// The next `seconds` on the same clock, whatever has ended this budget.
    pub fn anew(&self, seconds: f64) -> Self {
        let end = self.now() + seconds;
        Self { end, limit: end, interrupts: SmallVec::new(), ..self.clone() }
    }

    /// The next `seconds` of this budget, as one turn among others.
    pub fn slice(&self, seconds: f64) -> Self {
        Self { end: self.end.min(self.now() + seconds), ..self.clone() }
    }

    /// This budget, ending also when `interrupt` is triggered.
    pub fn until(&self, interrupt: &Interrupt) -> Self {
        let mut budget = self.clone();
        budget.interrupts.push(interrupt.clone());
        budget
    }
}
