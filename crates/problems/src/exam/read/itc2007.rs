//! The format of the International Timetabling Competition 2007, track 1.

use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_model::error::Result;

use super::super::instance::{
    ExamId, Instance, MOST_PERIODS, MOST_ROOMS, MOST_WEIGHT, Measure, Order, Period, Relation,
    Room, Weightings,
};
use super::{Roll, fields, lines, number};
use crate::spelling::is_digits;

const SECTIONS: [&str; 6] = [
    "Exams",
    "Periods",
    "Rooms",
    "PeriodHardConstraints",
    "RoomHardConstraints",
    "InstitutionalWeightings",
];

/// The fields of a line. Commas at its end are padding.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.trim_end_matches(|c: char| c == ',' || c.is_whitespace()).split(',').map(str::trim)
}

/// The day, month and year of a date such as `01:06:2026`.
fn date_parts(date: &str) -> Option<[u32; 3]> {
    let parts = date.split(':').map(|part| part.parse().ok().filter(|_| is_digits(part)));
    parts.collect::<Option<Vec<_>>>()?.try_into().ok()
}

/// The lines of each section, with the counts in their headings checked.
fn sections(source: &Source) -> Result<[Vec<&str>; 6]> {
    let (mut sections, mut headings, mut current) = (SECTIONS.map(|_| Vec::new()), [None; 6], 0);
    for line in lines(&source.text) {
        let Some(heading) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
            sections[current].push(line);
            continue;
        };
        let name = heading.split(':').next().unwrap_or_default().trim();
        let known = SECTIONS
            .iter()
            .position(|&known| known == name)
            .filter(|&index| headings[index].is_none());
        current = known.ok_or_else(|| {
            source.fault_on(line, format!("the section `{}` is unknown or repeated", excerpt(name)))
        })?;
        headings[current] = Some(heading);
    }
    for ((name, heading), lines) in SECTIONS.iter().zip(headings).zip(&sections) {
        let heading =
            heading.ok_or_else(|| source.fault(format!("the section [{name}] is missing")))?;
        if let Some((_, count)) = heading.split_once(':')
            && number(source, count.trim(), usize::MAX)? != lines.len()
        {
            return Err(source
                .fault_on(heading, format!("[{heading}] is followed by {} lines", lines.len())));
        }
    }
    Ok(sections)
}

pub(super) fn read(source: &Source) -> Result<Instance> {
    let [exams, periods, rooms, orders, exclusive, weights] = sections(source)?;
    if !(1..=MOST_PERIODS).contains(&periods.len()) || !(1..=MOST_ROOMS).contains(&rooms.len()) {
        return Err(source.fault(format!(
            "there must be 1 to {MOST_PERIODS} periods and 1 to {MOST_ROOMS} rooms"
        )));
    }
    let mut roll = Roll::default();
    for (index, line) in exams.iter().enumerate() {
        let (exam, mut words) = (roll.exam(&index.to_string(), &index.to_string()), words(line));
        roll.instance.exams[index].duration =
            number(source, words.next().unwrap_or(line), u32::MAX)?;
        for student in words.filter(|word| !word.is_empty()) {
            roll.enrol(&number(source, student, u64::MAX)?.to_string(), exam);
        }
    }
    let mut instance = roll.finish(source)?;
    let mut dates = Vec::new();
    // Days may have any labels, but a slip among proper dates must not start a day of its own.
    let has_dates = periods.iter().any(|line| words(line).next().and_then(date_parts).is_some());
    for line in periods {
        let [date, time, duration, penalty] =
            fields(source, line, words(line), "a date, time, duration and penalty")?;
        let named = date_parts(date).ok_or(date);
        if has_dates && named.is_err() {
            let message =
                format!("expected a date such as 01:06:2026, but found `{}`", excerpt(date));
            return Err(source.fault_on(date, message));
        }
        let day = dates.iter().position(|&known| known == named).unwrap_or(dates.len());
        dates.extend((day == dates.len()).then_some(named));
        instance.periods.push(Period {
            day,
            label: Some((date.into(), time.into())),
            duration: number(source, duration, u32::MAX)?,
            penalty: number(source, penalty, MOST_WEIGHT)?,
            ..Period::default()
        });
    }
    for line in rooms {
        let [seats, penalty] = fields(source, line, words(line), "seats and a penalty")?;
        let (seats, penalty) =
            (number(source, seats, u32::MAX.into())?, number(source, penalty, MOST_WEIGHT)?);
        instance.rooms.push(Room { seats, penalty });
    }
    let exam = |word: &str| number(source, word, exams.len() - 1).map(ExamId::at);
    let unknown = |word: &str| {
        source.fault_on(word, format!("`{}` is not a rule of this section", excerpt(word)))
    };
    let mut line_of = source.line_counter();
    for line in orders {
        let [first, rule, second] =
            fields(source, line, words(line), "an exam, a rule and an exam")?;
        let order = match rule {
            "AFTER" => Order::After,
            "EXCLUSION" => Order::Apart,
            "EXAM_COINCIDENCE" => Order::Same,
            _ => return Err(unknown(rule)),
        };
        instance.relations.push(Relation {
            first: exam(first)?,
            order,
            second: exam(second)?,
            line: line_of(source.offset_of(line)),
        });
    }
    for line in exclusive {
        match fields(source, line, words(line), "an exam and ROOM_EXCLUSIVE")? {
            [alone, "ROOM_EXCLUSIVE"] => instance.exams[exam(alone)?.index()].exclusive = true,
            [_, rule] => return Err(unknown(rule)),
        }
    }
    instance.measure = Measure::Institution(weightings(source, &weights)?);
    Ok(instance)
}

fn weightings(source: &Source, lines: &[&str]) -> Result<Weightings> {
    let (mut weights, mut seen) = (Weightings::default(), Vec::new());
    for line in lines {
        let name = words(line).next().unwrap_or(line);
        let numbers = words(line)
            .skip(1)
            .map(|word| number(source, word, MOST_WEIGHT))
            .collect::<Result<Vec<_>>>()?;
        match (name, &*numbers) {
            _ if seen.contains(&name) => {
                return Err(source.fault_on(line, format!("{name} is given twice")));
            }
            ("TWOINAROW", &[weight]) => weights.two_in_a_row = weight,
            ("TWOINADAY", &[weight]) => weights.two_in_a_day = weight,
            ("PERIODSPREAD", &[spread]) => weights.spread = spread as usize,
            ("NONMIXEDDURATIONS", &[weight]) => weights.mixed_durations = weight,
            ("FRONTLOAD", &[largest, last, weight]) => {
                (weights.largest, weights.last, weights.front_load) =
                    (largest as usize, last as usize, weight);
            }
            _ => {
                return Err(
                    source.fault_on(line, format!("`{}` is not a weighting", excerpt(line)))
                );
            }
        }
        seen.push(name);
    }
    if seen.len() < 5 {
        return Err(source.fault("[InstitutionalWeightings] needs TWOINAROW, TWOINADAY, PERIODSPREAD, NONMIXEDDURATIONS and FRONTLOAD"));
    }
    Ok(weights)
}
