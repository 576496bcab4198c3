//! Formats that slotsat knows but does not read, so that it can refuse them by name.

use slotsat_model::error::Error;

use super::source::Source;
use super::xml;

/// How much of a file is searched for the marks of a format.
const HEAD_BYTES: usize = 1 << 16;

const AS_OPB: &str =
    "if all its variables are 0 or 1, convert it to OPB; otherwise state it as a JSON model";
const AS_MODEL: &str = "state the problem as a JSON model";
const AS_SCHOOL: &str =
    "convert it to FET or XHSTT, or state it in slotsat's JSON format for schools";
const AS_COURSES: &str = "convert it to the XML format of ITC 2019";
const AS_TABLE: &str = "if it holds a table of enrolments, save that as CSV";

struct Foreign {
    name: &'static str,
    extensions: &'static [&'static str],
    is_marked: fn(&Head) -> bool,
    help: &'static str,
}

/// The start of a file.
struct Head<'a> {
    text: &'a str,
    root: Option<String>,
}

impl Head<'_> {
    fn has_root(&self, name: &str) -> bool {
        self.root.as_deref() == Some(name)
    }

    fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.lines().map(str::trim).filter(|line| !line.is_empty())
    }

    /// The first line that does not start with `comment`.
    fn first(&self, comment: char) -> &str {
        self.lines().find(|line| !line.starts_with(comment)).unwrap_or_default()
    }

    fn has_line(&self, starts: &[&str]) -> bool {
        self.lines().any(|line| starts.iter().any(|start| line.starts_with(start)))
    }
}

const FORMATS: &[Foreign] = &[
    Foreign {
        name: "an aSc Timetables file",
        extensions: &["roz"],
        is_marked: |head| head.has_root("timetable") && head.text.contains("ascttversion"),
        help: AS_SCHOOL,
    },
    Foreign {
        name: "a UniTime file",
        extensions: &[],
        is_marked: |head| {
            (head.has_root("timetable") || head.has_root("examtt")) && head.text.contains("campus=")
        },
        help: AS_COURSES,
    },
    Foreign {
        name: "an MPS file",
        extensions: &["mps"],
        is_marked: |head| {
            let first = head.first('*').split_whitespace().next();
            matches!(first, Some("NAME" | "ROWS" | "OBJSENSE"))
                && head.lines().any(|line| line == "ROWS")
        },
        help: AS_OPB,
    },
    Foreign {
        name: "an LP file",
        extensions: &["lp"],
        is_marked: |head| {
            let first = head.first('\\').split_whitespace().next().unwrap_or_default();
            let senses = ["minimize", "maximize", "minimise", "maximise", "min", "max"];
            senses.iter().any(|sense| first.eq_ignore_ascii_case(sense))
                && head.lines().skip(1).any(|line| {
                    let heads = ["subject to", "such that", "st", "s.t."];
                    line.contains(':') || heads.contains(&&*line.to_ascii_lowercase())
                })
                || head.text.starts_with("/*") && head.has_line(&["min:", "max:"])
        },
        help: AS_OPB,
    },
    Foreign {
        name: "a MiniZinc model or its data",
        extensions: &["mzn", "dzn"],
        is_marked: |head| {
            let starts = ["constraint ", "var ", "array ", "include \"", "solve "];
            let is_item = |line: &str| starts.iter().any(|start| line.starts_with(start));
            // FlatZinc has the same items, but only calls as constraints.
            let is_name = |it: char| it.is_alphanumeric() || it == '_';
            let is_call = |it: &str| it.trim_start().trim_start_matches(is_name).starts_with('(');
            let is_rich = |line: &str| {
                line.starts_with("include \"")
                    || line.strip_prefix("constraint ").is_some_and(|it| !is_call(it))
            };
            let items: Vec<&str> =
                head.lines().filter(|it| is_item(it) && it.ends_with(';')).collect();
            items.len() > 1 && items.into_iter().any(is_rich) && !head.text.starts_with(['{', '<'])
        },
        help: "run `slotsat minizinc-setup` once, and then `minizinc --solver slotsat MODEL DATA`; with -c, that writes FlatZinc, which slotsat reads",
    },
    Foreign {
        name: "an XCSP file",
        extensions: &["xcsp", "xcsp3"],
        is_marked: |head| head.has_root("instance") && head.text.contains("XCSP"),
        help: AS_MODEL,
    },
    Foreign {
        name: "an SMT-LIB file",
        extensions: &["smt", "smt2"],
        is_marked: |head| {
            ["(set-", "(declare-"].iter().any(|start| head.first(';').starts_with(start))
        },
        help: AS_MODEL,
    },
    Foreign {
        name: "a DIMACS graph",
        extensions: &["col", "clq"],
        is_marked: |head| {
            ["p edge", "p col"].iter().any(|start| head.first('c').starts_with(start))
        },
        help: AS_MODEL,
    },
    Foreign {
        name: "a quantified formula (QDIMACS)",
        extensions: &["qdimacs"],
        is_marked: |head| head.first('c').starts_with("p cnf") && head.has_line(&["a ", "e "]),
        help: "slotsat solves formulas without quantifiers",
    },
    Foreign {
        name: "an iCalendar file",
        extensions: &["ics"],
        is_marked: |head| head.text.starts_with("BEGIN:VCALENDAR"),
        help: "give the problem to be solved, not a calendar",
    },
    Foreign {
        name: "a web page",
        extensions: &["html", "htm"],
        is_marked: |head| head.root.as_ref().is_some_and(|root| root.eq_ignore_ascii_case("html")),
        help: "if it was downloaded, fetch the raw file; if it holds a table, save that as CSV",
    },
    Foreign {
        name: "an Excel 2003 XML workbook",
        extensions: &[],
        is_marked: |head| head.has_root("Workbook"),
        help: AS_TABLE,
    },
    Foreign {
        name: "a PDF document",
        extensions: &["pdf"],
        is_marked: |head| head.text.starts_with("%PDF-"),
        help: AS_TABLE,
    },
    Foreign {
        name: "an SQLite database",
        extensions: &[],
        is_marked: |head| head.text.starts_with("SQLite format 3\0"),
        help: AS_TABLE,
    },
];

impl Foreign {
    fn refusal(&self, source: &Source, lead: &str) -> Error {
        source.fault(format!("{lead} {}, which slotsat does not read", self.name)).help(self.help)
    }
}

/// The refusal of a file whose content shows it to be in one of these formats.
pub fn by_content(source: &Source) -> Option<Error> {
    let text = source.text[..source.text.floor_char_boundary(HEAD_BYTES)].trim_start();
    let head = Head { text, root: xml::root_name(text) };
    let format = FORMATS.iter().find(|format| (format.is_marked)(&head))?;
    Some(format.refusal(source, "this is"))
}

/// The refusal of a file whose name shows it to be in one of these formats.
pub fn by_extension(source: &Source) -> Option<Error> {
    let extension = source.extension()?;
    let format = FORMATS.iter().find(|format| format.extensions.contains(&&*extension))?;
    Some(format.refusal(source, "by its name this is"))
}
