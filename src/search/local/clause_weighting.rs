//! Clause-weighting local search, in the manner of SATLike and NuWLS (Chu, Cai and Luo, "NuWLS:
//! Improving Local Search for (Weighted) Partial MaxSAT by New Weighting Techniques").
//!
//! It flips the best of a sample of improving variables. At a local optimum the false clauses grow
//! heavier, soft ones only while all hard ones hold, and one of them is satisfied by force.

use fastrand::Rng;
use slotsat_encodings::{Cnf, Lit, Sink};

use crate::budget::Budget;
use crate::error::Result;
use crate::model::Assignment;
use crate::search::portfolio::formula::{Formula, Occurrences};
use crate::search::portfolio::subproblem::{NEVER, Subproblem};
use crate::search::{Progress, Share, Worker};
use crate::tuning::local::{FLIP_SAMPLE, HARD_STEP, PATIENCE, SOFT_STEP};
use crate::tuning::share;
use crate::tuning::work;

pub(in crate::search) struct LocalSearch<'a> {
    subproblem: Subproblem<'a>,
    rng: Rng,
    walk: Option<Walk>,
}

/// A set of small numbers with constant-time insertion, removal and sampling.
struct Bag {
    items: Vec<u32>,
    position: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct ClauseState {
    weight: i64,
    true_count: u32,
    /// The exclusive or of the variables that satisfy it: the variable itself if there is one.
    true_vars: u32,
}

struct Walk {
    /// Hard clauses, then soft ones.
    clauses: Cnf,
    hard_count: usize,
    /// For each soft clause: its cost, its step, and the formula's literal that pays for it.
    soft: Vec<(u64, i64, Lit)>,
    occurrences: Occurrences,
    states: Vec<ClauseState>,
    values: Assignment,
    scores: Vec<i64>,
    flipped_at: Vec<u64>,
    improving: Bag,
    /// The false hard clauses and the false soft ones.
    broken: [Bag; 2],
    cost: u64,
    flips: u64,
    last_gain: u64,
}

impl Bag {
    const ABSENT: u32 = u32::MAX;

    fn new(size: usize) -> Self {
        Self { items: Vec::new(), position: vec![Self::ABSENT; size] }
    }

    #[inline]
    fn set(&mut self, item: u32, present: bool) {
        let at = self.position[item as usize];
        if present && at == Self::ABSENT {
            self.position[item as usize] = self.items.len() as u32;
            self.items.push(item);
        } else if !present && at != Self::ABSENT {
            self.items.swap_remove(at as usize);
            if let Some(&moved) = self.items.get(at as usize) {
                self.position[moved as usize] = at;
            }
            self.position[item as usize] = Self::ABSENT;
        }
    }
}

impl Walk {
    /// A cost whose literal serves only to excuse one clause becomes that clause, made soft.
    fn new(formula: &Formula) -> Self {
        let excuses = |lit: Lit| {
            formula.weight(lit) > 0
                && formula.occurrences().of(lit).len() == 1
                && formula.occurrences().of(!lit).is_empty()
        };
        let mut clauses = Cnf::with_variables(formula.variables());
        let mut soft_clauses = Vec::new();
        let mut folded = vec![false; formula.variables() as usize + 1];
        for clause in formula.hard.iter() {
            let mut lits = clause.to_vec();
            lits.sort_unstable();
            lits.dedup();
            if lits.windows(2).any(|pair| pair[0] == !pair[1]) {
                continue;
            }
            match lits.iter().position(|&lit| excuses(lit)).filter(|_| lits.len() > 1) {
                None => clauses.clause(&lits),
                Some(at) => {
                    let payer = lits.remove(at);
                    folded[payer.var() as usize] = true;
                    soft_clauses.push((payer, lits));
                }
            }
        }
        let units = formula.costs.iter().filter(|cost| !folded[cost.1.var() as usize]);
        soft_clauses.extend(units.map(|cost| (cost.1, vec![!cost.1])));
        let hard_count = clauses.len();
        let average = formula.costs.iter().map(|cost| cost.0 as f64).sum::<f64>()
            / formula.costs.len().max(1) as f64;
        let mut soft = Vec::new();
        for (payer, lits) in soft_clauses {
            clauses.clause(&lits);
            let weight = formula.weight(payer);
            soft.push((weight, (SOFT_STEP * weight as f64 / average).ceil() as i64, payer));
        }
        let variables = formula.variables() as usize + 1;
        Self {
            hard_count,
            soft,
            occurrences: Occurrences::new(&clauses),
            states: vec![ClauseState::default(); clauses.len()],
            values: Assignment::all_false(formula.variables()),
            scores: vec![0; variables],
            flipped_at: vec![0; variables],
            improving: Bag::new(variables),
            broken: [Bag::new(clauses.len()), Bag::new(clauses.len())],
            cost: 0,
            flips: 0,
            last_gain: 0,
            clauses,
        }
    }

    fn restart(&mut self, values: Assignment) {
        self.values = values;
        self.last_gain = self.flips;
        self.scores.fill(0);
        self.cost = 0;
        self.improving = Bag::new(self.scores.len());
        self.broken = [Bag::new(self.clauses.len()), Bag::new(self.clauses.len())];
        for index in 0..self.clauses.len() {
            let held = self.clauses[index].iter().filter(|&&lit| self.values.holds(lit));
            let (true_count, true_vars) =
                held.fold((0, 0), |(count, vars), lit| (count + 1, vars ^ lit.var()));
            let weight =
                index.checked_sub(self.hard_count).map_or(HARD_STEP, |soft| self.soft[soft].1);
            self.states[index] = ClauseState { weight, true_count, true_vars };
            match true_count {
                0 => self.set_broken(index, true),
                1 => self.add_score(true_vars, -weight),
                _ => {}
            }
        }
    }

    #[inline]
    fn add_score(&mut self, var: u32, change: i64) {
        let score = &mut self.scores[var as usize];
        *score += change;
        self.improving.set(var, *score > 0);
    }

    fn add_to_members(&mut self, clause: usize, change: i64) {
        for at in 0..self.clauses[clause].len() {
            self.add_score(self.clauses[clause][at].var(), change);
        }
    }

    fn set_broken(&mut self, clause: usize, broken: bool) {
        let weight = self.states[clause].weight;
        self.add_to_members(clause, if broken { weight } else { -weight });
        self.broken[usize::from(clause >= self.hard_count)].set(clause as u32, broken);
        if let Some(soft) = clause.checked_sub(self.hard_count) {
            self.cost =
                if broken { self.cost + self.soft[soft].0 } else { self.cost - self.soft[soft].0 };
        }
    }

    /// Flips `var`, and returns the number of clauses visited.
    fn flip(&mut self, var: u32) -> usize {
        let now_true = !self.values.true_lit(var);
        self.values.set(now_true);
        self.flips += 1;
        self.flipped_at[var as usize] = self.flips;
        let (gaining, losing) =
            (self.occurrences.of(now_true).len(), self.occurrences.of(!now_true).len());
        for at in 0..gaining {
            let clause = self.occurrences.of(now_true)[at] as usize;
            let ClauseState { weight, true_count, true_vars } = self.states[clause];
            self.states[clause] =
                ClauseState { weight, true_count: true_count + 1, true_vars: true_vars ^ var };
            if true_count == 0 {
                self.set_broken(clause, false);
                self.add_score(var, -weight);
            } else if true_count == 1 {
                self.add_score(true_vars, weight);
            }
        }
        for at in 0..losing {
            let clause = self.occurrences.of(!now_true)[at] as usize;
            let ClauseState { weight, true_count, true_vars } = self.states[clause];
            self.states[clause] =
                ClauseState { weight, true_count: true_count - 1, true_vars: true_vars ^ var };
            if true_count == 1 {
                self.set_broken(clause, true);
                self.add_score(var, weight);
            } else if true_count == 2 {
                self.add_score(true_vars ^ var, -weight);
            }
        }
        gaining + losing
    }

    /// The variable to flip next, if any clause is false, and the work it took to choose.
    fn pick(&mut self, rng: &mut Rng) -> (Option<u32>, usize) {
        let merit = |walk: &Self, var: u32| {
            (walk.scores[var as usize], std::cmp::Reverse(walk.flipped_at[var as usize]))
        };
        let improving = &self.improving.items;
        if !improving.is_empty() {
            let sample = (0..FLIP_SAMPLE.min(improving.len()))
                .map(|_| improving[rng.usize(..improving.len())]);
            return (sample.max_by_key(|&var| merit(self, var)), FLIP_SAMPLE);
        }
        let kind = usize::from(self.broken[0].items.is_empty());
        let count = self.broken[kind].items.len();
        for at in 0..count {
            let clause = self.broken[kind].items[at] as usize;
            let step =
                clause.checked_sub(self.hard_count).map_or(HARD_STEP, |soft| self.soft[soft].1);
            self.states[clause].weight += step;
            self.add_to_members(clause, step);
        }
        let Some(&clause) = rng.choice(&self.broken[kind].items) else { return (None, 0) };
        let members = self.clauses[clause as usize].iter().map(|lit| lit.var());
        (
            if rng.u8(..20) == 0 {
                rng.choice(members)
            } else {
                members.max_by_key(|&var| merit(self, var))
            },
            3 * count,
        )
    }

    /// Whether flipping `var` breaks no clause at all.
    fn descends(&self, var: u32) -> bool {
        let held = self.occurrences.of(self.values.true_lit(var));
        held.iter().all(|&clause| self.states[clause as usize].true_count > 1)
    }

    /// The current values as a model of the formula.
    fn model(&self) -> Assignment {
        let mut values = self.values.clone();
        for (&(_, _, payer), state) in self.soft.iter().zip(&self.states[self.hard_count..]) {
            values.set(payer.with_sign(state.true_count == 0));
        }
        values
    }
}

impl<'a> LocalSearch<'a> {
    pub fn new(subproblem: Subproblem<'a>, rng: Rng) -> Self {
        Self { subproblem, rng, walk: None }
    }
}

impl Worker for LocalSearch<'_> {
    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let formula = self.subproblem.formula();
        let best = self.subproblem.best();
        let is_new = self.walk.is_none();
        let walk = self.walk.get_or_insert_with(|| Walk::new(formula));
        if is_new || walk.flips - walk.last_gain > PATIENCE {
            let start =
                best.as_ref().filter(|_| is_new || self.rng.bool()).map(|best| (*best.1).clone());
            walk.restart(start.unwrap_or_else(|| {
                Assignment::from_fn(formula.variables(), |lit| formula.weight(!lit) > 0)
            }));
            turn.spend(formula.hard.literals(), work::RESTART_LITERAL);
        }
        let mut to_beat = best.map_or(NEVER, |best| best.0);
        let mut found = None;
        let mut steps = 0;
        loop {
            // A model is copied only where the descent to it ends.
            let feasible = walk.broken[0].items.is_empty() && walk.cost < to_beat;
            let (var, looked_at) = walk.pick(&mut self.rng);
            let over = steps > 5000 && {
                turn.spend(std::mem::take(&mut steps), work::FLIP_CLAUSE);
                turn.expired()
            };
            if feasible && (over || var.is_none_or(|var| !walk.descends(var))) {
                (to_beat, found, walk.last_gain) = (walk.cost, Some(walk.model()), walk.flips);
                steps += formula.variables() as usize / 4;
            }
            match var {
                Some(var) if !over => steps += looked_at + walk.flip(var),
                _ => break,
            }
        }
        found.map_or(Ok(false), |values| self.subproblem.offer(values)).map(Progress::gained_if)
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        Some(if self.subproblem.best().is_some() {
            share::CLAUSE_WEIGHTING
        } else {
            share::CLAUSE_WEIGHTING_UNSOLVED
        })
    }
}
