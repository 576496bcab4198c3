//! Reads exams in any of their formats, which the content tells apart.

mod enrolments;
mod itc2007;
mod numbers;
mod rules;
mod rules_file;
mod table;
#[cfg(test)]
mod tests;

use std::str::FromStr;

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_compile::formats::number::whole;
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_frontend::Variant;
use slotsat_model::error::Result;

use super::instance::{Exam, ExamId, Instance, MOST_EXAMS, MOST_PAIRS, Student};
use super::options::Options;
use crate::spelling::is_digits;
use numbers::Lookalike;
use rules_file::File;
use table::{Columns, Request};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    Itc2007,
    Bellio,
    Toronto,
    Nottingham,
    /// The enrolments of Bellio's format, without what comes before them.
    Pairs,
    Table,
}

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn is_numbers(line: &str) -> bool {
    line.split_whitespace().all(is_digits)
}

fn layout(text: &str) -> Option<Layout> {
    let (first, head) = (lines(text).next()?, lines(text).take(20));
    let is_enrolment = |line: &str| line.strip_prefix('s').is_some_and(is_numbers);
    let is_pair = |line: &str| is_enrolment(line) && line.split_whitespace().count() == 2;
    let student = |line| str::split_whitespace(line).next();
    let is_clause = |line: &str| line.ends_with(" 0") || line == "0";
    // A list of sizes is taken for Toronto's, whose reader refuses it by name. A size may be 0.
    let is_sizes =
        head.clone().all(|line| is_numbers(line) && line.split_whitespace().count() == 2)
            && head.clone().any(|line| !is_clause(line));
    if first.starts_with("[Exams") {
        Some(Layout::Itc2007)
    } else if is_numbers(first)
        && first.split_whitespace().count() == 3
        && lines(text).any(is_enrolment)
    {
        Some(Layout::Bellio)
    } else if head.clone().all(|line| is_numbers(line) && !is_clause(line)) || is_sizes {
        Some(Layout::Toronto)
    } else if table::is_table(text) {
        Some(Layout::Table)
    } else if head
        .clone()
        .all(|line| line.split_whitespace().map(str::len).eq([10, 8]) && !line.contains([',', ';']))
    {
        Some(Layout::Nottingham)
    } else if head.clone().all(|line| is_pair(line) && student(line) != Some("s")) {
        let mut students = FxHashSet::default();
        lines(text).any(|line| !students.insert(student(line))).then_some(Layout::Pairs)
    } else {
        None
    }
}

pub(super) fn recognises(text: &str) -> bool {
    layout(text).is_some()
}

/// What flags and the rules file say about a table. A flag beats the file.
fn request(options: &Options, file: &File, stored: bool) -> Request {
    let columns = |flag: &Option<String>, key: &Option<rules_file::Words>| {
        flag.clone().map(|flag| vec![flag]).or_else(|| Some(key.as_ref()?.0.clone())).map(Columns)
    };
    Request {
        student: columns(&options.student_column, &file.student_column),
        exam: columns(&options.exam_column, &file.exam_column),
        sheets: columns(&options.sheet, &file.sheet).map(|named| named.0).unwrap_or_default(),
        list_separator: options.list_separator.clone().or(file.list_separator.clone()),
        stored,
    }
}

pub(super) fn instance(source: &Source, variant: &Variant) -> Result<Instance> {
    let found = layout(&source.text);
    if found == Some(Layout::Itc2007) {
        variant.refuse("ITC 2007")?;
        return itc2007::read(source);
    }
    let (options, none): (Options, _) = (variant.options()?, Source::new("", ""));
    let rules = options.rules_text.as_ref().unwrap_or(&none);
    let file = File::read(rules)?;
    let request = request(&options, &file, variant.stored);
    let layout = match found {
        Some(Layout::Bellio) if !request.is_empty() => {
            return Err(source
                .fault("columns or a sheet are named, but this file is no table")
                .help("leave out --student-column, --exam-column, --sheet and --list-separator"));
        }
        _ if !request.is_empty() => Layout::Table,
        Some(found) => found,
        None if lines(&source.text).take(1).any(is_numbers) => Layout::Toronto,
        None => Layout::Table,
    };
    let (mut roll, companion) = (Roll::default(), variant.companion.as_ref());
    let mut stated = None;
    match layout {
        Layout::Bellio => stated = Some(enrolments::bellio(source, &mut roll)?),
        Layout::Toronto => {
            if companion.is_none() && !variant.stored {
                refuse_lookalike(source)?;
            }
            enrolments::toronto(source, companion, &mut roll)?;
        }
        Layout::Nottingham => enrolments::nottingham(source, companion, &mut roll)?,
        Layout::Pairs => enrolments::pairs(source, companion, &mut roll)?,
        Layout::Table | Layout::Itc2007 => table::read(source, &request, &mut roll)?,
    }
    let mut instance = roll.finish(source)?;
    let is_nottingham = found == Some(Layout::Nottingham);
    rules::apply((source, stated), &options, (rules, file), is_nottingham, &mut instance)?;
    Ok(instance)
}

fn refuse_lookalike(source: &Source) -> Result<()> {
    let toronto =
        "if each line is one student's exams, name the file .stu and put its .crs beside it";
    let extension = source.extension();
    match numbers::lookalike(&source.text, extension.as_deref() == Some("stu")) {
        _ if extension.as_deref() == Some("crs") => Ok(()),
        Some(Lookalike::Sizes) => Err(source.fault(table::SIZES).help(format!(
            "give the file that says who sits what; if each line here is a student and an exam, give \
             --student-column 1 --exam-column 2; {toronto}"
        ))),
        Some(Lookalike::Students) => Err(source
            .fault("the first number of each line could be a student or an exam")
            .help(format!("if it is a student, give --student-column 1 --exam-column 2..; {toronto}"))),
        None => Ok(()),
    }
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
    // `1e2` is more likely two numbers run together than a hundred, which programs print as `1e+02`.
    let is_plain =
        !word.contains(['e', 'E']) || word.get(1..).is_some_and(|rest| rest.contains('+'));
    whole(word).filter(|number| is_plain && *number <= most).ok_or_else(fault)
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
        self.enrol_as(student, student, exam);
    }

    /// Enrols the student with this key, who is added under `name` if new.
    fn enrol_as(&mut self, key: &str, name: &str, exam: ExamId) {
        let students = &mut self.instance.students;
        let index = *self.students.entry(key.into()).or_insert(students.len());
        if index == students.len() {
            students.push(Student { name: name.into(), exams: Vec::new() });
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
