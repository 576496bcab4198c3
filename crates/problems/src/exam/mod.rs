//! Exam timetabling: uncapacitated, with seats per period, or with the rooms and rules of ITC 2007.
//!
//! The [`Instance`] is what the files and flags say. A [`Task`] is the same problem, or a part of
//! it, as a graph with tables of costs; the formulations and the local searches work on that.

mod eliminate;
mod explain;
mod first_fit;
mod formulate;
mod generate;
mod improve;
mod instance;
mod options;
mod presolve;
mod qubo;
mod read;
mod reason;
mod score;
mod solution;
mod solve;
mod task;
#[cfg(test)]
mod tests;
mod tuning;
mod view;

use std::path::{Path, PathBuf};

pub(crate) use instance::Instance;
pub use options::{Options, Spacing};
use solution::{Place, Solution};
use task::Task;

use slotsat_compile::formats::output::without_compression;
use slotsat_compile::formats::source::Source;
use slotsat_engines::Search;
use slotsat_frontend::Commitment;
use slotsat_frontend::Fact;
use slotsat_frontend::Formulated;
use slotsat_frontend::Job;
use slotsat_frontend::Problem;
use slotsat_frontend::Settings;
use slotsat_frontend::Use;
use slotsat_frontend::Variant;
use slotsat_frontend::report::reading::Reading;
use slotsat_model::Criterion;
use slotsat_model::error::Result;

/// The main one of Nottingham's files, as it is spelt there.
pub(super) const ENROLMENTS: &str = "enrolements";

impl Problem for Instance {
    const NAME: &'static str = "exam";
    const FORMULATIONS: &'static [&'static str] = &["one-hot", "order"];
    const EXTENSIONS: &'static [&'static str] =
        &["in", "stu", "crs", "exam", "exm", "csv", "tsv", "xlsx", "ods"];
    const SOLUTION_EXTENSION: &'static str = "txt";
    const SEARCHES: &'static [Search] = &[Search::Tabu];

    type Solution = Solution;

    forward!(warnings, read_solution, write_solution, score, view, describe_reason, generate);

    fn recognises(text: &str) -> bool {
        read::recognises(text)
    }

    fn read(source: &Source) -> Result<Self> {
        read::instance(source, &Variant::default())
    }

    fn read_variant(source: &Source, variant: &Variant) -> Result<Self> {
        read::instance(source, variant)
    }

    fn companion(path: &Path) -> Option<PathBuf> {
        let plain = without_compression(path);
        let companion = match plain.extension().and_then(|extension| extension.to_str()) {
            Some("stu") => plain.with_extension("crs"),
            Some("STU") => plain.with_extension("CRS"),
            _ => plain.ends_with(ENROLMENTS).then(|| plain.with_file_name("exams"))?,
        };
        let endings = ["", "gz", "xz", "bz2"].into_iter();
        endings.map(|ending| companion.with_added_extension(ending)).find(|file| file.is_file())
    }

    fn criteria(&self) -> Vec<Criterion> {
        self.terms().into_iter().map(|term| Criterion::new(term.name())).collect()
    }

    fn reading(&self) -> Reading {
        let enrolments = self.students.iter().map(|student| student.exams.len()).sum();
        let counts = Reading::default()
            .count(self.exams.len(), "exam", "exams")
            .count(self.students.len(), "student", "students")
            .count(enrolments, "enrolment", "enrolments")
            .count(self.periods.len(), "period", "periods")
            .count(self.rooms.len(), "room", "rooms")
            .count(self.relations.len(), "constraint", "constraints");
        let Some(table) = self.table.clone() else { return counts };
        let mut reading = counts
            .choice("student_column", table.student_columns)
            .choice("exam_column", table.exam_columns);
        if !table.list_separators.is_empty() {
            reading = reading.choice("list_separator", table.list_separators);
        }
        match &*table.sheets {
            [] => reading,
            [only] => reading.choice("sheet", &**only),
            _ => reading.choice("sheet", table.sheets),
        }
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        if purpose == Use::Explain {
            return explain::formulate(self, settings);
        }
        let whole = Task::whole(self);
        formulate::admit(&whole, settings, purpose)?;
        if purpose == Use::Qubo && !whole.is_coupled() {
            return Ok(qubo::formulate(&whole, settings.symmetry));
        }
        let task = if settings.presolve == Some(false) { whole } else { whole.core() };
        let (mut model, decisions) = formulate::build(&task, settings.formulation);
        if settings.symmetry {
            decisions.break_symmetries(&task, &mut model);
        }
        Ok(Formulated::exact((model, decisions.legend(&task, self))))
    }

    /// A period and a room for each exam. An exam with neither takes a period that costs nothing.
    fn decode(&self, picks: &[Vec<u32>]) -> Option<Solution> {
        let place = |picks: &[Vec<u32>]| match (&**picks.first()?, &**picks.get(1)?) {
            ([], []) => Some(None),
            (&[period], &[room]) => {
                let (period, room) = (period as usize, room as usize);
                (period < self.periods.len() && room < self.rooms.len().max(1))
                    .then_some(Some(Place { period, room }))
            }
            _ => None,
        };
        let mut places = picks
            .chunks(2)
            .take(self.exams.len())
            .map(place)
            .collect::<Option<Vec<_>>>()
            .filter(|places| places.len() == self.exams.len())?;
        if places.contains(&None) {
            Task::whole(self).complete(&mut places);
        }
        Some(Solution::of(places))
    }

    fn picks(&self, solution: &Solution) -> Vec<Vec<u32>> {
        let picks = |place: &Option<Place>| {
            place.map_or_else(Default::default, |place| {
                [place.period, place.room].map(|pick| vec![pick as u32])
            })
        };
        solution.places.iter().flat_map(picks).collect()
    }

    fn shortage(&self) -> Option<slotsat_frontend::Shortage> {
        explain::shortage(self)
    }

    fn commitments(&self, solution: &Solution) -> Vec<Commitment> {
        let commitment = |(exam, place): (usize, &Option<Place>)| {
            let Place { period, room } = (*place)?;
            let in_room = (!self.rooms.is_empty()).then(|| format!(", room {room}"));
            Some(Commitment::new(
                format!("exam {}", self.exams[exam].name),
                format!("period {period}{}", in_room.unwrap_or_default()),
                [Fact::Picked(2 * exam, period as u32), Fact::Picked(2 * exam + 1, room as u32)],
            ))
        };
        solution.places.iter().enumerate().filter_map(commitment).collect()
    }

    fn solve(&self, job: &Job<Solution>) -> Result<()> {
        solve::solve(self, job)
    }
}
