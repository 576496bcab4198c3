//! The worker that asks for a model below the best cost until there is none.
//!
//! It is solution-improving search without an encoding of the objective. That proves most where the
//! costs are few or differ widely, and least where many equal ones must be counted.

use super::solver::{Outcome, Solver};
use super::{Code, GUARD};
use crate::budget::Budget;
use crate::error::Result;
use crate::search::portfolio::subproblem::{NEVER, Subproblem};
use crate::search::{Progress, Share, Worker};
use crate::tuning::learning::PAUSE_CONFLICTS;
use crate::tuning::share;

pub(in crate::search) struct Prover<'a> {
    subproblem: Subproblem<'a>,
    solver: Option<Solver>,
    /// The cost of the model from which the solver's phases were last set.
    followed: u64,
}

impl<'a> Prover<'a> {
    pub fn new(subproblem: Subproblem<'a>) -> Self {
        Self { subproblem, solver: None, followed: NEVER }
    }
}

impl Worker for Prover<'_> {
    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let subproblem = &self.subproblem;
        let solver = self.solver.get_or_insert_with(|| Solver::new(subproblem.formula(), true));
        if let Some((cost, best)) = subproblem.best().filter(|best| best.0 < self.followed) {
            best.lits().for_each(|lit| solver.phases[lit.var() as usize] = lit.index() as Code);
            self.followed = cost;
        }
        let mut gained = false;
        while !turn.expired() {
            let target = subproblem.target();
            let outcome = if target > 0 && solver.open(target - 1) {
                solver.search(GUARD, solver.conflicts + PAUSE_CONFLICTS, None, turn)
            } else {
                Outcome::Refuted
            };
            match outcome {
                Outcome::Model => gained |= subproblem.offer(solver.model())?,
                Outcome::Unknown => {}
                Outcome::Refuted | Outcome::GoalRefuted => {
                    return subproblem.raise(target).map(|()| Progress::Finished);
                }
            }
            solver.pause();
            solver.report(turn);
        }
        Ok(Progress::gained_if(gained))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        (self.subproblem.target() != NEVER).then_some(share::PROVER)
    }
}
