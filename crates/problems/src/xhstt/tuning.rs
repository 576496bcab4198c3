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
/// The first and the last temperature where only faults count, each as 1 at least: with penalties that
/// change, and without.
pub const SEEKING_TEMPERATURES: (f64, f64) = (0.1, 0.1);
pub const PLAIN_TEMPERATURES: (f64, f64) = (0.2, 0.09);
/// Moves between two changes of the penalties.
pub const MOVES_PER_SWEEP: usize = 1_000;
/// Temperatures: the least penalty of a fault. A tight school moves mostly by way of faults.
pub const FLOOR: f64 = 2.5;
/// Temperatures: the price of a lesson on a day that its resource should have free.
pub const PULL: f64 = 1.0;
/// Lessons in a chain of times.
pub const LONGEST: usize = 40;
/// The least time for a kind of move, over that of the best kind.
pub const LEAST_TIME: f64 = 0.04;
/// Part of a kind's record that outlasts a sweep.
pub const MEMORY: f64 = 0.99;

/// How the walk treats faults.
#[derive(Clone, Copy)]
pub struct Regime {
    /// Parts by which in each sweep the penalties of faults grow, and the others fall.
    pub growth: f64,
    pub decay: f64,
    /// The greatest penalty, over the least. Faults that have both reached it cannot outbid each other.
    pub ceiling: f64,
    /// Of 256 moves, those that start at a fault.
    pub focus: u8,
}

/// Where only faults count.
pub const SEEKING: Regime = Regime { growth: 0.03, decay: 0.008, ceiling: 1e9, focus: 100 };
/// The second try on a school without wishes. Where all resources are full, penalties only add noise.
pub const PLAIN: Regime = Regime { growth: 0.0, decay: 0.0, ceiling: 1.0, focus: 200 };
/// While the walk has too many faults. If penalties fall much faster, it never gets back.
pub const MENDING: Regime = Regime { growth: 0.01, decay: 0.0004, ceiling: 1e4, focus: 25 };
/// While it has not.
pub const RESTING: Regime = Regime { growth: 0.0, decay: 0.003, ..MENDING };

/// Chances out of 256.
pub(crate) mod odds {
    /// That a move starts at a cost that is no fault.
    pub const COSTLY: u8 = 15;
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
