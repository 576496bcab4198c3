//! Dates of the Gregorian calendar, and times of day in minutes.

use std::fmt;
use std::str::FromStr;
use std::time::SystemTime;

pub const WEEKDAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    year: u32,
    month: u32,
    day: u32,
}

impl Date {
    pub fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let date = Self { year, month, day };
        let is_real = (1970..=9000).contains(&year) && (1..=12).contains(&month);
        (is_real && (1..=date.month_length()).contains(&day)).then_some(date)
    }

    /// Today in UTC, and the seconds since its midnight.
    pub fn now() -> (Self, u64) {
        let seconds = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        (Self { year: 1970, month: 1, day: 1 }.plus((seconds / 86_400) as u32), seconds % 86_400)
    }

    fn month_length(self) -> u32 {
        let is_leap = self.year.is_multiple_of(if self.year.is_multiple_of(100) { 400 } else { 4 });
        [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
            [self.month as usize - 1]
    }

    pub fn plus(mut self, days: u32) -> Self {
        self.day += days;
        while self.day > self.month_length() {
            self.day -= self.month_length();
            (self.year, self.month) = (self.year + self.month / 12, self.month % 12 + 1);
        }
        self
    }

    /// The days since a Monday long ago.
    pub fn number(self) -> u32 {
        let before: u32 = (1..self.month).map(|month| Self { month, ..self }.month_length()).sum();
        let years = self.year - 1;
        365 * years + years / 4 - years / 100 + years / 400 + before + self.day - 1
    }

    /// Monday is 0.
    pub fn weekday(self) -> usize {
        self.number() as usize % 7
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl FromStr for Date {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers: Option<Vec<u32>> =
            text.split(['-', '/', '.']).map(|it| it.parse().ok()).collect();
        let date = numbers.and_then(|it| <[u32; 3]>::try_from(it).ok());
        date.and_then(|[year, month, day]| Self::new(year, month, day))
            .ok_or("expected a date such as 2027-01-11")
    }
}

/// The weekday that a name is, in full or by its first three letters or more.
pub fn weekday(name: &str) -> Option<usize> {
    let name = name.trim().trim_end_matches('.').to_lowercase();
    WEEKDAYS.iter().position(|day| name.len() >= 3 && day.to_lowercase().starts_with(&name))
}

/// A time such as `9:00`, `2.30 pm`, or what spreadsheets store for one.
pub fn minutes(text: &str) -> Option<u32> {
    let text = text.trim().to_lowercase();
    let text = text.rsplit('t').next()?.trim_end_matches("00s").trim_end_matches('m');
    let (text, half) = match text.strip_suffix(['a', 'p']) {
        Some(rest) => (rest.trim(), Some(12 * u32::from(text.ends_with('p')))),
        None => (text, None),
    };
    let (hour, minute): (u32, u32) = match *text.split([':', '.', 'h']).collect::<Vec<_>>() {
        [hour] if half.is_some() => (hour.parse().ok()?, 0),
        [hour, minute] | [hour, minute, "00"] if minute.len() == 2 => {
            (hour.parse().ok()?, minute.parse().ok()?)
        }
        _ => return None,
    };
    let is_time = minute < 60 && if half.is_some() { (1..=12).contains(&hour) } else { hour < 24 };
    is_time.then(|| 60 * half.map_or(hour, |half| hour % 12 + half) + minute)
}

/// A start and an end such as `8:30-9:15`.
pub fn interval(text: &str) -> Option<(u32, u32)> {
    let (start, end) = text.split_once(['-', '–'])?;
    minutes(start).zip(minutes(end)).filter(|it| it.0 < it.1)
}

pub fn clock(minutes: u32) -> String {
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_day_of_four_centuries_follows_the_one_before() {
        let first = Date::new(2000, 1, 1).unwrap();
        assert_eq!(WEEKDAYS[first.weekday()], "Saturday");
        assert_eq!(first.plus(146_097).to_string(), "2400-01-01");
        for days in (0..146_097).step_by(97) {
            assert_eq!(first.plus(days).number(), first.number() + days);
        }
        assert!("2100-02-29".parse::<Date>().is_err() && "11/01/2027".parse::<Date>().is_err());
    }

    #[test]
    fn times_are_read_as_people_and_spreadsheets_write_them() {
        for text in
            ["14:30", "14.30", "2:30 PM", "14h30", "14:30:00", "1899-12-31T14:30:00", "PT14H30M00S"]
        {
            assert_eq!(minutes(text), Some(870), "{text}");
        }
        assert_eq!(
            [minutes("12am"), minutes("9"), minutes("9.5"), minutes("24:00")],
            [Some(0), None, None, None]
        );
    }
}
