//! What a RobinX file says.

use std::sync::OnceLock;

use super::presolve::Counter;

/// A team's slots are the bits of one word.
pub(super) const MOST_TEAMS: usize = 32;

pub(crate) struct Instance {
    pub(super) name: String,
    pub(super) teams: Vec<String>,
    /// Whether each two teams meet once in each half.
    pub(super) phased: bool,
    pub(super) rules: Vec<Rule>,
    pub(super) counters: OnceLock<Vec<Counter>>,
}

/// The types of constraint, which are also the criteria.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Ca1,
    Ca2,
    Ca3,
    Ca4,
    Ga1,
    Br1,
    Br2,
    Fa2,
    Se1,
}

pub(super) const KINDS: [(Kind, &str); 9] = [
    (Kind::Ca1, "CA1"),
    (Kind::Ca2, "CA2"),
    (Kind::Ca3, "CA3"),
    (Kind::Ca4, "CA4"),
    (Kind::Ga1, "GA1"),
    (Kind::Br1, "BR1"),
    (Kind::Br2, "BR2"),
    (Kind::Fa2, "FA2"),
    (Kind::Se1, "SE1"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Venue {
    Home,
    Away,
    Either,
}

/// Each type uses some of these fields. The lists rise, and hold nothing twice.
pub(super) struct Rule {
    pub kind: Kind,
    /// `None` if it is hard.
    pub penalty: Option<u64>,
    pub teams: Vec<usize>,
    pub opponents: Vec<usize>,
    pub slots: Vec<usize>,
    /// Pairs of a home team and an away team.
    pub meetings: Vec<(usize, usize)>,
    pub venue: Venue,
    pub min: usize,
    pub max: usize,
    /// For CA3: the slots in a window. For CA4: whether each slot counts on its own.
    pub window: usize,
    pub every: bool,
    pub line: usize,
}

impl Instance {
    pub(super) fn slots(&self) -> usize {
        2 * (self.teams.len() - 1)
    }
}

impl Rule {
    pub fn describe(&self) -> String {
        format!("{}, line {}", KINDS[self.kind as usize].1, self.line)
    }
}
