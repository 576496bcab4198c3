//! Measures a lowered model, and keeps its clauses only if they are few.

use std::hash::Hash;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHasher};
use serde::{Deserialize, Serialize};
use slotsat_encodings::{Cnf, Lit, Sink};
use slotsat_model::error::Result;
use slotsat_model::{Lowering, Model, RuleId};

use crate::lower::{Target, lower};

/// The count, sum, sum of squares and extremes of some numbers.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spread {
    pub count: u64,
    pub sum: u128,
    squares: f64,
    min: Option<u64>,
    pub max: u64,
}

impl Spread {
    #[inline]
    pub fn add(&mut self, value: u64) {
        self.count += 1;
        self.sum += u128::from(value);
        self.squares += (value as f64).powi(2);
        self.min = Some(self.min.map_or(value, |min| min.min(value)));
        self.max = self.max.max(value);
    }

    pub fn to_json(self) -> serde_json::Value {
        let count = self.count.max(1) as f64;
        let mean = self.sum as f64 / count;
        let deviation = (self.squares / count - mean * mean).max(0.0).sqrt();
        let round = |value: f64| (value * 1e4).round() / 1e4;
        serde_json::json!({"min": self.min.unwrap_or(0), "max": self.max, "ave": round(mean), "stddev": round(deviation)})
    }
}

/// The clauses of one kind of constraint.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Family {
    pub name: String,
    pub hard_clauses: u64,
    pub soft_clauses: u64,
}

/// A formula of up to this many literals is kept, which saves encoding it again.
const TAPE_LITERALS: usize = 8_000_000;

/// The clauses that are not empty, in their order.
#[derive(Default)]
pub(crate) struct Tape {
    clauses: Cnf,
    /// The position, weight and level of each soft one.
    soft: Vec<(usize, u64, usize)>,
}

impl Tape {
    pub fn replay(&self, target: &mut impl Target) {
        let mut soft = self.soft.iter().peekable();
        for (index, clause) in self.clauses.iter().enumerate() {
            match soft.next_if(|soft| soft.0 == index) {
                Some(&(_, weight, level)) => target.soft(clause, weight, level),
                None => target.clause(clause),
            }
        }
    }
}

pub(crate) struct Statistics {
    variables: u32,
    /// The variables that occur in hard clauses, and in soft ones.
    pub used: [FixedBitSet; 2],
    pub hard: Spread,
    pub soft: Spread,
    pub has_empty_clause: bool,
    /// By level: the weights of the soft clauses that are not empty, each with its count.
    pub weights: Vec<FxHashMap<u64, u64>>,
    /// By level: what is paid whatever the assignment.
    pub offsets: Vec<i128>,
    pub families: Vec<Family>,
    pub hash: FxHasher,
    family_of_rule: Vec<usize>,
    family: usize,
    /// The clauses, unless they are too many to keep.
    pub tape: Option<Tape>,
}

impl Statistics {
    pub fn of(model: &Model, lowering: &Lowering) -> Result<Self> {
        let mut families: Vec<Family> = Vec::new();
        let family_of_rule = model.rules.iter().map(|rule| {
            families.iter().position(|family| family.name == rule.family).unwrap_or_else(|| {
                families.push(Family {
                    name: rule.family.into(),
                    hard_clauses: 0,
                    soft_clauses: 0,
                });
                families.len() - 1
            })
        });
        let levels = lowering.ranking.levels.len();
        let mut statistics = Self {
            variables: model.variables(),
            used: [FixedBitSet::new(), FixedBitSet::new()],
            hard: Spread::default(),
            soft: Spread::default(),
            has_empty_clause: false,
            weights: vec![FxHashMap::default(); levels],
            offsets: vec![0; levels],
            family_of_rule: family_of_rule.collect(),
            families,
            hash: FxHasher::default(),
            family: 0,
            tape: Some(Tape::default()),
        };
        let offsets = lower(model, lowering, &mut statistics)?;
        statistics.offsets.iter_mut().zip(offsets).for_each(|(own, more)| *own += more);
        statistics.families.retain(|family| family.hard_clauses + family.soft_clauses > 0);
        Ok(statistics)
    }

    #[inline]
    fn record(&mut self, lits: &[Lit]) {
        lits.hash(&mut self.hash);
        match &mut self.tape {
            Some(tape) if tape.clauses.literals() < TAPE_LITERALS => tape.clauses.clause(lits),
            Some(_) => self.tape = None,
            None => {}
        }
    }

    pub fn drop_soft(&mut self) {
        self.used[1].clear();
        self.soft = Spread::default();
        self.weights.iter_mut().for_each(FxHashMap::clear);
        self.offsets.fill(0);
        self.families.iter_mut().for_each(|family| family.soft_clauses = 0);
    }

    /// The highest variable, used or not.
    pub fn variables(&self) -> u32 {
        self.variables
    }
}

#[inline]
fn mark(used: &mut FixedBitSet, lits: &[Lit]) {
    for lit in lits {
        let var = lit.var() as usize;
        if var >= used.len() {
            used.grow(2 * var + 1);
        }
        used.insert(var);
    }
}

impl Sink for Statistics {
    fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit::positive(self.variables)
    }

    #[inline]
    fn clause(&mut self, lits: &[Lit]) {
        if lits.is_empty() {
            self.has_empty_clause = true;
            return;
        }
        mark(&mut self.used[0], lits);
        self.hard.add(lits.len() as u64);
        self.record(lits);
        self.families[self.family].hard_clauses += 1;
    }
}

impl Target for Statistics {
    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize) {
        if lits.is_empty() {
            self.offsets[level] += i128::from(weight);
            return;
        }
        mark(&mut self.used[1], lits);
        self.soft.add(lits.len() as u64);
        (weight, level).hash(&mut self.hash);
        if let Some(tape) = &mut self.tape {
            tape.soft.push((tape.clauses.len(), weight, level));
        }
        self.record(lits);
        *self.weights[level].entry(weight).or_default() += 1;
        self.families[self.family].soft_clauses += 1;
    }

    fn rule(&mut self, rule: RuleId) {
        self.family = self.family_of_rule[rule.index()];
    }
}
