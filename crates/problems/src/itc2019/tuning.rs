//! The numbers that steer moves on classes and students.

use slotsat_model::tuning::Portion;

/// Columns for a class in a room at a time, at most, in the program that bounds the cost.
pub const PLACEMENT_COLUMNS: usize = 150_000;
/// Part of a class below which a time counts as unused when cuts are looked for.
pub const LEAST_MASS: f64 = 1e-3;
/// Part of a class by which a row must be broken to be added.
pub const LEAST_VIOLATION: f64 = 0.02;
/// Rules that a crowd must break beyond those paid for to get rows: so many, and a part of those.
pub const LEAST_CROWDING: f64 = 0.3;
pub const LEAST_CROWDING_PART: f64 = 0.03;
/// Factor between the costs from which on rules get cliques of their own.
pub const CROWD_LEVELS: f64 = 1.9;
/// Factor by which a finished lexicographic level outweighs the one being minimised, so that no
/// move trades it away.
pub const DOMINANCE: u64 = 1 << 14;
/// Typical costs: the first temperature, at which most moves are taken.
pub const HOT: f64 = 2.0;
/// Least costs: the last temperature, at which hardly a worse move is.
pub const COLD: f64 = 0.09;
/// Seconds for each class: beyond a descent of that length, luck counts for more than time.
pub const DESCENT_SECONDS: f64 = 0.025;
/// It keeps about half of those descents hot enough to leave the basin of the best timetable.
pub const SCOUTING_POWER: i32 = 3;
/// Student conflicts that one move of a class typically causes.
pub const CONFLICTS_AT_ONCE: f64 = 4.0;
/// Moves of classes for each move of a student, which is much cheaper.
pub const CLASS_MOVES: f64 = 0.15;
/// Conflicts: the highest temperature of students, who must stay well sectioned for class moves
/// to be judged.
pub const STUDENT_TEMPERATURE: f64 = 0.25;
/// Part of a conflict that another section might avoid which counts when a move is drawn.
pub const DISCOUNT: f64 = 0.25;
/// Students whom a student in conflict asks to trade seats: in one section, and in all.
pub const SECTION_PARTNERS: usize = 12;
pub const PARTNERS: usize = 40;
/// Conflicts for each student of a class: what it pays for being out, where it can have none.
pub const ABSENCE_CONFLICTS: f64 = 1.0;
/// Temperatures: the least penalty for that.
pub const LEAST_PENALTY: f64 = 3.0;
/// Part by which an absent class's penalty grows while each class gets one move.
pub const GROWTH: f64 = 0.05;
/// The least growth over a whole descent, however short, at the rate of its end.
pub const LEAST_GROWTH: f64 = 100.0;
/// Part of that growth by which all penalties fade at the start of a descent.
pub const FADING: f64 = 0.1;
/// Part of a descent after which classes are only brought back, and the factor on that after one
/// that failed to.
pub const DEADLINE: f64 = 0.8;
pub const DEADLINE_DECAY: f64 = 0.7;
/// Part of all moves that try to bring one absent class back, and the most for all of them.
pub const REINSERTION: Portion = Portion { part: 0.03, most: 0.4 };
/// Chance that a class with no free place stays out, if its penalty allows, and ejects no other.
pub const LEAVE_OUT: f64 = 0.7;
/// Part of all moves that eject other classes. Full rooms leave few plain moves.
pub const KICKS: f64 = 0.7;
/// Part of the moves of a class with rules on its room that take along the others in that room.
pub const REHOUSINGS: f64 = 0.1;
/// Classes that one move ejects at most. Longer chains are seldom taken.
pub const DEPTH: usize = 9;
/// Temperatures: what taking an occupied room counts for, which keeps chains short.
pub const EJECTION_COST: f64 = 3.0;
/// Places whose blocking classes are worked out in full during construction, which is the
/// costly part.
pub const SHORTLIST: usize = 24;
/// Classes that are redrawn at random after each ejection, to keep construction from cycling.
pub const SHAKES: usize = 8;
/// Failures after which a class counts as stuck.
pub const STUCK: u32 = 20;
/// Further failures between random places for a stuck class. Classes that are tied together can
/// block each other for ever at the easiest ones.
pub const RANDOM_WALK_ODDS: u32 = 10;
/// Tries in finding one student's classes in one course, after which the SAT solver takes over.
pub const TRIES: usize = 20_000;
/// Work units that local search may put into hints for `explain`.
pub const HINT_WORK: f64 = 0.5;
/// Parts of the time left that UniCorT's stages get. What remains goes to the whole model.
pub const TIMETABLE_STAGE: f64 = 0.6;
pub const SECTIONING_STAGE: f64 = 0.8;
pub const SWAPPING_STAGE: f64 = 0.9;
/// Clauses up to which that whole model is built.
pub const LAST_STAGE_CLAUSES: u64 = 4_000_000;
/// Clauses up to which a neighbourhood is built in `direct` or `linked`, which grow fast.
pub const NEIGHBOURHOOD_CLAUSES: u64 = 3_000_000;

/// Nanoseconds that each kind of step counts for under a work limit.
pub(crate) mod work {
    /// Placing a class greedily.
    pub const CLASS_GREEDY: u64 = 5000;
    /// Placing a class by ejecting others.
    pub const CLASS_EJECTION: u64 = 30_000;
    /// A move of a student.
    pub const STUDENT_MOVE: u64 = 150;
    /// A move of classes.
    pub const CLASS_MOVE: u64 = 2000;
}
