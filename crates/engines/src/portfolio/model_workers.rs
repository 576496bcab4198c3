//! Which workers search a model.

use std::sync::OnceLock;

use self_cell::self_cell;
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;

use super::clause_workers;
use super::obvious;
use super::tuning::SCHEDULE_WAIT;
use crate::common::incumbent::OBVIOUS;
use crate::common::memory::too_many_clauses;
use crate::common::scheduler::run_threads;
use crate::exact::lazy::Translation;
use crate::exact::lazy::workers::{CoreSearch, Exchange, Proof, Propagation};
use crate::exact::relaxation::{Bounding, Improving, Published, Reweighting};
use crate::local::model::{LocalModel, Setting};
use crate::local::schedule::{self, Extent};
use crate::neighbourhoods::model::{ModelCutter, Propagated, Structure};
use crate::{
    Deferred, Lns, ModelSearch, PEERS, Portfolio, Progress, Search, Shareable, Submodels, share,
};

/// The forms of a model that several workers use. Each is built when it is first needed.
#[derive(Default)]
struct Forms {
    propagation: Propagation,
    local: LocalModel,
    /// The solution of the linear relaxation.
    guide: Published,
    structure: OnceLock<Structure>,
}

/// What the workers borrow.
pub struct Searched<'a>(ModelSearch<'a>, Forms);

/// The workers that the plan's search calls for.
fn workers<'a>(Searched(search, forms): &'a Searched) -> Result<Portfolio<'a>> {
    let (mut portfolio, exchange) =
        (Portfolio::default(), Exchange::new(search, &forms.propagation));
    let is_clausal = clause_workers::is_clausal(search);
    // A start that was given is a better place to search from, and so is a SAT solver's first model.
    let is_unhinted =
        search.hints.is_none() && search.model.hints.is_empty() && search.model.hinted.is_empty();
    if is_unhinted && !is_clausal {
        search.budget.credited(OBVIOUS, || obvious::offer(search)).transpose()?;
    }
    let is_full = matches!(search.plan.search, Search::Auto | Search::Model);
    let may_order =
        (is_full || search.plan.search == Search::Local) && Translation::may_order(&search.model);
    let schedule = may_order.then(|| exchange.translation()).flatten().filter(|it| it.is_schedule);
    let extent = schedule.map(|it| schedule::join(&exchange, it, &mut portfolio));
    if extent == Some(Extent::Whole) {
        let proof = Proof::new(exchange, share::SCHEDULE_PROOF, true);
        let (is_over, until) = (proof.is_over.clone(), search.budget.now() + SCHEDULE_WAIT);
        add_proofs(proof, &mut portfolio);
        // A proof that ends while the run goes on is stuck, and makes way for the others.
        let is_early = move |budget: &Budget| {
            !is_over.is_triggered()
                && (budget.now() < until || search.incumbent.solved.is_triggered())
        };
        for name in ["model-annealing", "branch-and-cut", "lowering"] {
            search.budget.roster().excuse(name, "the model is all schedule");
        }
        let build = move || with_general_workers(search, forms, is_clausal, Portfolio::default());
        let others = Deferred::new(build, |_| Some(share::AFTER_SCHEDULING));
        others.waiting(is_early).join(search.plan.threads, &mut portfolio);
        return Ok(portfolio);
    }
    if schedule.is_some() || is_full && !is_clausal {
        let share =
            if extent == Some(Extent::Major) { share::SCHEDULE_PROOF } else { share::PROPAGATION };
        add_proofs(Proof::new(exchange, share, false), &mut portfolio);
    }
    if is_full && !is_clausal {
        in_place(search, forms, &mut portfolio);
    } else if is_full {
        for name in [
            "model-annealing",
            "model-neighbourhoods",
            "propagation-neighbourhoods",
            "propagation-cores",
        ] {
            search.budget.roster().excuse(name, "the model is little more than clauses");
        }
    }
    with_general_workers(search, forms, is_clausal, portfolio)
}

fn add_proofs<'a>(first: Proof<'a, '_>, portfolio: &mut Portfolio<'a>) {
    let further = first.further();
    [first].into_iter().chain(further).for_each(|proof| portfolio.add(proof));
}

/// Adds the propagation engine's neighbourhoods and cores.
fn in_place<'a>(search: &'a ModelSearch, forms: &'a Forms, portfolio: &mut Portfolio<'a>) {
    let exchange = Exchange::new(search, &forms.propagation);
    for copy in 0..search.plan.threads.div_ceil(2) as u64 {
        let parts = Propagated::new(exchange.clone(), &forms.structure, &forms.guide);
        portfolio.add(Lns::new(parts, search.plan.rng(2500 + copy)));
    }
    portfolio.add(CoreSearch::new(exchange));
}

/// Adds those that work on any model.
fn with_general_workers<'a>(
    search: &'a ModelSearch,
    forms: &'a Forms,
    is_clausal: bool,
    mut portfolio: Portfolio<'a>,
) -> Result<Portfolio<'a>> {
    let ModelSearch { model, lowering, plan, incumbent, budget, recipient, .. } = search;
    let (ranking, guide) = (&lowering.ranking, &forms.guide);
    let is_full = matches!(plan.search, Search::Auto | Search::Model);
    if is_full || plan.search == Search::Local {
        let near_misses = recipient.takes_near_misses().then_some(&**recipient);
        let setting = Setting {
            model,
            ranking,
            incumbent,
            budget,
            memory: lowering.memory,
            shared: &forms.local,
            near_misses,
        };
        setting.join(plan, is_clausal, &mut portfolio);
    }
    // Of the workers that follow, none can be relied on for a first solution.
    let others_find_solutions = !portfolio.is_empty();
    if is_full || plan.relaxes {
        portfolio.add(Bounding::new(search, guide));
    }
    if is_full {
        portfolio.add(Lns::new(Improving::new(search, guide), plan.rng(700)));
        portfolio.add(Reweighting::new(search, guide));
    }
    if is_full && !is_clausal {
        for copy in 0..plan.threads.div_ceil(2) as u64 {
            let cutter = ModelCutter::new(model, ranking, &forms.structure, guide);
            let parts = Submodels::new(cutter, incumbent, lowering, plan);
            portfolio.add(Lns::new(parts, plan.rng(2000 + copy)));
        }
    }
    clause_workers::join(search, is_clausal || !others_find_solutions, &mut portfolio)?;
    Ok(portfolio)
}

self_cell!(
    /// A model with the workers that search it.
    pub struct ModelPortfolio<'a> {
        owner: Searched<'a>,
        #[not_covariant]
        dependent: Portfolio,
    }
);

pub fn model_portfolio(search: ModelSearch<'_>) -> Result<ModelPortfolio<'_>> {
    ModelPortfolio::try_new(Searched(search, Forms::default()), |searched| workers(searched))
}

impl ModelPortfolio<'_> {
    /// Searches on the plan's threads until the model is settled or `budget` runs out.
    pub fn run(&self, budget: &Budget) -> Result<()> {
        let search = &self.borrow_owner().0;
        run_threads(search.plan.threads, budget, |budget| self.advance(budget))?;
        let is_open = search.cutoff().is_none() && !search.budget.expired() && !budget.expired();
        if is_open && search.lacks_memory.is_triggered() {
            return Err(too_many_clauses(&search.model, search.lowering));
        }
        Ok(())
    }
}

impl Shareable for ModelPortfolio<'_> {
    fn advance(&self, turn: &Budget) -> Result<Progress> {
        self.with_dependent(|Searched(search, forms), portfolio| {
            let (settled, own) = (&search.incumbent.settled, search.incumbent.best());
            if let Some((values, finder)) =
                (search.news)(&search.model, own.as_ref().map(|own| &own.0))
                && search.incumbent.offer(values)?
                && own.is_some()
                && finder != Some(PEERS)
            {
                forms.local.outdo();
            }
            if settled.is_triggered() {
                return Ok(Progress::Finished);
            }
            portfolio.step(&turn.until(settled))
        })
    }
}
