//! The instance as a week of events for local search, and the dissertation's neighbourhoods.

use fastrand::Rng;
use slotsat_compile::formats::map::Legend;
use slotsat_engines::Landscape;
use slotsat_frontend::Use;
use slotsat_frontend::improve::Improvable;
use slotsat_model::budget::Budget;
use slotsat_model::ids::ById;
use slotsat_model::{Model, Ranking};

use super::formulate;
use super::instance::{DAYS, EventId, Instance, PERIODS};
use super::solution::Solution;
use super::week::{self, Chains};

impl Improvable for Instance {
    fn clauses(&self, purpose: Use) -> u64 {
        formulate::estimate(self, purpose)
    }

    fn constructor<'a>(
        &'a self,
        start: Option<&'a Solution>,
        rng: Rng,
    ) -> impl FnMut(&Budget) -> Option<Solution> + Send + 'a {
        week::constructor(&self.presolved().week, start, rng)
    }

    fn landscape<'a>(&'a self, ranking: &'a Ranking) -> impl Landscape<Solution = Solution> + 'a {
        Chains::new(&self.presolved().week, ranking)
    }

    /// They keep up with a short descent, and would then take the time of the long one, which ends far lower.
    const MIXES_NEIGHBOURHOODS: bool = false;

    fn sizes(&self) -> Vec<(usize, usize)> {
        vec![(30, self.events.len()); 3]
    }

    /// Kind 0 lets events of one day move within that day, and kind 1 does so for two or three days.
    /// Kind 2 lets any events move to any slot, but they keep their rooms.
    fn around(
        &self,
        solution: &Solution,
        kind: usize,
        size: usize,
        rng: &mut Rng,
    ) -> (Model, Legend) {
        let places: ById<EventId, _> =
            solution.iter().flatten().map(|&(slot, room)| (slot, room.index())).collect();
        let days = [1, rng.usize(2..=3), DAYS][kind];
        let slots: u128 = rng
            .choose_multiple(0..DAYS, days)
            .into_iter()
            .map(|day| ((1 << PERIODS) - 1) << (day * PERIODS))
            .sum();
        let free = rng
            .choose_multiple(places.ids().filter(|&event| slots >> places[event].0 & 1 == 1), size);
        let (whole, mut domains) = (
            formulate::domains(self),
            places.iter().map(|&(slot, room)| (1 << slot, 1 << room)).collect::<ById<EventId, _>>(),
        );
        for &event in &free {
            let staying = self.presolved().week.events[event.index()]
                .rivals
                .ones()
                .map(EventId::at)
                .filter(|other| !free.contains(other));
            let taken = staying.fold(0, |taken, other| taken | 1 << places[other].0);
            domains[event] = (
                whole[event].0 & slots & !taken,
                if kind == 2 { domains[event].1 } else { whole[event].1 },
            );
        }
        formulate::build(self, &domains, false)
    }
}
