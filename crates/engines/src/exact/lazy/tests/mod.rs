//! The translation and the proofs, against brute force and against the SAT solver.

pub(crate) mod general;

use std::borrow::Cow;
use std::time::Instant;

use fastrand::Rng;
use slotsat_encodings::Lit;
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::{
    Amount, Assignment, Constraint, Dice, Expr, Int, Lowering, Model, Penalty, Rank, Ranking,
    Score, Task, cumulative, maximum, minimum, no_overlap,
};

use super::form::{Bound, Form};
use super::prover::Prover;
use super::{Outcome, Restriction, Solver, Style, Translation};
use crate::{Claim, Decoding, Incumbent, ModelSearch, Plan, Search, model_portfolio};

pub(crate) fn work(seconds: f64) -> Budget {
    Budget::new(Instant::now(), None, Some(seconds), Interrupt::new())
}

/// Makes schedules with a bit of everything that a model can say.
struct Maker {
    model: Model,
    rng: Rng,
    starts: Vec<Int>,
    flags: Vec<Lit>,
    size: Int,
    horizon: i64,
}

impl Maker {
    fn start(&mut self) -> Int {
        self.starts[self.rng.usize(..self.starts.len())]
    }

    fn lit(&mut self) -> Lit {
        let (start, value) = (self.start(), self.rng.i64(start_range(self.horizon)));
        let lit = match self.rng.u8(..8) {
            0 => start.at_least(value),
            1 => start.is(value),
            _ => self.flags[self.rng.usize(..self.flags.len())],
        };
        lit.with_sign(self.rng.bool())
    }

    fn amount(&mut self, least: i64, most: i64) -> Amount {
        if self.rng.u8(..7) == 0 { self.size.into() } else { self.rng.i64(least..=most).into() }
    }

    fn tasks(&mut self) -> Vec<Task> {
        let mut tasks = Vec::new();
        for start in self.starts.clone() {
            for _ in 0..[0, 0, 1, 1, 1, 1, 1, 1, 1, 2][self.rng.usize(..10)] {
                let task = Task::new(start, self.amount(0, 4)).demand(self.amount(1, 3));
                tasks.push(if self.rng.u8(..3) == 0 { task.only_if(self.lit()) } else { task });
            }
        }
        tasks
    }

    fn resource(&mut self) -> Constraint {
        let (capacity, tasks) = (self.amount(3, 5), self.tasks());
        if self.rng.bool() { no_overlap(tasks) } else { cumulative(capacity, tasks) }
    }

    /// A machine with a Boolean for each pair, in one of three spellings.
    fn spell_out(&mut self, count: usize) {
        let lengths: Vec<i64> = (0..count).map(|_| self.rng.i64(1..=3)).collect();
        for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let (first, spelling) = (self.model.boolean(), self.rng.u8(..3));
            for (a, b, guard) in [(a, b, first), (b, a, !first)] {
                let (end, next) = (self.starts[a] + lengths[a], self.starts[b]);
                self.model.require(match spelling {
                    0 => end.at_most(next).only_if(guard),
                    1 => end.at_most(next + Expr::from(!guard) * 99),
                    _ => end.at_most(next).iff(guard),
                });
            }
        }
    }

    fn side(&mut self) -> Constraint {
        let ([a, b, c], lag) = ([0; 3].map(|_| self.start()), self.rng.i64(-3..=3));
        match self.rng.u8(..17) {
            0..=2 => (a + lag).at_most(b),
            3 => (a + self.size).equals(b),
            4 => (a * 2 + b * lag - c).at_most(Expr::from(self.lit()) * 3 + self.horizon),
            5 => (a + lag).equals(b).iff(self.lit()),
            6 => maximum(a, [b + lag, c + 1]),
            7 => minimum(a, [b + lag, c + 1]),
            _ => {
                let variables = vec![a.into(), b.into(), self.size.into(), self.lit().into()];
                Dice { rng: self.rng.fork(), variables }.constraint()
            }
        }
    }
}

fn start_range(horizon: i64) -> std::ops::RangeInclusive<i64> {
    -1..=horizon
}

pub(crate) fn random_model(seed: u64, tasks: usize, horizon: i64) -> (Model, Ranking) {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(seed));
    let starts = (0..tasks).map(|_| model.integer(rng.i64(-1..=1)..=horizon)).collect();
    let flags = (0..tasks / 3).map(|_| model.boolean()).collect();
    let (size, objectives) =
        (model.integer(rng.i64(0..=1)..=2), ["a", "b"].map(|it| model.objective(it)));
    let mut maker = Maker { model, rng, starts, flags, size, horizon };
    let always = maker.starts[..2].iter().map(|&start| Task::new(start, 1));
    maker.model.require(no_overlap(always));
    if maker.rng.u8(..4) == 0 {
        maker.spell_out(if tasks > 3 { tasks / 2 } else { 2 });
    }
    for index in 0..2 + tasks / 3 + maker.rng.usize(..3) {
        let mut constraint = if index < 2 { maker.resource() } else { maker.side() };
        let (weight, objective) = (maker.rng.u64(1..5), objectives[maker.rng.usize(..2)]);
        if maker.rng.u8(..4) == 0 {
            constraint = constraint.only_if(maker.lit());
        }
        match maker.rng.u8(..if index < 2 { 12 } else { 5 }) {
            0 => maker.model.prefer(constraint, Penalty::once(weight).on(objective)),
            1 => maker.model.prefer(constraint, Penalty::per_unit(weight).on(objective)),
            2 => maker.model.prefer(constraint, Penalty::squared(weight).on(objective)),
            _ => maker.model.require(constraint),
        }
    }
    if maker.rng.u8(..6) == 0 {
        let load = cumulative(2, maker.tasks());
        maker.model.prefer(load, Penalty::per_unit(2).on(objectives[1]));
    }
    let Maker { mut model, mut rng, starts, .. } = maker;
    if rng.bool() {
        starts[1..].iter().for_each(|&start| model.require((start + 0).at_most(starts[0])));
        model.minimise(objectives[0], starts[0] * 2);
    } else {
        model.minimise(
            objectives[0],
            Expr::weighted(starts.iter().map(|&it| (rng.i64(-1..=3), it))),
        );
    }
    let levels = if rng.bool() { vec![vec![0, 1]] } else { vec![vec![0], vec![1]] };
    (model, Ranking { levels })
}

pub(crate) fn rank(model: &Model, ranking: &Ranking, values: &Assignment) -> Option<Rank> {
    Score::from(model.evaluate(values)).rank(ranking).ok()
}

fn assignments(model: &Model) -> impl Iterator<Item = Assignment> {
    let count: usize = model.decisions().map(|variable| variable.values().count()).product();
    (0..count).map(|mut code| {
        model.assignment(|variable| {
            let size = variable.values().count();
            let digit = code % size;
            code /= size;
            variable.values().start() + digit as i64
        })
    })
}

/// The optimum that the prover ends with. Each solution and each bound on the way is checked.
pub(crate) fn prove(model: &Model, ranking: &Ranking) -> Option<Rank> {
    let translation = Translation::new(model, ranking).expect("it is a schedule");
    let (mut prover, mut best, mut highest) = (
        Prover::new(&translation.form, &[Style::Advised, Style::Guided, Style::Free]),
        None,
        Rank::new(),
    );
    while !prover.is_finished() {
        if let Some(values) = prover.run(&work(0.001)) {
            best = rank(model, ranking, &translation.assignment(model, &values));
            assert!(
                best.as_ref()
                    .is_some_and(|it| *it <= translation.rank(&translation.form.sums(&values)))
            );
        }
        highest = highest.max(translation.rank(&prover.bound()));
    }
    assert_eq!(best, (!prover.is_infeasible).then_some(highest));
    best
}

#[test]
fn a_form_has_the_solutions_of_its_model_at_the_same_costs_and_the_best_is_proved() {
    let mut feasible = 0;
    for seed in 0..150 {
        let (model, ranking) = random_model(seed, 3, 4);
        let translation = Translation::new(&model, &ranking).expect("it is a schedule");
        let mut best: Option<Rank> = None;
        for (index, assignment) in assignments(&model).enumerate() {
            let expected = rank(&model, &ranking, &assignment);
            if index % if expected.is_some() { 7 } else { 41 } == 0 {
                let values = translation.values(&model, &assignment, &work(1.0));
                let found = values.map(|values| translation.rank(&translation.form.sums(&values)));
                assert_eq!(found, expected, "seed {seed}");
            }
            best = best.into_iter().chain(expected).min();
        }
        assert_eq!(prove(&model, &ranking), best, "seed {seed}");
        feasible += usize::from(best.is_some());
    }
    assert!((60..145).contains(&feasible), "{feasible} models have a solution");
}

#[test]
fn longer_proofs_agree_with_the_sat_solver() {
    for seed in 0..60 {
        let (model, ranking) = random_model(seed, 8, 13);
        assert_eq!(prove(&model, &ranking), by_clauses(&model, &ranking), "seed {seed}");
    }
}

/// The optimum by core-guided search on the model's clauses.
fn by_clauses(model: &Model, ranking: &Ranking) -> Option<Rank> {
    solve(model, ranking, Search::Core, 1000.0).0
}

/// The best rank and the bound after a search on one thread.
pub(crate) fn solve(
    model: &Model,
    ranking: &Ranking,
    search: Search,
    seconds: f64,
) -> (Option<Rank>, Rank) {
    let (budget, plan) = (work(seconds), Plan { search, threads: 1, ..Plan::default() });
    let lowering = Lowering::new(ranking.clone(), false);
    let incumbent =
        Incumbent::new(&budget, |values| rank(model, ranking, values).ok_or_else(String::new));
    let decode = |values: &Assignment| Some(values.clone());
    let recipient = Decoding { incumbent: &incumbent, claim: Claim::Bounds, decode };
    let search = ModelSearch::new(Cow::Borrowed(model), &lowering, (&plan, &budget), recipient);
    model_portfolio(search.unwrap()).unwrap().run(&budget).unwrap();
    (incumbent.best().map(|best| best.0), incumbent.read(|known| known.bound.clone()))
}

#[test]
fn a_cycle_of_precedences_is_refuted_without_creeping_through_a_wide_domain() {
    let mut form = Form::new();
    let times = [0; 3].map(|_| form.integer(0, 100_000_000));
    for index in 0..3 {
        form.at_most(&[(1, times[index]), (-1, times[(index + 1) % 3])], -1, Bound::TRUE);
    }
    let (mut solver, budget) = (Solver::new(&form, &Restriction::default()), work(1.0));
    assert_eq!(solver.search(&[], 10, &budget), Outcome::Exhausted);
    assert!(budget.now() < 0.001);
}

#[test]
fn a_conflict_after_bounds_have_crept_round_a_cycle_of_sums_blames_only_its_cause() {
    let mut form = Form::new();
    let [x, y] = [0; 2].map(|_| form.integer(0, 500_000));
    let [gap, other] = [0; 2].map(|_| form.integer(-1000, 1000));
    for (first, second) in [(x, y), (y, x)] {
        form.at_most(&[(1, first), (1, gap), (-1, second)], -1, Bound::TRUE);
    }
    let (mut solver, budget) = (Solver::new(&form, &Restriction::default()), work(100.0));
    let assumed = [other.at_least(0), gap.at_least(0)];
    assert_eq!(solver.search(&assumed, 10, &budget), Outcome::Exhausted);
    assert_eq!(solver.core(), [gap.at_least(0)]);
    assert!(matches!(solver.search(&assumed[..1], 10, &budget), Outcome::Found(_)));
}

#[test]
fn late_dates_are_exact_and_an_integer_that_is_cut_short_proves_nothing() {
    for (least, most, is_exact) in [(1 << 40, (1 << 40) + 50, true), (0, 1 << 40, false)] {
        let mut model = Model::new();
        let starts = [0, 2].map(|release| model.integer(least + release..=most));
        model.require(no_overlap(starts.map(|start| Task::new(start, 5))));
        let cost = model.objective("cost");
        model.minimise(cost, starts[0] + starts[1]);
        let ranking = Ranking::weighted(&model.criteria());
        assert_eq!(Translation::new(&model, &ranking).unwrap().is_exact, is_exact);
        assert_eq!(prove(&model, &ranking).unwrap()[0], i128::from(2 * least + 5));
    }
}

#[test]
fn a_model_that_orders_nothing_is_no_schedule() {
    let mut model = Model::new();
    let ([a, b], flag) = ([0; 2].map(|_| model.integer(0..=9)), model.boolean());
    model.require((a + b).at_most(7).only_if(flag));
    assert!(!Translation::new(&model, &Ranking::weighted(&[])).unwrap().is_schedule);
}

#[test]
fn the_bound_on_weighted_completion_alone_proves_smiths_rule() {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(1));
    let mut jobs: Vec<_> =
        (0..40).map(|_| (model.integer(0..=2000), rng.i64(1..50), rng.i64(1..10))).collect();
    model.require(no_overlap(jobs.iter().map(|job| Task::new(job.0, job.1))));
    let cost = model.objective("cost");
    model.minimise(cost, Expr::weighted(jobs.iter().map(|job| (job.2, job.0))));
    jobs.sort_by(|a, b| (a.1 * b.2).cmp(&(b.1 * a.2)));
    let (_, optimum) = jobs.iter().fold((0, 0), |(now, sum), job| (now + job.1, sum + now * job.2));
    let form = Translation::new(&model, &Ranking::weighted(&model.criteria())).unwrap().form;
    assert_eq!(Solver::new(&form, &Restriction::default()).least_sum(&form, 0), Some(optimum));
}

/// Jobs of two tasks, each of which picks one of up to three machines.
fn flexible_shop(seed: u64, jobs: usize) -> (Model, Ranking) {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(seed));
    let (mut machines, cost) = (vec![Vec::new(); 3], model.objective("cost"));
    let makespan = model.integer(0..=24);
    for _ in 0..jobs {
        let times =
            [model.integer(rng.i64(0..3)..=24), model.integer(0..=24), model.integer(0..=24)];
        for step in 0..2 {
            let (choice, first) = (model.choice(rng.usize(1..=3)), rng.usize(..3));
            for (option, chosen) in choice.lits().enumerate() {
                let length = rng.i64(1..=5);
                machines[(first + option) % 3].push(Task::new(times[step], length).only_if(chosen));
                model.require((times[step] + length).at_most(times[step + 1]).only_if(chosen));
            }
        }
        if seed.is_multiple_of(2) {
            model.require(Expr::from(times[2]).at_most(makespan));
        } else {
            model.prefer(
                Expr::from(times[2]).at_most(rng.i64(2..8)),
                Penalty::per_unit(rng.u64(1..4)),
            );
        }
    }
    for tasks in machines {
        model.require(no_overlap(tasks));
    }
    model.minimise(cost, makespan);
    let ranking = Ranking::weighted(&model.criteria());
    (model, ranking)
}

#[test]
fn proofs_with_alternative_machines_agree_with_the_sat_solver() {
    let mut pooled = 0;
    for seed in 0..30 {
        let (model, ranking) = flexible_shop(seed, if seed % 2 == 0 { 6 } else { 4 });
        assert_eq!(prove(&model, &ranking), by_clauses(&model, &ranking), "seed {seed}");
        pooled += usize::from(!Translation::new(&model, &ranking).unwrap().form.pools.is_empty());
    }
    assert!(pooled > 20);
}
