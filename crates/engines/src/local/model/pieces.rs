//! Finds the jobs that may be split, such as a course of three periods into a double and a single.
//!
//! Such a job has a choice of a start for each piece that it may have, with one more value for "not
//! used". The evidence is the equation that makes the lengths of the used pieces add up. A piece that
//! is always used is not in it, and is known by counting in the same rows as one that is.

use std::cmp::Reverse;
use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};
use slotsat_model::collections::Lists;
use smallvec::SmallVec;

use super::flat::{Atom, NONE, Term, Test};
use super::network::{LISTS, Network};
use super::tuning::{MAX_LENGTH, MAX_PIECES};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Piece {
    pub var: u32,
    pub length: u32,
    /// The value that stands for "not used", or `NONE` if it always is.
    pub unused: u32,
}

pub(super) type Values = SmallVec<[u32; MAX_PIECES]>;

#[derive(Default)]
pub(super) struct Jobs {
    /// The longest first, and of equal ones those that are always used.
    pieces: Lists<Piece>,
    /// By variable, or empty if there are no jobs.
    job_of: Vec<u32>,
}

impl Jobs {
    pub fn find(network: &Network) -> Self {
        let (flat, mut jobs) = (&network.flat, Vec::<Vec<Piece>>::new());
        let (mut job_of, mut like) = (vec![NONE; flat.domains.len()], FxHashMap::default());
        for (row, terms) in flat.rows.iter().zip(flat.terms.iter()) {
            let fits = |&Term { atom, coef }: &Term| {
                let is_choice = !flat.domains[atom.var as usize].is_number();
                let is_free = is_choice && job_of[atom.var as usize] == NONE;
                is_free && atom.value() == terms[0].atom.value() && (1..=MAX_LENGTH).contains(&coef)
            };
            let is_mixed = || terms.iter().any(|term| term.coef != terms[0].coef);
            if row.min != row.max
                || terms.len() > MAX_PIECES
                || !is_mixed()
                || !terms.iter().all(fits)
            {
                continue;
            }
            let piece = |&Term { atom, coef }: &Term| {
                let piece = Piece { var: atom.var, length: coef as u32, unused: atom.value() };
                job_of[piece.var as usize] = jobs.len() as u32;
                like.insert(signature(network, piece.var, piece.unused), piece);
                piece
            };
            let pieces = terms.iter().map(piece).collect();
            jobs.push(pieces);
        }
        let Some(unused) = jobs.first().map(|job| job[0].unused) else { return Self::default() };
        for &var in &network.inputs {
            if job_of[var as usize] == NONE
                && !flat.domains[var as usize].is_number()
                && let Some(twin) = like.get(&signature(network, var, unused))
            {
                job_of[var as usize] = job_of[twin.var as usize];
                jobs[job_of[var as usize] as usize].push(Piece { var, unused: NONE, ..*twin });
            }
        }
        let mut pieces = Lists::default();
        for mut job in jobs {
            job.sort_by_key(|piece| Reverse((piece.length, piece.unused)));
            pieces.push(job);
        }
        Self { pieces, job_of }
    }

    pub fn exist(&self) -> bool {
        !self.job_of.is_empty()
    }

    /// The pieces of the job that `var` is one of.
    #[inline]
    pub fn around(&self, var: u32) -> Option<&[Piece]> {
        self.job_of
            .get(var as usize)
            .filter(|&&job| job != NONE)
            .map(|&it| &self.pieces[it as usize])
    }
}

/// A hash of the hard rows that each value of a choice counts in, but for one value.
fn signature(network: &Network, var: u32, except: u32) -> u64 {
    let mut hasher = FxHasher::default();
    for &value in network.options[var as usize].iter().filter(|&&value| value != except) {
        for entry in &network.entries[LISTS * network.slot(Atom::new(var, Test::Is, value))] {
            (value, entry.row).hash(&mut hasher);
        }
    }
    hasher.finish()
}

/// Values for `pieces` with which they take exactly the sorted `times`, in as few pieces as a
/// greedy choice finds. A piece keeps its present value if it can.
pub(super) fn tile(
    pieces: &[Piece],
    mut times: Values,
    values: &[u32],
    allows: impl Fn(u32, u32) -> bool,
) -> Option<Values> {
    let mut tiling = Values::new();
    for alike in pieces.chunk_by(|a, b| a.length == b.length) {
        let (length, mut starts, mut at) = (alike[0].length as usize, Values::new(), 0);
        while at + length <= times.len() && starts.len() < alike.len() {
            let start = times[at];
            if (start..).zip(&times[at..at + length]).all(|(wanted, &time)| wanted == time)
                && start != alike[alike.len() - 1].unused
                && allows(alike[0].var, start)
            {
                starts.push(start);
                times.drain(at..at + length);
            } else {
                at += 1;
            }
        }
        let first = tiling.len();
        let mut needed = alike.iter().filter(|piece| piece.unused == NONE).count();
        for piece in alike {
            let kept = starts.iter().position(|&start| start == values[piece.var as usize]);
            let kept = kept.filter(|_| piece.unused == NONE || starts.len() > needed);
            needed -= usize::from(kept.is_some() && piece.unused == NONE);
            tiling.push(kept.map_or(NONE, |at| starts.swap_remove(at)));
        }
        for (piece, value) in alike.iter().zip(&mut tiling[first..]).filter(|it| *it.1 == NONE) {
            *value = starts.pop().unwrap_or(piece.unused);
            (*value != NONE && allows(piece.var, *value)).then_some(())?;
        }
    }
    times.is_empty().then_some(tiling)
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNUSED: u32 = 9;

    /// A double that cannot start at 4, a single that is always used, and two that need not be.
    fn tiled(times: &[u32], values: [u32; 4]) -> Option<Vec<u32>> {
        let pieces = [(0, 2, UNUSED), (1, 1, NONE), (2, 1, UNUSED), (3, 1, UNUSED)]
            .map(|(var, length, unused)| Piece { var, length, unused });
        let allows = |var, value| (var, value) != (0, 4);
        tile(&pieces, times.into(), &values, allows).map(SmallVec::into_vec)
    }

    #[test]
    fn neighbouring_times_become_a_double_where_one_may_start() {
        assert_eq!(tiled(&[1, 2, 7], [UNUSED, 1, 7, 5]), Some(vec![1, 7, UNUSED, UNUSED]));
        assert_eq!(tiled(&[4, 5, 7], [UNUSED, 1, 7, 5]), Some(vec![UNUSED, 4, 7, 5]));
    }

    #[test]
    fn a_double_is_split_and_the_rest_stays() {
        assert_eq!(tiled(&[1, 3, 7], [1, 7, UNUSED, UNUSED]), Some(vec![UNUSED, 7, 3, 1]));
    }

    #[test]
    fn times_that_the_pieces_cannot_take_have_no_tiling() {
        assert_eq!(tiled(&[1, 2], [UNUSED, 1, 2, UNUSED]), None);
        assert_eq!(tiled(&[0, 2, 4, 6], [UNUSED, 0, 2, 4]), None);
    }
}
