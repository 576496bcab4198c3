//! The best solution and the best bound, shared by all searches.
//!
//! This is the only door to the user: a solution gets in by passing the problem's scorer, and a
//! bound by coming from a formula whose [`Claim`] allows it.

use std::marker::PhantomData;
use std::ops::Deref;
use std::sync::{Arc, Mutex};

use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::{Error, Result};
use slotsat_model::roster::Roster;
use slotsat_model::{Assignment, Criterion, Rank};
use smallvec::smallvec;

use super::credit::Credits;
use crate::{AnySolution, Contest, Solution, lock};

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
type Judge<'a> = Box<dyn Fn(&AnySolution) -> Result<Rank, String> + Send + Sync + 'a>;

/// What an incumbent has learnt.
pub enum Change<'a, S> {
    /// A solution that is better than all before it.
    Solution(&'a S),
    Bound(&'a Rank),
    Infeasible,
}

type Observer<'a> = Box<dyn Fn(Change<AnySolution>) -> Result<()> + Send + Sync + 'a>;

/// A [`Record`] that takes and gives solutions of the type `S`.
pub struct Incumbent<'a, S>(Arc<Record<'a>>, PhantomData<fn(S) -> S>);

pub struct Record<'a> {
    judge: Judge<'a>,
    known: Mutex<BestKnown>,
    pub(super) budget: Budget,
    /// Triggered when nothing is left to find or to prove.
    pub settled: Interrupt,
    /// Triggered when there is a solution.
    pub solved: Interrupt,
    /// How the searches that improve this solution share the time.
    pub contest: Contest,
    observer: Option<Observer<'a>>,
}

#[derive(Default)]
pub struct BestKnown {
    pub best: Option<(Rank, AnySolution)>,
    /// No solution ranks before this. It may be shorter than a rank.
    pub bound: Rank,
    pub infeasible: bool,
    /// Whether the first level measures how badly hard rules are broken.
    tolerates: bool,
    /// The search may stop once so many levels are proved, the last of them to within this gap.
    tolerance: Option<(usize, f64)>,
    /// How often the best solution has been beaten.
    pub finds: usize,
    pub gains: Vec<Gain>,
    pub(super) credits: Credits,
}

/// The name for trying assignments that take no search.
pub(crate) const OBVIOUS: &str = "obvious";

/// The name for what other processes have found.
pub const PEERS: &str = "other-ranks";

/// A better solution or a higher bound.
#[derive(Clone, Debug)]
pub struct Gain {
    pub seconds: f64,
    pub worker: &'static str,
    pub is_bound: bool,
    pub rank: Rank,
}

impl std::fmt::Display for Gain {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { seconds, worker, is_bound, rank } = self;
        let (levels, what): (Vec<String>, _) =
            (rank.iter().map(i128::to_string).collect(), if *is_bound { "bound" } else { "cost " });
        write!(f, "{seconds:8.2} s  {what} {:>12}  {worker}", levels.join(", "))
    }
}

impl Gain {
    /// One that the worker on this thread has just made.
    pub fn now(budget: &Budget, is_bound: bool, rank: &Rank) -> Self {
        let worker = Roster::current().unwrap_or("set-up");
        Self { seconds: budget.wall_seconds(), worker, is_bound, rank: rank.clone() }
    }
}

impl BestKnown {
    pub fn status(&self) -> Status {
        match &self.best {
            Some((rank, _)) if self.bound >= *rank => Status::Optimal,
            Some(_) => Status::Feasible,
            None if self.infeasible => Status::Infeasible,
            None => Status::Unknown,
        }
    }

    /// The status for users, to whom a solution that breaks hard rules is none.
    pub fn verdict(&self) -> Status {
        match self.best.as_ref().and_then(|best| self.costs(&best.0)) {
            None if self.tolerates && self.costs(&self.bound).is_none() => Status::Infeasible,
            None if self.tolerates => Status::Unknown,
            _ => self.status(),
        }
    }

    /// No solution costs less, if the cost is what is minimised by so many `levels`.
    pub fn cost_bound(&self, levels: usize) -> Option<i128> {
        let breaks_rules = self.best.as_ref().is_some_and(|best| self.costs(&best.0).is_none());
        let applies =
            levels == 1 + usize::from(self.tolerates) && !self.infeasible && !breaks_rules;
        self.costs(&self.bound)?.first().copied().filter(|_| applies)
    }

    /// Whether no search has bettered a solution that was tried without any.
    pub(crate) fn is_obvious(&self) -> bool {
        self.finder() == Some(OBVIOUS)
    }

    /// The worker that found the best solution.
    pub fn finder(&self) -> Option<&'static str> {
        self.gains.iter().rfind(|gain| !gain.is_bound).map(|gain| gain.worker)
    }

    fn is_within_tolerance(&self) -> Option<bool> {
        let ((levels, gap), (best, _)) = self.tolerance.zip(self.best.as_ref())?;
        let ((cost, earlier), (bound, settled)) =
            best[..levels].split_last().zip(self.bound.get(..levels)?.split_last())?;
        let scale = cost.abs().max(bound.abs()).max(1) as f64;
        Some(earlier == settled && (cost - bound) as f64 <= gap * scale)
    }

    /// Whether the best solution keeps the hard rules.
    pub fn has_solution(&self) -> bool {
        self.best.as_ref().is_some_and(|best| self.costs(&best.0).is_some())
    }

    /// When each better solution that keeps the hard rules came, in wall seconds, and the sum of
    /// its rank.
    pub fn history(&self) -> Vec<(f64, i128)> {
        let found = self.gains.iter().filter(|it| !it.is_bound && self.costs(&it.rank).is_some());
        found.map(|gain| (gain.seconds, gain.rank.iter().sum())).collect()
    }

    /// When the bound on the first level of costs rose, and to what.
    pub fn bounds(&self) -> Vec<(f64, i128)> {
        let first = |gain: &Gain| Some((gain.seconds, *self.costs(&gain.rank)?.first()?));
        let mut bounds: Vec<_> =
            self.gains.iter().filter(|it| it.is_bound).filter_map(first).collect();
        bounds.dedup_by_key(|bound| bound.1);
        bounds
    }

    /// The levels that are costs, unless the rank breaks hard rules.
    fn costs<'r>(&self, rank: &'r [i128]) -> Option<&'r [i128]> {
        match rank {
            [broken, costs @ ..] if self.tolerates => (*broken <= 0).then_some(costs),
            _ => Some(rank),
        }
    }
}

impl<'a, S> Deref for Incumbent<'a, S> {
    type Target = Record<'a>;

    fn deref(&self) -> &Record<'a> {
        &self.0
    }
}

impl<'a, S: Solution> Incumbent<'a, S> {
    pub fn new(
        budget: &Budget,
        judge: impl Fn(&S) -> Result<Rank, String> + Send + Sync + 'a,
    ) -> Self {
        let record = Record {
            judge: Box::new(move |solution| judge(solution.get())),
            known: Mutex::default(),
            budget: budget.clone(),
            settled: Interrupt::new(),
            solved: Interrupt::new(),
            contest: Contest::default(),

            observer: None,
        };
        Self(Arc::new(record), PhantomData)
    }

    /// For a problem with these criteria, of which the first may measure broken hard rules.
    pub fn judging_by(self, criteria: &[Criterion]) -> Self {
        lock(&self.known).tolerates = Criterion::tolerate(criteria);
        self
    }

    /// Settles once so many levels are proved, the last of them to within this part of its cost.
    pub fn tolerating(self, tolerance: Option<(usize, f64)>) -> Self {
        lock(&self.known).tolerance = tolerance;
        self
    }

    /// Has `observer` told of each change, on the thread that made it and with no lock held.
    pub fn observed(
        mut self,
        observer: impl Fn(Change<S>) -> Result<()> + Send + Sync + 'a,
    ) -> Self {
        let record = Arc::get_mut(&mut self.0).expect("it is not shared while it is being made");
        record.observer = Some(Box::new(move |change| match change {
            Change::Solution(solution) => observer(Change::Solution(solution.get())),
            Change::Bound(bound) => observer(Change::Bound(bound)),
            Change::Infeasible => observer(Change::Infeasible),
        }));
        self
    }

    /// The same record, for [`AnySolution`] or for the problem's own type.
    pub fn retyped<T>(&self) -> Incumbent<'a, T> {
        Incumbent(self.0.clone(), PhantomData)
    }

    /// Keeps `solution` if it is at least as good as the best, and tells whether it is better.
    pub fn offer(&self, solution: S) -> Result<bool> {
        self.0.take(&AnySolution::new(solution))
    }

    pub fn best(&self) -> Option<(Rank, Arc<S>)> {
        self.read(|known| known.best.clone()).map(|(rank, best)| (rank, best.shared()))
    }
}

impl Record<'_> {
    fn tell(&self, change: Change<AnySolution>) -> Result<()> {
        self.observer.as_ref().map_or(Ok(()), |observer| observer(change))
    }

    /// The rank of a feasible solution, or what makes it infeasible.
    pub fn judge(&self, solution: &AnySolution) -> Result<Rank, String> {
        (self.judge)(solution)
    }

    fn take(&self, solution: &AnySolution) -> Result<bool> {
        let rank = self.judge(solution).map_err(|fault| {
            Error::Solver(format!("a search gave a solution that the scorer rejects: {fault}"))
        })?;
        let better = self.update(|known| {
            let better = known.best.as_ref().is_none_or(|best| rank < best.0);
            known.finds += usize::from(better);
            if let Some((best, _)) = &known.best {
                known.credits.add([best, &rank, &known.bound], self.budget.now());
            }
            known.gains.extend(better.then(|| Gain::now(&self.budget, false, &rank)));

            if known.best.as_ref().is_none_or(|best| rank <= best.0) {
                known.best = Some((rank, solution.clone()));
            }
            better
        })?;
        self.solved.trigger();
        if better {
            self.tell(Change::Solution(solution))?;
        }
        Ok(better)
    }

    pub fn prove(&self, bound: Rank) -> Result<()> {
        let raised = self.update(|known| {
            (bound > known.bound).then(|| {
                known.gains.push(Gain::now(&self.budget, true, &bound));
                known.bound.clone_from(&bound);
                bound
            })
        })?;
        raised.map_or(Ok(()), |bound| self.tell(Change::Bound(&bound)))
    }

    /// Adds the steps by which another solver came to what is now known, at the times of each.
    pub fn backdate(&self, steps: impl Iterator<Item = Gain>) {
        let known = &mut *lock(&self.known);
        let best = known.best.as_ref().map(|best| &best.0);
        known.gains.extend(steps.filter(|step| {
            if step.is_bound {
                step.rank <= known.bound
            } else {
                best.is_some_and(|it| *it <= step.rank)
            }
        }));
        known.gains.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let mut last: [Option<Rank>; 2] = [None, None];
        known.gains.retain(|gain| {
            let last = &mut last[usize::from(gain.is_bound)];
            let is_new = last
                .as_ref()
                .is_none_or(|it| if gain.is_bound { gain.rank > *it } else { gain.rank < *it });
            if is_new {
                *last = Some(gain.rank.clone());
            }
            is_new
        });
    }

    /// No solution keeps the hard rules.
    pub fn refute(&self) -> Result<()> {
        if self.read(|known| known.tolerates) {
            return self.prove(smallvec![1]);
        }
        self.update(|known| known.infeasible = true)?;
        self.tell(Change::Infeasible)
    }

    pub fn read<T>(&self, read: impl FnOnce(&BestKnown) -> T) -> T {
        read(&lock(&self.known))
    }

    fn update<T>(&self, change: impl FnOnce(&mut BestKnown) -> T) -> Result<T> {
        let mut known = lock(&self.known);
        let result = change(&mut known);
        if known.best.as_ref().is_some_and(|best| known.infeasible || known.bound > best.0) {
            (known.infeasible, known.bound) = (false, Rank::new());
            return Err(Error::Solver(
                "a solver proved a bound that a checked solution beats".into(),
            ));
        }
        if matches!(known.status(), Status::Optimal | Status::Infeasible)
            || known.is_within_tolerance() == Some(true)
        {
            self.settled.trigger();
        }
        Ok(result)
    }
}

/// How a formula relates to the problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// Every solution of the problem has a model that costs no more: bounds carry over.
    Bounds,
    /// Solutions may be missing or costs left out, so nothing that is proved carries over, and the
    /// incumbent's cost is no measure for its models.
    Nothing,
    /// It has the solutions that cost nothing at the problem's first level, and lacks that level.
    Strict,
}

/// What a search of a formula reports to.
pub trait Recipient: Send + Sync {
    fn offer(&self, values: &Assignment) -> Result<()>;
    /// The rank to beat.
    fn rank(&self) -> Option<Rank>;
    fn prove(&self, bound: Rank) -> Result<()>;
    fn refute(&self) -> Result<()>;

    /// Whether an assignment that breaks hard constraints may still be worth an offer.
    fn takes_near_misses(&self) -> bool {
        false
    }
}

/// A rank to beat, for a search whose findings nobody needs before it ends.
impl Recipient for Option<Rank> {
    fn offer(&self, _: &Assignment) -> Result<()> {
        Ok(())
    }

    fn rank(&self) -> Option<Rank> {
        self.clone()
    }

    fn prove(&self, _: Rank) -> Result<()> {
        Ok(())
    }

    fn refute(&self) -> Result<()> {
        Ok(())
    }
}

/// Connects a formula to the incumbent. `decode` may decline a model that is no whole solution.
pub struct Decoding<'a, S, F> {
    pub incumbent: &'a Incumbent<'a, S>,
    pub claim: Claim,
    pub decode: F,
}

impl<S: Solution, F: Fn(&Assignment) -> Option<S> + Send + Sync> Recipient for Decoding<'_, S, F> {
    fn offer(&self, values: &Assignment) -> Result<()> {
        (self.decode)(values).map_or(Ok(()), |solution| self.incumbent.offer(solution).map(drop))
    }

    fn rank(&self) -> Option<Rank> {
        let (rank, _) = self.incumbent.best()?;
        match self.claim {
            Claim::Bounds => Some(rank),
            Claim::Nothing => None,
            Claim::Strict => (rank[0] == 0).then(|| rank[1..].into()),
        }
    }

    fn prove(&self, bound: Rank) -> Result<()> {
        match self.claim {
            Claim::Bounds => self.incumbent.prove(bound),
            Claim::Nothing => Ok(()),
            Claim::Strict => self.incumbent.prove([0].into_iter().chain(bound).collect()),
        }
    }

    fn refute(&self) -> Result<()> {
        match self.claim {
            Claim::Bounds => self.incumbent.refute(),
            Claim::Nothing => Ok(()),
            Claim::Strict => self.incumbent.prove(smallvec![1]),
        }
    }

    fn takes_near_misses(&self) -> bool {
        self.claim == Claim::Strict
    }
}
