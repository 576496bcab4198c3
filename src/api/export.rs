//! An instance as a file for other solvers, with the map that reads their answers.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use slotsat_compile::formats::export::{Format, Size};
use slotsat_compile::formats::map::{Hashing, Map};
use slotsat_compile::formats::output;
use slotsat_model::error::{Error, Result};

use super::tailoring::Tailored;
use super::{Instance, Options};

/// What [`Instance::export`] has made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// The formula's variables.
    pub variables: u64,
    /// Its hard clauses.
    pub hard_clauses: u64,
    /// Its soft clauses.
    pub soft_clauses: u64,
    /// Whether its optimum is the problem's.
    pub exact: bool,
    /// What must be added to a cost in the file.
    pub offset: i128,
    /// The decode map, unless the formula went to a stream or nowhere.
    pub map: Option<PathBuf>,
    /// The time that it took to make the formula, without writing it.
    pub time: Duration,
    pub(crate) size: Size,
    /// What strengthening has done.
    pub(crate) notes: Vec<(&'static str, String)>,
    scales: Vec<u64>,
}

impl Export {
    /// What a solution with these costs at each level costs in the file.
    pub(crate) fn weigh(&self, levels: &[i128]) -> i128 {
        levels.iter().zip(&self.scales).map(|(cost, &it)| cost * i128::from(it)).sum::<i128>()
            - self.offset
    }
}

impl Instance {
    /// Does what `slotsat encode` does: writes the formula to `path`, and beside it the map that
    /// [`Decoder::open`](crate::Decoder::open) reads. Without a path, the formula is only measured.
    ///
    /// # Errors
    /// As [`Instance::encode`]. Existing files then stay as they were.
    pub fn export(&self, format: Format, options: &Options, path: Option<&Path>) -> Result<Export> {
        let (started, setup, input) = (Instant::now(), self.setup(options)?, self.input());
        let tailored = Tailored::new(&self.solvable, &setup, options, format)?;
        let (formulated, export) = (&tailored.formulated, tailored.export(&setup.lowering)?);
        let made = Export {
            variables: export.size.variables,
            hard_clauses: export.size.hard_clauses,
            soft_clauses: export.size.soft_clauses,
            exact: formulated.exact && !export.drops_costs,
            offset: export.offset,
            map: path.filter(|path| !output::is_stream(path)).map(Map::path),
            time: started.elapsed(),
            size: export.size.clone(),
            scales: export.scales.clone(),
            notes: tailored.notes.clone(),
        };
        let Some(path) = path else { return Ok(made) };
        let flags: Vec<String> = options.words(&setup).chain(input.options.words()).collect();
        let mut notes = vec![
            ("source", input.path.file_name().unwrap_or_default().to_string_lossy().into()),
            ("problem", input.problem().into()),
            ("flags", flags.join(" ")),
            ("exact", made.exact.to_string()),
        ];
        notes.extend(made.notes.clone());
        // The map is written before the formula gets its name, so a formula never lacks its map.
        output::write(path, |out| {
            let mut out = Hashing::new(out);
            export.write(&notes, &mut out).map_err(Error::io("write", path))?;
            let Some(map) = &made.map else { return Ok(()) };
            let content = Map::new(
                input.problem(),
                (&input.source, serde_json::json!(self.origin.variant)),
                &export.legend(&formulated.legend),
                made.variables as u32,
                formulated.exact,
                out.finish(),
            );
            content.write(map)
        })?;
        Ok(made)
    }
}
