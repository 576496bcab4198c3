//! The week, the people, the activities and the rooms.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use slotsat_compile::formats::source::excerpt;
use slotsat_compile::formats::xml::Element;
use slotsat_model::error::Result;
use slotsat_model::ids::ById;

use super::super::fields::{Fields, Names, number};
use super::{Activity, MODES, MOST, Person, Reader};
use crate::lessons::rules::{Demand, Limit};
use crate::lessons::school::{Audience, Lesson, LessonId, Room, RoomId, School};

const MOST_SLOTS: usize = 10_000;
/// By the number of real days on which a teacher may work both in the morning and in the afternoon.
const BEHAVIOURS: [&str; 6] = [
    "Exclusive",
    "One day exception",
    "Two days exception",
    "Three days exception",
    "Four days exception",
    "Five days exception",
];

/// The items of a list, which may be absent.
fn items<'e, 'a>(top: &Fields<'e, 'a>, list: &str, item: &str) -> Result<Vec<Fields<'e, 'a>>> {
    let Some(list) = top.optional(list)? else { return Ok(Vec::new()) };
    let fields = Fields::new(list);
    let items = fields.all(item);
    fields.finish()?;
    Ok(items.into_iter().map(Fields::new).collect())
}

fn names(top: &Fields, list: &str, item: &str, kind: &'static str) -> Result<Names> {
    let mut names = Names::new(kind, []);
    for item in items(top, list, item)? {
        names.declare(item.one("Name")?)?;
    }
    Ok(names)
}

impl Reader {
    pub(super) fn new(top: &Fields, mode: &str) -> Result<Self> {
        let (days, hours) =
            (names(top, "Days_List", "Day", "day")?, names(top, "Hours_List", "Hour", "hour")?);
        let (slots, halves) =
            (days.list.len() * hours.list.len(), 1 + usize::from(mode == MODES[1]));
        if !(1..=MOST_SLOTS).contains(&slots) {
            return Err(top
                .element
                .fault(format!("the week has {slots} hours, and must have 1 to {MOST_SLOTS}")));
        } else if days.list.len() % halves != 0 {
            return Err(top.element.fault("the week has an odd number of half days"));
        }
        for remark in [
            "Mode",
            "Institution",
            "Timetable_Generation_Options_List",
            "Number_of_Terms",
            "Real_Days_List",
            "Real_Hours_List",
        ] {
            top.all(remark);
        }
        let mut reader = Self {
            school: School {
                days: days.list.clone(),
                hours: hours.list.clone(),
                breaks: vec![false; slots],
                ..School::default()
            },
            halves,
            term: top
                .optional("Number_of_Days_Per_Term")?
                .map(|it| number(it, 1..=days.list.len()))
                .transpose()?,
            days,
            hours,
            subjects: names(top, "Subjects_List", "Subject", "subject")?,
            tags: names(top, "Activity_Tags_List", "Activity_Tag", "activity tag")?,
            rooms: Names::new("room", []),
            teacher_names: Names::new("teacher", []),
            set_names: Names::new("set of students", []),
            teachers: Vec::new(),
            subgroups: Vec::new(),
            sets: Vec::new(),
            activities: ById::default(),
            ids: FxHashMap::default(),
            tracks: FxHashMap::default(),
            preferred: ById::default(),
        };
        let teachers = items(top, "Teachers_List", "Teacher")?;
        for teacher in &teachers {
            let name = teacher.one("Name")?;
            reader.teacher_names.declare(name)?;
            reader
                .teachers
                .push(Person { name: format!("teacher {}", name.content), ..Person::default() });
        }
        let classes = reader.students(&items(top, "Students_List", "Year")?)?;
        for activity in items(top, "Activities_List", "Activity")? {
            reader.activity(&activity)?;
        }
        reader.read_rooms(top)?;
        reader.audiences(&classes);
        for (position, teacher) in teachers.iter().enumerate().filter(|_| halves == 2) {
            reader.behaviour(position, teacher.one("Mornings_Afternoons_Behavior")?)?;
        }
        Ok(reader)
    }

    /// Returns the groups, and the years that have none.
    fn students(&mut self, years: &[Fields]) -> Result<BTreeSet<usize>> {
        let mut classes = BTreeSet::new();
        for year in years {
            let (whole, groups) = (self.set(year)?, year.all("Group"));
            let mut paths = if groups.is_empty() { vec![vec![whole]] } else { Vec::new() };
            for group in groups.into_iter().map(Fields::new) {
                let (own, subgroups) = (self.set(&group)?, group.all("Subgroup"));
                paths.extend(subgroups.is_empty().then(|| vec![whole, own]));
                for subgroup in subgroups {
                    paths.push(vec![whole, own, self.set(&Fields::new(subgroup))?]);
                }
            }
            for path in paths {
                let leaf = path[path.len() - 1];
                classes.insert(*path.get(1).unwrap_or(&whole));
                let subgroup = self.sets[leaf].1.first().copied().unwrap_or_else(|| {
                    let name = format!("students {}", self.set_names.list[leaf].trim());
                    self.subgroups.push(Person { name, ..Person::default() });
                    self.subgroups.len() - 1
                });
                for set in path {
                    self.sets[set].1.insert(subgroup);
                }
            }
        }
        Ok(classes)
    }

    /// A group or subgroup may be listed in several places.
    fn set(&mut self, set: &Fields) -> Result<usize> {
        let name = set.one("Name")?;
        if let Some(known) = self.set_names.get(name) {
            return Ok(known);
        }
        self.sets.push((number(set.one("Number_of_Students")?, 0..=MOST)?, BTreeSet::new()));
        self.set_names.declare(name)
    }

    fn activity(&mut self, fields: &Fields) -> Result<()> {
        let (name, lesson) = (fields.one("Id")?, LessonId::at(self.activities.len()));
        let (id, is_active) = (number(name, 0..=usize::MAX)?, fields.is_active()?);
        if self.ids.insert(id, is_active.then_some(lesson)).is_some() {
            return Err(name.fault(format!("there is a second activity {id}")));
        } else if !is_active {
            return Ok(());
        }
        let listed = |name: &str, names: &Names| -> Result<Vec<usize>> {
            let filled = fields.all(name).into_iter().filter(|it| !it.untrimmed().is_empty());
            filled.map(|it| names.find(it)).collect()
        };
        let first = number(fields.one("Activity_Group_Id")?, 0..=usize::MAX)?;
        let activity = Activity {
            subject: self.subjects.find(fields.one("Subject")?)?,
            tags: listed("Activity_Tag", &self.tags)?,
            teachers: listed("Teacher", &self.teacher_names)?,
            sets: listed("Students", &self.set_names)?,
            component: if first == 0 { 1 } else { id.saturating_sub(first).saturating_add(1) },
        };
        let size =
            fields.optional("Number_Of_Students")?.map(|it| number(it, 0..=MOST)).transpose()?;
        let spelt = |list: &[usize], names: &Names| {
            list.iter().map(|&it| names.list[it].trim().into()).collect()
        };
        self.school.lessons.push(Lesson {
            id: id.to_string(),
            subject: self.subjects.list[activity.subject].trim().into(),
            teachers: spelt(&activity.teachers, &self.teacher_names),
            students: spelt(&activity.sets, &self.set_names),
            duration: number(fields.one("Duration")?, 1..=self.hours.list.len())?,
            size: size.unwrap_or_else(|| activity.sets.iter().map(|&set| self.sets[set].0).sum()),
        });
        let attend = |person: &mut Person| {
            person.lessons.extend((person.lessons.last() != Some(&lesson)).then_some(lesson));
        };
        for &teacher in &activity.teachers {
            attend(&mut self.teachers[teacher]);
        }
        for &subgroup in activity.sets.iter().flat_map(|&set| &self.sets[set].1) {
            attend(&mut self.subgroups[subgroup]);
        }
        self.activities.push(activity);
        self.preferred.push((Vec::new(), false));
        fields.all("Total_Duration");
        fields.finish()
    }

    fn read_rooms(&mut self, top: &Fields) -> Result<()> {
        let (buildings, rooms) = (
            names(top, "Buildings_List", "Building", "building")?,
            items(top, "Rooms_List", "Room")?,
        );
        let mut is_virtual = Vec::new();
        for room in &rooms {
            self.rooms.declare(room.one("Name")?)?;
            is_virtual.push(room.flag("Virtual")? == Some(true));
        }
        for (position, room) in rooms.iter().enumerate() {
            let real = |name: &Element| match self.rooms.find(name)? {
                found if is_virtual[found] => {
                    Err(name.fault(format!("`{}` is no real room", excerpt(&name.content))))
                }
                found => Ok(RoomId::at(found)),
            };
            let set = |set: &Element| {
                let fields = Fields::new(set);
                let rooms = fields
                    .all("Real_Room")
                    .into_iter()
                    .map(real)
                    .collect::<Result<BTreeSet<_>>>()?;
                fields.finish().map(|()| rooms.into_iter().collect())
            };
            let parts: Vec<Vec<RoomId>> =
                room.all("Set_of_Real_Rooms").into_iter().map(set).collect::<Result<_>>()?;
            if parts.is_empty() == is_virtual[position] || parts.iter().any(Vec::is_empty) {
                return Err(room
                    .element
                    .fault("a virtual room needs sets of real rooms, and a real one has none"));
            }
            let (id, name) = (RoomId::at(position), self.rooms.list[position].clone());
            let seats = number(room.one("Capacity")?, 0..=MOST)?;
            if self.school.lessons.iter().any(|lesson| lesson.size > seats) {
                self.require(
                    format!("room {} has {seats} seats", name.trim()),
                    vec![Demand::Seats(id, seats)],
                );
            }
            if parts.is_empty() {
                self.require(
                    format!("room {} holds one activity at a time", name.trim()),
                    vec![Demand::RoomAlone(id)],
                );
            }
            let building = room.optional("Building")?.map(|it| buildings.find(it)).transpose()?;
            self.school.rooms.push(Room { name, building, parts });
            room.finish()?;
        }
        Ok(())
    }

    fn audiences(&mut self, classes: &BTreeSet<usize>) {
        let class = |&set: &usize| {
            let lessons =
                self.sets[set].1.iter().flat_map(|&it| &self.subgroups[it].lessons).copied();
            let lessons = lessons.collect::<BTreeSet<_>>().into_iter().collect();
            Audience { name: self.set_names.list[set].trim().into(), lessons }
        };
        self.school.classes = classes.iter().map(class).collect();
        let teachers = self.teacher_names.list.iter().zip(&self.teachers);
        self.school.teachers = teachers
            .map(|(name, it)| Audience { name: name.trim().into(), lessons: it.lessons.clone() })
            .collect();
    }

    fn behaviour(&mut self, teacher: usize, stated: &Element) -> Result<()> {
        if stated.content != "Unrestricted" {
            let unknown =
                || stated.fault(format!("there is no behaviour `{}`", excerpt(&stated.content)));
            let most =
                BEHAVIOURS.iter().position(|it| *it == stated.content).ok_or_else(unknown)?;
            let Person { name, lessons, .. } = self.teachers[teacher].clone();
            let demand =
                Demand::Week(self.track(lessons, Vec::new()), self.spans(2), Limit::MostFull(most));
            self.require(
                format!("{name} works both halves of at most {most} days, line {}", stated.line),
                vec![demand],
            );
        }
        Ok(())
    }

    /// Nobody is in two places at once. Of those with the same activities, the first stands for all.
    pub(super) fn basic_rules(&mut self) {
        let mut seen = BTreeSet::new();
        for person in
            [std::mem::take(&mut self.teachers), std::mem::take(&mut self.subgroups)].concat()
        {
            if person.lessons.len() > 1 && seen.insert(person.lessons.clone()) {
                let track = self.track(person.lessons, Vec::new());
                self.require(
                    format!("{} can have one activity at a time", person.name),
                    vec![Demand::Alone(track)],
                );
            }
        }
    }
}
