//! The numbers that steer the searches that prove bounds.

/// Conflicts for each call that tries to shrink or exhaust a core. Such calls are optional, so
/// they must be cheap.
pub const SIDE_CONFLICTS: u32 = 1000;
/// Seconds for which core-guided search is favoured, or a tenth of them while there is no
/// solution. What it proves at all, it mostly proves soon.
pub const BOOST_SECONDS: f64 = 1.0;
/// Factor on its share until then.
pub const BOOST: f64 = 10.0;
/// Factor by which the pace of its bound may fall short of closing the gap in the time left, and
/// still count as a gain.
pub const PACE_TOLERANCE: f64 = 3.0;
/// Literals looked at after which probing for exclusive costs stops.
pub const MOST_PROBING: usize = 30_000_000;
/// The same limit, for each literal of the formula.
pub const PROBING_PER_LITERAL: usize = 200;
/// Conflicts for a demand that asks for more than the least improvement. It is a gamble, so it
/// must be cheap.
pub const STRIDE_CONFLICTS: u32 = 2000;
/// Clusters of weights. More would make the order nearly lexicographic, and so far from the
/// objective.
pub const MOST_CLUSTERS: usize = 16;
/// Conflicts after which a cluster's count is taken as it is, so that the lighter ones get
/// their turn.
pub const CLUSTER_CONFLICTS: u32 = 20_000;
/// Searches over which Russian doll search measures the growth of its work.
pub const DOLL_SPAN: usize = 6;
/// Seconds for which it runs before the forecast from that growth counts.
pub const DOLL_TRIAL: f64 = 0.1;
/// Seconds: the longest forecast that is worth waiting for.
pub const DOLL_LONGEST: f64 = 600.0;
/// Conflicts after which some hints are dropped without a core to blame.
pub const HINT_CONFLICTS: u32 = 5_000;
/// Conflicts allowed for finding the other variables' values once a schedule's starts are fixed.
pub const COMPLETION_CONFLICTS: u64 = 1000;
/// Seconds that the SAT solver or the portfolio first gets to tell whether some rules can hold.
pub const EXPLAINING_TURN: f64 = 0.3;
