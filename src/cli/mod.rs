//! The command line: arguments and printing.

mod check;
mod compare;
mod decode;
mod encode;
mod explain;
mod flags;
mod generate;
mod manual;
mod maxsat;
mod solve;
mod view;
mod watch;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::{Error, Result};
use crate::formats::source::Source;
use crate::frontend::Problem;
use crate::frontend::Visitor;
use crate::problems::registry;
use crate::report::summary::{Summary, milliseconds};
use flags::ModelFlags;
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
    /// Show a solution as a page, or as CSV
    View(view::Args),
    /// Make a random instance that has a solution
    Generate(generate::Args),
    /// Solve a WCNF file under the MaxSAT Evaluation's protocol
    Maxsat(maxsat::Args),
    /// Print a script that completes commands and flags in a shell
    Completions(manual::Completions),
    /// Write the man pages
    Man(manual::Pages),
}

/// Runs the `slotsat` command. It is no part of the library's interface.
#[must_use]
pub fn main() -> ExitCode {
    let watch = Watch::start();
    let result = match Cli::parse().command {
        Command::Solve(args) => args.run(&watch),
        Command::Encode(args) => args.run(&watch),
        Command::Decode(args) => args.run(&watch),
        Command::Check(args) => args.run(&watch),
        Command::Compare(args) => args.run(&watch),
        Command::Explain(args) => args.run(&watch),
        Command::View(args) => args.run(&watch),
        Command::Generate(args) => args.run(&watch),
        Command::Maxsat(args) => args.run(&watch),
        Command::Completions(args) => args.run(),
        Command::Man(args) => args.run(),
    };
    ExitCode::from(exit_code(result))
}

fn exit_code(result: Result<Exit>) -> u8 {
    let refuse = |error: Error| {
        note(&format!("error: {error}"));
        Exit::REFUSED
    };
    result.unwrap_or_else(refuse).0
}

/// A line on standard error. If that is closed, there is nowhere left to complain.
fn note(text: &str) {
    writeln!(std::io::stderr(), "{text}").ok();
}

/// Text on standard output. A reader that has stopped listening is no failure.
fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(source) if source.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::Io { action: "write to standard output".into(), source })
        }
        _ => Ok(()),
    }
}

fn print_json(value: &impl serde::Serialize) -> Result<()> {
    let text = serde_json::to_string(value)
        .map_err(|cause| Error::Io { action: "write JSON".into(), source: cause.into() })?;
    print(&(text + "\n"))
}

fn report(mut summary: Summary, json: bool, watch: &Watch) -> Result<()> {
    summary.seconds = milliseconds(watch.seconds());
    if json { print_json(&summary) } else { print(&summary.text()) }
}

/// Runs `visitor` on the problem that is named, or else on the one that `source` looks like.
fn dispatch<V: Visitor<Output = Result<Exit>>>(
    name: Option<&str>,
    source: &Source,
    visitor: V,
) -> Result<Exit> {
    let name = name.map_or_else(|| registry::detect(source), Ok)?;
    registry::visit(name, visitor)
        .unwrap_or_else(|| Err(Error::Usage(format!("there is no problem called `{name}`"))))
}

fn open(input: &Path) -> Result<Source> {
    let source = Source::read(&registry::main_file(input))?;
    if source.guessed {
        note(&format!(
            "warning: {}: not UTF-8, so read as Windows-1252; accents in names may be wrong",
            source.name
        ));
    }
    Ok(source)
}

fn read<P: Problem>(source: &Source, flags: &ModelFlags) -> Result<P> {
    let problem = P::read_variant(source, &flags.variant::<P>(source)?)?;
    problem
        .warnings()
        .iter()
        .for_each(|warning| note(&format!("warning: {}: {warning}", source.name)));
    Ok(problem)
}
