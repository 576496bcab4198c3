//! Turns a model into a stream of hard and soft clauses.

mod formula;
mod statement;

use slotsat_encodings::{Encodings, Groups, Linear, Lit, Sink, lex_at_least};

pub(crate) use formula::{Level, Lowered};

use crate::error::{Error, Result};
use crate::model::{Body, Model, Objective, Ranking, RuleId};

/// The largest total of soft weights that the MaxSAT Evaluation allows.
pub(crate) const MAX_TOTAL_WEIGHT: u64 = u64::MAX - 1;

/// How a model is lowered.
#[derive(Clone, Debug)]
pub(crate) struct Lowering {
    pub encodings: Encodings,
    pub symmetry: bool,
    pub ranking: Ranking,
}

/// Where the clauses go. Its fresh variables must follow the model's own.
pub(crate) trait Target: Sink {
    /// Whether it may switch rules off, so that no rule's encoding can lean on another rule.
    const DROPS_RULES: bool = false;

    /// A soft clause, possibly empty, with a weight above zero.
    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize);

    /// Tells which rule the following clauses are for. Symmetry breaking comes last.
    fn rule(&mut self, _rule: RuleId) {}

    /// Offers `guard → Σ terms ≥ bound` whole. A target that returns true gets no clauses for it.
    fn linear(&mut self, _terms: &[(i128, Lit)], _bound: i128, _guard: Lit) -> bool {
        false
    }
}

struct Lowerer<'a, T> {
    model: &'a Model,
    lowering: &'a Lowering,
    target: &'a mut T,
    groups: Groups,
    rule: RuleId,
    level_of: Vec<usize>,
    /// By level: the sum of the soft weights so far.
    totals: Vec<u64>,
    /// By objective, for those with a limit: what each literal costs.
    limited: Vec<Vec<(u64, Lit)>>,
}

/// Streams `model` to `target`, and returns what must be added to the weights at each level.
pub(crate) fn lower<T: Target>(
    model: &Model,
    lowering: &Lowering,
    target: &mut T,
) -> Result<Vec<i128>> {
    model.validate()?;
    let ranking = &lowering.ranking;
    let mut lowerer = Lowerer {
        model,
        lowering,
        target,
        groups: known_groups(model, T::DROPS_RULES),
        rule: RuleId::UNNAMED,
        level_of: (0..model.objectives.len())
            .map(|objective| ranking.level_of(objective))
            .collect(),
        totals: vec![0; ranking.levels.len()],
        limited: vec![Vec::new(); model.objectives.len()],
    };
    for (rule, run) in model.hard_runs() {
        lowerer.enter(rule);
        run.for_each(|index| lowerer.target.clause(&model.hard[index]));
    }
    for statement in &model.statements {
        lowerer.enter(statement.rule);
        lowerer.statement(statement)?;
    }
    for (clause, cost) in model.soft.iter().zip(&model.soft_costs) {
        lowerer.enter(cost.rule);
        lowerer.soft(clause, cost.weight.into(), cost.objective)?;
    }
    lowerer.enter(RuleId::LIMITS);
    lowerer.limits()?;
    lowerer.enter(RuleId::SYMMETRY);
    for pairs in model.symmetries.iter().filter(|_| lowering.symmetry) {
        lex_at_least(&without_implied(pairs), lowerer.target);
    }
    let offsets: Vec<i128> = model.objectives.iter().map(|objective| objective.offset).collect();
    Ok(ranking.rank(&offsets).to_vec())
}

impl<T: Target> Lowerer<'_, T> {
    fn enter(&mut self, rule: RuleId) {
        if std::mem::replace(&mut self.rule, rule) != rule {
            self.target.rule(rule);
        }
    }

    fn soft(&mut self, lits: &[Lit], weight: u128, objective: Objective) -> Result<()> {
        let index = objective.0 as usize;
        let level = self.level_of[index];
        if weight > (MAX_TOTAL_WEIGHT - self.totals[level]).into() {
            return Err(Error::Overflow(format!(
                "the weights of objective `{}` add up to more than 2^64 - 2",
                self.model.objectives[index].criterion.name
            )));
        }
        let weight = weight as u64;
        self.totals[level] += weight;
        if weight == 0 {
            return Ok(());
        }
        if self.model.objectives[index].limit.is_none() {
            self.target.soft(lits, weight, level);
        } else {
            let broken = self.target.fresh();
            self.target.clause(&[lits, &[broken]].concat());
            self.target.soft(&[!broken], weight, level);
            self.limited[index].push((weight, broken));
        }
        Ok(())
    }

    fn limits(&mut self) -> Result<()> {
        for (objective, terms) in
            self.model.objectives.iter().zip(std::mem::take(&mut self.limited))
        {
            let Some(limit) = objective.limit else { continue };
            let within = Linear::weighted(terms).at_most(limit - objective.offset);
            self.lowering.encodings.encode(&within, self.target).map_err(|_| self.overflow())?;
        }
        Ok(())
    }

    fn overflow(&self) -> Error {
        let rule = &self.model.rules[self.rule.index()];
        Error::Overflow(format!("the coefficients of {rule} add up to more than 64 bits"))
    }
}

/// The at-most-one groups that every solution respects, if there is a sum that could use them.
fn known_groups(model: &Model, droppable: bool) -> Groups {
    let mut groups = Groups::default();
    let is_sum = |body: &Body| !matches!(body, Body::Count { max: 1, .. } | Body::Table { .. });
    if model.statements.iter().any(|statement| is_sum(&statement.constraint.body)) {
        for &int in &model.integers {
            groups.exactly_one(&int.values().map(|value| int.is(value)).collect::<Vec<_>>());
        }
        for statement in model
            .statements
            .iter()
            .filter(|statement| !droppable || statement.rule == RuleId::DOMAINS)
        {
            match statement::group(statement) {
                Some((lits, true)) => groups.exactly_one(&lits),
                Some((lits, false)) => groups.at_most_one(&lits),
                None => {}
            }
        }
    }
    groups
}

/// Drops the second half of each swap: it is tied whenever the first half is.
fn without_implied(pairs: &[(Lit, Lit)]) -> Vec<(Lit, Lit)> {
    let mirrors_earlier = |&(from, to): &(Lit, Lit)| {
        let earlier = (Lit::positive(to.var()), from.with_sign(to.is_positive()));
        to.var() < from.var() && pairs.binary_search(&earlier).is_ok()
    };
    pairs.iter().copied().filter(|pair| !mirrors_earlier(pair)).collect()
}
