//! The library's calls that read, solve, explain and export, for models and for files.

mod building;
mod decoder;
mod export;
mod input;
mod inquiry;
mod instance;
mod instance_solution;
mod model;
mod options;
mod outcome;
mod read_options;
mod run;
mod session;
mod start;
mod stated;
mod tailoring;

pub use building::Model;
pub use decoder::Decoder;
pub use export::Export;
pub use input::Input;
pub use inquiry::Inquiry;
pub use instance::Instance;
pub use instance_solution::InstanceSolution;
pub use options::Options;
pub use outcome::{Explanation, Outcome, Shortlist, Solution, Statistics};
pub use read_options::ReadOptions;
pub(crate) use read_options::refusal;
pub use run::{Progress, Run};
pub use start::Start;
