//! The limits on one track's week.

use std::collections::BTreeMap;

use slotsat_encodings::Lit;
use slotsat_model::{Penalty, at_least, at_most};

use super::super::rules::{Limit, Place, Where};
use super::super::school::TrackId;
use super::Builder;

/// For each place that the track can be at in some hour: whether it is.
type Places = BTreeMap<usize, Lit>;

impl Builder<'_> {
    pub(super) fn week(&mut self, track: TrackId, spans: &[Vec<usize>], limit: Limit) {
        let mut counted = Vec::new();
        for span in spans {
            counted.extend(self.span(track, span, limit));
        }
        match limit {
            Limit::LeastUsed(least) => self.hold(at_least(least, counted), Penalty::per_unit),
            Limit::MostGaps(..) | Limit::MostLength(..) => self.at_most(1, counted),
            Limit::MostUsed(most)
            | Limit::MostFull(most)
            | Limit::MostGapsInAll(most)
            | Limit::MostLateStarts(most)
            | Limit::MostMovesInAll(_, most) => self.at_most(most, counted),
            _ => {}
        }
    }

    pub(super) fn at_most(&mut self, most: usize, mut lits: Vec<Lit>) {
        lits.retain(|&lit| lit != Lit::FALSE);
        if most == 0 {
            for lit in lits {
                self.clause([!lit]);
            }
        } else if lits.len() > most {
            self.hold(at_most(most, lits), Penalty::per_unit);
        }
    }

    fn at_least(&mut self, least: usize, place: Where, lits: Vec<Lit>) {
        let guard = if place == Where::IfUsed { self.any(lits.clone()) } else { Lit::TRUE };
        if guard != Lit::FALSE && least > usize::from(place == Where::IfUsed) {
            self.hold(at_least(least, lits).only_if(guard), Penalty::per_unit);
        }
    }

    /// States the limit within the span, and returns what counts towards one on all spans together.
    fn span(&mut self, track: TrackId, span: &[usize], limit: Limit) -> Vec<Lit> {
        let own = &self.school.tracks[track];
        if let Limit::MostLessons(_) | Limit::LeastLessons(..) = limit {
            let lessons = own.lessons.iter().map(|&lesson| self.touches(lesson, span)).collect();
            match limit {
                Limit::LeastLessons(least, place) => self.at_least(least, place, lessons),
                Limit::MostLessons(most) => self.at_most(most, lessons),
                _ => {}
            }
            return Vec::new();
        }
        let week = self.busy(track);
        let busy: Vec<Lit> = span.iter().map(|&slot| week[slot]).collect();
        let counts = |&hour: &usize| own.excused.binary_search(&span[hour]).is_err();
        let (early, late) = busy.split_at(busy.len() / 2);
        match limit {
            Limit::MostHours(most) if busy.len() > most => {
                self.hold(at_most(most, busy), Penalty::once);
            }
            Limit::MostHours(_) | Limit::MostLessons(_) | Limit::LeastLessons(..) => {}
            Limit::LeastHours(least, place) => self.at_least(least, place, busy),
            Limit::MostUsed(_) | Limit::LeastUsed(_) => return vec![self.any(busy)],
            Limit::MostFull(_) => {
                let halves = [early, late].map(|half| self.any(half.iter().copied()));
                return vec![self.all(halves)];
            }
            Limit::MostGaps(..) | Limit::MostGapsInAll(_) => {
                let around = self.around(&busy);
                let gap = |hour: usize| self.all([around[hour][0], !busy[hour], around[hour][1]]);
                let gaps = (0..busy.len()).filter(counts).map(gap).collect();
                return if let Limit::MostGaps(most, may_pass) = limit {
                    self.capped(gaps, most, may_pass)
                } else {
                    gaps
                };
            }
            Limit::MostLength(most, may_pass) => {
                let around = self.around(&busy);
                let inside = |(around, &own): ([Lit; 2], &Lit)| {
                    let sides = around.map(|side| self.any([side, own]));
                    self.all(sides)
                };
                let inside = around.into_iter().zip(&busy).map(inside).collect();
                return self.capped(inside, most, may_pass);
            }
            Limit::MostInRow(most) => {
                for (first, run) in busy.windows(most + 1).enumerate() {
                    let goes_on =
                        first.checked_sub(1).filter(|_| self.price.is_some()).map(|it| busy[it]);
                    self.clause(run.iter().map(|&lit| !lit).chain(goes_on));
                }
            }
            Limit::MostLateStarts(_) => {
                let (used, mut hours) = (self.any(busy.clone()), (0..busy.len()).filter(counts));
                let [first, second] = [hours.next(), hours.next()].map(|hour| {
                    hour.map_or(Lit::TRUE, |hour| self.any(busy[..=hour].iter().copied()))
                });
                self.clause([!used, second]);
                return vec![self.all([used, !first])];
            }
            Limit::LeastRest(least) => {
                let mut ways = Vec::new();
                for (free, &lit) in early.iter().rev().take(least).enumerate() {
                    let soon = self.any(late.iter().take(least - free).copied());
                    ways.push(!self.all([lit, soon]));
                }
                let rests = self.all(ways);
                self.clause([rests]);
            }
            Limit::MostMoves(place, most) => {
                let moves = self.moves(track, span, place);
                self.at_most(most, moves);
            }
            Limit::MostMovesInAll(place, _) => return self.moves(track, span, place),
            Limit::LeastTimeToMove(place, least) => {
                let places: Vec<Places> =
                    span.iter().map(|&it| self.places(track, it, place)).collect();
                for (next, here) in (1..).zip(&places) {
                    for there in places[next..].iter().take(least) {
                        for (&place, &lit) in here {
                            let elsewhere = self.elsewhere(there, place);
                            self.clause([!lit, !elsewhere]);
                        }
                    }
                }
            }
        }
        Vec::new()
    }

    /// For each hour: whether there is a lesson before it, and whether there is one after it.
    fn around(&mut self, busy: &[Lit]) -> Vec<[Lit; 2]> {
        let mut around = vec![[Lit::FALSE; 2]; busy.len()];
        for step in 1..busy.len() {
            let back = busy.len() - 1 - step;
            around[step][0] = self.any([around[step - 1][0], busy[step - 1]]);
            around[back][1] = self.any([around[back + 1][1], busy[back + 1]]);
        }
        around
    }

    /// Allows `most` of the literals, or one more if the span `may_pass`. Returns whether it does.
    fn capped(&mut self, lits: Vec<Lit>, most: usize, may_pass: bool) -> Vec<Lit> {
        let passes = may_pass.then(|| self.model.reify(at_least(most + 1, lits.clone())));
        self.at_most(most + usize::from(may_pass), lits);
        passes.into_iter().collect()
    }

    fn places(&mut self, track: TrackId, slot: usize, kind: Place) -> Places {
        let (school, mut ways) = (self.school, BTreeMap::<usize, Vec<Lit>>::new());
        for &lesson in &school.tracks[track].lessons {
            let mut rooms = BTreeMap::<usize, Vec<Lit>>::new();
            for &(room, lit) in &self.rooms[lesson] {
                let place = room.and_then(|it| {
                    if kind == Place::Room { Some(it.index()) } else { school.rooms[it].building }
                });
                if let Some(place) = place {
                    rooms.entry(place).or_default().push(lit);
                }
            }
            for (place, lits) in rooms {
                let is_there =
                    if lits.len() == self.rooms[lesson].len() { Lit::TRUE } else { self.any(lits) };
                ways.entry(place).or_default().push(self.all([is_there, self.runs[lesson][slot]]));
            }
        }
        ways.into_iter().map(|(place, ways)| (place, self.any(ways))).collect()
    }

    /// Whether the track is at a place, but not at this one.
    fn elsewhere(&mut self, places: &Places, place: usize) -> Lit {
        if places.keys().all(|&other| other == place) {
            return Lit::FALSE;
        }
        let somewhere = self.any(places.values().copied());
        self.all([somewhere, places.get(&place).map_or(Lit::TRUE, |&lit| !lit)])
    }

    /// For each hour: whether the track is then at another place than it last was.
    fn moves(&mut self, track: TrackId, span: &[usize], kind: Place) -> Vec<Lit> {
        let (mut last, mut moves) = (Places::new(), Vec::new());
        for &slot in span {
            let mut now = self.places(track, slot, kind);
            let (somewhere, mut ways) = (self.any(now.values().copied()), Vec::new());
            let leaves: Vec<Lit> = last.keys().map(|&place| self.elsewhere(&now, place)).collect();
            for ((place, was), leaves) in last.into_iter().zip(leaves) {
                ways.push(self.all([was, leaves]));
                let (stays, lit) =
                    (self.all([was, !somewhere]), now.entry(place).or_insert(Lit::FALSE));
                *lit = self.any([*lit, stays]);
            }
            moves.push(self.any(ways));
            last = now;
        }
        moves
    }
}
