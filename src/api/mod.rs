//! The library's calls that read, solve, explain and export, for models and for files.

mod asking;
mod building;
mod decoder;
mod export;
mod front_page;
mod input;
mod inquiry;
mod instance;
mod instance_solution;
mod listing;
mod model;
mod options;
mod outcome;
mod pareto;
#[cfg(any(test, feature = "mpi"))]
mod peers;
mod questions;
mod read_options;
mod run;
mod session;
mod start;
mod stated;
mod tailoring;

pub use asking::Assumption;
pub use building::Model;
pub use decoder::Decoder;
pub use export::Export;
pub use input::Input;
pub use inquiry::Inquiry;
pub use instance::Instance;
pub use instance_solution::InstanceSolution;
pub use listing::Solutions;
pub use options::Options;
pub use outcome::{Explanation, Outcome, Shortlist, Solution, Statistics};
pub use pareto::Front;
#[cfg(feature = "mpi")]
pub(crate) use peers::Standing;
pub use read_options::ReadOptions;
pub(crate) use read_options::refusal;
pub use run::{Progress, Run};
pub use start::Start;
