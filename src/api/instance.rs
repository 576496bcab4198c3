//! Problems that are read from files.

use std::ffi::OsString;
use std::fmt;
use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use slotsat_compile::formats::export::Format;
use slotsat_compile::formats::source::Source;
use slotsat_engines::AnySolution;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::{AnyProblem, Sizes, Solvable, Variant};
use slotsat_model::error::{Error, Result};
use slotsat_problems::registry;

use super::asking::Memory;
use super::options::Setup;
use super::{
    Decoder, Explanation, Input, Inquiry, InstanceSolution, Options, Outcome, ReadOptions, Run,
};

/// A problem read from any file that the command line reads. Clones share it.
#[derive(Clone)]
pub struct Instance {
    pub(super) origin: Arc<Origin>,
    pub(super) problem: Arc<dyn AnyProblem>,
    /// The problem itself, or within a repair the problem with its changes counted.
    pub(super) solvable: Arc<dyn Solvable>,
}

/// What an instance was read from.
pub(super) struct Origin {
    pub input: Input,
    pub variant: Variant,
    pub memory: Arc<Memory>,
    warnings: Vec<String>,
}

impl fmt::Debug for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Instance").field("problem", &self.problem()).finish_non_exhaustive()
    }
}

impl Instance {
    /// Reads a file, which may be compressed. Its content tells which problem it states.
    ///
    /// # Errors
    /// If the file cannot be read, is in no known format, or is faulty.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Input::open(path, &ReadOptions::new())?.read()
    }

    /// [`Instance::read`] with the command line's flags for reading, as in `["--periods", "12"]`.
    /// [`Input::open`] takes the same as [`ReadOptions`].
    ///
    /// # Errors
    /// As [`Instance::read`], and if a flag is unknown or does not apply to the file.
    pub fn read_with(
        path: impl AsRef<Path>,
        flags: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Result<Self> {
        Input::open(path, &ReadOptions::of_flags(flags)?)?.read()
    }

    /// [`Instance::read_with`] for what a file called `name` would hold, without compression.
    ///
    /// # Errors
    /// As [`Instance::read_with`].
    pub fn parse(
        name: &str,
        content: impl Into<Vec<u8>>,
        flags: impl IntoIterator<Item = impl Into<OsString>>,
    ) -> Result<Self> {
        Input::new(name, content, &ReadOptions::of_flags(flags)?)?.read()
    }

    /// A random instance of a problem, and a solution of it. `sizes` has the flags of
    /// `slotsat generate`, as in `[("teams", 8)]`. Its [`input`](Self::input) has the file's text.
    ///
    /// # Errors
    /// If the problem has no generator, or a size does not apply to it.
    pub fn generate(
        problem: &str,
        sizes: &[(&str, usize)],
        seed: u64,
    ) -> Result<(Self, InstanceSolution)> {
        let (kind, mut sizes) = (registry::named(problem)?, Sizes(sizes.into()));
        let mut source = Source::new(&format!("{problem}-{seed}.{}", kind.extensions[0]), "");
        let planted = (kind.generate)(&mut sizes, seed, &mut source.text)?;
        if let Some((name, _)) = sizes.0.first() {
            return Err(Error::Usage(format!("--{name} does not apply to {problem}")));
        }
        let input = Input::of(source, &ReadOptions::new().problem(problem))?;
        let instance = Self::of(input, Variant::default())?;
        let planted = instance.given((planted, Vec::new()));
        match planted.violations().first() {
            Some(fault) => {
                Err(Error::Solver(format!("the planted solution is not feasible: {fault}")))
            }
            None => Ok((instance, planted)),
        }
    }

    pub(super) fn of(input: Input, variant: Variant) -> Result<Self> {
        let problem = (input.kind.read)(&input.source, &variant)?;
        let warnings =
            input.source.doubt().into_iter().chain(problem.warnings().to_vec()).collect();
        let origin = Arc::new(Origin { input, variant, memory: Arc::default(), warnings });
        Ok(Self { origin, solvable: problem.clone(), problem })
    }

    /// The file that it was read from.
    #[must_use]
    pub fn input(&self) -> &Input {
        &self.origin.input
    }

    /// The kind of problem, as `--problem` names it.
    #[must_use]
    pub fn problem(&self) -> &'static str {
        self.input().problem()
    }

    /// Oddities in the file that its author should know of.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.origin.warnings
    }

    /// Reads and scores a solution, whether or not it breaks hard rules.
    ///
    /// # Errors
    /// If the file cannot be read, or is no solution of this kind.
    pub fn read_solution(&self, path: impl AsRef<Path>) -> Result<InstanceSolution> {
        Ok(self.given(self.problem.read_solution(&Source::read(path.as_ref())?)?))
    }

    /// [`Instance::read_solution`] for what a file would hold.
    ///
    /// # Errors
    /// If it is no solution of this kind.
    pub fn parse_solution(&self, content: impl Into<Vec<u8>>) -> Result<InstanceSolution> {
        Ok(self
            .given(self.problem.read_solution(&Source::decode("the solution", content.into())?)?))
    }

    /// [`Instance::read_solution`] for [`Options::repair`], where the instance may have changed
    /// since. What no longer fits it is left out.
    ///
    /// # Errors
    /// As [`Instance::read_solution`].
    pub fn read_published(&self, path: impl AsRef<Path>) -> Result<InstanceSolution> {
        Ok(self.given(self.problem.read_published(&Source::read(path.as_ref())?)?))
    }

    /// [`Instance::read_published`] for what a file would hold.
    ///
    /// # Errors
    /// If it is no solution of this kind.
    pub fn parse_published(&self, content: impl Into<Vec<u8>>) -> Result<InstanceSolution> {
        Ok(self
            .given(self.problem.read_published(&Source::decode("the solution", content.into())?)?))
    }

    /// Searches for the best solution, with the same searches as `slotsat solve`.
    ///
    /// # Errors
    /// If an option does not apply to this problem, its model would not fit the memory limit, or the
    /// SAT solver fails.
    pub fn solve(&self, options: &Options) -> Result<Outcome<InstanceSolution>> {
        self.solve_telling(options, None)
    }

    /// [`Instance::solve`] with a callback, as in [`Model::solve_with`](crate::Model::solve_with).
    ///
    /// # Errors
    /// As [`Instance::solve`].
    pub fn solve_with(
        &self,
        options: &Options,
        mut on_solution: impl FnMut(&InstanceSolution) + Send,
    ) -> Result<Outcome<InstanceSolution>> {
        self.solve_telling(options, Some(&mut on_solution))
    }

    /// [`Instance::solve`] in steps, so that other threads can look on.
    ///
    /// # Errors
    /// If an option does not apply to this problem.
    pub fn prepare(&self, options: &Options) -> Result<Run> {
        let (instance, session) = self.session(options, None)?;
        Ok(Run { instance, session })
    }

    /// Finds rules that cannot hold together, and a smallest set of rules to drop.
    ///
    /// # Errors
    /// As [`Instance::solve`].
    pub fn explain(&self, options: &Options) -> Result<Explanation> {
        self.inquire(options)?.complete()
    }

    /// [`Instance::explain`] in steps, so that other threads can look on.
    ///
    /// # Errors
    /// If an option does not apply to this problem.
    pub fn inquire(&self, options: &Options) -> Result<Inquiry<'_>> {
        Inquiry::new(self.solvable.clone(), &self.setup(options)?, options)
    }

    /// Writes the formula that `slotsat encode` writes, and returns what reads a solver's answer.
    /// For an answer that another process is to read, use [`Instance::export`].
    ///
    /// # Errors
    /// If the formula would not fit the memory limit, its weights do not fit the format, or writing
    /// fails.
    pub fn encode(
        &self,
        format: Format,
        options: &Options,
        mut out: impl Write,
    ) -> Result<Decoder<'_, InstanceSolution>> {
        let publish = |solution, score| InstanceSolution::new(self, solution, score);
        Decoder::write(&self.solvable, (&self.setup(options)?, options), format, &mut out, publish)
    }

    /// What its one objective is multiplied by to give the cost, if it has one.
    pub(crate) fn sense(&self) -> Option<i128> {
        self.solvable.criteria().first().map(|criterion| if criterion.negated { -1 } else { 1 })
    }

    pub(crate) fn reading(&self) -> Reading {
        self.problem.reading()
    }

    pub(super) fn setup(&self, options: &Options) -> Result<Setup> {
        if options.pinned.as_ref().is_some_and(|it| !Arc::ptr_eq(&it.instance.origin, &self.origin))
        {
            return Err(Error::Usage(
                "the pins must be read or found by this very instance".into(),
            ));
        }
        let kind = self.input().kind;
        let mut setup = options.setup(kind.name, kind.formulations, &*self.solvable)?;
        setup.plan.presolve = (kind.presolves)(&setup.settings);
        Ok(setup)
    }

    /// A solution that no search here has found, with its reader's warnings.
    fn given(&self, (solution, warnings): (AnySolution, Vec<String>)) -> InstanceSolution {
        let score = self.solvable.score(&solution);
        InstanceSolution { warnings, ..InstanceSolution::new(self, solution, score) }
    }
}
