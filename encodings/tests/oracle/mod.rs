//! Unit propagation and a SAT solver, to judge encodings by.

use batsat::{BasicSolver, SolverInterface, lbool};
use slotsat_encodings::{Cnf, Lit};

pub type Partial = Vec<Option<bool>>;

pub fn value(values: &Partial, lit: Lit) -> Option<bool> {
    values[lit.var() as usize].map(|value| value == lit.is_positive())
}

/// The values after unit propagation from `assumed`, or `None` on a conflict.
pub fn propagate(cnf: &Cnf, assumed: &[Lit]) -> Option<Partial> {
    let mut values = vec![None; cnf.variables() as usize + 1];
    for &lit in assumed {
        if value(&values, lit) == Some(false) {
            return None;
        }
        values[lit.var() as usize] = Some(lit.is_positive());
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for clause in cnf.iter() {
            assert!(!clause.iter().any(|lit| lit.is_constant()));
            let mut open = clause.iter().filter(|&&lit| value(&values, lit) != Some(false));
            let &first = open.next()?;
            if open.all(|&lit| lit == first) && value(&values, first).is_none() {
                values[first.var() as usize] = Some(first.is_positive());
                changed = true;
            }
        }
    }
    Some(values)
}

pub fn satisfiable(cnf: &Cnf, assumed: &[Lit]) -> bool {
    let mut solver = BasicSolver::default();
    for clause in cnf.iter().chain(assumed.chunks(1)) {
        assert!(!clause.iter().any(|lit| lit.is_constant()));
        let theirs = |lit: &Lit| batsat::Lit::new(solver.var_of_int(lit.var()), lit.is_positive());
        let mut clause = clause.iter().map(theirs).collect();
        solver.add_clause_reuse(&mut clause);
    }
    solver.solve_limited(&[]) == lbool::TRUE
}

/// Every assignment of the variables `1..=count`, as its true literals.
pub fn assignments(count: u32) -> impl Iterator<Item = Vec<Lit>> {
    (0..1_u32 << count).map(move |bits| {
        (1..=count).map(|var| Lit::positive(var).with_sign(bits >> (var - 1) & 1 == 1)).collect()
    })
}

pub fn sum(terms: &[(i128, Lit)], true_lits: &[Lit]) -> i128 {
    let holds = |lit: Lit| lit == Lit::TRUE || true_lits.contains(&lit);
    terms.iter().filter(|term| holds(term.1)).map(|term| term.0).sum()
}
