//! Thesis defences: candidates and committees for sessions (Battistutta, Ceschia, De Cesco, Di Gaspero
//! and Schaerf, as Dimitsas restates their problem).

mod formulate;
mod generate;
mod improve;
mod instance;
mod score;
mod solution;
#[cfg(test)]
mod tests;
mod view;
mod walk;

use std::io::{self, Write};

use formulate::Scope;
pub(crate) use instance::Instance;
use solution::Session;

use crate::error::Result;
use crate::formats::source::Source;
use crate::frontend::{Formulated, Job, Problem, Provenance, Settings, Sizes, Use};
use crate::model::Criterion;
use crate::model::Score;
use crate::report::reading::Reading;
use crate::report::view::View;

impl Problem for Instance {
    const NAME: &'static str = "thesis";
    const EXTENSIONS: &'static [&'static str] = &["json"];
    const SOLUTION_EXTENSION: &'static str = "json";

    type Solution = Vec<Session>;

    fn recognises(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains(&format!("\"{}\"", instance::FORMAT))
    }

    fn read(source: &Source) -> Result<Self> {
        instance::read(source)
    }

    fn criteria(&self) -> Vec<Criterion> {
        ["duties", "opponents"].map(Criterion::new).into()
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.candidates.len(), "candidate", "candidates")
            .count(self.members.len(), "faculty member", "faculty members")
            .count(self.sessions.len(), "session", "sessions")
    }

    fn read_solution(&self, source: &Source) -> Result<Vec<Session>> {
        solution::read(self, source)
    }

    fn write_solution(
        &self,
        sessions: &Vec<Session>,
        _: Provenance,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        solution::write(self, sessions, out)
    }

    fn score(&self, sessions: &Vec<Session>) -> Score {
        score::score(self, sessions)
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        settings.admit(purpose, Self::FORMULATIONS, |_| formulate::estimate(self))?;
        Ok(Formulated::exact(match purpose {
            Use::HardRules | Use::Explain => formulate::build(self, Scope::HardRules, false),
            _ => formulate::build(self, Scope::Whole, settings.symmetry),
        }))
    }

    /// For each session: its committee, and its candidates.
    fn decode(&self, picks: &[Vec<u32>]) -> Option<Vec<Session>> {
        let people = |index: usize, count: usize| {
            picks
                .get(index)?
                .iter()
                .map(|&person| Some(person as usize).filter(|&person| person < count))
                .collect::<Option<Vec<_>>>()
        };
        let session = |index: usize| {
            Some(Session {
                committee: people(2 * index, self.members.len())?,
                candidates: people(2 * index + 1, self.candidates.len())?,
            })
        };
        (0..self.sessions.len()).map(session).collect()
    }

    fn picks(&self, sessions: &Vec<Session>) -> Vec<Vec<u32>> {
        let lists = sessions.iter().flat_map(|session| [&session.committee, &session.candidates]);
        lists.map(|people| people.iter().map(|&person| person as u32).collect()).collect()
    }

    fn describe_rule(&self, kind: u8, index: usize) -> String {
        formulate::describe(self, kind, index)
    }

    fn view(&self, sessions: &Vec<Session>) -> View {
        view::view(self, sessions)
    }

    fn specialise(&self, job: &Job<Vec<Session>>) -> Result<()> {
        improve::solve(self, job)
    }

    fn generate(sizes: &mut Sizes, seed: u64, out: &mut String) -> Result<Vec<Session>> {
        let candidates = sizes.take("candidates").unwrap_or(150);
        let (faculty, sessions) = (
            sizes.take("faculty").unwrap_or(candidates.max(6)),
            sizes.take("sessions").unwrap_or(candidates / 10 + 1),
        );
        generate::generate([candidates, faculty, sessions], seed, out)
    }
}
