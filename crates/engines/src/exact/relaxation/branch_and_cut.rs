//! Solves an integer program exactly, in steps that can be paused.
//!
//! It solves the relaxation, dives for a first solution, adds rounds of cuts while they raise the
//! bound, and then branches. Whenever a better solution lets reduced costs fix a good part of the
//! columns, it starts again on the smaller program, where each node is cheaper and cuts are stronger.

use slotsat_model::budget::Budget;

use super::branching::PseudoCosts;
use super::root::{Embedding, NONE, Root};
use super::tree::Tree;
use super::tuning::{CUT_GAIN, CUT_PATIENCE, CUT_ROUNDS, DIVE_NODES, FIRST_ORDER_ROWS};
use crate::lp::{Certificate, FirstOrder, Program, Range, Solver, Stop};
use crate::work;

/// The fractional solution of the root, by column of the program that the search started with.
pub(super) struct Fractional {
    pub values: Vec<f64>,
    /// Infinite for a column that is fixed.
    pub reduced_costs: Vec<f64>,
    /// Every solution below the cutoff lies within these.
    pub ranges: Vec<Range>,
    pub cutoff: i128,
    /// Only where the search was asked to keep it.
    pub dual: Option<Dual>,
}

/// The program that was solved, with its cuts, and a multiplier for each row.
pub(super) struct Dual {
    pub program: Program,
    pub embedding: Embedding,
    pub multipliers: Vec<f64>,
}

impl Fractional {
    fn new(
        root: &Root,
        solver: &dyn Solver,
        certificate: &Certificate,
        (cutoff, keeps_dual): (i128, bool),
    ) -> Self {
        let embedding = &root.embedding;
        Self {
            values: embedding.expand(solver.values().iter().copied(), |value| value as f64),
            reduced_costs: embedding.expand(certificate.reduced_costs(), |_| f64::INFINITY),
            ranges: embedding.ranges.clone(),
            cutoff,
            dual: keeps_dual.then(|| Dual {
                program: root.program.clone(),
                embedding: embedding.clone(),
                multipliers: solver.multipliers(),
            }),
        }
    }
}

enum Phase {
    Estimating(Box<FirstOrder>),
    /// The objective after each round of cuts so far.
    Cutting(Vec<f64>),
    /// The last solution of the root, without the cuts that do not bind.
    Settling,
    Diving(Tree),
    Branching(Tree),
}

pub(super) struct BranchAndCut {
    /// `None` once nothing is left to search.
    root: Option<Root>,
    phase: Phase,
    costs: PseudoCosts,
    cutoff: i128,
    bound: i128,
    dived: bool,
    /// The most rounds of cuts at each start.
    pub rounds: usize,
    pub keeps_dual: bool,
    /// Set each time that the root is solved, for the caller to take.
    pub fractional: Option<Fractional>,
}

impl BranchAndCut {
    pub fn new(program: &Program, ranges: &[Range], budget: &Budget) -> Self {
        Self {
            root: Root::new(program, ranges, budget),
            phase: Phase::Cutting(Vec::new()),
            costs: PseudoCosts::new(program.columns()),
            cutoff: NONE,
            bound: i128::MIN,
            dived: false,
            rounds: CUT_ROUNDS,
            keeps_dual: false,
            fractional: None,
        }
    }

    /// Starts with the first-order method, if the simplex method would be slow to give a bound.
    pub fn estimate_first(&mut self) {
        if let Some(root) =
            self.root.as_ref().filter(|root| root.program.rows.len() > FIRST_ORDER_ROWS)
        {
            self.phase = Phase::Estimating(Box::new(FirstOrder::new(&root.program)));
        }
    }

    /// Whether the first-order method is still at work.
    pub fn is_estimating(&self) -> bool {
        matches!(self.phase, Phase::Estimating(..))
    }

    /// Whether it is still in the dive or the first rounds of cuts, which may change the bound beyond recognition.
    pub fn awaits_cuts(&self) -> bool {
        match &self.phase {
            Phase::Diving(_) => true,
            Phase::Cutting(objectives) => self.dived && objectives.len() <= CUT_PATIENCE,
            _ => false,
        }
    }

    /// The number of rows that are left.
    pub fn rows(&self) -> usize {
        self.root.as_ref().map_or(0, |root| root.program.rows.len())
    }

    /// No solution costs less. It is at most the cutoff, and [`NONE`] if there is no solution at all.
    pub fn bound(&self) -> i128 {
        if self.root.is_some() { self.bound.min(self.cutoff) } else { self.cutoff }
    }

    pub fn is_finished(&self) -> bool {
        self.bound() == self.cutoff
    }

    /// From now on, only solutions that cost less than `cutoff` matter.
    pub fn lower_cutoff(&mut self, cutoff: i128, budget: &Budget) {
        if cutoff < self.cutoff {
            self.cutoff = cutoff;
            let worthwhile = self.root.as_ref().is_some_and(|root| root.would_shrink(cutoff));
            if worthwhile && matches!(self.phase, Phase::Branching(_)) && !self.is_finished() {
                self.root.take_if(|root| !root.shrink(cutoff, budget));
                self.phase = Phase::Cutting(Vec::new());
            }
        }
    }

    /// Searches until it finds a better solution, is finished, ends its estimate, or `turn` expires.
    pub fn advance(&mut self, turn: &Budget) -> Option<Vec<i64>> {
        while !self.is_finished() && !turn.expired() {
            let root = self.root.as_mut()?;
            let (Phase::Diving(tree) | Phase::Branching(tree)) = &mut self.phase else {
                if !self.is_estimating() {
                    self.work_on_root(turn);
                } else if self.estimate(turn) {
                    return None;
                }
                continue;
            };
            let found = tree.step(root, &mut self.costs, self.cutoff, turn);
            let found = found
                .map(|values| (root.program.cost(&values), root.embedding.expand(values, |it| it)));
            self.bound = self.bound.max(tree.bound());
            let exhausted = tree.nodes > DIVE_NODES + root.program.rows.len();
            if matches!(self.phase, Phase::Diving(_)) && (found.is_some() || exhausted) {
                root.reload(turn);
                self.phase = Phase::Cutting(Vec::new());
            }
            if let Some((cost, values)) = found {
                self.lower_cutoff(cost, turn);
                return Some(values);
            }
        }
        None
    }

    /// Gives the first-order method the turn, and tells whether it is done.
    fn estimate(&mut self, turn: &Budget) -> bool {
        let (Some(root), Phase::Estimating(solver)) = (&self.root, &mut self.phase) else {
            return true;
        };
        let (program, stop) = (&root.program, solver.solve(turn));
        let multipliers = solver.multipliers();
        turn.spend(2 * program.entries(), work::CERTIFICATE_ENTRY);
        if Certificate::refutes(program, &program.ranges, &multipliers) {
            self.root = None;
        } else if let Some(certificate) = Certificate::new(program, &program.ranges, &multipliers) {
            // The bound does not rise steadily, and the solution is a poor guide while it is down.
            if certificate.bound() >= self.bound {
                self.bound = certificate.bound();
                self.fractional = Some(Fractional::new(
                    root,
                    &**solver,
                    &certificate,
                    (self.cutoff, self.keeps_dual),
                ));
            }
            if stop == Stop::Paused {
                return false;
            }
        }
        self.phase = Phase::Cutting(Vec::new());
        true
    }

    fn work_on_root(&mut self, turn: &Budget) {
        let Some(root) = &mut self.root else { return };
        let stop = root.solve(turn);
        if let Some(certificate) = &root.certificate {
            self.bound = self.bound.max(certificate.bound());
            if stop == Stop::Solved {
                self.fractional = Some(Fractional::new(
                    root,
                    &root.simplex,
                    certificate,
                    (self.cutoff, self.keeps_dual),
                ));
            }
        }
        match (stop, &mut self.phase) {
            (Stop::Paused, _) => {}
            (Stop::Infeasible, _) => self.root = None,
            _ if self.bound >= self.cutoff => {}
            _ if root.would_shrink(self.cutoff) => {
                self.root.take_if(|root| !root.shrink(self.cutoff, turn));
            }
            (Stop::Solved, _) if !self.dived => {
                self.dived = true;
                self.phase = Phase::Diving(Tree::new(root, self.bound, true));
            }
            (Stop::Solved, Phase::Cutting(objectives)) => {
                objectives.push(root.simplex.objective());
                let more = objectives.len() <= self.rounds && !has_stalled(objectives, self.cutoff);
                if !root.renew_cuts(more, &turn.overtime(0.1)) {
                    self.phase = Phase::Settling;
                }
            }
            _ => self.phase = Phase::Branching(Tree::new(root, self.bound, false)),
        }
    }
}

/// Whether the last rounds of cuts have closed too little of the gap.
pub(super) fn has_stalled(objectives: &[f64], cutoff: i128) -> bool {
    let [.., last] = *objectives else { return false };
    let Some(earlier) = objectives.len().checked_sub(CUT_PATIENCE + 1) else { return false };
    let scale = (cutoff as f64 - last).min(10.0 * (last - objectives[0]));
    last - objectives[earlier] <= CUT_GAIN * scale + 1e-4
}
