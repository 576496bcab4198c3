//! Plans a move: some lessons get other times or resources, and push on those in their way.

use std::ops::Range;

use super::super::tuning::LONGEST;
use super::layout::Opening;
use super::times::Set;
use super::week::Week;

/// A set of small numbers that is emptied in no time.
pub(super) struct Marks {
    stamps: Vec<u64>,
    now: u64,
}

impl Marks {
    pub fn new(count: usize) -> Self {
        Self { stamps: vec![0; count], now: 1 }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.now += 1;
    }

    #[inline]
    pub fn has(&self, at: usize) -> bool {
        self.stamps[at] == self.now
    }

    /// Returns whether it is new.
    #[inline]
    pub fn insert(&mut self, at: usize) -> bool {
        std::mem::replace(&mut self.stamps[at], self.now) != self.now
    }
}

/// Lessons of one part that move together.
#[derive(Clone)]
pub(super) struct Piece {
    pub event: usize,
    /// Where they are in `Chain::lessons`.
    pub lessons: Range<usize>,
    pub start: usize,
    pub target: usize,
    /// How many pushes lie between it and the first piece.
    depth: usize,
}

/// How a chain of times goes on.
#[derive(Clone, Copy)]
pub(super) struct Style {
    /// Pieces so deep push no others, and so may clash.
    pub reach: usize,
    /// The one resource whose lessons are pushed, or else all.
    pub along: Option<usize>,
    /// Whether lessons keep their loose resources too.
    pub keeps_all: bool,
    /// Whether parts that could be cut move whole.
    pub is_whole: bool,
}

pub(super) struct Chain {
    pub pieces: Vec<Piece>,
    /// Each with its new time.
    pub lessons: Vec<(usize, usize)>,
    /// Lessons and slots, each with its new resource.
    pub seats: Vec<(usize, usize, usize)>,
    pub moved: Marks,
}

impl Chain {
    pub fn new(lessons: usize) -> Self {
        Self {
            pieces: Vec::new(),
            lessons: Vec::new(),
            seats: Vec::new(),
            moved: Marks::new(lessons),
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.pieces.clear();
        self.lessons.clear();
        self.seats.clear();
        self.moved.clear();
    }

    /// Moves what a lesson's part has within `window` by `shift` times. Those in its way take the
    /// times that it leaves, and so on. Gives up where a lesson cannot go.
    pub fn shift<const N: usize>(
        &mut self,
        week: &Week<N>,
        (lesson, window): (usize, Range<usize>),
        shift: isize,
        style: Style,
    ) -> Option<()> {
        self.take_linked(week, (lesson, window), shift, style, 0)?;
        let mut next = 0;
        while let Some(piece) = self.pieces.get(next).filter(|it| it.depth < style.reach).cloned() {
            next += 1;
            (self.lessons.len() <= LONGEST).then_some(())?;
            let (course, length) = (&week.layout.courses[piece.event], piece.lessons.len());
            let (window, back) =
                (piece.target..piece.target + length, piece.start as isize - piece.target as isize);
            // A piece that moves by less than its length lets the others pass it.
            let back = back.signum() * back.abs().max(length as isize);
            let resources = week.resources(self.lessons[piece.lessons.start].0);
            for time in window.clone() {
                let mut push = |other: Option<usize>| match other {
                    Some(other) if !self.moved.has(other) => self.take_linked(
                        week,
                        (other, window.clone()),
                        back,
                        style,
                        piece.depth + 1,
                    ),
                    _ => Some(()),
                };
                let occupant =
                    |it: usize| week.occupant(it, time).filter(|_| week.layout.is_single[it]);
                match style.along {
                    Some(resource) => push(occupant(resource))?,
                    None if style.keeps_all => {
                        resources.iter().try_for_each(|&it| push(occupant(it)))?;
                    }
                    None => course.kept.iter().try_for_each(|&it| push(occupant(resources[it])))?,
                }
            }
        }
        Some(())
    }

    /// Adds a piece, and what linked events have at its times.
    #[inline]
    fn take_linked<const N: usize>(
        &mut self,
        week: &Week<N>,
        (lesson, window): (usize, Range<usize>),
        shift: isize,
        style: Style,
        depth: usize,
    ) -> Option<()> {
        let times = self.take(week, (lesson, window), shift, style, depth)?;
        let event = week.layout.lessons[lesson].event;
        let course = &week.layout.courses[event];
        // Events that are out of step must be able to move apart, or they would stay so.
        let follows = |&&it: &&usize| {
            style.is_whole || course.is_tied && week.runs[it].times == week.runs[event].times
        };
        for &partner in course.partners.iter().filter(follows) {
            for time in (week.runs[partner].times & Set::span(times.clone())).iter() {
                let other = week.lesson_at(partner, time);
                if !self.moved.has(other) {
                    self.take(week, (other, times.clone()), shift, style, depth)?;
                }
            }
        }
        Some(())
    }

    /// Adds a piece, and returns its present times.
    #[inline]
    fn take<const N: usize>(
        &mut self,
        week: &Week<N>,
        (lesson, window): (usize, Range<usize>),
        shift: isize,
        style: Style,
        depth: usize,
    ) -> Option<Range<usize>> {
        let (event, time) = (week.layout.lessons[lesson].event, week.times[lesson]);
        let course = &week.layout.courses[event];
        let mut times = week.runs[event].part(time);
        if !(course.is_rigid || style.is_whole) {
            times = times.start.max(window.start)..times.end.min(window.end);
        }
        let target = times.start.checked_add_signed(shift)?;
        let end = target + times.len();
        let is_open = end <= week.layout.instance.times.len()
            && (Set::span(target..end) & course.barred).is_empty();
        let mut shapes =
            course.shapes.iter().filter(|it| course.is_rigid && it.duration == times.len());
        (is_open && !course.is_pinned && shapes.all(|it| it.allowed.has(target))).then_some(())?;
        let first = self.lessons.len();
        for (old, new) in times.clone().zip(target..) {
            let lesson = if old == time { lesson } else { week.lesson_at(event, old) };
            self.moved.insert(lesson).then_some(())?;
            self.lessons.push((lesson, new));
        }
        let lessons = first..self.lessons.len();
        self.pieces.push(Piece { event, lessons, start: times.start, target, depth });
        Some(times)
    }

    /// Gives a lesson's part, or with `in_teams` all that should share its resource, another resource.
    /// Lessons of that one get the old one: up to `pushes` that are in the way, and any at `traded`.
    pub fn reassign<const N: usize>(
        &mut self,
        week: &Week<N>,
        (lesson, open): (usize, &Opening),
        (new, traded): (usize, Option<usize>),
        (in_teams, mut pushes): (bool, usize),
    ) -> Option<()> {
        let old = week.resources(lesson)[open.slot];
        (old != new).then_some(())?;
        self.seat(week, (lesson, open), new, in_teams);
        let push = |chain: &mut Self, resource: usize, time: usize| {
            let Some(other) = week.occupant(resource, time).filter(|&it| !chain.moved.has(it))
            else {
                return Some(0);
            };
            let mut openings = week.layout.courses[week.layout.lessons[other].event].open.iter();
            let open = openings.find(|it| week.resources(other)[it.slot] == resource)?;
            let taken = old + new - resource;
            open.candidates.contains(&taken).then_some(())?;
            chain.seat(week, (other, open), taken, in_teams);
            Some(1)
        };
        traded.map_or(Some(0), |time| push(self, new, time))?;
        let mut next = 0;
        while let Some(&(lesson, _, resource)) = self.seats.get(next).filter(|_| pushes > 0) {
            next += 1;
            if week.layout.is_single[resource] {
                pushes -= push(self, resource, week.times[lesson])?;
            }
        }
        Some(())
    }

    fn seat<const N: usize>(
        &mut self,
        week: &Week<N>,
        (lesson, open): (usize, &Opening),
        new: usize,
        in_teams: bool,
    ) {
        let (event, old) = (week.layout.lessons[lesson].event, week.resources(lesson)[open.slot]);
        let mut add = |lesson: usize, slot: usize| {
            if week.resources(lesson)[slot] == old && self.moved.insert(lesson) {
                self.lessons.push((lesson, week.times[lesson]));
                self.seats.push((lesson, slot, new));
            }
        };
        for time in week.runs[event].part(week.times[lesson]) {
            add(week.lesson_at(event, time), open.slot);
        }
        for &(member, slot) in open.team.iter().filter(|_| in_teams) {
            let course = &week.layout.courses[member];
            if course.open.iter().any(|it| it.slot == slot && it.candidates.contains(&new)) {
                course.lessons.clone().for_each(|lesson| add(lesson, slot));
            }
        }
    }
}
