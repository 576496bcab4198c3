//! The rows of a comparison, as a table, CSV and JSON.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};
use slotsat_compile::formats::statistics::Family;
use slotsat_frontend::report::table::{Cell, Table};

use super::verdict::{Verdict, same_formulas};

/// One run. What was not measured is null.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Row {
    pub instance: String,
    pub flags: BTreeMap<String, String>,
    /// A status of `solve`, or `encoded`, or `failed`.
    pub status: String,
    /// Why solving failed, or else why the whole formula could not be measured.
    pub reason: Option<String>,
    pub variables: Option<u64>,
    pub hard_clauses: Option<u64>,
    pub soft_clauses: Option<u64>,
    pub families: Vec<Family>,
    pub encode_seconds: Option<f64>,
    pub peak_memory_bytes: Option<u64>,
    pub first_solution_seconds: Option<f64>,
    pub cost: Option<i128>,
    pub lower_bound: Option<i128>,
    pub seconds: Option<f64>,
    pub improvements: Vec<(f64, i128)>,
    /// Pairs of seconds and lower bound. Older journals have none.
    #[serde(default)]
    pub bounds: Vec<(f64, i128)>,
    /// What the run understood of the instance. Older journals have neither this nor warnings.
    #[serde(default)]
    pub read: Option<serde_json::Value>,
    #[serde(default)]
    pub warnings: Vec<String>,
    /// The cost at each level, if objectives are ranked.
    #[serde(default)]
    pub levels: Vec<i128>,
    /// Equal for equal formulas.
    #[serde(default)]
    pub fingerprint: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Report<'a> {
    format: &'static str,
    version: u32,
    pub(super) runs: &'a [Row],
    pub(super) verdict: Option<Verdict>,
    same_formulas: Vec<Vec<String>>,
}

impl<'a> Report<'a> {
    /// `limit` is the seconds for each run, and `shaping` has the flags that change formulas.
    pub fn new(runs: &'a [Row], limit: f64, shaping: &[&str]) -> Self {
        let (verdict, same_formulas) = (Verdict::of(runs, limit), same_formulas(runs, shaping));
        Self { format: "slotsat-comparison", version: 1, runs, verdict, same_formulas }
    }

    /// The sentences that end the report.
    pub(super) fn conclusions(&self) -> impl Iterator<Item = String> {
        let same = self
            .same_formulas
            .iter()
            .map(|it| format!("The same formulas come from {}.", it.join(" and ")));
        same.chain(self.verdict.as_ref().and_then(Verdict::conclusion))
    }

    pub fn text(&self) -> String {
        let line = |text: String| text.replace(char::is_control, " ") + "\n";
        let verdict = self.verdict.iter().map(|verdict| format!("\n{}", verdict.table().text()));
        let parts = reasons(self.runs).map(line).chain(verdict).chain(self.conclusions().map(line));
        parts.fold(table(self.runs).text(), |text, part| text + &part)
    }
}

impl Row {
    pub fn clauses(&self) -> Option<u64> {
        Some(self.hard_clauses? + self.soft_clauses?)
    }

    /// The values of these flags, as `flag=value`.
    pub fn label(&self, flags: &[&str]) -> String {
        let words: Vec<String> = flags
            .iter()
            .filter_map(|&flag| Some(format!("{flag}={}", self.flags.get(flag)?)))
            .collect();
        if words.is_empty() { "default".into() } else { words.join(" ") }
    }

    /// The instance's file name, or its whole path if another of `rows` has the same name.
    pub fn name<'a>(&'a self, rows: &[Self]) -> &'a str {
        let name = |row: &Self| Path::new(&row.instance).file_name().map(ToOwned::to_owned);
        let is_unique =
            rows.iter().all(|other| other.instance == self.instance || name(other) != name(self));
        Path::new(&self.instance)
            .file_name()
            .and_then(|name| name.to_str())
            .filter(|_| is_unique)
            .unwrap_or(&self.instance)
    }

    pub fn progress(&self) -> String {
        let label = self.label(&flags(std::slice::from_ref(self)));
        let cost = self.cost.map(|cost| format!(" {cost}")).unwrap_or_default();
        format!("{} {label}: {}{cost}", self.name(&[]), self.status).replace(char::is_control, " ")
    }
}

fn flags(rows: &[Row]) -> Vec<&str> {
    rows.iter()
        .flat_map(|row| row.flags.keys().map(String::as_str))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect()
}

/// The flags whose values differ between rows.
pub(super) fn varying(rows: &[Row]) -> Vec<&str> {
    flags(rows)
        .into_iter()
        .filter(|&flag| rows.iter().any(|row| row.flags.get(flag) != rows[0].flags.get(flag)))
        .collect()
}

/// For people: short names, and no empty column.
pub(super) fn table(rows: &[Row]) -> Table {
    let flags = flags(rows);
    let seconds =
        |seconds: Option<f64>| Cell::number(seconds.map(|seconds| format!("{seconds:.2}")));
    let cells = |row: &Row| {
        let values =
            flags.iter().map(|&flag| Cell::text(row.flags.get(flag).cloned().unwrap_or_default()));
        let sizes = [row.variables, row.hard_clauses, row.soft_clauses].map(Cell::number);
        let effort = [
            seconds(row.encode_seconds),
            Cell::number(row.peak_memory_bytes.map(|bytes| bytes >> 20)),
            Cell::text(&row.status),
        ];
        let result = [
            Cell::number(row.cost),
            Cell::number(row.lower_bound),
            seconds(row.first_solution_seconds),
            seconds(row.seconds),
        ];
        [Cell::text(row.name(rows))]
            .into_iter()
            .chain(values)
            .chain(sizes)
            .chain(effort)
            .chain(result)
            .collect()
    };
    let measures = [
        "variables",
        "hard clauses",
        "soft clauses",
        "encode s",
        "peak MiB",
        "status",
        "cost",
        "bound",
        "first s",
        "solve s",
    ];
    Table::new(&[&["instance"], &flags[..], &measures].concat(), rows.iter().map(cells))
        .without_empty_columns()
}

/// A line for each row that has a reason.
pub(super) fn reasons(rows: &[Row]) -> impl Iterator<Item = String> {
    let flags = varying(rows);
    rows.iter().filter_map(move |row| {
        Some(format!("{} {}: {}", row.name(rows), row.label(&flags), row.reason.as_ref()?))
    })
}

/// The constraint families of all rows, in the order of first appearance.
pub(super) fn families(rows: &[Row]) -> Vec<&str> {
    let mut seen = BTreeSet::new();
    rows.iter()
        .flat_map(|row| &row.families)
        .map(|family| &*family.name)
        .filter(|&name| seen.insert(name))
        .collect()
}

pub(crate) fn write_csv(rows: &[Row], out: &mut dyn Write) -> io::Result<()> {
    let (flags, families) = (flags(rows), families(rows));
    let cells = |row: &Row| {
        let mut cells = vec![Cell::text(&row.instance)];
        cells.extend(
            flags.iter().map(|&flag| Cell::text(row.flags.get(flag).cloned().unwrap_or_default())),
        );
        cells.extend([
            Cell::text(&row.status),
            Cell::number(row.cost),
            Cell::number(row.lower_bound),
        ]);
        cells.extend(
            [row.variables, row.hard_clauses, row.soft_clauses, row.peak_memory_bytes]
                .map(Cell::number),
        );
        cells.extend(
            [row.encode_seconds, row.first_solution_seconds, row.seconds].map(Cell::number),
        );
        cells.push(Cell::text(row.reason.clone().unwrap_or_default()));
        for &name in &families {
            let family = row.families.iter().find(|family| family.name == name);
            cells.extend(
                [
                    family.map(|family| family.hard_clauses),
                    family.map(|family| family.soft_clauses),
                ]
                .map(Cell::number),
            );
        }
        cells
    };
    let results = [
        "status",
        "cost",
        "lower_bound",
        "variables",
        "hard_clauses",
        "soft_clauses",
        "peak_memory_bytes",
    ];
    let times = ["encode_seconds", "first_solution_seconds", "seconds", "reason"];
    let mut table =
        Table::new(&[&["instance"], &flags[..], &results, &times].concat(), rows.iter().map(cells));
    table.header.extend(families.iter().flat_map(|name| {
        ["hard", "soft"].map(|kind| format!("{kind}_{}", name.replace(' ', "_")))
    }));
    table.write_csv(out)
}
