//! What a front end states about its problem.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use slotsat_compile::formats::map::Legend;
use slotsat_compile::formats::source::Source;
use slotsat_engines::{Search, Solution, Status};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Cause, Criterion, Model, Score};

use crate::report::reading::Reading;
use crate::report::summary::Change;
use crate::report::view::View;
use crate::{
    Commitment, Fact, Job, Relaxation, Settings, Shortage, Subject, Use, Variant, solve_generally,
};

/// An instance as a model. The model's objectives are the problem's criteria, in their order.
pub struct Formulated<'a> {
    pub model: Cow<'a, Model>,
    pub legend: Legend,
    /// Whether the model's optimum is the problem's.
    pub exact: bool,
}

impl Formulated<'_> {
    pub fn new(model: Model, legend: Legend, exact: bool) -> Self {
        Self { model: Cow::Owned(model), legend, exact }
    }

    pub fn exact((model, legend): (Model, Legend)) -> Self {
        Self::new(model, legend, true)
    }
}

/// What a solution file may say about the run that made it.
#[derive(Clone, Copy)]
pub struct Provenance {
    pub status: Status,
    pub cost: i128,
    pub seconds: f64,
    pub threads: usize,
}

pub trait Problem: Sized + Send + Sync + 'static {
    /// The value of `--problem`.
    const NAME: &'static str;
    /// The values of `--formulation`, the default first.
    const FORMULATIONS: &'static [&'static str] = &["default"];
    /// The extensions of its files, as a hint where the content says nothing.
    const EXTENSIONS: &'static [&'static str];
    const SOLUTION_EXTENSION: &'static str;

    /// The searches that it offers beyond those that work on every model.
    const SEARCHES: &'static [Search] = &[];

    /// Where the file states the model itself: whether its export is simplified unless the user says
    /// otherwise. Other problems are exported as their own formulations have them.
    const SIMPLIFIES_EXPORT: Option<bool> = None;

    /// Whether a file can hold several instances and solutions, among which flags choose.
    const IS_ARCHIVE: bool = false;

    /// Whether a solution is read from the table that its view has, too.
    const IS_TABULAR: bool = false;

    type Solution: Clone + Solution;

    fn recognises(text: &str) -> bool;

    fn read(source: &Source) -> Result<Self>;

    /// Reads an instance that the command line or further files complete.
    fn read_variant(source: &Source, variant: &Variant) -> Result<Self> {
        variant.refuse(Self::NAME)?;
        Self::read(source)
    }

    /// A file that belongs to the instance at `path`, if it exists.
    fn companion(_path: &Path) -> Option<PathBuf> {
        None
    }

    /// What was read: how many there are of each thing, and what the reader chose.
    fn reading(&self) -> Reading;

    /// Oddities in the input that the user should know of.
    fn warnings(&self) -> &[String] {
        &[]
    }

    fn criteria(&self) -> Vec<Criterion>;

    /// The criteria in their default lexicographic order.
    fn default_order(&self) -> Vec<usize> {
        (0..self.criteria().len()).collect()
    }

    /// Reads a solution, feasible or not, and the oddities in its file that the user should know of.
    fn read_solution_with_warnings(&self, source: &Source)
    -> Result<(Self::Solution, Vec<String>)>;

    /// The same for a repair, where the instance may have changed since the file was written.
    fn read_published(&self, source: &Source) -> Result<(Self::Solution, Vec<String>)> {
        self.read_solution_with_warnings(source)
    }

    fn write_solution(
        &self,
        solution: &Self::Solution,
        run: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()>;

    /// Must share no code with the formulations or with incremental move costs.
    fn score(&self, solution: &Self::Solution) -> Score;

    /// Refuses early if the model would not fit the memory limit for this use.
    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>>;

    /// A smaller model that gives bounds on the total cost, and settles some of the decisions.
    fn relaxation(&self, _settings: &Settings) -> Option<Relaxation<'_>> {
        None
    }

    /// If the model of these settings makes hard the rules that the first criterion measures: the
    /// settings of one in which they only cost. That is searched while nothing keeps them.
    fn lenient(&self, _settings: &Settings) -> Option<Settings> {
        None
    }

    /// The file that a proof can speak of, if there is one. Otherwise it speaks of the export.
    fn subject(&self) -> Option<Subject<'_>> {
        None
    }

    /// Whether its models are simplified before they are searched.
    fn presolves(settings: &Settings) -> bool {
        settings.presolve != Some(false)
    }

    /// The solution with these values for the legend's decisions, unless they make no sense.
    ///
    /// The meaning of the decisions is stored in decode maps, and so must never change.
    fn decode(&self, picks: &[Vec<u32>]) -> Option<Self::Solution>;

    /// The values that [`Problem::decode`] would make this solution from.
    fn picks(&self, solution: &Self::Solution) -> Vec<Vec<u32>>;

    /// Where its files name variables: their names, which are those of its commitments.
    fn variable_names(&self) -> Vec<String> {
        Vec::new()
    }

    /// Facts of which one holds exactly if the literal `text` does, as its files would write that.
    fn assumption(&self, _text: &str) -> Result<Vec<Fact>> {
        Err(Error::Usage(format!(
            "assumptions are for JSON models, WCNF and OPB, not for `{}`",
            Self::NAME
        )))
    }

    /// A count that shows that there is no solution, if the problem knows one.
    fn shortage(&self) -> Option<Shortage> {
        None
    }

    /// A rule of a model made for [`Use::Explain`] in the instance's terms, if its cause is one of
    /// the problem's own [`reasons`](crate::reasons).
    fn describe_reason(&self, _cause: &Cause) -> Option<String> {
        None
    }

    /// A model with the problem's criteria as its objectives.
    fn empty_model(&self) -> Model {
        let mut model = Model::unmarked();
        for criterion in self.criteria() {
            model.objective(&criterion.name);
        }
        model
    }

    fn view(&self, solution: &Self::Solution) -> View;

    /// Searches until the job's budget runs out, handing solutions to its incumbent. A problem with
    /// searches of its own starts them here.
    fn solve(&self, job: &Job<Self::Solution>) -> Result<()> {
        solve_generally(self, job)
    }

    /// What a repair tries to keep of `solution`.
    fn commitments(&self, solution: &Self::Solution) -> Vec<Commitment>;

    /// The instance that a repair of `published` is to search, if this one will not do. If that has
    /// [`Problem::changes`], it counts them in a criterion of its own and needs no commitments.
    fn for_repair(&self, _published: &Self::Solution) -> Option<Self> {
        None
    }

    /// Makes `solution` agree with `published` in what its decisions leave open.
    fn align(&self, solution: Self::Solution, _published: &Self::Solution) -> Self::Solution {
        solution
    }

    /// How `solution` differs from the one being repaired, if there is one.
    fn changes(&self, _solution: &Self::Solution) -> Option<Vec<Change>> {
        None
    }

    /// Writes a random instance, and returns a feasible solution of it.
    fn generate(_sizes: &mut Sizes, _seed: u64, _out: &mut String) -> Result<Self::Solution> {
        Err(Error::Usage(format!("there is no generator for `{}`", Self::NAME)))
    }
}

/// The size flags of `generate`. A generator takes those that it understands.
pub struct Sizes<'a>(pub Vec<(&'a str, usize)>);

impl Sizes<'_> {
    pub fn take(&mut self, name: &str) -> Option<usize> {
        self.0.extract_if(.., |size| size.0 == name).last().map(|size| size.1)
    }

    /// The size, or else `default`. It must lie in `range`.
    pub fn within(
        &mut self,
        name: &str,
        default: usize,
        range: RangeInclusive<usize>,
    ) -> Result<usize> {
        let (size, least, most) = (self.take(name).unwrap_or(default), range.start(), range.end());
        let fault = || Error::Usage(format!("--{name} must be from {least} to {most}"));
        Some(size).filter(|size| range.contains(size)).ok_or_else(fault)
    }
}
