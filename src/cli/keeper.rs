//! What `solve` does while the search runs, and after it: keep the best solution on disk, show the
//! progress, and report.

use std::cell::Cell;
use std::io;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use slotsat_compile::formats::output;
use slotsat_frontend::report::summary::{self, Summary, milliseconds};
use slotsat_model::error::Result;

use super::solve::Args;
use super::watch::{Stop, Watch};
use super::{Exit, note, report, warn};
use crate::{
    Error, Input, InstanceSolution, Options, Outcome, Progress, Reductions, Run, Search, Status,
};

/// Seconds between writes of the best solution, and between updates of the progress line.
const SAVE_EVERY: f64 = 1.0;
const SHOW_EVERY: f64 = 0.2;

pub(super) struct Keeper<'a> {
    args: &'a Args,
    watch: &'a Watch,
    input: &'a Input,
    options: &'a Options,
    run: &'a Run,
    path: &'a Path,
    /// How many solutions there had been at the last write, and when that was.
    saved: Cell<(usize, f64)>,
    shown: Cell<f64>,
    /// How many gains `--log` has printed.
    logged: Cell<usize>,
}

fn in_words(progress: &Progress) -> String {
    match (progress.levels.as_deref(), progress.lower_bound) {
        (None, _) => "looking for a first solution".into(),
        (Some(&[.., cost]), Some(bound)) => match summary::gap(cost, bound) {
            gap if summary::is_useless(gap) => format!("cost {cost}  no useful bound"),
            gap => format!("cost {cost}  bound {bound}  gap {:.1}%", 100.0 * gap),
        },
        (Some([cost]), None) => format!("cost {cost}"),
        (Some(levels), _) => format!("levels {levels:?}"),
    }
}

fn listed(history: &[(Duration, i128)]) -> Vec<(f64, i128)> {
    summary::thinned(&history.iter().map(|it| (it.0.as_secs_f64(), it.1)).collect::<Vec<_>>())
}

impl<'a> Keeper<'a> {
    pub fn new(
        args: &'a Args,
        watch: &'a Watch,
        (input, options): (&'a Input, &'a Options),
        run: &'a Run,
        path: &'a Path,
    ) -> Self {
        let (saved, shown) = (Cell::new((0, f64::MIN)), Cell::new(0.0));
        Self { args, watch, input, options, run, path, saved, shown, logged: Cell::new(0) }
    }

    /// Returns whether the search is still needed.
    pub fn tick(&self) -> Result<bool> {
        let (now, progress, (saved, at)) =
            (self.watch.seconds(), self.run.progress(), self.saved.get());
        if now >= at + SAVE_EVERY && progress.solutions > saved {
            self.save_meanwhile()?;
            self.saved.set((progress.solutions, now));
        }
        if self.args.log {
            self.log();
        } else if now >= self.shown.get() + SHOW_EVERY && io::stderr().is_terminal() {
            self.shown.set(now);
            write!(io::stderr(), "\r\x1b[K{now:6.1} s  {}", in_words(&progress)).ok();
        }
        Ok(!progress.is_final)
    }

    fn log(&self) {
        for gain in self.run.gains(self.logged.get()) {
            note(&gain.to_string());
            self.logged.update(|count| count + 1);
        }
    }

    /// Writes the best solution, and returns the outcome that describes exactly that one.
    fn save(&self) -> Result<Outcome<InstanceSolution>> {
        let outcome = self.run.outcome();
        if let Some(best) = &outcome.solution {
            best.save(self.path).map_err(|fault| self.rescue(best, fault))?;
        }
        Ok(outcome)
    }

    /// The same, unless the output is a stream, which takes only one solution.
    pub fn save_meanwhile(&self) -> Result<()> {
        if output::is_stream(self.path) { Ok(()) } else { self.save().map(drop) }
    }

    /// The same, once the progress line is no longer wanted.
    pub fn save_last(&self) -> Result<Outcome<InstanceSolution>> {
        if self.shown.get() > 0.0 {
            write!(io::stderr(), "\r\x1b[K").ok();
        } else if self.args.log {
            self.log();
        }
        self.save()
    }

    /// Keeps a solution whose reader never took it in a temporary file, and adds that to the fault.
    fn rescue(&self, best: &InstanceSolution, fault: Error) -> Error {
        if !matches!(&fault, Error::Io { source, .. } if source.kind() == io::ErrorKind::TimedOut) {
            return fault;
        }
        let keep = || -> Option<PathBuf> {
            let suffix = format!(".solution.{}", self.input.solution_name().extension()?.display());
            let kept =
                tempfile::Builder::new().prefix("slotsat-").suffix(&suffix).tempfile().ok()?;
            best.write(io::BufWriter::new(&kept)).ok()?;
            Some(kept.keep().ok()?.1)
        };
        match keep() {
            Some(path) => {
                Error::Usage(format!("{fault}\nhelp: the solution is in {}", path.display()))
            }
            None => fault,
        }
    }

    fn summary(&self, outcome: Outcome<InstanceSolution>) -> Result<Summary> {
        let Outcome { status, solution, lower_bound, statistics, conflict, least_moved, .. } =
            outcome;
        let mut details = statistics.details;
        if status == Status::Infeasible && !self.args.assume.is_empty() {
            details.insert(
                "conflict".into(),
                conflict.iter().map(|&it| &*self.args.assume[it]).collect(),
            );
        }
        if self.args.json && statistics.reductions != Reductions::default() {
            details.insert("reductions".into(), serde_json::json!(statistics.reductions));
        }
        // Scripts may read this key, whether or not the annealers got a turn before the end.
        let may_anneal = matches!(self.args.search, Search::Auto | Search::Model | Search::Local);
        if let (moves, seconds) = statistics.annealing
            && self.args.json
            && (moves > 0 || may_anneal)
        {
            let annealing = serde_json::json!({"moves": moves, "seconds": milliseconds(seconds)});
            details.insert("annealing".into(), annealing);
        }
        if self.args.json && !statistics.workers.is_empty() {
            details.insert("workers".into(), serde_json::json!(statistics.workers));
        }
        let improvements = listed(&statistics.improvements);
        let found = match solution {
            None => Summary::new(self.input.problem()),
            Some(best) => Summary {
                gap: lower_bound.map(|bound| summary::gap(best.cost(), bound)),
                file: Some(self.path.display().to_string()),
                first_solution_seconds: improvements.first().map(|first| first.0),
                improvements: if self.args.repair.is_none() { improvements } else { Vec::new() },
                bounds: listed(&statistics.bounds),
                ..best.summary(self.options)?
            },
        };
        Ok(Summary {
            status: Some(status),
            lower_bound,
            least_moved,
            size: statistics.size,
            details,
            peak_memory_bytes: Some(self.watch.peak_memory()),
            ..found
        })
    }

    pub fn finish(&self, stop: Stop) -> Result<Exit> {
        let outcome = self.save_last()?;
        for warning in &outcome.warnings {
            warn(warning);
        }
        let mut summary = self.summary(outcome)?;
        match self.run.end_proof()? {
            Some(certificate) => summary.set_proof(&certificate),
            None if self.args.proof.is_some() => {
                warn("no proof was written, since the run ended before its formula was built");
            }
            None => {}
        }
        let exit = match summary.status {
            _ if summary.violations.is_some() => Exit::NO_SOLUTION,
            Some(Status::Infeasible) => Exit::INFEASIBLE,
            Some(Status::Unknown) if stop != Stop::Asked => return Err(stop.error()),
            Some(Status::Unknown) => Exit::NO_SOLUTION,
            _ => Exit::DONE,
        };
        let is_stuck = summary.status == Some(Status::Infeasible) || summary.violations.is_some();
        if is_stuck && self.args.assume.is_empty() {
            note(&match self.args.model.command_line("explain", &self.args.input) {
                Some(line) if self.args.pin.is_some() => format!("help: `{line}` with the same --pin shows which rules conflict"),
                Some(line) => format!("help: `{line}` shows which rules conflict"),
                None => "help: save the input as a file, and the command explain shows which rules conflict".into(),
            });
        }
        if stop != Stop::Asked {
            warn(&format!("the search ended early: {}", stop.error()));
        }
        report(summary, self.args.json, self.watch).map(|()| exit)
    }
}
