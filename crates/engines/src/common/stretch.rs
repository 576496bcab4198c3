//! The stretches of time that a search plans for.
//!
//! Annealing does best if it knows when it will end, but a long run is often stopped early. So only
//! a near limit is taken at its word. The way to a far one is cut into stretches that each last half
//! as long as all before them, and a search brings each to an end as though it were the last.

use std::ops::Range;

use super::tuning::{FIRST_STRETCH, LAST_STRETCH, LEAST_STRETCH, NEAR_LIMIT, STRETCH_GROWTH};

/// The stretch that holds the time `now`, in a run that ends at `end`.
pub fn stretch(now: f64, end: f64) -> Range<f64> {
    let mut stretch = 0.0..if end <= NEAR_LIMIT { end } else { FIRST_STRETCH };
    while stretch.end <= now && stretch.end < end {
        let is_last = stretch.end >= (1.0 - LAST_STRETCH) * end;
        stretch = stretch.end..if is_last { end } else { STRETCH_GROWTH * stretch.end };
    }
    stretch
}

/// When work that begins at `now` should be done. It passes over a stretch that is nearly over.
pub fn horizon(now: f64, end: f64) -> f64 {
    stretch((1.0 + LEAST_STRETCH) * now, end).end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_near_limit_is_one_stretch_and_a_far_one_is_never_far_ahead() {
        assert_eq!(
            [0.0, 59.0, 61.0].map(|now| stretch(now, 60.0)),
            [0.0..60.0, 0.0..60.0, 0.0..60.0]
        );
        for end in [600.0, 86_400.0, f64::INFINITY] {
            let mut now = horizon(0.0, end);
            while now < end.min(1e6) {
                let next = horizon(now, end);
                assert_eq!(stretch(now, end), now..next);
                assert!(1.4 * now < next && next <= (3.0 * now).min(end), "{now} {next}");
                now = next;
            }
        }
    }
}
