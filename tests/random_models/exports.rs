//! Strengthened exports keep the optimum.

use std::time::Duration;

use fastrand::Rng;
use slotsat::{
    Expr, Format, Instance, Model, Options, Penalty, Search, Solution, at_least, at_most,
};

use crate::random;

/// The file's optimum with its offset, and the solution that a best model stands for.
fn through_export(model: &Model, options: &Options) -> Option<(i128, Solution)> {
    let mut text = Vec::new();
    let decoder = model.encode(Format::Wcnf, options, &mut text).unwrap();
    let formula = Instance::parse("formula.wcnf", text, ["--problem", "wcnf"]).unwrap();
    let best = formula.solve(&Options::new().threads(1).search(Search::Core)).unwrap().solution?;
    let mut answer = Vec::new();
    best.write(&mut answer).unwrap();
    let outcome = decoder.decode(&String::from_utf8(answer).unwrap()).unwrap();
    Some((best.cost() + decoder.offset(), outcome.solution.unwrap()))
}

/// Little work stops the deductions at many different points.
fn strengthening(seed: u64) -> Options {
    let work = 1e-5 * f64::from(1 << (seed % 14));
    Options::new().strengthen(Duration::from_secs(1)).work_limit(work).shuffle(seed)
}

#[test]
fn strengthened_exports_have_the_brute_force_optimum() {
    for seed in 0..400 {
        let twin = random(seed);
        let scores = twin.scores();
        let found = through_export(&twin.model, &strengthening(seed));
        let least = scores.iter().map(|[a, b]| (a + b, a + b)).min();
        assert_eq!(found.map(|(cost, solution)| (cost, solution.cost())), least, "seed {seed}");
        let found = through_export(&twin.model, &strengthening(seed).lexicographic([]));
        let levels = found.map(|found| twin.objectives.map(|it| found.1.objective(it)));
        assert_eq!(levels, scores.into_iter().min(), "seed {seed}");
    }
}

/// Short ones have another encoding.
#[test]
fn a_long_soft_at_most_one_has_the_brute_force_optimum() {
    for seed in 0..60 {
        let (rng, mut model) = (&mut Rng::with_seed(seed), Model::new());
        let (cost, guard) = (model.objective("cost"), model.boolean());
        let lits = [(); 20].map(|()| model.boolean().with_sign(rng.bool()));
        let (mut gains, fine) = ([(); 20].map(|()| rng.i64(-30..9)), rng.i64(0..20));
        model.minimise(cost, Expr::weighted(gains.map(|it| -it).into_iter().zip(lits)));
        model.minimise(cost, Expr::weighted([(fine, !guard)]));
        let rule = if seed % 2 == 0 { at_most(1, lits) } else { at_least(19, lits.map(|it| !it)) };
        model.prefer(rule.only_if(guard), Penalty::per_unit(3).on(cost));
        gains.sort_unstable();
        let price =
            |n: usize| fine.min(3 * (n as i64 - 1).max(0)) - gains[20 - n..].iter().sum::<i64>();
        let least = i128::from((0..=20).map(price).min().unwrap());
        let (found, solution) = through_export(&model, &Options::new()).unwrap();
        assert_eq!([found, solution.cost()], [least; 2], "seed {seed}");
    }
}

/// These have fractional relaxations and large cores, which tiny models lack.
#[test]
fn strengthened_covering_problems_have_the_brute_force_optimum() {
    for seed in 0..200 {
        let (rng, mut model) = (&mut Rng::with_seed(seed), Model::new());
        let (cost, lits) = (model.objective("cost"), [(); 12].map(|()| model.boolean()));
        let costs = [(); 12].map(|()| rng.i64(1..=1 + seed as i64 % 9));
        model.minimise(cost, Expr::weighted(costs.into_iter().zip(lits)));
        let rows = [(); 5].map(|()| [(); 12].map(|()| rng.i64(-2..6).max(0)));
        for row in rows {
            model.require(
                Expr::weighted(row.into_iter().zip(lits)).at_least(row.iter().sum::<i64>() / 2),
            );
        }
        model.require(at_least(5, lits));
        let sum = |weights: [i64; 12], set: u32| {
            (0..12).map(|at| weights[at] * i64::from(set >> at & 1)).sum::<i64>()
        };
        let covers = |&set: &u32| {
            set.count_ones() >= 5 && rows.iter().all(|&row| sum(row, set) >= sum(row, !0) / 2)
        };
        let least = (0..1 << 12).filter(covers).map(|set| i128::from(sum(costs, set))).min();
        let found = through_export(&model, &strengthening(seed));
        assert_eq!(
            found.map(|(cost, solution)| [cost, solution.cost()]),
            least.map(|it| [it; 2]),
            "seed {seed}"
        );
    }
}
