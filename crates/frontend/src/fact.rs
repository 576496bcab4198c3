//! What a solution says, in terms of its problem's decisions.

use slotsat_compile::formats::map::{self, Legend};
use slotsat_encodings::Lit;
use slotsat_model::Model;

/// Something about the values of a problem's decisions, which are numbered as in its legend.
#[derive(Clone, Copy, Debug, Hash)]
pub enum Fact {
    Picked(usize, u32),
    NotPicked(usize, u32),
    /// For a decision that stands for one of the model's integers.
    Equals(usize, i64),
    /// Such a decision, the least and the greatest value of a range, and whether it is inside.
    Range(usize, i64, i64, bool),
}

/// The parts of [`Fact::Range`].
type Range = (usize, i64, i64, bool);

/// One thing that a solution tells people, such as when and where an exam is.
#[derive(Clone, Debug)]
pub struct Commitment {
    pub what: String,
    pub value: String,
    /// It is kept if all the facts of any one of these lists hold.
    pub ways: Vec<Vec<Fact>>,
}

impl Commitment {
    pub fn new(what: String, value: String, facts: impl IntoIterator<Item = Fact>) -> Self {
        Self { what, value, ways: vec![facts.into_iter().collect()] }
    }
}

impl Fact {
    /// That `lit` is true, where the first decision is the set of true variables.
    pub fn of(lit: Lit) -> Self {
        if lit.is_positive() { Self::Picked(0, lit.var()) } else { Self::NotPicked(0, lit.var()) }
    }

    pub(super) fn decision(self) -> usize {
        self.as_range().map_or_else(|pick| pick.0, |range| range.0)
    }

    /// As a range, or else as a decision, a value and whether that is picked.
    pub(super) fn as_range(self) -> Result<Range, (usize, u32, bool)> {
        match self {
            Self::Picked(decision, value) => Err((decision, value, true)),
            Self::NotPicked(decision, value) => Err((decision, value, false)),
            Self::Equals(decision, value) => Ok((decision, value, value, true)),
            Self::Range(decision, least, most, inside) => Ok((decision, least, most, inside)),
        }
    }

    /// The values of each decision must be in rising order.
    pub fn holds(self, picks: &[Vec<u32>]) -> bool {
        match self.as_range() {
            Ok((decision, least, most, inside)) => map::integer(&picks[decision])
                .is_some_and(|it| (least..=most).contains(&it) == inside),
            Err((decision, value, is_picked)) => {
                picks[decision].binary_search(&value).is_ok() == is_picked
            }
        }
    }

    /// The legend must be sorted.
    pub(super) fn lit(self, legend: &Legend, model: &mut Model) -> Lit {
        let (decision, least, most, inside) = match self.as_range() {
            Ok(range) => range,
            Err((decision, value, is_picked)) => {
                return legend.lit(decision, value).with_sign(is_picked);
            }
        };
        let int = model.integers[decision - legend.0.len()];
        if least == most {
            return model.equals(int, least).with_sign(inside);
        }
        let beyond = most.checked_add(1).map_or(Lit::FALSE, |bound| model.reaches(int, bound));
        let from = model.reaches(int, least);
        model.all([from, !beyond]).with_sign(inside)
    }
}
