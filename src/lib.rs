//! A MaxSAT encoding compiler: state a model, and solve it or write it as WCNF.
//!
//! ```
//! use slotsat::{Expr, Model, Options, Status, clause};
//!
//! let mut model = Model::new();
//! let [tent, stove, camera] = [(); 3].map(|()| model.boolean());
//! model.require(Expr::weighted([(5, tent), (3, stove), (2, camera)]).at_most(7));
//! model.prefer(clause([tent]).named("sleep dry"), 10);
//! model.prefer(clause([stove]).named("eat warm"), 4);
//! model.prefer(clause([camera]).named("take photos"), 3);
//!
//! let outcome = model.solve(&Options::new())?;
//! assert_eq!(outcome.status, Status::Optimal);
//! let best = outcome.solution.unwrap();
//! assert_eq!(best.cost(), 4);
//! assert!(best.holds(tent) && best.holds(camera));
//! assert_eq!(best.broken()[0].name, "eat warm");
//! # Ok::<(), slotsat::Error>(())
//! ```

#![warn(
    missing_docs,
    clippy::implicit_hasher,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use
)]

mod api;
mod cli;
mod compare;
pub mod files;

pub use api::{
    Assumption, Decoder, Explanation, Export, Front, Input, Inquiry, Instance, InstanceSolution,
    Model, Options, Outcome, Progress, ReadOptions, Run, Shortlist, Solution, Solutions, Start,
    Statistics,
};
#[doc(hidden)]
pub use cli::{main as run_command_line, main_as as run_command_line_as};
pub use slotsat_compile::formats::export::Format;
pub use slotsat_compile::formats::proof::Certificate;
pub use slotsat_encodings::{Amo, AtMost, Card, Encoder, Encodings, IntEncoding, Lit, Pb, Sink};
pub use slotsat_engines::sat::Backend;
pub use slotsat_engines::{Search, Status};
pub use slotsat_frontend::external::ExternalSolver;
pub use slotsat_model::budget::Interrupt;
pub use slotsat_model::error::{Error, InputError};
pub use slotsat_model::presolve::Reductions;
pub use slotsat_model::{
    Amount, Automaton, Broken, Choice, Constraint, Ends, Expr, Int, Objective, Penalty, Ranges,
    Rounding, Task, Variable, absolute, all_different, all_of, at_least, at_most, at_most_one,
    automaton, circuit, clause, cumulative, element, even, exactly, exactly_one, forbidden_table,
    implies, inverse, is_in, maximum, minimum, no_overlap, no_overlap_2d, no_overlap_with_setups,
    odd, power, product, quotient, remainder, routes, runs, table,
};
pub use slotsat_problems::exam::Spacing;
#[cfg(fuzzing)]
#[doc(hidden)]
pub use slotsat_problems::fuzz::exercise;

#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
struct LibraryPage;

#[cfg(doctest)]
#[doc = include_str!("../docs/modelling.md")]
struct ModellingPage;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
