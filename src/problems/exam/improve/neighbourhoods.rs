//! The parts of a timetable that are freed together and optimised by MaxSAT.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::super::formulate;
use super::super::solution::{Place, Solution};
use super::super::task::Task;
use crate::budget::Budget;
use crate::error::Result;
use crate::frontend::Job;
use crate::lower::Lowered;
use crate::model::Rank;
use crate::search::{
    Attempt, Incumbent, Neighbourhoods, Plan, Search, Share, advance, no_worse_than, subsolve,
};

/// With an annealer at work, neighbourhoods wait for this part of the time to pass.
const AFTER_ANNEALING: f64 = 0.97;

pub(in super::super) struct Parts<'a> {
    task: &'a Task,
    job: &'a Job<'a, Solution>,
    incumbent: &'a Incumbent<'a, Vec<Place>>,
    current: Option<(Rank, Vec<Place>)>,
    from: f64,
}

impl<'a> Parts<'a> {
    pub fn new(
        task: &'a Task,
        job: &'a Job<'a, Solution>,
        incumbent: &'a Incumbent<'a, Vec<Place>>,
    ) -> Self {
        let wait = if job.plan.search == Search::Auto {
            AFTER_ANNEALING * job.budget.remaining()
        } else {
            0.0
        };
        Self { task, job, incumbent, current: None, from: job.budget.now() + wait }
    }
}

/// Exams that share students, in rising order. Kind 0 follows pairs that are close, kind 1 stays
/// within two periods, and kind 2 starts from the whole last period.
fn choose(task: &Task, places: &[Place], kind: usize, size: usize, rng: &mut Rng) -> Vec<usize> {
    let last = places.iter().map(|place| place.period).max();
    let mut members: Vec<usize> =
        (0..places.len()).filter(|&exam| kind == 2 && Some(places[exam].period) == last).collect();
    members.push(rng.usize(..places.len()));
    let periods = [places[members[0]].period, rng.usize(..task.periods)];
    let mut chosen: BTreeSet<usize> = members.iter().copied().collect();
    for tries in 0..40 * size {
        if chosen.len() >= size {
            break;
        }
        let from = members[rng.usize(..members.len())];
        let near = |other: usize| places[other].period.abs_diff(places[from].period);
        let mut draws = (0..6).filter_map(|_| rng.choice(&task.exams[from].neighbours));
        let next = match kind {
            0 => draws.max_by_key(|other| (other.1 << 5) >> near(other.0).min(31)),
            1 => draws.find(|other| periods.contains(&places[other.0].period)),
            _ => draws.next(),
        };
        let next = if tries > 20 * size {
            Some(rng.usize(..places.len()))
        } else {
            next.map(|other| other.0)
        };
        members.extend(next.filter(|&exam| chosen.insert(exam)));
    }
    chosen.into_iter().collect()
}

impl Neighbourhoods for Parts<'_> {
    fn sizes(&self) -> Vec<(usize, usize)> {
        let kinds =
            2 + usize::from(self.task.criterion(super::super::instance::Term::Periods).is_some());
        vec![(8, self.task.exams.len()); kinds]
    }

    fn share(&self, budget: &Budget) -> Option<Share> {
        (budget.now() >= self.from).then_some(Share { gaining: 20.0, stalled: 5.0 })
    }

    fn adopt(&mut self) -> Result<()> {
        if let Some((rank, best)) = self
            .incumbent
            .best()
            .filter(|best| self.current.as_ref().is_none_or(|own| best.0 < own.0))
        {
            self.current = Some((rank, best.to_vec()));
        }
        Ok(())
    }

    fn explore(
        &mut self,
        kind: usize,
        size: usize,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Attempt> {
        let (job, Some((rank, places))) = (self.job, &mut self.current) else {
            return Ok(Attempt { complete: false, gain: 0.0 });
        };
        let free = choose(self.task, places, kind, size, rng);
        let part = self.task.cut(&free, &places.iter().copied().map(Some).collect::<Vec<_>>());
        let rank_of = |places: &[Place]| job.lowering.ranking.rank(&part.costs(places));
        let before = rank_of(&free.iter().map(|&exam| places[exam]).collect::<Vec<_>>());
        let (model, decisions) = formulate::build(&part, job.settings.formulation);
        let lowered = Lowered::new(&model, job.lowering)?;
        budget.spend(lowered.clauses(), 500);
        let found = subsolve(
            lowered,
            Some(no_worse_than(&before)),
            &Plan { seed: rng.u64(..), ..job.plan },
            budget,
        )?;
        let mut gain = 0.0;
        if let Some(better) = found
            .best
            .map(|best| decisions.read(&best.1))
            .filter(|better| rank_of(better) <= before)
        {
            gain = advance(rank, &before, &rank_of(&better));
            free.into_iter().zip(better).for_each(|(exam, place)| places[exam] = place);
        }
        Ok(Attempt { complete: found.complete, gain })
    }

    fn publish(&mut self) -> Result<bool> {
        self.current.as_ref().map_or(Ok(false), |own| self.incumbent.offer(own.1.clone()))
    }
}
