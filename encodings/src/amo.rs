//! At most one true literal.

use rustsat::encodings::am1::{Bimander, Bitwise, Commander, Ladder, Pairwise, TwoProduct};

use crate::bridge::Bridge;
use crate::names::named;
use crate::{Lit, Sink};

/// An encoding of "at most one of `n` literals". All are arc consistent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Amo {
    /// Pairwise up to seven literals and product from there on, which keeps the sum of clauses and
    /// variables lowest.
    #[default]
    Auto,
    /// One clause per pair: `n(n-1)/2` clauses and no variables. Folklore.
    Pairwise,
    /// A chain of "one of the first `i`" variables: about `4n` clauses and `n` variables.
    /// Gent and Nightingale, "A New Encoding of AllDifferent into SAT".
    Ladder,
    /// Each literal implies its number in binary: `n log n` clauses and `log n` variables.
    /// Frisch, Peugniez, Doggett and Nightingale, "Solving Non-Boolean Satisfiability Problems
    /// with Stochastic Local Search: A Comparison of Encodings".
    Bitwise,
    /// Groups of four, each implying a commander, of which at most one is true: `O(n)` clauses
    /// and variables. Klieber and Kwon, "Efficient CNF Encoding for Selecting 1 from N Objects".
    Commander,
    /// Groups of four, each implying its number in binary: `n log(n/4) + 1.5n` clauses and
    /// `log(n/4)` variables. Nguyen and Mai, "A New Method to Encode the At-Most-One Constraint
    /// into SAT".
    Bimander,
    /// Each literal implies a row and a column of a grid: `2n + O(√n)` clauses and `O(√n)`
    /// variables. Chen, "A New SAT Encoding of the At-Most-One Constraint".
    Product,
}

named!(Amo {
    Auto = "auto",
    Pairwise = "pairwise",
    Ladder = "ladder",
    Bitwise = "bitwise",
    Commander = "commander",
    Bimander = "bimander",
    Product = "product",
});

impl Amo {
    pub(crate) fn encode(self, lits: &[Lit], sink: &mut dyn Sink) {
        let encode = match (self, lits.len()) {
            (Self::Pairwise, _) | (Self::Auto, ..=7) => Bridge::at_most_one::<Pairwise>,
            (Self::Ladder, _) => Bridge::at_most_one::<Ladder>,
            (Self::Bitwise, _) => Bridge::at_most_one::<Bitwise>,
            (Self::Commander, ..=32) => Bridge::at_most_one::<Commander>,
            (Self::Commander, _) => Bridge::at_most_one::<Commander<4, Ladder>>,
            (Self::Bimander, _) => Bridge::at_most_one::<Bimander>,
            (Self::Auto | Self::Product, ..=81) => Bridge::at_most_one::<TwoProduct>,
            (Self::Auto | Self::Product, _) => Bridge::at_most_one::<TwoProduct<Ladder>>,
        };
        encode(lits, sink);
    }
}
