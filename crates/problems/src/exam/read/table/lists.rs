//! Tells a cell that lists several names, such as `X1, X2`, from a name such as `History, Modern`.

use rustc_hash::{FxHashMap, FxHashSet};
use slotsat_compile::formats::source::excerpt;
use slotsat_model::error::Result;

use super::grid::{Grid, Selection};
use super::values::Values;
use crate::spelling::is_digits;

/// Separators that names seldom hold, the surest first.
const STRONG: [&str; 4] = ["\n", ";", "|", ","];
/// Those that names often hold.
const WEAK: [&str; 5] = ["/", "+", "&", " and ", " "];

/// Names that are longer are not searched for shorter ones.
const LONGEST: usize = 200;

/// The separator that a character looks like, or else the character.
fn plain(c: char) -> char {
    match c {
        '，' | '、' | '､' | '﹐' | '﹑' | '︐' | '︑' | '،' | '٫' | '‚' | '¸' => ',',
        '；' | '﹔' | '︔' | '؛' | '\u{37e}' => ';',
        '｜' | '¦' | '│' | '∣' => '|',
        '\u{b}' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '／' => '/',
        '＋' => '+',
        '＆' => '&',
        '\u{a0}' | '\u{3000}' => ' ',
        _ => c,
    }
}

/// What stands between the names in a cell; nothing, if each cell is one name.
#[derive(Default)]
pub(super) struct Separators(pub Vec<String>);

impl Separators {
    fn of(separators: &[&str]) -> Self {
        Self(separators.iter().map(|&separator| separator.into()).collect())
    }

    /// From the value of `--list-separator`.
    pub fn named(name: &str) -> Self {
        match name {
            "none" | "" => Self::default(),
            "newline" | "\\n" => Self::of(&["\n"]),
            _ => Self::of(&[name]),
        }
    }

    pub fn split<'a>(&self, cell: &'a str) -> Vec<&'a str> {
        if self.0.is_empty() {
            return vec![cell];
        }
        // Scripts and databases write a list as `['a', 'b']` or `{a,b}`.
        let within = |open: char, close: char| cell.strip_prefix(open)?.strip_suffix(close);
        let bracketed = within('[', ']').or(within('{', '}'));
        let mut names = vec![bracketed.unwrap_or(cell)];
        for separator in &self.0 {
            let (single, parts) = (separator.parse().ok().map(plain), names.into_iter());
            names = match single {
                Some(single) => {
                    parts.flat_map(|name| name.split(move |c| plain(c) == single)).collect()
                }
                None => parts.flat_map(|name| name.split(separator)).collect(),
            };
        }
        let is_wrapping = |c: char| c.is_whitespace() || bracketed.is_some() && "'\"".contains(c);
        names
            .into_iter()
            .map(|name| name.trim_matches(is_wrapping))
            .filter(|name| !name.is_empty())
            .collect()
    }
}

/// Like `X1`, `101` or `MATH 101`.
pub(super) fn is_code(name: &str) -> bool {
    let number = match name.split_once(' ') {
        Some((subject, number)) if subject.chars().all(char::is_uppercase) => number,
        _ => name,
    };
    number.contains(char::is_numeric)
        && number.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c))
}

/// What speaks for some cells being lists with certain separators.
struct Evidence<'a> {
    /// A cell that would be split.
    example: &'a str,
    /// Every piece is a code.
    codes: bool,
    /// Some piece occurs in two different cells.
    overlap: bool,
    /// A cell whose pieces all occur as whole cells too.
    compound: Option<&'a str>,
    /// The most pieces in one cell.
    longest: usize,
}

impl<'a> Evidence<'a> {
    /// `cells` must all differ.
    fn new(cells: &[&'a str], separators: &Separators) -> Option<Self> {
        let whole: FxHashSet<&str> = cells.iter().copied().collect();
        let split: Vec<_> = cells.iter().map(|&cell| (cell, separators.split(cell))).collect();
        let lists = || split.iter().filter(|entry| entry.1.len() > 1);
        let mut homes = FxHashMap::default();
        let mut pieces =
            split.iter().flat_map(|(cell, pieces)| pieces.iter().map(move |piece| (piece, cell)));
        Some(Self {
            example: lists().next()?.0,
            codes: lists().all(|entry| entry.1.iter().all(|piece| is_code(piece))),
            overlap: pieces.any(|(piece, cell)| *homes.entry(piece).or_insert(cell) != cell),
            compound: lists()
                .find(|entry| entry.1.iter().all(|piece| whole.contains(piece)))
                .map(|entry| entry.0),
            longest: lists().map(|entry| entry.1.len()).max()?,
        })
    }
}

fn distinct<'a>(names: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = FxHashSet::default();
    names.filter(|name| seen.insert(*name)).collect()
}

/// What parts the names in the cells of `own`, which holds the students or else the exams.
pub(super) fn find(
    grid: &Grid,
    own: &Selection,
    other: &Selection,
    has_students: bool,
) -> Result<Separators> {
    if own.single().is_none() && !matches!(own, Selection::Each(_)) {
        return Ok(Separators::default());
    }
    let (mut all, owners) = (Vec::new(), &grid.key(other.columns()));
    for &column in own.columns() {
        all.extend(Cells { grid, column, owners, has_students }.separators()?.0);
    }
    let separators = Separators::of(&distinct(all.iter().map(String::as_str)));
    doubt_compounds(grid, own.columns(), &separators, has_students)?;
    Ok(separators)
}

/// Like `X1`, and unlike `1` or `Art`.
fn is_mixed(name: &str) -> bool {
    is_code(name) && name.contains(char::is_alphabetic)
}

/// Whether a name is made of other `names`, as when the comma between them was missed or mistyped.
/// If so, whether they are codes.
fn compound(name: &str, names: &FxHashMap<&str, usize>) -> Option<bool> {
    let is_glue = |c: char| !c.is_alphanumeric();
    let halves = name.char_indices().skip(1).find_map(|(at, _)| {
        let (left, right) =
            (name[..at].trim_end_matches(is_glue), name[at..].trim_start_matches(is_glue));
        let are_codes = || is_mixed(left) && is_mixed(right);
        let is_cut = || {
            left.len() + right.len() < name.len()
                || are_codes() && right.starts_with(char::is_alphabetic)
        };
        (names.contains_key(left) && names.contains_key(right) && is_cut()).then(are_codes)
    });
    halves.or_else(|| {
        let words: Vec<&str> = name.split(is_glue).filter(|word| !word.is_empty()).collect();
        let known = words.iter().filter(|&word| names.contains_key(word)).count();
        let are_codes =
            name.split_whitespace().filter(|word| is_mixed(word)).count() == words.len();
        (words.len() > 1 && (known == words.len() || known > 0 && are_codes)).then_some(are_codes)
    })
}

/// In lists, asks about a name that is made of others. `Art History` beside `Art` and `History` gets
/// only a warning if it recurs, and so does any such name where no cell is a list.
fn doubt_compounds(
    grid: &Grid,
    columns: &[usize],
    separators: &Separators,
    has_students: bool,
) -> Result<()> {
    let cells =
        || columns.iter().flat_map(|&column| grid.cells(column).map(move |cell| (column, cell)));
    let all = || {
        cells().flat_map(|(column, cell)| {
            separators.split(cell).into_iter().map(move |name| (column, name))
        })
    };
    let mut names = FxHashMap::<&str, usize>::default();
    all().for_each(|(_, name)| *names.entry(name).or_default() += 1);
    let (mut seen, mut warning) = (FxHashSet::default(), None);
    for (column, name) in all().filter(|it| it.1.len() <= LONGEST && seen.insert(it.1)) {
        let Some(are_codes) = compound(name, &names) else { continue };
        let kind = if has_students { "student" } else { "exam" };
        let doubt = format!(
            "`{}` under {} could be one {kind} or several",
            excerpt(name),
            grid.label(column)
        );
        match separators.0.first() {
            Some(separator) if are_codes || names[name] == 1 => {
                let flag = separator_flag(separator);
                return grid.ask(
                    &format!("{doubt}: a separator may be missing"),
                    &[flag + " if it is one"],
                );
            }
            found if found.is_some() || are_codes => {
                _ = warning.get_or_insert(doubt + "; it is read as one");
            }
            _ => {}
        }
    }
    grid.warnings.borrow_mut().extend(warning);
    Ok(())
}

fn separator_flag(separator: &str) -> String {
    format!(
        "--list-separator {}",
        shell_words::quote(if separator == "\n" { "newline" } else { separator })
    )
}

/// A column of students or exams, beside the other side's names.
struct Cells<'a> {
    grid: &'a Grid<'a>,
    column: usize,
    owners: &'a Values,
    has_students: bool,
}

impl Cells<'_> {
    fn ask(&self, cell: &str, separator: &str) -> Result<Separators> {
        let kind = if self.has_students { "student" } else { "exam" };
        let doubt = format!(
            "`{}` under {} could be one {kind} or several",
            excerpt(cell),
            self.grid.label(self.column)
        );
        let examples = [separator_flag(separator), separator_flag("none")];
        self.grid.ask(&doubt, &examples).map(|()| Separators::default())
    }

    fn separators(&self) -> Result<Separators> {
        let cells = distinct(self.grid.cells(self.column)).into_iter();
        let cells: Vec<String> = cells.map(|cell| cell.chars().map(plain).collect()).collect();
        let cells = distinct(cells.iter().map(String::as_str));
        let found = self.strong(&cells)?;
        if found.0.is_empty() {
            return self.weak(&cells);
        }
        // A list with a second separator, as in `Art, Law and Logic`, is still not taken apart.
        let names = distinct(cells.iter().flat_map(|cell| found.split(cell)));
        for separator in STRONG.into_iter().chain(WEAK).filter(|&separator| separator != " ") {
            let evidence = Evidence::new(&names, &Separators::of(&[separator]));
            let doubted = evidence.and_then(|found| {
                found.compound.or((found.codes && separator != "/").then_some(found.example))
            });
            if let Some(name) = doubted {
                return self.ask(name, &found.0[0]);
            }
        }
        Ok(found)
    }

    /// Whether no owner has two different cells, so that nothing could clash unless they are lists.
    fn is_only_row(&self) -> bool {
        self.owners.determines(self.grid.values(self.column))
    }

    fn strong(&self, cells: &[&str]) -> Result<Separators> {
        let present: Vec<&str> = STRONG
            .into_iter()
            .filter(|separator| cells.iter().any(|cell| cell.contains(separator)))
            .collect();
        let are_codes =
            Evidence::new(cells, &Separators::of(&present)).is_some_and(|all| all.codes);
        let separators = Separators::of(
            &present[..if are_codes { present.len() } else { present.len().min(1) }],
        );
        let Some(evidence) = Evidence::new(cells, &separators) else {
            return Ok(Separators::default());
        };
        let (is_plural, is_only_row) =
            (self.grid.roles[self.column].is_plural(), self.is_only_row());
        if self.has_students && present == [","] {
            // `Lee, Ann` is one student, and so is `1,024`.
            let is_name = !evidence.codes && evidence.longest == 2 && evidence.compound.is_none();
            let is_grouped = |cell: &&str| {
                cell.split_once(',').is_none_or(|(first, rest)| {
                    let is_group = |group: &str| group.len() == 3 && is_digits(group);
                    (!is_plural || first.len() < 3) && rest.split(',').all(is_group)
                })
            };
            if is_name || cells.iter().all(is_grouped) {
                return Ok(Separators::default());
            }
        }
        if is_only_row && (is_plural || evidence.codes) || is_plural && evidence.codes {
            Ok(separators)
        } else if evidence.codes
            || evidence.compound.is_some()
            || evidence.overlap && (is_only_row || is_plural) && !self.has_students
        {
            self.ask(evidence.compound.unwrap_or(evidence.example), present[0])
        } else {
            Ok(Separators::default())
        }
    }

    fn weak(&self, cells: &[&str]) -> Result<Separators> {
        let (is_plural, is_only_row) =
            (self.grid.roles[self.column].is_plural(), self.is_only_row());
        for separator in WEAK {
            let separators = Separators::of(&[separator]);
            let Some(evidence) = Evidence::new(cells, &separators) else { continue };
            let are_codes = evidence.codes && (is_plural || evidence.overlap && !self.has_students);
            if is_only_row && are_codes && is_plural && separator == " " {
                return Ok(separators);
            } else if evidence.compound.is_some()
                && (is_only_row || evidence.codes && separator == " ")
                || is_only_row
                    && (are_codes
                        || is_plural
                            && evidence.overlap
                            && (!self.has_students || evidence.longest > 3))
            {
                return self.ask(evidence.compound.unwrap_or(evidence.example), separator);
            }
        }
        Ok(Separators::default())
    }
}
