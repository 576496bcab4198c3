//! The propagation engine's searches as workers of a model's portfolio.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock};

use slotsat_model::Rank;
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::Result;

use super::cores::Cores;
use super::prover::{Deductions, Prover};
use super::tuning::{
    CONSTRAINT_BYTES, CONSTRAINTS_PER_SECOND, FURTHER_STYLES, MOST_CONSTRAINTS, STYLES,
    TRANSLATION_STEP,
};
use super::{Style, Translation};
use crate::share::Camp;
use crate::{ModelSearch, Progress, Search, Share, Worker, lock, share};

/// A value for each variable of a form.
type Values = Arc<[i32]>;

/// What the workers on one model's form share. The first of them to need the form builds it.
#[derive(Default)]
pub(crate) struct Propagation {
    is_claimed: AtomicBool,
    translation: OnceLock<Option<Translation>>,
    /// The last solution that was put in the form's terms, if that could be done.
    latest: Mutex<Option<(Rank, Option<Values>)>>,
    /// Those of the complete search that had the last turn.
    deductions: Mutex<Option<Arc<Deductions>>>,
}

/// How many complete searches so many threads have beside the first.
fn further_proofs(threads: usize) -> usize {
    (threads / 4).min(FURTHER_STYLES.len())
}

impl Propagation {
    pub fn translation(&self, search: &ModelSearch) -> Option<&Translation> {
        self.is_claimed.store(true, Relaxed);
        let ModelSearch { model, lowering, budget, .. } = search;
        let build = || {
            let in_time =
                search.cutoff().map(|_| (CONSTRAINTS_PER_SECOND * budget.remaining()) as usize);
            // The form, the provers, the cores, and the neighbourhoods of every second thread.
            let copies = 3 + further_proofs(search.plan.threads) + search.plan.threads.div_ceil(2);
            let in_memory = (lowering.memory / CONSTRAINT_BYTES) as usize / copies;
            let room = MOST_CONSTRAINTS.min(in_memory).min(in_time.unwrap_or(usize::MAX));
            let translation =
                Translation::until(model, &lowering.ranking, room, &|| budget.expired());
            match &translation {
                Some(translation) => budget.spend(translation.form.size(), TRANSLATION_STEP),
                None => {
                    budget.roster().excuse("propagation", "the model or its numbers are too large");
                }
            }
            translation
        };
        self.translation.get_or_init(build).as_ref()
    }

    fn is_building(&self) -> bool {
        self.is_claimed.load(Relaxed) && self.translation.get().is_none()
    }
}

/// Passes solutions between a worker and the incumbent.
#[derive(Clone)]
pub(crate) struct Exchange<'a, 'm> {
    pub search: &'a ModelSearch<'m>,
    shared: &'a Propagation,
    /// The rank of the best solution that the worker knows.
    seen: Option<Rank>,
    /// The factor on the shares of the engine's workers.
    weight: f64,
}

impl<'a, 'm> Exchange<'a, 'm> {
    pub fn new(search: &'a ModelSearch<'m>, shared: &'a Propagation) -> Self {
        let weight = if search.has_integers() { 1.0 } else { share::WITHOUT_INTEGERS };
        Self { search, shared, seen: None, weight }
    }

    /// What is left of `share` for a worker of `camp`.
    pub fn earned(&self, share: Share, camp: Camp) -> Share {
        self.search.incumbent.earned(share.times(self.weight), camp)
    }

    pub fn translation(&self) -> Option<&'a Translation> {
        self.shared.translation(self.search)
    }

    /// Whether there is a solution, and the form is neither being built nor given up.
    pub fn can_improve(&self) -> bool {
        let is_declined = self.shared.translation.get().is_some_and(Option::is_none);
        self.search.incumbent.solved.is_triggered() && !self.shared.is_building() && !is_declined
    }

    pub fn has_news(&self) -> bool {
        let is_new = |rank: &Rank| self.seen.as_ref().is_none_or(|seen| rank < seen);
        self.search.incumbent.read(|known| known.best.as_ref().is_some_and(|best| is_new(&best.0)))
    }

    /// The incumbent, if it is better than what the worker knows.
    pub fn news(&mut self, turn: &Budget) -> Option<Values> {
        let (rank, best) = self.search.incumbent.best().filter(|_| self.has_news())?;
        self.seen = Some(rank.clone());
        if let Some((_, values)) = lock(&self.shared.latest).clone().filter(|it| it.0 == rank) {
            return values;
        }
        let values = self.translation()?.values(&self.search.model, &best, turn).map(Values::from);
        *lock(&self.shared.latest) = Some((rank, values.clone()));
        values
    }

    pub fn offer(&mut self, values: Option<Vec<i32>>) -> Result<Progress> {
        let Some((values, translation)) = values.zip(self.translation()) else {
            return Ok(Progress::Nothing);
        };
        let rank = translation.rank(&translation.form.sums(&values));
        self.seen = self.seen.take().into_iter().chain([rank.clone()]).min();
        let is_better =
            self.search.incumbent.offer(translation.assignment(&self.search.model, &values))?;
        if is_better {
            *lock(&self.shared.latest) = Some((rank, Some(values.into())));
        }
        Ok(Progress::gained_if(is_better))
    }

    /// The incumbent's bound, and the costs to beat if there are any, in the form's terms.
    fn limits(&self, translation: &Translation) -> (Vec<i64>, Option<Vec<i64>>) {
        let bound = self.search.incumbent.read(|known| translation.sums(&known.bound));
        (bound.unwrap_or_default(), self.search.cutoff().and_then(|rank| translation.sums(&rank)))
    }

    /// Hands in a bound. Returns whether it rose at a pace that would close the gap in the time left.
    fn prove(&self, translation: &Translation, bound: &[i64], seconds: f64) -> Result<bool> {
        let (known, cutoff) = self.limits(translation);
        if !translation.is_exact || bound <= &known[..] {
            return Ok(false);
        }
        self.search.incumbent.prove(translation.rank(bound))?;
        let level = bound.len() - 1;
        let Some((&before, cutoff)) = known.get(level).zip(cutoff) else { return Ok(true) };
        let pace = (bound[level] - before) as f64 / seconds.max(1e-6);
        Ok(pace * self.search.budget.remaining() >= (cutoff[level] - bound[level]) as f64)
    }
}

/// The complete search.
pub(crate) struct Proof<'a, 'm> {
    exchange: Exchange<'a, 'm>,
    prover: Option<Prover<'a>>,
    share: Share,
    /// Whether only the searches for schedules run beside it.
    is_alone: bool,
    styles: &'static [Style],
    /// Triggered when it can get no further.
    pub is_over: Interrupt,
}

impl<'a, 'm> Proof<'a, 'm> {
    pub fn new(exchange: Exchange<'a, 'm>, share: Share, is_alone: bool) -> Self {
        let styles = if is_alone { &[Style::Guided] } else { STYLES };
        Self { exchange, prover: None, share, is_alone, styles, is_over: Interrupt::new() }
    }

    /// Those that run beside this one where there are many threads, each in styles of its own.
    pub fn further(&self) -> Vec<Self> {
        let styled = |&styles| {
            let mut proof = Self::new(self.exchange.clone(), self.share, self.is_alone);
            proof.styles = styles;
            proof
        };
        FURTHER_STYLES[..further_proofs(self.exchange.search.plan.threads)]
            .iter()
            .map(styled)
            .collect()
    }

    fn advance(&mut self, turn: &Budget) -> Result<Progress> {
        let (search, exchange, started) = (self.exchange.search, &mut self.exchange, turn.now());
        let Some(translation) = exchange.translation() else { return Ok(Progress::Finished) };
        if self.prover.is_none() {
            let hints = search.hints.as_ref().unwrap_or(&search.model.hints);
            let hinted = translation.hinted(hints, &search.model.hinted, turn);
            let prover = self.prover.insert(Prover::new(&translation.form, self.styles));
            if let Some(values) = &hinted {
                prover.adopt(values);
            }
            exchange.offer(hinted)?;
        }
        // Local search wants a first solution of it, and no bound.
        let is_local = search.plan.search == Search::Local;
        let Some(prover) =
            self.prover.as_mut().filter(|_| !(is_local && search.incumbent.solved.is_triggered()))
        else {
            return Ok(Progress::Finished);
        };
        if let Some(values) = exchange.news(turn) {
            prover.adopt(&values);
        }
        // They are read before the cutoff, so that they hold under it.
        let deductions = lock(&exchange.shared.deductions).clone();
        if let (bound, Some(cutoff)) = exchange.limits(translation) {
            prover.beat(cutoff);
            prover.learn(&bound);
            deductions.inspect(|deductions| prover.assume(deductions));
        }
        let progress = exchange.offer(prover.run(turn))?;
        if further_proofs(search.plan.threads) > 0 {
            *lock(&exchange.shared.deductions) = prover.deductions().map(Arc::new);
        }
        if translation.is_exact && prover.is_infeasible {
            search.incumbent.refute()?;
        }
        let has_risen = !is_local
            && !prover.is_infeasible
            && exchange.prove(translation, &prover.bound(), turn.now() - started)?;
        Ok(match progress {
            _ if prover.is_finished() => Progress::Finished,
            _ if has_risen => Progress::Gained,
            progress => progress,
        })
    }
}

impl Worker for Proof<'_, '_> {
    fn name(&self) -> Option<&'static str> {
        Some("propagation")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        self.advance(turn)
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let incumbent = &self.exchange.search.incumbent;
        // Before the first solution, all complete searches would go the same way.
        (incumbent.solved.is_triggered() || !FURTHER_STYLES.contains(&self.styles)).then_some(())?;
        let share = if self.is_alone {
            self.share
        } else {
            incumbent.proving(self.exchange.earned(self.share, share::PROVING_IN_PLACE))
        };
        let search = self.exchange.search;
        (!self.exchange.shared.is_building()).then_some(if incumbent.solved.is_triggered() {
            share
        } else if !search.model.choices.is_empty() && !search.has_integers() {
            share::PROPAGATION_UNSOLVED.times(share::WITHOUT_INTEGERS)
        } else {
            share::PROPAGATION_UNSOLVED
        })
    }
}

impl Drop for Proof<'_, '_> {
    fn drop(&mut self) {
        self.is_over.trigger();
    }
}

/// Cores of the first level that is not settled.
pub(crate) struct CoreSearch<'a, 'm> {
    exchange: Exchange<'a, 'm>,
    /// With its level.
    cores: Option<(usize, Cores)>,
}

impl<'a, 'm> CoreSearch<'a, 'm> {
    pub fn new(exchange: Exchange<'a, 'm>) -> Self {
        Self { exchange, cores: None }
    }
}

impl Worker for CoreSearch<'_, '_> {
    fn name(&self) -> Option<&'static str> {
        Some("propagation-cores")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let (exchange, started) = (&mut self.exchange, turn.now());
        let Some(translation) = exchange.translation().filter(|it| it.is_exact) else {
            return Ok(Progress::Finished);
        };
        let (bound, Some(cutoff)) = exchange.limits(translation) else {
            return Ok(Progress::Finished);
        };
        let level = bound.iter().zip(&cutoff).take_while(|it| it.0 == it.1).count();
        if translation.form.costs[level..].iter().all(|cost| cost.terms.len() <= 1) {
            return Ok(Progress::Finished);
        }
        if self.cores.as_ref().is_none_or(|cores| cores.0 != level) {
            exchange.seen = None;
            self.cores = None;
        }
        let (_, cores) = self
            .cores
            .get_or_insert_with(|| (level, Cores::new(&translation.form, &cutoff[..level])));
        if let Some(values) = exchange.news(turn) {
            cores.guide(&values);
        }
        let progress = exchange.offer(cores.run(cutoff[level], turn))?;
        let bound = [&cutoff[..level], &[cores.least]].concat();
        let has_risen = exchange.prove(translation, &bound, turn.now() - started)?;
        Ok(match progress {
            _ if cores.is_finished && cores.least < cutoff[level] => Progress::Finished,
            _ if has_risen => Progress::Gained,
            progress => progress,
        })
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let share = self.exchange.earned(share::PROPAGATION_CORES, share::PROVING_IN_PLACE);
        self.exchange.can_improve().then_some(share)
    }
}
