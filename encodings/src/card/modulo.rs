//! The modulo totalizer: each node holds its count as a unary quotient and a unary remainder.

use crate::{Lit, Sink};

/// Entry `i` of a digit says that it is at least `i`, so entry 0 is true.
struct Count {
    quotient: Vec<Lit>,
    remainder: Vec<Lit>,
}

pub(super) fn encode(lits: &[Lit], bound: usize, sink: &mut dyn Sink) {
    let base = (bound + 1).isqrt().max(2);
    let total = count(lits, base, bound / base, sink);
    if let Some(&top) = total.quotient.get(bound / base) {
        for &over in total.remainder.iter().skip(bound % base + 1) {
            sink.simplified(&[!top, !over]);
        }
    }
}

/// Counts `lits`, and forbids a quotient above `limit`.
fn count(lits: &[Lit], base: usize, limit: usize, sink: &mut dyn Sink) -> Count {
    if let [lit] = *lits {
        return Count { quotient: vec![Lit::TRUE], remainder: vec![Lit::TRUE, lit] };
    }
    let (left, right) = lits.split_at(lits.len() / 2);
    let (left, right) = (count(left, base, limit, sink), count(right, base, limit, sink));
    let mut digit = |most: usize| -> Vec<Lit> {
        std::iter::once(Lit::TRUE).chain((0..most).map(|_| sink.fresh())).collect()
    };
    let remainder = digit(lits.len().min(base - 1));
    let quotient = digit((lits.len() / base).min(limit));
    let carry = if lits.len() < base { Lit::FALSE } else { sink.fresh() };
    for (i, &a) in left.remainder.iter().enumerate() {
        for (j, &b) in right.remainder.iter().enumerate() {
            if i + j < base {
                sink.simplified(&[!a, !b, carry, remainder[i + j]]);
            } else {
                sink.simplified(&[!a, !b, carry]);
                sink.simplified(&[!a, !b, remainder[i + j - base]]);
            }
        }
    }
    let at_least = |value: usize| quotient.get(value).copied().unwrap_or(Lit::FALSE);
    for (i, &a) in left.quotient.iter().enumerate() {
        for (j, &b) in right.quotient.iter().enumerate() {
            sink.simplified(&[!a, !b, at_least(i + j)]);
            if i + j < quotient.len() {
                sink.simplified(&[!a, !b, !carry, at_least(i + j + 1)]);
            }
        }
    }
    Count { quotient, remainder }
}
