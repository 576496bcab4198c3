//! The simplest way for a problem to add searches: moves and neighbourhoods on its whole solutions.

use fastrand::Rng;
use slotsat_compile::formats::map::Legend;
use slotsat_engines::{Cut, Cutter, Landscape, Search};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Model, Rank, Ranking};

use super::solve::{Constructor, Scope, Specialist, Workers};
use super::{Formulation, Job, Problem, Use};

/// Its model for [`Use::HardRules`] must have a solution exactly if the problem has. Costs are never
/// below 0.
pub trait Improvable: Problem {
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

    /// Whether neighbourhoods gain enough beside the landscape's moves to run under `--search auto`.
    const MIXES_NEIGHBOURHOODS: bool = true;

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

    /// A model in which no solution costs more than in the problem, and no larger than the whole one.
    const RELAXATION: Option<fn(&Self, symmetry: bool) -> Model> = None;

    /// See [`Specialist::shortcut`].
    fn shortcut(&self, _job: &Job<Self::Solution>) -> Result<()> {
        Ok(())
    }
}

pub fn solve<P: Improvable>(problem: &P, job: &Job<P::Solution>) -> Result<()> {
    super::solve::solve(&Whole(problem), job)
}

struct Whole<'a, P>(&'a P);

impl<P: Improvable> Specialist for Whole<'_, P> {
    type Solution = P::Solution;

    fn clauses(&self, scope: Scope, _: &Job<P::Solution>) -> Option<u64> {
        match scope {
            Scope::Whole => Some(self.0.clauses(Use::Solve)),
            Scope::HardRules => Some(self.0.clauses(Use::HardRules)),
            Scope::Relaxation => P::RELAXATION.map(|_| self.0.clauses(Use::Solve)),
        }
    }

    fn formulate<'a>(
        &'a self,
        scope: Scope,
        job: &'a Job<'a, P::Solution>,
    ) -> Result<Formulation<'a, P::Solution>> {
        match (scope, P::RELAXATION) {
            (Scope::HardRules, _) => Formulation::of(self.0, Use::HardRules, job),
            (Scope::Relaxation, Some(build)) => {
                Ok(Formulation::new(build(self.0, job.settings.symmetry), |_| None))
            }
            _ => Formulation::of(self.0, Use::Solve, job),
        }
    }

    fn constructor<'a>(
        &'a self,
        job: &'a Job<'a, P::Solution>,
        rng: Rng,
    ) -> Constructor<'a, P::Solution> {
        Box::new(self.0.constructor(job.start, rng))
    }

    fn shortcut(&self, job: &Job<P::Solution>) -> Result<()> {
        self.0.shortcut(job)
    }

    fn moves<'a>(&'a self, job: &'a Job<'a, P::Solution>, rng: Rng) -> Workers<'a> {
        vec![job.annealer(self.0.landscape(&job.lowering.ranking), rng)]
    }

    fn neighbourhoods<'a>(&'a self, job: &'a Job<'a, P::Solution>, rng: Rng) -> Workers<'a> {
        let is_wanted = P::MIXES_NEIGHBOURHOODS || job.plan.search == Search::Maxsat;
        if !is_wanted || self.0.sizes().is_empty() {
            return Vec::new();
        }
        let around = Around { problem: self.0, ranking: &job.lowering.ranking, current: None };
        vec![job.neighbourhoods(around, rng)]
    }
}

struct Around<'a, P: Problem> {
    problem: &'a P,
    ranking: &'a Ranking,
    current: Option<(Rank, P::Solution)>,
}

impl<P: Problem> Around<'_, P> {
    fn rank(&self, solution: &P::Solution) -> Rank {
        self.ranking.rank(&self.problem.score(solution).objectives)
    }
}

impl<P: Improvable> Cutter for Around<'_, P> {
    type Solution = P::Solution;
    type Key = Legend;

    fn sizes(&self) -> Vec<(usize, usize)> {
        self.problem.sizes()
    }

    fn load(&mut self, solution: &P::Solution) {
        self.current = Some((self.rank(solution), solution.clone()));
    }

    fn cut(&mut self, kind: usize, size: usize, rng: &mut Rng) -> Option<Cut<Legend>> {
        let (rank, solution) = self.current.as_ref()?;
        let (model, legend) = self.problem.around(solution, kind, size, rng);
        Some(Cut { model, rank: rank.clone(), key: legend })
    }

    fn restore(&mut self, cut: Cut<Legend>, values: &Assignment) -> Option<Rank> {
        let solution = self.problem.decode(&cut.key.picks(values))?;
        let rank = Some(self.rank(&solution)).filter(|rank| *rank <= cut.rank)?;
        self.current = Some((rank.clone(), solution));
        Some(rank)
    }

    fn solution(&self) -> Option<P::Solution> {
        self.current.as_ref().map(|current| current.1.clone())
    }
}
