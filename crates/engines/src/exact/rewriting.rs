//! Moves what cores prove of an objective into its constant, as in Berg, Demirović and Stuckey,
//! "Core-Boosted Linear Search for Incomplete MaxSAT".

use std::sync::{Arc, Mutex};

use slotsat_compile::lower::{Level, Lowered};
use slotsat_encodings::{Cnf, Lit, Sink};
use slotsat_model::Assignment;
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::core_guided::CoreGuided;
use crate::common::formula::Formula;
use crate::common::subproblem::{Decomposition, Listener, NEVER};
use crate::sat::{Answer, Solver};
use crate::{Plan, Worker, lock};

/// Keeps a copy of each clause that a solver is given.
struct Recorder {
    solver: Box<dyn Solver>,
    clauses: Arc<Mutex<Cnf>>,
}

impl Sink for Recorder {
    fn fresh(&mut self) -> Lit {
        lock(&self.clauses).fresh();
        self.solver.fresh()
    }

    fn clause(&mut self, lits: &[Lit]) {
        lock(&self.clauses).clause(lits);
        self.solver.clause(lits);
    }
}

impl Solver for Recorder {
    fn solve(
        &mut self,
        assumed: &[Lit],
        conflicts: Option<u32>,
        budget: &Budget,
    ) -> Result<Answer> {
        self.solver.solve(assumed, conflicts, budget)
    }

    fn model(&self, variables: u32) -> Assignment {
        self.solver.model(variables)
    }

    fn prefer(&mut self, lit: Lit) {
        self.solver.prefer(lit);
    }

    fn keep(&mut self, lit: Lit) {
        self.solver.keep(lit);
    }
}

/// The cost of a known solution.
struct Known(u64);

impl Listener for Known {
    fn model(&self, _: Assignment) -> Result<()> {
        Ok(())
    }

    fn bound(&self, _: u64) -> Result<()> {
        Ok(())
    }

    fn cutoff(&self) -> u64 {
        self.0
    }
}

/// Rewrites one level, and returns by how much its constant has grown. Every model that is best at
/// that level stays, at the same cost. `most` is the cost of some model.
pub fn rewrite_by_cores(
    lowered: &mut Lowered,
    (level, most): (usize, Option<i128>),
    plan: &Plan,
    budget: &Budget,
) -> Result<i128> {
    let (level, variables) = (&mut lowered.levels[level], lowered.hard.variables());
    let (hard, breakers) = (lowered.hard.clone().into(), lowered.breakers.clone().into());
    let formula = Formula::new(hard, breakers, level.costs.clone(), Vec::new());
    let known = Known(most.and_then(|most| (most - level.offset).try_into().ok()).unwrap_or(NEVER));
    let subproblem = Decomposition::new(formula, false, known).first();
    let clauses = Arc::new(Mutex::new(Cnf::with_variables(variables)));
    let record = |solver| Box::new(Recorder { solver, clauses: clauses.clone() }) as _;
    let mut search = CoreGuided::keeping_ties(subproblem.clone(), plan, record)?;
    search.step(&budget.until(subproblem.solved()))?;
    let Some(Level { costs, offset: bound }) = search.rewritten(budget)? else { return Ok(0) };
    (level.costs, level.offset) = (costs, level.offset + bound);
    level.merge_repeats();
    (lowered.hard, lowered.breakers) = (std::mem::take(&mut *lock(&clauses)), Cnf::new());
    Ok(bound)
}
