//! The numbers that steer the searches on exams.

use slotsat_model::tuning::Span;

/// Ejections for each one that goes to a random period, which breaks cycles.
pub const RANDOM_WALK_ODDS: u32 = 300;
/// Moves between two looks at the clock: for each exam, and at most.
pub const MOVES_PER_EXAM: usize = 100;
pub const MOVES_PER_SWEEP: usize = 20_000;
/// Exams up to which a Kempe chain counts as short. Longer ones are slow to price and seldom taken,
/// so only one move in so many follows them.
pub const SHORT_CHAIN: usize = 4;
pub const LONG_CHAIN_ODDS: u8 = 16;
/// One move in so many changes only the room, and one in so many starts a second chain.
pub const ROOM_ODDS: u8 = 8;
pub const SECOND_CHAIN_ODDS: u8 = 3;
/// Temperatures: a move that costs more is refused without a draw.
pub const MOST_RISE: f64 = 12.0;
/// What a typical pair of exams can cost: the first temperature, at which most moves are taken.
pub const HOT: f64 = 6.0;
/// What an exam costs in a random period: the last temperature, at which hardly a worse move is.
pub const COLD: f64 = 0.0025;
/// Bounds on that, in least costs.
pub const COLD_RANGE: Span<f64> = Span { least: 0.12, most: 5.0 };
/// Descents after which the better of the two annealers takes over: if its lead is clear, and in
/// any case.
pub const TRIALS: Span<usize> = Span { least: 3, most: 8 };
/// Part of a descent after which an annealer's costs count for that.
pub const JUDGED_FROM: f64 = 0.9;
/// Part of the cost by which a lead is clear.
pub const CLEAR_LEAD: f64 = 0.05;
/// Seconds for each exam: beyond a descent of that length, luck counts for more than time.
pub const DESCENT_SECONDS: f64 = 0.003;
/// Entries, in all tables of bucket elimination together, that take a few seconds to compute.
pub const MOST_ENTRIES: f64 = 7e7;

// The annealing of exams through timetables with clashes.

/// The dearest two periods: what a student pays for a clash.
pub const CLASH: u64 = 2;
/// The first temperature over that of Kempe chains. Here the largest exams still move above it.
pub const HOTTER: f64 = 2.0;
/// Moves in a sweep for each exam.
pub const SHIFTS: usize = 15;
/// Those moves for each trade of two exams that share many students.
pub const TRADE_ODDS: usize = 10;
/// Temperatures: what a kicked exam is assumed to gain at most, when its periods may be worth a look.
pub const MOST_GAIN: f32 = 2.0;
/// The mean number of entries for an exam in the lists that moves are drawn from.
pub const ENTRIES: usize = 30;
/// The change in the logarithm of the temperature at which the list of exams is made anew.
pub const REDRAW: f64 = 0.3;
/// Shared students over the temperature, for an exam that is about to freeze.
pub const FREEZING: f64 = 40.0;
/// Powers of an exam's shared students that give its chance to be drawn, below that and above.
pub const LIGHT_POWER: f64 = 1.3;
pub const HEAVY_POWER: f64 = -0.3;
/// A pair's penalty at first: so many present temperatures, and so many last ones.
pub const PENALTY_PER_TEMPERATURE: f64 = 0.2;
pub const PENALTY_PER_COLD: f64 = 3.0;
/// First penalties that a pair pays at most, which keeps sums of penalties near exact.
pub const MOST_PENALTY: f32 = 16384.0;
/// Part by which the penalty of a clashing pair grows in the first sweep, the factor on that by the
/// last, and the most. It is a part of the penalty and of so many first ones.
pub const GROWTH: f64 = 0.002;
pub const GROWTH_RISE: f64 = 200.0;
pub const MOST_GROWTH: f64 = 4.0;
pub const GROWTH_BASE: f32 = 8.0;
/// The least growth over a whole descent, however short, at the rate of its end.
pub const LEAST_GROWTH: f64 = 300.0;
/// Sweeps between two decays of the penalties, and the part that decays at the start of a descent.
pub const DECAY_SWEEPS: usize = 100;
pub const DECAY: f64 = 0.1;
/// Clashes for each exam that a descent may have at its start.
pub const QUOTA: f64 = 0.4;
/// Part of a descent by which no clash may be left, and the factor on that after a failure.
pub const DEADLINE: f64 = 0.92;
pub const DEADLINE_DECAY: f64 = 0.9;
/// Powers of e by which all penalties rise while the quota is broken: in a whole descent, and in a
/// sweep.
pub const SCALE_RISE: f64 = 60.0;
pub const SCALE_STEP: Span<f64> = Span { least: 0.001, most: 1.0 };
/// The factor that they reach at most, before the deadline and after it.
pub const MOST_SCALE: f64 = 30.0;
pub const MOST_LATE_SCALE: f64 = 3000.0;

/// Shares of the time, in the unit of the general workers' shares.
pub(crate) mod share {
    use slotsat_engines::Share;

    /// The number of periods ranks first where it is minimised at all.
    pub const FEWER_PERIODS: Share = Share::new(20.0, 4.0);
}

/// Nanoseconds that each kind of step counts for under a work limit.
pub(crate) mod work {
    /// A place that is weighed for an unplaced exam.
    pub const EXAM_PLACE: u64 = 100;
    /// A move of exams.
    pub const EXAM_MOVE: u64 = 150;
    pub const EXAM_SHIFT: u64 = 30;
    /// The prices of one rival, after a shift that was taken.
    pub const EXAM_UPDATE: u64 = 5;
    /// An entry of a table in bucket elimination.
    pub const BUCKET_ENTRY: u64 = 30;
}
