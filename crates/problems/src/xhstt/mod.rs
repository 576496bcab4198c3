//! High-school timetabling in the XHSTT format of 2014. See Post and others, "XHSTT: An XML Archive
//! for High School Timetabling Problems in Different Countries".

mod anneal;
mod decisions;
mod formulate;
mod generate;
mod instance;
mod read;
mod score;
mod solution;
#[cfg(test)]
mod tests;
mod tuning;
mod view;

use formulate::{Outline, Scope};
pub(crate) use instance::Instance;
use instance::{EventId, PointId};
use solution::Solution;

use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::xml;
use slotsat_engines::Search;
use slotsat_frontend::Commitment;
use slotsat_frontend::Formulated;
use slotsat_frontend::Job;
use slotsat_frontend::Problem;
use slotsat_frontend::Selection;
use slotsat_frontend::Settings;
use slotsat_frontend::Shortage;
use slotsat_frontend::Use;
use slotsat_frontend::Variant;
use slotsat_frontend::reasons;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::solve_generally;
use slotsat_model::Cause;
use slotsat_model::Criterion;
use slotsat_model::error::Result;

reasons! {
    /// A required constraint at one point.
    Point(PointId),
    /// In a model of only some timetables: an event, with the constraints that narrow its parts.
    Event(EventId),
}

/// The formulation in which required constraints are hard, and the one in which they cost.
const STRICT: &str = "strict";
const LENIENT: &str = "lenient";

impl Problem for Instance {
    const NAME: &'static str = "xhstt";
    const FORMULATIONS: &'static [&'static str] = &[STRICT, LENIENT];
    const EXTENSIONS: &'static [&'static str] = &["xhstt"];
    const SOLUTION_EXTENSION: &'static str = "xml";
    const IS_ARCHIVE: bool = true;

    type Solution = Solution;

    forward!(warnings, write_solution, score, view, generate);

    fn recognises(text: &str) -> bool {
        xml::root_name(text).is_some_and(|name| name == read::ROOT)
    }

    fn read(source: &Source) -> Result<Self> {
        read::read(source, Selection::default())
    }

    fn read_variant(source: &Source, variant: &Variant) -> Result<Self> {
        read::read(source, variant.selection(Self::NAME)?)
    }

    fn criteria(&self) -> Vec<Criterion> {
        vec![Criterion::infeasibility(), Criterion::new("objective")]
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.times.len(), "time", "times")
            .count(self.resources.len(), "resource", "resources")
            .count(self.events.len(), "event", "events")
            .count(self.constraints.len(), "constraint", "constraints")
            .choice("instance", &*self.id)
    }

    fn read_solution_with_warnings(&self, source: &Source) -> Result<(Solution, Vec<String>)> {
        solution::read(self, source, false)
    }

    fn read_published(&self, source: &Source) -> Result<(Solution, Vec<String>)> {
        solution::read(self, source, true)
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        let outline =
            |formulation: &str| Outline::new(self, formulation == STRICT, settings, purpose);
        let own = outline(settings.formulation);
        settings.admit(purpose, Self::FORMULATIONS, |formulation| {
            let other = (formulation != settings.formulation).then(|| outline(formulation));
            formulate::estimate(self, other.as_ref().unwrap_or(&own))
        })?;
        let (model, legend) = formulate::build(self, &own);
        Ok(Formulated::new(model, legend, own.is_strict || own.scope == Scope::All))
    }

    fn lenient(&self, settings: &Settings) -> Option<Settings> {
        (settings.formulation == STRICT)
            .then(|| Settings { formulation: LENIENT, ..settings.clone() })
    }

    fn solve(&self, job: &Job<Solution>) -> Result<()> {
        let anneals = matches!(job.plan.search, Search::Auto | Search::Local)
            && job.settings.formulation == STRICT
            && !job.budget.expired()
            && anneal::suits(self);
        if anneals { anneal::solve(self, job) } else { solve_generally(self, job) }
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<Solution> {
        decisions::decode(self, picks)
    }

    fn picks(&self, solution: &Solution) -> Vec<Vec<u32>> {
        decisions::picks(self, solution)
    }

    fn describe_reason(&self, cause: &Cause) -> Option<String> {
        Reason::of(cause).map(|reason| match reason {
            Reason::Point(point) => self.in_words(point),
            Reason::Event(event) => format!(
                "event {} takes place, with the splits, times and resources that are required of it",
                self.events[event].label.name
            ),
        })
    }

    fn shortage(&self) -> Option<Shortage> {
        formulate::shortage(self)
    }

    fn commitments(&self, solution: &Solution) -> Vec<Commitment> {
        decisions::commitments(self, solution)
    }
}
