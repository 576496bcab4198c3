//! Searches a problem's model beside workers of its own, and beside a second, smaller model with only
//! some of its decisions.
//!
//! Core-guided search on that relaxation gives bounds, far sooner than on the whole model. Its best
//! solution is then completed: the whole model is searched with those decisions fixed. If that adds
//! no cost, the result is optimal. If it adds some, the search of the whole model goes on from it.

use std::ops::Range;
use std::sync::{Mutex, OnceLock};

use slotsat_engines::share::RELAXATION;
use slotsat_engines::{
    AnySolution, Claim, Deferred, ModelPortfolio, NEAR_LIMIT, Plan, Portfolio, Progress, Search,
    Shareable, lock, stretch,
};
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Model};

use super::solve::Workers;
use super::tuning::{
    COMPLETION_PART, LONG_RELAXATION_PART, RELAXATION_BOOST, RELAXATION_PART, share,
};
use super::{Fact, Formulated, Formulation, Job, Settings, Solvable, Use};

/// What an assignment says of the problem's decisions.
type Decide<'a> = Box<dyn Fn(&Assignment) -> Vec<Fact> + Send + Sync + 'a>;

pub struct Relaxation<'a> {
    /// No solution of the problem has a higher total cost in it.
    pub model: Model,
    pub decide: Decide<'a>,
}

/// A search that is given up at a time of its own.
struct Stage<'a> {
    search: ModelPortfolio<'a>,
    end: f64,
    /// Triggered if it finishes before then.
    is_finished: Interrupt,
}

impl Shareable for Stage<'_> {
    fn advance(&self, turn: &Budget) -> Result<Progress> {
        if turn.now() >= self.end {
            return Ok(Progress::Finished);
        }
        let progress = self.search.advance(turn)?;
        if progress == Progress::Finished {
            self.is_finished.trigger();
        }
        Ok(progress)
    }
}

/// Searches the whole model beside any relaxation, and beside the problem's `own` workers.
pub(super) fn solve(
    problem: &dyn Solvable,
    relaxation: Option<Relaxation>,
    own: Workers,
    job: &Job<AnySolution>,
) -> Result<()> {
    let (best, is_solved) = (Mutex::new(None::<Assignment>), Interrupt::new());
    let unbroken = Settings { symmetry: false, ..job.settings.clone() };
    let (late_job, beside) =
        (OnceLock::new(), Plan { threads: job.plan.side_threads(), ..job.plan });
    let mut portfolio = Portfolio::default();

    let whole = || job.search(Formulation::following(problem, Use::Solve, job)?, &job.plan);
    Deferred::new(whole, |_| Some(share::WHOLE)).join(job.plan.threads, &mut portfolio);
    let boost = if own.is_empty() { 1.0 } else { RELAXATION_BOOST };
    for worker in own {
        portfolio.add(worker);
    }
    let Some(Relaxation { model, decide }) = relaxation else {
        return portfolio.run(job.plan.threads, &job.budget);
    };

    let relax = || {
        let keep = |values: &Assignment| {
            *lock(&best) = Some(values.clone());
            None
        };
        let plan = Plan { search: Search::Core, ..beside };
        let search = job.search(Formulation::new(model, keep), &plan)?;
        Ok(Stage { search, end: job.budget.end(), is_finished: is_solved.clone() })
    };
    // It gives no solution until it ends, so it waits for the others to find one.
    let share = move |budget: &Budget| {
        let Range { start, end } = stretch(budget.now(), job.budget.end());
        let part =
            if job.budget.end() > NEAR_LIMIT { LONG_RELAXATION_PART } else { RELAXATION_PART };
        let rests = budget.now() > start + part * (end - start);
        let share = if rests { share::RESTING_RELAXATION } else { share::RELAXATION };
        job.incumbent
            .solved
            .is_triggered()
            .then(|| share.times(boost * budget.roster().emphasis(RELAXATION)))
    };
    Deferred::new(relax, share).join(beside.threads, &mut portfolio);

    let (unbroken, late_job, best) = (&unbroken, &late_job, &best);
    let complete = move || {
        let Some(values) = lock(best).take() else { return Ok(None) };
        let job = late_job.get_or_init(|| {
            let seconds = COMPLETION_PART.of(job.budget.remaining());
            Job { settings: unbroken, budget: job.budget.within(seconds), ..*job }
        });
        let Formulated { model, mut legend, .. } = problem.formulate(unbroken, Use::Solve)?;
        let mut model = model.into_owned();
        legend.sort();
        for fact in decide(&values) {
            let lit = fact.lit(&legend, &mut model);
            model.add(&[lit]);
        }
        let decode = move |values: &Assignment| problem.decode(&legend.picks(values));
        let formulation = Formulation { claim: Claim::Nothing, ..Formulation::new(model, decode) };
        let search = job.search(formulation, &Plan { threads: 1, ..job.plan })?;
        Ok(Some(Stage { search, end: job.budget.end(), is_finished: Interrupt::new() }))
    };
    let is_due = |_: &Budget| is_solved.is_triggered().then_some(share::COMPLETION);
    portfolio.add(Deferred::new(complete, is_due));
    portfolio.run(job.plan.threads, &job.budget)
}
