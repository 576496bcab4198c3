//! Finds Boolean variables that can trade values, in models read from clauses or linear constraints.
//!
//! Hashes suggest pairs. A pair counts only if swapping it maps the constraints that mention it
//! onto each other, compared term by term.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use slotsat_encodings::Lit;

use super::{Body, Model};

/// Larger models are left alone, and comparisons stop after this many terms.
const EFFORT: usize = 4_000_000;
/// How many variables with the same roles are tried for no better reason.
const NEARBY: usize = 3;

/// Everything about a constraint but its terms: bounds, then weight, unit and objective if soft.
type Frame = (Option<i128>, Option<i128>, Option<([u64; 2], bool, u32)>);

struct Table {
    frames: Vec<Frame>,
    terms: Vec<(Lit, i128)>,
    starts: Vec<usize>,
    /// By variable: the constraints that mention it.
    mentions: Vec<Vec<u32>>,
    effort: usize,
}

impl Model {
    /// Declares the sets of interchangeable variables that it finds.
    pub(crate) fn detect_interchangeable(&mut self) {
        let Some(mut table) = Table::of(self) else { return };
        for class in table.classes() {
            self.interchangeable(class.into_iter().map(Lit::positive));
        }
    }
}

fn hash(value: impl std::hash::Hash) -> u64 {
    xxhash_rust::xxh3::xxh3_64(&FxBuildHasher.hash_one(value).to_le_bytes())
}

impl Table {
    fn of(model: &Model) -> Option<Self> {
        let size = model.hard.literals() + model.soft.literals() + model.variables() as usize;
        if size > EFFORT || !model.integers.is_empty() {
            return None;
        }
        let mentions = vec![Vec::new(); model.variables() as usize + 1];
        let mut table =
            Self { frames: Vec::new(), terms: Vec::new(), starts: vec![0], mentions, effort: 0 };
        let unit = |&lit: &Lit| (lit, 1);
        for clause in model.hard.iter() {
            table.push((Some(1), None, None), clause.iter().map(unit));
        }
        for (clause, cost) in model.soft.iter().zip(&model.soft_costs) {
            table.push(
                (Some(1), None, Some(([cost.weight, 0], false, cost.objective.0))),
                clause.iter().map(unit),
            );
        }
        for statement in &model.statements {
            let Body::Linear { expr, min, max } = &statement.constraint.body else { return None };
            if !expr.integers.is_empty()
                || expr.constant != 0
                || statement.constraint.guard != Lit::TRUE
            {
                return None;
            }
            let penalty = statement.penalty.map(|(penalty, objective)| {
                ([penalty.weight, penalty.growth], penalty.per_unit, objective.0)
            });
            table
                .push((*min, *max, penalty), expr.terms.iter().map(|&(weight, lit)| (lit, weight)));
        }
        Some(table)
    }

    fn push(&mut self, frame: Frame, terms: impl Iterator<Item = (Lit, i128)>) {
        let index = self.frames.len() as u32;
        for term in terms {
            self.terms.push(term);
            let mentions = &mut self.mentions[term.0.var() as usize];
            if mentions.last() != Some(&index) {
                mentions.push(index);
            }
        }
        self.frames.push(frame);
        self.starts.push(self.terms.len());
    }

    fn terms(&self, constraint: u32) -> &[(Lit, i128)] {
        &self.terms[self.starts[constraint as usize]..self.starts[constraint as usize + 1]]
    }

    /// For each variable, a hash of the roles it plays, and one of the company it keeps.
    fn signatures(&self) -> Vec<(u64, u64)> {
        let mut signatures = vec![(0_u64, 0_u64); self.mentions.len()];
        for (index, frame) in self.frames.iter().enumerate() {
            let terms = self.terms(index as u32);
            let all = terms.iter().map(hash).fold(0, u64::wrapping_add);
            for term in terms {
                let role = hash((frame, terms.len(), term.0.is_positive(), term.1));
                let (roles, company) = &mut signatures[term.0.var() as usize];
                *roles = roles.wrapping_add(role);
                *company = company.wrapping_add(hash((role, all.wrapping_sub(hash(term)))));
            }
        }
        signatures
    }

    fn classes(&mut self) -> Vec<Vec<u32>> {
        let signatures = self.signatures();
        let mut order: Vec<u32> = (1..self.mentions.len() as u32)
            .filter(|&var| !self.mentions[var as usize].is_empty())
            .collect();
        order.sort_by_key(|&var| signatures[var as usize]);
        let mut placed = vec![false; self.mentions.len()];
        let mut classes = Vec::new();
        for alike in order.chunk_by(|&a, &b| signatures[a as usize] == signatures[b as usize]) {
            let first = alike[0];
            if self.effort > EFFORT || std::mem::replace(&mut placed[first as usize], true) {
                continue;
            }
            // Its twins mostly keep the same company, or share its shortest constraint with it.
            let shared = self.mentions[first as usize].iter().map(|&index| self.terms(index));
            let shortest = shared.filter(|terms| terms.len() > 1).min_by_key(|terms| terms.len());
            let mates = shortest.unwrap_or_default().iter().map(|term| term.0.var());
            let roles = |var: u32| signatures[var as usize].0;
            let later = &order[order
                .partition_point(|&var| signatures[var as usize] <= signatures[first as usize])..];
            let same_roles =
                later.iter().copied().take(NEARBY).take_while(|&var| roles(var) == roles(first));
            let mut candidates: Vec<u32> =
                alike[1..].iter().copied().chain(mates).chain(same_roles).collect();
            self.effort += candidates.len();
            let mut class = vec![first];
            let mut next = 0;
            while let Some(&other) = candidates.get(next).filter(|_| self.effort <= EFFORT) {
                next += 1;
                let fits = !placed[other as usize] && roles(other) == roles(first);
                if fits && self.swappable(first, other) {
                    placed[other as usize] = true;
                    class.push(other);
                    if class.len() == 2 {
                        candidates.extend(self.neighbours(first));
                    }
                }
            }
            if class.len() > 1 {
                classes.push(class);
            }
        }
        classes
    }

    fn neighbours(&mut self, var: u32) -> Vec<u32> {
        let terms = self.mentions[var as usize].iter().flat_map(|&index| self.terms(index));
        let mut neighbours: Vec<u32> = terms.map(|term| term.0.var()).collect();
        self.effort += neighbours.len();
        neighbours.sort_unstable();
        neighbours.dedup();
        neighbours
    }

    fn swappable(&mut self, a: u32, b: u32) -> bool {
        let swap = |lit: Lit| match lit.var() {
            var if var == a || var == b => Lit::positive(a + b - var).with_sign(lit.is_positive()),
            _ => lit,
        };
        let sorted = |var: u32, map: &dyn Fn(Lit) -> Lit| {
            let constraint = |&index: &u32| {
                let mut terms: Vec<_> =
                    self.terms(index).iter().map(|&(lit, weight)| (map(lit), weight)).collect();
                terms.sort_unstable();
                (self.frames[index as usize], terms)
            };
            let mut constraints: Vec<_> =
                self.mentions[var as usize].iter().map(constraint).collect();
            constraints.sort_unstable();
            constraints
        };
        let (images, targets) = (sorted(a, &swap), sorted(b, &|lit| lit));
        self.effort += 2 * targets.iter().map(|target| target.1.len()).sum::<usize>();
        images == targets
    }
}
