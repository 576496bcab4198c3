//! Runs several searches on any number of threads by giving them turns.
//!
//! Each search is a [`Worker`] that can be paused. A free thread takes the worker that has had the
//! least time for its share, and a worker's share shrinks while its turns bring nothing.

use std::sync::Mutex;
use std::time::Duration;

use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::Result;

use super::tuning::{MOMENTUM, TURN, TURN_GROWTH};
use crate::{Share, lock, work};

/// What a turn brought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Gained,
    Nothing,
    /// The worker has no more to do.
    Finished,
}

impl Progress {
    pub fn gained_if(gained: bool) -> Self {
        if gained { Self::Gained } else { Self::Nothing }
    }
}

pub trait Worker: Send {
    /// What reports call it. One that only gives turns to other workers has no name.
    fn name(&self) -> Option<&'static str>;

    /// Works until `turn` expires, or stops sooner.
    fn step(&mut self, turn: &Budget) -> Result<Progress>;

    /// `None` while it has nothing to work on.
    fn share(&self, budget: &Budget) -> Option<Share>;

    /// Stops waiting for its time, since no other worker can run. Tells whether that changed anything.
    fn wake(&mut self) -> bool {
        false
    }
}

impl Worker for Box<dyn Worker + '_> {
    fn name(&self) -> Option<&'static str> {
        (**self).name()
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        (**self).step(turn)
    }

    fn share(&self, budget: &Budget) -> Option<Share> {
        (**self).share(budget)
    }

    fn wake(&mut self) -> bool {
        (**self).wake()
    }
}

struct Entry<'a> {
    worker: Box<dyn Worker + 'a>,
    used: f64,
    /// Time used, divided by the share at the time.
    charged: f64,
    /// 1 after a gain, falling towards 0.
    momentum: f64,
}

#[derive(Default)]
struct Pool<'a> {
    waiting: Vec<Entry<'a>>,
    running: usize,
}

#[derive(Default)]
pub struct Portfolio<'a> {
    pool: Mutex<Pool<'a>>,
}

impl<'a> Portfolio<'a> {
    pub fn add(&mut self, worker: impl Worker + 'a) {
        lock(&self.pool).waiting.push(Entry {
            worker: Box::new(worker),
            used: 0.0,
            charged: 0.0,
            momentum: 1.0,
        });
    }

    pub fn is_empty(&self) -> bool {
        lock(&self.pool).waiting.is_empty()
    }

    pub fn run(&self, threads: usize, budget: &Budget) -> Result<()> {
        run_threads(threads, budget, |budget| self.step(budget))
    }

    /// Gives one worker one turn. It is finished when no worker runs, wants to, or can be woken.
    pub fn step(&self, budget: &Budget) -> Result<Progress> {
        let mut pool = lock(&self.pool);
        let share = |Entry { worker, .. }: &Entry| {
            let emphasis = worker.name().map_or(1.0, |name| budget.roster().emphasis(name));
            worker.share(budget).map(|share| share.times(emphasis))
        };
        let shares: Vec<_> = pool.waiting.iter().map(share).collect();
        let willing =
            shares.iter().enumerate().filter_map(|(index, share)| Some((index, (*share)?)));
        let due = |&(index, share): &(usize, Share)| {
            let entry = &pool.waiting[index];
            entry.charged + TURN.least / share.rate(entry.momentum)
        };
        let next = willing.min_by(|a, b| due(a).total_cmp(&due(b)));
        let Some((index, share)) = next else {
            if pool.running == 0 {
                let has_woken = pool.waiting.iter_mut().any(|entry| entry.worker.wake());
                drop(pool);
                return if has_woken { self.step(budget) } else { Ok(Progress::Finished) };
            }
            drop(pool);
            std::thread::sleep(Duration::from_millis(1));
            return Ok(Progress::Nothing);
        };
        // Those that sit out do not get the time back.
        let charged = pool.waiting[index].charged;
        for (other, _) in pool.waiting.iter_mut().zip(shares).filter(|pair| pair.1.is_none()) {
            other.charged = other.charged.max(charged);
        }
        let mut entry = pool.waiting.remove(index);
        pool.running += 1;
        drop(pool);

        let turn = budget.slice(TURN.clamp(TURN_GROWTH * entry.used));
        let (result, spent) = budget.timed(|| {
            let result = match entry.worker.name() {
                Some(name) => budget.credited(name, || entry.worker.step(&turn)),
                None => Some(entry.worker.step(&turn)),
            };
            budget.spend(1, work::TURN);
            result.unwrap_or(Ok(Progress::Finished))
        });
        entry.used += spent;
        entry.momentum =
            if matches!(result, Ok(Progress::Gained)) { 1.0 } else { entry.momentum * MOMENTUM };
        entry.charged += spent / share.rate(entry.momentum);

        let mut pool = lock(&self.pool);
        pool.running -= 1;
        if result? == Progress::Finished {
            drop(pool);
            return Ok(Progress::Nothing);
        }
        let gained = entry.momentum >= 1.0;
        pool.waiting.push(entry);
        Ok(Progress::gained_if(gained))
    }
}

/// Repeats `step` on each thread until one of them finishes, fails or runs out of budget.
pub(crate) fn run_threads(
    threads: usize,
    budget: &Budget,
    step: impl Fn(&Budget) -> Result<Progress> + Sync,
) -> Result<()> {
    struct StopAll(Interrupt);
    impl Drop for StopAll {
        fn drop(&mut self) {
            self.0.trigger();
        }
    }
    let over = Interrupt::new();
    let budget = budget.until(&over);
    let work = || {
        let _stop_all = StopAll(over.clone());
        while !budget.expired() && step(&budget)? != Progress::Finished {}
        Ok(())
    };
    std::thread::scope(|scope| {
        let others: Vec<_> = (1..threads).map(|_| scope.spawn(work)).collect();
        let own = work();
        let joined = others
            .into_iter()
            .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        joined.fold(own, Result::and)
    })
}
