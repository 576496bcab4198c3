//! Moves of classes. None breaks a hard rule, but one may leave a class out: see [`Penalties`].
//!
//! To *lift* a class is to take it out of the timetable. The simple move lifts one class and draws a
//! new time and room for it from all that are free. A *kick* is an ejection chain: it puts a class
//! where others are in the way, lifts those, and places them again, which may lift further ones. Swaps
//! of times or rooms, and joint moves of classes that a rule ties together, arise as short kicks.
//! A larger group that should share a room would freeze in its first one, so it also moves as a whole.

use fastrand::Rng;
use slotsat_engines::allowance;
use smallvec::SmallVec;

use super::grid::{Grid, Place};
use super::penalties::Penalties;
use super::review::Review;
use super::survey::Survey;
use crate::itc2019::tuning::{DEPTH, EJECTION_COST, KICKS, LEAVE_OUT, REHOUSINGS, REINSERTION};

pub(super) struct Mover<'a> {
    pub grid: Grid<'a>,
    pub penalties: Penalties,
    survey: Survey,
    /// The classes that the current move has lifted, with their old places.
    lifted: Vec<(usize, Option<Place>)>,
    /// How many it may lift.
    depth: usize,
    /// The classes that have more than one place.
    movable: Vec<usize>,
}

impl<'a> Mover<'a> {
    pub fn new(grid: Grid<'a>) -> Self {
        let movable = (0..grid.nodes.len())
            .filter(|&class| grid.nodes[class].spots.len() * grid.nodes[class].rooms.len() > 1)
            .collect();
        Self {
            grid,
            penalties: Penalties::new(),
            survey: Survey::new(),
            lifted: Vec::new(),
            depth: DEPTH,
            movable,
        }
    }

    /// Tries one move, and returns the change in cost, without penalties. A kick draws its first
    /// place at a random temperature, from the current one to well above `hot`, so that some kicks
    /// go far.
    pub fn attempt(
        &mut self,
        temperature: f64,
        hot: f64,
        review: &mut Review,
        rng: &mut Rng,
    ) -> i64 {
        let absent = &self.penalties.absent;
        let each = if self.penalties.is_closing() { REINSERTION.most } else { REINSERTION.part };
        let reinserts = rng.f64() < (each * absent.len() as f64).min(REINSERTION.most);
        let Some(&class) = rng.choice(if reinserts { absent } else { &self.movable }) else {
            return 0;
        };
        let old = self.grid.places[class];
        self.lifted.clear();
        let allowance = allowance(temperature, rng);
        let is_tied = old.is_some() && !self.grid.nodes[class].room_ties.is_empty();
        let prices = if is_tied && rng.f64() < REHOUSINGS {
            self.rehouse(class, allowance, temperature, rng)
        } else {
            self.shift(class, allowance, (temperature, hot), rng)
        };
        let judged = prices.and_then(|prices| review.judge(&self.grid, &self.lifted, prices, rng));
        let Some(change) = judged else {
            self.undo();
            return 0;
        };
        if old.is_none() {
            self.penalties.absent.retain(|&other| other != class);
        }
        let lifted = self.lifted.iter().map(|lifted| lifted.0);
        self.penalties.absent.extend(lifted.filter(|&class| self.grid.places[class].is_none()));
        change
    }

    /// Moves one class, simply or by a kick. Returns what [`Self::chain`] does.
    fn shift(
        &mut self,
        class: usize,
        allowance: i64,
        (temperature, hot): (f64, f64),
        rng: &mut Rng,
    ) -> Option<(i64, i64)> {
        let old = self.grid.places[class];
        self.lifted.push((class, old));
        self.grid.lift(class);
        self.survey.take(&self.grid, class);
        let before = old.map_or(0, |old| self.survey.cost(&self.grid, old));
        if old.is_some() && rng.f64() >= KICKS {
            // Dearer places than this have next to no chance.
            let ceiling = before.max(0) + (10.0 * temperature) as i64;
            let drawn = self.survey.draw(&self.grid, temperature, ceiling, rng);
            drawn.filter(|drawn| Some(drawn.0) != old).map(|(place, after)| {
                self.grid.put(class, place);
                (after - before, (after - before).max(0) + allowance)
            })
        } else {
            let penalty = if old.is_none() { self.penalties.of(class) } else { 0 };
            let heat = temperature * (30.0 * hot / temperature).powf(rng.f64());
            self.depth = DEPTH;
            self.chain(0, -before, allowance + penalty, (temperature, heat), rng)
        }
    }

    /// Moves a class to another room, with those that a rule keeps in its present one. They keep
    /// their times. Returns what [`Self::chain`] does.
    fn rehouse(
        &mut self,
        class: usize,
        allowance: i64,
        temperature: f64,
        rng: &mut Rng,
    ) -> Option<(i64, i64)> {
        let (grid, node) = (&self.grid, &self.grid.nodes[class]);
        let (source, target) = (grid.spots[class].room, *rng.choice(&node.rooms)?);
        let tied = node.room_ties.iter().map(|tie| tie.other as usize);
        let mut members = SmallVec::<[(usize, Place); 8]>::new();
        for member in tied.filter(|&it| grid.spots[it].room == source).chain([class]) {
            let room = grid.nodes[member].rooms.iter().position(|&room| room == target)?;
            let place = (grid.places[member]?.0, room);
            grid.nodes[member].is_open(place).then_some(())?;
            if !members.contains(&(member, place)) {
                members.push((member, place));
            }
        }
        (source != target && members.len() > 1).then_some(())?;
        self.depth = DEPTH + 2 * members.len();
        let mut change = 0;
        for &(member, _) in &members {
            change -= self.lift(member)?;
        }
        for &(member, place) in &members {
            change -= self.clear(member, place, false, rng)?;
            change += self.grid.cost_at(member, place);
            self.grid.put(member, place);
        }
        (change <= allowance).then_some(())?;
        self.chain(members.len(), change, allowance, (temperature, temperature), rng)
    }

    /// Returns the cost that lifting the class saves.
    fn lift(&mut self, class: usize) -> Option<i64> {
        let old = self.grid.places[class]?;
        self.lifted.push((class, Some(old)));
        self.grid.lift(class);
        Some(self.grid.cost_at(class, old))
    }

    /// Puts the lifted classes back.
    fn undo(&mut self) {
        self.lifted.iter().for_each(|&(class, _)| self.grid.lift(class));
        for &(class, place) in &self.lifted {
            if let Some(place) = place {
                self.grid.put(class, place);
            }
        }
    }

    /// Places the lifted classes in turn from the `next` on, unless it gives up. Returns the change in
    /// cost, and what penalties have left of the allowance. The very first class must get a new place,
    /// and the survey must be of that class.
    fn chain(
        &mut self,
        mut next: usize,
        mut change: i64,
        mut allowance: i64,
        (temperature, heat): (f64, f64),
        rng: &mut Rng,
    ) -> Option<(i64, i64)> {
        let may_leave_out = !self.penalties.is_closing() || self.lifted[0].1.is_none();
        while let Some(&(class, old)) = self.lifted.get(next) {
            let mut free = None;
            if next > 0 {
                self.survey.take(&self.grid, class);
                free = self.survey.draw(&self.grid, temperature / 2.0, allowance - change, rng);
            }
            let penalty = self.penalties.of(class);
            let may_stay_out = next > 0 && may_leave_out && change + penalty <= allowance;
            let (place, cost) = match free {
                Some(free) => free,
                None if may_stay_out && rng.f64() < LEAVE_OUT => {
                    (allowance, next) = (allowance - penalty, next + 1);
                    continue;
                }
                None if self.lifted.len() >= self.depth => return None,
                None => {
                    let (allowed, heat) = if next == 0 {
                        (rng.usize(..3), heat)
                    } else {
                        (rng.usize(..2), temperature)
                    };
                    let ejection = if next == 0 && rng.bool() { 0.0 } else { EJECTION_COST * heat };
                    let place = self
                        .survey
                        .draw_contested(&self.grid, old, allowed, heat, ejection, rng)?;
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
        (change <= allowance).then_some((change, allowance))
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
        if self.lifted.len() + blockers.len() > self.depth
            || self.lifted.iter().any(|moved| blockers.contains(&moved.0))
        {
            return None;
        }
        blockers.into_iter().map(|blocker| self.lift(blocker)).sum()
    }
}
