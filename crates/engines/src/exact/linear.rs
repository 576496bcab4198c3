//! Solution-improving search: ask for a model below the best cost until there is none.
//!
//! After each quick success the next demand asks for more, so that a long way down takes few calls.
//! Such a demand that is refuted raises the lower bound.

use slotsat_compile::lower::merge_groups;
use slotsat_encodings::{Lit, Sum};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::tuning::STRIDE_CONFLICTS;
use crate::common::session::Session;
use crate::common::subproblem::{NEVER, Subproblem};
use crate::sat::{Answer, Purpose};
use crate::{Plan, Progress, Share, Worker, share};

pub(crate) struct LinearSearch<'a> {
    pub session: Session<'a>,
    /// Whether other workers find the first model.
    in_portfolio: bool,
    sum: Option<Sum>,
    /// The costs that are not forbidden yet, heaviest last.
    allowed: Vec<(u64, Lit)>,
    stride: u64,
    /// The target for which the solver's phases were last set.
    followed: u64,
}

impl<'a> LinearSearch<'a> {
    pub fn new(subproblem: Subproblem<'a>, plan: &Plan, in_portfolio: bool) -> Result<Self> {
        let mut allowed = subproblem.formula().costs.clone();
        allowed.sort_by_key(|cost| cost.0);
        let session = Session::new(subproblem, plan, Purpose::Proofs)?;
        Ok(Self { session, in_portfolio, sum: None, allowed, stride: 0, followed: NEVER })
    }

    /// Assumptions that keep the cost at or below `most`, which is below `target`.
    fn demand(&mut self, most: u64, target: u64) -> Vec<Lit> {
        while let Some((_, lit)) = self.allowed.pop_if(|cost| cost.0 >= target) {
            self.session.solver.clause(&[!lit]);
        }
        let sum = self.sum.get_or_insert_with(|| {
            let groups = &self.session.subproblem.formula().groups;
            Sum::weighted(&merge_groups(&self.allowed, groups, &mut *self.session.solver), target)
        });
        sum.at_most(most, &mut *self.session.solver)
    }
}

impl Worker for LinearSearch<'_> {
    fn name(&self) -> Option<&'static str> {
        Some("linear")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let mut gained = !self.session.load(turn);
        while !turn.expired() {
            self.session.trade();
            let (bound, target) =
                (self.session.subproblem.bound(), self.session.subproblem.target());
            if bound >= target {
                self.session.subproblem.raise(bound)?;
                return Ok(Progress::Finished);
            }
            let stride = self.stride.min((target - bound) / 2);
            let most = target - 1 - stride;
            let assumptions = if target == NEVER { Vec::new() } else { self.demand(most, target) };
            if std::mem::replace(&mut self.followed, target) != target && !self.in_portfolio {
                self.session.follow_best();
            }
            let (answer, improved) =
                self.session.solve(&assumptions, (stride > 0).then_some(STRIDE_CONFLICTS), turn)?;
            gained |= improved;
            self.stride = match answer {
                Answer::Satisfiable if target == NEVER => 0,
                Answer::Satisfiable => stride.saturating_mul(2) + 1,
                Answer::Unknown => stride / 8,
                Answer::Unsatisfiable(_) => {
                    self.session.subproblem.raise(most + 1)?;
                    stride / 2
                }
            };
        }
        self.session.trade();
        Ok(Progress::gained_if(gained))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        (!self.in_portfolio || self.session.subproblem.target() != NEVER).then_some(share::LINEAR)
    }
}
