//! A front as a table and as a page.

use std::io::{self, Write};

use plotters::prelude::*;
use slotsat_frontend::report::page::page;
use slotsat_frontend::report::table::{Cell, Table};
use slotsat_model::error::{Error, Result};

use super::Front;
use crate::compare::plots::{FONT, SIZE, colour, extent, figure, short};

impl<S> Front<S> {
    /// The points are numbered from 1.
    pub(crate) fn table(&self) -> Table {
        let cells = |(number, (values, _)): (i128, &(Vec<i128>, S))| {
            [&number].into_iter().chain(values).map(Some).map(Cell::number).collect()
        };
        let header: Vec<&str> =
            ["solution"].into_iter().chain(self.objectives.iter().map(|it| &**it)).collect();
        Table::new(&header, (1..).zip(&self.points).map(cells))
    }

    pub(crate) fn verdict(&self) -> &'static str {
        match (self.complete, self.points.is_empty()) {
            (true, true) => "There is no solution.",
            (true, false) => {
                "The front is complete: each solution is matched or beaten by one of these."
            }
            (false, _) => {
                "The front is not known to be complete: more time may find more, or better."
            }
        }
    }

    /// Writes a page that draws each objective against each other one, with a table of the points.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_page(&self, title: &str, mut out: impl Write) -> Result<()> {
        let axes = 0..if self.points.is_empty() { 0 } else { self.objectives.len() };
        let pairs = axes.flat_map(|up| (0..up).map(move |across| [across, up]));
        let figures = pairs.map(|axes| self.plot(axes)).collect::<io::Result<String>>();
        let written = figures.and_then(|figures| {
            let body = format!(
                "<p>{}</p>\n<div class=\"figures\">\n{figures}</div>\n{}",
                self.verdict(),
                self.table().html()
            );
            out.write_all(page(title, &body, "").as_bytes())
        });
        written.and_then(|()| out.flush()).map_err(|cause| Error::failed("write the page", cause))
    }

    fn plot(&self, axes: [usize; 2]) -> io::Result<String> {
        let points =
            || self.points.iter().map(|point| (point.0[axes[0]] as f64, point.0[axes[1]] as f64));
        let [across, up] = axes.map(|axis| {
            let (low, high) = extent(self.points.iter().map(|point| point.0[axis] as f64));
            let pad = ((high - low) * 0.05).max(0.5).max(high.abs() * 1e-9);
            low - pad..high + pad
        });
        let caption = format!(
            "{} (up) against {} (across)",
            self.objectives[axes[1]], self.objectives[axes[0]]
        );
        figure(&caption, SIZE, |area| {
            let mut chart = ChartBuilder::on(area);
            let mut chart = chart
                .margin(12)
                .x_label_area_size(30)
                .y_label_area_size(66)
                .build_cartesian_2d(across, up)?;
            let label = |value: &f64| short(*value);
            let mut mesh = chart.configure_mesh();
            mesh.max_light_lines(0).x_labels(6).y_labels(6).label_style(FONT);
            mesh.x_label_formatter(&label).y_label_formatter(&label).draw()?;
            chart.draw_series(points().map(|point| Circle::new(point, 4, colour(0).filled())))?;
            Ok(())
        })
    }
}
