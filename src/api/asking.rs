//! Solving under assumptions. A SAT solver that is kept from call to call goes first, and all
//! searches follow if it is not done soon.

use std::fmt;
use std::sync::{Arc, Mutex};

use slotsat_encodings::Lit;
use slotsat_engines::sat::Answer;
use slotsat_engines::{AnySolution, BestKnown, Claim, Decoding, Status, lock, shrink};
use slotsat_frontend::{Condition, Fact, Job, Loaded, Restricted, Solvable, Use, decide};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::tuning::Portion;

/// The time for the solver that is kept, and the clauses that it may have.
const KEPT_TIME: Portion = Portion { part: 0.2, most: 2.0 };
const KEPT_CLAUSES: usize = 2_000_000;

/// Something to hold for one call. See [`Options::assume`](crate::Options::assume).
///
/// For a model it is made from a [`Lit`]. For a file it is made from a literal as the file would
/// write it: `x<=3` or `!open` for a JSON model, `-7` for WCNF, and `~x7` for OPB.
#[derive(Clone, Debug)]
pub struct Assumption(pub(super) Result<Lit, String>);

impl From<Lit> for Assumption {
    fn from(lit: Lit) -> Self {
        Self(Ok(lit))
    }
}

impl From<&str> for Assumption {
    fn from(text: &str) -> Self {
        Self(Err(text.into()))
    }
}

/// The solver that is kept, if it could be made, with the options that it was made for.
#[derive(Default)]
pub(super) struct Memory(Mutex<Option<(String, Option<Loaded>)>>);

impl fmt::Debug for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Memory").finish_non_exhaustive()
    }
}

pub(super) struct Question<'a> {
    pub restricted: Restricted<'a>,
    memory: Arc<Memory>,
    /// The positions of assumptions that conflict, and whether each is known to be needed.
    pub conflict: Mutex<(Vec<usize>, bool)>,
}

impl<'a> Question<'a> {
    pub fn new(restricted: Restricted<'a>, memory: Arc<Memory>) -> Self {
        let conflict = Mutex::new(((0..restricted.conditions.len()).collect(), false));
        Self { restricted, memory, conflict }
    }

    /// `budget` is the job's, but does not end when the job is settled.
    pub fn search(&self, job: &Job<AnySolution>, budget: &Budget) -> Result<()> {
        let Job { settings, lowering, plan, .. } = job;
        let key =
            format!("{:?}", (&lowering.ranking, &lowering.encodings, plan.backend, plan.seed));
        let turn = job.budget.slice(KEPT_TIME.of(budget.remaining()));
        let known = lock(&self.memory.0).take().filter(|known| known.0 == key);
        let mut loaded = if let Some(known) = known {
            known.1
        } else {
            let whole = Restricted::new(self.restricted.problem.clone(), Vec::new());
            Loaded::new(&whole, (settings, lowering, plan), KEPT_CLAUSES, budget)?
        };
        // A solver that was cut short by the limit may be made at the next call.
        let is_worth_keeping = loaded.is_some() || !budget.expired();
        self.answer(loaded.as_mut().filter(|it| it.exact), job, &turn, budget)?;
        *lock(&self.memory.0) = is_worth_keeping.then_some((key, loaded));
        Ok(())
    }

    fn answer(
        &self,
        loaded: Option<&mut Loaded>,
        job: &Job<AnySolution>,
        turn: &Budget,
        budget: &Budget,
    ) -> Result<()> {
        let Restricted { problem, conditions, .. } = &self.restricted;
        if let Some(loaded) = loaded {
            let lit = |condition: &Condition| {
                let way = |facts: &Vec<Fact>| {
                    let denials: Vec<Lit> = facts.iter().map(|&fact| !loaded.lit(fact)).collect();
                    !loaded.solver.any(&denials)
                };
                let ways: Vec<Lit> = condition.ways.iter().map(way).collect();
                loaded.solver.any(&ways)
            };
            let assumed: Vec<Lit> = conditions.iter().map(lit).collect();
            let Loaded { solver, legend, .. } = loaded;
            let decode = |values: &_| problem.decode(&legend.picks(values));
            let recipient = Decoding { incumbent: job.incumbent, claim: Claim::Bounds, decode };
            let answer =
                budget.credited("kept-solver", || solver.optimise(&assumed, &recipient, turn));
            if let Some(Answer::Unsatisfiable(core)) = answer.transpose()? {
                job.incumbent.refute()?;
                return self.narrow(&assumed, core, |kept| solver.check(kept, budget));
            }
        }
        if !job.budget.expired() {
            self.restricted.solvable().solve(job)?;
        }
        if job.incumbent.read(BestKnown::status) != Status::Infeasible {
            return Ok(());
        }
        // Here each assumption is known by a literal for its position.
        let all: Vec<Lit> = (1..=conditions.len() as u32).map(Lit::positive).collect();
        self.narrow(&all, all.clone(), |kept| {
            let own = kept.iter().map(|lit| conditions[lit.var() as usize - 1].clone());
            let part = Restricted::new(problem.clone(), own.collect());
            let model = part.formulate(job.settings, Use::Solve)?.model;
            Ok(match decide(&model, job.lowering, &job.plan, budget)?.0 {
                Status::Infeasible => Answer::Unsatisfiable(kept.into()),
                Status::Unknown => Answer::Unknown,
                _ => Answer::Satisfiable,
            })
        })
    }

    fn narrow(
        &self,
        assumed: &[Lit],
        mut core: Vec<Lit>,
        check: impl FnMut(&[Lit]) -> Result<Answer>,
    ) -> Result<()> {
        core.sort_unstable();
        core.dedup();
        let report = |conflict: &[Lit], is_minimal| {
            let place = |lit: &Lit| assumed.iter().position(|other| other == lit);
            let mut places: Vec<usize> = conflict.iter().filter_map(place).collect();
            places.sort_unstable();
            *lock(&self.conflict) = (places, is_minimal);
        };
        shrink(core, check, report).map(drop)
    }
}
