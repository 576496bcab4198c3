//! Which rows agree in a column, and so what one column says about another.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::spelling::key;

const BLANK: u32 = 0;

/// A number for each row, which is the same where the rows hold the same name.
#[derive(Clone)]
pub(super) struct Values {
    numbers: Vec<u32>,
    /// How many different names there are.
    pub distinct: usize,
}

impl Values {
    fn numbering<T: std::hash::Hash + Eq>(items: impl Iterator<Item = Option<T>>) -> Self {
        let mut seen = FxHashMap::default();
        let number = |item: Option<T>| {
            let next = seen.len() as u32 + 1;
            item.map_or(BLANK, |item| *seen.entry(item).or_insert(next))
        };
        Self { numbers: items.map(number).collect(), distinct: seen.len() }
    }

    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        Self::numbering(cells.map(|cell| Some(key(cell)).filter(|key| !key.is_empty())))
    }

    fn pairs<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (u32, u32)> + 'a {
        self.numbers.iter().copied().zip(other.numbers.iter().copied())
    }

    /// The two columns as one key.
    pub fn with(&self, other: &Self) -> Self {
        Self::numbering(self.pairs(other).map(|pair| (pair != (BLANK, BLANK)).then_some(pair)))
    }

    pub fn is_complete(&self) -> bool {
        !self.numbers.contains(&BLANK)
    }

    /// Whether every row has a name of its own.
    pub fn is_unique(&self) -> bool {
        self.distinct == self.numbers.len()
    }

    /// For each name that goes with several of `other`'s, two rows that show it. Blanks say nothing.
    pub fn splits(&self, other: &Self) -> Vec<[usize; 2]> {
        let (mut first, mut split) = (vec![None; self.distinct + 1], FxHashSet::default());
        let filled = self.pairs(other).enumerate().filter(|(_, (a, b))| *a != BLANK && *b != BLANK);
        let witness = |(row, (own, theirs)): (usize, (u32, u32))| {
            let earlier: usize = *first[own as usize].get_or_insert(row);
            (other.numbers[earlier] != theirs && split.insert(own)).then_some([earlier, row])
        };
        filled.filter_map(witness).collect()
    }

    /// Whether rows that agree here also agree in `other`.
    pub fn determines(&self, other: &Self) -> bool {
        self.splits(other).is_empty()
    }
}
