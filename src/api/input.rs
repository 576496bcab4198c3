//! A file that is open, but not yet read as a problem.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use slotsat_compile::formats::source::Source;
use slotsat_frontend::{Kind, Variant};
use slotsat_model::error::Result;
use slotsat_problems::registry;

use super::{Instance, ReadOptions};

/// The text of a file, and the kind of problem that it states. Clones share it.
///
/// This is the quick half of reading. [`Input::read`] makes an [`Instance`] of it.
#[derive(Clone)]
pub struct Input {
    pub(crate) source: Arc<Source>,
    pub(crate) kind: &'static Kind,
    pub(super) options: ReadOptions,
    /// As it was given, which may be a folder.
    pub(super) path: PathBuf,
}

impl fmt::Debug for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").field("path", &self.path).finish_non_exhaustive()
    }
}

impl Input {
    /// Opens a file, which may be compressed.
    ///
    /// # Errors
    /// If it cannot be read, or is in no known format.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let source = Source::read(&registry::main_file(path.as_ref()))?;
        Ok(Self { path: path.as_ref().into(), ..Self::of(source, options)? })
    }

    /// [`Input::open`] for what a file called `name` would hold, without compression.
    ///
    /// # Errors
    /// If it is in no known format.
    pub fn new(name: &str, content: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Self> {
        Self::of(Source::decode(name, content.into())?, options)
    }

    pub(super) fn of(source: Source, options: &ReadOptions) -> Result<Self> {
        let name = options.kind.as_deref().or(options.exams.implied_problem());
        let kind = name.map_or_else(|| registry::detect(&source), registry::named)?;
        // With a flag for exams, a workbook is a table of enrolments, whatever else it has.
        let is_plain =
            name.is_none() && kind.name.ends_with("-workbook") && !options.exams.words().is_empty();
        let kind = if is_plain { registry::named("exam")? } else { kind };
        let path = source.name.clone().into();
        Ok(Self { source: Arc::new(source), kind, options: options.clone(), path })
    }

    /// The kind of problem, as `--problem` names it.
    #[must_use]
    pub fn problem(&self) -> &'static str {
        self.kind.name
    }

    /// The file's name, as messages give it.
    #[must_use]
    pub fn name(&self) -> &str {
        &self.source.name
    }

    /// Its text.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.source.text
    }

    /// The files that the instance is read from.
    #[must_use]
    pub fn files(&self) -> Vec<PathBuf> {
        self.options.files(&self.path)
    }

    /// The usual name for a file with a solution of it.
    #[must_use]
    pub fn solution_name(&self) -> PathBuf {
        format!("{}.solution.{}", self.source.stem(), self.kind.solution_extension).into()
    }

    /// Reads the instance.
    ///
    /// # Errors
    /// If the file is faulty, or an option does not apply to it.
    pub fn read(&self) -> Result<Instance> {
        let companion = (self.kind.companion)(Path::new(self.name()));
        let companion = companion.as_deref().map(Source::read).transpose()?;
        let variant = Variant::new(&self.options.exams.with_rules_read()?, companion);
        Instance::of(self.clone(), variant.selecting(self.kind, &self.options.selection)?)
    }
}
