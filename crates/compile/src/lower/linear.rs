//! Bounds on sums of literals and integers.
//!
//! One or two integers, with at most one small term beside them, are compared through their order
//! literals or digit by digit. Every other sum goes to the pseudo-Boolean encoders.

use std::ops::{Add, Neg, Sub};

use slotsat_encodings::{Groups, Linear, Lit, Sink};
use slotsat_model::error::Result;
use slotsat_model::{Amount, Expr, Int};

use super::integer::ViewId;
use super::tuning::{SHORT_COUNT, SMALL};
use super::views::{Shape, step};
use super::{Lowerer, Target, nearness};

/// A linear expression over literals and views.
#[derive(Clone, Debug, Default)]
pub(super) struct Sum {
    pub lits: Vec<(i128, Lit)>,
    pub integers: Vec<(i128, ViewId)>,
    pub constant: i128,
}

impl Sum {
    pub fn of_lits(lits: Vec<(i128, Lit)>) -> Self {
        Self { lits, ..Self::default() }
    }

    pub fn of_view(id: ViewId) -> Self {
        Self { integers: vec![(1, id)], ..Self::default() }
    }

    pub fn times(mut self, factor: i128) -> Self {
        self.lits.iter_mut().for_each(|term| term.0 *= factor);
        self.integers.iter_mut().for_each(|term| term.0 *= factor);
        Self { constant: self.constant * factor, ..self }
    }
}

impl From<&Expr> for Sum {
    fn from(expr: &Expr) -> Self {
        let integers = expr.integers.iter().map(|term| (term.0, term.1.index())).collect();
        Self { lits: expr.terms.clone(), integers, constant: expr.constant }
    }
}

impl From<i128> for Sum {
    fn from(constant: i128) -> Self {
        Self { constant, ..Self::default() }
    }
}

impl From<Int> for Sum {
    fn from(int: Int) -> Self {
        Self::of_view(int.index())
    }
}

impl From<Amount> for Sum {
    fn from(amount: Amount) -> Self {
        match amount.fixed() {
            Ok(value) => i128::from(value).into(),
            Err(int) => int.into(),
        }
    }
}

impl<T: Into<Self>> Add<T> for Sum {
    type Output = Self;

    fn add(mut self, other: T) -> Self {
        let other = other.into();
        self.lits.extend(other.lits);
        self.integers.extend(other.integers);
        Self { constant: self.constant + other.constant, ..self }
    }
}

impl<T: Into<Self>> Sub<T> for Sum {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.add(-other.into())
    }
}

impl Neg for Sum {
    type Output = Self;

    fn neg(self) -> Self {
        self.times(-1)
    }
}

type Term = (i128, ViewId);

impl Lowerer<'_, '_> {
    /// Bounds on the value.
    pub(super) fn range(&self, sum: &Sum) -> (i128, i128) {
        let lits = sum.lits.iter().map(|&(weight, lit)| match lit {
            Lit::TRUE => (weight, weight),
            Lit::FALSE => (0, 0),
            _ => (0, weight),
        });
        let integers = sum
            .integers
            .iter()
            .map(|&(weight, id)| (weight * self.views[id].min, weight * self.views[id].max));
        let widen =
            |(low, high): (i128, i128), (a, b): (i128, i128)| (low + a.min(b), high + a.max(b));
        lits.chain(integers).fold((sum.constant, sum.constant), widen)
    }

    /// Merges the terms of each integer, and moves constants out of a sum that has integers.
    pub(super) fn tidy(&self, mut sum: Sum) -> Sum {
        if sum.integers.is_empty() {
            return sum;
        }
        sum.integers.sort_by_key(|term| term.1);
        sum.integers.dedup_by(|later, first| {
            first.0 += if first.1 == later.1 { later.0 } else { 0 };
            first.1 == later.1
        });
        let is_fixed = |term: &mut Term| term.0 == 0 || self.size(term.1) == 1;
        let fixed =
            sum.integers.extract_if(.., is_fixed).map(|term| term.0 * self.views[term.1].min);
        let constant =
            sum.lits.extract_if(.., |term| term.1.is_constant()).filter(|term| term.1 == Lit::TRUE);
        sum.constant += fixed.chain(constant.map(|term| term.0)).sum::<i128>();
        sum
    }

    pub(super) fn size(&self, id: ViewId) -> i128 {
        self.views[id].max - self.views[id].min + 1
    }

    /// `guard → sum ≥ 0`.
    pub(super) fn non_negative(&mut self, sum: Sum, guard: Lit) -> Result<()> {
        if guard == Lit::FALSE {
            return Ok(());
        }
        let sum = self.tidy(sum);
        let needed = -sum.constant;
        match (&*sum.lits, &*sum.integers) {
            (_, []) => {}
            ([] | [_], pair) if self.can_compare(pair) => {
                // The better case always holds, and the worse one where the literal says so.
                let (weight, lit) = sum.lits.first().copied().unwrap_or((0, Lit::TRUE));
                self.compare(pair, needed - weight.max(0), guard);
                if weight != 0 {
                    let worse = self.implied(&[guard, lit.with_sign(weight < 0)]);
                    self.compare(pair, needed - weight.min(0), worse);
                }
                return Ok(());
            }
            ([], &[a, b, c]) => {
                let mut terms = [a, b, c];
                terms.sort_by_key(|term| self.size(term.1));
                let [small, pair @ ..] = terms;
                if self.size(small.1) <= SMALL && self.can_compare(&pair) {
                    for value in self.views[small.1].min..=self.views[small.1].max {
                        let better = self.term_reaches(small, small.0 * value + 1);
                        let no_better = self.implied(&[guard, !better]);
                        self.compare(&pair, needed - small.0 * value, no_better);
                    }
                    return Ok(());
                }
            }
            _ => {}
        }
        self.pseudo_boolean(sum, guard)
    }

    /// `guard → sum = 0`.
    pub(super) fn zero(&mut self, sum: Sum, guard: Lit) -> Result<()> {
        self.non_negative(sum.clone(), guard)?;
        self.non_negative(-sum, guard)
    }

    /// `guard → sum ≠ 0`.
    pub(super) fn not_zero(&mut self, sum: Sum, guard: Lit) -> Result<()> {
        let sum = self.tidy(sum);
        let solves = |this: &mut Self, (weight, id): Term, rest: i128| {
            if rest % weight == 0 { this.equals(id, -rest / weight) } else { Lit::FALSE }
        };
        match (&*sum.lits, &*sum.integers) {
            ([], &[only]) => {
                let hit = solves(self, only, sum.constant);
                self.target.simplified(&[!guard, !hit]);
            }
            ([], &[a, b]) if self.size(a.1).max(self.size(b.1)) <= 4 * SMALL => {
                for value in self.views[a.1].min..=self.views[a.1].max {
                    let hit = solves(self, b, sum.constant + a.0 * value);
                    if hit != Lit::FALSE {
                        let own = self.equals(a.1, value);
                        self.target.simplified(&[!guard, !own, !hit]);
                    }
                }
            }
            _ => {
                let sides = [self.implying(sum.clone() - 1)?, self.implying(-sum - 1)?];
                self.target.simplified(&[!guard, sides[0], sides[1]]);
            }
        }
        Ok(())
    }

    /// A literal that implies `sum ≥ 0`, and can be true whenever that holds.
    pub(super) fn implying(&mut self, sum: Sum) -> Result<Lit> {
        let sum = self.tidy(sum);
        let (low, high) = self.range(&sum);
        match (&*sum.lits, &*sum.integers) {
            _ if low >= 0 || high < 0 => Ok(Lit::from(low >= 0)),
            ([], &[only]) => Ok(self.term_reaches(only, -sum.constant)),
            ([], &([(1, y), (-1, x)] | [(-1, x), (1, y)])) if self.share_base(y, x) => Ok(
                self.higher_digits((y, x), 0, self.views[x].min - self.views[y].min - sum.constant)
            ),
            _ => {
                let lit = self.target.fresh();
                self.defining(|this| this.non_negative(sum, lit))?;
                Ok(lit)
            }
        }
    }

    fn pseudo_boolean(&mut self, sum: Sum, guard: Lit) -> Result<()> {
        let (mut terms, mut needed) = (sum.lits, -sum.constant);
        for (weight, id) in sum.integers {
            needed -= weight * self.views[id].min;
            terms.extend(self.terms(id).into_iter().map(|term| (weight * term.0, term.1)));
        }
        if self.target.linear(&terms, needed, guard) {
            return Ok(());
        }
        if terms.len() > SHORT_COUNT && !self.is_group && terms.iter().all(|it| it.0.abs() == 1) {
            let places = self.places.get_or_insert_with(|| nearness::places(self.model));
            terms.sort_by_key(|term| places.get(term.1.var() as usize).copied());
        }
        let constraint = Linear::weighted(terms).at_least(needed).only_if(guard);
        let groups = if self.is_group { &Groups::default() } else { &self.groups };
        self.encodings
            .encode_sharing(&constraint, groups, &mut self.counters, self.target)
            .map_err(|_| self.overflow())
    }

    /// The literal for `weight · integer ≥ needed`.
    pub(super) fn term_reaches(&mut self, (weight, id): Term, needed: i128) -> Lit {
        if weight > 0 {
            self.reaches(id, -(-needed).div_euclid(weight))
        } else {
            !self.reaches(id, (-needed).div_euclid(-weight) + 1)
        }
    }

    fn can_compare(&self, terms: &[Term]) -> bool {
        match *terms {
            [_] => true,
            [a, b] => {
                a.0 == -b.0 && self.share_base(a.1, b.1)
                    || self.views[a.1].order().is_some()
                    || self.views[b.1].order().is_some()
            }
            _ => false,
        }
    }

    /// Whether the digits of two views stand in the same places.
    fn share_base(&self, a: ViewId, b: ViewId) -> bool {
        self.base(a, b).is_some()
    }

    /// The bits of a digit, if two views agree on that.
    fn base(&self, a: ViewId, b: ViewId) -> Option<u32> {
        let of = |id: ViewId| match &self.views[id].shape {
            Shape::Digits { bits, digits } => Some((digits.len() > 1).then_some(*bits)),
            Shape::Direct(_) => None,
        };
        match (of(a)?, of(b)?) {
            (None, None) => Some(0),
            (Some(own), Some(other)) => (own == other).then_some(own),
            (Some(bits), None) => (self.size(b) <= 1 << bits).then_some(bits),
            (None, Some(bits)) => (self.size(a) <= 1 << bits).then_some(bits),
        }
    }

    /// `guard → Σ terms ≥ needed`, for terms that [`Self::can_compare`].
    fn compare(&mut self, terms: &[Term], needed: i128, guard: Lit) {
        let (low, high) = self.range(&Sum { integers: terms.to_vec(), ..Sum::default() });
        match *terms {
            _ if needed <= low => {}
            _ if needed > high => self.target.simplified(&[!guard]),
            [a, b] if a.0 == -b.0 && self.share_base(a.1, b.1) => {
                let (y, x) = if a.0 > 0 { (a.1, b.1) } else { (b.1, a.1) };
                let gap = -(-needed).div_euclid(a.0.abs());
                self.digits_differ((y, x), 0, gap + self.views[x].min - self.views[y].min, guard);
            }
            [a, b] => {
                let cost = |term: Term| (self.views[term.1].order().is_none(), self.size(term.1));
                let (listed, other) = if cost(a) <= cost(b) { (a, b) } else { (b, a) };
                for value in self.views[listed.1].min..=self.views[listed.1].max {
                    let better = self.term_reaches(listed, listed.0 * value + 1);
                    let enough = self.term_reaches(other, needed - listed.0 * value);
                    self.target.simplified(&[!guard, better, enough]);
                }
            }
            _ => {
                let enough = self.term_reaches(terms[0], needed);
                self.target.simplified(&[!guard, enough]);
            }
        }
    }

    fn places(&self, id: ViewId) -> usize {
        self.views[id].digits_of(self.views[id].min).count()
    }

    /// `guard → Y − X ≥ bound`, where `Y` and `X` are the digits of two views from `place` up.
    ///
    /// With `bound = high · base + low`, the higher digits must differ by `high`, by one more if the
    /// digits at `place` differ by less than `low`, and by two more if by less than `low − base`.
    fn digits_differ(&mut self, pair: (ViewId, ViewId), place: usize, bound: i128, guard: Lit) {
        if place + 1 >= self.places(pair.0).max(self.places(pair.1)) {
            return self.one_digit_differs(pair, place, bound, [!guard, Lit::FALSE]);
        }
        let bits = self.base(pair.0, pair.1).unwrap_or(0);
        let (high, low) = (bound >> bits, bound & ((1 << bits) - 1));
        let always = self.higher_digits(pair, place + 1, high);
        self.target.simplified(&[!guard, always]);
        let spare = self.higher_digits(pair, place + 1, high + 1);
        self.one_digit_differs(pair, place, low, [!guard, spare]);
        if low > 1 {
            let spare = self.higher_digits(pair, place + 1, high + 2);
            self.one_digit_differs(pair, place, low - (1 << bits), [!guard, spare]);
        }
    }

    /// A literal that implies what [`Self::digits_differ`] says.
    fn higher_digits(&mut self, (y, x): (ViewId, ViewId), place: usize, bound: i128) -> Lit {
        let shift = self.base(y, x).unwrap_or(0) * place as u32;
        let (most, least) = ((self.size(y) - 1) >> shift, -((self.size(x) - 1) >> shift));
        if bound > most || bound <= least {
            return Lit::from(bound <= least);
        }
        if let Some(&lit) = self.defined.differences.get(&(y, x, place, bound)) {
            return lit;
        }
        let lit = self.target.fresh();
        self.defining(|this| this.digits_differ((y, x), place, bound, lit));
        self.defined.differences.insert((y, x, place, bound), lit);
        lit
    }

    /// One of `unless` is true, or the digits at `place` differ by at least `bound`.
    fn one_digit_differs(
        &mut self,
        (y, x): (ViewId, ViewId),
        place: usize,
        bound: i128,
        unless: [Lit; 2],
    ) {
        let digit = |id: ViewId| match &self.views[id].shape {
            Shape::Digits { digits, .. } => digits.get(place).map_or(&[][..], Vec::as_slice),
            Shape::Direct(_) => &[],
        };
        let (larger, smaller) = (digit(y), digit(x));
        let last = (larger.len() as i128 + 1 - bound).clamp(0, smaller.len() as i128);
        for value in (1 - bound).max(0)..=last {
            self.target.simplified(&[
                unless[0],
                unless[1],
                !step(smaller, value),
                step(larger, value + bound),
            ]);
        }
    }
}
