//! School timetabling, as Pires, de Santiago and Marchi state it in "Two Stage Quantum Optimization
//! for the School Timetabling Problem".

mod formulate;
mod generate;
mod instance;
mod presolve;
mod qaoa;
mod reason;
mod repair;
mod score;
mod solution;
#[cfg(test)]
mod tests;
mod tuning;
mod view;

pub(crate) use instance::Instance;
use instance::{CourseId, RoomId};
pub use qaoa::Options;
use smallvec::smallvec;
use solution::Lecture;

use slotsat_compile::formats::source::Source;
use slotsat_engines::Search;
use slotsat_frontend::Commitment;
use slotsat_frontend::Formulated;
use slotsat_frontend::Job;
use slotsat_frontend::Problem;
use slotsat_frontend::Settings;
use slotsat_frontend::Use;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::solve_generally;
use slotsat_model::Criterion;
use slotsat_model::error::Result;

impl Problem for Instance {
    const NAME: &'static str = "school";
    const EXTENSIONS: &'static [&'static str] = &["json"];
    const SOLUTION_EXTENSION: &'static str = "json";
    const SEARCHES: &'static [Search] = &[Search::Qaoa];

    type Solution = Vec<Lecture>;

    forward!(read_solution, write_solution, score, view, describe_reason, generate);

    fn recognises(text: &str) -> bool {
        text.trim_start().starts_with('{') && text.contains(&format!("\"{}\"", instance::FORMAT))
    }

    fn read(source: &Source) -> Result<Self> {
        Self::parse(source)
    }

    fn criteria(&self) -> Vec<Criterion> {
        ["last_period", "lone_lecture", "consecutive"].map(Criterion::new).into()
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.classes.len(), "class", "classes")
            .count(self.teachers.len(), "teacher", "teachers")
            .count(self.rooms.len(), "room", "rooms")
            .count(self.courses.iter().map(|course| course.count).sum(), "lecture", "lectures")
            .count(self.days * self.periods, "period", "periods")
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        settings.admit(purpose, Self::FORMULATIONS, |_| formulate::estimate(self))?;
        Ok(Formulated::exact(formulate::build(self, purpose)))
    }

    /// There is a decision for each course and slot. It is empty if the course does not meet then.
    /// Otherwise it names a kind of room by its first room, and the next free one of that kind is used.
    fn decode(&self, picks: &[Vec<u32>]) -> Option<Vec<Lecture>> {
        let (kinds, slots) = (presolve::room_kinds(self), self.slots().len());
        let (mut taken, mut lectures) = (vec![0; kinds.len() * slots], Vec::new());
        for (index, &room) in picks
            .iter()
            .enumerate()
            .flat_map(|(index, picks)| picks.iter().map(move |room| (index, room)))
        {
            let (kind, slot) =
                (kinds.ids().find(|&kind| kinds[kind].contains(&RoomId(room)))?, index % slots);
            let taken = &mut taken[kind.index() * slots + slot];
            lectures.push(Lecture {
                course: CourseId::at(index / slots),
                slot,
                room: *kinds[kind].get(*taken)?,
            });
            *taken += 1;
        }
        (picks.len() == self.courses.len() * slots).then_some(lectures)
    }

    fn picks(&self, lectures: &Vec<Lecture>) -> Vec<Vec<u32>> {
        let (kinds, slots) = (presolve::room_kinds(self), self.slots().len());
        let mut picks = vec![Vec::new(); self.courses.len() * slots];
        for lecture in lectures {
            picks[lecture.course.index() * slots + lecture.slot].extend(
                kinds.iter().find(|rooms| rooms.contains(&lecture.room)).map(|rooms| rooms[0].0),
            );
        }
        picks
    }

    fn commitments(&self, lectures: &Vec<Lecture>) -> Vec<Commitment> {
        repair::commitments(self, lectures)
    }

    fn align(&self, lectures: Vec<Lecture>, published: &Vec<Lecture>) -> Vec<Lecture> {
        repair::keep_rooms(self, lectures, published)
    }

    fn solve(&self, job: &Job<Vec<Lecture>>) -> Result<()> {
        let Some(bound) = presolve::bound(self) else { return job.incumbent.refute() };
        if job.plan.search == Search::Qaoa {
            return qaoa::solve(self, job);
        } else if job.lowering.ranking.levels.len() == 1 {
            job.incumbent.prove(smallvec![bound as i128])?;
        }
        solve_generally(self, job)
    }
}
