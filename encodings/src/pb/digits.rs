//! Sums that are counted digit by digit: the watchdogs, and sorting networks.
//!
//! The weights are written in some base. Each place has a counter of the digits there and of the
//! carries from the place below. A constant is added that makes the first forbidden sum a round
//! number, so that one output of the last counter decides. A group adds one digit to each place.

use rustc_hash::FxHashMap;

use crate::counters::{Addition, Counters, Direction, Number};
use crate::{AtMost, Lit, Sink};

/// The radices of all places but the last, from the lowest.
pub(super) struct Base(pub Vec<u64>);

impl Base {
    /// Takes radices from `choose`, which sees what is left of the weights, until those are 0 or 1.
    pub fn greedy(constraint: &AtMost, choose: impl Fn(&[u64]) -> u64) -> Self {
        let mut weights: Vec<u64> = constraint.terms().iter().map(|term| term.0).collect();
        let mut radices = Vec::new();
        while let Some(heaviest @ 2..) = weights.iter().copied().max() {
            let radix = choose(&weights).min(heaviest);
            weights = weights.iter().map(|weight| weight / radix).filter(|&it| it > 0).collect();
            radices.push(radix);
        }
        Self(radices)
    }

    pub fn places(&self) -> usize {
        self.0.len() + 1
    }

    pub fn unit(&self, place: usize) -> u64 {
        self.0[..place].iter().product()
    }

    pub fn digit(&self, number: u64, place: usize) -> u64 {
        let rest = number / self.unit(place);
        self.0.get(place).map_or(rest, |radix| rest % radix)
    }
}

struct Places {
    base: Base,
    add: Addition,
    counters: Counters,
    /// By place: the digit of each group.
    digits: Vec<Vec<Number>>,
    /// By place and range of groups: the sum of their digits.
    totals: FxHashMap<(usize, usize, usize), Number>,
}

impl Places {
    fn new(constraint: &AtMost, base: Base, add: Addition) -> Self {
        let mut counters = Counters::default();
        let place = |place: usize| {
            let (unit, radix) = (base.unit(place), base.0.get(place).copied().unwrap_or(u64::MAX));
            let digit = |&(weight, lit): &(u64, Lit)| (weight / unit % radix, lit);
            constraint.groups().map(|run| counters.group(run.iter().map(digit))).collect()
        };
        let digits = (0..base.places()).map(place).collect();
        Self { base, add, counters, digits, totals: FxHashMap::default() }
    }

    /// The sum of the digits of the groups `from..to` other than `skipped`.
    fn without(
        &mut self,
        skipped: usize,
        key @ (place, from, to): (usize, usize, usize),
    ) -> Number {
        let is_whole = !(from..to).contains(&skipped);
        if let Some(&known) = self.totals.get(&key).filter(|_| is_whole) {
            return known;
        }
        let total = if to - from == 1 {
            self.counters.total(&self.digits[place][from..from + usize::from(is_whole)], self.add)
        } else {
            let middle = from.midpoint(to);
            let left = self.without(skipped, (place, from, middle));
            let right = self.without(skipped, (place, middle, to));
            (self.add)(&mut self.counters, left, right)
        };
        self.totals.extend(is_whole.then_some((key, total)));
        total
    }

    /// Sets `output` if the number whose places add up to `totals` is above `bound`.
    fn watch(&mut self, totals: &[Number], bound: u64, output: Lit, sink: &mut dyn Sink) {
        let unit = self.base.unit(self.base.0.len());
        let (extra, mut sum) = (unit - 1 - bound % unit, totals[0]);
        for (place, &radix) in self.base.0.iter().enumerate() {
            let carries = self.counters.divide(sum, self.base.digit(extra, place), radix);
            sum = (self.add)(&mut self.counters, carries, totals[place + 1]);
        }
        self.counters.tie((sum, bound / unit + 1), Direction::Up, output, sink);
    }

    fn bound(mut self, bound: u64, sink: &mut dyn Sink) {
        let total = |digits: &mut Vec<Number>| {
            digits.retain(|&digit| self.counters.most(digit) > 0);
            self.counters.total(digits, self.add)
        };
        let totals: Vec<Number> = self.digits.iter_mut().map(total).collect();
        self.watch(&totals, bound, Lit::FALSE, sink);
    }
}

pub(super) fn watchdog(constraint: &AtMost, sink: &mut dyn Sink) {
    let base = Base::greedy(constraint, |_| 2);
    Places::new(constraint, base, Counters::add).bound(constraint.bound(), sink);
}

/// The base is chosen for small digits, since each unit of a digit is an input of a sorter.
pub(super) fn network(constraint: &AtMost, sink: &mut dyn Sink) {
    let base = Base::greedy(constraint, |weights| {
        let inputs_per_bit = |&radix: &u64| {
            let inputs: u64 = weights.iter().map(|weight| weight % radix).sum();
            (inputs as f64 / (radix as f64).log2() * 1024.0) as u64
        };
        [2, 3, 5, 7].into_iter().min_by_key(inputs_per_bit).unwrap_or(2)
    });
    Places::new(constraint, base, Counters::merge).bound(constraint.bound(), sink);
}

/// Each term has a watchdog on the other groups, which forbids it once they leave it no room.
pub(super) fn local_watchdog(constraint: &AtMost, sink: &mut dyn Sink) {
    let mut places = Places::new(constraint, Base::greedy(constraint, |_| 2), Counters::add);
    let groups = places.digits[0].len();
    for (group, run) in constraint.groups().enumerate() {
        let totals: Vec<Number> =
            (0..places.base.places()).map(|it| places.without(group, (it, 0, groups))).collect();
        for &(weight, lit) in run {
            places.watch(&totals, constraint.bound() - weight, !lit, sink);
        }
    }
}
