//! The ways to write an integer in Boolean variables.

use std::ops::RangeInclusive;

use crate::names::named;
use crate::pb::adder;
use crate::{Linear, Lit, Sink};

/// An encoding of an integer with `n` values. This crate only names it, so that one
/// [`Encodings`](crate::Encodings) holds every choice; the `slotsat` crate applies it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntEncoding {
    /// By what the constraints need: a variable per value where values are only told apart, the
    /// order encoding while that stays small, and otherwise a few digits that are each in the order
    /// encoding. Tanjo, Tamura and Banbara, "A Compact and Efficient SAT-Encoding of Finite Domain
    /// CSP".
    #[default]
    Auto,
    /// A variable for each "at least this value": `n - 1` variables, and `O(n)` clauses to compare
    /// two integers. Bounds propagate fully. Tamura, Taga, Kitagawa and Banbara, "Compiling Finite
    /// Linear CSP into SAT".
    Order,
    /// A variable per binary digit: `log n` variables, and `O(log n)` clauses to compare two
    /// integers. Bounds hardly propagate.
    Binary,
}

named!(IntEncoding { Auto = "auto", Order = "order", Binary = "binary" });

/// An integer in Boolean variables, for [`Linear::plus`].
///
/// ```
/// use slotsat_encodings::{Cnf, Encodings, Integer, Linear};
///
/// let mut cnf = Cnf::new();
/// let (hours, crates) = (Integer::order(2..=8, &mut cnf), Integer::binary(0..=500, &mut cnf));
/// let load = Linear::count([]).plus(1, &crates).plus(-60, &hours).at_most(0);
/// Encodings::default().encode(&load, &mut cnf)?;
/// assert_eq!(hours.value(|_| true), 8);
/// # Ok::<(), slotsat_encodings::Overflow>(())
/// ```
#[derive(Clone, Debug)]
pub struct Integer {
    least: i64,
    steps: Vec<(u64, Lit)>,
}

impl Integer {
    /// With a variable for each "at least this value". An empty range leaves no solution.
    pub fn order(range: RangeInclusive<i64>, sink: &mut dyn Sink) -> Self {
        let steps: Vec<_> = (0..span(&range, sink)).map(|_| (1, sink.fresh())).collect();
        for pair in steps.windows(2) {
            sink.clause(&[!pair[1].1, pair[0].1]);
        }
        Self { least: *range.start(), steps }
    }

    /// With a variable for each binary digit. An empty range leaves no solution.
    pub fn binary(range: RangeInclusive<i64>, sink: &mut dyn Sink) -> Self {
        let span = span(&range, sink);
        let digits: Vec<Lit> = (span.leading_zeros()..u64::BITS).map(|_| sink.fresh()).collect();
        adder::compare(&digits, span.into(), Lit::TRUE, sink);
        let steps = digits.into_iter().enumerate().map(|(power, lit)| (1 << power, lit)).collect();
        Self { least: *range.start(), steps }
    }

    /// Its value where `holds` tells which literals are true.
    #[must_use]
    pub fn value(&self, holds: impl Fn(Lit) -> bool) -> i64 {
        let above = self.steps.iter().filter(|step| holds(step.1)).map(|step| step.0).sum();
        self.least.saturating_add_unsigned(above)
    }
}

fn span(range: &RangeInclusive<i64>, sink: &mut dyn Sink) -> u64 {
    if range.is_empty() {
        sink.clause(&[]);
        return 0;
    }
    range.end().abs_diff(*range.start())
}

impl Linear {
    /// Adds `factor` times an integer to the sum.
    pub fn plus(mut self, factor: i64, integer: &Integer) -> Self {
        let steps = integer.steps.iter().map(|&(weight, lit)| (i128::from(weight), lit));
        let terms = steps.chain([(integer.least.into(), Lit::TRUE)]);
        self.terms.extend(terms.map(|(weight, lit)| (weight * i128::from(factor), lit)));
        self
    }
}
