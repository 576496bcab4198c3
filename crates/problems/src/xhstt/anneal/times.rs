//! A set of times in `N` words.

use std::ops::{BitAnd, BitOr, Not, Range};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Set<const N: usize>([u64; N]);

impl<const N: usize> Set<N> {
    pub const EMPTY: Self = Self([0; N]);

    pub fn of<'a>(times: impl IntoIterator<Item = &'a usize>) -> Self {
        times.into_iter().fold(Self::EMPTY, |set, &time| set | Self::span(time..time + 1))
    }

    #[inline]
    pub fn span(times: Range<usize>) -> Self {
        let from = |time: usize, word: usize| {
            u64::MAX.unbounded_shl(time.saturating_sub(64 * word) as u32)
        };
        Self(std::array::from_fn(|word| from(times.start, word) & !from(times.end, word)))
    }

    #[inline]
    pub fn has(self, time: usize) -> bool {
        self.0.get(time / 64).is_some_and(|word| word >> (time % 64) & 1 == 1)
    }

    #[inline]
    pub fn toggle_if(&mut self, time: usize, condition: bool) {
        self.0[time / 64 % N] ^= u64::from(condition) << (time % 64);
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The first time, or one past all that a set can hold.
    #[inline]
    pub fn first(self) -> usize {
        let word = self.0.iter().position(|&word| word != 0).unwrap_or(N - 1);
        64 * word + self.0[word].trailing_zeros() as usize
    }

    /// One past the last time, or 0.
    #[inline]
    pub fn end(self) -> usize {
        let word = self.0.iter().rposition(|&word| word != 0).unwrap_or(0);
        64 * word + 64 - self.0[word].leading_zeros() as usize
    }

    #[inline]
    pub fn before(self, time: usize) -> Self {
        self & Self::span(0..time)
    }

    #[inline]
    pub fn after(self, time: usize) -> Self {
        self & !Self::span(0..time + 1)
    }

    #[inline]
    pub fn iter(self) -> impl Iterator<Item = usize> {
        let mut left = self;
        std::iter::from_fn(move || {
            let time = (!left.is_empty()).then(|| left.first())?;
            left.toggle_if(time, true);
            Some(time)
        })
    }
}

impl<const N: usize> BitAnd for Set<N> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const N: usize> BitOr for Set<N> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const N: usize> Not for Set<N> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(std::array::from_fn(|word| !self.0[word]))
    }
}
