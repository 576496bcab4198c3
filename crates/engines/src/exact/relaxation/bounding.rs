//! The worker that relaxes a model and runs branch and cut on it.

use std::sync::Arc;

use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::branch_and_cut::BranchAndCut;
use super::guide::{Guide, Level, Published};
use super::tuning::{CUT_TRIAL, ENTRY_BYTES, FIRST_ORDER_ROWS, MOST_ENTRIES, SIMPLEX_ROWS, TRIAL};
use crate::lp::Relaxation;
use crate::{ModelSearch, Progress, Share, Worker, share, work};

pub(crate) struct Bounding<'a, 'm> {
    search: &'a ModelSearch<'m>,
    published: &'a Published,
    level: Option<Arc<Level>>,
    /// `None` once there is nothing more to do on that level.
    tree: Option<BranchAndCut>,
    /// Seconds spent on that level.
    used: f64,
}

impl<'a, 'm> Bounding<'a, 'm> {
    pub fn new(search: &'a ModelSearch<'m>, published: &'a Published) -> Self {
        Self { search, published, level: None, tree: None, used: 0.0 }
    }

    /// Relaxes the first level that is not proved. `None` if that cannot be done.
    fn start(&mut self, turn: &Budget) -> Option<Arc<Level>> {
        let (search, settled) = (self.search, Level::settled(self.search));
        let ranking = &search.lowering.ranking;
        ranking.levels.get(settled.len())?;
        let entries = (MOST_ENTRIES as u64).min(search.lowering.memory / ENTRY_BYTES) as usize;
        let Some(relaxation) = Relaxation::new(&search.model, ranking, &settled, entries) else {
            turn.roster().excuse("branch-and-cut", "the model or its numbers are too large");
            return None;
        };
        let program = &relaxation.program;
        turn.spend(program.entries(), 2 * work::PROGRAM_ENTRY);
        let mut tree = BranchAndCut::new(program, &program.ranges, turn);
        tree.estimate_first();
        tree.keeps_dual = true;
        let level = Arc::new(Level { least_cost: program.least_cost(), relaxation, settled });
        (self.level, self.tree, self.used) = (Some(level.clone()), Some(tree), 0.0);
        Some(level)
    }

    fn current_level(&self) -> Option<&Arc<Level>> {
        self.level.as_ref().filter(|level| level.is_current(self.search))
    }
}

impl Worker for Bounding<'_, '_> {
    fn name(&self) -> Option<&'static str> {
        Some("branch-and-cut")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let Some(level) = self.current_level().cloned().or_else(|| self.start(turn)) else {
            return Ok(Progress::Finished);
        };
        let Some(tree) = &mut self.tree else { return Ok(Progress::Nothing) };
        let (search, started, mut gained) = (self.search, turn.now(), false);
        let is_over = loop {
            tree.lower_cutoff(level.cutoff(search), turn);
            if let Some(values) = tree.advance(turn) {
                gained |= level.offer(search, &values)?;
            }
            let is_over = tree.is_finished() || !tree.is_estimating() && tree.rows() > SIMPLEX_ROWS;
            if is_over || turn.expired() {
                break is_over;
            }
        };
        let bound = tree.bound();
        gained |= bound > level.known_bound(search);
        level.prove(search, bound)?;
        if let Some(fractional) = tree.fractional.take() {
            self.published.set(Guide { level, fractional, bound });
        }
        self.tree.take_if(|_| is_over);
        self.used += turn.now() - started;
        Ok(Progress::gained_if(gained))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let Some(level) = self.current_level() else { return Some(share::BRANCH_AND_CUT) };
        let tree = self.tree.as_ref()?;
        let is_tight = level.is_tight(self.search, tree.bound());
        let trial = if tree.awaits_cuts() { CUT_TRIAL } else { TRIAL };
        Some(if self.used < trial || is_tight && tree.rows() <= FIRST_ORDER_ROWS {
            share::BRANCH_AND_CUT
        } else if is_tight || tree.is_estimating() {
            share::LARGE_RELAXATION
        } else {
            share::LOOSE_BRANCH_AND_CUT
        })
    }
}
