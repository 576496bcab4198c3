//! A timetable as a table with a row for each lesson, which a planner can edit.

use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_frontend::report::table::{Cell, Table};
use slotsat_frontend::sheet::{Book, Column, Row};
use slotsat_model::error::{Error, Result};
use slotsat_model::ids::ById;

use super::school::{Lesson, LessonId, RoomId, School};
use super::timetable::{Placement, Timetable};
use crate::planner::{Roster, key};

const COLUMNS: [Column; 8] =
    ["lesson", "subject", "class", "teacher", "day", "period", "length", "room"];
const LESSON: Column = COLUMNS[0];
const DAY: Column = COLUMNS[4];
const PERIOD: Column = COLUMNS[5];
const ROOM: Column = COLUMNS[7];

pub(super) fn rooms(school: &School, placement: &Placement) -> String {
    let rooms = placement.room.iter().chain(&placement.real_rooms);
    rooms.map(|&room| &*school.rooms[room].name).collect::<Vec<_>>().join("; ")
}

/// The cells that say what a lesson is, which a timetable cannot change.
fn facts(lesson: &Lesson) -> [(Column, String); 4] {
    let (students, teachers) = (lesson.students.join("; "), lesson.teachers.join("; "));
    [
        (COLUMNS[1], lesson.subject.clone()),
        (COLUMNS[2], students),
        (COLUMNS[3], teachers),
        (COLUMNS[6], lesson.duration.to_string()),
    ]
}

pub(crate) fn of(school: &School, timetable: &Timetable) -> Table {
    let row = |(lesson, placement): (&Lesson, &Placement)| {
        let hours = school.hours.len();
        let [day, period] = placement
            .start
            .map_or(["", ""], |it| [&*school.days[it / hours], &*school.hours[it % hours]]);
        let [subject, class, teacher, _] = facts(lesson).map(|it| Cell::Text(it.1));
        let (length, rooms) =
            (Cell::number(Some(lesson.duration)), Cell::Text(rooms(school, placement)));
        vec![
            Cell::text(&lesson.id),
            subject,
            class,
            teacher,
            Cell::text(day),
            Cell::text(period),
            length,
            rooms,
        ]
    };
    Table::new(&COLUMNS, school.lessons.iter().zip(timetable).map(row))
}

/// Of a timetable that `is_published`, the rows that no longer fit are left out with a warning.
pub(crate) fn read(
    school: &School,
    source: &Source,
    is_published: bool,
) -> Result<(Timetable, Vec<String>)> {
    let book = Book::new(source);
    let ids = Roster::new("lesson", school.lessons.iter().map(|it| &*it.id));
    let days = Roster::new("day", school.days.iter().map(String::as_str));
    let hours = Roster::new("period", school.hours.iter().map(String::as_str));
    let rooms = Roster::new("room", school.rooms.iter().map(|it| &*it.name));
    let (mut timetable, mut warnings) =
        (ById::filled(Placement::default(), school.lessons.len()), Vec::new());
    let mut is_listed = vec![false; school.lessons.len()];
    let mut place = |row: Row| -> Result<()> {
        let lesson = ids.find(row.filled(LESSON)?, row, LESSON)?;
        if std::mem::replace(&mut is_listed[lesson], true) {
            return Err(row.fault(LESSON, "this lesson is listed twice"));
        }
        // A lesson that has got another teacher since it was published can keep its time.
        let mut own = facts(&school.lessons[LessonId::at(lesson)])
            .into_iter()
            .filter(|it| !is_published || it.0 != COLUMNS[3]);
        if let Some((column, fact)) =
            own.find(|(column, fact)| ![String::new(), key(fact)].contains(&key(row.text(column))))
        {
            let fault =
                row.fault(column, format!("the {column} of this lesson is `{}`", excerpt(&fact)));
            return Err(fault.help("only the day, the period and the room can be changed here"));
        } else if row.text(DAY).is_empty() && row.text(PERIOD).is_empty() {
            return Ok(());
        }
        let start = days.find(row.filled(DAY)?, row, DAY)? * hours.names.len()
            + hours.find(row.filled(PERIOD)?, row, PERIOD)?;
        let text = row.text(ROOM);
        let names: Vec<&str> = if rooms.get(text).is_some() {
            vec![text]
        } else {
            text.split(';').map(str::trim).filter(|it| !it.is_empty()).collect()
        };
        let mut real_rooms = names
            .iter()
            .map(|it| rooms.find(it, row, ROOM).map(RoomId::at))
            .collect::<Result<Vec<_>>>()?;
        let room = (!real_rooms.is_empty()).then(|| real_rooms.remove(0));
        real_rooms.sort_unstable();
        timetable[LessonId::at(lesson)] = Placement { start: Some(start), room, real_rooms };
        Ok(())
    };
    for row in book.main("Solution", &[LESSON, DAY, PERIOD])?.rows(&COLUMNS)? {
        match place(row) {
            Err(Error::Input(fault)) if is_published => {
                warnings.push(format!("{}, so this row is left out", fault.message));
            }
            result => result?,
        }
    }
    Ok((timetable, warnings))
}
