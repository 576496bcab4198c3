//! What every export says about itself: its size, and notes in comments.

use std::io::{self, Write};

use serde::Serialize;

use crate::formats::statistics::Family;

/// The size of a formula.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Size {
    pub variables: u64,
    pub hard_clauses: u64,
    pub soft_clauses: u64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub families: Vec<Family>,
    /// A hash of the clauses and their weights, whatever the header says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fingerprint: Option<String>,
}

/// Each note stays on one comment line, whatever names it holds.
pub(super) fn write_notes(
    comment: char,
    notes: &[(&str, String)],
    out: &mut dyn Write,
) -> io::Result<()> {
    let breaks_line = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    notes.iter().try_for_each(|(key, value)| {
        writeln!(out, "{comment} {key}: {}", value.replace(breaks_line, " "))
    })
}
