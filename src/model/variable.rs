//! Choices and integers, as views on Boolean variables.

use std::ops::RangeInclusive;

use slotsat_encodings::Lit;

use super::Assignment;

/// Exactly one of the options `0..n`. Made by [`Model::choice`](crate::Model::choice).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Choice {
    first: u32,
    options: u32,
}

impl Choice {
    pub(super) fn new(first: u32, options: u32) -> Self {
        Self { first, options }
    }

    /// One option needs no variable, and two share one.
    pub(super) fn variables_for(options: u32) -> u32 {
        if options <= 2 { options / 2 } else { options }
    }

    /// The number of options.
    #[must_use]
    pub fn options(self) -> usize {
        self.options as usize
    }

    /// The literal for "this option is chosen"; false for an option that does not exist.
    #[inline]
    #[must_use]
    pub fn is(self, option: usize) -> Lit {
        match self.options {
            _ if option >= self.options() => Lit::FALSE,
            1 => Lit::TRUE,
            2 => Lit::positive(self.first).with_sign(option == 0),
            _ => Lit::positive(self.first + option as u32),
        }
    }

    /// The literal of each option.
    pub fn lits(self) -> impl Iterator<Item = Lit> {
        (0..self.options()).map(move |option| self.is(option))
    }

    pub(crate) fn value(self, values: &Assignment) -> usize {
        self.lits().position(|lit| values.holds(lit)).unwrap_or(0)
    }
}

/// A bounded integer, with a literal for each bound (the order view) and for each value (the
/// direct view). Made by [`Model::integer`](crate::Model::integer).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Int {
    first: u32,
    size: u32,
    min: i64,
}

impl Int {
    pub(super) fn new(first: u32, min: i64, size: u32) -> Self {
        Self { first, size, min }
    }

    /// The least and the greatest value are order literals already.
    pub(super) fn variables_for(size: u32) -> u32 {
        size - 1 + size.saturating_sub(2)
    }

    /// The values that it can take.
    #[must_use]
    pub fn values(self) -> RangeInclusive<i64> {
        self.min..=self.min + i64::from(self.size - 1)
    }

    /// The literal for "at least `bound`".
    #[must_use]
    pub fn at_least(self, bound: i64) -> Lit {
        self.reaches(bound.into())
    }

    /// The literal for "at most `bound`".
    #[must_use]
    pub fn at_most(self, bound: i64) -> Lit {
        !self.reaches(i128::from(bound) + 1)
    }

    /// The literal for "equal to `value`".
    #[must_use]
    pub fn is(self, value: i64) -> Lit {
        if !self.values().contains(&value) {
            Lit::FALSE
        } else if value == self.min {
            self.at_most(value)
        } else if value == *self.values().end() {
            self.at_least(value)
        } else {
            Lit::positive(self.first + self.size - 2 + (value - self.min) as u32)
        }
    }

    pub(crate) fn reaches(self, bound: i128) -> Lit {
        match bound.saturating_sub(self.min.into()) {
            ..=0 => Lit::TRUE,
            steps if steps >= self.size.into() => Lit::FALSE,
            steps => Lit::positive(self.first + steps as u32 - 1),
        }
    }

    pub(crate) fn value(self, values: &Assignment) -> i64 {
        self.values()
            .take_while(|&value| values.holds(self.at_least(value)))
            .last()
            .unwrap_or(self.min)
    }
}

/// Any variable, seen as a number: a Boolean is 0 or 1, and a choice is its option.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variable {
    /// A literal.
    Bool(Lit),
    /// A choice.
    Choice(Choice),
    /// An integer.
    Int(Int),
}

impl Variable {
    /// The literal for "equal to `value`".
    #[must_use]
    pub fn is(self, value: i64) -> Lit {
        match self {
            Self::Bool(lit) if matches!(value, 0 | 1) => lit.with_sign(value == 1),
            Self::Bool(_) => Lit::FALSE,
            Self::Choice(choice) => value.try_into().map_or(Lit::FALSE, |option| choice.is(option)),
            Self::Int(int) => int.is(value),
        }
    }

    /// The values that it can take.
    #[must_use]
    pub fn values(self) -> RangeInclusive<i64> {
        match self {
            Self::Bool(_) => 0..=1,
            Self::Choice(choice) => 0..=i64::from(choice.options) - 1,
            Self::Int(int) => int.values(),
        }
    }

    pub(crate) fn value(self, values: &Assignment) -> i64 {
        match self {
            Self::Bool(lit) => values.holds(lit).into(),
            Self::Choice(choice) => choice.value(values) as i64,
            Self::Int(int) => int.value(values),
        }
    }

    /// Every literal that describes it, in an order that variables with equal values share.
    pub(crate) fn lits(self) -> Vec<Lit> {
        match self {
            Self::Bool(lit) => vec![lit],
            Self::Choice(choice) => choice.lits().collect(),
            Self::Int(int) => {
                let bounds = int.values().skip(1).map(|value| int.at_least(value));
                bounds.chain(int.values().map(|value| int.is(value))).collect()
            }
        }
    }

    /// What each of [`Variable::lits`] becomes when the values are mirrored.
    pub(crate) fn mirrored_lits(self) -> Vec<Lit> {
        match self {
            Self::Bool(lit) => vec![!lit],
            Self::Choice(_) => self.lits().into_iter().rev().collect(),
            Self::Int(int) => {
                let bounds = int.values().rev().skip(1).map(|value| int.at_most(value));
                bounds.chain(int.values().rev().map(|value| int.is(value))).collect()
            }
        }
    }

    /// The literals that hold when it has `value`.
    pub(crate) fn lits_at(self, value: i64) -> Vec<Lit> {
        let direct = self.values().map(|other| self.is(other).with_sign(other == value));
        match self {
            Self::Int(int) => direct
                .chain(int.values().map(|other| int.at_least(other).with_sign(value >= other)))
                .collect(),
            _ => direct.collect(),
        }
    }
}

impl From<Lit> for Variable {
    fn from(lit: Lit) -> Self {
        Self::Bool(lit)
    }
}

impl From<Choice> for Variable {
    fn from(choice: Choice) -> Self {
        Self::Choice(choice)
    }
}

impl From<Int> for Variable {
    fn from(int: Int) -> Self {
        Self::Int(int)
    }
}
