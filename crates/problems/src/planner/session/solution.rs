//! A session and rooms for each exam, as a table that a planner can edit.

use std::io::{self, Write};

use slotsat_compile::formats::source::Source;
use slotsat_frontend::report::dates::{self, clock};
use slotsat_frontend::report::table::{Cell, Table};
use slotsat_frontend::sheet::{Book, Column, Row};
use slotsat_model::error::{Error, Result};
use slotsat_model::ids::ById;

use super::super::cells::{Roster, items};
use super::read::session_date;
use super::{Exam, ExamId, Instance, RoomId, SlotId};

const EXAM: Column = "exam";
const DATE: Column = "date";
const START: Column = "start";
const ROOMS: Column = "rooms";

pub(super) type Solution = ById<ExamId, Option<Place>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(super) slot: SlotId,
    /// In rising order.
    pub(super) rooms: Vec<RoomId>,
}

impl Place {
    pub(super) fn room_names(&self, instance: &Instance) -> String {
        self.rooms.iter().map(|&room| &*instance.rooms[room].name).collect::<Vec<_>>().join("; ")
    }

    /// When the exam starts and ends, and when it does with extra time if anybody has that.
    pub(super) fn times(&self, instance: &Instance, exam: &Exam) -> (u32, u32, Option<u32>) {
        let slot = &instance.slots[self.slot];
        let end = slot.start + if exam.minutes == 0 { slot.minutes } else { exam.minutes };
        (slot.start, end, (exam.longest > exam.minutes).then(|| end + exam.longest - exam.minutes))
    }
}

/// The exams in the order of time.
pub(super) fn order(solution: &Solution) -> Vec<ExamId> {
    let mut order: Vec<ExamId> = solution.ids().collect();
    order.sort_by_key(|&exam| solution[exam].as_ref().map(|place| place.slot));
    order
}

pub(super) fn table(instance: &Instance, solution: &Solution) -> Table {
    let row = |id: ExamId| {
        let exam = &instance.exams[id];
        let cells = solution[id].as_ref().map(|place| {
            let ((start, end, late), date) =
                (place.times(instance, exam), instance.slots[place.slot].date);
            [
                date.to_string(),
                clock(start),
                clock(end),
                late.map(clock).unwrap_or_default(),
                place.room_names(instance),
            ]
        });
        let cells = [exam.name.clone()].into_iter().chain(cells.unwrap_or_default());
        cells.map(Cell::Text).chain([Cell::number(Some(exam.size))]).collect()
    };
    Table::new(
        &[EXAM, DATE, START, "end", "extra time until", ROOMS, "students"],
        order(solution).into_iter().map(row),
    )
}

pub(super) fn write(
    instance: &Instance,
    solution: &Solution,
    out: &mut dyn Write,
) -> io::Result<()> {
    table(instance, solution).write_csv(out)
}

/// Of a timetable that `is_published`, the rows that no longer fit are left out with a warning.
pub(super) fn read(
    instance: &Instance,
    source: &Source,
    is_published: bool,
) -> Result<(Solution, Vec<String>)> {
    let exams = Roster::new("exam", instance.exams.iter().map(|it| &*it.name));
    let halls = Roster::new("room", instance.rooms.iter().map(|it| &*it.name));
    let (mut solution, mut warnings) = (ById::filled(None, instance.exams.len()), Vec::new());
    let (book, mut is_listed) = (Book::new(source), vec![false; instance.exams.len()]);
    let mut place = |row: Row| -> Result<()> {
        let exam = exams.find(row.filled(EXAM)?, row, EXAM)?;
        if std::mem::replace(&mut is_listed[exam], true) {
            return Err(row.fault(EXAM, "this exam is listed twice"));
        }
        let date = row.parsed(DATE, "clearly the date of one of the sessions", |text| {
            session_date(text, &instance.slots)
        })?;
        let start = row.parsed(START, "a time such as 09:00", dates::minutes)?;
        if date.is_none() && start.is_none() {
            return Ok(());
        }
        let slot = instance
            .slots
            .entries()
            .find(|it| (Some(it.1.date), Some(it.1.start)) == (date, start));
        let (slot, text) =
            (slot.ok_or_else(|| row.fault(START, "no session begins then"))?.0, row.text(ROOMS));
        let names = if halls.get(text).is_some() { vec![text] } else { items(text, &[';']) };
        let mut rooms = names
            .iter()
            .map(|it| halls.find(it, row, ROOMS).map(RoomId::at))
            .collect::<Result<Vec<_>>>()?;
        rooms.sort_unstable();
        rooms.dedup();
        solution[ExamId::at(exam)] = Some(Place { slot, rooms });
        Ok(())
    };
    for row in book.main("Solution", &[EXAM, DATE, START])?.rows(&[EXAM, DATE, START, ROOMS])? {
        match place(row) {
            Err(Error::Input(fault)) if is_published => {
                warnings.push(format!("{}, so this row is left out", fault.message));
            }
            result => result?,
        }
    }
    Ok((solution, warnings))
}
