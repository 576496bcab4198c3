//! Chooses the column of students. An id beats a name; two ids that disagree are a question.

use slotsat_compile::formats::number::whole;
use slotsat_model::error::Result;

use super::grid::{Grid, Selection};
use super::values::Values;
use super::words::{Kind, Role, squashed};
use crate::spelling::key;

pub(super) const FLAG: &str = "--student-column";
pub(in super::super) const SIZES: &str =
    "this file lists how many students sit each exam, but no enrolments";

/// How reliably a column tells students apart, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// `Student ID`.
    Id,
    /// `Student`, with cells such as `S017`.
    Coded,
    /// `Matric No`, `Roll No`.
    Registered,
    /// `Student Name`.
    Named,
    /// A bare `Name`.
    Vague,
    /// A number that some students lack.
    Incomplete,
}

/// Lower is better.
fn rank(grid: &Grid, column: usize) -> Option<(Standing, Kind, bool)> {
    let (standing, kind) = match grid.roles[column] {
        Role::Student(kind) if kind <= Kind::Number => (Standing::Id, kind),
        Role::Student(kind) if kind < Kind::Name && has_codes(grid, column) => {
            (Standing::Coded, kind)
        }
        Role::Student(kind) => (Standing::Named, kind),
        Role::Registration | Role::Roll if !grid.values(column).is_complete() => {
            (Standing::Incomplete, Kind::Number)
        }
        Role::Registration => (Standing::Registered, Kind::Id),
        Role::Roll => (Standing::Registered, Kind::Number),
        Role::Name => (Standing::Vague, Kind::Name),
        _ => return None,
    };
    Some((standing, kind, !squashed(&grid.headings[column]).contains("student")))
}

fn has_codes(grid: &Grid, column: usize) -> bool {
    grid.mostly(column, |cell| cell.contains(char::is_numeric))
}

/// Whether a column that differs in every row surely counts rows, and not students: it would make
/// namesakes of most.
fn counts_rows(column: &Values, students: &Values) -> bool {
    let repeated = students.splits(column).len();
    column.is_unique() && repeated > 1 && 4 * repeated >= students.distinct
}

/// The columns that hold a person's name.
fn names(grid: &Grid) -> Vec<usize> {
    let is_name = |&column: &usize| match grid.roles[column] {
        Role::Student(Kind::Name) | Role::NamePart => true,
        Role::Student(Kind::Plain) => !has_codes(grid, column),
        _ => false,
    };
    let named: Vec<usize> = (0..grid.roles.len()).filter(is_name).collect();
    if named.is_empty() { grid.columns(|role| role == Role::Name) } else { named }
}

pub(super) fn choose(grid: &Grid) -> Result<Selection> {
    let mut ranked: Vec<_> =
        (0..grid.roles.len()).filter_map(|column| Some((rank(grid, column)?, column))).collect();
    // A plural such as `Students` beside another candidate is most likely a class's size.
    ranked.sort_by_key(|&(rank, column)| (holds_sizes(grid, column), rank, column));
    let parts = grid.columns(|role| role == Role::NamePart);
    let handles = grid.columns(|role| role == Role::Handle);
    let columns = match ranked.first().map(|&(rank, best)| (rank.0, best)) {
        Some((standing, best)) if standing <= Standing::Registered => {
            let rivals = ranked[1..].iter().filter(|(rank, _)| rank.0 <= Standing::Registered);
            compare_ids(grid, best, rivals.map(|rival| rival.1))?;
            vec![best]
        }
        Some((Standing::Named | Standing::Vague, best)) => {
            let adds = |&part: &usize| !grid.values(best).determines(grid.values(part));
            let name = [best].into_iter().chain(parts.into_iter().filter(adds)).collect();
            prefer_handle(grid, name, &handles)?
        }
        _ if !parts.is_empty() => prefer_handle(grid, parts, &handles)?,
        Some((_, best)) => vec![best],
        None => {
            let best = *handles.first().ok_or_else(|| missing(grid))?;
            compare_ids(grid, best, handles[1..].iter().copied())?;
            vec![best]
        }
    };
    Ok(Selection::Key(columns))
}

fn missing(grid: &Grid) -> slotsat_model::error::Error {
    let is_pairs = grid.roles.len() == 2 && grid.values(0).is_unique() && grid.mostly(1, is_count);
    let sizes = grid.columns(|role| role == Role::Size);
    if is_pairs || sizes.into_iter().any(|column| grid.mostly(column, is_count)) {
        return grid.question(SIZES, &[]);
    }
    let example = grid.roles.len() == 2 && !grid.roles.iter().any(|role| role.is_exam());
    let example = example.then(|| format!("{FLAG} 1 --exam-column 2 if the students come first"));
    grid.question("no heading says which column has the students", example.as_slice())
}

fn compare_ids(grid: &Grid, best: usize, others: impl Iterator<Item = usize>) -> Result<()> {
    let ids = grid.values(best);
    for other in others.filter(|&other| grid.values(other).is_complete()) {
        let theirs = grid.values(other);
        let may_repeat = matches!(grid.roles[other], Role::Roll | Role::Student(Kind::Plain));
        // Candidates may get a new number for each paper.
        let is_harmless = holds_sizes(grid, other)
            || counts_rows(&ids.with(theirs), ids)
            || may_repeat && ids.determines(theirs);
        let split = |a: usize, b: usize| {
            grid.values(a).splits(grid.values(b)).first().map(|&rows| grid.contrast(rows, a, b))
        };
        if let Some(contrast) =
            split(best, other).or_else(|| split(other, best)).filter(|_| !is_harmless)
        {
            let doubt =
                format!("two columns could name the students, and they disagree: {contrast}");
            grid.ask(&doubt, &[grid.flag(FLAG, &[best]), grid.flag(FLAG, &[other])])?;
        }
    }
    Ok(())
}

/// The students by name, unless a column such as `ID` or `Email` tells namesakes apart.
fn prefer_handle(grid: &Grid, name: Vec<usize>, handles: &[usize]) -> Result<Vec<usize>> {
    let names = grid.key(&name);
    let unknown = grid.columns(|role| matches!(role, Role::Unknown | Role::Suffix));
    for &column in handles.iter().chain(&unknown) {
        let (ids, is_handle) = (grid.values(column), grid.roles[column] == Role::Handle);
        if !ids.is_complete() || counts_rows(ids, &names) || !ids.determines(&names) {
            continue;
        }
        let Some(&rows) = names.splits(ids).first() else { continue };
        let doubt = format!(
            "there may be students of the same name: {}",
            grid.contrast(rows, name[0], column)
        );
        let is_address = grid.mostly(column, |cell| cell.contains('@'));
        if is_handle && (!ids.is_unique() || is_address) {
            return Ok(vec![column]);
        } else if is_handle
            || !ids.is_unique() && has_codes(grid, column) && is_like_id(grid, column)
        {
            grid.ask(&doubt, &[grid.flag(FLAG, &[column]), grid.flag(FLAG, &name)])?;
        } else if has_codes(grid, column) && is_like_id(grid, column) {
            grid.warn(format!("{doubt}; if so, give {}", grid.flag(FLAG, &[column])));
        }
    }
    Ok(name)
}

/// Whether a column has no decimal numbers, dates or prose, and does not just follow the exams.
fn is_like_id(grid: &Grid, column: usize) -> bool {
    let exams = grid.columns(|role| matches!(role, Role::Exam(..)));
    let follows = |&exam: &usize| {
        !grid.values(exam).is_unique() && grid.values(exam).determines(grid.values(column))
    };
    !exams.iter().any(follows) && grid.cells(column).all(|cell| !cell.contains([' ', ':', ',']))
}

fn is_count(cell: &str) -> bool {
    let is_padded = cell.len() > 1 && cell.starts_with('0');
    !is_padded && whole::<u16>(&key(cell)).is_some()
}

fn holds_sizes(grid: &Grid, column: usize) -> bool {
    grid.roles[column].is_plural() && grid.mostly(column, is_count)
}

/// Checks a choice that no flag has made against the rest of the table.
pub(super) fn confirm(grid: &Grid, students: &Selection, exams: &Selection) -> Result<()> {
    let Some(column) = students.single() else { return Ok(()) };
    let named: Vec<usize> = names(grid).into_iter().filter(|&name| name != column).collect();
    let exam = grid.key(exams.columns());
    if matches!(exams, Selection::Key(_))
        && !named.iter().any(|&name| grid.roles[name] != Role::Name)
    {
        confirm_enrolments(grid, column, &exam)?;
    }
    match grid.roles[column] {
        Role::Student(Kind::Plural | Kind::Name) | Role::Name | Role::NamePart => Ok(()),
        _ => confirm_ids(grid, column, &named, &exam),
    }
}

/// Asks if the rows may describe exams, and not enrolments.
fn confirm_enrolments(grid: &Grid, column: usize, exams: &Values) -> Result<()> {
    let (ids, own) = (grid.values(column), grid.flag(FLAG, &[column]));
    let rest: Vec<usize> = (0..grid.roles.len()).filter(|&other| other != column).collect();
    let is_size = |&other: &usize| grid.roles[other] == Role::Size || holds_sizes(grid, other);
    let is_vague = !grid.roles[column].is_student();
    // Two students of one exam would have rows that differ in this column alone.
    if holds_sizes(grid, column) && grid.key(&rest).is_unique() {
        grid.ask(SIZES, &[own + " if these numbers are students' ids"])
    } else if is_vague && exams.determines(ids) && rest.iter().any(is_size) {
        grid.ask(SIZES, &[own + " if that has the students"])
    } else if is_vague && ids.is_unique() && exams.is_unique() {
        grid.ask(
            "each exam has one row, so this may be a list of exams and not of enrolments",
            &[own],
        )
    } else {
        if grid.roles[column] == Role::Student(Kind::Number)
            && column > 0
            && exams.is_unique()
            && grid.mostly(column, is_count)
        {
            grid.warn(format!("{} is read as students' ids, and not as sizes", grid.label(column)));
        }
        Ok(())
    }
}

/// Asks if one id may stand for several students. `named` are the columns of their names.
fn confirm_ids(grid: &Grid, column: usize, named: &[usize], exams: &Values) -> Result<()> {
    let (ids, role, own) = (grid.values(column), grid.roles[column], grid.flag(FLAG, &[column]));
    let people = grid.key(named);
    let shared = ids.splits(&people);
    for scope in grid.columns(|role| matches!(role, Role::Campus | Role::Class)) {
        let (within, is_campus) = (grid.values(scope), grid.roles[scope] == Role::Campus);
        let Some(&rows) = ids.splits(within).first() else { continue };
        let is_local = if named.is_empty() {
            is_campus && !ids.with(exams).determines(within)
                || role == Role::Roll && (exams.is_unique() || !exams.determines(within))
        } else {
            !shared.is_empty() && ids.with(within).determines(&people)
        };
        let contrast = grid.contrast(rows, column, scope);
        let doubt = format!("one number may stand for several students: {contrast}");
        let both = grid.flag(FLAG, &[scope, column]);
        if is_local {
            return grid.ask(&doubt, &[both, own]);
        } else if named.is_empty()
            && is_campus
            && role == Role::Student(Kind::Number)
            && !exams.determines(within)
        {
            grid.warn(format!("{doubt}; if so, give {both}"));
        }
    }
    let Some(&rows) = shared.first() else { return Ok(()) };
    let differs = |&&name: &&usize| grid.rows[rows[0]].cell(name) != grid.rows[rows[1]].cell(name);
    let name = *named.iter().find(differs).unwrap_or(&named[0]);
    // A bare `Name` that goes with the exam is the exam's.
    if grid.roles[name] == Role::Name && exams.determines(&people) {
        return Ok(());
    }
    let doubt = format!("one id has several names: {}", grid.contrast(rows, column, name));
    if shared.len() > 1 && 2 * shared.len() > ids.distinct {
        return grid.ask(&doubt, &[own, grid.flag(FLAG, named)]);
    }
    grid.warn(format!("{doubt}; they are read as one student (such ids: {})", shared.len()));
    Ok(())
}
