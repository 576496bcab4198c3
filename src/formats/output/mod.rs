//! Writes files whole or not at all, compressed if their name says so.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use tempfile::NamedTempFile;

use crate::error::{Error, Result};

/// The files that are being written under a temporary name.
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

struct Listed(PathBuf);

impl Listed {
    fn new(draft: &Path) -> Self {
        DRAFTS.lock().into_iter().for_each(|mut drafts| drafts.push(draft.into()));
        Self(draft.into())
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        DRAFTS.lock().into_iter().for_each(|mut drafts| drafts.retain(|draft| *draft != self.0));
    }
}

/// Removes the files that are half written, for a process that exits without waiting for them.
pub(crate) fn discard_drafts() {
    for draft in DRAFTS.lock().iter().flat_map(|drafts| drafts.iter()) {
        std::fs::remove_file(draft).ok();
    }
}

pub(crate) fn without_compression(path: &Path) -> PathBuf {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("gz" | "xz" | "bz2") => path.with_extension(""),
        _ => path.into(),
    }
}

/// Whether `path` is a device or pipe, which can only be written in place and only once.
pub(crate) fn is_stream(path: &Path) -> bool {
    path.metadata().is_ok_and(|found| !found.is_file() && !found.is_dir())
}

fn is_same(path: &Path, other: &Path) -> bool {
    path.canonicalize().is_ok_and(|real| other.canonicalize().is_ok_and(|other| other == real))
}

/// Fails now if `path` could not be written later, or is one of `inputs`.
pub(crate) fn probe(path: &Path, inputs: &[&Path]) -> Result<()> {
    if inputs.iter().any(|input| is_same(path, input)) {
        return Err(Error::Usage(format!(
            "{} is an input, and would be overwritten",
            path.display()
        )));
    }
    if path.is_dir() {
        return Err(Error::Usage(format!("{} is a folder; name a file to write", path.display())));
    }
    if is_stream(path) {
        return Ok(());
    }
    if path.metadata().is_ok_and(|found| found.permissions().readonly()) {
        return Err(Error::Usage(format!("{} is read-only", path.display())));
    }
    beside(&resolved(path)).map(drop).map_err(Error::io("write", path))
}

/// Replaces `path` with what `fill` writes. If anything fails, the old file stays as it was.
pub(crate) fn write<T>(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let failed = || Error::io("write", path);
    if is_stream(path) {
        return compressed(path, &std::fs::File::create(path).map_err(failed())?, fill);
    }
    let target = resolved(path);
    let draft = beside(&target).map_err(failed())?;
    let _listed = Listed::new(draft.path());
    if let Ok(old) = target.metadata() {
        // Some file systems have no permissions to set.
        draft.as_file().set_permissions(old.permissions()).ok();
    }
    let result = compressed(path, draft.as_file(), fill)?;
    draft.persist(target).map_err(|cause| failed()(cause.error))?;
    Ok(result)
}

/// [`write`] for content that can fail only in being written.
pub(crate) fn write_io(
    path: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    write(path, |out| fill(out).map_err(Error::io("write", path)))
}

fn compressed<T>(
    path: &Path,
    target: &std::fs::File,
    fill: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let failed = || Error::io("write", path);
    let mut out = BufWriter::new(target);
    let result;
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("gz") => {
            let mut encoder = flate2::write::GzEncoder::new(&mut out, flate2::Compression::new(3));
            result = fill(&mut encoder)?;
            encoder.finish().map_err(failed())?;
        }
        Some("bz2") => {
            let mut encoder = bzip2::write::BzEncoder::new(&mut out, bzip2::Compression::default());
            result = fill(&mut encoder)?;
            encoder.finish().map_err(failed())?;
        }
        Some("xz") => {
            let mut encoder =
                lzma_rust2::XzWriter::new(&mut out, lzma_rust2::XzOptions::with_preset(1))
                    .map_err(failed())?;
            result = fill(&mut encoder)?;
            encoder.finish().map_err(failed())?;
        }
        _ => result = fill(&mut out)?,
    }
    out.flush().map_err(failed())?;
    Ok(result)
}

/// A link stays a link, and the file behind it is replaced.
fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened as an ordinary file is, so that it gets the user's usual permissions.
    tempfile::Builder::new()
        .prefix(".slotsat-")
        .make_in(folder, |draft| std::fs::File::create_new(draft))
}
