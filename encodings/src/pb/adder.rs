//! An adder network. The one in `rustsat` keeps a table as long as the bound is large, which rules
//! it out for the large weights that adders are for.

use std::collections::VecDeque;

use crate::{Lit, Sink};

pub(crate) fn encode(terms: &[(u64, Lit)], bound: u64, sink: &mut dyn Sink) {
    let digits = add(terms, sink);
    compare(&digits, bound, Lit::TRUE, sink);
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
pub(crate) fn compare(digits: &[Lit], bound: u64, guard: Lit, sink: &mut dyn Sink) {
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
