//! The local search: events that each take a slot of the week and a room of their own.

mod construct;
mod kempe;
mod tuning;
mod vacancies;

use fixedbitset::FixedBitSet;
use slotsat_model::collections::ones;

use super::instance::{RoomId, SLOTS};
use super::solution::Solution;
use crate::matching::{NOBODY, augment};

pub(super) use construct::constructor;
pub(super) use kempe::Chains;

pub(super) const MOST_ROOMS: usize = 128;

pub(super) struct Week {
    pub rooms: usize,
    pub events: Vec<Event>,
    /// The size of each group of students with the same events.
    pub groups: Vec<i64>,
}

pub(super) struct Event {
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
        let events = week.events.len();
        Self {
            week,
            slots: vec![NOBODY; events],
            occupants: vec![NOBODY; SLOTS * week.rooms],
            clashes: vec![0; events * SLOTS],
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

    fn solution(&self) -> Solution {
        let mut places = vec![None; self.slots.len()];
        for (index, &event) in self.occupants.iter().enumerate().filter(|entry| *entry.1 != NOBODY)
        {
            places[event] = Some((index / self.week.rooms, RoomId::at(index % self.week.rooms)));
        }
        places.into_iter().collect()
    }
}
