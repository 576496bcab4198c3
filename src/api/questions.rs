//! The calls that give several solutions, for models and for files.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use slotsat_engines::AnySolution;
use slotsat_frontend::{Commitment, Fact};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Assignment, Objective, Variable};

use super::listing::Subject;
use super::stated::Stated;
use super::{Front, Instance, InstanceSolution, Model, Options, Shortlist, Solution, Solutions};

impl Model {
    /// Lists one solution for each combination of values that `variables` can have, whatever they
    /// cost. The options' assumptions and [`max_cost`](Options::max_cost) apply.
    ///
    /// # Errors
    /// As [`Model::solve`], and if the clauses would not fit the memory limit.
    pub fn solutions(
        &self,
        variables: impl IntoIterator<Item = impl Into<Variable>>,
        options: &Options,
    ) -> Result<Solutions<'_>> {
        self.subject(variables.into_iter().map(Into::into).collect(), options)?.solutions(options)
    }

    /// Searches for the cheapest solution, and then each time for the one that differs in the most
    /// of `variables` from the nearest one before it. The options' assumptions and
    /// [`max_cost`](Options::max_cost) apply, and their limits are for all `count` together.
    ///
    /// # Errors
    /// As [`Model::solve`].
    pub fn diverse_solutions(
        &self,
        count: usize,
        variables: impl IntoIterator<Item = impl Into<Variable>>,
        options: &Options,
    ) -> Result<Shortlist> {
        self.subject(variables.into_iter().map(Into::into).collect(), options)?
            .diverse(count, options)
    }

    /// Searches for the best trade-offs between `objectives`, or between all if none is given. The
    /// front improves until it is complete or a limit is reached.
    ///
    /// # Errors
    /// As [`Model::solve`], and if there are fewer than two objectives.
    pub fn pareto(
        &self,
        objectives: impl IntoIterator<Item = Objective>,
        options: &Options,
    ) -> Result<Front> {
        let criteria = self.0.criteria();
        let names = objectives.into_iter().map(|it| super::options::name_of(it, &criteria));
        self.subject(Vec::new(), options)?.pareto(&names.collect::<Result<Vec<_>>>()?, options)
    }

    fn subject(
        &self,
        variables: Vec<Variable>,
        options: &Options,
    ) -> Result<Subject<'_, Solution>> {
        let (setup, stated) = (self.setup(options)?, Stated(&self.0));
        for &variable in &variables {
            stated.having(variable, *variable.values().start())?;
        }
        let features = move |solution: &AnySolution| {
            let values: &Assignment = solution.get();
            let ways = variables.iter().flat_map(|&it| stated.having(it, it.value(values)));
            ways.map(|way| vec![way]).collect()
        };
        Ok(Subject {
            restricted: options.restricting(Arc::new(stated))?,
            setup,
            features: Box::new(features),
            publish: Box::new(|values, score| self.solution(&values, score)),
        })
    }
}

impl Instance {
    /// As [`Model::solutions`]. Solutions differ in the variables with these `names`. With `None`
    /// they differ in anything that they tell people, as a repair counts it.
    ///
    /// # Errors
    /// As [`Model::solutions`], and if a name is no variable's.
    pub fn solutions(
        &self,
        names: Option<&[String]>,
        options: &Options,
    ) -> Result<Solutions<'static, InstanceSolution>> {
        self.subject(names, options)?.solutions(options)
    }

    /// As [`Model::diverse_solutions`], with `names` as for [`Instance::solutions`].
    ///
    /// # Errors
    /// As [`Instance::solve`], and if a name is no variable's.
    pub fn diverse_solutions(
        &self,
        count: usize,
        names: Option<&[String]>,
        options: &Options,
    ) -> Result<Shortlist<InstanceSolution>> {
        self.subject(names, options)?.diverse(count, options)
    }

    /// As [`Model::pareto`], with the names of the objectives.
    ///
    /// # Errors
    /// As [`Model::pareto`].
    pub fn pareto(
        &self,
        objectives: &[String],
        options: &Options,
    ) -> Result<Front<InstanceSolution>> {
        self.subject(None, options)?.pareto(objectives, options)
    }

    fn subject(
        &self,
        names: Option<&[String]>,
        options: &Options,
    ) -> Result<Subject<'static, InstanceSolution>> {
        let names: Option<FxHashSet<String>> = names.map(|names| names.iter().cloned().collect());
        if let Some(names) = &names {
            let known: FxHashSet<String> = self.problem.variable_names().into_iter().collect();
            if let Some(name) = names.difference(&known).min() {
                return Err(Error::Usage(format!("there is no variable `{name}`")));
            }
        }
        let (problem, instance) = (self.problem.clone(), self.clone());
        let features = move |solution: &AnySolution| {
            let is_shown =
                |it: &Commitment| names.as_ref().is_none_or(|names| names.contains(&it.what));
            let picks = std::cell::LazyCell::new(|| {
                let mut picks = problem.picks(solution);
                for values in &mut picks {
                    values.sort_unstable();
                }
                picks
            });
            let way = |Commitment { mut ways, .. }| {
                let is_own =
                    |facts: &Vec<Fact>| ways.len() == 1 || facts.iter().all(|it| it.holds(&picks));
                let own = ways.iter().position(is_own)?;
                ways.swap(0, own);
                Some(ways)
            };
            let commitments = problem.commitments(solution);
            if commitments.is_empty() && names.is_none() {
                // A problem that counts its own changes states no commitments.
                let facts = |(decision, values): (usize, &Vec<u32>)| {
                    vec![values.iter().map(|&value| Fact::Picked(decision, value)).collect()]
                };
                return picks.iter().enumerate().map(facts).collect();
            }
            commitments.into_iter().filter(is_shown).filter_map(way).collect()
        };
        Ok(Subject {
            restricted: options.restricting(self.solvable.clone())?,
            setup: self.setup(options)?,
            features: Box::new(features),
            publish: Box::new(move |solution, score| {
                InstanceSolution::new(&instance, solution, score)
            }),
        })
    }
}
