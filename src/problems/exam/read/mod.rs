//! Reads exams in any of their formats, which the content tells apart.

mod enrolments;
mod itc2007;
mod rules;
mod table;

use std::str::FromStr;

use rustc_hash::FxHashMap;

use super::instance::{Exam, ExamId, Instance, MOST_EXAMS, MOST_PAIRS, Student};
use crate::error::Result;
use crate::formats::source::{Source, excerpt};
use crate::frontend::Variant;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Itc2007,
    Bellio,
    Toronto,
    Nottingham,
    Table,
}

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn layout(text: &str) -> Option<Layout> {
    let (first, mut head) = (lines(text).next()?, lines(text).take(20));
    let numbers = |line: &str| line.split_whitespace().all(is_number);
    let is_enrolment = |line: &str| line.strip_prefix('s').is_some_and(numbers);
    if first.starts_with("[Exams") {
        Some(Layout::Itc2007)
    } else if numbers(first)
        && first.split_whitespace().count() == 3
        && lines(text).any(is_enrolment)
    {
        Some(Layout::Bellio)
    } else if head.clone().all(|line| numbers(line) && !line.ends_with(" 0") && line != "0") {
        Some(Layout::Toronto)
    } else if head
        .clone()
        .all(|line| line.split_whitespace().map(str::len).eq([10, 8]) && !line.contains([',', ';']))
    {
        Some(Layout::Nottingham)
    } else {
        head.any(|line| table::heading(line).is_some()).then_some(Layout::Table)
    }
}

pub(super) fn recognises(text: &str) -> bool {
    layout(text).is_some()
}

pub(super) fn instance(source: &Source, variant: &Variant) -> Result<Instance> {
    let layout = layout(&source.text).unwrap_or_else(|| {
        if lines(&source.text).take(1).any(|line| line.split_whitespace().all(is_number)) {
            Layout::Toronto
        } else {
            Layout::Table
        }
    });
    let (mut roll, companion) = (Roll::default(), variant.companion.as_ref());
    let mut stated = None;
    match layout {
        Layout::Itc2007 => {
            variant.refuse("ITC 2007")?;
            return itc2007::read(source);
        }
        Layout::Bellio => stated = Some(enrolments::bellio(source, &mut roll)?),
        Layout::Toronto => enrolments::toronto(source, companion, &mut roll)?,
        Layout::Nottingham => enrolments::nottingham(source, companion, &mut roll)?,
        Layout::Table => table::read(source, &mut roll)?,
    }
    let mut instance = roll.finish(source)?;
    rules::apply(source, &variant.options()?, stated, layout == Layout::Nottingham, &mut instance)?;
    Ok(instance)
}

/// A whole number up to `most`, from a slice of the source's text.
fn number<T: FromStr + PartialOrd + std::fmt::Display + Copy>(
    source: &Source,
    word: &str,
    most: T,
) -> Result<T> {
    let fault = || {
        source.fault_on(
            word,
            format!("expected a whole number up to {most}, but found `{}`", excerpt(word)),
        )
    };
    word.parse().ok().filter(|number| *number <= most).ok_or_else(fault)
}

/// The `N` fields of a line.
fn fields<'a, const N: usize>(
    source: &Source,
    line: &'a str,
    words: impl Iterator<Item = &'a str>,
    expected: &str,
) -> Result<[&'a str; N]> {
    let fault =
        |_| source.fault_on(line, format!("expected {expected}, but found `{}`", excerpt(line)));
    words.collect::<Vec<_>>().try_into().map_err(fault)
}

/// Exams and students as they are met.
#[derive(Default)]
struct Roll {
    instance: Instance,
    exams: FxHashMap<String, ExamId>,
    students: FxHashMap<String, usize>,
    /// The size that a list of exams gives for each.
    announced: Vec<u64>,
}

impl Roll {
    /// The exam with this key, which is added under `name` if it is new.
    fn exam(&mut self, key: &str, name: &str) -> ExamId {
        if let Some(&known) = self.exams.get(key) {
            return known;
        }
        self.exams.insert(key.into(), ExamId::at(self.instance.exams.len()));
        self.instance.exams.push(Exam { name: name.into(), ..Exam::default() });
        ExamId::at(self.instance.exams.len() - 1)
    }

    fn enrol(&mut self, student: &str, exam: ExamId) {
        let students = &mut self.instance.students;
        let index = *self.students.entry(student.into()).or_insert(students.len());
        if index == students.len() {
            students.push(Student { name: student.into(), exams: Vec::new() });
        }
        students[index].exams.push(exam);
    }

    fn finish(self, source: &Source) -> Result<Instance> {
        let (mut instance, mut pairs) = (self.instance, 0);
        for student in &mut instance.students {
            student.exams.sort_unstable();
            student.exams.dedup();
            pairs += student.exams.len().pow(2) / 2;
            for exam in &student.exams {
                instance.exams[exam.index()].size += 1;
            }
        }
        if instance.exams.is_empty() {
            return Err(source.fault("there are no exams"));
        } else if instance.exams.len() > MOST_EXAMS || pairs > MOST_PAIRS {
            return Err(source.fault(format!("the limits are {MOST_EXAMS} exams, and {MOST_PAIRS} pairs of one student's exams in all")));
        }
        if let Some((exam, size)) =
            instance.exams.iter().zip(self.announced).find(|(exam, size)| exam.size != *size)
        {
            instance.warnings.push(format!(
                "exam {} is listed with {size} students, but has {}",
                exam.name, exam.size
            ));
        }
        instance.headcount = instance.headcount.max(instance.students.len());
        Ok(instance)
    }
}
