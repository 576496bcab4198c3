//! A timetable, and its decisions.
//!
//! Each lesson has three: its first slot, its room's number plus 1 or else 0, and the set of real
//! rooms that this room stands for.

use slotsat_frontend::{Commitment, Fact};
use slotsat_model::ids::ById;

use super::domains::Domains;
use super::school::{LessonId, RoomId, School};

pub(crate) type Timetable = ById<LessonId, Placement>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Placement {
    pub start: Option<usize>,
    pub room: Option<RoomId>,
    /// In rising order.
    pub real_rooms: Vec<RoomId>,
}

pub(super) fn room_value(room: Option<RoomId>) -> u32 {
    room.map_or(0, |room| room.0 + 1)
}

pub(super) fn decode(school: &School, picks: &[Vec<u32>]) -> Option<Timetable> {
    let room = |number: u32| ((number as usize) < school.rooms.len()).then_some(RoomId(number));
    let placement = |picks: &[Vec<u32>]| {
        let (&[start], &[value]) = (&*picks[0], &*picks[1]) else { return None };
        let mut real_rooms: Vec<RoomId> =
            picks[2].iter().map(|&it| room(it)).collect::<Option<_>>()?;
        real_rooms.sort_unstable();
        let room = if value == 0 { None } else { Some(room(value - 1)?) };
        let start = Some(start as usize).filter(|&start| start < school.slots())?;
        Some(Placement { start: Some(start), room, real_rooms })
    };
    picks.get(..3 * school.lessons.len())?.chunks(3).map(placement).collect()
}

pub(super) fn picks(timetable: &Timetable) -> Vec<Vec<u32>> {
    let picks = |Placement { start, room, real_rooms }: &Placement| {
        let real_rooms = real_rooms.iter().map(|room| room.0).collect();
        [start.iter().map(|&it| it as u32).collect(), vec![room_value(*room)], real_rooms]
    };
    timetable.iter().flat_map(picks).collect()
}

/// A lesson that needs a room and has none may get any.
pub(super) fn commitments(
    school: &School,
    domains: &Domains,
    timetable: &Timetable,
) -> Vec<Commitment> {
    let commitment = |(lesson, placement): (LessonId, &Placement)| {
        let (first, start) = (3 * lesson.index(), placement.start?);
        let mut facts = vec![Fact::Picked(first, start as u32)];
        if placement.room.is_some() || domains.rooms[lesson].contains(&None) {
            facts.push(Fact::Picked(first + 1, room_value(placement.room)));
        }
        facts.extend(placement.real_rooms.iter().map(|room| Fact::Picked(first + 2, room.0)));
        let rooms = placement.room.iter().chain(&placement.real_rooms);
        let value =
            rooms.fold(school.when(start), |text, &it| text + ", " + &school.rooms[it].name);
        Some(Commitment::new(school.describe(lesson), value, facts))
    };
    timetable.entries().filter_map(commitment).collect()
}
