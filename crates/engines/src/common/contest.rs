//! Divides the time between annealing and neighbourhoods by what each is measured to gain.
//!
//! A long descent shows no gain until near its end, so it cannot be judged turn by turn. There are
//! two measurements instead.
//!
//! The first is a race: while the annealer makes two short descents, neighbourhoods improve the same
//! first solution on their own. If they keep up, moves are stuck behind barriers that a slower descent
//! does not cross either. The annealer then makes many short descents, and neighbourhoods get at least
//! half of the time.
//!
//! Otherwise the difference between the short descents forecasts what the long one will add, and
//! neighbourhoods are tried on the best solution. They go on only if what they have gained, and are
//! still gaining, beats that forecast, and their share grows with their lead.

use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use slotsat_model::Rank;
use slotsat_model::budget::Budget;

use super::tuning::{
    LEAD_SHARE, LEAST_FORECAST, MOST_LEAD, PERSISTENCE, RACE_WEIGHT, TIED_DECAY, TIED_PART, TRIAL,
};
use crate::{Share, lock, share};

/// What the annealers and the neighbourhood searches of one problem know of each other.
#[derive(Default)]
pub struct Contest {
    phase: Mutex<Phase>,
    annealers: AtomicUsize,
}

#[derive(Default)]
enum Phase {
    /// No descent is under way that would make other gains worthless.
    #[default]
    Open,
    /// The short descents are being made. Neighbourhoods have got so far, and whether by gaining.
    Race(Option<(Rank, bool)>),
    /// Neighbourhoods kept up in the race. Annealing keeps this part of its share.
    Tied(f64),
    Descent(Measurement),
}

struct Measurement {
    /// When the long descent began and when it will end.
    span: (f64, f64),
    /// What it is expected to gain over the short ones.
    forecast: f64,
    /// What neighbourhoods have gained since, in all and lately, and when that was brought up to date.
    total: f64,
    recent: f64,
    at: f64,
}

impl Measurement {
    fn trial(&self) -> f64 {
        (TRIAL * (self.span.1 - self.span.0)).max(1e-9)
    }

    /// Recent gains fade within about half the length of the trial.
    fn recent(&self, now: f64) -> f64 {
        self.recent * (2.0 * (self.at - now).min(0.0) / self.trial()).exp()
    }

    /// What neighbourhoods are on course to gain, over the forecast for annealing.
    fn lead(&self, now: f64) -> f64 {
        let rate = 2.0 * self.recent(now) / self.trial();
        (self.total + PERSISTENCE * rate * (self.span.1 - now).max(0.0)) / self.forecast
    }
}

impl Contest {
    /// Takes in an annealer, and tells whether it must heed a tie. Every second one need not, so that
    /// a chance result of the race cannot cost all threads their long descent.
    pub(crate) fn enrol(&self) -> bool {
        self.begin_race();
        self.annealers.fetch_add(1, Relaxed).is_multiple_of(2)
    }

    pub(crate) fn begin_race(&self) {
        let mut phase = lock(&self.phase);
        if !matches!(*phase, Phase::Race(_)) {
            *phase = Phase::Race(None);
        }
    }

    /// Whether neighbourhoods must keep to their own solution, and long work would spoil the measurement.
    pub fn is_racing(&self) -> bool {
        matches!(*lock(&self.phase), Phase::Race(_))
    }

    /// Ends the race on the last level of `best`, which cost `first` after the first short descent.
    /// Returns whether neighbourhoods kept up. The first annealer to get there speaks for all.
    pub(crate) fn begin_descent(&self, first: i128, best: &[i128], span: (f64, f64)) -> bool {
        let mut phase = lock(&self.phase);
        if let (Phase::Race(rival), Some(&second)) = (&*phase, best.last()) {
            // No lag is allowed, or one poor short descent could cost a problem its long one.
            let keeps_up = |(rank, gained): &(Rank, bool)| *gained && rank[..best.len()] <= *best;
            let least = (LEAST_FORECAST * second.abs() as f64).max(1.0);
            let forecast = ((first - second) as f64).max(least);
            *phase = if rival.as_ref().is_some_and(keeps_up) {
                Phase::Tied(TIED_PART)
            } else {
                Phase::Descent(Measurement { span, forecast, total: 0.0, recent: 0.0, at: span.0 })
            };
        }
        matches!(*phase, Phase::Tied(_))
    }

    /// Begins a long descent that no race went before. Returns whether neighbourhoods are still tied.
    pub(crate) fn resume_descent(&self, best: &[i128], span: (f64, f64)) -> bool {
        if !matches!(*lock(&self.phase), Phase::Tied(_)) {
            self.begin_race();
        }
        self.begin_descent(best.last().copied().unwrap_or(0), best, span)
    }

    /// `has_gained` tells whether the descent improved the best solution. Returns whether
    /// neighbourhoods are tied with annealing.
    pub(crate) fn end_descent(&self, has_gained: bool) -> bool {
        let mut phase = lock(&self.phase);
        *phase = match *phase {
            Phase::Tied(_) if has_gained => Phase::Tied(TIED_PART),
            Phase::Tied(part) => Phase::Tied(TIED_DECAY * part),
            _ => Phase::Open,
        };
        matches!(*phase, Phase::Tied(_))
    }

    /// Notes that an attempt of neighbourhood search gained `gain`, and ended at `rank`.
    pub(crate) fn record(&self, gain: f64, rank: &Rank, budget: &Budget) {
        match &mut *lock(&self.phase) {
            Phase::Race(rival) => {
                let (best, gained) = rival.get_or_insert_with(|| (rank.clone(), false));
                // Of several threads, only the leader's progress counts.
                if rank < best {
                    *gained |= gain > 0.0;
                    best.clone_from(rank);
                }
            }
            Phase::Descent(record) => {
                let now = budget.now();
                (record.total, record.recent, record.at) =
                    (record.total + gain, record.recent(now) + gain, now);
            }
            Phase::Open | Phase::Tied(_) => {}
        }
    }

    pub(crate) fn annealing_share(&self) -> Share {
        match *lock(&self.phase) {
            Phase::Tied(part) => share::ANNEALING.times(part),
            _ => share::ANNEALING,
        }
    }

    /// The share of neighbourhood search.
    pub(crate) fn share(&self, budget: &Budget) -> Option<Share> {
        let now = budget.now();
        match &*lock(&self.phase) {
            Phase::Open => Some(share::NEIGHBOURHOODS),
            Phase::Race(_) => Some(share::ANNEALING.times(RACE_WEIGHT)),
            Phase::Tied(part) => Some(share::ANNEALING.times(1.0 - part)),
            Phase::Descent(record) if now < record.span.0 + record.trial() => {
                Some(share::NEIGHBOURHOODS)
            }
            Phase::Descent(record) => {
                let lead = record.lead(now);
                (lead > 1.0).then(|| LEAD_SHARE.times(lead.min(MOST_LEAD)))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::budget;

    /// The share halfway through a descent, if neighbourhoods gained `gain` at its start.
    fn share_after(gain: f64) -> Option<f64> {
        let (budget, contest) = (budget(100.0), Contest::default());
        contest.begin_race();
        assert!(!contest.begin_descent(1100, &[1000], (0.0, 100.0)));
        assert!(contest.share(&budget).is_some(), "neighbourhoods always get a trial");
        contest.record(gain, &Rank::new(), &budget);
        budget.spend(50, 1_000_000_000);
        contest.share(&budget).map(|share| share.gaining)
    }

    #[test]
    fn neighbourhoods_keep_time_only_while_they_beat_the_forecast_for_annealing() {
        assert_eq!(share_after(50.0), None);
        assert!(share_after(150.0).unwrap() < share_after(400.0).unwrap());
    }

    #[test]
    fn neighbourhoods_that_keep_up_in_the_race_get_most_of_the_time() {
        let keeps_up = |start: i128, end: i128, earlier: i128| {
            let (budget, contest) = (budget(100.0), Contest::default());
            contest.begin_race();
            contest.record(0.0, &[earlier, start].into_iter().collect(), &budget);
            contest.record((start - end) as f64, &[earlier, end].into_iter().collect(), &budget);
            let is_tied = contest.begin_descent(1100, &[0, 1000], (0.0, 100.0));
            assert_eq!(contest.end_descent(false), is_tied);
            let stalled = contest.share(&budget).unwrap().stalled;
            assert_eq!(stalled > contest.annealing_share().stalled, is_tied);
            is_tied
        };
        assert!(keeps_up(5000, 1000, 0));
        assert!(!keeps_up(5000, 1001, 0), "they are behind");
        assert!(!keeps_up(1000, 1000, 0), "they gained nothing");
        assert!(!keeps_up(5000, 1000, 1), "they are behind on an earlier level");
    }
}
