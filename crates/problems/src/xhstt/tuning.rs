//! The numbers that steer the search of schools.

/// Clauses of the largest lenient model that has every solution. A larger one has only the
/// likely ones, and so proves nothing.
pub const LENIENT_CLAUSES: u64 = 3_000_000;

/// The most times that the annealer takes, and the largest workload of an event in the school's parts of 1.
pub const MOST_TIMES: usize = 256;
pub const MOST_LOAD: u64 = 1 << 38;
/// The first temperature over the greatest weight of a wish, and the last over the least.
pub const HOT: f64 = 0.4;
pub const COLD: f64 = 0.12;
/// The two temperatures where only faults count, each as 1 at least.
pub const FAULT_TEMPERATURES: (f64, f64) = (0.2, 0.15);
/// Moves between two changes of the penalties.
pub const MOVES_PER_SWEEP: usize = 1_000;
/// Temperatures: the least penalty of a fault. A tight school moves mostly by way of faults.
pub const FLOOR: f64 = 2.5;
/// The greatest penalty, over the least.
pub const CEILING: f64 = 1e4;
/// Parts by which in each sweep the penalties of faults grow, and the others fall: where only faults
/// count, while the walk has too many, and while it has not. If they fall much faster while it has too
/// many, it never gets back.
pub const SEEKING: (f64, f64) = (0.009, 0.0045);
pub const MENDING: (f64, f64) = (0.01, 0.0004);
pub const RESTING: (f64, f64) = (0.0, 0.003);
/// Temperatures: the price of a lesson on a day that its resource should have free.
pub const PULL: f64 = 1.0;
/// Lessons in a chain of times.
pub const LONGEST: usize = 40;
/// The least time for a kind of move, over that of the best kind.
pub const LEAST_TIME: f64 = 0.04;
/// Part of a kind's record that outlasts a sweep.
pub const MEMORY: f64 = 0.99;

/// Chances out of 256.
pub(crate) mod odds {
    /// Where the moves that start at a fault end, and those that start at another cost.
    pub const FAULTY: u8 = 25;
    pub const COSTLY: u8 = FAULTY + 15;
    /// That lessons keep their rooms, and that parts which could be cut move whole.
    pub const KEEP: u8 = 50;
    pub const WHOLE: u8 = 128;
    /// That a new resource gives up a random lesson in return, and that all who should share one change it.
    pub const TRADE: u8 = 80;
    pub const TEAM: u8 = 200;
    /// How many that are in the way get the old resource: one of these.
    pub const PUSHES: [usize; 4] = [0, 1, 6, 6];
}

/// Nanoseconds that each kind of step counts for under a work limit.
pub(crate) mod work {
    /// A move, and each lesson and subject that it looks at.
    pub const STEP: u64 = 35;
}
