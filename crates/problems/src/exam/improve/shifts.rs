//! Annealing through timetables with clashes, for exams that need no rooms.
//!
//! A large exam has a rival in nearly every period, so moves that avoid all clashes seldom shift one.
//! Here a clash only costs a penalty, which is light while the search is hot.
//!
//! An exam that meets one rival in its new period may kick it to another (Bellio, Ceschia, Di Gaspero
//! and Schaerf, "Two-stage Multi-neighborhood Simulated Annealing for Uncapacitated Examination
//! Timetabling"). Exams that share many students also trade periods.

use fastrand::Rng;
use slotsat_engines::{Cooling, Landscape, exponential};
use slotsat_model::Ranking;
use slotsat_model::budget::Budget;

use super::super::instance::Term;
use super::super::solution::Place;
use super::super::task::Task;
use super::kempe::temperatures;
use super::penalties::Penalties;
use super::prices::{Prices, Rival, add_row};
use crate::exam::tuning;
use crate::exam::tuning::work;

pub(in super::super) struct Shifts<'a> {
    task: &'a Task,
    prices: Prices,
    penalties: Penalties,
    range: (f64, f64),
    /// Exams to move and pairs to trade, each as often as it should be drawn. A pair is an exam and a
    /// position among its rivals.
    exams: Vec<u32>,
    pairs: Vec<(u32, u32)>,
    /// The temperature that `exams` was drawn up for.
    favoured_at: f64,
    row: Vec<f32>,
}

/// Repeats items in proportion to their weights, so that there are about `total`.
fn repeated<T: Copy>(items: impl Iterator<Item = (T, f64)> + Clone, total: usize) -> Vec<T> {
    let (each, mut due) = (total as f64 / items.clone().map(|item| item.1).sum::<f64>(), 0.0_f64);
    let copies = |(item, weight): (T, f64)| {
        due = due.fract() + weight * each;
        std::iter::repeat_n(item, due as usize)
    };
    items.flat_map(copies).collect()
}

impl<'a> Shifts<'a> {
    /// `None` unless clashes and closed periods are the only hard rules, and the cost is one sum.
    pub fn new(task: &'a Task, ranking: &Ranking) -> Option<Self> {
        let is_plain = task.venues.is_none()
            && task.exams.iter().all(|item| item.relations.is_empty() && item.open.contains(&true))
            && task.criterion(Term::Periods).is_none()
            && ranking.levels.len() == 1;
        (is_plain && Prices::fit(task)).then_some(())?;
        let pairs = (0..).zip(&task.exams).flat_map(|(exam, item)| {
            let others = (0..).zip(&item.neighbours);
            others.map(move |(at, other)| ((exam, at), f64::from(other.1).powi(2)))
        });

        let (hot, cold) = temperatures(task, &ranking.levels[0]);
        Some(Self {
            task,
            row: Vec::new(),
            prices: Prices::default(),
            penalties: Penalties::new(),
            range: (tuning::HOTTER * hot, cold),
            exams: Vec::new(),
            pairs: repeated(pairs, tuning::ENTRIES * task.exams.len()),
            favoured_at: 0.0,
        })
    }

    /// Moves an exam to a period, alone or by kicking its one rival there, if the price rises by no
    /// more than `allowance`.
    #[inline]
    fn shift(&mut self, exam: usize, to: usize, rate: f32, (allowance, most_gain): (f32, f32)) {
        let (from, prices) = (self.prices.periods[exam], &mut self.prices);
        let rise = prices.price(exam, to, rate) - prices.price(exam, from, rate);
        if from == to {
            return;
        } else if rise <= allowance {
            return prices.shift(exam, to);
        }
        let Some(rival) = prices.only_rival(exam, to) else { return };
        let (other, penalty) = (rival.exam as usize, rate * rival.penalty);
        let (left, joined) = (prices.pair(from), prices.pair(to));
        // The rival was about as cheap where it was as it can be anywhere, unless it takes the place
        // that the exam leaves.
        if rise - rival.students * joined[to] - penalty > allowance + most_gain {
            return self.trade(exam, rival, rate, allowance);
        }
        let row = &mut self.row;
        prices.fill(row, other, rate);
        add_row(row, left, -rival.students);
        add_row(row, joined, rival.students);
        row[from] -= penalty;
        let limit = std::mem::replace(&mut row[to], f32::INFINITY) + penalty + allowance - rise;
        let least =
            row.iter().fold(f32::INFINITY, |least, &it| if it < least { it } else { least });
        if let Some(period) =
            (least <= limit).then(|| row.iter().position(|&it| it <= least)).flatten()
        {
            prices.shift(exam, to);
            prices.shift(other, period);
        }
    }

    /// Lets an exam and a rival trade periods, if the price rises by no more than `allowance`.
    #[inline]
    fn trade(&mut self, exam: usize, rival: Rival, rate: f32, allowance: f32) {
        let (prices, other) = (&mut self.prices, rival.exam as usize);
        let (from, to) = (prices.periods[exam], prices.periods[other]);
        // Each price has the two clash, though they stay as far apart as they were.
        let clash =
            rival.students * (prices.pair(to)[to] - prices.pair(to)[from]) + rate * rival.penalty;
        let there = prices.price(exam, to, rate) - prices.price(exam, from, rate);
        let back = prices.price(other, from, rate) - prices.price(other, to, rate);
        if from != to && there + back - 2.0 * clash <= allowance {
            prices.shift(exam, to);
            prices.shift(other, from);
        }
    }

    /// Favours the exams that are about to freeze. Lighter ones go anywhere, and heavier ones nowhere.
    fn favour(&mut self, temperature: f64) {
        let chance = |(exam, rivals): (u32, &Vec<Rival>)| {
            let shared: f32 = rivals.iter().map(|rival| rival.students).sum();
            let load = f64::from(1.0 + shared) / (tuning::FREEZING * temperature);
            (exam, load.powf(if load < 1.0 { tuning::LIGHT_POWER } else { tuning::HEAVY_POWER }))
        };
        let chances: Vec<_> = (0..).zip(&self.prices.rivals).map(chance).collect();
        self.exams = repeated(chances.iter().copied(), tuning::ENTRIES * chances.len());
        self.exams.extend(0..chances.len() as u32);
        self.favoured_at = temperature;
    }

    /// Moves one of each two exams that clash, where that costs nothing. Returns the pairs that clash
    /// after that.
    fn separate(&mut self, rate: f32, most_gain: f32, rng: &mut Rng) -> Vec<(usize, usize)> {
        let (pairs, mut has_moved) = (self.prices.clashing(), false);
        for &(exam, at) in &pairs {
            let exam = if rng.bool() { exam } else { self.prices.rivals[exam][at].exam as usize };
            let (period, first) = (self.prices.periods[exam], rng.usize(..self.task.periods));
            for to in (first..self.task.periods).chain(0..first) {
                self.shift(exam, to, rate, (0.0, most_gain));
                if self.prices.periods[exam] != period {
                    has_moved = true;
                    break;
                }
            }
        }
        if has_moved { self.prices.clashing() } else { pairs }
    }
}

impl Landscape for Shifts<'_> {
    type Solution = Vec<Place>;

    fn load(&mut self, places: &Vec<Place>, _: usize) -> (f64, f64) {
        self.prices = Prices::new(self.task, places.iter().map(|place| place.period).collect());
        self.row.resize(self.prices.width, 0.0);
        self.penalties.restart();
        self.range
    }

    fn sweep(&mut self, cooling: Cooling, rng: &mut Rng, budget: &Budget) {
        if (cooling.temperature / self.favoured_at).ln().abs() > tuning::REDRAW {
            self.favour(cooling.temperature);
        }
        let (rate, heat) = (self.penalties.rate(cooling, self.range.1), cooling.temperature as f32);
        let (moves, most_gain) = (tuning::SHIFTS * self.task.exams.len(), tuning::MOST_GAIN * heat);
        for _ in 0..moves {
            // One random number gives the exam, the period and the allowance.
            let bits = rng.u64(..);
            let exam = self.exams[(((bits >> 32) * self.exams.len() as u64) >> 32) as usize];
            let period = ((bits >> 12 & 0xF_FFFF) as usize * self.task.periods) >> 20;
            let allowance = heat * exponential(bits as usize) as f32;
            self.shift(exam as usize, period, rate, (allowance, most_gain));
        }
        for _ in 0..moves / tuning::TRADE_ODDS {
            let Some(&(exam, at)) = rng.choice(&self.pairs) else { break };
            let rival = self.prices.rivals[exam as usize][at as usize];
            self.trade(exam as usize, rival, rate, heat * exponential(rng.usize(..)) as f32);
        }
        let clashing = self.separate(rate, most_gain, rng);
        self.penalties.revise(&mut self.prices, clashing, cooling.progress);
        budget.spend_moves(moves + 1, work::EXAM_SHIFT);
        budget.spend(std::mem::take(&mut self.prices.updates), work::EXAM_UPDATE);
    }

    fn cost(&self) -> i64 {
        self.prices.cost
    }

    fn is_feasible(&self) -> bool {
        self.prices.clashes == 0
    }

    fn solution(&self) -> Vec<Place> {
        self.prices.periods.iter().map(|&period| Place { period, room: 0 }).collect()
    }
}
