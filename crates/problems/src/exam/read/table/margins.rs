//! What stands beside and below the enrolments: notes, the numbers of unused rows, and cells that have
//! slipped out of their columns.

use rustc_hash::FxHashSet;
use slotsat_compile::formats::source::excerpt;
use slotsat_model::error::Result;

use super::exams;
use super::grid::Grid;
use super::lists::is_code;
use super::request::{Columns, Request};
use super::rows::{BLANKS, Row, is_void};
use super::words::Role;
use crate::spelling::is_digits;

/// Drops the notes and the unused rows, before they can sway the choice of columns. Refuses rows
/// whose cells may have slipped into other columns, or into other rows.
pub(super) fn trim(grid: &mut Grid, request: &Request) -> Result<()> {
    let asked = [&request.student, &request.exam].into_iter().flatten();
    let is_open = asked.clone().any(Columns::is_open);
    let asked = asked.filter_map(|columns| columns.resolve(&grid.headings).ok());
    let mut keys: Vec<usize> = asked.flat_map(|selection| selection.columns().to_vec()).collect();
    let has_students = grid
        .roles
        .iter()
        .any(|role| role.is_student() || matches!(role, Role::Name | Role::NamePart));
    keys.extend(grid.columns(|role| {
        role.is_exam() || role.may_be_student() && (role != Role::Handle || !has_students)
    }));
    if !is_open {
        drop_notes(grid, &keys)?;
    }
    let names: FxHashSet<&str> = keys.iter().flat_map(|&column| grid.cells(column)).collect();
    let is_used = |row: &Row| {
        let counts = |(column, cell): (usize, &String)| {
            let is_mark = !grid.headings[column].is_empty() && exams::mark(cell) == Some(true);
            !is_void(cell)
                && (keys.contains(&column)
                    || is_mark
                    || !is_digits(cell) && names.contains(&**cell))
        };
        keys.is_empty() || row.cells.iter().enumerate().any(counts)
    };
    let used: Vec<bool> = grid.rows.iter().map(is_used).collect();
    let has_words = |row: &&Row| row.cells.iter().any(|cell| !is_void(cell) && !is_digits(cell));
    let unused = grid.rows.iter().zip(&used).filter(|it| !it.1).map(|it| it.0);
    if let Some(row) = { unused }.find(has_words) {
        grid.warn(format!(
            "rows with no student and no exam are skipped, such as line {}",
            row.line
        ));
    }
    let mut used = used.into_iter();
    grid.rows.retain(|_| used.next() == Some(true));
    Ok(())
}

/// `keys` are the columns that may hold students or exams.
fn drop_notes(grid: &mut Grid, keys: &[usize]) -> Result<()> {
    let titled = grid.headings.iter().rposition(|heading| !heading.is_empty()).map(|last| last + 1);
    let Some(width) = titled.or(grid.rows.first().map(|row| row.cells.len())) else {
        return Ok(());
    };
    let delimiter = grid.delimiter;
    let is_apart = grid.cells(width).next().is_none();
    let own =
        || keys.iter().filter(|&&column| column < width).flat_map(|&column| grid.cells(column));
    let names: FxHashSet<&str> =
        own().flat_map(|cell| cell.split([',', ';', '|']).chain([cell])).map(str::trim).collect();
    let (has_codes, has_numbers) = (
        grid.mostly(width - 1, |cell| cell.contains(char::is_numeric)),
        grid.mostly(width - 1, is_digits),
    );
    // A sheet's cells cannot slip, so there a word beside codes is a note even with no gap before it.
    let is_note = |cell: &String| {
        let is_name = if is_digits(cell) {
            has_numbers
        } else {
            names.contains(&**cell) || is_code(cell) && cell.contains(char::is_alphabetic)
        };
        let lists_names = cell.split([',', ';', '|']).all(|part| names.contains(part.trim()));
        cell.is_empty()
            || !is_name
                && (is_digits(cell) || !lists_names)
                && (is_apart || delimiter.is_none() && has_codes)
    };
    // Cells beside the exams may be more of them.
    let is_harmless = delimiter.is_none() && !grid.roles[width - 1].is_exam();
    let mut notes = Vec::new();
    for (at, row) in grid.rows.iter().enumerate() {
        if row.cells.len() > width && !is_harmless {
            if !row.cells[width..].iter().all(is_note) {
                let above = if titled.is_some() { "heading" } else { "first" };
                return Err(grid.fault(row, width, &format!("this row has more cells than the {above}")).help(format!(
                    "put a name in quotes if it holds the separator; give a column of notes a heading; if the further cells are exams, give {} {width}..",
                    exams::FLAG
                )));
            }
            notes.push(at);
        } else if row.cells.len() < width && delimiter == Some(BLANKS) {
            return Err(grid
                .fault(row, 0, &format!("this row has {} words, and not {width}", row.cells.len()))
                .help(
                    "part the columns by commas or tabs, under a heading such as `student,exam`",
                ));
        }
        let is_row =
            |line: &str| delimiter.is_some_and(|found| line.matches(found).count() + 1 >= width);
        if row.cells.iter().any(|cell| cell.lines().skip(1).any(is_row)) {
            grid.warn(format!(
                "a cell in quotes on line {} takes in lines that look like rows",
                row.line
            ));
        }
    }
    if let Some(row) = notes.first().map(|&at| &grid.rows[at]) {
        let note = excerpt(row.cell(row.cells.len() - 1));
        grid.warn(format!(
            "notes beside the table are skipped, such as `{note}` on line {}",
            row.line
        ));
    }
    for at in notes {
        grid.rows[at].cells.truncate(width);
    }
    Ok(())
}
