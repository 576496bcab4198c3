//! The one way from a problem to its result.
//!
//! Every problem has a model, and the searches on models are enough to solve it. A problem may add
//! searches of its own, as a [`Specialist`], and may come in independent parts. The steps are then:
//! what is known without searching, a race for a first solution, and a portfolio that improves it.

use fastrand::Rng;
use slotsat_engines::share::CLAUSES;
use slotsat_engines::{Deferred, Plan, Portfolio, Progress, Search, Share, Solution, Worker};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use smallvec::smallvec;

use super::parts::Merger;
use super::tuning::{
    FEASIBILITY_CLAUSES, HEAD_START, HEAD_START_PER_CLAUSE, MOST_BOOST, PART_WEIGHT,
    PROVABLE_CLAUSES, RELAXED_CLAUSES, SMALL_PART, SMALL_PART_TIME, share,
};
use super::{Formulation, Job};

/// Looks for a feasible solution, for as long as each budget that it is given lasts.
pub type Constructor<'a, S> = Box<dyn FnMut(&Budget) -> Option<S> + Send + 'a>;

pub type Workers<'a> = Vec<Box<dyn Worker + 'a>>;

/// The models that a specialist can state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The whole problem.
    Whole,
    /// A model without costs, which has a solution exactly if the problem has.
    HardRules,
    /// A smaller model, in which no solution costs more than in the problem.
    Relaxation,
}

/// A problem, or an independent part of one, with searches of its own. Its costs are never below 0.
pub trait Specialist: Sync {
    type Solution: Clone + Solution;

    /// Roughly the clauses of a model, unless none of that scope is to be searched.
    fn clauses(&self, scope: Scope, job: &Job<Self::Solution>) -> Option<u64>;

    /// Refuses if the model would not fit the memory limit.
    fn formulate<'a>(
        &'a self,
        scope: Scope,
        job: &'a Job<'a, Self::Solution>,
    ) -> Result<Formulation<'a, Self::Solution>>;

    /// Hands in the bounds and solutions that take no search.
    fn prepare(&self, _job: &Job<Self::Solution>) -> Result<()> {
        Ok(())
    }

    /// The threads on which constructors run at most. The SAT solver has the others.
    const CONSTRUCTORS: usize = usize::MAX;

    /// Whether a small model is likely to end in a proof, and so is worth more time.
    const IS_PROVABLE: bool = true;

    fn constructor<'a>(
        &'a self,
        job: &'a Job<'a, Self::Solution>,
        rng: Rng,
    ) -> Constructor<'a, Self::Solution>;

    /// Runs, after the first solution, what may settle the problem before a portfolio is needed.
    fn shortcut(&self, _job: &Job<Self::Solution>) -> Result<()> {
        Ok(())
    }

    /// One thread's local searches.
    fn moves<'a>(&'a self, job: &'a Job<'a, Self::Solution>, rng: Rng) -> Workers<'a>;

    /// One thread's neighbourhood search.
    fn neighbourhoods<'a>(&'a self, job: &'a Job<'a, Self::Solution>, rng: Rng) -> Workers<'a>;

    /// Its own searches for lower bounds.
    fn bounds<'a>(&'a self, _job: &'a Job<'a, Self::Solution>) -> Workers<'a> {
        Vec::new()
    }

    /// Its size beside other parts of the same problem.
    fn size(&self) -> usize {
        1
    }
}

/// Searches a model until it is settled or the job's budget runs out.
pub fn solve_model<'a, S: Clone + Solution>(
    formulation: Formulation<'a, S>,
    job: &'a Job<'a, S>,
) -> Result<()> {
    job.search(formulation, &job.plan)?.run(&job.budget)
}

/// Searches a problem with its own workers beside those on its model.
pub fn solve<'a, P: Specialist>(problem: &'a P, job: &'a Job<'a, P::Solution>) -> Result<()> {
    solve_parts(&[(problem, job)], &Merger::none(), &job.plan, &job.budget)
}

pub(super) fn solve_parts<'a, P: Specialist>(
    parts: &[(&'a P, &'a Job<'a, P::Solution>)],
    merger: &'a Merger<'a>,
    plan: &Plan,
    budget: &Budget,
) -> Result<()> {
    // A search that belongs to one problem starts from nothing.
    let needs_start = plan.search.check_general().is_ok();
    for &(part, job) in parts {
        part.prepare(job)?;
        if needs_start && job.incumbent.best().is_none() && !job.budget.expired() {
            find_first(part, job)?;
        }
        merger.merge()?;
    }
    let total = parts.iter().map(|part| part.0.size()).sum::<usize>();
    let weight = |part: &P| (part.size() as f64 / total as f64).powf(PART_WEIGHT);
    for &(part, job) in parts.iter().rev().filter(|_| needs_start) {
        if weight(part) < SMALL_PART && matches!(plan.search, Search::Auto | Search::Local) {
            anneal_alone(part, job)?;
        }
        if !job.budget.expired() {
            part.shortcut(job)?;
        }
    }
    merger.merge()?;
    if needs_start && parts.iter().any(|part| part.1.incumbent.best().is_none()) {
        return Ok(());
    }
    let mut portfolio = Portfolio::default();
    for &(part, job) in parts.iter().filter(|part| !part.1.budget.expired()) {
        for worker in improvers(part, job)? {
            portfolio.add(merger.member(worker, &job.incumbent.settled, weight(part)));
        }
    }
    merger.merge()?;
    portfolio.run(plan.threads, budget)?;
    merger.merge()
}

/// Gives a small part one short run of its moves. Beside large parts it gets too few turns for a descent.
fn anneal_alone<P: Specialist>(part: &P, job: &Job<P::Solution>) -> Result<()> {
    if job.budget.expired() || job.incumbent.best().is_none() {
        return Ok(());
    }
    job.incumbent.prove(smallvec![0; job.lowering.ranking.levels.len()])?;
    let budget = job.budget.within(SMALL_PART_TIME.of(job.budget.remaining()));
    let (job, mut portfolio) = (Job { budget, ..*job }, Portfolio::default());
    part.moves(&job, job.plan.rng(99)).into_iter().for_each(|worker| portfolio.add(worker));
    portfolio.run(1, &job.budget)
}

/// Races the problem's constructors against a SAT solver on its hard rules.
fn find_first<'a, P: Specialist>(problem: &'a P, job: &'a Job<'a, P::Solution>) -> Result<()> {
    let budget = job.budget.until(&job.incumbent.solved);
    let has_constructors = matches!(job.plan.search, Search::Auto | Search::Local);
    let threads = if has_constructors { job.plan.side_threads() } else { job.plan.threads };
    let plan = Plan { components: false, threads, ..job.plan_for(Search::Core) };
    let by_sat = move || job.search(problem.formulate(Scope::HardRules, job)?, &plan);
    if !has_constructors {
        return by_sat()?.run(&budget);
    }
    let mut portfolio = Portfolio::default();
    for copy in 0..job.plan.threads.min(P::CONSTRUCTORS) as u64 {
        let constructor = problem.constructor(job, job.plan.rng(10 + copy));
        portfolio.add(Construction { constructor, job });
    }
    let clauses = problem.clauses(Scope::HardRules, job).unwrap_or(u64::MAX);
    if job.plan.search == Search::Auto && job.affords(clauses, FEASIBILITY_CLAUSES) {
        let wait = HEAD_START_PER_CLAUSE * clauses as f64;
        let from = budget.now() + wait.min(HEAD_START.of(budget.remaining()));
        let solver = Deferred::new(by_sat, |_| Some(share::FEASIBILITY));
        solver.waiting(move |budget| budget.now() < from).join(threads, &mut portfolio);
    }
    portfolio.run(job.plan.threads, &budget)
}

/// The workers that the job's search calls for, once there is a solution.
fn improvers<'a, P: Specialist>(
    problem: &'a P,
    job: &'a Job<'a, P::Solution>,
) -> Result<Workers<'a>> {
    let (search, mut workers) = (job.plan.search, Workers::new());
    let on_model = |scope: Scope, plan: Plan, share: Share, is_large: bool| {
        let build = move || job.search(problem.formulate(scope, job)?, &plan);
        // Building a large model takes one long turn, which would swallow a short descent.
        let share =
            move |_: &_| (!(is_large && job.incumbent.contest.is_racing())).then_some(share);
        std::iter::repeat_n(Deferred::new(build, share), plan.threads)
            .map(|worker| Box::new(worker) as Box<dyn Worker>)
    };
    if matches!(search, Search::Core | Search::Linear | Search::Clusters) {
        if problem.clauses(Scope::Whole, job).is_some() {
            workers.extend(on_model(Scope::Whole, job.plan, CLAUSES, false));
        }
        return Ok(workers);
    }
    if search != Search::Tabu {
        job.incumbent.prove(smallvec![0; job.lowering.ranking.levels.len()])?;
    }
    let uses_solver = matches!(search, Search::Auto | Search::Maxsat);
    for copy in 0..job.plan.threads as u64 {
        if search != Search::Maxsat {
            workers.extend(problem.moves(job, job.plan.rng(100 + copy)));
        }
        if uses_solver {
            workers.extend(problem.neighbourhoods(job, job.plan.rng(1000 + copy)));
        }
    }
    if search == Search::Auto {
        workers.extend(problem.bounds(job));
    }
    for scope in [Scope::Whole, Scope::Relaxation].into_iter().filter(|_| uses_solver) {
        let affordable = |&clauses: &u64| match scope {
            Scope::Whole => job.affords_exact(clauses),
            _ => job.affords(clauses, RELAXED_CLAUSES),
        };
        let Some(clauses) = problem.clauses(scope, job).filter(affordable) else { continue };
        let factor = (PROVABLE_CLAUSES / clauses as f64).clamp(1.0, MOST_BOOST);
        // A small model is also worth searching for solutions, where nothing anneals.
        let for_solutions = search == Search::Maxsat && scope == Scope::Whole && factor > 1.0;
        let plan = job.plan_for(if for_solutions { search } else { Search::Core });
        let plan =
            Plan { threads: job.plan.side_threads(), relaxes: search == Search::Auto, ..plan };
        let boost = if P::IS_PROVABLE || for_solutions { factor } else { 1.0 };
        workers.extend(on_model(scope, plan, share::BOUNDS.times(boost), factor <= 1.0));
    }
    Ok(workers)
}

struct Construction<'a, S> {
    constructor: Constructor<'a, S>,
    job: &'a Job<'a, S>,
}

impl<S: Solution> Worker for Construction<'_, S> {
    fn name(&self) -> Option<&'static str> {
        Some("construction")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let Some(solution) = (self.constructor)(turn) else { return Ok(Progress::Nothing) };
        self.job.incumbent.offer(solution).map(|_| Progress::Finished)
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        Some(share::CONSTRUCTION)
    }
}
