//! What a .tim file says, and its reader.

use std::sync::OnceLock;

use slotsat_compile::formats::number::whole;
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_model::error::Result;
use slotsat_model::ids::{ById, id};

use super::week::{MOST_ROOMS, Week};

id!(EventId);
id!(RoomId);
id!(StudentId);
id!(PrecedenceId);

pub(super) const DAYS: usize = 5;
pub(super) const PERIODS: usize = 9;
pub(super) const SLOTS: usize = DAYS * PERIODS;
pub(super) const MOST_EVENTS: usize = SLOTS * MOST_ROOMS;

pub(crate) struct Instance {
    pub(super) rooms: ById<RoomId, Room>,
    pub(super) events: ById<EventId, Event>,
    /// The events of each student.
    pub(super) students: ById<StudentId, Vec<EventId>>,
    /// The first event of each pair is in an earlier slot than the second.
    pub(super) precedences: ById<PrecedenceId, (EventId, EventId)>,
    pub(super) presolved: OnceLock<Presolved>,
}

/// What presolve derives from an instance, the first time that it is asked.
pub(super) struct Presolved {
    pub week: Week,
    /// The events of each group of identical students.
    pub groups: Vec<Vec<EventId>>,
    /// Sets of events that need different slots. Any two events that conflict share such a set.
    pub cliques: Vec<Vec<EventId>>,
}

pub(super) struct Room {
    pub seats: usize,
    pub features: Vec<usize>,
}

pub(super) struct Event {
    pub size: usize,
    pub needs: Vec<usize>,
    /// The slots that it may have.
    pub slots: Vec<usize>,
}

/// Four numbers on the first line, and one on each of the next.
pub(super) fn recognises(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty());
    let counts = lines.take(4).map(|line| {
        line.split_whitespace().try_fold(0, |count, word| whole::<u32>(word).map(|_| count + 1))
    });
    counts.eq([4, 1, 1, 1].map(Some)) && text.lines().any(|line| whole(line.trim()) == Some(0))
}

struct Reader<'a> {
    source: &'a Source,
    words: std::str::SplitWhitespace<'a>,
}

impl Reader<'_> {
    fn number(&mut self, what: &str, range: std::ops::RangeInclusive<i64>) -> Result<i64> {
        let word = self.words.next().ok_or_else(|| {
            self.source.fault_at(self.source.text.len(), format!("the file ends before {what}"))
        })?;
        let fault = || {
            format!(
                "expected {what}, from {} to {}, but found `{}`",
                range.start(),
                range.end(),
                excerpt(word)
            )
        };
        whole(word)
            .filter(|number| range.contains(number))
            .ok_or_else(|| self.source.fault_on(word, fault()))
    }

    /// For each row, the columns that hold a 1.
    fn matrix(&mut self, what: &str, rows: usize, columns: usize) -> Result<Vec<Vec<usize>>> {
        let mut row = || {
            (0..columns)
                .filter_map(|column| {
                    self.number(what, 0..=1).map(|bit| (bit == 1).then_some(column)).transpose()
                })
                .collect()
        };
        (0..rows).map(|_| row()).collect()
    }
}

pub(super) fn read(source: &Source) -> Result<Instance> {
    let mut reader = Reader { source, words: source.text.split_whitespace() };
    let mut count = |what: &str, least: i64, most: usize| {
        reader.number(what, least..=most as i64).map(|count| count as usize)
    };
    let (events, rooms) = (
        count("the number of events", 1, MOST_EVENTS)?,
        count("the number of rooms", 1, MOST_ROOMS)?,
    );
    let (features, students) = (
        count("the number of features", 0, 100_000)?,
        count("the number of students", 0, 10_000_000)?,
    );
    let seats = (0..rooms)
        .map(|_| count("a room's size", 0, u32::MAX as usize))
        .collect::<Result<Vec<_>>>()?;
    let attendance = reader.matrix("a student's attendance", students, events)?;
    let students: ById<StudentId, Vec<EventId>> =
        attendance.into_iter().map(|row| row.into_iter().map(EventId::at).collect()).collect();
    let (offers, needs) = (
        reader.matrix("a room's feature", rooms, features)?,
        reader.matrix("an event's feature", events, features)?,
    );
    let (mut slots, mut precedences) = (vec![(0..SLOTS).collect(); events], ById::default());
    if reader.words.clone().next().is_some() {
        slots = reader.matrix("an event's availability", events, SLOTS)?;
        for (a, b) in (0..events * events)
            .map(|index| (EventId::at(index / events), EventId::at(index % events)))
        {
            match reader.number("a precedence", -1..=1)? {
                1 => precedences.push((a, b)),
                -1 => precedences.push((b, a)),
                _ => {}
            }
        }
    }
    if let Some(word) = reader.words.next() {
        return Err(
            source.fault_on(word, "there are more numbers than the first line accounts for")
        );
    }
    precedences.sort_unstable();
    precedences.dedup();
    let mut events: ById<EventId, Event> = needs
        .into_iter()
        .zip(slots)
        .map(|(needs, slots)| Event { size: 0, needs, slots })
        .collect();
    students.iter().flatten().for_each(|&event| events[event].size += 1);
    let rooms =
        seats.into_iter().zip(offers).map(|(seats, features)| Room { seats, features }).collect();
    Ok(Instance { rooms, events, students, precedences, presolved: OnceLock::new() })
}
