//! `slotsat flatzinc`: MiniZinc's protocol for solvers.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use slotsat_model::error::Result;
use slotsat_model::memory::available_memory;
use slotsat_problems::flatzinc::SEPARATOR;

use super::watch::{Limits, Stop, Watch};
use super::{Exit, console, note, print, read, warn};
use crate::{Input, Instance, InstanceSolution, Options, ReadOptions, Status};

#[derive(clap::Args)]
#[command(after_help = "MiniZinc calls this after `slotsat minizinc-setup`.")]
#[expect(clippy::struct_excessive_bools, reason = "they are the protocol's flags")]
pub(super) struct Args {
    /// FlatZinc, as text or as JSON
    file: PathBuf,
    /// Print all solutions, or each better one when optimising
    #[arg(short, long = "all-solutions")]
    all: bool,
    /// Print each better solution when optimising
    #[arg(short, long)]
    intermediate: bool,
    /// Search freely, as slotsat always does: annotations are only hints
    #[arg(short, long = "free-search")]
    free: bool,
    /// Print statistics
    #[arg(short, long)]
    statistics: bool,
    /// Log the progress on standard error
    #[arg(short, long)]
    verbose: bool,
    /// Stop after so many solutions; 0 means all
    #[arg(short = 'n', long = "num-solutions", value_name = "N")]
    count: Option<usize>,
    /// The number of threads
    #[arg(short, long, value_name = "N", default_value_t = NonZeroUsize::MIN)]
    parallel: NonZeroUsize,
    /// The seed of all random choices
    #[arg(short, long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    random_seed: i128,
    /// Wall time in milliseconds [default: until a signal]
    #[arg(short, long, value_name = "MS")]
    time_limit: Option<u64>,
}

/// Prints the variables that the model shows.
fn show(solution: &InstanceSolution) -> Result<()> {
    let mut file = Vec::new();
    solution.write(&mut file)?;
    let file = String::from_utf8_lossy(&file);
    print(&format!("{}{SEPARATOR}\n", file.split_once(SEPARATOR).map_or("", |parts| parts.0)))
}

impl Args {
    pub fn run(&self, watch: &Watch) -> Result<Exit> {
        let limit = self.time_limit.filter(|&limit| limit > 0).map(Duration::from_millis);
        watch.limit_writes(limit);
        let limits = Limits {
            time: limit.map(|limit| super::solve::split(limit).0),
            memory: available_memory(),
            grace: Duration::from_millis(30),
        };
        let load = || read(&Input::open(&self.file, &ReadOptions::new().problem("flatzinc"))?);
        let give_up = |stop| self.conclude((0, false), stop, &[], watch);
        let instance = watch.run(&limits, load, || Ok(true), give_up)?;
        if self.verbose {
            note(console::reading_line("read").trim_end());
        }
        let options = watch
            .timing(Options::new(), limits.time)
            .seed(self.random_seed as u64)
            .threads(self.parallel.get().min(256));
        let most = self.count.filter(|&count| count > 0).unwrap_or(usize::MAX);
        let lists = self.all || self.count.is_some();
        match instance.sense() {
            None if lists && most > 1 => self.list(&instance, (&options, &limits), most, watch),
            sense => self.optimise(&instance, (&options, &limits), (sense, most), watch),
        }
    }

    fn list(
        &self,
        instance: &Instance,
        (options, limits): (&Options, &Limits),
        most: usize,
        watch: &Watch,
    ) -> Result<Exit> {
        let printed = AtomicUsize::new(0);
        let end = |is_over, stop| self.conclude((printed.load(Relaxed), is_over), stop, &[], watch);
        let search = || {
            let mut all = instance.solutions(None, options)?;
            for found in all.by_ref().take(most) {
                show(&found?)?;
                printed.fetch_add(1, Relaxed);
            }
            Ok(all.is_complete())
        };
        end(watch.run(limits, search, || Ok(true), |stop| end(false, stop))?, Stop::Asked)
    }

    /// `sense` is what the objective is multiplied by to give the cost.
    fn optimise(
        &self,
        instance: &Instance,
        (options, limits): (&Options, &Limits),
        (sense, most): (Option<i128>, usize),
        watch: &Watch,
    ) -> Result<Exit> {
        let run = instance.prepare(options)?;
        let (printed, last, logged) = (Cell::new(0), Cell::new(None), Cell::new(None));
        let show_new = |best: Option<InstanceSolution>| match best {
            Some(best)
                if printed.get() < most && last.replace(Some(best.cost())) != Some(best.cost()) =>
            {
                printed.set(printed.get() + 1);
                show(&best)
            }
            _ => Ok(()),
        };
        let figures = |cost: Option<i128>, bound: Option<i128>| {
            let own = |(name, value): (_, Option<i128>)| Some((name, value? * sense?));
            [("objective", cost), ("objectiveBound", bound)]
                .into_iter()
                .filter_map(own)
                .collect::<Vec<_>>()
        };
        let tick = || {
            let progress = run.progress();
            let state = (progress.levels.map(|levels| levels[0]), progress.lower_bound);
            if self.verbose && logged.replace(Some(state)) != Some(state) {
                let words =
                    figures(state.0, state.1).into_iter().map(|it| format!("  {} {}", it.0, it.1));
                note(&format!("{:.2} s{}", watch.seconds(), words.collect::<String>()));
            }
            if (self.all || self.intermediate || self.count.is_some()) && state.0 != last.get() {
                show_new(run.outcome().solution)?;
            }
            Ok(!progress.is_final && printed.get() < most)
        };
        let finish = |stop| {
            let outcome = run.outcome();
            let cost = outcome.solution.as_ref().map(InstanceSolution::cost);
            show_new(outcome.solution)?;
            let is_over = match outcome.status {
                Status::Optimal => sense.is_some() && cost == last.get(),
                status => status == Status::Infeasible,
            };
            self.conclude(
                (printed.get(), is_over),
                stop,
                &figures(cost, outcome.lower_bound),
                watch,
            )
        };
        watch.run(limits, || run.search(), tick, finish)?;
        finish(Stop::Asked)
    }

    /// Prints the verdict after so many solutions, where `is_over` says that no other exists.
    fn conclude(
        &self,
        (solutions, is_over): (usize, bool),
        stop: Stop,
        figures: &[(&str, i128)],
        watch: &Watch,
    ) -> Result<Exit> {
        if stop != Stop::Asked {
            warn(&format!("the search ended early: {}", stop.error()));
        }
        let mut text = String::from(match (solutions, is_over) {
            (0, true) => "=====UNSATISFIABLE=====\n",
            (0, false) => "=====UNKNOWN=====\n",
            (_, true) => "==========\n",
            (_, false) => "",
        });
        if self.statistics {
            let own = [
                format!("nSolutions={solutions}"),
                format!("solveTime={:.3}", watch.seconds()),
                format!("peakMem={:.1}", watch.peak_memory() as f64 / f64::from(1 << 20)),
            ];
            let all = figures.iter().map(|(name, value)| format!("{name}={value}")).chain(own);
            text.extend(all.map(|figure| format!("%%%mzn-stat: {figure}\n")));
            text += "%%%mzn-stat-end\n";
        }
        print(&text).map(|()| Exit::DONE)
    }
}
