//! The intermediate form: variables, hard and soft constraints, objectives, hints and symmetries.

mod aliases;
mod assignment;
pub mod budget;
pub mod collections;
mod constraint;
pub mod constraints;
mod decomposition;
mod dice;
mod editing;
pub mod error;
mod evaluate;
mod expr;
mod gates;
pub mod ids;
pub mod json;
mod listing;
mod lowering;
pub mod memory;
mod operands;
mod penalty;
mod placeholder;
pub mod presolve;
mod ranges;
mod ranking;
pub mod roster;
mod rule;
mod score;
mod strategy;
mod submodel;
mod sum;
mod symmetry;
mod task;
#[cfg(test)]
mod tests;
pub mod tuning;
mod variable;
mod variables;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use slotsat_encodings::{Cnf, Lit, Sink};

pub use assignment::Assignment;
pub use assignment::Values;
pub use constraint::Constraint;
pub use constraints::Body;
pub use constraints::all_different::all_different;
pub use constraints::circuit::{circuit, routes};
pub use constraints::clause::{clause, implies};
pub use constraints::count::{all_of, at_least, at_most, at_most_one, count, exactly, exactly_one};
pub use constraints::cumulative::cumulative;
pub use constraints::division::{Rounding, quotient, remainder};
pub use constraints::element::element;
pub use constraints::inverse::inverse;
pub use constraints::maximum::{absolute, maximum, minimum};
pub use constraints::membership::is_in;
pub use constraints::no_overlap::no_overlap;
pub use constraints::parity::{even, odd};
pub use constraints::power::power;
pub use constraints::product::product;
pub use constraints::rectangles::no_overlap_2d;
pub use constraints::regular::{Automaton, automaton};
pub use constraints::runs::{Ends, runs};
pub use constraints::setups::no_overlap_with_setups;
pub use constraints::table::{forbidden_table, table};
pub use decomposition::{Decomposition, Helper, Row};
pub use dice::Dice;
pub use evaluate::Broken;
pub use evaluate::Evaluation;
pub use expr::Expr;
pub use listing::{Content, Stated};
pub use lowering::Lowering;
use operands::Operands;
pub use operands::{Operand, Rewrite};
pub use penalty::Penalty;
pub use placeholder::Atom;
pub use placeholder::Owner;
pub use ranges::Ranges;
pub use ranking::{Criterion, Rank, Ranking};
pub use rule::{Cause, Rule, RuleId};
pub use score::Score;
pub use strategy::{Order, Side, Strategy};
pub use submodel::Submodel;
pub use sum::Sum;
pub use symmetry::Breaker;
pub use task::{Amount, Task};
pub use variable::{Choice, Int, Variable};
pub use variables::Meaning;
use variables::Role;

use crate::constraints::Clause;
use crate::error::{Error, Result};

/// A problem stated as variables, constraints and objectives. The library's `Model` wraps it, and
/// shows users only the calls that state a problem.
#[derive(Clone, Debug)]
pub struct Model {
    /// Plain hard clauses.
    pub hard: Cnf,
    /// The rule of the hard clauses from each index on.
    pub hard_rules: Vec<(usize, RuleId)>,
    pub soft: Cnf,
    pub soft_costs: Vec<SoftCost>,
    pub statements: Vec<Statement>,
    pub choices: Vec<Choice>,
    pub integers: Vec<Int>,
    /// By integer: its least and greatest value, which may be closer than when it was declared.
    bounds: Vec<(i64, i64)>,
    /// The integers that [`Model::variable`] has made, each with the sum that it equals.
    aliases: Vec<(Int, Expr)>,
    /// The literals of integers that constraints mention, in the order of their variables.
    pub atoms: Vec<(Lit, Atom)>,
    atom_lits: FxHashMap<(u32, i64, bool), Lit>,
    /// The variables that are more than a free Boolean, by the first number that each takes.
    roles: Vec<(u32, Role)>,
    pub owner: Arc<Owner>,
    /// What it puts on the literals that it hands out, and takes off those that it stores.
    mark: u8,
    pub objectives: Vec<ObjectiveInfo>,
    pub hints: Vec<Lit>,
    /// Hints for the values of integers.
    pub hinted: Vec<(Int, i64)>,
    /// Each is followed until its variables are decided, and then the next.
    pub strategies: Vec<Strategy>,
    /// Permutations of literals, each as pairs of a variable and its image, in variable order.
    pub symmetries: Vec<Vec<(Lit, Lit)>>,
    /// For the symmetries that presolve has found.
    pub breakers: Vec<Breaker>,
    pub rules: Vec<Rule>,
    /// No solution pays more in soft weights, where the front end knows better than their sum.
    pub ceiling: Option<u64>,
    /// The rule under which the clauses for the integers in objectives are counted.
    pub integer_cost_rule: RuleId,
    /// Whether a decode map needs the integers, or the legend has their literals already.
    pub map_integers: bool,
    current: RuleId,
    variables: u32,
    mistake: Option<String>,
}

/// One of a model's named objectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Objective(#[doc(hidden)] pub u32);

#[derive(Clone, Debug)]
pub struct ObjectiveInfo {
    pub criterion: Criterion,
    /// Added to the weights of the broken soft constraints.
    pub offset: i128,
    /// Added too: each coefficient times the value of its integer.
    pub integers: Vec<(i128, Int)>,
    /// The highest value that a solution may have.
    pub limit: Option<i128>,
    /// No solution has a lower value, where the front end knows that.
    pub floor: Option<i128>,
}

impl ObjectiveInfo {
    fn new(criterion: Criterion) -> Self {
        Self { criterion, offset: 0, integers: Vec::new(), limit: None, floor: None }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct SoftCost {
    pub weight: u64,
    pub objective: Objective,
    pub rule: RuleId,
}

/// A constraint that is more than a clause.
#[derive(Clone, Debug)]
pub struct Statement {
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
        Self::of(Owner::new(true))
    }

    /// An empty model whose literals have no mark, and so equal those that it stores. Every model
    /// that this crate builds for itself is one.
    pub fn unmarked() -> Self {
        Self::of(Owner::new(false))
    }

    fn of(owner: Owner) -> Self {
        Self {
            hard: Cnf::new(),
            hard_rules: Vec::new(),
            soft: Cnf::new(),
            soft_costs: Vec::new(),
            statements: Vec::new(),
            choices: Vec::new(),
            integers: Vec::new(),
            bounds: Vec::new(),
            aliases: Vec::new(),
            atoms: Vec::new(),
            atom_lits: FxHashMap::default(),
            roles: Vec::new(),
            mark: owner.mark,
            owner: Arc::new(owner),
            objectives: Vec::new(),
            hints: Vec::new(),
            hinted: Vec::new(),
            strategies: Vec::new(),
            symmetries: Vec::new(),
            breakers: Vec::new(),
            rules: Rule::BUILT_IN.into(),
            ceiling: None,
            integer_cost_rule: RuleId::UNNAMED,
            map_integers: true,
            current: RuleId::UNNAMED,
            variables: 0,
            mistake: None,
        }
    }

    /// The objective with this name, which is created if it is new.
    pub fn objective(&mut self, name: &str) -> Objective {
        let known = self.objectives.iter().position(|known| known.criterion.name == name);
        Objective(known.unwrap_or_else(|| {
            self.objectives.push(ObjectiveInfo::new(Criterion::new(name)));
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
        let mut expr = expr.into();
        expr.rewrite(&mut Adopting(self));
        if self.owns_objective(objective) && self.add_to(objective, expr).is_none() {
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
        if let Some(Atom { int, value, exact: true }) = placeholder::meaning(lit)
            && lit.is_positive()
            && self.owns(int.into())
        {
            return self.hinted.push((int, value));
        }
        let lit = self.adopt(lit);
        if !lit.is_constant() {
            self.hints.push(lit);
        }
    }

    /// Adds the objective of a repair, which no declared symmetry keeps.
    pub fn begin_repair(&mut self) -> Objective {
        self.objectives.push(ObjectiveInfo::new(Criterion::moved()));
        self.forget_symmetries();
        self.because(Rule::family("repair"));
        Objective(self.objectives.len() as u32 - 1)
    }

    /// Adds a hard clause that follows from the other constraints. It shortens proofs, and local
    /// search does without it.
    pub fn lemma(&mut self, lits: &[Lit]) {
        self.add_under(RuleId::LEMMAS, lits);
    }

    /// Makes `rule` the reason for the constraints that follow.
    pub fn because(&mut self, rule: Rule) {
        if self.rules[self.current.index()] != rule {
            self.current = self.register(rule);
        }
    }

    /// Adds a hard clause without allocating.
    #[inline]
    pub fn add(&mut self, lits: &[Lit]) {
        self.add_under(self.current, lits);
    }

    /// Adds a clause that only gives a helper variable its meaning, and so belongs to no rule.
    #[inline]
    pub fn define(&mut self, lits: &[Lit]) {
        self.add_under(RuleId::DEFINITIONS, lits);
    }

    /// Adds a soft clause without allocating.
    pub fn add_soft(&mut self, lits: &[Lit], weight: u64, objective: Objective) {
        self.push_soft(lits, SoftCost { weight, objective, rule: self.current });
    }

    pub fn criteria(&self) -> Vec<Criterion> {
        self.objectives.iter().map(|objective| objective.criterion.clone()).collect()
    }

    /// The first mistake made in building the model.
    pub fn validate(&self) -> Result<()> {
        self.mistake.clone().map_or(Ok(()), |mistake| Err(Error::Model(mistake)))
    }

    /// The hard clauses in runs that share a rule.
    pub fn hard_runs(&self) -> impl Iterator<Item = (RuleId, std::ops::Range<usize>)> {
        let ends = self.hard_rules.iter().skip(1).map(|run| run.0).chain([self.hard.len()]);
        self.hard_rules.iter().zip(ends).map(|(&(start, rule), end)| (rule, start..end))
    }

    /// Adds a statement whose variables and rule are known to be this model's.
    pub fn push(&mut self, mut statement: Statement) {
        let Statement { constraint, rule, penalty } = &mut statement;
        let Body::Clause(Clause(lits)) = &mut constraint.body else {
            return self.statements.push(statement);
        };
        lits.push(!constraint.guard);
        match *penalty {
            None => self.add_under(*rule, lits),
            Some((Penalty { weight, .. }, objective)) => {
                self.push_soft(lits, SoftCost { weight, objective, rule: *rule });
            }
        }
    }

    #[inline]
    pub(crate) fn add_under(&mut self, rule: RuleId, lits: &[Lit]) {
        let index = self.hard.len();
        if lits.iter().any(|lit| !lit.is_plain()) {
            let lits: Vec<Lit> = lits.iter().map(|&lit| self.adopt(lit)).collect();
            self.hard.simplified(&lits);
        } else {
            self.hard.simplified(lits);
        }
        if self.hard.len() > index && self.hard_rules.last().is_none_or(|run| run.1 != rule) {
            self.hard_rules.push((index, rule));
        }
    }

    pub(crate) fn push_soft(&mut self, lits: &[Lit], cost: SoftCost) {
        if lits.iter().any(|lit| !lit.is_plain()) {
            let lits: Vec<Lit> = lits.iter().map(|&lit| self.adopt(lit)).collect();
            return self.push_soft(&lits, cost);
        }
        if (cost.weight > 0 || cost.rule != self.current) && !lits.contains(&Lit::TRUE) {
            self.soft.simplified(lits);
            self.soft_costs.push(cost);
        }
    }

    /// Fails if a number is too large.
    fn add_to(&mut self, objective: Objective, expr: Expr) -> Option<()> {
        let magnitude = |weight: i128| u64::try_from(weight.unsigned_abs()).ok();
        if expr.is_too_large() || expr.integers.iter().any(|term| magnitude(term.0).is_none()) {
            return None;
        }
        let mut constant = expr.constant;
        for (weight, lit) in expr.terms {
            constant = constant.checked_add(weight.min(0))?;
            self.add_soft(&[lit.with_sign(weight < 0)], magnitude(weight)?, objective);
        }
        if !expr.integers.is_empty() && self.rules[self.current.index()].cause == Cause::None {
            self.integer_cost_rule = self.current;
        }
        let info = &mut self.objectives[objective.0 as usize];
        info.integers.extend(expr.integers.into_iter().filter(|term| term.0 != 0));
        info.offset =
            info.offset.checked_add(constant).filter(|sum| sum.unsigned_abs() < 1 << 100)?;
        Some(())
    }

    fn state(&mut self, mut constraint: Constraint, penalty: Option<(Penalty, Objective)>) {
        let rule = match constraint.name.take() {
            Some(name) => self.register(Rule::named(name)),
            None => self.current,
        };
        let mut fault = None;
        constraint.body.visit_exprs(|expr| {
            if expr.is_too_large() {
                fault = Some("has a coefficient that is too large".to_owned());
            }
        });
        if let Some(fault) = fault.or_else(|| constraint.body.fault()) {
            return self.note(format!("{} {fault}", self.rules[rule.index()]));
        }
        let guards = std::mem::take(&mut constraint.more_guards);
        match &mut constraint.body {
            Body::Clause(Clause(lits)) => lits.extend(guards.iter().map(|&guard| !guard)),
            _ if guards.is_empty() => {}
            _ => constraint.guard = self.all(guards.into_iter().chain([constraint.guard])),
        }
        let mut statement = Statement { constraint, rule, penalty };
        statement.rewrite(&mut Adopting(self));
        self.push(statement);
    }

    fn register(&mut self, rule: Rule) -> RuleId {
        self.rules.push(rule);
        RuleId(self.rules.len() as u32 - 1)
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

/// Makes what a caller passes in the model's own, and notes a mistake if it is another model's.
struct Adopting<'a>(&'a mut Model);

impl Rewrite for Adopting<'_> {
    fn lit(&mut self, lit: Lit) -> Lit {
        self.0.adopt(lit)
    }

    fn int(&mut self, int: Int) -> Int {
        if self.0.owns(int.into()) { int } else { self.0.integer(0..=0) }
    }

    fn choice(&mut self, choice: Choice) -> Variable {
        if self.0.owns(choice.into()) { choice.marked(0).into() } else { Lit::FALSE.into() }
    }
}
