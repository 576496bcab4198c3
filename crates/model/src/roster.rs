//! Which workers a run has had, and for how long.

use std::cell::Cell;
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::budget::Budget;

/// Names the workers to leave out, with commas between them, to measure what they gain.
const WITHOUT: &str = "SLOTSAT_WITHOUT";

thread_local! {
    static CURRENT: Cell<Option<&'static str>> = const { Cell::new(None) };
}

/// All workers of one name.
#[derive(Clone, Debug)]
pub struct Attendance {
    pub name: &'static str,
    pub seconds: f64,
    /// The same on the searches' clock.
    pub clocked: f64,
    /// Why it did not run, or stopped before it could search.
    pub excuse: Option<&'static str>,
}

/// Factors on the shares of time that the workers of some names get.
pub type Emphasis = &'static [(&'static [&'static str], f64)];

#[derive(Debug)]
pub struct Roster {
    emphasis: OnceLock<Emphasis>,
    entries: Mutex<Vec<Attendance>>,
    without: String,
}

impl Roster {
    pub(crate) fn new() -> Self {
        let without = std::env::var(WITHOUT).unwrap_or_default();
        Self { emphasis: OnceLock::new(), entries: Mutex::default(), without }
    }

    /// Only the first call counts.
    pub fn emphasise(&self, emphasis: Emphasis) {
        self.emphasis.get_or_init(|| emphasis);
    }

    pub fn emphasis(&self, name: &str) -> f64 {
        let mut factors = self.emphasis.get().copied().unwrap_or_default().iter();
        factors.find(|factor| factor.0.contains(&name)).map_or(1.0, |factor| factor.1)
    }

    /// The worker whose turn it is on this thread. Those that it runs itself count as part of it.
    pub fn current() -> Option<&'static str> {
        CURRENT.get()
    }

    pub fn entries(&self) -> Vec<Attendance> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn excuse(&self, name: &'static str, reason: &'static str) {
        self.update(name, |entry| entry.excuse = Some(reason));
    }

    fn update(&self, name: &'static str, change: impl FnOnce(&mut Attendance)) {
        let mut entries = self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        let place = entries.iter().position(|entry| entry.name == name).unwrap_or_else(|| {
            entries.push(Attendance { name, seconds: 0.0, clocked: 0.0, excuse: None });
            entries.len() - 1
        });
        change(&mut entries[place]);
    }
}

impl Budget {
    /// Runs `turn` on the account of the worker `name`. `None` if that is left out of the run.
    pub fn credited<T>(&self, name: &'static str, turn: impl FnOnce() -> T) -> Option<T> {
        struct Over;
        impl Drop for Over {
            fn drop(&mut self) {
                CURRENT.set(None);
            }
        }
        if Roster::current().is_some() {
            return Some(turn());
        } else if self.roster().without.split(',').any(|unwanted| unwanted == name) {
            self.roster().excuse(name, "SLOTSAT_WITHOUT names it");
            return None;
        }
        CURRENT.set(Some(name));
        // One that was waiting has its turn after all.
        self.roster().update(name, |entry| _ = entry.excuse.take_if(|_| entry.seconds == 0.0));
        let (_over, started) = (Over, (self.wall_seconds(), self.now()));
        let result = turn();
        self.roster().update(name, |entry| {
            entry.seconds += self.wall_seconds() - started.0;
            entry.clocked += self.now() - started.1;
        });
        Some(result)
    }
}
