//! Core-guided search that starts from the relaxation's bound (after Katsirelos, "Core-Guided Linear
//! Programming-Based Maximum Satisfiability").
//!
//! With a whole multiplier for each row, a multiple of the objective equals a constant, plus each
//! column's reduced cost for every step from its cheaper end, plus each row's multiplier for every
//! unit of slack. That is an identity, whatever the multipliers. With the relaxation's duals the
//! constant is its bound, so cores need only explain the rest, and a solution near the bound hardens
//! most of the new costs.

use std::sync::Arc;

use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Expr, Model, Penalty, Ranking, Variable};

use super::branch_and_cut::Dual;
use super::guide::{Guide, Published};
use super::root::NONE;
use super::tuning::{KEPT_GAIN, REWEIGHTING_SCALES};
use crate::exact::lazy::Translation;
use crate::exact::lazy::cores::Cores;
use crate::exact::lazy::tuning::{MOST_CONSTRAINTS, TRANSLATION_STEP};
use crate::lp::{Certificate, Program, Row, divide_up};
use crate::{ModelSearch, Progress, Share, Worker, share};

pub(crate) struct Reweighting<'a, 'm> {
    search: &'a ModelSearch<'m>,
    published: &'a Published,
    /// The guide that it started from, and the search unless that is over.
    state: Option<(Arc<Guide>, Option<Reweighted>)>,
}

/// A program with its objective rewritten, in the propagation engine.
struct Reweighted {
    model: Model,
    variables: Vec<Variable>,
    scale: i128,
    translation: Translation,
    cores: Cores,
}

impl Reweighted {
    /// `None` if the numbers are too large.
    fn new(guide: &Guide, cutoff: i128, budget: &Budget) -> Option<Self> {
        let Dual { program, multipliers, .. } = guide.fractional.dual.as_ref()?;
        let whole = |scale: i64| multipliers.iter().map(move |dual| (dual * scale as f64).round());
        let least = guide.level.least_cost as f64;
        let gap = cutoff as f64 - guide.bound as f64;
        let loss = (1.0 - KEPT_GAIN) * gap.min(guide.bound as f64 - least);
        let keeps_bound = |&scale: &i64| {
            let rounded: Vec<f64> = whole(scale).map(|dual| dual / scale as f64).collect();
            let certificate = Certificate::new(program, &program.ranges, &rounded);
            certificate.is_some_and(|it| it.value() > guide.bound as f64 - 1.0 - loss)
        };
        let scale = REWEIGHTING_SCALES.into_iter().find(keeps_bound)?;
        let multipliers: Vec<i64> = whole(scale).map(|dual| (dual as i32).into()).collect();
        let (model, variables) = reweighted(program, scale, &multipliers)?;
        let ranking = Ranking::weighted(&model.criteria());
        let translation =
            Translation::until(&model, &ranking, MOST_CONSTRAINTS, &|| budget.expired());
        let translation = translation.filter(|it| it.is_exact)?;
        budget.spend(translation.form.size(), TRANSLATION_STEP);
        let cores = Cores::new(&translation.form, &[]);
        Some(Self { model, variables, scale: scale.into(), translation, cores })
    }

    /// The bound, as a cost of the program.
    fn bound(&self) -> i128 {
        divide_up(self.translation.rank(&[self.cores.least])[0], self.scale)
    }

    /// `None` if it can get no further.
    fn advance(
        &mut self,
        guide: &Guide,
        search: &ModelSearch,
        turn: &Budget,
    ) -> Option<Result<()>> {
        let (level, dual) = (&guide.level, guide.fractional.dual.as_ref()?);
        // Costs are multiples of the scale, so a better one is a whole scale below the best.
        let cutoff = level.cutoff(search).min(guide.fractional.cutoff);
        let scaled = (cutoff - 1).checked_mul(self.scale)? + 1;
        let limit = self.translation.sums(&[scaled].into_iter().collect())?[0];
        let found = self.cores.run(limit, turn).map(|values| {
            let values = self.translation.assignment(&self.model, &values);
            let columns = self.variables.iter().map(|variable| variable.value(&values));
            level.offer(search, &dual.embedding.expand(columns, |it| it))
        });
        Some(found.transpose().and_then(|_| level.prove(search, self.bound().min(cutoff))))
    }
}

impl<'a, 'm> Reweighting<'a, 'm> {
    pub fn new(search: &'a ModelSearch<'m>, published: &'a Published) -> Self {
        Self { search, published, state: None }
    }

    /// Whether `guide` is a better start than where the present search has come to.
    fn is_outdone_by(&self, guide: &Guide) -> bool {
        self.state.as_ref().is_none_or(|(own, search)| {
            let reached = search.as_ref().map_or(own.bound, |it| it.bound().max(own.bound));
            let gap = guide.level.cutoff(self.search).saturating_sub(reached) as f64;
            !Arc::ptr_eq(&own.level, &guide.level)
                || guide.bound as f64 - reached as f64 > (1.0 - KEPT_GAIN) * gap
        })
    }
}

impl Worker for Reweighting<'_, '_> {
    fn name(&self) -> Option<&'static str> {
        Some("reweighted-cores")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        if let Some(guide) = self.published.latest().filter(|guide| self.is_outdone_by(guide)) {
            let cutoff = guide.level.cutoff(self.search);
            self.state =
                Some((guide.clone(), Reweighted::new(&guide, cutoff, &self.search.budget)));
        }
        let Some((guide, state @ Some(_))) = &mut self.state else { return Ok(Progress::Nothing) };
        let before = guide.level.known_bound(self.search);
        let result = state.as_mut().and_then(|it| it.advance(guide, self.search, turn));
        state.take_if(|it| result.is_none() || it.cores.is_finished);
        result.transpose()?;
        Ok(Progress::gained_if(guide.level.known_bound(self.search) > before))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let guide = self.published.latest()?;
        let level = &guide.level;
        let is_open = matches!(self.state, Some((_, Some(_)))) || self.is_outdone_by(&guide);
        // With no gain on the trivial bound, its cores would be those of the other searches.
        let is_useful = level.relaxation.is_exact && guide.bound > level.least_cost;
        let is_due = level.is_current(self.search) && level.cutoff(self.search) != NONE;
        (is_open && is_useful && is_due).then_some(share::REWEIGHTED)
    }
}

/// The program as a model whose cost is `scale` times the program's, and each column's variable.
pub(super) fn reweighted(
    program: &Program,
    scale: i64,
    multipliers: &[i64],
) -> Option<(Model, Vec<Variable>)> {
    let mut model = Model::unmarked();
    let objective = model.objective("cost");
    let variable = |&(low, high): &(i64, i64)| match (low, high) {
        (0, 1) => Variable::from(model.boolean()),
        _ => model.integer(low..=high).into(),
    };
    let variables: Vec<Variable> = program.ranges.iter().map(variable).collect();
    let sum =
        |row: &Row| Expr::weighted(row.terms.iter().map(|it| (it.1, variables[it.0 as usize])));
    let mut costs: Vec<i64> =
        program.costs.iter().map(|cost| cost.checked_mul(scale)).collect::<Option<_>>()?;
    let mut constant = i64::try_from(program.offset).ok()?.checked_mul(scale)?;
    for (row, &multiplier) in program.rows.iter().zip(multipliers) {
        model.require(sum(row).between(row.low.map(Into::into), row.high.map(Into::into)));
        let side = if multiplier > 0 { row.low } else { row.high };
        let Some(side) = side.filter(|_| multiplier != 0) else { continue };
        constant = constant.checked_add(multiplier.checked_mul(side)?)?;
        for &(column, coefficient) in &row.terms {
            let cost = &mut costs[column as usize];
            *cost = cost.checked_sub(multiplier.checked_mul(coefficient)?)?;
        }
        if row.low != row.high {
            let no_slack =
                if multiplier > 0 { sum(row).at_most(side) } else { sum(row).at_least(side) };
            model.prefer(no_slack, Penalty::per_unit(multiplier.unsigned_abs()));
        }
    }
    model.minimise(
        objective,
        Expr::weighted(costs.into_iter().zip(variables.iter().copied())) + constant,
    );
    Some((model, variables))
}
