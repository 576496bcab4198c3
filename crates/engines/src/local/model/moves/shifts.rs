//! Kempe chains on things that last several times, and on jobs that may be split.

use super::super::pieces::{Piece, Values, tile};
use super::{Mirror, Mover};

impl Mover<'_> {
    /// Moves an input, or one time or all of a piece of a job.
    pub(super) fn open_shift(&mut self) -> Option<Mirror> {
        let (network, var) = (self.network, self.next_input());
        let (mut from, to, mut width) = (self.value(var), self.other_value(var), 1);
        let Some(pieces) = network.jobs.around(var) else {
            self.state.set(var, to);
            return Some(Mirror { lines: None, values: Some((from, to)), width });
        };
        let piece = pieces.iter().find(|piece| piece.var == var)?;
        (from != piece.unused && to != piece.unused).then_some(())?;
        if self.rng.bool() {
            width = piece.length;
        } else {
            from += self.below(piece.length as usize) as u32;
        }
        let mirror = Mirror { lines: None, values: Some((from, to)), width };
        (from.abs_diff(to) >= width).then_some(())?;
        self.retile(pieces, mirror).map(|()| mirror)
    }

    /// Lets a job trade the mirror's two runs of times, unless the move has changed it already.
    pub(super) fn retile(&mut self, pieces: &[Piece], mirror: Mirror) -> Option<()> {
        let ((a, b), mut times) = (mirror.values?, Values::new());
        let traded = |time: u32| match (time.wrapping_sub(a), time.wrapping_sub(b)) {
            (offset, _) if offset < mirror.width => b + offset,
            (_, offset) if offset < mirror.width => a + offset,
            _ => time,
        };
        self.state.work += 2 * pieces.len() as u64;
        let mut is_moved = false;
        for &Piece { var, length, unused } in pieces {
            let start = self.value(var);
            (!self.state.is_changed(var)).then_some(())?;
            for time in (start..start + length).filter(|_| start != unused) {
                times.push(traded(time));
                is_moved |= traded(time) != time;
            }
        }
        is_moved.then_some(())?;
        times.sort_unstable();
        let flat = &self.network.flat;
        let tiling = tile(pieces, times, &self.state.values, |var, to| flat.allows(var, to))?;
        let before = self.state.changes.len();
        for (piece, to) in pieces.iter().zip(tiling) {
            self.try_set(piece.var, to);
        }
        (self.state.changes.len() > before).then_some(())
    }
}
