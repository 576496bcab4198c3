//! One run of this program as a child process, and what its report means for a row.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde::Deserialize;
use slotsat_compile::formats::statistics::Family;
use slotsat_model::budget::Interrupt;

use crate::compare::comparison::Row;

/// The keys of `--json` that a comparison uses.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Reported {
    status: Option<String>,
    cost: Option<i128>,
    lower_bound: Option<i128>,
    levels: Vec<i128>,
    fingerprint: Option<String>,
    variables: Option<u64>,
    hard_clauses: Option<u64>,
    soft_clauses: Option<u64>,
    families: Vec<Family>,
    improvements: Vec<(f64, i128)>,
    bounds: Vec<(f64, i128)>,
    peak_memory_bytes: Option<u64>,
    encode_seconds: Option<f64>,
    first_solution_seconds: Option<f64>,
    seconds: Option<f64>,
    read: Option<serde_json::Value>,
    warnings: Vec<String>,
}

/// The child's report, or why there is none.
pub(super) fn run(
    words: &[&str],
    flags: &[String],
    input: &Path,
    folder: &Path,
    limit: Duration,
    interrupt: &Interrupt,
) -> Result<Reported, String> {
    let (output, errors) = (folder.join("out"), folder.join("err"));
    let attempt = || -> std::io::Result<Result<Reported, String>> {
        let mut command = Command::new(super::invocation::program()?);
        command.args(words).args(flags).args(["--json", "--"]).arg(input);
        let mut child = command
            .stdin(Stdio::null())
            .stdout(File::create(&output)?)
            .stderr(File::create(&errors)?)
            .spawn()?;
        let started = Instant::now();
        let status = loop {
            if let Some(status) = child.try_wait()? {
                break status;
            } else if interrupt.is_triggered() || started.elapsed() > limit {
                slotsat_frontend::child::stop(&mut child, Duration::from_secs(1))?;
                return Ok(Err(format!("stopped after {:.0} s", started.elapsed().as_secs_f64())));
            }
            std::thread::sleep(Duration::from_millis(5));
        };
        let errors = fs::read_to_string(&errors)?;
        let cause = errors.split_once("error: ").map_or(status.to_string(), |split| {
            split.1.split_whitespace().collect::<Vec<_>>().join(" ")
        });
        Ok(serde_json::from_slice(&fs::read(&output)?).map_err(|_| cause))
    };
    attempt().unwrap_or_else(|cause| Err(format!("cannot be run: {cause}")))
}

pub(super) fn row(
    input: &Path,
    flags: BTreeMap<String, String>,
    encoded: Result<Reported, String>,
    solved: Option<Result<Reported, String>>,
) -> Row {
    let reason = solved.as_ref().and_then(|solved| solved.clone().err()).or(encoded.clone().err());
    let status = match (&solved, &encoded) {
        (Some(Ok(solved)), _) => solved.status.clone().unwrap_or_default(),
        (None, Ok(_)) => "encoded".into(),
        _ => "failed".into(),
    };
    let (encoded, solved) =
        (encoded.unwrap_or_default(), solved.and_then(Result::ok).unwrap_or_default());
    Row {
        instance: input.display().to_string(),
        flags,
        status,
        reason,
        variables: encoded.variables,
        hard_clauses: encoded.hard_clauses,
        soft_clauses: encoded.soft_clauses,
        families: encoded.families,
        encode_seconds: encoded.encode_seconds,
        peak_memory_bytes: solved.peak_memory_bytes.or(encoded.peak_memory_bytes),
        first_solution_seconds: solved.first_solution_seconds,
        cost: solved.cost,
        levels: solved.levels,
        fingerprint: encoded.fingerprint,
        lower_bound: solved.lower_bound,
        seconds: solved.seconds,
        improvements: solved.improvements,
        bounds: solved.bounds,
        read: solved.read.or(encoded.read),
        warnings: if solved.warnings.is_empty() { encoded.warnings } else { solved.warnings },
    }
}
