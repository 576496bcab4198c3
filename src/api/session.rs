//! One search of a model or of an instance, from its options to its outcome.

use std::io::Write;
use std::path::Path;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use slotsat_compile::formats::proof::Certificate;
use slotsat_engines::{AnySolution, BestKnown, Change, Gain, Incumbent, Status, lock};
use slotsat_frontend::external::ExternalSolver;
use slotsat_frontend::report::summary::milliseconds;
use slotsat_frontend::{
    AnyProblem, Certification, Findings, Job, Restricted, Solvable, undo_changes,
};
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};
use slotsat_model::roster::Attendance;
use slotsat_model::tuning::Portion;
use slotsat_model::{Rank, Score};

use super::asking::{Memory, Question};
use super::options::Setup;
use super::outcome::WorkerReport;
use super::{Options, Outcome, Progress, Statistics};

/// The time at the end of a repair for taking changes back.
const UNDOING: Portion = Portion { part: 0.05, most: 3.0 };

/// Is told of each better solution, in the caller's terms.
pub(super) type Callback<'a, T> = Option<&'a mut (dyn FnMut(&T) + Send)>;

/// The same in the searches' terms, with the lower bound.
pub(super) type Listener<'a> =
    Option<Box<dyn FnMut(&AnySolution, Score, Option<i128>) + Send + 'a>>;

pub(super) struct Session<'a> {
    problem: Arc<dyn Solvable + 'a>,
    pub setup: Setup,
    /// It ends early when the incumbent is settled.
    pub budget: Budget,
    pub incumbent: Incumbent<'a, AnySolution>,
    start: Option<AnySolution>,
    findings: Mutex<Findings>,
    means: Means<'a>,
    /// For the repair of an instance: its problem, and the published solution.
    pub repair: Option<(Arc<dyn AnyProblem>, AnySolution)>,
}

/// What searches.
enum Means<'a> {
    Own,
    /// With a budget that goes on once the incumbent is settled.
    Asking(Question<'a>, Budget),
    Proving(Certification),
    /// With whether its answer must be waited for.
    External(ExternalSolver, AtomicBool),
}

fn observer<'a>(
    problem: Arc<dyn Solvable + 'a>,
    setup: &Setup,
    budget: Budget,
    listener: Listener<'a>,
) -> impl Fn(Change<AnySolution>) -> Result<()> + Send + Sync + use<'a> {
    let (ranking, logs) = (setup.lowering.ranking.clone(), setup.log);
    let is_total = ranking.levels.len()
        == 1 + usize::from(slotsat_model::Criterion::tolerate(&setup.criteria));
    let log = move |is_bound: bool, rank: &Rank| {
        logs.then(|| writeln!(std::io::stderr(), "{}", Gain::now(&budget, is_bound, rank)));
    };
    let state = Mutex::new((listener, None::<Rank>, Rank::new()));
    move |change| {
        // A callback that has panicked is not called again.
        let Ok(mut state) = state.lock() else { return Ok(()) };
        let (listener, best, bound) = &mut *state;
        // Two threads can get here in another order than they made their gains.
        match change {
            Change::Bound(raised) if raised > bound => {
                log(true, raised);
                bound.clone_from(raised);
            }
            Change::Solution(solution) => {
                let score = problem.score(solution);
                let rank = ranking.rank(&score.objectives);
                if best.as_ref().is_none_or(|last| rank < *last) {
                    log(false, &rank);
                    let last = rank.len() - 1;
                    let proved =
                        bound.get(last).filter(|_| is_total && rank[..last] == bound[..last]);
                    if let Some(listener) = listener {
                        listener(solution, score, proved.copied());
                    }
                    *best = Some(rank);
                }
            }
            Change::Bound(_) | Change::Infeasible => {}
        }
        Ok(())
    }
}

impl<'a> Session<'a> {
    pub fn new(
        problem: Arc<dyn Solvable + 'a>,
        setup: Setup,
        budget: &Budget,
        start: Option<AnySolution>,
        listener: Listener<'a>,
    ) -> Result<Self> {
        setup.plan.backend.check()?;
        let (scorer, ranking) = (problem.clone(), setup.lowering.ranking.clone());
        let judge = move |solution: &AnySolution| scorer.score(solution).rank(&ranking);
        let mut incumbent =
            Incumbent::new(budget, judge).judging_by(&setup.criteria).tolerating(setup.tolerance);
        if listener.is_some() || setup.log {
            incumbent =
                incumbent.observed(observer(problem.clone(), &setup, budget.clone(), listener));
        }
        if let Some(start) = start.as_ref().filter(|start| incumbent.judge(start).is_ok()) {
            incumbent.offer(start.clone())?;
        }
        let (budget, findings) = (budget.until(&incumbent.settled), Mutex::default());
        Ok(Self {
            problem,
            setup,
            budget,
            incumbent,
            start,
            findings,
            means: Means::Own,
            repair: None,
        })
    }

    /// With the options' proof or external solver. A proof may not replace one of `inputs`.
    pub fn by_means_of(self, options: &Options, inputs: &[&Path]) -> Result<Self> {
        let means = match (&options.proof, &options.external) {
            (None, None) => Means::Own,
            (Some(path), None) => Means::Proving(Certification::new(path, inputs)?),
            (None, Some(solver)) => Means::External(solver.clone(), AtomicBool::new(false)),
            (Some(_), Some(_)) => {
                return Err(Error::Usage("an external solver cannot write a proof".into()));
            }
        };
        Ok(Self { means, ..self })
    }

    /// For a problem under assumptions. `budget` is the one that it was made with.
    pub fn asking(
        self,
        restricted: Restricted<'a>,
        memory: Arc<Memory>,
        budget: &Budget,
    ) -> Result<Self> {
        if !matches!(self.means, Means::Own) {
            return Err(Error::Usage(
                "assumptions work with neither a proof nor an external solver".into(),
            ));
        }
        Ok(Self { means: Means::Asking(Question::new(restricted, memory), budget.clone()), ..self })
    }

    pub fn search(&self) -> Result<()> {
        let Self { setup: Setup { settings, lowering, plan, .. }, incumbent, findings, .. } = self;
        let (budget, start) = (self.budget.clone(), self.start.as_ref());
        let job = &Job { settings, lowering, plan: *plan, budget, incumbent, start, findings };
        match &self.means {
            Means::Own if let Some((problem, published)) = &self.repair => {
                let reserved = UNDOING.of(job.budget.remaining());
                let budget = job.budget.within(job.budget.remaining() - reserved);
                self.problem.solve(&Job { budget, ..*job })?;
                undo_changes(&**problem, published, incumbent, &job.budget)
            }
            Means::Own => self.problem.solve(job),
            Means::Asking(question, budget) => question.search(job, budget),
            Means::Proving(proof) => proof.solve(&*self.problem, job),
            Means::External(solver, answer_is_due) => {
                solver.solve(&*self.problem, job, answer_is_due)
            }
        }
    }

    pub fn end_proof(&self) -> Result<Option<Certificate>> {
        if let Means::Proving(proof) = &self.means { proof.end() } else { Ok(None) }
    }

    pub fn progress(&self) -> Progress {
        let is_final = match &self.means {
            Means::Own => self.incumbent.settled.is_triggered(),
            // A proof may still have to take in the best solution, and a conflict to be narrowed.
            Means::Proving(_) | Means::Asking(..) => false,
            Means::External(_, answer_is_due) => {
                self.budget.expired() && !answer_is_due.load(SeqCst)
            }
        };
        self.incumbent.read(|known| Progress {
            solutions: known.finds,
            levels: known.best.as_ref().map(|best| best.0.to_vec()),
            lower_bound: known.cost_bound(self.setup.lowering.ranking.levels.len()),
            is_final,
        })
    }

    /// The solutions and bounds after the first `known` ones.
    pub fn gains(&self, known: usize) -> Vec<Gain> {
        self.incumbent.read(|all| all.gains.get(known..).unwrap_or_default().to_vec())
    }

    fn workers(&self) -> Vec<WorkerReport> {
        let report = |Attendance { name, seconds, excuse, .. }| {
            let count = |is_bound: bool| {
                let is_own = |gain: &&Gain| gain.worker == name && gain.is_bound == is_bound;
                self.incumbent.read(|known| known.gains.iter().filter(is_own).count())
            };
            let (solutions, bounds) = (count(false), count(true));
            WorkerReport {
                name,
                seconds: milliseconds(seconds),
                solutions,
                bounds,
                not_run: excuse,
            }
        };
        self.budget.roster().entries().into_iter().map(report).collect()
    }

    /// `publish` puts the best solution in the caller's terms.
    pub fn outcome<T>(&self, publish: impl FnOnce(AnySolution, Score, Status) -> T) -> Outcome<T> {
        let Findings { size, reductions, details, warnings } = lock(&self.findings).clone();
        let timed = |history: &[(f64, i128)]| {
            history
                .iter()
                .map(|&(seconds, cost)| (Duration::from_secs_f64(seconds), cost))
                .collect()
        };
        let (status, best, lower_bound, improvements, bounds) = self.incumbent.read(|known| {
            let bound = known.cost_bound(self.setup.lowering.ranking.levels.len());
            (
                known.verdict(),
                known.best.clone(),
                bound,
                timed(&known.history()),
                timed(&known.bounds()),
            )
        });
        let best = best.map(|best| (self.problem.score(&best.1), best.1));
        let moved = self.setup.criteria.iter().position(|it| it.overriding && !it.tolerates);
        let (conflict, conflict_is_minimal) = match &self.means {
            Means::Asking(question, _) if status == Status::Infeasible => {
                lock(&question.conflict).clone()
            }
            _ => (Vec::new(), false),
        };
        let counted = size.clone().unwrap_or_default();
        Outcome {
            status,
            moved: best.as_ref().zip(moved).map(|(best, at)| best.0.objectives[at] as usize),
            solution: best.map(|(score, solution)| publish(solution, score, status)),
            least_moved: moved.and_then(|at| {
                let level = self.setup.lowering.ranking.level_of(at);
                // The bound holds only for solutions that are no worse at the levels before.
                let is_reached = |known: &BestKnown| {
                    known
                        .best
                        .as_ref()
                        .is_some_and(|it| it.0.get(..level) == known.bound.get(..level))
                };
                self.incumbent.read(|known| {
                    known
                        .bound
                        .get(level)
                        .filter(|_| is_reached(known))
                        .map(|&it| it.max(0) as usize)
                })
            }),
            lower_bound,
            proof: None,
            conflict,
            conflict_is_minimal,
            warnings,
            statistics: Statistics {
                time: Duration::from_secs_f64(self.budget.wall_seconds()),
                improvements,
                bounds: if lower_bound.is_some() { bounds } else { Vec::new() },
                variables: counted.variables,
                hard_clauses: counted.hard_clauses,
                soft_clauses: counted.soft_clauses,
                reductions,
                size,
                details,
                annealing: self.budget.annealing(),
                workers: self.workers(),
            },
        }
    }
}
