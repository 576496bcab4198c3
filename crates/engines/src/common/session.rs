//! A SAT solver that is loaded with a formula over as many turns as that takes.

use slotsat_encodings::Lit;
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::sharing::{ClausePool, Member};
use super::subproblem::Subproblem;
use super::tuning::{SHARED_CORE, SHARED_LENGTH};
use crate::sat::{Answer, Purpose, Solver};
use crate::{Plan, work};

pub(crate) struct Session<'a> {
    pub subproblem: Subproblem<'a>,
    pub solver: Box<dyn Solver>,
    loaded: usize,
    clauses: usize,
    /// Whether the solver has its preferences yet.
    primed: bool,
    purpose: Purpose,
    member: Option<Member>,
}

impl<'a> Session<'a> {
    /// Searches for models leave out symmetry breaking, so that any solution can guide them.
    pub fn new(subproblem: Subproblem<'a>, plan: &Plan, purpose: Purpose) -> Result<Self> {
        let formula = subproblem.formula();
        let for_models = matches!(purpose, Purpose::Models | Purpose::Unguided | Purpose::Decision);
        let clauses = formula.hard.len() + if for_models { 0 } else { formula.breakers.len() };
        let solver = plan.backend.start(formula.variables(), purpose, plan.seed)?;
        Ok(Self { subproblem, solver, loaded: 0, clauses, primed: false, purpose, member: None })
    }

    /// Has it pass short clauses to the other members of `pool`, and take theirs.
    pub fn share_with(&mut self, pool: &ClausePool) {
        debug_assert_eq!(self.purpose, Purpose::Proofs, "the clauses may rest on the breakers");
        self.solver.note_learnt(SHARED_LENGTH);
        self.member = Some(pool.join(self.subproblem.formula()));
    }

    /// Does that, if it is a member of a pool.
    pub fn trade(&mut self) {
        if let Some(member) = &mut self.member {
            member.give(self.solver.take_learnt());
            member.take().iter().for_each(|clause| self.solver.clause(clause));
        }
    }

    /// Adds the clause of a core, and passes it on.
    pub fn add_core(&mut self, lits: &[Lit]) {
        self.solver.clause(lits);
        if let Some(member) = self.member.as_ref().filter(|_| lits.len() <= SHARED_CORE) {
            member.give(vec![lits.to_vec()]);
        }
    }

    /// Goes on loading, and tells whether the formula is all there.
    pub fn load(&mut self, turn: &Budget) -> bool {
        let formula = self.subproblem.formula();
        while self.loaded < self.clauses {
            if turn.expired() {
                return false;
            }
            let end = self.clauses.min(self.loaded + 20_000);
            for index in self.loaded..end {
                self.solver.clause(match index.checked_sub(formula.hard.len()) {
                    None => &formula.hard[index],
                    Some(breaker) => &formula.breakers[breaker],
                });
            }
            turn.spend(end - self.loaded, work::LOAD_CLAUSE);
            self.loaded = end;
        }
        if !std::mem::replace(&mut self.primed, true) {
            for &(_, lit) in formula.costs.iter().filter(|_| self.purpose != Purpose::Decision) {
                self.solver.keep(lit);
                if self.purpose != Purpose::Unguided {
                    self.solver.prefer(!lit);
                }
            }
        }
        true
    }

    /// Solves, and hands any model to the subproblem. The flag tells whether it was the best so far.
    pub fn solve(
        &mut self,
        assumptions: &[Lit],
        conflicts: Option<u32>,
        turn: &Budget,
    ) -> Result<(Answer, bool)> {
        let answer = self.solver.solve(assumptions, conflicts, turn)?;
        let mut improved = false;
        if answer == Answer::Satisfiable {
            let variables = self.subproblem.formula().variables();
            turn.spend(variables as usize, work::READ_VARIABLE);
            improved = self.subproblem.offer(self.solver.model(variables))?;
        }
        Ok((answer, improved))
    }

    /// Points the solver at the best model, with every cost avoided where that is free (Nadel,
    /// "Anytime Weighted MaxSAT with Improved Polarity Selection and Bit-Vector Optimization").
    pub fn follow_best(&mut self) {
        let Some((_, best)) = self.subproblem.best() else { return };
        let formula = self.subproblem.formula();
        for lit in best.lits() {
            self.solver.prefer(lit.with_sign(formula.weight(lit) == 0));
        }
    }
}
