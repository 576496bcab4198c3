//! Lets a soft constraint be broken by some units, and charges for them.

use slotsat_encodings::{Card, Lit, Sink};
use slotsat_model::error::Result;
use slotsat_model::{Objective, Penalty};

use super::linear::Sum;
use super::tuning::{COUNTED_CLASHES, UNARY_EXCESS, UNARY_GROWING_EXCESS, UNIT_STEPS};
use super::{Lowerer, Target};

/// What is asked of a constraint.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// Nothing is asked where this is false.
    pub guard: Lit,
    pub excess: Excess,
}

#[derive(Clone, Copy)]
pub(super) enum Excess {
    Forbidden,
    /// Each part of the constraint pays for its own.
    Charged(Penalty, Objective),
    /// The parts put their units in the lowerer's pool, to be charged together.
    Pooled,
}

impl Demand {
    pub fn holds_if(guard: Lit) -> Self {
        Self { guard, excess: Excess::Forbidden }
    }

    pub fn is_strict(self) -> bool {
        matches!(self.excess, Excess::Forbidden)
    }
}

impl Lowerer<'_, '_> {
    /// What to demand of a constraint that may be broken for the weight of `penalty`.
    pub(super) fn paid_once(
        &mut self,
        guard: Lit,
        penalty: Penalty,
        objective: Objective,
    ) -> Result<Demand> {
        let holds = self.target.fresh();
        self.soft_simplified(&[!guard, holds], penalty.weight.into(), objective)?;
        Ok(Demand::holds_if(holds))
    }

    /// `sum ≥ 0`, with as many units of excess as it is below.
    pub(super) fn at_least_zero(&mut self, sum: Sum, demand: Demand) -> Result<()> {
        if demand.is_strict() {
            return self.non_negative(sum, demand.guard);
        }
        let mut sum = self.tidy(sum);
        let (low, high) = self.range(&sum);
        let (least, most) = (-high.min(0), -low);
        // The literals of one integer count its excess already.
        if let ([], &[only], Excess::Charged(penalty, objective)) =
            (&*sum.lits, &*sum.integers, demand.excess)
            && (most - least <= UNIT_STEPS
                || only.0.abs() == 1 && self.views[only.1].order().is_some())
        {
            self.soft_simplified(&[!demand.guard], penalty.cost(least).unsigned_abs(), objective)?;
            for unit in least + 1..=most {
                let within = self.term_reaches(only, 1 - unit - sum.constant);
                let price = penalty.cost(unit) - penalty.cost(unit - 1);
                self.soft_simplified(&[!demand.guard, within], price.unsigned_abs(), objective)?;
            }
            return Ok(());
        }
        if let Excess::Charged(penalty, objective) = demand.excess
            && (high, self.encodings.card) == (1, Card::Auto)
            && most > COUNTED_CLASHES
            && penalty.is_linear()
            && self.has_counter(&sum)
        {
            // At most one literal may lower the sum, so each pays if an earlier one does.
            let mut earlier = Lit::FALSE;
            for &(weight, lit) in sum.lits.iter().filter(|term| !term.1.is_constant()) {
                let (spared, so_far) = (lit.with_sign(weight > 0), self.target.fresh());
                let price = penalty.cost(1).unsigned_abs();
                self.soft_simplified(&[!demand.guard, spared, !earlier], price, objective)?;
                self.target.clause(&[spared, so_far]);
                self.target.simplified(&[!std::mem::replace(&mut earlier, so_far), so_far]);
            }
            return Ok(());
        }
        if let Excess::Charged(penalty, objective) = demand.excess
            && most <= UNARY_EXCESS
            && self.has_counter(&sum)
        {
            // Each unit is one more bound on the same counter.
            let mut stricter = Lit::FALSE;
            for unit in 1..=most {
                let (within, price) =
                    (self.target.fresh(), penalty.cost(unit) - penalty.cost(unit - 1));
                self.soft_simplified(&[!demand.guard, within], price.unsigned_abs(), objective)?;
                self.non_negative(sum.clone() + (unit - 1), within)?;
                self.target.simplified(&[!std::mem::replace(&mut stricter, within), within]);
            }
            return Ok(());
        }
        sum.lits.extend(self.slack(most, demand)?);
        self.non_negative(sum, demand.guard)
    }

    /// Whether `sum` is a count whose bounds share their clauses.
    fn has_counter(&self, sum: &Sum) -> bool {
        let mut variables: Vec<u32> = sum.lits.iter().map(|term| term.1.var()).collect();
        variables.sort_unstable();
        sum.integers.is_empty()
            && sum.lits.iter().all(|term| term.0.abs() == 1)
            && variables.windows(2).all(|pair| pair[0] != pair[1] || pair[0] == 0)
            && matches!(
                self.encodings.card,
                Card::Auto | Card::Totalizer | Card::Sequential | Card::Network
            )
            && !self.target.takes_sums()
    }

    /// One of `lits` is true, or there are `units` of excess.
    pub(super) fn clause_or(&mut self, lits: &[Lit], units: i128, demand: Demand) -> Result<()> {
        let mut clause = [lits, &[!demand.guard]].concat();
        match demand.excess {
            _ if clause.contains(&Lit::TRUE) => return Ok(()),
            Excess::Forbidden => {}
            Excess::Charged(penalty, objective) => {
                return self.soft_simplified(
                    &clause,
                    penalty.cost(units).unsigned_abs(),
                    objective,
                );
            }
            Excess::Pooled => {
                let broken = self.target.fresh();
                self.pool.push((units, broken));
                clause.push(broken);
            }
        }
        self.target.simplified(&clause);
        Ok(())
    }

    /// Terms that can make up for any excess up to `most`, and are paid for.
    pub(super) fn slack(&mut self, most: i128, demand: Demand) -> Result<Vec<(i128, Lit)>> {
        let unary = match demand.excess {
            Excess::Forbidden => return Ok(Vec::new()),
            Excess::Charged(penalty, _) if !penalty.is_linear() => most <= UNARY_GROWING_EXCESS,
            _ => most <= UNARY_EXCESS,
        };
        let (mut terms, mut covered) = (Vec::<(i128, Lit)>::new(), 0);
        while covered < most {
            let (size, used) = (if unary { 1 } else { covered + 1 }, self.target.fresh());
            if let Some(previous) = terms.last().filter(|_| unary) {
                self.target.clause(&[!used, previous.1]);
            }
            if let Excess::Charged(penalty, objective) = demand.excess {
                let before = if unary { covered } else { 0 };
                // A cost that saturates must not cancel out, but be reported as too large.
                let total = penalty.cost(before + size);
                let price = if total == i128::MAX { total } else { total - penalty.cost(before) };
                self.soft(&[!used], price.unsigned_abs(), objective)?;
                // Binary digits cost more together than apart: the growth times their product.
                for &(other_size, other) in terms.iter().filter(|_| !unary) {
                    let more =
                        size.saturating_mul(other_size).saturating_mul(penalty.growth.into());
                    self.soft(&[!used, !other], more.unsigned_abs(), objective)?;
                }
            }
            terms.push((size, used));
            covered += size;
        }
        if matches!(demand.excess, Excess::Pooled) {
            self.pool.extend(&terms);
        }
        Ok(terms)
    }

    pub(super) fn soft_simplified(
        &mut self,
        lits: &[Lit],
        weight: u128,
        objective: Objective,
    ) -> Result<()> {
        if lits.contains(&Lit::TRUE) {
            return Ok(());
        }
        let open: Vec<Lit> = lits.iter().copied().filter(|&lit| lit != Lit::FALSE).collect();
        self.soft(&open, weight, objective)
    }

    /// Charges `weight` times an integer to `objective`, and returns the part that is constant.
    pub(super) fn integer_cost(
        &mut self,
        weight: i128,
        id: usize,
        objective: Objective,
    ) -> Result<i128> {
        let (min, max) = (self.views[id].min, self.views[id].max);
        // Steps of one unit let a core-guided search raise its bound by each value that it refutes.
        let steps = if max - min <= UNIT_STEPS && self.counts_in_units() {
            (min + 1..=max).map(|value| (1, self.reaches(id, value))).collect()
        } else {
            self.views[id].steps()
        };
        let mut constant = weight * min;
        for (size, lit) in steps {
            constant += (weight * size).min(0);
            self.soft(&[lit.with_sign(weight < 0)], (weight * size).unsigned_abs(), objective)?;
        }
        Ok(constant)
    }

    fn counts_in_units(&self) -> bool {
        self.lowering.encodings.int != slotsat_encodings::IntEncoding::Binary
    }
}
