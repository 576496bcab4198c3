//! Exports that carry more than the model: what the searches have deduced, or a limit on the cost.

use std::borrow::Cow;

use slotsat_compile::lower::Lowered;
use slotsat_encodings::Lit;
use slotsat_engines::{Deductions, Plan, deduce, most_clauses, rewrite_by_cores};
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};
use slotsat_model::{Lowering, Model, Objective, Rank, Rule};

use super::Formulated;
use super::tuning::RELAXATION_DEDUCING;

/// What a search has found out about a problem.
pub struct Knowledge {
    pub best: Option<Rank>,
    /// The decisions of that solution.
    pub lits: Vec<Lit>,
    pub bound: Rank,
}

impl Knowledge {
    /// The costs of the levels that are proved, but for the last level.
    fn settled(&self) -> &[i128] {
        let best = self.best.as_ref().map_or(&[][..], |best| &best[..best.len() - 1]);
        &best[..best.iter().zip(&self.bound).take_while(|it| it.0 == it.1).count()]
    }

    /// The best cost at the level after those, and whether that is proved.
    fn open(&self) -> (Option<i128>, bool) {
        let level = self.settled().len();
        let most = self.best.as_ref().map(|best| best[level]);
        (most, most.is_some() && most == self.bound.get(level).copied())
    }
}

impl Formulated<'_> {
    /// Adds what the linear relaxation deduces. Every best solution stays.
    pub fn add_deductions(
        &mut self,
        known: &Knowledge,
        lowering: &Lowering,
        budget: &Budget,
    ) -> Deductions {
        let (level, (most, is_optimum)) = ((&lowering.ranking, known.settled()), known.open());
        let (part, optimum) = if is_optimum {
            (RELAXATION_DEDUCING.most, &*known.lits)
        } else {
            (RELAXATION_DEDUCING.least, &[][..])
        };
        deduce(
            self.model.to_mut(),
            level,
            (most, optimum),
            &budget.within(part * budget.remaining()),
        )
        .unwrap_or_default()
    }

    /// As clauses, with the objective rewritten by cores. A level whose optimum is proved becomes a
    /// hard constraint. Returns what the cores have moved into the constant, too.
    pub fn with_cores(
        self,
        known: &Knowledge,
        (lowering, plan): (&Lowering, &Plan),
        budget: &Budget,
    ) -> Result<(Self, i128)> {
        let (mut lowered, settled) = (self.lowered(lowering, budget)?, known.settled());
        for (level, &cost) in settled.iter().enumerate() {
            lowered.settle(level, cost)?;
        }
        let (most, is_optimum) = known.open();
        let gain = rewrite_by_cores(&mut lowered, (settled.len(), most), plan, budget)?;
        if let Some(cost) = most.filter(|_| is_optimum) {
            lowered.settle(settled.len(), cost)?;
        }
        Ok((self.replaced(&lowered, lowering), gain))
    }

    /// As clauses that only the solutions satisfy which cost at most `most`.
    pub fn costing(self, most: i128, lowering: &Lowering, budget: &Budget) -> Result<Self> {
        let mut lowered = self.lowered(lowering, budget)?;
        let last = lowered.levels.len() - 1;
        if lowered.levels[..last].iter().any(|level| !level.costs.is_empty()) {
            return Err(Error::Usage(
                "a limit on the cost needs objectives that are added up".into(),
            ));
        }
        let Lowered { levels, groups, encodings, hard, .. } = &mut lowered;
        levels[last].bound(most, (groups, encodings), hard)?;
        Ok(Self { exact: false, ..self.replaced(&lowered, lowering) })
    }

    fn lowered(&self, lowering: &Lowering, budget: &Budget) -> Result<Lowered> {
        let most = most_clauses(&self.model, lowering);
        Lowered::within(&self.model, lowering, most, &budget.anew(f64::INFINITY))?.ok_or_else(|| {
            Error::TooLarge("these flags need the whole formula in memory, and it does not fit\nhelp: raise --memory-limit".into())
        })
    }

    /// The same decisions in a model that has only the clauses of `lowered`.
    fn replaced(mut self, lowered: &Lowered, lowering: &Lowering) -> Self {
        let mut model = Model::unmarked();
        model.reserve(lowered.hard.variables());
        for (index, criterion) in self.model.criteria().into_iter().enumerate() {
            model.objective(&index.to_string());
            model.objectives[index].criterion = criterion;
        }
        lowered.hard.iter().for_each(|clause| model.add(clause));
        model.because(Rule::family("symmetry"));
        lowered.breakers.iter().for_each(|clause| model.add(clause));
        model.because(Rule::family("objective"));
        for (level, objectives) in lowered.levels.iter().zip(&lowering.ranking.levels) {
            let Some(&first) = objectives.first() else { continue };
            model.objectives[first].offset = level.offset;
            for &(weight, lit) in &level.costs {
                model.add_soft(&[!lit], weight, Objective(first as u32));
            }
        }
        self.legend
            .0
            .extend(self.model.map_integers.then(|| lowered.views.powers()).into_iter().flatten());
        Self { model: Cow::Owned(model), ..self }
    }
}
