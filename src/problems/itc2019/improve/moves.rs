//! Moves of classes. Each leaves the timetable complete and feasible.
//!
//! To *lift* a class is to take it out of the timetable. The simple move lifts one class and draws a
//! new time and room for it from all that are free. A *kick* is an ejection chain: it puts a class
//! where others are in the way, lifts those, and places them again, which may lift further ones. Swaps
//! of times or rooms, and joint moves of classes that a rule ties together, arise as short kicks.

use fastrand::Rng;

use super::grid::{Grid, Place};
use super::survey::Survey;
use crate::search;
use crate::tuning::courses::{DEPTH, KICKS, TOLL};

pub(super) struct Mover<'a> {
    pub grid: Grid<'a>,
    survey: Survey,
    /// The classes that the current kick has lifted, with their old places.
    lifted: Vec<(usize, Place)>,
    /// The classes that have more than one place.
    movable: Vec<usize>,
}

impl<'a> Mover<'a> {
    pub fn new(grid: Grid<'a>) -> Self {
        let movable = (0..grid.nodes.len())
            .filter(|&class| grid.nodes[class].spots.len() * grid.nodes[class].rooms.len() > 1)
            .collect();
        Self { grid, survey: Survey::new(), lifted: Vec::new(), movable }
    }

    /// Tries one move, and returns the change in cost. A kick draws its first place at a random
    /// temperature, from the current one to well above `hot`, so that some kicks go far.
    pub fn attempt(&mut self, temperature: f64, hot: f64, rng: &mut Rng) -> i64 {
        let Some(&class) = rng.choice(&self.movable) else { return 0 };
        let Some(old) = self.grid.places[class] else { return 0 };
        self.grid.lift(class);
        self.survey.take(&self.grid, class);
        let before = self.survey.cost(&self.grid, old);
        if rng.f64() >= KICKS {
            let (place, after) =
                self.survey.draw(&self.grid, temperature, i64::MAX, rng).unwrap_or((old, before));
            self.grid.put(class, place);
            return after - before;
        }
        self.lifted.clear();
        self.lifted.push((class, old));
        let allowance = search::allowance(temperature, rng);
        let boldness = temperature * (30.0 * hot / temperature).powf(rng.f64());
        match self.chain(-before, allowance, temperature, boldness, rng) {
            Some(change) if change <= allowance => change,
            _ => {
                self.lifted.iter().for_each(|&(class, _)| self.grid.lift(class));
                self.lifted.iter().for_each(|&(class, place)| self.grid.put(class, place));
                0
            }
        }
    }

    /// Places the lifted classes in turn, and returns the change in cost unless it gives up. The first
    /// class must get a new place, and the survey must be of that class.
    fn chain(
        &mut self,
        mut change: i64,
        allowance: i64,
        temperature: f64,
        boldness: f64,
        rng: &mut Rng,
    ) -> Option<i64> {
        let mut next = 0;
        while let Some(&(class, old)) = self.lifted.get(next) {
            let mut free = None;
            if next > 0 {
                self.survey.take(&self.grid, class);
                free = self.survey.draw(&self.grid, temperature / 2.0, allowance - change, rng);
            }
            let (place, cost) = match free {
                Some(free) => free,
                None if self.lifted.len() >= DEPTH => return None,
                None => {
                    let (allowed, boldness) = if next == 0 {
                        (rng.usize(..3), boldness)
                    } else {
                        (rng.usize(..2), temperature)
                    };
                    let toll = if next == 0 && rng.bool() { 0.0 } else { TOLL * boldness };
                    let place = self.survey.draw_contested(
                        &self.grid,
                        Some(old),
                        allowed,
                        boldness,
                        toll,
                        rng,
                    )?;
                    change -= self.clear(class, place, next == 0 && rng.bool(), rng)?;
                    (place, self.grid.cost_at(class, place))
                }
            };
            self.grid.put(class, place);
            change += cost;
            next += 1;
            if change > allowance {
                return None;
            }
        }
        Some(change)
    }

    /// Lifts the classes that keep `class` from `place`, and if `rival` is set also the one that it
    /// would cost most to clash with there. Returns the cost that lifting them saves.
    fn clear(&mut self, class: usize, place: Place, rival: bool, rng: &mut Rng) -> Option<i64> {
        let mut blockers = self.grid.blockers(class, place, rng.usize(..1 << 16))?;
        if rival {
            let spot = self.grid.spot(class, place);
            let links = self.grid.nodes[class]
                .should_avoid
                .iter()
                .filter(|link| self.grid.clash(&spot, &self.grid.spots[link.0 as usize]));
            let worst = links.max_by_key(|link| link.1).map(|link| link.0 as usize);
            blockers.extend(worst.filter(|worst| !blockers.contains(worst)));
        }
        if self.lifted.len() + blockers.len() > DEPTH
            || self.lifted.iter().any(|moved| blockers.contains(&moved.0))
        {
            return None;
        }
        let mut cost = 0;
        for blocker in blockers {
            let old = self.grid.places[blocker]?;
            self.lifted.push((blocker, old));
            self.grid.lift(blocker);
            cost += self.grid.cost_at(blocker, old);
        }
        Some(cost)
    }
}
