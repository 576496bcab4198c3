//! The modulo totalizer: a tree whose nodes hold their sums as digits in a mixed base.
//!
//! A digit has a literal for each value that it can have. Lower values may be true too, so the
//! greatest true one counts.

use super::digits::Base;
use crate::encode::any_of;
use crate::{AtMost, Lit, Sink};

/// The greatest radix that is tried for dividing weights.
const LARGEST_RADIX: u64 = 16;

/// The values in rising order, from 0, whose literal is true.
type Digit = Vec<(u64, Lit)>;

struct Tree<'a> {
    base: Base,
    bound: u64,
    sink: &'a mut dyn Sink,
}

/// Each radix divides as many weights as any does. What is then left is a count, and is split at
/// its square root.
pub(crate) fn encode(constraint: &AtMost, sink: &mut dyn Sink) {
    let mut base = Base::greedy(constraint, |weights| {
        let divided = |&radix: &u64| weights.iter().filter(|&weight| weight % radix == 0).count();
        (2..=LARGEST_RADIX).max_by_key(divided).unwrap_or(2)
    });
    let bound = constraint.bound();
    base.0.extend(Some((base.digit(bound, base.0.len()) + 1).isqrt()).filter(|&it| it > 1));
    let mut tree = Tree { base, bound, sink };
    let digits = tree.sum(&constraint.groups().collect::<Vec<_>>());
    // No digit is above the bound's, unless a higher one is below its own.
    let mut clause = Vec::new();
    for (place, digit) in digits.iter().enumerate().rev() {
        let most = tree.base.digit(bound, place);
        for &(_, above) in digit.iter().filter(|value| value.0 > most) {
            tree.sink.simplified(&[&clause[..], &[!above]].concat());
        }
        let Some(tied) = digit.iter().find(|value| value.0 == most) else { break };
        clause.push(!tied.1);
    }
}

impl Tree<'_> {
    fn sum(&mut self, groups: &[&[(u64, Lit)]]) -> Vec<Digit> {
        if let [group] = groups {
            return (0..self.base.places()).map(|place| self.leaf(group, place)).collect();
        }
        let (left, right) = groups.split_at(groups.len() / 2);
        let (left, right, mut carry) = (self.sum(left), self.sum(right), Lit::FALSE);
        let pairs = left.into_iter().zip(right).enumerate();
        pairs.map(|(place, (a, b))| self.add(place, a, b, &mut carry)).collect()
    }

    fn leaf(&mut self, group: &[(u64, Lit)], place: usize) -> Digit {
        let mut members: Vec<_> =
            group.iter().map(|&(weight, lit)| (self.base.digit(weight, place), lit)).collect();
        members.sort_by_key(|member| member.0);
        let values = members.chunk_by(|a, b| a.0 == b.0).filter(|equal| equal[0].0 > 0);
        let values = values.map(|it| (it[0].0, any_of(it.iter().map(|it| it.1), self.sink)));
        std::iter::once((0, Lit::TRUE)).chain(values).collect()
    }

    /// Takes in `carry`, and replaces it with the one into the next place.
    fn add(&mut self, place: usize, a: Digit, b: Digit, carry: &mut Lit) -> Digit {
        if *carry == Lit::FALSE && a.len().min(b.len()) == 1 {
            return if a.len() == 1 { b } else { a };
        }
        // The last place has no radix, and a value above the bound's is forbidden at once.
        let radix = self.base.0.get(place).copied();
        let size = radix.unwrap_or_else(|| self.base.digit(self.bound, place) + 1);
        let (incoming, greatest) = (*carry, a[a.len() - 1].0 + b[b.len() - 1].0);
        let ways = &[(0, Lit::TRUE), (1, incoming)][..if incoming == Lit::FALSE { 1 } else { 2 }];
        let can_carry = radix.is_some() && greatest + ways.len() as u64 > size;
        *carry = if can_carry { self.sink.fresh() } else { Lit::FALSE };
        let mut outputs = vec![Lit::FALSE; size.min(greatest + 2) as usize];
        outputs[0] = Lit::TRUE;
        for (&(left, a), &(right, b)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
            for &(extra, c) in ways {
                let sum = left + right + extra;
                if sum >= size && (extra == 0 || sum == size) {
                    self.sink.simplified(&[!a, !b, !c, *carry]);
                }
                if sum < size || radix.is_some() {
                    let output = &mut outputs[(sum % size) as usize];
                    if *output == Lit::FALSE {
                        *output = self.sink.fresh();
                    }
                    let unless = if sum < size { *carry } else { Lit::FALSE };
                    self.sink.simplified(&[!a, !b, !c, unless, *output]);
                }
            }
        }
        (0..).zip(outputs).filter(|value| value.1 != Lit::FALSE).collect()
    }
}
