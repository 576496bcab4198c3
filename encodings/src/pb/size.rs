//! Clause counts, estimated without building the encoding.

use crate::Lit;

/// The sum of the weights, or `u64::MAX` if it is larger.
pub(crate) fn total(terms: &[(u64, Lit)]) -> u64 {
    terms.iter().fold(0, |total, term| total.saturating_add(term.0))
}

/// A totalizer over `inputs` literals that counts up to `bound`.
pub(crate) fn totalizer(inputs: u64, bound: u64) -> u64 {
    inputs.saturating_mul(bound.saturating_add(1).min(inputs / 2 + 1))
}

/// Each digit has a totalizer over the weights with that digit set and half of the digit below.
pub(crate) fn watchdog(weights: impl Iterator<Item = u64>) -> u64 {
    by_digits(weights, |own, carried| own.saturating_mul(own / 2 + carried / 2 + 4))
}

/// The same with sorters, which take about `log² n / 2` clauses for each of `n` inputs.
pub(crate) fn network(weights: impl Iterator<Item = u64>) -> u64 {
    by_digits(weights, |own, carried| {
        let depth = u64::from((own + carried + 1).ilog2()) + 1;
        own * depth * depth / 2 + carried * depth
    })
}

/// Adds up `clauses` for the set bits of each binary digit, and the carries into it.
fn by_digits(weights: impl Iterator<Item = u64>, clauses: fn(u64, u64) -> u64) -> u64 {
    let mut buckets = [0_u64; u64::BITS as usize];
    for mut weight in weights {
        while weight != 0 {
            buckets[weight.trailing_zeros() as usize] += 1;
            weight &= weight - 1;
        }
    }
    let top = buckets.iter().rposition(|&count| count > 0).unwrap_or(0);
    let (mut carried, mut total) = (0, 0_u64);
    for &own in &buckets[..=top] {
        total = total.saturating_add(clauses(own, carried));
        carried = carried.midpoint(own + 1);
    }
    total
}

/// A generalised totalizer, from the number of distinct sums up to `bound` at each node.
pub(crate) fn generalised_totalizer(terms: &[(u64, Lit)], bound: u64) -> u64 {
    let mut weights: Vec<u64> = terms.iter().map(|term| term.0).collect();
    weights.sort_unstable();
    let mut clauses = 0_u64;
    // Equal weights share a plain totalizer. A node is its count of sums and its largest sum.
    let mut nodes: Vec<(u64, u64)> = Vec::new();
    for equal in weights.chunk_by(|a, b| a == b) {
        let (count, most) = (equal.len() as u64, bound / equal[0] + 1);
        clauses = clauses.saturating_add(totalizer(count, most));
        nodes.push((count.min(most) + 1, count.saturating_mul(equal[0])));
    }
    while nodes.len() > 1 {
        let merge = |pair: &[(u64, u64)]| match *pair {
            [(a, a_top), (b, b_top)] => {
                let top = a_top.saturating_add(b_top);
                clauses = clauses.saturating_add(a.saturating_mul(b));
                (a.saturating_mul(b).min(top.min(bound).saturating_add(1)), top)
            }
            _ => pair[0],
        };
        nodes = nodes.chunks(2).map(merge).collect();
    }
    clauses
}
