//! What our own searches work out for themselves, but a solver that sees only clauses does not.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_encodings::{Lit, Sink};

use super::tuning::{LEAST_LOAD, MOST_TOTALS};
use super::{at_most_one, plain};
use crate::constraints::Linear;
use crate::{Body, Expr, Model, RuleId, SoftCost, Statement};

/// Keeps every solution and its costs.
pub fn help_other_solvers(model: &mut Model) {
    let mut seen = FxHashSet::default();
    let groups = model.statements.iter().filter_map(at_most_one);
    let groups: Vec<(Vec<Lit>, bool)> = groups
        .filter(|group| group.0.iter().all(|&lit| seen.insert(lit)))
        .map(|(lits, is_exhaustive)| (lits.to_vec(), is_exhaustive))
        .collect();
    let members =
        groups.iter().enumerate().flat_map(|(at, it)| it.0.iter().map(move |&lit| (lit, at)));
    let owners: FxHashMap<Lit, usize> = members.collect();
    add_total_loads(model, &groups, &owners);
    charge_by_steps(model, &owners);
}

/// Where each choice loads one of several capacities, adds up those capacities. No single one can
/// tell that heavy options leave too little room for the choices still to come.
fn add_total_loads(model: &mut Model, groups: &[(Vec<Lit>, bool)], owners: &FxHashMap<Lit, usize>) {
    // Sums without a literal in common: their terms, their total capacity, and their number.
    let mut totals: Vec<(BTreeMap<Lit, i128>, i128, usize)> = Vec::new();
    for body in model.statements.iter().filter_map(plain) {
        let Body::Linear(Linear { expr, min: None, max: Some(max) }) = body else { continue };
        let is_load =
            |term: &(i128, Lit)| term.0 > 0 && owners.get(&term.1).is_some_and(|&at| groups[at].1);
        if !expr.integers.is_empty() || !expr.terms.iter().all(is_load) {
            continue;
        }
        let is_apart = |total: &(BTreeMap<_, _>, _, _)| {
            expr.terms.iter().all(|it| !total.0.contains_key(&it.1))
        };
        let place = totals.iter().position(is_apart).unwrap_or(totals.len());
        if place == totals.len() && place < MOST_TOTALS {
            totals.push((BTreeMap::new(), 0, 0));
        }
        let Some((terms, capacity, sums)) = totals.get_mut(place) else { continue };
        for &(weight, lit) in &expr.terms {
            *terms.entry(lit).or_default() += weight;
        }
        (*capacity, *sums) = (*capacity + max - expr.constant, *sums + 1);
    }
    for (terms, capacity, sums) in totals {
        let lightest =
            |group: &(Vec<Lit>, bool)| group.0.iter().map(|it| terms.get(it).copied()).min()?;
        let least: i128 = groups.iter().filter_map(lightest).sum();
        let fits = terms.values().sum::<i128>() < 1 << 62;
        if sums > 1 && fits && least as f64 >= LEAST_LOAD * capacity as f64 {
            let total =
                Expr::of_terms(terms.into_iter().map(|(lit, weight)| (weight, lit)).collect());
            let constraint = total.between(None, Some(capacity));
            model.push(Statement { constraint, rule: RuleId::LEMMAS, penalty: None });
        }
    }
}

/// Charges the options of a choice by a literal for each "costs at least this much". A solver that
/// avoids costly literals then takes the cheapest option that is left, and not the last.
fn charge_by_steps(model: &mut Model, owners: &FxHashMap<Lit, usize>) {
    // By group and objective, and by literal: the soft clauses that charge it.
    let mut charges: BTreeMap<(usize, u32), BTreeMap<Lit, Vec<usize>>> = BTreeMap::new();
    for (index, (clause, cost)) in model.soft.iter().zip(&model.soft_costs).enumerate() {
        if let [free] = *clause
            && let Some(&group) = owners.get(&!free)
        {
            charges
                .entry((group, cost.objective.0))
                .or_default()
                .entry(!free)
                .or_default()
                .push(index);
        }
    }
    let (soft, mut costs) =
        (std::mem::take(&mut model.soft), std::mem::take(&mut model.soft_costs));
    for members in charges.into_values() {
        let price = |clauses: &[usize]| {
            clauses.iter().try_fold(0_u64, |sum, &at| sum.checked_add(costs[at].weight))
        };
        let priced = members.iter().map(|(&lit, clauses)| Some((price(clauses)?, lit)));
        let Some(mut priced) = priced.collect::<Option<Vec<_>>>() else { continue };
        priced.sort_unstable_by(|a, b| b.cmp(a));
        let steps: Vec<_> = priced.chunk_by(|a, b| a.0 == b.0).collect();
        let Some(&first) = members.values().flatten().next().filter(|_| steps.len() > 1) else {
            continue;
        };
        let mut dearer = Lit::FALSE;
        for (place, step) in steps.iter().enumerate() {
            dearer = model.any(step.iter().map(|member| member.1).chain([dearer]));
            let weight = step[0].0 - steps.get(place + 1).map_or(0, |next| next[0].0);
            model.push_soft(&[!dearer], SoftCost { weight, ..costs[first] });
        }
        for &index in members.values().flatten() {
            costs[index].weight = 0;
        }
    }
    for (clause, cost) in soft.iter().zip(costs).filter(|pair| pair.1.weight > 0) {
        model.soft.clause(clause);
        model.soft_costs.push(cost);
    }
}
