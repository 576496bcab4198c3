//! Any problem with one more criterion, above its costs: to change a published solution little.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_encodings::Lit;
use slotsat_engines::AnySolution;
use slotsat_model::error::Result;
use slotsat_model::{Cause, Criterion, Score};

use crate::report::summary::Change;
use crate::{
    AnyProblem, Commitment, Fact, Formulated, Job, Settings, Solvable, Use, solve_generally,
};

struct Repair {
    problem: Arc<dyn AnyProblem>,
    published: AnySolution,
    commitments: Vec<Commitment>,
}

/// The instance whose files a repair of `published` writes, and what the repair searches.
pub fn repairing(
    problem: Arc<dyn AnyProblem>,
    published: &AnySolution,
) -> (Arc<dyn AnyProblem>, Arc<dyn Solvable>) {
    let problem = problem.for_repair(published).unwrap_or(problem);
    // One that counts the changes itself can use its own searches.
    if problem.changes(published).is_some() {
        return (problem.clone(), problem);
    }
    let commitments = problem.commitments(published);
    (problem.clone(), Arc::new(Repair { problem, published: published.clone(), commitments }))
}

impl Repair {
    fn broken(&self, solution: &AnySolution) -> impl Iterator<Item = &Commitment> {
        let mut picks = self.problem.picks(solution);
        for values in &mut picks {
            values.sort_unstable();
        }
        self.commitments.iter().filter(move |commitment| {
            !commitment.ways.iter().any(|facts| facts.iter().all(|fact| fact.holds(&picks)))
        })
    }
}

impl Solvable for Repair {
    fn criteria(&self) -> Vec<Criterion> {
        self.problem.criteria().into_iter().chain([Criterion::moved()]).collect()
    }

    fn default_order(&self) -> Vec<usize> {
        self.problem.default_order()
    }

    fn simplifies_export(&self) -> Option<bool> {
        self.problem.simplifies_export()
    }

    fn lenient(&self, settings: &Settings) -> Option<Settings> {
        self.problem.lenient(settings)
    }

    fn describe(&self, cause: &Cause) -> String {
        self.problem.describe(cause)
    }

    fn assumption(&self, text: &str) -> Result<Vec<Fact>> {
        self.problem.assumption(text)
    }

    fn solve(&self, job: &Job<AnySolution>) -> Result<()> {
        solve_generally(self, job)
    }

    fn score(&self, solution: &AnySolution) -> Score {
        let mut score = self.problem.score(solution);
        score.objectives.push(self.broken(solution).count() as i128);
        score
    }

    /// Solutions that were alike no longer are, so the problem may leave none of them out.
    fn formulate(&self, settings: &Settings, purpose: Use) -> Result<Formulated<'_>> {
        let settings = Settings { symmetry: false, presolve: Some(false), ..settings.clone() };
        let mut formulated = self.problem.formulate(&settings, purpose)?;
        let (model, legend) = (formulated.model.to_mut(), &mut formulated.legend);
        legend.sort();
        let moved = model.begin_repair();
        for commitment in &self.commitments {
            let mut way = |facts: &Vec<Fact>| {
                let lits: Vec<Lit> = facts.iter().map(|fact| fact.lit(legend, model)).collect();
                model.all(lits)
            };
            let ways: Vec<Lit> = commitment.ways.iter().map(&mut way).collect();
            model.add_soft(&ways, 1, moved);
        }
        Ok(formulated)
    }

    fn decode(&self, picks: &[Vec<u32>]) -> Option<AnySolution> {
        Some(self.problem.align(self.problem.decode(picks)?, &self.published))
    }

    fn picks(&self, solution: &AnySolution) -> Vec<Vec<u32>> {
        self.problem.picks(solution)
    }

    /// Each broken commitment is paired with a new one about the same thing.
    fn changes(&self, solution: &AnySolution) -> Option<Vec<Change>> {
        let old: FxHashSet<_> = self.commitments.iter().map(|it| (&it.what, &it.value)).collect();
        let mut new: FxHashMap<String, VecDeque<String>> = FxHashMap::default();
        for Commitment { what, value, .. } in self.problem.commitments(solution) {
            if !old.contains(&(&what, &value)) {
                new.entry(what).or_default().push_back(value);
            }
        }
        let change = |Commitment { what, value, .. }: &Commitment| Change {
            what: what.clone(),
            from: value.clone(),
            to: new.get_mut(what).and_then(VecDeque::pop_front).unwrap_or_else(|| "none".into()),
        };
        Some(self.broken(solution).map(change).collect())
    }
}
