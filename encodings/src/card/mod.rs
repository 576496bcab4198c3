//! At most `k` true literals.

mod modulo;
mod network;
mod sequential;

use rustsat::encodings::card::Totalizer;

use crate::bridge::{Bridge, inputs};
use crate::names::named;
use crate::pb::adder;
use crate::{Lit, Sink};

/// An encoding of "at most `k` of `n` literals". Below, `m` is the smaller of `k` and `n - k`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Card {
    /// The totalizer, unless it would pass 4,000 clauses with `m` above 16: then the modulo
    /// totalizer.
    #[default]
    Auto,
    /// A tree of unary counters: `O(nm)` clauses and `O(n log m)` variables. Arc consistent.
    /// Bailleux and Boufkhad, "Efficient CNF Encoding of Boolean Cardinality Constraints".
    Totalizer,
    /// A tree of two-digit counters in base `√k`: `O(n√k)` clauses. Neither arc consistent nor
    /// sure to detect conflicts. Ogawa, Liu, Hasegawa, Koshimura and Fujita, "Modulo Based CNF
    /// Encoding of Cardinality Constraints and Its Application to MaxSAT Solvers".
    ModuloTotalizer,
    /// A unary counter after each literal: `2k(n-k)` clauses and `k(n-k)` variables. Arc
    /// consistent. Sinz, "Towards an Optimal CNF Encoding of Boolean Cardinality Constraints".
    Sequential,
    /// The part of an odd-even sorting network that feeds output `k + 1`: `O(n log² k)` clauses
    /// and variables. Arc consistent. Asín, Nieuwenhuis, Oliveras and Rodríguez-Carbonell,
    /// "Cardinality Networks: A Theoretical and Empirical Study".
    Network,
    /// The count in binary: `O(n)` clauses and variables. Neither arc consistent nor sure to detect
    /// conflicts. Warners, "A Linear-Time Transformation of Linear Inequalities into Conjunctive
    /// Normal Form".
    Adder,
}

named!(Card {
    Auto = "auto",
    Totalizer = "totalizer",
    ModuloTotalizer = "modulo-totalizer",
    Sequential = "sequential",
    Network = "network",
    Adder = "adder",
});

impl Card {
    /// Needs `1 <= bound < lits.len()`.
    pub(crate) fn encode(self, lits: &[Lit], bound: usize, sink: &mut dyn Sink) {
        let width = bound.min(lits.len() - bound);
        match self {
            Self::Auto if width > 16 && lits.len() * width > 4_000 => {
                modulo::encode(lits, bound, sink);
            }
            Self::Auto | Self::Totalizer => {
                let mut totalizer: Totalizer = inputs(lits.len()).collect();
                for unit in
                    Bridge::new(lits.iter().copied()).bound_count(&mut totalizer, bound, sink)
                {
                    sink.clause(&[unit]);
                }
            }
            Self::ModuloTotalizer => modulo::encode(lits, bound, sink),
            Self::Sequential => sequential::encode(lits, bound, sink),
            Self::Network => network::encode(lits, bound, sink),
            Self::Adder => {
                let terms: Vec<_> = lits.iter().map(|&lit| (1, lit)).collect();
                adder::encode(&terms, bound as u64, sink);
            }
        }
    }
}
