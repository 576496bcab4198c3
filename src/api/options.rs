//! How to solve or export.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use slotsat_encodings::{Encodings, IntEncoding};
use slotsat_engines::sat::Backend;
use slotsat_engines::{Plan, Search};
use slotsat_frontend::external::ExternalSolver;
use slotsat_frontend::{Condition, Restricted, Settings, Solvable};
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::{Error, Result};
use slotsat_model::memory::available_memory;
use slotsat_model::{Criterion, Lowering, Objective, Ranking};
use slotsat_problems::{itc2019, school};

use super::{Assumption, InstanceSolution, Start};

/// How to solve or export. By default: no limit, all cores, `auto` encodings, objectives added up.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    plan: Plan,
    encodings: Encodings,
    symmetry: bool,
    presolve: Option<bool>,
    formulation: Option<String>,
    order: Option<Order>,
    pub(super) start: Option<Start>,
    /// Whether the start is to be changed as little as possible.
    pub(super) repairs: bool,
    pub(super) proof: Option<PathBuf>,
    pub(super) external: Option<ExternalSolver>,
    strengthen: Option<Duration>,
    pub(super) max_cost: Option<i128>,
    pub(super) shuffle: Option<u64>,
    assumptions: Option<Vec<Assumption>>,
    pub(super) pinned: Option<InstanceSolution>,
    gap: Option<f64>,
    log: bool,
    courses: itc2019::Options,
    schools: school::Options,
    started: Option<Instant>,
    memory_limit: Option<u64>,
    time_limit: Option<Duration>,
    work_limit: Option<f64>,
    interrupt: Interrupt,
    /// Its number among the processes that search together.
    rank: usize,
}

#[derive(Clone, Debug)]
enum Order {
    Objectives(Vec<Objective>),
    Names(Vec<String>),
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self {
            plan: Plan::default(),
            encodings: Encodings::default(),
            symmetry: true,
            presolve: None,
            formulation: None,
            order: None,
            start: None,
            repairs: false,
            proof: None,
            external: None,
            strengthen: None,
            max_cost: None,
            shuffle: None,
            assumptions: None,
            pinned: None,
            gap: None,
            log: false,
            courses: itc2019::Options::default(),
            schools: school::Options::default(),
            started: None,
            memory_limit: None,
            time_limit: None,
            work_limit: None,
            interrupt: Interrupt::new(),
            rank: 0,
        }
    }

    /// Stops after this much wall time.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Counts the time limit and all reported times from `started`, and not from the call.
    pub fn counted_from(self, started: Instant) -> Self {
        Self { started: Some(started), ..self }
    }

    /// Stops after this much counted work, of which a unit is very roughly a second. On one thread
    /// and with no time limit, runs then repeat exactly.
    pub fn work_limit(self, units: f64) -> Self {
        Self { work_limit: Some(units.max(0.0)), ..self }
    }

    /// Stops when `interrupt` is triggered.
    pub fn interrupt(self, interrupt: &Interrupt) -> Self {
        Self { interrupt: interrupt.clone(), ..self }
    }

    /// The number of threads, at least one.
    pub fn threads(self, threads: usize) -> Self {
        Self { plan: Plan { threads: threads.max(1), ..self.plan }, ..self }
    }

    /// The seed of all random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { plan: Plan { seed, ..self.plan }, ..self }
    }

    /// The way to search.
    pub fn search(self, search: Search) -> Self {
        Self { plan: Plan { search, ..self.plan }, ..self }
    }

    /// The SAT solver.
    pub fn backend(self, backend: Backend) -> Self {
        Self { plan: Plan { backend, ..self.plan }, ..self }
    }

    /// Exports the model and runs a MaxSAT solver of your own on it, in place of all searches. Its
    /// solution is checked, but its claim of an optimum or of infeasibility is taken on trust.
    pub fn external(self, solver: ExternalSolver) -> Self {
        Self { external: Some(solver), ..self }
    }

    /// Whether independent parts are solved apart, as they are by default.
    pub fn components(self, components: bool) -> Self {
        Self { plan: Plan { components, ..self.plan }, ..self }
    }

    /// For ITC 2019: whether `core`, `linear` and `clusters` take the timetable first and the
    /// sectioning after, as they do by default.
    pub fn stages(mut self, stages: bool) -> Self {
        self.courses.stages = stages;
        self
    }

    /// For ITC 2019: whether local search moves and swaps students, as it does by default.
    pub fn student_swaps(mut self, swaps: bool) -> Self {
        self.courses.student_swaps = swaps;
        self
    }

    /// For ITC 2019: whether students with the same courses are sectioned as one, which can lose
    /// the optimum.
    pub fn student_clusters(mut self, clusters: bool) -> Self {
        self.courses.student_clusters = Some(clusters);
        self
    }

    /// The layers of the circuit for [`Search::Qaoa`], from 1 to 20.
    pub fn qaoa_depth(mut self, layers: usize) -> Self {
        self.schools.qaoa_depth = layers.clamp(1, 20);
        self
    }

    /// The encodings of the constraints that do not choose their own.
    pub fn encodings(self, encodings: Encodings) -> Self {
        Self { encodings, ..self }
    }

    /// Whether symmetries are broken: those that are declared, or else those that can be found.
    pub fn symmetry(self, symmetry: bool) -> Self {
        Self { symmetry, ..self }
    }

    /// Whether the model is simplified first. The default is that of the command line.
    pub fn presolve(self, presolve: bool) -> Self {
        Self { presolve: Some(presolve), ..self }
    }

    /// How an [`Instance`](crate::Instance) is modelled, by a name that `--formulation` takes.
    pub fn formulation(self, name: impl Into<String>) -> Self {
        Self { formulation: Some(name.into()), ..self }
    }

    /// Leaves out or refuses formulas that are estimated to need more bytes. The default is most of
    /// the free memory.
    pub fn memory_limit(self, bytes: u64) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Where the search begins. If it is a solution, the result is no worse; otherwise it is a hint.
    pub fn start(self, start: impl Into<Start>) -> Self {
        Self { start: Some(start.into()), repairs: false, ..self }
    }

    /// Changes a published solution as little as possible, and only then minimises the cost. In a
    /// model, each variable that gets another value is one change. This replaces any start.
    pub fn repair(self, published: impl Into<Start>) -> Self {
        Self { start: Some(published.into()), repairs: true, ..self }
    }

    /// Makes these hold for one call. If they cannot, [`Outcome::conflict`] tells which are to
    /// blame. From one such call to the next, a model or an instance keeps its clauses and what has
    /// been learnt of them, until it is changed.
    ///
    /// [`Outcome::conflict`]: crate::Outcome::conflict
    pub fn assume(self, assumptions: impl IntoIterator<Item = impl Into<Assumption>>) -> Self {
        Self { assumptions: Some(assumptions.into_iter().map(Into::into).collect()), ..self }
    }

    /// For an instance: all that this solution of it says must stay so. It may be a partial one.
    pub fn pin(self, solution: &InstanceSolution) -> Self {
        Self { pinned: Some(solution.clone()), ..self }
    }

    /// Stops once the lower bound is within this part of the cost, such as 0.01. Of ranked
    /// objectives, all but the last must be proved.
    pub fn gap(self, gap: f64) -> Self {
        Self { gap: Some(gap.max(0.0)), ..self }
    }

    /// Whether each better solution and bound is printed on standard error, with its worker.
    pub fn log(self, log: bool) -> Self {
        Self { log, ..self }
    }

    /// Writes a VeriPB proof to `path`, and claims only what it shows. See [`Outcome::proof`].
    ///
    /// [`Outcome::proof`]: crate::Outcome::proof
    pub fn proof(self, path: impl Into<PathBuf>) -> Self {
        Self { proof: Some(path.into()), ..self }
    }

    /// For exports: spends this long on deductions that help another solver. Every best solution
    /// stays, up to symmetry. With a work limit the time is counted work, and the file repeats exactly.
    pub fn strengthen(self, time: Duration) -> Self {
        Self { strengthen: Some(time), ..self }
    }

    /// Leaves only the solutions that cost no more than this, in exports as WCNF or CNF, in lists of
    /// solutions, and in explanations, which then tell why none is so cheap.
    pub fn max_cost(self, cost: i128) -> Self {
        Self { max_cost: Some(cost), ..self }
    }

    /// For exports as WCNF or CNF: renumbers the variables and reorders the clauses at random.
    pub fn shuffle(self, seed: u64) -> Self {
        Self { shuffle: Some(seed), ..self }
    }

    /// Minimises one objective after another: those in `order`, then the rest as they were created.
    pub fn lexicographic(self, order: impl IntoIterator<Item = Objective>) -> Self {
        Self { order: Some(Order::Objectives(order.into_iter().collect())), ..self }
    }

    /// [`Options::lexicographic`] with the names of the objectives.
    pub fn lexicographic_by_name(self, order: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { order: Some(Order::Names(order.into_iter().map(Into::into).collect())), ..self }
    }

    /// For one of several processes that search together. Each has a seed and shares of its own.
    pub(crate) fn ranked(self, rank: usize) -> Self {
        let seed =
            if rank == 0 { self.plan.seed } else { self.plan.rng(u64::MAX - rank as u64).u64(..) };
        Self { plan: Plan { seed, has_peers: true, ..self.plan }, rank, ..self }
    }

    pub(super) fn without_proof(&self) -> Self {
        Self { proof: None, ..self.clone() }
    }

    pub(super) fn is_lexicographic(&self) -> bool {
        self.order.is_some()
    }

    pub(super) fn budget(&self) -> Budget {
        let started = self.started.unwrap_or_else(Instant::now);
        let limits = (self.time_limit, self.work_limit);
        let budget =
            Budget::for_threads(self.plan.threads, started, limits, self.interrupt.clone());
        budget.roster().emphasise(slotsat_engines::share::emphasis(self.rank));
        budget
    }

    pub(super) fn assumes(&self) -> bool {
        self.assumptions.is_some()
    }

    /// `problem` under the assumptions.
    pub(super) fn restricting<'a>(
        &self,
        problem: Arc<dyn Solvable + 'a>,
    ) -> Result<Restricted<'a>> {
        let condition = |(number, assumption): (usize, &Assumption)| {
            Ok(match &assumption.0 {
                Ok(lit) => Condition::any(format!("assumption {number}"), problem.assumed(*lit)?),
                Err(text) => {
                    Condition::any(format!("the assumption {text}"), problem.assumption(text)?)
                }
            })
        };
        let conditions = match (&self.pinned, &self.assumptions) {
            (None, assumed) => {
                assumed.iter().flatten().enumerate().map(condition).collect::<Result<_>>()?
            }
            (Some(pinned), None) => pinned.pins()?,
            _ => return Err(Error::Usage("give either pins or assumptions, not both".into())),
        };
        Ok(Restricted::new(problem, conditions))
    }

    pub(super) fn is_tailored(&self) -> bool {
        self.assumes()
            || self.pinned.is_some()
            || self.strengthen.is_some()
            || self.max_cost.is_some()
            || self.shuffle.is_some()
    }

    pub(super) fn strengthening_budget(&self) -> Option<Budget> {
        let time = self.strengthen?;
        let work = self.work_limit.map(|units| units.min(time.as_secs_f64()));
        Some(Budget::new(
            Instant::now(),
            work.is_none().then_some(time),
            work,
            self.interrupt.clone(),
        ))
    }

    /// The command line's flags that would give the same formula again.
    pub(super) fn words(&self, setup: &Setup) -> impl Iterator<Item = String> {
        let Encodings { amo, card, pb, int, .. } = self.encodings;
        let switch = |flag: &str, on: bool| format!("--{flag} {}", if on { "on" } else { "off" });
        let words = [
            Some(format!("--formulation {}", setup.settings.formulation)),
            Some(format!("--amo {amo} --card {card} --pb {pb}")),
            Some(switch("symmetry", self.symmetry)),
            Some(format!(
                "--objective {}",
                if self.is_lexicographic() { "lex" } else { "weighted" }
            )),
            (int != IntEncoding::Auto).then(|| format!("--int {int}")),
            (!setup.order.is_empty()).then(|| format!("--order {}", setup.order.join(","))),
            self.presolve.map(|on| switch("presolve", on)),
            self.courses.student_clusters.map(|on| switch("student-clusters", on)),
            self.strengthen.map(|time| format!("--strengthen {}", time.as_secs_f64())),
            self.strengthen.and(self.work_limit).map(|units| format!("--work-limit {units}")),
            self.max_cost.map(|cost| format!("--max-cost {cost}")),
            self.shuffle.map(|seed| format!("--shuffle {seed}")),
        ];
        words.into_iter().flatten()
    }

    /// The options as they apply to `problem`, which messages call `name`.
    pub(super) fn setup(
        &self,
        name: &str,
        formulations: &[&'static str],
        problem: &dyn Solvable,
    ) -> Result<Setup> {
        let wanted = self.formulation.as_deref().unwrap_or(formulations[0]);
        let formulation = formulations.iter().find(|&&name| name == wanted).ok_or_else(|| {
            let known = formulations.join(", ");
            Error::Usage(format!("{name} has no formulation `{wanted}`; it has: {known}"))
        })?;
        let criteria = problem.criteria();
        let order = match &self.order {
            None => Vec::new(),
            Some(Order::Names(names)) => names.clone(),
            Some(Order::Objectives(order)) => {
                order.iter().map(|&it| name_of(it, &criteria)).collect::<Result<_>>()?
            }
        };
        let ranking = if self.is_lexicographic() {
            Ranking::lexicographic(&criteria, &order, &problem.default_order())?
        } else {
            Ranking::weighted(&criteria)
        };
        let (encodings, symmetry) = (self.encodings.clone(), self.symmetry);
        let settings = Settings {
            encodings: encodings.clone(),
            symmetry,
            memory_limit: self.memory_limit.unwrap_or_else(available_memory),
            presolve: self.presolve,
            ..Settings::new(formulation)
        };
        let settings = settings.with(self.courses).with(self.schools);
        let plan = Plan { presolve: self.presolve != Some(false), ..self.plan };
        let lowering = Lowering { encodings, symmetry, ranking, memory: settings.memory_limit };
        let tolerance = self.gap.map(|gap| (lowering.ranking.levels.len(), gap));
        Ok(Setup { settings, lowering, plan, criteria, tolerance, log: self.log, order })
    }
}

/// Options in the form that searches and exports take.
#[derive(Clone)]
pub(super) struct Setup {
    pub settings: Settings,
    pub lowering: Lowering,
    pub plan: Plan,
    pub criteria: Vec<Criterion>,
    /// The levels to prove, and the gap that may be left at the last of them.
    pub tolerance: Option<(usize, f64)>,
    pub log: bool,
    /// The objectives that were named to come first.
    order: Vec<String>,
}

pub(super) fn name_of(objective: Objective, criteria: &[Criterion]) -> Result<String> {
    let foreign = || Error::Model("an objective does not belong to this model".into());
    Ok(criteria.get(objective.0 as usize).ok_or_else(foreign)?.name.clone())
}

impl Setup {
    /// For `problem`, with its objectives in this order or else added up.
    pub fn ranking(&self, problem: &dyn Solvable, order: Option<&[String]>) -> Result<Self> {
        let criteria = problem.criteria();
        let ranking = match order {
            Some(order) => Ranking::lexicographic(&criteria, order, &problem.default_order())?,
            None => Ranking::weighted(&criteria),
        };
        let tolerance = self.tolerance.map(|(_, gap)| (ranking.levels.len(), gap));
        Ok(Self {
            lowering: Lowering { ranking, ..self.lowering.clone() },
            criteria,
            tolerance,
            ..self.clone()
        })
    }

    pub fn with_plan(&self, plan: Plan) -> Self {
        Self { plan, ..self.clone() }
    }
}
