//! Turns a model into the flat form, with its guards, penalties and levels.

use slotsat_encodings::Lit;
use slotsat_model::{
    Content, Decomposition, Expr, Helper, Meaning, Model, Ranking, Row, RuleId, Stated,
};

use super::build::{Builder, Literal};
use super::flat::{Atom, Flat, Price, Test};
use super::tuning;
use super::variables::{Variables, size};

/// `None` if the model or its numbers are too large, or it plainly has no solution.
///
/// Every solution of the flat form is one of the model. Its cost is the model's, with each level
/// scaled to outweigh those after it. That holds roughly where a penalty grows over many units, and
/// for the first level alone where the scales would overflow.
///
/// After each row, `may_go_on` is asked with the number of terms so far.
pub(super) fn flatten(
    model: &Model,
    ranking: &Ranking,
    may_go_on: &dyn Fn(usize) -> bool,
) -> Option<(Flat, Variables)> {
    let first_level = || {
        let scales = (0..model.objectives.len()).map(|it| (ranking.level_of(it) == 0).into());
        flatten_scaled(model, &scales.collect::<Vec<_>>(), may_go_on)
    };
    if ranking.levels.len() == 1 {
        return first_level();
    }
    scales(model, ranking).and_then(|it| flatten_scaled(model, &it, may_go_on)).or_else(first_level)
}

/// What each objective is multiplied by.
fn scales(model: &Model, ranking: &Ranking) -> Option<Vec<i64>> {
    let mut spans = vec![1i128; ranking.levels.len()];
    let mut widen = |objective: usize, by: i128| {
        let span = &mut spans[ranking.level_of(objective)];
        *span = span.saturating_add(by);
    };
    for stated in model.constraints() {
        let Some((penalty, objective)) = stated.penalty else { continue };
        let mut units = 1;
        stated.visit(|_| units += 1);
        if let Content::Whole(body) = stated.content {
            body.visit_exprs(|expr| units += expr.range().1 - expr.range().0);
        }
        widen(objective.0 as usize, penalty.cost(units));
    }
    for (objective, info) in model.objectives.iter().enumerate() {
        for &(coef, int) in &info.integers {
            let (low, high) = model.bounds(int);
            widen(objective, coef.abs().saturating_mul(high.abs_diff(low).into()));
        }
    }
    let scale = |objective: usize| {
        let mut later = spans[ranking.level_of(objective) + 1..].iter();
        later.try_fold(1i64, |scale, &span| scale.checked_mul(span.try_into().ok()?))
    };
    (0..model.objectives.len()).map(scale).collect()
}

fn flatten_scaled(
    model: &Model,
    scales: &[i64],
    may_go_on: &dyn Fn(usize) -> bool,
) -> Option<(Flat, Variables)> {
    let mut builder = Builder::default();
    let variables = Variables::new(model, &mut builder)?;
    let (flags, integers) = (Vec::new(), Vec::new());
    let mut translator =
        Translator { model, variables: &variables, builder, flags, integers, may_go_on };
    for var in 1..=model.variables() {
        if let Meaning::Gate { any, inputs } = model.meaning(var)
            && !matches!(variables.literal(any), Literal::Among(..))
        {
            let (inputs, any) = (Expr::count(inputs.iter().copied()), variables.literal(any));
            for (bounds, guard) in [((Some(1), None), any), ((None, Some(0)), !any)] {
                translator.feed(&inputs, 1)?;
                translator.builder.finish_row(bounds, &[guard], Price::Hard)?;
            }
        }
    }
    let is_needed = |stated: &Stated| !stated.is_structural() && stated.rule != RuleId::LEMMAS;
    for stated in model.constraints().filter(is_needed) {
        let scale = stated.penalty.map_or(1, |(_, objective)| scales[objective.0 as usize]);
        if scale > 0 && stated.penalty.is_none_or(|(it, _)| it.weight > 0 || it.growth > 0) {
            translator.constraint(stated, scale)?;
        }
    }
    for (info, &scale) in model.objectives.iter().zip(scales) {
        let mut expr = Expr::default();
        expr.integers.clone_from(&info.integers);
        translator.feed(&expr, scale.into())?;
        // Constants make no difference to the search, and may be huge.
        translator.builder.drop_constant();
        translator.builder.finish_cost()?;
    }
    Some((translator.builder.flat, variables))
}

/// Writes decompositions into a flat form. Its methods return `None` for what is too large.
struct Translator<'a> {
    model: &'a Model,
    variables: &'a Variables,
    builder: Builder,
    may_go_on: &'a dyn Fn(usize) -> bool,
    /// The helpers of the constraint at hand.
    flags: Vec<Literal>,
    integers: Vec<u32>,
}

impl Translator<'_> {
    fn constraint(&mut self, stated: Stated, scale: i64) -> Option<()> {
        let room = tuning::MAX_HELPED.saturating_sub(self.builder.flat.domains.len());
        let parts =
            Decomposition::new(self.model, stated.content, stated.penalty.map(|it| it.0), room)?;
        self.flags.clear();
        self.integers.clear();
        for helper in parts.helpers {
            let flat = &mut self.builder.flat;
            match helper {
                Helper::Flag => {
                    self.flags
                        .push(Literal::Atom(Atom::new(flat.add_helper(2), Test::Is, 1), true));
                }
                Helper::Equals(int, value) => {
                    self.flags.push(self.variables.test(self.model, int, Test::Is, value));
                }
                Helper::Integer(most) => self.integers.push(flat.add_helper(size(0, most.into())?)),
            }
        }
        parts.rows.iter().try_for_each(|row| {
            self.row(row, stated.guard, scale)?;
            (self.may_go_on)(self.builder.flat.terms.items.len()).then_some(())
        })
    }

    fn row(&mut self, row: &Row, guard: Lit, scale: i64) -> Option<()> {
        let guards = row.guards.iter().copied().chain((!row.is_definition).then_some(guard));
        let guards: Vec<Literal> = guards.map(|guard| self.literal(guard)).collect();
        let scaled = |weight: u64| i64::try_from(weight).ok()?.checked_mul(scale);
        let (price, growth) = match row.penalty {
            None => (Price::Hard, 0),
            Some(it) if it.per_unit => (Price::PerUnit(scaled(it.weight)?), scaled(it.growth)?),
            Some(it) => (Price::Once(scaled(it.weight)?), 0),
        };
        self.feed(&row.sum, 1)?;
        self.builder.finish_row((row.min, row.max), &guards, price)?;
        if growth == 0 { Some(()) } else { self.grow(row, &guards, growth) }
    }

    /// Charges `growth` more for each further unit, through copies of a row with wider bounds.
    /// Far from the bounds, one copy stands for several.
    fn grow(&mut self, row: &Row, guards: &[Literal], growth: i64) -> Option<()> {
        self.feed(&row.sum, 1)?;
        let ((least, most), min, max) = (self.builder.take_range()?, row.min, row.max);
        let worst = min.map_or(0, |min| min - least).max(max.map_or(0, |max| most - max));
        let mut units = 1;
        while units < worst {
            let step = 1 + units / i128::from(tuning::EXACT_GROWTH);
            let wider = (min.map(|min| min - units), max.map(|max| max + units));
            let price = Price::PerUnit(growth.checked_mul(step.try_into().ok()?)?);
            self.feed(&row.sum, 1)?;
            self.builder.finish_row(wider, guards, price)?;
            units += step;
        }
        Some(())
    }

    fn literal(&self, lit: Lit) -> Literal {
        match lit.var().checked_sub(self.model.variables() + 1) {
            None => self.variables.literal(lit),
            Some(helper) if lit.is_positive() => self.flags[helper as usize],
            Some(helper) => !self.flags[helper as usize],
        }
    }

    /// Hands `factor` times the terms of `sum` to the builder.
    fn feed(&mut self, sum: &Expr, factor: i128) -> Option<()> {
        let scaled =
            |coef: i128| coef.checked_mul(factor).filter(|coef| coef.unsigned_abs() < 1 << 96);
        for &(coef, lit) in &sum.terms {
            self.builder.literal(scaled(coef)?, self.literal(lit));
        }
        let mut constant = sum.constant;
        for &(coef, int) in &sum.integers {
            let (var, (low, high)) = match int.index().checked_sub(self.model.integers.len()) {
                None => (self.variables.integer(int), self.model.bounds(int)),
                Some(helper) => (self.integers[helper], int.values().into_inner()),
            };
            if low < high {
                self.builder
                    .literal(scaled(coef)?, Literal::Atom(Atom::new(var, Test::Times, 0), true));
            }
            constant += coef * i128::from(low);
        }
        self.builder.literal(scaled(constant)?, Literal::Constant(true));
        Some(())
    }
}
