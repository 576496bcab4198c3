//! Solutions one by one, and a few that differ as much as they can.

use std::fmt;
use std::hash::Hash;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use slotsat_encodings::Lit;
use slotsat_engines::sat::Answer;
use slotsat_engines::{AnySolution, BestKnown, Status};
use slotsat_frontend::{Features, Loaded, Restricted, Solvable};
use slotsat_model::Score;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};
use xxhash_rust::xxh3::Xxh3;

use super::options::Setup;
use super::session::Session;
use super::{Options, Shortlist, Solution};

/// The most literals that lead the search for the next solution.
const MOST_BRANCH: usize = 16;

/// A model or an instance under the options' assumptions, for questions with several answers.
pub(super) struct Subject<'a, S> {
    pub restricted: Restricted<'a>,
    pub setup: Setup,
    pub features: Box<dyn Fn(&AnySolution) -> Features + Send + 'a>,
    pub publish: Box<dyn Fn(AnySolution, Score) -> S + Send + 'a>,
}

impl<'a, S> Subject<'a, S> {
    pub fn published(&self, solution: AnySolution) -> S {
        let score = self.restricted.problem.score(&solution);
        (self.publish)(solution, score)
    }

    pub fn solutions(mut self, options: &Options) -> Result<Solutions<'a, S>> {
        self.restricted.max_cost = options.max_cost;
        let Setup { settings, lowering, plan, .. } = &self.setup.ranking(&self.restricted, None)?;
        let budget = options.budget();
        let loaded =
            Loaded::new(&self.restricted, (settings, lowering, plan), usize::MAX, &budget)?;
        if loaded.is_none() && !budget.expired() {
            return Err(Error::TooLarge(
                "the clauses for listing solutions would not fit the memory limit\nhelp: raise --memory-limit".into(),
            ));
        }
        Ok(Solutions {
            subject: self,
            loaded,
            budget,
            seen: FxHashSet::default(),
            branch: Vec::new(),
            is_complete: false,
        })
    }

    pub fn diverse(mut self, count: usize, options: &Options) -> Result<Shortlist<S>> {
        let (budget, mut list) =
            (options.budget(), Shortlist { solutions: Vec::new(), proved: true });
        self.restricted.max_cost = options.max_cost;
        while list.solutions.len() < count {
            let problem: Arc<dyn Solvable> = self.restricted.solvable();
            let setup = self.setup.ranking(&*problem, None)?;
            let search = |budget: &Budget| {
                let session = Session::new(problem.clone(), setup.clone(), budget, None, None)?;
                session.search()?;
                let best = |it: &BestKnown| it.best.clone().filter(|_| it.has_solution());
                Ok::<_, Error>(session.incumbent.read(|known| (known.verdict(), best(known))))
            };
            let left = (count - list.solutions.len()) as f64;
            let mut found: (Status, _) = search(&budget.within(budget.remaining() / left))?;
            if found.0 == Status::Unknown && !budget.expired() {
                found = search(&budget)?;
            }
            list.proved &= matches!(found.0, Status::Optimal | Status::Infeasible);
            let Some((_, solution)) = found.1 else { break };
            self.restricted.earlier.push((self.features)(&solution));
            list.solutions.push(self.published(solution));
        }
        Ok(list)
    }
}

/// Solutions from one search, in no particular order. Made by
/// [`Model::solutions`](crate::Model::solutions) and [`Instance::solutions`](crate::Instance::solutions).
pub struct Solutions<'a, S = Solution> {
    subject: Subject<'a, S>,
    /// `None` once it has ended.
    loaded: Option<Loaded>,
    budget: Budget,
    /// Hashes of the solutions so far. Several assignments may stand for one.
    seen: FxHashSet<u128>,
    /// What the next solution should share with the last. Going depth first keeps the search local.
    branch: Vec<Lit>,
    is_complete: bool,
}

impl<S> fmt::Debug for Solutions<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("is_complete", &self.is_complete).finish_non_exhaustive()
    }
}

impl<S> Solutions<'_, S> {
    /// Whether it is proved that there are no more. It is false if a limit has ended the list.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The solutions that come within so many seconds, or `None` once the list has ended.
    #[doc(hidden)]
    pub fn batch(&mut self, seconds: f64, most: usize) -> Option<Result<Vec<S>>> {
        self.loaded.as_ref()?;
        let turn = self.budget.slice(seconds);
        Some(std::iter::from_fn(|| self.advance(&turn).transpose()).take(most).collect())
    }

    fn advance(&mut self, turn: &Budget) -> Result<Option<S>> {
        while let Some(mut loaded) = self.loaded.take().filter(|_| !self.budget.expired()) {
            let answer = if turn.expired() {
                Answer::Unknown
            } else {
                loaded.solver.check(&self.branch, turn)?
            };
            if let Answer::Unsatisfiable(core) = &answer
                && let Some(last) = self.branch.iter().rposition(|lit| core.contains(lit))
            {
                loaded.solver.require(&core.iter().map(|&lit| !lit).collect::<Vec<_>>());
                self.branch.truncate(last);
                self.loaded = Some(loaded);
                continue;
            }
            if answer != Answer::Satisfiable {
                self.is_complete = answer != Answer::Unknown && loaded.exact;
                self.loaded = (answer == Answer::Unknown).then_some(loaded);
                break;
            }
            let (problem, values) = (&self.subject.restricted, loaded.solver.solution());
            let picks = loaded.legend.picks(&values);
            let found = problem.decode(&picks).map(|it| (problem.score(&it), it));
            let Some((score, solution)) = found.filter(|it| it.0.violations.is_empty()) else {
                return Err(Error::Solver(
                    "a search gave a solution that the scorer rejects".into(),
                ));
            };
            let own =
                (self.subject.features)(&solution).into_iter().map(|mut it| it.swap_remove(0));
            let (facts, mut clause): (Vec<_>, _) = (own.flatten().collect(), Vec::new());
            for &fact in &facts {
                loaded.deny(fact, &mut clause);
            }
            loaded.solver.require(&clause);
            clause.retain(|lit| !lit.is_constant());
            self.branch =
                clause.iter().take(MOST_BRANCH.min(clause.len() / 3)).map(|&lit| !lit).collect();
            // A solution may put its parts in another order than the assignment that it came from.
            if !facts.iter().all(|fact| fact.holds(&picks)) {
                let own: Vec<Lit> =
                    loaded.legend.lits(&picks).into_iter().map(|lit| !lit).collect();
                loaded.solver.require(&own);
            }
            let mut hasher = Xxh3::new();
            facts.hash(&mut hasher);
            self.loaded = Some(loaded);
            if self.seen.insert(hasher.digest128()) {
                return Ok(Some((self.subject.publish)(solution, score)));
            }
        }
        Ok(None)
    }
}

impl<S> Iterator for Solutions<'_, S> {
    type Item = Result<S>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(&self.budget.clone()).transpose()
    }
}
