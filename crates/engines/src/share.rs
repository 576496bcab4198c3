//! Who runs when: each worker's share of the time. The unit is arbitrary.

use slotsat_model::roster::Emphasis;

/// A worker's claim on time, relative to the others': while it gains, and after it has long stopped
/// gaining.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    pub gaining: f64,
    pub stalled: f64,
}

impl Share {
    pub const fn new(gaining: f64, stalled: f64) -> Self {
        Self { gaining, stalled }
    }

    pub fn times(self, factor: f64) -> Self {
        Self::new(factor * self.gaining, factor * self.stalled)
    }

    /// The claim at `momentum`, which is 1 after a gain and falls towards 0.
    pub fn rate(self, momentum: f64) -> f64 {
        self.stalled + momentum * (self.gaining - self.stalled)
    }
}

/// A descent of annealing gains only near its end, so its share does not shrink. The others are set
/// against this one.
pub const ANNEALING: Share = Share::new(10.0, 10.0);
/// The first annealer on a model's own variables. Like any descent, it gains only near its end.
pub const MODEL_ANNEALING: Share = Share::new(20.0, 20.0);
/// That annealer while its descents are on course to beat the best solution.
pub const PROMISING_MODEL_ANNEALING: Share = Share::new(40.0, 40.0);
/// Further annealers add less than the first loses by sharing, and so does one that others outdo.
pub const MORE_MODEL_ANNEALING: Share = Share::new(2.0, 2.0);
/// Constraint weighting on a model, whose late gains come after long stalls.
pub const MODEL_WEIGHTING: Share = Share::new(20.0, 8.0);
/// Min-conflicts search ends at its first gain.
pub const MIN_CONFLICTS: Share = Share::new(20.0, 20.0);
/// Constraint weighting on plain clauses. It beats clause weighting only on covering problems.
pub const CLAUSAL_MODEL_WEIGHTING: Share = Share::new(8.0, 2.0);
/// Tabu searches run only beside each other.
pub const TABU: Share = Share::new(1.0, 1.0);
/// Each style of flipping, which gains early or not at all.
pub const CLAUSE_WEIGHTING: Share = Share::new(1.0, 0.06);
/// Annealing on flips where most clauses are soft. Each descent gains only near its end.
pub const FLIP_ANNEALING: Share = Share::new(5.0, 3.0);
/// A style of flipping that has reached the best cost by itself, and so suits the formula.
pub const LEADING_CLAUSE_WEIGHTING: Share = Share::new(8.0, 3.0);
/// Flipping before the first model, to which the SAT solver is nearly always the faster way.
pub const CLAUSE_WEIGHTING_UNSOLVED: Share = Share::new(0.05, 0.05);
/// The search for a first model, for which most other searches of a formula wait.
pub const FIRST_MODEL: Share = Share::new(8.0, 8.0);
/// With hints, a first model takes only a few calls.
pub const FIRST_MODEL_FROM_HINTS: Share = Share::new(100.0, 20.0);
/// The improver is the best way down on most formulas. Its late gains come after long stalls.
pub const IMPROVER: Share = Share::new(16.0, 2.5);
/// A proof on the solver that knows the objective shows no gain until it ends.
pub const NATIVE_LINEAR: Share = Share::new(3.5, 3.5);
/// The search for an ideal model mostly fails at once. Otherwise it is the likeliest way to a proof.
pub const IDEAL: Share = Share::new(16.0, 16.0);
/// Where no costs exclude each other, the ideal costs 0, and is seldom reached.
pub const FREE_IDEAL: Share = Share::new(1.0, 1.0);
/// Russian doll search while it is likely to end in time.
pub const DOLLS: Share = Share::new(30.0, 30.0);
/// Russian doll search once it is not.
pub const SLOW_DOLLS: Share = Share::new(0.1, 0.1);
/// Neighbourhoods of clauses take no longer on a larger formula, so they pay on the largest.
pub const CLAUSE_NEIGHBOURHOODS: Share = Share::new(4.0, 0.2);
/// The last call of linear search, the proof, shows no gain until it ends.
pub const LINEAR: Share = Share::new(1.5, 0.9);
/// Late cores take long, so a stall says little.
pub const CORE_GUIDED: Share = Share::new(4.0, 1.5);
/// A problem's own neighbourhoods, which are the main search where nothing anneals.
pub const NEIGHBOURHOODS: Share = Share::new(20.0, 5.0);
/// All searches on the clauses, where the model is little more than those.
pub const CLAUSES: Share = Share::new(50.0, 40.0);
/// The searches on any other model's clauses seldom find its best solutions, but may end in a proof.
pub const CLAUSES_BESIDE_MODEL: Share = Share::new(10.0, 2.0);
/// All other searches of a schedule, once the scheduling proof is stuck.
pub const AFTER_SCHEDULING: Share = Share::new(50.0, 40.0);
/// Branch and cut on a tight relaxation. A tree shows no gain between two whole bounds, so a stall
/// says little.
pub const BRANCH_AND_CUT: Share = Share::new(16.0, 10.0);
pub const LOOSE_BRANCH_AND_CUT: Share = Share::new(1.5, 0.1);
/// A large relaxation, which can give a bound but hardly a proof.
pub const LARGE_RELAXATION: Share = Share::new(5.0, 1.0);
/// Parts of a tight integer program. They give the tree the cutoff that it needs.
pub const PROGRAM_PARTS: Share = Share::new(16.0, 3.0);
/// Parts of any other have to earn this.
pub const LOOSE_PROGRAM_PARTS: Share = Share::new(40.0, 6.0);
/// A problem's own linear program. Only a rising bound is worth time that would go to solutions.
pub const CUTTING: Share = Share::new(0.8, 0.05);
/// That program where there are several threads.
pub const PARALLEL_CUTTING: Share = Share::new(5.0, 0.3);
/// Cores of reduced costs, which like other cores mostly come early.
pub const REWEIGHTED: Share = Share::new(5.0, 0.5);
/// The complete search of the propagation engine. Its proof shows no gain until it ends.
pub const PROPAGATION: Share = Share::new(20.0, 10.0);
/// That search before there is a solution, which on a tight problem it is the likeliest to find.
pub const PROPAGATION_UNSOLVED: Share = Share::new(40.0, 40.0);
/// Like other cores, these mostly come early.
pub const PROPAGATION_CORES: Share = Share::new(12.0, 1.5);
/// Factor on the engine's shares where no integer is open. Annealing and the SAT solver then do
/// better what it does.
pub const WITHOUT_INTEGERS: f64 = 0.35;
/// Neighbourhoods in place, which gain often and little.
pub const PROPAGATION_NEIGHBOURHOODS: Share = Share::new(20.0, 6.0);
/// The complete search of a model that is all schedule, and so has few other workers.
pub const SCHEDULE_PROOF: Share = Share::new(40.0, 36.0);

/// The workers whose shares on a model rise and fall together, with their credit for better solutions.
#[derive(Clone, Copy)]
pub struct Camp {
    pub workers: &'static [&'static str],
    /// The factor on a share without any credit.
    pub least: f64,
}

const IN_PLACE: &[&str] = &[
    "schedule-neighbourhoods",
    "schedule-moves",
    "propagation",
    "propagation-neighbourhoods",
    "propagation-cores",
];
pub const ORDERING: Camp = Camp { workers: IN_PLACE.split_at(2).0, least: 0.15 };
pub const IMPROVING_IN_PLACE: Camp = Camp { workers: IN_PLACE.split_at(2).1, least: 0.08 };
/// A proof is worth its time whoever finds the solutions.
pub const PROVING_IN_PLACE: Camp = Camp { workers: IN_PLACE, least: 0.3 };
pub const LOCAL_SEARCH: Camp =
    Camp { workers: &["model-annealing", "constraint-weighting"], least: 0.08 };
pub const LOOSE_PROGRAM: Camp = Camp { workers: &["program-neighbourhoods"], least: 0.08 };
pub const LOWERED_NEIGHBOURHOODS: Camp = Camp { workers: &["model-neighbourhoods"], least: 0.1 };

/// The name under which the search of a problem's relaxation is given emphasis.
pub const RELAXATION: &str = "relaxation";

const MOVES: &[&str] =
    &["annealing", "model-annealing", "constraint-weighting", "schedule-moves", "improver"];
const PARTS: &[&str] = &[
    "neighbourhoods",
    "model-neighbourhoods",
    "propagation-neighbourhoods",
    "program-neighbourhoods",
    "schedule-neighbourhoods",
    "clause-neighbourhoods",
];

/// The part of the portfolio that a rank of a cluster favours. The first keeps the usual shares.
pub fn emphasis(rank: usize) -> Emphasis {
    const ON_MOVES: Emphasis = &[(MOVES, 5.0), (&[RELAXATION], 0.01)];
    const ON_PARTS: Emphasis = &[(PARTS, 5.0), (&[RELAXATION], 0.01)];
    const ON_PROOFS: Emphasis = &[(MOVES, 0.05), (PARTS, 0.05), (&[RELAXATION], 100.0)];
    const TURNS: [Emphasis; 8] =
        [&[], ON_MOVES, ON_PROOFS, ON_MOVES, ON_PARTS, ON_MOVES, ON_MOVES, ON_MOVES];
    TURNS[rank % TURNS.len()]
}
