//! `slotsat compare`.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Parser;
use rustc_hash::FxHashSet;
use slotsat_compile::formats::output;
use slotsat_frontend::report::reading::Reading;
use slotsat_model::error::{Error, Result};
use slotsat_model::memory::available_memory;

use super::console::claim_output;
use super::flags::seconds;
use super::watch::Watch;
use super::{Cli, Exit, console, note, print_json, print_text, warn};
use crate::ReadOptions;
use crate::api::refusal;
use crate::compare::comparison::Row;
use crate::compare::{Axis, Grid, Journal, Measured, combinations, comparison, plots, slurm};

const EXAMPLES: &str = "\
Flags marked LIST take the values of the same flag of `solve`, separated by commas.

Examples:
  slotsat compare *.xml --formulation compact,direct,linked --time-limit 0 --html sizes.html
  slotsat compare a.opb b.opb --pb bdd,adder --seed 1,2,3 --csv runs.csv
  slotsat compare *.xml --search auto,maxsat --results runs --slurm 40 --sbatch=--time=2:00:00";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The instances
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// Write the rows as CSV, after each run
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write a page with a table and plots
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Print the rows as one JSON object
    #[arg(long)]
    json: bool,
    /// Keep each finished run in this folder, and skip those that are there
    #[arg(long, value_name = "FOLDER")]
    results: Option<PathBuf>,
    /// Do only the I-th of N equal parts, and report nothing
    #[arg(long, value_name = "I/N", value_parser = shard, requires = "results")]
    shard: Option<(usize, usize)>,
    /// Submit a Slurm job array of at most N shards, wait for it, and merge the results
    #[arg(long, value_name = "N", requires = "results")]
    slurm: Option<NonZeroUsize>,
    /// An argument for sbatch; may be repeated
    #[arg(long, value_name = "ARGUMENT", requires = "slurm", allow_hyphen_values = true)]
    sbatch: Vec<String>,
    /// For each run of `solve`; 0 only encodes
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "60")]
    time_limit: Duration,
    /// For measuring each formula
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "600")]
    encode_limit: Duration,
    /// For each run
    #[arg(long, value_name = "SIZE")]
    memory_limit: Option<String>,
    /// The kind of input [default: detected from the content]
    #[arg(long)]
    problem: Option<String>,
    /// The objectives that come first in lexicographic order
    #[arg(long, value_name = "NAME,...")]
    order: Option<String>,
    /// A MaxSAT solver of your own, compared with the embedded ones if --search or --solver names any; may be repeated
    #[arg(long, value_name = "COMMAND")]
    external: Vec<String>,
    #[command(flatten)]
    lists: Lists,
    #[command(flatten)]
    reading: ReadOptions,
}

macro_rules! lists {
    ($($field:ident $flag:literal $shapes_formula:literal),+ $(,)?) => {
        #[derive(clap::Args)]
        #[command(next_help_heading = "Grid")]
        struct Lists {
            $(#[arg(long, value_name = "LIST", value_delimiter = ',')] $field: Vec<String>,)+
        }

        impl Lists {
            fn axes(&self) -> Vec<Axis> {
                vec![$(Axis { flag: $flag, values: self.$field.clone(), shapes_formula: $shapes_formula }),+]
            }
        }
    };
}

lists! {
    formulation "formulation" true,
    amo "amo" true,
    card "card" true,
    pb "pb" true,
    int "int" true,
    symmetry "symmetry" true,
    presolve "presolve" true,
    student_clusters "student-clusters" true,
    objective "objective" true,
    solver "solver" false,
    search "search" false,
    components "components" false,
    stages "stages" false,
    student_swaps "student-swaps" false,
    threads "threads" false,
    seed "seed" false,
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let numbers =
        text.split_once('/').and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()));
    numbers
        .filter(|&(index, count)| (1..=count).contains(&index))
        .ok_or_else(|| "expected I/N with I from 1 to N".into())
}

impl Args {
    pub fn run(&self, watch: &Watch) -> Result<Exit> {
        let grid = watch.guard(available_memory(), || self.grid())?;
        let reading = Reading::default()
            .count(grid.instances.len(), "instance", "instances")
            .count(grid.configurations.len(), "configuration", "configurations");
        console::record("a grid", reading);
        let inputs: Vec<PathBuf> =
            self.inputs.iter().flat_map(|input| self.reading.files(input)).collect();
        self.csv.iter().chain(&self.html).try_for_each(|path| claim_output(path, &inputs))?;
        // Without --results, runs are kept beside an output file until the comparison is complete.
        let beside = self
            .csv
            .iter()
            .chain(&self.html)
            .find(|path| !output::is_stream(path))
            .map(|path| path.with_added_extension("runs"));
        let folder = self.results.clone().or(beside);
        let open = || {
            folder.as_ref().map_or_else(
                || Ok(Journal::default()),
                |folder| Journal::open(folder, self.shard.map(|shard| shard.0)),
            )
        };
        let mut journal = open()?;
        let rows = |journal: &Journal| -> Vec<Row> {
            grid.runs().filter_map(|run| journal.rows.get(&run.key()).cloned()).collect()
        };
        let (done, all) = (rows(&journal).len(), grid.runs().count());
        if let Some(folder) = folder.as_ref().filter(|_| done > 0) {
            note(&format!("{done} of {all} runs are in {} already", folder.display()));
        }
        match (self.slurm.filter(|_| self.shard.is_none() && done < all), &folder) {
            (Some(shards), Some(folder)) => {
                self.submit(&grid, &journal, shards.get().min(all), folder, watch)?;
                journal = open()?;
            }
            _ => self.perform(&grid, &mut journal, watch, rows)?,
        }
        if self.shard.is_some() && !watch.interrupt.is_triggered() {
            return Ok(Exit::DONE);
        }
        let rows = rows(&journal);
        if self.shard.is_none() {
            self.report(&rows)?;
        }
        if rows.len() < all {
            let resume = folder.map(|folder| {
                format!(
                    "\nhelp: the finished runs are in {}; the same command does the rest",
                    folder.display()
                )
            });
            return Err(Error::Usage(format!(
                "only {} of {all} runs finished{}",
                rows.len(),
                resume.unwrap_or_default()
            )));
        }
        folder
            .filter(|_| self.results.is_none())
            .map_or(Ok(()), |folder| Journal::discard(&folder))
            .map(|()| Exit::DONE)
    }

    fn grid(&self) -> Result<Grid> {
        let mut axes = self.lists.axes();
        let names_embedded = !(self.lists.solver.is_empty() && self.lists.search.is_empty());
        let mut configurations = if self.external.is_empty() || names_embedded {
            combinations(&axes)
        } else {
            Vec::new()
        };
        if !self.external.is_empty() {
            axes.retain(|axis| !["solver", "search"].contains(&axis.flag));
            axes.push(Axis {
                flag: "external",
                values: self.external.clone(),
                shapes_formula: false,
            });
            configurations.extend(combinations(&axes));
        }
        let hashed = |input: &PathBuf| {
            let mut hasher = xxhash_rust::xxh3::Xxh3::new();
            for path in self.reading.files(input) {
                if path == *"-"
                    || path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
                {
                    return Err(Error::Usage(format!(
                        "{} can be read only once, but each run reads it\nhelp: save it as a file",
                        path.display()
                    )));
                }
                hasher.update(&std::fs::read(&path).map_err(Error::io("read", &path))?);
            }
            Ok((input.clone(), hasher.digest128()))
        };
        let shared = [
            ("problem", &self.problem),
            ("order", &self.order),
            ("memory-limit", &self.memory_limit),
        ];
        let grid = Grid {
            instances: self.inputs.iter().map(hashed).collect::<Result<_>>()?,
            configurations,
            model_flags: shared
                .into_iter()
                .filter_map(|(flag, value)| Some(format!("--{flag}={}", value.as_ref()?)))
                .chain(self.reading.words())
                .collect(),
            time_limit: self.time_limit,
            encode_limit: self.encode_limit,
        };
        for run in grid.runs().take(grid.configurations.len()) {
            let parsed = Cli::try_parse_from(
                ["slotsat", "solve", "input"].map(String::from).into_iter().chain(run.flags(true)),
            );
            parsed.map_err(|cause| refusal(&cause))?;
        }
        Ok(grid)
    }

    fn submit(
        &self,
        grid: &Grid,
        journal: &Journal,
        shards: usize,
        folder: &Path,
        watch: &Watch,
    ) -> Result<()> {
        let left = grid.runs().enumerate().filter(|run| !journal.rows.contains_key(&run.1.key()));
        let unfinished: BTreeSet<usize> = left.map(|(number, _)| number % shards + 1).collect();
        let arguments = crate::compare::invocation::arguments()
            .into_iter()
            .skip(1)
            .map(|word| word.to_string_lossy().into());
        let array = slurm::Array {
            arguments: arguments.collect(),
            options: &self.sbatch,
            folder,
            shards,
            unfinished: unfinished.into_iter().collect(),
            threads: self.lists.threads.iter().filter_map(|count| count.parse().ok()).max(),
        };
        if let Some(warning) = array.run((&watch.interrupt, &watch.hangup), note)? {
            warn(&warning);
        }
        Ok(())
    }

    fn perform(
        &self,
        grid: &Grid,
        journal: &mut Journal,
        watch: &Watch,
        rows: impl Fn(&Journal) -> Vec<Row>,
    ) -> Result<()> {
        let ((index, count), all) = (self.shard.unwrap_or((1, 1)), grid.runs().count());
        let mut measured = Measured::default();
        for (number, run) in grid.runs().enumerate().skip(index - 1).step_by(count) {
            if journal.rows.contains_key(&run.key()) {
                continue;
            }
            let Some(row) = run.perform(&mut measured, &watch.interrupt)? else { break };
            note(&format!("[{}/{all}] {}", number + 1, row.progress()));
            journal.add(run.key(), row)?;
            if let Some(path) =
                self.csv.as_ref().filter(|path| self.shard.is_none() && !output::is_stream(path))
            {
                output::write_io(path, |out| comparison::write_csv(&rows(journal), out))?;
            }
        }
        Ok(())
    }

    fn report(&self, rows: &[Row]) -> Result<()> {
        // Every run of an instance has the same warnings about it.
        let mut seen = FxHashSet::default();
        for warning in rows.iter().flat_map(|row| &row.warnings).filter(|&text| seen.insert(text)) {
            warn(warning);
        }
        let axes = self.lists.axes().into_iter().filter(|axis| axis.shapes_formula);
        let shaping: Vec<&str> = axes.map(|axis| axis.flag).collect();
        let report = comparison::Report::new(rows, self.time_limit.as_secs_f64(), &shaping);
        // With no finished run, the files of an earlier comparison are worth more than empty ones.
        if let Some(path) = self.csv.as_ref().filter(|_| !rows.is_empty()) {
            output::write_io(path, |out| comparison::write_csv(rows, out))?;
        }
        if let Some(path) = self.html.as_ref().filter(|_| !rows.is_empty()) {
            output::write_io(path, |out| out.write_all(plots::page(&report)?.as_bytes()))?;
        }
        if self.json { print_json(&report) } else { print_text(&report.text()) }
    }
}
