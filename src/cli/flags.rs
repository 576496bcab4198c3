//! The flags that several subcommands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use bytesize::ByteSize;
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use slotsat_model::error::Result;
use slotsat_model::memory::available_memory;
use slotsat_problems::registry;
use xxhash_rust::xxh3::{Xxh3, xxh3_64};

use crate::compare::invocation;
use crate::{Amo, Card, Encodings, Error, Input, IntEncoding, Options, Pb, ReadOptions};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Switch {
    On,
    Off,
}

impl Switch {
    pub fn is_on(self) -> bool {
        self == Self::On
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Combination {
    /// Add the objectives up
    Weighted,
    /// Minimise one after another
    Lex,
}

/// A parser for an encoding's name that shows the names in `--help`.
fn named<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = slotsat_encodings::UnknownName> + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|given| given.parse())
}

pub(super) fn seconds(text: &str) -> Result<Duration, String> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "expected a number of seconds, 0 or more".into())
}

pub(super) fn assuming(options: Options, literals: &[String]) -> Options {
    if literals.is_empty() { options } else { options.assume(literals.iter().map(String::as_str)) }
}

/// Whether another process would find the same file there, and not its own input or a used pipe.
pub(super) fn is_rereadable(file: &Path) -> bool {
    file != "-"
        && file.is_file()
        && !["/dev/stdin", "/dev/fd", "/proc/self"].iter().any(|own| file.starts_with(own))
}

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Model")]
pub(super) struct ModelFlags {
    /// The kind of input [default: detected from the content]
    #[arg(long, value_parser = PossibleValuesParser::new(registry::names()))]
    problem: Option<String>,
    /// How the problem is modelled; compact, direct or linked for itc2019, one-hot or order for exam, strict or lenient for xhstt [default: the first]
    #[arg(long, value_name = "NAME")]
    formulation: Option<String>,
    /// The encoding of at-most-one constraints
    #[arg(long, default_value = "auto", value_parser = named(Amo::ALL, Amo::name))]
    amo: Amo,
    /// The encoding of cardinality constraints
    #[arg(long, default_value = "auto", value_parser = named(Card::ALL, Card::name))]
    card: Card,
    /// The encoding of weighted sums
    #[arg(long, default_value = "auto", value_parser = named(Pb::ALL, Pb::name))]
    pb: Pb,
    /// The encoding of integers
    #[arg(long, default_value = "auto", value_parser = named(IntEncoding::ALL, IntEncoding::name))]
    int: IntEncoding,
    /// Break symmetries
    #[arg(long, default_value = "on")]
    symmetry: Switch,
    /// Simplify the model first [default: on, but off for direct and linked, and when a WCNF or OPB
    /// file is exported]
    #[arg(long)]
    presolve: Option<Switch>,
    /// Section students with the same courses as one, which can lose the optimum [default: only in
    /// the sectioning stage of core, linear and clusters]
    #[arg(long)]
    student_clusters: Option<Switch>,
    /// How several objectives are combined [default: weighted, or lex with --order]
    #[arg(long)]
    objective: Option<Combination>,
    /// The objectives that come first in lexicographic order
    #[arg(long, value_delimiter = ',', value_name = "NAME,...")]
    pub order: Vec<String>,
    /// Refuse or stop work that needs more, such as 4G or 512MiB [default: most of what is free]
    #[arg(long, value_name = "SIZE")]
    memory_limit: Option<ByteSize>,
    #[command(flatten)]
    reading: ReadOptions,
}

impl ModelFlags {
    pub fn open(&self, path: &Path) -> Result<Input> {
        Input::open(path, &self.problem.iter().fold(self.reading.clone(), ReadOptions::problem))
    }

    /// A command on the same instance, unless a file of it could be read only once.
    pub fn command_line(&self, subcommand: &str, input: &Path) -> Option<String> {
        let problem = self.problem.iter().map(|name| format!("--problem={name}"));
        let flags: Vec<String> = problem.chain(self.reading.words()).collect();
        let can_be_read = self.reading.files(input).iter().all(|file| is_rereadable(file));
        can_be_read.then(|| invocation::command_line(subcommand, input, &flags))
    }

    /// A hash of the files, and of the flags that decide what their solutions are and cost.
    pub fn fingerprint(&self, files: &[PathBuf]) -> Result<u64> {
        let (lexicographic, mut hash) = (self.objective == Some(Combination::Lex), Xxh3::new());
        let flags = (&self.problem, lexicographic, &self.order);
        hash.update(
            format!(
                "{} {flags:?} {:?}",
                env!("CARGO_PKG_VERSION"),
                self.reading.words().collect::<Vec<_>>()
            )
            .as_bytes(),
        );
        for file in files {
            if !is_rereadable(file) {
                return Err(Error::Usage(format!(
                    "every rank must read {}, so it must be a file",
                    file.display()
                )));
            }
            let bytes = std::fs::read(file)
                .map_err(|fault| Error::failed(&format!("read {}", file.display()), fault))?;
            hash.update(&xxh3_64(&bytes).to_le_bytes());
        }
        Ok(hash.digest())
    }

    /// That of one of `processes` on this machine.
    pub fn memory_limit_among(&self, processes: usize) -> u64 {
        self.memory_limit.map_or_else(|| available_memory() / processes as u64, |limit| limit.0)
    }

    pub fn memory_limit(&self) -> u64 {
        self.memory_limit_among(1)
    }

    pub fn options(&self) -> Result<Options> {
        let encodings =
            Encodings::default().with_amo(self.amo).with_card(self.card).with_pb(self.pb);
        let options = Options::new()
            .encodings(encodings.with_int(self.int))
            .symmetry(self.symmetry.is_on())
            .memory_limit(self.memory_limit());
        let options = self.formulation.iter().fold(options, Options::formulation);
        let options = self.presolve.map(Switch::is_on).into_iter().fold(options, Options::presolve);
        let clusters = self.student_clusters.map(Switch::is_on);
        let options = clusters.into_iter().fold(options, Options::student_clusters);
        match (self.objective, self.order.is_empty()) {
            (Some(Combination::Weighted), false) => {
                Err(Error::Usage("--order needs --objective lex".into()))
            }
            (Some(Combination::Weighted) | None, true) => Ok(options),
            _ => Ok(options.lexicographic_by_name(&self.order)),
        }
    }
}
