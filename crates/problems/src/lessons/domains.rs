//! The times and rooms that each lesson can have.

use std::collections::{BTreeMap, BTreeSet};

use slotsat_model::collections::DisjointSets;
use slotsat_model::ids::ById;

use super::rules::{Demand, Relation};
use super::school::{LessonId, RoomId, School};

pub(super) struct Domains {
    /// By lesson and slot: whether it can start then.
    pub starts: ById<LessonId, Vec<bool>>,
    /// The first of the lessons that must start when it does.
    pub leaders: ById<LessonId, LessonId>,
    /// No other room could lower a cost.
    pub rooms: ById<LessonId, BTreeSet<Option<RoomId>>>,
    /// By room and slot: whether it can be used then.
    pub open: ById<RoomId, Vec<bool>>,
}

impl Domains {
    /// Unless it `obeys` the hard rules, any of those can still be dropped.
    pub fn new(school: &School, obeys: bool) -> Self {
        let (count, hours) = (school.lessons.len(), school.hours.len());
        let fitting =
            |duration| (0..school.slots()).map(|it| it % hours + duration <= hours).collect();
        let mut domains = Self {
            starts: school.lessons.iter().map(|lesson| fitting(lesson.duration)).collect(),
            leaders: school.lessons.ids().collect(),
            rooms: ById::filled([None].into(), count),
            open: ById::filled(vec![true; school.slots()], school.rooms.len()),
        };
        for demand in school.rules.iter().flat_map(|rule| &rule.demands) {
            if let Demand::Rooms(lessons, rooms) = demand {
                for &lesson in lessons {
                    domains.rooms[lesson].extend(rooms.iter().copied().map(Some));
                }
            }
        }
        if obeys {
            domains.narrow(school);
        }
        domains
    }

    fn narrow(&mut self, school: &School) {
        let mut together = DisjointSets::new(school.lessons.len());
        let hard = school.rules.iter().filter(|rule| rule.price.is_none());
        for demand in hard.flat_map(|rule| &rule.demands) {
            match demand {
                Demand::Starts(lessons, allowed) => {
                    for &lesson in lessons {
                        self.keep(lesson, |start| allowed[start]);
                    }
                }
                Demand::Within(lessons, allowed) => {
                    for &lesson in lessons {
                        let duration = school.lessons[lesson].duration;
                        self.keep(lesson, |start| {
                            !allowed[start..start + duration].contains(&false)
                        });
                    }
                }
                Demand::Among(lessons, Relation::SameStart) => {
                    for lesson in lessons {
                        together.join(lessons[0].0, lesson.0);
                    }
                }
                Demand::Rooms(lessons, rooms) => {
                    for &lesson in lessons {
                        self.rooms[lesson].retain(|own| own.is_some_and(|it| rooms.contains(&it)));
                    }
                }
                Demand::Seats(room, seats) => {
                    for (lesson, _) in school.lessons.entries().filter(|it| it.1.size > *seats) {
                        self.rooms[lesson].remove(&Some(*room));
                    }
                }
                Demand::Closed(room, slots, None) => {
                    for &slot in slots {
                        self.open[*room][slot] = false;
                    }
                }
                _ => {}
            }
        }
        for lesson in school.lessons.ids() {
            let (leader, own) = (LessonId(together.root(lesson.0)), self.starts[lesson].clone());
            self.keep(leader, |start| own[start]);
            self.leaders[lesson] = leader;
        }
    }

    fn keep(&mut self, lesson: LessonId, is_allowed: impl Fn(usize) -> bool) {
        for (start, is_open) in self.starts[lesson].iter_mut().enumerate() {
            *is_open = *is_open && is_allowed(start);
        }
    }

    /// Each set of real rooms of which some lesson must have one, with all the lessons that must.
    pub fn pools(&self, school: &School) -> Vec<(BTreeSet<RoomId>, Vec<LessonId>)> {
        let mut needs = BTreeMap::<BTreeSet<RoomId>, Vec<LessonId>>::new();
        for (lesson, rooms) in self.rooms.entries().filter(|it| !it.1.contains(&None)) {
            let own: Vec<RoomId> = rooms.iter().flatten().copied().collect();
            let sets = match *own {
                [only] if !school.rooms[only].parts.is_empty() => school.rooms[only].parts.clone(),
                _ if own.iter().all(|&room| school.rooms[room].parts.is_empty()) => vec![own],
                _ => Vec::new(),
            };
            for set in sets {
                needs.entry(set.into_iter().collect()).or_default().push(lesson);
            }
        }
        let within = |set: &BTreeSet<RoomId>| {
            needs.iter().filter(|need| need.0.is_subset(set)).flat_map(|it| it.1).copied().collect()
        };
        needs.keys().map(|set| (set.clone(), within(set))).collect()
    }
}
