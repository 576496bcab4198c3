//! The numbers that steer moves on events in the slots of a week.

/// Ejections for each one that goes to a random slot, which breaks cycles.
pub const RANDOM_WALK_ODDS: u32 = 500;
/// Events in a Kempe chain. Longer ones are seldom taken.
pub const LONGEST: usize = 6;

/// Students of a typical event: the first temperature.
pub const HOT: f64 = 0.5;
/// A further factor on the last temperature, once no event may be out. It settles single students.
pub const QUENCH: f64 = 0.2;

/// Of 256 moves, those that displace any event, and those that bring back one that is out.
pub const DISPLACEMENTS: u8 = 60;
pub const RETURNS: u8 = 50;

/// The penalties of events that are out of the timetable.
pub(crate) mod vacancies {
    use slotsat_model::tuning::Span;

    /// Typical events: what is added to an event's students, to give its first weight.
    pub const EVEN: f64 = 2.0;
    /// The cost of a unit of weight: at first, and its range.
    pub const FIRST_RATE: f64 = 3.0;
    pub const RATE: Span<f64> = Span { least: 0.03, most: 30.0 };
    /// Part of the events that may be out at the start of a descent, and the part of the descent by
    /// which none may.
    pub const QUOTA: f64 = 0.03;
    pub const DEADLINE: f64 = 0.9;
    /// Powers of e by which the rate can change: in a whole descent, and in a sweep.
    pub const STEPS: f64 = 100.0;
    pub const STEP: Span<f64> = Span { least: 0.002, most: 0.2 };
    /// In each sweep: the part of its first weight that an event gains while it is out, and the
    /// part of all such gains that is forgotten.
    pub const GROWTH: f64 = 0.02;
    pub const DECAY: f64 = 0.002;
}

/// Nanoseconds that each kind of step counts for under a work limit.
pub(crate) mod work {
    /// A slot that is weighed for an unplaced event.
    pub const WEEK_SLOT: u64 = 60;
    /// A move of events.
    pub const WEEK_MOVE: u64 = 100;
}
