//! SAT solvers behind one trait.

#[cfg(feature = "batsat")]
mod batsat;
#[cfg(feature = "cadical")]
mod cadical;
#[cfg(feature = "splr")]
mod splr;

use std::sync::Arc;

use slotsat_compile::formats::proof::{Id, Proof};
use slotsat_encodings::{Lit, Sink};
use slotsat_model::Assignment;
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};

#[cfg(not(any(feature = "cadical", feature = "batsat", feature = "splr")))]
compile_error!("enable at least one of the features `cadical`, `batsat` and `splr`");

/// An embedded SAT solver. Each is a cargo feature of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Backend {
    /// CaDiCaL: the strongest, written in C++.
    Cadical,
    /// BatSat: a MiniSat in pure Rust.
    Batsat,
    /// Splr: pure Rust, but started afresh for every call, so the slowest here.
    Splr,
}

impl Default for Backend {
    /// The strongest of those that are compiled in.
    fn default() -> Self {
        if cfg!(feature = "cadical") {
            Self::Cadical
        } else if cfg!(feature = "batsat") {
            Self::Batsat
        } else {
            Self::Splr
        }
    }
}

/// What a solver will mostly be asked, for those that can be tuned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Models of a formula that is expected to have many.
    Models,
    /// The same, with no hints for the first.
    Unguided,
    /// Refutations.
    Proofs,
    /// One long call, whose answer is likely a model.
    Decision,
    /// A few short calls on a small formula.
    Quick,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Answer {
    Satisfiable,
    /// With assumptions that cannot all hold; none if the clauses alone have no model.
    Unsatisfiable(Vec<Lit>),
    /// The budget or the conflict limit ran out.
    Unknown,
}

pub trait Solver: Sink + Send {
    fn solve(
        &mut self,
        assumptions: &[Lit],
        conflicts: Option<u32>,
        budget: &Budget,
    ) -> Result<Answer>;

    /// The values of the first `variables` variables, after a satisfiable call.
    fn model(&self, variables: u32) -> Assignment;

    /// Asks that `lit` be tried before its negation from now on.
    fn prefer(&mut self, _lit: Lit) {}

    /// Tells that `lit` will be used again, so that it is not simplified away.
    fn keep(&mut self, _lit: Lit) {}

    /// Has it note the clauses of up to `longest` literals that it learns from now on.
    fn note_learnt(&mut self, _longest: usize) {}

    /// Those that it has noted since the last call.
    fn take_learnt(&mut self) -> Vec<Vec<Lit>> {
        Vec::new()
    }

    /// Has all that it learns logged. It must have no clause yet.
    fn log_to(&mut self, _proof: &Arc<Proof>) -> Result<()> {
        Err(Error::Usage("this SAT solver cannot log its reasoning".into()))
    }

    /// The step of the proof that states the last core, unless that core was empty.
    fn logged_core(&self) -> Option<Id> {
        None
    }
}

impl Backend {
    /// Fails if this solver is not built in.
    #[doc(hidden)]
    pub fn check(self) -> Result<()> {
        self.start(0, Purpose::Quick, 0).map(drop)
    }

    /// An empty solver whose fresh variables come after the first `variables`.
    #[cfg_attr(not(feature = "cadical"), expect(unused_variables))]
    #[doc(hidden)]
    pub fn start(self, variables: u32, purpose: Purpose, seed: u64) -> Result<Box<dyn Solver>> {
        match self {
            #[cfg(feature = "cadical")]
            Self::Cadical => Ok(Box::new(cadical::Cadical::new(variables, purpose, seed)?)),
            #[cfg(feature = "batsat")]
            Self::Batsat => Ok(Box::new(batsat::Batsat::new(variables))),
            #[cfg(feature = "splr")]
            Self::Splr => Ok(Box::new(splr::Splr::new(variables))),
            #[allow(unreachable_patterns, reason = "reached only when a feature is off")]
            missing => {
                let name = format!("{missing:?}").to_lowercase();
                Err(Error::Usage(format!(
                    "this build has no {name}; build with `--features {name}`"
                )))
            }
        }
    }
}
