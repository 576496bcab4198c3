//! An adder network. The one in `rustsat` keeps a table as long as the bound is large, which rules
//! it out for the large weights that adders are for.

use std::collections::VecDeque;

use super::size;
use crate::counters::Counters;
use crate::encode::any_of;
use crate::{AtMost, Lit, Sink};

/// Without groups the digits are exact, so they also serve a bound on the negated literals.
pub(crate) fn encode(constraint: &AtMost, guard: Lit, shared: &mut Counters, sink: &mut dyn Sink) {
    let bound = u128::from(constraint.bound());
    if constraint.has_groups() {
        let terms = as_digits(constraint, sink);
        return compare(&add(&terms, sink), bound, guard, sink);
    }
    let mut terms = constraint.terms().to_vec();
    terms.sort_unstable();
    let negated: Vec<_> = terms.iter().map(|&(weight, lit)| (weight, !lit)).collect();
    if let Some(digits) = shared.adders.get(&negated) {
        let least = u128::from(size::total(&terms)) - bound;
        let complement: Vec<Lit> = digits.iter().map(|&digit| !digit).collect();
        return compare(&complement, (1 << digits.len()) - 1 - least, guard, sink);
    }
    let digits = shared.adders.entry(terms).or_insert_with(|| add(constraint.terms(), sink));
    compare(digits, bound, guard, sink);
}

/// The terms, with each group replaced by the binary digits of its true member's weight.
fn as_digits(constraint: &AtMost, sink: &mut dyn Sink) -> Vec<(u64, Lit)> {
    let mut terms = Vec::new();
    for run in constraint.groups() {
        let used = run.iter().fold(0, |digits, term| digits | term.0);
        for digit in (0..u64::BITS).map(|power| 1 << power).filter(|digit| used & digit != 0) {
            let having = run.iter().filter(|term| term.0 & digit != 0).map(|term| term.1);
            terms.push((digit, any_of(having, sink)));
        }
    }
    terms
}

/// The binary digits of the sum, least significant first.
pub(crate) fn add(terms: &[(u64, Lit)], sink: &mut dyn Sink) -> Vec<Lit> {
    let mut digits = Vec::new();
    let mut carries = VecDeque::new();
    let used = u64::BITS - terms.iter().fold(0, |all, term| all | term.0).leading_zeros();
    for power in 0.. {
        if power >= used && carries.is_empty() {
            break;
        }
        let own = terms.iter().filter(|term| power < used && term.0 >> power & 1 == 1);
        let mut bucket: VecDeque<Lit> = own.map(|term| term.1).chain(carries.drain(..)).collect();
        while bucket.len() > 1 {
            let [a, b, c] = [(); 3].map(|()| bucket.pop_front().unwrap_or(Lit::FALSE));
            let (sum, carry) = full_adder(a, b, c, sink);
            bucket.push_back(sum);
            carries.push_back(carry);
        }
        digits.push(bucket.pop_front().unwrap_or(Lit::FALSE));
    }
    digits
}

fn full_adder(a: Lit, b: Lit, c: Lit, sink: &mut dyn Sink) -> (Lit, Lit) {
    let (sum, carry) = (sink.fresh(), sink.fresh());
    // The circuit is its own dual, so the second half of its clauses is the first negated.
    for sign in [true, false] {
        let [a, b, c, sum, carry] = [a, b, c, sum, carry].map(|lit| lit.with_sign(sign));
        sink.simplified(&[!a, !b, !c, sum]);
        for (x, y, z) in [(a, b, c), (b, c, a), (c, a, b)] {
            sink.simplified(&[!x, y, z, sum]);
            sink.simplified(&[!x, !y, carry]);
        }
    }
    (sum, carry)
}

/// Where `guard` holds, the number with these digits is at most `bound`.
pub(crate) fn compare(digits: &[Lit], bound: u128, guard: Lit, sink: &mut dyn Sink) {
    // A digit where the bound has 0 may be 1 only if a higher digit falls short of the bound's.
    let mut clause = vec![!guard];
    for power in (0..digits.len().max(u64::BITS as usize)).rev() {
        clause.push(!digits.get(power).copied().unwrap_or(Lit::FALSE));
        if bound.unbounded_shr(power as u32) & 1 == 0 {
            sink.simplified(&clause);
            clause.pop();
        }
    }
}
