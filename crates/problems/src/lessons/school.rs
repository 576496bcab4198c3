//! A school: its week, lessons, rooms and rules. A *slot* is an hour of the week, counted from 0.

use std::ops::Range;

use slotsat_model::ids::{ById, id};

use super::rules::Rule;

id!(LessonId);
id!(TrackId);
id!(RoomId);
id!(RuleId);

#[derive(Default)]
pub(crate) struct School {
    pub days: Vec<String>,
    pub hours: Vec<String>,
    /// The start and the end of each hour in minutes, if they are known.
    pub times: Vec<(u32, u32)>,
    /// By slot: whether it is a break for everyone.
    pub breaks: Vec<bool>,
    pub lessons: ById<LessonId, Lesson>,
    pub tracks: ById<TrackId, Track>,
    pub rooms: ById<RoomId, Room>,
    pub rules: ById<RuleId, Rule>,
    /// The names of the sums of costs, the most important first.
    pub criteria: Vec<String>,
    /// Those who get a timetable of their own.
    pub classes: Vec<Audience>,
    pub teachers: Vec<Audience>,
    pub warnings: Vec<String>,
}

/// One meeting in the week, in hours that follow each other on one day.
pub(crate) struct Lesson {
    /// What files call it.
    pub id: String,
    pub subject: String,
    pub teachers: Vec<String>,
    pub students: Vec<String>,
    pub duration: usize,
    pub size: usize,
}

/// Lessons that rules look at together: those of a teacher or of some students, or any other set.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Track {
    pub lessons: Vec<LessonId>,
    /// The slots that are no gap and no late start when they are free, in rising order.
    pub excused: Vec<usize>,
}

pub(crate) struct Room {
    pub name: String,
    pub building: Option<usize>,
    /// With any, it stands for one real room from each of these sets, all different.
    pub parts: Vec<Vec<RoomId>>,
}

pub(crate) struct Audience {
    pub name: String,
    pub lessons: Vec<LessonId>,
}

impl School {
    pub fn slots(&self) -> usize {
        self.days.len() * self.hours.len()
    }

    pub fn day(&self, day: usize) -> Range<usize> {
        day * self.hours.len()..(day + 1) * self.hours.len()
    }

    pub fn when(&self, slot: usize) -> String {
        format!("{} {}", self.days[slot / self.hours.len()], self.hours[slot % self.hours.len()])
    }

    /// Such as "Maths for 7A with Ann (12)", unless its id says enough.
    pub fn describe(&self, lesson: LessonId) -> String {
        let Lesson { id, subject, teachers, students, .. } = &self.lessons[lesson];
        if id.contains(subject) && id.contains('#') {
            return id.clone();
        }
        let list = |word: &str, names: &[String]| match names {
            [] => String::new(),
            [first, _, _, _, ..] => format!(" {word} {first} and {} more", names.len() - 1),
            _ => format!(" {word} {}", names.join(", ")),
        };
        format!("{subject}{}{} ({id})", list("for", students), list("with", teachers))
    }
}
