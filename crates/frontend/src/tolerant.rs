//! Problems whose best solution is wanted even if it breaks hard rules.
//!
//! Their first criterion measures how badly the rules are broken. They have two formulations: the
//! strict one, in which the rules are hard, and the lenient one, in which they cost. The strict one
//! is far easier to search, so the lenient one runs only while that has found nothing.

use slotsat_engines::{AnySolution, Claim, Deferred, Portfolio};
use slotsat_model::Lowering;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};

use super::solve::Workers;
use super::tuning::{LENIENT_WAIT, share};
use super::{Formulation, Job, Settings, Solvable, Use};

pub(super) fn solve(
    problem: &dyn Solvable,
    settings: &Settings,
    own: Workers,
    job: &Job<AnySolution>,
) -> Result<()> {
    // The strict model never pays for the first criterion, which therefore needs no level there.
    let mut ranking = job.lowering.ranking.clone();
    let first = ranking.levels.remove(0);
    ranking.levels[0].extend(first);
    let lowering = Lowering { ranking, ..job.lowering.clone() };
    let strict = &Job { lowering: &lowering, ..job.within(1.0) };
    let lenient = &Job { settings, ..job.within(1.0) };

    let is_feasible = || job.incumbent.best().is_some_and(|best| best.0[0] == 0);
    let mut portfolio = Portfolio::default();
    for worker in own {
        portfolio.add(worker);
    }
    let build = || {
        let formulation = Formulation::following(problem, Use::Solve, strict)?;
        strict.search(Formulation { claim: Claim::Strict, ..formulation }, &job.plan)
    };
    let share = |_: &Budget| Some(if is_feasible() { share::SOLVED_STRICT } else { share::STRICT });
    Deferred::new(build, share).join(job.plan.threads, &mut portfolio);

    let from = job.budget.now() + LENIENT_WAIT.of(job.budget.remaining());
    let share = |_: &Budget| (!is_feasible()).then_some(share::LENIENT);
    let is_early = move |budget: &Budget| {
        let is_refuted = job.incumbent.read(|known| known.bound.first() > Some(&0));
        !is_refuted && budget.now() < from
    };
    let build = || match Formulation::following(problem, Use::Solve, lenient) {
        Err(Error::TooLarge(_)) => Ok(None),
        formulation => lenient.search(formulation?, &job.plan).map(Some),
    };
    Deferred::new(build, share).waiting(is_early).join(job.plan.threads, &mut portfolio);
    portfolio.run(job.plan.threads, &job.budget)
}
