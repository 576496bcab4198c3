//! The start of each job, and a line `job lane start` for each in its file.

use std::collections::BTreeSet;
use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::instance::{Instance, lines, numbers};
use crate::error::Result;
use crate::formats::source::Source;

pub(super) type Solution = Vec<Option<i64>>;

pub(super) fn read(instance: &Instance, source: &Source) -> Result<Solution> {
    let mut unread: FxHashMap<i64, usize> =
        instance.jobs.iter().map(|job| job.id).zip(0..).collect();
    let mut starts = vec![None; instance.jobs.len()];
    for line in lines(&source.text) {
        let [id, _, start] = numbers(source, line, "a job, a lane and a start")?;
        starts[unread.remove(&id).ok_or_else(|| {
            source.fault_on(line, format!("job {id} is unknown, or is given twice"))
        })?] = Some(start);
    }
    Ok(starts)
}

/// Each job with the lowest lane that is free at its start, and that start, in order of time.
pub(super) fn lanes(instance: &Instance, starts: &Solution) -> Vec<(usize, usize, i64)> {
    let mut order: Vec<(i64, usize)> =
        starts.iter().enumerate().filter_map(|(job, start)| Some(((*start)?, job))).collect();
    order.sort_unstable();
    let (mut busy, mut free) = (BTreeSet::<(i64, usize)>::new(), BTreeSet::new());
    let mut place = |(start, job): (i64, usize)| {
        free.extend(busy.extract_if(..=(start, usize::MAX), |_| true).map(|ended| ended.1));
        let lane = free.pop_first().unwrap_or(busy.len());
        busy.insert((start + instance.jobs[job].duration, lane));
        (job, lane, start)
    };
    order.into_iter().map(&mut place).collect()
}

pub(super) fn write(
    instance: &Instance,
    starts: &Solution,
    cost: i128,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "# Total tardiness {cost}\n# job lane start")?;
    lanes(instance, starts).into_iter().try_for_each(|(job, lane, start)| {
        writeln!(out, "{} {lane} {start}", instance.jobs[job].id)
    })
}
