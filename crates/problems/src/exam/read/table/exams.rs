//! Chooses the columns of exams. Another column is a reason to ask only if it could be the key too,
//! or a part of it, and would give a different problem.

use rustc_hash::FxHashSet;
use slotsat_model::error::Result;

use super::damage;
use super::grid::{Grid, Selection};
use super::values::Values;
use super::words::{self, Kind, Noun, Role, is_among};
use crate::spelling::{is_digits, key};

pub(super) const FLAG: &str = "--exam-column";

/// What a cell of a table with a column for each exam says, if it is a mark.
pub(super) fn mark(cell: &str) -> Option<bool> {
    let word = key(cell).to_lowercase();
    let yes = is_among(&word, "x 1 y yes true ✓ ✔ ✔\u{fe0f} ✅ ☑ √ × * • enrolled registered");
    (yes || word.is_empty() || is_among(&word, "0 n no false -")).then_some(yes)
}

fn has_marks(grid: &Grid, column: usize) -> bool {
    grid.cells(column).all(|cell| mark(cell).is_some())
}

/// Several columns, whose cells are either names of exams or marks.
fn each(grid: &Grid, columns: Vec<usize>) -> Selection {
    let cells = || columns.iter().flat_map(|&column| grid.cells(column));
    let marks = cells().filter(|cell| mark(cell) == Some(true)).count();
    let names = cells().filter(|cell| mark(cell).is_none());
    // Among other numbers, 1 is an exam.
    let are_numbers = names.clone().next().is_some() && cells().all(is_digits);
    let are_marks = marks > names.count() && !are_numbers;
    if are_marks && columns.iter().all(|&column| !grid.headings[column].is_empty()) {
        Selection::Marks(columns)
    } else {
        Selection::Each(columns)
    }
}

/// The columns that a flag names.
pub(super) fn asked(grid: &Grid, selection: Selection) -> Selection {
    let role = grid.roles[selection.columns()[0]];
    let are_alike = selection.columns().iter().all(|&column| grid.roles[column] == role);
    match selection {
        Selection::Each(columns) => each(grid, columns),
        // `Course 1` and `Course 2` are never the halves of one name.
        Selection::Key(columns)
            if columns.len() > 1 && are_alike && matches!(role, Role::Series(..)) =>
        {
            each(grid, columns)
        }
        other => other,
    }
}

fn range(columns: &[usize]) -> String {
    let runs = columns.chunk_by(|a, b| a + 1 == *b);
    let runs = runs.map(|run| format!("{}..{}", run[0] + 1, run[run.len() - 1] + 1));
    format!("{FLAG} {}", runs.collect::<Vec<_>>().join(","))
}

pub(super) fn choose(grid: &Grid, students: &Selection) -> Result<Selection> {
    let free: Vec<usize> =
        (0..grid.roles.len()).filter(|column| !students.columns().contains(column)).collect();
    let students = grid.key(students.columns());
    let rank = |&column: &usize| match grid.roles[column] {
        Role::Exam(noun, kind) => Some((noun > Noun::Course, kind, noun, column)),
        _ => None,
    };
    let best =
        free.iter().filter_map(rank).min().map(|(_, kind, noun, column)| (column, noun, kind));
    if let Some(columns) = series(grid, &free, best, &students)? {
        return Ok(each(grid, columns));
    }
    let Some((mut column, mut noun, mut kind)) = best else { return matrix(grid, &free) };
    // A code beats a title that several codes share.
    for (_, other_kind, other_noun, other) in free.iter().filter_map(rank) {
        let (titles, codes) = (grid.values(column), grid.values(other));
        if kind == Kind::Name
            && other_kind <= Kind::Code
            && codes.is_complete()
            && codes.determines(titles)
            && !titles.determines(codes)
        {
            (column, noun, kind) = (other, other_noun, other_kind);
        }
    }
    let is_numeric = grid.mostly(column, |cell| cell.starts_with(|c: char| c.is_ascii_digit()));
    let sittings = students.with(grid.values(column));
    let choice = Choice { grid, students, sittings, column, noun, kind, is_numeric };
    free.into_iter().filter(|&other| other != column).try_for_each(|other| choice.weigh(other))?;
    Ok(Selection::Key(vec![column]))
}

/// The columns of a table that has `Course 1`, `Course 2` and so on.
fn series(
    grid: &Grid,
    free: &[usize],
    single: Option<(usize, Noun, Kind)>,
    students: &Values,
) -> Result<Option<Vec<usize>>> {
    let numbered = free.iter().filter_map(|&column| match grid.roles[column] {
        Role::Series(noun, kind) => Some((noun, kind)),
        Role::Exam(Noun::Elective, kind) if single.is_some_and(|single| single.0 != column) => {
            Some((Noun::Elective, kind))
        }
        _ => None,
    });
    let Some((mut noun, mut kind)) = numbered.min() else { return Ok(None) };
    if let Some(single) = single.filter(|_| noun == Noun::Elective) {
        (noun, kind) = (single.1, single.2);
    }
    let (mut members, mut others) = (Vec::new(), Vec::new());
    for &column in free {
        let (Role::Series(own, named) | Role::Exam(own, named)) = grid.roles[column] else {
            continue;
        };
        let is_title = named == Kind::Name && kind != Kind::Name;
        if (own == noun && named == kind) || (own == Noun::Elective && !is_title) {
            members.push(column);
        } else if !is_title {
            others.push(column);
        }
    }
    let is_numbered = members.iter().any(|&member| matches!(grid.roles[member], Role::Series(..)));
    if let Some((column, ..)) = single.filter(|single| !is_numbered || !members.contains(&single.0))
    {
        // With a row for each enrolment, the numbered columns hold details such as marks.
        if !students.determines(grid.values(column)) {
            return Ok(None);
        } else if !is_numbered {
            let doubt =
                format!("{} may hold further exams", grid.label(members[members.len() - 1]));
            return grid.ask(&doubt, &[range(&members), grid.flag(FLAG, &[column])]).map(|()| None);
        }
    }
    let is_half = |&&column: &&usize| {
        let heading = &grid.headings[column];
        let stem = heading.trim_end_matches(|c: char| c.is_ascii_digit());
        stem != heading && matches!(words::role(stem), Role::Suffix | Role::Department)
    };
    if let Some(&half) = free.iter().find(is_half) {
        let doubt = format!(
            "each exam may take two columns, such as {} and {}; if so, list one enrolment in each row",
            grid.label(members[0]),
            grid.label(half)
        );
        grid.ask(&doubt, &[range(&members) + " if those are enough"])?;
    }
    let names: FxHashSet<&str> = members.iter().flat_map(|&column| grid.cells(column)).collect();
    others.extend(free.iter().filter(|&&column| {
        !grid.roles[column].is_exam()
            && !has_marks(grid, column)
            && grid.mostly(column, |cell| !is_digits(cell) && names.contains(cell))
    }));
    if let Some(&other) = others.first() {
        let doubt =
            format!("both {} and {} could hold exams", grid.label(members[0]), grid.label(other));
        others.sort_unstable();
        let mut all = [&*members, &others].concat();
        all.sort_unstable();
        grid.ask(&doubt, &[range(&members), range(&others), range(&all)])?;
        return Ok(None);
    }
    Ok(Some(members))
}

/// The columns of a table that has one for each exam, with a mark for each of its students.
fn matrix(grid: &Grid, free: &[usize]) -> Result<Selection> {
    let is_open = |&&column: &&usize| {
        grid.roles[column] == Role::Unknown && !grid.headings[column].is_empty()
    };
    let open: Vec<usize> = free.iter().filter(is_open).copied().collect();
    let is_marked = |&column: &usize| grid.cells(column).any(|cell| mark(cell) == Some(true));
    if open.len() < 2
        || !open.iter().all(|&column| has_marks(grid, column))
        || !open.iter().any(is_marked)
    {
        damage::check_formulas(grid, &open)?;
        let mut examples: Vec<String> = open
            .last()
            .map(|&last| grid.flag(FLAG, &[last]) + " if that has them")
            .into_iter()
            .collect();
        let marked: Vec<usize> = open.iter().copied().filter(is_marked).collect();
        if open.len() > 1 {
            let columns = if marked.len() > 1 { &marked } else { &open };
            examples.push(format!("{} if each of those holds an exam", range(columns)));
        }
        return Err(grid.question("no heading says which column has the exams", &examples));
    }
    for &column in free.iter().filter(|column| !open.contains(column)) {
        if is_marked(&column) && has_marks(grid, column) && !grid.roles[column].may_be_student() {
            grid.warn(format!("{} has marks too, but is not read as an exam", grid.label(column)));
        }
    }
    Ok(Selection::Marks(open))
}

/// The column that the headings favour.
struct Choice<'a> {
    grid: &'a Grid<'a>,
    students: Values,
    /// The student and the exam of each row together.
    sittings: Values,
    column: usize,
    noun: Noun,
    kind: Kind,
    /// Whether its names are like `101`, which several subjects may share.
    is_numeric: bool,
}

/// Like `MATH`.
fn is_subject_code(cell: &str) -> bool {
    cell.len() <= 6 && cell.chars().all(char::is_uppercase)
}

/// Like `101` or `2040L`.
fn is_catalogue_number(cell: &str) -> bool {
    let number = cell.trim_end_matches(char::is_alphabetic);
    is_digits(number) && (3..=5).contains(&number.len())
}

enum Verdict {
    Harmless,
    Warn,
    Ask,
}

impl Choice<'_> {
    fn weigh(&self, other: usize) -> Result<()> {
        let (grid, column) = (self.grid, self.column);
        let (ours, theirs) = (grid.values(column), grid.values(other));
        let twice = self.sittings.splits(theirs).first().copied();
        let (verdict, contrast) =
            if let Some(rows) = twice.or_else(|| ours.splits(theirs).first().copied()) {
                (self.if_finer(other, twice.is_some()), grid.contrast(rows, column, other))
            } else if let Some(&rows) = theirs.splits(ours).first() {
                (self.if_coarser(other), grid.contrast(rows, other, column))
            } else if grid.headings[other] == grid.headings[column]
                && grid.rows.iter().any(|row| ![row.cell(column), ""].contains(&row.cell(other)))
            {
                (
                    Verdict::Ask,
                    format!("columns {} and {} have the same heading", column + 1, other + 1),
                )
            } else {
                return Ok(());
            };
        let both = grid.flag(FLAG, &[column, other]);
        match verdict {
            Verdict::Harmless => {}
            Verdict::Warn => {
                grid.warn(format!("{contrast}; this is read as one exam, unless you give {both}"));
            }
            Verdict::Ask => {
                let mut examples =
                    vec![both, grid.flag(FLAG, &[column]), grid.flag(FLAG, &[other])];
                if self.students.is_unique() {
                    let columns = [column.min(other), column.max(other)];
                    examples.push(format!("{} if each holds an exam", range(&columns)));
                }
                grid.ask(
                    &format!("it is not clear which columns name the exams: {contrast}"),
                    &examples,
                )?;
            }
        }
        Ok(())
    }

    /// Whether a column stays the same for a student whose exams vary, as a degree programme does.
    fn is_students_own(&self, other: usize) -> bool {
        let varying = |column: usize| self.students.splits(self.grid.values(column)).len();
        10 * varying(other) < varying(self.column)
    }

    /// Whether a column counts 1, 2, 3 down the rows.
    fn is_serial(&self, other: usize) -> bool {
        (1..).zip(self.grid.cells(other)).all(|(number, cell)| cell.parse::<usize>() == Ok(number))
    }

    /// `other` tells apart rows that have the same exam; with `twice`, even rows of one student.
    fn if_finer(&self, other: usize, twice: bool) -> Verdict {
        let grid = self.grid;
        let (ours, theirs) = (grid.values(self.column), grid.values(other));
        let (is_own, sits_one) = (self.is_students_own(other), self.students.determines(ours));
        let is_course_number = self.is_numeric && matches!(self.kind, Kind::Number | Kind::Plain);
        let needs_subject =
            twice || is_course_number || self.is_numeric && self.kind == Kind::Code && !is_own;
        let is_wordy = |column: usize| grid.mostly(column, |cell| !cell.contains(char::is_numeric));
        let ask_if = |doubt: bool| if doubt { Verdict::Ask } else { Verdict::Harmless };
        match grid.roles[other] {
            // A code with two titles: one is a slip, unless the code is too short to be the key.
            Role::Exam(noun, Kind::Name) if noun == self.noun && self.kind != Kind::Name => {
                if is_course_number || twice && (self.is_numeric || sits_one) {
                    Verdict::Ask
                } else {
                    Verdict::Warn
                }
            }
            // Several courses may share an exam.
            Role::Exam(noun, _) if self.noun == Noun::Exam && noun != Noun::Exam => {
                ask_if(twice || is_course_number && !is_own)
            }
            Role::Exam(Noun::Elective, _) => Verdict::Harmless,
            // Numbers that vary freely under `Exam` are its marks.
            Role::Exam(_, Kind::Plain)
                if !twice
                    && grid.mostly(other, is_digits)
                    && theirs.distinct > 2 * ours.distinct
                    && !is_wordy(self.column)
                    && !theirs.determines(ours) =>
            {
                Verdict::Warn
            }
            Role::Exam(Noun::Subject, _) if is_own => ask_if(needs_subject),
            Role::Exam(..) => {
                ask_if(twice || !is_own || self.noun == Noun::Paper && is_course_number)
            }
            Role::Department => ask_if(needs_subject),
            _ if self.is_serial(other) => Verdict::Harmless,
            Role::Suffix => {
                let is_key = !theirs.is_unique() && theirs.determines(ours);
                let lacks_number = self.kind == Kind::Name || is_wordy(self.column);
                ask_if((is_key || lacks_number) && (twice || !is_own))
            }
            // Under any heading, words beside course numbers may be their subjects, and the reverse.
            Role::Unknown | Role::Campus if is_wordy(other) && self.is_numeric && twice => {
                Verdict::Ask
            }
            Role::Unknown if is_wordy(other) && is_course_number && other + 1 == self.column => {
                ask_if(!is_own)
            }
            Role::Unknown
                if grid.mostly(self.column, is_subject_code)
                    && grid.mostly(other, is_catalogue_number) =>
            {
                ask_if(twice || other == self.column + 1 && !is_own)
            }
            // Students have several rows, and yet one exam each: the column holds programmes.
            Role::Unknown | Role::Class if twice && sits_one => Verdict::Ask,
            Role::Unknown if twice => Verdict::Warn,
            _ => Verdict::Harmless,
        }
    }

    /// `other` is the same for several exams. That is no doubt if it is their title or their
    /// subject, but courses that are listed under two codes may share one exam.
    fn if_coarser(&self, other: usize) -> Verdict {
        let (grid, ours) = (self.grid, self.grid.values(self.column));
        let Role::Exam(noun, kind) = grid.roles[other] else { return Verdict::Harmless };
        let is_rival = kind < Kind::Name
            && noun <= self.noun
            && (noun < self.noun || kind <= Kind::Number || kind == self.kind);
        let is_part = grid.rows.iter().all(|row| row.cell(self.column).contains(row.cell(other)));
        let could_be_key = grid.values(other).is_complete()
            && grid.values(other).distinct > 1
            && self.students.with(grid.values(other)).determines(ours);
        let is_course_number = kind == Kind::Number && is_part;
        if is_rival && could_be_key && !is_course_number { Verdict::Ask } else { Verdict::Harmless }
    }
}
