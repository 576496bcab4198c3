//! `slotsat template`.

use std::path::PathBuf;

use slotsat_compile::formats::output;
use slotsat_model::error::{Error, Result};
use slotsat_problems::planner::{Template, template};

use super::{Exit, note};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  slotsat template school -o our-school.xlsx")]
pub(super) struct Args {
    /// What the workbook is for
    kind: Template,
    /// The workbook to write, which must not exist yet
    #[arg(short, long, value_name = "FILE.xlsx")]
    output: PathBuf,
}

impl Args {
    pub fn run(&self) -> Result<Exit> {
        let name = self.output.display();
        if !self.output.extension().is_some_and(|it| it.eq_ignore_ascii_case("xlsx")) {
            return Err(Error::Usage(format!(
                "a template is a workbook, so {name} must end in .xlsx"
            )));
        } else if self.output.metadata().is_ok_and(|found| found.len() > 0) {
            return Err(Error::Usage(format!(
                "{name} exists, and may hold your work\nhelp: remove it, or give another name"
            )));
        }
        output::write_io(&self.output, |out| template(self.kind, out))?;
        note(&format!("{name} is written. Its first sheet says how to fill it in."));
        Ok(Exit::DONE)
    }
}
