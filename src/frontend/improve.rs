//! The search of every problem that supplies moves and neighbourhoods on its whole solutions.

use fastrand::Rng;
use smallvec::smallvec;

use super::{Job, Problem, Use};
use crate::budget::{Budget, Interrupt};
use crate::error::Result;
use crate::formats::map::Legend;
use crate::lower::Lowered;
use crate::model::{Assignment, Model, Rank, Ranking};
use crate::search::{
    Annealer, Attempt, Claim, Decoding, Deferred, Engine, Landscape, Lns, Neighbourhoods, Plan,
    Portfolio, Progress, Search, Share, Worker, advance, no_worse_than, subsolve,
};

/// A portfolio searches the exact model if that has at most this many clauses.
const EXACT_CLAUSES: u64 = 400_000;

/// With an annealer at work, neighbourhoods wait for this part of the time to pass.
const AFTER_ANNEALING: f64 = 0.96;

/// Its model for [`Use::Explain`] must have a solution exactly if the problem has. Costs are never
/// below 0.
pub(crate) trait Improvable: Problem {
    /// Roughly the clauses of the model for this use.
    fn clauses(&self, purpose: Use) -> u64;

    /// Looks for a feasible solution near `start`, for as long as each budget that it is given lasts.
    fn constructor<'a>(
        &'a self,
        start: Option<&'a Self::Solution>,
        rng: Rng,
    ) -> impl FnMut(&Budget) -> Option<Self::Solution> + Send + 'a;

    fn landscape<'a>(
        &'a self,
        ranking: &'a Ranking,
    ) -> impl Landscape<Solution = Self::Solution> + 'a;

    /// For each kind of neighbourhood, the size to start with and the largest that makes sense.
    fn sizes(&self) -> Vec<(usize, usize)>;

    /// The model with all but one neighbourhood of a feasible solution fixed. It keeps the whole cost.
    fn around(
        &self,
        solution: &Self::Solution,
        kind: usize,
        size: usize,
        rng: &mut Rng,
    ) -> (Model, Legend);
}

pub(crate) fn solve<'a, P: Improvable>(
    problem: &'a P,
    job: &'a Job<'a, P::Solution>,
) -> Result<()> {
    start(problem, job)?;
    improve(problem, job, Portfolio::default())
}

/// Finds a first solution, unless there is one.
pub(crate) fn start<'a, P: Improvable>(
    problem: &'a P,
    job: &'a Job<'a, P::Solution>,
) -> Result<()> {
    if job.incumbent.best().is_some() {
        return Ok(());
    }
    let found = Interrupt::new();
    let by_sat = || {
        let formulated = problem.formulate(job.settings, Use::Explain)?;
        let (legend, found) = (formulated.legend, &found);
        let decode = move |values: &Assignment| {
            problem.decode(&legend.picks(values)).inspect(|_| found.trigger())
        };
        let plan = Plan { components: false, ..job.plan_for(Search::Core) };
        Engine::new(
            job.lower(&formulated.model)?,
            &plan,
            Decoding { incumbent: job.incumbent, claim: Claim::Bounds, decode },
            &job.budget,
        )
    };
    let (budget, mut portfolio) = (job.budget.until(&found), Portfolio::default());
    if !matches!(job.plan.search, Search::Auto | Search::Local) {
        return by_sat()?.run(&budget);
    }
    if job.plan.search == Search::Auto
        && job.affords(problem.clauses(Use::Explain), 20 * EXACT_CLAUSES)
    {
        portfolio
            .add(Deferred::new(by_sat, after_head_start(problem.clauses(Use::Explain), &budget)));
    }
    for copy in 0..job.plan.threads as u64 {
        let mut construct = problem.constructor(job.start, job.plan.rng(10 + copy));
        let found = &found;
        portfolio.add(Constructor(move |turn: &Budget| {
            construct(turn)
                .map(|solution| job.incumbent.offer(solution).inspect(|_| found.trigger()))
                .transpose()
        }));
    }
    portfolio.run(job.plan.threads, &budget)
}

/// Improves the best solution with the job's search, beside any workers that `portfolio` has.
pub(crate) fn improve<'a, P: Improvable>(
    problem: &'a P,
    job: &'a Job<'a, P::Solution>,
    mut portfolio: Portfolio<'a>,
) -> Result<()> {
    let search = job.plan.search;
    if job.incumbent.best().is_none() || job.budget.expired() {
        return Ok(());
    } else if !matches!(search, Search::Auto | Search::Maxsat | Search::Local) {
        return job.whole_model(problem, &job.plan)?.run(&job.budget);
    }
    job.incumbent.prove(smallvec![0; job.lowering.ranking.levels.len()])?;
    for copy in 0..job.plan.threads as u64 {
        if search != Search::Maxsat {
            let landscape = problem.landscape(&job.lowering.ranking);
            portfolio.add(Annealer::new(
                landscape,
                job.incumbent,
                job.start.is_some(),
                job.plan.rng(100 + copy),
                &job.budget,
            ));
        }
        if search != Search::Local && !problem.sizes().is_empty() {
            let wait =
                if search == Search::Auto { AFTER_ANNEALING * job.budget.remaining() } else { 0.0 };
            let parts = Parts { problem, job, current: None, from: job.budget.now() + wait };
            portfolio.add(Lns::new(parts, job.plan.rng(1000 + copy)));
        }
    }
    let clauses = problem.clauses(Use::Solve);
    if search != Search::Local && job.affords(clauses, EXACT_CLAUSES) {
        // The smaller the model, the likelier a proof.
        let share = (0.2 * EXACT_CLAUSES as f64 / clauses as f64).clamp(0.5, 15.0);
        let plan = if search == Search::Auto { job.plan_for(Search::Core) } else { job.plan };
        portfolio.add(Deferred::new(
            move || job.whole_model(problem, &plan),
            move |_: &Budget| Some(Share { gaining: share, stalled: share / 2.0 }),
        ));
    }
    portfolio.run(job.plan.threads, &job.budget)
}

/// The share of a solver in the search for a first solution. Local search is left alone for about
/// as long as loading the model would take, and two seconds at most.
pub(crate) fn after_head_start(
    clauses: u64,
    budget: &Budget,
) -> impl Fn(&Budget) -> Option<Share> + use<> {
    let from = budget.now() + (2e-6 * clauses as f64).min(2.0).min(0.2 * budget.remaining());
    move |budget| (budget.now() >= from).then_some(Share { gaining: 1.0, stalled: 1.0 })
}

/// A worker that is finished when its function returns something.
pub(crate) struct Constructor<F>(pub F);

impl<F: FnMut(&Budget) -> Result<Option<bool>> + Send> Worker for Constructor<F> {
    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        Ok(self.0(turn)?.map_or(Progress::Nothing, |_| Progress::Finished))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        Some(Share { gaining: 3.0, stalled: 3.0 })
    }
}

struct Parts<'a, P: Problem> {
    problem: &'a P,
    job: &'a Job<'a, P::Solution>,
    current: Option<(Rank, P::Solution)>,
    from: f64,
}

impl<P: Improvable> Neighbourhoods for Parts<'_, P> {
    fn sizes(&self) -> Vec<(usize, usize)> {
        self.problem.sizes()
    }

    fn share(&self, budget: &Budget) -> Option<Share> {
        (budget.now() >= self.from).then_some(Share { gaining: 20.0, stalled: 5.0 })
    }

    fn adopt(&mut self) -> Result<()> {
        if let Some((rank, best)) = self
            .job
            .incumbent
            .best()
            .filter(|best| self.current.as_ref().is_none_or(|own| best.0 < own.0))
        {
            self.current = Some((rank, (*best).clone()));
        }
        Ok(())
    }

    fn explore(
        &mut self,
        kind: usize,
        size: usize,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Attempt> {
        let (job, Some((rank, solution))) = (self.job, &mut self.current) else {
            return Ok(Attempt { complete: false, gain: 0.0 });
        };
        let seconds = budget.remaining();
        let (model, legend) = self.problem.around(solution, kind, size, rng);
        let lowered = Lowered::new(&model, job.lowering)?;
        budget.spend(lowered.clauses() + 1000, 500);
        let plan = Plan { seed: rng.u64(..), ..job.plan };
        let found = subsolve(lowered, Some(no_worse_than(rank)), &plan, &budget.overtime(seconds))?;
        let mut gain = 0.0;
        if let Some(better) = found
            .best
            .filter(|best| best.0 <= *rank)
            .and_then(|best| self.problem.decode(&legend.picks(&best.1)))
        {
            gain = advance(
                rank,
                &rank.clone(),
                &job.lowering.ranking.rank(&self.problem.score(&better).objectives),
            );
            *solution = better;
        }
        Ok(Attempt { complete: found.complete, gain })
    }

    fn publish(&mut self) -> Result<bool> {
        self.current.as_ref().map_or(Ok(false), |own| self.job.incumbent.offer(own.1.clone()))
    }
}
