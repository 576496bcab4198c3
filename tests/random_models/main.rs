//! Random models against brute force: every constraint, encoding, search and back end.

mod constraints;
mod exports;
mod questions;
mod routing;
mod twin;

use fastrand::Rng;
use slotsat::{
    Amo, Backend, Card, Encodings, Expr, IntEncoding, Lit, Model, Options, Pb, Penalty, Search,
    Status, Variable, clause, forbidden_table,
};

use constraints::KINDS;
use twin::Twin;

fn variable(kind: u8, model: &mut Model) -> Variable {
    match kind {
        0 | 1 => model.boolean().into(),
        2..=5 => model.choice(usize::from(kind) - 1).into(),
        6..=10 => model.integer(-1..=i64::from(kind) - 7).into(),
        _ => model.integer(i64::from(kind) % 2..=i64::from(kind) - 9).into(),
    }
}

fn random(seed: u64) -> Twin {
    let rng = &mut Rng::with_seed(seed);
    let mut twin = Twin::new(5, |model| variable(rng.u8(..15), model));
    twin.decomposes = seed % 5 == 4;
    (0..rng.usize(..10)).for_each(|_| twin.add(rng, &[0, 1, 2, 3, 4]));
    if rng.bool() {
        twin.model.hint(twin.variables[0].is(1));
        twin.model.hint(twin.variables[1].is(0));
    }
    twin
}

fn every_encoding() -> impl Iterator<Item = Encodings> {
    (0..Pb::ALL.len()).map(|index| {
        Encodings::default()
            .with_amo(Amo::ALL[index % Amo::ALL.len()])
            .with_card(Card::ALL[index % Card::ALL.len()])
            .with_pb(Pb::ALL[index])
            .with_int(IntEncoding::ALL[index % IntEncoding::ALL.len()])
    })
}

fn core_guided(encodings: Encodings) -> Options {
    Options::new().threads(1).search(Search::Core).encodings(encodings)
}

#[test]
fn every_encoding_gives_the_brute_force_optimum() {
    for seed in 0..180 {
        let twin = random(seed);
        let scores = twin.scores();
        for (turn, encodings) in (seed..).zip(every_encoding()) {
            let options = core_guided(encodings).presolve(turn % 2 == 0).symmetry(turn % 4 < 2);
            twin.assert_optimal(&scores, &options, &format!("seed {seed}"));
        }
    }
}

/// An optimum tests few assignments of each constraint, so here the assignment is given.
#[test]
fn each_constraint_costs_what_it_should_wherever_its_variables_are_pinned() {
    for seed in 0..u64::from(KINDS) * 150 {
        let rng = &mut Rng::with_seed(seed);
        let mut twin = Twin::new(5, |model| variable(rng.u8(..15).max(rng.u8(..15)), model));
        twin.decomposes = seed >= u64::from(KINDS) * 100;
        twin.add_kind((seed % u64::from(KINDS)) as u8, rng, &[0, 1, 2, 3, 4]);
        for index in 0..5 {
            let value = rng.i64(twin.variables[index].values());
            twin.restrict(index, vec![value]);
        }
        let encodings = rng.choice(every_encoding().collect::<Vec<_>>()).unwrap();
        let options = core_guided(encodings).presolve(seed % 7 == 0);
        twin.assert_optimal(&twin.scores(), &options, &format!("seed {seed}"));
    }
}

/// The values lie around a multiple of every base, where comparisons carry from digit to digit.
#[test]
fn wide_integers_give_the_brute_force_optimum() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let (middle, int) = [
            (64, IntEncoding::Auto),
            (64, IntEncoding::Binary),
            (128, IntEncoding::Auto),
            (1 << 16, IntEncoding::Auto),
            (1 << 30, IntEncoding::Auto),
        ][seed as usize % 5];
        let mut made = 0;
        let mut twin = Twin::new(4, |model| {
            made += 1;
            if made == 4 {
                variable(rng.u8(..15), model)
            } else {
                model.integer(rng.i64(-3..3)..=middle + rng.i64(4..middle)).into()
            }
        });
        for index in 0..3 {
            let mut values: Vec<i64> = (0..3).map(|_| middle + rng.i64(-4..=4)).collect();
            let (min, max) = twin.variables[index].values().into_inner();
            values.push([min, max, middle / 2, middle - 17][rng.usize(..4)]);
            twin.restrict(index, values);
        }
        for _ in 0..rng.usize(1..4) {
            // Products are slow to prove, and those of the larger ranges pass their limit.
            let kind = Some(rng.u8(7..26)).filter(|&kind| kind != 17 || seed % 20 == 1);
            twin.add_kind(kind.unwrap_or(20), rng, &[0, 1, 2, 3]);
        }
        let encodings = Encodings::default().with_int(int);
        let options = core_guided(encodings).presolve(seed % 7 == 0);
        twin.assert_optimal(&twin.scores(), &options, &format!("seed {seed}"));
    }
}

/// Resources leave out the pairs of tasks that precedences keep apart.
#[test]
fn projects_with_precedences_give_the_brute_force_optimum() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let mut twin = Twin::new(4, |model| model.integer(0..=6).into());
        for later in 1..4 {
            let (earlier, gap) = (rng.usize(..later), rng.i64(-2..3));
            let start = |task: usize| Expr::from(twin.variables[task]);
            twin.model.require((start(earlier) + gap).at_most(start(later)));
            twin.hard.push(Box::new(move |values| (values[earlier] + gap > values[later]).into()));
            twin.model.minimise(twin.objectives[later % 2], twin.variables[later]);
            twin.costs.push((later % 2, Box::new(move |values| values[later].into())));
        }
        (0..4).for_each(|_| twin.add_kind(rng.u8(19..23), rng, &[0, 1, 2, 3]));
        let encodings = Encodings::default().with_int(IntEncoding::ALL[seed as usize % 3]);
        let options = core_guided(encodings).presolve(seed % 7 == 0);
        twin.assert_optimal(&twin.scores(), &options, &format!("seed {seed}"));
    }
}

#[test]
fn every_search_and_thread_count_gives_the_brute_force_optimum() {
    for seed in 1000..1150 {
        let twin = random(seed);
        let scores = twin.scores();
        for search in [Search::Auto, Search::Maxsat, Search::Linear, Search::Clusters] {
            let backend = if seed % 2 == 0 && cfg!(feature = "batsat") {
                Backend::Batsat
            } else {
                Backend::default()
            };
            let options = Options::new()
                .threads([1, 2, 3, 8, 13][seed as usize % 5])
                .search(search)
                .backend(backend)
                .presolve(seed % 4 < 2)
                .seed(seed);
            twin.assert_optimal(&scores, &options, &format!("seed {seed}"));
        }
    }
}

/// Each constraint is stated under every permutation of a grid of three rows and two columns.
fn symmetric(seed: u64) -> Twin {
    let rows = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    let kind = [0, 3, 4, 8][seed as usize % 4];
    let mut twin = Twin::new(6, |model| variable(kind, model));
    for (part, order, flip) in (0..3)
        .flat_map(|part| rows.iter().flat_map(move |order| [0, 1].map(|flip| (part, order, flip))))
    {
        let rename: Vec<usize> =
            (0..6).map(|cell| 2 * order[cell / 2] + (cell + flip) % 2).collect();
        twin.add(&mut Rng::with_seed(10 * seed + part), &rename);
    }
    let cells = twin.variables.clone();
    twin.model.interchangeable_rows(cells.chunks(2).map(<[_]>::to_vec));
    twin.model
        .interchangeable_rows([[1, 3, 5], [0, 2, 4]].map(|column| column.map(|cell| cells[cell])));
    twin
}

#[test]
fn breaking_symmetries_of_rows_and_columns_together_keeps_the_optimum() {
    for seed in 0..120 {
        let twin = symmetric(seed);
        let scores = twin.scores();
        for (index, encodings) in every_encoding().enumerate().skip(seed as usize % 6).take(2) {
            let options = core_guided(encodings).symmetry(index % 2 == 0).presolve(seed % 5 < 2);
            twin.assert_optimal(&scores, &options, &format!("seed {seed}"));
        }
    }
}

#[test]
fn value_symmetry_and_reflection_keep_the_optimum() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let colours = seed % 2 == 0;
        let mut twin = Twin::new(5, |model| {
            if colours { model.choice(3).into() } else { model.integer(0..=3).into() }
        });
        // Two variables should be apart. The last two have the same neighbours.
        for _ in 0..8 {
            let (a, b, weight) = (rng.usize(..3), rng.usize(..4), rng.u64(1..9));
            let distance = if colours { 1 } else { rng.i64(1..4) };
            for b in if b == 3 { 3..5 } else { b..b + 1 } {
                let close = (0..4)
                    .flat_map(|x| (0..4).map(move |y| [x, y]))
                    .filter(|[x, y]: &[i64; 2]| (x - y).abs() < distance);
                twin.model.prefer(
                    forbidden_table([twin.variables[a], twin.variables[b]], close),
                    Penalty::once(weight).on(twin.objectives[a % 2]),
                );
                twin.costs.push((
                    a % 2,
                    Box::new(move |values| {
                        i128::from(weight) * i128::from((values[a] - values[b]).abs() < distance)
                    }),
                ));
            }
        }
        let choices: Vec<_> =
            twin.variables
                .iter()
                .filter_map(|&variable| {
                    if let Variable::Choice(choice) = variable { Some(choice) } else { None }
                })
                .collect();
        twin.model.interchangeable_values(&choices, 0..3);
        twin.model.reflection(twin.variables.clone());
        twin.model.interchangeable(twin.variables[3..].to_vec());
        twin.assert_optimal(
            &twin.scores(),
            &Options::new().threads(1).search(Search::Core),
            &format!("seed {seed}"),
        );
    }
}

fn backends() -> Vec<Backend> {
    let all = [
        (cfg!(feature = "cadical"), Backend::Cadical),
        (cfg!(feature = "batsat"), Backend::Batsat),
        (cfg!(feature = "splr"), Backend::Splr),
    ];
    all.into_iter().filter(|backend| backend.0).map(|backend| backend.1).collect()
}

#[test]
fn thousands_of_raw_formulas_have_the_brute_force_optimum_on_every_back_end() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let (mut model, count) = (Model::new(), rng.usize(1..=9));
        let lits: Vec<Lit> = (0..count).map(|_| model.boolean()).collect();
        let mut clauses: Vec<(Option<u64>, Vec<_>)> = Vec::new();
        let mut total = 0_u64;
        for _ in 0..rng.usize(..30) {
            let length = if rng.u8(..40) == 0 { 0 } else { rng.usize(1..4) };
            let mut terms: Vec<_> =
                (0..length).map(|_| (rng.usize(..count), rng.u8(..4) > 0)).collect();
            let weight = match seed % 4 {
                0 => 1,
                1 => rng.u64(..20),
                2 => rng.u64(..1 << 40),
                _ => [(1 << 63) - rng.u64(1..9), rng.u64(..1 << 58), 1][rng.usize(..3)],
            };
            let weight =
                Some(weight).filter(|&weight| rng.u8(..3) > 0 && weight < u64::MAX - 1 - total);
            if weight.is_some() {
                terms = rng
                    .choice(&clauses)
                    .filter(|_| rng.u8(..8) == 0)
                    .map_or(terms.iter().map(|term| (term.0, !term.1)).collect(), |earlier| {
                        earlier.1.clone()
                    });
            }
            total += weight.unwrap_or(0);
            let constraint = clause(terms.iter().map(|&(index, sign)| lits[index].with_sign(sign)));
            match weight {
                None => model.require(constraint),
                Some(weight) => model.prefer(constraint, weight),
            }
            clauses.push((weight, terms));
        }
        let cost = |bits: u32| -> Option<i128> {
            let broken = clauses.iter().filter(|clause| {
                clause.1.iter().all(|&(index, sign)| (bits >> index & 1 == 1) != sign)
            });
            broken.map(|clause| clause.0.map(i128::from)).sum()
        };
        let expected = (0..1 << count).filter_map(cost).min();
        let search = [Search::Auto, Search::Maxsat, Search::Core, Search::Linear, Search::Clusters]
            [seed as usize / 4 % 5];
        for backend in backends() {
            let outcome = model.solve(&Options::new().threads(1).search(search).backend(backend));
            let outcome = outcome
                .unwrap_or_else(|error| panic!("{error}: seed {seed}, {search:?}, {backend:?}"));
            assert_eq!(
                outcome.solution.map(|solution| solution.cost()),
                expected,
                "seed {seed}, {search:?}, {backend:?}"
            );
            assert_eq!(outcome.lower_bound, expected, "seed {seed}, {search:?}, {backend:?}");
            assert_eq!(
                outcome.status,
                if expected.is_some() { Status::Optimal } else { Status::Infeasible },
                "seed {seed}"
            );
        }
        let local = model
            .solve(&Options::new().threads(1).search(Search::Local).work_limit(0.002))
            .unwrap();
        let found = local.solution.map(|solution| solution.cost());
        assert_eq!(found.is_some(), expected.is_some(), "seed {seed}");
        assert!(
            found >= expected && (found.is_none() || local.lower_bound <= expected),
            "seed {seed}"
        );
    }
}
