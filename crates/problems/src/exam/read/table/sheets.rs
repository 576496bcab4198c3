//! Chooses the sheets of a workbook, and joins those that are parts of one table.

use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_compile::formats::workbook::Sheet;
use slotsat_model::error::Result;

use super::grid::{Grid, Selection};
use super::request::Request;
use super::rows::{self, Row};
use super::values::Values;
use super::words::{Role, squashed};
use super::{heading, students};
use crate::spelling::key;

/// The sheet with this name, or else with this number from 1.
fn find(sheets: &[Sheet], name: &str) -> Option<usize> {
    let plain = |name: &str| key(name).to_lowercase();
    let named = |test: &dyn Fn(&str) -> bool| sheets.iter().position(|sheet| test(&sheet.name));
    named(&|known| known == name)
        .or_else(|| named(&|known| plain(known) == plain(name)))
        .or_else(|| name.trim().parse::<usize>().ok()?.checked_sub(1))
        .filter(|&at| at < sheets.len())
}

/// The sheets that an entry such as `Spring`, `1,3` or `2..` names. A range leaves out the empty ones.
/// An error is the part that names none.
fn resolve<'a>(sheets: &[Sheet], filled: &[usize], entry: &'a str) -> Result<Vec<usize>, &'a str> {
    let (is_whole, mut chosen) = (find(sheets, entry).is_some(), Vec::new());
    for part in entry.split(|c| c == ',' && !is_whole) {
        let (first, last) = match (find(sheets, part), part.split_once("..")) {
            (Some(at), _) => (at, at),
            (None, Some((first, last))) if last.trim().is_empty() => {
                (find(sheets, first).ok_or(first)?, sheets.len())
            }
            (None, Some((first, last))) => {
                (find(sheets, first).ok_or(first)?, find(sheets, last).ok_or(last)?)
            }
            (None, None) => return Err(part),
        };
        let before = chosen.len();
        chosen.extend(filled.iter().filter(|at| (first.min(last)..=first.max(last)).contains(at)));
        if chosen.len() == before {
            return Err(part);
        }
    }
    Ok(chosen)
}

/// The tables of the sheets that are asked for, or of the only one that has enrolments.
pub(super) fn grids<'a>(
    source: &'a Source,
    sheets: &[Sheet],
    request: &Request,
) -> Result<Vec<Grid<'a>>> {
    let mut all: Vec<Vec<Row>> = sheets.iter().map(rows::of_sheet).collect();
    let list = |chosen: &[usize]| {
        let names = chosen.iter().map(|&at| format!("`{}`", excerpt(&sheets[at].name)));
        names.collect::<Vec<_>>().join(", ")
    };
    let filled: Vec<usize> = (0..all.len()).filter(|&at| !all[at].is_empty()).collect();
    let refuse = |doubt: &str| {
        let message = format!("{doubt}\n  the sheets that are not empty are {}", list(&filled));
        source
            .fault(message)
            .help("choose one with --sheet NAME, or several with --sheet 1,2 or --sheet 1..3")
    };
    if filled.is_empty() {
        return Err(source.fault("the workbook is empty"));
    }
    let (mut chosen, mut warning) = (Vec::new(), None);
    for entry in &request.sheets {
        let missing = |name| refuse(&format!("the sheet `{}` is missing or empty", excerpt(name)));
        chosen.extend(resolve(sheets, &filled, entry).map_err(missing)?);
    }
    if chosen.is_empty() {
        let is_wide = |at: &usize| all[*at].iter().filter(|row| row.filled() > 1).nth(1).is_some();
        let merit = |&at: &usize| {
            (heading::has_both_sides(&all[at], request), is_wide(&at), !sheets[at].hidden)
        };
        let most = filled.iter().map(merit).max();
        let mut others: Vec<usize>;
        (chosen, others) = filled.iter().partition(|at| Some(merit(at)) == most);
        if chosen.len() > 1 {
            return Err(refuse(&format!("the enrolments could be in any of {}", list(&chosen))));
        }
        others.retain(is_wide);
        warning = (!others.is_empty()).then(|| {
            format!("only the sheet {} is read, and not {}", list(&chosen), list(&others))
        });
    }
    chosen.sort_unstable();
    chosen.dedup();
    let grid = |at: usize| heading::grid(source, std::mem::take(&mut all[at]), None, request);
    let grids: Vec<Grid> = chosen.into_iter().map(grid).collect::<Result<_>>()?;
    grids[0].warnings.borrow_mut().extend(warning);
    Ok(grids)
}

/// For each column of `grid` with a heading, the column of `other` with the same, if they have the same
/// headings. Columns without one stay where they are.
fn matching(grid: &Grid, other: &Grid) -> Option<Vec<usize>> {
    let titled = |grid: &Grid| {
        let mut all: Vec<(String, usize)> =
            grid.headings.iter().map(|it| squashed(it)).zip(0..).collect();
        all.truncate(all.iter().rposition(|it| !it.0.is_empty()).map_or(0, |last| last + 1));
        all.sort();
        all
    };
    let (ours, theirs) = (titled(grid), titled(other));
    // Exams such as `C` and `C++` head columns of marks, and differ only in their signs.
    let is_same = |a: usize, b: usize| {
        grid.roles[a] != Role::Unknown || grid.headings[a] == other.headings[b]
    };
    let mut columns = vec![0; ours.len()];
    for (own, their) in ours.iter().zip(&theirs) {
        columns[own.1] = (own.0 == their.0 && is_same(own.1, their.1)).then_some(their.1)?;
    }
    (ours.len() == theirs.len()).then_some(columns)
}

/// Makes one table of those with the same headings, so that a doubt shows even if each sheet has only
/// half of it. A flag may give a column's number, so with a flag they must be in the same order.
pub(super) fn joined<'a>(grids: Vec<Grid<'a>>, request: &Request) -> Vec<Grid<'a>> {
    let is_free = request.student.is_none() && request.exam.is_none();
    let mut tables: Vec<Grid> = Vec::new();
    for mut grid in grids {
        let fits = |columns: &Vec<usize>| is_free || columns.is_sorted();
        let found =
            tables.iter_mut().find_map(|table| Some((matching(table, &grid).filter(fits)?, table)));
        let Some((columns, table)) = found else {
            tables.push(grid);
            continue;
        };
        for row in &mut grid.rows {
            let order = columns.iter().copied().chain(columns.len()..row.cells.len());
            row.cells = order.map(|column| row.cell(column).into()).collect();
        }
        table.append(grid);
    }
    tables
}

/// Asks if a roll number is in several sheets with no name beside it: each class may count from 1.
pub(super) fn confirm_rolls(grid: &Grid, students: &Selection) -> Result<()> {
    let Some(column) = students.single().filter(|&it| grid.roles[it] == Role::Roll) else {
        return Ok(());
    };
    let sheets = Values::of(grid.rows.iter().map(|row| row.sheet.as_deref().unwrap_or_default()));
    match grid.values(column).splits(&sheets).first() {
        Some(&[row, _]) if grid.columns(Role::may_be_student).len() == 1 => {
            let (number, label) = (excerpt(grid.rows[row].cell(column)), grid.label(column));
            let doubt = format!(
                "`{number}` under {label} is in several sheets, and may stand for several students"
            );
            grid.ask(&doubt, &[grid.flag(students::FLAG, &[column]) + " if it is one student"])
        }
        _ => Ok(()),
    }
}

/// Refuses tables of which one has codes where another has words, since one student or exam would then
/// count as two.
pub(super) fn confirm_alike(kind: &str, tables: [(&Grid, &Selection); 2]) -> Result<()> {
    let example = |(grid, selection): (&Grid, &Selection)| {
        let column = selection.columns()[0];
        let has_codes = match selection {
            Selection::Marks(_) => grid.headings[column].contains(char::is_numeric),
            _ => selection
                .columns()
                .iter()
                .any(|&it| grid.mostly(it, |cell| cell.contains(char::is_numeric))),
        };
        (has_codes, format!("{} in the sheet `{}`", grid.label(column), excerpt(&grid.sheets()[0])))
    };
    let [first, second] = tables.map(example);
    if first.0 == second.0 {
        return Ok(());
    }
    let doubt = format!("the sheets name their {kind} in two ways: {}, and {}", first.1, second.1);
    Err(tables[1].0.source.fault(doubt).help(
        "use codes in all or names in all; if the sheets are right, give them the same headings",
    ))
}
