//! Assumptions, lists of solutions and fronts, asked of one model in a random order.

use std::collections::BTreeSet;

use fastrand::Rng;
use slotsat::{Expr, Lit, Model, Options, Penalty, Solution, Status, Variable, clause};

use crate::twin::Twin;
use crate::{every_encoding, random, symmetric};

type Row = (Vec<i64>, [i128; 2]);

/// That a variable has a value, or does not.
#[derive(Clone, Copy, Debug)]
struct Test(usize, i64, bool);

/// A question's options, and the solutions under its assumptions.
struct Asked<'a> {
    twin: &'a Twin,
    all: &'a [Row],
    tests: Vec<Test>,
    options: Options,
    context: String,
}

impl<'a> Asked<'a> {
    fn new(twin: &'a Twin, all: &'a [Row], options: Options, rng: &mut Rng) -> Self {
        let count = rng.usize(..5);
        let test = |_| {
            let index = rng.usize(..twin.variables.len());
            Test(index, *rng.choice(&twin.domains[index]).unwrap(), rng.u8(..3) == 0)
        };
        let tests: Vec<Test> = (0..count).map(test).collect();
        let lit =
            |&Test(index, value, holds): &Test| twin.variables[index].is(value).with_sign(holds);
        let options = options.assume(tests.iter().map(lit).collect::<Vec<Lit>>());
        Self { twin, all, context: format!("{tests:?} {options:?}"), tests, options }
    }

    fn under(&self, places: &[usize]) -> Vec<&'a Row> {
        let passes = |row: &&Row| {
            places.iter().map(|&at| self.tests[at]).all(|it| (row.0[it.0] == it.1) == it.2)
        };
        self.all.iter().filter(passes).collect()
    }

    fn rows(&self) -> Vec<&'a Row> {
        self.under(&(0..self.tests.len()).collect::<Vec<_>>())
    }

    /// The solution as a row, which must be one of those under the assumptions.
    fn row(&self, solution: &Solution) -> Row {
        let values = self.twin.variables.iter().map(|&it| solution.value(it)).collect();
        let row = (values, self.twin.objectives.map(|it| solution.objective(it)));
        assert!(self.rows().contains(&&row), "{row:?} {}", self.context);
        row
    }

    fn best(&self, is_ranked: bool) {
        let key = |[a, b]: [i128; 2]| if is_ranked { [a, b] } else { [a + b, 0] };
        let options = self.options.clone();
        let options = if is_ranked { options.lexicographic([]) } else { options };
        let outcome = self.twin.model.solve(&options).unwrap();
        let found = outcome.solution.as_ref().map(|it| key(self.row(it).1));
        assert_eq!(found, self.rows().iter().map(|row| key(row.1)).min(), "{}", self.context);
        if found.is_some() {
            return assert_eq!((outcome.status, outcome.conflict), (Status::Optimal, vec![]));
        }
        assert!(outcome.status == Status::Infeasible && outcome.conflict_is_minimal);
        assert!(self.under(&outcome.conflict).is_empty(), "{}", self.context);
        for spared in 0..outcome.conflict.len() {
            let mut rest = outcome.conflict.clone();
            rest.remove(spared);
            assert!(!self.under(&rest).is_empty(), "not minimal: {}", self.context);
        }
    }

    fn listed(&self, shown: usize, most: Option<i128>) {
        let options = most.into_iter().fold(self.options.clone(), Options::max_cost);
        let variables = self.twin.variables[..shown].to_vec();
        let mut all = self.twin.model.solutions(variables, &options).unwrap();
        let mut found: Vec<_> =
            all.by_ref().map(|it| self.row(&it.unwrap()).0[..shown].to_vec()).collect();
        found.sort();
        let cheap = |row: &&Row| most.is_none_or(|most| row.1[0] + row.1[1] <= most);
        let expected: BTreeSet<_> =
            self.rows().into_iter().filter(cheap).map(|row| row.0[..shown].to_vec()).collect();
        assert_eq!(found, Vec::from_iter(expected), "{}", self.context);
        assert!(all.is_complete());
    }

    fn front(&self) {
        let front = self.twin.model.pareto([], &self.options).unwrap();
        let scores: BTreeSet<[i128; 2]> = self.rows().iter().map(|row| row.1).collect();
        let is_best = |own: &&[i128; 2]| {
            !scores.iter().any(|it| it != *own && it[0] <= own[0] && it[1] <= own[1])
        };
        let found: Vec<_> = front.points.iter().map(|point| self.row(&point.1).1).collect();
        let expected: Vec<_> = scores.iter().filter(is_best).copied().collect();
        assert_eq!(found, expected, "{}", self.context);
        assert!(front.complete && front.points.iter().zip(found).all(|it| it.0.0 == it.1));
    }

    fn diverse(&self) {
        let variables = self.twin.variables.clone();
        let list = self.twin.model.diverse_solutions(3, variables, &self.options).unwrap();
        let (rows, mut earlier) = (self.rows(), Vec::<Row>::new());
        assert!(list.proved && list.solutions.len() == rows.len().min(3), "{}", self.context);
        for row in list.solutions.iter().map(|it| self.row(it)) {
            let key = |row: &Row| {
                let shared = |it: &Row| it.0.iter().zip(&row.0).filter(|it| it.0 == it.1).count();
                (earlier.iter().map(shared).max(), row.1[0] + row.1[1])
            };
            assert_eq!(Some(key(&row)), rows.iter().map(|it| key(it)).min(), "{}", self.context);
            earlier.push(row);
        }
    }

    fn why_not(&self, most: i128) {
        let found = self.twin.model.explain(&self.options.clone().max_cost(most)).unwrap();
        let is_possible = self.rows().iter().any(|row| row.1[0] + row.1[1] <= most);
        let expected = if is_possible { Status::Feasible } else { Status::Infeasible };
        assert_eq!(found.status, expected, "{most} {}", self.context);
    }
}

#[test]
fn questions_in_any_order_have_the_brute_force_answers() {
    for seed in 0..240 {
        let rng = &mut Rng::with_seed(seed);
        let mut twin = if seed % 6 == 0 { symmetric(seed / 6) } else { random(seed) };
        let encodings = rng.choice(every_encoding().collect::<Vec<_>>()).unwrap();
        let options = Options::new().threads(1).encodings(encodings).seed(seed);
        for round in 0..2 {
            let all = twin.solutions();
            for _ in 0..7 {
                let asked = Asked::new(&twin, &all, options.clone(), rng);
                let most = rng.choice(&all).map_or(0, |row| row.1[0] + row.1[1] - 1);
                match rng.u8(..10) {
                    0 => asked.listed(rng.usize(..=4), rng.bool().then_some(most)),
                    1 => asked.front(),
                    2 => asked.diverse(),
                    3 => asked.why_not(most),
                    kind => asked.best(kind == 4),
                }
            }
            // What was kept must not outlive a change.
            if round == 0 && seed % 6 != 0 {
                twin.add(rng, &[0, 1, 2, 3, 4]);
            }
        }
    }
}

#[test]
fn fronts_of_three_objectives_equal_brute_force() {
    for seed in 0..30 {
        let (rng, mut model) = (&mut Rng::with_seed(seed), Model::new());
        let lits = [(); 6].map(|()| model.boolean());
        let weights = [(); 3].map(|()| [(); 6].map(|()| rng.i64(-5..=5)));
        for (name, row) in ["a", "b", "c"].into_iter().zip(weights) {
            let objective = model.objective(name);
            model.minimise(objective, Expr::weighted(row.into_iter().zip(lits)));
        }
        let sum =
            |row: [i64; 6], set: i64| (0..6).map(|at| i128::from(row[at] * (set >> at & 1))).sum();
        let all: BTreeSet<Vec<i128>> =
            (0..64).map(|set| weights.map(|row| sum(row, set)).into()).collect();
        let beats = |a: &Vec<i128>, b: &Vec<i128>| a != b && a.iter().zip(b).all(|it| it.0 <= it.1);
        let expected: Vec<_> =
            all.iter().filter(|own| !all.iter().any(|it| beats(it, own))).collect();
        let front = model.pareto([], &Options::new().threads(1)).unwrap();
        assert_eq!(
            front.points.iter().map(|it| &it.0).collect::<Vec<_>>(),
            expected,
            "seed {seed}"
        );
        assert!(front.complete);
    }
}

#[test]
fn constraints_can_be_removed_and_objectives_replaced() {
    let mut model = Model::new();
    let (x, open, cost) = (model.integer(0..=9), model.boolean(), model.objective("cost"));
    model.require(Expr::from(x).at_least(4).named("floor"));
    model.prefer(clause([open]), Penalty::once(20).on(cost));
    model.minimise(cost, x);
    let least = |model: &Model| {
        let solution = model.solve(&Options::new().assume([!open])).unwrap().solution.unwrap();
        (solution.value(Variable::from(x)), solution.cost())
    };
    assert_eq!(least(&model), (4, 24));
    let before = model.clone();
    assert!(model.remove("floor") && !model.remove("floor"));
    assert_eq!((least(&model), least(&before)), ((0, 20), (4, 24)));
    model.clear(cost);
    model.maximise(cost, x);
    assert_eq!(least(&model), (9, -9));
    let foreign = Model::new().boolean();
    assert!(model.solve(&Options::new().assume([foreign])).is_err());
}
