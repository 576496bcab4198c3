//! The columns that flags or the rules file name.

use super::grid::Selection;
use super::words::squashed;
use crate::spelling::{is_digits, key};

/// What the user has said about a table.
#[derive(Default)]
pub(in super::super) struct Request {
    pub student: Option<Columns>,
    pub exam: Option<Columns>,
    /// Names, numbers from 1 or ranges of them. Each entry may hold several, with commas between.
    pub sheets: Vec<String>,
    pub list_separator: Option<String>,
    /// Whether this comes from a decode map.
    pub stored: bool,
}

impl Request {
    pub fn is_empty(&self) -> bool {
        self.student.is_none()
            && self.exam.is_none()
            && self.sheets.is_empty()
            && self.list_separator.is_none()
    }
}

/// Headings, numbers from 1 or ranges of them. Each entry may hold several, with commas between.
pub(in super::super) struct Columns(pub Vec<String>);

/// The column with this number or heading. Case and punctuation count only if they must.
fn find(name: &str, headings: &[String]) -> Result<usize, String> {
    let name = name.trim();
    if is_digits(name) {
        let number = name.parse().ok().filter(|number| (1..=headings.len()).contains(number));
        return number.map(|number: usize| number - 1).ok_or_else(|| {
            format!("there is no column {name}: they run from 1 to {}", headings.len())
        });
    }
    let matching = |form: fn(&str) -> String| -> Vec<usize> {
        let wanted = form(name);
        (0..headings.len())
            .filter(|&at| !wanted.is_empty() && form(&headings[at]) == wanted)
            .collect()
    };
    let exact = matching(|heading| key(heading).into_owned());
    let is_compound = name.contains(',') || name.contains("..");
    match *if exact.is_empty() && !is_compound { matching(squashed) } else { exact } {
        [column] => Ok(column),
        [] => Err(format!("there is no column `{}`", name.escape_debug())),
        _ => Err(format!("several columns are called `{}`: give a number", name.escape_debug())),
    }
}

impl Columns {
    fn ends(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .flat_map(|entry| entry.split(','))
            .flat_map(|part| part.split(".."))
            .map(str::trim)
    }

    /// Whether any column is named by its heading.
    pub fn has_names(&self) -> bool {
        self.ends().any(|end| !end.is_empty() && !is_digits(end))
    }

    /// Whether a range runs to the end of each row, as `2..` does.
    pub fn is_open(&self) -> bool {
        self.0.iter().any(|entry| entry.trim_end().ends_with(".."))
    }

    pub(super) fn resolve(&self, headings: &[String]) -> Result<Selection, String> {
        let (mut columns, mut has_range) = (Vec::new(), false);
        for entry in &self.0 {
            let is_heading = find(entry, headings).is_ok();
            for part in entry.split(|c| c == ',' && !is_heading) {
                let Some((first, last)) = part.split_once("..").filter(|_| !is_heading) else {
                    columns.push(find(part, headings)?);
                    continue;
                };
                let first = find(first, headings)?;
                let last =
                    if last.trim().is_empty() { headings.len() - 1 } else { find(last, headings)? };
                columns.extend(first.min(last)..=first.max(last));
                has_range = true;
            }
        }
        if columns.is_empty() {
            return Err("the list of columns is empty".into());
        }
        Ok(if has_range { Selection::Each(columns) } else { Selection::Key(columns) })
    }
}
