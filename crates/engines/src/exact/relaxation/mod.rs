//! Searches that use the linear relaxation of a model.
//!
//! One worker solves the relaxation, proves bounds and branches. It publishes the fractional solution
//! as a [`Guide`], from which a second searches parts of the program for better solutions, and a
//! third runs core-guided search on reduced costs. Levels of a lexicographic ranking are taken one at
//! a time, each once those before it are proved.

mod bounding;
mod branch_and_cut;
mod branching;
mod cutting;
mod deducing;
mod guide;
mod improving;
mod parts;
mod reweighting;
mod root;
#[cfg(test)]
mod tests;
mod tree;
mod tuning;

pub(crate) use bounding::Bounding;
pub use cutting::{Cutting, Separator};
pub use deducing::{Deductions, deduce};
pub(crate) use guide::{Guide, Published};
pub(crate) use improving::Improving;
pub(crate) use reweighting::Reweighting;
