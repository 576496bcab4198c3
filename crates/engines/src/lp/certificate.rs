//! Bounds that hold whatever rounding errors a solver has made (after Neumaier and Shcherbina, "Safe
//! Bounds in Linear and Mixed-Integer Programming").
//!
//! Take any multiplier for each row, and subtract the multiplied rows from the objective. What is
//! left of each column's cost is its reduced cost. The objective is then at least the sum of each
//! multiplier times its row's side and each reduced cost times its column's cheaper end. A solver
//! only suggests the multipliers: they are rounded to fixed point, and the sum is taken in checked
//! integer arithmetic. Poor multipliers give a weak bound, never a wrong one.

use super::{Program, Range};

/// Binary places of a multiplier, where its size allows as many.
const PLACES: i32 = 56;

/// A proof that no solution within certain ranges costs less than [`Certificate::bound`].
pub struct Certificate {
    offset: i128,
    /// The two fields below are in units of `2^-places`.
    places: u32,
    sum: i128,
    reduced: Vec<i128>,
}

impl Certificate {
    /// `None` if the numbers grow too large.
    pub fn new(program: &Program, ranges: &[Range], multipliers: &[f64]) -> Option<Self> {
        Self::for_costs(program, program.costs.iter().copied(), ranges, multipliers)
    }

    /// Whether `multipliers` prove that no solution lies within `ranges`: by Farkas' lemma, they do
    /// if they give a positive bound for the objective 0.
    pub fn refutes(program: &Program, ranges: &[Range], multipliers: &[f64]) -> bool {
        Self::for_costs(program, program.costs.iter().map(|_| 0), ranges, multipliers)
            .is_some_and(|certificate| certificate.sum > 0)
    }

    fn for_costs(
        program: &Program,
        costs: impl Iterator<Item = i64>,
        ranges: &[Range],
        multipliers: &[f64],
    ) -> Option<Self> {
        let largest = multipliers.iter().fold(1.0, |largest: f64, y| largest.max(y.abs()));
        let places = (61 - largest.log2().ceil().min(61.0) as i32).min(PLACES) as u32;
        let unit = (1_u64 << places) as f64;
        let mut reduced: Vec<i128> = costs.map(|cost| i128::from(cost) << places).collect();
        let mut sum = 0_i128;
        for (row, multiplier) in program.rows.iter().zip(multipliers) {
            let multiplier = i128::from((multiplier * unit) as i64);
            let side = if multiplier > 0 { row.low } else { row.high };
            let Some(side) = side.filter(|_| multiplier != 0) else { continue };
            sum = sum.checked_add(multiplier * i128::from(side))?;
            for &(column, coefficient) in &row.terms {
                let cost = &mut reduced[column as usize];
                *cost = cost.checked_sub(multiplier * i128::from(coefficient))?;
            }
        }
        for (&cost, &(low, high)) in reduced.iter().zip(ranges) {
            sum = sum.checked_add(match if cost > 0 { low } else { high } {
                0 => 0,
                1 => cost,
                end => cost.checked_mul(end.into())?,
            })?;
        }
        (sum.unsigned_abs() < 1 << 125).then_some(Self {
            offset: program.offset,
            places,
            sum,
            reduced,
        })
    }

    /// Rounded up, since every cost is whole.
    pub fn bound(&self) -> i128 {
        self.offset - (-self.sum >> self.places)
    }

    /// The bound before rounding.
    pub fn value(&self) -> f64 {
        self.offset as f64 + self.sum as f64 / (1_u64 << self.places) as f64
    }

    pub fn reduced_costs(&self) -> impl Iterator<Item = f64> {
        self.reduced.iter().map(|&cost| cost as f64 / (1_u64 << self.places) as f64)
    }

    /// What the reduced costs may add up to in a solution that costs less than `cutoff`.
    fn room(&self, cutoff: i128) -> Option<u128> {
        let allowed = cutoff.saturating_sub(1).saturating_sub(self.offset);
        allowed.checked_mul(1 << self.places)?.checked_sub(self.sum)?.try_into().ok()
    }

    /// The reduced costs and that room, rounded down to a scale on which the room is below `units`.
    pub(crate) fn coarse(&self, cutoff: i128, units: i128) -> Option<(Vec<i128>, i128)> {
        let room = self.room(cutoff)? as i128;
        let unit = room / units + 1;
        Some((
            self.reduced.iter().map(|cost| (cost / unit).clamp(-units, units)).collect(),
            room / unit,
        ))
    }

    /// The columns that cannot go far from their cheaper end in a solution that costs less than
    /// `cutoff`, each with its narrower range. `ranges` must be those of the certificate.
    pub fn narrowed(&self, ranges: &[Range], cutoff: i128) -> Vec<(usize, Range)> {
        let Some(room) = self.room(cutoff) else { return Vec::new() };
        let narrow = |(column, (&cost, &(low, high))): (usize, (&i128, &Range))| {
            let (width, size) = (u128::from(high.abs_diff(low)), cost.unsigned_abs());
            if width == 0 || size.saturating_mul(width) <= room {
                return None;
            }
            let steps = (room / size) as i64;
            Some((column, if cost > 0 { (low, low + steps) } else { (high - steps, high) }))
        };
        self.reduced.iter().zip(ranges).enumerate().filter_map(narrow).collect()
    }
}
