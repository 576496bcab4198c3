//! The root of a branch-and-cut search: a program that gains cuts and loses columns.
//!
//! It keeps every solution that costs less than the cutoff, and may lose the others.

use slotsat_model::budget::Budget;

use super::tuning::{CUT_ENTRIES, RESTART, SNAPPED};
use crate::lp::{
    Basis, Certificate, Domain, Program, Range, Row, Simplex, Solver, Stop, cuts, fraction,
};
use crate::work;

/// The cost of a solution that does not exist.
pub(super) const NONE: i128 = i128::MAX;

/// Where the columns of a smaller program stand in the one that it came from.
#[derive(Clone)]
pub(super) struct Embedding {
    pub columns: Vec<usize>,
    /// By column of the larger program. Those that are gone have one value.
    pub ranges: Vec<Range>,
}

impl Embedding {
    /// Values for the larger program, given the smaller one's and a way to convert a fixed value.
    pub fn expand<T>(&self, values: impl IntoIterator<Item = T>, fixed: fn(i64) -> T) -> Vec<T> {
        let mut all: Vec<T> = self.ranges.iter().map(|range| fixed(range.0)).collect();
        for (&column, value) in self.columns.iter().zip(values) {
            all[column] = value;
        }
        all
    }
}

pub(super) struct Root {
    pub program: Program,
    pub embedding: Embedding,
    pub simplex: Simplex,
    /// From the last time that the program was solved as it stands.
    pub certificate: Option<Certificate>,
    /// The basis that gave the certificate.
    basis: Option<Basis>,
}

impl Root {
    /// `None` if propagation shows that there is no solution within `ranges`.
    pub fn new(program: &Program, ranges: &[Range], budget: &Budget) -> Option<Self> {
        let first = program.restricted(ranges);
        let mut root = Self {
            simplex: Simplex::new(&Program::default(), None),
            program: first.program,
            embedding: Embedding { columns: first.columns, ranges: ranges.to_vec() },
            certificate: None,
            basis: None,
        };
        budget.spend(program.entries(), work::PROGRAM_ENTRY / 4);
        root.shrink(NONE, budget).then_some(root)
    }

    /// Goes on solving, and renews the certificate. `Infeasible` is returned only if it is proved.
    pub fn solve(&mut self, turn: &Budget) -> Stop {
        let stop = self.simplex.solve(turn);
        let (program, multipliers) = (&self.program, self.simplex.multipliers());
        turn.spend(program.entries(), work::CERTIFICATE_ENTRY);
        if stop == Stop::Infeasible {
            let proved = Certificate::refutes(program, &program.ranges, &multipliers);
            return if proved { stop } else { Stop::Stuck };
        }
        // Where many columns tie, the least noise on whole multipliers costs the bound several units.
        let snap = |&it: &f64| if fraction(it) < SNAPPED { it.round() } else { it };
        let snapped: Vec<f64> = multipliers.iter().map(snap).collect();
        let certify =
            |multipliers: &Vec<f64>| Certificate::new(program, &program.ranges, multipliers);
        let second = (stop == Stop::Solved && snapped != multipliers).then_some(&snapped);
        self.certificate = second
            .into_iter()
            .chain([&multipliers])
            .filter_map(certify)
            .max_by_key(Certificate::bound);
        self.basis = Some(self.simplex.basis());
        stop
    }

    /// Whether reduced costs fix so many columns that a smaller program is worth building.
    pub fn would_shrink(&self, cutoff: i128) -> bool {
        let narrowed = self.narrowed(cutoff).len();
        narrowed as f64 > RESTART * self.program.columns() as f64
    }

    pub fn can_shrink(&self, cutoff: i128) -> bool {
        !self.narrowed(cutoff).is_empty()
    }

    /// Takes narrower ranges. Returns false if no solution is left.
    pub fn narrow(&mut self, ranges: Vec<Range>, budget: &Budget) -> bool {
        (self.program.ranges, self.certificate) = (ranges, None);
        self.shrink(NONE, budget)
    }

    fn narrowed(&self, cutoff: i128) -> Vec<(usize, Range)> {
        self.certificate.as_ref().map_or(Vec::new(), |it| it.narrowed(&self.program.ranges, cutoff))
    }

    /// Fixes columns by reduced cost and by propagation. Returns false if no solution is left.
    pub fn shrink(&mut self, cutoff: i128, budget: &Budget) -> bool {
        let mut domain = Domain::new(&self.program);
        for (column, range) in self.narrowed(cutoff) {
            domain.narrow(column, range);
        }
        if !domain.propagate(&self.program) {
            return false;
        }
        let smaller = self.program.restricted(domain.ranges());
        let embedding = &mut self.embedding;
        for (&column, &range) in embedding.columns.iter().zip(domain.ranges()) {
            embedding.ranges[column] = range;
        }
        embedding.columns = smaller.columns.iter().map(|&it| embedding.columns[it]).collect();
        self.basis = self.basis.as_ref().map(|it| it.restricted(smaller.columns, &smaller.rows));
        self.program = smaller.program;
        self.reload(budget);
        let possible = |row: &Row| {
            let (low, high) = row.sides(&self.program.ranges);
            low <= high
        };
        self.program.rows.iter().all(possible)
    }

    /// Drops the cuts that no longer bind, and adds new ones if `more`. Tells whether it added any.
    pub fn renew_cuts(&mut self, more: bool, budget: &Budget) -> bool {
        let basis = self.simplex.basis();
        let rows = &self.program.rows;
        let kept: Vec<usize> =
            (0..rows.len()).filter(|&row| !rows[row].is_cut || !basis.is_slack(row)).collect();
        let entries = |is_cut: bool| -> usize {
            let rows = kept.iter().map(|&row| &rows[row]).filter(|row| row.is_cut == is_cut);
            rows.map(|row| row.terms.len()).sum()
        };
        let allowed = CUT_ENTRIES.for_size(entries(false));
        let room = allowed.saturating_sub(entries(true));
        let new = if more {
            cuts::separate(&self.program, &self.simplex, room, budget)
        } else {
            Vec::new()
        };
        let added = !new.is_empty();
        self.program.rows = kept.iter().map(|&row| rows[row].clone()).chain(new).collect();
        self.basis = Some(basis.restricted(0..self.program.columns(), &kept));
        self.reload(budget);
        added
    }

    /// Returns the solver to the last basis of the root itself.
    pub fn reload(&mut self, budget: &Budget) {
        self.simplex = Simplex::new(&self.program, self.basis.as_ref());
        self.certificate = None;
        budget.spend(self.program.entries() + 100, work::PROGRAM_ENTRY);
    }
}
