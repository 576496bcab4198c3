//! Writes a model as a QUBO: one quadratic polynomial in variables that are 0 or 1.
//!
//! Each hard constraint becomes a term that can be 0 where it holds, and is otherwise at least a
//! penalty above the cost of any solution (Glover, Kochenberger and Du, "Quantum Bridge Analytics
//! I: A Tutorial on Formulating and Using QUBO Models"). Short clauses, at-most-one constraints and
//! equalities need no further variable; other inequalities get a slack in binary.

use std::collections::BTreeMap;
use std::io::{self, Write};

use slotsat_encodings::{Lit, Sink};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Lowering, Model};

use super::header::{Size, write_notes};
use super::weights::{on_variables, scales};
use crate::lower::{Target, lower};

/// Samplers add in floating point, which is exact only up to here.
const EXACT: u128 = 1 << 53;
/// The most terms in one constraint, each two of which are coupled.
const WIDEST: usize = 5_000;

/// Coefficients by pair of variables, where variable 0 is the constant 1.
#[derive(Default)]
struct Polynomial(BTreeMap<(u32, u32), i128>);

/// `Σ terms ≥ bound`, with positive weights.
type Inequality = (Vec<(i128, Lit)>, i128);

struct Collector {
    variables: u32,
    constraints: u64,
    /// In units of the penalty. A pair that must not occur counts twice, once for each of its
    /// entries in the symmetric matrix.
    hard: Polynomial,
    soft: Vec<([Lit; 2], u64, usize)>,
    /// The last inequality, which the next may turn into an equality.
    pending: Option<Inequality>,
    too_large: bool,
}

pub(super) struct Qubo {
    polynomial: Polynomial,
    size: Size,
    /// The model's cost is the energy plus this.
    pub offset: i128,
    penalty: i128,
}

impl Polynomial {
    fn add(&mut self, key: (u32, u32), weight: i128) {
        let sum = self.0.entry(key).or_default();
        *sum = sum.saturating_add(weight);
    }

    fn product(&mut self, weight: i128, lits: [Lit; 2]) {
        let [first, second] = lits.map(|lit| {
            let sign = if lit.is_positive() { 1 } else { -1 };
            [(lit.var(), sign), (0, i128::from(!lit.is_positive()))]
        });
        for ((a, x), (b, y)) in first.into_iter().flat_map(|a| second.map(|b| (a, b))) {
            let (low, high) = (a.min(b), a.max(b));
            self.add((if low == 0 { high } else { low }, high), weight.saturating_mul(x * y));
        }
    }
}

impl Collector {
    /// Adds `(Σ terms - value)²`.
    fn square(&mut self, mut terms: Vec<(i128, Lit)>, value: i128) {
        self.too_large |= terms.len() > WIDEST;
        terms.push((-value, Lit::TRUE));
        for &(a, x) in terms.iter().filter(|_| !self.too_large) {
            for &(b, y) in &terms {
                self.hard.product(a.saturating_mul(b), [x, y]);
            }
        }
    }

    fn flush(&mut self) {
        let Some((mut terms, bound)) = self.pending.take() else { return };
        let spare = terms.iter().map(|term| term.0).sum::<i128>() - bound;
        let mut weights: Vec<i128> = terms.iter().map(|term| term.0).collect();
        weights.sort_unstable();
        if spare < 0 {
            self.hard.product(2, [Lit::TRUE; 2]);
        } else if terms.len() <= WIDEST && weights.iter().take(2).sum::<i128>() > spare {
            // At most one literal may be false, and none that weighs more than can be spared.
            for (index, &(weight, lit)) in terms.iter().enumerate() {
                self.hard.product(2 * i128::from(weight > spare), [!lit; 2]);
                for other in &terms[..index] {
                    self.hard.product(2, [!lit, !other.1]);
                }
            }
        } else {
            let mut covered = 0;
            while covered < spare {
                let step = (covered + 1).min(spare - covered);
                terms.push((-step, self.fresh()));
                covered += step;
            }
            self.square(terms, bound);
        }
    }
}

impl Sink for Collector {
    fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit::positive(self.variables)
    }

    fn clause(&mut self, lits: &[Lit]) {
        self.linear(&lits.iter().map(|&lit| (1, lit)).collect::<Vec<_>>(), 1, Lit::TRUE);
    }
}

impl Target for Collector {
    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize) {
        let broken = match *lits {
            [] => [Lit::TRUE; 2],
            [a] => [!a; 2],
            [a, b] => [!a, !b],
            _ => {
                let broken = self.fresh();
                self.clause(&[lits, &[broken]].concat());
                [broken; 2]
            }
        };
        self.soft.push((broken, weight, level));
    }

    fn takes_sums(&self) -> bool {
        true
    }

    fn linear(&mut self, terms: &[(i128, Lit)], bound: i128, guard: Lit) -> bool {
        let shortfall = (bound - terms.iter().map(|term| term.0.min(0)).sum::<i128>()).max(0);
        let (weights, constant) = on_variables(terms.iter().copied().chain([(shortfall, !guard)]));
        let bound = bound - constant - weights.values().map(|&weight| weight.min(0)).sum::<i128>();
        if bound <= 0 {
            return true;
        }
        let positive =
            |(var, weight): (u32, i128)| (weight.abs(), Lit::positive(var).with_sign(weight > 0));
        let terms: Vec<(i128, Lit)> = weights.into_iter().map(positive).collect();
        let total: i128 = terms.iter().map(|term| term.0).sum();
        let is_opposite = |(other, least): &mut Inequality| {
            *least + bound == total
                && other.iter().map(|&(weight, lit)| (weight, !lit)).eq(terms.iter().copied())
        };
        if self.pending.take_if(is_opposite).is_some() {
            self.square(terms, bound);
        } else {
            self.flush();
            self.constraints += 1;
            self.pending = Some((terms, bound));
        }
        true
    }
}

impl Qubo {
    pub fn new(model: &Model, lowering: &Lowering) -> Result<Self> {
        let mut collector = Collector {
            variables: model.variables(),
            constraints: 0,
            hard: Polynomial::default(),
            soft: Vec::new(),
            pending: None,
            too_large: false,
        };
        let offsets = lower(model, lowering, &mut collector)?;
        collector.flush();
        let mut totals = vec![0; offsets.len()];
        for &(_, weight, level) in &collector.soft {
            totals[level] += u128::from(weight);
        }
        let scales = scales(&totals)?;
        let weighted = |value: i128, level: usize| value.saturating_mul(scales[level].into());
        let (mut polynomial, mut total) = (Polynomial::default(), 0);
        for &(lits, weight, level) in &collector.soft {
            polynomial.product(weighted(weight.into(), level), lits);
            total += weighted(weight.into(), level);
        }
        let penalty = 1 + model.ceiling.filter(|_| scales.len() == 1).map_or(total, i128::from);
        for (&key, weight) in &collector.hard.0 {
            polynomial.add(key, weight.saturating_mul(penalty));
        }
        for (level, offset) in offsets.into_iter().enumerate() {
            polynomial.add((0, 0), weighted(offset, level));
        }
        let offset = polynomial.0.remove(&(0, 0)).unwrap_or(0);
        polynomial.0.retain(|_, weight| *weight != 0);
        let mass =
            polynomial.0.values().map(|weight| weight.unsigned_abs()).fold(0, u128::saturating_add);
        if collector.too_large {
            return Err(Error::TooLarge(format!(
                "a constraint has more than {WIDEST} terms, which is too many for a QUBO"
            )));
        } else if mass > EXACT {
            return Err(Error::Overflow(
                "the QUBO's coefficients add up to more than 2^53, past which samplers round"
                    .into(),
            ));
        }
        let size = Size {
            variables: collector.variables.into(),
            hard_clauses: collector.constraints,
            soft_clauses: collector.soft.len() as u64,
            ..Size::default()
        };
        // Every variable gets a line, so that every sample has a value for it.
        (1..=collector.variables).for_each(|var| polynomial.add((var, var), 0));
        Ok(Self { polynomial, size, offset, penalty })
    }

    pub fn size(&self) -> Size {
        self.size.clone()
    }

    pub fn write(&self, notes: &[(&str, String)], out: &mut dyn Write) -> io::Result<()> {
        // The loader would obey this word in any comment.
        let notes = notes.iter().map(|(key, value)| (*key, value.replace("vartype", "var type")));
        let own = [("penalty", self.penalty.to_string()), ("offset", self.offset.to_string())];
        writeln!(out, "# vartype=BINARY")?;
        write_notes('#', &notes.chain(own).collect::<Vec<_>>(), out)?;
        self.polynomial
            .0
            .iter()
            .try_for_each(|((a, b), weight)| writeln!(out, "{} {} {weight}", a - 1, b - 1))
    }
}
