//! The command line: arguments, watching and printing. The library does the work.

mod check;
mod compare;
mod console;
mod decode;
mod encode;
mod explain;
mod family;
mod flags;
mod flatzinc;
mod generate;
mod keeper;
mod manual;
mod maxsat;
mod minizinc_setup;
mod ranks;
mod several;
mod signals;
mod solve;
mod template;
mod view;
mod watch;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use slotsat_frontend::report::summary::{Summary, milliseconds};
use slotsat_model::error::Result;

use crate::compare::invocation;
use crate::{Error, Input, Instance, InstanceSolution, Options};
use console::{note, print, print_json, print_text, warn, warn_of};
use watch::Watch;

/// How a command ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Exit(u8);

impl Exit {
    const DONE: Self = Self(0);
    const VIOLATIONS: Self = Self(1);
    const REFUSED: Self = Self(2);
    const INFEASIBLE: Self = Self(3);
    const NO_SOLUTION: Self = Self(4);
}

const EXAMPLES: &str = "\
Examples:
  slotsat solve spring.xml --time-limit 120 -o timetable.xml
  slotsat check spring.xml timetable.xml
  slotsat encode spring.xml -o spring.wcnf.xz
  slotsat compare spring.xml --formulation compact,direct,linked --time-limit 0

Exit codes: 0 done, 1 violations found, 2 bad usage or input, 3 proved infeasible, 4 no solution in time.";

/// A MaxSAT encoding compiler and solver for timetabling and other optimisation problems.
#[derive(Parser)]
#[command(name = "slotsat", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find a good solution, or the best
    Solve(solve::Args),
    /// Write an instance as WCNF, CNF, OPB or QUBO
    Encode(encode::Args),
    /// Turn a solver's output for an encoded file into a solution
    Decode(decode::Args),
    /// Score a solution and list the hard rules that it breaks
    Check(check::Args),
    /// Compare formulations, encodings, solvers and searches
    Compare(Box<compare::Args>),
    /// Find the rules that make an instance infeasible
    Explain(explain::Args),
    /// Show a solution as a page, a workbook, CSV or a calendar
    View(view::Args),
    /// Write a small workbook to fill in, for a school or for exams
    Template(template::Args),
    /// Make a random instance that has a solution
    Generate(generate::Args),
    /// Solve a WCNF file under the MaxSAT Evaluation's protocol
    Maxsat(maxsat::Args),
    /// Solve a FlatZinc file under MiniZinc's protocol
    Flatzinc(flatzinc::Args),
    /// Make slotsat one of MiniZinc's solvers
    MinizincSetup(minizinc_setup::Args),
    /// Print a script that completes commands and flags in a shell
    Completions(manual::Completions),
    /// Write the man pages
    Man(manual::Pages),
}

/// Runs the `slotsat` command. It is no part of the library's interface.
#[must_use]
pub fn main() -> ExitCode {
    ExitCode::from(run(Cli::parse()))
}

/// The same inside another program, such as Python. `program` must start the command again.
#[must_use]
pub fn main_as(program: PathBuf, arguments: Vec<OsString>) -> u8 {
    invocation::declare(program, arguments.clone());
    run(Cli::parse_from(["slotsat".into()].into_iter().chain(arguments)))
}

fn run(cli: Cli) -> u8 {
    let watch = Watch::start();
    let result = match cli.command {
        Command::Solve(args) => args.run(&watch),
        Command::Encode(args) => args.run(&watch),
        Command::Decode(args) => args.run(&watch),
        Command::Check(args) => args.run(&watch),
        Command::Compare(args) => args.run(&watch),
        Command::Explain(args) => args.run(&watch),
        Command::View(args) => args.run(&watch),
        Command::Template(args) => args.run(),
        Command::Generate(args) => args.run(&watch),
        Command::Maxsat(args) => args.run(&watch),
        Command::Flatzinc(args) => args.run(&watch),
        Command::MinizincSetup(args) => args.run(),
        Command::Completions(args) => args.run(),
        Command::Man(args) => args.run(),
    };
    exit_code(result)
}

fn exit_code(result: Result<Exit>) -> u8 {
    let refuse = |error: Error| {
        note(&format!("error: {error}"));
        Exit::REFUSED
    };
    result.unwrap_or_else(refuse).0
}

fn report(mut summary: Summary, json: bool, watch: &Watch) -> Result<()> {
    summary.seconds = milliseconds(watch.seconds());
    if json { print_json(&summary) } else { print_text(&summary.text()) }
}

/// Reads the instance, and passes on what the reader understood and its warnings.
fn read(input: &Input) -> Result<Instance> {
    // A guessed character encoding may well be the cause of a fault.
    let instance =
        input.read().inspect_err(|_| warn_of(input.name(), input.source.doubt().as_slice()))?;
    remark_on(input.name(), &instance);
    Ok(instance)
}

fn remark_on(name: &str, instance: &Instance) {
    console::record(&format!("{name} as {}", instance.problem()), instance.reading());
    warn_of(name, instance.warnings());
}

fn pinning(options: Options, instance: &Instance, path: Option<&Path>) -> Result<Options> {
    let Some(path) = path else { return Ok(options) };
    Ok(options.pin(&read_solution(instance, path)?))
}

fn read_solution(instance: &Instance, path: &Path) -> Result<InstanceSolution> {
    instance.read_solution(path).inspect(|solution| warn_of(path.display(), solution.warnings()))
}
