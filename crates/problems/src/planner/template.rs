//! Small workbooks to start from. Each is a text of sheets, whose cells are parted by `|`.

use std::io::{self, Write};

use slotsat_frontend::report::table::{Cell, Table};
use slotsat_frontend::report::workbook;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Template {
    /// The week of a school
    School,
    /// A session of exams
    Exams,
}

pub fn template(which: Template, out: &mut dyn Write) -> io::Result<()> {
    let text = match which {
        Template::School => include_str!("school/template.txt"),
        Template::Exams => include_str!("session/template.txt"),
    };
    let cell = |text: &str| {
        if text.parse::<u32>().is_ok() { Cell::Number(text.into()) } else { Cell::text(text) }
    };
    let sheet = |part: &'static str| {
        let mut lines = part.lines();
        let (name, header) = (lines.next()?, lines.next()?.split('|').collect::<Vec<_>>());
        Some((name, Table::new(&header, lines.map(|line| line.split('|').map(cell).collect()))))
    };
    let sheets: Vec<(&str, Table)> = text.split("\n\n").filter_map(sheet).collect();
    workbook::write(
        &sheets.iter().map(|(name, table)| (*name, table)).collect::<Vec<_>>(),
        None,
        out,
    )
}
