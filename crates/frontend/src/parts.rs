//! Solves a problem that falls into independent parts. Each part has a best solution and a bound of
//! its own, and the whole has their sums.

use std::sync::{Arc, Mutex, PoisonError};

use serde_json::json;
use slotsat_engines::{BestKnown, Incumbent, PEERS, Progress, Share, Solution, Status, Worker};
use slotsat_model::Rank;
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::Result;
use smallvec::smallvec;

use super::solve::solve_parts;
use super::{Job, Specialist};

/// A problem in parts whose costs add up.
pub trait Divided: Sync {
    type Solution: Clone + Solution;
    type Part: Specialist;
    /// What a part's size counts, as a key of the result's `parts`.
    const UNIT: &'static str;

    fn parts(&self) -> &[Self::Part];

    /// The value of each criterion for a feasible solution of a part.
    fn costs(&self, part: &Self::Part, solution: &PartSolution<Self>) -> Vec<i128>;

    /// What a whole solution says of a part.
    fn restrict(&self, part: &Self::Part, solution: &Self::Solution) -> Option<PartSolution<Self>>;

    /// The whole solution, from one for each part.
    fn assemble(&self, solutions: &[Arc<PartSolution<Self>>]) -> Self::Solution;
}

type PartSolution<D> = <<D as Divided>::Part as Specialist>::Solution;

pub fn solve<D: Divided>(problem: &D, job: &Job<D::Solution>) -> Result<()> {
    let incumbent = |part| {
        Incumbent::new(&job.budget, move |solution: &PartSolution<D>| {
            Ok(job.lowering.ranking.rank(&problem.costs(part, solution)))
        })
    };
    let incumbents: Vec<_> = problem.parts().iter().map(incumbent).collect();
    let jobs: Vec<_> = incumbents.iter().map(|incumbent| job.for_part(incumbent)).collect();
    let merged = Mutex::new(Merged::default());
    let merge = || {
        merge(problem, &incumbents, job, &mut merged.lock().unwrap_or_else(PoisonError::into_inner))
    };
    let parts: Vec<_> = problem.parts().iter().zip(&jobs).collect();
    solve_parts(&parts, &Merger(Some(&merge)), &job.plan, &job.budget)
}

/// What has last been passed between the whole and its parts.
#[derive(Default)]
struct Merged {
    parts: Option<Vec<Rank>>,
    foreign: Option<Rank>,
}

/// Hands the parts' solutions, bounds and refutations to the whole, and the solution of another
/// process to the parts.
fn merge<D: Divided>(
    problem: &D,
    incumbents: &[Incumbent<PartSolution<D>>],
    job: &Job<D::Solution>,
    merged: &mut Merged,
) -> Result<()> {
    let mut foreign =
        job.incumbent.best().filter(|_| job.incumbent.read(BestKnown::finder) == Some(PEERS));
    foreign.take_if(|best| Some(&best.0) == merged.foreign.as_ref());
    if let Some((rank, whole)) = foreign {
        merged.foreign = Some(rank);
        for (part, incumbent) in problem.parts().iter().zip(incumbents) {
            problem.restrict(part, &whole).map(|own| incumbent.offer(own)).transpose()?;
        }
    }
    let state = |incumbent: &Incumbent<_>| {
        incumbent.read(|known| {
            let best = known.best.clone().map(|(rank, best)| (rank, best.shared()));
            (known.status(), best, known.bound.clone())
        })
    };
    let states: Vec<_> = incumbents.iter().map(state).collect();
    if states.iter().any(|state| state.0 == Status::Infeasible) {
        return job.incumbent.refute();
    }
    let best: Option<(Vec<Rank>, Vec<_>)> = states.iter().map(|state| state.1.clone()).collect();
    if let Some((ranks, solutions)) = best.filter(|best| Some(&best.0) != merged.parts.as_ref()) {
        job.incumbent.offer(problem.assemble(&solutions))?;
        merged.parts = Some(ranks);
    }
    let levels = job.lowering.ranking.levels.len();
    if states.len() > 1 {
        let describe =
            |(part, (status, best, bound)): (&D::Part, &(_, Option<(Rank, _)>, Rank))| {
                let cost = best.as_ref().map(|best| best.0.iter().sum::<i128>());
                let bound = bound.first().filter(|_| levels == 1);
                json!({D::UNIT: part.size(), "status": status, "cost": cost, "lower_bound": bound})
            };
        job.note("parts", problem.parts().iter().zip(&states).map(describe).collect());
    }
    let add =
        |sum: Rank, state: &(_, _, Rank)| sum.iter().zip(&state.2).map(|(a, b)| a + b).collect();
    job.incumbent.prove(states.iter().fold(smallvec![0; levels], add))
}

/// Brings the whole up to date with its parts, if there are parts.
pub(super) struct Merger<'a>(Option<&'a (dyn Fn() -> Result<()> + Sync)>);

impl Merger<'_> {
    pub fn none() -> Self {
        Self(None)
    }

    pub fn merge(&self) -> Result<()> {
        self.0.map_or(Ok(()), |merge| merge())
    }

    /// `worker` with its share scaled by `weight`, until its part is `settled`.
    pub fn member<'a>(
        &'a self,
        worker: Box<dyn Worker + 'a>,
        settled: &'a Interrupt,
        weight: f64,
    ) -> impl Worker + 'a {
        Member { merger: self, worker, settled, weight }
    }
}

struct Member<'a> {
    merger: &'a Merger<'a>,
    worker: Box<dyn Worker + 'a>,
    settled: &'a Interrupt,
    weight: f64,
}

impl Worker for Member<'_> {
    fn name(&self) -> Option<&'static str> {
        self.worker.name()
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        if self.settled.is_triggered() {
            return Ok(Progress::Finished);
        }
        let progress = self.worker.step(&turn.until(self.settled))?;
        self.merger.merge().map(|()| progress)
    }

    fn share(&self, budget: &Budget) -> Option<Share> {
        self.worker.share(budget).map(|share| share.times(self.weight))
    }

    fn wake(&mut self) -> bool {
        self.worker.wake()
    }
}
