//! The dual simplex method, with steepest-edge pricing (Forrest and Goldfarb, "Steepest-Edge
//! Simplex Algorithms for Linear Programming").
//!
//! A tree search solves thousands of small programs a second. It needs a solver that keeps its basis
//! from one turn to the next, stops on demand, and shows its rays and tableau rows, none of which
//! the Rust binding of HiGHS offers. Every variable has two finite bounds, so any basis can be made
//! dual feasible by moving variables to their other bound, and there is no first phase.
//!
//! The variables are the columns, followed by one slack for each row: the negated activity.

use slotsat_model::budget::Budget;

use super::factors::Factors;
use super::ratio::{DUAL_TOLERANCE, PRIMAL_TOLERANCE, PivotRow, RatioTest};
use super::scaled::{Scaled, add_multiple};
use super::tuning::{MOST_PERTURBATION, MOST_PIVOTS, PERTURBATION, REFACTOR};
use super::{Program, Range, Solver, Stop};
use crate::work;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Place {
    Lower,
    Upper,
    Basic,
}

/// Where each variable stands, and its pricing weight. It carries over to a similar program.
#[derive(Clone)]
pub(crate) struct Basis {
    columns: Vec<(Place, f64)>,
    rows: Vec<(Place, f64)>,
}

impl Basis {
    /// For a program with only these columns and rows, in their order. It may have rows that are newer.
    pub fn restricted(&self, columns: impl IntoIterator<Item = usize>, rows: &[usize]) -> Self {
        Self {
            columns: columns.into_iter().map(|column| self.columns[column]).collect(),
            rows: rows.iter().map_while(|&row| self.rows.get(row).copied()).collect(),
        }
    }

    pub fn is_slack(&self, row: usize) -> bool {
        self.rows[row].0 == Place::Basic
    }
}

/// What a pivot changes. All but `basic` is by variable.
#[derive(Clone, Default)]
struct Vertex {
    /// By row: the variable that it determines.
    basic: Vec<usize>,
    places: Vec<Place>,
    values: Vec<f64>,
    reduced: Vec<f64>,
    weights: Vec<f64>,
    /// The way in which a variable outside the basis can move: 1, -1 or 0.
    directions: Vec<f64>,
    objective: f64,
}

pub(crate) struct Simplex {
    matrix: Scaled,
    offset: f64,
    bounds: Vec<(f64, f64)>,
    /// Infinite for the slack of a one-sided row, which is best left at that side.
    widths: Vec<f64>,
    vertex: Vertex,
    factors: Factors,
    /// Pivots since the last factorisation, and the size that it had.
    updates: usize,
    fresh_size: usize,
    /// Pivots since the ranges were last set.
    pivots: usize,
    limit: f64,
    ratio_test: RatioTest,
    /// The leaving variable's row of the inverse, and of the tableau.
    inverse_row: Vec<f64>,
    pivot_row: Vec<f64>,
    column: Vec<f64>,
    scratch: Vec<f64>,
    /// The sign that makes `inverse_row` a ray, once the program is found infeasible.
    ray: Option<f64>,
}

impl Simplex {
    pub fn new(program: &Program, start: Option<&Basis>) -> Self {
        let mut matrix = Scaled::new(program);
        let (columns, rows) = (program.columns(), program.rows.len());
        let mut rng = fastrand::Rng::with_seed(0);
        for (cost, range) in matrix.costs.iter_mut().zip(&program.ranges) {
            let spread = (rows + 1) as f64 * (range.1 - range.0).max(1) as f64;
            let size = (PERTURBATION * (1.0 + cost.abs()))
                .min(MOST_PERTURBATION / matrix.cost_unit / spread);
            *cost += (size * (0.5 + 0.5 * rng.f64())).copysign(*cost);
        }
        let (mut bounds, mut widths) = (vec![(0.0, 0.0); columns], vec![0.0; columns]);
        for (row, unit) in program.rows.iter().zip(&matrix.row_units) {
            let (low, high) = row.sides(&program.ranges);
            bounds.push((-high as f64 / unit, -low as f64 / unit));
            widths
                .push(row.low.and(row.high).map_or(f64::INFINITY, |_| (high - low) as f64 / unit));
        }
        let mut stands = start.map_or(vec![(Place::Lower, 1.0); columns], |basis| {
            [&basis.columns[..], &basis.rows].concat()
        });
        stands.resize(columns + rows, (Place::Basic, 1.0));
        let (places, weights) = stands.into_iter().unzip();
        let zeros = vec![0.0; columns + rows];
        let (values, reduced, directions) = (zeros.clone(), zeros.clone(), zeros.clone());
        let mut simplex = Self {
            matrix,
            offset: program.offset as f64,
            bounds,
            widths,
            vertex: Vertex { places, values, reduced, weights, directions, ..Vertex::default() },
            factors: Factors::default(),
            updates: 0,
            fresh_size: 0,
            pivots: 0,
            limit: f64::INFINITY,
            ratio_test: RatioTest::default(),
            inverse_row: vec![0.0; rows],
            pivot_row: zeros,
            column: vec![0.0; rows],
            scratch: vec![0.0; rows],
            ray: None,
        };
        simplex.factorise();
        simplex.set_ranges(&program.ranges);
        simplex
    }

    pub fn set_ranges(&mut self, ranges: &[Range]) {
        for (column, &(low, high)) in ranges.iter().enumerate() {
            self.bounds[column] = (low as f64, high as f64);
            self.widths[column] = (high - low) as f64;
        }
        self.pivots = 0;
        self.compute_values();
    }

    /// Makes solving stop once the objective is above `limit`.
    pub fn set_limit(&mut self, limit: f64) {
        self.limit = (limit - self.offset) / self.matrix.cost_unit;
    }

    pub fn objective(&self) -> f64 {
        self.offset + self.vertex.objective * self.matrix.cost_unit
    }

    pub fn basis(&self) -> Basis {
        let stands = self.vertex.places.iter().copied().zip(self.vertex.weights.iter().copied());
        let mut columns: Vec<_> = stands.collect();
        Basis { rows: columns.split_off(self.columns()), columns }
    }

    /// The multipliers of the rows that give a basic column in terms of variables outside the basis.
    pub fn tableau_row(&self, column: usize, budget: &Budget) -> Option<Vec<f64>> {
        let mut row = vec![0.0; self.column.len()];
        row[self.vertex.basic.iter().position(|&basic| basic == column)?] = 1.0;
        self.factors.solve_transposed(&mut row);
        budget.spend(self.pivot_size(), work::SIMPLEX_ENTRY);
        Some(self.matrix.unscale(&row, 1.0))
    }

    /// An estimate of the objective if a basic `column` were kept within `range`, from at most
    /// `pivots` pivots that are then undone. It is infinite if the limit is passed.
    pub fn probe(&mut self, column: usize, range: Range, pivots: usize, budget: &Budget) -> f64 {
        let saved = (self.vertex.clone(), self.factors.len(), self.updates, self.bounds[column]);
        self.bounds[column] = (range.0 as f64, range.1 as f64);
        let stop = (0..pivots).find_map(|_| self.pivot(budget));
        let hopeless = matches!(stop, Some(Stop::Infeasible | Stop::Limit));
        let estimate = if hopeless { f64::INFINITY } else { self.objective() };
        self.factors.truncate(saved.1);
        (self.vertex, self.updates, self.bounds[column]) = (saved.0, saved.2, saved.3);
        self.ray = None;
        estimate
    }

    fn columns(&self) -> usize {
        self.matrix.columns.len()
    }

    fn pivot_size(&self) -> usize {
        self.bounds.len() + self.column.len() + self.factors.size()
    }

    /// Factorises the basis, mending it where it is singular, and recomputes the reduced costs.
    fn factorise(&mut self) {
        let (columns, vertex) = (self.columns(), &mut self.vertex);
        let is_unit: Vec<bool> =
            vertex.places[columns..].iter().map(|&it| it == Place::Basic).collect();
        let basic: Vec<usize> =
            (0..columns).filter(|&it| vertex.places[it] == Place::Basic).collect();
        let entries: Vec<_> = basic.iter().map(|&column| &self.matrix.columns[column]).collect();
        vertex.basic = (columns..columns + is_unit.len()).collect();
        for (&column, row) in basic.iter().zip(self.factors.factorise(&is_unit, &entries)) {
            match row {
                Some(row) => vertex.basic[row] = column,
                None => vertex.places[column] = Place::Lower,
            }
        }
        for &variable in &vertex.basic {
            vertex.places[variable] = Place::Basic;
        }
        (self.updates, self.fresh_size) = (0, self.factors.size());
        let duals = self.duals();
        let reduced = &mut self.vertex.reduced;
        reduced[..columns].copy_from_slice(&self.matrix.costs);
        for (row, &dual) in duals.iter().enumerate() {
            reduced[columns + row] = -dual;
            if dual != 0.0 {
                add_multiple(reduced, -dual, &self.matrix.rows[row]);
            }
        }
    }

    fn duals(&self) -> Vec<f64> {
        let cost = |&variable: &usize| self.matrix.costs.get(variable).copied().unwrap_or(0.0);
        let mut duals: Vec<f64> = self.vertex.basic.iter().map(cost).collect();
        self.factors.solve_transposed(&mut duals);
        duals
    }

    /// Puts each variable outside the basis at its cheaper bound, and solves for the others.
    fn compute_values(&mut self) {
        self.scratch.fill(0.0);
        for variable in 0..self.bounds.len() {
            let reduced = self.vertex.reduced[variable];
            let place = match self.vertex.places[variable] {
                Place::Basic => {
                    self.vertex.directions[variable] = 0.0;
                    continue;
                }
                _ if reduced > 10.0 * DUAL_TOLERANCE => Place::Lower,
                _ if reduced < -10.0 * DUAL_TOLERANCE => Place::Upper,
                place => place,
            };
            let value = self.put(variable, place);
            if value != 0.0 {
                add_variable(&self.matrix, &mut self.scratch, -value, variable);
            }
        }
        self.factors.solve(&mut self.scratch);
        let vertex = &mut self.vertex;
        for (&variable, &value) in vertex.basic.iter().zip(&self.scratch) {
            vertex.values[variable] = value;
        }
        vertex.objective = self.matrix.costs.iter().zip(&vertex.values).map(|(a, b)| a * b).sum();
    }

    /// Puts a variable at a bound, and returns its value.
    fn put(&mut self, variable: usize, place: Place) -> f64 {
        let (low, high) = self.bounds[variable];
        let (value, direction) = if place == Place::Lower { (low, 1.0) } else { (high, -1.0) };
        self.vertex.places[variable] = place;
        self.vertex.values[variable] = value;
        self.vertex.directions[variable] = if low < high { direction } else { 0.0 };
        value
    }

    /// The row whose variable is furthest out of range for its weight, and by how much.
    fn leaving(&self) -> Option<(usize, f64)> {
        let (mut best, mut score) = (None, 0.0);
        for (row, &variable) in self.vertex.basic.iter().enumerate() {
            let (value, (low, high)) = (self.vertex.values[variable], self.bounds[variable]);
            let distance = (low - value).max(value - high);
            if distance > PRIMAL_TOLERANCE
                && distance * distance > score * self.vertex.weights[variable]
            {
                score = distance * distance / self.vertex.weights[variable];
                best = Some((row, if value < low { -distance } else { distance }));
            }
        }
        best
    }

    fn pivot(&mut self, budget: &Budget) -> Option<Stop> {
        if self.vertex.objective > self.limit {
            return Some(Stop::Limit);
        }
        let Some((row, excess)) = self.leaving() else { return Some(Stop::Solved) };
        let visited = self.compute_pivot_row(row);
        budget.spend(self.pivot_size() + visited / 2, work::SIMPLEX_ENTRY);
        let pivot_row = PivotRow {
            entries: &self.pivot_row,
            reduced: &self.vertex.reduced,
            directions: &self.vertex.directions,
            widths: &self.widths,
        };
        let Some(entering) = self.ratio_test.run(&pivot_row, excess) else {
            self.ray = Some(excess.signum());
            return Some(Stop::Infeasible);
        };
        self.column.fill(0.0);
        add_variable(&self.matrix, &mut self.column, 1.0, entering);
        self.factors.solve(&mut self.column);
        // The pivot is now known from its row and from its column. If the two differ, the factors
        // have drifted.
        if (self.column[row] / self.pivot_row[entering] - 1.0).abs() > 1e-5 {
            let drifted = std::mem::replace(&mut self.updates, REFACTOR.most) > 0;
            return (!drifted).then_some(Stop::Stuck);
        }
        self.flip();
        self.reweigh(row, entering);
        self.exchange(row, entering, if excess < 0.0 { Place::Lower } else { Place::Upper });
        None
    }

    /// Returns the number of entries visited.
    fn compute_pivot_row(&mut self, row: usize) -> usize {
        self.inverse_row.fill(0.0);
        self.inverse_row[row] = 1.0;
        self.factors.solve_transposed(&mut self.inverse_row);
        let (columns, slacks) = self.pivot_row.split_at_mut(self.matrix.columns.len());
        columns.fill(0.0);
        slacks.copy_from_slice(&self.inverse_row);
        let mut visited = 0;
        for (&factor, entries) in self.inverse_row.iter().zip(&self.matrix.rows) {
            if factor.abs() > 1e-12 {
                add_multiple(columns, factor, entries);
                visited += entries.len();
            }
        }
        visited
    }

    /// Moves the variables that the ratio test passed to their other bound.
    fn flip(&mut self) {
        if self.ratio_test.flips.is_empty() {
            return;
        }
        self.scratch.fill(0.0);
        while let Some(variable) = self.ratio_test.flips.pop() {
            let (before, place) = (self.vertex.values[variable], self.vertex.places[variable]);
            let other = if place == Place::Lower { Place::Upper } else { Place::Lower };
            let change = self.put(variable, other) - before;
            self.vertex.objective += change * self.vertex.reduced[variable];
            add_variable(&self.matrix, &mut self.scratch, change, variable);
        }
        self.factors.solve(&mut self.scratch);
        for (&variable, change) in self.vertex.basic.iter().zip(&self.scratch) {
            self.vertex.values[variable] -= change;
        }
    }

    /// Updates the weights, which are the squared lengths of the rows of the inverse.
    fn reweigh(&mut self, row: usize, entering: usize) {
        let length: f64 = self.inverse_row.iter().map(|entry| entry * entry).sum();
        let weight = length / self.column[row].powi(2);
        let cross = -2.0 / self.column[row];
        self.factors.solve(&mut self.inverse_row);
        let vertex = &mut self.vertex;
        for ((&variable, &entry), product) in
            vertex.basic.iter().zip(&self.column).zip(&self.inverse_row)
        {
            if entry != 0.0 {
                let old = &mut vertex.weights[variable];
                *old = (*old + entry * (entry * weight + cross * product)).max(1e-4);
            }
        }
        vertex.weights[entering] = weight.max(1e-4);
    }

    fn exchange(&mut self, row: usize, entering: usize, place: Place) {
        let (leaving, pivot) = (self.vertex.basic[row], self.column[row]);
        let (low, high) = self.bounds[leaving];
        let vertex = &mut self.vertex;
        let step =
            (vertex.values[leaving] - if place == Place::Lower { low } else { high }) / pivot;
        for (&variable, entry) in vertex.basic.iter().zip(&self.column) {
            vertex.values[variable] -= step * entry;
        }
        vertex.values[entering] += step;
        vertex.objective += step * vertex.reduced[entering];
        // A reduced cost just past zero counts as zero, so that the step is never backwards.
        if vertex.reduced[entering] * vertex.directions[entering] > 0.0 {
            let dual_step = vertex.reduced[entering] / pivot;
            for (reduced, entry) in vertex.reduced.iter_mut().zip(&self.pivot_row) {
                *reduced -= dual_step * entry;
            }
        }
        (vertex.reduced[entering], vertex.directions[entering]) = (0.0, 0.0);
        (vertex.basic[row], vertex.places[entering]) = (entering, Place::Basic);
        self.put(leaving, place);
        self.factors.replace(row, &self.column);
        self.updates += 1;
    }
}

impl Solver for Simplex {
    fn solve(&mut self, budget: &Budget) -> Stop {
        self.ray = None;
        budget.spend(self.pivot_size(), work::SIMPLEX_ENTRY);
        loop {
            let swollen = self.factors.size() > 2 * self.fresh_size + self.bounds.len();
            if self.updates >= REFACTOR.most || self.updates >= REFACTOR.least && swollen {
                self.factorise();
                self.compute_values();
                budget.spend(8 * self.pivot_size() + self.matrix.entries, work::SIMPLEX_ENTRY);
            }
            self.pivots += 1;
            if self.pivots > MOST_PIVOTS * (self.bounds.len() + 10) {
                return Stop::Stuck;
            }
            if let Some(stop) = self.pivot(budget) {
                return stop;
            }
            if budget.expired() {
                return Stop::Paused;
            }
        }
    }

    fn values(&self) -> &[f64] {
        &self.vertex.values[..self.columns()]
    }

    fn multipliers(&self) -> Vec<f64> {
        match self.ray {
            Some(sign) => self.matrix.unscale(&self.inverse_row, sign),
            None => self.matrix.unscale(&self.duals(), self.matrix.cost_unit),
        }
    }
}

/// Adds `factor` times the column of `variable` to `dense`.
fn add_variable(matrix: &Scaled, dense: &mut [f64], factor: f64, variable: usize) {
    match matrix.columns.get(variable) {
        Some(entries) => add_multiple(dense, factor, entries),
        None => dense[variable - matrix.columns.len()] += factor,
    }
}
