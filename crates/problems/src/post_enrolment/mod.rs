//! Post-enrolment course timetabling, as set by the International Timetabling Competitions of 2002
//! and 2007. Every event must be placed.

mod formulate;
mod generate;
mod improve;
mod instance;
mod presolve;
mod reason;
mod score;
mod solution;
#[cfg(test)]
mod tests;
mod view;
mod week;

pub(crate) use instance::Instance;
use slotsat_compile::formats::source::Source;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::{Commitment, Fact, Formulated, Job, Problem, Settings, Use};
use slotsat_model::Criterion;
use slotsat_model::error::Result;

use instance::RoomId;
use solution::Solution;

impl Problem for Instance {
    const NAME: &'static str = "post-enrolment";
    const EXTENSIONS: &'static [&'static str] = &["tim"];
    const SOLUTION_EXTENSION: &'static str = "sln";

    type Solution = Solution;

    forward!(read_solution, write_solution, score, view, describe_reason, generate);

    fn recognises(text: &str) -> bool {
        instance::recognises(text)
    }

    fn read(source: &Source) -> Result<Self> {
        instance::read(source)
    }

    fn criteria(&self) -> Vec<Criterion> {
        ["last_slot", "single_event", "three_in_a_row"].map(Criterion::new).into()
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.events.len(), "event", "events")
            .count(self.rooms.len(), "room", "rooms")
            .count(self.students.len(), "student", "students")
            .count(self.precedences.len(), "precedence", "precedences")
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        settings.admit(purpose, Self::FORMULATIONS, |_| formulate::estimate(self, purpose))?;
        Ok(Formulated::exact(match purpose {
            Use::HardRules | Use::Explain => formulate::hard_rules(self),
            _ => formulate::build(self, &formulate::domains(self), settings.symmetry),
        }))
    }

    /// A slot and a room for each event.
    fn decode(&self, picks: &[Vec<u32>]) -> Option<Solution> {
        let place = |event: usize| match (&**picks.get(2 * event)?, &**picks.get(2 * event + 1)?) {
            (&[slot], &[room])
                if (slot as usize) < instance::SLOTS && (room as usize) < self.rooms.len() =>
            {
                Some(Some((slot as usize, RoomId(room))))
            }
            _ => None,
        };
        (0..self.events.len()).map(place).collect()
    }

    fn picks(&self, solution: &Solution) -> Vec<Vec<u32>> {
        solution
            .iter()
            .flat_map(|place| {
                place
                    .map_or_else(Default::default, |(slot, room)| [vec![slot as u32], vec![room.0]])
            })
            .collect()
    }

    fn commitments(&self, solution: &Solution) -> Vec<Commitment> {
        let placed = solution.entries().filter_map(|(event, place)| Some((event, (*place)?)));
        let commitment = |(event, (slot, room)): (instance::EventId, (usize, RoomId))| {
            let first = 2 * event.index();
            let facts = [Fact::Picked(first, slot as u32), Fact::Picked(first + 1, room.0)];
            Commitment::new(format!("event {event}"), format!("slot {slot}, room {room}"), facts)
        };
        placed.map(commitment).collect()
    }

    fn solve(&self, job: &Job<Solution>) -> Result<()> {
        let crowded = self.events.len() > instance::SLOTS * self.rooms.len()
            || self.students.iter().any(|events| events.len() > instance::SLOTS);
        if crowded || formulate::domains(self).iter().any(|domain| domain.0 == 0 || domain.1 == 0) {
            return job.incumbent.refute();
        }
        slotsat_frontend::improve::solve(self, job)
    }
}
