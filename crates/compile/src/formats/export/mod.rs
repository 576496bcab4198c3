//! Writes a model as WCNF, CNF, OPB or QUBO.
//!
//! A large model is lowered twice and never held as clauses: once to learn what the header needs and
//! which variables occur, and once into the file.

mod header;
mod opb;
mod qubo;
mod weights;

use std::hash::Hasher;
use std::io::{self, Write};

use fastrand::Rng;
use rustc_hash::FxHashSet;
use serde_json::json;
use slotsat_encodings::{Lit, Sink};
use slotsat_model::error::{Error, Result};
use slotsat_model::{Lowering, Model, Rank};

use super::map::Legend;
use super::statistics::{Spread, Statistics};
use crate::lower::{MAX_TOTAL_WEIGHT, Target, Views, lower};
pub use header::Size;
use header::write_notes;
use opb::OpbExport;
use qubo::Qubo;
use weights::scales;

/// A format to export to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// WCNF as the MaxSAT Evaluation has used it since 2022.
    #[default]
    Wcnf,
    /// WCNF with a `p wcnf` line and a top weight.
    WcnfOld,
    /// DIMACS CNF: the hard constraints only.
    Cnf,
    /// OPB: linear constraints stay whole.
    Opb,
    /// A QUBO in the coordinate format of D-Wave's dimod, with constraints as penalties.
    Qubo,
}

impl Format {
    #[doc(hidden)]
    #[must_use]
    pub fn is_clausal(self) -> bool {
        !matches!(self, Self::Opb | Self::Qubo)
    }

    /// The usual extension of its files.
    #[must_use]
    pub fn extension(self) -> &'static str {
        match self {
            Self::Wcnf | Self::WcnfOld => "wcnf",
            Self::Cnf => "cnf",
            Self::Opb => "opb",
            Self::Qubo => "qubo",
        }
    }
}

/// A format that takes linear constraints whole, and keeps the model's numbers for variables.
enum Whole {
    Opb(OpbExport),
    Qubo(Qubo),
}

/// A model that is measured and ready to be written.
pub struct Export<'a> {
    model: &'a Model,
    lowering: &'a Lowering,
    format: Format,
    statistics: Statistics,
    views: Views,
    whole: Option<Whole>,
    /// By variable: its number in the file, or 0 if it occurs nowhere.
    numbers: Vec<u32>,
    /// By level: what its weights are multiplied by.
    pub scales: Vec<u64>,
    /// Paid by every solution, through a variable of its own.
    constant: u64,
    weights: Spread,
    distinct_weights: usize,
    /// The model's cost is the file's plus this.
    pub offset: i128,
    pub size: Size,
    /// Whether the format has no room for the model's objective.
    pub drops_costs: bool,
    /// It draws the order of the clauses, if they are shuffled.
    shuffle: Option<Rng>,
}

impl<'a> Export<'a> {
    pub fn new(model: &'a Model, lowering: &'a Lowering, format: Format) -> Result<Self> {
        let mut statistics = Statistics::of(model, lowering)?;
        let drops_costs = format == Format::Cnf
            && (statistics.soft.count > 0 || statistics.offsets.iter().any(|&offset| offset != 0));
        if format == Format::Cnf {
            statistics.drop_soft();
        }
        let total = |level: &rustc_hash::FxHashMap<u64, u64>| {
            level.iter().map(|(&weight, &count)| u128::from(weight) * u128::from(count)).sum()
        };
        let scales = scales(&statistics.weights.iter().map(total).collect::<Vec<u128>>())?;
        let mut all: Vec<(u64, u64)> = Vec::new();
        let mut offset: i128 = 0;
        for ((level, &scale), &own) in
            statistics.weights.iter().zip(&scales).zip(&statistics.offsets)
        {
            all.extend(level.iter().map(|(&weight, &count)| (weight * scale, count)));
            offset = own
                .checked_mul(scale.into())
                .and_then(|own| own.checked_add(offset))
                .ok_or_else(too_heavy)?;
        }
        let constant = u64::try_from(offset.max(0)).map_err(|_| too_heavy())?;
        all.extend((constant > 0).then_some((constant, 1)));
        all.sort_unstable();
        let mut weights = Spread::default();
        for &(weight, count) in &all {
            (0..count).for_each(|_| weights.add(weight));
        }
        let most = if format == Format::WcnfOld { i64::MAX as u64 - 1 } else { MAX_TOTAL_WEIGHT };
        let whole = match format {
            Format::Opb => Some(Whole::Opb(OpbExport::new(model, lowering)?)),
            Format::Qubo => Some(Whole::Qubo(Qubo::new(model, lowering)?)),
            _ => None,
        };
        if whole.is_none() && (weights.sum > most.into() || weights.max > i64::MAX as u64) {
            return Err(too_heavy());
        }

        let mut count = 0;
        let numbers = (0..=statistics.variables() as usize).map(|var| {
            let used = var > 0
                && (whole.is_some() || statistics.used.iter().any(|used| used.contains(var)));
            count += u32::from(used);
            if used { count } else { 0 }
        });
        let numbers = numbers.collect();
        // An extra variable that is forced false stands in for empty clauses, hard or soft.
        let extra = constant > 0 || statistics.has_empty_clause;
        (0..u8::from(extra) + u8::from(statistics.has_empty_clause))
            .for_each(|_| statistics.hard.add(1));
        if constant > 0 {
            statistics.soft.add(1);
        }

        let size = Size {
            variables: u64::from(count) + u64::from(extra),
            hard_clauses: statistics.hard.count,
            soft_clauses: statistics.soft.count,
            families: statistics.families.clone(),
            fingerprint: Some(format!("{:016x}", statistics.hash.finish())),
        };
        let (size, offset) = match &whole {
            Some(Whole::Opb(opb)) => (opb.size(), 0),
            Some(Whole::Qubo(qubo)) => (qubo.size(), qubo.offset),
            None => (size, offset.min(0)),
        };
        let distinct_weights = all.iter().map(|weight| weight.0).collect::<FxHashSet<_>>().len();
        Ok(Self {
            model,
            lowering,
            format,
            statistics,
            views: Views::new(model, lowering)?,
            whole,
            numbers,
            scales,
            constant,
            weights,
            distinct_weights,
            offset,
            size,
            drops_costs,
            shuffle: None,
        })
    }

    /// With the variables renumbered and the clauses in another order. The format must be clausal.
    pub fn shuffled(mut self, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let mut numbers: Vec<u32> = self.numbers.iter().copied().filter(|&it| it > 0).collect();
        rng.shuffle(&mut numbers);
        for (old, new) in self.numbers.iter_mut().filter(|it| **it > 0).zip(numbers) {
            *old = new;
        }
        Self { shuffle: Some(rng), ..self }
    }

    /// `legend` and the model's integers in the file's numbering.
    pub fn legend(&self, legend: &Legend) -> Legend {
        let integers = self.model.map_integers.then(|| self.views.powers());
        let decisions = legend.0.iter().cloned().chain(integers.into_iter().flatten());
        let renumbered = |options: Vec<(u32, Lit)>| {
            options.into_iter().map(|(value, lit)| (value, self.renumber(lit))).collect()
        };
        Legend(decisions.map(renumbered).collect())
    }

    /// The file's literals that are true where the decisions of `legend` and the integers have `picks`.
    pub fn lits(&self, legend: &Legend, picks: &[Vec<u32>]) -> Vec<Lit> {
        let mut lits = legend.lits(picks);
        let mut values = self.model.blank();
        for (&int, picks) in self.model.integers.iter().zip(picks.iter().skip(legend.0.len())) {
            values.set_integer(int, super::map::integer(picks).unwrap_or(0));
        }
        if picks.len() > legend.0.len() {
            lits.extend(self.views.lits_at(&values));
        }
        lits.into_iter().map(|lit| self.renumber(lit)).filter(|lit| !lit.is_constant()).collect()
    }

    /// The file's literal for one of the model's. A variable that occurs nowhere is false.
    pub fn renumber(&self, lit: Lit) -> Lit {
        match self.numbers[lit.var() as usize] {
            0 if !lit.is_constant() => Lit::from(!lit.is_positive()),
            number => Lit::positive(number).with_sign(lit.is_positive()),
        }
    }

    /// What the best model of a solution with this rank costs in the file.
    pub fn weigh(&self, rank: &[i128]) -> i128 {
        rank.iter().zip(&self.scales).map(|(value, &scale)| value * i128::from(scale)).sum::<i128>()
            - self.offset
    }

    /// The rank for which a cost in the file stands, unless no model could have that cost.
    pub fn rank(&self, cost: i128) -> Option<Rank> {
        let mut rest = cost.checked_sub(self.constant.into()).filter(|&rest| rest >= 0)?;
        let level =
            |((&scale, offset), weights): ((&u64, &i128), &rustc_hash::FxHashMap<u64, u64>)| {
                let paid = if weights.is_empty() { 0 } else { rest / i128::from(scale) };
                rest -= paid * i128::from(scale);
                offset.checked_add(paid)
            };
        self.scales
            .iter()
            .zip(&self.statistics.offsets)
            .zip(&self.statistics.weights)
            .map(level)
            .collect()
    }

    /// Writes the file, with a comment line for each pair in `notes`.
    pub fn write(&self, notes: &[(&str, String)], out: &mut dyn Write) -> io::Result<()> {
        let mut notes = notes.to_vec();
        notes.insert(0, ("generator", format!("slotsat {}", env!("CARGO_PKG_VERSION"))));
        match &self.whole {
            Some(Whole::Opb(opb)) => return opb.write(&notes, out),
            Some(Whole::Qubo(qubo)) => return qubo.write(&notes, out),
            None => {}
        }
        if self.scales.len() > 1 {
            notes.push(("level weights", format!("{:?}", self.scales)));
        }
        notes.push(("offset", self.offset.to_string()));
        self.header(&notes, out)?;
        let Some(mut rng) = self.shuffle.clone() else { return self.clauses(out) };
        let mut text = Vec::new();
        self.clauses(&mut text)?;
        let mut lines: Vec<&[u8]> = text.split_inclusive(|&byte| byte == b'\n').collect();
        rng.shuffle(&mut lines);
        lines.chunks(1 << 12).try_for_each(|lines| out.write_all(&lines.concat()))
    }

    fn clauses(&self, out: &mut dyn Write) -> io::Result<()> {
        let hard = match self.format {
            Format::Wcnf => "h ".into(),
            Format::WcnfOld => format!("{} ", self.weights.sum + 1),
            _ => String::new(),
        };
        let mut writer = Writer {
            export: self,
            out,
            hard,
            buffer: Vec::new(),
            variables: self.model.variables(),
            result: Ok(()),
        };
        match &self.statistics.tape {
            Some(tape) => tape.replay(&mut writer),
            None => _ = lower(self.model, self.lowering, &mut writer).map_err(io::Error::other)?,
        }
        let Writer { hard, buffer, result, .. } = writer;
        result?;
        out.write_all(&buffer)?;
        let extra = self.size.variables;
        if self.constant > 0 || self.statistics.has_empty_clause {
            writeln!(out, "{hard}-{extra} 0")?;
        }
        if self.statistics.has_empty_clause {
            writeln!(out, "{hard}{extra} 0")?;
        }
        if self.constant > 0 {
            writeln!(out, "{} {extra} 0", self.constant)?;
        }
        Ok(())
    }

    /// The statistics use the keys of the Evaluation's standardised instances.
    fn header(&self, notes: &[(&str, String)], out: &mut dyn Write) -> io::Result<()> {
        let (hard, soft) = (self.statistics.hard, self.statistics.soft);
        let (variables, clauses) = (self.size.variables, hard.count + soft.count);
        let fields = [
            ("nvars", json!(variables)),
            ("ncls", json!(clauses)),
            ("total_lits", json!((hard.sum + soft.sum) as u64)),
            ("nhards", json!(hard.count)),
            ("nhard_nlits", json!(hard.sum as u64)),
            ("nhard_len_stats", hard.to_json()),
            ("nsofts", json!(soft.count)),
            ("nsoft_nlits", json!(soft.sum as u64)),
            ("nsoft_len_stats", soft.to_json()),
            ("nsoft_wts", json!(self.distinct_weights)),
            ("soft_wt_stats", self.weights.to_json()),
        ];
        let fields: Vec<String> =
            fields.iter().map(|(key, value)| format!("c \"{key}\": {value}")).collect();
        writeln!(out, "c {{\n{}\nc }}", fields.join(",\n"))?;
        write_notes('c', notes, out)?;
        match self.format {
            Format::WcnfOld => {
                writeln!(out, "p wcnf {variables} {clauses} {}", self.weights.sum + 1)
            }
            Format::Cnf => writeln!(out, "p cnf {variables} {clauses}"),
            _ => Ok(()),
        }
    }
}

fn too_heavy() -> Error {
    Error::Overflow("the soft weights are too large for this format: each must be below 2^63, and their sum below 2^64 - 1, or 2^63 - 1 in the old format".into())
}

struct Writer<'a> {
    export: &'a Export<'a>,
    out: &'a mut dyn Write,
    /// What a hard clause starts with.
    hard: String,
    buffer: Vec<u8>,
    variables: u32,
    result: io::Result<()>,
}

impl Writer<'_> {
    #[inline]
    fn lits(&mut self, lits: &[Lit]) {
        let mut digits = itoa::Buffer::new();
        for lit in lits {
            if !lit.is_positive() {
                self.buffer.push(b'-');
            }
            self.buffer.extend_from_slice(
                digits.format(self.export.numbers[lit.var() as usize]).as_bytes(),
            );
            self.buffer.push(b' ');
        }
        self.buffer.extend_from_slice(b"0\n");
        if self.buffer.len() >= 1 << 17 {
            if self.result.is_ok() {
                self.result = self.out.write_all(&self.buffer);
            }
            self.buffer.clear();
        }
    }
}

impl Sink for Writer<'_> {
    fn fresh(&mut self) -> Lit {
        self.variables += 1;
        Lit::positive(self.variables)
    }

    #[inline]
    fn clause(&mut self, lits: &[Lit]) {
        if !lits.is_empty() {
            self.buffer.extend_from_slice(self.hard.as_bytes());
            self.lits(lits);
        }
    }
}

impl Target for Writer<'_> {
    fn soft(&mut self, lits: &[Lit], weight: u64, level: usize) {
        if !lits.is_empty() && self.export.format != Format::Cnf {
            self.buffer.extend_from_slice(
                itoa::Buffer::new().format(weight * self.export.scales[level]).as_bytes(),
            );
            self.buffer.push(b' ');
            self.lits(lits);
        }
    }
}
