//! The rows of a delimited text or of a sheet.
//!
//! The `csv` crate is not used to read: it takes a quote after a blank for a letter, and lets a
//! quote that is never closed swallow the rest of the file.

use std::rc::Rc;

use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_compile::formats::workbook::Sheet;
use slotsat_model::error::Error;

use crate::spelling::key;

/// Stands for any run of blanks, in a table that has no other delimiter.
pub(super) const BLANKS: char = ' ';

#[derive(Clone, Default)]
pub(super) struct Row {
    /// The line of the text or the row of the sheet, from 1.
    pub line: usize,
    pub sheet: Option<Rc<str>>,
    /// Trimmed, and without the empty ones at the end.
    pub cells: Vec<String>,
    /// The columns in which text follows a closing quote.
    pub misquoted: Vec<usize>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// A fault in this row. In a sheet, its place is the row and the column.
    pub fn fault(&self, source: &Source, column: usize, message: &str) -> Error {
        match &self.sheet {
            Some(sheet) => source.fault_in(
                Some((self.line, column + 1)),
                format!("in the sheet `{}`, {message}", excerpt(sheet)),
            ),
            None => source.fault_in(Some((self.line, 1)), message),
        }
    }

    /// `None` if it holds nothing.
    fn finished(mut self) -> Option<Self> {
        self.cells.truncate(self.cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        Some(self)
    }
}

pub(super) fn of_sheet(sheet: &Sheet) -> Vec<Row> {
    let name: Rc<str> = sheet.name.as_str().into();
    let row = |(&number, cells): (&u32, &Vec<String>)| {
        let cells = cells.iter().map(|cell| cell.trim().to_owned()).collect();
        Row { line: number as usize + 1, sheet: Some(name.clone()), cells, misquoted: Vec::new() }
            .finished()
    };
    sheet.rows.iter().filter_map(row).collect()
}

/// The rows of a text that hold something. An error is the rest of the text, from a quote that is
/// not closed at the end of a cell.
pub(super) struct Delimited<'a> {
    rest: &'a str,
    delimiter: char,
    line: usize,
}

impl<'a> Delimited<'a> {
    pub fn new(text: &'a str, delimiter: char) -> Self {
        Self { rest: text, delimiter, line: 1 }
    }

    /// Takes the text up to the end of the cell.
    fn bare(&mut self) -> &'a str {
        let end = self.rest.find([self.delimiter, '\n']).unwrap_or(self.rest.len());
        let (cell, rest) = self.rest.split_at(end);
        self.rest = rest;
        cell
    }

    /// Takes a text in quotes, in which a doubled quote stands for one.
    fn quoted(&mut self) -> Option<String> {
        let mut content = String::new();
        while let Some(opened) = self.rest.strip_prefix('"') {
            let (part, rest) = opened.split_once('"')?;
            content.push_str(part);
            content.extend(rest.starts_with('"').then_some('"'));
            self.rest = rest;
        }
        Some(content)
    }

    fn row(&mut self) -> Result<Row, &'a str> {
        let mut row = Row { line: self.line, ..Row::default() };
        if self.delimiter == BLANKS {
            let (line, rest) = self.rest.split_once('\n').unwrap_or((self.rest, ""));
            (self.rest, self.line) = (rest, self.line + 1);
            row.cells = line.split_whitespace().map(String::from).collect();
            return Ok(row);
        }
        loop {
            let is_padding = |c: char| c.is_whitespace() && c != '\n' && c != self.delimiter;
            let start = self.rest.trim_start_matches(is_padding);
            self.rest = start;
            let (mut cell, after) = (self.quoted().ok_or(start)?, self.bare());
            if start.starts_with('"') && !after.trim().is_empty() {
                if cell.contains('\n') {
                    return Err(start);
                }
                row.misquoted.push(row.cells.len());
            }
            self.line += cell.matches('\n').count();
            cell.push_str(after);
            row.cells.push(cell.trim().into());
            let Some(rest) = self.rest.strip_prefix(self.delimiter) else { break };
            self.rest = rest;
        }
        (self.rest, self.line) = (self.rest.get(1..).unwrap_or_default(), self.line + 1);
        Ok(row)
    }
}

impl<'a> Iterator for Delimited<'a> {
    type Item = Result<Row, &'a str>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.rest.is_empty() {
            let row = self.row().inspect_err(|_| self.rest = "");
            if let Some(row) = row.map(Row::finished).transpose() {
                return Some(row);
            }
        }
        None
    }
}

/// What exports write in a cell that has no value.
pub(super) fn is_void(cell: &str) -> bool {
    let plain = key(cell);
    plain.is_empty()
        || ["-", "--", "?", "N/A", "n/a", "NULL", "null", "None", "none", "NaN", "nan", "\\N"]
            .contains(&&*plain)
}
