//! Every number that steers a search, each with its unit and its reason.
//!
//! None of them bears on what a result may claim. Limits on inputs are not tuning, and stand beside
//! their readers.

/// A worker's claim on time, relative to the others': while it gains, and after it has long stopped
/// gaining.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Share {
    pub gaining: f64,
    pub stalled: f64,
}

impl Share {
    const fn new(gaining: f64, stalled: f64) -> Self {
        Self { gaining, stalled }
    }

    pub fn times(self, factor: f64) -> Self {
        Self::new(factor * self.gaining, factor * self.stalled)
    }
}

/// Each worker's share of the time. The unit is arbitrary.
pub(crate) mod share {
    use super::Share;

    /// A descent gains only near its end, so its share does not shrink. The others are set against
    /// this one.
    pub const ANNEALING: Share = Share::new(10.0, 10.0);
    /// The first annealer on a model's own variables. Like any descent, it gains only near its end.
    pub const MODEL_ANNEALING: Share = Share::new(20.0, 20.0);
    /// Further ones add less than that one loses by sharing, and so does one that others outdo.
    pub const MORE_MODEL_ANNEALING: Share = Share::new(2.0, 2.0);
    /// Constraint weighting on a model, whose late gains come after long stalls.
    pub const MODEL_WEIGHTING: Share = Share::new(20.0, 8.0);
    /// The same on plain clauses, where it beats clause weighting on covering problems alone.
    pub const CLAUSAL_MODEL_WEIGHTING: Share = Share::new(8.0, 2.0);
    /// Tabu searches run only beside each other.
    pub const TABU: Share = Share::new(1.0, 1.0);
    /// Each style of flipping, which gains early or not at all.
    pub const CLAUSE_WEIGHTING: Share = Share::new(1.0, 0.06);
    /// Annealing on flips where most clauses are soft. Each descent gains only near its end.
    pub const FLIP_ANNEALING: Share = Share::new(5.0, 3.0);
    /// One that has reached the best cost by itself, and so suits the formula.
    pub const LEADING_CLAUSE_WEIGHTING: Share = Share::new(8.0, 3.0);
    /// Before the first model, the SAT solver is nearly always the faster way to one.
    pub const CLAUSE_WEIGHTING_UNSOLVED: Share = Share::new(0.05, 0.05);
    /// Most other searches of a formula wait for this one.
    pub const FIRST_MODEL: Share = Share::new(8.0, 8.0);
    /// With hints, a first model takes only a few calls.
    pub const FIRST_MODEL_FROM_HINTS: Share = Share::new(100.0, 20.0);
    /// The best way down on most formulas. Its late gains come after long stalls.
    pub const IMPROVER: Share = Share::new(16.0, 2.5);
    /// A proof on the solver that knows the objective shows no gain until it ends.
    pub const PROVER: Share = Share::new(3.5, 3.5);
    /// On most formulas the search for an ideal model fails at once. Where it does not, it is the
    /// likeliest way to a proof if costs exclude each other, and a long shot if the ideal is 0.
    pub const IDEAL: (Share, Share) = (Share::new(16.0, 16.0), Share::new(1.0, 1.0));
    /// Russian doll search while it is likely to end in time, and once it is not.
    pub const DOLLS: (Share, Share) = (Share::new(30.0, 30.0), Share::new(0.1, 0.1));
    /// Their time does not grow with the formula, so they pay on the largest.
    pub const CLAUSE_NEIGHBOURHOODS: Share = Share::new(4.0, 0.2);
    /// Its last call, the proof, shows no gain until it ends.
    pub const LINEAR: Share = Share::new(1.5, 0.9);
    /// The number of periods ranks first where it is minimised at all.
    pub const FEWER_PERIODS: Share = Share::new(20.0, 4.0);
    /// Late cores take long, so a stall says little.
    pub const CORE_GUIDED: Share = Share::new(4.0, 1.5);
    /// A problem's own neighbourhoods, which are the main search where nothing anneals.
    pub const NEIGHBOURHOODS: Share = Share::new(20.0, 5.0);
    /// Local search finds most first solutions.
    pub const CONSTRUCTION: Share = Share::new(3.0, 3.0);
    /// The SAT solver on the hard rules finds the rest, and proves infeasibility.
    pub const FEASIBILITY: Share = Share::new(1.0, 1.0);
    /// The search of a large model or relaxation beside a problem's own workers, which seldom ends
    /// in a proof.
    pub const BOUNDS: Share = Share::new(0.9, 0.3);
    /// All searches on the clauses, where the model is little more than those.
    pub const CLAUSES: Share = Share::new(50.0, 40.0);
    /// The same for any other model. They seldom find its best solutions, but may end in a proof.
    pub const CLAUSES_BESIDE_MODEL: Share = Share::new(10.0, 2.0);
    /// Branch and cut, where the relaxation is tight and where it is not. A tree shows no gain
    /// between two whole bounds, so a stall says little.
    pub const BRANCH_AND_CUT: (Share, Share) = (Share::new(16.0, 10.0), Share::new(1.5, 0.1));
    /// A large relaxation, which can give a bound but hardly a proof.
    pub const LARGE_RELAXATION: Share = Share::new(5.0, 1.0);
    /// Parts of the integer program, where it is tight and where not. They give the tree the
    /// cutoff that it needs.
    pub const PROGRAM_PARTS: (Share, Share) = (Share::new(16.0, 3.0), Share::new(2.0, 0.1));
    /// A problem's own linear program, on one thread and on several. Only a rising bound is worth
    /// time that would otherwise go to solutions.
    pub const CUTTING: (Share, Share) = (Share::new(0.8, 0.05), Share::new(5.0, 0.3));
    /// Core-guided search on reduced costs, which runs only where the relaxation is tight.
    pub const REWEIGHTED: Share = Share::new(4.0, 2.0);
    /// A problem's strict model, and its lenient one while no solution keeps the hard rules.
    pub const STRICT: Share = Share::new(1.0, 1.0);
    pub const LENIENT: Share = Share::new(1.0, 1.0);
    /// A problem's whole model, and its relaxation, whose proof shows no gain until it ends.
    pub const WHOLE: Share = Share::new(1.0, 1.0);
    pub const RELAXATION: Share = Share::new(3.0, 3.0);
    /// The completion of the relaxation's optimum, which is likely to beat all else.
    pub const COMPLETION: Share = Share::new(50.0, 50.0);
}

/// Local search on a model's own variables. Its unit of work is a visit to an entry of a table.
pub(crate) mod model_search {
    /// Terms. A larger model is declined, since they take about 50 bytes each while it is indexed.
    pub const MAX_TERMS: usize = 1 << 26;
    /// Values of all variables that are tested one by one, at 20 bytes each.
    pub const MAX_VALUES: usize = 1 << 25;
    /// Terms that one all-different or run constraint may be spelt out in.
    pub const MAX_SPELT_OUT: usize = 1 << 22;
    /// Values of the narrower factor of a product, each of which takes two rows.
    pub const MAX_CASES: u32 = 256;
    /// Units of excess up to which a growing penalty is exact. Beyond, it is a few percent high.
    pub const EXACT_GROWTH: u32 = 16;
    /// Terms. The weighting search needs a second copy of them, which a large model cannot spare.
    pub const MAX_WEIGHTING_TERMS: usize = 1 << 22;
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
    /// Before the first solution, nothing else matters. Weights that grow fast find most solutions at
    /// once, but keep the tightest models from settling. Each spell has its work for each input.
    pub const SPELLS: [(Pressure, u64); 2] = [
        (Pressure { growth: 0.1, decay: 0.003, urgency: 0.7 }, 30_000),
        (Pressure { growth: 0.005, decay: 0.003, urgency: 0.7 }, 60_000),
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
    /// Last temperatures, and work for each input: the start and the length of a descent that is to
    /// keep most of the best solution.
    pub const POLISH: (f64, u64) = (1.5, 50_000);
    /// Factor from one descent's work to the next one's.
    pub const DESCENT_GROWTH: u64 = 4;
    /// Once fewer than this many descents like the last would fit, one fills the remaining time.
    pub const LAST_DESCENT: f64 = 60.0;
    /// Part of the remaining time that it takes. The rest polishes the best solution.
    pub const MAIN_PART: f64 = 0.97;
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
}

/// Turns, and which workers take part.
pub(crate) mod portfolio {
    /// Part of the time, and at most so many seconds, that a strict model has to itself.
    pub const LENIENT_WAIT: (f64, f64) = (0.4, 300.0);
    /// Clauses of the largest lenient model that has every solution. A larger one has only the
    /// likely ones, and so proves nothing.
    pub const LENIENT_CLAUSES: u64 = 3_000_000;
    /// Part of the time after which an unsolved relaxation is given up, so that the end of the
    /// descent has the machine to itself.
    pub const RELAXATION_PART: f64 = 0.55;
    /// Part of the remaining time, and at most so many seconds, for completing its optimum.
    pub const COMPLETION_PART: (f64, f64) = (0.1, 30.0);
    /// Seconds: the shortest and the longest turn. Short ones let easy problems end at once, and
    /// long ones keep caches warm.
    pub const TURN: (f64, f64) = (0.02, 1.5);
    /// Part of the time that a worker has had so far: the length of its next turn.
    pub const TURN_GROWTH: f64 = 0.25;
    /// Factor by which a turn without gain moves a share from `gaining` towards `stalled`.
    pub const MOMENTUM: f64 = 0.7;
    /// Parts: further independent components share them, since each part has workers and solvers of
    /// its own.
    pub const MOST_PARTS: usize = 12;
    /// Terms of an objective up to which linear search takes part. The encoding of its bound grows
    /// too large beyond.
    pub const LINEAR_TERMS: usize = 30_000;
    /// Literals of a formula up to which clause weighting takes part, since it keeps a copy.
    pub const LOCAL_LITERALS: usize = 10_000_000;
    /// The same for the solver that improves solutions.
    pub const LEARNING_LITERALS: usize = 30_000_000;
    /// The same for the workers that seldom pay on a large formula, and for further copies of others.
    pub const SECOND_LITERALS: usize = 3_000_000;
    /// Clauses up to which a problem's whole model is searched beside its own workers: always, per
    /// second of the run, and at most. Loading more takes time that a proof would not repay.
    pub const EXACT_CLAUSES: (u64, f64, u64) = (150_000, 30_000.0, 1_000_000);
    /// Clauses of a model that gets the share of `share::BOUNDS`. A smaller one is likelier to be
    /// proved, and gets more in proportion, up to the factor that follows.
    pub const PROVABLE: (f64, f64) = (130_000.0, 20.0);
    /// Clauses up to which a relaxation is searched for bounds.
    pub const RELAXED_CLAUSES: u64 = 6_000_000;
    /// Clauses up to which the hard rules are given to a SAT solver beside a problem's constructor.
    pub const FEASIBILITY_CLAUSES: u64 = 30_000_000;
    /// Seconds for which a constructor is left alone: per clause of that model, which is about what
    /// loading it takes, and at most; and the most as a part of the run.
    pub const HEAD_START: (f64, f64, f64) = (2e-6, 2.0, 0.2);
    /// Clauses per other constraint from which a model of Booleans counts as a formula.
    pub const CLAUSAL: usize = 10;
    /// Literals up to which a count needs fewer, and how many it needs. Presolve finds thousands of
    /// such counts inside encodings, and they say nothing of the problem's structure.
    pub const SMALL_COUNT: (usize, usize) = (4, 3);
    /// Clauses up to which a model is lowered before anything is searched. That takes a few
    /// hundredths of a second, and easy models are then proved at once.
    pub const CLAUSES_AT_ONCE: usize = 200_000;
    /// Seconds for which a larger one waits, so that local search can go first: at least, and per
    /// constraint; and the most as a part of the run.
    pub const LOWERING_WAIT: (f64, f64, f64) = (0.5, 1e-5, 0.25);
    /// Clauses per second left up to which it is lowered once there is a solution. Loading more
    /// would use up the share of the searches on clauses.
    pub const CLAUSES_PER_SECOND: f64 = 100_000.0;
    /// Bytes of the memory limit that each clause needs, with room for the other searches.
    pub const CLAUSE_BYTES: u64 = 500;
    /// Seconds for which a newly built search is favoured, and the factor on its share until then,
    /// so that an easy problem is over at once.
    pub const OPENING: (f64, f64) = (0.25, 100.0);
    /// Power of a part's size by which its workers' shares are scaled. Larger parts need more than
    /// their proportion.
    pub const PART_WEIGHT: f64 = 1.5;
}

/// Searches that prove bounds.
pub(crate) mod exact {
    /// Conflicts for each call that tries to shrink or exhaust a core. Such calls are optional, so
    /// they must be cheap.
    pub const SIDE_CONFLICTS: u32 = 1000;
    /// Seconds for which core-guided search is favoured, or a tenth of them while there is no
    /// solution. What it proves at all, it mostly proves soon.
    pub const SPRINT: f64 = 1.0;
    /// Factor on its share until then.
    pub const SPRINT_BOOST: f64 = 10.0;
    /// Factor by which the pace of its bound may fall short of closing the gap in the time left, and
    /// still count as a gain.
    pub const HOPE: f64 = 3.0;
    /// Literals looked at, in all and per literal of the formula, after which probing for exclusive
    /// costs stops.
    pub const PROBING_EFFORT: (usize, usize) = (30_000_000, 200);
    /// Conflicts for a demand that asks for more than the least improvement. It is a gamble, so it
    /// must be cheap.
    pub const BOLD_CONFLICTS: u32 = 2000;
    /// Clusters of weights. More would make the order nearly lexicographic, and so far from the
    /// objective.
    pub const MOST_CLUSTERS: usize = 16;
    /// Conflicts after which a cluster's count is taken as it is, so that the lighter ones get
    /// their turn.
    pub const CLUSTER_CONFLICTS: u32 = 20_000;
    /// Searches over which Russian doll search measures the growth of its work.
    pub const DOLL_SPAN: usize = 6;
    /// Seconds for which it runs before that forecast counts, and the longest forecast that is worth
    /// waiting for.
    pub const DOLL_TRIAL: (f64, f64) = (0.1, 600.0);
    /// Conflicts after which `explain` drops some hints without a core to blame.
    pub const DIAGNOSIS_HINT_CONFLICTS: u32 = 5_000;
}

/// Searches on the linear relaxation.
pub(crate) mod relaxation {
    /// Pivots between factorisations: the fewest once the factors have doubled, and the most.
    pub const REFACTOR: (usize, usize) = (10, 100);
    /// Pivots per variable after which the simplex method is taken to be cycling.
    pub const MOST_PIVOTS: usize = 20;
    /// Random change to the costs, which breaks ties between pivots: as a part of each cost, and at
    /// most in units of the objective, so that rounding a bound up makes good the loss.
    pub const PERTURBATION: (f64, f64) = (1e-5, 0.02);
    /// Rounds of cuts at each start of the search.
    pub const CUT_ROUNDS: usize = 60;
    /// Rounds over which the gain of cuts is measured, since single rounds often gain nothing.
    pub const CUT_PATIENCE: usize = 3;
    /// Part of the gap that those rounds must close for cutting to go on.
    pub const CUT_GAIN: f64 = 0.005;
    /// Coefficients in all cuts: a number, plus a part of those in the other rows. Each of them
    /// slows every node.
    pub const CUT_ENTRIES: (usize, f64) = (1000, 1.0);
    /// Cosine above which a cut repeats another.
    pub const CUT_OVERLAP: f64 = 0.8;
    /// Distance by which a cut must remove the fractional solution to be worth a row.
    pub const LEAST_CUT_DEPTH: f64 = 1e-3;
    /// Cuts with a larger coefficient make the basis ill-conditioned.
    pub const LARGEST_CUT_COEFFICIENT: i64 = 100_000;
    /// Tableau rows that are rounded in each round. Each costs a pass over the program.
    pub const TABLEAU_CUTS: usize = 50;
    /// Factors tried on a rounded cut before its coefficients are made whole. Small ones give sparse
    /// cuts, and large ones deep cuts.
    pub const ROUNDING_SCALES: [i128; 5] = [1, 2, 6, 24, 240];
    /// Grades into which the weights of a knapsack are sorted, at most, to seed a cut.
    pub const KNAPSACK_GRADES: usize = 6;
    /// Right-hand side at which lifting gives up, since its table grows with it.
    pub const KNAPSACK_PROFIT: usize = 2000;
    /// Part of the columns that reduced costs must fix for the search to start again without them.
    pub const RESTART: f64 = 0.2;
    /// Records in each direction after which a column's pseudo-costs are trusted.
    pub const RELIABLE: u32 = 4;
    /// Pivots for trying one branch.
    pub const PROBE_PIVOTS: usize = 25;
    /// Candidates in a row that are no better, after which the best so far is branched on.
    pub const LOOKAHEAD: usize = 8;
    /// Part of the gap within which the search stays depth first, where nodes take few pivots.
    pub const PLUNGE: f64 = 0.5;
    /// Open nodes beyond which the search is depth first, to bound its memory.
    pub const MOST_NODES: usize = 300_000;
    /// Nodes for a dive, beyond one for each row.
    pub const DIVE_NODES: usize = 100;
    /// Iterations of the first-order method between looks at its progress.
    pub const GRADIENT_BATCH: usize = 50;
    /// When it restarts: the part of the first step's length that always suffices, the part that
    /// suffices once steps grow again, and the part of all iterations since the last restart.
    pub const GRADIENT_RESTART: (f64, f64, f64) = (0.2, 0.8, 0.36);
    /// Length of a step at which it counts as converged, for each root of the scaled objective.
    pub const GRADIENT_ACCURACY: f64 = 1e-4;
    /// Iterations after which it stops anyway, since the bound has long been flat.
    pub const GRADIENT_ITERATIONS: usize = 20_000;
    /// Its iterations between two rounds of a problem's own cuts: at first, the factor from each round
    /// to the next, and the most that are spent once no cut is found.
    pub const ROUND_ITERATIONS: (f64, f64, f64) = (150.0, 1.07, 5000.0);
    /// Such rounds over which the bound must rise, and by what part of the best cost, to count as a gain.
    pub const ROUND_GAIN: (usize, f64) = (5, 0.004);
    /// Rows above which the first-order method goes first, and above which the simplex method is
    /// too slow to follow it.
    pub const SIMPLEX_ROWS: (usize, usize) = (3000, 12_000);
    /// Coefficients above which a model is not relaxed at all.
    pub const MOST_ENTRIES: usize = 1_500_000;
    /// Bytes of the memory limit that each coefficient needs. It takes about a fifth of them.
    pub const ENTRY_BYTES: u64 = 1000;
    /// Part of the way from the trivial bound to the best cost that the relaxation's bound must
    /// cover to count as tight.
    pub const TIGHT: f64 = 0.7;
    /// Seconds for which the relaxation gets its full share before it is judged.
    pub const TRIAL: f64 = 0.3;
    /// Free columns that a part starts with.
    pub const PART_COLUMNS: usize = 200;
    /// Rounds of cuts for a part. More seldom pay within an attempt.
    pub const PART_CUT_ROUNDS: usize = 5;
    /// Seconds: the shortest attempt that HiGHS may take, since it is slow to start, and the longest
    /// that it gets, since it cannot be interrupted.
    #[cfg(feature = "highs")]
    pub const HIGHS_ATTEMPT: (f64, f64) = (0.25, 1.0);
    /// Factors tried on the duals before they are made whole for core-guided search. Small ones give
    /// few distinct weights, and large ones keep more of the bound.
    pub const REWEIGHTING_SCALES: [i64; 5] = [1, 2, 6, 60, 840];
}

/// The schedule of every annealer.
pub(crate) mod annealing {
    /// Part of the time that the long descents take. One slow descent beats several fast ones.
    pub const MAIN_PART: f64 = 0.94;
    /// Part of the time for each short descent after them, and how far down the range of
    /// temperatures it starts, so that most of the solution survives.
    pub const REHEAT: (f64, f64) = (0.03, 0.7);
    /// Part of the range that is skipped when the user gave the solution to start from, so as not
    /// to undo it.
    pub const WARM_START: f64 = 0.4;
    /// Part of a descent after which it moves to a better solution that another search has found.
    /// Earlier, the heat would undo that solution.
    pub const FOLLOW_FROM: f64 = 0.6;
    /// Parts of a level's time for the two short descents that come first, and so for the race with
    /// neighbourhoods. That costs the long descent a few thousandths of its result.
    pub const PILOTS: [f64; 2] = [0.02, 0.07];
    /// Part of the time for each descent where neighbourhoods keep up, which suggests deep
    /// basins. Short descents give neighbourhoods several of them to work on.
    pub const RESTART: f64 = 0.12;
    /// Final costs: how far above its end the cost of a descent stands while it cools slowly.
    pub const SLOW_RANGE: (f64, f64) = (0.05, 4.0);
    /// Part of a level's time for scouts, where a problem asks for them, and their least and greatest
    /// number. The least is for one thread, and falls with the root of the threads.
    pub const SCOUTING: (f64, (usize, usize)) = (0.7, (4, 20));
    /// Part of a descent that the last scout skips. The long descent starts there too.
    pub const SCOUTED: f64 = 0.45;
    /// Part of a descent's time that is spread over all temperatures, in case that range misleads.
    pub const EVEN_PART: f64 = 0.25;
    /// Seconds for the first descent of a search without a limit.
    pub const FIRST_UNLIMITED: f64 = 0.1;
}

/// The division of time between annealing and neighbourhoods.
pub(crate) mod contest {
    use super::Share;

    /// Part of its share that annealing keeps where neighbourhoods keep up with it in the race, and
    /// the factor on that for each descent without a gain.
    pub const LEVEL_PART: (f64, f64) = (0.5, 0.8);
    /// Their time in the race over annealing's. They start slowly, from small sizes.
    pub const RACE_WEIGHT: f64 = 2.0;
    /// Part of the long descent for which neighbourhoods run whatever they gain, to be measured.
    pub const TRIAL: f64 = 0.02;
    /// Part of the cost that the long descent is expected to gain at the least, since two short
    /// descents can end alike by chance.
    pub const LEAST_FORECAST: f64 = 0.02;
    /// Part of their present rate that neighbourhoods are expected to keep up. Their gains dwindle.
    pub const PERSISTENCE: f64 = 0.1;
    /// Their share where they are level with the forecast. It grows in proportion to their lead.
    pub const LEAD_SHARE: Share = Share::new(10.0, 4.0);
    /// Multiples of the forecast beyond which a lead adds no share, so that annealing never stops.
    pub const MOST_LEAD: f64 = 10.0;
}

/// Local searches on clauses, and tabu search.
pub(crate) mod local {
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
    pub const FLIP_HEAT: (f64, f64) = (0.5, 0.015);
    /// Temperatures. A flip that loses more is rejected without a draw.
    pub const FROZEN: f64 = 12.0;
    /// Sweeps of the first descent. They double with every second one.
    pub const FIRST_SWEEPS: u64 = 30;
    /// Visits between two looks at the clock.
    pub const FLIP_WORK: usize = 10_000;
    /// Flips without a gain before a restart, which forgets the weights.
    pub const PATIENCE: u64 = 2_000_000;
    /// Conflicts after which some hints are dropped without a core to blame.
    pub const HINT_CONFLICTS: u32 = 5_000;
    /// Tabu moves in a row, all feasible or all infeasible, after which the penalty shifts towards
    /// the border.
    pub const STREAK: u32 = 10;
    /// Nodes that a sampling tabu run looks at for each move.
    pub const TABU_SAMPLE: usize = 20;
    /// Moves per node without a gain that end a tabu run, so that the next kind gets a try.
    pub const IDLE: u64 = 30;
}

/// The solver that knows the objective, and the searches on it.
pub(crate) mod learning {
    /// Conflicts: the unit of the intervals between restarts.
    pub const RESTART_CONFLICTS: u64 = 100;
    /// Conflicts after which a long search pauses, so that learnt clauses can be dropped.
    pub const PAUSE_CONFLICTS: u64 = 2000;
    /// Learnt clauses at which half are first dropped, and by how many that limit then grows.
    pub const FIRST_CLAUSES: usize = 4000;
    pub const CLAUSE_GROWTH: usize = 100;
    /// Decision levels up to which a learnt clause is dropped last.
    pub const KEPT_GLUE: u32 = 2;
    /// Reasons that are followed back to show a learnt literal redundant.
    pub const MINIMISE_DEPTH: usize = 20;
    /// Nanoseconds for a tick, and the ticks between two looks at the clock.
    pub const TICK: u64 = 15;
    pub const TICKS_PER_CHECK: usize = 20_000;

    /// The least and the most conflicts for a move. Many short ones gain most, until they stop gaining.
    pub const CONFLICTS: (f64, f64) = (40.0, 600.0);
    /// Factors on that limit for each new best cost, and for each second without one.
    pub const RELIMIT: (f64, f64) = (0.8, 2.0);
    /// Seconds that a move may take for each of its conflicts. Its models take time too.
    pub const ATTEMPT_SECONDS: f64 = 0.001;
    /// Conflicts for a repair. Most that succeed take few.
    pub const REPAIR_CONFLICTS: u64 = 30;
    /// Moves' worth of conflicts for a whole sweep through the costs.
    pub const SWEEP_TRIES: u64 = 20;
    /// Part of its pins that a neighbourhood frees at first.
    pub const FIRST_FREED: f64 = 0.15;
    /// Factors on that part after a neighbourhood that was searched to the end, and after one that
    /// was not.
    pub const RESIZE: (f64, f64) = (1.08, 0.88);
    /// Runs of variables in a neighbourhood, at most.
    pub const MOST_RUNS: usize = 4;
    /// Passes' worth of work between two passes that find a model's decisions.
    pub const DECISIONS_SPACING: usize = 2;
    /// Seconds of a move's own time over which its record fades.
    pub const MEMORY: f64 = 0.2;
    /// Part of the mean gain per second that every move is credited with, so that none is given up.
    pub const EXPLORATION: f64 = 0.3;
    /// Typical costs: the first and the last temperature of a cycle.
    pub const HEAT: (f64, f64) = (0.4, 0.03);
    /// Seconds for the first cycle, and the factor from each to the next.
    pub const CYCLE: (f64, f64) = (0.5, 1.5);
}

/// Solving with a proof.
pub(crate) mod proofs {
    /// Seconds for which the searches that log go first, and the most as a part of the run. Easy
    /// problems are then over at once.
    pub const OPENING: (f64, f64) = (1.0, 0.1);
    /// Part of the remaining time in which the ordinary searches look for solutions.
    pub const SOLUTIONS_PART: f64 = 0.35;
    /// Seconds for giving the last solution its place in the proof, once the run has been stopped.
    pub const COMPLETION: f64 = 1.0;
}

/// The simplification of a formula before it is searched.
pub(crate) mod simplification {
    /// Literals up to which it is done at all, and for each second that is left. It then takes less
    /// than a tenth of the time.
    pub const MOST_LITERALS: f64 = 5e6;
    pub const LITERALS_PER_SECOND: f64 = 150_000.0;
    /// Literals that it may visit: so many, and so many more for each of the formula.
    pub const EFFORT: (usize, usize) = (1_000_000, 60);
    /// Nanoseconds for such a visit.
    pub const STEP: u64 = 20;
    /// Pairs of clauses beyond which a variable is not tried. Their resolvents are almost never few.
    pub const MOST_PAIRS: usize = 400;
    /// Literals of a resolvent, at most. Longer clauses propagate too late.
    pub const LONGEST_RESOLVENT: usize = 20;
    /// Clauses that are searched for those that one clause subsumes, at most.
    pub const SUBSUMPTION_OCCURRENCES: usize = 200;
}

/// Large neighbourhood search.
pub(crate) mod neighbourhoods {
    /// Seconds: the shortest and the longest attempt. Many small attempts gain most, until they
    /// stop gaining.
    pub const ATTEMPT: (f64, f64) = (0.03, 2.0);
    /// Factors on a neighbourhood's size after an attempt that was finished and one that was not.
    /// They balance where two in three finish.
    pub const RESIZE: (f64, f64) = (1.05, 0.9);
    /// Factors on the time for an attempt after a gain and after none, so that a stalled search
    /// tries larger parts.
    pub const RETIME: (f64, f64) = (0.9, 1.01);
    /// Factor by which a kind's record of gain and time fades at each of its attempts.
    pub const MEMORY: f64 = 0.97;
    /// Variables in the first neighbourhood of a model, few enough to be solved at once.
    pub const FIRST_VARIABLES: usize = 20;
    /// Factor on the share of a model's neighbourhoods, which know less than a problem's own.
    pub const MODEL_WEIGHT: f64 = 0.3;
    /// Soft constraints that are drawn in search of one that is broken.
    pub const COST_DRAWS: usize = 200;
    /// Variables drawn for each one wanted, of which those that the relaxation doubts most are freed.
    pub const DOUBT_DRAWS: usize = 4;
    /// One in so many lines, at the least and the most, is in a block. Thinner blocks reach further.
    pub const LINE_PARTS: (usize, usize) = (2, 5);
    /// Part of the mean gain per second that every kind is credited with, so that none is given up.
    pub const EXPLORATION: f64 = 0.3;
}

/// Moves on classes and students.
pub(crate) mod courses {
    /// Columns for a class in a room at a time, at most, in the program that bounds the cost.
    pub const PLACEMENT_COLUMNS: usize = 150_000;
    /// Part of a class below which a time counts as unused when cuts are looked for.
    pub const LEAST_MASS: f64 = 1e-3;
    /// Part of a class by which a row must be broken to be added.
    pub const LEAST_VIOLATION: f64 = 0.02;
    /// Rules that a crowd must break beyond those paid for to get rows: so many, and a part of those.
    pub const LEAST_CROWDING: (f64, f64) = (0.3, 0.03);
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
    pub const SCOUT_SECONDS: f64 = 0.025;
    /// Student conflicts that one move of a class typically causes.
    pub const CONFLICTS_AT_ONCE: f64 = 4.0;
    /// Moves of classes for each move of a student, which is much cheaper.
    pub const CLASS_MOVES: f64 = 0.15;
    /// Conflicts: the highest temperature of students, who must stay well sectioned for class moves
    /// to be judged.
    pub const STUDENT_HEAT: f64 = 0.25;
    /// Part of a conflict that another section might avoid which counts when a move is drawn.
    pub const DISCOUNT: f64 = 0.25;
    /// Students whom a student in conflict asks to trade seats: in one section, and in all.
    pub const PARTNERS: (usize, usize) = (12, 40);
    /// Conflicts for each student of a class: what it pays for being out, where it can have none.
    pub const DEPOSIT: f64 = 1.0;
    /// Temperatures: the least fine for that.
    pub const LEAST_FINE: f64 = 3.0;
    /// Part by which an absent class's fine grows while each class gets one move.
    pub const GROWTH: f64 = 0.05;
    /// The least growth over a whole descent, however short, at the rate of its end.
    pub const HASTE: f64 = 100.0;
    /// Part of that growth by which all fines fade at the start of a descent.
    pub const FADING: f64 = 0.1;
    /// Part of a descent after which classes are only brought back, and the factor on that after one
    /// that failed to.
    pub const DEADLINE: (f64, f64) = (0.8, 0.7);
    /// Part of all moves that try to bring one absent class back, and the most for all of them.
    pub const URGENCY: (f64, f64) = (0.03, 0.4);
    /// Chance that a class with no free place stays out, if its fine allows, and ejects no other.
    pub const LEAVE_OUT: f64 = 0.7;
    /// Part of all moves that eject other classes. Full rooms leave few plain moves.
    pub const KICKS: f64 = 0.7;
    /// Classes that one move ejects at most. Longer chains are seldom taken.
    pub const DEPTH: usize = 9;
    /// Temperatures: what taking an occupied room counts for, which keeps chains short.
    pub const TOLL: f64 = 3.0;
    /// Places whose blocking classes are worked out in full during construction, which is the
    /// costly part.
    pub const SHORTLIST: usize = 24;
    /// Classes that are redrawn at random after each ejection, to keep construction from cycling.
    pub const SHAKES: usize = 8;
    /// Failures after which a class counts as stuck.
    pub const STUCK: u32 = 20;
    /// Further failures between random places for a stuck class. Classes that are tied together can
    /// block each other for ever at the easiest ones.
    pub const LEAP_ODDS: u32 = 10;
    /// Tries in finding one student's classes in one course, after which the SAT solver takes over.
    pub const TRIES: usize = 20_000;
    /// Work units that local search may put into hints for `explain`.
    pub const HINT_WORK: f64 = 0.5;
    /// Parts of the time left that UniCorT's stages get: the timetable, the sectioning, and the
    /// swaps of students. What remains goes to the whole model.
    pub const STAGES: [f64; 3] = [0.6, 0.8, 0.9];
    /// Clauses up to which that whole model is built.
    pub const LAST_STAGE_CLAUSES: u64 = 4_000_000;
    /// Clauses up to which a neighbourhood is built in `direct` or `linked`, which grow fast.
    pub const NEIGHBOURHOOD_CLAUSES: u64 = 3_000_000;
}

/// Moves on exams.
pub(crate) mod exams {
    /// Ejections for each one that goes to a random period, which breaks cycles.
    pub const LEAP_ODDS: u32 = 300;
    /// Moves between two looks at the clock.
    pub const MOVES_PER_SWEEP: usize = 20_000;
    /// Exams up to which a Kempe chain counts as short. Longer ones are seldom taken.
    pub const SHORT_CHAIN: usize = 4;
    /// What a typical pair of exams can cost: the first temperature, at which most moves are taken.
    pub const HOT: f64 = 6.0;
    /// What an exam costs in a random period: the last temperature, at which hardly a worse move
    /// is.
    pub const COLD: f64 = 0.0025;
    /// Descents after which the better of the two annealers takes over: if its lead is clear, and in
    /// any case.
    pub const TRIALS: (usize, usize) = (3, 8);
    /// Part of the cost by which a lead is clear.
    pub const CLEAR_LEAD: f64 = 0.05;
    /// Seconds for each exam: beyond a descent of that length, luck counts for more than time.
    pub const SCOUT_SECONDS: f64 = 0.003;
    /// Entries, in all tables of bucket elimination together, that take a few seconds to compute.
    pub const MOST_ENTRIES: f64 = 7e7;
}

/// The annealing of exams through timetables with clashes.
pub(crate) mod clashes {
    /// The dearest two periods: what a student pays for a clash.
    pub const CLASH: u64 = 2;
    /// The first temperature over that of Kempe chains. Here the largest exams still move above it.
    pub const HOTTER: f64 = 2.0;
    /// Moves in a sweep for each exam.
    pub const SHIFTS: usize = 15;
    /// Those moves for each trade of two exams that share many students.
    pub const TRADE_ODDS: usize = 10;
    /// Temperatures: what a kicked exam may be hoped to gain, so that its periods are worth a look.
    pub const HOPE: f32 = 2.0;
    /// Shared students over the temperature, for an exam that is about to freeze.
    pub const FREEZING: f64 = 40.0;
    /// Powers of an exam's shared students that give its chance to be drawn, below that and above.
    pub const FAVOUR: (f64, f64) = (1.3, -0.3);
    /// A pair's fine at first: so many present temperatures, and so many last ones.
    pub const FIRST_FINE: (f64, f64) = (0.2, 3.0);
    /// First fines that a pair pays at most, which keeps sums of fines near exact.
    pub const MOST_FINE: f32 = 16384.0;
    /// Part by which the fine of a clashing pair grows in the first sweep, and the factor on that by
    /// the last.
    pub const GROWTH: (f64, f64) = (0.002, 200.0);
    /// The least growth over a whole descent, however short, at the rate of its end.
    pub const HASTE: f64 = 300.0;
    /// Sweeps between two fadings of the fines, and the part that fades at the start of a descent.
    pub const FADE: (usize, f64) = (100, 0.1);
    /// Clashes for each exam that a descent may have at its start.
    pub const QUOTA: f64 = 0.4;
    /// Part of a descent by which no clash may be left, and the factor on that after a failure.
    pub const DEADLINE: (f64, f64) = (0.92, 0.9);
    /// Powers of e in a whole descent: how fast all fines rise while the quota is broken.
    pub const STERNER: f64 = 60.0;
    /// The factor that they reach at most, before the deadline and after it.
    pub const STERNEST: (f64, f64) = (30.0, 3000.0);
}

/// Solvers that are other programs.
pub(crate) mod external {
    /// Seconds between SIGTERM and SIGKILL, in which a solver prints its best model.
    pub const GRACE: f64 = 1.0;
    /// Further seconds for each clause. On a large formula a solver looks at signals less often,
    /// and takes longer to rebuild its model.
    pub const GRACE_PER_CLAUSE: f64 = 1e-6;
    /// The grace comes out of the time limit, but takes at most this part of what is left.
    pub const MOST_RESERVED: f64 = 0.2;
}

/// Moves on events in the slots of a week.
pub(crate) mod week {
    /// Ejections for each one that goes to a random slot, which breaks cycles.
    pub const LEAP_ODDS: u32 = 500;
    /// Events in a Kempe chain. Longer ones are seldom taken.
    pub const LONGEST: usize = 6;
}

/// Moves on the games of a season. Temperatures are in typical penalties.
pub(crate) mod seasons {
    use super::Share;

    /// How a weight changes in each round: it grows by `step` while it is needed, and returns to
    /// `floor` in about `decay` rounds.
    #[derive(Clone, Copy)]
    pub struct Weighting {
        pub floor: f64,
        pub step: f64,
        pub decay: i64,
    }

    /// The length of a spell: at least so many seconds for the cube of the teams, and this part of the
    /// time that those before it took.
    pub const SPELLS: (f64, f64) = (7e-5, 0.12);
    /// The least share of spells for an opening, where venues make all of the cost.
    pub const VENUE_SHARE: f64 = 0.35;
    /// It also gets the best cost over its own, to this power.
    pub const SHARPNESS: i32 = 12;
    /// The shares for descents and cycles, and the factor on their lead after a spell with no gain.
    pub const DESCENT_SHARE: Share = Share { gaining: 1.0, stalled: 0.1 };
    pub const CYCLE_SHARE: Share = Share { gaining: 2.0, stalled: 1.0 };
    pub const FADING: f64 = 0.6;
    /// The first temperature of a descent, and the least weight of a hard constraint in it.
    pub const DESCENT: (f64, i64) = (2.2, 3);
    /// The same for the cool descent that takes the end of the time, and where that starts.
    pub const POLISH: (f64, i64) = (0.3, 8);
    pub const POLISH_FROM: f64 = 0.975;
    /// The first and last temperature while teams are matched to a circle season.
    pub const SORT_HEAT: (f64, f64) = (2.0, 0.2);
    /// The same while venues are planned.
    pub const PLAN_HEAT: (f64, f64) = (0.7, 0.12);
    /// The caution of the first plan, and the factor on it after each one whose games all fitted.
    pub const CAUTION: (f64, f64) = (1.4, 0.5);
    /// The first and last temperature while opponents are fitted to venues, and unit of the weights.
    pub const FILL_HEAT: (f64, f64) = (0.23, 0.165);
    pub const FILL_WEIGHT: (f64, f64) = (0.52, 0.73);
    pub const FILL_WEIGHTS: [Weighting; 2] = [
        Weighting { floor: 1.3, step: 0.07, decay: 2_000 },
        Weighting { floor: 0.7, step: 0.008, decay: 1_000 },
    ];
    /// What it is expected to cost to repair a gap or a broken hard constraint after that.
    pub const FAULT: i64 = 5;
    /// Temperature at which a repair starts, so that most of the season survives, and at which the
    /// season is frozen.
    pub const REPAIR_HEAT: (f64, f64) = (0.38, 0.25);
    /// Powers of e in a spell: how fast a repair heats while the season is infeasible.
    pub const REPAIR_RISE: f64 = 2.5;
    /// The same for a cycle from the best season.
    pub const RISE: f64 = 0.6;
    /// How much faster either cools while it is feasible, since feasible rounds are the rare ones.
    pub const FALL: f64 = 11.0;
    /// The least temperature at which a cycle starts, and how much higher it may be. The best start
    /// differs between leagues.
    pub const CYCLE_START: (f64, f64) = (0.3, 0.25);
    /// Temperature that a cycle reaches at most. Soft constraints hardly count there.
    pub const CYCLE_HIGHEST: f64 = 5.0;
    /// Heat below which the temperature falls only with this power of it.
    pub const KNEE: (f64, f64) = (0.3, 0.3);
    /// Heat at which a cycle ends.
    pub const CYCLE_END: f64 = 0.04;
    /// The unit of weights in a cycle: so many temperatures, and so many typical penalties.
    pub const CYCLE_WEIGHT: (f64, f64) = (5.4, 0.5);
    /// For hard constraints and for gaps: in a cycle, and in the search for a first season.
    pub const CYCLE_WEIGHTS: [Weighting; 2] = [
        Weighting { floor: 1.3, step: 0.15, decay: 2_000 },
        Weighting { floor: 0.83, step: 0.02, decay: 2_000 },
    ];
    pub const FIRST_WEIGHTS: [Weighting; 2] = [
        Weighting { floor: 1.0, step: 0.025, decay: 20_000 },
        Weighting { floor: 0.9, step: 0.005, decay: 3_000 },
    ];
    /// The least temperature of that search, and how much higher it may be.
    pub const FIRST_HEAT: (f64, f64) = (0.14, 0.06);
    /// Rounds for which it keeps one random temperature.
    pub const SPELL: usize = 3_000;
    /// Trades of opponents, which are cheap, for each standard move.
    pub const TRADES: usize = 20;
    /// Chance that a trade is for two teams that lack a game: while venues may change, and while not.
    pub const FILLING: (f64, f64) = (0.6, 0.75);
    /// Chance that it keeps to slots where no venue changes. More would leave venues stuck.
    pub const FITTING: f64 = 0.3;
    /// Typical penalties that a move of two games is hoped to save. One that needs more is not priced.
    pub const HOPE: f64 = 1.4;
    /// Rounds without trades in which a weight that is no longer needed fades.
    pub const DECAY: i64 = 1_000;
    /// Standard moves between two changes of the weights: without trades, and with them.
    pub const ROUND: (usize, usize) = (2_000, 200);
    /// Moves in one round of matching teams to places.
    pub const SWAPS: usize = 700;
    /// Part of them that reorder rounds, where the others swap teams.
    pub const REORDERING: f64 = 0.15;
    /// Rounds that half of those take at most, since long runs seldom fit.
    pub const SHORT_RUN: usize = 5;
}

/// The planning of a league's venues. Costs are in multiples of its greatest penalty.
pub(crate) mod venues {
    /// For a broken hard constraint, or a game with no slot.
    pub const HARD: f64 = 8.0;
    /// For a home game too many or too few. Most ways between two plans pass through those.
    pub const UNEVEN: f64 = 2.0;
    /// For a game with one slot, at a caution of 1. With two it is a third of that.
    pub const FEW_SLOTS: f64 = 0.3;
    /// For each game that does not fit among a team and those like it.
    pub const CROWDED: f64 = 0.5;
    /// Part of those games that there should be room for beyond them, at a caution of 1.
    pub const SPARE_ROOM: f64 = 0.1;
    /// What a move is hoped to save in crowding, which is slow to work out.
    pub const HOPE: f64 = 0.3;
    /// Chance that a traded run ends at a break, and that it has at most two slots.
    pub const AT_BREAK: f64 = 0.85;
    pub const SHORT_RUN: f64 = 0.2;
    /// Moves in a batch.
    pub const MOVES: usize = 1_000;
}

/// Searches on thesis defences and on one machine.
pub(crate) mod small_problems {
    /// Part of the time, and the most seconds, for the model of timetables that cost nothing. It is
    /// settled quickly or not at all.
    pub const ZERO_COST: (f64, f64) = (0.05, 10.0);
    /// Start times that a job may choose from in a neighbourhood, since each takes a variable.
    pub const WIDEST: i64 = 1000;
}

/// Nanoseconds that each kind of step counts for under a work limit. They are rough measurements,
/// so that a unit of work is about a second.
pub(crate) mod work {
    /// A call of a SAT solver, before it has searched at all.
    pub const SAT_CALL: u64 = 20_000;
    /// An assumption in a call of CaDiCaL.
    #[cfg(feature = "cadical")]
    pub const ASSUMPTION: u64 = 50;
    /// A propagation in CaDiCaL.
    #[cfg(feature = "cadical")]
    pub const PROPAGATION: u64 = 120;
    /// The search between two polls of BatSat.
    #[cfg(feature = "batsat")]
    pub const BATSAT_POLL: u64 = 2_000;
    /// Loading a clause into Splr, which happens at every call.
    #[cfg(feature = "splr")]
    pub const SPLR_CLAUSE: u64 = 300;
    /// One of the timed slices in which Splr runs.
    #[cfg(feature = "splr")]
    pub const SPLR_SLICE: u64 = 2_000_000_000;
    /// Loading a clause into a solver.
    pub const LOAD_CLAUSE: u64 = 200;
    /// Reading one variable of a solver's model, and checking it.
    pub const READ_VARIABLE: u64 = 30;
    /// The bookkeeping of a turn or an attempt, so that the clock always moves.
    pub const TURN: u64 = 10_000;
    /// Lowering a clause.
    pub const LOWER_CLAUSE: u64 = 150;
    /// Stating and lowering a clause of a neighbourhood.
    pub const SUBMODEL_CLAUSE: u64 = 500;
    /// The sleep between two looks at an external solver.
    pub const EXTERNAL_POLL: u64 = 2_000_000;
    /// Stating and indexing a term for local search on a model.
    pub const FLATTEN_TERM: u64 = 200;
    /// An entry of a table that local search on a model visits.
    pub const MODEL_ENTRY: u64 = 12;
    /// A node or move that tabu search examines.
    pub const TABU_CANDIDATE: u64 = 20;
    /// A clause that a flip visits.
    pub const FLIP_CLAUSE: u64 = 8;
    /// A variable or clause at a node of Russian doll search.
    pub const DOLL_STEP: u64 = 2;
    /// Copying a literal into a neighbourhood of clauses.
    pub const PROJECT_LITERAL: u64 = 100;
    /// A literal that probing looks at.
    pub const PROBE_LITERAL: u64 = 5;
    /// An entry of a vector or a factor in a simplex pivot.
    pub const SIMPLEX_ENTRY: u64 = 4;
    /// A coefficient in an iteration of the first-order method.
    pub const GRADIENT_ENTRY: u64 = 2;
    /// A coefficient in an exact bound or in propagation.
    pub const CERTIFICATE_ENTRY: u64 = 2;
    /// A coefficient in the derivation of a cut.
    pub const CUT_ENTRY: u64 = 5;
    /// Copying a coefficient into a new program and its solver.
    pub const PROGRAM_ENTRY: u64 = 60;
    /// A slot that is weighed for an unplaced event.
    pub const WEEK_SLOT: u64 = 60;
    /// A move of events.
    pub const WEEK_MOVE: u64 = 60;
    /// Placing a class greedily.
    pub const CLASS_GREEDY: u64 = 5000;
    /// Placing a class by ejecting others.
    pub const CLASS_EJECTION: u64 = 30_000;
    /// A move of a student.
    pub const STUDENT_MOVE: u64 = 150;
    /// A move of classes.
    pub const CLASS_MOVE: u64 = 2000;
    /// A place that is weighed for an unplaced exam.
    pub const EXAM_PLACE: u64 = 100;
    /// A move of exams.
    pub const EXAM_MOVE: u64 = 150;
    pub const EXAM_SHIFT: u64 = 50;
    /// An entry of a table in bucket elimination.
    pub const BUCKET_ENTRY: u64 = 30;
    /// A simulated gate on one pair of amplitudes.
    pub const QAOA_GATE: u64 = 3;
    /// A move of a candidate or a committee member.
    pub const DEFENCE_MOVE: u64 = 300;
    /// A move of jobs.
    pub const JOB_MOVE: u64 = 70;
    /// Placing a job with the schedule builder.
    pub const JOB_PLACE: u64 = 1000;
    /// A standard move of games.
    pub const GAME_MOVE: u64 = 700;
    /// A trade of opponents.
    pub const GAME_TRADE: u64 = 60;
    /// A swap of two teams, or a new order of some rounds.
    pub const TEAM_SWAP: u64 = 15_000;
    /// A trade of venues between two teams, with no games.
    pub const VENUE_MOVE: u64 = 700;
}

/// Where lowering turns from one encoding to another.
pub(crate) mod lowering {
    /// Values. An integer with no more than these is cheap in the order encoding, even in a sum.
    pub const NARROW: i128 = 64;
    /// Values. Above this, a literal for each costs more than its propagation gains.
    pub const WIDE: i128 = 1 << 14;
    /// Values. A constraint is stated once for each value of an integer with no more than these.
    pub const SMALL: i128 = 32;
    /// Clauses that comparisons may take in the order encoding, before integers get digits.
    pub const ORDER_CLAUSES: i128 = 100_000;
    /// Roughly the clauses that compare two integers digit by digit.
    pub const PAIR_CLAUSES: i128 = 100;
    /// Arcs that the search for implied precedences may follow, in about a tenth of a second.
    pub const PRECEDENCE_STEPS: usize = 4_000_000;
    /// Units. A cost on an integer in digits is charged unit by unit up to this many, since cores
    /// then raise the bound evenly. More would make the sum of all costs slow to bound.
    pub const UNIT_STEPS: i128 = 1024;
    /// Units. Excess up to this is counted in unary, which propagates better, and above it in binary.
    pub const UNARY_EXCESS: i128 = 64;
    /// The same where the cost grows, since binary digits then need a soft clause for each pair.
    pub const UNARY_GROWING_EXCESS: i128 = 1024;
    /// Values. A symmetry takes two literals for each value of an integer, so wider ones are left out.
    pub const SYMMETRIC_VALUES: i64 = 1 << 14;
}

/// The searches for schedules.
pub(crate) mod schedule {
    use super::Share;

    /// A proof shows no gain until it ends, so the share hardly shrinks.
    pub const PROOF: Share = Share::new(40.0, 36.0);
    /// Moves on the order of tasks, where they reach every decision. Gains come far apart.
    pub const MOVES: Share = Share::new(40.0, 30.0);
    /// The same, where some decisions stay as the best solution has them.
    pub const PARTIAL_MOVES: Share = Share::new(20.0, 5.0);
    /// Neighbourhoods, where nothing else reaches every decision quickly.
    pub const NEIGHBOURHOODS: Share = Share::new(40.0, 30.0);
    /// Neighbourhoods beside moves that do.
    pub const SPARE_NEIGHBOURHOODS: Share = Share::new(20.0, 4.0);

    /// Literals and terms for each task and precedence, up to which these searches run alone.
    pub const SIDE_CONSTRAINTS: usize = 20;
    /// Factor on the shares beyond that, where the schedule is a minor part of the model.
    pub const MINOR_PART: f64 = 0.2;
    /// Constraints beyond which a model is left to the other searches, since each neighbourhood
    /// reads them all.
    pub const MOST_CONSTRAINTS: usize = 2_000_000;
    /// Values of a factor, or units of a growing penalty, that are spelt out one by one at most.
    pub const MOST_CASES: usize = 1000;
    /// Literals up to which "at most one" is a clause for each pair.
    pub const PAIRWISE_LITERALS: usize = 8;
    /// Changes of bounds after one decision at which the solver gives up, to save its memory.
    pub const MOST_EVENTS: usize = 4_000_000;
    /// Buckets into which the watches of one bound are sorted. With more, a long push visits many
    /// empty ones.
    pub const WATCH_BUCKETS: usize = 32;
    /// Bounds of one integer that have an activity of their own.
    pub const BRANCH_BUCKETS: usize = 128;
    /// Factor by which each conflict ages the activities of bounds.
    pub const ACTIVITY_DECAY: f64 = 0.97;
    /// Factor by which each conflict ages the activities of learnt clauses.
    pub const CLAUSE_DECAY: f32 = 0.999;
    /// Decision levels up to which a learnt clause is kept for good.
    pub const KEPT_GLUE: u32 = 2;
    /// Learnt clauses at which half are first dropped. Few are kept, since every move of a bound
    /// visits them.
    pub const FIRST_CLAUSES: usize = 3000;
    /// Clauses by which that limit grows each time.
    pub const CLAUSE_GROWTH: usize = 100;
    /// Conflicts: the unit of the intervals between restarts.
    pub const RESTART_CONFLICTS: u64 = 50;
    /// Reasons that are followed back to show a learnt literal redundant. A chain of precedences
    /// takes one for each task.
    pub const MINIMISE_DEPTH: usize = 30;
    /// Pairs of tasks that get a literal for their order, at about 300 bytes each. Further resources
    /// make do with timetabling.
    pub const ORDER_PAIRS: usize = 400_000;
    /// Pushes in which a task crosses one stretch of a profile, at most. Short ones have better
    /// explanations.
    pub const PUSH_STEPS: i32 = 8;
    /// Tasks of a resource up to which energy reasoning, which is quadratic, is used.
    pub const ENERGY_TASKS: usize = 1000;
    /// Tasks of a machine up to which edge finding always runs. It halves the conflicts of a job shop.
    pub const SMALL_MACHINE: usize = 32;
    /// Other energy reasoning may take one part in this many of the solver's time for nothing.
    pub const ENERGY_EFFORT: usize = 20;
    /// Average conflicts' worth of time that it earns with each conflict that it finds.
    pub const ENERGY_REWARD: usize = 2;
    /// Edges under one guard, up to which they are compared with those of the other alternatives.
    pub const GUARDED_EDGES: usize = 32;
    /// Edges and tasks read for the bound on a sum of times, at most.
    pub const COMPLETION_STEPS: usize = 2_000_000;
    /// Times that this bound is worked out for one resource, each with one term fewer.
    pub const COMPLETION_ROUNDS: usize = 40;
    /// Conflicts for a probe of the lower bound: at least so many, or one part in so many of all.
    pub const PROBE_CONFLICTS: (u64, u64) = (100, 100);
    /// Probes' worth of conflicts that the search for a better solution gets between two probes.
    pub const PROBE_INTERVAL: u64 = 20;
    /// Conflicts allowed for finding the other variables' values once the starts are fixed.
    pub const COMPLETION_CONFLICTS: u64 = 1000;
    /// Seconds allowed for the same.
    pub const COMPLETION_SECONDS: f64 = 2.0;

    /// Tasks of a machine up to which tabu search, whose table is quadratic, is used.
    pub const TABU_TASKS: usize = 2000;
    /// Moves for which two tasks may not swap back: the least and the most.
    pub const TABU_TENURE: (u64, u64) = (3, 9);
    /// Moves without a better schedule that end a tabu search.
    pub const TABU_PATIENCE: u64 = 10_000;
    /// Shifts for each task, without a gain, that end a descent on a sum of times.
    pub const DESCENT_PATIENCE: usize = 3;
    /// Tasks of a child that get another place in the order, at most.
    pub const MUTATIONS: usize = 3;

    /// How a population of schedules is kept.
    #[derive(Clone, Copy)]
    pub struct Breed {
        /// Members of the first population.
        pub first: usize,
        /// Members of the largest.
        pub most: usize,
        /// Children for each member, without a new best, that end a population.
        pub patience: usize,
        /// Mean distance of the starts, in mean durations, below which two members are rivals.
        pub near: f64,
    }
    /// A child of tabu search or descent is dear and good.
    pub const SEARCHED_BREED: Breed = Breed { first: 6, most: 32, patience: 6, near: 0.2 };
    /// A child of serial generation is cheap and seldom good.
    pub const SERIAL_BREED: Breed = Breed { first: 32, most: 256, patience: 60, near: 0.2 };

    /// Tasks that a neighbourhood frees at first.
    pub const FIRST_FREED: f64 = 12.0;
    /// Factor by which that grows after a neighbourhood that was searched to the end. It shrinks
    /// twice as fast otherwise.
    pub const FREED_GROWTH: f64 = 1.03;
    /// Conflicts for one neighbourhood. Many small ones gain more than a few large ones.
    pub const NEIGHBOURHOOD_CONFLICTS: u64 = 100;
    /// Seconds for one neighbourhood, which may outlast its turn.
    pub const NEIGHBOURHOOD_SECONDS: f64 = 0.5;
    /// Part of the neighbourhoods that look for a different solution rather than a better one.
    pub const SIDEWAYS: f64 = 0.5;
    /// Part of the best cost by which such a solution may be worse, and the neighbourhoods without
    /// gain after which all of that is allowed.
    pub const DETOUR: (f64, f64) = (0.02, 500.0);

    /// Ticks of the solver between two looks at the clock.
    pub const TICKS_PER_CHECK: usize = 100_000;
    /// Tabu moves between two looks at the clock.
    pub const MOVES_PER_CHECK: usize = 32;
    /// Nanoseconds for a tick of the solver.
    pub const SOLVER_TICK: u64 = 5;
    /// Nanoseconds for a node of the disjunctive graph.
    pub const GRAPH_STEP: u64 = 9;
    /// Nanoseconds for a claim in serial generation.
    pub const SERIAL_STEP: u64 = 36;
}

/// Presolve and the detection of symmetry. A term is one occurrence of a variable in a constraint.
pub(crate) mod presolve {
    /// In terms. Presolve copies the model, which beyond this takes seconds and much memory.
    pub const LARGEST_MODEL: usize = 4_000_000;
    /// Nanoseconds of work for each term of the model.
    pub const TERM: u64 = 250;
    /// The part of the time left that presolve may be expected to take, and the terms that it takes
    /// on however little time there is.
    pub const TIME: (f64, usize) = (0.1, 100_000);
    /// Turns of propagating and of replacing equal variables. A third seldom finds anything.
    pub const ROUNDS: usize = 3;
    /// Terms that propagation may read again: so many, and so many more for each term. A cycle of
    /// inequalities could otherwise narrow a wide range one value at a time.
    pub const PROPAGATION_EFFORT: (usize, usize) = (1_000_000, 8);
    /// The same base where symmetry breakers are propagated for a bound. Each vertex of a clique
    /// gets its colour in a pass of its own.
    pub const BREAKER_EFFORT: usize = 20_000_000;
    /// Implications that may be followed to recognise at-most-one encodings.
    pub const PROBING_EFFORT: usize = 20_000_000;
    /// The search for a large clique looks at this many vertices, those with most neighbours.
    pub const DENSE_VERTICES: usize = 3000;
    /// Words of bit sets that the search for a large clique may read, and pairs that the search
    /// for choices may look up.
    pub const CLIQUE_EFFORT: usize = 10_000_000;
    /// Pairs that a partition into cliques may look up.
    pub const PARTITION_EFFORT: usize = 3_000_000;
    /// Up to this many literals, a group that was stated pair by pair is lowered that way again,
    /// since auxiliary variables hinder local search on clauses.
    pub const PAIRWISE_MEMBERS: usize = 32;
    /// Integers with more values are not gathered into `all_different`, which is lowered by value.
    pub const DIFFERENT_VALUES: i64 = 256;
    /// Objectives whose cheapest options move into their offsets. Each takes a pass over the model.
    pub const SHIFTED_OBJECTIVES: usize = 16;
    /// Edges of the largest graph that is searched for symmetry.
    pub const SYMMETRY_EDGES: usize = 1_000_000;
    /// Edges that this search may visit: so many, and so many more for each edge, up to a limit.
    pub const SYMMETRY_EFFORT: (usize, usize, usize) = (200_000, 16, 6_000_000);
    /// Two rows are compared in this many places. Later places almost never decide.
    pub const COMPARED_PAIRS: usize = 50;
    /// A vertex gives up on a list of partners to swap with after this many failures in a row.
    pub const MISSES: usize = 4;
    /// A vertex that has moved in this many failed swaps starts no more.
    pub const DOUBTS: u8 = 12;
    /// Classes of vertices, those with most edges, that get a second try. Each try moves much.
    pub const HUBS: usize = 4;
    /// Edges that are followed to find partners near a vertex, or to choose among partners.
    pub const LOOK_AROUND: usize = 600;
}
