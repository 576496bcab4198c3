//! The numbers that steer moves on the games of a season. Temperatures are in typical penalties.

use slotsat_engines::Share;
use slotsat_model::tuning::Ramp;

use self::Step::{Draw, Fill, Plan, Repair, Sort};

/// How a weight changes in each round: it grows by `step` while it is needed, and returns to
/// `floor` in about `decay` rounds.
#[derive(Clone, Copy)]
pub struct Weighting {
    pub floor: f64,
    pub step: f64,
    pub decay: i64,
}

#[derive(Clone, Copy)]
pub struct Weights {
    pub hard: Weighting,
    pub gaps: Weighting,
}

/// The first temperature of a descent, and the least weight of a hard constraint in it.
#[derive(Clone, Copy)]
pub struct Descent {
    pub temperature: f64,
    pub least_weight: i64,
}

/// A range to draw from.
pub struct Uniform {
    pub least: f64,
    pub width: f64,
}

#[derive(Clone, Copy)]
pub enum Step {
    /// Draws seasons by the circle method, which have the fewest breaks, and keeps the best.
    Draw,
    /// Swaps whole teams and rounds in that season, so that each team gets venues that suit it.
    Sort,
    /// Anneals the venues alone. If it is `mirrored`, the season's slots keep their twins. Without
    /// `Draw`, the second half then repeats the first, as it does in most leagues.
    Plan { mirrored: bool },
    /// Looks for opponents that fit those venues.
    Fill,
    /// Raises the temperature until no game is missing and no hard rule is broken. It starts low, so
    /// that most of the season survives, and starts again each time that the season has frozen.
    Repair,
}

pub struct Recipe {
    /// Each with the part of the time at which it ends.
    pub steps: &'static [(Step, f64)],
    /// How many episodes one run takes, and the share of all episodes that it gets on any league.
    pub episodes: f64,
    pub share: f64,
}

/// Plans differ by luck more than by their length, so they get many short runs.
const fn planned(steps: &'static [(Step, f64)]) -> Recipe {
    Recipe { steps, episodes: 1.0, share: 0.02 }
}

pub const RECIPES: [Recipe; 4] = [
    // A circle season has much to repair, and survives that only if the heat rises slowly.
    Recipe { steps: &[(Draw, 0.03), (Sort, 0.15), (Repair, 1.0)], episodes: 3.0, share: 0.3 },
    planned(&[(Plan { mirrored: false }, 0.15), (Fill, 0.57), (Repair, 1.0)]),
    planned(&[(Plan { mirrored: true }, 0.15), (Fill, 0.57), (Repair, 1.0)]),
    planned(&[(Draw, 0.04), (Plan { mirrored: true }, 0.17), (Fill, 0.57), (Repair, 1.0)]),
];

/// The least length of an episode, in seconds for the cube of the teams.
pub const EPISODE_SECONDS: f64 = 7e-5;
/// An episode also takes at least this part of the time that those before it took.
pub const EPISODE_PART: f64 = 0.12;
/// The least share of episodes for a restart, where venues make all of the cost.
pub const VENUE_SHARE: f64 = 0.35;
/// It also gets the best cost over its own, to this power.
pub const GREEDINESS: i32 = 12;
/// The shares for descents and cycles, and the factor on their lead after an episode with no gain.
pub const DESCENT_SHARE: Share = Share { gaining: 1.0, stalled: 0.1 };
pub const CYCLE_SHARE: Share = Share { gaining: 2.0, stalled: 1.0 };
pub const FADING: f64 = 0.6;
pub const DESCENT: Descent = Descent { temperature: 2.2, least_weight: 3 };
/// The last temperature of a descent is this part of the least penalty. That penalty counts as at
/// least the typical one over `PENALTY_RANGE`.
pub const COLD: f64 = 0.15;
pub const PENALTY_RANGE: i64 = 8;
/// What hard constraints weigh at first: in a walk from the best season, and in a restart.
pub const WEIGHT: f64 = 4.0;
pub const RESTART_WEIGHT: f64 = 2.0;
/// The cool descent that takes the end of the time, and where that starts.
pub const POLISH: Descent = Descent { temperature: 0.3, least_weight: 8 };
pub const POLISH_FROM: f64 = 0.975;
/// The temperature while circle seasons are compared, and while teams are matched to the best.
pub const DRAW_TEMPERATURE: f64 = 0.5;
pub const SORT_TEMPERATURE: Ramp = Ramp { first: 2.0, last: 0.2 };
/// The temperature while venues are planned.
pub const PLAN_TEMPERATURE: Ramp = Ramp { first: 0.7, last: 0.12 };
/// The slack of the first plan, and the factor on it after each one whose games all fitted.
pub const FIRST_SLACK: f64 = 1.4;
pub const SLACK_DECAY: f64 = 0.5;
/// The temperature while opponents are fitted to venues, and the unit of the weights.
pub const FILL_TEMPERATURE: Ramp = Ramp { first: 0.23, last: 0.165 };
pub const FILL_WEIGHT: Ramp = Ramp { first: 0.52, last: 0.73 };
pub const FILL_WEIGHTS: Weights = Weights {
    hard: Weighting { floor: 1.3, step: 0.07, decay: 2_000 },
    gaps: Weighting { floor: 0.7, step: 0.008, decay: 1_000 },
};
/// What it is expected to cost to repair a gap or a broken hard constraint after that.
pub const FAULT: i64 = 5;
/// Temperature at which a repair starts, so that most of the season survives, and at which the
/// season is frozen.
pub const REPAIR_TEMPERATURE: Ramp = Ramp { first: 0.38, last: 0.25 };
/// Powers of e in an episode: how fast a repair heats while the season is infeasible.
pub const REPAIR_RISE: f64 = 2.5;
/// The same for a cycle from the best season.
pub const RISE: f64 = 0.6;
/// How much faster either cools while it is feasible, since feasible rounds are the rare ones.
pub const FALL: f64 = 11.0;
/// The temperature at which a cycle starts. The best differs between leagues.
pub const CYCLE_START: Uniform = Uniform { least: 0.3, width: 0.25 };
/// Temperature that a cycle reaches at most. Soft constraints hardly count there.
pub const CYCLE_HIGHEST: f64 = 5.0;
/// Below this heat, the temperature falls only with this power of the heat.
pub const KNEE: f64 = 0.3;
pub const KNEE_POWER: f64 = 0.3;
/// Heat at which a cycle ends.
pub const CYCLE_END: f64 = 0.04;
/// The unit of weights in a cycle: so many typical penalties, and so many temperatures.
pub const CYCLE_WEIGHT_BASE: f64 = 0.5;
pub const CYCLE_WEIGHT_SLOPE: f64 = 5.4;
/// The change in the logarithm of that unit at which the weights are scaled to follow it.
pub const RESCALE: f64 = 0.03;
/// In a cycle.
pub const CYCLE_WEIGHTS: Weights = Weights {
    hard: Weighting { floor: 1.3, step: 0.15, decay: 2_000 },
    gaps: Weighting { floor: 0.83, step: 0.02, decay: 2_000 },
};
/// In the search for a first season. Weights that grow faster keep a tight league too hot to settle.
pub const FIRST_WEIGHTS: Weights = Weights {
    hard: Weighting { floor: 0.6, step: 0.002, decay: 20_000 },
    gaps: Weighting { floor: 0.9, step: 0.001, decay: 3_000 },
};
/// The temperature of that search.
pub const FIRST_TEMPERATURE: Uniform = Uniform { least: 0.16, width: 0.06 };
/// Rounds for which it keeps one random temperature.
pub const FIRST_ROUNDS: usize = 3_000;
/// Trades of opponents, which are cheap, for each standard move, and the same in that search.
pub const TRADES: usize = 20;
pub const FIRST_TRADES: usize = 80;
/// Chance that a trade is for two teams that lack a game: while venues may change, and while not.
pub const FILLING: f64 = 0.6;
pub const FILLING_AT_KEPT_VENUES: f64 = 0.75;
/// Chance that it keeps to slots where no venue changes. More would leave venues stuck.
pub const FITTING: f64 = 0.3;
/// Typical penalties that a move of two games is assumed to save at most. One that needs more is
/// not priced. A move of `n` games gets `(GAIN_GAMES + n) / (GAIN_GAMES + 2)` times that.
pub const MOST_GAIN: f64 = 1.4;
pub const GAIN_GAMES: i64 = 6;
/// Of the partial swaps with more games than this, which are slow to price and seldom accepted,
/// only one in so many is tried.
pub const LONG_CHAIN: usize = 14;
pub const LONG_CHAIN_ODDS: u8 = 4;
/// Rounds without trades in which a weight that is no longer needed fades.
pub const DECAY: i64 = 1_000;
/// Standard moves between two changes of the weights: without trades, and with them.
pub const ROUND: usize = 2_000;
pub const ROUND_WITH_TRADES: usize = 200;
/// Moves in one round of matching teams to places.
pub const SWAPS: usize = 700;
/// Part of them that reorder rounds, where the others swap teams.
pub const REORDERING: f64 = 0.15;
/// Rounds that half of those take at most, since long runs seldom fit.
pub const SHORT_RUN: usize = 5;

/// The planning of a league's venues. Costs are in multiples of its greatest penalty.
pub(crate) mod venues {
    /// For a broken hard constraint, or a game with no slot.
    pub const HARD: f64 = 8.0;
    /// For a home game too many or too few. Most ways between two plans pass through those.
    pub const UNEVEN: f64 = 2.0;
    /// For a game with one slot, at a slack of 1. With two it is a third of that.
    pub const FEW_SLOTS: f64 = 0.3;
    /// For each game that does not fit among a team and those like it.
    pub const CROWDED: f64 = 0.5;
    /// Part of those games that there should be room for beyond them, at a slack of 1.
    pub const SPARE_ROOM: f64 = 0.1;
    /// What a move is assumed to save in crowding at most, which is slow to work out.
    pub const MOST_GAIN: f64 = 0.3;
    /// Chance that a traded run ends at a break, and that it has at most two slots.
    pub const AT_BREAK: f64 = 0.85;
    pub const SHORT_RUN: f64 = 0.2;
    /// Moves in a batch.
    pub const MOVES: usize = 1_000;
}

/// Nanoseconds that each kind of step counts for under a work limit.
pub(crate) mod work {
    /// A standard move of games.
    pub const GAME_MOVE: u64 = 700;
    /// A trade of opponents.
    pub const GAME_TRADE: u64 = 60;
    /// A swap of two teams, or a new order of some rounds.
    pub const TEAM_SWAP: u64 = 15_000;
    /// A trade of venues between two teams, with no games.
    pub const VENUE_MOVE: u64 = 700;
}
