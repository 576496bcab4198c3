//! `slotsat view`.

use std::path::{Path, PathBuf};

use slotsat_compile::formats::output;
use slotsat_frontend::report::calendar::Term;
use slotsat_frontend::report::dates::{self, Date};
use slotsat_frontend::report::summary::Summary;
use slotsat_model::error::{Error, Result};

use super::console::claim_output;
use super::flags::ModelFlags;
use super::watch::Watch;
use super::{Exit, check, report, warn, warn_of};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  slotsat view spring.xml timetable.xml -o timetable.html\n  slotsat view spring.xml timetable.xml -o timetable.xlsx"
)]
pub(super) struct Args {
    /// The instance
    input: PathBuf,
    /// The solution, feasible or not
    solution: PathBuf,
    /// The page to write, or by its ending a workbook (.xlsx), a table (.csv) or a calendar (.ics) [default: INPUT's name with .html]
    #[arg(short, long, value_name = "PAGE")]
    output: Option<PathBuf>,
    /// Write the table as CSV
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Mark what differs from this earlier solution
    #[arg(long, value_name = "SOLUTION")]
    changes: Option<PathBuf>,
    /// For a calendar: the class, teacher, room or student whose it is [default: everyone's]
    #[arg(long = "for", value_name = "NAME")]
    whom: Option<String>,
    /// For a calendar of a week: its first day [default: the coming Monday]
    #[arg(long, value_name = "DATE")]
    from: Option<Date>,
    /// For a calendar: its last day [default: none]
    #[arg(long, value_name = "DATE")]
    until: Option<Date>,
    /// For a calendar: the start and end of each period, as in 8:30-9:15,9:20-10:05
    #[arg(long, value_name = "TIMES", value_delimiter = ',', value_parser = interval)]
    times: Vec<(u32, u32)>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    model: ModelFlags,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Medium {
    Page,
    Csv,
    Workbook,
    Calendar,
}

fn interval(text: &str) -> Result<(u32, u32), &'static str> {
    dates::interval(text).ok_or("expected a start and an end such as 8:30-9:15")
}

fn extension(path: &Path) -> String {
    output::without_compression(path)
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

impl Medium {
    fn of(path: &Path) -> Result<Self> {
        match &*extension(path) {
            "" | "html" | "htm" => Ok(Self::Page),
            "csv" => Ok(Self::Csv),
            "xlsx" => Ok(Self::Workbook),
            "ics" => Ok(Self::Calendar),
            other => Err(Error::Usage(format!(
                "slotsat cannot write .{other} files\nhelp: it writes .html, .xlsx, .csv and .ics; for a PDF, print the page"
            ))),
        }
    }
}

/// Refuses a name for a planner's solution that promises what `solve` does not write.
pub(super) fn refuse_as_solution(path: &Path, is_tabular: bool) -> Result<()> {
    let ending = extension(path);
    if is_tabular && ["html", "htm", "ics", "pdf", "ods", "xls"].contains(&&*ending) {
        return Err(Error::Usage(format!(
            "solve cannot write .{ending} files\nhelp: write .xlsx, and pass that to `slotsat view`"
        )));
    }
    Ok(())
}

impl Args {
    pub fn run(&self, watch: &Watch) -> Result<Exit> {
        report(watch.guard(self.model.memory_limit(), || self.view())?, self.json, watch)
            .map(|()| Exit::DONE)
    }

    fn view(&self) -> Result<Summary> {
        let input = self.model.open(&self.input)?;
        let title = input.source.stem();
        let named = self
            .output
            .clone()
            .or_else(|| self.csv.is_none().then(|| format!("{title}.html").into()));
        let kept =
            [input.files(), vec![self.solution.clone()], self.changes.iter().cloned().collect()]
                .concat();
        named.iter().chain(&self.csv).try_for_each(|path| claim_output(path, &kept))?;
        let files: Vec<(&PathBuf, Medium)> = named
            .iter()
            .map(|path| Ok((path, Medium::of(path)?)))
            .chain(self.csv.iter().map(|path| Ok((path, Medium::Csv))))
            .collect::<Result<_>>()?;
        let term = Term {
            whom: self.whom.clone(),
            from: self.from,
            until: self.until,
            times: self.times.clone(),
        };
        let is_termed =
            term.whom.is_some() || term.from.or(term.until).is_some() || !term.times.is_empty();
        if is_termed && files.iter().all(|file| file.1 != Medium::Calendar) {
            return Err(Error::Usage(
                "--for, --from, --until and --times are for a calendar\nhelp: give -o FILE.ics"
                    .into(),
            ));
        }
        let (solution, summary) = check::verdict(&input, &self.solution, &self.model)?;
        let mut view = solution.view();
        if let Some(path) = &self.changes {
            let earlier = solution.instance().read_published(path)?;
            warn_of(path.display(), earlier.warnings());
            view.mark_changes(&earlier.view()).ok_or_else(|| {
                Error::Usage("this problem has no week to mark changes in".into())
            })?;
        }
        for &(path, form) in &files {
            let calendar = (form == Medium::Calendar).then(|| view.calendar(&title, &term));
            let (calendar, warnings) = calendar.transpose()?.unwrap_or_default();
            for warning in &warnings {
                warn(warning);
            }
            output::write_io(path, |out| match form {
                Medium::Page => out.write_all(view.page(&title, &summary)?.as_bytes()),
                Medium::Calendar => out.write_all(calendar.as_bytes()),
                Medium::Csv => view.table.write_csv(out),
                Medium::Workbook => view.write_workbook(&summary, out),
            })?;
        }
        Ok(Summary { file: files.first().map(|file| file.0.display().to_string()), ..summary })
    }
}
