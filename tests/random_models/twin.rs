//! A model, and its meaning stated a second time as closures.

use fastrand::Rng;
use slotsat::{Expr, Model, Objective, Options, Penalty, Status, Variable, clause};

use crate::constraints::{Draw, KINDS, Measure, Values};

pub struct Twin {
    pub model: Model,
    pub variables: Vec<Variable>,
    /// By variable: the values that it may take.
    pub domains: Vec<Vec<i64>>,
    pub objectives: [Objective; 2],
    /// Each gives the excess of a hard constraint.
    pub hard: Vec<Measure>,
    pub costs: Vec<(usize, Measure)>,
    /// Whether constraints are added with their kind hidden, so that only decompositions serve.
    pub decomposes: bool,
}

impl Twin {
    pub fn new(count: usize, mut variable: impl FnMut(&mut Model) -> Variable) -> Self {
        let mut model = Model::new();
        let objectives = ["first", "second"].map(|name| model.objective(name));
        let variables: Vec<Variable> = (0..count).map(|_| variable(&mut model)).collect();
        let domains =
            variables.iter().map(|variable| variable.values().take(9).collect()).collect();
        Self {
            model,
            variables,
            domains,
            objectives,
            hard: Vec::new(),
            costs: Vec::new(),
            decomposes: false,
        }
    }

    /// Allows a variable only these values, which keeps brute force small where its range is not.
    pub fn restrict(&mut self, index: usize, values: Vec<i64>) {
        self.model.require(clause(values.iter().map(|&value| self.variables[index].is(value))));
        self.domains[index] = values;
    }

    /// Adds a random constraint or cost on the variables as renamed by `rename`.
    pub fn add(&mut self, rng: &mut Rng, rename: &[usize]) {
        let kind = rng.u8(..KINDS);
        self.add_kind(kind, rng, rename);
    }

    pub fn add_kind(&mut self, kind: u8, rng: &mut Rng, rename: &[usize]) {
        let (level, weight, growth, role) =
            (rng.usize(..2), rng.u64(..9), rng.u64(1..3), rng.u8(..9));
        let variables =
            rename.iter().map(|&index| (index, self.variables[index], &*self.domains[index]));
        let mut draw = Draw { rng, variables: variables.collect() };
        let ((constraint, excess), (variable, value)) =
            (draw.constraint(kind, self.decomposes), draw.variable());
        let (factor, objective, each) =
            (weight as i64 - 4, self.objectives[level], i128::from(weight));
        // The square of a large excess would not fit the weights.
        let is_small = self.variables.iter().all(|variable| *variable.values().end() < 1000);
        let cost: Measure = match role {
            0 | 1 => {
                self.model.require(constraint);
                return self.hard.push(excess);
            }
            2 => {
                self.model.minimise(objective, Expr::from(variable) * factor + 3);
                Box::new(move |values| (value(values) * factor + 3).into())
            }
            3 => {
                let holds = self.model.reify(constraint);
                self.model.minimise(objective, Expr::from(holds) * factor);
                Box::new(move |values| i128::from(factor) * i128::from(excess(values) == 0))
            }
            4 | 5 => {
                self.model.prefer(constraint, Penalty::once(weight).on(objective));
                Box::new(move |values| each * excess(values).min(1))
            }
            6 if is_small && kind != 17 => {
                self.model.prefer(constraint, Penalty::growing(weight, growth).on(objective));
                Box::new(move |values| {
                    (0..excess(values)).map(|unit| each + unit * i128::from(growth)).sum()
                })
            }
            _ => {
                self.model.prefer(constraint, Penalty::per_unit(weight).on(objective));
                Box::new(move |values| each * excess(values))
            }
        };
        self.costs.push((level, cost));
    }

    fn score(&self, values: &Values) -> Option<[i128; 2]> {
        let level = |level: usize| {
            self.costs.iter().filter(|cost| cost.0 == level).map(|cost| cost.1(values)).sum()
        };
        self.hard.iter().all(|excess| excess(values) == 0).then(|| [level(0), level(1)])
    }

    pub fn scores(&self) -> Vec<[i128; 2]> {
        self.solutions().into_iter().map(|solution| solution.1).collect()
    }

    pub fn solutions(&self) -> Vec<(Vec<i64>, [i128; 2])> {
        let extend = |rows: Vec<Vec<i64>>, domain: &Vec<i64>| {
            rows.iter()
                .flat_map(|row| domain.iter().map(move |&value| [&row[..], &[value]].concat()))
                .collect()
        };
        self.domains
            .iter()
            .fold(vec![Vec::new()], extend)
            .into_iter()
            .filter_map(|values| self.score(&values).map(|score| (values, score)))
            .collect()
    }

    /// Solves weighted and in both lexicographic orders.
    pub fn assert_optimal(&self, scores: &[[i128; 2]], options: &Options, context: &str) {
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
                let value = |&variable: &Variable| match variable {
                    Variable::Int(int) => solution.integer(int),
                    _ => {
                        variable.values().find(|&value| solution.holds(variable.is(value))).unwrap()
                    }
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
