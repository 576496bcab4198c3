//! A solution as a page: its cost, its violations, its week, and a table.

use std::borrow::Cow;
use std::fmt::Write;
use std::io;

use quick_xml::escape::escape;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::dates::Date;
use super::gantt::Gantt;
use super::page::page;
use super::summary::Summary;
use super::table::{Cell, Table};
use super::workbook;

/// What a problem shows of a solution.
#[derive(Default)]
pub struct View {
    pub week: Option<Week>,
    pub gantt: Option<Gantt>,
    /// What each rule costs, where that says more than the criteria do.
    pub costs: Vec<(String, i128)>,
    /// Also what goes into CSV.
    pub table: Table,
}

#[derive(Default, Serialize)]
pub struct Week {
    pub days: Vec<String>,
    pub weeks: u32,
    /// Whether each hour stands for a numbered period.
    pub numbered: bool,
    /// The names of those periods, and their starts and ends in minutes, as far as they are known.
    pub periods: Vec<String>,
    #[serde(skip)]
    pub times: Vec<(u32, u32)>,
    /// The date of each day, if they have any.
    #[serde(skip)]
    pub dates: Vec<Date>,
    /// Whether it is the same week after week.
    #[serde(skip)]
    pub repeats: bool,
    pub events: Vec<Event>,
    pub facets: Vec<Facet>,
}

#[derive(Default, Serialize)]
pub struct Event {
    /// What it is in any solution, if its label does not say that.
    #[serde(skip)]
    pub id: String,
    pub label: String,
    pub detail: String,
    /// Its rooms, which the detail names too.
    #[serde(skip)]
    pub place: String,
    /// Whether it was otherwise in an earlier solution.
    pub changed: bool,
    /// Strings of zeros and ones.
    pub days: String,
    pub weeks: String,
    /// In minutes from midnight.
    pub start: u32,
    pub end: u32,
    /// Whether it takes part in a violation, and whether in a broken soft rule.
    pub broken: bool,
    pub costly: bool,
    pub notes: Vec<String>,
}

/// A way to pick events, such as by room.
#[derive(Serialize)]
pub struct Facet {
    pub name: Cow<'static, str>,
    pub groups: Vec<Group>,
}

#[derive(Serialize)]
pub struct Group {
    pub label: String,
    pub events: Vec<usize>,
    /// The events that are costly for this group, where that differs from their being costly at all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub marked: Option<Vec<usize>>,
}

const CONTROLS: &str = "<div class=\"controls\"><label>By <select id=\"facet\"></select></label>\
<label>Show <select id=\"group\"></select></label><label>Week <select id=\"number\"></select></label>\
<button id=\"print\">Print a sheet for each</button>\
<span>✖ breaks a hard rule</span><span>▲ breaks a soft rule, or has student conflicts</span><span id=\"changes\">● has changed</span></div>\n\
<div id=\"week\"></div>\n<p id=\"detail\">Select an entry to see its details.</p>\n<div id=\"sheets\"></div>\n";

impl Event {
    /// Notes each violation on the events that it concerns.
    pub fn mark_broken(
        events: &mut [Self],
        violations: impl IntoIterator<Item = (String, Vec<usize>)>,
    ) {
        for (text, concerned) in violations {
            for event in concerned {
                events[event].broken = true;
                events[event].notes.push(text.clone());
            }
        }
    }

    /// For a week of numbered periods. `at` is its day and its period in that day, if it has any.
    pub fn in_period(
        label: String,
        detail: String,
        at: Option<(usize, usize)>,
        days: usize,
    ) -> Self {
        let days =
            (0..days).map(|day| if at.is_some_and(|at| at.0 == day) { '1' } else { '0' }).collect();
        let start = 60 * at.map_or(0, |at| at.1 as u32);
        Self { label, detail, days, weeks: "1".into(), start, end: start + 60, ..Self::default() }
    }

    /// The numbered periods of a day up to its end.
    pub(super) fn periods(&self) -> usize {
        self.end.div_ceil(60) as usize
    }
}

impl Facet {
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        groups: impl IntoIterator<Item = Group>,
    ) -> Self {
        Self { name: name.into(), groups: groups.into_iter().collect() }
    }
}

impl Group {
    pub fn new(label: String, events: impl IntoIterator<Item = usize>) -> Self {
        Self { label, events: events.into_iter().collect(), marked: None }
    }

    pub fn marking(self, marked: impl IntoIterator<Item = usize>) -> Self {
        Self { marked: Some(marked.into_iter().collect()), ..self }
    }

    /// A group for each label. `owners` has the position of each event's group, if it has one.
    pub fn each(
        labels: impl Iterator<Item = String>,
        owners: impl Iterator<Item = Option<usize>>,
    ) -> Vec<Self> {
        let mut groups: Vec<Self> = labels.map(|label| Self::new(label, [])).collect();
        for (event, owner) in owners.enumerate() {
            if let Some(group) = owner.and_then(|owner| groups.get_mut(owner)) {
                group.events.push(event);
            }
        }
        groups
    }
}

impl Week {
    /// One week of numbered periods.
    pub fn of_periods(days: Vec<String>, events: Vec<Event>, facets: Vec<Facet>) -> Self {
        Self { days, weeks: 1, numbered: true, repeats: true, events, facets, ..Self::default() }
    }

    /// The same, with days that have only numbers.
    pub fn of_days(days: usize, events: Vec<Event>, facets: Vec<Facet>) -> Self {
        Self::of_periods((0..days).map(|day| format!("Day {day}")).collect(), events, facets)
    }

    /// What tells each event from the others, in this solution and in any other.
    pub(super) fn ids(&self) -> Vec<String> {
        let mut counts = FxHashMap::<&str, usize>::default();
        let ids = self.events.iter().map(|event| {
            let name = if event.id.is_empty() { &event.label } else { &event.id };
            format!("{name}/{}", counts.entry(name).and_modify(|count| *count += 1).or_default())
        });
        ids.collect()
    }
}

impl View {
    /// Marks the events that `earlier` does not have so, and returns their number.
    pub fn mark_changes(&mut self, earlier: &Self) -> Option<usize> {
        let state = |it: &Event| {
            (
                it.label.clone(),
                it.detail.clone(),
                it.days.clone(),
                it.weeks.clone(),
                it.start,
                it.end,
            )
        };
        let (week, old) = (
            self.week.as_mut()?,
            earlier.week.as_ref()?.events.iter().map(state).collect::<FxHashSet<_>>(),
        );
        for event in &mut week.events {
            event.changed = !old.contains(&state(event));
        }
        Some(week.events.iter().filter(|event| event.changed).count())
    }

    fn parts<'a>(&'a self, summary: &'a Summary) -> &'a [(String, i128)] {
        summary
            .components
            .as_ref()
            .filter(|_| self.costs.is_empty())
            .map_or(&self.costs, |parts| &parts.0)
    }

    pub fn new(table: Table, week: Option<Week>) -> Self {
        Self { week, table, ..Self::default() }
    }

    /// A table of variables and their values.
    pub fn of_values(values: impl Iterator<Item = (String, String)>) -> Self {
        let cell = |value: String| {
            if value.parse::<i64>().is_ok() { Cell::Number(value) } else { Cell::Text(value) }
        };
        let rows = values.map(|(name, value)| vec![Cell::Text(name), cell(value)]);
        Self::new(Table::new(&["variable", "value"], rows), None)
    }

    /// The table, the costs, any violations and the week, each in sheets of their own.
    pub fn write_workbook(&self, summary: &Summary, out: &mut dyn io::Write) -> io::Result<()> {
        let parts = self
            .parts(summary)
            .iter()
            .map(|(name, cost)| vec![Cell::text(name), Cell::number(Some(cost))]);
        let total = vec![Cell::text("total"), Cell::number(summary.cost)];
        let costs = Table::new(&["criterion", "cost"], parts.chain([total]));
        let violations = summary.violations.iter().flatten().map(|text| vec![Cell::text(text)]);
        let violations = Table::new(&["violation"], violations);
        let mut sheets = vec![("Solution", &self.table), ("Costs", &costs)];
        sheets.extend((!violations.rows.is_empty()).then_some(("Violations", &violations)));
        workbook::write(&sheets, self.week.as_ref(), out)
    }

    pub fn page(&self, title: &str, summary: &Summary) -> serde_json::Result<String> {
        let violations = summary.violations.as_deref().unwrap_or_default();
        let verdict = if violations.is_empty() {
            "Feasible".into()
        } else {
            format!("Infeasible, with {} violations", violations.len())
        };
        let mut body = format!(
            "<p id=\"verdict\">{verdict}. The cost is <b>{}</b>.</p>\n",
            summary.cost.unwrap_or(0)
        );
        if let Some(week) = &self.week {
            // With `<` escaped, nothing in the data can end the element that holds it.
            let data = serde_json::to_string(week)?.replace('<', "\\u003c");
            _ = writeln!(
                body,
                "{CONTROLS}<script type=\"application/json\" id=\"data\">{data}</script>"
            );
        }
        body += "<h2>Costs</h2>\n<div class=\"costs\">\n";
        let parts = self.parts(summary);
        let largest = parts.iter().map(|part| part.1.abs()).max().unwrap_or(0).max(1);
        for (name, cost) in parts {
            _ = writeln!(
                body,
                "<span>{}</span><b>{cost}</b><i style=\"width:{}%\"></i>",
                escape(name),
                100 * cost.abs() / largest
            );
        }
        body += "</div>\n";
        if !violations.is_empty() {
            body += "<h2>Violations</h2>\n<ul class=\"violations\">\n";
            for violation in violations {
                _ = writeln!(body, "<li>{}</li>", escape(violation));
            }
            body += "</ul>\n";
        }
        if !summary.broken.is_empty() {
            let rows = summary.broken.iter().map(|broken| {
                vec![
                    Cell::text(&broken.name),
                    Cell::number(Some(broken.excess)),
                    Cell::number(Some(broken.cost)),
                ]
            });
            _ = write!(
                body,
                "<h2>Broken soft constraints</h2>\n{}",
                Table::new(&["name", "excess", "cost"], rows).html()
            );
        }
        if let Some(gantt) = &self.gantt {
            _ = write!(
                body,
                "<h2>Schedule</h2>\n<p>Late jobs are orange. The line is how many jobs may run at once, so a bar can cross it where a lane below is free.</p>\n{}",
                gantt.svg()
            );
        }
        _ = write!(body, "<h2>Table</h2>\n{}", self.table.html());
        Ok(page(
            title,
            &body,
            if self.week.is_some() {
                concat!(include_str!("assets/week.js"), include_str!("assets/print.js"))
            } else {
                ""
            },
        ))
    }
}
