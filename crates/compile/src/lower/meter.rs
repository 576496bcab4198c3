//! Holds lowering to its limits, also within one large constraint.
//!
//! Every loop of an encoding writes clauses, so the limits are checked where clauses arrive. When
//! one is passed, the stack is unwound to the start of lowering. No encoding needs code for that,
//! not even those of other crates.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use bytesize::ByteSize;
use slotsat_encodings::{Lit, Sink};
use slotsat_model::RuleId;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};

use super::Target;

/// Bytes for each clause that an encoder builds before it writes any.
const FORESEEN_BYTES: u64 = 48;
/// A long clause takes as much room as one ordinary clause for each so many literals.
const LITERALS_PER_CLAUSE: usize = 16;
/// Literals between two looks at the clock.
const LOOK_EVERY: usize = 1 << 16;

/// Why lowering was left.
enum Stop {
    Full,
    Foreseen(u64),
}

pub(super) struct Meter<'a> {
    target: &'a mut dyn Target,
    clauses: usize,
    literals: usize,
    next_look: usize,
    most: usize,
    budget: Option<&'a Budget>,
    memory: u64,
}

/// Runs `work` on `target`. `None` if it writes more than `most` clauses or outlasts `budget`.
pub(super) fn metered<T>(
    target: &mut dyn Target,
    (most, budget): (usize, Option<&Budget>),
    memory: u64,
    work: impl FnOnce(&mut Meter) -> Result<T>,
) -> Result<Option<T>> {
    let mut meter =
        Meter { target, clauses: 0, literals: 0, next_look: LOOK_EVERY, most, budget, memory };
    let payload = match catch_unwind(AssertUnwindSafe(|| work(&mut meter))) {
        Ok(result) => return result.map(|done| (meter.clauses <= most).then_some(done)),
        Err(payload) => payload,
    };
    match *payload.downcast().unwrap_or_else(|panic| resume_unwind(panic)) {
        Stop::Full => Ok(None),
        Stop::Foreseen(clauses) => Err(Error::TooLarge(format!(
            "one sum would have an estimated {clauses} clauses or more in this encoding and need about {}, but the memory limit is {}\nhelp: choose another encoding with --pb, or raise --memory-limit",
            ByteSize(clauses.saturating_mul(FORESEEN_BYTES)),
            ByteSize(memory),
        ))),
    }
}

/// A program that is built to abort on panics cannot unwind, and lowers to the end.
#[cold]
fn leave(stop: Stop) {
    if cfg!(panic = "unwind") {
        resume_unwind(Box::new(stop));
    }
}

impl Meter<'_> {
    #[inline]
    fn count(&mut self, lits: &[Lit]) {
        self.clauses += 1;
        self.literals += lits.len();
        if self.literals >= self.next_look {
            self.next_look += LOOK_EVERY;
            let size = self.clauses.max(self.literals / LITERALS_PER_CLAUSE);
            if size > self.most || self.budget.is_some_and(Budget::expired) {
                leave(Stop::Full);
            }
        }
    }
}

impl Sink for Meter<'_> {
    fn fresh(&mut self) -> Lit {
        self.target.fresh()
    }

    #[inline]
    fn clause(&mut self, lits: &[Lit]) {
        self.count(lits);
        self.target.clause(lits);
    }

    fn foresee(&mut self, clauses: u64) {
        if clauses.saturating_mul(FORESEEN_BYTES) > self.memory {
            leave(Stop::Foreseen(clauses));
        } else if clauses.is_multiple_of(1024) && self.budget.is_some_and(Budget::expired) {
            leave(Stop::Full);
        }
    }
}

impl Target for Meter<'_> {
    fn drops_rules(&self) -> bool {
        self.target.drops_rules()
    }

    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize) {
        if lits.len() > 1 {
            self.count(lits);
        }
        self.target.soft(lits, weight, level);
    }

    fn rule(&mut self, rule: RuleId) {
        self.target.rule(rule);
    }

    fn takes_sums(&self) -> bool {
        self.target.takes_sums()
    }

    fn linear(&mut self, terms: &[(i128, Lit)], bound: i128, guard: Lit) -> bool {
        self.target.linear(terms, bound, guard)
    }
}
