//! Literals.

use std::fmt;
use std::ops::Not;

/// A Boolean variable, its negation, or a constant.
///
/// Variables are numbered from 1, as in DIMACS files. Number 0 is the constant. The numbers from
/// 2^30 up to 3·2^29 are set aside: their bits hold a small number with a mark, by which a
/// `slotsat` model tells its own literals from those of other models.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

/// A marked literal has the top bits `10`, then eight bits of mark, then its index.
const MARKED: u32 = 1 << 31;
const INDEX_BITS: u32 = 22;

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
    /// If `var` is above [`Lit::MAX_VAR`], or is set aside.
    #[inline]
    #[must_use]
    pub const fn positive(var: u32) -> Self {
        assert!(var <= Self::MAX_VAR && var >> 29 != 2, "variable number out of range");
        Self(var << 1)
    }

    /// The literal written `number` in a DIMACS file, if there is one.
    #[inline]
    #[must_use]
    pub fn from_dimacs(number: i32) -> Option<Self> {
        (number != 0 && number != i32::MIN && number.unsigned_abs() >> 29 != 2)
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
        self.unmarked().0 >> 1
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
        self.unmarked().0 as usize
    }

    /// The same literal with a mark. A mark of 0, a constant and a variable from 2^21 up take none.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn marked(self, mark: u8) -> Self {
        if mark == 0 || self.is_constant() || self.0 >> INDEX_BITS != 0 {
            return self;
        }
        Self(MARKED | (mark as u32) << INDEX_BITS | self.0)
    }

    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn unmarked(self) -> Self {
        if self.0 >> 30 == 2 { Self(self.0 & ((1 << INDEX_BITS) - 1)) } else { self }
    }

    /// Whether it has no mark, and a variable below 2^30.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub const fn is_plain(self) -> bool {
        self.0 < MARKED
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
