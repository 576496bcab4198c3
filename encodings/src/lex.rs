//! Lexicographic order of two vectors of literals.

use crate::{Lit, Sink};

/// Requires the first literals of `pairs`, read as a binary number from the left, to be at least
/// the second ones.
///
/// Three clauses and one variable per pair; arc consistent when all variables differ. Devriendt,
/// Bogaerts, Bruynooghe and Denecker, "Improved Static Symmetry Breaking for SAT".
pub fn lex_at_least(pairs: &[(Lit, Lit)], sink: &mut dyn Sink) {
    let mut tied = Lit::TRUE;
    let mut pairs = pairs.iter().filter(|(a, b)| a != b).peekable();
    while let Some(&(a, b)) = pairs.next() {
        if a == !b {
            return sink.simplified(&[!tied, a]);
        }
        sink.simplified(&[!tied, a, !b]);
        if pairs.peek().is_some() {
            let still = sink.fresh();
            sink.simplified(&[!tied, a, still]);
            sink.simplified(&[!tied, !b, still]);
            tied = still;
        }
    }
}
