//! A sum whose upper bound changes while a solver runs.

use rustsat::encodings::card::Totalizer;
use rustsat::encodings::pb::{DynamicPolyWatchdog, GeneralizedTotalizer};

use crate::bridge::{Bridge, MAX_TOTAL, inputs, weighted_inputs};
use crate::pb::{adder, size};
use crate::{Lit, Sink};

/// The most clauses spent on a totalizer or watchdog before the next weaker encoding is taken.
const CLAUSE_LIMIT: u64 = 3_000_000;

/// A weighted sum that can be bounded again and again, by assumptions, reusing its clauses.
#[derive(Debug)]
pub struct Sum {
    bridge: Bridge,
    kind: Kind,
    total: u128,
}

#[derive(Debug)]
enum Kind {
    Count { totalizer: Totalizer, unit: u64 },
    Totalizer(GeneralizedTotalizer),
    Watchdog(DynamicPolyWatchdog),
    Adder { terms: Vec<(u64, Lit)>, digits: Option<Vec<Lit>> },
}

impl Sum {
    /// The number of true literals, as a totalizer. Each bound is then a single assumption.
    ///
    /// # Panics
    /// If a literal is constant.
    #[must_use]
    pub fn count(lits: &[Lit]) -> Self {
        let kind = Kind::Count { totalizer: inputs(lits.len()).collect(), unit: 1 };
        Self::of(lits.iter().copied(), kind, lits.len() as u128)
    }

    /// A weighted sum, in the strongest encoding that stays small for bounds up to `highest`.
    ///
    /// # Panics
    /// If a literal is constant.
    #[must_use]
    pub fn weighted(terms: &[(u64, Lit)], highest: u64) -> Self {
        let terms: Vec<_> = terms.iter().copied().filter(|term| term.0 > 0).collect();
        let unit = terms.first().map_or(1, |term| term.0);
        let watchdog = size::watchdog(terms.iter().map(|term| term.0));
        let fits = size::total(&terms) <= MAX_TOTAL;
        let kind = if terms.iter().all(|term| term.0 == unit)
            && size::totalizer(terms.len() as u64, highest / unit) <= CLAUSE_LIMIT
        {
            Kind::Count { totalizer: inputs(terms.len()).collect(), unit }
        } else if fits && size::generalised_totalizer(&terms, highest) <= watchdog.min(CLAUSE_LIMIT)
        {
            Kind::Totalizer(weighted_inputs(&terms).collect())
        } else if fits && watchdog <= CLAUSE_LIMIT {
            Kind::Watchdog(weighted_inputs(&terms).collect())
        } else {
            Kind::Adder { terms: terms.clone(), digits: None }
        };
        let total = terms.iter().map(|term| u128::from(term.0)).sum();
        Self::of(terms.iter().map(|term| term.1), kind, total)
    }

    fn of(lits: impl Iterator<Item = Lit>, kind: Kind, total: u128) -> Self {
        let lits = lits.inspect(|lit| assert!(!lit.is_constant(), "a constant in a sum"));
        Self { bridge: Bridge::new(lits), kind, total }
    }

    /// Writes any clauses still missing, and returns literals that together keep the sum at or
    /// below `bound`. Pass the same sink each time. Assume the literals and do not add them as
    /// clauses: those of two bounds may contradict each other.
    pub fn at_most(&mut self, bound: u64, sink: &mut dyn Sink) -> Vec<Lit> {
        if u128::from(bound) >= self.total {
            return Vec::new();
        }
        match &mut self.kind {
            Kind::Count { totalizer, unit } => {
                self.bridge.bound_count(totalizer, (bound / *unit) as usize, sink)
            }
            Kind::Totalizer(encoder) => self.bridge.bound_weight(encoder, bound as usize, sink),
            Kind::Watchdog(encoder) => self.bridge.bound_weight(encoder, bound as usize, sink),
            Kind::Adder { terms, digits } => {
                let digits = digits.get_or_insert_with(|| adder::add(terms, sink));
                let guard = sink.fresh();
                adder::compare(digits, bound.into(), guard, sink);
                vec![guard]
            }
        }
    }
}
