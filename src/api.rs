//! Solving and exporting a model in one call.

use std::io::Write;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use slotsat_encodings::{Encodings, Lit};

use crate::budget::{Budget, Interrupt};
use crate::error::{Error, Result};
use crate::formats::export::{Export, Format};
use crate::frontend::{Formulation, Job, Settings, solve_model};
use crate::lower::Lowering;
use crate::model::{Assignment, Broken, Choice, Int, Model, Objective, Ranking, Score};
use crate::sat::Backend;
use crate::search::{Incumbent, Plan, Search, Status};

/// How to solve or export. By default: no limit, all cores, `auto` encodings, objectives added up.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    plan: Plan,
    encodings: Encodings,
    symmetry: bool,
    order: Option<Vec<Objective>>,
    time_limit: Option<Duration>,
    work_limit: Option<f64>,
    interrupt: Interrupt,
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
            order: None,
            time_limit: None,
            work_limit: None,
            interrupt: Interrupt::new(),
        }
    }

    /// Stops after this much wall time.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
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

    /// The encodings of the constraints that do not choose their own.
    pub fn encodings(self, encodings: Encodings) -> Self {
        Self { encodings, ..self }
    }

    /// Whether declared symmetries are broken.
    pub fn symmetry(self, symmetry: bool) -> Self {
        Self { symmetry, ..self }
    }

    /// Minimises one objective after another: those in `order`, then the rest as they were created.
    pub fn lexicographic(self, order: impl IntoIterator<Item = Objective>) -> Self {
        Self { order: Some(order.into_iter().collect()), ..self }
    }

    fn lowering(&self, model: &Model) -> Result<Lowering> {
        let criteria = model.criteria();
        let name = |objective: &Objective| {
            let criterion = criteria.get(objective.0 as usize);
            criterion
                .map(|criterion| criterion.name.clone())
                .ok_or_else(|| Error::Model("an objective does not belong to this model".into()))
        };
        let ranking = match &self.order {
            None => Ranking::weighted(&criteria),
            Some(order) => {
                let names = order.iter().map(name).collect::<Result<Vec<_>>>()?;
                Ranking::lexicographic(&criteria, &names, &(0..criteria.len()).collect::<Vec<_>>())?
            }
        };
        Ok(Lowering { encodings: self.encodings.clone(), symmetry: self.symmetry, ranking })
    }
}

/// The result of a search.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// What is known.
    pub status: Status,
    /// The best solution found. It has been checked against every constraint.
    pub solution: Option<Solution>,
    /// No solution costs less. It is absent where several objectives are ranked, since the best
    /// solution is then not the cheapest.
    pub lower_bound: Option<i128>,
}

/// Values for all of a model's variables.
#[derive(Clone, Debug)]
pub struct Solution {
    values: Assignment,
    objectives: Vec<i128>,
    broken: Vec<Broken>,
}

impl Solution {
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

    /// The sum of all objectives.
    #[must_use]
    pub fn cost(&self) -> i128 {
        self.objectives.iter().sum()
    }

    /// The value of one objective.
    ///
    /// # Panics
    /// If the objective is not one of the solved model's.
    #[must_use]
    pub fn objective(&self, objective: Objective) -> i128 {
        self.objectives[objective.0 as usize]
    }

    /// The named soft constraints that are broken.
    #[must_use]
    pub fn broken(&self) -> &[Broken] {
        &self.broken
    }
}

impl Model {
    /// Searches for the best solution.
    ///
    /// # Errors
    /// If the model was stated wrongly, its weights overflow, or the SAT solver fails. An infeasible
    /// model is no error: see [`Outcome::status`].
    pub fn solve(&self, options: &Options) -> Result<Outcome> {
        let budget = Budget::new(
            Instant::now(),
            options.time_limit,
            options.work_limit,
            options.interrupt.clone(),
        );
        let lowering = options.lowering(self)?;
        let incumbent = Incumbent::new(&budget, |values: &Assignment| {
            Score::from(self.evaluate(values)).rank(&lowering.ranking)
        });
        let job = Job {
            settings: &Settings::new("default"),
            lowering: &lowering,
            plan: options.plan,
            budget: budget.until(&incumbent.settled),
            incumbent: &incumbent,
            start: None,
            findings: &Mutex::default(),
        };
        solve_model(Formulation::of_model(self), &job)?;
        Ok(incumbent.read(|known| Outcome {
            status: known.status(),
            solution: known.best.as_ref().map(|(_, values)| {
                let evaluation = self.evaluate(values);
                Solution {
                    values: (**values).clone(),
                    objectives: evaluation.objectives,
                    broken: evaluation.broken,
                }
            }),
            lower_bound: known
                .bound
                .first()
                .copied()
                .filter(|_| lowering.ranking.levels.len() == 1 && !known.infeasible),
        }))
    }

    /// Writes the model for another solver. Of the options, the encodings, the symmetry and the
    /// lexicographic order apply.
    ///
    /// The file's variables keep the order in which they were made, but those in no clause are left
    /// out. The header's `offset` line gives what must be added to the file's cost.
    ///
    /// # Errors
    /// If the model was stated wrongly, its weights do not fit the format, or writing fails.
    pub fn export(&self, format: Format, options: &Options, mut out: impl Write) -> Result<()> {
        let lowering = options.lowering(self)?;
        let written =
            Export::new(self, &lowering, format)?.write(&[], &mut out).and_then(|()| out.flush());
        written.map_err(|source| Error::Io { action: "write the export".into(), source })
    }
}
