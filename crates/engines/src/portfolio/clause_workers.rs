//! When a model is lowered, and how much time the searches on its clauses get.
//!
//! Where no other worker finds solutions, the model is lowered at once. Otherwise only a small
//! formula is built at once. A larger one waits, and is given up if it would take too long to repay
//! or too much memory.

use std::sync::{Arc, Mutex};

use slotsat_compile::lower::Lowered;
use slotsat_model::budget::Budget;
use slotsat_model::constraints::{Count, Linear};
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Body, Rank, Statement};

use super::formula_workers::workers;

use super::tuning::{
    CLAUSAL, CLAUSES_AT_ONCE, CLAUSES_PER_SECOND, LOWERING_PART, LOWERING_WAIT, MOST_WAIT,
    SECONDS_AT_ONCE, SMALL_COUNT, SMALL_COUNT_CLAUSAL, WAIT_PER_CONSTRAINT,
};
use crate::common::deferred::Shareable;
use crate::common::engine::Engine;
use crate::common::incumbent::Recipient;
use crate::common::memory::most_clauses;
use crate::{
    BestKnown, Deferred, ModelSearch, Plan, Portfolio, Progress, Search, lock, share, work,
};

/// Whether the model is little more than a formula, which the searches on clauses are made for. A
/// weighted sum counts by the binary digits of its weights, as its encoding does.
pub(super) fn is_clausal(search: &ModelSearch) -> bool {
    let model = &search.model;
    let worth = |statement: &Statement| match &statement.constraint.body {
        Body::Count(Count { lits, .. }) if lits.len() <= SMALL_COUNT => SMALL_COUNT_CLAUSAL,
        Body::Linear(Linear { expr, .. }) => {
            let digits = |term: &(i128, _)| term.0.unsigned_abs().max(2).ilog2() as usize + 1;
            CLAUSAL.max(expr.terms.iter().map(digits).sum())
        }
        _ => CLAUSAL,
    };
    model.choices.is_empty()
        && !search.has_integers()
        && model.hard.len() + model.soft.len() >= model.statements.iter().map(worth).sum()
}

/// They are the main searches if the model is clausal, or no other worker finds solutions.
pub(super) fn join<'a>(
    search: &'a ModelSearch<'_>,
    is_main: bool,
    portfolio: &mut Portfolio<'a>,
) -> Result<()> {
    let (plan, model) = (search.plan, &search.model);
    let (plan, at_once) = match plan.search {
        _ if is_main => (plan, UNLIMITED),
        search => {
            let search = if search == Search::Local { search } else { Search::Maxsat };
            (
                Plan { search, threads: plan.side_threads(), ..plan },
                (CLAUSES_AT_ONCE, SECONDS_AT_ONCE),
            )
        }
    };
    let share = move |_: &Budget| {
        Some(if is_main {
            share::CLAUSES
        } else {
            search.incumbent.proving(share::CLAUSES_BESIDE_MODEL)
        })
    };
    if let Some(clauses) = Clauses::new(search, &plan, at_once)? {
        Deferred::new(|| Ok(clauses), share).join(plan.threads, portfolio);
        return Ok(());
    }

    if search.lacks_memory.is_triggered() {
        return Ok(());
    }
    let budget = &search.budget;
    let wait = LOWERING_WAIT + WAIT_PER_CONSTRAINT * model.constraint_count() as f64;
    let from = budget.now() + wait.min(MOST_WAIT * budget.remaining());
    let build = move || {
        // Without a solution, the clauses may be the only way to one or to a refutation.
        let in_time = |left: f64| ((CLAUSES_PER_SECOND * left) as usize, LOWERING_PART * left);
        Clauses::new(
            search,
            &plan,
            search.cutoff().map_or(UNLIMITED, |_| in_time(budget.remaining())),
        )
    };
    let deferred = Deferred::new(build, share);
    deferred.waiting(move |budget| budget.now() < from).join(plan.threads, portfolio);
    Ok(())
}

/// No limit on the clauses, and none on the seconds.
const UNLIMITED: (usize, f64) = (usize::MAX, f64::INFINITY);

struct Clauses<'a> {
    engine: Engine<'a>,
    reporter: Reporter<'a>,
}

/// Passes the engine's findings on, and keeps count of what they added.
#[derive(Clone)]
struct Reporter<'a> {
    search: &'a ModelSearch<'a>,
    /// The rise in the bound since the last turn; infinite for a better solution.
    gain: Arc<Mutex<f64>>,
}

impl<'a> Clauses<'a> {
    /// `None` if the formula would have more than `most` clauses, take more than `seconds`, or not
    /// fit the limits.
    fn new(
        search: &'a ModelSearch<'a>,
        plan: &Plan,
        (most, seconds): (usize, f64),
    ) -> Result<Option<Self>> {
        let (in_memory, budget) =
            (most_clauses(&search.model, search.lowering), search.budget.within(seconds));
        let lower =
            || Lowered::within(&search.model, search.lowering, most.min(in_memory), &budget);
        let Some(lowered) = search.budget.credited("lowering", lower).transpose()? else {
            return Ok(None);
        };
        let Some(mut lowered) = lowered else {
            if in_memory <= most && !budget.expired() {
                search.lacks_memory.trigger();
                search
                    .budget
                    .roster()
                    .excuse("lowering", "the clauses would not fit the memory limit");
            } else if (most, seconds) != (CLAUSES_AT_ONCE, SECONDS_AT_ONCE) {
                search
                    .budget
                    .roster()
                    .excuse("lowering", "the clauses would take too long to load");
            }
            return Ok(None);
        };
        if let Some((_, best)) =
            search.incumbent.best().filter(|_| !search.incumbent.read(BestKnown::is_obvious))
        {
            lowered.hints = best.lits().chain(lowered.views.lits_at(&best)).collect();
        } else if let Some(hints) = &search.hints {
            lowered.hints.clone_from(hints);
        }
        search.budget.spend(lowered.clauses(), work::LOWER_CLAUSE);
        (search.on_lowering)(&lowered);
        let reporter = Reporter { search, gain: Arc::default() };
        let engine = Engine::new(lowered, plan, workers, reporter.clone(), &search.budget)?;
        Ok(Some(Self { engine, reporter }))
    }
}

impl Shareable for Clauses<'_> {
    /// A rising bound counts as a gain only at a pace that would close the gap in the time left.
    fn advance(&self, turn: &Budget) -> Result<Progress> {
        let (search, started) = (self.reporter.search, turn.now());
        if self.engine.advance(turn)? == Progress::Finished {
            return Ok(Progress::Finished);
        }
        let gain = std::mem::take(&mut *lock(&self.reporter.gain));
        let Some(best) = search.cutoff() else { return Ok(Progress::Gained) };
        let gap = search.incumbent.read(|known| rise(&known.bound, &best));
        let pace = gain / (turn.now() - started).max(1e-6);
        Ok(Progress::gained_if(gain > 0.0 && pace * search.budget.remaining() >= gap))
    }
}

/// By how much `to` is above `from` at the first level where they differ.
fn rise(from: &Rank, to: &Rank) -> f64 {
    let first = from.iter().zip(to).find(|(from, to)| from != to);
    first.map_or(0.0, |(from, to)| (to - from).max(0) as f64)
}

impl Recipient for Reporter<'_> {
    fn offer(&self, values: &Assignment) -> Result<()> {
        if self.search.incumbent.offer(values.resized(self.search.model.variables()))? {
            *lock(&self.gain) = f64::INFINITY;
        }
        Ok(())
    }

    fn rank(&self) -> Option<Rank> {
        self.search.cutoff()
    }

    fn prove(&self, bound: Rank) -> Result<()> {
        let gain = self.search.incumbent.read(|known| rise(&known.bound, &bound));
        *lock(&self.gain) += gain;
        self.search.incumbent.prove(bound)
    }

    fn refute(&self) -> Result<()> {
        self.search.incumbent.refute()
    }
}
