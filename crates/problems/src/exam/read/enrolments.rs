//! The formats that only say who sits what: Toronto, Bellio and Nottingham.

use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_model::error::Result;

use super::super::instance::{ExamId, MOST_EXAMS, MOST_PERIODS};
use super::{Roll, fields, lines, number};
use crate::spelling::is_digits;

/// An exam by its number, whatever zeros pad it. With `listed`, it must be known.
fn numbered(source: &Source, word: &str, listed: bool, roll: &mut Roll) -> Result<ExamId> {
    let key = number(source, word, u32::MAX)?.to_string();
    if listed && !roll.exams.contains_key(&key) {
        return Err(source.fault_on(word, format!("exam {word} is not in the list of exams")));
    }
    Ok(roll.exam(&key, word))
}

fn list_exam(source: &Source, line: &str, roll: &mut Roll) -> Result<()> {
    let [exam, size] = fields(source, line, line.split_whitespace(), "an exam and its enrolment")?;
    if numbered(source, exam, false, roll)?.index() < roll.announced.len() {
        return Err(source.fault_on(exam, format!("exam {exam} is listed twice")));
    }
    roll.announced.push(number(source, size, u64::MAX)?);
    Ok(())
}

pub(super) fn toronto(source: &Source, courses: Option<&Source>, roll: &mut Roll) -> Result<()> {
    if std::path::Path::new(&source.name)
        .extension()
        .is_some_and(|found| found.eq_ignore_ascii_case("crs"))
    {
        return Err(source
            .fault("this file only lists the exams")
            .help("give the .stu file; this one is read from beside it"));
    }
    if let Some(courses) = courses {
        lines(&courses.text).try_for_each(|line| list_exam(courses, line, roll))?;
    }
    for (index, line) in source.text.lines().enumerate() {
        for word in line.split_whitespace() {
            let exam = numbered(source, word, courses.is_some(), roll)?;
            roll.enrol(&(index + 1).to_string(), exam);
        }
    }
    Ok(())
}

/// Returns the number of periods.
pub(super) fn bellio(source: &Source, roll: &mut Roll) -> Result<usize> {
    let mut lines = lines(&source.text);
    let header = lines.next().unwrap_or(&source.text);
    let [exams, students, periods] =
        fields(source, header, header.split_whitespace(), "exams, students and periods")?;
    roll.instance.headcount = number(source, students, usize::MAX)?;
    lines
        .by_ref()
        .take(number(source, exams, MOST_EXAMS)?)
        .try_for_each(|line| list_exam(source, line, roll))?;
    let expected = format!("a student such as s1, since the header counts {exams} exams");
    lines.try_for_each(|line| enrol(source, line, &expected, true, roll))?;
    number(source, periods, MOST_PERIODS)
}

/// A line such as `s1 0001`.
fn enrol(source: &Source, line: &str, expected: &str, listed: bool, roll: &mut Roll) -> Result<()> {
    let [student, exam] = fields(source, line, line.split_whitespace(), "a student and an exam")?;
    if !student.strip_prefix('s').is_some_and(is_digits) {
        return Err(source.fault_on(line, format!("expected {expected}")));
    }
    let exam = numbered(source, exam, listed, roll)?;
    roll.enrol(student, exam);
    Ok(())
}

pub(super) fn pairs(source: &Source, courses: Option<&Source>, roll: &mut Roll) -> Result<()> {
    if let Some(courses) = courses {
        lines(&courses.text).try_for_each(|line| list_exam(courses, line, roll))?;
    }
    lines(&source.text)
        .try_for_each(|line| enrol(source, line, "a student such as s1", courses.is_some(), roll))
}

pub(super) fn nottingham(source: &Source, exams: Option<&Source>, roll: &mut Roll) -> Result<()> {
    for code in exams
        .iter()
        .flat_map(|exams| lines(&exams.text))
        .filter_map(|line| line.split_whitespace().next())
    {
        roll.exam(code, code);
    }
    for line in lines(&source.text) {
        let [student, code] =
            fields(source, line, line.split_whitespace(), "a student and an exam")?;
        if exams.is_some() && !roll.exams.contains_key(code) {
            return Err(
                source.fault_on(code, format!("exam {} is not in the file `exams`", excerpt(code)))
            );
        }
        let exam = roll.exam(code, code);
        roll.enrol(student, exam);
    }
    Ok(())
}
