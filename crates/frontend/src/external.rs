//! Solves a problem with another program: export, run, read its answer, and check it.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;
use std::thread::JoinHandle;
use std::time::Duration;

use slotsat_compile::formats::answer::{Printed, Variables, Verdict};
use slotsat_compile::formats::export::{Export, Format};
use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::wcnf;
use slotsat_engines::{AnySolution, Gain};
use slotsat_model::budget::Budget;
use slotsat_model::error::{Error, Result};
use slotsat_model::{Model, Score};

use super::announced::Announced;
use super::child::Scratch;
use super::tuning::{external, work};
use super::{Formulated, Job, Solvable};

/// A MaxSAT solver of your own, as its command line. `{}` stands for the path of the WCNF file, which
/// is otherwise the last argument. No shell ever sees it.
///
/// It is made from text with `parse`.
#[derive(Clone, Debug)]
pub struct ExternalSolver(Vec<String>);

impl std::str::FromStr for ExternalSolver {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        let mut words =
            shell_words::split(line).map_err(|cause| Error::Usage(cause.to_string()))?;
        if words.is_empty() {
            return Err(Error::Usage("the command is empty".into()));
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
    announced: Announced,
}

impl ExternalSolver {
    /// A solver that gives no answer for the current WCNF format is tried on the old one. While
    /// `answer_is_due` is set, the caller must wait even past the budget, or a model may be lost.
    #[doc(hidden)]
    pub fn solve(
        &self,
        problem: &dyn Solvable,
        job: &Job<AnySolution>,
        answer_is_due: &AtomicBool,
    ) -> Result<()> {
        let formulated = problem.formulate_export(job.settings, job.lowering, Format::Wcnf)?;
        let mut folder =
            Scratch::new().map_err(Error::io("create a folder in", &std::env::temp_dir()))?;
        let path = folder.path().join("formula.wcnf");
        let mut failure = None;
        for format in [Format::Wcnf, Format::WcnfOld] {
            answer_is_due.store(false, SeqCst);
            let export = match Export::new(&formulated.model, job.lowering, format) {
                Ok(export) if job.plan.seed != 0 => export.shuffled(job.plan.seed),
                Ok(export) => export,
                Err(fault) => return Err(failure.unwrap_or(fault)),
            };
            job.note_size(export.size.clone());
            let written = File::create(&path)
                .map(BufWriter::new)
                .and_then(|mut out| export.write(&[], &mut out).and_then(|()| out.flush()));
            written.map_err(Error::io("write", &path))?;
            answer_is_due.store(true, SeqCst);
            if job.budget.expired() {
                return Ok(());
            }
            // The answer is checked against the file, which is read back while the solver runs, so
            // that little is left to do once it has been stopped.
            let copy = path.clone();
            let formula = std::thread::spawn(move || Ok(wcnf::read(&Source::read(&copy)?)?.0));
            let clauses = export.size.hard_clauses + export.size.soft_clauses;
            let run = self.run(&mut folder, &path, clauses, &job.budget)?;
            let printed = Printed::read(&run.output)
                .map_err(|fault| self.blame(&format!("printed something unreadable: {fault}")))?;
            if printed.has_model()
                || printed.verdict.is_some_and(|verdict| verdict != Verdict::Unknown)
            {
                let warnings =
                    self.accept(problem, job, &formulated, &export, &printed, formula, run.status)?;
                for warning in
                    warnings.into_iter().chain(credit(&run, &export, formulated.exact, job))
                {
                    job.warn(format!("the external solver `{}`: {warning}", self.0[0]));
                }
                return Ok(());
            }
            let Some(status) = run.status else {
                credit(&run, &export, formulated.exact, job);
                return Ok(());
            };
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

    /// Checks an answer, hands it to the incumbent, and returns warnings about it.
    #[expect(clippy::too_many_arguments, reason = "the answer is checked against each of them")]
    fn accept(
        &self,
        problem: &dyn Solvable,
        job: &Job<AnySolution>,
        formulated: &Formulated,
        export: &Export,
        printed: &Printed,
        formula: JoinHandle<Result<Model>>,
        status: Option<ExitStatus>,
    ) -> Result<Vec<String>> {
        let wrong = |what: &str| self.blame(&format!("gave a wrong answer: {what}"));
        let unfinished =
            || Ok(vec!["it was stopped before it had printed a whole solution".into()]);
        if printed.verdict == Some(Verdict::Unsatisfiable) {
            let refuted = if formulated.exact { job.incumbent.refute() } else { Ok(()) };
            return refuted
                .map(|()| Vec::new())
                .map_err(|_| wrong("it calls the formula unsatisfiable, but there is a solution"));
        }
        let formula = formula.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        let variables = Variables::numbered(export.size.variables as u32, &[]);
        let best =
            match printed.best(&variables, |values| Score::from(formula.evaluate(values)).into()) {
                // One that was stopped may have been cut off in the middle of a line.
                Err(_) if status.is_none() => return unfinished(),
                values => {
                    values.map_err(|fault| self.blame(&format!("gave no usable model: {fault}")))?
                }
            };
        // The verdict may be about a model that was cut short.
        let (values, verdict) = (best.values, printed.verdict.filter(|_| !best.is_cut_short));
        let checked = formula.evaluate(&values);
        let cost: i128 = checked.objectives.iter().sum();
        match (checked.violations.first(), printed.cost) {
            (Some(_), _) if status.is_none() && verdict.is_none() => return unfinished(),
            (Some(violation), _) => return Err(wrong(violation)),
            (_, Some(claimed)) if claimed != cost && verdict.is_some() => {
                return Err(wrong(&format!(
                    "it claims a cost of {claimed}, but its model costs {cost}"
                )));
            }
            _ => {}
        }
        let solution = problem.decode(&export.legend(&formulated.legend).picks(&values));
        let solution = solution.ok_or_else(|| wrong("its model is no solution"))?;
        let rank = job.lowering.ranking.rank(&problem.score(&solution).objectives);
        job.incumbent.offer(solution)?;
        if verdict == Some(Verdict::Optimum) && formulated.exact {
            let beaten = || wrong("a better solution exists than the one it calls optimal");
            if export.weigh(&rank) < cost {
                return Err(beaten());
            }
            job.incumbent.prove(rank).map_err(|_| beaten())?;
        }
        Ok(best.warnings)
    }

    fn run(&self, folder: &mut Scratch, path: &Path, clauses: u64, budget: &Budget) -> Result<Run> {
        let mut words = self.0.iter().map(|word| word.replace("{}", &path.to_string_lossy()));
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        let grace = external::GRACE + external::GRACE_PER_CLAUSE * clauses as f64;
        let mut announced = Announced::new(folder.output());
        let is_over = || {
            budget.spend(1, work::EXTERNAL_POLL);
            announced.listen(budget.wall_seconds());
            budget.expired()
        };
        let ended = folder
            .run(command, is_over, Duration::from_secs_f64(grace))
            .map_err(|cause| self.blame(&format!("cannot be started: {cause}")))?;
        announced.listen(budget.wall_seconds());
        Ok(Run {
            announced,
            output: Source::decode("its output", ended.output)?,
            errors: String::from_utf8_lossy(&ended.errors).into(),
            status: ended.status,
        })
    }
}

/// Counts the costs that a solver printed on the way to its checked solution, and its bounds. Returns
/// a warning if a bound is wrong.
fn credit(run: &Run, export: &Export, is_exact: bool, job: &Job<AnySolution>) -> Option<String> {
    let step = |&(seconds, is_bound, cost): &(f64, bool, i128)| {
        let rank = export.rank(cost).filter(|_| is_exact || !is_bound)?;
        Some(Gain { seconds, worker: "external", is_bound, rank })
    };
    let mut steps: Vec<Gain> = run.announced.claims.iter().filter_map(step).collect();
    let bound = steps.iter().filter(|step| step.is_bound).map(|step| step.rank.clone()).max();
    let is_wrong =
        bound.clone().zip(job.incumbent.best()).is_some_and(|(bound, best)| bound > best.0);
    if is_wrong || job.incumbent.prove(bound.unwrap_or_default()).is_err() {
        steps.retain(|step| !step.is_bound);
    }
    job.incumbent.backdate(steps.into_iter());
    is_wrong.then(|| "its lower bound is above the cost of a solution, and is ignored".into())
}
