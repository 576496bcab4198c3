//! What the cells of both workbooks have in common: names, lists, and the weights of rules.

use rustc_hash::FxHashMap;
use slotsat_compile::formats::number::whole;
use slotsat_compile::formats::source::excerpt;
use slotsat_frontend::sheet::{Column, Row, is_called};
use slotsat_model::error::Result;

use crate::spelling;

pub(super) const RULE: Column = "Rule";
pub(super) const LIMIT: Column = "Limit|Number";
pub(super) const WEIGHT: Column = "Weight|Kind|Importance";
const MOST_WEIGHT: u64 = 1_000_000;

/// What all spellings of a name share, whatever their case and their blanks.
pub(crate) fn key(name: &str) -> String {
    spelling::key(name).split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The items of a cell that lists several.
pub(super) fn items<'a>(text: &'a str, separators: &[char]) -> Vec<&'a str> {
    text.split(separators).map(str::trim).filter(|item| !item.is_empty()).collect()
}

/// The names of one kind of thing, as they were first spelt.
pub(crate) struct Roster {
    kind: &'static str,
    pub names: Vec<String>,
    /// By its own spelling, and by its key unless two names share that.
    exact: FxHashMap<String, usize>,
    keys: FxHashMap<String, Option<usize>>,
}

impl Roster {
    pub fn new<'a>(kind: &'static str, names: impl IntoIterator<Item = &'a str>) -> Self {
        let mut roster = Self {
            kind,
            names: Vec::new(),
            exact: FxHashMap::default(),
            keys: FxHashMap::default(),
        };
        for name in names {
            roster.push(name);
        }
        roster
    }

    fn push(&mut self, name: &str) -> usize {
        let position = self.names.len();
        self.keys.entry(key(name)).and_modify(|known| *known = None).or_insert(Some(position));
        self.exact.insert(name.into(), position);
        self.names.push(name.into());
        position
    }

    pub fn get(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied().or_else(|| *self.keys.get(&key(name))?)
    }

    /// Adds the name if it is new.
    pub fn meet(&mut self, name: &str) -> usize {
        self.get(name).unwrap_or_else(|| self.push(name))
    }

    /// Adds the name in a cell, which must be new.
    pub fn declare(&mut self, row: Row, column: Column) -> Result<usize> {
        let name = row.filled(column)?;
        if self.get(name).is_some() {
            return Err(
                row.fault(column, format!("the {} `{}` is listed twice", self.kind, excerpt(name)))
            );
        }
        Ok(self.push(name))
    }

    /// `name` stands in this cell.
    pub fn find(&self, name: &str, row: Row, column: Column) -> Result<usize> {
        self.get(name).ok_or_else(|| {
            row.fault(column, format!("there is no {} `{}`", self.kind, excerpt(name)))
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Weight {
    Off,
    Wish(u64),
    Must,
}

impl Weight {
    pub fn of(row: Row) -> Result<Self> {
        let read = |text| match whole(text) {
            Some(0) => Some(Self::Off),
            Some(weight) => (weight <= MOST_WEIGHT).then_some(Self::Wish(weight)),
            None => [
                ("must|hard|required", Self::Must),
                ("wish|soft", Self::Wish(1)),
                ("off|no", Self::Off),
            ]
            .into_iter()
            .find_map(|(words, weight)| is_called(text, words).then_some(weight)),
        };
        row.filled(WEIGHT)?;
        Ok(row
            .parsed(WEIGHT, "`must`, `off` or a weight up to a million", read)?
            .unwrap_or(Self::Off))
    }

    pub fn text(self) -> String {
        match self {
            Self::Off => "off".into(),
            Self::Wish(weight) => format!("weight {weight}"),
            Self::Must => "must".into(),
        }
    }
}

/// The position of the row's rule among those with these names.
pub(super) fn rule(row: Row, names: &[&str]) -> Result<usize> {
    let name = row.filled(RULE)?;
    let unknown = || {
        row.fault(RULE, format!("there is no rule `{}`", excerpt(name)))
            .help(format!("the rules are: {}", names.join("; ")))
    };
    names.iter().position(|known| is_called(name, known)).ok_or_else(unknown)
}
