//! The numbers that steer moves on lectures.

/// Courses up to which lectures are annealed. A table of all pairs of them must fit the memory.
pub const MOST_COURSES: usize = 20_000;
/// The first temperature and the last.
pub const HOT: f64 = 6.0;
pub const COLD: f64 = 0.1;
/// Seconds for each lecture: the length of a descent beyond which luck matters more than time.
pub const SCOUT_SECONDS: f64 = 0.012;
/// Moves between two looks at the clock: for each lecture, and at most.
pub const MOVES_PER_LECTURE: usize = 100;
pub const MOVES_PER_SWEEP: usize = 30_000;
/// Of 256 moves, where each kind ends: chains between slots, chains between rooms, and swaps within a
/// slot. The rest are swaps with any place.
pub const SLOT_CHAINS: u8 = 80;
pub const ROOM_CHAINS: u8 = SLOT_CHAINS + 6;
pub const ROOM_SWAPS: u8 = ROOM_CHAINS + 12;
/// Lectures in a chain between two slots, and between two rooms. Longer ones are seldom taken.
pub const LONGEST: usize = 4;
pub const LONGEST_IN_ROOMS: usize = 20;

/// Nanoseconds that each kind of step counts for under a work limit.
pub(crate) mod work {
    pub const LECTURE_MOVE: u64 = 80;
}
