//! Anneals a school's lessons. Required constraints may be broken on the way, at a penalty.

mod chains;
mod costs;
mod descent;
mod layout;
mod mix;
mod moves;
#[cfg(test)]
mod tests;
mod times;
mod walk;
mod week;

use slotsat_frontend::{Job, solve_beside};
use slotsat_model::error::Result;

use self::descent::Descent;
use self::layout::Layout;
use self::week::Week;
use super::instance::{Event, Instance};
use super::solution::{Part, Solution};
use super::tuning;

/// Whether a [`Week`] can hold the school's timetables.
pub(super) fn suits(instance: &Instance) -> bool {
    let fits = |event: &Event| {
        let load = event.slots.iter().map(|it| it.workload).max().unwrap_or(0);
        event.start.unwrap_or(0) + event.duration <= instance.times.len()
            && load.saturating_mul(instance.workload_parts) <= tuning::MOST_LOAD
    };
    instance.times.len() <= tuning::MOST_TIMES
        && !instance.events.is_empty()
        && instance.events.iter().all(fits)
}

/// Runs an annealer on each thread, beside the searches on the school's models.
pub(super) fn solve(instance: &Instance, job: &Job<Solution>) -> Result<()> {
    match instance.times.len() {
        ..=64 => solve_in::<1>(&Layout::new(instance), job),
        _ => solve_in::<{ tuning::MOST_TIMES / 64 }>(&Layout::new(instance), job),
    }
}

fn solve_in<const N: usize>(layout: &Layout<N>, job: &Job<Solution>) -> Result<()> {
    if job.incumbent.best().is_none() {
        let drawn = Week::new(layout, &blank(layout.instance), &mut job.plan.rng(99));
        job.incumbent.offer(drawn.solution())?;
    }
    job.incumbent.prove([0, 0].into())?;
    solve_beside(layout.instance, || Descent::new(layout), job)
}

/// A timetable with nothing but what is preassigned.
fn blank(instance: &Instance) -> Solution {
    instance.events.iter().map(|event| vec![Part::blank(event, event.duration)]).collect()
}
