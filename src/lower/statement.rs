//! Lowers the constraints that are more than a clause.

use std::collections::BTreeMap;

use slotsat_encodings::{Encodings, Groups, Linear, Lit};

use super::{Lowerer, Target};
use crate::error::Result;
use crate::model::{Body, Expr, Int, Objective, Statement, Variable};

/// Excess up to this is counted in unary, which propagates better, and above it in binary.
const UNARY_EXCESS: i128 = 64;

/// The circumstances of the constraint being lowered.
struct Context {
    encodings: Encodings,
    guard: Lit,
    /// The weight of each unit of excess, if excess is allowed.
    per_unit: Option<(u64, Objective)>,
    /// It is one of the known groups, and must not be simplified by knowing itself.
    is_group: bool,
}

/// The literals of a hard at-most-one constraint, and whether one of them must be true.
pub(super) fn group(statement: &Statement) -> Option<(Vec<Lit>, bool)> {
    if statement.penalty.is_some() || statement.constraint.guard != Lit::TRUE {
        return None;
    }
    match &statement.constraint.body {
        Body::Count { lits, min, max: 1 } => Some((lits.clone(), *min == 1)),
        Body::Linear { expr, min, max } if expr.integers.is_empty() => {
            let weight = expr.terms.first()?.0;
            let is_one = |bound: &Option<i128>| *bound == Some(weight + expr.constant);
            let (upper, lower) = if weight > 0 { (max, min) } else { (min, max) };
            (weight != 0 && is_one(upper) && expr.terms.iter().all(|term| term.0 == weight))
                .then(|| (expr.terms.iter().map(|term| term.1).collect(), is_one(lower)))
        }
        _ => None,
    }
}

impl<T: Target> Lowerer<'_, T> {
    pub(super) fn statement(&mut self, statement: &Statement) -> Result<()> {
        let constraint = &statement.constraint;
        let mut context = Context {
            encodings: constraint.encodings(&self.lowering.encodings),
            guard: constraint.guard,
            per_unit: None,
            is_group: group(statement).is_some(),
        };
        match statement.penalty {
            None => {}
            Some((penalty, _)) if penalty.weight == 0 => return Ok(()),
            Some((penalty, objective))
                if penalty.per_unit && !matches!(constraint.body, Body::Table { .. }) =>
            {
                context.per_unit = Some((penalty.weight, objective));
            }
            Some((penalty, objective)) => {
                context.guard = self.target.fresh();
                match constraint.guard {
                    Lit::FALSE => return Ok(()),
                    Lit::TRUE => self.soft(&[context.guard], penalty.weight.into(), objective)?,
                    guard => {
                        self.soft(&[!guard, context.guard], penalty.weight.into(), objective)?;
                    }
                }
            }
        }
        match &constraint.body {
            Body::Clause(lits) => self.count(lits, 1, usize::MAX, &context),
            Body::Count { lits, min, max } => self.count(lits, *min, *max, &context),
            Body::Linear { expr, min, max } => self.linear(expr, *min, *max, &context),
            Body::AllDifferent(variables) => self.all_different(variables, &context),
            Body::Table { variables, rows, allowed } => {
                self.table(variables, rows, *allowed, context.guard);
                Ok(())
            }
        }
    }

    fn count(&mut self, lits: &[Lit], min: usize, max: usize, context: &Context) -> Result<()> {
        let expr = Expr::of_terms(lits.iter().map(|&lit| (1, lit)).collect());
        self.linear(
            &expr,
            (min > 0).then_some(min as i128),
            (max < lits.len()).then_some(max as i128),
            context,
        )
    }

    fn linear(
        &mut self,
        expr: &Expr,
        min: Option<i128>,
        max: Option<i128>,
        context: &Context,
    ) -> Result<()> {
        for (sign, bound) in [(1, min), (-1, max)] {
            let Some(bound) = bound else { continue };
            let needed = sign * (bound - expr.constant);
            if let ([], [(a, x), (b, y)], None) = (&*expr.terms, &*expr.integers, context.per_unit)
            {
                self.two_integers((sign * a, *x), (sign * b, *y), needed, context.guard);
                continue;
            }
            let mut terms = expr.in_direct_view();
            for term in &mut terms {
                term.0 *= sign;
            }
            if let Some((weight, objective)) = context.per_unit {
                let (low, high) = expr.range();
                let most = if sign == 1 { bound - low } else { high - bound };
                self.excess(most, weight, objective, &mut terms)?;
            }
            self.at_least(terms, needed, context)?;
        }
        Ok(())
    }

    fn at_least(&mut self, terms: Vec<(i128, Lit)>, bound: i128, context: &Context) -> Result<()> {
        if self.target.linear(&terms, bound, context.guard) {
            return Ok(());
        }
        let constraint = Linear::weighted(terms).at_least(bound).only_if(context.guard);
        let groups = if context.is_group { &Groups::default() } else { &self.groups };
        context
            .encodings
            .encode_knowing(&constraint, groups, self.target)
            .map_err(|_| self.overflow())
    }

    /// Adds terms that can make up a shortfall of up to `most`, at `weight` a unit.
    fn excess(
        &mut self,
        most: i128,
        weight: u64,
        objective: Objective,
        terms: &mut Vec<(i128, Lit)>,
    ) -> Result<()> {
        let (mut covered, mut previous) = (0, Lit::TRUE);
        while covered < most {
            let step = if most <= UNARY_EXCESS { 1 } else { covered + 1 };
            let used = self.target.fresh();
            if most <= UNARY_EXCESS {
                self.target.simplified(&[!used, previous]);
            }
            self.soft(&[!used], step.unsigned_abs().saturating_mul(weight.into()), objective)?;
            terms.push((step, used));
            (covered, previous) = (covered + step, used);
        }
        Ok(())
    }

    /// `a·x + b·y ≥ bound` in the order view, with one clause for each value of `x`.
    fn two_integers(&mut self, (a, x): (i128, Int), (b, y): (i128, Int), bound: i128, guard: Lit) {
        // The literal for `factor · int ≥ needed`.
        let reaches = |factor: i128, int: Int, needed: i128| match factor {
            0 => Lit::from(needed <= 0),
            1.. => int.reaches(-(-needed).div_euclid(factor)),
            _ => !int.reaches((-needed).div_euclid(-factor) + 1),
        };
        for value in x.values() {
            let own = a * i128::from(value);
            self.target.simplified(&[!guard, reaches(a, x, own + 1), reaches(b, y, bound - own)]);
        }
    }

    fn all_different(&mut self, variables: &[Variable], context: &Context) -> Result<()> {
        let mut takers: BTreeMap<i64, Vec<Lit>> = BTreeMap::new();
        for variable in variables {
            for value in variable.values() {
                takers.entry(value).or_default().push(variable.is(value));
            }
        }
        // With as many variables as values, each value is taken, which propagation cannot tell.
        let min = usize::from(takers.len() <= variables.len() && context.per_unit.is_none());
        if takers.len() < variables.len() && context.per_unit.is_none() {
            self.target.simplified(&[!context.guard]);
            return Ok(());
        }
        takers.values().try_for_each(|lits| self.count(lits, min, 1, context))
    }

    fn table(&mut self, variables: &[Variable], rows: &[Vec<i64>], allowed: bool, guard: Lit) {
        let cells = |row: &[i64]| -> Vec<Lit> {
            variables.iter().zip(row).map(|(variable, &value)| variable.is(value)).collect()
        };
        if !allowed {
            for row in rows {
                let differs: Vec<Lit> =
                    cells(row).into_iter().chain([guard]).map(|lit| !lit).collect();
                self.target.simplified(&differs);
            }
            return;
        }
        // One selector per row. Each value needs a row that supports it.
        let mut supports: BTreeMap<(usize, i64), Vec<Lit>> = BTreeMap::new();
        let mut some_row = vec![!guard];
        for row in rows {
            let selected = self.target.fresh();
            some_row.push(selected);
            for (column, cell) in cells(row).into_iter().enumerate() {
                self.target.simplified(&[!selected, cell]);
                supports.entry((column, row[column])).or_default().push(selected);
            }
        }
        self.target.simplified(&some_row);
        for (column, variable) in variables.iter().enumerate() {
            for value in variable.values() {
                let mut clause = supports.remove(&(column, value)).unwrap_or_default();
                clause.extend([!guard, !variable.is(value)]);
                self.target.simplified(&clause);
            }
        }
    }
}
