//! The numbers that steer local search on a model's own variables. Its unit of work is a visit to
//! an entry of a table.

/// Terms. A larger model is declined, since they take about 50 bytes each while it is indexed.
pub const MAX_TERMS: usize = 1 << 26;
/// Bytes of the memory limit that each term needs, with the rows that it is made from and its copies.
pub const TERM_BYTES: u64 = 200;
/// Values of all variables that are tested one by one, at 20 bytes each.
pub const MAX_VALUES: usize = 1 << 25;
/// Variables up to which constraints may add helpers. Resources add one or more for each two tasks.
pub const MAX_HELPED: usize = 1 << 22;
/// Units of excess up to which a growing penalty is exact. Beyond, it is a few percent high.
pub const EXACT_GROWTH: u32 = 16;
/// Terms. The weighting search needs a second copy of them, which a large model cannot spare.
pub const MAX_WEIGHTING_TERMS: usize = 1 << 22;
/// Values. A gate on so few of one choice is spelt out wherever it stands, and needs no follower.
pub const SUBSET: usize = 24;
/// Rows. A Boolean in more is not tried as a gate, since that takes quadratic time.
pub const GATE_ROWS: usize = 256;
/// Lengths of constraints, from the longest down, that are tried as the lines of a grid.
pub const GRID_TRIES: usize = 4;
/// Part of a grid's cells that must hold a variable, or else most swaps would find none.
pub const GRID_FILL: f64 = 0.3;
/// The first of the random streams of these searches.
pub const STREAM: u64 = 0x6d6f_6465_6c00;
/// Passes over the model. So much work lies between two offers to the incumbent, and between
/// two readings of it, which each take a few passes.
pub const OFFER_SPACING: u64 = 10;
pub const READ_SPACING: u64 = 100;
/// Repairs in one chain. Longer ones are almost never accepted.
pub const MAX_CHAIN: usize = 24;
/// Candidates of which a repair takes the most promising, since a chain succeeds only if every
/// link does: for a free change, and for one that is mirrored, which has fewer to choose from.
pub const FREE_CHOICES: usize = 5;
pub const MIRRORED_CHOICES: usize = 2;
/// Terms of a row beyond which those candidates are drawn apart, since neighbours are alike.
pub const JUMP: usize = 12;
/// Emptied rows in which an ejected variable looks for a place.
pub const VACANCIES: usize = 6;
/// Cells in a block. A week of a roster fits.
pub const MAX_BLOCK: usize = 7;
/// Pieces of a job that a move splits anew. Few jobs have more, and those would be slow.
pub const MAX_PIECES: usize = 16;
/// Times in one piece. A move goes through them, and a larger coefficient is more likely a weight.
pub const MAX_LENGTH: i32 = 64;
/// Terms of a row in which a repair is looked for.
pub const SCAN: usize = 400;
/// Neighbouring inputs at which moves start, and how often each is taken, before others are.
/// Their tables fit the first cache.
pub const WINDOW: usize = 32;
pub const WINDOW_ROUNDS: u32 = 3;
/// Part of a grid's cells that must have one value for that to stand for "nothing here".
pub const SPARSE: f32 = 0.7;
/// Part of the cells with the grid's commonest value that moves start at. In a sparse
/// timetable, most swaps of those change nothing.
pub const BACKGROUND_PART: f32 = 0.03;
/// Typical prices. A move that is worse than allowed by more than this is rejected before the
/// soft constraints are looked at.
pub const MARGIN: f64 = 2.5;
/// Work between two looks at the clock and at the violated rows: about half a millisecond.
pub const ROUND: u64 = 50_000;
/// Work between two passes over all rows and statistics: at least the first, and the second
/// for each row and variable.
pub const REVIEW: u64 = 400_000;
pub const REVIEW_SPACING: u64 = 20;
/// Part of the moves' statistics that survives such a pass.
pub const MEMORY: f32 = 0.97;
/// Part of the work that all openings share evenly, so that none is written off.
pub const EVEN_PART: f32 = 0.05;
/// The power of an opening's yield that gives its share of the rest. It is below 1 since the
/// openings that succeed most often are not the only ones needed.
pub const GREED: f32 = 0.5;
/// The power of a move's gain, in temperatures, that is its reward.
pub const REWARD_POWER: f64 = 0.8;
/// A chain always goes on while that yields at least one over this of its opening's average.
pub const PATIENCE: f32 = 3.0;
/// How hard a round of moves presses towards a solution.
#[derive(Clone, Copy, Debug)]
pub struct Pressure {
    /// Part by which the weight of each violated row grows.
    pub growth: f32,
    /// Part by which all weights sink.
    pub decay: f32,
    /// Part of the work that goes to repairing violated rows.
    pub urgency: f32,
}
/// A stretch of the search for a first solution.
pub struct Phase {
    pub pressure: Pressure,
    /// For each input.
    pub work: u64,
}
/// Before the first solution, nothing else matters. Weights that grow fast find most solutions at
/// once, but keep the tightest models from settling, so these two take turns.
pub const PHASES: [Phase; 2] = [
    Phase { pressure: Pressure { growth: 0.1, decay: 0.003, urgency: 0.7 }, work: 30_000 },
    Phase { pressure: Pressure { growth: 0.005, decay: 0.003, urgency: 0.7 }, work: 60_000 },
];
/// In a descent, rows may stay violated for a while.
pub const COOLING: Pressure = Pressure { growth: 0.15, decay: 0.001, urgency: 0.1 };
/// A descent must end at a solution.
pub const ENDING: Pressure = Pressure { growth: 0.3, decay: 0.0, urgency: 0.5 };
/// Part of that work that starts with a repair. The rest tries any opening near the row.
pub const MEND: f32 = 0.5;
/// Part of a descent after which it is ending.
pub const ENDING_FROM: f64 = 0.8;
/// Highest prices: the weight of a hard row before the first solution.
pub const SEEKING_WEIGHT: f64 = 4.0;
/// Part of that weight: the temperature, at which few rows break.
pub const SEEKING_HEAT: f64 = 0.1;
/// Typical prices: the least weight of a hard row in a descent. At about 1, a broken row can
/// stand in for a cost, and be mended elsewhere.
pub const FLOOR: f64 = 0.55;
/// Typical prices: the first temperature, at which one such step in thirty is accepted.
pub const HOT: f64 = 0.3;
/// Small gains: the last temperature, at which almost no step up is accepted.
pub const COLD: f64 = 0.17;
/// Parts of the last descent's gains that are below a small gain, and below the least that
/// counts as the typical price.
pub const SMALL_GAIN: f64 = 0.03;
pub const TYPICAL_GAIN: f64 = 0.3;
/// Work for each input in the first descent, which finds the prices.
pub const FIRST_DESCENT: u64 = 1000;
/// Last temperatures: the start of a descent that is to keep most of the best solution.
pub const POLISH_HEAT: f64 = 1.5;
/// Work for each input in such a descent.
pub const POLISH_WORK: u64 = 50_000;
/// A descent that ends with rows violated stays cold for one part in this many of its work more.
pub const OVERTIME: u64 = 4;
/// Factor from one descent's work to the next one's.
pub const DESCENT_GROWTH: u64 = 4;
/// Once fewer than this many descents like the last would fit, one fills the stretch.
pub const LAST_DESCENT: f64 = 60.0;
/// Part of the remaining time that it takes. The rest polishes the best solution.
pub const MAIN_PART: f64 = 0.97;
/// Part of the temperatures that a descent skips if it takes up the result of an earlier one.
pub const RESUMED_SKIP: f64 = 0.3;
/// Part of a descent after which it is cold enough to go on from another search's solution.
pub const FOLLOW_FROM: f64 = 0.9;
/// Variables among which the weighting search looks for the best saving.
pub const SAVINGS: usize = 200;
/// Work after which it looks at no further violated row for the best repair.
pub const REPAIRS: u64 = 100;
/// Steps for which a variable may not return to a value, at most. The weights do the rest.
pub const TENURE: u64 = 3;
/// Factor on the price of a repair that adds cost, since the saving for it breaks other rows.
pub const MARKUP: f64 = 2.0;
/// Work for each variable, and in all, before a search has to earn its share. It is enough for the
/// first two descents.
pub const TRIAL: u64 = 6000;
pub const LEAST_TRIAL: u64 = 10_000_000;
/// Part of its share that a search keeps which finds no first solution.
pub const UNSOLVED_PART: f64 = 0.2;

/// Min-conflicts search. Its unit of weight is what a row starts with.
pub mod conflicts {
    /// Changes that a step rates by the rows over inputs alone, and how many of the best it tries in full.
    pub const CANDIDATES: usize = 200;
    pub const TRIED: usize = 12;
    /// Followers of one sum through which it looks for changes.
    pub const LEADS: usize = 3;
    /// The weight of the model's highest price. It only breaks ties.
    pub const DEAREST: f32 = 0.05;
    /// What a row gains at each step that finds no way down from it.
    pub const GROWTH: f32 = 0.3;
    /// After so many steps, this part of each weight is kept.
    pub const FORGETTING_STEPS: u64 = 1000;
    pub const KEPT: f32 = 0.9;
    /// Neither suits all models, so they take turns of so many steps.
    pub const TEMPERATURES: [f32; 2] = [0.4, 0.2];
    pub const PHASE_STEPS: u64 = 30_000;
    /// Steps for which a variable may not return to a value, at most.
    pub const TENURE: u64 = 2;
}
