//! Literals.

use std::fmt;
use std::ops::Not;

/// A Boolean variable, its negation, or a constant.
///
/// Variables are numbered from 1, as in DIMACS files. Number 0 is the constant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    /// The literal that always holds.
    pub const TRUE: Self = Self(0);
    /// The literal that never holds.
    pub const FALSE: Self = Self(1);
    /// The highest variable number.
    pub const MAX_VAR: u32 = i32::MAX as u32;

    /// The positive literal of a variable.
    ///
    /// # Panics
    /// If `var` is above [`Lit::MAX_VAR`].
    #[inline]
    #[must_use]
    pub const fn positive(var: u32) -> Self {
        assert!(var <= Self::MAX_VAR, "variable number out of range");
        Self(var << 1)
    }

    /// The literal written `number` in a DIMACS file, if there is one.
    #[inline]
    #[must_use]
    pub fn from_dimacs(number: i32) -> Option<Self> {
        (number != 0 && number != i32::MIN)
            .then(|| Self::positive(number.unsigned_abs()).with_sign(number > 0))
    }

    /// The number of this literal in a DIMACS file; 0 for a constant.
    #[inline]
    #[must_use]
    pub const fn to_dimacs(self) -> i32 {
        let var = self.var() as i32;
        if self.is_positive() { var } else { -var }
    }

    /// The variable's number.
    #[inline]
    #[must_use]
    pub const fn var(self) -> u32 {
        self.0 >> 1
    }

    /// Whether this is the variable itself and not its negation.
    #[inline]
    #[must_use]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Whether this is [`Lit::TRUE`] or [`Lit::FALSE`].
    #[inline]
    #[must_use]
    pub const fn is_constant(self) -> bool {
        self.0 < 2
    }

    /// This literal if `keep` is true, otherwise its negation.
    #[inline]
    #[must_use]
    pub const fn with_sign(self, keep: bool) -> Self {
        Self(self.0 ^ !keep as u32)
    }

    /// A dense index for tables by literal: twice the variable, plus one if negated.
    #[inline]
    #[must_use]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl From<bool> for Lit {
    fn from(value: bool) -> Self {
        Self::TRUE.with_sign(value)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_constant() { self.is_positive().fmt(f) } else { self.to_dimacs().fmt(f) }
    }
}
