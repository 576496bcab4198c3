//! The library's errors as the package's exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};

use pyo3::import_exception;
use pyo3::prelude::*;
use slotsat::Error;

import_exception!(slotsat.errors, FileError);
import_exception!(slotsat.errors, InputError);
import_exception!(slotsat.errors, ModelError);
import_exception!(slotsat.errors, SolverError);
import_exception!(slotsat.errors, TooLargeError);
import_exception!(slotsat.errors, UsageError);

pub fn refused(message: String) -> PyErr {
    UsageError::new_err(message)
}

fn exception(error: Error) -> PyErr {
    let text = error.to_string();
    match error {
        Error::Input(fault) => InputError::new_err((text, fault.message, fault.file, fault.place)),
        Error::Model(_) | Error::Overflow(_) => ModelError::new_err(text),
        Error::TooLarge(_) => TooLargeError::new_err(text),
        Error::Usage(_) => UsageError::new_err(text),
        Error::Io { .. } => FileError::new_err(text),
        _ => SolverError::new_err(text),
    }
}

/// Runs `work` without the interpreter's lock.
pub fn guarded<T: Send>(py: Python, work: impl FnOnce() -> Result<T, Error> + Send) -> PyResult<T> {
    match py.detach(|| catch_unwind(AssertUnwindSafe(work))) {
        Ok(result) => result.map_err(exception),
        Err(_) => Err(SolverError::new_err("an internal error ended the work; please report it")),
    }
}
