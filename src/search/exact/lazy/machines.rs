//! Finding the machines of a model that spells them out pair by pair.
//!
//! Two guarded edges in opposite directions, one of whose guards must hold, keep two tasks apart. A
//! clique of such pairs is a machine, on which each task takes the least of its lags.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::form::{Bound, Edge, Form, RANGE, Resource, Task, Term, View};

/// For two times of which one must follow the other: the edge from the first to the second.
type Disjunctions = BTreeMap<(View, View), Edge>;

impl Form {
    /// Adds an implied resource for each clique of a cover of the disjunctions.
    pub fn recover_machines(&mut self) {
        let disjunctions = self.disjunctions();
        let mut covered = FxHashSet::default();
        for (&(a, b), seed) in &disjunctions {
            if covered.contains(&(a, b)) {
                continue;
            }
            let mut clique = vec![a, b];
            let from_a = disjunctions.range((a, View::ZERO)..).take_while(|entry| entry.0.0 == a);
            let mut others: Vec<&Edge> = from_a.map(|entry| entry.1).collect();
            // Where a task has several machines, its lag tells their cliques apart.
            others.sort_by_key(|edge| (covered.contains(&(a, edge.to)), edge.lag != seed.lag));
            for edge in others {
                if clique.iter().all(|&member| disjunctions.contains_key(&(member, edge.to))) {
                    clique.push(edge.to);
                }
            }
            let edges_from = |from: View| {
                let disjunctions = &disjunctions;
                clique.iter().filter_map(move |&to| disjunctions.get(&(from, to)))
            };
            let length = |from| edges_from(from).map(|edge| edge.lag).fold(RANGE, i32::min);
            let lengths: BTreeMap<View, i32> = clique.iter().map(|&it| (it, length(it))).collect();
            for edge in clique.iter().flat_map(|&from| edges_from(from)) {
                covered.insert((edge.from, edge.to));
                let back = disjunctions[&(edge.to, edge.from)];
                if [*edge, back].iter().all(|edge| edge.lag == lengths[&edge.from]) {
                    self.derived.push(edge.guard.view);
                }
            }
            let task = |(&start, &length): (&View, &i32)| Task {
                start: start.plus(0),
                end: start.plus(length),
                duration: Term::constant(length),
                demand: Term::constant(1),
                present: Bound::TRUE,
            };
            let tasks = lengths.iter().map(task).collect();
            self.resources.push(Resource { tasks, capacity: Term::constant(1), implied: true });
        }
    }

    fn disjunctions(&self) -> Disjunctions {
        let mut either: FxHashSet<[Bound; 2]> = FxHashSet::default();
        for clause in &self.clauses {
            if let [a, b] = **clause {
                either.extend([[a, b], [b, a]]);
            }
        }
        let (by_ends, mut disjunctions) = (self.guarded_edges(), Disjunctions::new());
        for (&(from, to), edges) in by_ends.range(..).filter(|entry| entry.0.0 < entry.0.1) {
            let backs = by_ends.get(&(to, from)).map_or(&[][..], Vec::as_slice);
            let mut pairs =
                edges.iter().flat_map(|edge| backs.iter().map(move |back| (edge, back)));
            let is_forced = |(edge, back): &(&Edge, &Edge)| {
                edge.guard == !back.guard || either.contains(&[edge.guard, back.guard])
            };
            if let Some((&edge, &back)) = pairs.find(is_forced) {
                disjunctions.extend([((from, to), edge), ((to, from), back)]);
            }
        }
        disjunctions
    }

    /// The guarded edges with positive lags, by their two ends.
    fn guarded_edges(&self) -> BTreeMap<(View, View), Vec<Edge>> {
        let mut by_ends: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &edge in self.edges.iter().filter(|edge| edge.guard != Bound::TRUE && edge.lag > 0) {
            by_ends.entry((edge.from, edge.to)).or_default().push(edge);
        }
        by_ends
    }

    /// The times whose order is a choice: the starts of tasks, and the ends of two guarded edges in
    /// opposite directions. A form without any is no schedule.
    pub fn starts(&self) -> Vec<View> {
        let by_ends = self.guarded_edges();
        let opposed = by_ends.keys().filter(|&&(from, to)| by_ends.contains_key(&(to, from)));
        let tasks = self.resources.iter().flat_map(|resource| &resource.tasks);
        let mut starts: Vec<View> =
            opposed.map(|ends| ends.0).chain(tasks.map(|task| task.start.view)).collect();
        starts.sort_unstable();
        starts.dedup();
        starts
    }
}
