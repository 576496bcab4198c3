//! The numbers that steer annealing, tabu search and local search on clauses.

use slotsat_model::tuning::{Ramp, Span};

/// Part of the time that the long descents take. One slow descent beats several fast ones.
pub const MAIN_PART: f64 = 0.94;
/// Part of the time for each reheat, a short descent after the long ones.
pub const REHEAT_PART: f64 = 0.03;
/// Part of the range of temperatures that a reheat skips, so that most of the solution survives.
pub const REHEAT_SKIP: f64 = 0.7;
/// Part of the range that is skipped when the user gave the solution to start from, so as not
/// to undo it.
pub const WARM_START: f64 = 0.4;
/// Part of a descent after which it moves to a better solution that another search has found.
/// Earlier, the heat would undo that solution.
pub const FOLLOW_FROM: f64 = 0.6;
/// Parts of a level's time for the two short descents that come first, and so for the race with
/// neighbourhoods. That costs the long descent a few thousandths of its result.
pub const CALIBRATION: [f64; 2] = [0.02, 0.07];
/// Part of the time for each descent where neighbourhoods keep up with annealing in the race.
pub const RESTART: f64 = 0.12;
/// Final costs: how far above its end the cost of a descent stands while it cools slowly.
pub const SLOW_RANGE: Span<f64> = Span { least: 0.05, most: 4.0 };
/// Part of a level's time for iterated descents, where a problem asks for them.
pub const ITERATED_PART: f64 = 0.7;
/// Their number. The least is for one thread, and falls with the root of the threads.
pub const ITERATED_DESCENTS: Span<usize> = Span { least: 4, most: 20 };
/// Part of a full descent that the long one skips after them. They work up to it step by step.
pub const ITERATED_SKIP: f64 = 0.45;
/// Part of a descent's time that is spread over all temperatures, in case `SLOW_RANGE` misleads.
pub const EVEN_PART: f64 = 0.25;
/// Part of a full descent that is skipped by one that takes up the result of an earlier one.
pub const RESUMED_SKIP: f64 = 0.4;

// Local searches on clauses, and tabu search.

/// Improving variables of which the best is flipped. A sample keeps a flip cheap on large
/// formulas.
pub const FLIP_SAMPLE: usize = 30;
/// Weight that a hard clause, or a soft one of average cost, gains at a time. It is large enough
/// for light clauses to differ after rounding.
pub const STEP: i64 = 1000;
/// Steps that a hard clause gains where all soft ones gain together, to keep up with them.
pub const UNIFORM_HARD: i64 = 3;
/// Soft clauses for which one gain of all of them is made at each local optimum.
pub const UNIFORM_SOFTS: u64 = 1000;
/// Steps up to which a soft clause grows in the style that limits them.
pub const CAPPED: i64 = 10;
/// Part of the forced flips that are random, which ends cycles.
pub const NOISE: f32 = 0.03;
/// Average costs: the first and the last temperature of annealing on flips.
pub const FLIP_TEMPERATURE: Ramp = Ramp { first: 0.5, last: 0.015 };
/// Temperatures. A flip that loses more is rejected without a draw.
pub const FROZEN: f64 = 12.0;
/// Sweeps of the first descent. They double with every second one.
pub const FIRST_SWEEPS: u64 = 30;
/// Visits between two looks at the clock.
pub const FLIP_WORK: usize = 10_000;
/// Flips without a gain before a restart, which forgets the weights.
pub const PATIENCE: u64 = 2_000_000;
/// Tabu moves in a row, all feasible or all infeasible, after which the penalty shifts towards
/// the border.
pub const STREAK: u32 = 10;
/// Nodes that a sampling tabu run looks at for each move.
pub const TABU_SAMPLE: usize = 20;
/// Moves per node without a gain that end a tabu run, so that the next kind gets a try.
pub const IDLE: u64 = 30;
