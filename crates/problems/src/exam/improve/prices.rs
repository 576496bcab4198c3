//! A timetable that may have clashes, with the price of each exam in each period.
//!
//! Prices are whole numbers kept as `f32`, which every processor adds four at a time.

use std::ops::Range;

use super::super::task::Task;
use crate::exam::tuning::CLASH;

/// Prices are added in runs of this length.
const LANES: usize = 4;

/// Whole numbers up to this are exact in an `f32`.
const EXACT: u64 = 1 << f32::MANTISSA_DIGITS;

/// The penalty that a clash starts with.
pub(super) const PENALTY: f32 = 64.0;

/// An exam that shares students with another, as that one sees it.
#[derive(Clone, Copy)]
pub(super) struct Rival {
    pub exam: u32,
    pub students: f32,
    /// What a clash of the two counts for.
    pub penalty: f32,
}

/// The rivals of one exam in one period: sums of their number, ids and shared students, side by side.
/// The last two may overflow, and mean something only if there is one rival.
#[derive(Clone, Copy)]
struct Met(u64);

impl Met {
    #[inline]
    fn one(exam: usize, students: f32) -> u64 {
        1 | (exam as u64) << 20 | u64::from(students as u32) << 40
    }

    #[inline]
    fn count(self) -> i64 {
        (self.0 & 0xF_FFFF) as i64
    }
}

#[derive(Default)]
pub(super) struct Prices {
    pub periods: Vec<usize>,
    pub rivals: Vec<Vec<Rival>>,
    /// The length of a row in the tables below: the periods, rounded up to whole runs.
    pub width: usize,
    /// By two periods: what a student pays for an exam in each. A clash has a price too.
    pair: Vec<f32>,
    /// By period: the runs in which that is above 0.
    bands: Vec<Range<usize>>,
    /// By exam and period: its cost, which is infinite where it may not be, and its penalties and
    /// rivals.
    costs: Vec<f32>,
    penalties: Vec<f32>,
    met: Vec<Met>,
    pub cost: i64,
    pub clashes: i64,
    /// The rivals whose prices have been changed, which is most of the work while it is hot.
    pub updates: usize,
}

/// Adds `times` the one row to the other.
#[inline]
pub(super) fn add_row(row: &mut [f32], added: &[f32], times: f32) {
    for (run, added) in row.as_chunks_mut::<LANES>().0.iter_mut().zip(added.as_chunks::<LANES>().0)
    {
        *run = std::array::from_fn(|at| run[at] + times * added[at]);
    }
}

fn pair_cost(task: &Task, at: usize) -> u64 {
    task.tables.iter().map(|table| table.1[at]).sum()
}

/// What a student pays for a clash: more than for any two periods.
fn clash_cost(task: &Task) -> u64 {
    let most = (0..task.periods.pow(2)).map(|at| pair_cost(task, at)).max().unwrap_or(0);
    CLASH * most
}

impl Prices {
    /// Whether every price of the task fits the tables.
    pub fn fit(task: &Task) -> bool {
        let clash = clash_cost(task).max(1);
        task.exams.len() < 1 << 20
            && task.exams.iter().all(|item| {
                let own: u64 = item.costs.iter().filter_map(|costs| costs.iter().max()).sum();
                let shared: u64 = item.neighbours.iter().map(|other| u64::from(other.1)).sum();
                shared.saturating_mul(clash).saturating_add(own) < EXACT / 4
            })
    }

    /// All criteria count alike.
    pub fn new(task: &Task, periods: Vec<usize>) -> Self {
        let (count, clash) = (task.periods, clash_cost(task));
        let width = count.next_multiple_of(LANES);
        let pair = |at: usize| match (at / width, at % width) {
            (_, b) if b >= count => 0.0,
            (a, b) if a == b => clash as f32,
            (a, b) => pair_cost(task, a * count + b) as f32,
        };
        let pair: Vec<f32> = (0..count * width).map(pair).collect();
        let band = |row: &[f32]| {
            let first = row.iter().position(|&cost| cost > 0.0).unwrap_or(0);
            let end = row.iter().rposition(|&cost| cost > 0.0).map_or(0, |last| last + 1);
            let length = (end - first).next_multiple_of(LANES);
            first.min(width - length)..(first + length).min(width)
        };
        let own = task.exams.iter().flat_map(|item| {
            (0..width).map(|period| match item.open.get(period) {
                Some(true) => item.costs.iter().map(|costs| costs[period] as f32).sum(),
                _ => f32::INFINITY,
            })
        });
        let rival = |&(exam, students): &(usize, u32)| Rival {
            exam: exam as u32,
            students: students as f32,
            penalty: PENALTY,
        };
        let mut prices = Self {
            rivals: task.exams.iter().map(|it| it.neighbours.iter().map(rival).collect()).collect(),
            width,
            bands: pair.chunks(width).map(band).collect(),
            pair,
            costs: own.collect(),
            penalties: vec![0.0; periods.len() * width],
            met: vec![Met(0); periods.len() * width],
            periods,
            cost: 0,
            clashes: 0,
            updates: 0,
        };
        for exam in 0..task.exams.len() {
            prices.enter(exam, 1);
        }
        prices
    }

    /// Counts an exam in its period, or with a `sign` of -1 takes it out of the counts.
    #[inline]
    fn enter(&mut self, exam: usize, sign: i64) {
        let (period, width) = (self.periods[exam], self.width);
        self.cost += sign * self.costs[exam * width + period] as i64;
        self.clashes += sign * self.met[exam * width + period].count();
        let band = self.bands[period].clone();
        let pair = &self.pair[period * width..][band.clone()];
        for rival in &self.rivals[exam] {
            let row = rival.exam as usize * width;
            add_row(
                &mut self.costs[row + band.start..row + band.end],
                pair,
                sign as f32 * rival.students,
            );
            self.penalties[row + period] += sign as f32 * rival.penalty;
            let met = &mut self.met[row + period].0;
            *met = met.wrapping_add(Met::one(exam, rival.students).wrapping_mul(sign as u64));
        }
    }

    pub fn shift(&mut self, exam: usize, period: usize) {
        self.updates += 2 * self.rivals[exam].len();
        self.enter(exam, -1);
        self.periods[exam] = period;
        self.enter(exam, 1);
    }

    /// An exam's cost in a period, with its penalties there at so much each.
    #[inline]
    pub fn price(&self, exam: usize, period: usize, rate: f32) -> f32 {
        self.costs[exam * self.width + period] + rate * self.penalties[exam * self.width + period]
    }

    /// The same for all periods.
    #[inline]
    pub fn fill(&self, row: &mut [f32], exam: usize, rate: f32) {
        let at = exam * self.width..(exam + 1) * self.width;
        for ((price, cost), penalty) in
            row.iter_mut().zip(&self.costs[at.clone()]).zip(&self.penalties[at])
        {
            *price = cost + rate * penalty;
        }
    }

    /// What a student with an exam in `period` pays for another in each.
    #[inline]
    pub fn pair(&self, period: usize) -> &[f32] {
        &self.pair[period * self.width..][..self.width]
    }

    /// The exam's rival in a period, if it has exactly one there.
    #[inline]
    pub fn only_rival(&self, exam: usize, period: usize) -> Option<Rival> {
        let at = exam * self.width + period;
        let met = self.met[at];
        (met.count() == 1).then(|| Rival {
            exam: (met.0 >> 20) as u32 & 0xF_FFFF,
            students: (met.0 >> 40) as u32 as f32,
            penalty: self.penalties[at],
        })
    }

    /// The pairs of exams that clash, each as an exam and a position among its rivals.
    pub fn clashing(&self) -> Vec<(usize, usize)> {
        let mut pairs = Vec::new();
        for (exam, &period) in self.periods.iter().enumerate().filter(|_| self.clashes > 0) {
            if self.met[exam * self.width + period].count() > 0 {
                let rivals = self.rivals[exam].iter().map(|rival| rival.exam as usize).enumerate();
                let met =
                    rivals.filter(|&(_, rival)| rival > exam && self.periods[rival] == period);
                pairs.extend(met.map(|(at, _)| (exam, at)));
            }
        }
        pairs
    }

    /// Sets the penalty for a clash of an exam with its rival at a position.
    pub fn set_penalty(&mut self, (exam, at): (usize, usize), penalty: f32) {
        let other = self.rivals[exam][at].exam as usize;
        let back = self.rivals[other].partition_point(|rival| (rival.exam as usize) < exam);
        for (one, at, other) in [(exam, at, other), (other, back, exam)] {
            let before = std::mem::replace(&mut self.rivals[one][at].penalty, penalty);
            self.penalties[other * self.width + self.periods[one]] += penalty - before;
        }
    }
}
