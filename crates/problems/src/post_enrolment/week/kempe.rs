//! Transfers, swaps and Kempe chains for the annealer, as one move.
//!
//! An event goes to another slot, perhaps against one from there, and their rivals follow in turn.
//! The rooms of both slots are then matched again. The annealer mixes these with the moves of
//! [`vacancies`](super::vacancies).

use fastrand::Rng;
use slotsat_engines::{Cooling, Landscape};
use slotsat_model::Ranking;
use slotsat_model::budget::Budget;

use super::super::instance::{DAYS, PERIODS};
use super::tuning::{DISPLACEMENTS, HOT, LONGEST, QUENCH, RETURNS, work};
use super::vacancies::{Vacancies, past_deadline};
use super::{Grid, NOBODY, SLOTS, Solution, Week};

pub(crate) struct Chains<'a> {
    ranking: &'a Ranking,
    pub(super) grid: Grid<'a>,
    /// By day and group: a bit for each busy period.
    busy: Vec<u16>,
    /// What a day with these bits costs.
    day_costs: Vec<i64>,
    pub(super) chain: Vec<usize>,
    pub(super) scratch: Vec<usize>,
    pub(super) vacancies: Vacancies,
    /// What the events that are in the timetable cost.
    pub(super) cost: i64,
}

impl<'a> Chains<'a> {
    pub fn new(week: &'a Week, ranking: &'a Ranking) -> Self {
        let (grid, busy, day_costs) = (Grid::new(week), Vec::new(), Vec::new());
        Self {
            ranking,
            grid,
            busy,
            day_costs,
            chain: Vec::new(),
            scratch: Vec::new(),
            vacancies: Vacancies::default(),
            cost: 0,
        }
    }

    /// Where a slot's day starts in `busy`, and its period's bit.
    #[inline]
    fn locate(&self, slot: usize) -> (usize, u16) {
        let week = self.grid.week;
        (slot / PERIODS * week.groups.len(), 1 << (slot % PERIODS))
    }

    /// Adds the event to its students' days, or takes it away. Returns the change in their costs.
    pub(super) fn toggle(&mut self, event: usize, slot: usize) -> i64 {
        let ((day, bit), week, mut change) = (self.locate(slot), self.grid.week, 0);
        for &group in &week.events[event].groups {
            let old = usize::from(self.busy[day + group]);
            self.busy[day + group] ^= bit;
            change +=
                (self.day_costs[old ^ usize::from(bit)] - self.day_costs[old]) * week.groups[group];
        }
        change
    }

    /// Completes the chain between the slots whose sum is `both`, unless a rule forbids it.
    fn grow(&mut self, both: usize) -> Option<()> {
        let (grid, mut next) = (&self.grid, 0);
        while let Some(&event) = self.chain.get(next) {
            next += 1;
            for rival in grid.rivals(event, both - grid.slots[event]) {
                if !self.chain.contains(&rival) {
                    (grid.week.events[rival].open[both - grid.slots[rival]]
                        && self.chain.len() < LONGEST)
                        .then_some(())?;
                    self.chain.push(rival);
                }
            }
        }
        let after = |event: usize| {
            if self.chain.contains(&event) { both - grid.slots[event] } else { grid.slots[event] }
        };
        let keeps = |&event: &usize| {
            grid.week.events[event].order.iter().all(|&(other, later)| {
                after(other) == NOBODY || (after(other) > after(event)) == later
            })
        };
        self.chain.iter().all(keeps).then_some(())
    }

    /// Matches the rooms of two slots in `scratch`, as they would be after the move.
    fn reseat(&mut self, slots: [usize; 2]) -> bool {
        let (grid, week) = (&self.grid, self.grid.week);
        self.scratch.clear();
        for slot in slots {
            self.scratch.extend(
                grid.rooms(slot)
                    .iter()
                    .map(|&event| if self.chain.contains(&event) { NOBODY } else { event }),
            );
        }
        self.chain.iter().all(|&event| {
            let first = if grid.slots[event] == slots[0] { week.rooms } else { 0 };
            week.seat(event, &mut self.scratch[first..][..week.rooms], &mut 0)
        })
    }

    /// A group that is busy in both slots stays so.
    fn change(&self, both: usize) -> i64 {
        let (week, mut change) = (self.grid.week, 0);
        let cost = |bits: u16| self.day_costs[usize::from(bits)];
        for &event in &self.chain {
            let ((old_day, old_bit), (new_day, new_bit)) =
                (self.locate(self.grid.slots[event]), self.locate(both - self.grid.slots[event]));
            for &group in &week.events[event].groups {
                let (old, new) = (self.busy[old_day + group], self.busy[new_day + group]);
                let each = if old_day == new_day {
                    cost(old ^ old_bit ^ new_bit) - cost(old)
                } else {
                    cost(old ^ old_bit) - cost(old) + cost(new ^ new_bit) - cost(new)
                };
                change += each * week.groups[group] * i64::from(new & new_bit == 0);
            }
        }
        change
    }

    fn attempt(&mut self, temperature: f64, rng: &mut Rng) -> Option<()> {
        let week = self.grid.week;
        let (event, target) = (rng.usize(..week.events.len()), rng.usize(..SLOTS));
        let source = self.grid.slots[event];
        (![target, NOBODY].contains(&source)
            && week.events[event].open[target]
            && usize::from(self.grid.clashes(event, target)) < LONGEST - 1)
            .then_some(())?;
        self.chain.clear();
        self.chain.push(event);
        let other = self.grid.rooms(target)[rng.usize(..week.rooms)];
        if other != NOBODY
            && self.grid.clashes(other, source) < 2
            && week.events[other].open[source]
            && rng.bool()
        {
            self.chain.push(other);
        }
        self.grow(source + target)?;
        let change = self.reseat([source, target]).then(|| self.change(source + target))?;
        (change <= 0 || (change as f64) < -temperature * rng.f64().ln()).then_some(())?;
        for index in 0..self.chain.len() {
            let event = self.chain[index];
            self.toggle(event, source);
            self.toggle(event, target);
            self.grid.shift(event, source + target - self.grid.slots[event]);
        }
        for (slot, rooms) in [source, target].into_iter().zip(self.scratch.chunks(week.rooms)) {
            self.grid.rooms_mut(slot).copy_from_slice(rooms);
        }
        self.cost += change;
        Some(())
    }
}

impl Landscape for Chains<'_> {
    type Solution = Solution;

    fn load(&mut self, solution: &Solution, level: usize) -> (f64, f64) {
        let (week, scales) = (self.grid.week, self.ranking.scales(level));
        let day_cost = |bits: u32| {
            let runs = bits & bits >> 1 & bits >> 2;
            let counts = [bits >> (PERIODS - 1), bits.is_power_of_two().into(), runs.count_ones()];
            counts.into_iter().zip(&scales).map(|(count, scale)| i64::from(count) * scale).sum()
        };
        self.day_costs = (0..1 << PERIODS).map(day_cost).collect();
        (self.grid, self.busy) = (Grid::new(week), vec![0; DAYS * week.groups.len()]);
        for (event, &(slot, room)) in solution.iter().flatten().enumerate() {
            self.grid.rooms_mut(slot)[room.index()] = event;
            self.grid.shift(event, slot);
            self.toggle(event, slot);
        }
        self.cost = self
            .busy
            .iter()
            .zip(week.groups.iter().cycle())
            .map(|(&bits, size)| self.day_costs[usize::from(bits)] * size)
            .sum();
        let students: i64 = week
            .events
            .iter()
            .flat_map(|event| &event.groups)
            .map(|&group| week.groups[group])
            .sum();
        let typical = (students as f64 / week.events.len().max(1) as f64).max(1.0);
        self.vacancies = Vacancies::new(week, typical);
        (HOT * typical, (0.03 * typical).min(0.2 * typical.sqrt()).max(0.08))
    }

    fn sweep(
        &mut self,
        Cooling { temperature, progress }: Cooling,
        rng: &mut Rng,
        budget: &Budget,
    ) {
        let temperature = temperature * QUENCH.powf(past_deadline(progress));
        let moves = (100 * self.grid.slots.len()).min(30_000);
        // An event that is out would escape the costs of the levels before.
        let displaces = self.ranking.levels.len() == 1;
        for _ in 0..moves {
            let (dice, out) = (rng.u8(..), &self.vacancies.events);
            let event = match dice {
                _ if !displaces => None,
                _ if dice < DISPLACEMENTS => Some(rng.usize(..self.grid.slots.len())),
                _ if dice < DISPLACEMENTS + RETURNS => rng.choice(out).copied(),
                _ => None,
            };
            match event {
                Some(event) => self.displace(event, temperature, rng),
                None => self.attempt(temperature, rng),
            };
        }
        self.vacancies.revise(progress);
        budget.spend_moves(moves + 1, work::WEEK_MOVE);
    }

    fn cost(&self) -> i64 {
        self.cost
    }

    fn is_feasible(&self) -> bool {
        self.vacancies.events.is_empty()
    }

    fn solution(&self) -> Solution {
        self.grid.solution()
    }
}
