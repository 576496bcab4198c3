//! Values for Boolean variables.

use slotsat_encodings::Lit;

/// A value for each variable. Variables past its end are false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Assignment(Vec<bool>);

impl Assignment {
    pub fn all_false(variables: u32) -> Self {
        Self::from_fn(variables, |_| false)
    }

    /// Asks `value` about the positive literal of each variable.
    pub fn from_fn(variables: u32, value: impl FnMut(Lit) -> bool) -> Self {
        Self(std::iter::once(true).chain((1..=variables).map(Lit::positive).map(value)).collect())
    }

    pub fn variables(&self) -> u32 {
        self.0.len() as u32 - 1
    }

    #[inline]
    pub fn holds(&self, lit: Lit) -> bool {
        self.0.get(lit.var() as usize).is_some_and(|&value| value) == lit.is_positive()
    }

    #[inline]
    pub fn satisfies(&self, clause: &[Lit]) -> bool {
        clause.iter().any(|&lit| self.holds(lit))
    }

    /// Makes `lit` true, unless it is a constant.
    #[inline]
    pub fn set(&mut self, lit: Lit) {
        if !lit.is_constant() {
            self.0[lit.var() as usize] = lit.is_positive();
        }
    }

    /// The true literal of a variable.
    #[inline]
    pub fn true_lit(&self, var: u32) -> Lit {
        Lit::positive(var).with_sign(self.holds(Lit::positive(var)))
    }

    /// The true literal of every variable.
    pub fn lits(&self) -> impl Iterator<Item = Lit> {
        (1..=self.variables()).map(|var| self.true_lit(var))
    }

    /// The same values for `variables` variables.
    pub fn resized(&self, variables: u32) -> Self {
        Self::from_fn(variables, |lit| self.holds(lit))
    }

    /// The total weight of the terms that are true.
    pub fn weigh(&self, terms: &[(u64, Lit)]) -> u64 {
        terms.iter().filter(|term| self.holds(term.1)).map(|term| term.0).sum()
    }
}
