//! Events that each take a slot of a week and a room of their own, where students
//! dislike a day's last period, a lone event, and long runs. Schools and post-enrolment share
//! these costs and the local search.

mod construct;
mod kempe;
mod tuning;
mod vacancies;

use fixedbitset::FixedBitSet;
use slotsat_encodings::Lit;
use slotsat_model::collections::ones;

use crate::matching::{NOBODY, augment};

pub(crate) use construct::constructor;
pub(crate) use kempe::Chains;

use slotsat_frontend::Problem;
use slotsat_model::{Model, Objective};

pub(crate) const MOST_ROOMS: usize = 128;
pub(crate) const MOST_PERIODS: usize = 16;

/// A slot and a room.
pub(crate) type Place = (usize, usize);

pub(crate) struct Week {
    pub days: usize,
    pub periods: usize,
    pub rooms: usize,
    /// The events that a student can have in a row at no cost.
    pub max_consecutive: usize,
    pub events: Vec<Event>,
    /// The size of each group of students with the same events.
    pub groups: Vec<i64>,
}

pub(crate) struct Event {
    pub groups: Vec<usize>,
    /// A bit for each room that suits it.
    pub rooms: u128,
    /// By slot: whether it may be there.
    pub open: Vec<bool>,
    /// The events that it must not share a slot with, which include all with a common group.
    pub rivals: FixedBitSet,
    /// Other events, each with whether that one must come later or earlier.
    pub order: Vec<(usize, bool)>,
}

/// A problem that is such a week. Its criteria are the three dislikes, in the order above.
pub(crate) trait Weekly: Problem {
    fn week(&self) -> &Week;
    fn places(&self, solution: &Self::Solution) -> Vec<Option<Place>>;
    fn solution(&self, places: Vec<Place>) -> Self::Solution;
}

/// A partial timetable that breaks no hard rule.
struct Grid<'a> {
    week: &'a Week,
    /// By event: its slot.
    slots: Vec<usize>,
    /// By slot and room: its event.
    occupants: Vec<usize>,
    /// By event and slot: its rivals there.
    clashes: Vec<u8>,
}

impl Week {
    pub fn slots(&self) -> usize {
        self.days * self.periods
    }

    /// Finds the event a room among a slot's `occupants`, moving others where that helps. After a
    /// failure, `tried` has the rooms of which any would do if it were free.
    fn seat(&self, event: usize, occupants: &mut [usize], tried: &mut u128) -> bool {
        augment(event, occupants, &mut |event| {
            let untried = self.events[event].rooms & !*tried;
            *tried |= untried;
            move || ones(untried)
        })
    }
}

impl<'a> Grid<'a> {
    fn new(week: &'a Week) -> Self {
        let (events, slots) = (week.events.len(), week.slots());
        Self {
            week,
            slots: vec![NOBODY; events],
            occupants: vec![NOBODY; slots * week.rooms],
            clashes: vec![0; events * slots],
        }
    }

    #[inline]
    fn rooms(&self, slot: usize) -> &[usize] {
        &self.occupants[slot * self.week.rooms..][..self.week.rooms]
    }

    fn rooms_mut(&mut self, slot: usize) -> &mut [usize] {
        &mut self.occupants[slot * self.week.rooms..][..self.week.rooms]
    }

    #[inline]
    fn clashes(&self, event: usize, slot: usize) -> u8 {
        self.clashes[slot * self.slots.len() + event]
    }

    /// The event's rivals in a slot.
    #[inline]
    fn rivals(&self, event: usize, slot: usize) -> impl Iterator<Item = usize> {
        let rivals = &self.week.events[event].rivals;
        self.rooms(slot)
            .iter()
            .copied()
            .filter(|&other| rivals.contains(other))
            .take(self.clashes(event, slot).into())
    }

    /// Frees the event's room, if it has one.
    fn unseat(&mut self, event: usize) {
        if self.slots[event] != NOBODY {
            let rooms = self.rooms_mut(self.slots[event]).iter_mut();
            rooms.filter(|occupant| **occupant == event).for_each(|occupant| *occupant = NOBODY);
        }
    }

    /// Records a new slot or none, and leaves the rooms to the caller.
    fn shift(&mut self, event: usize, slot: usize) {
        let count = self.slots.len();
        for (slot, change) in [(std::mem::replace(&mut self.slots[event], slot), -1), (slot, 1)] {
            for other in self.week.events[event].rivals.ones().take_while(|_| slot != NOBODY) {
                let clashes = &mut self.clashes[slot * count + other];
                *clashes = clashes.wrapping_add_signed(change);
            }
        }
    }

    /// The places of a timetable that is complete.
    fn places(&self) -> Vec<Place> {
        let mut places = vec![(0, 0); self.slots.len()];
        for (index, &event) in self.occupants.iter().enumerate().filter(|entry| *entry.1 != NOBODY)
        {
            places[event] = (index / self.week.rooms, index % self.week.rooms);
        }
        places
    }
}

/// Charges `size` students for a day, given whether they are busy in each of its periods.
pub(crate) fn dislikes(day: &[Lit], max_consecutive: usize, size: u64, model: &mut Model) {
    model.add_soft(&[!day[day.len() - 1]], size, Objective(0));
    let alone = |period: usize| {
        day.iter()
            .enumerate()
            .map(|(other, &lit)| lit.with_sign(other != period))
            .collect::<Vec<_>>()
    };
    let cases: Vec<Vec<Lit>> = (0..day.len())
        .filter(|&period| day[period] != Lit::FALSE)
        .map(alone)
        .filter(|case| !case.contains(&Lit::TRUE))
        .collect();
    if let [only] = &*cases {
        model.add_soft(only, size, Objective(1));
    } else if !cases.is_empty() {
        let lone = model.boolean();
        for case in cases {
            model.define(&[case, vec![lone]].concat());
        }
        model.add_soft(&[!lone], size, Objective(1));
    }
    for run in day.windows(max_consecutive + 1).filter(|run| !run.contains(&Lit::FALSE)) {
        model.add_soft(&run.iter().map(|&lit| !lit).collect::<Vec<_>>(), size, Objective(2));
    }
}
