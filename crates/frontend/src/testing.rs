//! What the problems' tests against brute force share.

use std::fmt::Debug;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use slotsat_compile::formats::source::Source;
use slotsat_engines::{AnySolution, Cooling, Incumbent, Landscape, Plan, Search, Status};
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::{Assignment, Lowering, Model, Rank, Ranking, all_of, clause};

use super::improve::Improvable;
use super::{Job, Problem, Settings, Sizes, Use, repairing, solve_alone, solve_generally};

/// The status, the best rank and the bound.
pub type Ending = (Status, Option<Rank>, Rank);

/// Runs `work` on a job.
pub fn with_job<P: Problem>(
    problem: &P,
    setup: (&Settings, &Lowering),
    effort: (Search, f64),
    start: Option<&P::Solution>,
    work: impl for<'a> FnOnce(&'a P, &'a Job<'a, P::Solution>),
) -> Ending {
    with_any_job(problem, setup, effort, |job| {
        work(problem, &job.with(&job.incumbent.retyped(), start));
    })
}

/// The same for the problem's own searches.
pub fn solved<P: Problem>(
    problem: &P,
    setup: (&Settings, &Lowering),
    effort: (Search, f64),
) -> Ending {
    with_job(problem, setup, effort, None, |problem, job| problem.solve(job).unwrap())
}

/// The same for core-guided search on the problem's whole model.
pub fn solved_generally<P: Problem>(problem: &P, setup: (&Settings, &Lowering)) -> Ending {
    with_job(problem, setup, (Search::Core, 1e3), None, |it, job| solve_generally(it, job).unwrap())
}

/// So many units of work. Its clock counts them, so that runs repeat.
pub fn budget(units: f64) -> Budget {
    Budget::new(Instant::now(), None, Some(units), Interrupt::new())
}

fn with_any_job(
    problem: &dyn crate::Solvable,
    (settings, lowering): (&Settings, &Lowering),
    (search, units): (Search, f64),
    work: impl FnOnce(&Job<AnySolution>),
) -> Ending {
    let budget = budget(units);
    let judge = |solution: &AnySolution| problem.score(solution).rank(&lowering.ranking);
    let incumbent = &Incumbent::new(&budget, judge).judging_by(&problem.criteria());
    let plan = Plan { search, threads: 1, ..Plan::default() };
    let (budget, findings) = (budget.until(&incumbent.settled), &Mutex::default());
    work(&Job { settings, lowering, plan, budget, incumbent, start: None, findings });
    incumbent
        .read(|known| (known.status(), known.best.clone().map(|best| best.0), known.bound.clone()))
}

/// Searches a model alone for so many units of work. Returns the status, and the best values with
/// their cost.
pub fn best_of(model: &Model, search: Search, units: f64) -> (Status, Option<(i128, Assignment)>) {
    solve_alone(model, search, &budget(units)).unwrap()
}

/// The least cost of a model's solutions, if it has any.
pub fn least_cost(model: &Model) -> Option<i128> {
    best_of(model, Search::Core, f64::INFINITY).1.map(|best| best.0)
}

pub fn assert_solved((status, best, _): Ending, expected: Option<&Rank>, context: &str) {
    assert_eq!(best.as_ref(), expected, "{context}");
    assert_eq!(
        status,
        if expected.is_some() { Status::Optimal } else { Status::Infeasible },
        "{context}"
    );
}

pub fn lowering(problem: &dyn crate::Solvable, lexicographic: bool, symmetry: bool) -> Lowering {
    let criteria = problem.criteria();
    let ranking = if lexicographic {
        Ranking::lexicographic(&criteria, &[], &problem.default_order()).unwrap()
    } else {
        Ranking::weighted(&criteria)
    };
    Lowering::new(ranking, symmetry)
}

pub fn optimum<P: Problem>(
    problem: &P,
    ranking: &Ranking,
    candidates: &[P::Solution],
) -> Option<Rank> {
    candidates.iter().filter_map(|solution| problem.score(solution).rank(ranking).ok()).min()
}

/// Pins the model to some feasible and some infeasible candidates, and compares it with the scorer.
pub fn assert_costs_agree<P: Problem<Solution: Debug>>(
    problem: &P,
    settings: &Settings,
    candidates: &[P::Solution],
    context: &str,
) {
    let (mut rng, ranking) =
        (fastrand::Rng::with_seed(candidates.len() as u64), Ranking::weighted(&problem.criteria()));
    let cost =
        |solution: &P::Solution| problem.score(solution).rank(&ranking).ok().map(|rank| rank[0]);
    let (feasible, infeasible): (Vec<_>, Vec<_>) =
        candidates.iter().partition(|solution| cost(solution).is_some());
    let formulated = problem.formulate(settings, Use::Solve).unwrap();
    for &solution in [&feasible, &feasible, &feasible, &infeasible, &infeasible]
        .into_iter()
        .filter_map(|list| rng.choice(list))
    {
        let mut model = formulated.model.clone().into_owned();
        for (options, picks) in formulated.legend.0.iter().zip(problem.picks(solution)) {
            for pick in &picks {
                model.require(clause(
                    options.iter().filter(|option| option.0 == *pick).map(|option| option.1),
                ));
            }
            model.require(all_of(
                options.iter().filter(|option| !picks.contains(&option.0)).map(|option| !option.1),
            ));
        }
        let found = least_cost(&model);
        // A model may leave out timetables that another one beats, but must never undercharge.
        assert!(
            found == cost(solution) || found.is_none() && P::NAME == "one-machine",
            "{found:?} for {solution:?}\n{context}"
        );
    }
}

pub fn read<P: Problem>(text: &str) -> P {
    P::read(&Source::new("test", text)).unwrap()
}

pub fn generated<P: Problem>(sizes: &[(&'static str, usize)], seed: u64) -> (P, P::Solution) {
    let mut text = String::new();
    let planted = P::generate(&mut Sizes(sizes.into()), seed, &mut text).unwrap();
    (read(&text), planted)
}

/// Each case is an instance's text, the instance, and solutions among which is every feasible one.
/// The whole model and the searches must find the optimum, with symmetry on and off.
pub fn assert_exact<P: Problem<Solution: Debug>>(
    cases: impl Iterator<Item = (String, P, Vec<P::Solution>)>,
) {
    let mut outcomes = [0; 3];
    for (index, (text, problem, candidates)) in cases.enumerate() {
        let expected =
            optimum(&problem, &lowering(&problem, index % 4 == 3, true).ranking, &candidates);
        for (search, symmetry) in [
            (None, true),
            (None, false),
            (Some(Search::Auto), true),
            (Some(Search::Maxsat), index % 2 == 0),
        ] {
            let (settings, lowering) = (
                Settings { symmetry, ..Settings::new(P::FORMULATIONS[0]) },
                lowering(&problem, index % 4 == 3, symmetry),
            );
            let result = match search {
                Some(search) => solved(&problem, (&settings, &lowering), (search, 20.0)),
                None => solved_generally(&problem, (&settings, &lowering)),
            };
            assert_solved(
                result,
                expected.as_ref(),
                &format!("{search:?}, symmetry {symmetry}:\n{text}"),
            );
        }
        assert_costs_agree(
            &problem,
            &Settings { symmetry: false, ..Settings::new(P::FORMULATIONS[0]) },
            &candidates,
            &text,
        );
        if index % 2 == 0 && !candidates.is_empty() {
            let published =
                &candidates[fastrand::Rng::with_seed(index as u64).usize(..candidates.len())];
            assert_repairs(problem, published, &candidates, &text);
        }
        outcomes[expected.map_or(0, |rank| 1 + usize::from(rank.iter().any(|&cost| cost > 0)))] +=
            1;
    }
    assert!(outcomes[0] > 0 && outcomes[2] > 20, "infeasible, free and costly: {outcomes:?}");
}

/// A repair must make as few changes as the best of `candidates`, cost as little, and list them all.
pub fn assert_repairs<P: Problem<Solution: Debug>>(
    problem: P,
    published: &P::Solution,
    candidates: &[P::Solution],
    text: &str,
) {
    let start = AnySolution::new(published.clone());
    let repair = &*repairing(Arc::new(problem), &start).1;
    let (settings, lowering) = (Settings::new(P::FORMULATIONS[0]), lowering(repair, false, true));
    let result = with_any_job(repair, (&settings, &lowering), (Search::Auto, 20.0), |job| {
        repair.solve(&job.with(job.incumbent, Some(&start))).unwrap();
        if let Some((_, best)) = job.incumbent.best() {
            let moved = repair.score(&best).objectives.pop();
            assert_eq!(repair.changes(&best).map(|changes| changes.len() as i128), moved);
        }
    });
    let scores = candidates.iter().map(|it| repair.score(&AnySolution::new(it.clone())));
    let expected = scores.filter_map(|score| score.rank(&lowering.ranking).ok()).min();
    assert_solved(result, expected.as_ref(), &format!("the repair of {published:?}:\n{text}"));
}

/// Takes a landscape through some descents from a feasible start. It must keep to the scorer's costs,
/// and call nothing feasible that is not. Returns the number of sweeps that changed the cost.
pub fn assert_anneals<P: Problem>(
    (problem, start): (&P, &P::Solution),
    mut landscape: impl Landscape<Solution = P::Solution>,
    ranking: &Ranking,
    rng: &mut fastrand::Rng,
) -> usize {
    let budget = Budget::new(Instant::now(), None, None, Interrupt::new());
    let (hot, cold) = landscape.load(start, 0);
    let descent = [0.0, 1.0, 0.0, 0.03, 0.1, 0.3, 0.6, 1.0, 1.0];
    let overheated = Cooling { temperature: 5.0 * hot, progress: 0.0 };
    let descent = descent.map(|progress| Cooling::between((hot, cold), progress));
    let mut changes = 0;
    for cooling in [overheated].into_iter().chain(descent) {
        let before = landscape.cost();
        landscape.sweep(cooling, rng, &budget);
        if landscape.is_feasible() {
            let rank = problem.score(&landscape.solution()).rank(ranking).unwrap();
            assert_eq!(rank[0], landscape.cost().into());
            changes += usize::from(landscape.cost() != before);
        }
    }
    changes
}

/// From each feasible start, moves and neighbourhoods must keep to the scorer's costs.
pub fn assert_improves<P: Improvable>(starts: impl Iterator<Item = (P, P::Solution)>) {
    let (mut rng, mut changes) = (fastrand::Rng::with_seed(1), [0, 0]);
    for (problem, start) in starts {
        let ranking = Ranking::weighted(&problem.criteria());
        let cost = |solution: &P::Solution| problem.score(solution).rank(&ranking).unwrap()[0];
        let landscape = problem.landscape(&ranking);
        changes[0] += assert_anneals((&problem, &start), landscape, &ranking, &mut rng);
        for (kind, (size, _)) in problem.sizes().into_iter().enumerate() {
            let (model, legend) = problem.around(&start, kind, size.min(8), &mut rng);
            let (status, best) = best_of(&model, Search::Auto, 0.3);
            let (found, values) = best.unwrap();
            let real = cost(&problem.decode(&legend.picks(&values)).unwrap());
            assert!(
                real <= found
                    && (status != Status::Optimal || real == found && real <= cost(&start)),
                "kind {kind}"
            );
            changes[1] += usize::from(real < cost(&start));
        }
    }
    assert!(changes[0] > 5 && changes[1] > 0, "{changes:?}");
}
