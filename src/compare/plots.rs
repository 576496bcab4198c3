//! A comparison as a page with plots. Names are set in HTML beside the plots, never inside them.

use std::fmt::Write;
use std::io;

use plotters::coord::Shift;
use plotters::prelude::*;
use quick_xml::escape::escape;
use slotsat_frontend::report::page;

use super::comparison::{self, Report, Row};

/// The palette of Okabe and Ito, which stays distinct under colour blindness, and four more.
const COLOURS: [u32; 12] = [
    0x00_72b2, 0xd5_5e00, 0x00_9e73, 0xcc_79a7, 0xe6_9f00, 0x56_b4e9, 0x33_3333, 0xb8_ad1e,
    0x7b_3294, 0x8c_510a, 0x99_9999, 0x01_665e,
];
pub(crate) const SIZE: (u32, u32) = (420, 320);
pub(crate) const FONT: (&str, u32) = ("sans-serif", 15);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), Box<dyn std::error::Error + Send + Sync>>;
type Points = Vec<(f64, f64)>;

pub(crate) fn colour(index: usize) -> RGBColor {
    let [_, red, green, blue] = COLOURS[index % COLOURS.len()].to_be_bytes();
    RGBColor(red, green, blue)
}

fn legend(labels: &[impl AsRef<str>]) -> String {
    let entry = |(index, label): (usize, &str)| {
        format!(
            "<span><i style=\"background:#{:06x}\"></i>{}</span>",
            COLOURS[index % COLOURS.len()],
            escape(label)
        )
    };
    format!(
        "<p class=\"legend\">{}</p>\n",
        labels.iter().map(AsRef::as_ref).enumerate().map(entry).collect::<Vec<_>>().concat()
    )
}

pub(crate) fn figure(
    caption: &str,
    size: (u32, u32),
    draw: impl FnOnce(&Area) -> Drawn,
) -> io::Result<String> {
    let mut svg = String::new();
    draw(&SVGBackend::with_string(&mut svg, size).into_drawing_area()).map_err(io::Error::other)?;
    Ok(format!("<figure><figcaption>{}</figcaption>\n{svg}</figure>\n", escape(caption)))
}

pub(crate) fn short(value: f64) -> String {
    let (scaled, unit) = [(1e9, "G"), (1e6, "M"), (1e3, "k")]
        .into_iter()
        .find(|unit| value.abs() >= unit.0)
        .map_or((value, ""), |(size, unit)| (value / size, unit));
    format!("{}{unit}", (scaled * 1000.0).round() / 1000.0)
}

pub(crate) fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)))
}

/// Solid lines and dashed ones against a logarithmic axis of seconds.
fn over_time(area: &Area, [solid, dashed]: [&[(usize, Points)]; 2], quantity: &str) -> Drawn {
    let points = || solid.iter().chain(dashed).flat_map(|line| &line.1);
    let ((early, late), (low, high)) =
        (extent(points().map(|point| point.0)), extent(points().map(|point| point.1)));
    let pad = ((high - low) * 0.05).max(0.5).max(high.abs() * 1e-9);
    let mut chart = ChartBuilder::on(area);
    let mut chart = chart
        .margin(12)
        .x_label_area_size(40)
        .y_label_area_size(66)
        .build_cartesian_2d((early / 1.5..late * 1.5).log_scale(), low - pad..high + pad)?;
    let label = |value: &f64| short(*value);
    chart
        .configure_mesh()
        .max_light_lines(0)
        .x_labels(5)
        .y_labels(6)
        .x_label_formatter(&label)
        .y_label_formatter(&label)
        .label_style(FONT)
        .x_desc("seconds")
        .y_desc(quantity)
        .draw()?;
    let steps = |points: &Points| -> Points {
        let pairs = points.iter().zip(points.iter().skip(1).chain(points.last()));
        pairs.flat_map(|(&here, next)| [here, (next.0, here.1)]).collect()
    };
    for (index, points) in dashed {
        chart.draw_series(DashedLineSeries::new(
            steps(points),
            6,
            4,
            colour(*index).stroke_width(2),
        ))?;
    }
    for (index, points) in solid {
        chart.draw_series(LineSeries::new(steps(points), colour(*index).stroke_width(2)))?;
        chart.draw_series(
            points.last().map(|&last| Circle::new(last, 3, colour(*index).filled())),
        )?;
    }
    Ok(())
}

struct Plots<'a> {
    rows: &'a [Row],
    /// The label of each configuration, and by row the position of its own.
    labels: Vec<String>,
    configuration: Vec<usize>,
}

pub(crate) fn page(report: &Report) -> io::Result<String> {
    let rows = report.runs;
    let (flags, mut labels) = (comparison::varying(rows), Vec::<String>::new());
    let position = |row: &Row| {
        let label = row.label(&flags);
        labels.iter().position(|known| *known == label).unwrap_or_else(|| {
            labels.push(label);
            labels.len() - 1
        })
    };
    let configuration = rows.iter().map(position).collect();
    let plots = Plots { rows, labels, configuration };
    let mut body = report.verdict.as_ref().map(|it| it.table().html()).unwrap_or_default();
    report.conclusions().for_each(|text| _ = writeln!(body, "<p>{}</p>", escape(text)));
    body += &comparison::table(rows).html();
    comparison::reasons(rows)
        .for_each(|reason| _ = writeln!(body, "<p class=\"violations\">{}</p>", escape(reason)));
    let by_configuration = legend(&plots.labels);
    for (title, legend, figures) in [
        ("Clauses of one configuration against another", String::new(), plots.against()?),
        ("Clauses by family", legend(&comparison::families(rows)), plots.families()?),
        ("Cost over time", by_configuration.clone(), plots.costs()?),
        ("Cactus plot", by_configuration, plots.cactus()?),
    ] {
        if !figures.is_empty() {
            _ = write!(
                body,
                "<h2>{title}</h2>\n{legend}<div class=\"figures\">\n{}</div>\n",
                figures.concat()
            );
        }
    }
    Ok(page::page("Comparison", &body, ""))
}

impl Plots<'_> {
    /// The rows of each instance, each with its configuration.
    fn instances(&self) -> Vec<Vec<(usize, &Row)>> {
        let rows: Vec<(usize, &Row)> = self.configuration.iter().copied().zip(self.rows).collect();
        rows.chunk_by(|a, b| a.1.instance == b.1.instance).map(<[_]>::to_vec).collect()
    }

    /// Each configuration against the first, one point per instance.
    fn against(&self) -> io::Result<Vec<String>> {
        let (instances, mut figures, mut shown) = (self.instances(), Vec::new(), Vec::new());
        for (index, label) in self.labels.iter().enumerate().skip(1) {
            let clauses = |rows: &[(usize, &Row)], index: usize| {
                Some(rows.iter().find(|row| row.0 == index)?.1.clauses()?.max(1) as f64)
            };
            let points: Points = instances
                .iter()
                .filter_map(|rows| clauses(rows, 0).zip(clauses(rows, index)))
                .collect();
            if points.is_empty() || shown.contains(&points) {
                continue;
            }
            let (low, high) = extent(points.iter().flat_map(|point| [point.0, point.1]));
            let (low, high) = (low / 3.0, high * 3.0);
            let ratio = (points.iter().map(|point| (point.1 / point.0).ln()).sum::<f64>()
                / points.len() as f64)
                .exp();
            figures.push(figure(
                &format!("{label} (up) against {} (across): × {ratio:.2}", self.labels[0]),
                SIZE,
                |area| {
                    let mut chart = ChartBuilder::on(area);
                    let mut chart = chart
                        .margin(12)
                        .x_label_area_size(40)
                        .y_label_area_size(66)
                        .build_cartesian_2d((low..high).log_scale(), (low..high).log_scale())?;
                    let label = |value: &f64| short(*value);
                    chart
                        .configure_mesh()
                        .max_light_lines(0)
                        .x_labels(6)
                        .y_labels(6)
                        .x_label_formatter(&label)
                        .y_label_formatter(&label)
                        .label_style(FONT)
                        .x_desc("clauses")
                        .y_desc("clauses")
                        .draw()?;
                    chart
                        .draw_series(LineSeries::new([(low, low), (high, high)], BLACK.mix(0.4)))?;
                    chart.draw_series(
                        points.iter().map(|&point| Circle::new(point, 4, colour(index).filled())),
                    )?;
                    Ok(())
                },
            )?);
            shown.push(points);
        }
        Ok(figures)
    }

    /// For each instance, a stacked bar per distinct formula, as parts of its own total.
    fn families(&self) -> io::Result<Vec<String>> {
        let (names, mut figures) = (comparison::families(self.rows), Vec::new());
        for mut rows in self.instances() {
            rows.retain(|row| row.1.clauses() > Some(0));
            rows.dedup_by_key(|row| (row.1.variables, row.1.clauses()));
            let Some(&(_, first)) = rows.first() else { continue };
            let mut bars =
                format!("<figure><figcaption>{}</figcaption>\n", escape(first.name(self.rows)));
            for (index, row) in rows {
                let total = row
                    .families
                    .iter()
                    .map(|family| family.hard_clauses + family.soft_clauses)
                    .sum::<u64>()
                    .max(1);
                let bar = figure("", (SIZE.0, 16), |area| {
                    let (mut done, edge) = (0, |clauses: u64| {
                        (clauses as f64 / total as f64 * f64::from(SIZE.0)) as i32
                    });
                    for family in &row.families {
                        let (from, fill) = (
                            edge(done),
                            colour(names.iter().position(|&name| name == family.name).unwrap_or(0))
                                .filled(),
                        );
                        done += family.hard_clauses + family.soft_clauses;
                        area.draw(&Rectangle::new([(from, 0), (edge(done), 16)], fill))?;
                    }
                    Ok(())
                })?;
                _ = write!(
                    bars,
                    "<div>{}: {} clauses</div>{bar}",
                    escape(&self.labels[index]),
                    row.clauses().unwrap_or(0)
                );
            }
            figures.push(bars + "</figure>\n");
        }
        Ok(figures)
    }

    fn costs(&self) -> io::Result<Vec<String>> {
        let mut figures = Vec::new();
        for rows in self.instances() {
            let over_run = |history: fn(&Row) -> &[(f64, i128)]| -> Vec<(usize, Points)> {
                let line = |&(index, row): &(usize, &Row)| {
                    let end = (row.seconds?, history(row).last()?.1);
                    let points = history(row).iter().chain([&end]);
                    Some((index, points.map(|&(at, cost)| (at.max(1e-3), cost as f64)).collect()))
                };
                rows.iter().filter_map(line).collect()
            };
            let (lines, bounds) = (over_run(|row| &row.improvements), over_run(|row| &row.bounds));
            if !lines.is_empty() {
                figures.push(figure(rows[0].1.name(self.rows), SIZE, |area| {
                    over_time(area, [&lines, &bounds], "cost, and bound (dashed)")
                })?);
            }
        }
        Ok(figures)
    }

    /// How many instances each configuration gets through within a given time each.
    fn cactus(&self) -> io::Result<Vec<String>> {
        let proved =
            |row: &Row| row.seconds.filter(|_| matches!(&*row.status, "optimal" | "infeasible"));
        let first: fn(&Row) -> Option<f64> = |row| row.first_solution_seconds;
        let goals = [("First solution", first), ("Proved optimal or infeasible", proved)];
        let mut figures = Vec::new();
        for (caption, seconds) in goals {
            let line = |index: usize| {
                let own = self.rows.iter().zip(&self.configuration).filter(|row| *row.1 == index);
                let mut times: Vec<f64> =
                    own.filter_map(|row| seconds(row.0)).map(|time| time.max(1e-3)).collect();
                times.sort_by(f64::total_cmp);
                (!times.is_empty())
                    .then(|| (index, times.into_iter().zip((1..).map(f64::from)).collect()))
            };
            let lines: Vec<(usize, Points)> = (0..self.labels.len()).filter_map(line).collect();
            if !lines.is_empty() {
                figures.push(figure(caption, SIZE, |area| {
                    over_time(area, [&lines, &[]], "instances")
                })?);
            }
        }
        Ok(figures)
    }
}
