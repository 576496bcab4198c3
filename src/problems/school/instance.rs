//! What a school's file says, and its reader.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::error::Result;
use crate::formats::source::{Source, excerpt};

pub(super) const FORMAT: &str = "slotsat-school";
const VERSION: u32 = 1;
const MOST_SLOTS: usize = 1_000;
pub(super) const MOST_LECTURES: usize = 1_000_000;

pub(crate) struct Instance {
    pub(super) days: usize,
    /// In each day. Slots count them through the week.
    pub(super) periods: usize,
    /// The lectures that a class can have in a row at no cost.
    pub(super) max_consecutive: usize,
    pub(super) rooms: Vec<Room>,
    pub(super) teachers: Vec<Teacher>,
    pub(super) classes: Vec<String>,
    pub(super) courses: Vec<Course>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Room {
    pub name: String,
    #[serde(default)]
    pub features: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Teacher {
    pub name: String,
    #[serde(default)]
    pub needs: Vec<String>,
}

/// The lectures that one teacher gives one class.
pub(super) struct Course {
    pub teacher: usize,
    pub class: usize,
    pub count: usize,
    pub line: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File<'a> {
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "version")]
    _version: u32,
    #[serde(rename = "description")]
    _description: Option<String>,
    days: usize,
    periods: usize,
    max_consecutive: Option<usize>,
    #[serde(borrow)]
    rooms: Vec<&'a RawValue>,
    teachers: Vec<&'a RawValue>,
    classes: Vec<&'a RawValue>,
    lectures: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Lectures {
    teacher: String,
    class: String,
    count: Option<usize>,
}

/// The position of each name.
pub(super) fn index<'a>(names: impl Iterator<Item = &'a String>) -> FxHashMap<&'a str, usize> {
    names.map(String::as_str).zip(0..).collect()
}

/// Entries whose names differ.
fn list<'a, T: Deserialize<'a>>(
    source: &Source,
    entries: &[&'a RawValue],
    name: fn(&T) -> &String,
) -> Result<Vec<T>> {
    let list: Vec<T> =
        entries.iter().map(|entry| source.json(entry.get())).collect::<Result<_>>()?;
    let positions = index(list.iter().map(name));
    match list.iter().map(name).enumerate().find(|&(position, name)| positions[&**name] != position)
    {
        Some((_, name)) => Err(source.fault_on(
            entries[positions[&**name]].get(),
            format!("`{}` is defined twice", excerpt(name)),
        )),
        None => Ok(list),
    }
}

impl Instance {
    pub(super) fn parse(source: &Source) -> Result<Self> {
        source.check_label(&source.text, FORMAT, VERSION)?;
        let file: File = source.json(&source.text)?;
        if !(1..=MOST_SLOTS).contains(&file.days.saturating_mul(file.periods)) {
            return Err(source.fault(format!("`days` times `periods` must be 1 to {MOST_SLOTS}")));
        }
        let rooms = list(source, &file.rooms, |room: &Room| &room.name)?;
        let teachers = list(source, &file.teachers, |teacher: &Teacher| &teacher.name)?;
        let classes = list(source, &file.classes, |name: &String| name)?;
        let known = [
            ("teacher", index(teachers.iter().map(|teacher| &teacher.name))),
            ("class", index(classes.iter())),
        ];
        let (mut courses, mut positions, mut total) =
            (Vec::<Course>::new(), FxHashMap::default(), 0_usize);
        let mut line_of = source.line_counter();
        for text in file.lectures.iter().map(|entry| entry.get()) {
            let entry: Lectures = source.json(text)?;
            let find = |(kind, names): &(&str, FxHashMap<&str, usize>), name: &str| {
                names.get(name).copied().ok_or_else(|| {
                    source.fault_on(text, format!("there is no {kind} `{}`", excerpt(name)))
                })
            };
            let (teacher, class, count) = (
                find(&known[0], &entry.teacher)?,
                find(&known[1], &entry.class)?,
                entry.count.unwrap_or(1),
            );
            total = total.saturating_add(count);
            if total > MOST_LECTURES {
                return Err(
                    source.fault_on(text, format!("there are more than {MOST_LECTURES} lectures"))
                );
            }
            let position = *positions.entry((teacher, class)).or_insert(courses.len());
            match courses.get_mut(position) {
                Some(course) => course.count += count,
                None => courses.push(Course {
                    teacher,
                    class,
                    count,
                    line: line_of(source.offset_of(text)),
                }),
            }
        }
        let (days, periods) = (file.days, file.periods);
        Ok(Self {
            days,
            periods,
            max_consecutive: file.max_consecutive.unwrap_or(2).min(periods),
            rooms,
            teachers,
            classes,
            courses,
        })
    }

    pub(super) fn slots(&self) -> Range<usize> {
        0..self.days * self.periods
    }

    /// Whether a room has all that a teacher needs.
    pub(super) fn suits(&self, room: usize, teacher: usize) -> bool {
        self.teachers[teacher].needs.iter().all(|need| self.rooms[room].features.contains(need))
    }

    pub(super) fn describe_course(&self, course: usize) -> String {
        let course = &self.courses[course];
        format!(
            "teacher {} with class {}",
            self.teachers[course.teacher].name, self.classes[course.class]
        )
    }
}
