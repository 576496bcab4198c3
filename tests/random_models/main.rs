//! Random models against brute force: every constraint, encoding, search and back end.

use fastrand::Rng;
use slotsat::{
    Amo, Backend, Card, Constraint, Encodings, Expr, Lit, Model, Objective, Options, Pb, Penalty,
    Search, Status, Variable, all_different, all_of, at_least, at_most, clause, exactly,
    forbidden_table, implies, table,
};

type Values = [i64];
type Measure = Box<dyn Fn(&Values) -> i128>;

/// A model, and its meaning stated a second time as closures.
struct Twin {
    model: Model,
    variables: Vec<Variable>,
    objectives: [Objective; 2],
    /// Each gives the excess of a hard constraint.
    hard: Vec<Measure>,
    costs: Vec<(usize, Measure)>,
}

/// "Variable `.0` is `.1`", or is not.
#[derive(Clone, Copy)]
struct Atom(usize, i64, bool);

impl Atom {
    fn holds(self, values: &Values) -> bool {
        (values[self.0] == self.1) == self.2
    }
}

impl Twin {
    fn new(count: usize, mut variable: impl FnMut(&mut Model) -> Variable) -> Self {
        let mut model = Model::new();
        let objectives = ["first", "second"].map(|name| model.objective(name));
        let variables = (0..count).map(|_| variable(&mut model)).collect();
        Self { model, variables, objectives, hard: Vec::new(), costs: Vec::new() }
    }

    /// A random constraint on the variables as renamed by `rename`, with its excess.
    fn constraint(&self, rng: &mut Rng, rename: &[usize]) -> (Constraint, Measure) {
        let atom = |rng: &mut Rng| {
            let index = rename[rng.usize(..rename.len())];
            Atom(index, rng.i64(self.variables[index].values()), rng.bool())
        };
        let lit = |atom: &Atom| self.variables[atom.0].is(atom.1).with_sign(atom.2);
        let atoms: Vec<Atom> = (0..rng.usize(..7)).map(|_| atom(rng)).collect();
        let lits: Vec<Lit> = atoms.iter().map(lit).collect();
        let indices: Vec<usize> = (0..rng.usize(1..4)).map(|_| atom(rng).0).collect();
        let variables: Vec<Variable> = indices.iter().map(|&index| self.variables[index]).collect();
        let (size, bound, guard) = (atoms.len() as i128, rng.usize(..4), atom(rng));
        let weights: Vec<i64> = (0..10).map(|_| rng.i64(-9..=9)).collect();
        let (kind, wide, plain) = (rng.u8(..12), bound as i128, rng.bool());
        let rows: Vec<Vec<i64>> =
            (0..rng.usize(..6)).map(|_| indices.iter().map(|_| rng.i64(-1..3)).collect()).collect();
        let terms = weights[3..].iter().copied().zip(lits.clone()).filter(|_| !plain);
        let sum =
            Expr::weighted(terms) + Expr::weighted(weights.iter().copied().zip(variables.clone()));
        let constraint = match kind {
            0 => clause(lits),
            1 => implies(lits, lit(&guard)),
            2 => all_of(lits),
            3 => at_most(bound, lits),
            4 => at_least(bound, lits),
            5 => exactly(bound, lits),
            6 => sum.at_most(bound as i64),
            7 => sum.at_least(bound as i64),
            8 => sum.equals(bound as i64),
            9 => all_different(variables),
            10 => table(variables, rows.clone()),
            _ => forbidden_table(variables, rows.clone()),
        };
        let excess = move |values: &Values| {
            let count = atoms.iter().filter(|atom| atom.holds(values)).count() as i128;
            let row: Vec<i64> = indices.iter().map(|&index| values[index]).collect();
            let of_atoms = weights[3..]
                .iter()
                .zip(&atoms)
                .filter(|term| !plain && term.1.holds(values))
                .map(|term| term.0);
            let sum = i128::from(
                of_atoms.sum::<i64>()
                    + weights.iter().zip(&row).map(|(weight, value)| weight * value).sum::<i64>(),
            );
            match kind {
                0 => (count == 0).into(),
                1 => (count == size && !guard.holds(values)).into(),
                2 => size - count,
                3 => (count - wide).max(0),
                4 => (wide - count).max(0),
                5 => (count - wide).abs(),
                6 => (sum - wide).max(0),
                7 => (wide - sum).max(0),
                8 => (sum - wide).abs(),
                9 => (0..row.len()).filter(|&index| row[..index].contains(&row[index])).count()
                    as i128,
                _ => (rows.contains(&row) != (kind == 10)).into(),
            }
        };
        let guard = Some(atom(rng)).filter(|_| rng.u8(..3) == 0);
        let guarded = move |values: &Values| {
            if guard.is_none_or(|guard| guard.holds(values)) { excess(values) } else { 0 }
        };
        (constraint.only_if(guard.as_ref().map_or(Lit::TRUE, lit)), Box::new(guarded))
    }

    fn add(&mut self, rng: &mut Rng, rename: &[usize]) {
        let (constraint, excess) = self.constraint(rng, rename);
        let (level, weight) = (rng.usize(..2), rng.u64(..9));
        match rng.u8(..6) {
            0 => {
                self.model.require(constraint);
                self.hard.push(excess);
            }
            1 => {
                let (index, factor) = (rename[rng.usize(..rename.len())], rng.i64(-5..=5));
                self.model.minimise(
                    self.objectives[level],
                    Expr::from(self.variables[index]) * factor + 3,
                );
                self.costs
                    .push((level, Box::new(move |values| (values[index] * factor + 3).into())));
            }
            kind => {
                let penalty =
                    if kind < 4 { Penalty::once(weight) } else { Penalty::per_unit(weight) };
                self.model.prefer(constraint, penalty.on(self.objectives[level]));
                self.costs.push((
                    level,
                    Box::new(move |values| {
                        i128::from(weight)
                            * excess(values).min(if kind < 4 { 1 } else { i128::MAX })
                    }),
                ));
            }
        }
    }

    fn score(&self, values: &Values) -> Option<[i128; 2]> {
        let level = |level: usize| {
            self.costs.iter().filter(|cost| cost.0 == level).map(|cost| cost.1(values)).sum()
        };
        self.hard.iter().all(|excess| excess(values) == 0).then(|| [level(0), level(1)])
    }

    fn scores(&self) -> Vec<[i128; 2]> {
        let extend = |rows: Vec<Vec<i64>>, variable: &Variable| {
            rows.iter()
                .flat_map(|row| variable.values().map(move |value| [&row[..], &[value]].concat()))
                .collect()
        };
        self.variables
            .iter()
            .fold(vec![Vec::new()], extend)
            .iter()
            .filter_map(|values| self.score(values))
            .collect()
    }

    /// Solves weighted and in both lexicographic orders.
    fn assert_optimal(&self, scores: &[[i128; 2]], options: &Options, context: &str) {
        type Key = fn([i128; 2]) -> [i128; 2];
        let modes: [(Options, Key); 3] = [
            (options.clone(), |[a, b]| [a + b, 0]),
            (options.clone().lexicographic([]), |score| score),
            (options.clone().lexicographic([self.objectives[1]]), |[a, b]| [b, a]),
        ];
        for (options, key) in modes {
            let outcome = self
                .model
                .solve(&options)
                .unwrap_or_else(|error| panic!("{error}: {context} {options:?}"));
            let found = outcome.solution.map(|solution| {
                let value = |variable: &Variable| {
                    variable.values().find(|&value| solution.holds(variable.is(value))).unwrap()
                };
                let score = self
                    .score(&self.variables.iter().map(value).collect::<Vec<_>>())
                    .expect(context);
                assert_eq!(
                    score,
                    self.objectives.map(|objective| solution.objective(objective)),
                    "{context}"
                );
                assert!(
                    outcome.lower_bound.is_none_or(|bound| bound == solution.cost()),
                    "{context}"
                );
                key(score)
            });
            assert_eq!(found, scores.iter().copied().map(key).min(), "{context} {options:?}");
            assert_eq!(
                outcome.status,
                if found.is_some() { Status::Optimal } else { Status::Infeasible },
                "{context} {options:?}"
            );
        }
    }
}

fn variable(kind: u8, model: &mut Model) -> Variable {
    match kind {
        0 | 1 => model.boolean().into(),
        2..=5 => model.choice(usize::from(kind) - 1).into(),
        _ => model.integer(-1..=i64::from(kind) - 7).into(),
    }
}

fn random(seed: u64) -> Twin {
    let rng = &mut Rng::with_seed(seed);
    let mut twin = Twin::new(5, |model| variable(rng.u8(..11), model));
    (0..rng.usize(..14)).for_each(|_| twin.add(rng, &[0, 1, 2, 3, 4]));
    if rng.bool() {
        twin.model.hint(twin.variables[0].is(1));
        twin.model.hint(twin.variables[1].is(0));
    }
    twin
}

fn every_encoding() -> impl Iterator<Item = Encodings> {
    (0..Amo::ALL.len()).map(|index| {
        Encodings::default()
            .with_amo(Amo::ALL[index])
            .with_card(Card::ALL[index % Card::ALL.len()])
            .with_pb(Pb::ALL[index % Pb::ALL.len()])
    })
}

#[test]
fn every_encoding_gives_the_brute_force_optimum() {
    for seed in 0..250 {
        let twin = random(seed);
        let scores = twin.scores();
        for encodings in every_encoding() {
            twin.assert_optimal(
                &scores,
                &Options::new().threads(1).search(Search::Core).encodings(encodings),
                &format!("seed {seed}"),
            );
        }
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
                .threads(1 + seed as usize % 3)
                .search(search)
                .backend(backend)
                .seed(seed);
            twin.assert_optimal(&scores, &options, &format!("seed {seed}"));
        }
    }
}

#[test]
fn breaking_symmetries_of_rows_and_columns_together_keeps_the_optimum() {
    let rows = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    for seed in 0..120 {
        let kind = [0, 3, 4, 8][seed as usize % 4];
        let mut twin = Twin::new(6, |model| variable(kind, model));
        // Each constraint is stated under every permutation of a grid of three rows and two columns.
        for (part, order, flip) in (0..3).flat_map(|part| {
            rows.iter().flat_map(move |order| [0, 1].map(|flip| (part, order, flip)))
        }) {
            let rename: Vec<usize> =
                (0..6).map(|cell| 2 * order[cell / 2] + (cell + flip) % 2).collect();
            twin.add(&mut Rng::with_seed(10 * seed + part), &rename);
        }
        let cells = twin.variables.clone();
        twin.model.interchangeable_rows(cells.chunks(2).map(<[_]>::to_vec));
        twin.model.interchangeable_rows(
            [[1, 3, 5], [0, 2, 4]].map(|column| column.map(|cell| cells[cell])),
        );
        let scores = twin.scores();
        for (index, encodings) in every_encoding().enumerate().skip(seed as usize % 6).take(2) {
            let options = Options::new()
                .threads(1)
                .search(Search::Core)
                .encodings(encodings)
                .symmetry(index % 2 == 0);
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
        assert!(
            local.solution.is_none_or(
                |solution| Some(solution.cost()) >= expected && local.lower_bound <= expected
            ),
            "seed {seed}"
        );
    }
}
