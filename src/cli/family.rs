//! `slotsat encode` with several inputs: a family of benchmarks, with a list and a description.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Serialize;
use slotsat_compile::formats::map::Map;
use slotsat_compile::formats::output;
use slotsat_frontend::report::reading::Reading;
use slotsat_frontend::report::table::{Cell, Table};
use slotsat_model::error::Result;

use super::console::{self, claim_output};
use super::flags::ModelFlags;
use super::{print_json, print_text, read};
use crate::{Error, Format, Options, Status};

pub(super) struct Family<'a> {
    pub folder: &'a Path,
    pub format: Format,
    pub model: &'a ModelFlags,
    pub options: Options,
    /// For each instance's known costs.
    pub search: Duration,
}

/// Its costs are those of the file.
#[derive(Serialize)]
struct Member {
    file: String,
    source: String,
    problem: &'static str,
    variables: u64,
    hard_clauses: u64,
    soft_clauses: u64,
    offset: i128,
    exact: bool,
    status: Option<Status>,
    best_known_cost: Option<i128>,
    lower_bound: Option<i128>,
}

#[derive(Serialize)]
pub(super) struct Written {
    instances: Vec<Member>,
    list: String,
    description: String,
}

impl Family<'_> {
    pub fn write(&self, inputs: &[PathBuf]) -> Result<Written> {
        let (mut names, mut sources) = (Vec::<String>::new(), Vec::new());
        for path in inputs {
            let input = self.model.open(path)?;
            let name = format!("{}.{}.xz", input.source.stem(), self.format.extension());
            if let Some(other) = names.iter().position(|known| *known == name) {
                let both = format!("{} and {}", inputs[other].display(), path.display());
                return Err(Error::Usage(format!(
                    "{both} would both be written as {name}\nhelp: rename one"
                )));
            }
            names.push(name);
            sources.extend(input.files());
        }
        std::fs::create_dir_all(self.folder).map_err(Error::io("create", self.folder))?;
        let [list, description] =
            ["instances.csv", "description.txt"].map(|it| self.folder.join(it));
        let formulas = names.iter().map(|name| self.folder.join(name));
        for path in
            formulas.flat_map(|it| [Map::path(&it), it]).chain([list.clone(), description.clone()])
        {
            claim_output(&path, &sources)?;
        }
        let members = inputs.iter().zip(names).map(|(input, name)| self.member(input, name));
        let instances: Vec<Member> = members.collect::<Result<_>>()?;
        console::record(
            "a family",
            Reading::default().count(inputs.len(), "instance", "instances"),
        );
        output::write_io(&list, |out| table(&instances).write_csv(out))?;
        output::write_io(&description, |out| out.write_all(self.describe(&instances).as_bytes()))?;
        let [list, description] = [list, description].map(|path| path.display().to_string());
        Ok(Written { instances, list, description })
    }

    fn member(&self, path: &Path, file: String) -> Result<Member> {
        let instance = read(&self.model.open(path)?)?;
        let export = instance.export(self.format, &self.options, Some(&self.folder.join(&file)))?;
        let (mut status, mut best_known_cost, mut lower_bound) = (None, None, None);
        if export.exact && !self.search.is_zero() {
            let run = instance.prepare(&self.options.clone().time_limit(self.search))?;
            run.search()?;
            let (found, progress) = (run.outcome().status, run.progress());
            let is_solved = matches!(found, Status::Optimal | Status::Feasible);
            best_known_cost = progress.levels.filter(|_| is_solved).map(|it| export.weigh(&it));
            let bound = progress.lower_bound.map(|bound| bound - export.offset);
            lower_bound = best_known_cost.filter(|_| found == Status::Optimal).or(bound);
            status = Some(found);
        }
        Ok(Member {
            file,
            source: path.file_name().unwrap_or_default().to_string_lossy().into(),
            problem: instance.problem(),
            variables: export.variables,
            hard_clauses: export.hard_clauses,
            soft_clauses: export.soft_clauses,
            offset: export.offset,
            exact: export.exact,
            status,
            best_known_cost,
            lower_bound,
        })
    }

    fn describe(&self, members: &[Member]) -> String {
        let mut problems: Vec<&str> = members.iter().map(|member| member.problem).collect();
        problems.sort_unstable();
        problems.dedup();
        let span = |size: fn(&Member) -> u64| {
            let sizes = || members.iter().map(size);
            format!("{} to {}", sizes().min().unwrap_or(0), sizes().max().unwrap_or(0))
        };
        let mut text = format!(
            "{} formulas, made by slotsat {} from problems of the kind: {}.\n\
             They have {} variables, {} hard clauses and {} soft clauses.\n\n\
             Each file's header gives its source and the flags that make it again. Where the list says\n\
             `exact`, a file's optimum plus its offset is the optimum of its problem. With the map beside\n\
             a file, `slotsat decode` turns a solver's answer into a solution. A map holds the whole\n\
             instance, so leave it out if the instance is private.\n\n",
            members.len(),
            env!("CARGO_PKG_VERSION"),
            problems.join(", "),
            span(|it| it.variables),
            span(|it| it.hard_clauses),
            span(|it| it.soft_clauses),
        );
        if members.iter().any(|member| member.status.is_some()) {
            let seconds = self.search.as_secs_f64();
            _ = writeln!(
                text,
                "The costs and bounds are those of the files, and come from slotsat, in up to {seconds} s each.\n"
            );
        }
        text + &table(members).without_empty_columns().text()
    }
}

fn table(members: &[Member]) -> Table {
    let cells = |it: &Member| {
        let status = it.status.map(|status| format!("{status:?}").to_lowercase());
        let names =
            [&*it.file, &it.source, it.problem, &it.exact.to_string(), &status.unwrap_or_default()]
                .map(Cell::text);
        let sizes = [it.variables, it.hard_clauses, it.soft_clauses].map(Some).map(Cell::number);
        let costs = [Some(it.offset), it.best_known_cost, it.lower_bound].map(Cell::number);
        names.into_iter().chain(sizes).chain(costs).collect()
    };
    let header = "file source problem exact status variables hard_clauses soft_clauses offset best_known_cost lower_bound";
    Table::new(&header.split(' ').collect::<Vec<_>>(), members.iter().map(cells))
}

impl Written {
    pub fn report(&self, json: bool) -> Result<()> {
        if json {
            return print_json(self);
        }
        let table = table(&self.instances).without_empty_columns().text();
        print_text(&format!(
            "{table}list         {}\ndescription  {}\n",
            self.list, self.description
        ))
    }
}
