//! Periods, costs and rules for single exams, from flags and a TOML file. A flag beats the file.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use super::super::instance::{Exam, Instance, MOST_PERIODS, MOST_WEIGHT, Measure, Period};
use super::super::options::{Options, Spacing};
use super::super::solution::Names;
use crate::error::{Error, Result};
use crate::formats::source::{Source, excerpt};

/// Three periods on each weekday and one on Saturday.
const NOTTINGHAM: [usize; 7] = [3, 3, 3, 3, 3, 1, 0];

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct File {
    version: Option<Spanned<u32>>,
    periods: Option<usize>,
    seats: Option<Spanned<Seats>>,
    calendar: Option<Vec<usize>>,
    /// The periods of a day that come before lunch.
    mornings: Option<usize>,
    spacing: Option<Spacing>,
    weights: Option<Spanned<Vec<u64>>>,
    fewest_periods: bool,
    exams: BTreeMap<String, Spanned<ExamRules>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a number of seats, or a list with one for each period")]
enum Seats {
    Always(u64),
    Each(Vec<u64>),
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct ExamRules {
    period: Option<usize>,
    unavailable: Vec<usize>,
    prefer: Vec<usize>,
    avoid: Vec<usize>,
    penalty: Option<u64>,
}

/// `stated` is the number of periods in the instance's own file.
pub(super) fn apply(
    source: &Source,
    options: &Options,
    stated: Option<usize>,
    nottingham: bool,
    instance: &mut Instance,
) -> Result<()> {
    let none = Source::new("", "");
    let rules = options.rules_text.as_ref().unwrap_or(&none);
    let file: File = toml::from_str(&rules.text).map_err(|cause| {
        rules.fault_at(cause.span().map_or(0, |span| span.start), cause.message())
    })?;
    if let Some(version) = file.version.as_ref().filter(|version| *version.get_ref() != 1) {
        return Err(
            rules.fault_at(version.span().start, "only version 1 of this file can be read here")
        );
    }
    instance.fewest_periods = options.fewest_periods || file.fewest_periods;
    let usual = if instance.fewest_periods {
        Spacing::None
    } else if nottingham {
        Spacing::SameDay
    } else {
        Spacing::Proximity
    };
    let spacing = options.spacing.or(file.spacing).unwrap_or(usual);
    instance.measure = measure(spacing, file.weights.as_ref(), rules)?;

    let open_ended = instance.fewest_periods && spacing == Spacing::None && file.exams.is_empty();
    let count = options
        .periods
        .or(file.periods)
        .or(stated)
        .or(open_ended.then_some(instance.exams.len().min(MOST_PERIODS)));
    let count = count.ok_or_else(|| {
        source.fault("this file does not say how many periods there are").help("give --periods N")
    })?;
    if !(1..=MOST_PERIODS).contains(&count) {
        return Err(
            source.fault(format!("the number of periods must be 1 to {MOST_PERIODS}, not {count}"))
        );
    }
    let calendar =
        options.calendar.clone().or(file.calendar).or(nottingham.then(|| NOTTINGHAM.into()));
    if calendar.is_none()
        && matches!(spacing, Spacing::SecondOrder2 | Spacing::SecondOrder3 | Spacing::SameDay)
    {
        return Err(Error::Usage(
            "this spacing needs the days: give --calendar, such as 3,3,3,3,3,0,0".into(),
        ));
    }
    instance.periods = periods(count, &calendar.unwrap_or(vec![count]), file.mornings)?;
    for (index, period) in instance.periods.iter_mut().enumerate() {
        period.seats = match (
            options.seats,
            file.seats.as_ref().map(|seats| (seats.span().start, seats.get_ref())),
        ) {
            (Some(seats), _) | (_, Some((_, &Seats::Always(seats)))) => Some(seats),
            (_, Some((_, Seats::Each(seats)))) if seats.len() == count => Some(seats[index]),
            (_, Some((at, _))) => {
                return Err(rules.fault_at(
                    at,
                    format!("this list needs one entry for each of the {count} periods"),
                ));
            }
            (None, None) => None,
        };
    }
    let names = Names::new(instance);
    for (name, entry) in &file.exams {
        let fault = |message: String| rules.fault_at(entry.span().start, message);
        let exam = names
            .find(name)
            .ok_or_else(|| fault(format!("{} has no exam `{}`", source.name, excerpt(name))))?;
        entry.get_ref().apply(&mut instance.exams[exam.index()], count).map_err(fault)?;
    }
    Ok(())
}

fn measure(spacing: Spacing, given: Option<&Spanned<Vec<u64>>>, rules: &Source) -> Result<Measure> {
    let usual: &[u64] = match spacing {
        Spacing::None => &[],
        Spacing::Proximity => &[16, 8, 4, 2, 1],
        Spacing::SecondOrder1 => &[1, 1, 1, 1],
        Spacing::SecondOrder2 => &[3, 3, 1, 0],
        Spacing::SecondOrder3 => &[2, 1, 0, 0],
        Spacing::SameDay => &[1, 1, 0, 0],
    };
    let weights = given.map_or(usual, |given| given.get_ref());
    let fault =
        |message: String| Err(rules.fault_at(given.map_or(0, |given| given.span().start), message));
    match (spacing, weights) {
        _ if weights.iter().any(|&weight| weight > MOST_WEIGHT) => {
            fault(format!("a weight may be at most {MOST_WEIGHT}"))
        }
        (Spacing::None, []) => Ok(Measure::Nothing),
        (Spacing::None, _) => fault("there is no spacing for these weights".into()),
        (Spacing::Proximity, _) => Ok(Measure::Proximity(weights.into())),
        (_, &[nothing, lunch, night, free_day]) => {
            Ok(Measure::SecondOrder { nothing, lunch, night, free_day })
        }
        _ => fault(
            "expected four weights: back to back, across lunch, overnight, and across a free day"
                .into(),
        ),
    }
}

fn periods(count: usize, calendar: &[usize], mornings: Option<usize>) -> Result<Vec<Period>> {
    if calendar.iter().all(|&length| length == 0) {
        return Err(Error::Usage("the calendar has no day with a period".into()));
    }
    let day = |(day, &length): (usize, &usize)| {
        (1..=length).map(move |number| Period {
            day,
            before_lunch: number == mornings.unwrap_or(length / 2),
            ..Period::default()
        })
    };
    Ok(calendar.iter().cycle().enumerate().flat_map(day).take(count).collect())
}

impl ExamRules {
    fn apply(&self, exam: &mut Exam, periods: usize) -> Result<(), String> {
        let named =
            self.period.iter().chain(&self.unavailable).chain(&self.prefer).chain(&self.avoid);
        let penalty = self.penalty.unwrap_or(1);
        if let Some(period) = named.copied().find(|&period| period >= periods) {
            return Err(format!("there is no period {period}: they run from 0 to {}", periods - 1));
        } else if penalty > MOST_WEIGHT {
            return Err(format!("a penalty may be at most {MOST_WEIGHT}"));
        }
        let disliked = |period: &usize| {
            self.avoid.contains(period) || !self.prefer.is_empty() && !self.prefer.contains(period)
        };
        exam.preassigned = self.period.or(exam.preassigned);
        exam.unavailable.extend(&self.unavailable);
        exam.dislikes.extend((0..periods).filter(disliked).map(|period| (period, penalty)));
        Ok(())
    }
}
