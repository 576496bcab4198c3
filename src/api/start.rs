//! Where a search begins.

use slotsat_model::error::{Error, Result};
use slotsat_model::{Assignment, Model, Variable};

use super::{InstanceSolution, Solution};

/// Where a search begins, for [`Options::start`](crate::Options::start).
///
/// For a model, it is made from a [`Solution`], which may be from before the model was extended, or
/// collected from pairs of a variable and its value. For a file, it is made from an
/// [`InstanceSolution`].
#[derive(Clone, Debug)]
pub struct Start(Given);

#[derive(Clone, Debug)]
enum Given {
    Solution(Assignment),
    Values(Vec<(Variable, i64)>),
    Instance(Box<InstanceSolution>),
}

impl From<&Solution> for Start {
    fn from(solution: &Solution) -> Self {
        Self(Given::Solution(solution.values.clone()))
    }
}

impl From<&InstanceSolution> for Start {
    fn from(solution: &InstanceSolution) -> Self {
        Self(Given::Instance(Box::new(solution.clone())))
    }
}

impl<V: Into<Variable>> FromIterator<(V, i64)> for Start {
    fn from_iter<I: IntoIterator<Item = (V, i64)>>(values: I) -> Self {
        let values = values.into_iter().map(|(variable, value)| (variable.into(), value));
        Self(Given::Values(values.collect()))
    }
}

impl Start {
    pub(super) fn of_instance(&self) -> Option<&InstanceSolution> {
        if let Given::Instance(solution) = &self.0 { Some(solution) } else { None }
    }

    /// Makes it the model's hints, and returns it with every other decision at its least value.
    /// If it `repairs`, each of its values is also a soft constraint, above all others.
    pub(super) fn apply(&self, model: &mut Model, repairs: bool) -> Result<Assignment> {
        let given = self.values(model)?;
        if repairs {
            let moved = model.begin_repair();
            for &(variable, value) in &given {
                model.add_soft(&[variable.is(value)], 1, moved);
            }
        }
        let mut values = model.blank();
        (model.hints, model.hinted) = (Vec::new(), Vec::new());
        for (variable, value) in given {
            values.set_value(variable, value);
            match variable {
                Variable::Int(int) => model.hinted.push((int, value)),
                _ => variable
                    .values()
                    .for_each(|it| model.hint(variable.is(it).with_sign(it == value))),
            }
        }
        model.complete(&mut values);
        Ok(values)
    }

    fn values(&self, model: &mut Model) -> Result<Vec<(Variable, i64)>> {
        let given = match &self.0 {
            Given::Solution(values) => {
                let is_known = |variable: &Variable| match *variable {
                    Variable::Int(int) => int.index() < values.integers().len(),
                    _ => {
                        !variable.values().is_empty() && variable.is(0).var() <= values.variables()
                    }
                };
                let known = model.decisions().filter(is_known);
                known.map(|variable| (variable, variable.value(values))).collect()
            }
            Given::Values(values) => values.clone(),
            Given::Instance(_) => {
                return Err(Error::Usage(
                    "the start is a solution of a file, not of a model".into(),
                ));
            }
        };
        for &(variable, value) in &given {
            // A literal of an integer, such as `at_least(3)`, has a number beyond the model's.
            let is_bound = matches!(variable, Variable::Bool(lit) if lit.var() > model.variables());
            if is_bound || !model.owns(variable) {
                return Err(Error::Usage(
                    "the start has a value for something that is no variable of this model".into(),
                ));
            } else if !variable.values().contains(&value) {
                let range = variable.values();
                return Err(Error::Usage(format!(
                    "the start gives {value} to a variable in {range:?}"
                )));
            }
        }
        Ok(given)
    }
}
