//! Overload checking and edge finding: the tasks that must run within a window need more work than
//! the resource can do in it, or so nearly all of it that another task must end after them.
//!
//! The rules are those of Carlier and Pinson, "An Algorithm for Solving the Job-Shop Problem". They
//! see what no pair of tasks shows, and give the one-machine and the energy bounds.

use super::form::{Bound, RANGE, Resource, Task, Term};
use super::trail::{Propagation, Trail};

/// A task that is present, with its bounds.
#[derive(Clone, Copy)]
struct Window {
    task: Task,
    from: i32,
    to: i32,
    demand: i32,
    length: i32,
    work: i64,
}

pub(super) struct Energy {
    /// Sorted by earliest start when last seen, so that sorting again is quick.
    tasks: Vec<Task>,
    capacity: Term,
    is_machine: bool,
    windows: Vec<Window>,
    /// The places of the windows, by their ends.
    by_end: Vec<usize>,
    /// For each window: the work done by its start at full capacity, plus that of the tasks taken
    /// so far that start no sooner.
    reach: Vec<i64>,
}

impl Energy {
    pub fn new(resource: &Resource, is_machine: bool) -> Self {
        let (mut tasks, mut capacity) = (resource.tasks.clone(), resource.capacity);
        if is_machine {
            capacity = Term::constant(1);
            tasks.iter_mut().for_each(|task| task.demand = capacity);
        }
        let (windows, by_end, reach) = (Vec::new(), Vec::new(), Vec::new());
        Self { tasks, capacity, is_machine, windows, by_end, reach }
    }

    /// The same resource with time running backwards.
    pub fn mirrored(mut self) -> Self {
        self.tasks.iter_mut().for_each(|task| *task = task.mirrored());
        self
    }

    pub fn propagate(&mut self, trail: &mut Trail) -> Propagation {
        self.tasks.sort_by_key(|task| trail.least(task.start));
        self.windows.clear();
        for &task in self.tasks.iter().filter(|task| trail.is_true(task.present)) {
            let (from, to) = (trail.least(task.start), trail.most(task.end));
            let (demand, length) = (trail.least(task.demand), trail.least(task.duration));
            let work = i64::from(demand) * i64::from(length);
            self.windows.push(Window { task, from, to, demand, length, work });
        }
        let (count, capacity) = (self.windows.len(), i64::from(trail.most(self.capacity)));
        trail.ticks += 8 * count + count * count / 3;
        self.by_end.clear();
        self.by_end.extend(0..count);
        self.by_end.sort_unstable_by_key(|&index| self.windows[index].to);
        self.reach.clear();
        self.reach.extend(self.windows.iter().map(|window| capacity * i64::from(window.from)));
        let mut last = 0;
        for rank in 0..count {
            let taken = self.by_end[rank];
            let Window { to, work, .. } = self.windows[taken];
            self.reach[..=taken].iter_mut().for_each(|reach| *reach += work);
            last = last.max(taken);
            let (room, mut fullest) = (capacity * i64::from(to), 0);
            for (index, other) in self.windows.iter().enumerate() {
                if other.from >= to && index > last {
                    break;
                }
                if index <= last && self.reach[index] >= self.reach[fullest] {
                    fullest = index;
                }
                let is_last = other.to > to && self.reach[fullest] + other.work > room;
                if is_last && self.is_machine && self.reach[fullest] <= room {
                    self.put_last(index, (fullest, last), rank, trail)?;
                }
            }
            if self.reach[fullest] > room {
                return self.overload(fullest, rank, trail);
            }
        }
        Ok(())
    }

    /// The windows from `first` on, among those that end no later than the one of `rank`.
    fn within(&self, first: usize, rank: usize) -> impl Iterator<Item = (usize, &Window)> {
        let inside = self.by_end[..=rank].iter().filter(move |&&index| index >= first);
        inside.map(|&index| (index, &self.windows[index]))
    }

    fn overload(&self, first: usize, rank: usize, trail: &mut Trail) -> Propagation {
        let (start, capacity) = (trail.notes.len(), trail.most(self.capacity));
        let (from, to) = (self.windows[first].from, self.windows[self.by_end[rank]].to);
        let full_until = (self.reach[first] - 1).div_euclid(capacity.max(1).into());
        let to = full_until.clamp(to.into(), i64::from(to + RANGE)) as i32;
        trail.notes.push(self.capacity.at_most(capacity));
        for (_, Window { task, demand, length, .. }) in self.within(first, rank) {
            trail.notes.extend([task.start.at_least(from), task.end.at_most(to)]);
            trail.notes.extend([task.present, task.demand.at_least(*demand)]);
            trail.notes.push(task.duration.at_least(*length));
        }
        trail.set(Bound::FALSE, trail.noted_since(start))
    }

    /// On a machine, starts the task at `index` after those from `first` on up to `rank`.
    fn put_last(
        &self,
        index: usize,
        (first, last): (usize, usize),
        rank: usize,
        trail: &mut Trail,
    ) -> Propagation {
        let own = &self.windows[index];
        let tail = (first..=last).max_by_key(|&tail| self.reach[tail]).unwrap_or(first);
        let bound = own.task.start.at_least(self.reach[tail] as i32);
        if trail.is_true(bound) {
            return Ok(());
        }
        let (start, from) = (trail.notes.len(), self.windows[first].from);
        let to = (self.reach[first] + own.work - 1) as i32;
        trail.notes.extend([own.task.start.at_least(from), own.task.present]);
        trail.notes.push(own.task.duration.at_least(own.length));
        for (place, Window { task, length, .. }) in self.within(first, rank) {
            let from = if place >= tail { self.windows[tail].from } else { from };
            trail.notes.extend([task.start.at_least(from), task.end.at_most(to), task.present]);
            trail.notes.push(task.duration.at_least(*length));
        }
        trail.set(bound, trail.noted_since(start))
    }
}
