//! Cliques of overlapping times, and of classes that must not overlap.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use super::super::instance::Time;
use super::super::rules::{each_day, week_classes};
use super::super::task::set_where;

/// Single slots such that any two of `times` that overlap both cover one of them, and none is
/// covered only by times that also cover another.
pub(super) fn points(times: impl Iterator<Item = Time>) -> Vec<Time> {
    let mut times: Vec<Time> = times.collect::<FxHashSet<_>>().into_iter().collect();
    times.sort_unstable_by_key(|time| (time.start, *time));
    let days = times.iter().fold(0, |days, time| days | time.days);
    let mut candidates: Vec<(FixedBitSet, Time)> = Vec::new();
    for (weeks, _) in week_classes(times.iter()) {
        for days in each_day(days) {
            let today: Vec<usize> =
                (0..times.len()).filter(|&index| times[index].meets(weeks, days)).collect();
            let mut running: Vec<usize> = Vec::new();
            for (position, &index) in today.iter().enumerate() {
                let start = times[index].start;
                running.retain(|&other| times[other].end > start);
                running.push(index);
                // The set is largest just before one of its times ends.
                let next = today.get(position + 1).map_or(u16::MAX, |&next| times[next].start);
                if running.iter().any(|&other| times[other].end <= next) {
                    let mut covering = FixedBitSet::with_capacity(times.len());
                    covering.extend(running.iter().copied());
                    candidates.push((covering, Time { weeks, days, start, end: start + 1 }));
                }
            }
        }
    }
    candidates.sort_by_cached_key(|candidate| Reverse(candidate.0.count_ones(..)));
    let mut kept: Vec<&(FixedBitSet, Time)> = Vec::new();
    for candidate in &candidates {
        if !kept.iter().any(|larger| candidate.0.is_subset(&larger.0)) {
            kept.push(candidate);
        }
    }
    kept.into_iter().map(|candidate| candidate.1).collect()
}

/// A clique, and those of its edges that no earlier clique has.
pub(super) struct Cover {
    pub members: Vec<usize>,
    pub edges: Vec<(usize, usize)>,
}

/// Covers every edge with greedily grown cliques.
pub(super) fn cover(edges: &[(usize, usize)]) -> Vec<Cover> {
    let mut vertices: Vec<usize> = edges.iter().flat_map(|&(a, b)| [a, b]).collect();
    vertices.sort_unstable();
    vertices.dedup();
    let local: FxHashMap<usize, usize> = vertices.iter().copied().zip(0..).collect();
    let mut neighbours = vec![set_where(vertices.len(), |_| false); vertices.len()];
    for (a, b) in edges.iter().map(|(a, b)| (local[a], local[b])) {
        neighbours[a].insert(b);
        neighbours[b].insert(a);
    }
    let mut uncovered = neighbours.clone();
    let mut covers = Vec::new();
    for first in 0..vertices.len() {
        while !uncovered[first].is_clear() {
            let mut members = vec![first];
            // Each candidate with the number of uncovered edges that it would bring.
            let mut candidates: Vec<(usize, usize)> = neighbours[first]
                .ones()
                .map(|other| (other, uncovered[first][other].into()))
                .collect();
            let mut edges = Vec::new();
            while let Some(&(next, _)) = candidates
                .iter()
                .filter(|candidate| candidate.1 > 0)
                .max_by_key(|candidate| candidate.1)
            {
                for &member in members.iter().filter(|&&member| uncovered[next][member]) {
                    edges.push((member, next));
                }
                candidates.retain(|candidate| neighbours[next][candidate.0]);
                for candidate in &mut candidates {
                    candidate.1 += usize::from(uncovered[next][candidate.0]);
                }
                members.push(next);
            }
            for &(a, b) in &edges {
                uncovered[a].remove(b);
                uncovered[b].remove(a);
            }
            covers.push(Cover {
                members: members.into_iter().map(|member| vertices[member]).collect(),
                edges: edges.into_iter().map(|(a, b)| (vertices[a], vertices[b])).collect(),
            });
        }
    }
    covers
}
