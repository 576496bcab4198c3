//! A search for the rules that conflict.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock};

use slotsat_engines::{Diagnosis, Status, diagnose, lock};
use slotsat_frontend::{Restricted, Solvable, Use, contradiction, decide};
use slotsat_model::Cause;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};

use super::options::Setup;
use super::{Explanation, Options};

/// Once a count has shown that there is no solution, the rules to blame are narrowed down for only
/// this part of the time, or these seconds if that is more.
const AFTER_SHORTAGE: f64 = 0.1;
const SECONDS_AFTER_SHORTAGE: f64 = 3.0;

/// An explanation that is ready to be searched for. Made by
/// [`Instance::inquire`](crate::Instance::inquire).
///
/// One thread calls [`Inquiry::search`]. Any other may ask for the explanation so far.
pub struct Inquiry<'a> {
    problem: Arc<dyn Solvable + 'a>,
    setup: Setup,
    budget: Budget,
    diagnosis: Mutex<Diagnosis>,
    shortage: OnceLock<String>,
    /// Set once the scorer has accepted a solution.
    is_feasible: OnceLock<()>,
}

impl fmt::Debug for Inquiry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Inquiry").finish_non_exhaustive()
    }
}

impl<'a> Inquiry<'a> {
    pub(super) fn new(
        problem: Arc<dyn Solvable + 'a>,
        setup: &Setup,
        options: &Options,
    ) -> Result<Self> {
        let problem =
            Restricted { max_cost: options.max_cost, ..options.restricting(problem)? }.solvable();
        Ok(Self {
            setup: setup.ranking(&*problem, None)?,
            problem,
            budget: options.budget(),
            diagnosis: Mutex::default(),
            shortage: OnceLock::new(),
            is_feasible: OnceLock::new(),
        })
    }

    /// Searches until all is known or a limit is reached.
    ///
    /// # Errors
    /// As [`Instance::explain`](crate::Instance::explain).
    pub fn search(&self) -> Result<()> {
        let Self { problem, setup, budget, diagnosis, .. } = self;
        let (shortage, mut budget) = (problem.shortage(), budget.clone());
        let causes = shortage.map(|mut shortage| {
            shortage.causes.sort();
            shortage.causes.dedup();
            lock(diagnosis).conflict = Some((shortage.causes.clone(), false));
            self.shortage.get_or_init(|| shortage.words);
            budget = budget.within(SECONDS_AFTER_SHORTAGE.max(AFTER_SHORTAGE * budget.remaining()));
            shortage.causes
        });
        let mut formulated = problem.formulate(&setup.settings, Use::Explain)?;
        if let Some(causes) = causes {
            contradiction(formulated.model.to_mut(), causes);
        }
        let portfolio = |model: &_, turn: &_| decide(model, &setup.lowering, &setup.plan, turn);
        diagnose(
            &formulated.model,
            &setup.lowering,
            (&setup.plan, &portfolio),
            &budget,
            diagnosis,
        )?;
        let Some(values) = lock(diagnosis).model.take() else { return Ok(()) };
        let solution = problem.decode(&formulated.legend.picks(&values));
        if !solution.is_some_and(|solution| problem.score(&solution).violations.is_empty()) {
            return Err(Error::Solver("a search gave a solution that the scorer rejects".into()));
        }
        self.is_feasible.get_or_init(|| ());
        Ok(())
    }

    /// What is known so far.
    #[must_use]
    pub fn explanation(&self) -> Explanation {
        let Diagnosis { conflict, drop, .. } = lock(&self.diagnosis).clone();
        let status = match (&conflict, self.is_feasible.get()) {
            (Some(_), _) => Status::Infeasible,
            (None, Some(())) => Status::Feasible,
            (None, None) => Status::Unknown,
        };
        let in_words = |(causes, proved): (Vec<Cause>, bool)| {
            (causes.iter().map(|cause| self.problem.describe(cause)).collect(), proved)
        };
        let ((conflict, minimal), (drop, smallest)) =
            (conflict.map(in_words).unwrap_or_default(), drop.map(in_words).unzip());
        Explanation {
            status,
            shortage: self.shortage.get().cloned(),
            conflict,
            minimal,
            drop,
            smallest: smallest == Some(true),
        }
    }

    pub(super) fn complete(&self) -> Result<Explanation> {
        self.search().map(|()| self.explanation())
    }
}
