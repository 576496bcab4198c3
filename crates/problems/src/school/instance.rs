//! What a school's file says, and its reader.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::value::RawValue;
use slotsat_compile::formats::names::Names;
use slotsat_compile::formats::source::Source;
use slotsat_model::error::Result;
use slotsat_model::ids::{ById, id};

id!(RoomId);
id!(TeacherId);
id!(ClassId);
id!(CourseId);

pub(super) const FORMAT: &str = "slotsat-school";
const VERSION: u32 = 1;
const MOST_SLOTS: usize = 1_000;
pub(super) const MOST_LECTURES: usize = 1_000_000;

pub(crate) struct Instance {
    pub(super) days: usize,
    /// The periods of each day. A slot is a period of some day, counted from the start of the week.
    pub(super) periods: usize,
    /// The lectures that a class can have in a row at no cost.
    pub(super) max_consecutive: usize,
    pub(super) rooms: ById<RoomId, Room>,
    pub(super) teachers: ById<TeacherId, Teacher>,
    pub(super) room_names: Names<RoomId>,
    pub(super) classes: Names<ClassId>,
    pub(super) courses: ById<CourseId, Course>,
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
    pub teacher: TeacherId,
    pub class: ClassId,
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

impl Instance {
    pub(super) fn parse(source: &Source) -> Result<Self> {
        source.check_label(&source.text, FORMAT, VERSION)?;
        let file: File = source.json(&source.text)?;
        if !(1..=MOST_SLOTS).contains(&file.days.saturating_mul(file.periods)) {
            return Err(source.fault(format!("`days` times `periods` must be 1 to {MOST_SLOTS}")));
        }
        let (room_names, rooms) =
            Names::read(source, "room", &file.rooms, |room: &Room| &room.name)?;
        let (teacher_names, teachers) =
            Names::read(source, "teacher", &file.teachers, |teacher: &Teacher| &teacher.name)?;
        let (classes, _) = Names::read(source, "class", &file.classes, |name: &String| name)?;
        let (mut courses, mut positions, mut total) =
            (ById::<CourseId, Course>::default(), FxHashMap::default(), 0_usize);
        let mut line_of = source.line_counter();
        for text in file.lectures.iter().map(|entry| entry.get()) {
            let entry: Lectures = source.json(text)?;
            let (teacher, class) = (
                teacher_names.find(source, text, &entry.teacher)?,
                classes.find(source, text, &entry.class)?,
            );
            let count = entry.count.unwrap_or(1);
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
            room_names,
            classes,
            courses,
        })
    }

    /// The course of each lecture that has to be given.
    pub(super) fn lectures(&self) -> impl Iterator<Item = CourseId> {
        self.courses.entries().flat_map(|(id, course)| std::iter::repeat_n(id, course.count))
    }

    pub(super) fn slots(&self) -> Range<usize> {
        0..self.days * self.periods
    }

    /// Whether a room has all that a teacher needs.
    pub(super) fn suits(&self, room: RoomId, teacher: TeacherId) -> bool {
        self.teachers[teacher].needs.iter().all(|need| self.rooms[room].features.contains(need))
    }

    pub(super) fn describe_course(&self, course: CourseId) -> String {
        let course = &self.courses[course];
        format!(
            "teacher {} with class {}",
            self.teachers[course.teacher].name, self.classes[course.class]
        )
    }
}
