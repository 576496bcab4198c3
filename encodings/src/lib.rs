//! At-most-one, cardinality and pseudo-Boolean constraints as CNF, behind one interface.
//!
//! State a [`Linear`] constraint, choose [`Encodings`], and receive clauses in a [`Sink`]:
//!
//! ```
//! use slotsat_encodings::{Cnf, Encodings, Linear, Pb, Sink};
//!
//! let mut cnf = Cnf::new();
//! let [a, b, c, guard] = [(); 4].map(|()| cnf.fresh());
//! let budget = Linear::weighted([(3, a), (-2, b), (4, c)]).at_most(4).only_if(guard);
//! Encodings::default().with_pb(Pb::Bdd).encode(&budget, &mut cnf)?;
//! assert!(!cnf.is_empty());
//! # Ok::<(), slotsat_encodings::Overflow>(())
//! ```
//!
//! Every constraint is first normalised to [`AtMost`] form and then goes to the encoder for its
//! class: [`Amo`], [`Card`] or [`Pb`]. An [`Encoder`] of your own is asked before those.
//!
//! [`Groups`] tell the encoders which literals exclude each other, and [`Counters`] let constraints
//! share their clauses. An [`Integer`] can be a term of a sum. A [`Sum`] is an incremental totalizer,
//! whose bound can change while a solver runs.
//!
//! # Propagation strength
//!
//! An encoding is *arc consistent* if unit propagation fixes every input that the constraint
//! forces. It *detects conflicts* if unit propagation fails as soon as the fixed inputs break the
//! constraint. Both are claimed for one side of a constraint with its guard true; an equality is
//! encoded as two sides.

#![warn(
    missing_docs,
    clippy::implicit_hasher,
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    clippy::must_use_candidate,
    clippy::return_self_not_must_use
)]

mod amo;
mod bridge;
mod card;
mod cnf;
mod counters;
mod encode;
mod groups;
mod integer;
mod lex;
mod linear;
mod lit;
mod names;
mod normalise;
mod pb;
mod sum;

pub use amo::Amo;
pub use card::Card;
pub use cnf::{Cnf, Sink};
pub use counters::Counters;
pub use encode::{Encoder, Encodings};
pub use groups::Groups;
pub use integer::{IntEncoding, Integer};
pub use lex::lex_at_least;
pub use linear::{Linear, Overflow};
pub use lit::Lit;
pub use names::UnknownName;
pub use normalise::{AtMost, gcd};
pub use pb::Pb;
pub use sum::Sum;
