//! Makes a model smaller or stronger before it is searched or written.
//!
//! The variables keep their numbers, and no solution is lost. Each step has a limit on its effort
//! that is counted in terms, so the result does not depend on the machine.

mod asides;
mod auxiliaries;
pub mod clauses;
pub mod cliques;
mod conflicts;
mod costs;
mod counters;
mod domains;
mod exports;
mod implications;
mod propagate;
mod recover;
mod rewrite;
mod sums;
mod symmetry;
#[cfg(test)]
mod tests;
pub mod tuning;
mod way_back;

use std::borrow::Cow;

use fixedbitset::FixedBitSet;
use slotsat_encodings::{Amo, Lit};

use crate::constraints::{Count, Table};
use crate::{Body, Breaker, Lowering, Meaning, Model, RuleId, Statement, Variable};
pub use asides::settle_asides;
use domains::{Domains, Infeasible};
pub use exports::help_other_solvers;
use implications::Implications;
use propagate::propagate;
use recover::Exclusions;
use rewrite::{Edits, rewrite};
use tuning::{LARGEST_MODEL, ROUNDS};
use way_back::Removal;
pub use way_back::WayBack;

/// How far to go. Symmetries are looked for if the lowering would break them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Leaves the constraints as they are.
    SymmetryOnly,
    /// Removes only variables that equal a literal, so that a decode map needs nothing more.
    Export,
    /// Removes auxiliary variables too, and fixes what it removes so that no search tries it.
    Search,
}

/// What presolve did to a model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Reductions {
    /// Boolean variables and options of choices that can have only one value.
    pub fixed: usize,
    /// Integers whose range shrank.
    pub narrowed: usize,
    /// Boolean variables that follow from others, and were taken out.
    pub removed: usize,
    /// Counts and `all_different` constraints that took the place of smaller constraints.
    pub recovered: usize,
    /// Sets of variables, rows or values that were found to be interchangeable.
    pub symmetries: usize,
}

pub struct Presolved<'a> {
    pub model: Cow<'a, Model>,
    pub way_back: WayBack,
    /// For each objective, a value that it reaches in some best solution, however objectives are
    /// ranked. It is absent if there is no solution.
    pub least: Option<Vec<i128>>,
    pub reductions: Reductions,
    /// The terms of the model, if it was worked on.
    pub effort: usize,
}

/// Leaves a model alone if it has more than `most_terms` terms. It must be free of mistakes.
pub fn presolve<'a>(
    model: Cow<'a, Model>,
    lowering: &Lowering,
    depth: Depth,
    most_terms: usize,
) -> Presolved<'a> {
    let terms = terms(&model);
    let mut presolved = Presolved {
        model,
        way_back: WayBack::default(),
        least: None,
        reductions: Reductions::default(),
        effort: 0,
    };
    if terms > most_terms.min(LARGEST_MODEL) || depth == Depth::SymmetryOnly && !lowering.symmetry {
        presolved.least =
            Some(costs::least_values(&presolved.model, &Domains::of(&presolved.model)));
        return presolved;
    }
    presolved.effort = terms;
    presolved.least = presolved.run(lowering, depth).ok();
    if presolved.least.is_none() {
        let mut contradiction = presolved.model.without_constraints();
        contradiction.add_under(RuleId::DOMAINS, &[]);
        presolved.model = Cow::Owned(contradiction);
    }
    presolved
}

impl Presolved<'_> {
    fn run(&mut self, lowering: &Lowering, depth: Depth) -> Result<Vec<i128>, Infeasible> {
        let is_reducing = depth != Depth::SymmetryOnly;
        let stay_pairwise = depth == Depth::Search && lowering.encodings.amo == Amo::Auto;
        if is_reducing {
            self.simplify()?;
            if depth == Depth::Search {
                self.remove_auxiliaries();
            }
            self.recover(Exclusions::of(&self.model, stay_pairwise).choices());
        }
        // The steps that follow choose among equals, which would hide symmetries.
        if lowering.symmetry && self.model.symmetries.is_empty() {
            let (breakers, sets) = symmetry::breakers(&self.model);
            if sets > 0 {
                (self.model.to_mut().breakers, self.reductions.symmetries) = (breakers, sets);
            }
        }
        if is_reducing {
            let mut edits = Exclusions::of(&self.model, stay_pairwise).cliques();
            recover::different_cliques(&self.model, &mut edits);
            self.recover(edits);
            let model = self.model.to_mut();
            costs::shift_cheapest_options(model);
            model.hints = self.way_back.hints(&model.hints);
            for variable in model.strategies.iter_mut().flat_map(|it| &mut it.variables) {
                if let Variable::Bool(lit) = variable {
                    *lit = self.way_back.lit(*lit);
                }
            }
            let bounds = Domains::of(model);
            for (int, value) in &mut model.hinted {
                *value = (*value).clamp(bounds.bounds(*int).0, bounds.bounds(*int).1);
            }
            for var in self.way_back.removals.iter().flat_map(Removal::variables) {
                self.reductions.removed += 1;
                if depth == Depth::Search {
                    model.add_under(RuleId::DOMAINS, &[!Lit::positive(var)]);
                }
            }
        }
        let settled: Vec<Lit> = self.model.breakers.iter().filter_map(Breaker::unit).collect();
        let domains = match *settled {
            [] => Domains::with_units(&self.model),
            _ => propagate(&self.model, &settled)?,
        };
        Ok(costs::least_values(&self.model, &domains))
    }

    /// Propagates, and replaces variables with those that they equal, in turns.
    fn simplify(&mut self) -> Result<(), Infeasible> {
        let declared = Domains::of(&self.model);
        for _ in 0..ROUNDS {
            let domains = propagate(&self.model, &[])?;
            let integers = self.model.integers.iter();
            self.reductions.narrowed =
                integers.filter(|&&int| domains.bounds(int) != declared.bounds(int)).count();
            self.reductions.fixed = domains.fixed().count();
            self.model = Cow::Owned(rewrite(&self.model, &domains, Edits::default()));
            let pairs = self.equal_variables()?;
            if pairs.is_empty() {
                break;
            }
            let mut domains = Domains::of(&self.model);
            for &(var, image) in &pairs {
                domains.replace(Lit::positive(var), image);
            }
            self.model = Cow::Owned(rewrite(&self.model, &domains, Edits::default()));
            self.way_back.removals.push(Removal::Equal(pairs));
        }
        Ok(())
    }

    /// Variables that can go, each with a literal that stays and that it equals, in order.
    fn equal_variables(&self) -> Result<Vec<(u32, Lit)>, Infeasible> {
        let model = &*self.model;
        let classes = Implications::new(model.variables(), &model.hard.iter()).equivalences();
        let (free, mut pairs) = (free_booleans(model), Vec::new());
        for mut class in classes {
            class.sort_unstable();
            if class.windows(2).any(|pair| pair[0] == !pair[1]) {
                return Err(Infeasible);
            }
            let can_go = |lit: &Lit| free[lit.var() as usize];
            let kept = class.iter().copied().find(|lit| !can_go(lit)).unwrap_or(class[0]);
            // The negated class is listed too, and has the members that are negative here.
            let others = class.into_iter().filter(|lit| can_go(lit) && *lit != kept);
            pairs.extend(others.filter(|lit| lit.is_positive()).map(|lit| (lit.var(), kept)));
        }
        pairs.sort_unstable();
        Ok(pairs)
    }

    fn remove_auxiliaries(&mut self) {
        let mut edits = Edits::default();
        let mut removals =
            recover::encoded_counts(&self.model, &free_booleans(&self.model), &mut edits);
        self.way_back.removals.append(&mut removals);
        self.recover(edits);
    }

    fn recover(&mut self, edits: Edits) {
        if !edits.dropped.is_clear() {
            self.reductions.recovered += edits.added.len();
            self.model = Cow::Owned(rewrite(&self.model, &Domains::of(&self.model), edits));
        }
    }
}

/// By variable: whether only constraints that can be rewritten refer to it.
fn free_booleans(model: &Model) -> FixedBitSet {
    let mut free = FixedBitSet::with_capacity(model.variables() as usize + 1);
    for variable in model.decisions() {
        if let Variable::Bool(lit) = variable {
            free.insert(lit.var() as usize);
        }
    }
    let bound: Vec<usize> = free.zeroes().skip(1).collect();
    for var in bound {
        if let Meaning::Gate { inputs, .. } = model.meaning(var as u32) {
            for input in inputs {
                free.remove(input.var() as usize);
            }
        }
    }
    model.symmetries.iter().flatten().for_each(|pair| free.remove(pair.0.var() as usize));
    free
}

/// Roughly the size of a model. It stops counting at the largest that is presolved.
fn terms(model: &Model) -> usize {
    let mut terms = model.variables() as usize + model.hard.literals() + model.soft.literals();
    for statement in &model.statements {
        if terms > LARGEST_MODEL {
            break;
        }
        statement.constraint.body.visit(&mut |_| terms += 1);
        if let Body::Table(Table { variables, rows, .. }) = &statement.constraint.body {
            terms += variables.len() * rows.len();
        }
    }
    terms
}

/// The body of a constraint that is hard and has no guard.
fn plain(statement: &Statement) -> Option<&Body> {
    let is_plain = statement.penalty.is_none() && statement.constraint.guard == Lit::TRUE;
    is_plain.then_some(&statement.constraint.body)
}

/// The literals of a plain at-most-one constraint, and whether one of them must be true.
fn at_most_one(statement: &Statement) -> Option<(&[Lit], bool)> {
    match plain(statement)? {
        Body::Count(Count { lits, min, max: 1 }) => Some((lits, *min == 1)),
        _ => None,
    }
}
