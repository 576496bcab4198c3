//! Trees whose nodes have a literal for "the terms below weigh at least this much": the
//! generalised totalizers, and the sequential weight counter, whose tree is a chain.
//!
//! The sums that each node can have are listed from the leaves up. The clauses are then written
//! from the root down, so that a reduced tree can give each node only the literals that its parent
//! tells apart.

use std::cmp::Reverse;

use crate::{AtMost, Lit, Sink};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Chain,
    Balanced,
    Reduced,
}

type Group<'a> = &'a [(u64, Lit)];

enum Parts<'a> {
    Group(Group<'a>),
    Pair([usize; 2]),
}

struct Node<'a> {
    parts: Parts<'a>,
    /// In rising order, from 0. All that break the bound count as the least of them.
    sums: Vec<u64>,
    /// The sums that have a literal, in rising order.
    outputs: Vec<(u64, Lit)>,
}

struct Tree<'a> {
    /// Parts come before their parent.
    nodes: Vec<Node<'a>>,
    too_much: u64,
    /// The pairs of sums so far.
    pairs: u64,
    limit: u64,
    sink: &'a mut dyn Sink,
}

/// Writes the encoding and returns true, unless its nodes have more than `limit` pairs of sums.
pub(super) fn encode(constraint: &AtMost, shape: Shape, limit: u64, sink: &mut dyn Sink) -> bool {
    let mut groups: Vec<_> = constraint.groups().collect();
    if shape != Shape::Chain {
        // Like weights give few different sums.
        groups.sort_by_key(|run| Reverse(run.iter().map(|term| term.0).max()));
    }
    let too_much = constraint.bound() + 1;
    let mut tree = Tree { nodes: Vec::new(), too_much, pairs: 0, limit, sink };
    let split = if shape == Shape::Chain { groups.len() - 1 } else { groups.len() / 2 };
    let Some(parts) = tree.halves(groups.split_at(split), shape) else { return false };
    let outputs = vec![(too_much, Lit::FALSE)];
    tree.nodes.push(Node { parts: Parts::Pair(parts), sums: Vec::new(), outputs });
    while let Some(Node { parts, outputs, .. }) = tree.nodes.pop() {
        for pair in outputs.windows(2) {
            tree.sink.simplified(&[!pair[1].1, pair[0].1]);
        }
        match parts {
            Parts::Pair(parts) => tree.join(parts, &outputs, shape == Shape::Reduced),
            Parts::Group(members) => {
                for &(weight, lit) in members {
                    let reached = outputs[..level(&outputs, weight)].last();
                    if let Some(&(_, output)) = reached.filter(|it| it.1 != lit) {
                        tree.sink.clause(&[!lit, output]);
                    }
                }
            }
        }
    }
    true
}

/// How many of `outputs` a sum reaches.
fn level(outputs: &[(u64, Lit)], sum: u64) -> usize {
    outputs.partition_point(|output| output.0 <= sum)
}

impl<'a> Tree<'a> {
    fn grow(&mut self, groups: &[Group<'a>], shape: Shape) -> Option<usize> {
        match *groups {
            [group] => {
                Some(self.node(Parts::Group(group), group.iter().map(|term| term.0).collect()))
            }
            _ if shape == Shape::Chain => {
                let first = self.grow(&groups[..1], shape)?;
                groups[1..].chunks(1).try_fold(first, |before, group| {
                    let next = self.grow(group, shape)?;
                    self.pair([before, next])
                })
            }
            _ => {
                let parts = self.halves(groups.split_at(groups.len() / 2), shape)?;
                self.pair(parts)
            }
        }
    }

    fn halves(&mut self, (a, b): (&[Group<'a>], &[Group<'a>]), shape: Shape) -> Option<[usize; 2]> {
        Some([self.grow(a, shape)?, self.grow(b, shape)?])
    }

    fn pair(&mut self, parts: [usize; 2]) -> Option<usize> {
        let [left, right] = parts.map(|part| &self.nodes[part].sums);
        self.pairs += (left.len() * right.len()) as u64;
        if self.pairs > self.limit {
            return None;
        } else if self.limit == u64::MAX {
            self.sink.foresee(self.pairs);
        }
        let mut sums = Vec::new();
        for &own in right {
            let fitting = left.partition_point(|&other| other < self.too_much - own);
            sums.extend(left[..fitting].iter().map(|other| own + other));
            sums.extend((fitting < left.len()).then_some(self.too_much));
        }
        Some(self.node(Parts::Pair(parts), sums))
    }

    fn node(&mut self, parts: Parts<'a>, mut sums: Vec<u64>) -> usize {
        sums.push(0);
        sums.sort_unstable();
        sums.dedup();
        sums.shrink_to_fit();
        self.nodes.push(Node { parts, sums, outputs: Vec::new() });
        self.nodes.len() - 1
    }

    fn join(&mut self, parts: [usize; 2], outputs: &[(u64, Lit)], is_reduced: bool) {
        let [left, right] = parts.map(|part| std::mem::take(&mut self.nodes[part].sums));
        let mut lits = [&left, &right].map(|sums| vec![None; sums.len()]);
        if !is_reduced {
            for (side, sums) in [&left, &right].into_iter().enumerate() {
                lits[side] = sums.iter().map(|&sum| Some(self.lit(parts[side], sum))).collect();
            }
        }
        // A pair of sums needs a clause only if it reaches more than both pairs just below it.
        for (row, &own) in left.iter().enumerate() {
            let mut reached = 0;
            while let Some(&(wanted, _)) = outputs.get(reached)
                && let column = right.partition_point(|&it| it < wanted.saturating_sub(own))
                && let Some(&other) = right.get(column)
            {
                reached = level(outputs, own.saturating_add(other));
                if row == 0 || level(outputs, left[row - 1].saturating_add(other)) < reached {
                    let a = *lits[0][row].get_or_insert_with(|| self.lit(parts[0], own));
                    let b = *lits[1][column].get_or_insert_with(|| self.lit(parts[1], other));
                    self.sink.simplified(&[!a, !b, outputs[reached - 1].1]);
                }
            }
        }
        for ((part, sums), lits) in parts.into_iter().zip([left, right]).zip(lits) {
            let used = sums.into_iter().zip(lits).skip(1);
            self.nodes[part].outputs = used.filter_map(|(sum, lit)| Some((sum, lit?))).collect();
        }
    }

    fn lit(&mut self, node: usize, sum: u64) -> Lit {
        if sum == 0 || sum == self.too_much {
            return Lit::from(sum == 0);
        }
        if let Parts::Group(members) = self.nodes[node].parts
            && let mut reaching = members.iter().filter(|member| member.0 >= sum)
            && let (Some(only), None) = (reaching.next(), reaching.next())
        {
            return only.1;
        }
        self.sink.fresh()
    }
}
