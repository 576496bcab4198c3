//! `slotsat solve` with `--solutions` or `--pareto`: a folder of numbered solutions.

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use serde::Serialize;
use slotsat_compile::formats::output;
use slotsat_engines::lock;
use slotsat_frontend::report::summary::{Components, milliseconds};
use slotsat_model::error::Result;

use super::watch::{Limits, Watch};
use super::{Exit, print_json, print_text};
use crate::{Error, Instance, InstanceSolution, Options};

pub(super) enum Wanted<'a> {
    First(usize),
    Diverse(usize),
    /// Between the objectives with these names, or all.
    Front(&'a [String]),
}

#[derive(Default, Serialize)]
struct Report {
    problem: &'static str,
    folder: String,
    solutions: Vec<Entry>,
    /// Whether it is proved that there are no more.
    complete: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    page: Option<String>,
    seconds: f64,
    #[serde(skip)]
    table: String,
}

#[derive(Serialize)]
struct Entry {
    file: String,
    cost: i128,
    components: Components,
}

/// The folder for the solutions. It must be new or empty, so that none of an earlier run is left.
pub(super) fn folder(
    instance: &Instance,
    given: Option<&Path>,
    wanted: &Wanted,
) -> Result<PathBuf> {
    let ending = if let Wanted::Front(_) = wanted { "pareto" } else { "solutions" };
    let folder = given.map_or_else(
        || format!("{}.{ending}", instance.input().source.stem()).into(),
        Path::to_owned,
    );
    std::fs::create_dir_all(&folder).map_err(Error::io("create the folder", &folder))?;
    if folder.read_dir().map_err(Error::io("read", &folder))?.next().is_some() {
        let help = "help: remove it, or name another folder with -o";
        return Err(Error::Usage(format!("the folder {} is not empty\n{help}", folder.display())));
    }
    Ok(folder)
}

pub(super) fn run(
    (instance, options): (&Instance, &Options),
    (wanted, folder): (&Wanted, &Path),
    (watch, limits): (&Watch, &Limits),
    json: bool,
) -> Result<Exit> {
    let report = Mutex::new(Report {
        problem: instance.problem(),
        folder: folder.display().to_string(),
        ..Report::default()
    });
    let extension = instance.input().solution_name().extension().unwrap_or_default().to_owned();
    let keep = |solution: &InstanceSolution| -> Result<()> {
        let entries = &mut lock(&report).solutions;
        let path = folder.join((entries.len() + 1).to_string()).with_extension(&extension);
        solution.save(&path)?;
        let components = Components(solution.objectives().into());
        entries.push(Entry { file: path.display().to_string(), cost: solution.cost(), components });
        Ok(())
    };
    let search = || {
        let complete = match *wanted {
            Wanted::First(count) => {
                let mut all = instance.solutions(None, options)?;
                all.by_ref().take(count).try_for_each(|found| keep(&found?))?;
                all.is_complete()
            }
            Wanted::Diverse(count) => {
                let list = instance.diverse_solutions(count, None, options)?;
                list.solutions.iter().try_for_each(keep)?;
                list.proved && list.solutions.len() < count
            }
            Wanted::Front(objectives) => {
                let (front, page) =
                    (instance.pareto(objectives, options)?, folder.join("front.html"));
                front.points.iter().try_for_each(|point| keep(&point.1))?;
                output::write(&page, |out| {
                    front.write_page(instance.input().source.stem().as_ref(), out)
                })?;
                let report = &mut lock(&report);
                report.table = format!("{}{}\n", front.table().text(), front.verdict());
                report.page = Some(page.display().to_string());
                front.complete
            }
        };
        lock(&report).complete = complete;
        Ok(())
    };
    let finish = || {
        let report = &mut *lock(&report);
        report.seconds = milliseconds(watch.seconds());
        let exit = match (report.solutions.is_empty(), report.complete) {
            (false, _) => Exit::DONE,
            (true, true) => Exit::INFEASIBLE,
            (true, false) => Exit::NO_SOLUTION,
        };
        if json { print_json(report) } else { print_text(&report.text()) }.map(|()| exit)
    };
    watch.run(limits, search, || Ok(true), |_| finish())?;
    finish()
}

impl Report {
    fn text(&self) -> String {
        let Self { table, folder, seconds, .. } = self;
        let more = match (self.page.is_some(), self.complete) {
            (true, _) => "",
            (false, true) => ", and there are no more",
            (false, false) => ", and there may be more",
        };
        let page =
            self.page.as_ref().map(|page| format!("page         {page}\n")).unwrap_or_default();
        format!(
            "{table}solutions    {}{more}\nwritten to   {folder}\n{page}time         {seconds:.2} s\n",
            self.solutions.len()
        )
    }
}
