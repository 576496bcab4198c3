//! Searches. None of them knows a problem.
//!
//! Imports point one way. The solvers in `sat` and `lp`, and `common`, know no worker. The workers
//! are in `learning`, `exact`, `neighbourhoods` and `local`, each of which may use those before it.
//! `portfolio` puts them together, and so does `certified` for a search that logs a proof.

mod certified;
mod common;
mod exact;
#[cfg(test)]
mod layers;
mod learning;
mod local;
pub mod lp;
mod neighbourhoods;
mod portfolio;
pub mod sat;
pub mod share;
#[cfg(test)]
mod tests;
pub mod work;

use std::sync::{Mutex, MutexGuard, PoisonError};

use slotsat_model::error::{Error, Result};

pub use certified::Certifier;
pub use common::contest::Contest;
pub use common::deferred::{Deferred, Shareable};
pub use common::incumbent::{
    BestKnown, Change, Claim, Decoding, Gain, Incumbent, PEERS, Recipient, Record, Status,
};
pub use common::lns::{Attempt, Lns, Neighbourhoods};
pub use common::memory::most_clauses;
pub use common::model_search::ModelSearch;
pub use common::scheduler::{Portfolio, Progress, Worker};
pub use common::solution::{AnySolution, Solution};
pub use common::stretch::{horizon, stretch};
pub use common::tuning::{MOST_PARTS, NEAR_LIMIT};
pub use exact::conflict::{Diagnosis, diagnose};
pub use exact::incremental::Incremental;
pub use exact::relaxation::{Cutting, Deductions, Separator, deduce};
pub use exact::rewriting::rewrite_by_cores;
pub use exact::shrinking::shrink;
pub use exact::subsolve::{Subsolution, subsolve};
pub use local::anneal::{Annealer, Cooling, Landscape, allowance, exponential};
pub use local::tabu::{Colouring, Tabu};
pub use neighbourhoods::submodels::{Cut, Cutter, Submodels};
pub use portfolio::model_workers::{ModelPortfolio, model_portfolio};
use sat::Backend;
pub use share::Share;

/// A way to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Search {
    /// The best portfolio, with local search.
    #[default]
    Auto,
    /// The best portfolio that uses the SAT solver alone.
    Maxsat,
    /// Core-guided search, which raises the lower bound until it is reached.
    Core,
    /// Solution-improving search, which asks for a better solution until there is none.
    Linear,
    /// Solution-improving search on clusters of similar weights, heaviest first.
    Clusters,
    /// Local search from a first solution. It proves no bound.
    Local,
    /// Tabu search as Di Gaspero and Schaerf describe it, for exams only.
    Tabu,
    /// A simulation of the quantum approximate optimisation algorithm, for tiny schools only.
    Qaoa,
    /// The best portfolio of what works on any model, without a problem's own searches.
    Model,
}

impl Search {
    /// Fails unless this search works on any model.
    #[doc(hidden)]
    pub fn check_general(self) -> Result<()> {
        match self {
            Self::Tabu => Err(Error::Usage("the search `tabu` is for exam problems only".into())),
            Self::Qaoa => Err(Error::Usage("the search `qaoa` is for school problems only".into())),
            _ => Ok(()),
        }
    }
}

/// The choices that every search shares.
#[derive(Clone, Copy, Debug)]
#[expect(clippy::struct_excessive_bools, reason = "each is a choice of its own")]
pub struct Plan {
    pub search: Search,
    pub backend: Backend,
    pub seed: u64,
    pub threads: usize,
    /// Whether independent parts of a formula are solved apart.
    pub components: bool,
    /// Whether a model is simplified before it is searched.
    pub presolve: bool,
    /// Whether the linear relaxation gives bounds even if the search does not call for it.
    pub relaxes: bool,
    /// Whether solutions also come from other processes.
    pub has_peers: bool,
}

impl Default for Plan {
    fn default() -> Self {
        let threads = std::thread::available_parallelism().map_or(1, Into::into);
        Self {
            search: Search::Auto,
            backend: Backend::default(),
            seed: 0,
            threads,
            components: true,
            presolve: true,
            relaxes: false,
            has_peers: false,
        }
    }
}

impl Plan {
    /// The threads for a search that runs beside the main ones, such as one for bounds.
    pub fn side_threads(&self) -> usize {
        (self.threads / 4).max(1)
    }

    /// A random stream that differs for each `purpose`.
    pub fn rng(&self, purpose: u64) -> fastrand::Rng {
        fastrand::Rng::with_seed(xxhash_rust::xxh3::xxh3_64_with_seed(
            &purpose.to_le_bytes(),
            self.seed,
        ))
    }
}

/// A panic on one thread reaches the caller when the threads are joined, so the others carry on.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
