//! The worker that asks for a model below the best cost until there is none.
//!
//! It is solution-improving search without an encoding of the objective. That proves most where the
//! costs are few or differ widely, and least where many equal ones must be counted.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use slotsat_compile::formats::proof::{Id, Proof};
use slotsat_encodings::Lit;
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::solver::{Outcome, Solver};
use super::{Code, GUARD};
use crate::common::sharing::{ClausePool, Member};
use crate::common::subproblem::{NEVER, Subproblem};
use crate::common::tuning::SHARED_LENGTH;
use crate::{Progress, Share, Worker, share};

pub(crate) struct NativeLinear<'a> {
    subproblem: Subproblem<'a>,
    solver: Option<Solver>,
    /// The cost of the model from which the solver's phases were last set.
    followed: u64,
    log: Option<Log>,
    member: Option<Member>,
}

fn theirs(lit: Code) -> Lit {
    Lit::positive(lit / 2).with_sign(lit & 1 == 0)
}

/// The short clauses that it has learnt since the last call. The guard is true for them, since the
/// bound is the target.
fn take_learnt(solver: &mut Solver) -> impl Iterator<Item = Vec<Lit>> + use<> {
    let journal = solver.clauses.journal.replace(Vec::new()).unwrap_or_default();
    let short =
        journal.into_iter().filter(|(is_learnt, lits)| *is_learnt && lits.len() <= SHARED_LENGTH);
    short.map(|(_, lits)| lits.into_iter().filter(|&lit| lit != GUARD ^ 1).map(theirs).collect())
}

/// Copies what the solver learns into a proof. There the guard is true, since the bound is the
/// proof's own demand for a better solution.
struct Log {
    proof: Arc<Proof>,
    learnt: FxHashMap<Vec<Code>, Id>,
    /// The literals of level 0 that are logged. Their reasons may be dropped.
    facts: usize,
}

impl Log {
    fn catch_up(&mut self, solver: &mut Solver) {
        let journal = solver.clauses.journal.replace(Vec::new()).unwrap_or_default();
        let facts =
            &solver.trail[..solver.levels.first().map_or(solver.trail.len(), |it| it.start)];
        let mut dropped = Vec::new();
        for (is_learnt, mut lits) in journal {
            lits.retain(|&lit| lit != GUARD ^ 1);
            lits.sort_unstable();
            if is_learnt {
                let id = self.proof.implied(lits.iter().copied().map(theirs));
                // A clause that was learnt twice stays for good.
                if self.learnt.remove(&lits).is_none() {
                    self.learnt.insert(lits, id);
                }
            } else {
                dropped.extend(self.learnt.remove(&lits));
            }
        }
        for fact in &facts[std::mem::replace(&mut self.facts, facts.len())..] {
            self.proof.implied([theirs(*fact)]);
        }
        for id in dropped {
            self.proof.delete(id);
        }
    }
}

impl<'a> NativeLinear<'a> {
    pub fn new(subproblem: Subproblem<'a>) -> Self {
        Self { subproblem, solver: None, followed: NEVER, log: None, member: None }
    }

    /// Has it pass short clauses to the other members of `pool`, and take theirs.
    pub fn share_with(&mut self, pool: &ClausePool) {
        self.member = Some(pool.join(self.subproblem.formula()));
    }

    pub fn logging(subproblem: Subproblem<'a>, proof: Arc<Proof>) -> Self {
        let log = Log { proof, learnt: FxHashMap::default(), facts: 0 };
        Self { log: Some(log), ..Self::new(subproblem) }
    }
}

impl Worker for NativeLinear<'_> {
    fn name(&self) -> Option<&'static str> {
        Some("native-linear")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let subproblem = &self.subproblem;
        let solver = self.solver.get_or_insert_with(|| Solver::new(subproblem.formula(), true));
        if let Some((cost, best)) = subproblem.best().filter(|best| best.0 < self.followed) {
            best.lits().for_each(|lit| solver.phases[lit.var() as usize] = lit.index() as Code);
            self.followed = cost;
        }
        let (mut gained, mut learnt) = (false, Vec::new());
        self.member.iter_mut().flat_map(Member::take).for_each(|clause| solver.import(&clause));
        while !turn.expired() {
            self.log.iter_mut().for_each(|log| log.catch_up(solver));
            let target = subproblem.target();
            let outcome =
                if target > 0 { solver.search_within(target - 1, turn) } else { Outcome::Refuted };
            self.log.iter_mut().for_each(|log| log.catch_up(solver));
            match outcome {
                Outcome::Model => gained |= subproblem.offer(solver.model())?,
                Outcome::Unknown => {}
                Outcome::Refuted | Outcome::GoalRefuted => {
                    self.log.iter().for_each(|log| log.proof.refute());
                    return subproblem.raise(target).map(|()| Progress::Finished);
                }
            }
            solver.pause();
            solver.report(turn);
            if self.member.is_some() {
                learnt.extend(take_learnt(solver));
            }
        }
        if let Some(member) = &self.member {
            member.give(learnt);
        }
        Ok(Progress::gained_if(gained))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        (self.subproblem.target() != NEVER || self.log.is_some()).then_some(share::NATIVE_LINEAR)
    }
}
