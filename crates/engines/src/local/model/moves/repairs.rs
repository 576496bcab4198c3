//! One link of a chain: a further change that mends a row which the move has broken or made dearer.

use super::super::flat::{NONE, OPEN, Term, Test, group_at};
use super::super::network::Soft;
use super::{Mirror, Mover};
use crate::local::model::tuning;

impl Mover<'_> {
    pub(super) fn repair(&mut self, broken: Option<u32>, mirror: Mirror) -> Option<()> {
        if let Some(row) = broken {
            return self.repair_hard(row, mirror);
        }
        let soft = &self.state.soft;
        let rise = |&(row, sum): &(u32, i32)| {
            let now = &soft[row as usize];
            (now.cost() - Soft { sum, ..*now }.cost(), row)
        };
        let (rise, row) = self.state.soft_log.as_slice().iter().map(rise).max()?;
        self.state.work += self.state.soft_log.as_slice().len() as u64;
        (rise > 0).then_some(())?;
        self.repair_soft(row, mirror)
    }

    pub(super) fn repair_hard(&mut self, row: u32, mirror: Mirror) -> Option<()> {
        if let Some(var) = self.state.holder(row) {
            if var == NONE || self.state.is_changed(var) {
                return None;
            }
            if mirror.lines.is_none() && mirror.values.is_none() {
                let to = self.free_value(var);
                self.state.set(var, to);
                return Some(());
            }
            if mirror.width > 0
                && let Some(pieces) = self.network.jobs.around(var)
            {
                return self.retile(pieces, mirror);
            }
            return self.swap(var, self.partner(var, mirror), mirror).then_some(());
        }
        let hard = self.state.hard[row as usize];
        let need = if hard.sum < hard.min { hard.excess() } else { -hard.excess() };
        self.shift(&self.network.flat.terms[row as usize], need, mirror)
    }

    pub(super) fn repair_soft(&mut self, row: u32, mirror: Mirror) -> Option<()> {
        let soft = self.state.soft[row as usize];
        let need = (soft.min - soft.sum).max(0) - (soft.sum - soft.max).max(0);
        (need != 0).then_some(())?;
        self.shift(&self.network.soft_terms[row as usize], need, mirror)
    }

    /// The variable with which `var` swaps, or `NONE`.
    #[inline]
    fn partner(&self, var: u32, mirror: Mirror) -> u32 {
        let (Some((axis, a, b)), Some(grid)) = (mirror.lines, &self.network.grid) else {
            return var;
        };
        let place = grid.places[var as usize];
        if place[axis] != a && place[axis] != b {
            return NONE;
        }
        grid.cell(axis, a ^ b ^ place[axis], place[1 - axis])
    }

    /// Another value for an input that is ejected: often the one that the move first gave up.
    fn free_value(&mut self, var: u32) -> u32 {
        if self.refills
            && let Some(value) = self.state.vacancy(var, &mut self.rng)
        {
            return value;
        }
        match self.state.changes.first().map(|change| change.from) {
            Some(vacated)
                if vacated != self.value(var) && self.rng.bool() && self.can_set(var, vacated) =>
            {
                vacated
            }
            _ => self.other_value(var),
        }
    }

    /// Changes some variable of `terms` so that their sum moves towards `need` more. It is the most
    /// promising of a few, since a chain succeeds only if every link does.
    fn shift(&mut self, terms: &[Term], need: i32, mirror: Mirror) -> Option<()> {
        let is_free = mirror.lines.is_none() && mirror.values.is_none();
        let wanted = if is_free { tuning::FREE_CHOICES } else { tuning::MIRRORED_CHOICES };
        let mut found = [(NONE, 0); tuning::FREE_CHOICES];
        let (mut index, mut count) = (self.below(terms.len()), 0);
        for _ in 0..terms.len().min(tuning::SCAN) {
            index = if index + 1 == terms.len() { 0 } else { index + 1 };
            self.state.work += 1;
            let term = terms[index];
            let (var, value) = (term.atom.var, self.value(term.atom.var));
            let rises = (term.coef > 0) == (need > 0);
            let is_spent = term.atom.test() != Test::Times && (term.atom.at(value) == 1) == rises;
            if is_spent || self.state.is_changed(var) {
                continue;
            }
            let follows = self.network.follower_of[var as usize] != NONE;
            let to = if is_free || follows {
                self.target(term, rises, need)
            } else {
                self.image(terms, index, need, mirror)
            };
            let Some(to) = to else { continue };
            if !follows {
                found[count] = (var, to);
                count += 1;
            } else if count == 0 {
                return self.lead(var, to, mirror);
            }
            if count == wanted {
                break;
            }
            if terms.len() > tuning::JUMP {
                index = self.below(terms.len());
            }
        }
        self.take_best(&found[..count], mirror)
    }

    /// Makes the most promising of some changes, with its mirror image if lines are swapped.
    fn take_best(&mut self, changes: &[(u32, u32)], mirror: Mirror) -> Option<()> {
        let mut best = (f32::INFINITY, *changes.first()?);
        for &(var, to) in changes.iter().filter(|_| changes.len() > 1) {
            let partner = self.partner(var, mirror);
            let total = |(penalty, cost): (f32, f32)| penalty + cost;
            let mut energy = total(self.state.probe(var, to, partner == var));
            if partner != var {
                energy += total(self.state.probe(partner, self.value(var), false));
            }
            if energy < best.0 {
                best = (energy, (var, to));
            }
        }
        let (var, to) = best.1;
        if mirror.lines.is_some() {
            self.state.set(self.partner(var, mirror), self.value(var));
        }
        self.state.set(var, to);
        Some(())
    }

    /// The value that the mirror gives the variable of `terms[index]`, if that is allowed and moves
    /// their sum towards `need` more.
    #[inline]
    fn image(&self, terms: &[Term], index: usize, need: i32, mirror: Mirror) -> Option<u32> {
        let (atom, var) = (terms[index].atom, terms[index].atom.var);
        let (value, partner) = (self.value(var), self.partner(var, mirror));
        let to = mirror.value(*self.state.values.get(partner as usize)?);
        let is_open = atom.at(to) != atom.at(value) && self.can_set(var, to);
        if !is_open || partner != var && !self.can_set(partner, value) {
            return None;
        }
        let is_own = |term: &&Term| term.atom.var == var;
        let before = terms[..index].iter().rev().take_while(is_own).count();
        let after = terms[index..].iter().take_while(is_own).count();
        let group = &terms[index - before..index + after];
        ((group_at(group, to) - group_at(group, value)).signum() == need.signum()).then_some(to)
    }

    /// A value that makes a term's test rise, or fall.
    fn target(&mut self, term: Term, rises: bool, need: i32) -> Option<u32> {
        let (var, named) = (term.atom.var, term.atom.value());
        let (domain, value) = (self.network.flat.domains[var as usize], self.value(var));
        let steps = need.unsigned_abs().div_ceil(term.coef.unsigned_abs());
        let to = match (term.atom.test(), rises) {
            (Test::Times, true) => (value + steps).min(domain.high),
            (Test::Times, false) => value.saturating_sub(steps).max(domain.low),
            (_, true) => named,
            (Test::Reaches, false) => named.checked_sub(1)?,
            (Test::Is, false) => self.free_value(var),
        };
        (to != value && self.network.flat.allows(var, to)).then_some(to)
    }

    /// Changes an input so that a follower comes closer to the value `to`.
    fn lead(&mut self, var: u32, to: u32, mirror: Mirror) -> Option<()> {
        let network = self.network;
        let follower = &network.followers[network.follower_of[var as usize] as usize];
        let (count, steps) = (follower.steps.len(), to.abs_diff(self.value(var)) as i32);
        let first = self.below(count);
        let leaves_rest = (to > self.value(var)) == follower.rises;
        let index = (first..count).chain(0..first).find(|&index| {
            leaves_rest || self.state.soft[follower.sums.start as usize + index].excess() != [0; 2]
        })?;
        let row = follower.sums.start as usize + index;
        let is_floor = self.state.soft[row].max == OPEN;
        let need = steps.saturating_mul(follower.steps[index]).min(OPEN);
        self.shift(
            &network.soft_terms[row],
            if is_floor == leaves_rest { -need } else { need },
            mirror,
        )
    }
}
