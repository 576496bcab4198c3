//! The walk as a landscape: its temperatures, its penalties, and which lessons it tries to move.

use fastrand::Rng;
use slotsat_engines::{Cooling, Landscape, exponential};
use slotsat_model::budget::Budget;

use super::super::score;
use super::super::solution::Solution;
use super::super::tuning::{self, Regime, odds, work};
use super::layout::Layout;
use super::mix::Mix;
use super::moves::{KINDS, lesson_of, plan};
use super::walk::Walk;
use super::week::Week;

/// Level 0 is the infeasibility, and level 1 the objective.
pub(super) struct Descent<'a, const N: usize> {
    layout: &'a Layout<'a, N>,
    walk: Option<Walk<'a, N>>,
    mix: Mix,
    /// The least and the greatest weight of a wish, if the school has any.
    weights: Option<(u64, u64)>,
    /// The least infeasibility so far, or `None` on level 0.
    tolerated: Option<i64>,
    /// The least cost since the last load.
    lowest: i64,
    /// What the cost is below the objective, so that less infeasibility always shows as a new low.
    rebate: i64,
    /// The subjects with faults, and those with other costs, when the sweep began.
    faulty: Vec<usize>,
    costly: Vec<usize>,
}

impl<'a, const N: usize> Descent<'a, N> {
    pub fn new(layout: &'a Layout<'a, N>) -> Self {
        let wishes = layout.instance.constraints.iter().filter(|it| !it.required && it.weight > 0);
        let weights = wishes.map(|it| it.weight);
        Self {
            layout,
            weights: weights.clone().min().zip(weights.max()),
            walk: None,
            mix: Mix::new(),
            tolerated: None,
            lowest: i64::MAX,
            rebate: 0,
            faulty: Vec::new(),
            costly: Vec::new(),
        }
    }

    /// The present regime, and the least penalty in it.
    fn regime(&self, Cooling { temperature, progress }: Cooling) -> (Regime, f64) {
        let regime = match self.tolerated {
            None => return (tuning::SEEKING, 1.0),
            Some(_) if self.weights.is_none() => return (tuning::PLAIN, 1.0),
            Some(_) if self.is_feasible() => tuning::RESTING,
            Some(_) => tuning::MENDING,
        };
        // Falling penalties stir the walk as heat does, so they fade out with the descent.
        (Regime { decay: regime.decay * (1.0 - progress), ..regime }, tuning::FLOOR * temperature)
    }

    /// Faults grow dearer while there are too many, and the others cheaper.
    fn reweigh(&mut self, regime: Regime, floor: f64, temperature: f64) {
        let Regime { growth, decay, ceiling, .. } = regime;
        let Some(walk) = &mut self.walk else { return };
        walk.pull = tuning::PULL * temperature;
        self.faulty.clear();
        self.costly.clear();
        for (subject, (cost, penalties)) in walk.costs.iter().zip(&mut walk.penalties).enumerate() {
            for (penalty, faults) in penalties.iter_mut().zip(cost.faults) {
                let factor = if faults > 0 { 1.0 + growth } else { 1.0 - decay };
                *penalty = (*penalty * factor).clamp(floor, ceiling * floor);
            }
            self.faulty.extend((cost.faults != [0, 0]).then_some(subject));
            self.costly.extend((cost.objective > 0 && walk.rate > 0.0).then_some(subject));
        }
    }

    /// Tries one move. Returns its steps, and whether it has changed the cost.
    #[inline]
    fn attempt(&mut self, temperature: f64, focus: u8, rng: &mut Rng) -> (usize, bool) {
        let Some(walk) = &mut self.walk else { return (1, false) };
        let dice = rng.u64(..);
        let subject = match (dice >> 16) as u8 {
            it if it < focus => rng.choice(&self.faulty),
            it if it < focus + odds::COSTLY => rng.choice(&self.costly),
            _ => None,
        };
        let lesson = subject.and_then(|&subject| lesson_of(&walk.week, subject, rng));
        let lesson = lesson.unwrap_or_else(|| rng.usize(..self.layout.lessons.len()));
        let (kind, before) = (self.mix.draw((dice >> 48) as u16), walk.total);
        let allowance = temperature * exponential(dice as usize);
        if plan(walk, (KINDS[kind], lesson), allowance, rng).is_some() {
            walk.attempt(allowance, usize::from((dice >> 24) as u16));
        }
        let steps = 2 + walk.chain.lessons.len() + std::mem::take(&mut walk.effort);
        let has_changed = walk.total.faults != before.faults
            || (walk.rate > 0.0 && walk.total.objective != before.objective);
        self.mix.note(kind, steps, has_changed);
        (steps, has_changed)
    }

    /// Tolerates no more infeasibility than there is now. Returns whether that is less than before.
    fn tighten(&mut self) -> bool {
        let Some(total) = self.walk.as_ref().map(|walk| walk.total) else { return false };
        let is_less = self.tolerated.is_some_and(|most| total.infeasibility < most);
        if is_less {
            self.tolerated = Some(total.infeasibility);
            self.rebate = self.rebate.max((total.objective + 1).saturating_sub(self.lowest));
        }
        is_less
    }
}

impl<const N: usize> Landscape for Descent<'_, N> {
    type Solution = Solution;

    fn load(&mut self, solution: &Solution, level: usize) -> (f64, f64) {
        let instance = self.layout.instance;
        let mut walk =
            Walk::new(Week::new(self.layout, solution, &mut Rng::with_seed(0)), level as f64);
        if let Some(last) = self.walk.take().filter(|last| (last.rate > 0.0) == (level > 0)) {
            walk.penalties = last.penalties;
        }
        let given =
            || score::score(instance, solution).objectives[0].try_into().unwrap_or(i64::MAX);
        self.tolerated = (level > 0).then(given);
        (self.walk, self.lowest, self.rebate) = (Some(walk), i64::MAX, 0);
        match self.weights {
            _ if level == 0 => tuning::SEEKING_TEMPERATURES,
            Some((least, most)) => (tuning::HOT * most as f64, tuning::COLD * least as f64),
            None => tuning::PLAIN_TEMPERATURES,
        }
    }

    fn sweep(&mut self, cooling: Cooling, rng: &mut Rng, budget: &Budget) {
        let (Cooling { temperature, progress }, (regime, floor)) = (cooling, self.regime(cooling));
        self.reweigh(regime, floor, temperature);
        self.mix.update();
        let (mut moves, mut effort, mut is_over) = (0, 0, false);
        while moves < tuning::MOVES_PER_SWEEP && !is_over {
            let (steps, has_changed) = self.attempt(temperature, regime.focus, rng);
            (moves, effort) = (moves + 1, effort + steps);
            // The annealer looks only between sweeps, so one ends at a timetable that is worth keeping.
            is_over = has_changed && self.tighten();
            if has_changed && self.is_feasible() && self.cost() < self.lowest {
                self.lowest = self.cost();
                is_over |= progress > 0.5 || self.lowest == 0;
            }
        }
        budget.spend_moves(moves, work::STEP * (effort / moves) as u64);
    }

    fn cost(&self) -> i64 {
        self.walk.as_ref().map_or(i64::MAX, |walk| match self.tolerated {
            None => walk.total.infeasibility,
            Some(_) => walk.total.objective - self.rebate,
        })
    }

    fn is_feasible(&self) -> bool {
        let within = |most| self.walk.as_ref().is_some_and(|it| it.total.infeasibility <= most);
        self.tolerated.is_none_or(within)
    }

    fn solution(&self) -> Solution {
        self.walk.as_ref().map(|walk| walk.week.solution()).unwrap_or_default()
    }
}
