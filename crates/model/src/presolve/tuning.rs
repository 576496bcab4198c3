//! The numbers that steer presolve and the detection of symmetry. A term is one occurrence of a
//! variable in a constraint.

use crate::tuning::Effort;

/// In terms. Presolve copies the model, which beyond this takes seconds and much memory.
pub const LARGEST_MODEL: usize = 4_000_000;
/// Nanoseconds of work for each term of the model.
pub const TERM: u64 = 250;
/// The part of the time left that presolve may be expected to take.
pub const TIME_PART: f64 = 0.1;
/// Terms that it takes on however little time there is.
pub const LEAST_TERMS: usize = 100_000;
/// Turns of propagating and of replacing equal variables. A third seldom finds anything.
pub const ROUNDS: usize = 3;
/// Terms that propagation may read again: so many, and so many more for each term. A cycle of
/// inequalities could otherwise narrow a wide range one value at a time.
pub const PROPAGATION_EFFORT: Effort = Effort { base: 1_000_000, each: 8 };
/// The same base where symmetry breakers are propagated for a bound. Each vertex of a clique
/// gets its colour in a pass of its own.
pub const BREAKER_EFFORT: usize = 20_000_000;
/// Implications that may be followed to recognise at-most-one encodings.
pub const PROBING_EFFORT: usize = 20_000_000;
/// The search for a large clique looks at this many vertices, those with most neighbours.
pub const DENSE_VERTICES: usize = 3000;
/// Words of bit sets that the search for a large clique may read, and pairs that the search
/// for choices may look up.
pub const CLIQUE_EFFORT: usize = 10_000_000;
/// Pairs that a partition into cliques may look up.
pub const PARTITION_EFFORT: usize = 3_000_000;
/// Up to this many literals, a group that was stated pair by pair is lowered that way again,
/// since auxiliary variables hinder local search on clauses.
pub const PAIRWISE_MEMBERS: usize = 32;
/// Integers with more values are not gathered into `all_different`, which is lowered by value.
pub const DIFFERENT_VALUES: i64 = 256;
/// Objectives whose cheapest options move into their offsets. Each takes a pass over the model.
pub const SHIFTED_OBJECTIVES: usize = 16;
/// Edges of the largest graph that is searched for symmetry.
pub const SYMMETRY_EDGES: usize = 1_000_000;
/// Edges that this search may visit: so many, and so many more for each edge, up to a limit.
pub const SYMMETRY_EFFORT: Effort = Effort { base: 200_000, each: 16 };
pub const MOST_SYMMETRY_EFFORT: usize = 6_000_000;
/// Two rows are compared in this many places. Later places almost never decide.
pub const COMPARED_PAIRS: usize = 50;
/// A vertex gives up on a list of partners to swap with after this many failures in a row.
pub const MISSES: usize = 4;
/// A vertex that has moved in this many failed swaps starts no more.
pub const DOUBTS: u8 = 12;
/// Classes of vertices, those with most edges, that get a second try. Each try moves much.
pub const HUBS: usize = 4;
/// Edges that are followed to find partners near a vertex, or to choose among partners.
pub const LOOK_AROUND: usize = 600;
/// Constraints from which a model is searched for parts that stand aside. A smaller one suits every
/// search anyway.
pub const LEAST_WITH_ASIDES: usize = 50;
/// Operands in all constraints of such a part, at most.
pub const ASIDE_OPERANDS: usize = 100;
/// Such parts that are tried, and the moves for each.
pub const ASIDES: usize = 50;
pub const ASIDE_MOVES: usize = 1000;
/// Part of several capacities that the lightest options must fill for their total to be stated.
pub const LEAST_LOAD: f64 = 0.5;
/// Such totals, each for one kind of resource, at most.
pub const MOST_TOTALS: usize = 8;
