//! Moves of lectures for the annealer. None breaks a hard rule.
//!
//! Most move one lecture or swap two. Those soon cost a course a further room, so there are also two
//! kinds of chain that do not: one between two slots, and one between two rooms.

use fastrand::Rng;
use slotsat_engines::{Cooling, Landscape, exponential};
use slotsat_model::Ranking;
use slotsat_model::budget::Budget;

use super::grid::{Grid, Lecture};
use super::instance::{Instance, RoomId};
use super::solution::Solution;
use super::tuning::{self, LONGEST, LONGEST_IN_ROOMS, work};

pub(super) struct Moves<'a> {
    instance: &'a Instance,
    ranking: &'a Ranking,
    grid: Option<Grid<'a>>,
    chain: Chain,
}

/// The lectures that a move takes along, each with its new slot and room.
#[derive(Default)]
struct Chain(Vec<(usize, usize, RoomId)>);

impl<'a> Moves<'a> {
    pub fn new(instance: &'a Instance, ranking: &'a Ranking) -> Self {
        Self { instance, ranking, grid: None, chain: Chain::default() }
    }
}

// Each kind of move fills the chain and returns its cost, unless a rule forbids it.
impl Chain {
    #[inline]
    fn has(&self, lecture: usize) -> bool {
        self.0.iter().any(|link| link.0 == lecture)
    }

    /// The lecture goes to a slot and a room. Any lecture there takes its old ones.
    #[inline]
    fn swap(&mut self, grid: &Grid, index: usize, slot: usize, room: RoomId) -> Option<i64> {
        let (first, occupant) = (grid.lectures[index], grid.occupant(slot, room));
        let second = occupant.map(|it| grid.lectures[it]);
        let mut change = 0;
        if slot != first.slot {
            let leaving = second.is_some_and(|it| grid.are_rivals(first.course, it.course));
            let fits = |it: Lecture, slot| grid.clashes(it.course, slot) == usize::from(leaving);
            (fits(first, slot) && second.is_none_or(|it| fits(it, first.slot))).then_some(())?;
            change += grid.slot_change(first, slot);
            change += second.map_or(0, |it| grid.slot_change(it, first.slot));
        }
        second.is_none_or(|it| it.course != first.course).then_some(())?;
        self.0.push((index, slot, room));
        self.0.extend(occupant.map(|it| (it, first.slot, first.room)));
        change += second.map_or(0, |it| grid.room_change(it, first.room));
        Some(change + grid.room_change(first, room))
    }

    /// The lecture goes to a slot, and keeps its room. Those that it would clash with, or share the
    /// room with, go the other way, and so on.
    #[inline]
    fn exchange_slots(&mut self, grid: &Grid, index: usize, slot: usize) -> Option<i64> {
        let (Lecture { slot: source, room, .. }, mut next) = (grid.lectures[index], 0);
        (slot != source).then_some(())?;
        self.0.push((index, slot, room));
        while let Some(&(index, target, room)) = self.0.get(next) {
            let Lecture { course, slot, .. } = grid.lectures[index];
            next += 1;
            (self.0.len() <= LONGEST && grid.clashes(course, target) < LONGEST).then_some(())?;
            for other in grid.rivals(course, target).chain(grid.occupant(target, room)) {
                (grid.lectures[other].course != course).then_some(())?;
                if !self.has(other) {
                    self.0.push((other, slot, grid.lectures[other].room));
                }
            }
        }
        Some(self.0.iter().map(|link| grid.slot_change(grid.lectures[link.0], link.1)).sum())
    }

    /// All lectures that the course has in this one's room go to another room. Those in their way go
    /// the other way with all of their own course, and so on.
    fn exchange_rooms(&mut self, grid: &Grid, index: usize, room: RoomId) -> Option<i64> {
        let (source, mut next, mut change) = (grid.lectures[index].room, 0, 0);
        (room != source).then_some(())?;
        let mut follow = |chain: &mut Self, index: usize| {
            let Lecture { course, room: old, .. } = grid.lectures[index];
            let new = if old == source { room } else { source };
            change += i64::from(grid.housed(course, old))
                * (grid.standing(course, new) - grid.standing(course, old));
            // A course in both rooms saves one, unless its other lectures move too.
            if let Some(other) = grid.lectures_in(course, new).next() {
                change += if chain.has(other) { grid.room_cost } else { -grid.room_cost };
            }
            let moving = grid.lectures_in(course, old);
            chain.0.extend(moving.map(|it| (it, grid.lectures[it].slot, new)));
        };
        follow(self, index);
        while let Some(&(_, slot, room)) = self.0.get(next) {
            next += 1;
            if let Some(other) = grid.occupant(slot, room).filter(|&it| !self.has(it)) {
                (self.0.len() < LONGEST_IN_ROOMS).then_some(())?;
                follow(self, other);
            }
        }
        Some(change)
    }
}

impl Landscape for Moves<'_> {
    type Solution = Solution;

    fn scout_seconds(&self) -> Option<f64> {
        let lectures: usize = self.instance.courses.iter().map(|it| it.lectures).sum();
        Some(tuning::SCOUT_SECONDS * lectures as f64)
    }

    fn load(&mut self, solution: &Solution, level: usize) -> (f64, f64) {
        let grid = Grid::new(self.instance, solution, &self.ranking.scales(level));
        self.grid = Some(grid);
        (tuning::HOT, tuning::COLD)
    }

    fn sweep(&mut self, Cooling { temperature, .. }: Cooling, rng: &mut Rng, budget: &Budget) {
        let (Some(grid), chain) = (&mut self.grid, &mut self.chain) else { return };
        let (lectures, slots, rooms) =
            (grid.lectures.len(), self.instance.slots(), self.instance.rooms.len());
        let moves = tuning::MOVES_PER_SWEEP.min(tuning::MOVES_PER_LECTURE * lectures);
        for _ in 0..moves {
            let (index, slot) = (rng.usize(..lectures), rng.usize(..slots));
            let (room, dice) = (RoomId::at(rng.usize(..rooms)), rng.usize(..));
            chain.0.clear();
            let change = match (dice >> 16) as u8 {
                ..tuning::SLOT_CHAINS => chain.exchange_slots(grid, index, slot),
                tuning::SLOT_CHAINS..tuning::ROOM_CHAINS => chain.exchange_rooms(grid, index, room),
                tuning::ROOM_CHAINS..tuning::ROOM_SWAPS => {
                    chain.swap(grid, index, grid.lectures[index].slot, room)
                }
                _ => chain.swap(grid, index, slot, room),
            };
            if let Some(change) = change.filter(|&it| it as f64 <= temperature * exponential(dice))
            {
                let expected = grid.cost + change;
                grid.apply(&chain.0);
                debug_assert_eq!(grid.cost, expected);
            }
        }
        budget.spend_moves(moves + 1, work::LECTURE_MOVE);
    }

    fn cost(&self) -> i64 {
        self.grid.as_ref().map_or(i64::MAX, |grid| grid.cost)
    }

    fn solution(&self) -> Solution {
        self.grid.as_ref().map(Grid::solution).unwrap_or_default()
    }
}
