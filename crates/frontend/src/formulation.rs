//! A model that is ready to be searched, with the way from its assignments to solutions.

use std::borrow::Cow;
use std::sync::Arc;

use slotsat_compile::formats::map;
use slotsat_encodings::Lit;
use slotsat_engines::{AnySolution, Claim, Solution};
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Model};

use super::{Formulated, Job, Solvable, Use};

/// It may decline an assignment that is no whole solution.
type Decode<'a, S> = Box<dyn Fn(&Assignment) -> Option<S> + Send + Sync + 'a>;

/// The literals that hold in a solution's decisions, and the values of the model's integers.
type Encode<'a, S> = Box<dyn Fn(&S) -> (Vec<Lit>, Vec<i64>) + Send + Sync + 'a>;

pub struct Formulation<'a, S> {
    pub model: Cow<'a, Model>,
    pub claim: Claim,
    pub decode: Decode<'a, S>,
    /// The decisions of a solution to start from. They replace the model's own hints.
    pub hints: Option<Vec<Lit>>,
    /// With this, its search takes up the better solutions that other searches find.
    pub encode: Option<Encode<'a, S>>,
}

impl<'a, S: Clone + Solution> Formulation<'a, S> {
    /// A model whose bounds hold for the problem.
    pub fn new(model: Model, decode: impl Fn(&Assignment) -> Option<S> + Send + Sync + 'a) -> Self {
        Self {
            model: Cow::Owned(model),
            claim: Claim::Bounds,
            decode: Box::new(decode),
            hints: None,
            encode: None,
        }
    }

    /// The problem's own model, with the best solution so far as its hints.
    pub fn of(problem: &'a dyn Solvable, purpose: Use, job: &Job<S>) -> Result<Self> {
        Ok(Self::hinted(problem, problem.formulate(job.settings, purpose)?, job))
    }

    /// The same, for a search that runs beside those of other models or processes.
    pub fn following(problem: &'a dyn Solvable, purpose: Use, job: &Job<S>) -> Result<Self> {
        let formulated = problem.formulate(job.settings, purpose)?;
        let legend = formulated.legend.clone();
        let encode = Box::new(move |solution: &S| {
            let picks = problem.picks(&AnySolution::new(solution.clone()));
            let integers =
                picks.iter().skip(legend.0.len()).filter_map(|picks| map::integer(picks));
            (legend.lits(&picks), integers.collect())
        });
        Ok(Self { encode: Some(encode), ..Self::hinted(problem, formulated, job) })
    }

    fn hinted(problem: &'a dyn Solvable, formulated: Formulated<'a>, job: &Job<S>) -> Self {
        let (mut model, legend, best) = (formulated.model, formulated.legend, job.incumbent.best());
        let start = best.as_ref().map(|best| &*best.1).or(job.start);
        let hints = start.and_then(|solution| {
            let picks = problem.picks(&AnySolution::new(solution.clone()));
            let hints = legend.lits(&picks);
            if picks.len() <= legend.0.len() {
                return Some(hints);
            }
            // Integers have no literals before lowering, so the model must carry their values.
            let (model, values) = (model.to_mut(), picks[legend.0.len()..].iter());
            model.hinted = model
                .integers
                .iter()
                .copied()
                .zip(values.filter_map(|picks| map::integer(picks)))
                .collect();
            model.hints = hints;
            None
        });
        Self {
            model,
            claim: if formulated.exact { Claim::Bounds } else { Claim::Nothing },
            decode: Box::new(move |values| {
                problem.decode(&legend.picks(values)).map(|it| Arc::unwrap_or_clone(it.shared()))
            }),
            hints,
            encode: None,
        }
    }
}

impl<'a> Formulation<'a, AnySolution> {
    /// A model that is the whole problem.
    pub fn of_model(model: &'a Model) -> Self {
        let decode = Box::new(|values: &Assignment| Some(AnySolution::new(values.clone())));
        Self {
            model: Cow::Borrowed(model),
            claim: Claim::Bounds,
            decode,
            hints: None,
            encode: None,
        }
    }
}
