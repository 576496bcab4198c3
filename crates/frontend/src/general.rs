//! Solves a problem with the searches that work on any model.

use std::sync::Mutex;

use slotsat_engines::{AnySolution, BestKnown, Incumbent, Plan, Search, Solution, Status};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Lowering, Model, Ranking, Score};

use crate::{Formulation, Job, Settings, Solvable, Use, relaxed, solve_model, tolerant};

/// Searches the problem's model, with its lenient model or its relaxation if it states one.
pub fn solve_generally<S: Clone + Solution>(problem: &dyn Solvable, job: &Job<S>) -> Result<()> {
    let start = job.start.cloned().map(AnySolution::new);
    solve(problem, &job.with(&job.incumbent.retyped(), start.as_ref()))
}

fn solve(problem: &dyn Solvable, job: &Job<AnySolution>) -> Result<()> {
    if let Some(lenient) = problem.lenient(job.settings) {
        return tolerant::solve(problem, &lenient, job);
    }
    let is_mixed = matches!(job.plan.search, Search::Auto | Search::Model | Search::Maxsat);
    let is_total = job.lowering.ranking.levels.len() == 1;
    match (is_mixed && is_total).then(|| problem.relaxation(job.settings)).flatten() {
        Some(relaxation) => relaxed::solve(problem, relaxation, job),
        None => solve_model(Formulation::of(problem, Use::Solve, job)?, job),
    }
}

/// Searches a model on one thread, apart from any problem. Returns the status, and the best values
/// with their cost.
pub fn solve_alone(
    model: &Model,
    search: Search,
    budget: &Budget,
) -> Result<(Status, Option<(i128, Assignment)>)> {
    let lowering = Lowering::new(Ranking::weighted(&model.criteria()), false);
    let plan = Plan { search, threads: 1, ..Plan::default() };
    run(model, (&lowering, plan), budget, false)
}

/// Searches a model for any solution.
pub fn decide(
    model: &Model,
    lowering: &Lowering,
    plan: &Plan,
    budget: &Budget,
) -> Result<(Status, Option<Assignment>)> {
    let (status, best) =
        run(model, (lowering, Plan { search: Search::Auto, ..*plan }), budget, true)?;
    Ok((status, best.map(|best| best.1)))
}

fn run(
    model: &Model,
    (lowering, plan): (&Lowering, Plan),
    budget: &Budget,
    ends_at_first: bool,
) -> Result<(Status, Option<(i128, Assignment)>)> {
    let judge =
        |values: &AnySolution| Score::from(model.evaluate(values.get())).rank(&lowering.ranking);
    let incumbent = &Incumbent::new(budget, judge);
    let job = Job {
        settings: &Settings::new("default"),
        lowering,
        plan,
        budget: if ends_at_first { budget.until(&incumbent.solved) } else { budget.clone() }
            .until(&incumbent.settled),
        incumbent,
        start: None,
        findings: &Mutex::default(),
    };
    solve_model(Formulation::of_model(model), &job)?;
    let best = incumbent
        .best()
        .map(|(rank, values)| (rank.iter().sum(), values.get::<Assignment>().clone()));
    Ok((incumbent.read(BestKnown::status), best))
}
