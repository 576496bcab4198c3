//! Writes a model as OPB in the competition's strict syntax: `>=` only and no negated literals.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, Write};

use slotsat_encodings::{Lit, Sink};
use slotsat_model::error::Result;
use slotsat_model::{Lowering, Model};

use super::header::{Size, write_notes};
use super::weights::{on_variables, scales};
use crate::lower::{Target, lower};

pub(super) struct OpbExport {
    writer: Writer,
    objective: BTreeMap<u32, i128>,
}

struct Writer {
    variables: u32,
    constraints: usize,
    text: String,
    /// The largest sum of the magnitudes of a constraint's numbers.
    widest: u128,
    /// By level: what each literal costs.
    costs: Vec<Vec<(i128, Lit)>>,
}

fn magnitude(weights: &BTreeMap<u32, i128>) -> u128 {
    weights.values().map(|weight| weight.unsigned_abs()).sum()
}

fn spelled(weights: &BTreeMap<u32, i128>) -> String {
    weights.iter().fold(String::new(), |mut text, (var, weight)| {
        _ = write!(text, "{weight:+} x{var} ");
        text
    })
}

impl OpbExport {
    pub fn new(model: &Model, lowering: &Lowering) -> Result<Self> {
        let costs = vec![Vec::new(); lowering.ranking.levels.len()];
        let mut writer = Writer {
            variables: model.variables(),
            constraints: 0,
            text: String::new(),
            widest: 0,
            costs,
        };
        let offsets = lower(model, lowering, &mut writer)?;
        let total = |costs: &Vec<(i128, Lit)>| {
            costs
                .iter()
                .filter(|cost| !cost.1.is_constant())
                .map(|cost| cost.0.unsigned_abs())
                .sum()
        };
        let scales = scales(&writer.costs.iter().map(total).collect::<Vec<_>>())?;
        let terms =
            writer.costs.iter().zip(offsets).zip(scales).flat_map(|((costs, offset), scale)| {
                costs
                    .iter()
                    .copied()
                    .chain([(offset, Lit::TRUE)])
                    .map(move |(weight, lit)| (weight * i128::from(scale), lit))
            });
        let (mut objective, constant) = on_variables(terms);
        // An objective has no constant term, so a variable that is always true carries it.
        if constant != 0 {
            let always = writer.fresh();
            writer.clause(&[always]);
            objective.insert(always.var(), constant);
        }
        Ok(Self { writer, objective })
    }

    /// Constraints count as hard clauses, and the objective's terms as soft ones.
    pub fn size(&self) -> Size {
        Size {
            variables: self.writer.variables.into(),
            hard_clauses: self.writer.constraints as u64,
            soft_clauses: self.objective.len() as u64,
            ..Size::default()
        }
    }

    pub fn write(&self, notes: &[(&str, String)], out: &mut dyn Write) -> io::Result<()> {
        let Writer { variables, constraints, text, widest, .. } = &self.writer;
        // Solvers choose their integer type by `intsize`: the bits that any one line's sum can need.
        let bits = magnitude(&self.objective).max(*widest).max(1).ilog2() + 1;
        writeln!(
            out,
            "* #variable= {variables} #constraint= {constraints} #equal= 0 intsize= {bits}"
        )?;
        write_notes('*', notes, out)?;
        if !self.objective.is_empty() {
            writeln!(out, "min: {};", spelled(&self.objective))?;
        }
        out.write_all(text.as_bytes())
    }
}

impl Sink for Writer {
    fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit::positive(self.variables)
    }

    fn clause(&mut self, lits: &[Lit]) {
        self.linear(&lits.iter().map(|&lit| (1, lit)).collect::<Vec<_>>(), 1, Lit::TRUE);
    }
}

impl Target for Writer {
    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize) {
        let broken = match *lits {
            [] => Lit::TRUE,
            [lit] => !lit,
            _ => {
                let broken = self.fresh();
                self.clause(&[lits, &[broken]].concat());
                broken
            }
        };
        self.costs[level].push((weight.into(), broken));
    }

    fn takes_sums(&self) -> bool {
        true
    }

    fn linear(&mut self, terms: &[(i128, Lit)], bound: i128, guard: Lit) -> bool {
        // A false guard makes up for the most that the sum can fall short.
        let shortfall = bound - terms.iter().map(|term| term.0.min(0)).sum::<i128>();
        let (mut weights, constant) =
            on_variables(terms.iter().copied().chain([(shortfall, !guard)]));
        let mut bound = bound - constant;
        if shortfall <= 0 || weights.is_empty() && bound <= 0 {
            return true;
        }
        if weights.is_empty() {
            weights.insert(self.fresh().var(), 1);
            bound = 2;
        }
        self.constraints += 1;
        self.widest = self.widest.max(magnitude(&weights) + bound.unsigned_abs());
        _ = writeln!(self.text, "{}>= {bound} ;", spelled(&weights));
        true
    }
}
