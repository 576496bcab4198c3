//! An assignment with all its sums, changed one variable at a time and then kept or undone.

use super::defined::group_of;
use super::flat::{NONE, OPEN, group_at, groups, sum_at};
use super::network::{Follower, LISTS, Network, Slots, Soft};
use super::tuning::VACANCIES;

/// A hard row as the search sees it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hard {
    pub sum: i32,
    pub min: i32,
    pub max: i32,
    /// The penalty for each unit of excess.
    pub weight: f32,
}

impl Hard {
    #[inline]
    pub fn excess(&self) -> i32 {
        (self.sum.max(self.min).min(self.max) - self.sum).abs()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Change {
    pub var: u32,
    pub from: u32,
    pub to: u32,
}

/// A stack whose room is made in advance, so that a loop can push without a branch.
#[derive(Clone, Debug, Default)]
pub(super) struct Stack<T> {
    items: Vec<T>,
    len: usize,
}

impl<T: Copy + Default> Stack<T> {
    #[inline]
    fn room(&mut self, count: usize) -> &mut [T] {
        if self.items.len() < self.len + count {
            self.items.resize(2 * (self.len + count), T::default());
        }
        &mut self.items[self.len..self.len + count]
    }

    #[inline]
    pub fn as_slice(&self) -> &[T] {
        &self.items[..self.len]
    }
}

/// What the changes of the current move add up to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Delta {
    pub cost: i64,
    pub excess: i64,
    pub penalty: f64,
}

impl Delta {
    #[inline]
    pub fn energy(self) -> f64 {
        self.cost as f64 + self.penalty
    }
}

pub(super) struct State<'a> {
    pub network: &'a Network,
    pub values: Vec<u32>,
    pub hard: Vec<Hard>,
    /// The network's soft sums, and then for each follower the total excess of those that define it.
    pub soft: Vec<Soft>,
    /// The cost and the total excess of the hard rows, before the current move.
    pub cost: i64,
    pub excess: i64,
    /// Every broken hard row, and some that have been mended since.
    pub violated: Vec<u32>,
    is_listed: Vec<bool>,
    /// For an exclusive row: the exclusive or of 1 + each variable that counts in it.
    holders: Vec<u32>,
    /// Table entries visited so far, which measures time.
    pub work: u64,

    pub delta: Delta,
    pub changes: Vec<Change>,
    /// The hard rows that the move has made worse at some point.
    pub broken: Stack<u32>,
    /// How many of the changes have reached all their rows.
    settled: usize,
    is_changed: Vec<bool>,
    hard_log: Stack<(u32, i32)>,
    pub soft_log: Stack<(u32, i32)>,
    /// The followers that may have to move.
    pending: Vec<u32>,
}

/// Calls `visit` with each atom whose result a change alters, and by how much.
#[inline]
fn altered(network: &Network, change: Change, mut visit: impl FnMut(usize, i32)) {
    let Change { var, from, to } = change;
    let Slots { first: [is, reaches, times], stride } = network.slots[var as usize];
    if is != NONE {
        visit((is + from * stride) as usize, -1);
        visit((is + to * stride) as usize, 1);
    }
    if reaches & times != NONE {
        altered_integer([reaches, times], change, &mut visit);
    }
}

#[inline(never)]
fn altered_integer([reaches, times]: [u32; 2], change: Change, visit: &mut dyn FnMut(usize, i32)) {
    let step = change.to as i32 - change.from as i32;
    if times != NONE {
        visit(times as usize, step);
    }
    if reaches != NONE {
        for value in change.from.min(change.to)..change.from.max(change.to) {
            visit((reaches + value + 1) as usize, step.signum());
        }
    }
}

impl<'a> State<'a> {
    /// Each variable has its lowest value, and each hard row the weight 1.
    pub fn new(network: &'a Network) -> Self {
        let flat = &network.flat;
        let total = Soft { sum: 0, min: -OPEN, max: OPEN, cap: 0, owner: NONE, prices: [0; 2] };
        let hard =
            flat.rows.iter().map(|it| Hard { sum: 0, min: it.min, max: it.max, weight: 1.0 });
        let mut state = Self {
            network,
            values: flat.domains.iter().map(|domain| domain.low).collect(),
            hard: hard.collect(),
            soft: network
                .soft
                .iter()
                .copied()
                .chain(network.followers.iter().map(|_| total))
                .collect(),
            cost: 0,
            excess: 0,
            violated: Vec::new(),
            is_listed: vec![false; flat.rows.len()],
            holders: vec![0; flat.rows.len()],
            work: 0,
            delta: Delta::default(),
            changes: Vec::new(),
            broken: Stack::default(),
            settled: 0,
            is_changed: vec![false; flat.domains.len()],
            hard_log: Stack::default(),
            soft_log: Stack::default(),
            pending: Vec::new(),
        };
        state.recompute();
        state
    }

    /// Takes the inputs from `values`, but for those that their domains do not allow.
    pub fn load(&mut self, values: &[u32]) {
        for &var in &self.network.inputs {
            if self.network.flat.allows(var, values[var as usize]) {
                self.values[var as usize] = values[var as usize];
            }
        }
        self.recompute();
    }

    fn recompute(&mut self) {
        let (network, flat) = (self.network, &self.network.flat);
        for (index, follower) in network.followers.iter().enumerate() {
            let mut total = 0;
            for row in follower.sums.clone().map(|row| row as usize) {
                self.soft[row].sum = sum_at(&network.soft_terms[row], &self.values);
                total = self.soft[row].excess().into_iter().fold(total, i32::wrapping_add);
            }
            self.soft[network.soft.len() + index].sum = total;
            self.values[follower.var as usize] = self.demanded(index, follower);
        }
        (self.excess, self.cost) = flat.evaluate(&self.values);
        for (soft, terms) in self.soft.iter_mut().zip(network.soft_terms.iter()) {
            soft.sum = sum_at(terms, &self.values);
            self.cost += soft.cost();
        }
        self.violated.clear();
        for (index, (hard, terms)) in self.hard.iter_mut().zip(flat.terms.iter()).enumerate() {
            hard.sum = sum_at(terms, &self.values);
            self.is_listed[index] = hard.excess() > 0;
            self.violated.extend(self.is_listed[index].then_some(index as u32));
            self.holders[index] = 0;
            for group in groups(terms).take_while(|_| network.is_exclusive[index]) {
                let var = group[0].atom.var;
                let idle = if hard.max == OPEN {
                    flat.group_range(group).1
                } else {
                    flat.group_range(group).0
                };
                if i64::from(group_at(group, self.values[var as usize])) != idle {
                    self.holders[index] ^= var + 1;
                }
            }
        }
        self.work += 4 * (flat.terms.items.len() + network.soft_terms.items.len()) as u64;
    }

    /// Whether the current move has changed an input.
    #[inline]
    pub fn is_changed(&self, var: u32) -> bool {
        self.is_changed[var as usize]
    }

    /// For an exclusive row that held before the move: the variable that counted in it, or `NONE`.
    #[inline]
    pub fn holder(&self, row: u32) -> Option<u32> {
        let row = row as usize;
        let is_known = self.network.is_exclusive[row] && !self.is_listed[row];
        is_known.then(|| self.holders[row].wrapping_sub(1))
    }

    /// Another value for `var`, with which it counts in an exclusive row that the move has emptied.
    pub fn vacancy(&mut self, var: u32, rng: &mut fastrand::Rng) -> Option<u32> {
        let (network, log) = (self.network, self.hard_log.as_slice());
        let (before, after) = log.split_at(rng.usize(..=log.len()));
        let is_emptied = |&&(row, earlier): &&(u32, i32)| {
            let Hard { sum, min, max, .. } = self.hard[row as usize];
            network.is_exclusive[row as usize] && min < sum && sum < max && sum != earlier
        };
        self.work += log.len() as u64 / 2;
        for &(row, _) in after.iter().chain(before).filter(is_emptied).take(VACANCIES) {
            self.work += 4;
            let Some(term) = rng.choice(group_of(&network.flat.terms[row as usize], var)) else {
                continue;
            };
            let fills = (term.coef > 0) == (self.hard[row as usize].max != OPEN);
            let value = term.atom.value();
            if fills && value != self.values[var as usize] && network.flat.allows(var, value) {
                return Some(value);
            }
        }
        None
    }

    /// Changes an input. Only its own cost and the hard rows over inputs learn of it.
    #[inline]
    pub fn set(&mut self, var: u32, to: u32) {
        debug_assert!(self.network.flat.allows(var, to) && self.values[var as usize] != to);
        let from = std::mem::replace(&mut self.values[var as usize], to);
        let (change, network) = (Change { var, from, to }, self.network);
        self.changes.push(change);
        self.is_changed[var as usize] = true;
        altered(network, change, |slot, factor| {
            self.delta.cost += network.slot_costs[slot] * i64::from(factor);
            self.shift_hard(LISTS * slot, factor);
        });
    }

    /// About what a change would add to the penalty and to the cost. Followers are left out, and so are the
    /// soft sums unless `with_soft`.
    pub fn probe(&mut self, var: u32, to: u32, with_soft: bool) -> (f32, f32) {
        let (network, from) = (self.network, self.values[var as usize]);
        let Slots { first: [is, ..], stride } = network.slots[var as usize];
        if is == NONE {
            return (0.0, 0.0);
        }
        let [from, to] = [from, to].map(|value| (is + value * stride) as usize);
        let (leaves, enters) = (&network.entries[LISTS * from], &network.entries[LISTS * to]);
        let (rows, mut penalty) = (&mut self.hard[..], 0.0);
        for entry in leaves {
            let row = &mut rows[entry.row as usize];
            let before = row.excess();
            row.sum -= entry.coef;
            penalty += row.weight * (row.excess() - before) as f32;
        }
        for entry in enters {
            let row = rows[entry.row as usize];
            let after = Hard { sum: row.sum + entry.coef, ..row };
            penalty += row.weight * (after.excess() - row.excess()) as f32;
        }
        for entry in leaves {
            rows[entry.row as usize].sum += entry.coef;
        }
        let mut cost = network.slot_costs[to] - network.slot_costs[from];
        self.work += (leaves.len() + enters.len()) as u64 / 2 + 3;
        for (slot, sign) in [(from, -1), (to, 1)].into_iter().filter(|_| with_soft) {
            for entry in &network.entries[LISTS * slot + 2] {
                let row = self.soft[entry.row as usize];
                cost += Soft { sum: row.sum + sign * entry.coef, ..row }.cost() - row.cost();
                self.work += 1;
            }
        }
        (penalty, cost as f32)
    }

    /// Passes the changes on to the remaining rows and to the followers.
    pub fn settle(&mut self) {
        let (network, mut next) = (self.network, 0);
        loop {
            while let Some(&change) = self.changes.get(self.settled) {
                self.settled += 1;
                altered(network, change, |slot, factor| {
                    self.shift_hard(LISTS * slot + 1, factor);
                    self.shift_soft(LISTS * slot + 2, factor);
                });
            }
            if next == self.pending.len() {
                return self.pending.clear();
            }
            while let Some(&index) = self.pending.get(next) {
                next += 1;
                let follower = &network.followers[index as usize];
                let (var, to) = (follower.var, self.demanded(index as usize, follower));
                let from = std::mem::replace(&mut self.values[var as usize], to);
                if from != to {
                    self.changes.push(Change { var, from, to });
                    altered(network, Change { var, from, to }, |slot, factor| {
                        self.delta.cost += network.slot_costs[slot] * i64::from(factor);
                    });
                }
            }
        }
    }

    #[inline]
    fn demanded(&self, index: usize, follower: &Follower) -> u32 {
        let domain = self.network.flat.domains[follower.var as usize];
        let total = self.soft[self.network.soft.len() + index].sum as u32;
        let steps = if domain.high - domain.low == 1 || follower.steps == [1] {
            total
        } else {
            let sums = &self.soft[follower.sums.start as usize..follower.sums.end as usize];
            let steps = sums.iter().zip(&follower.steps).map(|(soft, &step)| {
                (soft.excess().iter().sum::<i32>() as u32).div_ceil(step as u32)
            });
            steps.max().unwrap_or(0)
        };
        let steps = steps.min(domain.high - domain.low);
        if follower.rises { domain.low + steps } else { domain.high - steps }
    }

    #[inline]
    fn shift_hard(&mut self, list: usize, factor: i32) {
        let entries = &self.network.entries[list];
        self.work += entries.len() as u64 + 2;
        if entries.is_empty() {
            return;
        }
        let (log, broken) = (self.hard_log.room(entries.len()), self.broken.room(entries.len()));
        let (mut worse, mut excess, mut penalty) = (0, 0, 0.0);
        let rows = &mut self.hard[..];
        for (entry, log) in entries.iter().zip(log) {
            let row = &mut rows[entry.row as usize];
            let before = row.excess();
            *log = (entry.row, row.sum);
            row.sum += entry.coef * factor;
            let change = row.excess() - before;
            excess += i64::from(change);
            penalty += f64::from(row.weight * change as f32);
            broken[worse] = entry.row;
            worse += usize::from(change > 0);
        }
        self.hard_log.len += entries.len();
        self.broken.len += worse;
        self.delta.excess += excess;
        self.delta.penalty += penalty;
    }

    #[inline]
    fn shift_soft(&mut self, list: usize, factor: i32) {
        let entries = &self.network.entries[list];
        self.work += 2 * entries.len() as u64;
        let (log, mut logged) = (self.soft_log.room(2 * entries.len()), 0);
        for entry in entries {
            let row = &mut self.soft[entry.row as usize];
            let before = row.excess();
            log[logged] = (entry.row, row.sum);
            logged += 1;
            row.sum += entry.coef * factor;
            let after = row.excess();
            let [under, over] = [after[0] - before[0], after[1] - before[1]];
            self.delta.cost += row.prices[0] * i64::from(under) + row.prices[1] * i64::from(over);
            if row.owner != NONE && under + over != 0 {
                self.pending.push(row.owner);
                let total = self.network.soft.len() + row.owner as usize;
                log[logged] = (total as u32, self.soft[total].sum);
                logged += 1;
                self.soft[total].sum = self.soft[total].sum.wrapping_add(under + over);
            }
        }
        self.soft_log.len += logged;
    }

    /// Keeps the current move, which must be settled.
    pub fn commit(&mut self) {
        debug_assert_eq!(self.settled, self.changes.len());
        let network = self.network;
        self.cost += self.delta.cost;
        self.excess += self.delta.excess;
        for &change in &self.changes {
            self.is_changed[change.var as usize] = false;
            altered(network, change, |slot, _| {
                for entry in &network.entries[LISTS * slot] {
                    self.holders[entry.row as usize] ^= change.var + 1;
                }
            });
        }
        self.work += self.hard_log.len as u64 / 2;
        for &row in self.broken.as_slice() {
            if self.hard[row as usize].excess() > 0 && !self.is_listed[row as usize] {
                self.is_listed[row as usize] = true;
                self.violated.push(row);
            }
        }
        self.clear();
    }

    pub fn undo(&mut self) {
        for &(row, sum) in self.hard_log.as_slice().iter().rev() {
            self.hard[row as usize].sum = sum;
        }
        for &(row, sum) in self.soft_log.as_slice().iter().rev() {
            self.soft[row as usize].sum = sum;
        }
        for change in self.changes.iter().rev() {
            self.values[change.var as usize] = change.from;
            self.is_changed[change.var as usize] = false;
        }
        self.clear();
    }

    fn clear(&mut self) {
        (self.hard_log.len, self.soft_log.len, self.broken.len, self.settled) = (0, 0, 0, 0);
        self.delta = Delta::default();
        self.changes.clear();
    }

    /// Drops the mended rows from the list of violated ones.
    pub fn prune(&mut self) {
        self.work += self.violated.len() as u64;
        self.violated.retain(|&row| {
            self.is_listed[row as usize] = self.hard[row as usize].excess() > 0;
            self.is_listed[row as usize]
        });
    }

    /// Some violated hard row.
    pub fn any_violated(&mut self, rng: &mut fastrand::Rng) -> Option<u32> {
        while self.excess > 0 {
            let index = rng.usize(..self.violated.len());
            let row = self.violated[index];
            if self.hard[row as usize].excess() > 0 {
                return Some(row);
            }
            self.is_listed[row as usize] = false;
            self.violated.swap_remove(index);
        }
        None
    }

    /// The shortest hard row that the move has made worse and that is still violated.
    #[inline]
    pub fn tightest_broken(&mut self) -> Option<u32> {
        let (mut kept, mut best) = (0, (usize::MAX, NONE));
        for index in 0..self.broken.len {
            let row = self.broken.items[index];
            let is_violated = self.hard[row as usize].excess() > 0;
            self.broken.items[kept] = row;
            kept += usize::from(is_violated);
            let length = self.network.flat.terms.range(row as usize).len();
            best = best.min((if is_violated { length } else { usize::MAX }, row));
        }
        self.work += self.broken.len as u64;
        self.broken.len = kept;
        (kept > 0).then_some(best.1)
    }
}
