//! What is known of a problem before an instance is read.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use slotsat_compile::formats::source::Source;
use slotsat_engines::{AnySolution, Search};
use slotsat_model::error::Result;

use crate::{AnyProblem, Problem, Settings, Sizes, Variant};

type Reader = fn(&Source, &Variant) -> Result<Arc<dyn AnyProblem>>;

/// The constants of a [`Problem`], and its functions that need no instance.
pub struct Kind {
    pub name: &'static str,
    pub formulations: &'static [&'static str],
    pub extensions: &'static [&'static str],
    pub solution_extension: &'static str,
    pub searches: &'static [Search],
    pub is_archive: bool,
    pub is_tabular: bool,
    pub recognises: fn(&str) -> bool,
    pub companion: fn(&Path) -> Option<PathBuf>,
    pub presolves: fn(&Settings) -> bool,
    pub read: Reader,
    pub generate: fn(&mut Sizes, u64, &mut String) -> Result<AnySolution>,
}

impl Kind {
    pub const fn of<P: Problem>() -> Self {
        Self {
            name: P::NAME,
            formulations: P::FORMULATIONS,
            extensions: P::EXTENSIONS,
            solution_extension: P::SOLUTION_EXTENSION,
            searches: P::SEARCHES,
            is_archive: P::IS_ARCHIVE,
            is_tabular: P::IS_TABULAR,
            recognises: P::recognises,
            companion: P::companion,
            presolves: P::presolves,
            read: |source, variant| Ok(Arc::new(P::read_variant(source, variant)?)),
            generate: |sizes, seed, out| P::generate(sizes, seed, out).map(AnySolution::new),
        }
    }
}
