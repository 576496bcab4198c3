//! Turns a school into a model: for each lesson, a choice of its start and one of its room.

mod pairs;
mod rooms;
mod week;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_compile::formats::map::Legend;
use slotsat_encodings::Lit;
use slotsat_frontend::Use;
use slotsat_model::ids::ById;
use slotsat_model::{
    Constraint, Model, Objective, Penalty, Rule, RuleId, Statement, at_most_one, clause, exactly,
};

use super::domains::Domains;
use super::rules::{Demand, Limit, Price};
use super::school::{LessonId, RoomId, School, TrackId};
use super::timetable::room_value;
use super::{Reason, shortage};

struct Builder<'a> {
    school: &'a School,
    model: Model,
    /// By lesson and slot: whether it starts then, and whether it runs then.
    starts: ById<LessonId, Vec<Lit>>,
    runs: ById<LessonId, Vec<Lit>>,
    /// By lesson: whether it has each room that it can have, and uses each real room for that.
    rooms: ById<LessonId, Vec<(Option<RoomId>, Lit)>>,
    real_rooms: ById<LessonId, Vec<(RoomId, Lit)>>,
    /// By room: the lessons that can use it in either way.
    users: ById<RoomId, Vec<(LessonId, Lit)>>,
    /// By track and slot: whether it has a lesson then.
    busy: ById<TrackId, Option<Rc<[Lit]>>>,
    disjunctions: FxHashMap<Vec<Lit>, Lit>,
    /// The tracks that have one lesson at a time, and the lessons of those whose hours a rule looks at.
    loaded: Vec<TrackId>,
    watched: FxHashSet<&'a Vec<LessonId>>,
    /// That of the rule being stated.
    price: Option<Price>,
}

pub(super) fn estimate(school: &School, domains: &Domains) -> u64 {
    let (slots, hours) = (school.slots() as u64, school.hours.len() as u64);
    let rooms = |lessons: &[LessonId]| {
        lessons.iter().map(|&it| domains.rooms[it].len()).sum::<usize>() as u64
    };
    let per_slot = |demand: &Demand| match demand {
        Demand::Alone(track) => 4 * school.tracks[*track].lessons.len() as u64,
        Demand::Among(lessons, _) => (lessons.len() as u64).pow(2) / 2,
        Demand::StayInRoom(lessons) => (lessons.len() as u64).pow(2),
        Demand::Across(firsts, seconds, _) => firsts.len() as u64 * seconds.len() as u64,
        Demand::Week(
            track,
            _,
            Limit::MostMoves(..) | Limit::MostMovesInAll(..) | Limit::LeastTimeToMove(..),
        ) => rooms(&school.tracks[*track].lessons),
        Demand::Week(..) => hours,
        _ => 0,
    };
    let rules: u64 = school.rules.iter().flat_map(|rule| &rule.demands).map(per_slot).sum();
    slots.saturating_mul(rules + 3 * rooms(&school.lessons.ids().collect::<Vec<_>>()))
}

pub(super) fn build(
    school: &School,
    domains: &Domains,
    model: Model,
    purpose: Use,
) -> (Model, Legend) {
    let mut builder = Builder {
        school,
        model,
        starts: ById::default(),
        runs: ById::default(),
        rooms: ById::default(),
        real_rooms: ById::default(),
        users: ById::filled(Vec::new(), school.rooms.len()),
        busy: ById::filled(None, school.tracks.len()),
        disjunctions: FxHashMap::default(),
        loaded: Vec::new(),
        watched: FxHashSet::default(),
        price: None,
    };
    for lesson in school.lessons.ids() {
        builder.choose_start(lesson, domains, purpose == Use::Solve);
        builder.choose_room(lesson, domains);
    }
    for (id, rule) in
        school.rules.entries().filter(|it| it.1.price.is_none() || purpose.has_costs())
    {
        builder.price = rule.price;
        for demand in &rule.demands {
            builder.model.because(Rule { family: family(demand), cause: Reason::Rule(id).into() });
            builder.state(demand);
        }
    }
    if purpose != Use::Explain {
        builder.price = None;
        builder.model.because(Rule::family("counts"));
        builder.count_rooms(domains);
        for track in builder.loaded.clone() {
            builder.count_hours(track);
        }
        if shortage::find(school, domains).is_some() {
            builder.clause([]);
        }
    }
    let Builder { model, starts, rooms, real_rooms, .. } = builder;
    let decisions = |lesson: LessonId| {
        [
            (0..).zip(starts[lesson].iter().copied()).filter(|it| it.1 != Lit::FALSE).collect(),
            rooms[lesson].iter().map(|&(room, lit)| (room_value(room), lit)).collect(),
            real_rooms[lesson].iter().map(|&(room, lit)| (room.0, lit)).collect(),
        ]
    };
    (model, Legend(school.lessons.ids().flat_map(decisions).collect()))
}

fn family(demand: &Demand) -> &'static str {
    match demand {
        Demand::Alone(_) => "clashes",
        Demand::Starts(..) | Demand::Within(..) => "times",
        Demand::Among(..) | Demand::Across(..) | Demand::Trio(_) => "between lessons",
        Demand::Last(..) | Demand::First(..) | Demand::Week(..) => "weeks",
        _ => "rooms",
    }
}

impl Builder<'_> {
    fn any(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        let mut lits: Vec<Lit> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        lits.sort_unstable();
        lits.dedup();
        if lits.len() < 2 || lits.contains(&Lit::TRUE) {
            return self.model.any(lits);
        }
        *self.disjunctions.entry(lits).or_insert_with_key(|lits| self.model.any(lits.clone()))
    }

    fn all(&mut self, lits: impl IntoIterator<Item = Lit>) -> Lit {
        !self.any(lits.into_iter().map(|lit| !lit))
    }

    /// One literal for each of so many options, of which exactly one is true.
    fn choose(&mut self, options: usize) -> Vec<Lit> {
        self.model.choice(options).lits().collect()
    }

    fn hold(&mut self, constraint: Constraint, penalty: impl Fn(u64) -> Penalty) {
        match self.price {
            None => self.model.require(constraint),
            Some(Price { criterion, weight }) => {
                self.model.prefer(constraint, penalty(weight).on(Objective(criterion as u32)));
            }
        }
    }

    /// A clause whose excess is so many units where it is broken.
    fn weighted(&mut self, units: usize, lits: impl IntoIterator<Item = Lit>) {
        let lits: Vec<Lit> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        if units > 0 && !lits.contains(&Lit::TRUE) {
            self.hold(clause(lits), |weight| Penalty::once(weight * units as u64));
        }
    }

    fn clause(&mut self, lits: impl IntoIterator<Item = Lit>) {
        self.weighted(1, lits);
    }

    /// If it `aligns`, each option is a slot, so that searches can exchange values between lessons.
    fn choose_start(&mut self, lesson: LessonId, domains: &Domains, aligns: bool) {
        let (leader, allowed) = (domains.leaders[lesson], &domains.starts[lesson]);
        let starts = self.starts.get(leader.index()).cloned().unwrap_or_else(|| {
            let count = allowed.iter().filter(|&&it| it).count();
            let options: Vec<usize> =
                (0..allowed.len()).filter(|&it| allowed[it] || aligns && count > 1).collect();
            let mut starts = vec![Lit::FALSE; allowed.len()];
            for (&slot, lit) in options.iter().zip(self.choose(options.len())) {
                if allowed[slot] { starts[slot] = lit } else { self.model.define(&[!lit]) }
            }
            starts
        });
        let duration = self.school.lessons[lesson].duration;
        let running = |slot: usize| {
            self.any(starts[(slot + 1).saturating_sub(duration)..=slot].iter().copied())
        };
        let runs = (0..starts.len()).map(running).collect();
        self.runs.push(runs);
        self.starts.push(starts);
    }

    /// Whether the lesson runs in one of the slots.
    fn touches(&mut self, lesson: LessonId, slots: &[usize]) -> Lit {
        let (starts, duration) = (&self.starts[lesson], self.school.lessons[lesson].duration);
        let covering =
            slots.iter().flat_map(|&slot| &starts[(slot + 1).saturating_sub(duration)..=slot]);
        self.any(covering.copied().collect::<Vec<_>>())
    }

    fn busy(&mut self, track: TrackId) -> Rc<[Lit]> {
        if let Some(known) = &self.busy[track] {
            return known.clone();
        }
        let school = self.school;
        self.watched.insert(&school.tracks[track].lessons);
        let at = |slot: usize| self.any(self.running(&school.tracks[track].lessons, slot));
        let busy: Rc<[Lit]> = (0..school.slots()).map(at).collect();
        self.busy[track].insert(busy).clone()
    }

    fn running(&self, lessons: &[LessonId], slot: usize) -> Vec<Lit> {
        lessons.iter().map(|&it| self.runs[it][slot]).filter(|&lit| lit != Lit::FALSE).collect()
    }

    fn state(&mut self, demand: &Demand) {
        let (school, slots) = (self.school, 0..self.school.slots());
        match demand {
            Demand::Alone(track) => self.alone(*track),
            Demand::Starts(lessons, allowed) => {
                for (&lesson, start) in
                    lessons.iter().flat_map(|it| slots.clone().map(move |start| (it, start)))
                {
                    self.weighted((!allowed[start]).into(), [!self.starts[lesson][start]]);
                }
            }
            Demand::Within(lessons, allowed) => {
                for (&lesson, start) in
                    lessons.iter().flat_map(|it| slots.clone().map(move |start| (it, start)))
                {
                    let hours = allowed[start..].iter().take(school.lessons[lesson].duration);
                    self.weighted(hours.filter(|&&it| !it).count(), [!self.starts[lesson][start]]);
                }
            }
            Demand::Among(lessons, relation) => self.among(lessons, *relation),
            Demand::Across(firsts, seconds, relation) => {
                for &first in firsts {
                    for &second in seconds.iter().filter(|&&second| second != first) {
                        self.relate(first, second, *relation);
                    }
                }
            }
            Demand::Trio(lessons) => self.trio(*lessons),
            Demand::Last(lesson, track) | Demand::First(lesson, track) => {
                let (busy, duration) = (self.busy(*track), school.lessons[*lesson].duration);
                for (start, lit) in self.options(*lesson) {
                    let day = school.day(start / school.hours.len());
                    let beyond = if let Demand::Last(..) = demand {
                        start + duration..day.end
                    } else {
                        day.start..start
                    };
                    let beyond = self.any(busy[beyond].iter().copied());
                    self.clause([!lit, !beyond]);
                }
            }
            Demand::Week(track, spans, limit) => self.week(*track, spans, *limit),
            Demand::Rooms(lessons, rooms) => self.in_rooms(lessons, rooms),
            Demand::RealRooms(lesson, rooms) => self.in_real_rooms(*lesson, rooms),
            Demand::RoomAlone(room) => self.room_alone(*room),
            Demand::Seats(room, seats) => self.seats(*room, *seats),
            Demand::Closed(room, slots, only) => self.closed(*room, slots, only.as_deref()),
            Demand::FewRooms(lessons, most) => self.few_rooms(lessons, *most),
            Demand::StayInRoom(lessons) => self.stay_in_room(lessons),
        }
    }

    /// The starts that a lesson can have.
    fn options(&self, lesson: LessonId) -> Vec<(usize, Lit)> {
        self.starts[lesson].iter().copied().enumerate().filter(|it| it.1 != Lit::FALSE).collect()
    }

    fn alone(&mut self, track: TrackId) {
        let lessons = &self.school.tracks[track].lessons;
        for slot in 0..self.school.slots() {
            let running = self.running(lessons, slot);
            if running.len() > 1 {
                self.hold(at_most_one(running), Penalty::per_unit);
            }
        }
        if self.price.is_none() && lessons.len() > 1 {
            self.loaded.push(track);
        }
    }

    /// The hours that a track leaves free follow from its lessons, but a solver would have to count
    /// to see it.
    fn count_hours(&mut self, track: TrackId) {
        let (school, lessons) = (self.school, &self.school.tracks[track].lessons);
        let load = lessons.iter().map(|&lesson| school.lessons[lesson].duration).sum();
        let slots = (0..school.slots()).map(|slot| self.running(lessons, slot));
        let open: Vec<Vec<Lit>> = slots.filter(|running| !running.is_empty()).collect();
        if open.len() == load {
            for running in &open {
                self.model.lemma(running);
            }
        } else if self.watched.contains(lessons) {
            let busy = self.busy(track);
            let constraint = exactly(load, busy.iter().copied().filter(|&it| it != Lit::FALSE));
            self.model.push(Statement { constraint, rule: RuleId::LEMMAS, penalty: None });
        }
    }
}
