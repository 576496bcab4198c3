//! The annealing of a season, in stages. Which of them gains most depends on the instance.
//!
//! The stages set their own temperatures, and follow the descent's progress. Temperatures and
//! weights are in multiples of a typical penalty.

use fastrand::Rng;

use super::factors;
use super::instance::{Instance, Kind, Rule};
use super::solution::Game;
use super::walk::{UNIT, Walk};
use crate::budget::Budget;
use crate::model::Ranking;
use crate::search::{Cooling, Landscape};
use crate::tuning::seasons::{
    CYCLE_END, CYCLE_HIGHEST, CYCLE_START, CYCLE_WEIGHT, CYCLE_WEIGHTS, DECAY, FALL, HOPE,
    REPAIR_START, RISE, TRADES,
};

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// Draws seasons by the circle method, which have the fewest breaks, and keeps the best.
    Draw,
    /// Swaps whole teams and rounds in that season, so that each team gets venues that suit it.
    Sort,
    /// Raises the temperature until no game is missing and no hard rule is broken. It starts low, so
    /// that most of the season survives, and starts again each time that the season has frozen.
    Repair,
    /// Anneals once from hot to cold, with the standard moves alone.
    Descend,
    /// Goes back to the best season and lets games go missing at a low temperature. It then raises
    /// the temperature until the season is feasible again, lowers it, and repeats.
    Cycles,
    /// Anneals the best season from a low temperature, with heavy weights on the hard constraints.
    Polish,
}

/// Each stage, with the part of the time at which it ends.
const STAGES: [(Stage, f64); 6] = [
    (Stage::Draw, 0.015),
    (Stage::Sort, 0.065),
    (Stage::Repair, 0.35),
    (Stage::Descend, 0.49),
    (Stage::Cycles, 0.97),
    (Stage::Polish, 1.0),
];

pub(super) struct Seasons<'a> {
    instance: &'a Instance,
    ranking: &'a Ranking,
    /// A cost of 1 in the search.
    unit: i64,
    scales: Vec<i64>,
    /// The least and the greatest penalty, and a typical one of those that the best season pays.
    least: i64,
    most: i64,
    typical: i64,
    walk: Option<Walk>,
    /// The stage and the clock at the last sweep.
    last: Option<(Stage, f64)>,
    /// The weighted cost of the best circle season drawn.
    circle: i64,
    /// The season that each repair starts from.
    sorted: Vec<Game>,
    /// The temperature in the stages that heat and cool.
    temperature: f64,
    /// What the weights of hard constraints and gaps are in proportion to.
    weight: f64,
}

/// [`UNIT`], or less if the dearest season would then come near to overflowing.
fn unit_for(instance: &Instance, scales: &[i64]) -> i64 {
    let cost = |rule: &Rule, deviation: usize| {
        rule.penalty.unwrap_or(0) as f64 * scales[rule.kind as usize] as f64 * deviation as f64
    };
    let counted = instance.counters().iter().filter_map(|counter| {
        Some(cost(&instance.rules[counter.rule?], counter.min + counter.facts.len()))
    });
    let on_pairs = instance.rules.iter().filter(|rule| matches!(rule.kind, Kind::Fa2 | Kind::Se1));
    let paired =
        on_pairs.map(|rule| cost(rule, rule.teams.len().pow(2) * (rule.min + instance.slots())));
    let dearest: f64 = counted.chain(paired).sum();
    (((i64::MAX / 4) as f64 / (1.0 + dearest)) as i64).clamp(1, UNIT)
}

impl<'a> Seasons<'a> {
    pub fn new(instance: &'a Instance, ranking: &'a Ranking) -> Self {
        Self {
            instance,
            ranking,
            unit: UNIT,
            scales: Vec::new(),
            least: UNIT,
            most: UNIT,
            typical: UNIT,
            walk: None,
            last: None,
            circle: i64::MAX,
            sorted: Vec::new(),
            temperature: 0.0,
            weight: 1.0,
        }
    }

    /// Hard constraints start at a `weight` of so many typical penalties.
    fn walk_from(&mut self, games: &[Game], weight: f64) -> Walk {
        let (typical, weight) = (self.typical as f64, weight * self.typical as f64);
        let mut walk = Walk::new(self.instance, games, &self.scales, weight as i64);
        walk.tally.hope = (HOPE * typical) as i64;
        self.weight = weight / CYCLE_WEIGHTS[0].floor;
        walk
    }

    /// Goes back to the best season, and forgets the weights that have grown.
    fn restart(&mut self) {
        self.walk = self.best().cloned().map(|best| self.walk_from(&best.1, 4.0));
        let typical = self.walk.as_ref().and_then(|walk| walk.tally.typical_weight(self.most));
        self.typical = typical.unwrap_or(self.most);
    }

    /// Goes on with another walk, and keeps the best season of the two.
    fn switch_to(&mut self, mut walk: Walk) {
        let before = self.walk.take().and_then(|walk| walk.best);
        walk.best = walk.best.into_iter().chain(before).min_by_key(|best| best.0);
        self.walk = Some(walk);
    }

    fn best(&self) -> Option<&(i64, Vec<Game>)> {
        self.walk.as_ref()?.best.as_ref()
    }

    /// Draws a season by the circle method, tries some swaps of teams in it, and goes on from there if
    /// it is then the best one drawn.
    fn draw(&mut self, rng: &mut Rng, budget: &Budget) {
        let games = factors::turned_circle(self.instance.teams.len(), self.instance.phased, rng);
        let mut walk = self.walk_from(&games, 2.0);
        walk.sort(self.typical as f64 / 2.0, rng, budget);
        let cost = walk.tally.cost + 2 * self.typical * walk.tally.violations;
        if cost < self.circle {
            self.circle = cost;
            self.switch_to(walk);
        }
    }

    /// Tries a batch of moves. It then lowers the temperature if they passed through a feasible
    /// season, and raises it if not.
    fn heat_or_cool(&mut self, elapsed: f64, rng: &mut Rng, budget: &Budget) {
        let Some(walk) = &mut self.walk else { return };
        let typical = self.typical as f64;
        // Weights keep in step with the temperature, so heat weakens only the soft constraints.
        let weight = (CYCLE_WEIGHT.0 * self.temperature + CYCLE_WEIGHT.1) * typical;
        if (weight / self.weight).ln().abs() > 0.03 {
            let factor = weight / std::mem::replace(&mut self.weight, weight);
            walk.tally.scale(factor);
            walk.gaps.scale(factor);
        }
        walk.reweigh(weight, CYCLE_WEIGHTS);
        let met = walk.round(self.temperature * typical, (TRADES, weight as i64), rng, budget);
        let rate = if met { -FALL } else { RISE };
        self.temperature = (self.temperature * (rate * elapsed).exp()).min(CYCLE_HIGHEST);
    }

    /// Tries a batch of standard moves, at a temperature `part` of the way from `hot` to cold. Hard
    /// constraints weigh at least `floor` typical penalties.
    fn descend(&mut self, (hot, part): (f64, f64), floor: i64, rng: &mut Rng, budget: &Budget) {
        let Some(walk) = &mut self.walk else { return };
        let (hot, cold) =
            (hot * self.typical as f64, 0.15 * self.least.max(self.typical / 8) as f64);
        let temperature = hot * (cold / hot).powf(part);
        walk.round(temperature, (0, 0), rng, budget);
        walk.tally.reweigh(floor * self.typical, floor * self.typical / 4, DECAY);
    }
}

impl Landscape for Seasons<'_> {
    type Solution = Vec<Game>;

    fn load(&mut self, games: &Vec<Game>, level: usize) -> (f64, f64) {
        let scales = self.ranking.scales(level);
        let unit = unit_for(self.instance, &scales);
        (self.unit, self.scales) = (unit, scales.into_iter().map(|scale| scale * unit).collect());
        let rules = self
            .instance
            .rules
            .iter()
            .filter(|rule| self.ranking.levels[level].contains(&(rule.kind as usize)));
        let penalties = rules
            .filter_map(|rule| rule.penalty)
            .filter(|&penalty| penalty > 0)
            .map(|penalty| penalty as i64 * unit);
        self.least = penalties.clone().min().unwrap_or(unit);
        self.most = penalties.max().unwrap_or(unit);
        self.typical = self.most;
        (self.last, self.circle) = (None, i64::MAX);
        self.walk = Some(self.walk_from(games, 4.0));
        (1.0, 1.0)
    }

    fn sweep(&mut self, Cooling { progress: now, .. }: Cooling, rng: &mut Rng, budget: &Budget) {
        let at = STAGES.partition_point(|stage| stage.1 < now);
        let ((stage, end), start) = (STAGES[at], at.checked_sub(1).map_or(0.0, |at| STAGES[at].1));
        let part = (now - start) / (end - start);
        // When the stage last had a sweep.
        let before =
            self.last.replace((stage, now)).filter(|last| last.0 == stage).map(|last| last.1);
        let elapsed = now - before.unwrap_or(now);
        match (stage, before) {
            (Stage::Repair, None) => {
                let whole = self.walk.as_ref().filter(|walk| walk.gaps.is_empty());
                self.sorted = whole.map_or_else(|| self.solution(), |walk| walk.tally.games());
                self.temperature = REPAIR_START;
            }
            (Stage::Repair, _) if self.temperature < CYCLE_END => {
                let walk = self.walk_from(&self.sorted.clone(), 2.0);
                self.switch_to(walk);
                self.temperature = REPAIR_START;
            }
            (Stage::Descend | Stage::Polish, None) => self.restart(),
            (Stage::Cycles, _) if before.is_none() || self.temperature < CYCLE_END => {
                self.temperature = CYCLE_START.0 + CYCLE_START.1 * rng.f64();
                self.restart();
            }
            _ => {}
        }
        match stage {
            Stage::Draw => self.draw(rng, budget),
            Stage::Sort => {
                if let Some(walk) = self.walk.as_mut().filter(|walk| walk.gaps.is_empty()) {
                    walk.sort(2.0 * 0.1_f64.powf(part) * self.typical as f64, rng, budget);
                }
            }
            Stage::Repair | Stage::Cycles => self.heat_or_cool(elapsed, rng, budget),
            Stage::Descend => self.descend((1.6, part), 2, rng, budget),
            Stage::Polish => self.descend((0.3, part), 8, rng, budget),
        }
    }

    fn cost(&self) -> i64 {
        self.best().map_or(i64::MAX, |best| best.0 / self.unit)
    }

    fn solution(&self) -> Vec<Game> {
        self.best().map(|best| best.1.clone()).unwrap_or_default()
    }
}
