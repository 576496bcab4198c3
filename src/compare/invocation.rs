//! How this command was started, so that it can be started again for each run.

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;
use std::sync::OnceLock;

/// Set where the process is an interpreter that has loaded the library.
static HOSTED: OnceLock<(PathBuf, Vec<OsString>)> = OnceLock::new();

pub(crate) fn declare(program: PathBuf, arguments: Vec<OsString>) {
    HOSTED.get_or_init(|| (program, arguments));
}

pub(crate) fn program() -> io::Result<PathBuf> {
    HOSTED.get().map_or_else(std::env::current_exe, |hosted| Ok(hosted.0.clone()))
}

/// The words after the program's name.
pub(crate) fn arguments() -> Vec<OsString> {
    HOSTED.get().map_or_else(|| std::env::args_os().skip(1).collect(), |hosted| hosted.1.clone())
}
