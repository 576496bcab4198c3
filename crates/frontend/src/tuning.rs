//! The numbers that steer the way from a problem to its result.

use slotsat_model::tuning::{Portion, Span};

/// Part of the time, and at most so many seconds, that a strict model has to itself.
pub const LENIENT_WAIT: Portion = Portion { part: 0.4, most: 60.0 };
/// Part of each stretch of the run after which an unsolved relaxation rests, so that the end of
/// the descent has the machine to itself.
pub const RELAXATION_PART: f64 = 0.55;
/// The same in a run of many stretches, where the relaxation adds up its turns and the descents do not.
pub const LONG_RELAXATION_PART: f64 = 0.25;
/// Factor on its share beside a problem's own annealer, which leaves it half of the time until then.
pub const RELAXATION_BOOST: f64 = 3.5;
/// Part of the remaining time, and at most so many seconds, for completing its optimum.
pub const COMPLETION_PART: Portion = Portion { part: 0.1, most: 30.0 };
/// Clauses up to which a problem's whole model is searched beside its own workers: so many
/// for each second of the run, within a span. Loading more takes time that a proof would not repay.
pub const EXACT_CLAUSES: Span<u64> = Span { least: 150_000, most: 1_000_000 };
pub const EXACT_CLAUSES_PER_SECOND: f64 = 30_000.0;
/// Clauses of a model that gets the share of `share::BOUNDS`. A smaller one is likelier to be
/// proved, and gets more in proportion, up to the factor that follows.
pub const PROVABLE_CLAUSES: f64 = 130_000.0;
pub const MOST_BOOST: f64 = 20.0;
/// Clauses up to which a relaxation is searched for bounds.
pub const RELAXED_CLAUSES: u64 = 6_000_000;
/// Clauses up to which the hard rules are given to a SAT solver beside a problem's constructor.
pub const FEASIBILITY_CLAUSES: u64 = 30_000_000;
/// The longest that a constructor is left alone, and the seconds that it gets for each clause of that
/// model, which is about what loading it takes.
pub const HEAD_START: Portion = Portion { part: 0.2, most: 2.0 };
pub const HEAD_START_PER_CLAUSE: f64 = 2e-6;
/// Power of a part's size by which its workers' shares are scaled. Larger parts need more than
/// their proportion.
pub const PART_WEIGHT: f64 = 1.5;
/// That scale below which a part is first annealed alone, and the time that it gets for that.
pub const SMALL_PART: f64 = 0.05;
pub const SMALL_PART_TIME: Portion = Portion { part: 0.01, most: 0.2 };

/// Part of the time for strengthening that the relaxation gets after the search: the most if that has
/// proved the optimum. Cores get the rest.
pub const RELAXATION_DEDUCING: Span<f64> = Span { least: 0.3, most: 0.8 };

/// Shares of the time, in the unit of the general workers' shares.
pub(crate) mod share {
    use slotsat_engines::Share;

    /// Local search finds most first solutions.
    pub const CONSTRUCTION: Share = Share::new(3.0, 3.0);
    /// The SAT solver on the hard rules finds the rest, and proves infeasibility.
    pub const FEASIBILITY: Share = Share::new(1.0, 1.0);
    /// The search of a large model or relaxation beside a problem's own workers, which seldom ends
    /// in a proof.
    pub const BOUNDS: Share = Share::new(0.9, 0.3);
    /// A problem's strict model, and its lenient one while no solution keeps the hard rules.
    pub const STRICT: Share = Share::new(2.0, 2.0);
    pub const LENIENT: Share = Share::new(2.0, 2.0);
    /// The strict model once one does. Beside an annealer it is there for bounds and proofs.
    pub const SOLVED_STRICT: Share = Share::new(2.0, 0.6);
    /// A problem's whole model, and its relaxation, whose proof shows no gain until it ends.
    pub const WHOLE: Share = Share::new(1.0, 1.0);
    pub const RELAXATION: Share = Share::new(3.0, 3.0);
    pub const RESTING_RELAXATION: Share = Share::new(0.01, 0.01);
    /// The completion of the relaxation's optimum, which is likely to beat all else.
    pub const COMPLETION: Share = Share::new(50.0, 50.0);
}

/// Solving with a proof.
pub(crate) mod proofs {
    use super::Portion;

    /// The time in which the searches that log go first. Easy problems are then over at once.
    pub const OPENING: Portion = Portion { part: 0.1, most: 1.0 };
    /// Part of the remaining time in which the ordinary searches look for solutions.
    pub const SOLUTIONS_PART: f64 = 0.35;
    /// Seconds for giving the last solution its place in the proof, once the run has been stopped.
    pub const COMPLETION: f64 = 1.0;
}

/// Solvers that are other programs.
pub mod external {
    /// Seconds between SIGTERM and SIGKILL, in which a solver prints its best model.
    pub const GRACE: f64 = 1.0;
    /// Further seconds for each clause. On a large formula a solver looks at signals less often,
    /// and takes longer to rebuild its model.
    pub const GRACE_PER_CLAUSE: f64 = 1e-6;
}

/// Nanoseconds that each kind of step counts for under a work limit.
pub mod work {
    /// The sleep between two looks at an external solver.
    pub const EXTERNAL_POLL: u64 = 2_000_000;
}
