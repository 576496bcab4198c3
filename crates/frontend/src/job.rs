//! One run of `solve`, as a problem sees it.

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use slotsat_compile::formats::export::Size;
use slotsat_compile::lower::Lowered;
use slotsat_encodings::Lit;
use slotsat_engines::{
    Annealer, BestKnown, Cutter, Decoding, Incumbent, Landscape, Lns, ModelPortfolio, ModelSearch,
    Plan, Search, Solution, Submodels, Subsolution, Worker, lock, model_portfolio, most_clauses,
    subsolve, work,
};
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::presolve::tuning::{LEAST_TERMS, TERM, TIME_PART};
use slotsat_model::presolve::{Depth, Presolved, Reductions, presolve, settle_asides};
use slotsat_model::{Assignment, Int, Lowering, Model};

use super::tuning::{EXACT_CLAUSES, EXACT_CLAUSES_PER_SECOND};
use super::{Formulation, Settings, Use};

pub struct Job<'a, S> {
    pub settings: &'a Settings,
    pub lowering: &'a Lowering,
    pub plan: Plan,
    /// It ends early when the incumbent is settled.
    pub budget: Budget,
    pub incumbent: &'a Incumbent<'a, S>,
    /// A solution to start from. It may be infeasible.
    pub start: Option<&'a S>,
    pub findings: &'a Mutex<Findings>,
}

/// What a search has to report beside its solution and bound.
#[derive(Clone, Default)]
pub struct Findings {
    /// The size of the largest formula that was searched.
    pub size: Option<Size>,
    /// What presolve did to the last model that was searched.
    pub reductions: Reductions,
    /// Further keys of the result.
    pub details: serde_json::Map<String, serde_json::Value>,
    pub warnings: Vec<String>,
}

impl<'a, S: Clone + Solution> Job<'a, S> {
    /// This job for another type of solution.
    pub fn with<T>(&self, incumbent: &'a Incumbent<'a, T>, start: Option<&'a T>) -> Job<'a, T> {
        let Self { settings, lowering, plan, findings, .. } = *self;
        Job { settings, lowering, plan, budget: self.budget.clone(), incumbent, start, findings }
    }

    /// The job of solving a part of the problem, which has its own kind of solution.
    pub fn for_part<T>(&self, incumbent: &'a Incumbent<'a, T>) -> Job<'a, T> {
        Job { budget: self.budget.until(&incumbent.settled), ..self.with(incumbent, None) }
    }

    /// This job, with only `part` of the time that is left.
    pub fn within(&self, part: f64) -> Self {
        Self { budget: self.budget.within(part * self.budget.remaining()), ..*self }
    }

    /// The searches on a model, reporting to this job's incumbent.
    pub(super) fn search(
        &'a self,
        formulation: Formulation<'a, S>,
        plan: &Plan,
    ) -> Result<ModelPortfolio<'a>> {
        let Formulation { model, claim, decode, hints, encode } = formulation;
        model.validate()?;
        let start =
            hinted_solution(&model, hints.as_deref().unwrap_or(&model.hints), &model.hinted);
        // A solution from elsewhere would not have the values that this fixes.
        let is_alone = start.is_none() && hints.is_none() && self.incumbent.best().is_none();
        let settled = (is_alone && plan.presolve).then(|| settle_asides(&model)).flatten();
        let model = settled.map_or(model, Cow::Owned);
        let Presolved { model, way_back, least, .. } = self.presolve(model, plan);
        let hints = hints.map(|hints| way_back.hints(&hints));
        let start = start.map(|values| way_back.forward(values));
        let (way_back, incumbent) = (Arc::new(way_back), self.incumbent);
        let restorer = way_back.clone();
        let decode = move |values: &Assignment| decode(&restorer.restore(values));
        let recipient = Decoding { incumbent, claim, decode };
        let mut search = ModelSearch::new(model, self.lowering, (plan, &self.budget), recipient)?;
        search.hints = hints;
        if let Some(encode) = encode {
            let seen = Mutex::new(None);
            search.news = Box::new(move |model, own| {
                let (rank, best) = incumbent.best()?;
                let is_new = lock(&seen).replace(rank.clone()).as_ref() != Some(&rank);
                let is_foreign = own.is_none_or(|own| !rank.ends_with(own));
                (is_new && is_foreign).then_some(())?;
                let (lits, integers) = encode(&best);
                let integers: Vec<_> = model.integers.iter().copied().zip(integers).collect();
                let values = hinted_solution(model, &way_back.hints(&lits), &integers)?;
                Some((values, incumbent.read(BestKnown::finder)))
            });
        }
        search.on_lowering = Box::new(|lowered| self.note_lowering(lowered));
        match least {
            Some(least) => search.incumbent.prove(self.lowering.ranking.rank(&least))?,
            None => search.incumbent.refute()?,
        }
        start.map(|values| search.incumbent.offer(values)).transpose()?;
        model_portfolio(search)
    }

    fn presolve<'m>(&self, model: Cow<'m, Model>, plan: &Plan) -> Presolved<'m> {
        let depth = if plan.presolve { Depth::Search } else { Depth::SymmetryOnly };
        let in_time = (TIME_PART * self.budget.remaining() * 1e9 / TERM as f64) as usize;
        let presolved = presolve(model, self.lowering, depth, in_time.max(LEAST_TERMS));
        self.budget.spend(presolved.effort, TERM);
        if let Ok(mut findings) = self.findings.lock() {
            findings.reductions = presolved.reductions;
        }
        presolved
    }

    /// Searches a small model on this thread, with no tie to the incumbent.
    pub fn subsolve(&self, model: &Model, budget: &Budget) -> Result<Subsolution> {
        let most = most_clauses(model, self.lowering);
        let Some(lowered) = Lowered::within(model, self.lowering, most, &self.budget)? else {
            return Ok(Subsolution { best: None, complete: false });
        };
        self.budget.spend(lowered.clauses(), work::LOWER_CLAUSE);
        self.note_lowering(&lowered);
        subsolve(lowered, None, &self.plan, budget)
    }

    pub fn annealer(
        &self,
        landscape: impl Landscape<Solution = S> + 'a,
        rng: Rng,
    ) -> Box<dyn Worker + 'a> {
        let (warm, threads) = (self.start.is_some(), self.plan.threads);
        Box::new(Annealer::new(landscape, self.incumbent, warm, threads, rng, &self.budget))
    }

    pub fn neighbourhoods(
        &self,
        cutter: impl Cutter<Solution = S> + 'a,
        rng: Rng,
    ) -> Box<dyn Worker + 'a> {
        Box::new(Lns::new(Submodels::new(cutter, self.incumbent, self.lowering, &self.plan), rng))
    }

    fn note_lowering(&self, lowered: &Lowered) {
        self.note_size(Size {
            variables: lowered.hard.variables().into(),
            hard_clauses: lowered.clauses() as u64,
            soft_clauses: lowered.levels.iter().map(|level| level.costs.len() as u64).sum(),
            ..Size::default()
        });
    }

    pub fn note_size(&self, size: Size) {
        if let Ok(mut findings) = self.findings.lock()
            && findings.size.as_ref().is_none_or(|largest| largest.hard_clauses < size.hard_clauses)
        {
            findings.size = Some(size);
        }
    }

    pub fn note(&self, key: &str, value: serde_json::Value) {
        if let Ok(mut findings) = self.findings.lock() {
            findings.details.insert(key.into(), value);
        }
    }

    pub fn warn(&self, warning: String) {
        lock(self.findings).warnings.push(warning);
    }

    /// Whether a model of so many clauses is worth searching beside others, and would fit in memory.
    pub fn affords(&self, clauses: u64, most: u64) -> bool {
        clauses <= most && Use::Solve.bytes(clauses) <= self.settings.memory_limit / 2
    }

    /// Whether a whole model of so many clauses is worth searching beside a problem's own workers.
    pub fn affords_exact(&self, clauses: u64) -> bool {
        let in_time = (EXACT_CLAUSES_PER_SECOND * self.budget.remaining()) as u64;
        self.affords(clauses, in_time.clamp(EXACT_CLAUSES.least, EXACT_CLAUSES.most))
    }

    /// `plan` with another search.
    pub fn plan_for(&self, search: Search) -> Plan {
        Plan { search, ..self.plan }
    }
}

/// The assignment that `hints` and `integers` describe, if it is a solution.
fn hinted_solution(model: &Model, hints: &[Lit], integers: &[(Int, i64)]) -> Option<Assignment> {
    if hints.is_empty() && integers.is_empty() {
        return None;
    }
    let mut values = Assignment::all_false(model.variables())
        .with_integers(model.blank().integers().to_vec(), &model.owner);
    for &hint in hints {
        values.set(hint);
    }
    for &(int, value) in integers {
        values.set_integer(int, value);
    }
    model.complete_flags(&mut values);
    model.evaluate(&values).violations.is_empty().then_some(values)
}
