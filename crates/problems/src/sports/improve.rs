//! The search for a first season, and neighbourhoods of teams and slots.

use fastrand::Rng;
use slotsat_compile::formats::map::Legend;
use slotsat_engines::Landscape;
use slotsat_frontend::Use;
use slotsat_frontend::improve::Improvable;
use slotsat_model::budget::Budget;
use slotsat_model::ids::ById;
use slotsat_model::{Model, Ranking};

use super::episodes::Seasons;
use super::instance::{Instance, KINDS, TeamId};
use super::solution::Game;
use super::tuning::{FIRST_ROUNDS, FIRST_TEMPERATURE, FIRST_TRADES, FIRST_WEIGHTS};
use super::walk::{UNIT, Walk};
use super::{factors, formulate, score};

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
        walk.tally.most_gain = 0;
        let (mut rounds, mut heat) = (0_usize, 0.0);
        move |turn| {
            while walk.best.is_none() && !turn.expired() {
                if rounds.is_multiple_of(FIRST_ROUNDS) {
                    heat = FIRST_TEMPERATURE.least + FIRST_TEMPERATURE.width * rng.f64();
                }
                walk.round(heat * UNIT as f64, (FIRST_TRADES, UNIT), &mut rng, turn);
                walk.reweigh(UNIT as f64, FIRST_WEIGHTS);
                rounds += 1;
            }
            walk.best.as_ref().map(|best| best.1.clone())
        }
    }

    fn landscape<'a>(&'a self, ranking: &'a Ranking) -> impl Landscape<Solution = Vec<Game>> + 'a {
        Seasons::new(self, ranking)
    }

    fn sizes(&self) -> Vec<(usize, usize)> {
        vec![(4, self.slots()), (3, self.slots()), (3, self.teams.len())]
    }

    /// Kind 0 frees the games of some slots, kind 1 frees their return games too, and kind 2 frees the
    /// games of some teams.
    fn around(
        &self,
        games: &Vec<Game>,
        kind: usize,
        size: usize,
        rng: &mut Rng,
    ) -> (Model, Legend) {
        let (chosen, teams) =
            (rng.choose_multiple(0..self.sizes()[kind].1, size), self.teams.len());
        let (mut slots, mut open) =
            (ById::filled(ById::filled(0, teams), teams), ById::filled(0_u64, teams));
        for game in games {
            slots[game.home][game.away] = game.slot;
        }
        let is_free = |home: TeamId, away: TeamId| match kind {
            0 => chosen.contains(&slots[home][away]),
            1 => chosen.contains(&slots[home][away]) || chosen.contains(&slots[away][home]),
            _ => chosen.contains(&home.index()) || chosen.contains(&away.index()),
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
