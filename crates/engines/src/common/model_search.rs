//! What all workers on one model know together.

use std::borrow::Cow;
use std::sync::Arc;

use slotsat_compile::lower::Lowered;
use slotsat_encodings::Lit;
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::error::Result;
use slotsat_model::{Assignment, Lowering, Model, Rank, Score};

use crate::{Change, Incumbent, Plan, Recipient};

/// Is told of each formula that is built for a search.
type OnLowering<'a> = Box<dyn Fn(&Lowered) + Send + Sync + 'a>;

/// Gives a solution of the model that was found elsewhere, if one beats this rank, and its finder.
type News<'a> = Box<
    dyn Fn(&Model, Option<&Rank>) -> Option<(Assignment, Option<&'static str>)> + Send + Sync + 'a,
>;

/// A model under search. Its workers borrow this.
pub struct ModelSearch<'a> {
    pub model: Arc<Cow<'a, Model>>,
    pub lowering: &'a Lowering,
    pub plan: Plan,
    /// The whole search's time.
    pub budget: Budget,
    /// The best assignment of the model, and the bound. Each change is passed on to the recipient.
    pub incumbent: Incumbent<'a, Assignment>,
    pub(crate) recipient: Arc<dyn Recipient + 'a>,
    /// Literals of a solution to start from, in place of the model's own hints.
    pub hints: Option<Vec<Lit>>,
    /// Set once the clauses have turned out not to fit the memory limit.
    pub(crate) lacks_memory: Interrupt,
    pub on_lowering: OnLowering<'a>,
    pub news: News<'a>,
}

impl<'a> ModelSearch<'a> {
    pub fn new(
        model: Cow<'a, Model>,
        lowering: &'a Lowering,
        (plan, budget): (&Plan, &Budget),
        recipient: impl Recipient + 'a,
    ) -> Result<Self> {
        plan.search.check_general()?;
        model.validate()?;
        let (model, recipient) = (Arc::new(model), Arc::new(recipient));
        let (judged, told) = (model.clone(), recipient.clone());
        let judge = move |values: &_| Score::from(judged.evaluate(values)).rank(&lowering.ranking);
        let incumbent = Incumbent::new(budget, judge).observed(move |change| match change {
            Change::Solution(values) => told.offer(values),
            Change::Bound(bound) => told.prove(bound.clone()),
            Change::Infeasible => told.refute(),
        });
        Ok(Self {
            model,
            lowering,
            plan: *plan,
            budget: budget.until(&incumbent.settled),
            incumbent,
            recipient,
            hints: None,
            lacks_memory: Interrupt::new(),
            on_lowering: Box::new(|_| {}),
            news: Box::new(|_, _| None),
        })
    }

    /// Whether some integer has more than one value left.
    pub(crate) fn has_integers(&self) -> bool {
        self.model.integers.iter().any(|&int| self.model.bounds(int).0 < self.model.bounds(int).1)
    }

    /// The rank to beat. It may be that of a solution which is known only outside this model, so a
    /// bound that holds for better solutions alone must be capped at it.
    pub fn cutoff(&self) -> Option<Rank> {
        self.incumbent.best().map(|best| best.0).into_iter().chain(self.recipient.rank()).min()
    }
}
