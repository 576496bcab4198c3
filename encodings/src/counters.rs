//! Unary counters, of which only the outputs that are asked for become clauses.
//!
//! A counter is a tree of numbers. Asking whether one reaches some value makes a literal for that,
//! and asks its parts for the outputs that this depends on. Each output is made once, so later
//! constraints over the same literals cost only what is new, whichever side they bound.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::{Card, Lit, Sink};

/// Numbers that are kept for later constraints, at about 100 bytes each.
const KEPT_NUMBERS: usize = 1 << 17;
/// Pairs of values up to which two numbers are added directly, even in a network.
const DIRECT_PAIRS: u64 = 64;

/// The counters and adders that have been written to one sink, so that constraints can share them.
#[derive(Debug, Default)]
pub struct Counters {
    nodes: Vec<Node>,
    pending: Vec<(Number, u64, Lit)>,
    /// By encoding and sorted literals.
    pub(crate) counts: FxHashMap<(Card, Vec<Lit>), Number>,
    /// By sorted terms: the binary digits of their sum.
    pub(crate) adders: FxHashMap<Vec<(u64, Lit)>, Vec<Lit>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Number(usize);

/// Which way the clauses of an output point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    /// The output is true if the number reaches its value. An upper bound needs this.
    Up,
    /// The output is false if it does not.
    Down,
}

#[derive(Debug)]
struct Node {
    kind: Kind,
    most: u64,
    /// From the value `first` on: the literal, and whether it has its clauses in each direction.
    outputs: VecDeque<(Lit, [bool; 2])>,
    first: u64,
}

#[derive(Debug)]
enum Kind {
    /// The greatest value if the literal is true.
    Single(Lit),
    /// The value of the true member, or 0. The greatest come first.
    Group(Vec<(u64, Lit)>),
    Sum(Number, Number),
    /// The sum of two numbers, of which the first exceeds the second by 0, 1 or 2.
    Interleaved(Number, Number),
    /// `(of + extra) / by`, rounded down. `extra` is less than `by`.
    Quotient {
        of: Number,
        extra: u64,
        by: u64,
    },
}

/// That a number reaches a value.
type Claim = (Number, u64);

impl Counters {
    /// Forgets all once there is too much. No [`Number`] may be held across this.
    pub(crate) fn make_room(&mut self) {
        if self.nodes.len() + 64 * self.adders.len() > KEPT_NUMBERS {
            *self = Self::default();
        }
    }

    fn node(&mut self, kind: Kind, most: u64) -> Number {
        self.nodes.push(Node { kind, most, outputs: VecDeque::new(), first: 0 });
        Number(self.nodes.len() - 1)
    }

    pub(crate) fn most(&self, number: Number) -> u64 {
        self.nodes[number.0].most
    }

    /// The value of the true one of `members`, which exclude each other.
    pub(crate) fn group(&mut self, members: impl Iterator<Item = (u64, Lit)>) -> Number {
        let mut members = members.filter(|member| member.0 > 0);
        let first = members.next().unwrap_or((0, Lit::FALSE));
        let Some(second) = members.next() else { return self.node(Kind::Single(first.1), first.0) };
        let mut members: Vec<_> = [first, second].into_iter().chain(members).collect();
        members.sort_by_key(|member| std::cmp::Reverse(member.0));
        let most = members[0].0;
        self.node(Kind::Group(members), most)
    }

    /// The sum, with a clause for each pair of values.
    pub(crate) fn add(&mut self, a: Number, b: Number) -> Number {
        match (self.most(a), self.most(b)) {
            (0, _) => b,
            (_, 0) => a,
            (left, right) => self.node(Kind::Sum(a, b), left + right),
        }
    }

    /// The sum by Batcher's odd-even merge, which adds the halves rounded up and those rounded down.
    pub(crate) fn merge(&mut self, a: Number, b: Number) -> Number {
        let (left, right) = (self.most(a), self.most(b));
        if left.min(right) <= 2 || left * right <= DIRECT_PAIRS {
            return self.add(a, b);
        }
        let [up, down] = [1, 0].map(|extra| {
            let [a, b] = [a, b].map(|number| self.divide(number, extra, 2));
            self.merge(a, b)
        });
        self.node(Kind::Interleaved(up, down), left + right)
    }

    pub(crate) fn divide(&mut self, of: Number, extra: u64, by: u64) -> Number {
        self.node(Kind::Quotient { of, extra, by }, (self.most(of) + extra) / by)
    }

    /// The sum of `numbers`, as a balanced tree.
    pub(crate) fn total(&mut self, numbers: &[Number], add: Addition) -> Number {
        match *numbers {
            [] => self.node(Kind::Single(Lit::FALSE), 0),
            [only] => only,
            _ => {
                let (left, right) = numbers.split_at(numbers.len() / 2);
                let (left, right) = (self.total(left, add), self.total(right, add));
                add(self, left, right)
            }
        }
    }

    /// Makes `output` one for the claim. With a constant, that bounds the number.
    pub(crate) fn tie(&mut self, claim: Claim, way: Direction, output: Lit, sink: &mut dyn Sink) {
        self.pending.push((claim.0, claim.1, output));
        while let Some((number, value, output)) = self.pending.pop() {
            self.define((number, value), way, output, sink);
        }
    }

    /// The claim in the terms of a number that has outputs, or else its literal.
    fn resolve(&self, (mut number, mut value): Claim) -> Result<Claim, Lit> {
        loop {
            let node = &self.nodes[number.0];
            match node.kind {
                _ if value == 0 || value > node.most => return Err(Lit::from(value == 0)),
                Kind::Single(lit) => return Err(lit),
                Kind::Group(ref members) => {
                    return match members.partition_point(|member| member.0 >= value) {
                        1 => Err(members[0].1),
                        count => Ok((number, members[count - 1].0)),
                    };
                }
                Kind::Quotient { of, extra, by } => (number, value) = (of, value * by - extra),
                Kind::Interleaved(up, _) if value == 1 => number = up,
                Kind::Sum(..) | Kind::Interleaved(..) => return Ok((number, value)),
            }
        }
    }

    fn output(&mut self, claim: Result<Claim, Lit>, way: Direction, sink: &mut dyn Sink) -> Lit {
        let (number, value) = match claim {
            Ok(claim) => claim,
            Err(lit) => return lit,
        };
        let (node, unused) = (&mut self.nodes[number.0], (Lit::FALSE, [false; 2]));
        if node.outputs.is_empty() {
            node.first = value;
        }
        while value < node.first {
            node.outputs.push_front(unused);
            node.first -= 1;
        }
        let place = (value - node.first) as usize;
        if place >= node.outputs.len() {
            node.outputs.resize(place + 1, unused);
        }
        let (lit, has_clauses) = &mut node.outputs[place];
        if lit.is_constant() {
            *lit = sink.fresh();
        }
        if !std::mem::replace(&mut has_clauses[way as usize], true) {
            self.pending.push((number, value, *lit));
        }
        *lit
    }

    fn define(&mut self, claim: Claim, way: Direction, output: Lit, sink: &mut dyn Sink) {
        let is_up = way == Direction::Up;
        let (number, value) = match self.resolve(claim) {
            Ok(claim) => claim,
            Err(lit) => return sink.simplified(&[lit.with_sign(!is_up), output.with_sign(is_up)]),
        };
        match self.nodes[number.0].kind {
            Kind::Group(ref members) => {
                let reaching = members.iter().take_while(|it| it.0 >= value).map(|it| it.1);
                if is_up {
                    reaching.for_each(|lit| sink.simplified(&[!lit, output]));
                } else {
                    sink.simplified(&reaching.chain([!output]).collect::<Vec<_>>());
                }
            }
            Kind::Sum(a, b) => {
                let (split, next) = if is_up { (value, 0) } else { (value - 1, 1) };
                for left in split.saturating_sub(self.most(b))..=split.min(self.most(a)) {
                    self.clause([(a, left + next), (b, split - left + next)], way, output, sink);
                }
            }
            Kind::Interleaved(up, down) => {
                // An odd value needs both of these, and an even one either.
                let claims = [(up, value / 2 + 1), (down, value / 2)];
                if (value % 2 == 1) == is_up {
                    self.clause(claims, way, output, sink);
                } else {
                    let idle = (number, if is_up { 0 } else { u64::MAX });
                    for claim in claims {
                        self.clause([claim, idle], way, output, sink);
                    }
                }
            }
            Kind::Single(_) | Kind::Quotient { .. } => unreachable!("these have no outputs"),
        }
    }

    /// Upwards, both claims together imply `output`. Downwards, that implies one of them.
    #[inline]
    fn clause(&mut self, claims: [Claim; 2], way: Direction, output: Lit, sink: &mut dyn Sink) {
        let is_up = way == Direction::Up;
        match claims.map(|claim| self.resolve(claim)) {
            // A bound on the whole is then one on this part, which needs no variable either.
            [Ok((number, value)), Err(other)] | [Err(other), Ok((number, value))]
                if output.is_constant() && other == Lit::from(is_up) =>
            {
                self.pending.push((number, value, output));
            }
            claims => {
                let [a, b] = claims.map(|claim| self.output(claim, way, sink).with_sign(!is_up));
                sink.simplified(&[a, b, output.with_sign(is_up)]);
            }
        }
    }
}

/// [`Counters::add`] or [`Counters::merge`].
pub(crate) type Addition = fn(&mut Counters, Number, Number) -> Number;
