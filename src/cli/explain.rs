//! `slotsat explain`.

use std::fmt::Write;
use std::path::PathBuf;
use std::time::Duration;

use serde::Serialize;
use slotsat_frontend::report::summary::milliseconds;
use slotsat_model::error::Result;

use super::flags::{ModelFlags, assuming, seconds};
use super::watch::{Limits, Stop, Watch};
use super::{Exit, print_json, print_text, read};
use crate::{Backend, Explanation, Options, Status};

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  slotsat explain spring.xml\n\nExit codes: 3 if the instance is infeasible, 0 if it is feasible, 4 if time ran out before either was known."
)]
pub(super) struct Args {
    /// The instance
    input: PathBuf,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    /// Wall time for the whole run
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "60")]
    time_limit: Duration,
    /// Ask why this literal cannot hold, such as x<=3 in a JSON model or -7 in WCNF; may be repeated
    #[arg(long, value_name = "LITERAL", allow_hyphen_values = true)]
    assume: Vec<String>,
    /// Ask why all that this whole or partial solution says cannot stay
    #[arg(long, value_name = "SOLUTION", conflicts_with = "assume")]
    pin: Option<PathBuf>,
    /// Ask why no solution costs this much or less
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    max_cost: Option<i128>,
    /// The embedded SAT solver [default: cadical, if it is built in]
    #[arg(long)]
    solver: Option<Backend>,
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    model: ModelFlags,
}

#[derive(Serialize)]
struct Report<'a> {
    problem: &'static str,
    #[serde(flatten)]
    explanation: &'a Explanation,
    seconds: f64,
}

impl Args {
    pub fn run(&self, watch: &Watch) -> Result<Exit> {
        watch.limit_writes(Some(self.time_limit));
        let (memory, (time, grace)) =
            (self.model.memory_limit(), super::solve::split(self.time_limit));
        let instance = watch.guard(memory, || read(&self.model.open(&self.input)?))?;
        let options = assuming(watch.timing(self.model.options()?, Some(time)), &self.assume);
        let options = self.max_cost.into_iter().fold(options, Options::max_cost);
        let options = super::pinning(options, &instance, self.pin.as_deref())?;
        let inquiry =
            instance.inquire(&options.backend(self.solver.unwrap_or_default()).seed(self.seed))?;
        let finish = |stop: Stop| {
            let explanation = &inquiry.explanation();
            let exit = match explanation.status {
                Status::Infeasible => Exit::INFEASIBLE,
                Status::Unknown if stop != Stop::Asked => return Err(stop.error()),
                Status::Unknown => Exit::NO_SOLUTION,
                _ => Exit::DONE,
            };
            let seconds = milliseconds(watch.seconds());
            let report = Report { problem: instance.problem(), explanation, seconds };
            if self.json { print_json(&report) } else { print_text(&explanation.text()) }
                .map(|()| exit)
        };
        let limits = Limits { time: Some(time), memory, grace };
        watch.run(&limits, || inquiry.search(), || Ok(true), finish)?;
        finish(Stop::Asked)
    }
}

/// Rules from which on like ones share a line, and the most that such a line spells out.
const GROUPED: usize = 4;
const SPELT_OUT: usize = 16;

/// What like rules have in common: the name in backquotes without its numbers, or else the first word.
fn kind(rule: &str) -> String {
    let named = rule.match_indices('`').nth(1).map(|(end, _)| &rule[..end]);
    named.or(rule.split(' ').next()).unwrap_or_default().replace(|it: char| it.is_ascii_digit(), "")
}

/// Like rules become one line, in which the words that they begin with stand once.
fn grouped(rules: &[String]) -> Vec<String> {
    let mut groups: Vec<(String, Vec<&str>)> = Vec::new();
    for (rule, kind) in rules.iter().map(|rule| (rule, kind(rule))) {
        match groups.iter_mut().find(|group| group.0 == kind) {
            Some(group) => group.1.push(rule),
            None => groups.push((kind, vec![rule])),
        }
    }
    let lines = |(_, group): (String, Vec<&str>)| {
        if group.len() < GROUPED {
            return group.into_iter().map(String::from).collect();
        }
        let ends = group[0].match_indices(' ').map(|(end, _)| end + 1);
        let shared = ends
            .rev()
            .find(|&end| group.iter().all(|it| it.starts_with(&group[0][..end])))
            .unwrap_or(0);
        let mut rests: Vec<String> =
            group.iter().take(SPELT_OUT).map(|it| it[shared..].into()).collect();
        let is_in_name = group[0][..shared].matches('`').count() == 1;
        for rest in rests.iter_mut().rev().skip(1).filter(|rest| is_in_name && rest.ends_with('`'))
        {
            rest.pop();
        }
        rests.extend(
            (group.len() > SPELT_OUT)
                .then(|| format!("and {} more (--json lists all)", group.len() - SPELT_OUT)),
        );
        vec![format!("{} rules: {}{}", group.len(), &group[0][..shared], rests.join("; "))]
    };
    groups.into_iter().flat_map(lines).collect()
}

impl Explanation {
    fn text(&self) -> String {
        let list = |heading: &str, rules: &[String]| {
            grouped(rules).iter().fold(format!("{heading}\n"), |mut text, rule| {
                _ = writeln!(text, "  {}", rule.replace(char::is_control, " "));
                text
            })
        };
        let conflict = match self.status {
            Status::Unknown => return "Time ran out before a conflict or a solution was found.\n".into(),
            Status::Feasible | Status::Optimal => return "The instance is feasible: its rules can all hold together.\n".into(),
            _ if self.conflict.is_empty() => return "The instance is infeasible whichever rules are dropped: something that must be chosen has no option.\n".into(),
            _ if self.minimal => list("These rules cannot hold together, but any fewer of them can:", &self.conflict),
            _ => list("These rules cannot hold together (not minimal: time ran out):", &self.conflict),
        };
        let shortage = self
            .shortage
            .as_ref()
            .map(|it| format!("There is a shortage: {}.\n\n", it.replace(char::is_control, " ")));
        shortage.unwrap_or_default()
            + &conflict
            + &match (&self.drop, self.smallest) {
                (Some(drop), true) => {
                    list("\nA smallest set to drop, which makes the instance feasible:", drop)
                }
                (Some(drop), false) => list(
                    "\nDropping these makes the instance feasible (time ran out, so fewer may do):",
                    drop,
                ),
                (None, _) => "\nTime ran out before a set to drop was found.\n".into(),
            }
    }
}
