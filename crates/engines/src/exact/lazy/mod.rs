//! The propagation engine: a clause-learning solver whose literals are bounds on integers.
//!
//! The idea is that of Ohrimenko, Stuckey and Codish, "Propagation via Lazy Clause Generation".
//! No sum is encoded, so neither memory nor the cost of a step grows with the size of the numbers.
//! Precedences, sums and resources propagate directly, and say why only when asked.

pub(crate) mod advice;
mod analysis;
mod branching;
mod build;
mod clauses;
mod completion;
pub(crate) mod cores;
mod decisions;
mod edges;
pub(crate) mod form;
mod linear;
pub(crate) mod propagators;
mod prover;
mod recover;
#[cfg(test)]
pub(crate) mod tests;
mod trail;
mod translation;
pub(crate) mod tuning;
pub(crate) mod workers;

use std::collections::VecDeque;
use std::sync::Arc;

pub use build::Restriction;
pub(crate) use decisions::Style;
use form::{Bound, Form, Task, Term, View};
use propagators::Propagator;
use slotsat_model::budget::Budget;
use trail::{Propagation, Reason, Trail};
pub(crate) use translation::Translation;
use tuning::{
    CLAUSE_GROWTH, COMPLETION_SECONDS, ENERGY_EFFORT, ENERGY_REWARD, MOST_EVENTS,
    RESTART_CONFLICTS, SOLVER_TICK, TICKS_PER_CHECK,
};

/// How a search ended.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// A value for each variable of the form.
    Found(Vec<i32>),
    /// No solution is within the caps and meets the assumptions.
    Exhausted,
    /// The conflicts or the time ran out. The next search carries on from here.
    Paused,
}

/// A propagator runs only when all of a faster pace have.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    Fast,
    Medium,
    Slow,
    /// It is never needed, and runs only while it earns its time.
    Optional,
}

struct Subscriber {
    rule: Box<dyn Propagator>,
    pace: Pace,
    is_queued: bool,
}

/// Stands for the place of a view whose propagator takes no notice of it.
const UNTOLD: u32 = u32::MAX;

#[derive(Default)]
pub(crate) struct Solver {
    trail: Trail,
    /// The events before this one have been propagated.
    head: usize,
    clauses: clauses::Clauses,
    edges: edges::Edges,
    /// The first `levels` of them are the costs.
    rows: linear::Rows,
    levels: usize,
    propagators: Vec<Subscriber>,
    has_profiles: bool,
    /// By view, the propagators to run when its lower bound rises, and its place in each.
    wakes: Vec<Vec<(u32, u32)>>,
    is_watched: Vec<bool>,
    /// The propagators that wait, by pace.
    queues: [VecDeque<u32>; 4],
    /// Ticks spent on optional propagators, less those that their conflicts have earned.
    debt: isize,
    analysis: analysis::Analysis,
    branching: branching::Branching,
    /// The form's variables. Those after them are order literals and sums.
    variables: usize,
    /// For each order literal, the start and the presence of the first and of the second task.
    orders: Vec<[(Term, Bound); 2]>,
    advice: Arc<[advice::Advice]>,
    tasks: Vec<Task>,
    /// All variables, after the `cost_terms` views that cost. The first `costly` make up a sum.
    rest: Vec<View>,
    cost_terms: usize,
    costly: usize,
    assumptions: Vec<Bound>,
    cursor: decisions::Cursor,
    /// Where it was at each decision.
    cursors: Vec<decisions::Cursor>,
    /// These take turns. Without any, the search is guided.
    pub styles: &'static [Style],
    /// The number of the present turn, and the tick at which it ends.
    turn: (usize, usize),
    is_refuted: bool,
    /// Bounds crept round a cycle for so long that it gave up for good.
    pub is_stuck: bool,
    pub conflicts: u64,
    restarts: u64,
    next_restart: u64,
    most_clauses: usize,
    ticks_reported: usize,
}

impl Solver {
    /// Rules out every solution that costs more than `most` at `level`.
    pub fn cap(&mut self, level: usize, most: i64) {
        if !self.is_refuted && most < self.rows.most(level) {
            self.backtrack(self.trail.base);
            self.rows.set_most(level, most);
        }
    }

    /// Rules out every solution that breaks one of `bounds`.
    pub fn require(&mut self, bounds: impl IntoIterator<Item = Bound>) {
        self.backtrack(self.trail.base);
        self.is_refuted = self.is_refuted
            || bounds.into_iter().any(|bound| self.trail.set(bound, Reason::Decision).is_err())
            || self.propagate().is_err();
    }

    /// Runs `search`, and then forgets the caps and bounds that it set and all that was learnt.
    /// Until then those count as given, and so stay out of the clauses.
    pub fn apart<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        self.require([]);
        if self.is_refuted || self.is_stuck {
            return search(self);
        }
        let (clauses, caps): (_, Vec<_>) =
            (self.clauses.len(), (0..self.levels).map(|level| self.rows.most(level)).collect());
        self.open_level();
        (self.trail.base, self.restarts, self.next_restart) = (1, 0, 0);
        let result = search(self);
        self.trail.unsettle();
        self.backtrack(0);
        self.clauses.truncate(clauses);
        caps.into_iter().enumerate().for_each(|(level, most)| self.rows.set_most(level, most));
        (self.is_refuted, self.is_stuck) = (false, false);
        result
    }

    /// The least and the most that `view` can be, as far as that is known without a search.
    pub fn domain(&self, view: View) -> (i32, i32) {
        (self.trail.root(view), -self.trail.root(-view))
    }

    /// No solution within the caps costs less than this at `level`. `None` if there is no solution.
    pub fn least_cost(&self, level: usize) -> Option<i64> {
        (!self.is_refuted).then(|| self.rows.least(level, &self.trail))
    }

    /// A higher [`Solver::least_cost`] for a sum of times that compete for resources.
    pub fn least_sum(&mut self, form: &Form, level: usize) -> Option<i64> {
        let least = self.least_cost(level)?;
        Some(least + completion::surcharge(form, &form.costs[level], &mut self.trail))
    }

    /// Steers the search towards `values`, which need not be a solution.
    pub fn steer(&mut self, values: &[i32]) {
        let is_first = |[a, b]: &[(Term, Bound); 2]| {
            i32::from(
                a.1.holds(values) && b.1.holds(values) && a.0.value(values) < b.0.value(values),
            )
        };
        self.branching.guide =
            values.iter().copied().chain(self.orders.iter().map(is_first)).collect();
        self.branching.guide.resize(self.trail.variables(), 0);
        self.trail.ticks += self.trail.variables() / 4;
    }

    /// The same. In a search of one style, the Booleans also follow `values` before any cost is made
    /// as low as it can be, as the order of a schedule must.
    pub fn guide(&mut self, values: &[i32]) {
        if !self.is_refuted {
            self.steer(values);
        }
        if !self.is_refuted && self.styles.len() <= 1 {
            self.trail.ticks += 4 * self.trail.variables();
            self.branching.enlist(&self.trail);
        }
    }

    /// Looks for a solution in which `assumptions` hold, for up to `conflicts` more conflicts.
    /// The assumptions are propagated however many that takes.
    pub fn search(&mut self, assumptions: &[Bound], conflicts: u64, budget: &Budget) -> Outcome {
        self.assume(assumptions);
        let outcome = self.run(self.conflicts.saturating_add(conflicts), budget);
        self.report(budget);
        outcome
    }

    /// The first solution of a form in which little is left open. The end of a turn does not stop it.
    pub fn complete(&mut self, conflicts: u64, turn: &Budget) -> Option<Vec<i32>> {
        match self.search(&[], conflicts, &turn.overtime(COMPLETION_SECONDS)) {
            Outcome::Found(values) => Some(values),
            Outcome::Exhausted | Outcome::Paused => None,
        }
    }

    fn report(&mut self, budget: &Budget) {
        budget.spend(self.trail.ticks - self.ticks_reported, SOLVER_TICK);
        self.ticks_reported = self.trail.ticks;
    }

    fn run(&mut self, last_conflict: u64, budget: &Budget) -> Outcome {
        while !self.is_refuted {
            if let Err(conflict) = self.propagate() {
                self.conflicts += 1;
                self.is_refuted = !self.learn(conflict);
                continue;
            }
            if self.is_stuck {
                return Outcome::Paused;
            }
            if self.next_style() || self.conflicts >= self.next_restart {
                self.is_refuted = self.restart().is_err();
                continue;
            }
            let assumption = self.open_assumption();
            if assumption.is_some_and(|assumption| self.trail.is_false(assumption)) {
                return Outcome::Exhausted;
            }
            if self.conflicts >= last_conflict && assumption.is_none() {
                return Outcome::Paused;
            }
            if self.trail.ticks > self.ticks_reported + TICKS_PER_CHECK {
                self.report(budget);
                if budget.expired() {
                    return Outcome::Paused;
                }
            }
            let Some(decision) = assumption.or_else(|| self.decide()) else {
                let values =
                    (0..self.variables).map(|variable| self.trail.lower(View::of(variable)));
                let values = values.collect();
                self.backtrack(self.trail.base);
                return Outcome::Found(values);
            };
            self.open_level();
            debug_assert!(!self.trail.is_true(decision), "a decision was true already");
            let result = self.trail.set(decision, Reason::Decision);
            debug_assert!(result.is_ok(), "a decision was false already");
        }
        Outcome::Exhausted
    }

    /// Restarts after a number of conflicts that follows Luby's sequence.
    fn restart(&mut self) -> Propagation {
        self.restarts += 1;
        let mut place = self.restarts;
        while !(place + 1).is_power_of_two() {
            place -= (1 << place.ilog2()) - 1;
        }
        self.next_restart = self.conflicts + RESTART_CONFLICTS * place.div_ceil(2);
        self.backtrack(self.trail.base);
        if self.clauses.forgettable > self.most_clauses && self.trail.base == 0 {
            self.most_clauses += CLAUSE_GROWTH;
            self.clauses.forget();
            self.reindex()?;
        }
        Ok(())
    }

    /// At the root: lists the clauses, edges and terms anew, and propagates.
    fn reindex(&mut self) -> Propagation {
        self.rows.tidy(&self.trail);
        self.clauses.rewatch(&mut self.trail)?;
        self.edges.index(&mut self.trail)?;
        self.propagate()
    }

    fn open_level(&mut self) {
        self.cursors.push(self.cursor);
        self.trail.open_level();
    }

    fn backtrack(&mut self, level: usize) {
        if level < self.trail.level() {
            let kept = self.trail.end_of(level);
            self.rows.undo(&self.trail.events[kept..self.head]);
            self.trail.backtrack(level);
            self.branching.backtrack(level);
            (self.head, self.cursor) = (kept, self.cursors[level]);
            self.cursors.truncate(level);
            for number in self.queues.iter_mut().flat_map(|queue| queue.drain(..)) {
                self.propagators[number as usize].is_queued = false;
            }
        }
    }

    #[inline]
    fn enqueue(&mut self, number: u32) {
        let subscriber = &mut self.propagators[number as usize];
        if !std::mem::replace(&mut subscriber.is_queued, true) {
            self.queues[subscriber.pace as usize].push_back(number);
        }
    }

    fn propagate(&mut self) -> Propagation {
        let (mut count, mut suspicious) = (0, 2 * self.trail.variables());
        let is_advised = self.style() == Style::Advised;
        while !self.is_stuck {
            while let Some(&event) = self.trail.events.get(self.head) {
                count += 1;
                if count > suspicious {
                    suspicious += suspicious / 4 + 1;
                    self.edges.refute_cycle(&mut self.trail)?;
                    if count > MOST_EVENTS + 2 * self.trail.variables() {
                        self.is_stuck = true;
                        return Ok(());
                    }
                }
                self.head += 1;
                self.trail.ticks += 10 + self.rows.notice(&event);
                if !is_advised {
                    self.branching.save(event.bound);
                }
                self.edges.propagate(&event, &mut self.trail)?;
                self.clauses.propagate(&event, &mut self.trail)?;
                if !self.is_watched[event.bound.view.index()] {
                    continue;
                }
                for index in 0..self.wakes[event.bound.view.index()].len() {
                    let (number, place) = self.wakes[event.bound.view.index()][index];
                    if place != UNTOLD {
                        self.propagators[number as usize].rule.notice(place as usize, &self.trail);
                    }
                    self.enqueue(number);
                }
            }
            if self.trail.level() == self.trail.base {
                self.head = self.trail.settle();
            }
            match self.rows.propagate(&mut self.trail).or_else(|| self.run_propagator()) {
                Some(result) => result?,
                None => break,
            }
        }
        Ok(())
    }

    /// `None` if none waits. Below the root, an optional one has to have earned its time.
    fn run_propagator(&mut self) -> Option<Propagation> {
        let is_afforded = self.trail.level() <= self.trail.base + self.assumptions.len().min(1)
            || self.debt < (self.trail.ticks / ENERGY_EFFORT) as isize;
        let paces = Pace::Optional as usize + usize::from(is_afforded);
        let number = self.queues[..paces].iter_mut().find_map(VecDeque::pop_front)?;
        let (subscriber, before) = (&mut self.propagators[number as usize], self.trail.ticks);
        subscriber.is_queued = false;
        self.trail.ticks += 4;
        let result = subscriber.rule.propagate(&mut self.trail);
        if subscriber.pace == Pace::Optional {
            let reward = ENERGY_REWARD * self.trail.ticks / (self.conflicts as usize + 10);
            self.debt += (self.trail.ticks - before) as isize
                - if result.is_err() { reward as isize } else { 0 };
        }
        Some(result)
    }
}
