//! The intermediate form: variables, hard and soft constraints, objectives, hints and symmetries.

mod assignment;
mod constraint;
mod evaluate;
mod expr;
mod gates;
mod interchangeable;
mod ranking;
mod rule;
mod score;
mod symmetry;
mod variable;

use std::ops::RangeInclusive;

use slotsat_encodings::{Cnf, Lit, Sink};

pub(crate) use assignment::Assignment;
pub(crate) use constraint::{Body, count};
pub use constraint::{
    Constraint, Penalty, all_different, all_of, at_least, at_most, at_most_one, clause, exactly,
    exactly_one, forbidden_table, implies, table,
};
pub use evaluate::Broken;
pub(crate) use evaluate::Evaluation;
pub use expr::Expr;
pub(crate) use ranking::{Criterion, Rank, Ranking};
pub(crate) use rule::{Cause, Rule, RuleId};
pub(crate) use score::Score;
pub use variable::{Choice, Int, Variable};

use crate::error::{Error, Result};

/// The most values that a choice or an integer may have.
const MAX_DOMAIN: u32 = 1 << 22;

/// A problem stated as variables, constraints and objectives.
///
/// Building never fails. A mistake, such as a domain that is too large, is kept and returned when
/// the model is solved or written.
#[derive(Clone, Debug)]
pub struct Model {
    /// Plain hard clauses.
    pub(crate) hard: Cnf,
    /// The rule of the hard clauses from each index on.
    pub(crate) hard_rules: Vec<(usize, RuleId)>,
    pub(crate) soft: Cnf,
    pub(crate) soft_costs: Vec<SoftCost>,
    pub(crate) statements: Vec<Statement>,
    pub(crate) integers: Vec<Int>,
    pub(crate) objectives: Vec<ObjectiveInfo>,
    pub(crate) hints: Vec<Lit>,
    /// Permutations of literals, each as pairs of a variable and its image, in variable order.
    pub(crate) symmetries: Vec<Vec<(Lit, Lit)>>,
    pub(crate) rules: Vec<Rule>,
    /// No solution pays more in soft weights, where the front end knows better than their sum.
    pub(crate) ceiling: Option<u64>,
    current: RuleId,
    variables: u32,
    mistake: Option<String>,
}

/// One of a model's named objectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Objective(pub(crate) u32);

#[derive(Clone, Debug)]
pub(crate) struct ObjectiveInfo {
    pub criterion: Criterion,
    /// Added to the weights of the broken soft constraints.
    pub offset: i128,
    /// The highest value that a solution may have.
    pub limit: Option<i128>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SoftCost {
    pub weight: u64,
    pub objective: Objective,
    pub rule: RuleId,
}

/// A constraint that is more than a clause.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub constraint: Constraint,
    pub rule: RuleId,
    /// For a soft one: its penalty, with the objective filled in.
    pub penalty: Option<(Penalty, Objective)>,
}

impl Default for Model {
    fn default() -> Self {
        Self::new()
    }
}

impl Model {
    /// An empty model.
    #[must_use]
    pub fn new() -> Self {
        Self {
            hard: Cnf::new(),
            hard_rules: Vec::new(),
            soft: Cnf::new(),
            soft_costs: Vec::new(),
            statements: Vec::new(),
            integers: Vec::new(),
            objectives: Vec::new(),
            hints: Vec::new(),
            symmetries: Vec::new(),
            rules: Rule::BUILT_IN.into(),
            ceiling: None,
            current: RuleId::UNNAMED,
            variables: 0,
            mistake: None,
        }
    }

    /// A new Boolean variable.
    pub fn boolean(&mut self) -> Lit {
        Lit::positive(self.allocate(1))
    }

    /// A new choice of exactly one of the options `0..options`.
    pub fn choice(&mut self, options: usize) -> Choice {
        let options = self.domain_size(options as i128);
        let choice = Choice::new(self.allocate(Choice::variables_for(options)), options);
        if options == 0 || options > 2 {
            let constraint = exactly_one(choice.lits());
            self.statements.push(Statement { constraint, rule: RuleId::DOMAINS, penalty: None });
        }
        choice
    }

    /// A new integer in `range`. It takes two Boolean variables per value.
    pub fn integer(&mut self, range: RangeInclusive<i64>) -> Int {
        let size = self.domain_size(i128::from(*range.end()) - i128::from(*range.start()) + 1);
        if size == 0 {
            self.add_under(RuleId::DOMAINS, &[]);
        }
        let size = size.max(1);
        let int = Int::new(self.allocate(Int::variables_for(size)), *range.start(), size);
        for value in int.values().skip(1).take((size as usize).saturating_sub(2)) {
            let (from, above, is) = (int.at_least(value), int.at_least(value + 1), int.is(value));
            for clause in [&[!above, from][..], &[!is, from], &[!is, !above], &[is, !from, above]] {
                self.add_under(RuleId::DOMAINS, clause);
            }
        }
        self.integers.push(int);
        int
    }

    /// The objective with this name, which is created if it is new.
    ///
    /// Objectives are added up, or ranked in the order of their creation if the search is
    /// lexicographic. Penalties that name no objective go to the one called `cost`.
    pub fn objective(&mut self, name: &str) -> Objective {
        let known = self.objectives.iter().position(|known| known.criterion.name == name);
        Objective(known.unwrap_or_else(|| {
            let criterion = Criterion::new(name);
            self.objectives.push(ObjectiveInfo { criterion, offset: 0, limit: None });
            self.objectives.len() - 1
        }) as u32)
    }

    /// Adds a hard constraint.
    pub fn require(&mut self, constraint: Constraint) {
        self.state(constraint, None);
    }

    /// Adds a soft constraint. A plain number as `penalty` is paid once if it is broken.
    pub fn prefer(&mut self, constraint: Constraint, penalty: impl Into<Penalty>) {
        let penalty = penalty.into();
        let objective = penalty.objective.unwrap_or_else(|| self.objective("cost"));
        if self.owns_objective(objective) {
            self.state(constraint, Some((penalty, objective)));
        }
    }

    /// Adds `expr` to an objective, which is minimised.
    pub fn minimise(&mut self, objective: Objective, expr: impl Into<Expr>) {
        let expr = expr.into();
        if !self.owns_objective(objective) || !self.owns(expr.lits()) {
            return;
        }
        let added = expr.in_order_view().and_then(|(terms, mut constant)| {
            for (weight, lit) in terms {
                constant = constant.checked_add(weight.min(0))?;
                let magnitude = weight.unsigned_abs().try_into().ok()?;
                self.add_soft(&[lit.with_sign(weight < 0)], magnitude, objective);
            }
            let offset = &mut self.objectives[objective.0 as usize].offset;
            *offset = offset.checked_add(constant).filter(|sum| sum.unsigned_abs() < 1 << 100)?;
            Some(())
        });
        if added.is_none() {
            let name = &self.objectives[objective.0 as usize].criterion.name;
            self.note(format!("objective `{name}` has a coefficient that does not fit 64 bits"));
        }
    }

    /// Subtracts `expr` from an objective, so that `expr` is maximised.
    pub fn maximise(&mut self, objective: Objective, expr: impl Into<Expr>) {
        self.minimise(objective, -expr.into());
    }

    /// Suggests that `lit` is true in a good solution. A wrong hint costs time only.
    pub fn hint(&mut self, lit: Lit) {
        if self.owns([lit]) && !lit.is_constant() {
            self.hints.push(lit);
        }
    }

    /// Makes `rule` the reason for the constraints that follow.
    pub(crate) fn because(&mut self, rule: Rule) {
        if self.rules[self.current.index()] != rule {
            self.current = self.register(rule);
        }
    }

    /// Adds a hard clause without allocating.
    #[inline]
    pub(crate) fn add(&mut self, lits: &[Lit]) {
        self.add_under(self.current, lits);
    }

    /// Adds a clause that only gives a helper variable its meaning, and so belongs to no rule.
    #[inline]
    pub(crate) fn define(&mut self, lits: &[Lit]) {
        self.add_under(RuleId::DEFINITIONS, lits);
    }

    /// Adds a soft clause without allocating.
    pub(crate) fn add_soft(&mut self, lits: &[Lit], weight: u64, objective: Objective) {
        self.push_soft(lits, SoftCost { weight, objective, rule: self.current });
    }

    pub(crate) fn variables(&self) -> u32 {
        self.variables
    }

    /// Takes the variables up to `count`, for files that number their own.
    pub(crate) fn reserve(&mut self, count: u32) {
        self.variables = self.variables.max(count);
    }

    pub(crate) fn criteria(&self) -> Vec<Criterion> {
        self.objectives.iter().map(|objective| objective.criterion.clone()).collect()
    }

    /// The first mistake made in building the model.
    pub(crate) fn validate(&self) -> Result<()> {
        self.mistake.clone().map_or(Ok(()), |mistake| Err(Error::Model(mistake)))
    }

    /// The hard clauses in runs that share a rule.
    pub(crate) fn hard_runs(&self) -> impl Iterator<Item = (RuleId, std::ops::Range<usize>)> {
        let ends = self.hard_rules.iter().skip(1).map(|run| run.0).chain([self.hard.len()]);
        self.hard_rules.iter().zip(ends).map(|(&(start, rule), end)| (rule, start..end))
    }

    #[inline]
    fn add_under(&mut self, rule: RuleId, lits: &[Lit]) {
        let index = self.hard.len();
        self.hard.simplified(lits);
        if self.hard.len() > index && self.hard_rules.last().is_none_or(|run| run.1 != rule) {
            self.hard_rules.push((index, rule));
        }
    }

    fn push_soft(&mut self, lits: &[Lit], cost: SoftCost) {
        if (cost.weight > 0 || cost.rule != self.current) && !lits.contains(&Lit::TRUE) {
            self.soft.simplified(lits);
            self.soft_costs.push(cost);
        }
    }

    fn state(&mut self, mut constraint: Constraint, penalty: Option<(Penalty, Objective)>) {
        let rule = match constraint.name.take() {
            Some(name) => self.register(Rule::named(name)),
            None => self.current,
        };
        if let Some(fault) = constraint.fault() {
            return self.note(format!("{} {fault}", self.rules[rule.index()]));
        }
        if !self.owns(constraint.lits()) {
            return;
        }
        let Body::Clause(lits) = &mut constraint.body else {
            return self.statements.push(Statement { constraint, rule, penalty });
        };
        lits.push(!constraint.guard);
        match penalty {
            None => self.add_under(rule, lits),
            Some((Penalty { weight, .. }, objective)) => {
                self.push_soft(lits, SoftCost { weight, objective, rule });
            }
        }
    }

    fn register(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId(self.rules.len() as u32 - 1)
    }

    /// The first of `count` new variables.
    fn allocate(&mut self, count: u32) -> u32 {
        if self.variables + count > Lit::MAX_VAR / 2 {
            self.note("the model has more than 2^30 Boolean variables".into());
            return 1;
        }
        self.variables += count;
        self.variables - count + 1
    }

    fn domain_size(&mut self, size: i128) -> u32 {
        if size > MAX_DOMAIN.into() {
            self.note(format!("a variable has {size} values, and the limit is {MAX_DOMAIN}"));
            return 1;
        }
        size.max(0) as u32
    }

    fn owns(&mut self, lits: impl IntoIterator<Item = Lit>) -> bool {
        let foreign = lits.into_iter().find(|lit| lit.var() > self.variables);
        if let Some(lit) = foreign {
            self.note(format!("variable {} does not belong to this model", lit.var()));
        }
        foreign.is_none()
    }

    fn owns_objective(&mut self, objective: Objective) -> bool {
        let known = (objective.0 as usize) < self.objectives.len();
        if !known {
            self.note("an objective does not belong to this model".into());
        }
        known
    }

    fn note(&mut self, mistake: String) {
        self.mistake.get_or_insert(mistake);
    }
}
