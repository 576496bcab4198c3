//! At most `k` true literals.

use crate::counters::{Counters, Direction, Number};
use crate::encode::Guarded;
use crate::names::named;
use crate::pb::{adder, modulo};
use crate::{AtMost, Lit, Sink};

/// An encoding of "at most `k` of `n` literals". Below, `m` is the smaller of `k` and `n - k`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Card {
    /// The totalizer, unless it would pass 4,000 clauses with `m` above 16: then the network.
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
    /// The part of an odd-even sorting network that feeds output `k + 1`, with totalizers for its
    /// small parts: `O(n log² k)` clauses and variables. Arc consistent. Asín, Nieuwenhuis, Oliveras
    /// and Rodríguez-Carbonell, "Cardinality Networks: A Theoretical and Empirical Study".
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
    pub(crate) fn encode(
        self,
        constraint: &AtMost,
        guard: Lit,
        counters: &mut Counters,
        sink: &mut dyn Sink,
    ) {
        let (inputs, bound) = (constraint.groups().count() as u64, constraint.bound());
        let width = bound.min(inputs - bound);
        match self {
            Self::Auto if width > 16 && inputs * width > 4_000 => {
                Self::Network.encode(constraint, guard, counters, sink);
            }
            Self::Auto => Self::Totalizer.encode(constraint, guard, counters, sink),
            Self::ModuloTotalizer => Guarded::run(guard, sink, |it| modulo::encode(constraint, it)),
            Self::Adder => adder::encode(constraint, guard, counters, sink),
            Self::Totalizer | Self::Sequential | Self::Network => {
                self.bound(constraint, guard, counters, sink);
            }
        }
    }

    /// Bounds the counter of these literals from above, or that of their negations from below.
    fn bound(self, constraint: &AtMost, guard: Lit, counters: &mut Counters, sink: &mut dyn Sink) {
        let mut key = (self, constraint.terms().iter().map(|term| !term.1).collect::<Vec<_>>());
        key.1.sort_unstable();
        if let Some(&negations) = counters.counts.get(&key) {
            let least = key.1.len() as u64 - constraint.bound();
            return counters.tie((negations, least), Direction::Down, guard, sink);
        }
        for lit in &mut key.1 {
            *lit = !*lit;
        }
        let known = counters.counts.get(&key).copied();
        let count = known.unwrap_or_else(|| self.count(constraint, counters));
        counters.counts.insert(key, count);
        counters.tie((count, constraint.bound() + 1), Direction::Up, !guard, sink);
    }

    fn count(self, constraint: &AtMost, counters: &mut Counters) -> Number {
        let inputs: Vec<Number> =
            constraint.groups().map(|run| counters.group(run.iter().copied())).collect();
        match self {
            Self::Sequential => inputs[1..].iter().fold(inputs[0], |a, &b| counters.add(a, b)),
            Self::Network => counters.total(&inputs, Counters::merge),
            _ => counters.total(&inputs, Counters::add),
        }
    }
}
