//! Finds the table in a text or a sheet: its delimiter, and its row of headings.

use std::cmp::Reverse;

use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::workbook;
use slotsat_model::error::Result;

use super::grid::Grid;
use super::request::{Columns, Request};
use super::rows::{BLANKS, Delimited, Row};
use super::words::{self, Role, is_among, squashed};
use crate::spelling::is_digits;

const DELIMITERS: [char; 6] = ['\t', ';', ',', '|', '，', '；'];
/// The heading is looked for in so many rows, and so many bytes of text.
const HEAD_ROWS: usize = 20;
const HEAD_BYTES: usize = 1 << 20;
/// Every input is asked whether it is a table, so that is told from fewer.
const GLANCE_BYTES: usize = 1 << 13;

/// How well a row serves as the heading, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Sure,
    /// The students' column has a heading such as `Name` or `ID`.
    Likely,
    /// It has the students' column or the exams', but not both.
    Half,
}

fn fit(row: &Row, request: &Request) -> Option<Fit> {
    let roles: Vec<Role> = row.cells.iter().map(|cell| words::role(cell)).collect();
    let has = |asked: &Option<Columns>, test: fn(Role) -> bool| match asked {
        Some(columns) if columns.has_names() => columns.resolve(&row.cells).is_ok(),
        _ => roles.iter().copied().any(test),
    };
    let student = has(&request.student, Role::may_be_student);
    if student && has(&request.exam, Role::is_exam) {
        return Some(if has(&request.student, Role::is_student) { Fit::Sure } else { Fit::Likely });
    }
    let exam = has(&request.exam, |role| matches!(role, Role::Exam(..)));
    ((student || exam) && row.filled() > 1).then_some(Fit::Half)
}

/// The first row that is as full as most, which a title is not.
fn first_full(rows: &[Row]) -> usize {
    let mut filled: Vec<usize> = rows.iter().take(2 * HEAD_ROWS).map(Row::filled).collect();
    filled.sort_unstable();
    let usual = filled.get(filled.len() / 2).copied().unwrap_or(0);
    rows.iter().position(|row| row.filled() >= usual).unwrap_or(0)
}

/// The row that serves best as the heading.
fn best(rows: &[Row], request: &Request) -> Option<(Fit, usize)> {
    let fits = rows.iter().take(HEAD_ROWS).enumerate().filter_map(|(at, row)| {
        let fit = fit(row, request)?;
        // Details above a table, such as `Course,Physics`, are narrower than its heading.
        Some((fit, Reverse(if fit == Fit::Half { row.filled() } else { 0 }), at))
    });
    fits.min().map(|(fit, _, at)| (fit, at))
}

/// Whether some row is a heading of both students and exams.
pub(super) fn has_both_sides(rows: &[Row], request: &Request) -> bool {
    best(rows, request).is_some_and(|best| best.0 != Fit::Half)
}

/// The first rows. If a title has a stray quote, each line is read on its own.
fn head(text: &str, delimiter: char) -> Vec<Row> {
    let text = &text[..text.floor_char_boundary(HEAD_BYTES)];
    let whole: Vec<_> = Delimited::new(text, delimiter).take(HEAD_ROWS).collect();
    whole.into_iter().collect::<Result<_, _>>().unwrap_or_else(|_| {
        let row =
            |(line, text)| Some(Row { line, ..Delimited::new(text, delimiter).next()?.ok()? });
        (1..).zip(text.lines()).filter_map(row).take(HEAD_ROWS).collect()
    })
}

/// Whether the text surely is a table of enrolments.
pub(in super::super) fn is_table(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(GLANCE_BYTES)];
    let has_heading = |delimiter| {
        best(&head(start, delimiter), &Request::default()).is_some_and(|best| best.0 == Fit::Sure)
    };
    workbook::is_workbook(text) || DELIMITERS.into_iter().any(has_heading)
}

pub(super) fn text_rows(source: &Source, request: &Request) -> Result<(Vec<Row>, char)> {
    let heads = DELIMITERS.map(|delimiter| (delimiter, head(&source.text, delimiter)));
    let by_heading = heads.iter().filter_map(|(delimiter, rows)| {
        let (fit, at) = best(rows, request)?;
        Some((fit, Reverse(rows[at].filled()), *delimiter, rows[at].line))
    });
    let by_heading = by_heading.min().map(|(_, _, delimiter, line)| (delimiter, line));
    let split = |rows: &[Row]| rows.iter().filter(|row| row.cells.len() > 1).count();
    let by_rows = heads
        .iter()
        .filter(|head| 2 * split(&head.1) > head.1.len())
        .min_by_key(|head| Reverse(split(&head.1)));
    let (delimiter, line) = by_heading.unwrap_or((by_rows.map_or(BLANKS, |head| head.0), 1));
    let above: usize = source.text.split_inclusive('\n').take(line - 1).map(str::len).sum();
    let (titles, table) = source.text.split_at(above);
    let mut rows = head(titles, delimiter);
    for row in Delimited::new(table, delimiter) {
        let row = row.map_err(|quote| {
            source
                .fault_on(quote, "this quote is not closed at the end of its cell")
                .help("close it, or remove it; a quote within quotes is written twice")
        })?;
        rows.push(Row { line: row.line + line - 1, ..row });
    }
    Ok((rows, delimiter))
}

/// A heading in two rows, as `Student` above `ID` and `Name`, made into one.
fn joined(upper: &Row, lower: &Row) -> Option<Vec<String>> {
    let is_kind = |cell: &str| cell.len() > 1 && words::kind(&squashed(cell)).is_some();
    let is_word = |cell: &str| is_kind(cell) || words::role(cell).is_key();
    let has_digits = lower.cells.iter().any(|cell| cell.contains(char::is_numeric));
    let mut keys =
        (0..upper.cells.len()).filter(|&column| words::role(upper.cell(column)).is_key());
    if has_digits
        || lower.cells.iter().filter(|cell| is_word(cell)).count() < 2
        || keys.any(|column| !lower.cell(column).is_empty() && !is_word(lower.cell(column)))
    {
        return None;
    }
    let mut group = "";
    let heading = |column: usize| {
        group = Some(upper.cell(column)).filter(|cell| !cell.is_empty()).unwrap_or(group);
        match lower.cell(column) {
            "" => upper.cell(column).into(),
            cell if is_kind(cell) && cell != group => format!("{group} {cell}"),
            cell => cell.into(),
        }
    };
    Some((0..upper.cells.len().max(lower.cells.len())).map(heading).collect())
}

/// Whether the first of these rows is a heading, going by how it differs from the others in the
/// columns that matter. `None` if that cannot be told.
fn is_heading(rows: &[Row], columns: &[usize]) -> Option<bool> {
    let (first, rest) = rows.split_first()?;
    let has_digit = |cell: &str| cell.contains(char::is_numeric);
    let below = |column: usize| {
        let others = rest.iter().filter(|row| row.cells != first.cells);
        others.map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    };
    let is_placeholder = |(number, cell): (usize, &String)| {
        let stem = squashed(cell).strip_suffix(&number.to_string()).map(String::from);
        stem.is_some_and(|stem| is_among(&stem, "v col column field var"))
    };
    let recurs = |&column: &usize| below(column).any(|cell| cell == first.cell(column));
    let stands_out = |&column: &usize| {
        let cell = first.cell(column);
        let all =
            |test: &dyn Fn(&str) -> bool| below(column).next().is_some() && below(column).all(test);
        !cell.is_empty()
            && (!has_digit(cell) && all(&has_digit) || !is_digits(cell) && all(&is_digits))
    };
    if (1..).zip(&first.cells).all(is_placeholder) {
        Some(true)
    } else if columns.iter().any(recurs) {
        Some(false)
    } else if columns.iter().any(stands_out) {
        Some(true)
    } else {
        columns.iter().any(|&column| has_digit(first.cell(column))).then_some(false)
    }
}

/// Where the table starts, and whether with a heading, if no heading has a known word.
fn start_by_shape(source: &Source, rows: &[Row], request: &Request) -> Result<(usize, bool)> {
    let at = first_full(rows);
    let unnamed = vec![String::new(); rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)];
    let numbered = |asked: &Option<Columns>| asked.as_ref()?.resolve(&unnamed).ok();
    let Some((student, exam)) = numbered(&request.student).zip(numbered(&request.exam)) else {
        // The table is refused for want of flags, and this only words the message.
        let all: Vec<usize> = (0..unnamed.len()).collect();
        return Ok((at, is_heading(&rows[at..], &all).unwrap_or(true)));
    };
    let columns = [student.columns(), exam.columns()].concat();
    let doubt = |row: &Row| {
        row.fault(source, 0, "this row could be a heading or an enrolment")
            .help("name the columns by their headings; if there are none, add a row of them")
    };
    let is_titled = is_heading(&rows[at..], &columns).ok_or_else(|| doubt(&rows[at]))?;
    if is_titled && rows.len() > at + 3 && is_heading(&rows[at + 1..], &columns) == Some(true) {
        return Err(doubt(&rows[at + 1]));
    }
    // Without a heading there are no titles either, so that no row is dropped unseen.
    Ok((if is_titled { at } else { 0 }, is_titled))
}

/// The table among some rows. They have a `delimiter` unless they are a sheet's.
pub(super) fn grid<'a>(
    source: &'a Source,
    mut rows: Vec<Row>,
    delimiter: Option<char>,
    request: &Request,
) -> Result<Grid<'a>> {
    if rows.is_empty() {
        return Err(source.fault("the file is empty"));
    }
    // One known word makes a heading only of a row that no row like it comes before.
    let is_first = |at: usize| {
        at <= first_full(&rows) || rows[..at].iter().all(|row| row.filled() < rows[at].filled())
    };
    let (at, is_titled) = match best(&rows, request) {
        Some((fit, at)) if fit != Fit::Half || is_first(at) => (at, true),
        _ => start_by_shape(source, &rows, request)?,
    };
    let mut data = rows.split_off(at + usize::from(is_titled));
    let mut headings = rows.last().filter(|_| is_titled).map(|row| row.cells.clone());
    if let Some(both) =
        rows.last().zip(data.first()).and_then(|(upper, lower)| joined(upper, lower))
    {
        headings = Some(both);
        rows.push(data.remove(0));
    }
    // Exports that were joined, or printed by pages, repeat their titles and headings.
    let is_same = |a: &Row, b: &Row| {
        a.cells.len() == b.cells.len()
            && a.cells.iter().zip(&b.cells).all(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    data.retain(|row| !rows.iter().any(|title| is_same(row, title)));
    let grid = Grid::new(source, delimiter, headings.unwrap_or_default(), data, request.stored);

    // A row that is full of names is no title, even if it comes before the heading.
    if let Some(row) = rows[..at].iter().find(|row| looks_like_data(row, &grid)) {
        grid.warn(format!("line {} is above the heading, and is skipped as a title", row.line));
    }
    Ok(grid)
}

/// Whether a row has a name that the table has in the same column.
fn looks_like_data(row: &Row, grid: &Grid) -> bool {
    let recurs = |(column, cell): (usize, &String)| grid.cells(column).any(|other| other == cell);
    row.filled() > 1 && row.cells.iter().enumerate().any(recurs)
}
