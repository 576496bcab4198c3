//! `slotsat._native`: the library's calls for Python.
//!
//! Models are built in Python and come here as JSON, so they take the command line's own path. Every
//! call that can take long releases the interpreter's lock, and a panic becomes an exception.

mod encodings;
mod errors;
mod instance;
mod options;

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;
use slotsat::files;

use errors::guarded;

#[pyfunction]
fn read(py: Python, path: PathBuf) -> PyResult<String> {
    guarded(py, || files::read(path))
}

#[pyfunction]
fn write(py: Python, path: PathBuf, content: &[u8]) -> PyResult<()> {
    guarded(py, || files::write(path, content))
}

#[pyfunction]
fn probe(py: Python, path: PathBuf, source: Option<PathBuf>) -> PyResult<()> {
    guarded(py, move || files::probe(path, source.as_slice()))
}

/// Runs the `slotsat` command, and returns its exit code. `program` starts it again.
#[pyfunction]
fn run_command_line(py: Python, program: PathBuf, arguments: Vec<OsString>) -> PyResult<u8> {
    guarded(py, || Ok(slotsat::run_command_line_as(program, arguments)))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::encodings::{Totalizer, encode_sum};
    #[pymodule_export]
    use super::instance::{Decoder, Instance, Listing, Outcome, Solution};
    #[pymodule_export]
    use super::options::Options;
    #[pymodule_export]
    use super::{probe, read, run_command_line, write};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
