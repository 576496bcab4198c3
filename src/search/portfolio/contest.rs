//! Divides the time between annealing and neighbourhoods by what each is measured to gain.
//!
//! A long descent shows no gain until near its end, so it cannot be judged turn by turn. Instead the
//! annealer first makes two short descents. The difference between them forecasts what the long one
//! will add. Neighbourhoods are then tried on the best solution. They go on only if what they have
//! gained, and are still gaining, beats that forecast, and their share grows with their lead.

use std::sync::Mutex;

use crate::budget::Budget;
use crate::search::lock;
use crate::tuning::contest::{LEAD_SHARE, LEAST_FORECAST, MOST_LEAD, PERSISTENCE, TRIAL};
use crate::tuning::{Share, share};

/// What the annealers and the neighbourhood searches of one problem know of each other.
#[derive(Default)]
pub(crate) struct Contest(Mutex<Phase>);

#[derive(Default)]
enum Phase {
    /// No descent is under way that would make other gains worthless.
    #[default]
    Open,
    /// The short descents are being made.
    Pilot,
    Descent(Record),
}

struct Record {
    /// When the long descent began and when it will end.
    span: (f64, f64),
    /// What it is expected to gain over the short ones.
    forecast: f64,
    /// What neighbourhoods have gained since, in all and lately, and when that was brought up to date.
    total: f64,
    recent: f64,
    at: f64,
}

impl Record {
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
    pub(in crate::search) fn begin_pilots(&self) {
        *lock(&self.0) = Phase::Pilot;
    }

    /// Starts the comparison, given the costs after the two short descents. The first annealer to
    /// get there speaks for all.
    pub(in crate::search) fn begin_descent(&self, [first, second]: [i128; 2], span: (f64, f64)) {
        let mut phase = lock(&self.0);
        if matches!(*phase, Phase::Pilot) {
            let least = (LEAST_FORECAST * second.abs() as f64).max(1.0);
            let forecast = ((first - second) as f64).max(least);
            *phase = Phase::Descent(Record { span, forecast, total: 0.0, recent: 0.0, at: span.0 });
        }
    }

    pub(in crate::search) fn end_descent(&self) {
        *lock(&self.0) = Phase::Open;
    }

    pub(in crate::search) fn record(&self, gain: f64, budget: &Budget) {
        if let Phase::Descent(record) = &mut *lock(&self.0) {
            let now = budget.now();
            (record.total, record.recent, record.at) =
                (record.total + gain, record.recent(now) + gain, now);
        }
    }

    /// The share of neighbourhood search.
    pub(in crate::search) fn share(&self, budget: &Budget) -> Option<Share> {
        let now = budget.now();
        match &*lock(&self.0) {
            Phase::Open => Some(share::NEIGHBOURHOODS),
            Phase::Pilot => None,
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
    use std::time::Instant;

    use super::*;
    use crate::budget::Interrupt;

    /// The share halfway through a descent, if neighbourhoods gained `gain` at its start.
    fn share_after(gain: f64) -> Option<f64> {
        let budget = Budget::new(Instant::now(), None, Some(100.0), Interrupt::new());
        let contest = Contest::default();
        contest.begin_pilots();
        assert!(contest.share(&budget).is_none());
        contest.begin_descent([1100, 1000], (0.0, 100.0));
        assert!(contest.share(&budget).is_some(), "neighbourhoods always get a trial");
        contest.record(gain, &budget);
        budget.spend(50, 1_000_000_000);
        contest.share(&budget).map(|share| share.gaining)
    }

    #[test]
    fn neighbourhoods_keep_time_only_while_they_beat_the_forecast_for_annealing() {
        assert_eq!(share_after(50.0), None);
        assert!(share_after(150.0).unwrap() < share_after(400.0).unwrap());
    }
}
