//! Turns a model into a stream of hard and soft clauses.

mod arithmetic;
mod circuit;
mod decomposed;
mod excess;
mod formula;
mod grouped;
mod integer;
mod linear;
mod meter;
mod nearness;
mod plan;
mod precedence;
mod scheduling;
mod sequence;
mod statement;
mod tuning;
mod values;
mod views;

use slotsat_encodings::{Counters, Encodings, Groups, Linear, Lit, Sink, lex_at_least};

pub use formula::{Level, Lowered};
pub use grouped::merge_groups;
pub use views::{Views, any, set_bits};

use meter::{Meter, metered};
use slotsat_model::budget::Budget;
use slotsat_model::constraints::Count;
use slotsat_model::error::{Error, Result};
use slotsat_model::{Body, Breaker, Expr, Lowering, Model, Objective, RuleId, Statement};

/// The largest total of soft weights that the MaxSAT Evaluation allows.
pub(crate) const MAX_TOTAL_WEIGHT: u64 = u64::MAX - 1;

/// Where the clauses go. Its fresh variables must follow the model's own.
pub trait Target: Sink {
    /// Whether it may switch rules off, so that no rule's encoding can lean on another rule.
    fn drops_rules(&self) -> bool {
        false
    }

    /// A soft clause, possibly empty, with a weight above zero.
    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize);

    /// Tells which rule the following clauses are for. Symmetry breaking comes last.
    fn rule(&mut self, _rule: RuleId) {}

    /// Whether it takes sums whole, by [`Target::linear`].
    fn takes_sums(&self) -> bool {
        false
    }

    /// Offers `guard → Σ terms ≥ bound` whole. A target that returns true gets no clauses for it.
    fn linear(&mut self, _terms: &[(i128, Lit)], _bound: i128, _guard: Lit) -> bool {
        false
    }
}

struct Lowerer<'a, 'm> {
    model: &'a Model,
    lowering: &'a Lowering,
    target: &'a mut Meter<'m>,
    views: Vec<views::View>,
    defined: integer::Defined,
    /// Made when a resource first asks.
    precedences: Option<precedence::Precedences>,
    /// There are several resources, which may ask for the same literals of a task.
    shares_tasks: bool,
    groups: Groups,
    counters: Counters,
    /// By variable: its place in the order for counters. Made when a count first asks.
    places: Option<Vec<u32>>,
    /// Those of the constraint at hand.
    encodings: Encodings,
    /// The constraint at hand is one of the groups, and must not be simplified by knowing itself.
    is_group: bool,
    /// The units of excess of the constraint at hand that are not yet paid for.
    pool: Vec<(i128, Lit)>,
    rule: RuleId,
    level_of: Vec<usize>,
    /// By level: the sum of the soft weights so far.
    totals: Vec<u64>,
    /// By objective, for those with a limit: what each literal costs.
    limited: Vec<Vec<(u64, Lit)>>,
}

/// Streams `model` to `target`, and returns what must be added to the weights at each level.
pub fn lower(model: &Model, lowering: &Lowering, target: &mut dyn Target) -> Result<Vec<i128>> {
    let work = |meter: &mut Meter| stream(model, lowering, meter);
    metered(target, (usize::MAX, None), lowering.memory, work).map(Option::unwrap_or_default)
}

/// The same, unless that takes more than `most` clauses or outlasts `budget`. What the target has
/// been given is then of no use.
pub fn lower_within(
    model: &Model,
    lowering: &Lowering,
    target: &mut dyn Target,
    (most, budget): (usize, &Budget),
) -> Result<Option<Vec<i128>>> {
    metered(target, (most, Some(budget)), lowering.memory, |meter| stream(model, lowering, meter))
}

fn stream(model: &Model, lowering: &Lowering, target: &mut Meter) -> Result<Vec<i128>> {
    model.validate()?;
    let ranking = &lowering.ranking;
    let Views { each: views, added, .. } = Views::new(model, lowering)?;
    for number in 1..=added {
        let taken = target.fresh();
        debug_assert_eq!(taken.var(), model.variables() + number);
    }
    let is_resource =
        |statement: &&Statement| matches!(statement.constraint.body, Body::Cumulative(_));
    let mut lowerer = Lowerer {
        model,
        lowering,
        views,
        defined: integer::Defined::default(),
        precedences: None,
        shares_tasks: !target.drops_rules()
            && model.statements.iter().filter(is_resource).count() > 1,
        target,
        groups: Groups::default(),
        counters: Counters::default(),
        places: None,
        encodings: lowering.encodings.clone(),
        is_group: false,
        pool: Vec::new(),
        rule: RuleId::UNNAMED,
        level_of: (0..model.objectives.len())
            .map(|objective| ranking.level_of(objective))
            .collect(),
        totals: vec![0; ranking.levels.len()],
        limited: vec![Vec::new(); model.objectives.len()],
    };
    lowerer.integers()?;
    lowerer.groups = lowerer.known_groups();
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
    let offsets = lowerer.integer_costs()?;
    lowerer.enter(RuleId::LIMITS);
    lowerer.limits(&offsets)?;
    lowerer.enter(RuleId::SYMMETRY);
    for pairs in model.symmetries.iter().filter(|_| lowering.symmetry) {
        lex_at_least(&without_implied(pairs), lowerer.target);
    }
    for breaker in model.breakers.iter().filter(|_| lowering.symmetry) {
        lowerer.breaker(breaker)?;
    }
    Ok(ranking.rank(&offsets).to_vec())
}

impl Lowerer<'_, '_> {
    fn enter(&mut self, rule: RuleId) {
        if std::mem::replace(&mut self.rule, rule) != rule {
            self.target.rule(rule);
            if self.target.drops_rules() {
                self.counters = Counters::default();
            }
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

    /// Charges the integers in each objective, and returns what must be added to its weights.
    fn integer_costs(&mut self) -> Result<Vec<i128>> {
        let mut offsets = Vec::new();
        for (index, objective) in (0..).zip(&self.model.objectives) {
            let mut offset = objective.offset;
            for &(weight, int) in &objective.integers {
                self.enter(self.model.integer_cost_rule);
                offset += self.integer_cost(weight, int.index(), Objective(index))?;
            }
            offsets.push(offset);
        }
        Ok(offsets)
    }

    fn limits(&mut self, offsets: &[i128]) -> Result<()> {
        let limited = std::mem::take(&mut self.limited).into_iter().zip(offsets);
        for (objective, (terms, offset)) in self.model.objectives.iter().zip(limited) {
            let Some(limit) = objective.limit else { continue };
            let within = Linear::weighted(terms).at_most(limit - offset);
            self.lowering.encodings.encode(&within, self.target).map_err(|_| self.overflow())?;
        }
        Ok(())
    }

    fn breaker(&mut self, breaker: &Breaker) -> Result<()> {
        match *breaker {
            Breaker::Holds(lit) => self.target.clause(&[lit]),
            Breaker::Descending(ref pairs) => lex_at_least(pairs, self.target),
            Breaker::Ascending(first, second) => {
                let constraint = Expr::from(first).at_most(second);
                self.statement(&Statement { constraint, rule: RuleId::SYMMETRY, penalty: None })?;
            }
        }
        Ok(())
    }

    fn overflow(&self) -> Error {
        let rule = &self.model.rules[self.rule.index()];
        Error::Overflow(format!("the coefficients of {rule} add up to more than 64 bits"))
    }

    /// The at-most-one groups that every solution respects, if there is a sum that could use them.
    fn known_groups(&self) -> Groups {
        let (mut groups, statements) = (Groups::default(), &self.model.statements);
        let is_sum =
            |body: &Body| !matches!(body, Body::Count(Count { max: 1, .. }) | Body::Table(_));
        if statements.iter().any(|statement| is_sum(&statement.constraint.body)) {
            self.value_groups(&mut groups);
            let kept = statements.iter().filter(|statement| {
                !self.target.drops_rules() || statement.rule == RuleId::DOMAINS
            });
            for (lits, exhaustive) in kept.filter_map(statement::group) {
                if exhaustive { groups.exactly_one(&lits) } else { groups.at_most_one(&lits) }
            }
        }
        groups
    }
}

/// Drops the second half of each swap: it is tied whenever the first half is.
fn without_implied(pairs: &[(Lit, Lit)]) -> Vec<(Lit, Lit)> {
    let mirrors_earlier = |&(from, to): &(Lit, Lit)| {
        let earlier = (Lit::positive(to.var()), from.with_sign(to.is_positive()));
        to.var() < from.var() && pairs.binary_search(&earlier).is_ok()
    };
    pairs.iter().copied().filter(|pair| !mirrors_earlier(pair)).collect()
}
