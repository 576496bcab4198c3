//! The days and periods, and the times at which someone or something is not available.

use slotsat_compile::formats::source::excerpt;
use slotsat_frontend::report::dates;
use slotsat_frontend::sheet::{Column, Listing, Row};
use slotsat_model::error::Result;

use super::super::cells::{Roster, items};
use super::lessons::Draft;
use super::{DAYS_OFF, NOT_WHEN};
use crate::lessons::school::LessonId;

const DAY: Column = "Day|Days";
const PERIOD: Column = "Period|Periods";
const START: Column = "Start|From|Begins";
const END: Column = "End|To|Until|Ends";
const BREAK: Column = "Break after|Break";
pub(super) const NEEDED: [Column; 2] = [DAY, PERIOD];
pub(super) const COLUMNS: [Column; 5] = [DAY, PERIOD, START, END, BREAK];

const USUAL_DAYS: [&str; 5] = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const MOST_SLOTS: usize = 1000;

impl Draft<'_> {
    /// Returns what it chose, if the workbook gives no week.
    pub fn set_week(&mut self, listing: Option<Listing>) -> Result<Option<String>> {
        let Some(listing) = listing else { return self.choose_week().map(Some) };
        let (mut days, mut periods) = (Roster::new("day", []), Roster::new("period", []));
        for row in listing.rows(&COLUMNS)? {
            if !row.text(DAY).is_empty() {
                days.declare(row, DAY)?;
            }
            if COLUMNS[1..].iter().all(|column| row.text(column).is_empty()) {
                continue;
            }
            periods.declare(row, PERIOD)?;
            self.pauses.push(row.flag(BREAK)? == Some(true));
            let [start, end] =
                [START, END].map(|it| row.parsed(it, "a time such as 08:30", dates::minutes));
            let (times, last) = ((start?, end?), self.school.times.last().map(|it| it.1));
            match times {
                (None, None) if last.is_none() => {}
                (Some(start), Some(end))
                    if start < end
                        && Some(start) >= last
                        && self.school.times.len() + 1 == periods.names.len() =>
                {
                    self.school.times.push((start, end));
                }
                _ => {
                    return Err(row.fault(
                        START,
                        "either all periods or none have a start and an end, in rising order",
                    ));
                }
            }
        }
        (self.school.days, self.school.hours) = (days.names, periods.names);
        if !(1..=MOST_SLOTS).contains(&self.school.slots()) {
            return Err(listing.fault(format!(
                "a week needs a day and a period, and has at most {MOST_SLOTS} periods"
            )));
        }
        Ok(None)
    }

    /// Five days, with one period more than the busiest class, teacher or kind of room needs.
    fn choose_week(&mut self) -> Result<String> {
        self.school.days = USUAL_DAYS.map(String::from).into();
        let load = |lessons: &[LessonId]| {
            lessons.iter().map(|&it| self.school.lessons[it].duration).sum::<usize>()
        };
        let days = |list: usize, at: usize| {
            let off = self.lists[list].rows.get(at).map_or("", |row| row.text(DAYS_OFF));
            USUAL_DAYS.len().saturating_sub(items(off, &[',', ';']).len()).max(1)
        };
        let pupils = self
            .pupils
            .iter()
            .enumerate()
            .flat_map(|(at, parts)| parts.iter().map(move |it| (0, at, it)));
        let teachers = self.school.teachers.iter().enumerate().map(|(at, it)| (1, at, it));
        let people =
            pupils.chain(teachers).map(|(list, at, it)| load(&it.lessons).div_ceil(days(list, at)));
        let rooms = self.courses.iter().filter(|course| !course.rooms.is_empty()).map(|course| {
            let alike = self.courses.iter().filter(|other| other.rooms == course.rooms);
            alike
                .map(|it| load(&it.lessons))
                .sum::<usize>()
                .div_ceil(course.rooms.len() * USUAL_DAYS.len())
        });
        let periods = 1 + people.chain(rooms).max().unwrap_or(0).max(1);
        if periods * USUAL_DAYS.len() > MOST_SLOTS {
            return Err(self.courses[0]
                .row
                .listing
                .fault(format!("these lessons need more than {MOST_SLOTS} periods")));
        }
        (self.school.hours, self.pauses) =
            ((1..=periods).map(|it| it.to_string()).collect(), vec![false; periods]);
        Ok(format!("Mon to Fri with {periods} periods, as there is no sheet Week"))
    }

    /// The slots that a row rules out, in rising order, as in `Mon, Tue 1-3, Wed 5`.
    pub fn absences(&self, row: Row) -> Result<Vec<usize>> {
        let periods = Roster::new("period", self.school.hours.iter().map(String::as_str));
        let (hours, mut slots) = (periods.names.len(), Vec::new());
        let range = |text: &str, find: &dyn Fn(&str) -> Option<usize>| {
            let ends = text
                .split_once(['-', '–'])
                .and_then(|(first, last)| find(first.trim()).zip(find(last.trim())));
            find(text).map(|it| (it, it)).or(ends).filter(|it| it.0 <= it.1)
        };
        let (day, period) = (|name: &str| self.day(name), |name: &str| periods.get(name));
        for column in [DAYS_OFF, NOT_WHEN] {
            for item in
                items(row.text(column), &[',', ';', '\n']).into_iter().filter(|it| *it != "-")
            {
                let parted = item.match_indices(' ').find_map(|(at, _)| {
                    range(item[..at].trim(), &day).zip(range(item[at..].trim(), &period))
                });
                let Some((days, times)) =
                    range(item, &day).map(|days| (days, (0, hours - 1))).or(parted)
                else {
                    let (day, first, last) =
                        (&self.school.days[0], &periods.names[0], &periods.names[hours - 1]);
                    let fault =
                        row.fault(column, format!("`{}` is no time of this week", excerpt(item)));
                    return Err(fault.help(format!("write a day such as `{day}`, or periods such as `{day} {first}-{last}`, with commas between several")));
                };
                slots.extend(
                    (days.0..=days.1)
                        .flat_map(|day| (times.0..=times.1).map(move |it| day * hours + it)),
                );
            }
        }
        slots.sort_unstable();
        slots.dedup();
        Ok(slots)
    }

    fn day(&self, name: &str) -> Option<usize> {
        let days = &self.school.days;
        let mut alike = (0..days.len()).filter(|&day| {
            dates::weekday(name).is_some_and(|it| dates::weekday(&days[day]) == Some(it))
        });
        Roster::new("day", days.iter().map(String::as_str))
            .get(name)
            .or(alike.next().filter(|_| alike.next().is_none()))
    }
}
