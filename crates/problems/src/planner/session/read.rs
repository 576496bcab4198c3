//! The sheets of enrolments, exams, sessions, rooms and rules.

use std::collections::BTreeSet;

use slotsat_compile::formats::number::whole;
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_frontend::report::dates::{self, Date};
use slotsat_frontend::sheet::{Book, Column, Listing, Row, is_called};
use slotsat_model::error::Result;
use slotsat_model::ids::ById;

use super::super::cells::{self, LIMIT, RULE, Roster, WEIGHT, Weight, items, key};
use super::{
    CLASHES, Exam, ExamId, IN_A_ROW, Instance, RULES, Room, RoomId, Slot, SlotId, Student,
};

const STUDENT: Column =
    "Student ID|Student No|Student Number|Candidate No|Candidate Number|Student|Candidate";
const EXAM: Column = "Exam code|Module code|Course code|Paper code|Exam|Module|Course|Paper";
const STATUS: Column = "Status";
const EXTRA: Column = "Extra time|Extra time %|Extra minutes";
const DURATION: Column = "Minutes|Duration|Length";
const NEEDS: Column = "Needs|Requires";
const DATE: Column = "Date|Day";
const START: Column = "Start|Start time|Time|From";
const END: Column = "End|End time|To|Until";
const CLOSED: Column = "Closed|Closed on|Not available";
const ROOM: Column = "Room|Venue|Name";
const SEATS: Column = "Seats|Capacity";
const FEATURES: Column = "Features|Has|Equipment";
const SHARED: Column = "Shared";
/// Names and titles are for people to read.
const LABELS: Column =
    "Name|Student name|First name|Surname|Title|Module title|Course title|Exam title";

pub(super) const SESSIONS_NAME: Column = "Sessions|Sittings";
pub(super) const ENROLMENTS: [Column; 5] = [STUDENT, EXAM, STATUS, EXTRA, LABELS];
const EXAMS: [Column; 4] = [EXAM, DURATION, NEEDS, LABELS];
const SESSIONS: [Column; 5] = [DATE, START, DURATION, END, CLOSED];
const ROOMS: [Column; 5] = [ROOM, SEATS, FEATURES, SHARED, CLOSED];
const STATED: [Column; 3] = [RULE, LIMIT, WEIGHT];

const SITTING: &str = "registered|enrolled|active|confirmed|resit|repeat|yes";
const GONE: &str = "withdrawn|dropped|cancelled|canceled|deferred|inactive|exempt|no";
const DAY_MINUTES: u32 = 24 * 60;
const MOST_SLOTS: usize = 1000;
const MOST_EXAMS_EACH: usize = 200;

/// A date as ISO 8601 has it, or else the ones that it is with the day first and with the month first.
pub(super) fn readings(text: &str) -> [Option<Date>; 2] {
    let text = text.rsplit(' ').next().unwrap_or(text);
    let numbers: Option<Vec<u32>> = text.split(['/', '.', '-']).map(|it| it.parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[first, second, year @ 1970..=9000]) => [
            Date::new(year, second, first),
            Date::new(year, first, second).filter(|_| !text.contains('.')),
        ],
        _ => [text.parse().ok(); 2],
    }
}

/// The date of one of the sessions, which must be the only one that the text can mean.
pub(super) fn session_date(text: &str, slots: &[Slot]) -> Option<Date> {
    let held =
        readings(text).into_iter().flatten().filter(|&date| slots.iter().any(|it| it.date == date));
    let mut dates = held.collect::<BTreeSet<Date>>();
    dates.pop_first().filter(|_| dates.is_empty())
}

/// Minutes, or hours and minutes as in `1:30`. Few minutes are more likely hours, and so are refused.
fn duration(row: Row) -> Result<Option<u32>> {
    let in_hours = row.listing.heading(DURATION).is_some_and(|it| it.to_lowercase().contains("(h"));
    let read = |text: &str| {
        let minutes = if text.contains([':', 'H']) {
            dates::minutes(text)?
        } else if in_hours {
            text.parse::<f64>().ok().map(|hours| 60.0 * hours).filter(|it| it.fract() == 0.0)?
                as u32
        } else {
            whole(text.trim_end_matches("min").trim())?
        };
        (10..=DAY_MINUTES).contains(&minutes).then_some(minutes)
    };
    row.parsed(DURATION, "a number of minutes from 10 on", read)
}

/// The minutes that this row's student has for an exam of so many.
fn extended(row: Row, minutes: u32) -> Result<u32> {
    let heading = row.listing.heading(EXTRA).unwrap_or_default().to_lowercase();
    let read = |text: &str| {
        let (number, unit) = text.split_at(text.find(['%', 'm']).unwrap_or(text.len()));
        let number: f64 =
            if is_called(text, "no|none|") { 0.0 } else { number.trim().parse().ok()? };
        let more = match unit {
            "%" => number / 100.0 * f64::from(minutes),
            "min" | "mins" | "minutes" => number,
            // A cell that shows 25% holds 0.25.
            "" if number <= 1.0 => number * f64::from(minutes),
            "" if heading.contains('%') => number / 100.0 * f64::from(minutes),
            "" if heading.contains("min") => number,
            _ => return None,
        };
        (0.0..=f64::from(DAY_MINUTES))
            .contains(&more)
            .then(|| minutes + (more - 1e-9).ceil() as u32)
    };
    Ok(row.parsed(EXTRA, "an extra time such as 25% or 15 min", read)?.unwrap_or(minutes))
}

fn slots(listing: Listing) -> Result<ById<SlotId, Slot>> {
    let rows = listing.rows(&SESSIONS)?;
    let dates =
        rows.iter().map(|row| row.filled(DATE).map(readings)).collect::<Result<Vec<_>>>()?;
    let orders: Vec<usize> =
        (0..2).filter(|&order| dates.iter().all(|it| it[order].is_some())).collect();
    let mut slots = Vec::new();
    for (&row, own) in rows.iter().zip(&dates) {
        let date = match *orders {
            [order] => own[order],
            _ => own[0].filter(|_| own[0] == own[1]),
        };
        let unclear = || {
            row.fault(DATE, format!("`{}` is no date, or could be two", excerpt(row.text(DATE))))
                .help("write it as in 2027-01-11")
        };
        let (date, time) = (date.ok_or_else(unclear)?, |column| {
            row.parsed(column, "a time such as 09:00", dates::minutes)
        });
        let start = row.filled(START).and(time(START))?.unwrap_or(0);
        let minutes = match (duration(row)?, time(END)?) {
            (Some(minutes), end)
                if end.is_none_or(|end| end == start + minutes)
                    && start + minutes <= DAY_MINUTES =>
            {
                minutes
            }
            (None, Some(end)) if start < end => end - start,
            _ => {
                return Err(row.fault(
                    DURATION,
                    "a session needs its minutes or an end on its day, and the two must agree",
                ));
            }
        };
        slots.push((
            Slot {
                date,
                start,
                minutes,
                until: DAY_MINUTES,
                is_closed: row.flag(CLOSED)? == Some(true),
            },
            row,
        ));
    }
    slots.sort_by_key(|(slot, _)| (slot.date, slot.start));
    for next in 1..slots.len() {
        let (date, start, row) = (slots[next].0.date, slots[next].0.start, slots[next].1);
        let last = &mut slots[next - 1].0;
        if last.date == date && last.start + last.minutes > start {
            return Err(row.fault(
                START,
                format!("this session begins before that of {} has ended", last.name()),
            ));
        } else if last.date == date {
            last.until = start;
        }
    }
    if !(1..=MOST_SLOTS).contains(&slots.len()) {
        return Err(listing.fault(format!("there must be 1 to {MOST_SLOTS} sessions")));
    }
    Ok(slots.into_iter().map(|slot| slot.0).collect())
}

fn rooms(rows: &[Row], slots: &[Slot]) -> Result<ById<RoomId, Room>> {
    let mut names = Roster::new("room", []);
    let room = |&row: &Row| {
        names.declare(row, ROOM)?;
        let dates =
            |text| items(text, &[';', ',']).into_iter().map(|it| session_date(it, slots)).collect();
        Ok(Room {
            name: row.text(ROOM).into(),
            seats: row.filled(SEATS).and(row.number(SEATS, 1..=1_000_000))?.unwrap_or(0),
            is_shared: row.flag(SHARED)? != Some(false),
            closed: row
                .parsed(CLOSED, "a list of dates on which there are sessions", dates)?
                .unwrap_or_default(),
        })
    };
    rows.iter().map(room).collect()
}

/// The rooms that have all that the row needs. Without a column of features, the words of a room's
/// name are its features.
fn suitable(row: Row, rooms: &[Row]) -> Result<Vec<RoomId>> {
    let has = |room: &Row, need: &str| match room.listing.heading(FEATURES) {
        Some(_) => {
            items(room.text(FEATURES), &[';', ',']).into_iter().any(|it| key(it) == key(need))
        }
        None => format!(" {} ", key(room.text(ROOM))).contains(&format!(" {} ", key(need))),
    };
    let needs = items(row.text(NEEDS), &[';', ',']);
    let found: Vec<RoomId> = (0..)
        .map(RoomId)
        .zip(rooms)
        .filter(|it| needs.iter().all(|need| has(it.1, need)))
        .map(|it| it.0)
        .collect();
    if found.is_empty() && !needs.is_empty() {
        return Err(row
            .fault(NEEDS, format!("no room has `{}`", excerpt(row.text(NEEDS))))
            .help("list it under `Features` on the sheet `Rooms`"));
    }
    Ok(found)
}

fn rules(listing: Option<Listing>, instance: &mut Instance) -> Result<()> {
    let mut is_stated = [false; RULES.len()];
    for row in listing.map(|it| it.rows(&STATED)).transpose()?.into_iter().flatten() {
        let rule = cells::rule(row, &RULES.map(|it| it.0))?;
        if std::mem::replace(&mut is_stated[rule], true) {
            return Err(row.fault(RULE, "this rule is listed twice"));
        }
        let range = if [CLASHES, IN_A_ROW].contains(&rule) { 0..=0 } else { 1..=1000 };
        instance.rules[rule] =
            (row.number(LIMIT, range)?.unwrap_or(RULES[rule].1), Weight::of(row)?);
    }
    let usual = RULES.iter().zip(is_stated).filter(|it| !it.1);
    let usual: Vec<String> = usual
        .map(|((name, limit, weight), _)| {
            format!("{} {limit} ({})", name.to_lowercase(), weight.text())
        })
        .collect();
    instance.remarks.extend((!usual.is_empty()).then(|| ("usual_rules", usual.join(", "))));
    Ok(())
}

pub(super) fn instance(source: &Source) -> Result<Instance> {
    let book = Book::new(source);
    let (enrolments, sessions) = (
        book.main("Enrolments|Enrollments|Entries", &ENROLMENTS[..2])?,
        book.main(SESSIONS_NAME, &SESSIONS[..2])?,
    );
    let (exams, halls) = (
        book.named("Exams|Modules|Papers", &EXAMS[..1])?,
        book.named("Rooms|Venues", &ROOMS[..2])?,
    );
    let (stated, slots) = (book.named("Rules", &STATED)?, slots(sessions)?);
    let warnings = book.unread(&[
        (Some(enrolments), &ENROLMENTS),
        (Some(sessions), &SESSIONS),
        (exams, &EXAMS),
        (halls, &ROOMS),
        (stated, &STATED),
    ]);
    let hall_rows = halls.map(|it| it.rows(&ROOMS)).transpose()?.unwrap_or_default();
    let mut instance = Instance {
        exams: ById::default(),
        students: ById::default(),
        rooms: rooms(&hall_rows, &slots)?,
        slots,
        rules: RULES.map(|it| (it.1, it.2)),
        warnings,
        remarks: Vec::new(),
    };
    let (mut codes, mut has_needs) = (Roster::new("exam", []), false);
    for row in exams.map(|it| it.rows(&EXAMS[..3])).transpose()?.into_iter().flatten() {
        codes.declare(row, EXAM)?;
        let minutes = if row.listing.heading(DURATION).is_some() {
            row.filled(DURATION).and(duration(row))?
        } else {
            None
        };
        let (minutes, rooms) = (minutes.unwrap_or(0), suitable(row, &hall_rows)?);
        instance.exams.push(Exam {
            name: row.text(EXAM).into(),
            size: 0,
            minutes,
            longest: minutes,
            rooms,
        });
        has_needs |= !row.text(NEEDS).is_empty();
    }
    if has_needs && halls.is_some_and(|it| it.heading(FEATURES).is_none()) {
        instance.remarks.push(("features", "the words in each room's name".into()));
    }
    enrol(enrolments, (codes, exams.is_some()), &mut instance)?;
    rules(stated, &mut instance).map(|()| instance)
}

fn enrol(
    listing: Listing,
    (mut codes, are_listed): (Roster, bool),
    instance: &mut Instance,
) -> Result<()> {
    let (mut people, mut gone) = (Roster::new("student", []), 0);
    for row in listing.rows(&ENROLMENTS[..4])? {
        let (student, code) = (row.filled(STUDENT)?, row.filled(EXAM)?);
        let sits = |text| {
            [(SITTING, true), (GONE, false)]
                .into_iter()
                .find_map(|it| is_called(text, it.0).then_some(it.1))
        };
        if row.parsed(STATUS, "a status such as Registered or Withdrawn", sits)? == Some(false) {
            gone += 1;
            continue;
        } else if !are_listed && code.contains([',', ';']) {
            return Err(row
                .fault(EXAM, "this could be one exam or several")
                .help("give each a row, or list all on a sheet `Exams`"));
        }
        let exam =
            ExamId::at(if are_listed { codes.find(code, row, EXAM)? } else { codes.meet(code) });
        if exam.index() == instance.exams.len() {
            instance.exams.push(Exam {
                name: code.into(),
                size: 0,
                minutes: 0,
                longest: 0,
                rooms: instance.rooms.ids().collect(),
            });
        }
        let person = people.meet(student);
        if person == instance.students.len() {
            instance.students.push(Student { name: student.into(), exams: Vec::new() });
        }
        let (own, entry) = (&mut (*instance.students)[person].exams, &mut instance.exams[exam]);
        entry.longest = entry.longest.max(extended(row, entry.minutes)?);
        if let Err(at) = own.binary_search(&exam) {
            own.insert(at, exam);
            entry.size += 1;
        }
        if own.len() > MOST_EXAMS_EACH {
            return Err(
                row.fault(STUDENT, format!("this student has more than {MOST_EXAMS_EACH} exams"))
            );
        }
    }
    if instance.students.is_empty() {
        return Err(listing.fault("nobody sits an exam"));
    }
    instance
        .remarks
        .extend((gone > 0).then(|| ("left_out", format!("{gone} withdrawn enrolments"))));
    let empty = instance.exams.iter().filter(|exam| exam.size == 0);
    instance
        .warnings
        .extend(empty.map(|exam| format!("nobody sits {}, so it is left out", exam.name)));
    let kept: Vec<ExamId> =
        instance.exams.entries().filter(|it| it.1.size > 0).map(|it| it.0).collect();
    for exam in instance.students.iter_mut().flat_map(|student| &mut student.exams) {
        *exam = ExamId::at(kept.partition_point(|it| it < exam));
    }
    instance.exams.retain(|exam| exam.size > 0);
    instance
        .warnings
        .extend(crate::spelling::lookalikes("students", people.names.iter().map(String::as_str)));
    Ok(())
}
