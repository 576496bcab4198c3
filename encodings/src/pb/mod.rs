//! A bound on a sum with differing weights.

pub(crate) mod adder;
mod bdd;
mod digits;
pub(crate) mod modulo;
pub(crate) mod size;
mod tree;

use crate::counters::Counters;
use crate::encode::Guarded;
use crate::names::named;
use crate::{AtMost, Lit, Sink};
use tree::Shape;

/// An encoding of `Σ weight · literal ≤ k` over `n` literals with weights up to `w`.
///
/// Each takes a group of exclusive terms as one input, as in Bofill, Coll, Nightingale, Suy,
/// Ulrich-Oltean and Villaret, "SAT Encodings for Pseudo-Boolean Constraints Together With
/// At-Most-One Constraints". `n` then counts groups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pb {
    /// The reduced totalizer or else the decision diagram, if that is not much larger than the
    /// network. Then the network up to about half a million clauses, and then the adder.
    #[default]
    Auto,
    /// The sum in binary: `O(n log w)` clauses and variables. Neither arc consistent nor sure to
    /// detect conflicts. Warners, "A Linear-Time Transformation of Linear Inequalities into
    /// Conjunctive Normal Form", with the buckets of Eén and Sörensson, "Translating
    /// Pseudo-Boolean Constraints into SAT".
    Adder,
    /// The generalised totalizer, a tree with one variable per partial sum: `O(nk²)` clauses and
    /// `O(nk)` variables, far fewer when there are few distinct weights. Arc consistent. Joshi,
    /// Martins and Manquinho, "Generalized Totalizer Encoding for Pseudo-Boolean Constraints".
    Totalizer,
    /// A reduced decision diagram with one level per group of exclusive terms: `O(nk)` clauses and
    /// variables. Arc consistent. Abío, Nieuwenhuis, Oliveras, Rodríguez-Carbonell and
    /// Mayer-Eichberger, "A New Look at BDDs for Pseudo-Boolean Constraints".
    Bdd,
    /// One totalizer per binary digit: `O(n² log w)` clauses. Detects conflicts, but is not arc
    /// consistent. Bailleux, Boufkhad and Roussel, "New Encodings of Pseudo-Boolean Constraints
    /// into CNF".
    Watchdog,
    /// A watchdog for each literal on all the others: `O(n³ log w)` clauses. Arc consistent.
    /// Bailleux, Boufkhad and Roussel, "New Encodings of Pseudo-Boolean Constraints into CNF".
    LocalWatchdog,
    /// The sequential weight counter, with a variable for each sum after each literal: `O(nk)`
    /// clauses and variables. Arc consistent. Hölldobler, Manthey and Steinke, "A Compact Encoding
    /// of Pseudo-Boolean Constraints into SAT".
    Sequential,
    /// The generalised totalizer with one variable for all sums of a node that its parent need not
    /// tell apart. It is never larger, and is arc consistent.
    ReducedTotalizer,
    /// A tree whose nodes hold their sums as digits in a mixed base: `O(n log k)` clauses for a
    /// small base. Neither arc consistent nor sure to detect conflicts. Zha, Koshimura and Fujita,
    /// "N-Level Modulo-Based CNF Encodings of Pseudo-Boolean Constraints for MaxSAT".
    ModuloTotalizer,
    /// A sorting network for each digit in a mixed base: `O(n log² n log w)` clauses and variables.
    /// Detects conflicts, but is not arc consistent. Eén and Sörensson, "Translating Pseudo-Boolean
    /// Constraints into SAT".
    Network,
}

named!(Pb {
    Auto = "auto",
    Adder = "adder",
    Totalizer = "totalizer",
    Bdd = "bdd",
    Watchdog = "watchdog",
    LocalWatchdog = "local-watchdog",
    Sequential = "sequential",
    ReducedTotalizer = "reduced-totalizer",
    ModuloTotalizer = "modulo-totalizer",
    Network = "network",
});

/// The most clauses that `auto` spends on one constraint before it turns to the adder.
const AUTO_CLAUSES: u64 = 500_000;
/// Clauses that it spends on arc consistency in any case.
const SMALL_CLAUSES: u64 = 2_000;

impl Pb {
    pub(crate) fn encode(
        self,
        constraint: &AtMost,
        guard: Lit,
        counters: &mut Counters,
        sink: &mut dyn Sink,
    ) {
        let encode: fn(&AtMost, &mut dyn Sink) = match self {
            Self::Auto => return automatic(constraint, guard, counters, sink),
            Self::Adder => return adder::encode(constraint, guard, counters, sink),
            Self::Totalizer => |it, sink| _ = tree::encode(it, Shape::Balanced, u64::MAX, sink),
            Self::ReducedTotalizer => {
                |it, sink| _ = tree::encode(it, Shape::Reduced, u64::MAX, sink)
            }
            Self::Sequential => |it, sink| _ = tree::encode(it, Shape::Chain, u64::MAX, sink),
            Self::Bdd => |it, sink| _ = bdd::encode(it, u64::MAX, sink),
            Self::Watchdog => digits::watchdog,
            Self::LocalWatchdog => digits::local_watchdog,
            Self::Network => digits::network,
            Self::ModuloTotalizer => modulo::encode,
        };
        Guarded::run(guard, sink, |sink| encode(constraint, sink));
    }
}

fn automatic(constraint: &AtMost, guard: Lit, counters: &mut Counters, sink: &mut dyn Sink) {
    let digits = constraint.groups().map(|run| run.iter().fold(0, |digits, term| digits | term.0));
    let network = size::network(digits);
    let limit = (network + network / 2).clamp(SMALL_CLAUSES, AUTO_CLAUSES);
    let is_written = Guarded::run(guard, sink, |sink| {
        tree::encode(constraint, Shape::Reduced, limit, sink)
            || bdd::encode(constraint, limit, sink)
    });
    if !is_written {
        let next = if network <= AUTO_CLAUSES { Pb::Network } else { Pb::Adder };
        next.encode(constraint, guard, counters, sink);
    }
}
