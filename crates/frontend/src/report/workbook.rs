//! Tables as the sheets of an Excel workbook. Text is stored and formatted as text, so that `007`
//! keeps its zeros and `=1+1` is no formula.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use super::table::{Cell, Table};
use super::view::Week;

/// Excel's limits: the UTF-16 units in a cell, the digits of a number, and the rows of a sheet.
const MOST_UNITS: usize = 32_767;
const MOST_DIGITS: usize = 15;
const MOST_ROWS: usize = 1 << 20;
/// In pixels.
const WIDEST_COLUMN: u32 = 500;

/// Writes each table as a sheet with that name, and then the week's.
pub fn write(
    sheets: &[(&str, &Table)],
    week: Option<&Week>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut book = Workbook::new();
    for (name, table) in sheets {
        if table.rows.len() >= MOST_ROWS {
            return Err(io::Error::other("the table has more rows than a sheet holds; write CSV"));
        }
        let sheet = book.add_worksheet().set_name(*name).map_err(io::Error::other)?;
        fill(sheet, table).map_err(io::Error::other)?;
    }
    week.map(|week| week.add_sheets(&mut book)).transpose().map_err(io::Error::other)?;
    out.write_all(&book.save_to_buffer().map_err(io::Error::other)?)
}

pub(super) fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let plain = Format::new().set_num_format("@");
    let bold = plain.clone().set_bold();
    for (column, heading) in (0..).zip(&table.header) {
        text(sheet, (0, column), heading, &bold)?;
    }
    for (row, cells) in (1..).zip(&table.rows) {
        for (column, cell) in (0..).zip(cells) {
            let (Cell::Text(content) | Cell::Number(content)) = cell;
            let is_exact = content.bytes().filter(u8::is_ascii_digit).count() <= MOST_DIGITS;
            match (cell, content.parse::<f64>()) {
                _ if content.is_empty() => {}
                (Cell::Number(_), Ok(number)) if is_exact => {
                    sheet.write_number(row, column, number)?;
                }
                _ => text(sheet, (row, column), content, &plain)?,
            }
        }
    }
    sheet.set_freeze_panes(1, 0)?.set_autofit_max_width(WIDEST_COLUMN).autofit();
    Ok(())
}

/// A text that is too long for a cell is cut, and ends in an ellipsis.
pub(super) fn text(
    sheet: &mut Worksheet,
    (row, column): (u32, u16),
    content: &str,
    format: &Format,
) -> Result<(), XlsxError> {
    if content.encode_utf16().count() > MOST_UNITS {
        let start = &content[..content.floor_char_boundary(MOST_UNITS - '…'.len_utf8())];
        return text(sheet, (row, column), &format!("{start}…"), format);
    }
    sheet.write_string_with_format(row, column, content, format).map(drop)
}
