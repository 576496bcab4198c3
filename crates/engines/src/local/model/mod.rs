//! Local search on a model's own variables, without lowering it to clauses.
//!
//! `flatten` states the model as bounded sums, with the help of `variables` and `build`.
//! `network` indexes those, with the variables that `defined` finds to follow from others, the
//! table that `grid` finds and the split jobs that `pieces` finds. Three searches run on a network:
//! `cooling` drives `anneal`, which draws `moves` on a `state` as `bandit` advises, `conflicts` mends
//! one row of a `state` at a time, and `weighting` stands alone.

mod anneal;
mod bandit;
mod build;
mod conflicts;
mod cooling;
mod defined;
mod flat;
mod flatten;
mod grid;
mod moves;
mod network;
mod pieces;
mod state;
#[cfg(test)]
mod tests;
mod tuning;
mod variables;
mod weighting;
mod workers;

pub(crate) use workers::{LocalModel, Setting};
