//! A search of an instance, which other threads can look at while it runs.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use slotsat_compile::formats::proof::Certificate;
use slotsat_compile::formats::source::Source;
use slotsat_engines::{AnySolution, Status};
use slotsat_frontend::repairing;
use slotsat_model::error::{Error, Result};

use super::session::{Callback, Session};
use super::{Instance, InstanceSolution, Options, Outcome};

/// A search that is ready to start. Made by [`Instance::prepare`].
///
/// One thread calls [`Run::search`]. Any other may ask for the [`progress`](Run::progress) or the
/// [`outcome`](Run::outcome) so far, and need not wait for the search to return.
pub struct Run {
    pub(super) instance: Instance,
    pub(super) session: Session<'static>,
}

/// How far a [`Run`] has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// How often a better solution has been found.
    pub solutions: usize,
    /// What the best one costs at each level that is minimised, the most important first.
    pub levels: Option<Vec<i128>>,
    /// As in [`Outcome::lower_bound`].
    pub lower_bound: Option<i128>,
    /// Whether the outcome is final, even if the search has not returned yet.
    pub is_final: bool,
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run").field("progress", &self.progress()).finish_non_exhaustive()
    }
}

impl Run {
    /// Searches until the problem is settled or a limit is reached.
    ///
    /// # Errors
    /// As [`Instance::solve`]. The outcome still has what was found before.
    pub fn search(&self) -> Result<()> {
        self.session.search()
    }

    /// The state in figures, which costs next to nothing.
    #[must_use]
    pub fn progress(&self) -> Progress {
        self.session.progress()
    }

    /// The solutions and bounds after the first `known` ones.
    pub(crate) fn gains(&self, known: usize) -> Vec<slotsat_engines::Gain> {
        self.session.gains(known)
    }

    /// The best solution so far and what is known of it, without a proof.
    #[must_use]
    pub fn outcome(&self) -> Outcome<InstanceSolution> {
        self.instance.outcome(&self.session)
    }

    /// Concludes the proof that [`Options::proof`] asked for, with what has been derived so far.
    /// There is none if the search has not built its formula yet.
    ///
    /// # Errors
    /// If writing fails.
    pub fn end_proof(&self) -> Result<Option<Certificate>> {
        self.session.end_proof()
    }
}

impl Instance {
    pub(super) fn solve_telling(
        &self,
        options: &Options,
        callback: Callback<InstanceSolution>,
    ) -> Result<Outcome<InstanceSolution>> {
        let (instance, session) = self.session(options, callback)?;
        session.search()?;
        Ok(Outcome { proof: session.end_proof()?, ..instance.outcome(&session) })
    }

    /// The instance that is searched, which for a repair is another, and its search.
    pub(super) fn session<'a>(
        &self,
        options: &Options,
        callback: Callback<'a, InstanceSolution>,
    ) -> Result<(Self, Session<'a>)> {
        let (budget, start, mut instance) = (options.budget(), self.start(options)?, self.clone());
        let published = start.as_ref().filter(|_| options.repairs);
        if let Some(published) = published {
            (instance.problem, instance.solvable) = repairing(instance.problem, published);
        }
        let setup = instance.setup(options)?;
        if published.is_some() || !self.input().kind.searches.contains(&setup.plan.search) {
            setup.plan.search.check_general()?;
        }
        let inputs = self.input().files();
        let inputs: Vec<&Path> = inputs.iter().map(PathBuf::as_path).collect();
        let listener = callback.map(|callback| {
            let (instance, budget, threads) =
                (instance.clone(), budget.clone(), setup.plan.threads);
            Box::new(move |solution: &AnySolution, score, lower_bound| {
                let found = InstanceSolution {
                    lower_bound,
                    ..InstanceSolution::new(&instance, solution.clone(), score)
                };
                callback(&found.found(None, budget.wall_seconds(), threads));
            }) as _
        });
        let repair = published.map(|published| (instance.problem.clone(), published.clone()));
        let restricted = options.restricting(instance.solvable.clone())?;
        let mut session = Session::new(restricted.solvable(), setup, &budget, start, listener)?
            .by_means_of(options, &inputs)?;
        session.repair = repair;
        if options.assumes() {
            let memory = if options.repairs { Arc::default() } else { self.origin.memory.clone() };
            session = session.asking(restricted, memory, &budget)?;
        }
        Ok((instance, session))
    }

    fn outcome(&self, session: &Session) -> Outcome<InstanceSolution> {
        session.outcome(|solution, score, status: Status| {
            let (seconds, threads) = (session.budget.wall_seconds(), session.setup.plan.threads);
            InstanceSolution::new(self, solution, score).found(Some(status), seconds, threads)
        })
    }

    /// A start that comes from another instance is passed as a file would be.
    fn start(&self, options: &Options) -> Result<Option<AnySolution>> {
        let Some(start) = &options.start else { return Ok(None) };
        let misplaced = || Error::Usage("the start is for a model, not for a file".into());
        let start = start.of_instance().ok_or_else(misplaced)?;
        if let Some(own) = start.within(self) {
            return Ok(Some(own.clone()));
        }
        let mut bytes = Vec::new();
        start.write(&mut bytes)?;
        let source = Source::decode("the start", bytes)?;
        let read = if options.repairs {
            self.problem.read_published(&source)
        } else {
            self.problem.read_solution(&source)
        };
        Ok(Some(read?.0))
    }
}
