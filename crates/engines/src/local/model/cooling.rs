//! The annealer's schedule, with temperatures taken from the model.
//!
//! First come moves towards any solution. Then come descents of growing length, the last of which
//! fills the [stretch](crate::stretch) of the run. Each starts at a temperature set by the prices
//! that the best solution pays, since those are what is left to trade, and ends at one set by the
//! smallest gains seen.
//!
//! The long descent of a later stretch takes up the best solution part of the way down, or starts
//! afresh if that has not paid.

use fastrand::Rng;

use super::anneal::{Annealer, Climate};
use super::flat::{Atom, NONE, Test, sum_at};
use super::network::{Network, Soft};
use super::tuning;
use crate::horizon;

#[derive(Clone, Copy, Debug)]
enum Length {
    Work(u64),
    Seconds(f64),
}

#[derive(Clone, Copy, Debug)]
struct Descent {
    /// The clock and the work at its start.
    started: (f64, u64),
    length: Length,
    price: f64,
    hot: f64,
    cold: f64,
}

pub(super) struct Descents<'a> {
    annealer: Annealer<'a>,
    descent: Option<Descent>,
    /// The highest price in the model.
    dearest: f64,
    /// From 0 at the start of the descent to 1 at its end.
    progress: f64,
    /// The work at the last round before `progress` was 1, from which overtime is counted.
    ended: u64,
    /// Whether descents start from the best solution, too cold to undo it.
    polishes: bool,
    /// Before the first solution: the number of the current phase, and the work at which it ends.
    phase: (u32, u64),
    /// What the last two descents reached by themselves, the later one first.
    results: [Option<i64>; 2],
    has_arrived: bool,
    /// Whether the present descent is among those. It ends for them when it takes up another search's solution.
    is_concluded: bool,
    /// When the present stretch ends.
    horizon: f64,
    /// The best cost before the first descent.
    first_cost: i64,
    /// Of the last long descent: the best cost before it, and whether it took up the best solution.
    long: Option<(i64, bool)>,
}

impl<'a> Descents<'a> {
    pub fn new(network: &'a Network, start: &[u32], rng: Rng) -> Self {
        let dearest = network.dearest() as f64;
        let mut annealer = Annealer::new(network, rng);
        annealer.mover.state.load(start);
        annealer.level_weights(tuning::SEEKING_WEIGHT * dearest);
        annealer.record();
        Self {
            descent: None,
            dearest,
            progress: 0.0,
            ended: 0,
            polishes: false,
            phase: (0, 0),
            results: [None; 2],
            has_arrived: annealer.best.is_some(),
            is_concluded: false,
            horizon: 0.0,
            first_cost: i64::MAX,
            long: None,
            annealer,
        }
    }

    pub fn work(&self) -> u64 {
        self.annealer.mover.state.work
    }

    /// The moves tried since the last call. A whole chain counts as one.
    pub fn take_moves(&mut self) -> usize {
        std::mem::take(&mut self.annealer.moves)
    }

    /// The best solution so far, with its cost.
    pub fn best(&self) -> Option<&(i64, Vec<u32>)> {
        self.annealer.best.as_ref()
    }

    /// While there is no solution: the assignment that has come closest to one, if it is new.
    pub fn take_near_miss(&mut self) -> Option<Vec<u32>> {
        self.annealer.closest.1.take().filter(|_| self.annealer.best.is_none())
    }

    /// Takes up a solution from elsewhere if it is better than the best here, and returns its cost.
    /// The search goes on from it unless a descent is still too warm to keep anything.
    pub fn adopt(&mut self, values: &[u32]) -> Option<i64> {
        let known = self.best().map_or(i64::MAX, |best| best.0);
        let state = &mut self.annealer.mover.state;
        let own = state.values.clone();
        state.load(values);
        let cost = (state.excess == 0 && state.cost < known).then_some(state.cost);
        self.annealer.record();
        if cost.is_none() || self.descent.is_some() && self.progress < tuning::FOLLOW_FROM {
            self.annealer.mover.state.load(&own);
        } else if self.descent.is_some() {
            self.conclude();
        }
        cost
    }

    /// Notes the result of the present descent, unless that has been done.
    fn conclude(&mut self) {
        if !std::mem::replace(&mut self.is_concluded, true) {
            self.results = [self.annealer.reached, self.results[0]];
            self.has_arrived |= self.results[0].is_some();
        }
    }

    /// Whether it has ever reached a solution by itself.
    pub fn is_able(&self) -> bool {
        self.has_arrived
    }

    /// Whether one more gain like that from the last but one descent to the last would beat the best
    /// solution.
    pub fn is_promising(&self) -> bool {
        let [Some(last), earlier] = self.results else { return false };
        let gain = earlier.map_or(0, |earlier| earlier - last);
        gain > 0 && self.best().is_some_and(|best| last - best.0 < gain)
    }

    /// Turns to improving the best solution, which came from a better method than descents.
    pub fn polish(&mut self) {
        (self.polishes, self.progress) = (true, 1.0);
    }

    /// Runs one round of moves. The clock shows `now`, and the search stops at `end`.
    pub fn advance(&mut self, now: f64, end: f64) {
        if self.best().is_none() {
            self.seek();
            self.has_arrived = self.best().is_some();
            return;
        }
        let descent = match self.descent.filter(|it| {
            self.progress < 1.0
                || self.annealer.mover.state.excess > 0
                    && self.work() < self.ended + (self.ended - it.started.1) / tuning::OVERTIME
        }) {
            Some(descent) => descent,
            None => self.next_descent(now, end),
        };
        let (by_work, seconds) = match descent.length {
            Length::Work(work) => (
                (self.work() - descent.started.1) as f64 / work as f64,
                tuning::MAIN_PART * (end - descent.started.0),
            ),
            Length::Seconds(seconds) => (0.0, seconds),
        };
        if self.progress < 1.0 || self.descent.is_none_or(|it| it.started.1 != descent.started.1) {
            self.ended = self.work();
        }
        self.descent = Some(descent);
        self.progress = by_work.max((now - descent.started.0) / seconds.max(1e-9)).min(1.0);
        self.annealer.round(Climate {
            temperature: descent.hot * (descent.cold / descent.hot).powf(self.progress),
            floor: tuning::FLOOR * descent.price,
            pressure: if self.progress < tuning::ENDING_FROM {
                tuning::COOLING
            } else {
                tuning::ENDING
            },
        });
    }

    /// Runs one round of moves towards any solution. Urgent and patient phases take turns, and grow.
    fn seek(&mut self) {
        let (floor, (count, end)) = (tuning::SEEKING_WEIGHT * self.dearest, self.phase);
        if self.work() >= end {
            let length =
                (tuning::PHASES[count as usize % 2].work * self.size()) << (count / 2).min(20);
            self.phase = (count + 1, self.work() + length);
            self.annealer.level_weights(floor);
        }
        let pressure = tuning::PHASES[(self.phase.0 as usize - 1) % 2].pressure;
        self.annealer.round(Climate { temperature: tuning::SEEKING_HEAT * floor, floor, pressure });
    }

    /// What the lengths of phases and descents are in proportion to.
    fn size(&self) -> u64 {
        self.annealer.mover.state.network.inputs.len() as u64 + 100
    }

    /// Tells whether the long descent takes up the best solution. The first does if that is still the
    /// solution that the search began with, as when it carries on from an earlier run.
    fn begin_long(&mut self) -> bool {
        let cost = self.best().map_or(i64::MAX, |best| best.0);
        let resumes = self
            .long
            .map_or(cost >= self.first_cost, |(before, resumed)| cost < before || !resumed);
        self.long = Some((cost, resumes));
        resumes
    }

    fn next_descent(&mut self, now: f64, end: f64) -> Descent {
        if self.descent.is_some() {
            self.conclude();
        }
        (self.is_concluded, self.annealer.reached) = (false, None);
        let network = self.annealer.mover.state.network;
        let best = self.best().map(|best| best.1.clone()).unwrap_or_default();
        let gains = std::mem::replace(&mut self.annealer.gains, [0; 64]);
        let price = paid_price(network, &best).max(quantile(&gains, tuning::TYPICAL_GAIN));
        let cold = tuning::COLD * quantile(&gains, tuning::SMALL_GAIN);
        let is_new_stretch = now >= self.horizon;
        if is_new_stretch {
            self.horizon = horizon(now, end);
        }
        let (left, hot) = (self.horizon - now, (tuning::HOT * price).max(2.0 * cold));
        let mut descent = Descent {
            started: (now, self.work()),
            length: Length::Seconds(left),
            price,
            hot,
            cold,
        };
        descent.length = match self.descent {
            _ if self.polishes => {
                self.annealer.mover.state.load(&best);
                descent.hot = tuning::POLISH_HEAT * cold;
                Length::Work(tuning::POLISH_WORK * self.size())
            }
            None => {
                self.first_cost = self.best().map_or(i64::MAX, |best| best.0);
                Length::Work(tuning::FIRST_DESCENT * self.size())
            }
            Some(Descent { length: Length::Seconds(_), .. }) if !is_new_stretch => {
                // The little time that is left goes to the best solution.
                self.annealer.mover.state.load(&best);
                return Descent { hot: tuning::POLISH_HEAT * cold, ..descent };
            }
            Some(last)
                if self.long.is_some() || (now - last.started.0) * tuning::LAST_DESCENT > left =>
            {
                if self.begin_long() {
                    self.annealer.mover.state.load(&best);
                    descent.hot *= (cold / hot).powf(tuning::RESUMED_SKIP);
                }
                Length::Seconds(tuning::MAIN_PART * left)
            }
            Some(last) => Length::Work(tuning::DESCENT_GROWTH * (self.work() - last.started.1)),
        };
        self.annealer.level_weights(tuning::FLOOR * price);
        self.annealer.mover.margin =
            if network.soft.is_empty() { 0.0 } else { tuning::MARGIN * price };
        descent
    }
}

/// The power of two below which about `part` of the counted gains lie.
fn quantile(gains: &[u64; 64], part: f64) -> f64 {
    let (wanted, mut seen) = (part * gains.iter().sum::<u64>() as f64, 0.0);
    let digits = gains.iter().position(|&count| {
        seen += count as f64;
        seen >= wanted
    });
    (digits.unwrap_or(0) as f64).exp2()
}

/// The price of a typical unit of the avoidable cost of `values`: the geometric mean of the prices
/// that it pays, each counted by how much is paid at it.
fn paid_price(network: &Network, values: &[u32]) -> f64 {
    let (mut total, mut logs) = (0.0, 0.0);
    let mut add = |paid: i64, price: i64| {
        total += paid as f64;
        logs += paid as f64 * (price.max(1) as f64).ln();
    };
    for (&soft, terms) in network.soft.iter().zip(network.soft_terms.iter()) {
        let soft = Soft { sum: sum_at(terms, values), ..soft };
        add(soft.cost(), soft.prices[usize::from(soft.sum > soft.max)]);
    }
    for ((var, &value), domain) in (0..).zip(values).zip(&network.flat.domains) {
        let cost = |test, value| network.slot_costs[network.slot(Atom::new(var, test, value))];
        if !domain.ordered {
            let least = network.options[var as usize].iter().map(|&it| cost(Test::Is, it)).min();
            let paid = cost(Test::Is, value) - least.unwrap_or(0);
            add(paid, paid);
        } else if network.slots[var as usize].first[Test::Times as usize] != NONE {
            let slope = cost(Test::Times, 0);
            let steps = if slope > 0 { value - domain.low } else { domain.high - value };
            add(slope.abs() * i64::from(steps), slope.abs());
        }
    }
    if total > 0.0 { (logs / total).exp() } else { 1.0 }
}
