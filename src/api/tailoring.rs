//! The model that an export writes, with what the options add to it.

use std::sync::Arc;

use slotsat_compile::formats::export::{Export, Format};
use slotsat_engines::{Deductions, Plan};
use slotsat_frontend::{Formulated, Knowledge, Solvable};
use slotsat_model::Lowering;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};

use super::Options;
use super::options::Setup;
use super::session::Session;

/// Part of the time for strengthening in which a solution and a bound are searched for.
const SEARCH_PART: f64 = 0.5;

pub(super) struct Tailored<'a> {
    pub formulated: Formulated<'a>,
    /// For the header: what strengthening has done.
    pub notes: Vec<(&'static str, String)>,
    format: Format,
    shuffle: Option<u64>,
}

impl<'a> Tailored<'a> {
    pub fn new<'p>(
        problem: &'a Arc<dyn Solvable + 'p>,
        setup: &Setup,
        options: &Options,
        format: Format,
    ) -> Result<Self> {
        let Setup { settings, lowering, .. } = setup;

        if options.assumes() {
            return Err(Error::Usage(
                "an export takes no assumptions; require them in a copy of the model".into(),
            ));
        }
        if !format.is_clausal() && (options.max_cost.is_some() || options.shuffle.is_some()) {
            return Err(Error::Usage(
                "only WCNF and CNF can be shuffled or limited in cost".into(),
            ));
        }
        let (mut formulated, notes) = match options.strengthening_budget() {
            Some(budget) => strengthened(problem, setup, format, &budget)?,
            None => (problem.formulate_export(settings, lowering, format)?, Vec::new()),
        };
        if let Some(most) = options.max_cost {
            formulated = formulated.costing(most, lowering, &options.budget())?;
        }
        Ok(Self { formulated, notes, format, shuffle: options.shuffle })
    }

    pub fn export<'e>(&'e self, lowering: &'e Lowering) -> Result<Export<'e>> {
        let export = Export::new(&self.formulated.model, lowering, self.format)?;
        Ok(self.shuffle.into_iter().fold(export, Export::shuffled))
    }
}

fn strengthened<'a>(
    problem: &'a Arc<dyn Solvable + '_>,
    setup: &Setup,
    format: Format,
    budget: &Budget,
) -> Result<(Formulated<'a>, Vec<(&'static str, String)>)> {
    let Setup { settings, lowering, plan, .. } = setup;
    let mut formulated = problem.formulate_plainly(settings, lowering, format)?;
    if !formulated.exact {
        let why =
            "this formulation can lose the optimum, so a known solution says nothing about it";
        return Err(Error::Usage(format!("the export cannot be strengthened: {why}")));
    }
    let plan = Plan { threads: if budget.counts_work() { 1 } else { plan.threads }, ..*plan };
    let part = budget.within(SEARCH_PART * budget.remaining());
    let session = Session::new(problem.clone(), setup.with_plan(plan), &part, None, None)?;
    session.search()?;
    let known = session.incumbent.read(|known| {
        let (best, solution) = known.best.clone().filter(|_| known.has_solution()).unzip();
        let lits = solution.map(|it| formulated.legend.lits(&problem.picks(&it)));
        Knowledge { best, lits: lits.unwrap_or_default(), bound: known.bound.clone() }
    });
    let Deductions { fixed, narrowed, cuts } = formulated.add_deductions(&known, lowering, budget);
    let mut formulated = formulated.for_format(lowering, format, true)?;
    let mut done = format!("{fixed} variables fixed, {narrowed} narrowed, {cuts} cuts");
    if matches!(format, Format::Wcnf | Format::WcnfOld) {
        let gain;
        (formulated, gain) = formulated.with_cores(&known, (lowering, &plan), budget)?;
        done = format!("{done}, cores worth {gain}");
        if known.best.as_ref().is_some_and(|best| known.bound >= *best) {
            done += ", and the optimum as a hard constraint";
        }
    }
    let listed = |rank: &[i128]| rank.iter().map(i128::to_string).collect::<Vec<_>>().join(", ");
    let mut notes = vec![("strengthened", done)];
    notes.extend(known.best.as_ref().map(|best| ("best known cost", listed(best))));
    notes.extend((!known.bound.is_empty()).then(|| ("lower bound", listed(&known.bound))));
    Ok((formulated, notes))
}
