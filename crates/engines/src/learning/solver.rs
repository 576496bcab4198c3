//! The trail, and propagation of the clauses and of the bound on the cost.
//!
//! Level 0 holds what the clauses imply. Level 1 holds a question: the guard, any literals that are
//! pinned, and what follows from those and the bound. The search itself starts at level 2.

use std::cmp::Reverse;

use slotsat_encodings::Lit;
use slotsat_model::Assignment;
use slotsat_model::budget::Budget;
use slotsat_model::presolve::clauses::normalise;

use super::analysis::Scratch;
use super::clauses::{ClauseId, Clauses, HEADER};
use super::order::Order;
use super::tuning::{PAUSE_CONFLICTS, RESTART_CONFLICTS, TICK, TICKS_PER_CHECK};
use super::{Code, GUARD, variable};
use crate::common::formula::Formula;

/// Why a literal is true, or what is false in a conflict.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    Decision,
    Clause(ClauseId),
    /// The bound, when so many costs were paid.
    Bound(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    /// Every variable is assigned.
    Model,
    /// The question has no model with the goal.
    GoalRefuted,
    /// The question has no model.
    Refuted,
    Unknown,
}

/// Where a level starts on the trail, and how many costs are known to be too heavy for it.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub start: usize,
    excluded: usize,
}

pub(super) struct Solver {
    pub clauses: Clauses,
    /// By literal: 1 if it is true, -1 if it is false.
    values: Vec<i8>,
    /// By variable: its level and its reason.
    pub origins: Vec<(u32, Reason)>,
    pub trail: Vec<Code>,
    /// From level 1 on.
    pub levels: Vec<Level>,
    propagated: usize,
    pub order: Order,
    /// By variable: the literal that was last true.
    pub phases: Vec<Code>,
    /// By literal.
    pub weights: Vec<u64>,
    /// Heaviest first.
    pub costs: Vec<Code>,
    /// The bound. It must not rise while clauses that were learnt under the guard are kept.
    pub most: u64,
    /// The costs that are true among the first `counted` literals of the trail, and their weight.
    pub paid: Vec<Code>,
    pub cost: u64,
    counted: usize,
    /// Learnt unit clauses that are not at level 0 yet.
    pub facts: Vec<Code>,
    pub scratch: Scratch,
    /// Whether the clauses alone have no model.
    pub is_refuted: bool,
    pub conflicts: u64,
    /// Work, in visits to clauses and watches, and how much of it the clock has been told of.
    pub ticks: usize,
    reported: usize,
}

impl Solver {
    /// Searches for models leave out the breakers of symmetry, so that any solution can guide them.
    pub fn new(formula: &Formula, with_breakers: bool) -> Self {
        let variables = formula.variables();
        let literals = 2 * variables as usize + 2;
        let weights = formula.weights.clone();
        let mut costs: Vec<Code> = formula.costs.iter().map(|it| it.1.index() as Code).collect();
        costs.sort_by_key(|&lit| Reverse(weights[lit as usize]));
        let mut solver = Self {
            clauses: Clauses::new(literals),
            values: vec![0; literals],
            origins: vec![(0, Reason::Decision); literals / 2],
            trail: Vec::new(),
            levels: Vec::new(),
            propagated: 0,
            order: Order::new(variables),
            phases: (0..=variables).map(|var| 2 * var + 1).collect(),
            weights,
            costs,
            most: u64::MAX,
            paid: Vec::new(),
            cost: 0,
            counted: 0,
            facts: Vec::new(),
            scratch: Scratch::new(literals / 2),
            is_refuted: false,
            conflicts: 0,
            ticks: 4 * formula.hard.literals(),
            reported: 0,
        };
        for hint in &formula.hints {
            if let Some(phase) = solver.phases.get_mut(hint.var() as usize) {
                *phase = hint.index() as Code;
            }
        }
        let breakers = formula.breakers.iter().filter(|_| with_breakers);
        let (mut sorted, mut buffer) = (Vec::new(), Vec::new());
        for clause in formula.hard.iter().chain(breakers) {
            clause.clone_into(&mut sorted);
            if normalise(&mut sorted) {
                solver.add(&sorted, &mut buffer, Clauses::add_given);
            }
        }
        solver
    }

    /// Takes in, between two questions, a clause that holds in every model of use.
    pub fn import(&mut self, clause: &[Lit]) {
        self.add(clause, &mut Vec::new(), |clauses, lits| {
            clauses.add_learnt(lits, lits.len() as u32);
        });
    }

    fn add(&mut self, clause: &[Lit], lits: &mut Vec<Code>, store: fn(&mut Clauses, &[Code])) {
        lits.clear();
        lits.extend(clause.iter().map(|lit| lit.index() as Code).filter(|&it| !self.is_false(it)));
        if self.is_refuted || lits.iter().any(|&lit| self.is_true(lit)) {
            return;
        }
        match **lits {
            [] => self.is_refuted = true,
            [lit] => {
                self.assign(lit, Reason::Decision);
                self.is_refuted = self.propagate().is_some();
            }
            _ => store(&mut self.clauses, lits),
        }
    }

    #[inline]
    pub fn is_true(&self, lit: Code) -> bool {
        self.values[lit as usize] > 0
    }

    #[inline]
    pub fn is_false(&self, lit: Code) -> bool {
        self.values[lit as usize] < 0
    }

    #[inline]
    pub fn is_open(&self, lit: Code) -> bool {
        self.values[lit as usize] == 0
    }

    #[inline]
    pub fn level(&self, lit: Code) -> usize {
        self.origins[variable(lit)].0 as usize
    }

    #[inline]
    pub fn weight(&self, lit: Code) -> u64 {
        self.weights[lit as usize]
    }

    #[inline]
    pub fn assign(&mut self, lit: Code, reason: Reason) {
        self.values[lit as usize] = 1;
        self.values[lit as usize ^ 1] = -1;
        self.origins[variable(lit)] = (self.levels.len() as u32, reason);
        self.trail.push(lit);
    }

    pub fn decide(&mut self, lit: Code) {
        let excluded = self.levels.last().map_or(0, |level| level.excluded);
        self.levels.push(Level { start: self.trail.len(), excluded });
        self.assign(lit, Reason::Decision);
    }

    pub fn backtrack(&mut self, level: usize) {
        let Some(&Level { start, .. }) = self.levels.get(level) else { return };
        while let Some(lit) = self.paid.pop_if(|it| self.origins[variable(*it)].0 as usize > level)
        {
            self.cost -= self.weights[lit as usize];
        }
        for lit in self.trail.drain(start..) {
            self.values[lit as usize] = 0;
            self.values[lit as usize ^ 1] = 0;
            self.phases[variable(lit)] = lit;
            self.order.release(variable(lit));
        }
        self.levels.truncate(level);
        self.propagated = self.propagated.min(start);
        self.counted = self.counted.min(start);
    }

    /// Starts a question about models that cost at most `most`. Tells whether there may be any.
    pub fn open(&mut self, most: u64) -> bool {
        debug_assert!(self.levels.is_empty());
        self.most = most;
        if self.is_refuted {
            return false;
        }
        self.decide(GUARD);
        self.propagate().is_none()
    }

    /// Adds `lit` to the question, to be propagated later. Tells whether it can still be true.
    pub fn pin(&mut self, lit: Code) -> bool {
        debug_assert_eq!(self.levels.len(), 1);
        if self.is_open(lit) {
            self.assign(lit, Reason::Decision);
        }
        self.is_true(lit)
    }

    /// Ends a question, and forgets what was learnt from it.
    pub fn close(&mut self) {
        self.backtrack(0);
        self.ticks += self.clauses.drop_guarded() / 2;
        self.pause();
    }

    /// Leaves a question that will be opened again, with no pins and no higher bound.
    pub fn pause(&mut self) {
        self.backtrack(0);
        while let Some(fact) = self.facts.pop() {
            self.is_refuted |= self.is_false(fact);
            if self.is_open(fact) {
                self.assign(fact, Reason::Decision);
            }
        }
        self.is_refuted = self.is_refuted || self.propagate().is_some();
        if !self.is_refuted {
            self.ticks += self.clauses.reduce(|lit| self.values[lit as usize] > 0);
        }
    }

    /// Assigns all that follows, or returns a conflict.
    pub fn propagate(&mut self) -> Option<Reason> {
        loop {
            while let Some(&lit) = self.trail.get(self.propagated) {
                self.propagated += 1;
                if let Some(clause) = self.visit_watches(lit ^ 1) {
                    return Some(Reason::Clause(clause));
                }
            }
            for &lit in &self.trail[self.counted..] {
                if self.weights[lit as usize] > 0 {
                    self.cost += self.weights[lit as usize];
                    self.paid.push(lit);
                }
            }
            self.counted = self.trail.len();
            let (mut excluded, reason) =
                (self.levels.last()?.excluded, Reason::Bound(self.paid.len() as u32));
            let Some(slack) = self.most.checked_sub(self.cost) else { return Some(reason) };
            while let Some(&lit) = self.costs.get(excluded).filter(|&&it| self.weight(it) > slack) {
                if self.is_open(lit) {
                    self.assign(lit ^ 1, reason);
                }
                excluded += 1;
            }
            let level = self.levels.last_mut()?;
            self.ticks += (excluded - std::mem::replace(&mut level.excluded, excluded)) / 4;
            if self.propagated == self.trail.len() {
                return None;
            }
        }
    }

    /// Finds other watches for the clauses that watch a false literal, or returns a false clause.
    #[inline]
    fn visit_watches(&mut self, falsified: Code) -> Option<ClauseId> {
        let mut watches = std::mem::take(&mut self.clauses.watches[falsified as usize]);
        self.ticks += 2 + watches.len() / 4;
        let (mut next, mut kept, mut conflict) = (0, 0, None);
        'watches: while let Some(&watch) = watches.get(next) {
            next += 1;
            let mut other = watch.blocker;
            if !watch.is_binary() && !self.is_true(other) {
                self.ticks += 1;
                let start = watch.clause() as usize;
                let length = self.clauses.words[start] as usize;
                let lits = &mut self.clauses.words[start + HEADER..][..length];
                other = lits[0] ^ lits[1] ^ falsified;
                if self.values[other as usize] <= 0 {
                    for at in 2..length {
                        let lit = lits[at];
                        if self.values[lit as usize] >= 0 {
                            (lits[0], lits[1], lits[at]) = (other, lit, falsified);
                            self.clauses.watches[lit as usize].push(watch.with_blocker(other));
                            continue 'watches;
                        }
                    }
                }
            }
            watches[kept] = watch.with_blocker(other);
            kept += 1;
            if self.is_open(other) {
                self.assign(other, Reason::Clause(watch.clause()));
            } else if self.is_false(other) {
                conflict = Some(watch.clause());
                break;
            }
        }
        watches.drain(kept..next);
        self.clauses.watches[falsified as usize] = watches;
        conflict
    }

    /// Tells the clock of the work since the last call.
    pub fn report(&mut self, budget: &Budget) {
        budget.spend(self.ticks - std::mem::replace(&mut self.reported, self.ticks), TICK);
    }

    /// Whether `budget` has run out. It looks only now and then.
    pub fn is_late(&mut self, budget: &Budget) -> bool {
        self.ticks > self.reported + TICKS_PER_CHECK && {
            self.report(budget);
            budget.expired()
        }
    }

    /// Looks for a model of the open question in which `goal` is true, until the count of conflicts
    /// reaches `until`. Decisions avoid costs. Otherwise they take the literal that `guide` has for
    /// the variable, or with no guide its last value.
    pub fn search(
        &mut self,
        goal: Code,
        until: u64,
        guide: Option<&[Code]>,
        budget: &Budget,
    ) -> Outcome {
        let (mut restarts, mut restart_at) = (1_u64, self.conflicts + RESTART_CONFLICTS);
        loop {
            if let Some(conflict) = self.propagate() {
                if !self.learn_from(conflict) {
                    return Outcome::Refuted;
                }
                if self.conflicts >= until || self.is_late(budget) {
                    return Outcome::Unknown;
                }
                if self.conflicts >= restart_at {
                    restarts += 1;
                    restart_at = self.conflicts + (RESTART_CONFLICTS << restarts.trailing_zeros());
                    self.backtrack(1);
                }
            } else if self.is_false(goal) {
                return Outcome::GoalRefuted;
            } else if self.is_open(goal) {
                self.decide(goal);
            } else if let Some(var) = self.order.next(|var| self.values[2 * var as usize] != 0) {
                let lit = guide.unwrap_or(&self.phases)[var as usize];
                self.decide(lit ^ Code::from(self.weight(lit) > 0));
            } else {
                return Outcome::Model;
            }
        }
    }

    /// Searches for a model that costs at most `most`, until it is time to [`Solver::pause`].
    pub fn search_within(&mut self, most: u64, budget: &Budget) -> Outcome {
        if !self.open(most) {
            return Outcome::Refuted;
        }
        self.search(GUARD, self.conflicts + PAUSE_CONFLICTS, None, budget)
    }

    /// The values after [`Outcome::Model`].
    pub fn model(&self) -> Assignment {
        Assignment::from_fn(self.origins.len() as u32 - 1, |lit| self.is_true(lit.index() as Code))
    }
}
