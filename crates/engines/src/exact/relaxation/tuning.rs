//! The numbers that steer the searches on the linear relaxation.

use slotsat_model::tuning::Effort;

/// Rounds of cuts at each start of the search.
pub const CUT_ROUNDS: usize = 60;
/// Rounds over which the gain of cuts is measured, since single rounds often gain nothing.
pub const CUT_PATIENCE: usize = 3;
/// Part of the gap that those rounds must close for cutting to go on.
pub const CUT_GAIN: f64 = 0.005;
/// Coefficients in all cuts: a number, and so many for each in the other rows. Each of them
/// slows every node.
pub const CUT_ENTRIES: Effort = Effort { base: 1000, each: 1 };
/// Part of the columns that reduced costs must fix for the search to start again without them.
pub const RESTART: f64 = 0.2;
/// Records in each direction after which a column's pseudo-costs are trusted.
pub const RELIABLE: u32 = 4;
/// Pivots for trying one branch.
pub const PROBE_PIVOTS: usize = 25;
/// Candidates in a row that are no better, after which the best so far is branched on.
pub const LOOKAHEAD: usize = 8;
/// Part of the gap within which the search stays depth first, where nodes take few pivots.
pub const PLUNGE: f64 = 0.5;
/// Open nodes beyond which the search is depth first, to bound its memory.
pub const MOST_NODES: usize = 300_000;
/// Nodes for a dive, beyond one for each row.
pub const DIVE_NODES: usize = 100;
/// Iterations of the first-order method before the first round of a problem's own cuts.
pub const FIRST_ROUND: f64 = 150.0;
/// Factor on those iterations from each round to the next.
pub const ROUND_GROWTH: f64 = 1.07;
/// Iterations beyond which a round that finds no cut is the last.
pub const LONGEST_ROUND: f64 = 5000.0;
/// Such rounds over which the rise of the bound is measured.
pub const ROUND_PATIENCE: usize = 5;
/// Part of the best cost by which it must rise in them to count as a gain.
pub const ROUND_GAIN: f64 = 0.004;
/// Rows above which the first-order method goes before the simplex method.
pub const FIRST_ORDER_ROWS: usize = 3000;
/// Rows above which the simplex method is too slow to follow it.
pub const SIMPLEX_ROWS: usize = 12_000;
/// Coefficients above which a model is not relaxed at all.
pub const MOST_ENTRIES: usize = 1_500_000;
/// Bytes of the memory limit that each coefficient needs. It takes about a fifth of them.
pub const ENTRY_BYTES: u64 = 1000;
/// Part of the way from the trivial bound to the best cost that the relaxation's bound must
/// cover to count as tight.
pub const TIGHT: f64 = 0.7;
/// Seconds for which the relaxation gets its full share before it is judged.
pub const TRIAL: f64 = 0.3;
/// Those seconds, if it is solved and has not had its first rounds of cuts.
pub const CUT_TRIAL: f64 = 1.0;
/// Distance from a variable's value beyond which the relaxation counts as having another.
pub const DOUBTED_DISTANCE: f64 = 0.01;
/// Free columns that a part starts with.
pub const PART_COLUMNS: usize = 200;
/// Rounds of cuts for a part. More seldom pay within an attempt.
pub const PART_CUT_ROUNDS: usize = 5;
/// Seconds of the shortest attempt that HiGHS may take, since it is slow to start.
#[cfg(feature = "highs")]
pub const HIGHS_SHORTEST: f64 = 0.25;
/// Seconds that it gets at most, since it cannot be interrupted.
#[cfg(feature = "highs")]
pub const HIGHS_LONGEST: f64 = 1.0;
/// Factors tried on the duals before they are made whole for core-guided search. Small ones give
/// few distinct weights, and large ones keep more of the bound.
pub const REWEIGHTING_SCALES: [i64; 5] = [1, 2, 6, 60, 840];
/// Distance from a whole number within which a multiplier is also tried as that number.
pub const SNAPPED: f64 = 1e-4;
/// Part of the relaxation's gain on the trivial bound that whole multipliers have to keep.
pub const KEPT_GAIN: f64 = 0.9;
/// The largest coefficient of a cut that is handed to another solver.
pub const HANDED_COEFFICIENT: i64 = 16;
/// The units in which reduced costs are handed to it, over the whole gap.
pub const HANDED_UNITS: i128 = 64;
