//! What a command prints: results on standard output, and warnings and errors on standard error.
//!
//! What was read and every warning are also kept until the result is printed, since they arise on
//! other threads and at any time before it.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use slotsat_compile::formats::output::{self, Stream};
use slotsat_frontend::report::reading::Reading;
use slotsat_model::error::{Error, Result};

/// As wide as the labels of a summary.
const READ_LABEL: &str = "read        ";

/// Whether a file is written to standard output, where a summary would spoil it.
static IS_OUTPUT_TAKEN: AtomicBool = AtomicBool::new(false);

static IS_HUSHED: AtomicBool = AtomicBool::new(false);

/// The keys that every result has.
#[derive(Default, Serialize)]
struct Remarks {
    /// Absent only if the command was stopped before it had read its input.
    #[serde(skip_serializing_if = "Option::is_none")]
    read: Option<Reading>,
    warnings: Vec<String>,
    /// The line that says what was read, until it has been printed.
    #[serde(skip)]
    line: Option<String>,
}

fn remarks() -> MutexGuard<'static, Remarks> {
    static REMARKS: LazyLock<Mutex<Remarks>> = LazyLock::new(Mutex::default);
    REMARKS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A line on standard error. If that is closed, there is nowhere left to complain.
pub(super) fn note(text: &str) {
    Stream::new(std::io::stderr().lock()).write_all(format!("{text}\n").as_bytes()).ok();
}

/// Drops all warnings from now on, since another process gives the same.
pub(super) fn hush() {
    IS_HUSHED.store(true, Relaxed);
}

pub(super) fn warn(text: &str) {
    if IS_HUSHED.load(Relaxed) {
        return;
    }
    remarks().warnings.push(text.into());
    note(&format!("warning: {text}"));
}

pub(super) fn warn_of(file: impl Display, warnings: &[String]) {
    for warning in warnings {
        warn(&format!("{file}: {warning}"));
    }
}

/// Keeps what was understood of the input, which `what` names, for the result.
pub(super) fn record(what: &str, reading: Reading) {
    let line = format!("{what}: {}", reading.text()).replace(char::is_control, " ");
    let mut remarks = remarks();
    (remarks.line, remarks.read) = (Some(line), Some(reading));
}

/// The line that says what was read, after `label`. It is empty from the second call on.
pub(super) fn reading_line(label: &str) -> String {
    remarks().line.take().map(|line| format!("{label} {line}\n")).unwrap_or_default()
}

/// Shows someone at a terminal what was read before a long search, and not only after it.
pub(super) fn announce_reading() {
    if std::io::stdout().is_terminal() && std::io::stderr().is_terminal() {
        note(reading_line(READ_LABEL).trim_end());
    }
}

/// Text on standard output. A reader that has stopped listening is no failure.
pub(super) fn print(text: &str) -> Result<()> {
    let mut out = Stream::new(std::io::stdout().lock());
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(source) if source.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::failed("write to standard output", source))
        }
        _ => Ok(()),
    }
}

/// Prints a command's result for people, below the line that says what was read.
pub(super) fn print_text(result: &str) -> Result<()> {
    let text = reading_line(READ_LABEL) + result;
    if IS_OUTPUT_TAKEN.load(Relaxed) {
        note(text.trim_end());
        return Ok(());
    }
    print(&text)
}

/// Fails now if `path` could not be written later, or is one of `inputs`. If it is standard output,
/// the result for people moves to standard error.
pub(super) fn claim_output(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    IS_OUTPUT_TAKEN.fetch_or(output::is_standard_output(path), Relaxed);
    crate::files::probe(path, inputs)
}

/// Prints a command's result as one object, with the keys `read` and `warnings` added.
pub(super) fn print_json(result: &impl Serialize) -> Result<()> {
    #[derive(Serialize)]
    struct Whole<'a, T> {
        #[serde(flatten)]
        result: &'a T,
        #[serde(flatten)]
        remarks: &'a Remarks,
    }
    let text = serde_json::to_string(&Whole { result, remarks: &remarks() })
        .map_err(|cause| Error::failed("write JSON", cause.into()))?;
    print(&(text + "\n"))
}
