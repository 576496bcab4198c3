//! Enrolments as a registrar or a spreadsheet exports them.

use rustc_hash::FxHashMap;

use super::Roll;
use crate::error::Result;
use crate::formats::source::{Source, excerpt};

const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// If this line is a table's heading: its delimiter, and the columns of the student and the exam.
pub(super) fn heading(line: &str) -> Option<(char, [usize; 2])> {
    let delimiter =
        DELIMITERS.into_iter().max_by_key(|&delimiter| line.matches(delimiter).count())?;
    let cells: Vec<String> = cells(line, delimiter).ok()?.iter().map(str::to_lowercase).collect();
    // A column of identifiers beats one of names, and any other that merely mentions the word.
    let column = |subjects: &[&str]| {
        let merit = |cell: &str| {
            let subject = subjects.iter().position(|subject| cell.contains(subject))?;
            let rest =
                cell.replace(subjects[subject], "").replace(|c: char| !c.is_alphanumeric(), "");
            let kinds = ["id", "code", "number", "no", "nr", "", "s", "name", "title"];
            Some((kinds.iter().position(|kind| *kind == rest)?, subject))
        };
        cells
            .iter()
            .enumerate()
            .filter_map(|(index, cell)| Some((merit(cell)?, index)))
            .min()
            .map(|best| best.1)
    };
    Some((
        delimiter,
        [
            column(&["student", "candidate"])?,
            column(&["examination", "exam", "paper", "module", "course"])?,
        ],
    ))
}

fn reader(text: &str, delimiter: char) -> csv::Reader<&[u8]> {
    let mut builder = csv::ReaderBuilder::new();
    builder
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .delimiter(delimiter as u8)
        .from_reader(text.as_bytes())
}

fn cells(line: &str, delimiter: char) -> csv::Result<csv::StringRecord> {
    reader(line, delimiter).records().next().unwrap_or_else(|| Ok(csv::StringRecord::new()))
}

/// A row per enrolment, under a heading that may follow some title rows.
pub(super) fn read(source: &Source, roll: &mut Roll) -> Result<()> {
    let mut head =
        source.text.split_inclusive('\n').filter(|line| !line.trim().is_empty()).take(20);
    let Some((line, (delimiter, columns))) = head.find_map(|line| Some((line, heading(line)?)))
    else {
        return Err(source
            .fault("there is no heading with a column of students and one of exams")
            .help("start the table with the line `student,exam`"));
    };
    let start = source.offset_of(line) + line.len();
    let titles = cells(line, delimiter).unwrap_or_default();
    for record in reader(&source.text[start..], delimiter).records() {
        let record = record.map_err(|cause| source.fault(cause.to_string()))?;
        // Exports that were joined, or printed by pages, repeat the heading.
        if record.iter().all(str::is_empty) || record == titles {
            continue;
        }
        let fault = |message: &str| {
            let row = &source.text[start + record.position().map_or(0, |at| at.byte() as usize)..];
            source.fault_on(row.trim_start(), message)
        };
        let [student, exam] = columns.map(|column| record.get(column).unwrap_or_default());
        if student.is_empty() || exam.is_empty() {
            return Err(fault("this row needs a student and an exam"));
        } else if student.chars().chain(exam.chars()).any(char::is_control) {
            return Err(fault("a name in this row holds a line end or another control character"));
        } else if record.iter().skip(titles.len()).any(|cell| !cell.is_empty()) {
            return Err(fault("this row has more cells than the heading")
                .help("put a name in quotes if it holds the separator"));
        }
        let exam = roll.exam(exam, exam);
        roll.enrol(student, exam);
    }
    let instance = &mut roll.instance;
    instance.warnings.extend(lookalikes("exams", instance.exams.iter().map(|exam| &*exam.name)));
    instance
        .warnings
        .extend(lookalikes("students", instance.students.iter().map(|student| &*student.name)));
    Ok(())
}

/// A warning if two names differ only in case, blanks, full stops or the width of their letters.
fn lookalikes<'a>(kind: &str, names: impl Iterator<Item = &'a str>) -> Option<String> {
    let narrow = |c: char| match c {
        '！'..='～' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        _ => c,
    };
    let mut seen = FxHashMap::default();
    let mut pairs = names.filter_map(|name| {
        let plain = name.chars().map(narrow).filter(|&c| c != '.' && !c.is_whitespace());
        seen.insert(plain.flat_map(char::to_lowercase).collect::<String>(), name).zip(Some(name))
    });
    let (first, second) = pairs.next()?;
    Some(format!(
        "`{}` and `{}` are read as two {kind}; if they are one, spell them alike (such pairs: {})",
        excerpt(first),
        excerpt(second),
        1 + pairs.count()
    ))
}
