//! The scorer for models. It works from what the constraints mean and knows no encoding.

use super::{Assignment, Body, Cause, Constraint, Model, RuleId};

/// A named soft constraint that a solution breaks.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Broken {
    /// The constraint's name.
    pub name: String,
    /// By how many units it is broken.
    pub excess: i128,
    /// What that costs.
    pub cost: i128,
}

pub(crate) struct Evaluation {
    /// The value of each objective.
    pub objectives: Vec<i128>,
    /// The hard constraints that are broken, in words.
    pub violations: Vec<String>,
    pub broken: Vec<Broken>,
}

impl Model {
    pub(crate) fn evaluate(&self, values: &Assignment) -> Evaluation {
        let mut result = Evaluation {
            objectives: self.objectives.iter().map(|objective| objective.offset).collect(),
            violations: Vec::new(),
            broken: Vec::new(),
        };
        for (rule, run) in self.hard_runs() {
            for index in run.filter(|&index| !values.satisfies(&self.hard[index])) {
                result.violations.push(match rule {
                    RuleId::UNNAMED => format!("hard clause {} is false", index + 1),
                    _ => format!("{} is broken", self.rules[rule.index()]),
                });
            }
        }
        let mut charge = |rule: RuleId, objective: u32, excess: i128, cost: i128| {
            let total = &mut result.objectives[objective as usize];
            *total = total.saturating_add(cost);
            if let Cause::Named(name) = &self.rules[rule.index()].cause {
                result.broken.push(Broken { name: name.to_string(), excess, cost });
            }
        };
        for (clause, cost) in self.soft.iter().zip(&self.soft_costs) {
            if !values.satisfies(clause) {
                charge(cost.rule, cost.objective.0, 1, cost.weight.into());
            }
        }
        for statement in &self.statements {
            match (excess(&statement.constraint, values), statement.penalty) {
                (0, _) => {}
                (_, None) => {
                    result
                        .violations
                        .push(format!("{} is broken", self.rules[statement.rule.index()]));
                }
                (excess, Some((penalty, objective))) => {
                    let units = if penalty.per_unit { excess } else { 1 };
                    charge(
                        statement.rule,
                        objective.0,
                        excess,
                        units.saturating_mul(penalty.weight.into()),
                    );
                }
            }
        }
        for (objective, &value) in self.objectives.iter().zip(&result.objectives) {
            if let Some(limit) = objective.limit.filter(|&limit| value > limit) {
                result.violations.push(format!("the cost {value} is above the limit {limit}"));
            }
        }
        result
    }
}

fn excess(constraint: &Constraint, values: &Assignment) -> i128 {
    if !values.holds(constraint.guard) {
        return 0;
    }
    match &constraint.body {
        Body::Clause(lits) => (!values.satisfies(lits)).into(),
        Body::Count { lits, min, max } => {
            let count = lits.iter().filter(|&&lit| values.holds(lit)).count();
            min.saturating_sub(count) as i128 + count.saturating_sub(*max) as i128
        }
        Body::Linear { expr, min, max } => {
            let value = expr.value(values);
            min.map_or(0, |min| (min - value).max(0)) + max.map_or(0, |max| (value - max).max(0))
        }
        Body::AllDifferent(variables) => {
            let mut taken: Vec<i64> =
                variables.iter().map(|variable| variable.value(values)).collect();
            taken.sort_unstable();
            taken.dedup();
            (variables.len() - taken.len()) as i128
        }
        Body::Table { variables, rows, allowed } => {
            let row: Vec<i64> = variables.iter().map(|variable| variable.value(values)).collect();
            (rows.contains(&row) != *allowed).into()
        }
    }
}
