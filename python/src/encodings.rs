//! Sums as clauses, in the numbers of DIMACS files.

use pyo3::prelude::*;
use slotsat_encodings::{Cnf, Groups, Linear, Lit, Sum};

use crate::errors::{guarded, refused};
use crate::options::Options;

/// Clauses, and the highest variable afterwards.
type Written = (Vec<Vec<i32>>, u32);

fn lit(number: i32) -> PyResult<Lit> {
    let lit = Lit::from_dimacs(number).filter(|lit| lit.var() < 1 << 29);
    lit.ok_or_else(|| refused(format!("{number} is not a literal: variables run from 1 to 2^29")))
}

fn numbers(lits: &[Lit]) -> Vec<i32> {
    lits.iter().map(|lit| lit.to_dimacs()).collect()
}

/// The clauses for bounds on a weighted sum of literals. At most one of each group is true.
#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "Python's lists arrive as vectors")]
pub fn encode_sum(
    py: Python,
    terms: Vec<(i64, i32)>,
    bounds: (Option<i64>, Option<i64>),
    groups: Vec<Vec<i32>>,
    top: i32,
    options: &Options,
) -> PyResult<Written> {
    let weighted = terms.iter().map(|&(weight, number)| Ok((weight, lit(number)?)));
    let mut sum = Linear::weighted(weighted.collect::<PyResult<Vec<_>>>()?);
    sum = bounds.0.into_iter().fold(sum, Linear::at_least);
    sum = bounds.1.into_iter().fold(sum, Linear::at_most);
    let mut known = Groups::default();
    for group in groups {
        known.at_most_one(&group.into_iter().map(lit).collect::<PyResult<Vec<_>>>()?);
    }
    let mut cnf = Cnf::with_variables(if top == 0 { 0 } else { lit(top)?.var() });
    guarded(py, || {
        let encoded = options.encodings.encode_knowing(&sum, &known, &mut cnf);
        encoded.map_err(|cause| slotsat::Error::Overflow(cause.to_string()))
    })?;
    Ok((cnf.iter().map(numbers).collect(), cnf.variables()))
}

/// An incremental totalizer over the variables from 1 to some number. Its own variables follow.
#[pyclass(unsendable, module = "slotsat._native")]
pub struct Totalizer {
    sum: Sum,
    variables: u32,
}

#[pymethods]
impl Totalizer {
    #[new]
    fn new(inputs: u32) -> Self {
        let lits: Vec<Lit> = (1..=inputs).map(Lit::positive).collect();
        Self { sum: Sum::count(&lits), variables: inputs }
    }

    /// The clauses that are still missing for this bound, and the literals to assume.
    fn at_most(&mut self, bound: u64) -> (Written, Vec<i32>) {
        let mut cnf = Cnf::with_variables(self.variables);
        let assumptions = numbers(&self.sum.at_most(bound, &mut cnf));
        self.variables = cnf.variables();
        ((cnf.iter().map(numbers).collect(), self.variables), assumptions)
    }
}
