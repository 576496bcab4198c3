//! Any problem with fewer solutions: those that meet some conditions, stay within limits, or differ
//! from earlier ones. Every follow-up question is one of these.

use std::sync::Arc;

use slotsat_encodings::Lit;
use slotsat_engines::AnySolution;
use slotsat_model::error::{Error, Result};
use slotsat_model::{Cause, Criterion, Expr, Model, Rule, Score};

use crate::{
    AnyProblem, Commitment, Fact, Formulated, Job, Settings, Shortage, Solvable, Use,
    solve_generally,
};

/// The name of the criterion that counts what a solution shares with the most similar earlier one.
const ALIKE: &str = "what it shares with an earlier solution";

/// That all the facts of one of some ways hold.
#[derive(Clone, Debug)]
pub struct Condition {
    pub name: String,
    pub ways: Vec<Vec<Fact>>,
}

impl Condition {
    pub fn any(name: String, facts: Vec<Fact>) -> Self {
        Self { name, ways: facts.into_iter().map(|fact| vec![fact]).collect() }
    }

    /// That all which `solution` says stays so.
    pub fn pins(problem: &dyn AnyProblem, solution: &AnySolution) -> Vec<Self> {
        let pin = |it: Commitment| Self {
            name: format!("the pin of {} to {}", it.what, it.value),
            ways: it.ways,
        };
        let pins: Vec<Self> = problem.commitments(solution).into_iter().map(pin).collect();
        if !pins.is_empty() {
            return pins;
        }
        // A problem that counts its own changes states no commitments.
        let picks = problem.picks(solution).into_iter().enumerate();
        let facts: Vec<Fact> = picks
            .flat_map(|(at, values)| values.into_iter().map(move |it| Fact::Picked(at, it)))
            .collect();
        Some(Self { name: "the pins".into(), ways: vec![facts] })
            .filter(|it| !it.ways[0].is_empty())
            .into_iter()
            .collect()
    }
}

/// What tells a solution from others. Each thing is the same if all the facts of one of its ways hold.
/// The solution's own way comes first.
pub type Features = Vec<Vec<Vec<Fact>>>;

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
        let all = |facts: &Vec<Fact>, model: &mut Model| {
            let lits: Vec<Lit> = facts.iter().map(|fact| fact.lit(legend, model)).collect();
            model.all(lits)
        };
        for Condition { name, ways } in &self.conditions {
            let lits: Vec<Lit> = ways.iter().map(|facts| all(facts, model)).collect();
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
                let shared = features.iter().map(|ways| {
                    let ways: Vec<Lit> = ways.iter().map(|facts| all(facts, model)).collect();
                    model.any(ways)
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
        // The last integer of the model then counts what is alike, and is not the problem's.
        self.problem.decode(&picks[..picks.len() - usize::from(!self.earlier.is_empty())])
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
        let is_met = |ways: &Vec<Vec<Fact>>| ways.iter().any(|way| way.iter().all(holds));
        let shared = |features: &Features| features.iter().filter(|ways| is_met(ways)).count();
        let cost = || crate::report::summary::cost(&self.problem.criteria(), &score.objectives);
        let is_within = self.conditions.iter().all(|condition| is_met(&condition.ways))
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

    fn lenient(&self, settings: &Settings) -> Option<Settings> {
        self.problem.lenient(settings)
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
