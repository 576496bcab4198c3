//! A lowered model held in memory, in the form that searches work on.

use rustc_hash::FxHashMap;
use slotsat_encodings::{Cnf, Encodings, Groups, Linear, Lit, Sink};
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};
use slotsat_model::{Model, RuleId};

use super::grouped::cost_groups;
use super::{Lowering, Target, Views, lower_within};

/// Hard clauses, and objectives over single literals.
pub struct Lowered {
    pub hard: Cnf,
    /// Clauses that break symmetry. A search that starts from a solution can leave them out.
    pub breakers: Cnf,
    pub levels: Vec<Level>,
    pub hints: Vec<Lit>,
    pub views: Views,
    /// Disjoint sets of costly literals, of which at most one is true.
    pub groups: Vec<Vec<Lit>>,
    /// For the bounds that searches put on levels.
    pub encodings: Encodings,
    breaking: bool,
}

/// One objective: `offset` plus the weights of the true literals, whose variables differ.
#[derive(Clone, Default)]
pub struct Level {
    pub costs: Vec<(u64, Lit)>,
    pub offset: i128,
}

impl Lowered {
    /// `None` if there would be more than `most` clauses, or `budget` runs out. It stops as soon as
    /// that is plain.
    pub fn within(
        model: &Model,
        lowering: &Lowering,
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        if model.hard.len() > most {
            return Ok(None);
        }
        let mut lowered = Self {
            hard: Cnf::with_variables(model.variables()),
            breakers: Cnf::new(),
            levels: vec![Level::default(); lowering.ranking.levels.len()],
            hints: model.hints.clone(),
            views: Views::new(model, lowering)?,
            groups: Vec::new(),
            encodings: lowering.encodings.clone(),
            breaking: false,
        };
        for &(int, value) in &model.hinted {
            lowered.views.each[int.index()].lits_at(value.into(), &mut lowered.hints);
        }
        let Some(offsets) = lower_within(model, lowering, &mut lowered, (most, budget))? else {
            return Ok(None);
        };
        for (level, offset) in lowered.levels.iter_mut().zip(offsets) {
            level.offset += offset;
            level.merge_repeats();
        }
        lowered.groups = cost_groups(model, &lowered.levels);
        Ok(Some(lowered))
    }

    pub fn plain(hard: Cnf, level: Level) -> Self {
        Self {
            hard,
            breakers: Cnf::new(),
            levels: vec![level],
            hints: Vec::new(),
            views: Views::default(),
            groups: Vec::new(),
            encodings: Encodings::default(),
            breaking: false,
        }
    }

    /// Replaces the costs of a level, whose optimum is `cost`, with a hard constraint.
    pub fn settle(&mut self, level: usize, cost: i128) -> Result<()> {
        let own =
            std::mem::replace(&mut self.levels[level], Level { costs: Vec::new(), offset: cost });
        own.bound(cost, (&self.groups, &self.encodings), &mut self.hard)
    }

    pub fn clauses(&self) -> usize {
        self.hard.len() + self.breakers.len()
    }
}

impl Level {
    /// Writes clauses that keep it at or below `most`. At most one literal of each group is true.
    pub fn bound(
        &self,
        most: i128,
        (groups, encodings): (&[Vec<Lit>], &Encodings),
        hard: &mut Cnf,
    ) -> Result<()> {
        let mut known = Groups::default();
        for group in groups {
            known.at_most_one(group);
        }
        let within =
            Linear::weighted(self.costs.iter().copied()).at_most(most.saturating_sub(self.offset));
        encodings
            .encode_knowing(&within, &known, hard)
            .map_err(|it| Error::Overflow(it.to_string()))
    }

    /// Adds up the weights of each literal, and moves what both signs cost into the offset.
    pub fn merge_repeats(&mut self) {
        let mut position: FxHashMap<u32, usize> = FxHashMap::default();
        let mut merged: Vec<(u64, Lit)> = Vec::with_capacity(self.costs.len());
        for &(weight, lit) in &self.costs {
            let at = *position.entry(lit.var()).or_insert(merged.len());
            match merged.get_mut(at) {
                None => merged.push((weight, lit)),
                Some(known) if known.1 == lit => known.0 += weight,
                Some(known) => {
                    self.offset += i128::from(weight.min(known.0));
                    *known =
                        (weight.abs_diff(known.0), if weight > known.0 { lit } else { known.1 });
                }
            }
        }
        merged.retain(|cost| cost.0 > 0);
        self.costs = merged;
    }
}

impl Sink for Lowered {
    fn fresh(&mut self) -> Lit {
        self.hard.fresh()
    }

    #[inline]
    fn clause(&mut self, lits: &[Lit]) {
        if self.breaking { &mut self.breakers } else { &mut self.hard }.clause(lits);
    }
}

impl Target for Lowered {
    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize) {
        let level = &mut self.levels[level];
        match *lits {
            [] => level.offset += i128::from(weight),
            [lit] => level.costs.push((weight, !lit)),
            _ => {
                let broken = self.hard.fresh();
                self.hard.clause(&[lits, &[broken]].concat());
                level.costs.push((weight, broken));
            }
        }
    }

    fn rule(&mut self, rule: RuleId) {
        self.breaking = rule == RuleId::SYMMETRY;
    }
}
