//! What the problems' tests against brute force share.

use std::fmt::Debug;
use std::sync::Mutex;
use std::time::Instant;

use super::{Job, Problem, Settings, Use};
use crate::budget::{Budget, Interrupt};
use crate::lower::Lowering;
use crate::model::{Rank, Ranking};
use crate::search::{Incumbent, Plan, Search, Status};
use crate::{Options, clause};

/// Runs `work` on a job, and returns the status, the best rank and the bound.
pub fn with_job<P: Problem>(
    problem: &P,
    (settings, lowering): (&Settings, &Lowering),
    (search, units): (Search, f64),
    start: Option<&P::Solution>,
    work: impl for<'a> FnOnce(&'a P, &'a Job<'a, P::Solution>),
) -> (Status, Option<Rank>, Rank) {
    let budget = Budget::new(Instant::now(), None, Some(units), Interrupt::new());
    let incumbent =
        Incumbent::new(&budget, |solution| problem.score(solution).rank(&lowering.ranking));
    let plan = Plan { search, threads: 1, ..Plan::default() };
    let (budget, findings) = (budget.until(&incumbent.settled), Mutex::default());
    work(
        problem,
        &Job {
            settings,
            lowering,
            plan,
            budget,
            incumbent: &incumbent,
            start,
            findings: &findings,
        },
    );
    incumbent.read(|standing| {
        (standing.status(), standing.best.clone().map(|best| best.0), standing.bound.clone())
    })
}

pub fn assert_solved(
    (status, best, _): (Status, Option<Rank>, Rank),
    expected: Option<&Rank>,
    context: &str,
) {
    assert_eq!(best.as_ref(), expected, "{context}");
    assert_eq!(
        status,
        if expected.is_some() { Status::Optimal } else { Status::Infeasible },
        "{context}"
    );
}

pub fn lowering(problem: &impl Problem, lexicographic: bool, symmetry: bool) -> Lowering {
    let criteria = problem.criteria();
    let ranking = if lexicographic {
        Ranking::lexicographic(&criteria, &[], &problem.default_order()).unwrap()
    } else {
        Ranking::weighted(&criteria)
    };
    Lowering { encodings: crate::Encodings::default(), symmetry, ranking }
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
    let options = Options::new().threads(1).search(Search::Core).symmetry(false);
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
            for pick in picks {
                model.require(clause(
                    options.iter().filter(|option| option.0 == pick).map(|option| option.1),
                ));
            }
        }
        let found = model.solve(&options).unwrap().solution.map(|found| found.cost());
        assert_eq!(found, cost(solution), "{}: {solution:?}\n{context}", settings.formulation);
    }
}
