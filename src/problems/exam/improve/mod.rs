//! Local search and neighbourhoods.

mod construct;
mod grid;
mod kempe;
mod neighbourhoods;
mod tabu;

pub(super) use construct::{Construction, Shortener};
pub(super) use kempe::Chains;
pub(super) use neighbourhoods::Parts;
pub(super) use tabu::Recolouring;
