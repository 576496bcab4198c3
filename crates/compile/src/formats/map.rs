//! The decode map: what `decode` needs to turn a solver's assignment into a solution.
//!
//! It holds the instance itself and the literal of every decision, so it works wherever it is moved
//! and whatever later releases change in their formulations.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use slotsat_encodings::Lit;
use slotsat_model::Assignment;
use slotsat_model::error::{Error, Result};
use xxhash_rust::xxh3::Xxh3;

use super::output::{without_compression, write_io};
use super::source::Source;
use super::unpack;
use crate::lower::set_bits;

const FORMAT: &str = "slotsat-map";
const VERSION: u32 = 1;

/// For each decision of a problem, the values it can take with the literal that selects each.
///
/// After these comes one more decision for each integer of the model, which [`integer`] reads.
#[derive(Clone, Debug, Default)]
pub struct Legend(pub Vec<Vec<(u32, Lit)>>);

impl Legend {
    /// One decision: the set of the first `count` variables that are true.
    pub fn of_variables(count: u32) -> Self {
        Self(vec![(1..=count).map(|var| (var, Lit::positive(var))).collect()])
    }

    /// Puts the options of each decision in rising order.
    pub fn sort(&mut self) {
        self.0.iter_mut().for_each(|options| options.sort_unstable_by_key(|option| option.0));
    }

    /// The literal for one value of a decision. The legend must be sorted.
    pub fn lit(&self, decision: usize, value: u32) -> Lit {
        let options = &self.0[decision];
        options.binary_search_by_key(&value, |it| it.0).map_or(Lit::FALSE, |at| options[at].1)
    }

    /// The literals that are true where these values are picked, without constants.
    pub fn lits(&self, picks: &[Vec<u32>]) -> Vec<Lit> {
        let mut lits = Vec::new();
        for (options, picks) in self.0.iter().zip(picks) {
            let picks: FxHashSet<u32> = picks.iter().copied().collect();
            let own = options.iter().map(|&(value, lit)| lit.with_sign(picks.contains(&value)));
            lits.extend(own.filter(|lit| !lit.is_constant()));
        }
        lits
    }

    /// For each decision, the values whose literals are true.
    pub fn picks(&self, values: &Assignment) -> Vec<Vec<u32>> {
        let picked = |options: &Vec<(u32, Lit)>| {
            options.iter().filter(|option| values.holds(option.1)).map(|option| option.0).collect()
        };
        let integers = values.integers().iter().map(|&value| set_bits(value).collect());
        self.0.iter().map(picked).chain(integers).collect()
    }
}

/// The value of an integer: its picks are powers of two, which add up in two's complement.
pub fn integer(picks: &[u32]) -> Option<i64> {
    picks.iter().try_fold(0_i64, |sum, &power| Some(sum.wrapping_add(1_i64.checked_shl(power)?)))
}

#[derive(Serialize, Deserialize)]
pub struct Map {
    format: String,
    version: u32,
    pub problem: String,
    /// XXH3-128 of the exported file before compression, and of the rest of this map.
    formula_hash: String,
    own_hash: String,
    pub variables: u32,
    /// Whether the formula has a model if the instance has a solution.
    pub keeps_solutions: bool,
    /// Pairs of a value and its DIMACS literal, where 0 is true. False ones are left out.
    decisions: Vec<Vec<(u32, i32)>>,
    instance_name: String,
    instance: String,
    /// The flags and further files that complete the instance.
    pub variant: serde_json::Value,
}

/// Hashes what passes through it.
pub struct Hashing<'a> {
    inner: &'a mut dyn Write,
    hasher: Xxh3,
}

impl<'a> Hashing<'a> {
    pub fn new(inner: &'a mut dyn Write) -> Self {
        Self { inner, hasher: Xxh3::new() }
    }

    pub fn finish(&self) -> String {
        format!("{:032x}", self.hasher.digest128())
    }
}

impl Write for Hashing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.inner.write(bytes)?;
        self.hasher.update(&bytes[..written]);
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

impl Map {
    /// Stored maps hold this, so it must never change within a version of the format.
    fn hash(&self) -> String {
        let Self { problem, formula_hash, variables, keeps_solutions, instance, variant, .. } =
            self;
        let mut nowhere = io::sink();
        let mut hashing = Hashing::new(&mut nowhere);
        let hasher = &mut hashing.hasher;
        hasher.update(
            format!("{problem} {formula_hash} {variables} {keeps_solutions} {variant}").as_bytes(),
        );
        hasher.update(instance.as_bytes());
        for options in &self.decisions {
            hasher.update(&(options.len() as u64).to_le_bytes());
            for (value, lit) in options {
                hasher.update([value.to_le_bytes(), lit.to_le_bytes()].as_flattened());
            }
        }
        hashing.finish()
    }

    /// `legend` must be in the exported file's numbering.
    pub fn new(
        problem: &str,
        (source, variant): (&Source, serde_json::Value),
        legend: &Legend,
        variables: u32,
        keeps_solutions: bool,
        formula_hash: String,
    ) -> Self {
        let stored = |options: &Vec<(u32, Lit)>| {
            options
                .iter()
                .filter(|option| option.1 != Lit::FALSE)
                .map(|&(value, lit)| (value, lit.to_dimacs()))
                .collect()
        };
        let map = Self {
            format: FORMAT.into(),
            version: VERSION,
            problem: problem.into(),
            formula_hash,
            own_hash: String::new(),
            variables,
            keeps_solutions,
            decisions: legend.0.iter().map(stored).collect(),
            instance_name: Path::new(&source.name)
                .file_name()
                .unwrap_or_default()
                .to_string_lossy()
                .into(),
            instance: source.text.clone(),
            variant,
        };
        Self { own_hash: map.hash(), ..map }
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        write_io(path, |out| Ok(serde_json::to_writer(out, self)?))
    }

    /// Where the map of an exported file is, whether or not that is compressed.
    pub fn path(formula: &Path) -> PathBuf {
        without_compression(formula).with_added_extension("map.json")
    }

    /// Reads the map beside `formula`, and checks that the two belong together.
    pub fn read(formula: &Path) -> Result<Self> {
        let mut nowhere = io::sink();
        let mut hashing = Hashing::new(&mut nowhere);
        io::copy(&mut unpack::open(formula)?, &mut hashing).map_err(Error::io("read", formula))?;
        let source = Source::read(&Self::path(formula))?;
        source.check_label(&source.text, FORMAT, VERSION)?;
        let map: Self = source.json(&source.text)?;
        let again = "run `slotsat encode` again, and solve the new file";
        if hashing.finish() != map.formula_hash {
            return Err(source
                .fault(format!("this map was not written for {} as it is now", formula.display()))
                .help(again));
        }
        let is_foreign = |option: &(u32, i32)| option.1.unsigned_abs() > map.variables;
        if map.hash() != map.own_hash
            || map.variables > Lit::MAX_VAR / 2
            || map.decisions.iter().flatten().any(is_foreign)
        {
            return Err(source.fault("this map has been changed since it was written").help(again));
        }
        Ok(map)
    }

    pub fn source(&self) -> Source {
        Source::new(&self.instance_name, &self.instance)
    }

    pub fn legend(&self) -> Legend {
        let option =
            |&(value, lit): &(u32, i32)| (value, Lit::from_dimacs(lit).unwrap_or(Lit::TRUE));
        Legend(self.decisions.iter().map(|options| options.iter().map(option).collect()).collect())
    }
}
