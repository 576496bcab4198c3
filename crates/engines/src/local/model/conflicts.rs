//! Min-conflicts search with weights on the rows (Minton and others, "Minimizing Conflicts"; Morris,
//! "The Breakout Method for Escaping from Local Minima").
//!
//! Each step takes one violated row, and makes the best of all single changes that could mend it,
//! also through followers. Where that breaks another row, the next steps mend that one. So a clash is
//! pushed along until it meets a free place, however long the chain, which suits problems that leave
//! almost no free place. It ends at the first solution, since annealing lowers costs better.

use fastrand::Rng;
use smallvec::SmallVec;

use super::flat::{Atom, NONE, OPEN, Term, Test, group_at, groups};
use super::network::Network;
use super::state::State;
use super::tuning::conflicts as tuning;

/// What a change adds, its variable and its value.
type Candidate = (f32, u32, u32);

/// Works on a network of choices and Booleans.
pub(super) struct Conflicts<'a> {
    pub state: State<'a>,
    rng: Rng,
    steps: u64,
    /// By atom: the step until which its variable may not take that value.
    tabu: Vec<u64>,
    /// By variable: the last step that has looked at all its values, or through it.
    seen: Vec<u64>,
    candidates: Vec<Candidate>,
    /// By hard row: its least weight.
    units: Vec<f32>,
    /// The rows with more weight than that.
    heavy: Vec<u32>,
    /// What a unit of cost counts for beside the weights.
    rate: f32,
}

impl<'a> Conflicts<'a> {
    pub fn new(network: &'a Network, mut rng: Rng) -> Self {
        let (mut state, units) = (State::new(network), network.units());
        let values: Vec<u32> =
            network.options.iter().map(|own| *rng.choice(own).unwrap_or(&0)).collect();
        state.load(&values);
        for (hard, &unit) in state.hard.iter_mut().zip(&units) {
            hard.weight = unit;
        }
        Self {
            state,
            rng,
            steps: 0,
            tabu: vec![0; network.slot_costs.len()],
            seen: vec![0; values.len()],
            candidates: Vec::new(),
            units,
            heavy: Vec::new(),
            rate: tuning::DEAREST / network.dearest() as f32,
        }
    }

    /// Searches until its work reaches `until`, and tells whether the state is a solution.
    pub fn run(&mut self, until: u64) -> bool {
        while self.state.work < until {
            let Some(row) = self.state.any_violated(&mut self.rng) else { return true };
            self.steps += 1;
            self.state.work += 20;
            self.mend(row);
            if self.steps.is_multiple_of(tuning::FORGETTING_STEPS) {
                self.forget();
            }
        }
        false
    }

    fn mend(&mut self, row: u32) {
        let (network, hard) = (self.state.network, self.state.hard[row as usize]);
        self.candidates.clear();
        self.collect(&network.flat.terms[row as usize], hard.sum < hard.min);
        let (energy, var, to) = self.choose();
        if energy > -1e-3 {
            let unit = self.units[row as usize];
            self.heavy.extend((hard.weight <= unit).then_some(row));
            self.state.hard[row as usize].weight += tuning::GROWTH * unit;
        }
        let temperature = tuning::TEMPERATURES[(self.steps / tuning::PHASE_STEPS % 2) as usize];
        if energy < -temperature * (self.rng.f32() + 1e-9).ln() {
            let left = slot(network, var, self.state.values[var as usize]);
            self.tabu[left] = self.steps + self.rng.u64(1..=tuning::TENURE);
            self.state.set(var, to);
            self.state.settle();
            self.state.commit();
        }
    }

    fn forget(&mut self) {
        self.state.work += self.heavy.len() as u64;
        self.heavy.retain(|&row| {
            let (weight, unit) =
                (&mut self.state.hard[row as usize].weight, self.units[row as usize]);
            *weight = (*weight * tuning::KEPT).max(unit);
            *weight > unit
        });
    }

    /// Notes changes that make the sum of `terms` rise, or else fall.
    fn collect(&mut self, terms: &[Term], rises: bool) {
        let (network, mut leads) = (self.state.network, SmallVec::<[u32; 16]>::new());
        let first = terms.get(self.rng.usize(..terms.len().max(1))).map_or(0, |it| it.atom.var);
        let (early, late) = terms.split_at(terms.partition_point(|term| term.atom.var < first));
        for group in groups(late).chain(groups(early)) {
            let var = group[0].atom.var;
            let value = self.state.values[var as usize];
            let held = group_at(group, value);
            let helps = |sum: i32| if rises { sum > held } else { sum < held };
            self.state.work += 1;
            if network.follower_of[var as usize] != NONE {
                leads.extend(helps(group_at(group, value ^ 1)).then_some(var));
            } else if !helps(0) {
                for term in group.iter().filter(|term| helps(term.coef)) {
                    self.consider(var, term.atom.value());
                }
            } else if std::mem::replace(&mut self.seen[var as usize], self.steps) != self.steps {
                for &to in
                    network.options[var as usize].iter().filter(|&&to| helps(group_at(group, to)))
                {
                    self.consider(var, to);
                }
            }
            if self.candidates.len() >= tuning::CANDIDATES {
                return;
            }
        }
        for _ in 0..leads.len().min(tuning::LEADS) {
            let var = leads.swap_remove(self.rng.usize(..leads.len()));
            self.lead(var);
        }
    }

    /// Notes changes that could flip a follower.
    fn lead(&mut self, var: u32) {
        let network = self.state.network;
        if self.candidates.len() >= tuning::CANDIDATES
            || std::mem::replace(&mut self.seen[var as usize], self.steps) == self.steps
        {
            return;
        }
        let follower = &network.followers[network.follower_of[var as usize] as usize];
        let leaves_rest = (self.state.values[var as usize] == 0) == follower.rises;
        for row in follower.sums.clone().map(|row| row as usize) {
            let soft = self.state.soft[row];
            if leaves_rest || soft.excess() != [0; 2] {
                self.collect(&network.soft_terms[row], (soft.max == OPEN) != leaves_rest);
            }
        }
    }

    #[inline]
    fn consider(&mut self, var: u32, to: u32) {
        let network = self.state.network;
        if self.tabu[slot(network, var, to)] < self.steps {
            let (penalty, cost) = self.state.probe(var, to, true);
            self.candidates.push((penalty + self.rate * cost + 1e-2 * self.rng.f32(), var, to));
        }
    }

    /// The best of the most promising candidates, once the followers are taken into account.
    fn choose(&mut self) -> Candidate {
        let (mut best, count) =
            ((f32::INFINITY, NONE, 0), self.candidates.len().min(tuning::TRIED));
        if count < self.candidates.len() {
            self.candidates.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0));
        }
        self.state.work += self.candidates.len() as u64;
        for &(_, var, to) in &self.candidates[..count] {
            self.state.set(var, to);
            self.state.settle();
            let delta = self.state.delta;
            self.state.undo();
            let energy = delta.penalty as f32 + self.rate * delta.cost as f32;
            if energy + 1e-4 * (self.rng.f32() - 0.5) < best.0 {
                best = (energy, var, to);
            }
        }
        best
    }
}

#[inline]
fn slot(network: &Network, var: u32, value: u32) -> usize {
    network.slot(Atom::new(var, Test::Is, value))
}
