//! `slotsat encode`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use slotsat_compile::formats::map::Map;
use slotsat_compile::formats::output;
use slotsat_frontend::report::summary::{Summary, milliseconds};
use slotsat_model::error::Result;

use super::console::claim_output;
use super::family::Family;
use super::flags::{ModelFlags, seconds};
use super::watch::Watch;
use super::{Exit, read, report};
use crate::{Error, Format, Input, Options};

const FOLDER: &str = "wcnf-out";

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  slotsat encode spring.xml\n  slotsat encode spring.xml --formulation linked --amo ladder --to wcnf-old -o spring.wcnf.xz\n  slotsat encode *.xml -o family --shuffle 1"
)]
pub(super) struct Args {
    /// The instance, or several for a family of benchmarks
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The file to write, compressed if it ends in .xz, .gz or .bz2; for a family, its folder [default: in wcnf-out/]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The format [default: as FILE's extension says, or wcnf]
    #[arg(long)]
    to: Option<Format>,
    /// Measure the formula, and write nothing
    #[arg(long, conflicts_with = "output")]
    dry_run: bool,
    /// Spend this long on deductions that help another solver; the optimum stays
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    strengthen: Option<Duration>,
    /// Count work in place of seconds when searching, up to this much, so that the file repeats exactly
    #[arg(long, value_name = "UNITS", value_parser = seconds)]
    work_limit: Option<Duration>,
    /// Leave only the solutions that cost no more than this; with --to cnf, that asks whether there is one
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    max_cost: Option<i128>,
    /// Renumber the variables and reorder the clauses at random
    #[arg(long, value_name = "SEED")]
    shuffle: Option<u64>,
    /// For a family: search each instance this long for the costs in its list
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "10")]
    solve: Duration,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    model: ModelFlags,
}

impl Args {
    pub fn run(&self, watch: &Watch) -> Result<Exit> {
        let [input] = &*self.inputs else {
            let written =
                watch.guard(self.model.memory_limit(), || self.family()?.write(&self.inputs))?;
            return written.report(self.json).map(|()| Exit::DONE);
        };
        let summary = watch.guard(self.model.memory_limit(), || self.encode(input))?;
        let summary = Summary { peak_memory_bytes: Some(watch.peak_memory()), ..summary };
        report(summary, self.json, watch).map(|()| Exit::DONE)
    }

    fn format(&self) -> Format {
        let plain = self.output.as_deref().map(output::without_compression).unwrap_or_default();
        let named = [Format::Cnf, Format::Opb, Format::Qubo]
            .into_iter()
            .find(|&format| plain.extension().is_some_and(|found| found == format.extension()));
        self.to.or(named).unwrap_or_default()
    }

    fn path(&self, input: &Input) -> Result<Option<PathBuf>> {
        if self.dry_run {
            return Ok(None);
        } else if self.output.is_none() {
            std::fs::create_dir_all(FOLDER).map_err(Error::io("create", Path::new(FOLDER)))?;
        }
        let path = self.output.clone().unwrap_or_else(|| {
            Path::new(FOLDER).join(format!("{}.{}", input.source.stem(), self.format().extension()))
        });
        let inputs = input.files();
        claim_output(&path, &inputs)?;
        if !output::is_stream(&path) {
            claim_output(&Map::path(&path), &inputs)?;
        }
        Ok(Some(path))
    }

    fn options(&self) -> Result<Options> {
        let options = self.strengthen.into_iter().fold(self.model.options()?, Options::strengthen);
        let options = self
            .work_limit
            .iter()
            .fold(options, |options, it| options.work_limit(it.as_secs_f64()).threads(1));
        let options = self.max_cost.into_iter().fold(options, Options::max_cost);
        Ok(self.shuffle.into_iter().fold(options, Options::shuffle))
    }

    fn family(&self) -> Result<Family<'_>> {
        if self.dry_run {
            return Err(Error::Usage(
                "--dry-run takes one input\nhelp: `compare --time-limit 0` measures several".into(),
            ));
        }
        Ok(Family {
            folder: self.output.as_deref().unwrap_or(Path::new(FOLDER)),
            format: self.to.unwrap_or_default(),
            model: &self.model,
            options: self.options()?,
            search: self.solve,
        })
    }

    fn encode(&self, input: &Path) -> Result<Summary> {
        let (input, options) = (self.model.open(input)?, self.options()?);
        let path = self.path(&input)?;
        let export = read(&input)?.export(self.format(), &options, path.as_deref())?;
        Ok(Summary {
            size: Some(export.size),
            details: export
                .notes
                .into_iter()
                .take(1)
                .map(|(key, text)| (key.into(), text.into()))
                .collect(),
            exact: Some(export.exact),
            offset: Some(export.offset),
            encode_seconds: Some(milliseconds(export.time.as_secs_f64())),
            file: path.map(|path| path.display().to_string()),
            map: export.map.map(|map| map.display().to_string()),
            ..Summary::new(input.problem())
        })
    }
}
