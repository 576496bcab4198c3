//! Cells that hold what a spreadsheet left behind, and no name.

use slotsat_compile::formats::source::excerpt;
use slotsat_compile::formats::workbook::NO_RESULT;
use slotsat_model::error::Result;

use super::grid::{Grid, Selection};
use super::rows::Row;
use crate::spelling::{is_digits, key};

const CALCULATE: &str = "open the file in a spreadsheet, recalculate all formulas, and save it; or replace them by their values";

/// The word and the number of a text such as `Err:502`.
fn word_and_number(text: &str) -> Option<(&str, u32)> {
    let (word, number) = text.split_once(':')?;
    let is_word = !word.is_empty() && !word.contains(char::is_numeric);
    Some((word.trim(), number.trim().parse().ok().filter(|_| is_word)?))
}

/// Whether a cell is what a failed formula shows. Each language has its own words: `#N/A`, `#NV`,
/// `#¡DIV/0!`, `Err:502`, `Fehler:502`. So only the shape counts, and the other cells of the column.
fn has_failed<'a>(name: &str, mut column: impl Iterator<Item = &'a str>) -> bool {
    let name = key(name);
    if let Some(word) = name.strip_prefix('#') {
        // `#17` and `#A17` are ids.
        return !word.trim_end_matches("/0").contains(char::is_numeric);
    }
    let is_failure = |number: u32| (501..=540).contains(&number);
    word_and_number(&name).is_some_and(|(word, number)| {
        let is_subject = word.chars().all(|c| c.is_ascii_uppercase()) && word != "ERR";
        is_failure(number)
            && !is_subject
            && !column.any(|cell| word_and_number(cell).is_some_and(|it| !is_failure(it.1)))
    })
}

/// Refuses a formula that was never calculated in any of these columns.
pub(super) fn check_formulas(grid: &Grid, columns: &[usize]) -> Result<()> {
    let mut cells =
        grid.rows.iter().flat_map(|row| columns.iter().map(move |&column| (row, column)));
    cells.try_for_each(|(row, column)| check_formula(grid, row, column))
}

fn check_formula(grid: &Grid, row: &Row, column: usize) -> Result<()> {
    let cell = row.cell(column);
    if cell == NO_RESULT {
        return Err(grid.fault(row, column, "this formula was never calculated").help(CALCULATE));
    }
    let plain = key(cell);
    let formula = plain.trim_start_matches(['{', '\'']).strip_prefix('=');
    if formula.is_some_and(|text| text.contains(|c: char| c.is_alphabetic() || c == '"')) {
        let message = format!("`{}` is a formula that was never calculated", excerpt(cell));
        return grid.object(row, column, &message, CALCULATE);
    }
    Ok(())
}

/// Refuses a name from a cell, if it cannot be one.
pub(super) fn check_name(grid: &Grid, row: &Row, column: usize, name: &str) -> Result<()> {
    let is_rounded = name.split_once("E+").is_some_and(|(mantissa, exponent)| {
        is_digits(&mantissa.replacen(['.', ','], "", 1)) && is_digits(exponent)
    });
    let fault = |message: &str| Err(grid.fault(row, column, message));
    if name.contains(char::is_control) {
        fault("a name in this row holds a line end or another control character")
    } else if is_rounded {
        fault(&format!("a spreadsheet has rounded `{}`: export the column as text", excerpt(name)))
    } else if name.starts_with('#') && name.ends_with(['!', '?'])
        || has_failed(name, grid.cells(column))
    {
        let message =
            format!("`{}` is a formula that failed or was never calculated", excerpt(name));
        grid.object(row, column, &message, "mend the formula, or replace it by a name")
    } else {
        Ok(())
    }
}

/// A formula gives 0 if it was never calculated, or if it copies an empty cell. So a 0 among names
/// that are no numbers is refused, unless the user has named the column.
pub(super) fn check_zeros(grid: &Grid, selection: &Selection, is_asked: bool) -> Result<()> {
    let columns = match selection {
        Selection::Key(columns) if columns.len() == 1 => columns,
        Selection::Each(columns) => columns,
        _ => return Ok(()),
    };
    let names = || columns.iter().flat_map(|&column| grid.cells(column)).map(key);
    let zero = |&column: &usize| {
        Some((grid.rows.iter().find(|row| key(row.cell(column)) == "0")?, column))
    };
    let Some((row, column)) = columns.iter().find_map(zero) else { return Ok(()) };
    let message =
        format!("`0` under {} may be a formula that was never calculated", grid.label(column));
    if !is_asked && !names().any(|name| name != "0" && name.starts_with(char::is_numeric)) {
        let help = format!(
            "{CALCULATE}\n      if `0` is a name, name the column with --student-column or --exam-column"
        );
        return grid.object(row, column, &message, &help);
    } else if !names().any(|name| name == "1") {
        grid.warn(format!("{message}; it is read as a name"));
    }
    Ok(())
}
