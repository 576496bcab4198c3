//! Declaring symmetries.
//!
//! Every kind is reduced to permutations of literals, and each of those is broken by a lex-leader
//! constraint over one common order of the variables. The greatest solution of each orbit in that
//! order meets them all, so any mixture of declarations is sound (Crawford, Ginsberg, Luks and Roy,
//! "Symmetry-Breaking Predicates for Search Problems").

use std::mem::discriminant;

use slotsat_encodings::Lit;

use super::{Choice, Model, Variable};

/// A declaration is a promise: applied to any solution, with all other variables left alone, it
/// gives a solution with the same value for every objective. It is not checked, and a false one can
/// cut off the optimum.
impl Model {
    /// Declares that any two of `variables` can trade values.
    pub fn interchangeable(&mut self, variables: impl IntoIterator<Item = impl Into<Variable>>) {
        self.interchangeable_rows(variables.into_iter().map(|variable| [variable]));
    }

    /// Declares that any two of `rows` can trade values, position by position.
    pub fn interchangeable_rows<R>(&mut self, rows: impl IntoIterator<Item = R>)
    where
        R: IntoIterator<Item: Into<Variable>>,
    {
        let rows: Vec<Vec<Variable>> =
            rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect();
        let alike = |(a, b): (&Variable, &Variable)| {
            discriminant(a) == discriminant(b) && a.values() == b.values()
        };
        if !rows.iter().all(|row| row.len() == rows[0].len() && row.iter().zip(&rows[0]).all(alike))
        {
            return self.note(
                "interchangeable variables must be of one kind and have the same values".into(),
            );
        }
        self.swap_neighbours(
            rows.iter()
                .map(|row| row.iter().flat_map(|variable| variable.lits()).collect())
                .collect(),
        );
    }

    /// Declares that any two of `options` can trade places in all of `choices` at once.
    pub fn interchangeable_values(
        &mut self,
        choices: &[Choice],
        options: impl IntoIterator<Item = usize>,
    ) {
        let options: Vec<usize> = options.into_iter().collect();
        if choices.iter().any(|choice| options.iter().any(|&option| option >= choice.options())) {
            return self.note("an interchangeable value is not an option of every choice".into());
        }
        let column = |option: usize| choices.iter().map(|choice| choice.is(option)).collect();
        self.swap_neighbours(options.into_iter().map(column).collect());
    }

    /// Declares that the values of all `variables` can be mirrored at once: least with greatest,
    /// and so on inwards.
    pub fn reflection(&mut self, variables: impl IntoIterator<Item = impl Into<Variable>>) {
        let pairs = |variable: Variable| variable.lits().into_iter().zip(variable.mirrored_lits());
        self.symmetry(variables.into_iter().map(Into::into).flat_map(pairs));
    }

    /// Declares a permutation as pairs of a literal and its image. Negations follow.
    pub fn symmetry(&mut self, pairs: impl IntoIterator<Item = (Lit, Lit)>) {
        let by_variable =
            |(from, to): (Lit, Lit)| (Lit::positive(from.var()), to.with_sign(from.is_positive()));
        let mut pairs: Vec<(Lit, Lit)> = pairs.into_iter().map(by_variable).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let mut images: Vec<u32> = pairs.iter().map(|pair| pair.1.var()).collect();
        images.sort_unstable();
        let is_permutation = pairs.iter().map(|pair| pair.0.var()).eq(images)
            && pairs.is_sorted_by(|a, b| a.0 < b.0)
            && pairs.iter().all(|&(from, to)| !from.is_constant() || from == to);
        if !is_permutation {
            return self
                .note("a symmetry must map its variables one to one onto each other".into());
        }
        pairs.retain(|(from, to)| from != to);
        if self.owns(pairs.iter().map(|pair| pair.0)) && !pairs.is_empty() {
            self.symmetries.push(pairs);
        }
    }

    /// Declares the swap of each row with the next in variable order, which generate all orders.
    pub(crate) fn swap_neighbours(&mut self, mut rows: Vec<Vec<Lit>>) {
        rows.sort_by_cached_key(|row| row.iter().filter(|lit| !lit.is_constant()).min().copied());
        for pair in rows.windows(2) {
            self.symmetry(pair[0].iter().zip(&pair[1]).flat_map(|(&a, &b)| [(a, b), (b, a)]));
        }
    }
}
