//! Chooses among the kinds of move. Each gets time by how often it has lately changed the cost.

use super::super::tuning::{LEAST_TIME, MEMORY};
use super::moves::KINDS;

#[derive(Clone, Copy)]
struct Record {
    moves: f64,
    steps: f64,
    changes: f64,
}

pub(super) struct Mix {
    records: [Record; KINDS.len()],
    /// Of all draws, where those of each kind end.
    ends: [u16; KINDS.len()],
}

impl Mix {
    pub fn new() -> Self {
        let records = [Record { moves: 1.0, steps: 1.0, changes: 1.0 }; KINDS.len()];
        Self { records, ends: [0; KINDS.len()] }
    }

    #[inline]
    pub fn draw(&self, dice: u16) -> usize {
        self.ends[..KINDS.len() - 1].iter().filter(|&&end| end <= dice).count()
    }

    #[inline]
    pub fn note(&mut self, kind: usize, steps: usize, has_changed: bool) {
        let record = &mut self.records[kind];
        record.moves += 1.0;
        record.steps += steps as f64;
        record.changes += f64::from(has_changed);
    }

    pub fn update(&mut self) {
        let rate = |it: &Record| (it.changes + 1e-3) / it.steps;
        let least = LEAST_TIME * self.records.iter().map(rate).fold(0.0, f64::max);
        let odds = self.records.map(|it| rate(&it).max(least) * it.moves / it.steps);
        let (total, mut sum) = (odds.iter().sum::<f64>(), 0.0);
        for (end, odds) in self.ends.iter_mut().zip(odds) {
            sum += odds;
            *end = (f64::from(u16::MAX) * sum / total) as u16;
        }
        for record in self.records.iter_mut().filter(|it| it.moves > 1.0) {
            for count in [&mut record.moves, &mut record.steps, &mut record.changes] {
                *count *= MEMORY;
            }
        }
    }
}
