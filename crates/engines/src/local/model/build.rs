//! Brings sums into the flat form: sorted, merged, sparse and small.

use slotsat_encodings::gcd;
use slotsat_model::collections::Lists;

use super::flat::{Atom, Flat, MAX_COST, OPEN, Price, Row, Term, Test, group_at, groups};
use super::tuning;

/// A test that holds, or one that fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Literal {
    Constant(bool),
    Atom(Atom, bool),
    /// That a choice has one of the values in one of the builder's subsets.
    Among(u32, bool),
}

impl std::ops::Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(!value),
            Self::Atom(atom, sign) => Self::Atom(atom, !sign),
            Self::Among(subset, sign) => Self::Among(subset, !sign),
        }
    }
}

/// A lower and an upper bound.
type Bounds = (Option<i128>, Option<i128>);

/// Collects terms, and makes rows or costs of them. Its methods return `None` where the numbers are
/// too large for local search, or a hard row can never hold.
#[derive(Default)]
pub(super) struct Builder {
    pub flat: Flat,
    pub subsets: Lists<Atom>,
    terms: Vec<(Atom, i128)>,
    constant: i128,
    spare: Vec<(Atom, i128)>,
    /// No solution's cost is further from 0.
    reach: i128,
}

impl Builder {
    pub fn literal(&mut self, coef: i128, literal: Literal) {
        match literal {
            Literal::Constant(value) => self.constant += coef * i128::from(value),
            Literal::Atom(atom, true) => self.atom(coef, atom),
            Literal::Atom(atom, false) => {
                self.constant += coef;
                self.atom(-coef, atom);
            }
            Literal::Among(subset, sign) => {
                self.constant += coef * i128::from(!sign);
                for index in self.subsets.range(subset as usize) {
                    self.atom(if sign { coef } else { -coef }, self.subsets.items[index]);
                }
            }
        }
    }

    /// That one of `literals` holds, if they are a few values of one choice.
    pub fn among(&mut self, literals: impl Iterator<Item = Literal>) -> Option<Literal> {
        let mut atoms: Vec<Atom> = Vec::new();
        for literal in literals {
            match literal {
                Literal::Atom(atom, true) => atoms.push(atom),
                Literal::Among(subset, true) => atoms.extend(&self.subsets[subset as usize]),
                _ => return None,
            }
            (atoms.len() <= tuning::SUBSET && atoms[atoms.len() - 1].var == atoms[0].var)
                .then_some(())?;
        }
        atoms.sort_unstable();
        atoms.dedup();
        self.subsets.push(atoms);
        Some(Literal::Among(self.subsets.count() as u32 - 1, true))
    }

    fn atom(&mut self, coef: i128, atom: Atom) {
        if self.flat.domains[atom.var as usize].size != 2 {
            return self.terms.push((atom, coef));
        }
        let (off, on) = (i128::from(atom.at(0)), i128::from(atom.at(1)));
        self.constant += coef * off;
        self.terms.push((Atom::new(atom.var, Test::Is, 1), coef * (on - off)));
    }

    pub fn drop_constant(&mut self) {
        self.constant = 0;
    }

    /// Bounds on the sum of the terms so far, which are then forgotten.
    pub fn take_range(&mut self) -> Option<(i128, i128)> {
        self.normalise();
        let ((least, most), constant) = (self.range()?, std::mem::take(&mut self.constant));
        self.terms.clear();
        Some((least + constant, most + constant))
    }

    /// Adds the terms so far to the cost.
    pub fn finish_cost(&mut self) -> Option<()> {
        self.normalise();
        let (least, most) = self.range()?;
        self.charge(most.checked_sub(least)?.checked_add(self.constant.abs())?)?;
        self.flat.offset += std::mem::take(&mut self.constant) as i64;
        self.flat.costs.extend(self.terms.drain(..).map(|(atom, cost)| (atom, cost as i64)));
        Some(())
    }

    /// Makes a row of the terms so far, which applies where all of `guards` hold.
    pub fn finish_row(&mut self, bounds: Bounds, guards: &[Literal], price: Price) -> Option<()> {
        let Some((&guard, others)) = guards.split_first() else {
            return self.finish_plain(bounds, price);
        };
        if guard == Literal::Constant(true) {
            return self.finish_row(bounds, others, price);
        }
        self.normalise();
        let (least, most) = self.range()?;
        let (terms, constant) =
            (std::mem::take(&mut self.terms), std::mem::take(&mut self.constant));
        // Where the guard fails, a term as large as the worst excess makes up for it.
        let under = bounds.0.map(|min| ((min - constant - least).max(0), (Some(min), None)));
        let over = bounds.1.map(|max| ((max - constant - most).min(0), (None, Some(max))));
        for (relief, side) in under.into_iter().chain(over).filter(|side| side.0 != 0) {
            self.terms.clone_from(&terms);
            self.constant = constant;
            self.literal(relief, !guard);
            self.finish_row(side, others, price)?;
        }
        Some(())
    }

    fn finish_plain(&mut self, (min, max): Bounds, mut price: Price) -> Option<()> {
        self.normalise();
        let (least, most) = self.range()?;
        let constant = std::mem::take(&mut self.constant);
        let mut min = min.map(|min| min - constant).filter(|&min| min > least);
        let mut max = max.map(|max| max - constant).filter(|&max| max < most);
        if min.is_none() && max.is_none() {
            self.terms.clear();
            return Some(());
        }
        if min.zip(max).is_some_and(|(min, max)| min > max) {
            return None;
        }
        let worst = min.map_or(0, |min| min - least).max(max.map_or(0, |max| most - max));
        match price {
            Price::Hard => {}
            Price::Once(weight) => self.charge(weight.into())?,
            Price::PerUnit(weight) => self.charge(worst.checked_mul(weight.into())?)?,
        }
        let mut divisor = self.terms.iter().fold(0, |all, term| gcd(all, term.1.abs())).max(1);
        let splits = |bound: Option<i128>| bound.is_some_and(|bound| bound % divisor != 0);
        if divisor > 1 {
            match &mut price {
                Price::PerUnit(_) if splits(min) || splits(max) => divisor = 1,
                _ if min == max && splits(min) => divisor = 1,
                Price::PerUnit(weight) => *weight = weight.checked_mul(divisor.try_into().ok()?)?,
                _ => {}
            }
            min = min.map(|min| -(-min).div_euclid(divisor));
            max = max.map(|max| max.div_euclid(divisor));
            self.terms.iter_mut().for_each(|term| term.1 /= divisor);
        }
        let small = |number: i128| (number.abs() < (OPEN / 4).into()).then_some(number as i32);
        small(if divisor > 1 { (most - least) / divisor } else { most - least })?;
        let row = Row {
            min: min.map_or(Some(-OPEN), small)?,
            max: max.map_or(Some(OPEN), small)?,
            price,
        };
        if row.min > row.max || self.flat.terms.items.len() > tuning::MAX_TERMS {
            return None;
        }
        self.flat.rows.push(row);
        self.flat
            .terms
            .push(self.terms.drain(..).map(|(atom, coef)| Term { atom, coef: coef as i32 }));
        Some(())
    }

    fn charge(&mut self, cost: i128) -> Option<()> {
        self.reach = self.reach.checked_add(cost)?;
        (self.reach < MAX_COST).then_some(())
    }

    /// Bounds on the terms, each of which includes 0.
    fn range(&self) -> Option<(i128, i128)> {
        let (mut least, mut most) = (0i128, 0i128);
        for group in self.terms.chunk_by(|a, b| a.0.var == b.0.var) {
            let domain = self.flat.domains[group[0].0.var as usize];
            let (mut low, mut high) = (0i128, 0i128);
            for &(atom, coef) in group {
                if domain.ordered {
                    let top = if atom.test() == Test::Times { domain.size - 1 } else { 1 };
                    let end = coef.checked_mul(top.into())?;
                    (low, high) = (low.checked_add(end.min(0))?, high.checked_add(end.max(0))?);
                } else {
                    (low, high) = (low.min(coef), high.max(coef));
                }
            }
            (least, most) = (least.checked_add(low)?, most.checked_add(high)?);
        }
        Some((least, most))
    }

    /// Merges equal atoms, and gives each variable as few terms as it can have.
    fn normalise(&mut self) {
        self.terms.sort_unstable_by_key(|term| term.0);
        self.terms.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0 };
            next.0 == kept.0
        });
        self.terms.retain(|term| term.1 != 0);
        std::mem::swap(&mut self.terms, &mut self.spare);
        self.terms.clear();
        for group in self.spare.chunk_by(|a, b| a.0.var == b.0.var) {
            let (var, coef) = (group[0].0.var, group[0].1);
            let domain = self.flat.domains[var as usize];
            let size = domain.size as usize;
            let is_step = |term: &(Atom, i128)| term.0.test() == Test::Reaches && term.1 == coef;
            if domain.ordered && group.len() == size - 1 && group.iter().all(is_step) {
                self.terms.push((Atom::new(var, Test::Times, 0), coef));
            } else if !domain.ordered
                && let Some(common) = commonest(group, size)
            {
                self.constant += common;
                let mut named = group.iter().peekable();
                for atom in (0..domain.size).map(|value| Atom::new(var, Test::Is, value)) {
                    let coef = named.next_if(|term| term.0 == atom).map_or(0, |term| term.1);
                    self.terms.extend((coef != common).then_some((atom, coef - common)));
                }
            } else {
                self.terms.extend(group);
            }
        }
    }
}

/// The coefficient that most of a choice's `size` values have, unless that is 0.
fn commonest(group: &[(Atom, i128)], size: usize) -> Option<i128> {
    if 2 * group.len() <= size {
        return None;
    }
    let mut coefs: Vec<i128> = group.iter().map(|term| term.1).collect();
    coefs.sort_unstable();
    let run = coefs.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?;
    (run.len() > size - group.len() && (run.len() > 1 || size == 1)).then_some(run[0])
}

impl Flat {
    /// Strikes out the values that break a hard row whatever the other variables do, and drops the
    /// terms and rows that can no longer matter. `None` if there is plainly no solution.
    pub fn simplify(&mut self) -> Option<()> {
        let (rows, terms) = (std::mem::take(&mut self.rows), std::mem::take(&mut self.terms));
        for (&row, terms) in rows.iter().zip(terms.iter()).filter(|pair| pair.0.is_hard()) {
            self.narrow(row, terms)?;
        }
        let mut kept = Vec::new();
        for (&row, terms) in rows.iter().zip(terms.iter()) {
            let mut fixed = 0;
            kept.clear();
            for &term in terms {
                let (atom, domain) = (term.atom, self.domains[term.atom.var as usize]);
                if domain.is_fixed() {
                    fixed += i64::from(term.coef * atom.at(domain.low));
                } else if atom.test() != Test::Is || self.allows(atom.var, atom.value()) {
                    kept.push(term);
                }
            }
            let Some(row) = row.without((fixed, fixed)).within(self.range(&kept)) else { continue };
            match groups(&kept).count() {
                0 if row.is_hard() => return None,
                0 => self.offset += row.cost(0),
                1 if !row.is_hard() && !self.domains[kept[0].atom.var as usize].ordered => {
                    let base = row.cost(0);
                    self.offset += base;
                    self.costs.extend(kept.iter().map(|it| (it.atom, row.cost(it.coef) - base)));
                }
                _ => {
                    self.rows.push(row);
                    self.terms.push(kept.iter().copied());
                }
            }
        }
        Some(())
    }

    fn narrow(&mut self, row: Row, terms: &[Term]) -> Option<()> {
        let (least, most) = self.range(terms);
        for group in groups(terms) {
            let (var, own) = (group[0].atom.var, self.group_range(group));
            let room = row.without((least - own.0, most - own.1));
            if room.within(own).is_none() {
                continue;
            }
            let fits = |value: u32| room.excess(group_at(group, value)) == 0;
            let domain = self.domains[var as usize];
            if !domain.ordered {
                for value in (domain.low..=domain.high).filter(|&value| !fits(value)) {
                    self.strike(var, value)?;
                }
                continue;
            }
            let (mut low, mut high) = (domain.low, domain.high);
            if let [term] = group
                && term.atom.test() == Test::Times
            {
                let ends =
                    if term.coef > 0 { (room.min, room.max) } else { (-room.max, -room.min) };
                low = low.max((-(-ends.0).div_euclid(term.coef.abs())).max(0) as u32);
                high = high.min(ends.1.div_euclid(term.coef.abs()).max(0) as u32);
            }
            low = (low..=high).find(|&value| fits(value))?;
            high = (low..=high).rfind(|&value| fits(value))?;
            (self.domains[var as usize].low, self.domains[var as usize].high) = (low, high);
        }
        Some(())
    }
}
