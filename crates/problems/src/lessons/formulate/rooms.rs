//! The choice of rooms, and the rules on them.

use std::collections::BTreeMap;

use slotsat_encodings::Lit;
use slotsat_model::at_most_one;

use super::super::domains::Domains;
use super::super::school::{LessonId, RoomId};
use super::Builder;

impl Builder<'_> {
    pub(super) fn choose_room(&mut self, lesson: LessonId, domains: &Domains) {
        let (school, options) = (self.school, &domains.rooms[lesson]);
        let rooms: Vec<_> = options.iter().copied().zip(self.choose(options.len())).collect();
        let mut ways = BTreeMap::<RoomId, Vec<Lit>>::new();
        for (room, is_here) in rooms.iter().filter_map(|it| Some((it.0?, it.1))) {
            for set in &school.rooms[room].parts {
                for (&real, lit) in set.iter().zip(self.choose(set.len())) {
                    ways.entry(real).or_default().push(self.all([is_here, lit]));
                }
            }
            self.users[room].push((lesson, is_here));
        }
        let mut real_rooms = Vec::new();
        for (real, ways) in ways {
            self.model.because(slotsat_model::Rule::family("rooms"));
            self.model.require(at_most_one(ways.clone()));
            let uses = self.any(ways);
            real_rooms.push((real, uses));
            self.users[real].push((lesson, uses));
        }
        self.rooms.push(rooms);
        self.real_rooms.push(real_rooms);
    }

    fn has_room(&self, lesson: LessonId, room: Option<RoomId>) -> Lit {
        self.rooms[lesson].iter().find(|it| it.0 == room).map_or(Lit::FALSE, |it| it.1)
    }

    pub(super) fn in_rooms(&mut self, lessons: &[LessonId], rooms: &[RoomId]) {
        for &lesson in lessons {
            for (room, lit) in self.rooms[lesson].clone() {
                self.weighted(room.is_none_or(|it| !rooms.contains(&it)).into(), [!lit]);
            }
        }
    }

    pub(super) fn in_real_rooms(&mut self, lesson: LessonId, rooms: &[RoomId]) {
        let own = self.real_rooms[lesson].clone();
        let is_possible = rooms.iter().all(|room| own.iter().any(|it| it.0 == *room));
        let holds = self.all(own.iter().map(|(room, lit)| lit.with_sign(rooms.contains(room))));
        self.clause(is_possible.then_some(holds));
    }

    pub(super) fn room_alone(&mut self, room: RoomId) {
        let users = self.users[room].clone();
        for slot in (0..self.school.slots()).filter(|_| users.len() > 1) {
            let here = users
                .iter()
                .map(|&(lesson, lit)| self.all([lit, self.runs[lesson][slot]]))
                .collect();
            self.at_most(1, here);
        }
    }

    pub(super) fn seats(&mut self, room: RoomId, seats: usize) {
        for (lesson, _) in self.users[room].clone() {
            self.weighted(
                (self.school.lessons[lesson].size > seats).into(),
                [!self.has_room(lesson, Some(room))],
            );
        }
    }

    pub(super) fn closed(&mut self, room: RoomId, slots: &[usize], only: Option<&[LessonId]>) {
        for (lesson, lit) in self.users[room].clone() {
            for &slot in slots.iter().filter(|_| only.is_none_or(|only| only.contains(&lesson))) {
                self.clause([!lit, !self.runs[lesson][slot]]);
            }
        }
    }

    pub(super) fn few_rooms(&mut self, lessons: &[LessonId], most: usize) {
        let mut ways = BTreeMap::<RoomId, Vec<Lit>>::new();
        for (room, lit) in
            lessons.iter().flat_map(|&it| &self.rooms[it]).filter_map(|it| Some((it.0?, it.1)))
        {
            ways.entry(room).or_default().push(lit);
        }
        let used = ways.into_values().map(|ways| self.any(ways)).collect();
        self.at_most(most, used);
    }

    pub(super) fn stay_in_room(&mut self, lessons: &[LessonId]) {
        let (school, hours) = (self.school, self.school.hours.len());
        for (next, &a) in (1..).zip(lessons) {
            for &b in &lessons[next..] {
                let touch = |first: usize, second: usize| {
                    let ends =
                        [first + school.lessons[a].duration, second + school.lessons[b].duration];
                    first / hours == second / hours && (ends[0] == second || ends[1] == first)
                };
                let touch = self.related(a, b, &touch);
                for (room, lit) in self.rooms[a].clone().into_iter().filter(|it| it.0.is_some()) {
                    self.clause([!touch, !lit, self.has_room(b, room), self.has_room(b, None)]);
                }
            }
        }
    }

    /// No more lessons at once than the rooms that they must choose from. That is implied, but a
    /// solver would have to try every way to share out those rooms.
    pub(super) fn count_rooms(&mut self, domains: &Domains) {
        for (rooms, lessons) in
            domains.pools(self.school).into_iter().filter(|pool| pool.0.len() > 1)
        {
            for slot in 0..self.school.slots() {
                let open = rooms.iter().filter(|&&room| domains.open[room][slot]).count();
                self.at_most(open, self.running(&lessons, slot));
            }
        }
    }
}
