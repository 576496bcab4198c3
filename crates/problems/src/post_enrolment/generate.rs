//! Random instances in the format of ITC 2007, with a planted timetable.

use std::fmt::Write;

use fastrand::Rng;
use slotsat_frontend::Sizes;
use slotsat_model::error::Result;

use super::instance::{MOST_EVENTS, RoomId, SLOTS};
use super::solution::Solution;
use super::week::MOST_ROOMS;

const FEATURES: usize = 4;

pub(super) fn generate(sizes: &mut Sizes, seed: u64, out: &mut String) -> Result<Solution> {
    let events = sizes.within("events", 200, 1..=MOST_EVENTS)?;
    let students = sizes.within("students", events, 0..=100_000)?;
    let (mut rng, rooms) = (Rng::with_seed(seed), events.div_ceil(36).min(MOST_ROOMS));
    let mut places: Vec<(usize, usize)> =
        (0..SLOTS * rooms).map(|index| (index / rooms, index % rooms)).collect();
    rng.shuffle(&mut places);
    places.truncate(events);
    let (mut sizes, mut attendance) = (vec![0; events], Vec::new());
    for _ in 0..students {
        let (mut row, mut busy) = (vec![0; events], [false; SLOTS]);
        for event in rng.choose_multiple(0..events, events.div_ceil(3).min(22)) {
            row[event] = i32::from(!std::mem::replace(&mut busy[places[event].0], true));
            sizes[event] += row[event];
        }
        attendance.extend(row);
    }
    let seats = (0..rooms).map(|room| {
        places
            .iter()
            .zip(&sizes)
            .filter(|entry| entry.0.1 == room)
            .map(|entry| *entry.1)
            .max()
            .unwrap_or(0)
    });
    let offers: Vec<i32> = (0..rooms * FEATURES).map(|_| rng.i32(0..=1)).collect();
    let mut numbers: Vec<i32> = seats.chain(attendance).chain(offers.iter().copied()).collect();
    numbers.extend(
        places
            .iter()
            .flat_map(|place| &offers[place.1 * FEATURES..][..FEATURES])
            .map(|offer| offer * rng.i32(0..=1)),
    );
    numbers.extend(
        (0..events * SLOTS)
            .map(|index| i32::from(places[index / SLOTS].0 == index % SLOTS || rng.u8(..5) > 0)),
    );
    let mut order = vec![0; events * events];
    for (a, b) in (0..events / 5)
        .map(|_| (rng.usize(..events), rng.usize(..events)))
        .filter(|&(a, b)| places[a].0 < places[b].0)
    {
        (order[a * events + b], order[b * events + a]) = (1, -1);
    }
    _ = writeln!(out, "{events} {rooms} {FEATURES} {students}");
    numbers.into_iter().chain(order).for_each(|number| _ = writeln!(out, "{number}"));
    Ok(places.into_iter().map(|(slot, room)| Some((slot, RoomId::at(room)))).collect())
}
