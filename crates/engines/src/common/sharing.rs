//! Short clauses that the provers of one formula pass to each other.
//!
//! Each holds in every model that keeps the breakers of symmetry and costs less than the target. The
//! target only falls, so a clause stays valid. A solver that assumes anything else must not take part.

use std::collections::VecDeque;
use std::hash::BuildHasher;
use std::sync::{Arc, Mutex};

use rustc_hash::{FxBuildHasher, FxHashSet};
use slotsat_encodings::Lit;

use super::formula::Formula;
use super::tuning::{KEPT_CLAUSES, SHARED_PER_TURN};
use crate::lock;

#[derive(Default)]
struct Recent {
    /// Each with the member that gave it.
    clauses: VecDeque<(usize, Vec<Lit>)>,
    hashes: FxHashSet<u64>,
    /// How many came before them.
    dropped: usize,
    members: usize,
}

#[derive(Default)]
pub(crate) struct ClausePool(Arc<Mutex<Recent>>);

pub(crate) struct Member {
    recent: Arc<Mutex<Recent>>,
    number: usize,
    /// The formula's. Later variables mean something else in each solver.
    variables: u32,
    read: usize,
    /// How many more clauses of three or more literals it takes. A solver never forgets them.
    room: usize,
}

impl ClausePool {
    pub fn join(&self, formula: &Formula) -> Member {
        let mut recent = lock(&self.0);
        recent.members += 1;
        let (variables, room) = (formula.variables(), formula.hard.len().max(KEPT_CLAUSES));
        Member { recent: self.0.clone(), number: recent.members, variables, read: 0, room }
    }
}

impl Member {
    /// Hands in the units of `learnt`, and the shortest of the others.
    pub fn give(&self, mut learnt: Vec<Vec<Lit>>) {
        learnt.retain(|clause| clause.iter().all(|lit| lit.var() <= self.variables));
        learnt.sort_by_key(Vec::len);
        learnt.truncate(learnt.partition_point(|clause| clause.len() <= 1) + SHARED_PER_TURN);
        let recent = &mut *lock(&self.recent);
        for mut clause in learnt {
            clause.sort_unstable();
            if recent.hashes.insert(FxBuildHasher.hash_one(&clause)) {
                recent.clauses.push_back((self.number, clause));
            }
        }
        let surplus = recent.clauses.len().saturating_sub(KEPT_CLAUSES);
        for (_, clause) in recent.clauses.drain(..surplus) {
            recent.hashes.remove(&FxBuildHasher.hash_one(&clause));
        }
        recent.dropped += surplus;
    }

    /// What the others have handed in since the last call.
    pub fn take(&mut self) -> Vec<Vec<Lit>> {
        let recent = lock(&self.recent);
        let mut taken = Vec::new();
        for (giver, clause) in recent.clauses.range(self.read.saturating_sub(recent.dropped)..) {
            let is_long = clause.len() > 2;
            if *giver != self.number && (!is_long || self.room > 0) {
                self.room -= usize::from(is_long);
                taken.push(clause.clone());
            }
        }
        self.read = recent.dropped + recent.clauses.len();
        taken
    }
}
