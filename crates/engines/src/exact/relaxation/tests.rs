//! The searches on relaxations, under work limits and against enumeration.

use std::borrow::Cow;

use fastrand::Rng;
use slotsat_encodings::Lit;
use slotsat_model::{Lowering, *};

use super::bounding::Bounding;
use super::branch_and_cut::BranchAndCut;
use super::guide::Published;
use super::improving::Improving;
use super::reweighting::{Reweighting, reweighted};
use super::root::NONE;
use crate::exact::lazy::tests::general::tour;
use crate::lp::Relaxation;
use crate::lp::tests::{points, random_program, solutions};
use crate::tests::budget;
use crate::{Lns, ModelSearch, Plan, Portfolio, Status, Worker};

#[test]
fn branch_and_cut_finds_the_optimum_of_random_programs() {
    let mut infeasible = 0;
    for seed in 0..400 {
        let program = random_program(&mut Rng::with_seed(seed));
        let optimum = solutions(&program).iter().map(|it| program.cost(it)).min().unwrap_or(NONE);
        let budget = budget(5.0);
        let (mut tree, mut cost) = (BranchAndCut::new(&program, &program.ranges, &budget), NONE);
        tree.rounds *= seed as usize % 2;
        while !tree.is_finished() && !budget.expired() {
            if let Some(values) = tree.advance(&budget.slice(2e-6)) {
                assert!(program.admits(&values) && program.cost(&values) < cost, "seed {seed}");
                cost = program.cost(&values);
            }
            assert!(tree.bound() <= optimum, "seed {seed}");
        }
        assert_eq!((tree.bound(), cost), (optimum, optimum), "seed {seed}");
        infeasible += usize::from(optimum == NONE);
    }
    assert!((10..200).contains(&infeasible), "{infeasible}");
}

#[test]
fn reweighting_only_scales_the_cost_whatever_the_multipliers() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let program = random_program(&mut rng);
        let multipliers: Vec<i64> = program.rows.iter().map(|_| rng.i64(-3..=3)).collect();
        let (model, variables) = reweighted(&program, 6, &multipliers).unwrap();
        for point in points(&program.ranges) {
            let value = |variable| point[variables.iter().position(|&it| it == variable).unwrap()];
            let evaluation = model.evaluate(&model.assignment(value));
            assert_eq!(evaluation.violations.is_empty(), program.admits(&point));
            assert!(!program.admits(&point) || evaluation.objectives == [6 * program.cost(&point)]);
        }
    }
}

fn random_model(seed: u64) -> Model {
    let mut model = Model::new();
    let objectives = ["first", "second"].map(|name| model.objective(name));
    let variables = vec![
        model.boolean().into(),
        model.choice(2).into(),
        model.choice(3).into(),
        model.integer(-1..=2).into(),
        model.integer(0..=2).into(),
    ];
    let mut dice = Dice { rng: Rng::with_seed(seed), variables };
    for objective in objectives {
        model.minimise(objective, dice.expr() + dice.expr());
    }
    for _ in 0..4 {
        let guard =
            if dice.rng.u8(..4) == 0 { model.any(dice.several(Dice::lit)) } else { Lit::TRUE };
        let (constraint, weight) = (dice.constraint().only_if(guard), dice.rng.u64(1..4));
        let penalties =
            [Penalty::once(weight), Penalty::per_unit(weight), Penalty::squared(weight)];
        match penalties.get(dice.rng.usize(..5)) {
            Some(penalty) => model.prefer(constraint, penalty.on(objectives[dice.rng.usize(..2)])),
            None => model.require(constraint),
        }
    }
    if seed.is_multiple_of(5) {
        model.objectives[1].limit = Some(1);
    }
    model
}

/// The rank of each solution, by the values of the decisions.
fn ranks(model: &Model, ranking: &Ranking) -> Vec<(Assignment, Option<Rank>)> {
    let ranges: Vec<_> = model.decisions().map(|variable| variable.values().into_inner()).collect();
    let rank = |point: Vec<i64>| {
        let mut values = point.into_iter();
        let assignment = model.assignment(|_| values.next().unwrap());
        let rank = Score::from(model.evaluate(&assignment)).rank(ranking).ok();
        (assignment, rank)
    };
    points(&ranges).into_iter().map(rank).collect()
}

#[test]
fn a_relaxation_admits_each_solution_and_an_exact_one_nothing_else() {
    let mut exact = 0;
    for seed in 0..250 {
        let model = random_model(seed);
        let ranking = Ranking::weighted(&model.criteria());
        let relaxation = Relaxation::new(&model, &ranking, &[], 10_000).unwrap();
        let (program, decisions) = (&relaxation.program, relaxation.decisions(&model));
        exact += usize::from(relaxation.is_exact);
        for (assignment, rank) in
            ranks(&model, &ranking).into_iter().skip(seed as usize % 11).step_by(11)
        {
            let mut ranges = program.ranges.clone();
            for (column, value) in relaxation.values(&model, &assignment).into_iter().enumerate() {
                if decisions[column] {
                    ranges[column] = (value, value);
                }
            }
            let budget = budget(5.0);
            let mut tree = BranchAndCut::new(program, &ranges, &budget);
            let best = std::iter::from_fn(|| tree.advance(&budget)).last();
            let relaxed = best.map_or(NONE, |values| relaxation.model_cost(program.cost(&values)));
            let cost = rank.map_or(NONE, |rank| rank[0]);
            assert!(relaxed == cost || relaxed < cost && !relaxation.is_exact, "seed {seed}");
        }
    }
    assert!(exact > 50, "{exact}");
}

fn searching<T>(
    model: &Model,
    ranking: Ranking,
    work: f64,
    run: impl FnOnce(&ModelSearch) -> T,
) -> T {
    let lowering = Lowering::new(ranking, false);
    let plan = Plan { threads: 1, ..Plan::default() };
    run(&ModelSearch::new(Cow::Borrowed(model), &lowering, (&plan, &budget(work)), None).unwrap())
}

fn run_all(search: &ModelSearch) -> (Status, Rank, Option<Rank>) {
    let published = Published::default();
    let mut portfolio = Portfolio::default();
    portfolio.add(Bounding::new(search, &published));
    portfolio.add(Lns::new(Improving::new(search, &published), search.plan.rng(700)));
    portfolio.add(Reweighting::new(search, &published));
    portfolio.run(1, &search.budget).unwrap();
    search.incumbent.read(|it| (it.status(), it.bound.clone(), it.best.clone().map(|best| best.0)))
}

#[test]
fn the_workers_prove_only_what_is_true_at_every_level() {
    let mut settled = 0;
    for seed in 1000..1200 {
        let model = random_model(seed);
        let ranking = Ranking::lexicographic(&model.criteria(), &[], &[0, 1]).unwrap();
        let optimum = ranks(&model, &ranking).into_iter().filter_map(|it| it.1).min();
        let (status, bound, best) = searching(&model, ranking, 0.01, run_all);
        if matches!(status, Status::Optimal | Status::Infeasible) {
            assert_eq!(best, optimum, "seed {seed}");
            settled += 1;
        }
        assert!(optimum.is_none_or(|optimum| bound <= optimum), "seed {seed}");
    }
    assert!(settled > 160, "{settled}");
}

#[test]
fn subtour_cuts_keep_the_best_tour() {
    for seed in 0..40 {
        let (model, ranking) = tour(&mut Rng::with_seed(seed));
        let optimum = ranks(&model, &ranking).into_iter().filter_map(|it| it.1).min();
        let (status, _, best) = searching(&model, ranking, 1.0, run_all);
        assert_eq!((status, best), (Status::Optimal, optimum), "seed {seed}");
    }
}

/// Jobs go to agents of limited capacity, and the lighter ways cost more.
fn assignment_problem(jobs: usize, agents: usize) -> Model {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(3));
    let (cost, jobs) =
        (model.objective("cost"), (0..jobs).map(|_| model.choice(agents)).collect::<Vec<_>>());
    for agent in 0..agents {
        let loads: Vec<(i64, Lit)> =
            jobs.iter().map(|job| (rng.i64(5..50), job.is(agent))).collect();
        model.minimise(
            cost,
            Expr::weighted(loads.iter().map(|it| (60 - it.0 + rng.i64(0..20), it.1))),
        );
        model.require(Expr::weighted(loads).at_most((22 * jobs.len() / agents) as i64));
    }
    model
}

/// Runs the first worker until it has published its first fractional solution.
fn publish(search: &ModelSearch) -> Published {
    let published = Published::default();
    let mut bounding = Bounding::new(search, &published);
    while published.latest().is_none() {
        assert!(!search.budget.expired());
        bounding.step(&search.budget.slice(2e-5)).unwrap();
    }
    published
}

#[test]
fn a_run_under_a_work_limit_repeats_and_an_assignment_problem_is_proved() {
    let model = assignment_problem(20, 3);
    let run = |work| {
        searching(&model, Ranking::weighted(&model.criteria()), work, |it| {
            (run_all(it), it.budget.now())
        })
    };
    assert_eq!(run(0.003), run(0.003));
    assert_eq!(run(2.0).0.0, Status::Optimal);
}

#[test]
fn parts_bring_a_solution_within_three_percent_of_the_bound() {
    let model = assignment_problem(60, 4);
    searching(&model, Ranking::weighted(&model.criteria()), 0.08, |search| {
        let published = publish(search);
        let guide = published.latest().unwrap();
        for choice in &model.choices {
            assert!((choice.lits().map(|lit| guide.value(lit)).sum::<f64>() - 1.0).abs() < 1e-6);
            assert!(choice.lits().any(|lit| guide.reduced_cost(lit) < 1e-3));
        }
        Lns::new(Improving::new(search, &published), Rng::with_seed(1))
            .step(&search.budget)
            .unwrap();
        let (bound, cost) =
            search.incumbent.read(|it| (it.bound[0], it.best.clone().unwrap().0[0]));
        assert!(100 * cost <= 103 * bound, "{cost} {bound}");
    });
}

#[test]
fn reweighted_cores_close_the_gap_that_the_relaxation_leaves() {
    // Two of each triangle's corners are needed, where the relaxation takes half of all three.
    let mut model = Model::new();
    let cost = model.objective("cost");
    for weight in 10..20 {
        let corners = [(); 3].map(|()| model.boolean());
        (0..3).for_each(|side| model.require(clause([corners[side], corners[(side + 1) % 3]])));
        model.minimise(cost, Expr::weighted((weight..).zip(corners)));
    }
    searching(&model, Ranking::weighted(&model.criteria()), 1.0, |search| {
        let published = publish(search);
        assert_eq!(search.incumbent.read(|known| known.bound[0]), 233);
        search.incumbent.offer(model.assignment(|_| 1)).unwrap();
        let mut portfolio = Portfolio::default();
        portfolio.add(Reweighting::new(search, &published));
        portfolio.run(1, &search.budget).unwrap();
        assert_eq!(search.incumbent.read(|it| (it.status(), it.bound[0])), (Status::Optimal, 300));
    });
}

#[test]
fn a_model_with_too_many_coefficients_is_not_relaxed() {
    let model = assignment_problem(60, 4);
    let ranking = Ranking::weighted(&model.criteria());
    assert!(Relaxation::new(&model, &ranking, &[], 600).is_none());
    assert!(Relaxation::new(&model, &ranking, &[], 800).is_some());
}
