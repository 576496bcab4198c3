//! The Boolean variables that stand for each integer.
//!
//! An integer is its least value plus a number in digits, each of which is in the order encoding.
//! With one digit that is the order encoding, and with digits of one bit the binary one. An integer
//! whose values are only told apart has a variable per value instead. Any other literal of an
//! integer is defined from these when a constraint first needs it.

use std::sync::Arc;

use slotsat_encodings::{Lit, Sink};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Assignment, Int, Model, Owner};

use super::Lowering;
use super::plan::{self, Layout};

/// The most variables that the views of one model may take.
const MOST_VARIABLES: i128 = 1 << 26;

#[derive(Clone, Debug)]
pub(super) struct View {
    pub min: i128,
    pub max: i128,
    pub shape: Shape,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    /// The least digit comes first, and all but the last have `bits` bits. Literal `k` of a digit
    /// says that it is above `k`. An integer with one value has no digit.
    Digits { bits: u32, digits: Vec<Vec<Lit>> },
    /// A literal for each value.
    Direct(Vec<Lit>),
}

/// The view of each of a model's integers. Their variables follow the model's own.
#[derive(Clone, Debug, Default)]
pub struct Views {
    pub(super) each: Vec<View>,
    /// How many variables they add to the model's.
    pub added: u32,
    owner: Option<Arc<Owner>>,
}

impl Layout {
    /// The number of literals of each digit, for the values `0..=span`.
    fn sizes(self, span: i128) -> Vec<i128> {
        let (mut sizes, mut rest) = (Vec::new(), span);
        match self {
            Self::Direct => return vec![span + 1],
            Self::Order => {}
            Self::Digits(bits) => {
                while rest >> bits > 0 {
                    sizes.push((1 << bits) - 1);
                    rest >>= bits;
                }
            }
        }
        sizes.extend((rest > 0).then_some(rest));
        sizes
    }
}

impl View {
    /// `lit` makes each variable. It is told the value that the variable speaks of, if there is one
    /// digit or none.
    pub fn new(
        (min, max): (i128, i128),
        layout: Layout,
        mut lit: impl FnMut(Option<i128>) -> Lit,
    ) -> Self {
        let sizes = layout.sizes(max - min);
        let shape = if layout == Layout::Direct {
            Shape::Direct((min..=max).map(|value| lit(Some(value))).collect())
        } else {
            let is_order = sizes.len() == 1;
            let digit =
                |&size: &i128| (1..=size).map(|step| lit(is_order.then_some(min + step))).collect();
            let bits = if let Layout::Digits(bits) = layout { bits } else { 0 };
            Shape::Digits { bits, digits: sizes.iter().map(digit).collect() }
        };
        Self { min, max, shape }
    }

    /// The literals of "above the least value", "above the next" and so on, if that is the view.
    pub fn order(&self) -> Option<&[Lit]> {
        match &self.shape {
            Shape::Digits { digits, .. } if digits.len() == 1 => Some(&digits[0]),
            _ => None,
        }
    }

    /// The value is the least one plus the weights of the true literals.
    pub fn steps(&self) -> Vec<(i128, Lit)> {
        match &self.shape {
            Shape::Direct(lits) => (0..).zip(lits.iter().copied()).skip(1).collect(),
            Shape::Digits { bits, digits } => (0..)
                .zip(digits)
                .flat_map(|(place, digit)| digit.iter().map(move |&lit| (1 << (bits * place), lit)))
                .collect(),
        }
    }

    fn value(&self, values: &Assignment) -> i128 {
        self.min
            + match &self.shape {
                Shape::Direct(lits) => {
                    lits.iter().position(|&lit| values.holds(lit)).unwrap_or(0) as i128
                }
                Shape::Digits { bits, digits } => digits.iter().rev().fold(0, |higher, digit| {
                    (higher << bits) + digit.partition_point(|&lit| values.holds(lit)) as i128
                }),
            }
    }

    /// The digits of `value`, which must not be below the least. The last may be too large.
    pub fn digits_of(&self, value: i128) -> impl Iterator<Item = (&[Lit], i128)> {
        let (bits, digits): (u32, &[Vec<Lit>]) = match &self.shape {
            Shape::Digits { bits, digits } => (*bits, digits),
            Shape::Direct(_) => (0, &[]),
        };
        let offset = value - self.min;
        digits.iter().enumerate().map(move |(place, digit)| {
            let rest = offset >> (bits * place as u32);
            (&**digit, if place + 1 == digits.len() { rest } else { rest & ((1 << bits) - 1) })
        })
    }
}

/// The literal for "the digit is at least `bound`".
#[inline]
pub(super) fn step(digit: &[Lit], bound: i128) -> Lit {
    if bound <= 0 || bound > digit.len() as i128 {
        return Lit::from(bound <= 0);
    }
    digit[bound as usize - 1]
}

impl Views {
    /// A literal that the model already has for a value or a bound becomes part of the view.
    pub fn new(model: &Model, lowering: &Lowering) -> Result<Self> {
        let encoding = lowering.encodings.int;
        if model.integers.is_empty() {
            return Ok(Self::default());
        }
        let layouts = plan::layouts(model, encoding);
        let bounds = |int: Int| {
            let (min, max) = model.bounds(int);
            (i128::from(min), i128::from(max))
        };
        let size = |(&int, layout): (&Int, &Layout)| {
            layout.sizes(bounds(int).1 - bounds(int).0).into_iter().sum::<i128>()
        };
        let needed: i128 = model.integers.iter().zip(&layouts).map(size).sum();
        if needed > MOST_VARIABLES {
            return Err(Error::TooLarge(format!(
                "the integers need {needed} variables in the `{encoding}` encoding, and the limit is {MOST_VARIABLES}\nhelp: `--int binary` needs the fewest"
            )));
        }
        let mut added = 0;
        let view = |(&int, &layout): (&Int, &Layout)| {
            View::new(bounds(int), layout, |value| {
                let known = value
                    .and_then(|value| model.known(int, value as i64, layout == Layout::Direct));
                known.unwrap_or_else(|| {
                    added += 1;
                    Lit::positive(model.variables() + added)
                })
            })
        };
        let each = model.integers.iter().zip(&layouts).map(view).collect();
        Ok(Self { each, added, owner: Some(model.owner.clone()) })
    }

    /// Fills in the integers of an assignment that satisfies the hard clauses.
    pub fn read(&self, values: Assignment) -> Assignment {
        let Some(owner) = &self.owner else { return values };
        let integers = self.each.iter().map(|view| view.value(&values) as i64).collect();
        values.with_integers(integers, owner)
    }

    /// The literals of the views that hold where the integers are as in `values`.
    pub fn lits_at(&self, values: &Assignment) -> Vec<Lit> {
        let mut lits = Vec::new();
        for (view, &value) in self.each.iter().zip(values.integers()) {
            view.lits_at(value.into(), &mut lits);
        }
        lits
    }

    /// A literal that is true exactly if `int` is from `least` to `most`.
    pub fn within(&self, int: Int, (least, most): (i64, i64), sink: &mut dyn Sink) -> Lit {
        let view = &self.each[int.index()];
        let [from, beyond] = [least.into(), i128::from(most) + 1].map(|bound| match &view.shape {
            _ if bound <= view.min || bound > view.max => Lit::from(bound <= view.min),
            Shape::Direct(lits) => any(&lits[(bound - view.min) as usize..], sink),
            Shape::Digits { .. } => view.digits_of(bound).fold(Lit::TRUE, |lower, (digit, own)| {
                let (tied, above) =
                    (!any(&[!step(digit, own), !lower], sink), step(digit, own + 1));
                if lower == Lit::TRUE { tied } else { any(&[tied, above], sink) }
            }),
        });
        !any(&[!from, beyond], sink)
    }

    /// A clause that holds unless `int` has `value`.
    pub fn differs(&self, int: Int, value: i64) -> Vec<Lit> {
        let (view, value) = (&self.each[int.index()], i128::from(value));
        if let Shape::Direct(lits) = &view.shape {
            return vec![!lits[(value - view.min) as usize]];
        }
        view.digits_of(value).flat_map(|(it, own)| [!step(it, own), step(it, own + 1)]).collect()
    }

    /// By integer: pairs of a number `k` and a literal. The integer is the sum of `2^k` over the
    /// true literals, in 64-bit two's complement.
    pub fn powers(&self) -> impl Iterator<Item = Vec<(u32, Lit)>> {
        self.each.iter().map(|view| {
            let terms = std::iter::once((view.min, Lit::TRUE)).chain(view.steps());
            terms
                .flat_map(|(weight, lit)| set_bits(weight as i64).map(move |bit| (bit, lit)))
                .collect()
        })
    }
}

impl View {
    /// Adds the literals that hold at `value`, or at the nearest value in range.
    pub fn lits_at(&self, value: i128, lits: &mut Vec<Lit>) {
        let value = value.clamp(self.min, self.max);
        if let Shape::Direct(own) = &self.shape {
            lits.extend((self.min..).zip(own).map(|(other, lit)| lit.with_sign(other == value)));
        }
        for (digit, reached) in self.digits_of(value) {
            lits.extend((0..).zip(digit).map(|(below, lit)| lit.with_sign(below < reached)));
        }
    }
}

/// A literal that is true exactly if one of `lits` is.
pub fn any(lits: &[Lit], sink: &mut dyn Sink) -> Lit {
    let mut open: Vec<Lit> = lits.iter().copied().filter(|&lit| lit != Lit::FALSE).collect();
    if open.len() <= 1 || open.contains(&Lit::TRUE) {
        return open.into_iter().min().unwrap_or(Lit::FALSE);
    }
    let any = sink.fresh();
    for &lit in &open {
        sink.clause(&[!lit, any]);
    }
    open.push(!any);
    sink.clause(&open);
    any
}

/// The positions of the bits that are set in `value`, in two's complement.
pub fn set_bits(value: i64) -> impl Iterator<Item = u32> {
    let rest = |bits: &u64| Some(bits & bits.wrapping_sub(1));
    std::iter::successors(Some(value as u64), rest)
        .take_while(|&bits| bits != 0)
        .map(u64::trailing_zeros)
}
