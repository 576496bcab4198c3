//! Curriculum-based course timetabling, in formulation UD2 of the International Timetabling
//! Competition of 2007.

mod formulate;
mod generate;
mod grid;
mod instance;
mod moves;
mod read;
mod reason;
mod relaxation;
mod score;
mod solution;
#[cfg(test)]
mod tests;
mod tuning;
mod view;

use formulate::NO_LECTURE;
pub(crate) use instance::Instance;
use instance::{CourseId, RoomId};
use solution::Solution;

use slotsat_compile::formats::source::Source;
use slotsat_frontend::Commitment;
use slotsat_frontend::Fact;
use slotsat_frontend::Formulated;
use slotsat_frontend::Job;
use slotsat_frontend::Problem;
use slotsat_frontend::Relaxation;
use slotsat_frontend::Settings;
use slotsat_frontend::Use;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::{solve_beside, solve_generally};
use slotsat_model::Criterion;
use slotsat_model::error::Result;

impl Problem for Instance {
    const NAME: &'static str = "curriculum";
    const EXTENSIONS: &'static [&'static str] = &["ctt", "ectt"];
    const SOLUTION_EXTENSION: &'static str = "sol";

    type Solution = Solution;

    forward!(read, read_solution, write_solution, score, view, describe_reason, generate);

    fn recognises(text: &str) -> bool {
        read::recognises(text)
    }

    fn criteria(&self) -> Vec<Criterion> {
        ["room_capacity", "working_days", "isolated_lectures", "room_stability"]
            .map(Criterion::new)
            .into()
    }

    fn reading(&self) -> Reading {
        Reading::default()
            .count(self.courses.len(), "course", "courses")
            .count(self.courses.iter().map(|course| course.lectures).sum(), "lecture", "lectures")
            .count(self.rooms.len(), "room", "rooms")
            .count(self.curricula.len(), "curriculum", "curricula")
            .count(self.slots(), "period", "periods")
    }

    fn read_published(&self, source: &Source) -> Result<(Solution, Vec<String>)> {
        let mut solution = solution::read(self, source)?;
        let defects = std::mem::take(&mut solution.defects).into_iter();
        Ok((solution, defects.map(|defect| format!("{defect}, so it is left out")).collect()))
    }

    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        settings.admit(purpose, Self::FORMULATIONS, |_| formulate::estimate(self, purpose))?;
        Ok(Formulated::exact(formulate::build(self, purpose)))
    }

    fn relaxation(&self, settings: &Settings) -> Option<Relaxation<'_>> {
        let fits = Use::Solve.bytes(formulate::estimate(self, Use::Solve)) <= settings.memory_limit;
        fits.then(|| relaxation::build(self)).flatten()
    }

    fn solve(&self, job: &Job<Solution>) -> Result<()> {
        let fits = self.periods <= grid::MOST_PERIODS && self.courses.len() <= tuning::MOST_COURSES;
        let moves = || moves::Moves::new(self, &job.lowering.ranking);
        if fits { solve_beside(self, moves, job) } else { solve_generally(self, job) }
    }

    /// For each course and slot: no lecture, or a room.
    fn decode(&self, picks: &[Vec<u32>]) -> Option<Solution> {
        let mut solution = Solution::default();
        for (index, picks) in picks.get(..self.courses.len() * self.slots())?.iter().enumerate() {
            let lecture = (CourseId::at(index / self.slots()), index % self.slots());
            match **picks {
                [NO_LECTURE] => {}
                [room] if room as usize <= self.rooms.len() => {
                    solution.lectures.insert(lecture, RoomId(room - 1));
                }
                _ => return None,
            }
        }
        Some(solution)
    }

    fn picks(&self, solution: &Solution) -> Vec<Vec<u32>> {
        let mut picks = vec![vec![NO_LECTURE]; self.courses.len() * self.slots()];
        for (&(course, slot), room) in &solution.lectures {
            picks[course.index() * self.slots() + slot][0] = room.0 + 1;
        }
        picks
    }

    fn commitments(&self, solution: &Solution) -> Vec<Commitment> {
        let commitment = |(&(course, slot), &room): (&(CourseId, usize), &RoomId)| {
            Commitment::new(
                format!("course {}", self.courses[course].name),
                format!("{}, room {}", self.when(slot), self.rooms[room].name),
                [Fact::Picked(course.index() * self.slots() + slot, room.0 + 1)],
            )
        };
        solution.lectures.iter().map(commitment).collect()
    }
}
