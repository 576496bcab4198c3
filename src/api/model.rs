//! Solving, explaining and exporting a model.

use std::borrow::Cow;
use std::io::Write;
use std::sync::Arc;
use std::time::Duration;

use slotsat_compile::formats::export::{Export, Format};
use slotsat_engines::{AnySolution, Status};
use slotsat_frontend::Solvable;
use slotsat_model::budget::Budget;
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Rank, Score, Variable, forbidden_table};

use super::decoder::unwritten;
use super::options::Setup;
use super::session::{Callback, Session};
use super::stated::Stated;
use super::{Decoder, Explanation, Inquiry, Model, Options, Outcome, Shortlist, Solution, Start};

impl Model {
    /// Searches for the best solution.
    ///
    /// # Errors
    /// If the model was stated wrongly, its weights overflow, or the SAT solver fails. An infeasible
    /// model is no error: see [`Outcome::status`].
    pub fn solve(&self, options: &Options) -> Result<Outcome> {
        self.solve_telling(options, None)
    }

    /// [`Model::solve`], calling `on_solution` with each solution that is better than all before it.
    ///
    /// The calls come one at a time, from the searches' threads. To stop the search from within one,
    /// trigger the options' [`Interrupt`](crate::Interrupt).
    ///
    /// # Errors
    /// As [`Model::solve`].
    pub fn solve_with(
        &self,
        options: &Options,
        mut on_solution: impl FnMut(&Solution) + Send,
    ) -> Result<Outcome> {
        self.solve_telling(options, Some(&mut on_solution))
    }

    /// Searches for the `count` best solutions, of which any two differ in one of `variables`.
    ///
    /// The limits are for all of them together. Declared symmetries are not used, since solutions
    /// that mirror each other count apart. No proof is written.
    ///
    /// # Errors
    /// As [`Model::solve`].
    pub fn best_solutions(
        &self,
        count: usize,
        variables: impl IntoIterator<Item = impl Into<Variable>>,
        options: &Options,
    ) -> Result<Shortlist> {
        let budget = options.budget();
        let variables: Vec<Variable> = variables.into_iter().map(Into::into).collect();
        let (mut model, mut start) = self.started(options)?;
        let (setup, model) = (model.setup(options)?, model.to_mut());
        model.edit().symmetries.clear();
        // This forbids nothing, and notes the mistake if a variable is another model's.
        model.require(forbidden_table(variables.clone(), Vec::<Vec<i64>>::new()));
        model.0.validate()?;
        let unproved = options.without_proof();
        let rank = |solution: &Solution| setup.lowering.ranking.rank(&solution.objectives);
        let (mut list, mut bound) = (Shortlist { solutions: Vec::new(), proved: true }, None);
        while list.solutions.len() < count {
            // Earlier places get more of the time, and the last gets all that is left.
            let part = 2.0 / ((count - list.solutions.len()) as f64 + 1.0);
            let search = |budget: &Budget| {
                model.search(&setup, budget, start.clone(), bound.clone(), &unproved, None)
            };
            let mut outcome = search(&budget.within(part * budget.remaining()))?;
            if outcome.status == Status::Unknown && !budget.expired() {
                outcome = search(&budget)?;
            }
            list.proved &= matches!(outcome.status, Status::Optimal | Status::Infeasible);
            let Some(solution) = outcome.solution else { break };
            let row: Vec<i64> =
                variables.iter().map(|&variable| solution.value(variable)).collect();
            model.require(forbidden_table(variables.clone(), [row]));
            bound = (outcome.status == Status::Optimal).then(|| rank(&solution)).or(bound);
            start = None;
            list.solutions.push(solution);
        }
        list.solutions.sort_by_key(rank);
        Ok(list)
    }

    /// Finds named hard constraints that cannot hold together, and a smallest set of them to drop.
    ///
    /// Constraints with one name count as one. Those without a name always hold, so the conflict is
    /// empty if they alone leave no solution. With [`Options::assume`] it tells why a value cannot be
    /// had, and with [`Options::max_cost`] why no solution is cheaper.
    ///
    /// # Errors
    /// As [`Model::solve`].
    pub fn explain(&self, options: &Options) -> Result<Explanation> {
        Inquiry::new(Arc::new(Stated(&self.0)), &self.setup(options)?, options)?.complete()
    }

    /// Writes the model as it stands for another solver. Of the options, the encodings, the declared
    /// symmetries and the lexicographic order apply. To read the answer, use [`Model::encode`].
    ///
    /// The file's variables keep the order in which they were made, but those in no clause are left
    /// out. The header's `offset` line gives what must be added to the file's cost. With options that
    /// strengthen, limit or shuffle it, the file is that of [`Model::encode`].
    ///
    /// # Errors
    /// If the model was stated wrongly, its weights do not fit the format, or writing fails.
    pub fn export(&self, format: Format, options: &Options, mut out: impl Write) -> Result<()> {
        if options.is_tailored() {
            return self.encode(format, options, out).map(drop);
        }
        let lowering = self.setup(options)?.lowering;
        let export = Export::new(&self.0, &lowering, format)?;
        export.write(&[], &mut out).and_then(|()| out.flush()).map_err(unwritten)
    }

    /// Presolves the model, writes it for another solver, and returns what reads that one's answer.
    ///
    /// # Errors
    /// As [`Model::export`].
    pub fn encode(
        &self,
        format: Format,
        options: &Options,
        mut out: impl Write,
    ) -> Result<Decoder<'_>> {
        let problem: Arc<dyn Solvable> = Arc::new(Stated(&self.0));
        Decoder::write(
            &problem,
            (&self.setup(options)?, options),
            format,
            &mut out,
            |values, score| self.solution(&values, score),
        )
    }

    pub(super) fn setup(&self, options: &Options) -> Result<Setup> {
        self.0.validate()?;
        if options.pinned.is_some() {
            return Err(slotsat_model::error::Error::Usage(
                "a model takes assumptions in place of pins".into(),
            ));
        }
        options.setup("a model", &["default"], &Stated(&self.0))
    }

    pub(super) fn solution(&self, values: &AnySolution, score: Score) -> Solution {
        let shown = self.0.objectives.iter().filter(|it| !it.criterion.overriding).count();
        Solution::new(values.get(), score, shown)
    }

    /// The model with the options' start as its hints, and that start.
    fn started(&self, options: &Options) -> Result<(Cow<'_, Self>, Option<Assignment>)> {
        let mut model = Cow::Borrowed(self);
        self.0.validate()?;
        // Hints alone leave what is kept for assumptions as good as it was.
        let apply = |start: &Start| {
            let model = model.to_mut();
            start.apply(if options.repairs { model.edit() } else { &mut model.0 }, options.repairs)
        };
        let start = options.start.as_ref().map(apply).transpose()?;
        Ok((model, start))
    }

    fn solve_telling(&self, options: &Options, callback: Callback<Solution>) -> Result<Outcome> {
        let (budget, (model, start)) = (options.budget(), self.started(options)?);
        let setup = model.setup(options)?;
        model.search(&setup, &budget, start, None, options, callback)
    }

    /// No solution may rank before `bound`.
    fn search(
        &self,
        setup: &Setup,
        budget: &Budget,
        start: Option<Assignment>,
        bound: Option<Rank>,
        options: &Options,
        callback: Callback<Solution>,
    ) -> Result<Outcome> {
        let listener = callback.map(|callback| {
            Box::new(|values: &AnySolution, score, bound| {
                let mut solution = self.solution(values, score);
                solution.found = (Duration::from_secs_f64(budget.wall_seconds()), bound);
                callback(&solution);
            }) as _
        });
        let (restricted, start) =
            (options.restricting(Arc::new(Stated(&self.0)))?, start.map(AnySolution::new));
        let session = Session::new(restricted.solvable(), setup.clone(), budget, start, listener)?;
        let mut session = session.by_means_of(options, &[])?;
        if options.assumes() {
            session = session.asking(restricted, self.1.clone(), budget)?;
        }
        session.incumbent.prove(bound.unwrap_or_default())?;
        session.search()?;
        let proof = session.end_proof()?;
        Ok(Outcome { proof, ..session.outcome(|values, score, _| self.solution(&values, score)) })
    }
}
