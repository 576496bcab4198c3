//! A period and a room for each exam, and the two formats that they are written in.

use std::io::{self, Write};

use rustc_hash::FxHashMap;
use slotsat_compile::formats::number::whole;
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_compile::formats::workbook::is_workbook;
use slotsat_model::error::Result;

use super::instance::{ExamId, Instance};
use crate::spelling::key;

/// The room is 0 where there are no rooms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Place {
    pub period: usize,
    pub room: usize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Solution {
    pub(super) places: Vec<Option<Place>>,
    /// What its file says that fits no exam, period or room.
    pub(super) defects: Vec<String>,
}

/// Finds exams by name in any spelling, or by number whatever zeros pad it.
pub(super) struct Names(FxHashMap<String, ExamId>);

fn unpadded(name: &str) -> Option<String> {
    name.parse::<u64>().ok().map(|number| number.to_string())
}

impl Names {
    pub fn new(instance: &Instance) -> Self {
        let exams = instance.exams.iter().zip((0..).map(ExamId));
        let numbers = exams.clone().filter_map(|(exam, id)| Some((unpadded(&exam.name)?, id)));
        let keys = exams.clone().map(|(exam, id)| (key(&exam.name).into_owned(), id));
        Self(numbers.chain(keys).chain(exams.map(|(exam, id)| (exam.name.clone(), id))).collect())
    }

    pub fn find(&self, name: &str) -> Option<ExamId> {
        let by_key = || self.0.get(&*key(name));
        self.0.get(name).or_else(by_key).or_else(|| self.0.get(&unpadded(&key(name))?)).copied()
    }
}

/// An exam and its period.
fn entry(text: &str) -> Option<(&str, usize)> {
    let (name, period) = text.rsplit_once(char::is_whitespace)?;
    Some((name.trim(), whole(period)?))
}

/// Whether a text is what some solvers print after a timetable, such as `Cost:120` or `120(1.5)`,
/// and no entry that has gone wrong.
fn is_remark(text: &str, names: &Names) -> bool {
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let costs = text.strip_suffix(')').and_then(|rest| rest.split_once('('));
    let mut starts = text.match_indices([':', '(', ' ', '\t']).map(|(end, _)| &text[..end]);
    costs.is_some_and(|(total, mean)| is_number(total) && is_number(mean))
        || text.contains([':', '(']) && !starts.any(|start| names.find(start).is_some())
}

impl Solution {
    pub(super) fn of(places: Vec<Option<Place>>) -> Self {
        Self { places, defects: Vec::new() }
    }

    fn place(&mut self, instance: &Instance, names: &Names, name: &str, place: Place) {
        let defect = match names.find(name).map(|exam| &mut self.places[exam.index()]) {
            None => "is not in the instance".into(),
            Some(_) if place.period >= instance.periods.len() => {
                format!("is in period {}, which does not exist", place.period)
            }
            Some(_) if place.room >= instance.rooms.len().max(1) => {
                format!("is in room {}, which does not exist", place.room)
            }
            Some(known) if known.is_some_and(|known| known != place) => "is in two periods".into(),
            Some(known) => return *known = Some(place),
        };
        self.defects.push(format!("exam {} {defect}", excerpt(name)));
    }
}

pub(super) fn read(instance: &Instance, source: &Source) -> Result<Solution> {
    if is_workbook(&source.text) {
        return Err(source
            .fault("a timetable cannot be read from a workbook")
            .help("give the text file that `slotsat solve` wrote"));
    }
    let mut solution = Solution::of(vec![None; instance.exams.len()]);
    let names = Names::new(instance);
    let fault = |text: &str, expected: &str| {
        source.fault_on(text, format!("expected {expected}, but found `{}`", excerpt(text)))
    };
    let is_filler = |c: char| c.is_whitespace() || ",;\"".contains(c);
    let lines = source.text.lines().map(str::trim).filter(|line| !line.chars().all(is_filler));
    for (index, line) in lines.enumerate() {
        if !instance.rooms.is_empty() {
            let words = line.split(is_filler).filter(|word| !word.is_empty());
            let [Some(period), Some(room)] = words.map(whole).collect::<Vec<_>>()[..] else {
                return Err(fault(line, "a period, a comma and a room"));
            };
            solution.place(instance, &names, &index.to_string(), Place { period, room });
            continue;
        }
        // Some solvers put all entries on one line, and their cost and time after it.
        let is_whole = entry(line).is_some_and(|entry| names.find(entry.0).is_some());
        for text in
            line.split(|c| c == ';' && !is_whole).map(str::trim).filter(|text| !text.is_empty())
        {
            match entry(text).filter(|entry| is_whole || !entry.0.ends_with(':')) {
                Some((name, period)) => {
                    solution.place(instance, &names, name, Place { period, room: 0 });
                }
                None if names.find(text).is_some() => {
                    solution.defects.push(format!("exam {text} is listed with no period"));
                }
                None if index > 0 && is_remark(text, &names) => {}
                None => return Err(fault(text, "an exam and its period")),
            }
        }
    }
    Ok(solution)
}

pub(super) fn write(
    instance: &Instance,
    solution: &Solution,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (exam, Place { period, room }) in
        instance.exams.iter().zip(solution.places.iter().flatten())
    {
        if instance.rooms.is_empty() {
            writeln!(out, "{} {period}", exam.name)
        } else {
            writeln!(out, "{period}, {room}")
        }?;
    }
    Ok(())
}
