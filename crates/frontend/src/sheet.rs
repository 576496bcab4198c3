//! Tables with headings, as people keep them in a workbook or a CSV file. Each fault names its cell.

use std::ops::RangeInclusive;

use slotsat_compile::formats::number::whole;
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_compile::formats::workbook::{self, NO_RESULT, Sheet};
use slotsat_model::error::{Error, Result};

/// The most rows of titles above a heading.
const TITLES: usize = 20;

/// The headings that a column may have, parted by `|`. The first is the one that messages give.
pub type Column = &'static str;

/// The sheets of a workbook, or the one of a CSV file, which has no name.
pub struct Book<'a> {
    pub source: &'a Source,
    pub sheets: Vec<Sheet>,
}

#[derive(Clone, Copy)]
pub struct Listing<'a> {
    source: &'a Source,
    pub sheet: &'a Sheet,
    heading: u32,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub listing: Listing<'a>,
    number: u32,
}

/// Only its letters and digits, in lower case, and nothing from a bracket on.
pub fn squashed(text: &str) -> String {
    let text = text.split('(').next().unwrap_or_default();
    text.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn is_called(text: &str, names: &str) -> bool {
    let text = squashed(text);
    names.split('|').any(|name| squashed(name) == text)
}

fn title(column: Column) -> &'static str {
    column.split('|').next().unwrap_or_default()
}

fn letters(column: usize) -> String {
    let before = if column < 26 { String::new() } else { letters(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

impl<'a> Book<'a> {
    pub fn new(source: &'a Source) -> Self {
        let sheets =
            workbook::sheets(&source.text).unwrap_or_else(|| vec![Self::of_text(&source.text)]);
        Self { source, sheets }
    }

    fn of_text(text: &str) -> Sheet {
        let first = text.lines().find(|line| !line.starts_with("sep=")).unwrap_or_default();
        let delimiter = b"\t;,".iter().max_by_key(|&&it| first.matches(char::from(it)).count());
        let mut reader = csv::ReaderBuilder::new();
        reader.has_headers(false).flexible(true).delimiter(*delimiter.unwrap_or(&b','));
        // The apostrophe keeps a spreadsheet from taking text for a formula.
        let plain = |cell: &str| {
            let is_guarded = |rest: &&str| rest.trim_start().starts_with(['=', '+', '-', '@']);
            cell.strip_prefix('\'').filter(is_guarded).unwrap_or(cell).to_owned()
        };
        let row = |record: csv::StringRecord| {
            (
                record.position().map_or(0, |at| at.line() as u32 - 1),
                record.iter().map(plain).collect(),
            )
        };
        let rows = reader.from_reader(text.as_bytes()).into_records().flatten().map(row).collect();
        Sheet { name: String::new(), hidden: false, rows }
    }

    fn listing<'b>(&'b self, sheet: &'b Sheet, needed: &[Column]) -> Option<Listing<'b>> {
        let has_all = |cells: &[String]| {
            needed.iter().all(|names| cells.iter().any(|it| is_called(it, names)))
        };
        let (&heading, _) = sheet.rows.iter().take(TITLES).find(|row| has_all(row.1))?;
        Some(Listing { source: self.source, sheet, heading })
    }

    /// Whether any sheet has these columns.
    pub fn has(&self, needed: &[Column]) -> bool {
        self.sheets.iter().any(|sheet| self.listing(sheet, needed).is_some())
    }

    /// The sheet with one of these names, which must have the `needed` columns.
    pub fn named(&self, names: Column, needed: &[Column]) -> Result<Option<Listing<'_>>> {
        let mut found = self
            .sheets
            .iter()
            .filter(|sheet| is_called(&sheet.name, names) && !sheet.rows.is_empty());
        let Some(sheet) = found.next() else { return Ok(None) };
        if let Some(other) = found.next() {
            return Err(self.source.fault(format!(
                "the sheets `{}` and `{}` seem to be for the same",
                sheet.name, other.name
            )));
        }
        let titles: Vec<&str> = needed.iter().map(|it| title(it)).collect();
        let missing = || {
            self.source.fault(format!(
                "the sheet `{}` has no row with the headings {}",
                sheet.name,
                titles.join(", ")
            ))
        };
        self.listing(sheet, needed).ok_or_else(missing).map(Some)
    }

    /// The same, or else the only sheet that has these columns.
    pub fn main(&self, names: Column, needed: &[Column]) -> Result<Listing<'_>> {
        if let Some(listing) = self.named(names, needed)? {
            return Ok(listing);
        }
        let titles: Vec<&str> = needed.iter().map(|it| title(it)).collect();
        match *self
            .sheets
            .iter()
            .filter_map(|sheet| self.listing(sheet, needed))
            .collect::<Vec<_>>()
        {
            [only] => Ok(only),
            [] => Err(self
                .source
                .fault(format!("there is no table with the headings {}", titles.join(", ")))),
            _ => Err(self
                .source
                .fault(format!("several sheets have the headings {}", titles.join(", ")))
                .help(format!("call the one to read `{}`", title(names)))),
        }
    }

    /// A warning for each sheet, and each column of the others, that is not read.
    pub fn unread(&self, read: &[(Option<Listing>, &[Column])]) -> Vec<String> {
        let mut warnings = Vec::new();
        for sheet in self
            .sheets
            .iter()
            .filter(|it| !it.rows.is_empty() && !is_called(&it.name, "Read me|Notes"))
        {
            let own = read
                .iter()
                .find_map(|it| Some((it.0.filter(|it| it.sheet.name == sheet.name)?, it.1)));
            let Some((listing, columns)) = own else {
                warnings.push(format!("the sheet `{}` is not read", excerpt(&sheet.name)));
                continue;
            };
            let is_known = |heading: &str| {
                heading.trim().is_empty()
                    || columns
                        .iter()
                        .chain([&"Notes|Note|Comments"])
                        .any(|it| is_called(heading, it))
            };
            let unknown = listing.headings().iter().filter(|it| !is_known(it));
            warnings.extend(unknown.map(|it| {
                format!("the column `{}` of the sheet `{}` is not read", excerpt(it), sheet.name)
            }));
        }
        warnings
    }
}

impl<'a> Listing<'a> {
    fn headings(self) -> &'a [String] {
        &self.sheet.rows[&self.heading]
    }

    /// Of several that could be meant, it is the one whose heading comes first in `column`.
    fn position(self, column: Column) -> Option<usize> {
        column.split('|').find_map(|name| self.headings().iter().position(|it| is_called(it, name)))
    }

    pub fn heading(self, column: Column) -> Option<&'a str> {
        self.position(column).map(|at| &*self.headings()[at])
    }

    pub fn fault(self, message: impl Into<String>) -> Error {
        self.source.fault(format!("sheet `{}`: {}", self.sheet.name, message.into()))
    }

    /// The rows that have something in one of `columns`, and are no repeat of the heading.
    pub fn rows(self, columns: &[Column]) -> Result<Vec<Row<'a>>> {
        let (places, headings) = (
            columns.iter().filter_map(|it| self.position(it)).collect::<Vec<_>>(),
            self.headings(),
        );
        for &at in &places {
            if let Some(other) = (at + 1..headings.len())
                .find(|&it| squashed(&headings[it]) == squashed(&headings[at]))
            {
                return Err(Row { listing: self, number: self.heading }
                    .fault_at(other, "this heading stands twice"));
            }
        }
        let mut rows = Vec::new();
        for (&number, cells) in self.sheet.rows.range(self.heading + 1..) {
            let (row, cell) = (Row { listing: self, number }, |at: usize| {
                cells.get(at).map_or("", |it| it.trim())
            });
            let has_failed =
                |text: &str| text == "#N/A" || text.starts_with('#') && text.ends_with(['!', '?']);
            if let Some(&at) = places.iter().find(|&&at| has_failed(cell(at))) {
                let cause =
                    if cell(at) == NO_RESULT { "was never calculated" } else { "has failed" };
                return Err(row
                    .fault_at(at, format!("the formula {cause}"))
                    .help("open the file, mend or recalculate it, and save it"));
            }
            let is_heading = places.iter().all(|&at| cell(at) == headings[at].trim());
            rows.extend(
                (!is_heading && places.iter().any(|&at| !cell(at).is_empty())).then_some(row),
            );
        }
        Ok(rows)
    }
}

impl<'a> Row<'a> {
    /// It is empty if there is no such column.
    pub fn text(self, column: Column) -> &'a str {
        let cells = &self.listing.sheet.rows[&self.number];
        self.listing.position(column).and_then(|at| cells.get(at)).map_or("", |it| it.trim())
    }

    pub fn filled(self, column: Column) -> Result<&'a str> {
        let missing =
            || self.fault(column, format!("this row has nothing under `{}`", title(column)));
        Some(self.text(column)).filter(|text| !text.is_empty()).ok_or_else(missing)
    }

    /// What `read` makes of the cell, unless that is empty. It should be `wanted`.
    pub fn parsed<T>(
        self,
        column: Column,
        wanted: &str,
        read: impl FnOnce(&'a str) -> Option<T>,
    ) -> Result<Option<T>> {
        let text = self.text(column);
        let fault = || {
            self.fault(
                column,
                format!("`{}` under `{}` is not {wanted}", excerpt(text), title(column)),
            )
        };
        (!text.is_empty()).then(|| read(text).ok_or_else(fault)).transpose()
    }

    pub fn number(self, column: Column, range: RangeInclusive<usize>) -> Result<Option<usize>> {
        let wanted = format!("a whole number from {} to {}", range.start(), range.end());
        self.parsed(column, &wanted, |text| whole(text).filter(|it| range.contains(it)))
    }

    pub fn flag(self, column: Column) -> Result<Option<bool>> {
        let truth = |text| {
            [false, true]
                .into_iter()
                .find(|&it| is_called(text, if it { "yes|y|x|true|1" } else { "no|n|false|0" }))
        };
        self.parsed(column, "yes or no", truth)
    }

    /// Such as "row 7 of `Rules`".
    pub fn place(self) -> String {
        let name = &self.listing.sheet.name;
        format!(
            "row {}{}",
            self.number + 1,
            if name.is_empty() { String::new() } else { format!(" of `{name}`") }
        )
    }

    pub fn fault(self, column: Column, message: impl Into<String>) -> Error {
        self.fault_at(self.listing.position(column).unwrap_or(0), message)
    }

    fn fault_at(self, column: usize, message: impl Into<String>) -> Error {
        let Listing { source, sheet, .. } = self.listing;
        let sheet =
            if sheet.name.is_empty() { String::new() } else { format!("sheet `{}`, ", sheet.name) };
        source.fault(format!(
            "{sheet}cell {}{}: {}",
            letters(column),
            self.number + 1,
            message.into()
        ))
    }
}
