//! Enrolments as a registrar or a spreadsheet exports them.
//!
//! Headings propose the columns of students and exams, and the cells must bear that out. Where two
//! readings would give different problems, the table is refused with the flags that settle it.

mod damage;
mod exams;
mod grid;
mod heading;
mod lists;
mod margins;
mod request;
mod rows;
mod sheets;
mod students;
mod values;
mod words;

pub(super) use heading::is_table;
pub(super) use request::{Columns, Request};
pub(super) use students::SIZES;

use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_compile::formats::workbook;
use slotsat_model::error::Result;

use super::super::instance::TableReading;
use super::Roll;
use crate::spelling::{composed, is_digits, key, lookalikes};
use grid::{Grid, Selection};
use lists::Separators;
use rows::{Row, is_void};
use words::{Role, is_among, squashed};

/// One side of an enrolment: where its names are, and how a cell's are parted.
struct Side {
    selection: Selection,
    separators: Separators,
}

/// The tables of a file, without what stands around their enrolments.
fn grids<'a>(source: &'a Source, request: &Request) -> Result<Vec<Grid<'a>>> {
    let mut grids = if let Some(all) = workbook::sheets(&source.text) {
        sheets::grids(source, &all, request)?
    } else if request.sheets.is_empty() {
        let (rows, delimiter) = heading::text_rows(source, request)?;
        vec![heading::grid(source, rows, Some(delimiter), request)?]
    } else {
        return Err(source
            .fault("a sheet is asked for, but this file is no workbook")
            .help("leave out --sheet"));
    };
    for grid in &mut grids {
        if let Some(total) = grid.rows.pop_if(|row| is_total(row)) {
            grid.warn(format!("line {} is skipped as a total", total.line));
        }
        margins::trim(grid, request)?;
    }
    if grids.iter().all(|grid| grid.rows.is_empty()) {
        return Err(grids[0].question("there are no enrolments below the heading", &[]));
    }
    grids.retain(|grid| !grid.rows.is_empty());
    Ok(sheets::joined(grids, request))
}

/// Adds the enrolments of one table, and returns its students and its exams.
fn enrol(grid: &Grid, request: &Request, roll: &mut Roll) -> Result<[Side; 2]> {
    let [students, exams] = sides(grid, request)?;
    for row in &grid.rows {
        let (sitting, sat) = (students.names(grid, row)?, exams.names(grid, row)?);
        check_row(grid, row, [(&students, &sitting), (&exams, &sat)])?;
        for exam in &sat {
            let exam = roll.exam(&key(exam), &composed(exam));
            for student in &sitting {
                roll.enrol_as(&key(student), &composed(student), exam);
            }
        }
    }
    damage::check_zeros(grid, &students.selection, request.student.is_some())?;
    damage::check_zeros(grid, &exams.selection, request.exam.is_some())?;
    roll.instance.warnings.extend(grid.warnings.take());
    Ok([students, exams])
}

pub(super) fn read(source: &Source, request: &Request, roll: &mut Roll) -> Result<()> {
    let grids = grids(source, request)?;
    let (grid, [students, exams]) = (&grids[0], enrol(&grids[0], request, roll)?);
    for other in &grids[1..] {
        let [its_students, its_exams] = enrol(other, request, roll)?;
        sheets::confirm_alike(
            "students",
            [(grid, &students.selection), (other, &its_students.selection)],
        )?;
        sheets::confirm_alike("exams", [(grid, &exams.selection), (other, &its_exams.selection)])?;
        let [sheet, of_students, of_exams] =
            [other.sheets(), its_students.columns(other), its_exams.columns(other)]
                .map(|names| excerpt(&names.join(",")));
        roll.instance.warnings.push(format!(
            "the sheet `{sheet}` has other headings: its students are under `{of_students}`, and its exams under `{of_exams}`"
        ));
    }
    let instance = &mut roll.instance;
    instance.table = Some(TableReading {
        sheets: grids.iter().flat_map(Grid::sheets).collect(),
        student_columns: students.columns(grid),
        exam_columns: exams.columns(grid),
        list_separators: [&*students.separators.0, &exams.separators.0].concat(),
    });
    let exams = || instance.exams.iter().map(|exam| &*exam.name);
    let odd = exams().find(|name| *name == "NA" || grid.delimiter.is_none() && is_date(name));
    let warnings = [
        odd.map(|name| format!("`{name}` is read as the name of an exam")),
        lookalikes("exams", exams()),
        lookalikes("students", instance.students.iter().map(|student| &*student.name)),
        (instance.exams.len() > 1
            && instance.students.iter().all(|student| student.exams.len() < 2))
        .then(|| "no student sits two exams, so nothing can clash".into()),
    ];
    instance.warnings.extend(warnings.into_iter().flatten());
    Ok(())
}

fn sides(grid: &Grid, request: &Request) -> Result<[Side; 2]> {
    let resolve = |asked: &Option<Columns>| {
        let selection = asked.as_ref().map(|columns| columns.resolve(&grid.headings));
        selection.transpose().map_err(|cause| grid.question(&cause, &[]))
    };
    let (asked_students, asked_exams) = (resolve(&request.student)?, resolve(&request.exam)?);

    let students = asked_students.map_or_else(|| students::choose(grid), Ok)?;
    let exams = asked_exams
        .map_or_else(|| exams::choose(grid, &students), |asked| Ok(exams::asked(grid, asked)))?;
    if let Some(&both) = students.columns().iter().find(|column| exams.columns().contains(column)) {
        let doubt = format!("{} cannot hold both the students and the exams", grid.label(both));
        return Err(grid.question(&doubt, &[]));
    }
    // A formula's text holds commas and quotes, which would be taken for a list's.
    damage::check_formulas(grid, &[students.columns(), exams.columns()].concat())?;
    let [of_students, of_exams] = match &request.list_separator {
        None => [
            lists::find(grid, &students, &exams, true)?,
            lists::find(grid, &exams, &students, false)?,
        ],
        Some(name) => given_separators(grid, name, &students, &exams),
    };
    if request.student.is_none() && of_students.0.is_empty() {
        let listed = (!of_exams.0.is_empty()).then(|| Selection::Each(exams.columns().into()));
        students::confirm(grid, &students, listed.as_ref().unwrap_or(&exams))?;
        sheets::confirm_rolls(grid, &students)?;
    }
    Ok([
        Side { selection: students, separators: of_students },
        Side { selection: exams, separators: of_exams },
    ])
}

/// A separator that is given parts the exams, or the students if no exam holds it.
fn given_separators(
    grid: &Grid,
    name: &str,
    students: &Selection,
    exams: &Selection,
) -> [Separators; 2] {
    let given = Separators::named(name);
    let parts = |side: &Selection| {
        side.columns()
            .iter()
            .flat_map(|&column| grid.cells(column))
            .any(|cell| given.split(cell).len() > 1)
    };
    let is_plural =
        |side: &Selection| side.columns().iter().any(|&column| grid.roles[column].is_plural());
    if parts(students) && (!parts(exams) || is_plural(students) && !is_plural(exams)) {
        [given, Separators::default()]
    } else {
        [Separators::default(), given]
    }
}

fn is_total(row: &Row) -> bool {
    let mut words = row.cells.iter().filter(|cell| !cell.is_empty());
    words
        .next()
        .is_some_and(|first| is_among(&squashed(first), "total totals grandtotal totalstudents"))
        && words.all(|cell| is_digits(&key(cell)))
}

fn is_date(name: &str) -> bool {
    name.split('-').map(|part| is_digits(part).then_some(part.len())).eq([4, 2, 2].map(Some))
}

impl Side {
    /// Its columns, as a flag would name them.
    fn columns(&self, grid: &Grid) -> Vec<String> {
        match &self.selection {
            Selection::Key(columns) => columns.iter().map(|&column| grid.name(column)).collect(),
            Selection::Each(columns) | Selection::Marks(columns) => grid.ranges(columns),
        }
    }

    /// The names that a row has in one of this side's columns.
    fn names_in<'a>(&self, grid: &'a Grid, row: &'a Row, column: usize) -> Result<Vec<&'a str>> {
        let (cell, fault) = (row.cell(column), |message: &str| grid.fault(row, column, message));
        let mut names = match self.selection {
            _ if row.misquoted.contains(&column) => {
                return Err(fault("text follows a closing quote in this row")
                    .help("put the whole name in quotes"));
            }
            Selection::Marks(_) => match exams::mark(cell) {
                Some(true) => vec![&*grid.headings[column]],
                Some(false) => Vec::new(),
                None => {
                    let (cell, label) = (excerpt(cell), grid.label(column));
                    return Err(fault(&format!(
                        "`{cell}` under {label} is no mark such as x, 1 or 0"
                    )));
                }
            },
            _ if is_void(cell) => Vec::new(),
            _ => self.separators.split(cell),
        };
        names.retain(|name| !is_void(name));
        names.iter().try_for_each(|name| damage::check_name(grid, row, column, name))?;
        Ok(names)
    }

    /// The names that a row has on this side.
    fn names(&self, grid: &Grid, row: &Row) -> Result<Vec<String>> {
        let is_joined = matches!(&self.selection, Selection::Key(columns) if columns.len() > 1);
        let mut names: Vec<String> = Vec::new();
        for &column in self.selection.columns() {
            let found = self.names_in(grid, row, column)?;
            // A middle name, a section or a course's suffix is often missing.
            let is_optional =
                matches!(grid.roles[column], Role::NamePart | Role::Class | Role::Unknown);
            if is_joined && found.is_empty() && !is_optional {
                let message = format!("this row has nothing under {}", grid.label(column));
                return Err(grid.fault(row, column, &message));
            } else if is_joined && !found.is_empty() && !names.is_empty() {
                let completed = |start| found.iter().map(move |end| format!("{start} {end}"));
                names = names.into_iter().flat_map(completed).collect();
            } else {
                names.extend(found.into_iter().map(String::from));
            }
        }
        Ok(names)
    }

    /// Whether a row may name nothing here, as a student who sits no exam does in a list.
    fn may_be_empty(&self) -> bool {
        !matches!(self.selection, Selection::Key(_)) || !self.separators.0.is_empty()
    }
}

fn check_row(grid: &Grid, row: &Row, sides: [(&Side, &Vec<String>); 2]) -> Result<()> {
    let first = |side: &Side| side.selection.columns()[0];
    if let Some((side, _)) =
        sides.iter().find(|(side, names)| names.is_empty() && !side.may_be_empty())
    {
        return Err(grid.fault(row, first(side), "this row needs a student and an exam"));
    }
    let is_heading = |side: &Side| {
        let cell = row.cell(first(side));
        let is_known = grid.headings.iter().any(|heading| heading.eq_ignore_ascii_case(cell));
        let is_word = !cell.contains(char::is_numeric) && words::role(cell).is_key();
        !cell.is_empty() && (is_known || is_word)
    };
    if sides.iter().all(|side| is_heading(side.0)) {
        return Err(grid
            .fault(row, 0, "this row is another heading, which differs from the first")
            .help("give all parts of the table the same columns, in the same order"));
    } else if is_total(row) {
        return Err(grid.fault(row, 0, "this row is a total").help("remove it"));
    }
    Ok(())
}
