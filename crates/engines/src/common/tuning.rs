//! The numbers that decide on turns, and that steer what several workers use.

use slotsat_model::tuning::{Factors, Span};

use crate::Share;

/// Seconds: the shortest and the longest turn. Short ones let easy problems end at once, and
/// long ones keep caches warm.
pub const TURN: Span<f64> = Span { least: 0.02, most: 1.5 };
/// Part of the time that a worker has had so far: the length of its next turn.
pub const TURN_GROWTH: f64 = 0.25;
/// Factor by which a turn without gain moves a share from `gaining` towards `stalled`.
pub const MOMENTUM: f64 = 0.7;
/// Seconds added to a worker's time when its credit is divided by that, so that one lucky turn
/// does not count for too much.
pub const CREDIT_SECONDS: f64 = 0.1;
/// Part of all credit per second that earns a whole share.
pub const FULL_LEAD: f64 = 0.5;
/// Units, and part of the cost, that together make a gap so small that a proof may be near.
pub const CLOSE_UNITS: f64 = 3.0;
pub const CLOSE_PART: f64 = 0.03;
/// Factor on the shares of the searches that could give that proof.
pub const CLOSE_BOOST: f64 = 4.0;
/// Parts: further independent components share them, since each part has workers and solvers of
/// its own.
pub const MOST_PARTS: usize = 12;
/// Seconds for which a newly built search is favoured, so that an easy problem is over at once.
pub const OPENING_SECONDS: f64 = 0.25;
/// Factor on its share during those seconds.
pub const OPENING_BOOST: f64 = 100.0;

// The stretches of a long run.

/// Seconds up to which a limit is planned for as a whole.
pub const NEAR_LIMIT: f64 = 150.0;
/// Seconds of the first stretch, and the factor from the end of one to the end of the next.
pub const FIRST_STRETCH: f64 = 2.0;
pub const STRETCH_GROWTH: f64 = 1.5;
/// Part of a run that its last stretch takes at most.
pub const LAST_STRETCH: f64 = 0.66;
/// Part of the time so far that must be left of a stretch, for work to be planned for its end.
pub const LEAST_STRETCH: f64 = 0.1;

// What threads pass to each other.

/// Literals up to which a learnt clause is passed on, and up to which a core is.
pub const SHARED_LENGTH: usize = 6;
pub const SHARED_CORE: usize = 50;
/// Clauses that a prover passes on after one turn, beside its units.
pub const SHARED_PER_TURN: usize = 200;
/// Clauses that wait for a prover's next turn, at most.
pub const KEPT_CLAUSES: usize = 20_000;

// The division of time between annealing and neighbourhoods.

/// Part of its share that annealing keeps where neighbourhoods keep up with it in the race.
pub const TIED_PART: f64 = 0.5;
/// Factor on that part for each descent without a gain.
pub const TIED_DECAY: f64 = 0.8;
/// The neighbourhoods' time in the race over annealing's. They start slowly, from small sizes.
pub const RACE_WEIGHT: f64 = 2.0;
/// Part of the long descent for which neighbourhoods run whatever they gain, to be measured.
pub const TRIAL: f64 = 0.02;
/// Part of the cost that the long descent is expected to gain at the least, since two short
/// descents can end alike by chance.
pub const LEAST_FORECAST: f64 = 0.02;
/// Part of their present rate that neighbourhoods are expected to keep up. Their gains dwindle.
pub const PERSISTENCE: f64 = 0.1;
/// The neighbourhoods' share where they just meet the forecast. It grows with their lead.
pub const LEAD_SHARE: Share = Share::new(10.0, 4.0);
/// Multiples of the forecast beyond which a lead adds no share, so that annealing never stops.
pub const MOST_LEAD: f64 = 10.0;

// The simplification of a formula before it is searched.

/// Literals up to which a formula is simplified at all.
pub const MOST_LITERALS: f64 = 5e6;
/// Literals for each second that is left, so that it takes less than a tenth of the time.
pub const LITERALS_PER_SECOND: f64 = 150_000.0;

// Large neighbourhood search.

/// Seconds: the shortest and the longest attempt. Many small attempts gain most, until they
/// stop gaining.
pub const ATTEMPT: Span<f64> = Span { least: 0.03, most: 2.0 };
/// Factors on a neighbourhood's size after an attempt that was finished and one that was not.
/// They balance where two in three finish.
pub const RESIZE: Factors = Factors { success: 1.05, failure: 0.9 };
/// Factors on the time for an attempt after a gain and after none, so that a stalled search
/// tries larger parts.
pub const RETIME: Factors = Factors { success: 0.9, failure: 1.01 };
/// Factor by which a kind's record of gain and time fades at each of its attempts.
pub const MEMORY: f64 = 0.97;
/// Part of the mean gain per second that every kind is credited with, so that none is given up.
pub const EXPLORATION: f64 = 0.3;
/// Bytes of the memory limit that each clause needs, with room for the other searches.
pub const CLAUSE_BYTES: u64 = 500;
