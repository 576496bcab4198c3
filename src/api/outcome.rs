//! What searches give back.

use std::time::Duration;

use slotsat_compile::formats::export::Size;
use slotsat_compile::formats::proof::Certificate;
use slotsat_encodings::Lit;
use slotsat_engines::Status;
use slotsat_model::presolve::Reductions;
use slotsat_model::{Assignment, Broken, Choice, Int, Objective, Score, Variable};

/// The result of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<S = Solution> {
    /// What is known.
    pub status: Status,
    /// The best solution found. It has been checked against every constraint. Only an XHSTT
    /// timetable can break one, and the status is then `Unknown` or `Infeasible`.
    pub solution: Option<S>,
    /// No solution costs less. It is absent where several objectives are ranked, since the best
    /// solution is then not the cheapest.
    pub lower_bound: Option<i128>,
    /// The proof, if [`Options::proof`](crate::Options::proof) asked for one.
    pub proof: Option<Certificate>,
    /// How many changes the solution makes, if [`Options::repair`](crate::Options::repair) was given.
    pub moved: Option<usize>,
    /// No repair makes fewer changes than this.
    pub least_moved: Option<usize>,
    /// If there is no solution under [assumptions](crate::Options::assume): the positions of some
    /// that cannot hold together. It is empty if there is none without them either.
    pub conflict: Vec<usize>,
    /// Whether each of those is known to be needed for that.
    pub conflict_is_minimal: bool,
    /// Oddities in what another solver has printed.
    pub warnings: Vec<String>,
    /// How the search went.
    pub statistics: Statistics,
}

/// How a search went.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Statistics {
    /// The wall time that it took.
    pub time: Duration,
    /// When each better solution was found, and the sum of its objectives.
    pub improvements: Vec<(Duration, i128)>,
    /// When the lower bound rose, and to what.
    pub bounds: Vec<(Duration, i128)>,
    /// The variables of the largest formula that was searched, or 0 if none was built.
    pub variables: u64,
    /// That formula's hard clauses.
    pub hard_clauses: u64,
    /// That formula's soft clauses.
    pub soft_clauses: u64,
    /// What presolve did.
    pub reductions: Reductions,
    pub(crate) size: Option<Size>,
    /// What only some problems report.
    pub(crate) details: serde_json::Map<String, serde_json::Value>,
    /// The moves that annealers tried, and the seconds that they took.
    pub(crate) annealing: (u64, f64),
    pub(crate) workers: Vec<WorkerReport>,
}

/// What all workers of one name did.
#[derive(Clone, Debug, serde::Serialize)]
pub(crate) struct WorkerReport {
    pub name: &'static str,
    pub seconds: f64,
    pub solutions: usize,
    pub bounds: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub not_run: Option<&'static str>,
}

/// What a solution shows by itself. One that breaks hard rules proves nothing.
pub(super) fn status_of(score: &Score) -> Status {
    if score.violations.is_empty() { Status::Feasible } else { Status::Unknown }
}

/// Several solutions. Made by [`Model::best_solutions`](crate::Model::best_solutions) and
/// [`Model::diverse_solutions`](crate::Model::diverse_solutions).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shortlist<S = Solution> {
    /// The best comes first.
    pub solutions: Vec<S>,
    /// Whether it is proved that each is the best, or the most different, after those before it. If
    /// there are fewer than were asked for, it is then proved that there are no more.
    pub proved: bool,
}

/// Why there is no solution.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// `Infeasible`, `Feasible`, or `Unknown` if time ran out before either was known.
    pub status: Status,
    /// A count that shows it, in the problem's own words, if one was found.
    pub shortage: Option<String>,
    /// Rules that cannot hold together.
    pub conflict: Vec<String>,
    /// Whether each rule of the conflict is known to be needed for it.
    pub minimal: bool,
    /// Rules without which there is a solution, if such a set was found.
    pub drop: Option<Vec<String>>,
    /// Whether it is known that dropping fewer would not do.
    pub smallest: bool,
}

/// Values for all of a model's variables.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) values: Assignment,
    /// A repair counts its changes in one more, after the `shown` ones.
    pub(super) objectives: Vec<i128>,
    shown: usize,
    broken: Vec<Broken>,
    pub(super) found: (Duration, Option<i128>),
}

impl Solution {
    pub(super) fn new(values: &Assignment, score: Score, shown: usize) -> Self {
        Self {
            values: values.clone(),
            objectives: score.objectives,
            shown,
            broken: score.broken,
            found: (Duration::ZERO, None),
        }
    }

    /// In a callback: how long the search has run.
    #[must_use]
    pub fn time(&self) -> Duration {
        self.found.0
    }

    /// In a callback: [`Outcome::lower_bound`] so far.
    #[must_use]
    pub fn lower_bound(&self) -> Option<i128> {
        self.found.1
    }

    /// Whether a literal is true.
    #[must_use]
    pub fn holds(&self, lit: Lit) -> bool {
        self.values.holds(lit)
    }

    /// The option that a choice takes.
    #[must_use]
    pub fn choice(&self, choice: Choice) -> usize {
        choice.value(&self.values)
    }

    /// The value of an integer.
    #[must_use]
    pub fn integer(&self, int: Int) -> i64 {
        int.value(&self.values)
    }

    /// The value of any variable: 0 or 1 for a Boolean, and the option for a choice.
    #[must_use]
    pub fn value(&self, variable: impl Into<Variable>) -> i64 {
        variable.into().value(&self.values)
    }

    /// The sum of all objectives.
    #[must_use]
    pub fn cost(&self) -> i128 {
        self.objectives[..self.shown].iter().sum()
    }

    /// The value of one objective.
    ///
    /// # Panics
    /// If the objective is not one of the solved model's.
    #[must_use]
    pub fn objective(&self, objective: Objective) -> i128 {
        self.objectives[..self.shown][objective.0 as usize]
    }

    /// The named soft constraints that are broken.
    #[must_use]
    pub fn broken(&self) -> &[Broken] {
        &self.broken
    }
}
