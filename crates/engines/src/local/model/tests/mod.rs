//! The flat form against the model's own scorer, and the searches under work limits.

mod quality;
mod random;

use fastrand::Rng;
use slotsat_model::{Expr, Model, Rank, Ranking, Score, Variable};

use super::bandit::Arm;
use super::flatten::flatten;
use super::moves::{Mover, Opening};
use super::network::Network;
use super::state::State;
use super::variables::Variables;
use random::random_model;

fn compile(model: &Model, ranking: &Ranking) -> Option<(Network, Variables)> {
    let (flat, variables) = flatten(model, ranking, &|_| true)?;
    Some((Network::new(flat)?, variables))
}

/// Calls `visit` with each way to take one item from every list.
fn for_each_pick<T: Copy>(lists: &[Vec<T>], mut visit: impl FnMut(&[T])) {
    for mut code in 0..lists.iter().map(Vec::len).product() {
        let pick = |list: &Vec<T>| {
            let item = list[code % list.len()];
            code /= list.len();
            item
        };
        visit(&lists.iter().map(pick).collect::<Vec<_>>());
    }
}

fn optimum(model: &Model, ranking: &Ranking) -> Option<Rank> {
    let values: Vec<Vec<i64>> =
        model.decisions().map(|it| Variable::values(it).collect()).collect();
    let mut ranks = Vec::new();
    for_each_pick(&values, |values| {
        let mut values = values.iter();
        let assignment = model.assignment(|_| *values.next().unwrap());
        ranks.extend(Score::from(model.evaluate(&assignment)).rank(ranking));
    });
    ranks.into_iter().min()
}

#[test]
fn a_network_has_only_solutions_of_its_model_and_its_cheapest_is_optimal() {
    let (mut solved, mut followers) = (0, 0);
    for seed in 0..1200 {
        let (model, ranking) = random_model(seed);
        let optimum = optimum(&model, &ranking);
        let Some((network, variables)) = compile(&model, &ranking) else {
            assert_eq!(optimum, None, "seed {seed} is declined");
            continue;
        };
        let values = |&var: &u32| network.flat.values(var).collect();
        let domains: Vec<Vec<u32>> = network.inputs.iter().map(values).collect();
        if domains.iter().map(|values| values.len() as f64).product::<f64>() > 3000.0 {
            continue;
        }
        let (mut state, mut found) = (State::new(&network), Vec::new());
        for_each_pick(&domains, |inputs| {
            let mut values = state.values.clone();
            network.inputs.iter().zip(inputs).for_each(|(&var, &it)| values[var as usize] = it);
            state.load(&values);
            if state.excess == 0 {
                let score = Score::from(model.evaluate(&variables.write(&model, &state.values)));
                let rank = score.rank(&ranking).unwrap_or_else(|it| panic!("seed {seed}: {it}"));
                found.push((state.cost, std::cmp::Reverse(rank)));
            }
        });
        assert_eq!(found.into_iter().min().map(|best| best.1.0), optimum, "seed {seed}");
        solved += usize::from(optimum.is_some());
        followers += network.followers.len();
    }
    assert!(solved > 600 && followers > 1000, "{solved} models with {followers} followers");
}

/// Tries every opening, and compares the state with a fresh one after each move.
fn assert_moves_keep_sums(network: &Network, rounds: usize, seed: u64) -> usize {
    let mut mover = Mover::new(State::new(network), Rng::with_seed(seed));
    let mut arms: Vec<Arm> = Opening::all(network).into_iter().map(Arm::new).collect();
    let (mut fresh, mut kept) = (State::new(network), 0);
    for _ in 0..rounds {
        mover.survey();
        for arm in &mut arms {
            let (allowance, before) = (mover.rng.f64() * 6.0 - 2.0, mover.state.values.clone());
            if mover.can_open(arm.opening) && mover.attempt(arm, allowance) {
                mover.state.commit();
                kept += 1;
            } else {
                assert_eq!(mover.state.values, before, "seed {seed}");
            }
            arm.credit(0.0, mover.state.work);
            fresh.load(&mover.state.values);
            let summary = |state: &mut State| {
                state.prune();
                state.violated.sort_unstable();
                let hard = state.hard.iter().map(|row| row.sum);
                let sums: Vec<i32> = hard.chain(state.soft.iter().map(|row| row.sum)).collect();
                let holders: Vec<_> =
                    (0..state.hard.len() as u32).map(|it| state.holder(it)).collect();
                (
                    state.values.clone(),
                    state.cost,
                    state.excess,
                    sums,
                    state.violated.clone(),
                    holders,
                )
            };
            assert_eq!(summary(&mut mover.state), summary(&mut fresh), "seed {seed}");
        }
    }
    kept
}

#[test]
fn moves_keep_sums_costs_and_followers_as_a_recount_gives_them() {
    let mut kept = 0;
    for seed in 0..400 {
        let (model, ranking) = random_model(seed);
        if let Some((network, _)) = compile(&model, &ranking).filter(|it| !it.0.inputs.is_empty()) {
            kept += assert_moves_keep_sums(&network, 15, seed);
        }
    }
    assert!(kept > 3000, "{kept}");
    let rosters = [true, false].map(quality::roster);
    for model in rosters.into_iter().chain([quality::timetable(), quality::split_courses()]) {
        let (network, _) = compile(&model, &Ranking::weighted(&model.criteria())).unwrap();
        assert!(assert_moves_keep_sums(&network, 20, 0) > 30);
    }
}

#[test]
fn flags_and_slacks_follow_and_the_grid_is_found_however_a_roster_is_written() {
    for with_booleans in [false, true] {
        let model = quality::roster(with_booleans);
        let (network, _) = compile(&model, &Ranking::weighted(&model.criteria())).unwrap();
        assert_eq!(network.inputs.len(), quality::STAFF * quality::DAYS);
        let mut shape = network.grid.unwrap().shape;
        shape.sort_unstable();
        assert_eq!(shape, [quality::STAFF as u32, quality::DAYS as u32]);
    }
}

#[test]
fn the_pieces_of_a_course_are_one_job_even_those_that_are_always_used() {
    let model = quality::split_courses();
    let (network, _) = compile(&model, &Ranking::weighted(&model.criteria())).unwrap();
    for course in network.inputs.chunks(4) {
        let pieces = network.jobs.around(course[1]).unwrap().iter();
        let found: Vec<_> = pieces.map(|piece| (piece.var, piece.length)).collect();
        assert_eq!(found, [(course[0], 2), (course[1], 1), (course[2], 1), (course[3], 1)]);
    }
    let roster = quality::roster(false);
    assert!(!compile(&roster, &Ranking::weighted(&roster.criteria())).unwrap().0.jobs.exist());
}

#[test]
fn an_equation_of_large_weights_is_no_job() {
    for (weight, is_job) in [(2, true), (1_000_000, false)] {
        let mut model = Model::new();
        let terms = [weight, weight - 1, 1].map(|it| (it, !model.choice(9).is(8)));
        model.require(Expr::weighted(terms).equals(weight));
        let (network, _) = compile(&model, &Ranking::weighted(&model.criteria())).unwrap();
        assert_eq!(network.jobs.exist(), is_job, "{weight}");
    }
}
