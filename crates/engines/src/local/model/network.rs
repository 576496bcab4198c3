//! The flat form turned round: for each value of each variable, the sums that it counts in.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use slotsat_model::collections::Lists;

use super::defined::{self, Definition, Definitions, group_of};
use super::flat::{Atom, Flat, NONE, OPEN, Price, Row, Term, Test, groups};
use super::grid::{self, Grid};
use super::pieces::Jobs;
use super::tuning;

/// A sum that costs something outside its bounds, or moves a defined variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Soft {
    pub sum: i32,
    pub min: i32,
    pub max: i32,
    /// Units of excess beyond this many do not count.
    pub cap: i32,
    /// The follower that it defines, or `NONE`.
    pub owner: u32,
    /// The price of a unit below `min`, and of one above `max`.
    pub prices: [i64; 2],
}

impl Soft {
    #[inline]
    pub fn excess(&self) -> [i32; 2] {
        [(self.min - self.sum).max(0).min(self.cap), (self.sum - self.max).max(0).min(self.cap)]
    }

    pub fn cost(&self) -> i64 {
        let [under, over] = self.excess();
        self.prices[0] * i64::from(under) + self.prices[1] * i64::from(over)
    }
}

/// A defined variable.
#[derive(Clone, Debug)]
pub(super) struct Follower {
    pub var: u32,
    pub rises: bool,
    /// The soft sums that define it. It moves one step from rest for each `steps` of their excess.
    pub sums: std::ops::Range<u32>,
    pub steps: Vec<i32>,
}

/// A term, seen from its variable.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    pub row: u32,
    pub coef: i32,
}

/// An atom's three lists of entries: in hard rows over inputs alone, in other hard rows, and in soft
/// sums. A move looks at the first before the others, since those reject most moves.
pub(super) const LISTS: usize = 3;

/// Where a variable's atoms stand in the table of all.
///
/// Choices of one size are interleaved, so that the atoms of one value are neighbours. Most moves
/// carry a value from one variable to another, and so stay within a small part of the table.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slots {
    /// The first atom of each [`Test`], or `NONE`.
    pub first: [u32; 3],
    /// The distance from one value to the next.
    pub stride: u32,
}

pub(super) struct Network {
    /// The domains and the hard rows.
    pub flat: Flat,
    pub soft: Vec<Soft>,
    pub soft_terms: Lists<Term>,
    /// Each after those that it depends on.
    pub followers: Vec<Follower>,
    /// For each variable: its index among the followers, or `NONE`.
    pub follower_of: Vec<u32>,
    /// The variables that moves may change.
    pub inputs: Vec<u32>,
    /// The values of each choice and Boolean.
    pub options: Lists<u32>,
    pub slots: Vec<Slots>,
    pub entries: Lists<Entry>,
    pub slot_costs: Vec<i64>,
    /// For each hard row: whether it says that at most one of some inputs has a certain value.
    pub is_exclusive: Vec<bool>,
    pub grid: Option<Grid>,
    pub jobs: Jobs,
}

/// Rows, with those over the same terms found again.
#[derive(Default)]
struct Distinct {
    terms: Lists<Term>,
    known: FxHashMap<u64, u32>,
}

impl Distinct {
    /// Makes the first coefficient positive.
    fn orient(row: &mut Row, terms: &mut [Term]) {
        if terms.first().is_some_and(|term| term.coef < 0) {
            for term in &mut *terms {
                term.coef = -term.coef;
            }
            (row.min, row.max) = (-row.max, -row.min);
        }
    }

    /// An earlier row with these terms. If there is none, they are noted as those of the next row.
    fn earlier(&mut self, terms: &[Term]) -> Option<usize> {
        let next = self.terms.count();
        let row = *self.known.entry(FxBuildHasher.hash_one(terms)).or_insert(next as u32) as usize;
        (row < next && self.terms[row] == *terms).then_some(row)
    }
}

/// The rows of a network while they are collected.
#[derive(Default)]
struct Rows {
    hard: Vec<Row>,
    hard_terms: Distinct,
    soft: Vec<Soft>,
    soft_terms: Distinct,
}

impl Rows {
    fn add(&mut self, mut row: Row, terms: &mut [Term]) {
        Distinct::orient(&mut row, terms);
        let (cap, price) = match row.price {
            Price::Hard => return self.add_hard(row, terms),
            Price::Once(price) => (1, price),
            Price::PerUnit(price) => (OPEN, price),
        };
        if let Some(index) = self.soft_terms.earlier(terms) {
            let known = &mut self.soft[index];
            if known.cap == cap && known.min == -OPEN && row.max == OPEN {
                (known.min, known.prices[0]) = (row.min, price);
                return;
            } else if known.cap == cap && known.max == OPEN && row.min == -OPEN {
                (known.max, known.prices[1]) = (row.max, price);
                return;
            }
        }
        self.add_soft(row, terms, cap, NONE, price);
    }

    fn add_hard(&mut self, row: Row, terms: &[Term]) {
        match self.hard_terms.earlier(terms).map(|index| &mut self.hard[index]) {
            Some(known) if known.min <= row.max && row.min <= known.max => {
                (known.min, known.max) = (known.min.max(row.min), known.max.min(row.max));
            }
            _ => {
                self.hard.push(row);
                self.hard_terms.terms.push(terms.iter().copied());
            }
        }
    }

    fn add_soft(&mut self, row: Row, terms: &[Term], cap: i32, owner: u32, price: i64) {
        self.soft.push(Soft { sum: 0, min: row.min, max: row.max, cap, owner, prices: [price; 2] });
        self.soft_terms.terms.push(terms.iter().copied());
    }

    /// Splits each defining row in two: a sum whose excess moves the follower, and a hard row for
    /// what the follower cannot make up for.
    fn define(&mut self, flat: &Flat, definition: &Definition, owner: u32) -> Follower {
        let &Definition { var, rises, twin, .. } = definition;
        let domain = flat.domains[var as usize];
        let is_flag = domain.high - domain.low == 1;
        let (first, mut steps) = (self.soft.len() as u32, Vec::new());
        // The rows of a flag that look at one choice each, as one sum.
        let (mut triggers, mut constant) = (Vec::<Term>::new(), 0);
        for &index in &definition.rows {
            let (row, all) = (flat.rows[index as usize], &flat.terms[index as usize]);
            let is_slack = |term: &Term| term.atom.var == var || Some(term.atom.var) == twin;
            let (slacks, mut terms): (Vec<_>, Vec<_>) = all.iter().partition(|term| is_slack(term));
            let coef = group_of(all, var)[0].coef;
            let at_rest = i64::from(coef) * i64::from(if rises { domain.low } else { domain.high });
            let mut demand = row.without((at_rest, at_rest));
            if (coef > 0) == rises {
                demand.max = OPEN;
            } else {
                demand.min = -OPEN;
            }
            let is_trigger = groups(&terms).count() == 1
                && !flat.domains[terms[0].atom.var as usize].ordered
                && triggers.last().is_none_or(|last| last.atom.var < terms[0].atom.var);
            if is_flag && is_trigger {
                let fires = |sum: i32| i32::from(demand.excess(sum) > 0);
                constant += fires(0);
                let changed =
                    terms.iter().map(|&it| Term { coef: fires(it.coef) - fires(0), ..it });
                triggers.extend(changed.filter(|term| term.coef != 0));
            } else {
                self.add_soft(demand, &terms, if is_flag { 1 } else { OPEN }, owner, 0);
                steps.push(if is_flag { 1 } else { coef.abs() });
            }
            if let Some(rest) = row.without(flat.range(&slacks)).within(flat.range(&terms)) {
                self.add(rest, &mut terms);
            }
        }
        if !triggers.is_empty() || constant > 0 {
            let row = Row { min: -OPEN, max: -constant, price: Price::Hard };
            self.add_soft(row, &triggers, 1, owner, 0);
            steps.push(1);
        }
        Follower { var, rises, sums: first..self.soft.len() as u32, steps }
    }
}

impl Network {
    /// With followers and a grid. `None` if it is too large, or there is plainly no solution.
    pub fn new(mut flat: Flat) -> Option<Self> {
        let scopes = grid::scopes(&flat);
        flat.simplify()?;
        let definitions = defined::find(&flat);
        let mut network = Self::with(flat, &definitions)?;
        let is_input = |var: u32| network.follower_of[var as usize] == NONE;
        network.grid = Grid::find(&network.flat, &scopes, is_input);
        network.jobs = Jobs::find(&network);
        Some(network)
    }

    /// With every variable as an input.
    pub fn plain(mut flat: Flat) -> Option<Self> {
        flat.simplify()?;
        Self::with(flat, &Definitions::default())
    }

    fn with(mut flat: Flat, definitions: &Definitions) -> Option<Self> {
        let count = flat.domains.len();
        let (mut rows, mut followers) = (Rows::default(), Vec::new());
        let (mut follower_of, mut is_used) = (vec![NONE; count], vec![false; flat.rows.len()]);
        for (index, definition) in (0..).zip(&definitions.list) {
            follower_of[definition.var as usize] = index;
            followers.push(rows.define(&flat, definition, index));
        }
        for &row in definitions.list.iter().flat_map(|it| &it.rows).chain(&definitions.implied) {
            is_used[row as usize] = true;
        }
        let mut terms = Vec::new();
        for index in (0..flat.rows.len()).filter(|&index| !is_used[index]) {
            flat.terms[index].clone_into(&mut terms);
            rows.add(flat.rows[index], &mut terms);
        }
        (flat.rows, flat.terms) = (rows.hard, rows.hard_terms.terms);
        let is_input = |var: u32| follower_of[var as usize] == NONE;
        let is_free = |&var: &u32| is_input(var) && !flat.domains[var as usize].is_fixed();
        let mut options = Lists::default();
        for (var, domain) in (0..).zip(&flat.domains) {
            options.push(flat.values(var).take_while(|_| !domain.ordered));
        }
        let mut network = Self {
            soft: rows.soft,
            soft_terms: rows.soft_terms.terms,
            followers,
            inputs: (0..count as u32).filter(is_free).collect(),
            options,
            slots: Vec::new(),
            entries: Lists::default(),
            slot_costs: Vec::new(),
            is_exclusive: Vec::new(),
            grid: None,
            jobs: Jobs::default(),
            follower_of,
            flat,
        };
        network.index()?;
        Some(network)
    }

    /// The highest price, or else 1.
    pub fn dearest(&self) -> i64 {
        let prices = self.soft.iter().flat_map(|soft| soft.prices);
        prices.chain(self.slot_costs.iter().map(|cost| cost.abs())).max().unwrap_or(0).max(1)
    }

    /// For each hard row: one over its mean coefficient.
    pub fn units(&self) -> Vec<f32> {
        let unit = |terms: &[Term]| {
            let total: f32 = terms.iter().map(|term| term.coef.abs() as f32).sum();
            terms.len().max(1) as f32 / total.max(1.0)
        };
        self.flat.terms.iter().map(unit).collect()
    }

    /// Where an atom stands in the table of all.
    #[inline]
    pub fn slot(&self, atom: Atom) -> usize {
        let slots = self.slots[atom.var as usize];
        (slots.first[atom.test() as usize] + atom.value() * slots.stride) as usize
    }

    /// Fills the tables that lead from atoms to rows. `None` if they would be too large.
    fn index(&mut self) -> Option<()> {
        let flat = &self.flat;
        let mut is_tested: Vec<[bool; 3]> = flat
            .domains
            .iter()
            .map(|domain| [!domain.ordered || domain.size == 1, false, false])
            .collect();
        let atoms = flat.terms.items.iter().chain(&self.soft_terms.items).map(|term| term.atom);
        for atom in atoms.chain(flat.costs.iter().map(|cost| cost.0)) {
            is_tested[atom.var as usize][atom.test() as usize] = true;
        }
        let mut count = 0;
        self.slots = vec![Slots { first: [NONE; 3], stride: 1 }; flat.domains.len()];
        let mut choices = Vec::new();
        for (var, (domain, is_tested)) in flat.domains.iter().zip(is_tested).enumerate() {
            if !domain.ordered && domain.size > 2 {
                choices.push((domain.size, var));
                continue;
            }
            for test in (0..3).filter(|&test| is_tested[test]) {
                self.slots[var].first[test] = count as u32;
                count += if test == Test::Times as usize { 1 } else { domain.size as usize };
            }
        }
        choices.sort_unstable();
        for class in choices.chunk_by(|a, b| a.0 == b.0) {
            for (first, &(_, var)) in (count..).zip(class) {
                let stride = class.len() as u32;
                self.slots[var] = Slots { first: [first as u32, NONE, NONE], stride };
            }
            count += class.len() * class[0].0 as usize;
        }
        (count <= tuning::MAX_VALUES).then_some(())?;
        let mut slot_costs = vec![0; count];
        flat.costs.iter().for_each(|&(atom, cost)| slot_costs[self.slot(atom)] += cost);
        let follows = |term: &Term| self.follower_of[term.atom.var as usize] != NONE;
        let is_late: Vec<bool> = flat.terms.iter().map(|it| it.iter().any(follows)).collect();
        self.entries = Lists::gather(LISTS * count, |add| {
            let hard = flat.terms.iter().zip(&is_late).map(|(terms, &late)| (terms, late.into()));
            let soft = self.soft_terms.iter().map(|terms| (terms, 2));
            for (row, (terms, list)) in (0..).zip(hard).chain((0..).zip(soft)) {
                let list: usize = list;
                for &Term { atom, coef } in terms {
                    add(LISTS * self.slot(atom) + list, Entry { row, coef });
                }
            }
        });
        let is_exclusive = |(row, terms): (&Row, &[Term])| {
            let is_plain = |group: &[Term]| {
                let domain = flat.domains[group[0].atom.var as usize];
                let (least, most) = flat.group_range(group);
                !domain.ordered && most - least == 1
            };
            let (least, most) = flat.range(terms);
            let at_most_one = row.min == -OPEN && i64::from(row.max) == least + 1
                || row.max == OPEN && i64::from(row.min) == most - 1;
            at_most_one && !terms.iter().any(follows) && groups(terms).all(is_plain)
        };
        self.is_exclusive = flat.rows.iter().zip(flat.terms.iter()).map(is_exclusive).collect();
        self.slot_costs = slot_costs;
        Some(())
    }
}
