//! Constraints and penalties.

use slotsat_encodings::{Amo, Card, Encodings, Lit, Pb};

use super::{Expr, Objective, Variable};

/// Something to [`require`](crate::Model::require) or [`prefer`](crate::Model::prefer).
#[derive(Clone, Debug)]
#[must_use = "a constraint does nothing until a model requires or prefers it"]
pub struct Constraint {
    pub(crate) body: Body,
    pub(crate) guard: Lit,
    pub(super) name: Option<Box<str>>,
    amo: Option<Amo>,
    card: Option<Card>,
    pb: Option<Pb>,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Clause(Vec<Lit>),
    Count { lits: Vec<Lit>, min: usize, max: usize },
    Linear { expr: Box<Expr>, min: Option<i128>, max: Option<i128> },
    AllDifferent(Vec<Variable>),
    Table { variables: Vec<Variable>, rows: Vec<Vec<i64>>, allowed: bool },
}

impl Constraint {
    pub(super) fn new(body: Body) -> Self {
        Self { body, guard: Lit::TRUE, name: None, amo: None, card: None, pb: None }
    }

    /// Names it in errors and in the list of broken constraints. Names need not be unique.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into().into()), ..self }
    }

    /// Makes it apply only where `guard` is true. A second call replaces the guard.
    pub fn only_if(self, guard: Lit) -> Self {
        Self { guard, ..self }
    }

    /// Overrides the at-most-one encoding for this constraint.
    pub fn with_amo(self, amo: Amo) -> Self {
        Self { amo: Some(amo), ..self }
    }

    /// Overrides the cardinality encoding for this constraint.
    pub fn with_card(self, card: Card) -> Self {
        Self { card: Some(card), ..self }
    }

    /// Overrides the pseudo-Boolean encoding for this constraint.
    pub fn with_pb(self, pb: Pb) -> Self {
        Self { pb: Some(pb), ..self }
    }

    pub(crate) fn encodings(&self, default: &Encodings) -> Encodings {
        default
            .clone()
            .with_amo(self.amo.unwrap_or(default.amo))
            .with_card(self.card.unwrap_or(default.card))
            .with_pb(self.pb.unwrap_or(default.pb))
    }

    /// What is wrong with it, as the rest of a sentence.
    pub(super) fn fault(&self) -> Option<String> {
        match &self.body {
            Body::Linear { expr, .. } if expr.is_too_large() => {
                Some("has a coefficient that is too large".into())
            }
            Body::Table { variables, rows, .. } => {
                let row = rows.iter().find(|row| row.len() != variables.len())?;
                Some(format!("has a row of {} values for {} variables", row.len(), variables.len()))
            }
            _ => None,
        }
    }

    /// Enough of its literals to tell whether it belongs to a model.
    pub(super) fn lits(&self) -> Box<dyn Iterator<Item = Lit> + '_> {
        let guard = std::iter::once(self.guard);
        match &self.body {
            Body::Clause(lits) | Body::Count { lits, .. } => {
                Box::new(guard.chain(lits.iter().copied()))
            }
            Body::Linear { expr, .. } => Box::new(guard.chain(expr.lits())),
            Body::AllDifferent(variables) | Body::Table { variables, .. } => Box::new(
                guard.chain(variables.iter().map(|variable| variable.is(*variable.values().end()))),
            ),
        }
    }
}

/// At least one of `lits` is true.
pub fn clause(lits: impl IntoIterator<Item = Lit>) -> Constraint {
    Constraint::new(Body::Clause(lits.into_iter().collect()))
}

/// If all of `premises` are true, so is `conclusion`.
pub fn implies(premises: impl IntoIterator<Item = Lit>, conclusion: Lit) -> Constraint {
    clause(premises.into_iter().map(|lit| !lit).chain([conclusion]))
}

/// Every one of `lits` is true. A unit of excess is a false literal.
pub fn all_of(lits: impl IntoIterator<Item = Lit>) -> Constraint {
    at_most(0, lits.into_iter().map(|lit| !lit))
}

pub(crate) fn count(lits: impl IntoIterator<Item = Lit>, min: usize, max: usize) -> Constraint {
    Constraint::new(Body::Count { lits: lits.into_iter().collect(), min, max })
}

/// At most one of `lits` is true.
pub fn at_most_one(lits: impl IntoIterator<Item = Lit>) -> Constraint {
    count(lits, 0, 1)
}

/// Exactly one of `lits` is true.
pub fn exactly_one(lits: impl IntoIterator<Item = Lit>) -> Constraint {
    count(lits, 1, 1)
}

/// At most `bound` of `lits` are true.
pub fn at_most(bound: usize, lits: impl IntoIterator<Item = Lit>) -> Constraint {
    count(lits, 0, bound)
}

/// At least `bound` of `lits` are true.
pub fn at_least(bound: usize, lits: impl IntoIterator<Item = Lit>) -> Constraint {
    count(lits, bound, usize::MAX)
}

/// Exactly `number` of `lits` are true.
pub fn exactly(number: usize, lits: impl IntoIterator<Item = Lit>) -> Constraint {
    count(lits, number, number)
}

/// No two of `variables` are equal. A unit of excess is a variable that repeats an earlier value.
pub fn all_different(variables: impl IntoIterator<Item = impl Into<Variable>>) -> Constraint {
    Constraint::new(Body::AllDifferent(variables.into_iter().map(Into::into).collect()))
}

/// The values of `variables` are one of `rows`.
pub fn table(
    variables: impl IntoIterator<Item = impl Into<Variable>>,
    rows: impl IntoIterator<Item = impl Into<Vec<i64>>>,
) -> Constraint {
    Constraint::new(Body::Table {
        variables: variables.into_iter().map(Into::into).collect(),
        rows: rows.into_iter().map(Into::into).collect(),
        allowed: true,
    })
}

/// The values of `variables` are none of `rows`.
pub fn forbidden_table(
    variables: impl IntoIterator<Item = impl Into<Variable>>,
    rows: impl IntoIterator<Item = impl Into<Vec<i64>>>,
) -> Constraint {
    let mut constraint = table(variables, rows);
    if let Body::Table { allowed, .. } = &mut constraint.body {
        *allowed = false;
    }
    constraint
}

/// What breaking a soft constraint costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Penalty {
    pub(crate) weight: u64,
    pub(crate) per_unit: bool,
    pub(super) objective: Option<Objective>,
}

impl Penalty {
    /// `weight`, however badly the constraint is broken.
    pub fn once(weight: u64) -> Self {
        Self { weight, per_unit: false, objective: None }
    }

    /// `weight` for each unit by which a count or sum misses its bound. A broken clause or table is
    /// one unit.
    pub fn per_unit(weight: u64) -> Self {
        Self { weight, per_unit: true, objective: None }
    }

    /// Charges it to `objective`.
    pub fn on(self, objective: Objective) -> Self {
        Self { objective: Some(objective), ..self }
    }
}

impl From<u64> for Penalty {
    fn from(weight: u64) -> Self {
        Self::once(weight)
    }
}
