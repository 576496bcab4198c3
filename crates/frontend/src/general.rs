//! Solves a problem with the searches that work on any model.

use std::sync::Mutex;

use slotsat_engines::{
    AnySolution, Change, Incumbent, Landscape, Plan, Portfolio, Search, Solution, Status,
};
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Lowering, Model, Rank, Ranking, Score};
use smallvec::smallvec;

use crate::solve::Workers;
use crate::{Formulation, Job, Settings, Solvable, Use, relaxed, solve_model, tolerant};

/// Searches the problem's model, with its lenient model or its relaxation if it states one.
pub fn solve_generally<S: Clone + Solution>(problem: &dyn Solvable, job: &Job<S>) -> Result<()> {
    solve_retyped(problem, Workers::new(), job)
}

/// The same beside an annealer on each thread, if the job's search is one that anneals. Costs
/// must never be below 0.
pub fn solve_beside<L: Landscape<Solution: Clone>>(
    problem: &dyn Solvable,
    landscape: impl Fn() -> L,
    job: &Job<L::Solution>,
) -> Result<()> {
    let annealer = |copy: usize| job.annealer(landscape(), job.plan.rng(100 + copy as u64));
    let own = || (0..job.plan.threads).map(annealer).collect::<Workers>();
    match job.plan.search {
        // The general local search is needed only to find them a start.
        Search::Local if job.incumbent.best().is_some() => {
            job.incumbent.prove(smallvec![0; job.lowering.ranking.levels.len()])?;
            let mut portfolio = Portfolio::default();
            for worker in own() {
                portfolio.add(worker);
            }
            portfolio.run(job.plan.threads, &job.budget)
        }
        Search::Auto | Search::Local => solve_retyped(problem, own(), job),
        _ => solve_generally(problem, job),
    }
}

fn solve_retyped<S: Clone + Solution>(
    problem: &dyn Solvable,
    own: Workers,
    job: &Job<S>,
) -> Result<()> {
    let start = job.start.cloned().map(AnySolution::new);
    solve(problem, own, &job.with(&job.incumbent.retyped(), start.as_ref()))
}

fn solve(problem: &dyn Solvable, own: Workers, job: &Job<AnySolution>) -> Result<()> {
    if let Some(lenient) = problem.lenient(job.settings) {
        return tolerant::solve(problem, &lenient, own, job);
    }
    let is_mixed = matches!(job.plan.search, Search::Auto | Search::Model | Search::Maxsat);
    let is_total = job.lowering.ranking.levels.len() == 1;
    match (is_mixed && is_total).then(|| problem.relaxation(job.settings)).flatten() {
        None if own.is_empty() && !job.plan.has_peers => {
            solve_model(Formulation::of(problem, Use::Solve, job)?, job)
        }
        None if own.is_empty() => {
            solve_model(Formulation::following(problem, Use::Solve, job)?, job)
        }
        relaxation => relaxed::solve(problem, relaxation, own, job),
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
    run(model, (&lowering, plan), budget, None)
}

/// Searches a model for any solution.
///
/// A single limit on an objective is lifted, and that objective minimised until a solution or the
/// bound settles the matter. Most searches for bounds start only from a solution.
pub fn decide(
    model: &Model,
    lowering: &Lowering,
    plan: &Plan,
    budget: &Budget,
) -> Result<(Status, Option<Assignment>)> {
    let plan = Plan { search: Search::Auto, ..*plan };
    let (limited, free): (Vec<usize>, Vec<usize>) =
        (0..model.objectives.len()).partition(|&at| model.objectives[at].limit.is_some());
    let [at] = limited[..] else {
        let (status, best) = run(model, (lowering, plan), budget, Some(i128::MAX))?;
        return Ok((status, best.map(|best| best.1)));
    };
    let (mut lifted, levels) = (model.clone(), [limited, free]);
    let most = lifted.objectives[at].limit.take();
    let ranking = Ranking { levels: levels.into_iter().filter(|it| !it.is_empty()).collect() };
    let (status, best) =
        run(&lifted, (&Lowering { ranking, ..lowering.clone() }, plan), budget, most)?;
    Ok((status, best.map(|best| best.1)))
}

/// With `most`, a solution counts only if its first level is no higher, and ends the search.
fn run(
    model: &Model,
    (lowering, plan): (&Lowering, Plan),
    budget: &Budget,
    most: Option<i128>,
) -> Result<(Status, Option<(i128, Assignment)>)> {
    let is_over = |rank: &[i128]| most.is_some_and(|most| rank.first() > Some(&most));
    let judge = |values: &AnySolution| -> Result<Rank, String> {
        Score::from(model.evaluate(values.get())).rank(&lowering.ranking)
    };
    let is_decided = Interrupt::new();
    let observe = |change: Change<AnySolution>| {
        if match change {
            Change::Solution(values) => {
                most.is_some() && judge(values).is_ok_and(|rank| !is_over(&rank))
            }
            Change::Bound(bound) => is_over(bound),
            Change::Infeasible => false,
        } {
            is_decided.trigger();
        }
        Ok(())
    };
    let incumbent = &Incumbent::new(budget, judge).observed(observe);
    let job = Job {
        settings: &Settings::new("default"),
        lowering,
        plan,
        budget: budget.until(&is_decided).until(&incumbent.settled),
        incumbent,
        start: None,
        findings: &Mutex::default(),
    };
    solve_model(Formulation::of_model(model), &job)?;
    Ok(incumbent.read(|known| match &known.best {
        _ if is_over(&known.bound) => (Status::Infeasible, None),
        Some((rank, _)) if is_over(rank) => (Status::Unknown, None),
        best => {
            let costed = |(rank, values): &(Rank, AnySolution)| {
                (rank.iter().sum(), values.get::<Assignment>().clone())
            };
            (known.status(), best.as_ref().map(costed))
        }
    }))
}
