//! CaDiCaL, through `rustsat-cadical`.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, Weak};

use rustc_hash::FxHashMap;
use rustsat::solvers::{
    ControlSignal, FreezeVar, GetInternalStats, Learn, LimitConflicts, PhaseLit, Solve,
    SolveIncremental, SolverResult, Terminate,
};
use rustsat::types::{self, Cl, TernaryVal, Var};
use rustsat_cadical::{CaDiCaL, CaDiCaLClause, ClauseId, TraceProof};
use slotsat_compile::formats::proof::{Id, Proof};
use slotsat_encodings::{Lit, Sink};
use slotsat_model::Assignment;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};

use super::{Answer, Purpose, Solver};
use crate::{lock, work};

pub(super) struct Cadical {
    inner: CaDiCaL<'static, 'static>,
    variables: u32,
    /// Memory for the variables is taken on first use, as many solvers never get that far.
    reserved: bool,
    buffer: Vec<types::Lit>,
    /// A failure while clauses were added, to be reported by the next call.
    failure: Option<Error>,
    /// How often the solver has asked whether to stop.
    polls: Arc<AtomicUsize>,
    proof: Option<Arc<Proof>>,
    logged_core: Option<Id>,
    learnt: Arc<Mutex<Vec<Vec<Lit>>>>,
}

struct Tracer {
    proof: Weak<Proof>,
    /// The learnt clauses, by the solver's numbers. It may bring others back after deleting them.
    learnt: FxHashMap<i64, Id>,
}

impl TraceProof for Tracer {
    fn add_derived_clause(
        &mut self,
        id: ClauseId,
        is_learnt: bool,
        lits: &CaDiCaLClause,
        _: &[ClauseId],
    ) {
        let Some(proof) = self.proof.upgrade() else { return };
        let logged = proof.implied(lits.iter().map(ours));
        if is_learnt && lits.len() > 1 {
            self.learnt.insert(id.0, logged);
        }
    }

    fn delete_clause(&mut self, id: ClauseId, is_learnt: bool, _: &CaDiCaLClause) {
        if let Some((logged, proof)) = self.learnt.remove(&id.0).zip(self.proof.upgrade())
            && is_learnt
        {
            proof.delete(logged);
        }
    }
}

fn ours(lit: types::Lit) -> Lit {
    Lit::positive(lit.vidx32() + 1).with_sign(lit.is_pos())
}

fn theirs(lit: Lit) -> types::Lit {
    types::Lit::new(lit.var() - 1, !lit.is_positive())
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::Solver(format!("CaDiCaL failed: {cause}"))
}

impl Cadical {
    pub fn new(variables: u32, purpose: Purpose, seed: u64) -> Result<Self> {
        let common =
            [("seed", (seed % 1_000_000_000) as i32), ("phase", 0), ("lucky", 0), ("ilb", 1)];
        let plain = [("inprocessing", 0), ("preprocesslight", 0), ("walk", 0)];
        let tuned: &[&[(&str, i32)]] = match purpose {
            Purpose::Models => &[&plain, &[("stabilizeonly", 1)]],
            // A formula's own decisions mostly have the lowest numbers. Setting them true in that
            // order is a greedy construction, which the solver then keeps repairing.
            Purpose::Unguided => &[
                &plain,
                &[
                    ("stabilizeonly", 1),
                    ("reverse", 1),
                    ("phase", 1),
                    ("rephase", 0),
                    ("target", 2),
                ],
            ],
            Purpose::Quick => &[&plain],
            Purpose::Decision => &[&[("stabilizeonly", 1)]],
            Purpose::Proofs => &[],
        };
        let mut inner = CaDiCaL::default();
        for &(name, value) in common.iter().chain(tuned.iter().copied().flatten()) {
            inner.set_option(name, value).map_err(failed)?;
        }
        Ok(Self {
            inner,
            variables,
            reserved: variables == 0,
            buffer: Vec::new(),
            failure: None,
            polls: Arc::default(),
            proof: None,
            logged_core: None,
            learnt: Arc::default(),
        })
    }

    fn reserve(&mut self) {
        if !std::mem::replace(&mut self.reserved, true) {
            let result = self.inner.reserve(Var::new(self.variables - 1));
            self.note(result);
        }
    }

    fn note(&mut self, result: Result<(), impl std::fmt::Display>) {
        if let Err(cause) = result {
            self.failure = Some(failed(cause));
        }
    }
}

impl Sink for Cadical {
    fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit::positive(self.variables)
    }

    fn clause(&mut self, lits: &[Lit]) {
        self.reserve();
        self.buffer.clear();
        self.buffer.extend(lits.iter().copied().map(theirs));
        let result = self.inner.add_clause_ref(Cl::new(&self.buffer));
        self.note(result);
    }
}

impl Solver for Cadical {
    fn solve(
        &mut self,
        assumptions: &[Lit],
        conflicts: Option<u32>,
        budget: &Budget,
    ) -> Result<Answer> {
        self.reserve();
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        budget.spend(1, work::SAT_CALL + work::ASSUMPTION * assumptions.len() as u64);
        // Propagations cannot be read during a call, so a poll counts as many as polls have so far.
        let (budget, polls) = (budget.clone(), self.polls.clone());
        let propagations =
            (self.inner.propagations() / (polls.load(Relaxed) + 1)).clamp(200, 50_000);
        self.inner.attach_terminator(move || {
            polls.fetch_add(1, Relaxed);
            budget.spend(propagations, work::PROPAGATION);
            if budget.expired() { ControlSignal::Terminate } else { ControlSignal::Continue }
        });
        self.inner.limit_conflicts(conflicts).map_err(failed)?;
        self.buffer.clear();
        self.buffer.extend(assumptions.iter().copied().map(theirs));
        Ok(match self.inner.solve_assumps(&self.buffer).map_err(failed)? {
            SolverResult::Sat => Answer::Satisfiable,
            SolverResult::Interrupted => Answer::Unknown,
            SolverResult::Unsat => {
                let clause = self.inner.core().map_err(failed)?;
                let core: Vec<Lit> = clause.into_iter().map(|lit| !ours(lit)).collect();
                // The next call may delete the clauses that the core follows from.
                let logged = self.proof.as_ref().map(|it| it.implied(core.iter().map(|&lit| !lit)));
                self.logged_core = logged.filter(|_| !core.is_empty());
                Answer::Unsatisfiable(core)
            }
        })
    }

    fn model(&self, variables: u32) -> Assignment {
        Assignment::from_fn(variables, |lit| {
            matches!(self.inner.lit_val(theirs(lit)), Ok(TernaryVal::True))
        })
    }

    fn prefer(&mut self, lit: Lit) {
        self.reserve();
        let result = self.inner.phase_lit(theirs(lit));
        self.note(result);
    }

    fn note_learnt(&mut self, longest: usize) {
        let learnt = self.learnt.clone();
        let note =
            move |clause: types::Clause| lock(&learnt).push(clause.into_iter().map(ours).collect());
        self.inner.attach_learner(note, longest);
    }

    fn take_learnt(&mut self) -> Vec<Vec<Lit>> {
        std::mem::take(&mut lock(&self.learnt))
    }

    fn log_to(&mut self, proof: &Arc<Proof>) -> Result<()> {
        // New variables of its own would need more than unit propagation to check.
        self.inner.set_option("factor", 0).map_err(failed)?;
        let tracer = Tracer { proof: Arc::downgrade(proof), learnt: FxHashMap::default() };
        self.proof = Some(proof.clone());
        // The handle cannot move between threads, and the solver calls the tracer to its very end.
        std::mem::forget(self.inner.connect_proof_tracer(tracer, false));
        Ok(())
    }

    fn logged_core(&self) -> Option<Id> {
        self.logged_core
    }

    fn keep(&mut self, lit: Lit) {
        self.reserve();
        let result = self.inner.freeze_var(theirs(lit).var());
        self.note(result);
    }
}
