//! One run of `solve`, as a problem sees it.

use std::sync::Mutex;

use bytesize::ByteSize;
use rustc_hash::FxHashSet;
use slotsat_encodings::Encodings;

use super::Problem;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formats::export::Size;
use crate::lower::{Lowered, Lowering};
use crate::model::Model;
use crate::search::{Claim, Decoding, Engine, Incumbent, Plan, Search};
use crate::tuning::work;

/// How an instance is to be modelled.
#[derive(Clone, Debug)]
pub(crate) struct Settings {
    pub formulation: &'static str,
    pub encodings: Encodings,
    pub symmetry: bool,
    /// In bytes.
    pub memory_limit: u64,
    /// `None` leaves these two to the formulation and the search.
    pub presolve: Option<bool>,
    pub student_clusters: Option<bool>,
    pub stages: bool,
    pub student_swaps: bool,
    /// The layers of a QAOA circuit.
    pub qaoa_depth: usize,
}

/// What a model is built for, which decides how much memory a clause takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Export,
    /// An export as QUBO, where every further variable costs dearly.
    Qubo,
    Solve,
    /// Only the hard rules matter, and each must carry its cause.
    Explain,
}

impl Use {
    pub fn bytes(self, clauses: u64) -> u64 {
        clauses.saturating_mul(match self {
            Self::Export | Self::Qubo => 48,
            Self::Solve | Self::Explain => 260,
        })
    }
}

impl Settings {
    pub fn new(formulation: &'static str) -> Self {
        Self {
            formulation,
            encodings: Encodings::default(),
            symmetry: true,
            memory_limit: u64::MAX,
            presolve: None,
            student_clusters: None,
            stages: true,
            student_swaps: true,
            qaoa_depth: 1,
        }
    }

    /// Refuses the chosen formulation if its estimated clauses would not fit, naming one that would.
    pub fn admit(
        &self,
        purpose: Use,
        all: &[&'static str],
        clauses: impl Fn(&'static str) -> u64,
    ) -> Result<()> {
        let needed = clauses(self.formulation);
        if purpose.bytes(needed) <= self.memory_limit {
            return Ok(());
        }
        let others =
            all.iter().filter(|&&name| name != self.formulation).map(|&name| (name, clauses(name)));
        let help = match { others }.find(|other| purpose.bytes(other.1) <= self.memory_limit) {
            Some((name, clauses)) => format!(
                "`--formulation {name}` fits, at about {}",
                ByteSize(purpose.bytes(clauses))
            ),
            None => "no formulation fits; raise --memory-limit".into(),
        };
        Err(Error::TooLarge(format!(
            "the {} formulation would have an estimated {needed} clauses and need about {}, but the memory limit is {}\nhelp: {help}",
            self.formulation,
            ByteSize(purpose.bytes(needed)),
            ByteSize(self.memory_limit),
        )))
    }
}

pub(crate) struct Job<'a, S> {
    pub settings: &'a Settings,
    pub lowering: &'a Lowering,
    pub plan: Plan,
    /// It ends early when the incumbent is settled.
    pub budget: Budget,
    pub incumbent: &'a Incumbent<'a, S>,
    /// A solution to start from. It may be infeasible.
    pub start: Option<&'a S>,
    pub findings: &'a Mutex<Findings>,
}

/// What a search has to report beside its solution and bound.
#[derive(Clone, Default)]
pub(crate) struct Findings {
    /// The size of the largest formula that was searched.
    pub size: Option<Size>,
    /// Further keys of the result.
    pub details: serde_json::Map<String, serde_json::Value>,
}

impl<'a, S: Clone + Send + Sync> Job<'a, S> {
    pub fn lower(&self, model: &Model) -> Result<Lowered> {
        let lowered = Lowered::new(model, self.lowering)?;
        self.budget.spend(lowered.clauses(), work::LOWER_CLAUSE);
        self.note_size(Size {
            variables: lowered.hard.variables().into(),
            hard_clauses: lowered.clauses() as u64,
            soft_clauses: lowered.levels.iter().map(|level| level.costs.len() as u64).sum(),
            families: Vec::new(),
        });
        Ok(lowered)
    }

    pub fn note_size(&self, size: Size) {
        if let Ok(mut findings) = self.findings.lock()
            && findings.size.as_ref().is_none_or(|largest| largest.hard_clauses < size.hard_clauses)
        {
            findings.size = Some(size);
        }
    }

    pub fn note(&self, key: &str, value: serde_json::Value) {
        if let Ok(mut findings) = self.findings.lock() {
            findings.details.insert(key.into(), value);
        }
    }

    /// Whether a model of so many clauses is worth searching beside others, and would fit in memory.
    pub fn affords(&self, clauses: u64, most: u64) -> bool {
        clauses <= most && Use::Solve.bytes(clauses) <= self.settings.memory_limit / 2
    }

    /// `plan` with another search.
    pub fn plan_for(&self, search: Search) -> Plan {
        Plan { search, ..self.plan }
    }

    /// An engine on the problem's whole model, with the best solution so far as its hints.
    pub fn whole_model<P: Problem<Solution = S>>(
        &self,
        problem: &'a P,
        plan: &Plan,
    ) -> Result<Engine<'a>> {
        let formulated = problem.formulate(self.settings, Use::Solve)?;
        let mut lowered = self.lower(&formulated.model)?;
        let (legend, claim) =
            (formulated.legend, if formulated.exact { Claim::Bounds } else { Claim::Nothing });
        let best = self.incumbent.best();
        if let Some(solution) = best.as_ref().map(|best| &*best.1).or(self.start) {
            lowered.hints.clear();
            for (options, picks) in legend.0.iter().zip(problem.picks(solution)) {
                let picks: FxHashSet<u32> = picks.into_iter().collect();
                let hints =
                    options.iter().map(|&(value, lit)| lit.with_sign(picks.contains(&value)));
                lowered.hints.extend(hints.filter(|hint| !hint.is_constant()));
            }
        }
        let decode = move |values: &_| problem.decode(&legend.picks(values));
        Engine::new(
            lowered,
            plan,
            Decoding { incumbent: self.incumbent, claim, decode },
            &self.budget,
        )
    }
}
