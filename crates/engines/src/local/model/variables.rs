//! A model's variables in the flat form, and the way back.
//!
//! Booleans of which at most one may hold become one choice, so that it makes no difference to the
//! moves which of the two a model was written with.

use std::cmp::Reverse;

use slotsat_encodings::Lit;
use slotsat_model::collections::Lists;
use slotsat_model::constraints::{Count, Linear};
use slotsat_model::{Assignment, Body, Int, Meaning, Model, Statement};

use super::build::{Builder, Literal};
use super::flat::{Atom, Flat, NONE, OPEN, Test};

pub(super) struct Variables {
    /// The meaning of each Boolean variable's positive literal.
    literals: Vec<Literal>,
    /// For each flat variable but the integers: the literal of each value. `Lit::FALSE` stands for
    /// the value that it has when no other's literal holds.
    options: Lists<Lit>,
}

/// The free Booleans of which a statement allows at most one, and whether it needs one.
fn exclusive(model: &Model, statement: &Statement) -> Option<(Vec<Lit>, bool)> {
    if statement.penalty.is_some() || statement.constraint.guard != Lit::TRUE {
        return None;
    }
    let is_free = |lit: Lit| {
        lit.is_positive() && !lit.is_constant() && model.meaning(lit.var()) == Meaning::Boolean
    };
    let (mut lits, is_exact) = match &statement.constraint.body {
        Body::Count(Count { lits, min, max: 1 }) if lits.iter().all(|&lit| is_free(lit)) => {
            (lits.clone(), *min == 1)
        }
        Body::Linear(Linear { expr, min, max })
            if *max == Some(expr.constant + 1)
                && expr.integers.is_empty()
                && expr.terms.iter().all(|term| term.0 == 1 && is_free(term.1)) =>
        {
            (expr.terms.iter().map(|term| term.1).collect(), min == max)
        }
        _ => return None,
    };
    lits.sort_unstable_by_key(|lit| lit.var());
    (lits.len() > 1 && lits.windows(2).all(|pair| pair[0] != pair[1])).then_some((lits, is_exact))
}

/// Disjoint sets of Booleans that act as choices, each as the literals of its values. Those that
/// were declared together come first, since they are the likeliest to be meant as one decision.
fn hidden_choices(model: &Model) -> Vec<Vec<Lit>> {
    let is_scattered =
        |lits: &[Lit]| (lits[lits.len() - 1].var() - lits[0].var()) as usize >= lits.len();
    let mut sets: Vec<_> = model.statements.iter().filter_map(|it| exclusive(model, it)).collect();
    sets.retain(|(lits, is_exact)| *is_exact || lits.len() > 2 || !is_scattered(lits));
    sets.sort_by_key(|(lits, is_exact)| (is_scattered(lits), !is_exact, Reverse(lits.len())));
    let mut is_taken = vec![false; model.variables() as usize + 1];
    let disjoint = sets.into_iter().filter(|(lits, _)| {
        let is_new = lits.iter().all(|lit| !is_taken[lit.var() as usize]);
        for lit in lits {
            is_taken[lit.var() as usize] |= is_new;
        }
        is_new
    });
    disjoint
        .map(|(lits, is_exact)| (!is_exact).then_some(Lit::FALSE).into_iter().chain(lits).collect())
        .collect()
}

impl Variables {
    /// Adds the model's variables to an empty `builder`. `None` if an integer is too wide.
    pub fn new(model: &Model, builder: &mut Builder) -> Option<Self> {
        let hidden = hidden_choices(model);
        let count = model.variables() as usize + 1;
        let mut hidden_in = vec![NONE; count];
        for (index, lits) in (0..).zip(&hidden) {
            for lit in lits {
                hidden_in[lit.var() as usize] = index;
            }
        }
        let unknown = Literal::Constant(true);
        let mut this = Self { literals: vec![unknown; count], options: Lists::default() };
        let mut of_integers = Vec::new();
        for var in 1..=model.variables() {
            if this.literals[var as usize] != unknown {
                continue;
            }
            let boolean = [Lit::FALSE, Lit::positive(var)];
            match model.meaning(var) {
                Meaning::Boolean => {
                    let set = hidden.get(hidden_in[var as usize] as usize);
                    this.add(&mut builder.flat, set.map_or(&boolean, |set| &set[..]));
                }
                Meaning::Option(choice, _) => {
                    this.add(&mut builder.flat, &choice.lits().collect::<Vec<_>>());
                }
                Meaning::Gate { any, inputs } => {
                    // The literals of integers are not known yet, and so count as constants.
                    if let Some(among) = builder.among(inputs.iter().map(|&it| this.literal(it))) {
                        this.literals[var as usize] =
                            if any.is_positive() { among } else { !among };
                    } else {
                        this.add(&mut builder.flat, &boolean);
                        builder.flat.domains.last_mut()?.is_helper = true;
                    }
                }
                Meaning::AtLeast(int, value) => of_integers.push((var, int, Test::Reaches, value)),
                Meaning::Equals(int, value) => of_integers.push((var, int, Test::Is, value)),
            }
        }
        for &int in &model.integers {
            let (low, high) = model.bounds(int);
            builder.flat.add_variable(size(low.into(), high.into())?, true);
        }
        for (var, int, test, value) in of_integers {
            this.literals[var as usize] = this.test(model, int, test, value);
        }
        Some(this)
    }

    fn add(&mut self, flat: &mut Flat, options: &[Lit]) {
        let var = flat.add_variable(options.len() as u32, false);
        for (value, lit) in (0..).zip(options).filter(|pair| !pair.1.is_constant()) {
            let atom = Atom::new(var, Test::Is, value);
            self.literals[lit.var() as usize] = Literal::Atom(atom, lit.is_positive());
        }
        self.options.push(options.iter().copied());
    }

    #[inline]
    pub fn literal(&self, lit: Lit) -> Literal {
        let literal = self.literals[lit.var() as usize];
        if lit.is_positive() { literal } else { !literal }
    }

    /// The flat variable of an integer. Its value 0 stands for the integer's lower bound.
    pub fn integer(&self, int: Int) -> u32 {
        (self.options.count() + int.index()) as u32
    }

    pub fn test(&self, model: &Model, int: Int, test: Test, value: i64) -> Literal {
        let (low, high) = model.bounds(int);
        if value > high || value < low || value == low && (test == Test::Reaches || low == high) {
            return Literal::Constant(value == low || value < low && test == Test::Reaches);
        }
        Literal::Atom(Atom::new(self.integer(int), test, (value - low) as u32), true)
    }

    /// The values of `count` flat variables for an assignment. Those of helpers are 0.
    pub fn read(&self, model: &Model, assignment: &Assignment, count: usize) -> Vec<u32> {
        let value = |lits: &[Lit]| lits.iter().position(|&lit| assignment.holds(lit)).unwrap_or(0);
        let mut values: Vec<u32> = self.options.iter().map(|lits| value(lits) as u32).collect();
        values.extend(model.integers.iter().map(|&int| {
            let (low, high) = model.bounds(int);
            (assignment.integer(int).clamp(low, high) - low) as u32
        }));
        values.resize(count, 0);
        values
    }

    /// The model's assignment for values of the flat variables.
    pub fn write(&self, model: &Model, values: &[u32]) -> Assignment {
        let mut assignment = model.blank();
        for (lits, &chosen) in self.options.iter().zip(values) {
            for (value, lit) in (0..).zip(lits) {
                assignment.set(lit.with_sign(value == chosen));
            }
        }
        for &int in &model.integers {
            let steps = values[self.integer(int) as usize];
            assignment.set_integer(int, model.bounds(int).0 + i64::from(steps));
        }
        model.complete(&mut assignment);
        assignment
    }
}

/// The number of values from `low` to `high`, unless sums over so many could overflow.
pub(super) fn size(low: i128, high: i128) -> Option<u32> {
    (high - low < (OPEN / 4).into()).then(|| (high - low + 1) as u32)
}
