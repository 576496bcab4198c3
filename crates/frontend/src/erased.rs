//! A [`Problem`] without its types. All that works on any problem takes these, and so is compiled once.

use std::io::{self, Write};
use std::sync::Arc;

use slotsat_compile::formats::source::Source;
use slotsat_encodings::Lit;
use slotsat_engines::{AnySolution, Search};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Cause, Criterion, Rule, Score};

use crate::report::reading::Reading;
use crate::report::summary::Change;
use crate::report::view::View;
use crate::{
    Commitment, Fact, Formulated, Job, Problem, Provenance, Relaxation, Settings, Shortage,
    Subject, Use, solve_generally,
};

/// What solving, explaining and exporting need: of a problem, of its repair, or of a user's model.
/// [`Problem`] says what each method means.
pub trait Solvable: Send + Sync {
    fn criteria(&self) -> Vec<Criterion>;
    fn default_order(&self) -> Vec<usize>;
    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>>;
    fn simplifies_export(&self) -> Option<bool>;
    fn decode(&self, picks: &[Vec<u32>]) -> Option<AnySolution>;
    fn picks(&self, solution: &AnySolution) -> Vec<Vec<u32>>;
    fn score(&self, solution: &AnySolution) -> Score;
    fn describe(&self, cause: &Cause) -> String;
    fn solve(&self, job: &Job<AnySolution>) -> Result<()>;

    fn assumption(&self, _text: &str) -> Result<Vec<Fact>> {
        Err(Error::Usage("an assumption on a model is a literal, not text".into()))
    }

    /// The same for a literal of a model, or of a file that numbers its variables.
    fn assumed(&self, lit: Lit) -> Result<Vec<Fact>> {
        self.assumption(&lit.to_dimacs().to_string())
    }

    fn shortage(&self) -> Option<Shortage> {
        None
    }

    fn relaxation(&self, _settings: &Settings) -> Option<Relaxation<'_>> {
        None
    }

    fn lenient(&self, _settings: &Settings) -> Option<Settings> {
        None
    }

    fn subject(&self) -> Option<Subject<'_>> {
        None
    }

    fn changes(&self, _solution: &AnySolution) -> Option<Vec<Change>> {
        None
    }
}

/// The rest of a [`Problem`]: its files, and what a repair needs.
pub trait AnyProblem: Solvable {
    fn reading(&self) -> Reading;
    fn warnings(&self) -> &[String];
    fn variable_names(&self) -> Vec<String>;
    fn read_solution(&self, source: &Source) -> Result<(AnySolution, Vec<String>)>;
    fn read_published(&self, source: &Source) -> Result<(AnySolution, Vec<String>)>;
    fn write(&self, solution: &AnySolution, run: Provenance, out: &mut dyn Write)
    -> io::Result<()>;
    fn view(&self, solution: &AnySolution) -> View;
    fn commitments(&self, solution: &AnySolution) -> Vec<Commitment>;
    fn for_repair(&self, published: &AnySolution) -> Option<Arc<dyn AnyProblem>>;
    fn align(&self, solution: AnySolution, published: &AnySolution) -> AnySolution;
}

impl<P: Problem> Solvable for P {
    fn criteria(&self) -> Vec<Criterion> {
        Problem::criteria(self)
    }

    fn default_order(&self) -> Vec<usize> {
        Problem::default_order(self)
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        Problem::formulate(self, settings, purpose)
    }

    fn simplifies_export(&self) -> Option<bool> {
        P::SIMPLIFIES_EXPORT
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<AnySolution> {
        Problem::decode(self, picks).map(AnySolution::new)
    }

    fn picks(&self, solution: &AnySolution) -> Vec<Vec<u32>> {
        Problem::picks(self, solution.get())
    }

    fn score(&self, solution: &AnySolution) -> Score {
        Problem::score(self, solution.get())
    }

    fn describe(&self, cause: &Cause) -> String {
        self.describe_reason(cause)
            .unwrap_or_else(|| Rule { family: "rules", cause: cause.clone() }.to_string())
    }

    fn solve(&self, job: &Job<AnySolution>) -> Result<()> {
        if job.plan.search == Search::Model {
            return solve_generally(self, job);
        }
        Problem::solve(self, &job.with(&job.incumbent.retyped(), job.start.map(AnySolution::get)))
    }

    fn assumption(&self, text: &str) -> Result<Vec<Fact>> {
        Problem::assumption(self, text)
    }

    fn shortage(&self) -> Option<Shortage> {
        Problem::shortage(self)
    }

    fn relaxation(&self, settings: &Settings) -> Option<Relaxation<'_>> {
        Problem::relaxation(self, settings)
    }

    fn lenient(&self, settings: &Settings) -> Option<Settings> {
        Problem::lenient(self, settings)
    }

    fn subject(&self) -> Option<Subject<'_>> {
        Problem::subject(self)
    }

    fn changes(&self, solution: &AnySolution) -> Option<Vec<Change>> {
        Problem::changes(self, solution.get())
    }
}

impl<P: Problem> AnyProblem for P {
    fn reading(&self) -> Reading {
        Problem::reading(self)
    }

    fn variable_names(&self) -> Vec<String> {
        Problem::variable_names(self)
    }

    fn warnings(&self) -> &[String] {
        Problem::warnings(self)
    }

    fn read_solution(&self, source: &Source) -> Result<(AnySolution, Vec<String>)> {
        self.read_solution_with_warnings(source).map(|read| (AnySolution::new(read.0), read.1))
    }

    fn read_published(&self, source: &Source) -> Result<(AnySolution, Vec<String>)> {
        Problem::read_published(self, source).map(|read| (AnySolution::new(read.0), read.1))
    }

    fn write(
        &self,
        solution: &AnySolution,
        run: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.write_solution(solution.get(), run, out)
    }

    fn view(&self, solution: &AnySolution) -> View {
        Problem::view(self, solution.get())
    }

    fn commitments(&self, solution: &AnySolution) -> Vec<Commitment> {
        Problem::commitments(self, solution.get())
    }

    fn for_repair(&self, published: &AnySolution) -> Option<Arc<dyn AnyProblem>> {
        Some(Arc::new(Problem::for_repair(self, published.get())?))
    }

    fn align(&self, solution: AnySolution, published: &AnySolution) -> AnySolution {
        let solution = Arc::unwrap_or_clone(solution.shared());
        AnySolution::new(Problem::align(self, solution, published.get()))
    }
}
