//! What the workers have in common: their turns, what they search, and the best solution.

mod components;
pub(super) mod contest;
mod credit;
pub(super) mod deferred;
pub(super) mod engine;
pub(super) mod folded;
pub(super) mod formula;
pub(super) mod incumbent;
pub(super) mod lns;
pub(crate) mod memory;
pub(super) mod model_search;
pub(super) mod scheduler;
pub(super) mod session;
pub(super) mod sharing;
pub(super) mod solution;
pub(super) mod stretch;
pub(super) mod subproblem;
pub(super) mod tuning;
