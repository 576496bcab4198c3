//! The complete search: ask for a better solution until there is none, level by level.
//!
//! Short searches in between assume a cost near the lower bound, and each that fails raises the
//! bound. While solutions come easily, each search asks for twice the last gain.

use slotsat_model::budget::Budget;

use super::form::{Bound, Form, RANGE, View};
use super::tuning::{FIRST_STYLES, PROBE_CONFLICTS, PROBE_EFFORT, PROBE_INTERVAL};
use super::{Outcome, Restriction, Solver, Style};

/// A variable that measures a cost, which is at most `offset` plus `unit` times its value.
#[derive(Clone, Copy)]
struct Gauge {
    view: View,
    offset: i64,
    unit: i64,
    /// The cost is known to be no more than this below that, when the variable is as low as it can be.
    rounding: i64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Aim {
    Better,
    Leap,
    Probe,
}

/// One search, which may take several turns.
#[derive(Clone, Copy)]
struct Phase {
    aim: Aim,
    assumption: Option<Bound>,
    /// The counts of conflicts at which it began and at which it is given up.
    span: (u64, u64),
}

/// The domains of the form's variables in every solution that is better at `level`.
pub(crate) struct Deductions {
    level: usize,
    domains: Vec<(i32, i32)>,
}

pub(crate) struct Prover<'a> {
    form: &'a Form,
    styles: &'static [Style],
    solver: Option<Solver>,
    gauge: Option<Gauge>,
    /// The costs to beat.
    cutoff: Option<Vec<i64>>,
    guide: Option<Vec<i32>>,
    /// How many levels of the cutoff are known to be optimal.
    settled: usize,
    /// No solution costs less than this at the next level.
    least: Option<i64>,
    pub is_infeasible: bool,
    /// How far above the lower bound the next probe reaches, or `None` if none is due.
    stride: Option<i64>,
    /// How often the search for a better solution has been given up for probes.
    rounds: u32,
    /// The gain to ask for next, or 0.
    leap: i64,
    phase: Option<Phase>,
}

impl<'a> Prover<'a> {
    pub fn new(form: &'a Form, styles: &'static [Style]) -> Self {
        Self {
            form,
            styles,
            solver: None,
            gauge: None,
            cutoff: None,
            guide: None,
            settled: 0,
            least: None,
            is_infeasible: false,
            stride: None,
            rounds: 0,
            leap: 0,
            phase: None,
        }
    }

    /// Whether it has proved all that it can.
    pub fn is_finished(&self) -> bool {
        let is_stuck = self.solver.as_ref().is_some_and(|solver| solver.is_stuck);
        self.is_infeasible || self.settled == self.form.costs.len() || is_stuck
    }

    /// No solution ranks before these costs of the first levels.
    pub fn bound(&self) -> Vec<i64> {
        let settled = self.cutoff.iter().flatten().take(self.settled);
        settled.copied().chain(self.least).collect()
    }

    /// Takes in such a bound from another search.
    pub fn learn(&mut self, bound: &[i64]) {
        while let Some(cutoff) = &self.cutoff
            && bound.len() > self.settled
            && bound[..self.settled] == cutoff[..self.settled]
        {
            if bound[self.settled] < cutoff[self.settled] {
                return self.least = self.least.max(Some(bound[self.settled]));
            }
            (self.settled, self.least, self.solver) = (self.settled + 1, None, None);
        }
    }

    /// Looks only for solutions that rank before `costs` from now on.
    pub fn beat(&mut self, costs: Vec<i64>) {
        if self.is_finished() || self.cutoff.as_ref().is_some_and(|cutoff| *cutoff <= costs) {
            return;
        }
        if self.cutoff.is_none() {
            // The first cutoff narrows the windows of tasks so much that a new solver is smaller.
            self.solver.take_if(|_| !self.form.resources.is_empty());
            self.phase = None;
        }
        if let Some(solver) = &mut self.solver {
            solver.cap(self.settled, costs[self.settled] - 1);
        }
        self.cutoff = Some(costs);
    }

    pub fn adopt(&mut self, values: &[i32]) {
        self.beat(self.form.sums(values));
        if let Some(solver) = &mut self.solver {
            solver.styles = self.styles;
            solver.guide(values);
        }
        self.guide = Some(values.to_vec());
    }

    /// What the solutions that it still looks for have in common, once there is a cost to beat.
    pub fn deductions(&self) -> Option<Deductions> {
        let solver = self.solver.as_ref().filter(|it| self.cutoff.is_some() && !it.is_refuted)?;
        let domains = (0..solver.variables).map(|variable| solver.domain(View::of(variable)));
        Some(Deductions { level: self.settled, domains: domains.collect() })
    }

    /// Takes in those of a search whose cost to beat was no lower than its own is now.
    pub fn assume(&mut self, Deductions { level, domains }: &Deductions) {
        let is_alike = *level == self.settled && self.cutoff.is_some();
        let Some(solver) = self.solver.as_mut().filter(|_| is_alike) else { return };
        let both = |(variable, &(least, most)): (usize, &(i32, i32))| {
            [(-View::of(variable), -least), (View::of(variable), most)]
        };
        let news =
            domains.iter().enumerate().flat_map(both).filter(|it| it.1 < solver.domain(it.0).1);
        let bounds: Vec<Bound> = news.map(|(view, most)| view.at_most(most)).collect();
        if !bounds.is_empty() {
            solver.require(bounds);
        }
    }

    /// Searches until `turn` ends or it has a first solution, and returns the best that it found.
    pub fn run(&mut self, turn: &Budget) -> Option<Vec<i32>> {
        let (mut best, is_first) = (None, self.cutoff.is_none());
        while !(self.is_finished() || turn.expired() || is_first && best.is_some()) {
            let mut solver = self.solver.take().unwrap_or_else(|| self.new_solver());
            let phase @ Phase { aim, assumption, span } =
                self.phase.unwrap_or_else(|| self.next_phase(&mut solver));
            let outcome =
                solver.search(assumption.as_slice(), span.1.saturating_sub(solver.conflicts), turn);
            self.phase = (outcome == Outcome::Paused && solver.conflicts < span.1).then_some(phase);
            let cutoff = self.cutoff.as_ref().map_or(i64::MAX, |cutoff| cutoff[self.settled]);
            self.least = self.least_in(&solver).filter(|&least| least < cutoff);
            if self.least.is_none() {
                self.is_infeasible = self.cutoff.is_none();
                self.settled += usize::from(!self.is_infeasible);
                continue;
            }
            let was_easy = solver.conflicts < span.0 + PROBE_CONFLICTS && self.cutoff.is_some();
            self.solver = Some(solver);
            match outcome {
                Outcome::Found(values) => {
                    let gain = || cutoff - self.form.costs[self.settled].sum(&values);
                    self.leap = if was_easy && aim != Aim::Probe { 2 * gain() } else { 0 };
                    self.adopt(&values);
                    best = Some(values);
                }
                _ if self.phase.is_some() => {}
                _ if aim == Aim::Leap => self.leap = 0,
                _ if aim == Aim::Better => {
                    // The lowest costs can be out of reach where a slightly higher one is easy.
                    self.rounds += 1;
                    self.stride = Some((1 << self.rounds.trailing_zeros()) - 1);
                }
                Outcome::Exhausted => self.stride = self.stride.map(|stride| 2 * stride + 1),
                Outcome::Paused => self.stride = self.stride.filter(|&it| it > 0).map(|it| it / 4),
            }
        }
        best
    }

    /// `None` if the solver has no solution left.
    fn least_in(&self, solver: &Solver) -> Option<i64> {
        let gauged =
            |it: Gauge| it.offset + it.unit * i64::from(solver.domain(it.view).0) - it.rounding;
        solver.least_cost(self.settled).map(Some)?.max(self.least).max(self.gauge.map(gauged))
    }

    fn new_solver(&mut self) -> Solver {
        let mut caps: Vec<i64> =
            self.cutoff.iter().flatten().take(self.settled + 1).copied().collect();
        if let Some(last) = caps.last_mut() {
            *last -= 1;
        }
        let mut solver = Solver::new(self.form, &Restriction { caps, ..Restriction::default() });
        solver.styles = if self.guide.is_some() { self.styles } else { FIRST_STYLES };
        if let Some(guide) = &self.guide {
            solver.guide(guide);
        }
        if self.form.costs[self.settled].terms.len() > 1 && !self.form.resources.is_empty() {
            self.least = self.least.max(solver.least_sum(self.form, self.settled));
        }
        (self.stride, self.leap, self.phase, self.gauge) =
            (Some(i64::from(i32::MAX)), 0, None, None);
        solver
    }

    fn new_gauge(&self, solver: &mut Solver, cutoff: i64) -> Option<Gauge> {
        let terms = &self.form.costs[self.settled].terms;
        if let [(unit, view)] = **terms {
            return Some(Gauge { view, offset: 0, unit, rounding: 0 });
        }
        let offset = solver.least_cost(self.settled).filter(|&least| least < cutoff)?;
        let unit = (cutoff - offset) / i64::from(RANGE) + 1;
        let view = solver.add_sum(terms, (offset, unit), ((cutoff - offset) / unit + 1) as i32);
        Some(Gauge { view, offset, unit, rounding: unit - 1 })
    }

    fn next_phase(&mut self, solver: &mut Solver) -> Phase {
        let (now, conflicts) =
            (solver.conflicts, PROBE_CONFLICTS.max(solver.conflicts / PROBE_EFFORT));
        let plain = Phase {
            aim: Aim::Better,
            assumption: None,
            span: (now, now + PROBE_INTERVAL * conflicts),
        };
        let Some(cutoff) = self.cutoff.as_ref().map(|cutoff| cutoff[self.settled]) else {
            return plain;
        };
        self.gauge = self.gauge.or_else(|| self.new_gauge(solver, cutoff));
        let Some((gauge, least)) = self.gauge.zip(self.least_in(solver)) else { return plain };
        let half = (cutoff - least).max(0) / 2;
        self.stride = self.stride.map(|stride| stride.min(half / gauge.unit));
        let (aim, cost) = match self.stride {
            _ if self.leap > 0 => (Aim::Leap, cutoff - self.leap.min(half.max(1))),
            Some(stride) => (Aim::Probe, least + stride * gauge.unit + gauge.unit - 1),
            None => return plain,
        };
        let most =
            (cost - gauge.offset).div_euclid(gauge.unit).clamp((-RANGE - 1).into(), RANGE.into());
        Phase {
            aim,
            assumption: Some(gauge.view.at_most(most as i32)),
            span: (now, now + conflicts),
        }
    }
}
