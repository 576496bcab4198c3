//! Optimises a lowered model: level by level, each with a portfolio of workers.
//!
//! A level that is not the last gets half of the time left. Its best value is then fixed and the
//! next level starts. If all levels end early while one was not proved, that one starts again. So
//! does a level whose best cost has fallen below half of its weights, since those can then be hard.

use std::sync::{Arc, Mutex};

use slotsat_compile::lower::{Level, Lowered};
use slotsat_encodings::{Cnf, Lit};
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::Result;
use slotsat_model::presolve::clauses::{Renumbering, Simplified, simplify};
use slotsat_model::{Assignment, Rank};

use super::formula::Formula;
use super::incumbent::Recipient;
use super::scheduler::run_threads;
use super::subproblem::{Decomposition, Listener, NEVER, Subproblem};
use super::tuning::{LITERALS_PER_SECOND, MOST_LITERALS};
use crate::{Plan, Portfolio, Progress, Share, Worker, lock};

/// Makes the workers that search one part of a formula.
pub(crate) type Staffing = for<'a> fn(&Subproblem<'a>, &Plan) -> Result<Workers<'a>>;
pub(crate) type Workers<'a> = Vec<Box<dyn Worker + 'a>>;

pub(crate) struct Engine<'a> {
    shared: Arc<Shared<'a>>,
    round: Mutex<Option<Arc<Round<'a>>>>,
}

struct Shared<'a> {
    hard: Arc<Cnf>,
    breakers: Arc<Cnf>,
    /// All but its clauses, which are the two above.
    lowered: Lowered,
    plan: Plan,
    staffing: Staffing,
    end: f64,
    recipient: Box<dyn Recipient + 'a>,
    /// The best model found here.
    best: Mutex<Option<(Rank, Assignment)>>,
}

/// The work on one level.
#[derive(Clone)]
struct Stage<'a> {
    shared: Arc<Shared<'a>>,
    /// The values of the levels before it.
    fixed: Rank,
    /// How many of those are known to be optimal.
    proved: usize,
    /// From the formula that is searched to the model's, if they differ.
    way_back: Option<Arc<Renumbering>>,
}

struct Round<'a> {
    stage: Stage<'a>,
    decomposition: Arc<Decomposition<'a>>,
    portfolio: Portfolio<'a>,
    end: f64,
    /// The cost below which it starts again.
    hardens_below: u64,
    over: Interrupt,
}

impl<'a> Engine<'a> {
    pub fn new(
        mut lowered: Lowered,
        plan: &Plan,
        staffing: Staffing,
        recipient: impl Recipient + 'a,
        budget: &Budget,
    ) -> Result<Self> {
        let shared = Arc::new(Shared {
            hard: Arc::new(std::mem::take(&mut lowered.hard)),
            breakers: Arc::new(std::mem::take(&mut lowered.breakers)),
            lowered,
            plan: *plan,
            staffing,
            end: budget.end(),
            recipient: Box::new(recipient),
            best: Mutex::new(None),
        });
        let first = Stage { shared: shared.clone(), fixed: Rank::new(), proved: 0, way_back: None }
            .start(budget)?;
        Ok(Self { shared, round: Mutex::new(Some(first)) })
    }

    /// Searches until it is done or `budget` runs out. Returns the best model, and whether it is done.
    pub fn run(self, budget: &Budget) -> Result<(Option<(Rank, Assignment)>, bool)> {
        run_threads(self.shared.plan.threads, budget, |budget| self.advance(budget))?;
        Ok((lock(&self.shared.best).take(), lock(&self.round).is_none()))
    }

    /// Gives one worker a turn, and moves on when the level is done.
    pub fn advance(&self, budget: &Budget) -> Result<Progress> {
        let Some(round) = lock(&self.round).clone() else { return Ok(Progress::Finished) };
        let (bound, best) = round.decomposition.gap();
        let is_open = bound < best && (best == NEVER || budget.now() < round.end);
        let hardens = is_open && best < round.hardens_below;
        if is_open && !hardens {
            let progress = round.portfolio.step(&budget.until(&round.over))?;
            if progress != Progress::Finished {
                return Ok(progress);
            }
        }
        let mut current = lock(&self.round);
        if !round.over.is_triggered() {
            round.over.trigger();
            let next = if hardens { Some(round.stage.clone()) } else { round.successor()? };
            *current = next.map(|stage| stage.start(budget)).transpose()?;
        }
        Ok(if current.is_some() { Progress::Gained } else { Progress::Finished })
    }
}

impl<'a> Round<'a> {
    fn successor(&self) -> Result<Option<Stage<'a>>> {
        let (bound, best) = self.decomposition.gap();
        self.stage.bound(bound)?;
        if best == NEVER {
            return Ok(None);
        }
        let mut next = self.stage.clone();
        next.proved += usize::from(bound >= best && next.proved == next.fixed.len());
        next.fixed.push(self.stage.level().offset + i128::from(best));
        let levels = next.shared.lowered.levels.len();
        if next.fixed.len() == levels {
            if next.proved + 1 >= levels {
                return Ok(None);
            }
            next.fixed.truncate(next.proved);
        }
        Ok(Some(next))
    }
}

impl<'a> Stage<'a> {
    fn level(&self) -> &Level {
        &self.shared.lowered.levels[self.fixed.len()]
    }

    /// The hard clauses, with the levels before this one held at their values.
    fn formula(&self) -> Result<Formula> {
        let shared = &self.shared;
        let mut hard = shared.hard.clone();
        for (level, &value) in shared.lowered.levels.iter().zip(&self.fixed) {
            let known = (&*shared.lowered.groups, &shared.lowered.encodings);
            level.bound(value, known, Arc::<Cnf>::make_mut(&mut hard))?;
        }
        let hints = match &*lock(&shared.best) {
            Some((_, values)) => values.lits().collect(),
            None => shared.lowered.hints.clone(),
        };
        let mut formula =
            Formula::new(hard, shared.breakers.clone(), self.level().costs.clone(), hints);
        formula.groups.clone_from(&shared.lowered.groups);
        Ok(formula)
    }

    /// The formula without the costs that are too heavy for a better solution, made smaller.
    fn simplified(&self, formula: &Formula, budget: &Budget) -> Option<(Formula, Renumbering)> {
        let most = (LITERALS_PER_SECOND * budget.remaining()).min(MOST_LITERALS) as usize;
        if !self.shared.plan.presolve || formula.hard.literals() > most {
            return None;
        }
        let cutoff = self.cutoff();
        let heavy = formula.costs.iter().filter(|cost| cost.0 > cutoff);
        let facts: Vec<Lit> = heavy.map(|cost| !cost.1).collect();
        let Simplified { hard, costs, way_back } =
            simplify((&formula.hard, &facts), &formula.costs, &formula.breakers, budget);
        let rename = |lits: &[Lit]| lits.iter().filter_map(|&lit| way_back.forward(lit)).collect();
        let breakers = way_back.rename(formula.breakers.iter(), hard.variables());
        let mut small = Formula::new(hard.into(), breakers.into(), costs, rename(&formula.hints));
        let groups = formula.groups.iter().map(|group| rename(group));
        small.groups = groups.filter(|group: &Vec<Lit>| group.len() > 1).collect();
        Some((small, way_back))
    }

    fn start(mut self, budget: &Budget) -> Result<Arc<Round<'a>>> {
        let (mut formula, mut hardens_below) = (self.formula()?, 0);
        self.way_back = None;
        if let Some((small, way_back)) = self.simplified(&formula, budget) {
            let mut weights: Vec<u64> = small.costs.iter().map(|cost| cost.0).collect();
            weights.sort_unstable();
            let median = weights.get(weights.len() / 2).copied();
            hardens_below = median.filter(|&weight| weight <= self.cutoff()).unwrap_or(0);
            (formula, self.way_back) = (small, Some(Arc::new(way_back)));
        }
        let shared = &self.shared;
        let decomposition = Decomposition::new(formula, shared.plan.components, self.clone());
        self.bound(0)?;
        let mut portfolio = Portfolio::default();
        for subproblem in decomposition.subproblems() {
            for worker in (shared.staffing)(&subproblem, &shared.plan)? {
                portfolio.add(SubproblemWorker { subproblem: subproblem.clone(), worker });
            }
        }
        let is_last = self.fixed.len() + 1 == shared.lowered.levels.len();
        let end = if is_last || shared.end.is_infinite() {
            f64::INFINITY
        } else {
            budget.now().midpoint(shared.end)
        };
        let over = Interrupt::new();
        Ok(Arc::new(Round { stage: self, decomposition, portfolio, end, hardens_below, over }))
    }
}

impl Listener for Stage<'_> {
    fn model(&self, values: Assignment) -> Result<()> {
        let shared = &self.shared;
        let values = match &self.way_back {
            Some(way_back) => way_back.restore(&values),
            None => values,
        };
        let value = |level: &Level| level.offset + i128::from(values.weigh(&level.costs));
        let rank: Rank = shared.lowered.levels.iter().map(value).collect();
        let values = shared.lowered.views.read(values);
        shared.recipient.offer(&values)?;
        let mut best = lock(&shared.best);
        if best.as_ref().is_none_or(|best| rank < best.0) {
            *best = Some((rank, values.resized(shared.hard.variables())));
        }
        Ok(())
    }

    fn bound(&self, bound: u64) -> Result<()> {
        match bound {
            NEVER if self.fixed.is_empty() => self.shared.recipient.refute(),
            NEVER => Ok(()),
            _ if self.proved < self.fixed.len() => Ok(()),
            _ => {
                let mut rank = self.fixed.clone();
                rank.push(self.level().offset + i128::from(bound));
                self.shared.recipient.prove(rank)
            }
        }
    }

    fn cutoff(&self) -> u64 {
        let own = lock(&self.shared.best).as_ref().map(|best| best.0.clone());
        let ranks = own.into_iter().chain(self.shared.recipient.rank());
        let value = ranks
            .filter(|rank| rank.starts_with(&self.fixed))
            .map(|rank| rank[self.fixed.len()])
            .min();
        value.map_or(NEVER, |value| (value - self.level().offset).clamp(0, NEVER.into()) as u64)
    }
}

/// A worker that stops when its part is solved.
struct SubproblemWorker<'a> {
    subproblem: Subproblem<'a>,
    worker: Box<dyn Worker + 'a>,
}

impl Worker for SubproblemWorker<'_> {
    fn name(&self) -> Option<&'static str> {
        self.worker.name()
    }

    fn step(&mut self, turn: &Budget) -> Result<Progress> {
        if self.subproblem.solved().is_triggered() {
            return Ok(Progress::Finished);
        }
        self.worker.step(&turn.until(self.subproblem.solved()))
    }

    fn share(&self, budget: &Budget) -> Option<Share> {
        self.worker.share(budget)
    }
}
