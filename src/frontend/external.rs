//! Solves a problem with another program: export, run, read its answer, and check it.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::{Formulated, Job, Problem, Use};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::formats::answer::{Printed, Verdict};
use crate::formats::export::{Export, Format};
use crate::formats::source::Source;
use crate::formats::wcnf;
use crate::tuning::work;

/// The time between the request to stop and the kill, in which a solver prints its best model.
const GRACE: Duration = Duration::from_millis(400);

/// A command line with `{}` where the formula's path goes. No shell ever sees it.
#[derive(Clone, Debug)]
pub(crate) struct External(Vec<String>);

impl std::str::FromStr for External {
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        let mut words = shell_words::split(line).map_err(|cause| cause.to_string())?;
        if words.is_empty() {
            return Err("the command is empty".into());
        } else if !words.iter().any(|word| word.contains("{}")) {
            words.push("{}".into());
        }
        Ok(Self(words))
    }
}

struct Run {
    output: Source,
    errors: String,
    /// `None` if it had to be stopped.
    status: Option<ExitStatus>,
}

impl External {
    /// A solver that gives no answer for the current WCNF format is tried on the old one.
    pub fn solve<P: Problem>(&self, problem: &P, job: &Job<P::Solution>) -> Result<()> {
        let formulated = problem.formulate(job.settings, Use::Export)?;
        let folder =
            tempfile::tempdir().map_err(Error::io("create a folder in", &std::env::temp_dir()))?;
        let path = folder.path().join("formula.wcnf");
        let mut failure = None;
        for format in [Format::Wcnf, Format::WcnfOld] {
            let export = match Export::new(&formulated.model, job.lowering, format) {
                Ok(export) => export,
                Err(fault) => return Err(failure.unwrap_or(fault)),
            };
            job.note_size(export.size.clone());
            let written = File::create(&path)
                .map(BufWriter::new)
                .and_then(|mut out| export.write(&[], &mut out).and_then(|()| out.flush()));
            written.map_err(Error::io("write", &path))?;
            if job.budget.expired() {
                return Ok(());
            }
            let run = self.run(&path, &job.budget)?;
            let printed = Printed::read(&run.output)
                .map_err(|fault| self.blame(&format!("printed something unreadable: {fault}")))?;
            if printed.words.is_some()
                || printed.verdict.is_some_and(|verdict| verdict != Verdict::Unknown)
            {
                return self.accept(
                    problem,
                    job,
                    &formulated,
                    &export,
                    &printed,
                    &path,
                    run.status,
                );
            }
            let Some(status) = run.status else { return Ok(()) };
            let last = run
                .errors
                .lines()
                .rfind(|line| !line.trim().is_empty())
                .map(|line| format!(": {}", line.trim()));
            failure = (printed.verdict.is_none() || !status.success()).then(|| {
                self.blame(&format!(
                    "crashed or ended without an answer ({status}){}",
                    last.unwrap_or_default()
                ))
            });
        }
        failure.map_or(Ok(()), Err)
    }

    fn blame(&self, what: &str) -> Error {
        Error::Solver(format!("the external solver `{}` {what}", self.0[0]))
    }

    #[expect(clippy::too_many_arguments, reason = "the answer is checked against each of them")]
    fn accept<P: Problem>(
        &self,
        problem: &P,
        job: &Job<P::Solution>,
        formulated: &Formulated,
        export: &Export,
        printed: &Printed,
        path: &Path,
        status: Option<ExitStatus>,
    ) -> Result<()> {
        let wrong = |what: &str| self.blame(&format!("gave a wrong answer: {what}"));
        if printed.verdict == Some(Verdict::Unsatisfiable) {
            let refuted = if formulated.exact { job.incumbent.refute() } else { Ok(()) };
            return refuted
                .map_err(|_| wrong("it calls the formula unsatisfiable, but there is a solution"));
        }
        let values = match printed.values(export.size.variables as u32) {
            // One that was stopped may have been cut off in the middle of a line.
            Err(_) if status.is_none() => return Ok(()),
            values => {
                values.map_err(|fault| self.blame(&format!("gave no usable model: {fault}")))?
            }
        };
        let checked = wcnf::read(&Source::read(path)?)?.0.evaluate(&values);
        let cost: i128 = checked.objectives.iter().sum();
        match (checked.violations.first(), printed.cost) {
            (Some(_), _) if status.is_none() && printed.verdict.is_none() => return Ok(()),
            (Some(violation), _) => return Err(wrong(violation)),
            (_, Some(claimed)) if claimed != cost && printed.verdict.is_some() => {
                return Err(wrong(&format!(
                    "it claims a cost of {claimed}, but its model costs {cost}"
                )));
            }
            _ => {}
        }
        let solution = problem
            .decode(&formulated.legend.renumbered(|lit| export.renumber(lit)).picks(&values));
        let solution = solution.ok_or_else(|| wrong("its model is no solution"))?;
        let rank = job.lowering.ranking.rank(&problem.score(&solution).objectives);
        job.incumbent.offer(solution)?;
        if printed.verdict == Some(Verdict::Optimum) && formulated.exact {
            let beaten = || wrong("a better solution exists than the one it calls optimal");
            if export.weigh(&rank) < cost {
                return Err(beaten());
            }
            job.incumbent.prove(rank).map_err(|_| beaten())?;
        }
        Ok(())
    }

    fn run(&self, formula: &Path, budget: &Budget) -> Result<Run> {
        let [output, errors] = ["out", "err"].map(|extension| formula.with_extension(extension));
        let create = |path: &Path| File::create(path).map_err(Error::io("write", path));
        let mut words = self.0.iter().map(|word| word.replace("{}", &formula.to_string_lossy()));
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words).stdin(Stdio::null()).stdout(create(&output)?).stderr(create(&errors)?);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child =
            command.spawn().map_err(|cause| self.blame(&format!("cannot be started: {cause}")))?;
        let budget =
            budget.slice(budget.remaining() - GRACE.as_secs_f64().min(0.1 * budget.remaining()));
        let status = wait(&mut child, || {
            budget.spend(1, work::EXTERNAL_POLL);
            budget.expired()
        });
        stop(&mut child, true, GRACE)
            .map_err(|cause| self.blame(&format!("cannot be waited for: {cause}")))?;
        let output = Source { name: "its output".into(), ..Source::read(&output)? };
        Ok(Run { output, errors: Source::read(&errors)?.text, status })
    }
}

/// Asks a child to end, and kills it after `grace`. With `group`, the same goes for all that it started.
pub(crate) fn stop(child: &mut Child, group: bool, grace: Duration) -> std::io::Result<()> {
    signal(child, group, false);
    let asked = Instant::now();
    if wait(child, || asked.elapsed() > grace).is_none() || group {
        signal(child, group, true);
    }
    child.wait().map(drop)
}

fn wait(child: &mut Child, give_up: impl Fn() -> bool) -> Option<ExitStatus> {
    loop {
        match child.try_wait() {
            Ok(None) if !give_up() => std::thread::sleep(Duration::from_millis(2)),
            result => return result.ok().flatten(),
        }
    }
}

/// The receiver may be gone already, which is no failure.
#[cfg(unix)]
fn signal(child: &mut Child, group: bool, kill: bool) {
    use rustix::process::{Pid, Signal, kill_process, kill_process_group};
    let send = if group { kill_process_group } else { kill_process };
    send(Pid::from_child(child), if kill { Signal::KILL } else { Signal::TERM }).ok();
}

#[cfg(not(unix))]
fn signal(child: &mut Child, _: bool, _: bool) {
    child.kill().ok();
}
