//! The current bounds, and the history of how each came about.

use super::form::{Bound, Term, View};
use super::tuning::LONG_HISTORY;

const NONE: u32 = u32::MAX;

/// Why a bound holds. The literals behind it are worked out only if a conflict asks for them.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    Decision,
    /// The clause at this place in the arena.
    Clause(u32),
    /// This literal alone implies it.
    Implied(Bound),
    /// An edge, by its tail and its place among the edges from there.
    Edge {
        from: View,
        index: u32,
    },
    /// That edge's guard is false, since its head is at most `room`.
    Blocked {
        from: View,
        index: u32,
        room: i32,
    },
    /// A linear constraint limits this term, or its guard if there is no such term.
    Linear {
        index: u32,
        term: u32,
    },
    /// The literals at this range of [`Trail::notes`].
    Noted {
        start: u32,
        end: u32,
    },
    /// A task cannot run in the full stretch of a profile that begins at `time`. `side` is twice the
    /// number of the propagator, and one more if time runs backwards.
    Pushed {
        side: u32,
        task: u32,
        time: i32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
    pub bound: Bound,
    /// The view's lower bound before.
    pub old: i32,
    /// The view's event before.
    previous: u32,
    pub level: u32,
    pub reason: Reason,
}

/// A bound that follows for `reason`, and is false.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Conflict {
    pub bound: Bound,
    pub reason: Reason,
}

pub(crate) type Propagation = Result<(), Conflict>;

#[derive(Default)]
pub(crate) struct Trail {
    lower: Vec<i32>,
    /// The lower bounds at the root, which is the level `base`.
    root: Vec<i32>,
    latest: Vec<u32>,
    /// Only during a walk back through a long history: for each view, the last event that was passed.
    /// Lookups start there. From `latest`, the walk would take the square of its length.
    passed: Vec<u32>,
    pub events: Vec<Event>,
    /// Explanations that were written out at once.
    pub notes: Vec<Bound>,
    /// The numbers of events and of notes before each decision.
    levels: Vec<(usize, usize)>,
    /// 1 while the first level counts as given, and otherwise 0.
    pub base: usize,
    /// The events of that level which `root` has taken in.
    settled: usize,
    /// Elementary steps taken, as a measure of time that repeats.
    pub ticks: usize,
}

impl Trail {
    pub fn add_variable(&mut self, (least, most): (i32, i32)) -> View {
        self.lower.extend([least, -most]);
        self.root.extend([least, -most]);
        self.latest.extend([NONE; 2]);
        View::of(self.variables() - 1)
    }

    pub fn variables(&self) -> usize {
        self.lower.len() / 2
    }

    #[inline]
    pub fn lower(&self, view: View) -> i32 {
        self.lower[view.index()]
    }

    #[inline]
    pub fn upper(&self, view: View) -> i32 {
        -self.lower(-view)
    }

    #[inline]
    pub fn least(&self, term: Term) -> i32 {
        self.lower(term.view) + term.offset
    }

    #[inline]
    pub fn most(&self, term: Term) -> i32 {
        self.upper(term.view) + term.offset
    }

    #[inline]
    pub fn root(&self, view: View) -> i32 {
        self.root[view.index()]
    }

    #[inline]
    pub fn is_fixed(&self, view: View) -> bool {
        self.lower(view) == self.upper(view)
    }

    #[inline]
    pub fn is_true(&self, bound: Bound) -> bool {
        self.lower(bound.view) >= bound.value
    }

    #[inline]
    pub fn is_false(&self, bound: Bound) -> bool {
        self.upper(bound.view) < bound.value
    }

    pub fn level(&self) -> usize {
        self.levels.len()
    }

    #[inline]
    pub fn set(&mut self, bound: Bound, reason: Reason) -> Propagation {
        let old = self.lower(bound.view);
        if old >= bound.value {
            return Ok(());
        }
        if self.is_false(bound) {
            return Err(Conflict { bound, reason });
        }
        self.lower[bound.view.index()] = bound.value;
        let previous =
            std::mem::replace(&mut self.latest[bound.view.index()], self.events.len() as u32);
        self.events.push(Event { bound, old, previous, level: self.levels.len() as u32, reason });
        Ok(())
    }

    /// The reason that consists of the notes from `start` on.
    pub fn noted_since(&self, start: usize) -> Reason {
        Reason::Noted { start: start as u32, end: self.notes.len() as u32 }
    }

    pub fn open_level(&mut self) {
        self.levels.push((self.events.len(), self.notes.len()));
    }

    pub fn backtrack(&mut self, level: usize) {
        let Some(&(events, notes)) = self.levels.get(level) else { return };
        for event in self.events.drain(events..).rev() {
            self.lower[event.bound.view.index()] = event.old;
            self.latest[event.bound.view.index()] = event.previous;
        }
        self.notes.truncate(notes);
        self.levels.truncate(level);
    }

    /// Makes what holds now the root. Returns how many events are left: without a first level that
    /// must be undone, their history is forgotten.
    pub fn settle(&mut self) -> usize {
        debug_assert_eq!(self.level(), self.base);
        for event in &self.events[self.settled..] {
            self.root[event.bound.view.index()] = event.bound.value;
        }
        if self.base > 0 {
            self.settled = self.events.len();
        } else {
            self.events.drain(..).for_each(|event| self.latest[event.bound.view.index()] = NONE);
            self.notes.clear();
        }
        self.events.len()
    }

    /// Makes the first level an ordinary one again.
    pub fn unsettle(&mut self) {
        for event in self.events[..self.settled].iter().rev() {
            self.root[event.bound.view.index()] = event.old;
        }
        (self.base, self.settled) = (0, 0);
    }

    /// The number of events up to and including `level`, which is not the last.
    pub fn end_of(&self, level: usize) -> usize {
        self.levels[level].0
    }

    /// Sets `bound` because of `premises`.
    pub fn deduce(
        &mut self,
        bound: Bound,
        premises: impl IntoIterator<Item = Bound>,
    ) -> Propagation {
        if self.is_true(bound) {
            return Ok(());
        }
        let start = self.notes.len();
        self.notes.extend(premises);
        self.set(bound, self.noted_since(start))
    }

    /// The event that made `bound` true, unless it holds at the root.
    #[inline]
    pub fn cause(&self, bound: Bound) -> Option<usize> {
        debug_assert!(self.is_true(bound), "an explanation has a literal that does not hold");
        if self.root(bound.view) >= bound.value {
            return None;
        }
        let mut index =
            self.start(bound.view, |at| self.events[at].bound.value >= bound.value) as usize;
        while self.events[index].old >= bound.value {
            index = self.events[index].previous as usize;
        }
        Some(index)
    }

    /// An event of `view` from which to look back, if it has any.
    #[inline]
    fn start(&self, view: View, is_late_enough: impl Fn(usize) -> bool) -> u32 {
        match self.passed.get(view.index()) {
            Some(&index) if index != NONE && is_late_enough(index as usize) => index,
            _ => self.latest[view.index()],
        }
    }

    /// Starts a walk from later events to earlier ones, during which no bound may change.
    pub fn begin_walk(&mut self) {
        if self.events.len() > LONG_HISTORY * self.latest.len() {
            self.passed.clone_from(&self.latest);
        }
    }

    #[inline]
    pub fn pass(&mut self, position: usize) {
        if !self.passed.is_empty() {
            self.passed[self.events[position].bound.view.index()] = position as u32;
        }
    }

    pub fn end_walk(&mut self) {
        self.passed.clear();
    }

    /// The lower bound of `view` just before the event at `position`.
    #[inline]
    pub fn lower_before(&self, view: View, position: usize) -> i32 {
        let (mut index, mut value) = (self.start(view, |at| at >= position), self.lower(view));
        while index != NONE && index as usize >= position {
            let event = &self.events[index as usize];
            (index, value) = (event.previous, event.old);
        }
        value
    }

    #[inline]
    pub fn held_before(&self, bound: Bound, position: usize) -> bool {
        self.is_true(bound) && self.lower_before(bound.view, position) >= bound.value
    }
}

/// Cuts each view's domain into a few equal stretches, and numbers the stretches of all views.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Buckets {
    first: u32,
    least: i32,
    shift: u32,
}

impl Buckets {
    /// At most `most` buckets from number `first` on, for the bounds of `view` that are open at the
    /// root. Returns them with the next free number.
    pub fn new(trail: &Trail, view: View, first: usize, most: usize) -> (Self, usize) {
        let (least, span) = (trail.root(view) + 1, -trail.root(-view) - trail.root(view));
        let top = (span - 1).max(0) as usize;
        let shift = (top / most + 1).next_power_of_two().trailing_zeros();
        (Self { first: first as u32, least, shift }, first + (top >> shift) + 1)
    }

    #[inline]
    pub fn of(self, value: i32) -> usize {
        debug_assert!(value >= self.least);
        (self.first + ((value - self.least) as u32 >> self.shift)) as usize
    }
}
