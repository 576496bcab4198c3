//! Local search and neighbourhoods.
//!
//! The annealer alternates between moving classes and moving students. A class's move is drawn with
//! student conflicts estimated from the students that each two classes share, and is then judged by a
//! [`Review`].

mod construct;
mod enrolment;
mod grid;
mod masks;
mod moves;
mod neighbourhoods;
mod penalties;
mod review;
mod survey;

use fastrand::Rng;

pub(super) use construct::Construction;
pub(super) use neighbourhoods::Parts;

use super::criteria::STUDENT;
use super::solution::Solution;
use super::task::{Costs, Price, Task};
use super::tuning::{
    CLASS_MOVES, COLD, CONFLICTS_AT_ONCE, DESCENT_SECONDS, DISCOUNT, DOMINANCE, HOT,
    SCOUTING_POWER, STUDENT_TEMPERATURE, work,
};
use enrolment::Enrolment;
use grid::Grid;
use moves::Mover;
use review::Review;
use slotsat_engines::{Cooling, Landscape};
use slotsat_model::Ranking;
use slotsat_model::budget::Budget;

pub(super) struct Timetabler<'a> {
    task: &'a Task<'a>,
    ranking: &'a Ranking,
    student_moves: bool,
    state: Option<State<'a>>,
}

struct State<'a> {
    level: usize,
    mover: Mover<'a>,
    review: Review<'a>,
    range: (f64, f64),
    cost: i64,
}

impl<'a> Timetabler<'a> {
    pub fn new(task: &'a Task<'a>, ranking: &'a Ranking, student_moves: bool) -> Self {
        Self { task, ranking, student_moves, state: None }
    }

    /// What each criterion's costs are multiplied by while `level` is minimised.
    fn scales(&self, level: usize) -> Costs {
        let mut scales = Costs::default();
        for (index, criteria) in self.ranking.levels[..=level].iter().enumerate() {
            let scale = if index == level { 1 } else { DOMINANCE << (2 * (level - index - 1)) };
            for &criterion in criteria {
                scales[criterion] = scale;
            }
        }
        scales
    }

    /// The first and last temperature: a typical cost of a broken rule, and a fraction of the least one.
    fn temperatures(&self, level: usize) -> (f64, f64) {
        let (task, criteria) = (self.task, &self.ranking.levels[level]);
        let mut steps: Vec<Vec<u64>> = vec![Vec::new(); 5];
        for domain in &task.classes {
            for costs in domain
                .times
                .iter()
                .map(|option| option.costs)
                .chain(domain.rooms.iter().map(|option| option.costs))
            {
                steps.iter_mut().zip(costs).for_each(|(steps, cost)| steps.push(cost));
            }
        }
        for rule in task.pairs.iter().filter(|rule| rule.origin.is_some()) {
            if let Price::Soft { criterion, weight } = rule.price {
                steps[criterion].push(weight);
            }
        }
        steps[super::DISTRIBUTION].extend(
            task.groups.iter().filter_map(|rule| {
                Some(rule.penalty? * task.instance.weights[super::DISTRIBUTION])
            }),
        );
        if task.attendees.iter().any(|attendee| !attendee.courses.is_empty()) {
            steps[STUDENT].push(task.instance.weights[STUDENT]);
        }
        let (mut least, mut typical) = (u64::MAX, 1.0_f64);
        for &criterion in criteria {
            let steps = &mut steps[criterion];
            steps.retain(|&step| step > 0);
            steps.sort_unstable();
            least = least.min(steps.first().copied().unwrap_or(u64::MAX));
            let median = steps.get(steps.len() / 2).map_or(0.0, |&step| step as f64);
            typical =
                typical.max(median * if criterion == STUDENT { CONFLICTS_AT_ONCE } else { 1.0 });
        }
        let cold = COLD * (least as f64).min(typical);
        ((HOT * typical).max(cold), cold)
    }
}

impl Landscape for Timetabler<'_> {
    type Solution = Solution;

    fn scout_seconds(&self) -> Option<f64> {
        Some(DESCENT_SECONDS * self.task.classes.len() as f64)
    }

    fn scouting_power(&self) -> i32 {
        SCOUTING_POWER
    }

    fn load(&mut self, solution: &Solution, level: usize) -> (f64, f64) {
        let (scales, task) = (self.scales(level), self.task);
        let (mut mover, range) = match self.state.take().filter(|state| state.level == level) {
            Some(state) => (state.mover, state.range),
            None => (Mover::new(Grid::new(task, scales)), self.temperatures(level)),
        };
        let mut enrolment = Enrolment::new(task, solution);
        let conflict = (task.instance.weights[STUDENT] * scales[STUDENT]) as i64;
        enrolment.link(&mut mover.grid, conflict, 1.0);
        let cost = mover.grid.load(solution);
        mover.penalties.restart(&mover.grid, solution, range.0, conflict);
        // A class that is out would escape the costs of the levels before, and not regain its place.
        if level > 0 {
            mover.penalties.forbid();
        }
        let review = Review::new(enrolment, &mover.grid, conflict, self.student_moves);
        self.state = Some(State { level, mover, review, range, cost });
        range
    }

    fn sweep(&mut self, cooling: Cooling, rng: &mut Rng, budget: &Budget) {
        let Some(State { mover, review, range, cost, .. }) = &mut self.state else { return };
        let (temperature, mut moves) = (cooling.temperature, 0);
        let Review { enrolment, weight, resections, .. } = review;
        if *resections && *weight > 0 {
            moves = (enrolment.effort() as f64 * CLASS_MOVES) as usize;
            let heat = (temperature / *weight as f64).min(STUDENT_TEMPERATURE);
            *cost += *weight * enrolment.sweep(&mover.grid, heat, rng);
            enrolment.link(&mut mover.grid, *weight, DISCOUNT);
            budget.spend_moves(enrolment.effort(), work::STUDENT_MOVE);
        }
        let moves = moves.max(1000).min(50 * self.task.classes.len());
        for _ in 0..moves {
            *cost += mover.attempt(temperature, range.0, review, rng);
        }
        mover.penalties.revise(cooling, moves);
        budget.spend_moves(moves + 1, work::CLASS_MOVE);
    }

    fn cost(&self) -> i64 {
        self.state.as_ref().map_or(i64::MAX, |state| state.cost)
    }

    fn is_feasible(&self) -> bool {
        self.state.as_ref().is_some_and(|state| state.mover.penalties.absent.is_empty())
    }

    fn solution(&self) -> Solution {
        let solution = |state: &State| Solution {
            placements: state.mover.grid.placements(),
            attends: state.review.enrolment.attends(),
            ..Solution::default()
        };
        self.state.as_ref().map(solution).unwrap_or_default()
    }
}

/// UniCorT's local search: moves and swaps students, around a fixed timetable, while that helps.
pub(super) fn swap_students(
    task: &Task,
    solution: &Solution,
    rng: &mut Rng,
    budget: &Budget,
) -> Solution {
    let mut grid = Grid::new(task, Costs::default());
    grid.load(solution);
    let mut enrolment = Enrolment::new(task, solution);
    let mut idle = 0;
    while idle < 20 && !budget.expired() {
        idle = if enrolment.sweep(&grid, 0.0, rng) < 0 { 0 } else { idle + 1 };
        budget.spend(enrolment.effort(), work::STUDENT_MOVE);
    }
    Solution { attends: enrolment.attends(), ..solution.clone() }
}
