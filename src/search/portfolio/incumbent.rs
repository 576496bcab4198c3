//! The best solution and the best bound, shared by all searches.
//!
//! This is the only door to the user: a solution gets in by passing the problem's scorer, and a
//! bound by coming from a formula whose [`Claim`] allows it.

use std::sync::{Arc, Mutex};

use crate::budget::{Budget, Interrupt};
use crate::error::{Error, Result};
use crate::model::{Assignment, Rank};
use crate::search::lock;

/// What is known about a problem after a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// There is a solution, and none is better.
    Optimal,
    /// There is a solution.
    Feasible,
    /// There is provably no solution.
    Infeasible,
    /// No solution was found in time.
    Unknown,
}

/// The rank of a feasible solution, or what makes it infeasible.
type Judge<'a, S> = Box<dyn Fn(&S) -> Result<Rank, String> + Send + Sync + 'a>;

pub(crate) struct Incumbent<'a, S> {
    judge: Judge<'a, S>,
    standing: Mutex<Standing<S>>,
    budget: Budget,
    /// Triggered when nothing is left to find or to prove.
    pub settled: Interrupt,
}

pub(crate) struct Standing<S> {
    pub best: Option<(Rank, Arc<S>)>,
    /// No solution ranks before this. It may be shorter than a rank.
    pub bound: Rank,
    pub infeasible: bool,
    /// When each better solution came, in wall seconds, and the sum of its rank.
    pub history: Vec<(f64, i128)>,
}

impl<S> Standing<S> {
    pub fn status(&self) -> Status {
        match &self.best {
            Some((rank, _)) if self.bound >= *rank => Status::Optimal,
            Some(_) => Status::Feasible,
            None if self.infeasible => Status::Infeasible,
            None => Status::Unknown,
        }
    }
}

impl<'a, S> Incumbent<'a, S> {
    pub fn new(
        budget: &Budget,
        judge: impl Fn(&S) -> Result<Rank, String> + Send + Sync + 'a,
    ) -> Self {
        let standing =
            Standing { best: None, bound: Rank::new(), infeasible: false, history: Vec::new() };
        Self {
            judge: Box::new(judge),
            standing: Mutex::new(standing),
            budget: budget.clone(),
            settled: Interrupt::new(),
        }
    }

    /// Keeps `solution` if it is at least as good as the best, and tells whether it is better.
    pub fn offer(&self, solution: S) -> Result<bool> {
        let rank = (self.judge)(&solution).map_err(|fault| {
            Error::Solver(format!("a search gave a solution that the scorer rejects: {fault}"))
        })?;
        self.update(|standing| {
            let better = standing.best.as_ref().is_none_or(|best| rank < best.0);
            if better {
                standing.history.push((self.budget.wall_seconds(), rank.iter().sum()));
            }
            if standing.best.as_ref().is_none_or(|best| rank <= best.0) {
                standing.best = Some((rank, Arc::new(solution)));
            }
            better
        })
    }

    pub fn prove(&self, bound: Rank) -> Result<()> {
        self.update(|standing| standing.bound = bound.max(std::mem::take(&mut standing.bound)))
    }

    pub fn refute(&self) -> Result<()> {
        self.update(|standing| standing.infeasible = true)
    }

    pub fn best(&self) -> Option<(Rank, Arc<S>)> {
        lock(&self.standing).best.clone()
    }

    pub fn read<T>(&self, read: impl FnOnce(&Standing<S>) -> T) -> T {
        read(&lock(&self.standing))
    }

    fn update<T>(&self, change: impl FnOnce(&mut Standing<S>) -> T) -> Result<T> {
        let mut standing = lock(&self.standing);
        let result = change(&mut standing);
        if standing.best.as_ref().is_some_and(|best| standing.infeasible || standing.bound > best.0)
        {
            (standing.infeasible, standing.bound) = (false, Rank::new());
            return Err(Error::Solver(
                "a solver proved a bound that a checked solution beats".into(),
            ));
        }
        if matches!(standing.status(), Status::Optimal | Status::Infeasible) {
            self.settled.trigger();
        }
        Ok(result)
    }
}

/// How a formula relates to the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    /// Every solution of the problem has a model that costs no more: bounds carry over.
    Bounds,
    /// Solutions may be missing or costs left out, so nothing that is proved carries over, and the
    /// incumbent's cost is no measure for its models.
    Nothing,
}

/// What a search of a formula reports to.
pub(crate) trait Arbiter: Send + Sync {
    fn offer(&self, values: &Assignment) -> Result<()>;
    /// The rank to beat.
    fn rank(&self) -> Option<Rank>;
    fn prove(&self, bound: Rank) -> Result<()>;
    fn refute(&self) -> Result<()>;
}

/// Connects a formula to the incumbent. `decode` may decline a model that is no whole solution.
pub(crate) struct Decoding<'a, S, F> {
    pub incumbent: &'a Incumbent<'a, S>,
    pub claim: Claim,
    pub decode: F,
}

impl<S: Send + Sync, F: Fn(&Assignment) -> Option<S> + Send + Sync> Arbiter for Decoding<'_, S, F> {
    fn offer(&self, values: &Assignment) -> Result<()> {
        (self.decode)(values).map_or(Ok(()), |solution| self.incumbent.offer(solution).map(drop))
    }

    fn rank(&self) -> Option<Rank> {
        self.incumbent.best().filter(|_| self.claim == Claim::Bounds).map(|best| best.0)
    }

    fn prove(&self, bound: Rank) -> Result<()> {
        if self.claim == Claim::Bounds { self.incumbent.prove(bound) } else { Ok(()) }
    }

    fn refute(&self) -> Result<()> {
        if self.claim == Claim::Bounds { self.incumbent.refute() } else { Ok(()) }
    }
}
