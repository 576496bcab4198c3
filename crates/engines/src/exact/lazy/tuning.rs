//! The numbers that steer the propagation engine.

use super::Style;

/// Variables and clauses beyond which a model is left to the other searches, since each
/// neighbourhood reads them all.
pub const MOST_CONSTRAINTS: usize = 2_000_000;
/// Bytes of the memory limit that each of those needs in one solver.
pub const CONSTRAINT_BYTES: u64 = 300;
/// Those for each second that is left, up to which a model that has a solution is translated.
pub const CONSTRAINTS_PER_SECOND: f64 = 50_000.0;
/// Values that two integers share, up to which they are also compared value by value.
pub const SHARED_VALUES: i32 = 64;
/// Such comparisons in a whole model, at most.
pub const MOST_COMPARISONS: usize = 200_000;
/// Values for each variable of an `all_different`, or at least 64 in all, up to which each value
/// has a literal. With more, each two variables have one for their order.
pub const SPARE_VALUES: i128 = 4;
/// Open variables among which the model's advice picks the next.
pub const COMPARED_VARIABLES: usize = 200;
/// Terms of a sum beyond which it is too slow to explain just to shorten a clause.
pub const MINIMISE_TERMS: usize = 100;
/// Conflicts without a core after which more terms are assumed.
pub const STRATUM_CONFLICTS: u64 = 1000;
/// Members of a core up to which it is tried without each.
pub const SMALL_CORE: usize = 30;
/// Units of a growing penalty, that are spelt out one by one at most.
pub const MOST_CASES: usize = 1000;
/// Literals up to which "at most one" is a clause for each pair.
pub const PAIRWISE_LITERALS: usize = 8;
/// Changes of bounds for each view, beyond which the analysis of a conflict keeps its place in them.
pub const LONG_HISTORY: usize = 2;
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
/// Literals of an `all_different` up to which its matching always runs.
pub const SMALL_MATCHING: usize = 1000;
/// Other energy reasoning and matching may take one part in this many of the solver's time for nothing.
pub const ENERGY_EFFORT: usize = 20;
/// Average conflicts' worth of time that it earns with each conflict that it finds.
pub const ENERGY_REWARD: usize = 2;
/// Edges under one guard, up to which they are compared with those of the other alternatives.
pub const GUARDED_EDGES: usize = 32;
/// Edges and tasks read for the bound on a sum of times, at most.
pub const COMPLETION_STEPS: usize = 2_000_000;
/// Times that this bound is worked out for one resource, each with one term fewer.
pub const COMPLETION_ROUNDS: usize = 40;
/// Conflicts for a probe of the lower bound, at least.
pub const PROBE_CONFLICTS: u64 = 100;
/// Later, a probe gets one part in this many of all conflicts so far.
pub const PROBE_EFFORT: u64 = 100;
/// Probes' worth of conflicts that the search for a better solution gets between two probes.
pub const PROBE_INTERVAL: u64 = 20;
/// Seconds allowed for completing a solution in which little is left open.
pub const COMPLETION_SECONDS: f64 = 2.0;
/// Ticks of the solver between two looks at the clock.
pub const TICKS_PER_CHECK: usize = 100_000;
/// Nanoseconds for a tick of the solver.
pub const SOLVER_TICK: u64 = 5;
/// Nanoseconds for stating a literal or a term.
pub const TRANSLATION_STEP: u64 = 100;
/// The styles that take turns before there is a solution.
pub const FIRST_STYLES: &[Style] = &[Style::Advised, Style::Free, Style::Free];
/// Those that take turns later. A guide finds the better solutions, and a free search the better
/// bounds. A model's advice then seldom helps.
pub const STYLES: &[Style] = {
    use Style::{Advised, Free, Guided};
    &[Guided, Free, Guided, Free, Guided, Free, Advised]
};
/// Those of the further complete searches that many threads have.
pub const FURTHER_STYLES: [&[Style]; 3] = {
    use Style::{Advised, Free, Guided};
    [&[Free, Free], &[Guided, Guided], &[Advised, Guided]]
};
/// Ticks in the turn of a style, at least.
pub const STYLE_TICKS: usize = 4_000_000;
/// Later, a turn is one part in this many of all ticks so far.
pub const STYLE_TURNS: usize = 12;
