//! Complete searches, which can prove bounds.

pub(super) mod clusters;
pub(super) mod conflict;
pub(super) mod core_guided;
pub(super) mod dolls;
mod exclusive;
pub(super) mod first_model;
pub(super) mod ideal;
pub(super) mod incremental;
pub(super) mod lazy;
mod ledger;
pub(super) mod linear;
pub(super) mod relaxation;
pub(super) mod rewriting;
pub(super) mod shrinking;
pub(super) mod subsolve;
pub(super) mod tuning;
