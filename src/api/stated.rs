//! A user's model as a problem, whose solutions are its assignments.

use std::borrow::Cow;

use slotsat_compile::formats::map::{self, Legend};
use slotsat_encodings::Lit;
use slotsat_engines::AnySolution;
use slotsat_frontend::{Fact, Formulated, Formulation, Job, Settings, Solvable, Use, solve_model};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Atom, Cause, Criterion, Model, Rule, Score, Variable};

/// Its one decision is the set of true variables, which the integers follow.
#[derive(Clone, Copy)]
pub(super) struct Stated<'a>(pub &'a Model);

fn foreign() -> Error {
    Error::Model("a variable does not belong to this model".into())
}

impl Stated<'_> {
    /// Facts that all hold exactly if `variable` has `value`.
    pub fn having(self, variable: Variable, value: i64) -> Result<Vec<Fact>> {
        match variable {
            Variable::Int(int) if self.0.integers.get(int.index()) == Some(&int) => {
                Ok(vec![Fact::Equals(1 + int.index(), value)])
            }
            Variable::Int(_) => Err(foreign()),
            _ if variable.is(value).is_constant() => Ok(Vec::new()),
            _ => self.assumed(variable.is(value)),
        }
    }
}

impl Solvable for Stated<'_> {
    fn criteria(&self) -> Vec<Criterion> {
        self.0.criteria()
    }

    fn default_order(&self) -> Vec<usize> {
        (0..self.0.objectives.len()).collect()
    }

    fn formulate(&self, _: &Settings, _: Use) -> Result<Formulated<'_>> {
        let legend = Legend::of_variables(self.0.variables());
        Ok(Formulated { model: Cow::Borrowed(self.0), legend, exact: true })
    }

    fn simplifies_export(&self) -> Option<bool> {
        Some(true)
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<AnySolution> {
        let (booleans, integers) = picks.split_first()?;
        let mut values = self.0.blank();
        for var in 1..=self.0.variables() {
            values.set(Lit::positive(var).with_sign(booleans.binary_search(&var).is_ok()));
        }
        for (&int, picks) in self.0.integers.iter().zip(integers) {
            values.set_integer(int, map::integer(picks)?);
        }
        self.0.complete(&mut values);
        Some(AnySolution::new(values))
    }

    fn picks(&self, values: &AnySolution) -> Vec<Vec<u32>> {
        Legend::of_variables(self.0.variables()).picks(values.get())
    }

    fn score(&self, values: &AnySolution) -> Score {
        self.0.evaluate(values.get()).into()
    }

    fn describe(&self, cause: &Cause) -> String {
        match cause {
            Cause::Named(name) => name.to_string(),
            _ => Rule { family: "constraints", cause: cause.clone() }.to_string(),
        }
    }

    fn assumed(&self, lit: Lit) -> Result<Vec<Fact>> {
        Ok(match self.0.interpret(lit).ok_or_else(foreign)? {
            Ok(Lit::FALSE) => Vec::new(),
            // No decision has a variable 0.
            Ok(Lit::TRUE) => vec![Fact::NotPicked(0, 0)],
            Ok(own) => vec![Fact::of(own)],
            Err(Atom { int, value, exact }) => {
                vec![Fact::Range(
                    1 + int.index(),
                    value,
                    if exact { value } else { i64::MAX },
                    lit.is_positive(),
                )]
            }
        })
    }

    /// The start is among the model's hints already.
    fn solve(&self, job: &Job<AnySolution>) -> Result<()> {
        solve_model(Formulation::of_model(self.0), job)
    }
}
