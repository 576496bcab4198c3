//! A week as an iCalendar file (RFC 5545). Times are local ones, in no zone.

use std::fmt::Write;

use slotsat_model::error::{Error, Result};
use xxhash_rust::xxh3::xxh3_128;

use super::dates::{self, Date};
use super::view::{Event, View, Week};

/// Where periods have no times, the first begins at this minute, and each lasts an hour.
const USUAL_START: u32 = 8 * 60;
/// The bytes of a line.
const WIDTH: usize = 75;

/// What a timetable does not say itself.
#[derive(Clone, Default)]
pub struct Term {
    /// The class, teacher, room or student whose calendar it is.
    pub whom: Option<String>,
    pub from: Option<Date>,
    pub until: Option<Date>,
    /// The start and the end of each period.
    pub times: Vec<(u32, u32)>,
}

fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace(';', "\\;").replace(',', "\\,");
    text.replace("\r\n", "\n").replace(['\r', '\n'], "\\n").replace(char::is_control, " ")
}

fn moment(date: Date, minutes: u32) -> String {
    let (date, minutes) = (date.plus(minutes / 1440), minutes % 1440);
    format!("{date}T{}00", dates::clock(minutes)).replace(['-', ':'], "")
}

fn folded(mut line: &str, out: &mut String) {
    let mut room = WIDTH;
    while line.len() > room {
        let (start, rest) = line.split_at(line.floor_char_boundary(room));
        _ = write!(out, "{start}\r\n ");
        (line, room) = (rest, WIDTH - 1);
    }
    _ = write!(out, "{line}\r\n");
}

impl View {
    /// The file, and a warning for each thing that had to be assumed.
    pub fn calendar(&self, title: &str, term: &Term) -> Result<(String, Vec<String>)> {
        let none = || Error::Usage("this problem has no week, and so no calendar".into());
        self.week.as_ref().ok_or_else(none)?.calendar(title, term)
    }
}

impl Week {
    fn calendar(&self, title: &str, term: &Term) -> Result<(String, Vec<String>)> {
        let (mut warnings, (today, seconds)) = (Vec::new(), Date::now());
        let (days, times) =
            (self.dated(term, today, &mut warnings), self.timed(term, &mut warnings)?);
        let name = term.whom.as_ref().map_or(title.into(), |whom| format!("{title}: {whom}"));
        let mut lines: Vec<String> =
            ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//slotsat//EN"].map(Into::into).into();
        lines.push(format!("X-WR-CALNAME:{}", escaped(&name)));
        let ids = self.ids();
        for index in self.chosen(term)? {
            let event = &self.events[index];
            let period = |minutes: u32| times[minutes as usize / 60];
            for (count, (day, _)) in event.days.match_indices('1').enumerate() {
                let (start, end) = if self.numbered {
                    (period(event.start).0, period(event.end - 1).1)
                } else {
                    (event.start, event.end)
                };
                let mut weeks =
                    event.weeks.match_indices('1').map(|week| days[day].plus(7 * week.0 as u32));
                let Some(first) =
                    weeks.next().filter(|&it| term.until.is_none_or(|until| it <= until))
                else {
                    continue;
                };
                lines.extend([
                    "BEGIN:VEVENT".into(),
                    format!("UID:{:032x}-{count}@slotsat", xxh3_128(ids[index].as_bytes())),
                    format!("DTSTAMP:{}Z", moment(today, seconds as u32 / 60)),
                    // Calendars take an event that they know only if this has grown.
                    format!("SEQUENCE:{}", u64::from(today.number()) * 1440 + seconds / 60),
                    format!("DTSTART:{}", moment(first, start)),
                    format!("DTEND:{}", moment(first, end)),
                    format!("SUMMARY:{}", escaped(&event.label)),
                    format!("DESCRIPTION:{}", escaped(&event.detail)),
                ]);
                lines.extend(
                    (!event.place.is_empty())
                        .then(|| format!("LOCATION:{}", escaped(&event.place))),
                );
                let weeks = weeks.filter(|&it| term.until.is_none_or(|until| it <= until));
                lines.extend(weeks.map(|date| format!("RDATE:{}", moment(date, start))));
                if self.repeats && self.days.len() <= 7 {
                    let end = term.until.map(|until| format!(";UNTIL={}", moment(until, 1439)));
                    lines.push(format!("RRULE:FREQ=WEEKLY{}", end.unwrap_or_default()));
                }
                lines.push("END:VEVENT".into());
            }
        }
        lines.push("END:VCALENDAR".into());
        let mut text = String::new();
        for line in &lines {
            folded(line, &mut text);
        }
        Ok((text, warnings))
    }

    fn chosen(&self, term: &Term) -> Result<Vec<usize>> {
        let Some(whom) = &term.whom else { return Ok((0..self.events.len()).collect()) };
        let groups = self
            .facets
            .iter()
            .flat_map(|facet| facet.groups.iter().map(move |it| (&*facet.name, it)));
        let is_meant = |kind: &str, label: &str| {
            label == whom || format!("{kind} {label}") == *whom || label == format!("{kind} {whom}")
        };
        match *groups.filter(|it| is_meant(it.0, &it.1.label)).collect::<Vec<_>>() {
            [(_, group)] => Ok(group.events.clone()),
            [] => Err(Error::Usage(format!("nobody and no room is called `{whom}`"))),
            [(kind, _), (other, _), ..] => Err(Error::Usage(format!(
                "`{whom}` is a {kind} and a {other}\nhelp: say `{kind} {whom}`"
            ))),
        }
    }

    /// The first date of each day.
    fn dated(&self, term: &Term, today: Date, warnings: &mut Vec<String>) -> Vec<Date> {
        if !self.dates.is_empty() {
            return self.dates.clone();
        }
        let from = term.from.unwrap_or(today.plus((7 - today.weekday() as u32) % 7));
        warnings.extend(
            term.from
                .is_none()
                .then(|| format!("the calendar begins on {from}; --from sets another date")),
        );
        let named: Option<Vec<usize>> = self.days.iter().map(|name| dates::weekday(name)).collect();
        if let Some(weekdays) = named.filter(|days| days.len() <= 7) {
            // Weeks that differ must stay whole, so they begin at the first of their days.
            let next =
                |from: Date, weekday: usize| from.plus(((weekday + 7 - from.weekday()) % 7) as u32);
            let from = if self.weeks > 1 { next(from, weekdays[0]) } else { from };
            return weekdays.into_iter().map(|weekday| next(from, weekday)).collect();
        }
        warnings.push(format!(
            "the days are taken to follow each other, with {} on {from}",
            self.days[0]
        ));
        (0..self.days.len() as u32).map(|day| from.plus(day)).collect()
    }

    /// The start and the end of each numbered period.
    fn timed(&self, term: &Term, warnings: &mut Vec<String>) -> Result<Vec<(u32, u32)>> {
        let count =
            self.events.iter().map(Event::periods).max().filter(|_| self.numbered).unwrap_or(0);
        let named: Option<Vec<_>> = self.periods.iter().map(|name| dates::interval(name)).collect();
        let known = [&term.times, &self.times, &named.unwrap_or_default()]
            .into_iter()
            .find(|it| !it.is_empty())
            .cloned();
        match known {
            Some(times) if times.len() < count => Err(Error::Usage(format!(
                "--times gives {} periods, and a day has {count}",
                times.len()
            ))),
            Some(times) => Ok(times),
            None => {
                let assumed = "each period is taken to last an hour, from 08:00 on; --times sets their own times";
                warnings.extend((count > 0).then(|| assumed.into()));
                Ok((0..count as u32)
                    .map(|it| (USUAL_START + 60 * it, USUAL_START + 60 * it + 60))
                    .collect())
            }
        }
    }
}
