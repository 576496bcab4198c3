//! Making a model's variables, and telling what each Boolean variable stands for.

use std::ops::RangeInclusive;

use slotsat_encodings::Lit;

use super::placeholder::Atom;
use super::{Assignment, Choice, Int, Model, RuleId, Statement, Variable, exactly_one};

const MAX_BOOLEANS: u32 = Lit::MAX_VAR / 2;
const MAX_OPTIONS: usize = 1 << 22;
const MAX_VALUES: i128 = 1 << 62;

#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    /// An index into the choices.
    Choice(u32),
    /// An index into the atoms.
    Atom(u32),
    /// The index of a hard clause whose last literal is true exactly if no other is. `exact` tells
    /// whether clauses enforce both directions.
    Gate { clause: u32, exact: bool },
}

/// What the positive literal of a Boolean variable says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning<'a> {
    /// Nothing more.
    Boolean,
    /// This option is chosen. A choice of two has one variable, for option 0.
    Option(Choice, usize),
    AtLeast(Int, i64),
    Equals(Int, i64),
    /// `any` is the variable or its negation, and holds if one of `inputs` does. They are older.
    Gate {
        any: Lit,
        inputs: &'a [Lit],
    },
}

impl Model {
    /// A new Boolean variable.
    pub fn boolean(&mut self) -> Lit {
        Lit::positive(self.allocate(1)).marked(self.mark)
    }

    /// A new choice of exactly one of the options `0..options`.
    pub fn choice(&mut self, mut options: usize) -> Choice {
        if options > MAX_OPTIONS {
            self.note(format!("a variable has {options} values, and the limit is {MAX_OPTIONS}"));
            options = 1;
        }
        let (count, index) = (Choice::variables_for(options as u32), self.choices.len());
        let choice = Choice::new(self.allocate(count), options as u32, index, self.owner.id);
        if count > 0 {
            self.roles.push((choice.first, Role::Choice(index as u32)));
        }
        if options == 0 || options > 2 {
            let constraint = exactly_one(choice.lits());
            self.statements.push(Statement { constraint, rule: RuleId::DOMAINS, penalty: None });
        }
        self.choices.push(choice);
        choice.marked(self.mark)
    }

    /// A new integer in `range`, which may hold up to 2^62 values.
    pub fn integer(&mut self, range: RangeInclusive<i64>) -> Int {
        let (min, mut max) = range.into_inner();
        let size = i128::from(max) - i128::from(min) + 1;
        if size > MAX_VALUES {
            self.note(format!("a variable has {size} values, and the limit is 2^62"));
            max = min;
        }
        let int = Int::new(self.integers.len(), self.owner.id, min, max.max(min));
        self.integers.push(int);
        self.bounds.push((min, max.max(min)));
        self.narrow(int, min, max);
        int
    }

    /// The least and the greatest value that `int` may take. The first is never the larger.
    #[inline]
    pub fn bounds(&self, int: Int) -> (i64, i64) {
        self.bounds[int.index()]
    }

    /// Keeps only the values of `int` in `min..=max`. If there are none, the model is infeasible.
    pub fn narrow(&mut self, int: Int, min: i64, max: i64) {
        let (low, high) = self.bounds(int);
        if min.max(low) <= max.min(high) {
            self.bounds[int.index()] = (min.max(low), max.min(high));
        } else {
            self.add_under(RuleId::DOMAINS, &[]);
        }
    }

    /// The model's own literal for "`int` is at least `bound`".
    pub fn reaches(&mut self, int: Int, bound: i64) -> Lit {
        int.at_least_by(bound, |atom| self.lit_of(atom))
    }

    /// The model's own literal for "`int` is `value`".
    pub fn equals(&mut self, int: Int, value: i64) -> Lit {
        int.is_by(value, |atom| self.lit_of(atom))
    }

    /// The literal for "`int` is `value`", or "at least `value`", if a constraint has mentioned it.
    pub fn known(&self, int: Int, value: i64, exact: bool) -> Option<Lit> {
        self.atom_lits.get(&(int.index() as u32, value, exact)).copied()
    }

    /// The number of Boolean variables, those of choices, gates and atoms included.
    pub fn variables(&self) -> u32 {
        self.variables
    }

    /// Takes the variables up to `count`, for files that number their own.
    pub fn reserve(&mut self, count: u32) {
        self.variables = self.variables.max(count);
    }

    pub fn meaning(&self, var: u32) -> Meaning<'_> {
        match self.role(var) {
            None => Meaning::Boolean,
            Some(Role::Choice(index)) => {
                let choice = self.choices[index as usize];
                Meaning::Option(choice, (var - choice.first) as usize)
            }
            Some(Role::Atom(index)) => match self.atoms[index as usize].1 {
                Atom { int, value, exact: true } => Meaning::Equals(int, value),
                Atom { int, value, exact: false } => Meaning::AtLeast(int, value),
            },
            Some(Role::Gate { clause, .. }) => {
                let (any, inputs) = self.gate(clause);
                Meaning::Gate { any, inputs }
            }
        }
    }

    /// The variables whose values settle all others: free Booleans, then choices, then integers.
    pub fn decisions(&self) -> impl Iterator<Item = Variable> {
        let ends = self.roles.iter().map(|&(first, role)| first + self.width(role));
        let starts = self.roles.iter().map(|role| role.0).chain([self.variables + 1]);
        let free = std::iter::once(1).chain(ends).zip(starts).flat_map(|(from, to)| from..to);
        free.map(|var| Variable::Bool(Lit::positive(var)))
            .chain(self.choices.iter().map(|&choice| choice.into()))
            .chain(self.integers.iter().map(|&int| int.into()))
    }

    /// Every decision at its least value. It is not [complete](Self::complete).
    pub fn blank(&self) -> Assignment {
        let least = self.bounds.iter().map(|bounds| bounds.0).collect();
        let mut values = Assignment::all_false(self.variables).with_integers(least, &self.owner);
        self.choices.iter().for_each(|choice| values.set(choice.is(0)));
        values
    }

    /// Sets the literals of integers and the outputs of gates from the decisions in `values`.
    pub fn complete(&self, values: &mut Assignment) {
        for &(_, role) in &self.roles {
            match role {
                Role::Choice(_) => {}
                Role::Atom(index) => {
                    let (lit, atom) = self.atoms[index as usize];
                    values.set(lit.with_sign(atom.holds_at(values.integer(atom.int))));
                }
                Role::Gate { clause, .. } => {
                    let (any, inputs) = self.gate(clause);
                    values.set(any.with_sign(values.satisfies(inputs)));
                }
            }
        }
    }

    /// The complete assignment in which each decision has the given value.
    pub fn assignment(&self, mut value: impl FnMut(Variable) -> i64) -> Assignment {
        let mut values = self.blank();
        self.decisions().for_each(|variable| values.set_value(variable, value(variable)));
        self.complete(&mut values);
        values
    }

    pub(super) fn role(&self, var: u32) -> Option<Role> {
        let &(first, role) =
            self.roles[..self.roles.partition_point(|role| role.0 <= var)].last()?;
        (var - first < self.width(role)).then_some(role)
    }

    /// The literal that holds if one of the inputs does, and the inputs.
    pub(super) fn gate(&self, clause: u32) -> (Lit, &[Lit]) {
        let clause = &self.hard[clause as usize];
        (!clause[clause.len() - 1], &clause[..clause.len() - 1])
    }

    /// The model's own literal for one that a caller passes. Another model's is a mistake.
    #[inline]
    pub(super) fn adopt(&mut self, lit: Lit) -> Lit {
        match self.interpret(lit) {
            Some(Ok(own)) => own,
            Some(Err(atom)) => self.lit_of(atom).with_sign(lit.is_positive()),
            None => {
                self.note_foreign();
                Lit::FALSE
            }
        }
    }

    /// Notes a mistake if `variable` is another model's.
    pub fn owns(&mut self, variable: Variable) -> bool {
        let owned = match variable {
            Variable::Bool(lit) => lit.is_constant() || !self.adopt(lit).is_constant(),
            Variable::Choice(choice) => self.choices.get(choice.index()) == Some(&choice.marked(0)),
            Variable::Int(int) => self.integers.get(int.index()) == Some(&int),
        };
        if !owned {
            self.note_foreign();
        }
        owned
    }

    fn note_foreign(&mut self) {
        self.note("a variable does not belong to this model".into());
    }

    fn width(&self, role: Role) -> u32 {
        match role {
            Role::Choice(index) => {
                Choice::variables_for(self.choices[index as usize].options() as u32)
            }
            Role::Atom(_) | Role::Gate { .. } => 1,
        }
    }

    fn lit_of(&mut self, atom: Atom) -> Lit {
        let key = (atom.int.index() as u32, atom.value, atom.exact);
        if let Some(&lit) = self.atom_lits.get(&key) {
            return lit;
        }
        let lit = Lit::positive(self.allocate(1));
        self.roles.push((lit.var(), Role::Atom(self.atoms.len() as u32)));
        self.atoms.push((lit, atom));
        self.atom_lits.insert(key, lit);
        lit
    }

    /// The first of `count` new variables.
    pub(super) fn allocate(&mut self, count: u32) -> u32 {
        if self.variables + count > MAX_BOOLEANS {
            self.note("the model has more than 2^30 Boolean variables".into());
            return 1;
        }
        self.variables += count;
        self.variables - count + 1
    }
}

impl Assignment {
    /// Sets a decision of any kind.
    pub fn set_value(&mut self, variable: Variable, value: i64) {
        match variable {
            Variable::Bool(lit) => self.set(lit.with_sign(value != 0)),
            Variable::Choice(choice) => self.set_choice(choice, value as usize),
            Variable::Int(int) => self.set_integer(int, value),
        }
    }
}
