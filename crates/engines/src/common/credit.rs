//! Shares of time that follow what each worker has gained.

use slotsat_model::Rank;
use slotsat_model::roster::Roster;

use super::incumbent::{BestKnown, Record};
use super::tuning::{CLOSE_BOOST, CLOSE_PART, CLOSE_UNITS, CREDIT_SECONDS, FULL_LEAD};
use crate::Share;
use crate::share::Camp;

/// By worker: each part of the cost that it took off, times how late in the run that was. Gains
/// dwindle as time passes, and this makes early and late ones comparable.
#[derive(Clone, Default)]
pub(super) struct Credits(Vec<(&'static str, f64)>);

impl Credits {
    /// Credits the worker on this thread for beating `best` with `rank`.
    pub fn add(&mut self, [best, rank, bound]: [&Rank; 3], now: f64) {
        let level = best.iter().zip(rank).position(|it| it.0 != it.1).filter(|_| rank < best);
        let Some((level, worker)) = level.zip(Roster::current()) else { return };
        let (before, after) = (best[level] as f64, rank[level] as f64);
        let gap = bound.get(level).map_or(f64::INFINITY, |&bound| before - bound as f64);
        let credit =
            now * (before - after) / gap.min(before.abs().max(after.abs())).max(before - after);
        match self.0.iter_mut().find(|known| known.0 == worker) {
            Some(known) => known.1 += credit,
            None => self.0.push((worker, credit)),
        }
    }
}

impl Record<'_> {
    /// The part that these workers have of all credit per second, once there is any credit.
    pub(crate) fn lead(&self, workers: &[&str]) -> Option<f64> {
        let (entries, mut rates) = (self.budget.roster().entries(), [0.0; 2]);
        for (worker, credit) in self.read(|known| known.credits.clone().0) {
            let time = entries.iter().find(|it| it.name == worker).map_or(0.0, |it| it.clocked);
            rates[usize::from(workers.contains(&worker))] += credit / (time + CREDIT_SECONDS);
        }
        (rates[0] + rates[1] > 0.0).then(|| rates[1] / (rates[0] + rates[1]))
    }

    /// The share of a search that learns clauses. It is larger when little is left to prove, unless
    /// it is the linear relaxation that has come so close.
    pub(crate) fn proving(&self, share: Share) -> Share {
        let is_close = |known: &BestKnown| {
            let (best, bound) =
                known.best.as_ref()?.0.iter().zip(&known.bound).find(|it| it.0 != it.1)?;
            let prover = known.gains.iter().rfind(|gain| gain.is_bound)?.worker;
            Some(
                prover != "branch-and-cut"
                    && (best - bound) as f64 <= CLOSE_UNITS + CLOSE_PART * best.abs() as f64,
            )
        };
        share.times(if self.read(is_close) == Some(true) { CLOSE_BOOST } else { 1.0 })
    }

    /// What is left of `share` for a worker of `camp`.
    pub(crate) fn earned(&self, share: Share, camp: Camp) -> Share {
        share.times(
            self.lead(camp.workers).map_or(1.0, |lead| (camp.least + lead / FULL_LEAD).min(1.0)),
        )
    }
}
