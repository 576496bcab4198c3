//! The ways to write an integer in Boolean variables.

use crate::names::named;

/// An encoding of an integer with `n` values. This crate only names it, so that one
/// [`Encodings`](crate::Encodings) holds every choice; the `slotsat` crate applies it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum IntEncoding {
    /// By what the constraints need: a variable per value where values are only told apart, the
    /// order encoding while that stays small, and otherwise a few digits that are each in the order
    /// encoding. Tanjo, Tamura and Banbara, "A Compact and Efficient SAT-Encoding of Finite Domain
    /// CSP".
    #[default]
    Auto,
    /// A variable for each "at least this value": `n - 1` variables, and `O(n)` clauses to compare
    /// two integers. Bounds propagate fully. Tamura, Taga, Kitagawa and Banbara, "Compiling Finite
    /// Linear CSP into SAT".
    Order,
    /// A variable per binary digit: `log n` variables, and `O(log n)` clauses to compare two
    /// integers. Bounds hardly propagate.
    Binary,
}

named!(IntEncoding { Auto = "auto", Order = "order", Binary = "binary" });
