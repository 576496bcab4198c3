//! A first model from hints, then better ones near it.
//!
//! The hints are assumed, and those in each core are dropped until a model exists. From then on the
//! solver's phases follow the best model while the costs that it pays are assumed away one by one,
//! heavy ones first (Nadel, "Anytime Weighted MaxSAT with Improved Polarity Selection and
//! Bit-Vector Optimization").

use fastrand::Rng;
use rustc_hash::FxHashSet;
use slotsat_encodings::Lit;

use crate::budget::Budget;
use crate::error::Result;
use crate::model::Assignment;
use crate::sat::{Answer, Purpose};
use crate::search::portfolio::session::Session;
use crate::search::portfolio::subproblem::{NEVER, Subproblem};
use crate::search::{Plan, Progress, Share, Worker};
use crate::tuning::local::{HINT_CONFLICTS, POLISH_CONFLICTS};
use crate::tuning::share;
use crate::tuning::work;

pub(in crate::search) struct Polish<'a> {
    session: Session<'a>,
    rng: Rng,
    /// Whether it goes on after the first model.
    improves: bool,
    /// The hints still believed; `None` before the start.
    hints: Option<Vec<Lit>>,
    pass: Option<Pass>,
}

/// One walk through the costs.
struct Pass {
    /// Next last.
    queue: Vec<Lit>,
    /// The costs so far that stay avoided.
    avoided: Vec<Lit>,
    current: Assignment,
    /// The best cost when the phases were last set.
    followed: u64,
}

impl<'a> Polish<'a> {
    pub fn new(subproblem: Subproblem<'a>, plan: &Plan, improves: bool) -> Result<Self> {
        let is_guided = !subproblem.formula().hints.is_empty();
        Ok(Self {
            session: Session::new(
                subproblem,
                plan,
                if is_guided { Purpose::Models } else { Purpose::Unguided },
            )?,
            rng: plan.rng(2),
            improves,
            hints: None,
            pass: None,
        })
    }

    fn repair(&mut self, turn: &Budget) -> Result<()> {
        let session = &mut self.session;
        let hints = self.hints.get_or_insert_with(|| {
            let hints = session.subproblem.formula().hints.clone();
            for &hint in &hints {
                session.solver.prefer(hint);
            }
            hints
        });
        let (conflicts, budget) = if hints.is_empty() {
            (None, turn.clone())
        } else {
            (Some(HINT_CONFLICTS), turn.overtime(2.0))
        };
        match session.solve(hints, conflicts, &budget)?.0 {
            Answer::Satisfiable => {}
            Answer::Unknown => hints.retain(|_| self.rng.u8(..10) > 0),
            Answer::Unsatisfiable(core) if core.is_empty() => session.subproblem.raise(NEVER)?,
            Answer::Unsatisfiable(core) => {
                let core: FxHashSet<Lit> = core.into_iter().collect();
                hints.retain(|hint| !core.contains(hint));
            }
        }
        Ok(())
    }

    fn improve(&mut self, (cost, best): (u64, &Assignment), turn: &Budget) -> Result<bool> {
        let session = &mut self.session;
        let pass = self.pass.get_or_insert_with(|| {
            let noisy = |&(weight, lit): &(u64, Lit)| (weight as f64 * (0.2 + self.rng.f64()), lit);
            let mut order: Vec<_> = session.subproblem.formula().costs.iter().map(noisy).collect();
            order.sort_by(|a, b| a.0.total_cmp(&b.0));
            let queue = order.into_iter().map(|cost| cost.1).collect();
            Pass { queue, avoided: Vec::new(), current: best.clone(), followed: NEVER }
        });
        if std::mem::replace(&mut pass.followed, cost) != cost {
            session.follow_best();
        }
        while let Some(lit) = pass.queue.pop() {
            pass.avoided.push(!lit);
            if pass.current.holds(lit) {
                let (answer, improved) =
                    session.solve(&pass.avoided, Some(POLISH_CONFLICTS), &turn.overtime(1.0))?;
                if answer == Answer::Satisfiable {
                    pass.current = session.solver.model(best.variables());
                } else {
                    pass.avoided.pop();
                }
                return Ok(improved);
            }
        }
        self.pass = None;
        turn.spend(best.variables() as usize + 1, work::POLISH_VARIABLE);
        Ok(false)
    }
}

impl Worker for Polish<'_> {
    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let mut gained = !self.session.load(turn);
        while !turn.expired() {
            match self.session.subproblem.best() {
                None => {
                    self.repair(turn)?;
                    // The other searches were waiting for this.
                    if self.improves && self.session.subproblem.best().is_some() {
                        return Ok(Progress::Gained);
                    }
                }
                Some(_) if !self.improves => return Ok(Progress::Finished),
                Some((cost, best)) => gained |= self.improve((cost, &best), turn)?,
            }
        }
        Ok(Progress::gained_if(gained))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let subproblem = &self.session.subproblem;
        Some(match subproblem.best() {
            None if subproblem.formula().hints.is_empty() => share::FIRST_MODEL,
            None => share::FIRST_MODEL_FROM_HINTS,
            Some(_) => share::POLISH,
        })
    }
}
