//! A week in a workbook: a grid for each class, teacher or room, and a list for each student.

use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

use super::table::{Cell, Table};
use super::view::{Event, Facet, Week};
use super::workbook::{fill, text};

/// A facet with more groups becomes a list. A sheet takes about a thousand page breaks.
const MOST_GRIDS: usize = 1000;
const MOST_ROWS: usize = 1 << 20;
/// In characters, and in points.
const WIDTH: u16 = 26;
const LINE_HEIGHT: u16 = 15;

impl Week {
    /// The sheets are protected, since nothing is read back from them.
    pub(super) fn add_sheets(&self, book: &mut Workbook) -> Result<(), XlsxError> {
        for (number, facet) in (1..).zip(&self.facets) {
            let plain = facet.name.chars().filter(|it| it.is_alphanumeric() || *it == ' ').take(20);
            let mut name = format!("By {}", plain.collect::<String>());
            if book.worksheets().iter().any(|sheet| sheet.name().eq_ignore_ascii_case(&name)) {
                name = format!("{name} {number}");
            }
            let sheet = book.add_worksheet().set_name(name)?.protect();
            if facet.name == "student" || facet.groups.len() > MOST_GRIDS {
                fill(sheet, &self.list(facet))?;
            } else {
                self.grids(facet, sheet)?;
            }
        }
        Ok(())
    }

    fn list(&self, facet: &Facet) -> Table {
        let mut rows = Vec::new();
        for group in &facet.groups {
            let events = group.events.iter().map(|&event| &self.events[event]);
            let mut events: Vec<_> = events
                .flat_map(|it| it.days.match_indices('1').map(move |day| (day.0, it)))
                .collect();
            events.sort_by_key(|(day, event)| (*day, event.start));
            rows.extend(events.into_iter().map(|(day, event)| {
                let when = self.time_name((event.start, event.end));
                [&group.label, &self.days[day], &when, &event.label, &event.detail]
                    .map(Cell::text)
                    .into()
            }));
        }
        if rows.len() >= MOST_ROWS {
            rows = vec![vec![Cell::text("This list has more rows than a sheet holds.")]];
        }
        Table::new(&[&facet.name, "day", "time", "what", "details"], rows.into_iter())
    }

    fn grids(&self, facet: &Facet, sheet: &mut Worksheet) -> Result<(), XlsxError> {
        let title = Format::new().set_num_format("@").set_bold().set_font_size(14);
        let cell = Format::new()
            .set_num_format("@")
            .set_text_wrap()
            .set_align(FormatAlign::Top)
            .set_border(FormatBorder::Thin);
        let (heading, mut row, mut breaks) = (cell.clone().set_bold(), 0, Vec::new());
        for group in &facet.groups {
            let events: Vec<&Event> =
                group.events.iter().map(|&event| &self.events[event]).collect();
            text(sheet, (row, 0), &group.label, &title)?;
            for (column, day) in (1..).zip(&self.days) {
                text(sheet, (row + 1, column), day, &heading)?;
            }
            row += 2;
            for time in self.rows(&events) {
                let mut lines = 1;
                text(sheet, (row, 0), &self.time_name(time), &heading)?;
                for (column, day) in (1..).zip(0..self.days.len()) {
                    let is_here =
                        |it: &&&Event| it.days.as_bytes()[day] == b'1' && self.fills(it, time);
                    let sign = |event: &Event| if event.changed { "● " } else { "" };
                    let here = events
                        .iter()
                        .filter(is_here)
                        .map(|it| format!("{}{}\n{}", sign(it), it.label, it.detail));
                    let content = here.collect::<Vec<_>>().join("\n");
                    lines = lines.max(
                        content.lines().map(|it| 1 + it.chars().count() / WIDTH as usize).sum(),
                    );
                    text(sheet, (row, column), &content, &cell)?;
                }
                sheet.set_row_height(row, LINE_HEIGHT * lines.min(27) as u16)?;
                row += 1;
            }
            row += 1;
            breaks.push(row);
        }
        sheet.set_column_width(0, WIDTH / 2)?.set_column_range_width(
            1,
            self.days.len().max(1) as u16,
            WIDTH,
        )?;
        sheet.set_landscape().set_print_fit_to_pages(1, 0).set_page_breaks(&breaks).map(drop)
    }

    /// The rows of a grid: each period, or else each time at which one of the events is.
    fn rows(&self, events: &[&Event]) -> Vec<(u32, u32)> {
        if self.numbered {
            let count = self.events.iter().map(Event::periods).fold(self.periods.len(), usize::max);
            return (0..count as u32).map(|period| (60 * period, 60 * period + 60)).collect();
        }
        let mut times: Vec<_> = events.iter().map(|event| (event.start, event.end)).collect();
        times.sort_unstable();
        times.dedup();
        times
    }

    fn fills(&self, event: &Event, time: (u32, u32)) -> bool {
        if self.numbered {
            (event.start..event.end).contains(&time.0)
        } else {
            (event.start, event.end) == time
        }
    }

    fn time_name(&self, (start, end): (u32, u32)) -> String {
        let period = start as usize / 60;
        if self.numbered {
            self.periods.get(period).cloned().unwrap_or(period.to_string())
        } else {
            format!("{}–{}", super::dates::clock(start), super::dates::clock(end))
        }
    }
}
