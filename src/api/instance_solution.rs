//! A solution of a problem that was read from a file.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use slotsat_compile::formats::output;
use slotsat_engines::{AnySolution, Status};
use slotsat_frontend::report::calendar::Term;
use slotsat_frontend::report::summary::{self, Summary};
use slotsat_frontend::report::view::View;
use slotsat_frontend::{Condition, Provenance};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Broken, Score};

use super::outcome::status_of;
use super::{Instance, Options};

/// A solution of an [`Instance`], with what the problem's scorer says of it.
#[derive(Clone)]
pub struct InstanceSolution {
    pub(super) instance: Instance,
    pub(super) solution: AnySolution,
    pub(super) score: Score,
    pub(super) objectives: Vec<(String, i128)>,
    pub(super) provenance: Provenance,
    pub(super) warnings: Vec<String>,
    pub(super) lower_bound: Option<i128>,
}

impl fmt::Debug for InstanceSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("InstanceSolution")
            .field("objectives", &self.objectives)
            .field("violations", &self.score.violations)
            .finish_non_exhaustive()
    }
}

fn unwritten(source: io::Error) -> Error {
    Error::failed("write the solution", source)
}

impl InstanceSolution {
    pub(super) fn new(instance: &Instance, solution: AnySolution, score: Score) -> Self {
        let criteria = instance.solvable.criteria();
        let cost = summary::cost(&criteria, &score.objectives);
        let provenance = Provenance { status: status_of(&score), cost, seconds: 0.0, threads: 1 };
        let names = criteria.into_iter().map(|criterion| criterion.name);
        let objectives = names.zip(score.objectives.iter().copied()).collect();
        Self {
            instance: instance.clone(),
            solution,
            score,
            objectives,
            provenance,
            warnings: Vec::new(),
            lower_bound: None,
        }
    }

    /// With what its file may say of the search that found it.
    pub(super) fn found(self, status: Option<Status>, seconds: f64, threads: usize) -> Self {
        let status = status.unwrap_or(self.provenance.status);
        Self { provenance: Provenance { status, seconds, threads, ..self.provenance }, ..self }
    }

    /// The solution in its problem's own terms, if it belongs to this very instance.
    pub(super) fn within(&self, instance: &Instance) -> Option<&AnySolution> {
        Arc::ptr_eq(&self.instance.problem, &instance.problem).then_some(&self.solution)
    }

    pub(super) fn pins(&self) -> Result<Vec<Condition>> {
        let pins = Condition::pins(&*self.instance.problem, &self.solution);
        Some(pins)
            .filter(|pins| !pins.is_empty())
            .ok_or_else(|| Error::Usage("the file of pins places nothing".into()))
    }

    pub(crate) fn instance(&self) -> &Instance {
        &self.instance
    }

    pub(crate) fn view(&self) -> View {
        self.instance.problem.view(&self.solution)
    }

    /// Its costs, violations and changes, with the levels of the options' lexicographic order.
    pub(crate) fn summary(&self, options: &Options) -> Result<Summary> {
        let (setup, solvable) = (self.instance.setup(options)?, &self.instance.solvable);
        let mut summary = Summary {
            moved: solvable.changes(&self.solution),
            ..Summary::new(self.instance.problem())
        };
        let levels = options.is_lexicographic().then_some(&setup.lowering.ranking);
        summary.set_score(&setup.criteria, self.score.clone(), levels);
        Ok(summary)
    }

    /// What a page or a workbook says above its table.
    fn heading(&self) -> Result<Summary> {
        let violations = Some(self.violations().into());
        Ok(Summary { violations, moved: None, ..self.summary(&Options::new())? })
    }

    fn fill(&self, out: &mut dyn Write) -> io::Result<()> {
        self.instance.problem.write(&self.solution, self.provenance, out)
    }

    /// Oddities in the file that it was read from.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// If a search has found it: how long that had run when it handed it over.
    #[must_use]
    pub fn time(&self) -> Duration {
        Duration::from_secs_f64(self.provenance.seconds)
    }

    /// In a callback: [`Outcome::lower_bound`](crate::Outcome::lower_bound) so far.
    #[must_use]
    pub fn lower_bound(&self) -> Option<i128> {
        self.lower_bound
    }

    /// Its cost, as `slotsat check` gives it.
    #[must_use]
    pub fn cost(&self) -> i128 {
        self.provenance.cost
    }

    /// The name and the weighted value of each objective.
    #[must_use]
    pub fn objectives(&self) -> &[(String, i128)] {
        &self.objectives
    }

    /// The hard rules that it breaks, in words. Only a solution that was read from a file has any,
    /// or the best XHSTT timetable where none keeps them all.
    #[must_use]
    pub fn violations(&self) -> &[String] {
        &self.score.violations
    }

    /// The named soft constraints of a JSON model that it breaks.
    #[must_use]
    pub fn broken(&self) -> &[Broken] {
        &self.score.broken
    }

    /// Writes it in its problem's format for solutions.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write(&self, mut out: impl Write) -> Result<()> {
        self.fill(&mut out).and_then(|()| out.flush()).map_err(unwritten)
    }

    /// Writes it to a file, which is compressed if its name ends in `.xz`, `.gz` or `.bz2`. A
    /// timetable that can be read back from a workbook is written as one if the name ends in `.xlsx`.
    ///
    /// # Errors
    /// If writing fails. An existing file then stays as it was.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let is_workbook =
            path.as_ref().extension().is_some_and(|it| it.eq_ignore_ascii_case("xlsx"));
        if is_workbook && self.instance.input().kind.is_tabular {
            return output::write(path.as_ref(), |out| self.write_workbook(out));
        }
        output::write_io(path.as_ref(), |out| self.fill(out))
    }

    /// Writes the calendar that `slotsat view` gives: of the class, teacher, room or student with
    /// this name, or else of all. Returns a warning for each time or date that had to be assumed.
    ///
    /// # Errors
    /// If the problem has no week, nobody has that name, or writing fails.
    pub fn write_calendar(
        &self,
        title: &str,
        whom: Option<&str>,
        mut out: impl Write,
    ) -> Result<Vec<String>> {
        let (text, warnings) =
            self.view().calendar(title, &Term { whom: whom.map(Into::into), ..Term::default() })?;
        out.write_all(text.as_bytes())
            .and_then(|()| out.flush())
            .map_err(unwritten)
            .map(|()| warnings)
    }

    /// Writes it as the table that `slotsat view` gives.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_csv(&self, mut out: impl Write) -> Result<()> {
        self.view().table.write_csv(&mut out).and_then(|()| out.flush()).map_err(unwritten)
    }

    /// Writes the same table as a JSON list, with an object for each row.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_rows(&self, mut out: impl Write) -> Result<()> {
        self.view().table.write_json(&mut out).and_then(|()| out.flush()).map_err(unwritten)
    }

    /// Writes the table, the costs, any violations and the week as an Excel workbook.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_workbook(&self, mut out: impl Write) -> Result<()> {
        let written = self.view().write_workbook(&self.heading()?, &mut out);
        written.and_then(|()| out.flush()).map_err(unwritten)
    }

    /// Writes the page that `slotsat view` gives.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_page(&self, title: &str, mut out: impl Write) -> Result<()> {
        let page = self.view().page(title, &self.heading()?);
        let written = page.map_err(io::Error::from).and_then(|page| out.write_all(page.as_bytes()));
        written.and_then(|()| out.flush()).map_err(unwritten)
    }
}
