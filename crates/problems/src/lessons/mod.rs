//! Weekly school timetables, in one vocabulary of [`rules`] for every format that states them.

mod domains;
mod formulate;
pub(crate) mod rules;
pub(crate) mod school;
mod score;
mod shortage;
pub(crate) mod table;
pub(crate) mod timetable;
mod view;

use std::io::{self, Write};

use slotsat_compile::formats::source::Source;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::report::view::View;
use slotsat_frontend::{
    Commitment, Formulated, Problem, Provenance, Settings, Shortage, Use, reasons,
};
use slotsat_model::error::Result;
use slotsat_model::{Cause, Criterion, Score};

use school::{RuleId, School};
use timetable::Timetable;

reasons! { Rule(RuleId) }

/// A kind of file, with what it keeps of one in order to read and write its timetables.
pub(crate) trait Format: Sized + Send + Sync + 'static {
    const NAME: &'static str;
    const EXTENSIONS: &'static [&'static str];
    const SOLUTION_EXTENSION: &'static str;

    fn recognises(text: &str) -> bool;

    fn read(source: &Source) -> Result<(School, Self)>;

    /// Adds what the reader chose.
    fn reading(&self, counts: Reading) -> Reading;

    /// Of a timetable that `is_published`, what no longer fits the school is left out with a warning.
    fn read_timetable(
        &self,
        school: &School,
        source: &Source,
        is_published: bool,
    ) -> Result<(Timetable, Vec<String>)>;

    fn write(&self, school: &School, timetable: &Timetable, out: &mut dyn Write) -> io::Result<()>;
}

pub(crate) struct Instance<F> {
    pub school: School,
    format: F,
}

impl<F: Format> Problem for Instance<F> {
    const NAME: &'static str = F::NAME;
    const EXTENSIONS: &'static [&'static str] = F::EXTENSIONS;
    const SOLUTION_EXTENSION: &'static str = F::SOLUTION_EXTENSION;

    const IS_TABULAR: bool = true;

    type Solution = Timetable;

    fn recognises(text: &str) -> bool {
        F::recognises(text)
    }

    fn read(source: &Source) -> Result<Self> {
        F::read(source).map(|(school, format)| Self { school, format })
    }

    fn reading(&self) -> Reading {
        let School { lessons, classes, teachers, rooms, .. } = &self.school;
        let counts = Reading::default()
            .count(lessons.len(), "lesson", "lessons")
            .count(classes.len(), "class", "classes")
            .count(teachers.len(), "teacher", "teachers")
            .count(rooms.len(), "room", "rooms")
            .count(self.school.slots(), "period", "periods");
        self.format.reading(counts)
    }

    fn warnings(&self) -> &[String] {
        &self.school.warnings
    }

    fn criteria(&self) -> Vec<Criterion> {
        self.school.criteria.iter().map(|name| Criterion::new(name)).collect()
    }

    fn read_solution_with_warnings(&self, source: &Source) -> Result<(Timetable, Vec<String>)> {
        self.format.read_timetable(&self.school, source, false)
    }

    fn read_published(&self, source: &Source) -> Result<(Timetable, Vec<String>)> {
        self.format.read_timetable(&self.school, source, true)
    }

    fn write_solution(
        &self,
        timetable: &Timetable,
        _: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        self.format.write(&self.school, timetable, out)
    }

    fn score(&self, timetable: &Timetable) -> Score {
        score::score(&self.school, timetable)
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        let domains = domains::Domains::new(&self.school, purpose != Use::Explain);
        settings
            .admit(purpose, Self::FORMULATIONS, |_| formulate::estimate(&self.school, &domains))?;
        Ok(Formulated::exact(formulate::build(&self.school, &domains, self.empty_model(), purpose)))
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<Timetable> {
        timetable::decode(&self.school, picks)
    }

    fn picks(&self, timetable: &Timetable) -> Vec<Vec<u32>> {
        timetable::picks(timetable)
    }

    fn shortage(&self) -> Option<Shortage> {
        shortage::find(&self.school, &domains::Domains::new(&self.school, true))
    }

    fn describe_reason(&self, cause: &Cause) -> Option<String> {
        Reason::of(cause).map(|Reason::Rule(rule)| self.school.rules[rule].words.clone())
    }

    fn view(&self, timetable: &Timetable) -> View {
        view::view(&self.school, timetable)
    }

    fn commitments(&self, timetable: &Timetable) -> Vec<Commitment> {
        timetable::commitments(&self.school, &domains::Domains::new(&self.school, true), timetable)
    }
}

/// By lesson: no room, and those that any rule names for it.
#[cfg(test)]
pub(crate) fn named_rooms(school: &School) -> Vec<Vec<Option<school::RoomId>>> {
    domains::Domains::new(school, false).rooms.into_iter().map(Vec::from_iter).collect()
}
