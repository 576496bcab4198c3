//! The sequential counter, cut down to the band of counts that can still break the bound.

use crate::{Lit, Sink};

pub(super) fn encode(lits: &[Lit], bound: usize, sink: &mut dyn Sink) {
    // `reached[c]`: at least `c` of the literals so far are true. `bound + 1` is never reached.
    let mut reached = vec![Lit::FALSE; bound + 2];
    reached[0] = Lit::TRUE;
    for (index, &lit) in lits.iter().enumerate() {
        let left = lits.len() - index - 1;
        let lowest = (bound + 1).saturating_sub(left).max(1);
        for count in (lowest..=(index + 1).min(bound + 1)).rev() {
            let next = if count > bound { Lit::FALSE } else { sink.fresh() };
            sink.simplified(&[!reached[count], next]);
            sink.simplified(&[!lit, !reached[count - 1], next]);
            reached[count] = next;
        }
    }
}
