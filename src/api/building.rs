//! Stating a model.

use std::ops::RangeInclusive;
use std::sync::Arc;

use slotsat_encodings::Lit;
use slotsat_model::{Choice, Constraint, Expr, Int, Objective, Penalty, Ranges, Variable};

use super::asking::Memory;

/// A problem stated as variables, constraints and objectives.
///
/// Building never fails. A mistake, such as a domain that is too large, is kept and returned when
/// the model is solved or written.
#[derive(Clone, Debug, Default)]
pub struct Model(pub(super) slotsat_model::Model, pub(super) Arc<Memory>);

impl Model {
    /// An empty model.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// The model to change. What searches have kept of it no longer holds, but stays with its copies.
    pub(super) fn edit(&mut self) -> &mut slotsat_model::Model {
        match Arc::get_mut(&mut self.1) {
            Some(memory) => *memory = Memory::default(),
            None => self.1 = Arc::default(),
        }
        &mut self.0
    }

    /// A new Boolean variable.
    pub fn boolean(&mut self) -> Lit {
        self.edit().boolean()
    }

    /// A new choice of exactly one of the options `0..options`.
    pub fn choice(&mut self, options: usize) -> Choice {
        self.edit().choice(options)
    }

    /// A new integer in `range`, which may hold up to 2^62 values.
    pub fn integer(&mut self, range: RangeInclusive<i64>) -> Int {
        self.edit().integer(range)
    }

    /// A new integer that takes one of `values`, which are numbers or inclusive ranges.
    pub fn integer_in(&mut self, values: impl Into<Ranges>) -> Int {
        self.edit().integer_in(&values.into())
    }

    /// An integer that equals `expr`, for a place that takes only variables. A number, a sum, a
    /// Boolean and a choice can all be given.
    pub fn variable(&mut self, expr: impl Into<Expr>) -> Int {
        self.edit().variable(expr)
    }

    /// A literal that is true exactly if one of `lits` is.
    pub fn any(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        self.edit().any(lits)
    }

    /// A literal that is true exactly if all of `lits` are.
    pub fn all(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        self.edit().all(lits)
    }

    /// A literal that is true exactly if `constraint` holds, or a guard of it is false.
    pub fn reify(&mut self, constraint: Constraint) -> Lit {
        self.edit().reify(constraint)
    }

    /// The objective with this name, which is created if it is new.
    ///
    /// Objectives are added up, or ranked in the order of their creation if the search is
    /// lexicographic. Penalties that name no objective go to the one called `cost`.
    pub fn objective(&mut self, name: &str) -> Objective {
        self.edit().objective(name)
    }

    /// Adds a hard constraint.
    pub fn require(&mut self, constraint: Constraint) {
        self.edit().require(constraint);
    }

    /// Adds a soft constraint. A plain number as `penalty` is paid once if it is broken.
    pub fn prefer(&mut self, constraint: Constraint, penalty: impl Into<Penalty>) {
        self.edit().prefer(constraint, penalty);
    }

    /// Adds `expr` to an objective, which is minimised.
    pub fn minimise(&mut self, objective: Objective, expr: impl Into<Expr>) {
        self.edit().minimise(objective, expr);
    }

    /// Subtracts `expr` from an objective, so that `expr` is maximised.
    pub fn maximise(&mut self, objective: Objective, expr: impl Into<Expr>) {
        self.edit().maximise(objective, expr);
    }

    /// Takes out every constraint with this name, and all declared symmetries. Returns whether there
    /// was any. To switch one off and on, give it a guard and [assume](crate::Options::assume) that.
    pub fn remove(&mut self, name: &str) -> bool {
        self.edit().remove(name)
    }

    /// Takes out all sums and penalties of an objective, so that others can replace them.
    pub fn clear(&mut self, objective: Objective) {
        self.edit().clear(objective);
    }

    /// Suggests that `lit` is true in a good solution. A wrong hint costs time only.
    pub fn hint(&mut self, lit: Lit) {
        self.edit().hint(lit);
    }
}

/// A declaration is a promise: applied to any solution, with all other variables left alone, it
/// gives a solution with the same value for every objective. It is not checked, and a false one can
/// cut off the optimum.
impl Model {
    /// Declares that any two of `variables` can trade values.
    pub fn interchangeable(&mut self, variables: impl IntoIterator<Item = impl Into<Variable>>) {
        self.edit().interchangeable(variables);
    }

    /// Declares that any two of `rows` can trade values, position by position.
    pub fn interchangeable_rows<R>(&mut self, rows: impl IntoIterator<Item = R>)
    where
        R: IntoIterator<Item: Into<Variable>>,
    {
        self.edit().interchangeable_rows(rows);
    }

    /// Declares that any two of `options` can trade places in all of `choices` at once.
    pub fn interchangeable_values(
        &mut self,
        choices: &[Choice],
        options: impl IntoIterator<Item = usize>,
    ) {
        self.edit().interchangeable_values(choices, options);
    }

    /// Declares that the values of all `variables` can be mirrored at once: least with greatest,
    /// and so on inwards.
    pub fn reflection(&mut self, variables: impl IntoIterator<Item = impl Into<Variable>>) {
        self.edit().reflection(variables);
    }

    /// Declares a permutation as pairs of a literal and its image. Negations follow.
    pub fn symmetry(&mut self, pairs: impl IntoIterator<Item = (Lit, Lit)>) {
        self.edit().symmetry(pairs);
    }
}
