//! Runs a grid of configurations, each in a process of its own.

pub(crate) mod comparison;
pub(crate) mod invocation;
mod journal;
pub(crate) mod plots;
mod process;
pub(crate) mod slurm;
mod verdict;

use std::path::PathBuf;
use std::time::Duration;

use rustc_hash::FxHashMap;

pub(crate) use journal::Journal;

use crate::compare::comparison::Row;
use process::Reported;
use slotsat_model::budget::Interrupt;
use slotsat_model::error::{Error, Result};

/// A run that is this far past its own time limit is killed.
const OVERRUN: Duration = Duration::from_secs(10);

/// One flag with the values to try.
pub(crate) struct Axis {
    pub flag: &'static str,
    pub values: Vec<String>,
    /// Whether it changes the formula, and not only the search.
    pub shapes_formula: bool,
}

/// One value of each axis: the flag, the value, and whether it shapes the formula.
pub(crate) type Configuration = Vec<(&'static str, String, bool)>;

pub(crate) struct Grid {
    /// Each with a hash of its content.
    pub instances: Vec<(PathBuf, u128)>,
    pub configurations: Vec<Configuration>,
    /// Passed to every run.
    pub model_flags: Vec<String>,
    pub time_limit: Duration,
    pub encode_limit: Duration,
}

/// Every combination of the values of the axes that have any, the last axis changing fastest.
pub(crate) fn combinations(axes: &[Axis]) -> Vec<Configuration> {
    axes.iter().filter(|axis| !axis.values.is_empty()).fold(
        vec![Vec::new()],
        |configurations, axis| {
            let extended = |known: &Configuration| {
                axis.values
                    .iter()
                    .map(|value| {
                        [&known[..], &[(axis.flag, value.clone(), axis.shapes_formula)]].concat()
                    })
                    .collect::<Vec<_>>()
            };
            configurations.iter().flat_map(extended).collect()
        },
    )
}

pub(crate) struct Run<'a> {
    grid: &'a Grid,
    instance: &'a (PathBuf, u128),
    configuration: &'a Configuration,
}

impl Grid {
    pub fn runs(&self) -> impl Iterator<Item = Run<'_>> {
        let of = move |instance| {
            self.configurations.iter().map(move |configuration| Run {
                grid: self,
                instance,
                configuration,
            })
        };
        self.instances.iter().flat_map(of)
    }
}

/// Measured formulas by their arguments, since many runs share one.
pub(crate) type Measured = FxHashMap<Vec<String>, Result<Reported, String>>;

impl Run<'_> {
    /// The arguments of `encode` or `solve`, without the input.
    pub fn flags(&self, solving: bool) -> Vec<String> {
        let own = self
            .configuration
            .iter()
            .filter(|flag| solving || flag.2)
            .map(|(flag, value, _)| format!("--{flag}={value}"));
        own.chain(self.grid.model_flags.iter().cloned()).collect()
    }

    /// Equal for runs that would do the same.
    pub fn key(&self) -> String {
        let parts = (
            env!("CARGO_PKG_VERSION"),
            self.instance,
            self.flags(true),
            self.grid.time_limit,
            self.grid.encode_limit,
        );
        format!("{:032x}", xxhash_rust::xxh3::xxh3_128(format!("{parts:?}").as_bytes()))
    }

    /// `None` if it was interrupted.
    pub fn perform(&self, measured: &mut Measured, interrupt: &Interrupt) -> Result<Option<Row>> {
        let (grid, input) = (self.grid, &self.instance.0);
        let folder =
            tempfile::tempdir().map_err(Error::io("create a folder in", &std::env::temp_dir()))?;
        let call = |words: &[&str], flags: Vec<String>, limit: Duration| {
            process::run(words, &flags, input, folder.path(), limit, interrupt)
        };
        let formula = [self.flags(false), vec![input.display().to_string()]].concat();
        let encoded = measured.entry(formula).or_insert_with(|| {
            call(&["encode", "--dry-run"], self.flags(false), grid.encode_limit)
        });
        let (solution, limit) = (
            folder.path().join("solution").display().to_string(),
            grid.time_limit.as_secs_f64().to_string(),
        );
        let solved = (!grid.time_limit.is_zero()).then(|| {
            call(
                &["solve", "-o", &solution, "--time-limit", &limit],
                self.flags(true),
                grid.time_limit.saturating_add(OVERRUN),
            )
        });
        let flags = self
            .configuration
            .iter()
            .map(|(flag, value, _)| ((*flag).into(), value.clone()))
            .collect();
        Ok((!interrupt.is_triggered()).then(|| process::row(input, flags, encoded.clone(), solved)))
    }
}
