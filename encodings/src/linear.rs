//! Linear constraints as the user states them.

use crate::Lit;

/// A weighted sum of literals with a lower bound, an upper bound or both, and a guard.
///
/// Terms may repeat, oppose each other, be constant, and have zero or negative weights.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Linear {
    pub(crate) terms: Vec<(i128, Lit)>,
    pub(crate) min: Option<i128>,
    pub(crate) max: Option<i128>,
    pub(crate) guard: Lit,
}

/// A constraint's weights add up to more than 64 bits, even after common divisors are removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the coefficients add up to more than 2^64 - 1")]
#[non_exhaustive]
pub struct Overflow;

impl Linear {
    /// The number of true literals, not yet bounded.
    pub fn count(lits: impl IntoIterator<Item = Lit>) -> Self {
        Self::weighted(lits.into_iter().map(|lit| (1, lit)))
    }

    /// The total weight of the true literals, not yet bounded.
    pub fn weighted<W: Into<i128>>(terms: impl IntoIterator<Item = (W, Lit)>) -> Self {
        let terms =
            terms.into_iter().map(|(weight, lit)| (weight.into(), lit.unmarked())).collect();
        Self { terms, min: None, max: None, guard: Lit::TRUE }
    }

    /// Sets the upper bound.
    pub fn at_most(mut self, bound: impl Into<i128>) -> Self {
        self.max = Some(bound.into());
        self
    }

    /// Sets the lower bound.
    pub fn at_least(mut self, bound: impl Into<i128>) -> Self {
        self.min = Some(bound.into());
        self
    }

    /// Sets both bounds.
    pub fn exactly(self, value: impl Into<i128>) -> Self {
        let value = value.into();
        self.at_least(value).at_most(value)
    }

    /// Sets the guard: the bounds need only hold where it is true.
    pub fn only_if(mut self, guard: Lit) -> Self {
        self.guard = guard.unmarked();
        self
    }
}
