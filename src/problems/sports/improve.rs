//! Local search through seasons that may break hard constraints, and neighbourhoods of teams and slots.

use fastrand::Rng;

use super::instance::{Instance, KINDS};
use super::solution::Game;
use super::tally::Tally;
use super::{factors, formulate, moves, score};
use crate::budget::Budget;
use crate::formats::map::Legend;
use crate::model::{Model, Ranking};
use crate::problems::Use;
use crate::problems::improve::Improvable;

use crate::search::Landscape;

/// The weight of a hard constraint at first, in units that leave room for small steps.
const UNIT: i64 = 10_000;
/// The moves between two changes of the hard constraints' weights.
const ROUND: usize = 2_000;
/// The rounds in which a weight that is no longer needed fades.
const DECAY: i64 = 1_000;
/// The rounds for which the search for a first season keeps its temperature.
const SPELL: usize = 300;

struct Walk<'a> {
    instance: &'a Instance,
    tally: Tally,
    games: Vec<Game>,
    changes: Vec<(u32, i32)>,
    /// The cheapest feasible season met.
    best: (i64, Vec<Game>),
}

impl<'a> Walk<'a> {
    fn new(instance: &'a Instance, games: &[Game], scales: &[i64], weight: i64) -> Self {
        let mut walk = Self {
            instance,
            tally: Tally::new(instance, games, scales, weight),
            games: Vec::new(),
            changes: Vec::new(),
            best: (i64::MAX, Vec::new()),
        };
        walk.note();
        walk
    }

    fn note(&mut self) {
        if self.tally.violations == 0 && self.tally.cost < self.best.0 {
            self.best = (self.tally.cost, self.tally.games());
        }
    }

    fn round(&mut self, temperature: f64, rng: &mut Rng, budget: &Budget) {
        for _ in 0..ROUND {
            moves::draw(&self.tally, self.instance.phased, rng, &mut self.games);
            if !self.games.is_empty()
                && self.tally.attempt(
                    &self.games,
                    (-temperature * rng.f64().max(1e-12).ln()) as i64,
                    &mut self.changes,
                )
            {
                self.note();
            }
        }
        budget.spend(ROUND, 1500);
    }
}

struct Seasons<'a> {
    instance: &'a Instance,
    ranking: &'a Ranking,
    walk: Option<Walk<'a>>,
    /// The typical penalty of a soft constraint.
    typical: i64,
}

impl Landscape for Seasons<'_> {
    type Solution = Vec<Game>;

    fn load(&mut self, games: &Vec<Game>, level: usize) -> (f64, f64) {
        let scales: Vec<i64> =
            self.ranking.scales(level).into_iter().map(|scale| scale * UNIT).collect();
        let rules = self
            .instance
            .rules
            .iter()
            .filter(|rule| self.ranking.levels[level].contains(&(rule.kind as usize)));
        let penalties = rules
            .filter_map(|rule| rule.penalty)
            .filter(|&penalty| penalty > 0)
            .map(|penalty| penalty as i64 * UNIT);
        let (least, most) =
            (penalties.clone().min().unwrap_or(UNIT), penalties.max().unwrap_or(UNIT));
        self.typical = most;
        self.walk = Some(Walk::new(self.instance, games, &scales, 4 * most));
        (2.0 * most as f64, 0.25 * (least as f64).max(most as f64 / 4.0))
    }

    fn sweep(&mut self, temperature: f64, rng: &mut Rng, budget: &Budget) {
        if let Some(walk) = &mut self.walk {
            walk.round(temperature, rng, budget);
            walk.tally.reweigh(self.typical / 2, DECAY, 2 * self.typical);
        }
    }

    fn cost(&self) -> i64 {
        self.walk.as_ref().map_or(i64::MAX, |walk| walk.best.0 / UNIT)
    }

    fn solution(&self) -> Vec<Game> {
        self.walk.as_ref().map(|walk| walk.best.1.clone()).unwrap_or_default()
    }
}

impl Improvable for Instance {
    fn clauses(&self, purpose: Use) -> u64 {
        formulate::estimate(self, purpose)
    }

    fn constructor<'a>(
        &'a self,
        start: Option<&'a Vec<Game>>,
        mut rng: Rng,
    ) -> impl FnMut(&Budget) -> Option<Vec<Game>> + Send + 'a {
        let is_phased = |games: &[Game]| {
            self.meetings().all(|(a, b)| {
                games
                    .iter()
                    .filter(|game| {
                        [game.home, game.away] == [a, b] || [game.away, game.home] == [a, b]
                    })
                    .filter(|game| game.slot < self.slots() / 2)
                    .count()
                    == 1
            })
        };
        let start = start.filter(|games| {
            score::Season::new(self.teams.len(), games).is_ok()
                && (!self.phased || is_phased(games))
        });
        let games =
            start.cloned().unwrap_or_else(|| factors::random_season(self.teams.len(), &mut rng));
        let mut walk = Walk::new(self, &games, &[0; KINDS.len()], UNIT);
        let (mut rounds, mut heat) = (0_usize, 0.0);
        move |turn| {
            while walk.best.1.is_empty() && !turn.expired() {
                if rounds.is_multiple_of(SPELL) {
                    heat = 0.1 + 0.3 * rng.f64();
                }
                walk.round(heat * UNIT as f64, &mut rng, turn);
                walk.tally.reweigh(UNIT / 8, DECAY / 3, UNIT);
                rounds += 1;
            }
            Some(walk.best.1.clone()).filter(|games| !games.is_empty())
        }
    }

    fn landscape<'a>(&'a self, ranking: &'a Ranking) -> impl Landscape<Solution = Vec<Game>> + 'a {
        Seasons { instance: self, ranking, walk: None, typical: UNIT }
    }

    fn sizes(&self) -> Vec<(usize, usize)> {
        vec![(4, self.slots()), (3, self.slots()), (3, self.teams.len())]
    }

    /// Frees the games of some slots, or those with their return games, or the games of some teams.
    fn around(
        &self,
        games: &Vec<Game>,
        kind: usize,
        size: usize,
        rng: &mut Rng,
    ) -> (Model, Legend) {
        let (chosen, teams) =
            (rng.choose_multiple(0..self.sizes()[kind].1, size), self.teams.len());
        let (mut slots, mut open) = (vec![vec![0; teams]; teams], vec![0_u64; teams]);
        for game in games {
            slots[game.home][game.away] = game.slot;
        }
        let is_free = |home: usize, away: usize| match kind {
            0 => chosen.contains(&slots[home][away]),
            1 => chosen.contains(&slots[home][away]) || chosen.contains(&slots[away][home]),
            _ => chosen.contains(&home) || chosen.contains(&away),
        };
        for game in games.iter().filter(|game| is_free(game.home, game.away)) {
            open[game.home] |= 1 << game.slot;
            open[game.away] |= 1 << game.slot;
        }
        formulate::build(
            self,
            |home, away| {
                if is_free(home, away) { open[home] & open[away] } else { 1 << slots[home][away] }
            },
            true,
            false,
        )
    }
}
