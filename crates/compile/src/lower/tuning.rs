//! The sizes at which lowering turns from one encoding to another.

/// Values. An integer with no more than these is cheap in the order encoding, even in a sum.
pub const NARROW: i128 = 64;
/// Values. Above this, a literal for each costs more than its propagation gains.
pub const WIDE: i128 = 1 << 14;
/// Values. A constraint is stated once for each value of an integer with no more than these.
pub const SMALL: i128 = 32;
/// Clauses that comparisons may take in the order encoding, before integers get digits.
pub const ORDER_CLAUSES: i128 = 100_000;
/// Roughly the clauses that compare two integers digit by digit.
pub const PAIR_CLAUSES: i128 = 100;
/// Arcs that the search for implied precedences may follow, in about a tenth of a second.
pub const PRECEDENCE_STEPS: usize = 4_000_000;
/// Units. A cost on an integer in digits is charged unit by unit up to this many, since cores
/// then raise the bound evenly. More would make the sum of all costs slow to bound.
pub const UNIT_STEPS: i128 = 1024;
/// Units. Excess up to this is counted in unary, which propagates better, and above it in binary.
pub const UNARY_EXCESS: i128 = 64;
/// The same where the cost grows, since binary digits then need a soft clause for each pair.
pub const UNARY_GROWING_EXCESS: i128 = 1024;
/// Units. Beyond this, a counter for a soft at-most-one is several times as large as a ladder.
pub const COUNTED_CLASHES: i128 = 16;
/// Clauses up to which a node of a circuit is eliminated: its arcs in times its arcs out. Up to here,
/// that takes fewer than to compare positions along those arcs.
pub const ELIMINATION_CLAUSES: usize = 10_000;
/// Literals up to which a constraint says that its variables are near each other.
pub const NEAR_LITERALS: usize = 32;
/// Literals in all such constraints, beyond which sums stay in the order that they were given in.
pub const ORDERED_LITERALS: usize = 1_000_000;
/// Literals of a count up to which their order hardly matters.
pub const SHORT_COUNT: usize = 8;
