//! The local searches as workers of a model's portfolio.

use std::sync::OnceLock;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use fastrand::Rng;
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Model, Rank, Ranking};

use super::conflicts::Conflicts;
use super::cooling::Descents;
use super::flat::Flat;
use super::flatten::flatten;
use super::network::Network;
use super::tuning;
use super::variables::Variables;
use super::weighting::Weighting;
use crate::{Incumbent, Plan, Portfolio, Progress, Recipient, Share, Worker, share, work};

struct Compiled {
    variables: Variables,
    network: Network,
    /// The flat form, if it suits the weighting search, and the network that is made of it.
    flat: Option<Flat>,
    plain: OnceLock<Option<Network>>,
    /// Whether the weighting search sees the whole cost.
    is_linear: bool,
    has_integers: bool,
}

impl Compiled {
    fn new(Setting { model, ranking, budget, memory, .. }: Setting) -> Option<Self> {
        let may_go_on =
            |terms: usize| terms as u64 <= memory / tuning::TERM_BYTES && !budget.expired();
        let (flat, variables) = flatten(model, ranking, &may_go_on)?;
        let has_integers = flat.domains.iter().any(|domain| domain.ordered && domain.size > 1);
        let suits = flat.terms.items.len() <= tuning::MAX_WEIGHTING_TERMS && !has_integers;
        let mut copy = suits.then(|| flat.clone());
        let network = Network::new(flat)?;
        let is_linear = suits && network.soft.iter().all(|soft| soft.prices == [0; 2]);
        copy.take_if(|_| !is_linear);
        Some(Self {
            variables,
            network,
            flat: copy,
            plain: OnceLock::new(),
            is_linear,
            has_integers,
        })
    }

    /// The work of a pass over the whole model.
    fn size(&self) -> u64 {
        let network = &self.network;
        (network.entries.items.len() + network.slot_costs.len()) as u64
    }
}

/// What the local searches of one model share. The first of them to get a turn builds it.
#[derive(Default)]
pub(crate) struct LocalModel {
    is_claimed: AtomicBool,
    compiled: OnceLock<Option<Compiled>>,
    is_outdone: AtomicBool,
}

impl LocalModel {
    /// Notes that the search of another model has beaten the best solution of this one.
    pub fn outdo(&self) {
        self.is_outdone.store(true, Relaxed);
    }
}

/// What the workers search, and where they report.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub model: &'a Model,
    pub ranking: &'a Ranking,
    pub incumbent: &'a Incumbent<'a, Assignment>,
    /// The whole search's time.
    pub budget: &'a Budget,
    /// The memory limit in bytes.
    pub memory: u64,
    pub shared: &'a LocalModel,
    /// Who takes, for want of a solution, the assignments that come closest to one.
    pub near_misses: Option<&'a dyn Recipient>,
}

impl<'a> Setting<'a> {
    /// Adds an annealer for each thread, and the searches by weighting and by min-conflicts. A model
    /// that `is_clausal` has no structure for annealing to use, and others do most of its work.
    pub fn join(self, plan: &Plan, is_clausal: bool, portfolio: &mut Portfolio<'a>) {
        let rng = |index: usize| plan.rng(tuning::STREAM + index as u64);
        if is_clausal {
            if self.model.soft.iter().all(|clause| clause.len() <= 1) {
                portfolio.add(self.weighting(rng(1), share::CLAUSAL_MODEL_WEIGHTING));
            }
            return;
        }
        portfolio.add(self.annealer(rng(0), Role::First));
        portfolio.add(self.weighting(rng(1), share::MODEL_WEIGHTING));
        (0..plan.side_threads())
            .for_each(|copy| portfolio.add(self.min_conflicts(rng(1000 + copy))));
        for index in 1..plan.threads {
            let role = if index < plan.threads.div_ceil(2) { Role::Main } else { Role::Spare };
            portfolio.add(self.annealer(rng(1 + index), role));
        }
    }

    pub(super) fn annealer(self, rng: Rng, role: Role) -> impl Worker {
        Annealing { exchange: Exchange::new(self), rng, role, search: None, leads: true }
    }

    pub(super) fn weighting(self, rng: Rng, share: Share) -> impl Worker {
        Reweighting { exchange: Exchange::new(self), rng, share, search: None }
    }

    pub(super) fn min_conflicts(self, rng: Rng) -> impl Worker {
        Mending { exchange: Exchange::new(self), rng, search: None }
    }

    fn compiled(self) -> Option<&'a Compiled> {
        self.shared.is_claimed.store(true, Relaxed);
        let build = || {
            let Some(compiled) = Compiled::new(self) else {
                self.budget
                    .roster()
                    .excuse("model-annealing", "the model or its numbers are too large");
                return None;
            };
            self.budget.spend(compiled.size() as usize, work::FLATTEN_TERM);
            Some(compiled)
        };
        self.shared.compiled.get_or_init(build).as_ref()
    }

    /// The same, without building it.
    fn built(self) -> Option<&'a Compiled> {
        self.shared.compiled.get()?.as_ref()
    }

    /// Whether it has choices and no integers. Moves are then the likeliest way to a first solution.
    fn has_only_choices(self) -> bool {
        !self.model.choices.is_empty() && self.built().is_some_and(|it| !it.has_integers)
    }

    fn is_building(self) -> bool {
        self.shared.is_claimed.load(Relaxed) && self.shared.compiled.get().is_none()
    }
}

/// One worker's dealings with the incumbent. Each takes a pass over the whole model, so they are
/// spaced by the work in between.
struct Exchange<'a> {
    setting: Setting<'a>,
    /// The incumbent's rank when it was last read or improved.
    seen: Option<Rank>,
    /// The cost of the best solution that was offered or read.
    known: i64,
    /// The work after which the next offer, and the next reading, are due.
    due: [u64; 2],
    spent: u64,
}

impl<'a> Exchange<'a> {
    fn new(setting: Setting<'a>) -> Self {
        Self { setting, seen: None, known: i64::MAX, due: [0; 2], spent: 0 }
    }

    /// Reports the work up to `work` to the clock.
    fn spend(&mut self, work: u64) {
        self.setting.budget.spend((work - self.spent) as usize, work::MODEL_ENTRY);
        self.spent = work;
    }

    /// How many times over it has had its trial.
    fn trials(&self) -> f64 {
        let compiled = self.setting.built();
        let trial =
            compiled.map_or(u64::MAX, |it| tuning::TRIAL * (it.network.inputs.len() as u64 + 100));
        self.spent as f64 / trial.max(tuning::LEAST_TRIAL) as f64
    }

    /// What is left of `share` after the trial. Unless the search `is_able` to reach solutions by
    /// itself, it fades while there is no solution, and then has to be earned by better ones.
    fn earned(&self, share: Share, is_able: bool) -> Option<Share> {
        let incumbent = self.setting.incumbent;
        (!self.setting.is_building()).then(|| match self.trials() {
            ..1.0 => share,
            trials
                if !(incumbent.solved.is_triggered()
                    || is_able && self.setting.has_only_choices()) =>
            {
                share.times((1.0 / trials).max(tuning::UNSOLVED_PART))
            }
            _ if is_able => share,
            _ => incumbent.earned(share, share::LOCAL_SEARCH),
        })
    }

    /// The values of a solution that another search has found since the last look.
    fn news(&mut self, compiled: &Compiled) -> Option<Vec<u32>> {
        let (rank, best) = self.setting.incumbent.best()?;
        if self.seen.as_ref() == Some(&rank) || self.spent < self.due[1] {
            return None;
        }
        (self.seen, self.due[1]) =
            (Some(rank), self.spent + tuning::READ_SPACING * compiled.size());
        Some(compiled.variables.read(self.setting.model, &best, compiled.network.slots.len()))
    }

    /// Offers `best` if it is new, and tells whether it improved the incumbent.
    fn offer(
        &mut self,
        compiled: &Compiled,
        best: Option<&(i64, Vec<u32>)>,
        is_last: bool,
    ) -> Result<bool> {
        let Setting { model, incumbent, budget, .. } = self.setting;
        let is_late =
            is_last || budget.expired() || budget.now() > tuning::MAIN_PART * budget.end();
        let is_due = is_late || self.spent >= self.due[0];
        let Some((cost, values)) = best.filter(|best| is_due && best.0 < self.known) else {
            return Ok(false);
        };
        (self.known, self.due[0]) = (*cost, self.spent + tuning::OFFER_SPACING * compiled.size());
        budget.spend(compiled.size() as usize, work::MODEL_ENTRY);
        let assignment = compiled.variables.write(model, values);
        // The flat form does not know of limits on objectives.
        if model.objectives.iter().any(|objective| objective.limit.is_some()) {
            let mut values = model.objectives.iter().zip(model.evaluate(&assignment).objectives);
            if values.any(|(objective, value)| objective.limit.is_some_and(|limit| value > limit)) {
                return Ok(false);
            }
        }
        let is_better = incumbent.offer(assignment)?;
        if is_better {
            self.seen = incumbent.best().map(|best| best.0);
        }
        Ok(is_better)
    }
}

/// An annealer's place among those of all threads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A main one, which also polishes what the search of another model finds.
    First,
    Main,
    /// It gets the time that other workers do not want.
    Spare,
}

struct Annealing<'a> {
    exchange: Exchange<'a>,
    rng: Rng,
    role: Role,
    search: Option<Descents<'a>>,
    /// Whether no other search has found a better solution than its own.
    leads: bool,
}

impl Worker for Annealing<'_> {
    fn name(&self) -> Option<&'static str> {
        Some("model-annealing")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let Setting { model, budget, .. } = self.exchange.setting;
        let Some(compiled) = self.exchange.setting.compiled() else {
            return Ok(Progress::Finished);
        };
        let search = self.search.get_or_insert_with(|| {
            let mut hinted = model.blank();
            for choice in &model.choices {
                hinted.set(!choice.is(0));
            }
            model.hints.iter().for_each(|&lit| hinted.set(lit));
            model.hinted.iter().for_each(|&(int, value)| hinted.set_integer(int, value));
            let start = compiled.variables.read(model, &hinted, compiled.network.slots.len());
            Descents::new(&compiled.network, &start, self.rng.fork())
        });
        let is_on_trial =
            compiled.has_integers && search.best().is_none() && self.exchange.trials() < 1.0;
        if !is_on_trial
            && let Some(values) = self.exchange.news(compiled)
            && let Some(cost) = search.adopt(&values)
        {
            (self.exchange.known, self.leads) = (cost, false);
            if self.role == Role::First && self.exchange.setting.shared.is_outdone.load(Relaxed) {
                search.polish();
            }
        }
        if compiled.network.inputs.is_empty() {
            self.exchange.offer(compiled, search.best(), true)?;
            return Ok(Progress::Finished);
        }
        let had_none = search.best().is_none();
        turn.anneal(|turn| {
            loop {
                search.advance(budget.now(), budget.end());
                self.exchange.spend(search.work());
                // The clock goes by entries, since moves differ so much in size.
                turn.spend_moves(search.take_moves(), 0);
                if turn.expired() || had_none && search.best().is_some() {
                    break;
                }
            }
        });
        if let Some(recipient) = self.exchange.setting.near_misses
            && let Some(values) = search.take_near_miss()
        {
            budget.spend(compiled.size() as usize, work::MODEL_ENTRY);
            recipient.offer(&compiled.variables.write(model, &values))?;
        }
        let gained = self.exchange.offer(compiled, search.best(), false)?;
        self.leads |= gained;
        Ok(Progress::gained_if(gained))
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        let compiled = self.exchange.setting.built();
        let is_linear = compiled.is_some_and(|it| it.is_linear);
        let is_main = self.role != Role::Spare && (self.leads || !is_linear);
        let share = if is_main { share::MODEL_ANNEALING } else { share::MORE_MODEL_ANNEALING };
        let is_promising = is_main && self.search.as_ref().is_some_and(Descents::is_promising);
        // Moves on choices and Booleans can be relied on, even if the first descents are too short.
        let is_able = compiled.is_some_and(|it| !it.has_integers)
            || self.search.as_ref().is_some_and(Descents::is_able);
        if is_promising {
            Some(share::PROMISING_MODEL_ANNEALING)
        } else {
            self.exchange.earned(share, is_able)
        }
    }
}

struct Reweighting<'a> {
    exchange: Exchange<'a>,
    rng: Rng,
    share: Share,
    search: Option<Weighting<'a>>,
}

impl Worker for Reweighting<'_> {
    fn name(&self) -> Option<&'static str> {
        Some("constraint-weighting")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let setting = self.exchange.setting;
        let Some(compiled) = setting.compiled().filter(|it| it.is_linear) else {
            return Ok(Progress::Finished);
        };
        let Some(network) = compiled.plain.get_or_init(|| Network::plain(compiled.flat.clone()?))
        else {
            return Ok(Progress::Finished);
        };
        let search = self.search.get_or_insert_with(|| Weighting::new(network, self.rng.fork()));
        if let Some(values) = self.exchange.news(compiled) {
            search.beat(&values);
        }
        let mut goes_on;
        loop {
            let until = search.work + tuning::ROUND;
            goes_on = search.run(until);
            self.exchange.spend(search.work);
            if !goes_on || turn.expired() {
                break;
            }
        }
        let gained = self.exchange.offer(compiled, search.found.as_ref(), !goes_on)?;
        Ok(if goes_on { Progress::gained_if(gained) } else { Progress::Finished })
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        self.exchange.earned(self.share, self.search.as_ref().is_some_and(|it| it.found.is_some()))
    }
}

struct Mending<'a> {
    exchange: Exchange<'a>,
    rng: Rng,
    search: Option<Conflicts<'a>>,
}

impl Worker for Mending<'_> {
    fn name(&self) -> Option<&'static str> {
        Some("min-conflicts")
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        let setting = self.exchange.setting;
        let is_needed =
            |it: &&Compiled| !it.has_integers && !setting.incumbent.solved.is_triggered();
        let Some(compiled) = setting.compiled().filter(is_needed) else {
            return Ok(Progress::Finished);
        };
        let search =
            self.search.get_or_insert_with(|| Conflicts::new(&compiled.network, self.rng.fork()));
        while !search.run(search.state.work + tuning::ROUND) {
            self.exchange.spend(search.state.work);
            if turn.expired() {
                return Ok(Progress::Nothing);
            }
        }
        self.exchange.offer(
            compiled,
            Some(&(search.state.cost, search.state.values.clone())),
            true,
        )?;
        Ok(Progress::Finished)
    }

    fn share(&self, _: &Budget) -> Option<Share> {
        self.exchange.earned(share::MIN_CONFLICTS, self.exchange.setting.has_only_choices())
    }
}
