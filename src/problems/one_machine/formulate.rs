//! A time-indexed model in the order encoding: a literal for "the job starts at this time or later".

use std::ops::RangeInclusive;

use slotsat_encodings::Lit;

use super::instance::{Instance, JobId};
use super::reason::Reason;
use crate::formats::map::Legend;
use crate::frontend::{Problem, Use};
use crate::ids::ById;
use crate::model::{Model, Objective, Rule, at_most};

/// The times at which a job may start.
pub(super) type Window = RangeInclusive<i64>;

pub(super) fn estimate(instance: &Instance, purpose: Use) -> u64 {
    let peak = instance
        .steps
        .iter()
        .map(|step| step.capacity)
        .max()
        .unwrap_or(0)
        .min(instance.jobs.len() as i64);
    let each = if matches!(purpose, Use::Export | Use::Qubo) { 5 } else { 5 + peak as u64 };
    instance
        .latest_starts()
        .into_iter()
        .zip(&instance.jobs)
        .map(|(latest, job)| (latest + job.duration).max(0) as u64 * each)
        .fold(0, u64::saturating_add)
}

/// A job's decision has a literal for each time, which is true if the job starts then or later.
/// For a neighbourhood, `part` gives each job a window around its start in a feasible schedule.
pub(super) fn build(
    instance: &Instance,
    part: Option<&ById<JobId, Window>>,
    costs: bool,
    due_date_rule: bool,
) -> (Model, Legend) {
    let all: ById<JobId, Window> =
        instance.latest_starts().into_iter().map(|latest| 0..=latest).collect();
    let (windows, whole) = (part.unwrap_or(&all), part.is_none());
    let mut model = instance.empty_model();
    let chain = |window: &Window| {
        window
            .clone()
            .map(|time| if time == *window.start() { Lit::TRUE } else { model.boolean() })
            .collect()
    };
    let chains: ById<JobId, Vec<Lit>> = windows.iter().map(chain).collect();
    let from = |job: JobId, time: i64| {
        usize::try_from(time - windows[job].start())
            .map_or(Lit::TRUE, |index| chains[job].get(index).copied().unwrap_or(Lit::FALSE))
    };
    model.because(Rule::family("starts"));
    for ((job, chain), window) in instance.jobs.iter().zip(&chains).zip(windows) {
        model.add(&chain[..chain.len().min(1)]);
        chain.windows(2).for_each(|pair| model.add(&[pair[0], !pair[1]]));
        for (&lit, time) in chain.iter().zip(window.clone()).filter(|_| costs) {
            let late = (time + job.duration - job.due).max(0);
            model.add_soft(
                &[!lit],
                if lit == Lit::TRUE { late } else { late.min(1) } as u64,
                Objective(0),
            );
        }
    }
    let span = |job: JobId| *windows[job].start()..windows[job].end() + instance.jobs[job].duration;
    let open = || windows.ids().filter(|&job| whole || chains[job].len() != 1).map(span);
    let (first, last) = (
        open().map(|span| span.start).min().unwrap_or(0),
        open().map(|span| span.end).max().unwrap_or(0),
    );
    let near: Vec<JobId> =
        windows.ids().filter(|&job| span(job).start < last && first < span(job).end).collect();
    for (id, step) in instance.steps.entries() {
        model.because(Rule { family: "capacity", cause: Reason::Capacity(id).into() });
        for time in step.start.max(first)..step.end.min(last) {
            let runs = |&job: &JobId| {
                model.implied([
                    from(job, time + 1 - instance.jobs[job].duration),
                    !from(job, time + 1),
                ])
            };
            let running: Vec<Lit> =
                near.iter().map(runs).filter(|&lit| lit != Lit::FALSE).collect();
            model.require(at_most(step.capacity as usize, running));
        }
    }
    model.because(Rule::family("symmetry"));
    for (earlier, later) in instance.due_date_rule().into_iter().filter(|_| due_date_rule) {
        windows[earlier]
            .clone()
            .for_each(|time| model.add(&[!from(earlier, time), from(later, time)]));
    }
    let decision = |(chain, window): (&Vec<Lit>, &Window)| {
        window.clone().map(|time| time as u32).zip(chain.iter().copied()).collect()
    };
    (model, Legend(chains.iter().zip(windows).map(decision).collect()))
}
