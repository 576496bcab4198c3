//! Any problem with fewer solutions: those that meet some conditions, stay within limits, or differ
//! from earlier ones. Every follow-up question is one of these.

use std::sync::Arc;

use slotsat_encodings::Lit;
use slotsat_engines::AnySolution;
use slotsat_model::error::{Error, Result};
use slotsat_model::{Cause, Criterion, Expr, Rule, Score};

use crate::{Fact, Formulated, Job, Settings, Shortage, Solvable, Use, solve_generally};

/// The name of the criterion that counts what a solution shares with the most similar earlier one.
const ALIKE: &str = "what it shares with an earlier solution";

/// That one of some facts holds.
#[derive(Clone, Debug)]
pub struct Condition {
    pub name: String,
    pub facts: Vec<Fact>,
}

/// What tells a solution from others: for each thing, the facts that all hold if it is the same.
pub type Features = Vec<Vec<Fact>>;

#[derive(Clone)]
pub struct Restricted<'a> {
    pub problem: Arc<dyn Solvable + 'a>,
    pub conditions: Vec<Condition>,
    /// The most for some of the criteria.
    pub limits: Vec<(usize, i128)>,
    /// With this, the criteria must be added up and not ranked.
    pub max_cost: Option<i128>,
    /// With any, it first of all differs from the most similar of them as much as it can.
    pub earlier: Vec<Features>,
}

impl<'a> Restricted<'a> {
    pub fn new(problem: Arc<dyn Solvable + 'a>, conditions: Vec<Condition>) -> Self {
        Self { problem, conditions, limits: Vec::new(), max_cost: None, earlier: Vec::new() }
    }

    /// Without any restriction that is the problem itself, which can use its own searches.
    pub fn solvable(&self) -> Arc<dyn Solvable + 'a> {
        let is_free =
            self.conditions.is_empty() && self.limits.is_empty() && self.earlier.is_empty();
        if is_free && self.max_cost.is_none() {
            self.problem.clone()
        } else {
            Arc::new(self.clone())
        }
    }
}

impl Solvable for Restricted<'_> {
    fn criteria(&self) -> Vec<Criterion> {
        let alike = Criterion { overriding: true, ..Criterion::new(ALIKE) };
        self.problem
            .criteria()
            .into_iter()
            .chain((!self.earlier.is_empty()).then_some(alike))
            .collect()
    }

    fn default_order(&self) -> Vec<usize> {
        self.problem.default_order()
    }

    /// Solutions that were alike no longer are, so the problem may leave none of them out.
    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        // A front end's model for explanations has no costs.
        let needs_costs = self.max_cost.is_some() && self.problem.simplifies_export().is_none();
        let settings = Settings { symmetry: false, presolve: Some(false), ..settings.clone() };
        let is_replaced = needs_costs && purpose == Use::Explain;
        let mut formulated =
            self.problem.formulate(&settings, if is_replaced { Use::Solve } else { purpose })?;
        if is_replaced && !formulated.exact {
            return Err(Error::Usage(
                "this formulation lacks solutions, so it cannot tell why none is cheaper".into(),
            ));
        }
        let (model, legend) = (formulated.model.to_mut(), &mut formulated.legend);
        legend.sort();
        model.forget_symmetries();
        for Condition { name, facts } in &self.conditions {
            let lits: Vec<Lit> = facts.iter().map(|fact| fact.lit(legend, model)).collect();
            model.because(Rule::named(name.as_str().into()));
            model.add(&lits);
        }
        model.because(Rule::family("restrictions"));
        for &(criterion, most) in &self.limits {
            model.limit(criterion, most);
        }
        if let Some(most) = self.max_cost {
            model.limit_cost(most);
        }
        if let Some(size) = self.earlier.iter().map(Vec::len).max() {
            let (objective, alike) = (model.objective(ALIKE), model.integer(0..=size as i64));
            model.objectives[objective.0 as usize].criterion.overriding = true;
            model.minimise(objective, alike);
            for features in &self.earlier {
                let shared = features.iter().map(|facts| {
                    let lits: Vec<Lit> = facts.iter().map(|fact| fact.lit(legend, model)).collect();
                    model.all(lits)
                });
                let shared = Expr::count(shared.collect::<Vec<_>>());
                model.require(shared.clone().at_most(features.len() as i64 - 1));
                model.require(shared.at_most(alike));
            }
        }
        Ok(formulated)
    }

    fn simplifies_export(&self) -> Option<bool> {
        self.problem.simplifies_export()
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<AnySolution> {
        self.problem.decode(picks)
    }

    fn picks(&self, solution: &AnySolution) -> Vec<Vec<u32>> {
        self.problem.picks(solution)
    }

    fn score(&self, solution: &AnySolution) -> Score {
        let (mut score, mut picks) = (self.problem.score(solution), self.picks(solution));
        for values in &mut picks {
            values.sort_unstable();
        }
        let holds = |fact: &Fact| fact.holds(&picks);
        let shared =
            |features: &Features| features.iter().filter(|it| it.iter().all(holds)).count();
        let cost = || crate::report::summary::cost(&self.problem.criteria(), &score.objectives);
        let is_within = self.conditions.iter().all(|condition| condition.facts.iter().any(holds))
            && self.limits.iter().all(|&(criterion, most)| score.objectives[criterion] <= most)
            && self.max_cost.is_none_or(|most| cost() <= most)
            && self.earlier.iter().all(|features| shared(features) < features.len());
        if !is_within {
            score.violations.push("it is not among the solutions that were asked for".into());
            score.is_tolerated = false;
        }
        score.objectives.extend(self.earlier.iter().map(shared).max().map(|most| most as i128));
        score
    }

    fn describe(&self, cause: &Cause) -> String {
        match cause {
            Cause::Named(name) if self.conditions.iter().any(|it| it.name == **name) => {
                name.to_string()
            }
            Cause::Limit if let Some(most) = self.max_cost => format!("the cost is at most {most}"),
            _ => self.problem.describe(cause),
        }
    }

    fn shortage(&self) -> Option<Shortage> {
        self.problem.shortage()
    }

    fn changes(&self, solution: &AnySolution) -> Option<Vec<crate::report::summary::Change>> {
        self.problem.changes(solution)
    }

    fn solve(&self, job: &Job<AnySolution>) -> Result<()> {
        solve_generally(self, job)
    }
}
