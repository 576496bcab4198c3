//! Why a model has no solution: a minimal set of its rules that conflict, and a smallest set to drop.
//!
//! A SAT solver and the whole portfolio take turns at each question, since a shortage that a count
//! or the relaxation shows at once can take the SAT solver for ever.
//!
//! In the SAT solver, each rule gets a selector. Conflicts are cores over the selectors, shrunk by trying to do without
//! each member. The set to drop is the smallest that meets every conflict found, and conflicts are
//! collected until dropping it works (Davies and Bacchus, "Solving MAXSAT by Solving a Sequence of
//! Simpler SAT Instances").

use std::sync::Mutex;

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_compile::lower::{Level, Lowered, Target, Views, lower_within};
use slotsat_encodings::{Cnf, Lit, Sink};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Cause, Lowering, Model, RuleId, Stated};

use super::shrinking::shrink;
use super::tuning::{EXPLAINING_TURN, HINT_CONFLICTS};
use crate::common::memory::{most_clauses, too_many_clauses};
use crate::sat::{Answer, Purpose, Solver};
use crate::{Plan, Status, lock, subsolve};

/// What is known so far.
#[derive(Clone, Default)]
pub struct Diagnosis {
    /// A model of all the rules, if there is one.
    pub model: Option<Assignment>,
    /// Rules that cannot hold together, and whether each of them is known to be needed for that.
    pub conflict: Option<(Vec<Cause>, bool)>,
    /// Rules without which there is a solution, and whether no fewer are known to do.
    pub drop: Option<(Vec<Cause>, bool)>,
}

/// Loads a model into a solver, with each rule's clauses under its selector.
struct Selecting<'a> {
    model: &'a Model,
    solver: Box<dyn Solver>,
    selectors: Vec<Lit>,
    causes: FxHashMap<Lit, &'a Cause>,
    known: FxHashMap<&'a Cause, Lit>,
    current: &'a Cause,
    buffer: Vec<Lit>,
}

impl Sink for Selecting<'_> {
    fn fresh(&mut self) -> Lit {
        self.solver.fresh()
    }

    fn clause(&mut self, lits: &[Lit]) {
        if *self.current == Cause::None {
            return self.solver.clause(lits);
        }
        let selector = *self.known.entry(self.current).or_insert_with(|| {
            let selector = self.solver.fresh();
            self.selectors.push(selector);
            self.causes.insert(selector, self.current);
            selector
        });
        self.buffer.clear();
        self.buffer.extend(lits.iter().copied().chain([!selector]));
        self.solver.clause(&self.buffer);
    }
}

impl Target for Selecting<'_> {
    fn drops_rules(&self) -> bool {
        true
    }

    fn soft(&mut self, _: &[Lit], _: u64, _: usize) {}

    fn rule(&mut self, rule: RuleId) {
        self.current = &self.model.rules[rule.index()].cause;
    }
}

struct Examiner<'a> {
    loaded: Selecting<'a>,
    hints: Vec<Lit>,
    budget: &'a Budget,
    portfolio: Decider<'a>,
    /// Whether the portfolio gave the last answer, and its last solution if that was one.
    by_portfolio: bool,
    found: Option<Assignment>,
}

/// Searches a model for any solution.
type Decider<'a> = &'a dyn Fn(&Model, &Budget) -> Result<(Status, Option<Assignment>)>;

/// Updates `diagnosis` until it is complete or the budget runs out.
pub fn diagnose(
    model: &Model,
    lowering: &Lowering,
    (plan, portfolio): (&Plan, Decider),
    budget: &Budget,
    diagnosis: &Mutex<Diagnosis>,
) -> Result<()> {
    let mut loaded = Selecting {
        model,
        solver: plan.backend.start(model.variables(), Purpose::Models, plan.seed)?,
        selectors: Vec::new(),
        causes: FxHashMap::default(),
        known: FxHashMap::default(),
        current: &Cause::None,
        buffer: Vec::new(),
    };
    let (unbroken, most) =
        (Lowering { symmetry: false, ..lowering.clone() }, most_clauses(model, lowering));
    if lower_within(model, &unbroken, &mut loaded, (most, budget))?.is_none() {
        return if budget.expired() { Ok(()) } else { Err(too_many_clauses(model, lowering)) };
    }
    let all = loaded.selectors.clone();
    let mut examiner = Examiner {
        loaded,
        hints: model.hints.clone(),
        budget,
        portfolio,
        by_portfolio: false,
        found: None,
    };
    let mut conflicts: Vec<Vec<Lit>> = Vec::new();
    while let Some(mut dropped) = hitting_set(&conflicts, plan, budget)? {
        let fewest = dropped.len();
        loop {
            let kept: Vec<Lit> =
                all.iter().copied().filter(|selector| !dropped.contains(selector)).collect();
            match examiner.check(&kept, true)? {
                Answer::Unknown => return Ok(()),
                Answer::Satisfiable => break,
                Answer::Unsatisfiable(core) => {
                    let conflict = examiner.shrink(core, diagnosis)?;
                    let Some(&last) = conflict.last() else { return Ok(()) };
                    dropped.push(last);
                    conflicts.push(conflict);
                }
            }
        }
        let mut diagnosis = lock(diagnosis);
        if conflicts.is_empty() {
            let views = Views::new(model, lowering)?;
            let own = || views.read(examiner.loaded.solver.model(model.variables() + views.added));
            diagnosis.model = Some(examiner.found.clone().unwrap_or_else(own));
            return Ok(());
        }
        let best =
            diagnosis.drop.take().map(|known| known.0).filter(|known| known.len() <= dropped.len());
        let best = best.unwrap_or_else(|| sorted(&examiner.loaded.causes, &dropped));
        let smallest = best.len() <= fewest.max(1);
        diagnosis.drop = Some((best, smallest));
        if smallest {
            break;
        }
    }
    Ok(())
}

impl Examiner<'_> {
    /// Whether these rules can hold together. Whoever knew last time is asked first.
    fn check(&mut self, kept: &[Lit], hinted: bool) -> Result<Answer> {
        let mut seconds = EXPLAINING_TURN;
        while !self.budget.expired() {
            let turn = self.budget.within(seconds);
            self.found = None;
            let answer = if self.by_portfolio {
                self.search(kept, &turn)
            } else {
                self.solve(kept, hinted, &turn)
            }?;
            if answer != Answer::Unknown {
                return Ok(answer);
            }
            (self.by_portfolio, seconds) = (!self.by_portfolio, 1.5 * seconds);
        }
        Ok(Answer::Unknown)
    }

    fn search(&mut self, kept: &[Lit], turn: &Budget) -> Result<Answer> {
        let Selecting { model, known, .. } = &self.loaded;
        let on: FxHashSet<Lit> = kept.iter().copied().collect();
        let holds = |cause: &Cause| known.get(cause).is_none_or(|selector| on.contains(selector));
        let has_limit =
            holds(&Cause::Limit) && model.objectives.iter().any(|it| it.limit.is_some());
        let is_kept = |it: &Stated| {
            (has_limit || it.penalty.is_none()) && holds(&model.rules[it.rule.index()].cause)
        };
        let mut part = model.retaining(is_kept);
        for objective in &mut part.objectives {
            (objective.floor, objective.limit) = (None, objective.limit.filter(|_| has_limit));
            objective.integers.retain(|_| has_limit);
        }
        let status;
        (status, self.found) = (self.portfolio)(&part, turn)?;
        Ok(match status {
            Status::Infeasible => Answer::Unsatisfiable(kept.into()),
            Status::Unknown => Answer::Unknown,
            Status::Feasible | Status::Optimal => Answer::Satisfiable,
        })
    }

    /// With `hinted`, hints lead the way and are dropped for good where they are in the wrong.
    fn solve(&mut self, kept: &[Lit], hinted: bool, turn: &Budget) -> Result<Answer> {
        let on: FxHashSet<Lit> = kept.iter().copied().collect();
        let selectors: Vec<Lit> = self
            .loaded
            .selectors
            .iter()
            .map(|&selector| selector.with_sign(on.contains(&selector)))
            .collect();
        while !turn.expired() {
            let hints = if hinted { &self.hints[..] } else { &[] };
            let conflicts = (!hints.is_empty()).then_some(HINT_CONFLICTS);
            match self.loaded.solver.solve(&[&selectors, hints].concat(), conflicts, turn)? {
                Answer::Satisfiable => return Ok(Answer::Satisfiable),
                Answer::Unknown if turn.expired() => break,
                Answer::Unknown => self.hints.truncate(self.hints.len() * 9 / 10),
                Answer::Unsatisfiable(core) => {
                    let (rules, wrong): (Vec<Lit>, Vec<Lit>) = core.into_iter().partition(|lit| {
                        self.loaded.causes.contains_key(&Lit::positive(lit.var()))
                    });
                    if wrong.is_empty() {
                        return Ok(Answer::Unsatisfiable(
                            rules.into_iter().filter(|lit| lit.is_positive()).collect(),
                        ));
                    }
                    let wrong: FxHashSet<Lit> = wrong.into_iter().collect();
                    self.hints.retain(|hint| !wrong.contains(hint));
                }
            }
        }
        Ok(Answer::Unknown)
    }

    fn shrink(&mut self, core: Vec<Lit>, diagnosis: &Mutex<Diagnosis>) -> Result<Vec<Lit>> {
        let causes = self.loaded.causes.clone();
        let report = |conflict: &[Lit], is_minimal: bool| {
            let known = &mut lock(diagnosis).conflict;
            if known.as_ref().is_none_or(|it| (!is_minimal, conflict.len()) < (!it.1, it.0.len())) {
                *known = Some((sorted(&causes, conflict), is_minimal));
            }
        };
        shrink(core, |kept| self.check(kept, false), report)
    }
}

fn sorted(causes: &FxHashMap<Lit, &Cause>, selectors: &[Lit]) -> Vec<Cause> {
    let mut causes: Vec<Cause> =
        selectors.iter().map(|selector| causes[selector].clone()).collect();
    causes.sort();
    causes
}

/// A smallest set that meets every conflict, unless the budget runs out.
fn hitting_set(conflicts: &[Vec<Lit>], plan: &Plan, budget: &Budget) -> Result<Option<Vec<Lit>>> {
    let mut members: Vec<Lit> = conflicts.concat();
    members.sort_unstable();
    members.dedup();
    let local =
        |member: &Lit| Lit::positive(members.partition_point(|other| other <= member) as u32);
    let mut cnf = Cnf::new();
    for conflict in conflicts {
        cnf.clause(&conflict.iter().map(local).collect::<Vec<_>>());
    }
    let costs = members.iter().map(|member| (1, local(member))).collect();
    let found = subsolve(Lowered::plain(cnf, Level { costs, offset: 0 }), None, plan, budget)?;
    Ok(found.best.filter(|_| found.complete).map(|(_, values)| {
        members.iter().copied().filter(|member| values.holds(local(member))).collect()
    }))
}
