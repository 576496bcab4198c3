//! A feasible week without a solver: each event that finds no place pushes out those that have so
//! far been easiest to place again.

use fastrand::Rng;
use slotsat_model::budget::Budget;
use slotsat_model::collections::ones;

use super::tuning::{RANDOM_WALK_ODDS, work};
use super::{Grid, NOBODY, SLOTS, Solution, Week};

struct Construction<'a> {
    grid: Grid<'a>,
    /// By event: how often it found no free place.
    difficulty: Vec<u64>,
    scratch: Vec<usize>,
}

pub(crate) fn constructor<'a>(
    week: &'a Week,
    start: Option<&Solution>,
    mut rng: Rng,
) -> impl FnMut(&Budget) -> Option<Solution> + Send + use<'a> {
    let mut this = Construction {
        grid: Grid::new(week),
        difficulty: vec![1; week.events.len()],
        scratch: Vec::new(),
    };
    for (event, (slot, _)) in
        start.into_iter().flatten().enumerate().filter_map(|(event, &place)| Some((event, place?)))
    {
        if this.blockers(event, slot, u64::MAX).is_some_and(|blockers| blockers.is_empty()) {
            this.put(event, slot);
        }
    }
    let mut waiting: Vec<usize> =
        (0..week.events.len()).filter(|&event| this.grid.slots[event] == NOBODY).collect();
    let mut slots: Vec<usize> = (0..SLOTS).collect();
    move |turn| {
        while !waiting.is_empty() {
            turn.spend(slots.len(), work::WEEK_SLOT);
            (!turn.expired()).then_some(())?;
            let event = waiting.swap_remove(rng.usize(..waiting.len()));
            rng.shuffle(&mut slots);
            let (mut best, mut least) = (None, u64::MAX);
            for &slot in &slots[..if rng.u32(..RANDOM_WALK_ODDS) == 0 { 1 } else { slots.len() }] {
                if let Some(blockers) = this.blockers(event, slot, least) {
                    (least, best) = (this.weigh(&blockers), Some((slot, blockers)));
                }
            }
            let Some((slot, blockers)) = best else {
                waiting.push(event);
                continue;
            };
            this.difficulty[event] += u64::from(least > 0);
            for &blocker in &blockers {
                this.grid.unseat(blocker);
                this.grid.shift(blocker, NOBODY);
            }
            waiting.extend(blockers);
            this.put(event, slot);
        }
        Some(this.grid.solution())
    }
}

impl Construction<'_> {
    fn weigh(&self, events: &[usize]) -> u64 {
        events.iter().map(|&event| self.difficulty[event]).sum()
    }

    fn put(&mut self, event: usize, slot: usize) {
        self.grid.week.seat(event, self.grid.rooms_mut(slot), &mut 0);
        self.grid.shift(event, slot);
    }

    /// The events that must go for this one to be in a slot, if they weigh less than `limit`.
    fn blockers(&mut self, event: usize, slot: usize, limit: u64) -> Option<Vec<usize>> {
        let (grid, own) = (&self.grid, &self.grid.week.events[event]);
        (own.open[slot]
            && grid.rivals(event, slot).map(|other| self.difficulty[other]).sum::<u64>() < limit)
            .then_some(())?;
        let offends = |&&(other, later): &&(usize, bool)| {
            grid.slots[other] != NOBODY
                && grid.slots[other] != slot
                && (grid.slots[other] > slot) != later
        };
        let mut blockers: Vec<usize> = grid
            .rivals(event, slot)
            .chain(own.order.iter().filter(offends).map(|entry| entry.0))
            .collect();
        self.scratch.clear();
        self.scratch.extend(
            grid.rooms(slot)
                .iter()
                .map(|&other| if blockers.contains(&other) { NOBODY } else { other }),
        );
        let mut tried = 0;
        if !grid.week.seat(event, &mut self.scratch, &mut tried) {
            blockers.push(
                ones(tried)
                    .map(|room| self.scratch[room])
                    .min_by_key(|&other| self.difficulty[other])?,
            );
        }
        (self.weigh(&blockers) < limit).then_some(blockers)
    }
}
