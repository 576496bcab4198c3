//! The lessons, and the classes, teachers and rooms that they need.

use std::collections::BTreeMap;

use slotsat_compile::formats::source::excerpt;
use slotsat_frontend::sheet::{Column, Listing, Row};
use slotsat_model::error::Result;

use super::super::cells::{Roster, items, key};
use super::{CLASS, DAYS_OFF, DOUBLES, GROUP, KIND, NOT_WHEN, PERIODS, ROOM, SUBJECT, TEACHER};
use crate::lessons::school::{Audience, Lesson, LessonId, Room, RoomId, School};

pub(super) const TEACHER_NAME: Column = "Teacher|Teachers|Staff|Name";
pub(super) const ROOM_NAME: Column = "Room|Rooms|Name";
pub(super) const COLUMNS: [Column; 9] =
    [CLASS, GROUP, SUBJECT, TEACHER, PERIODS, DOUBLES, KIND, ROOM, NOT_WHEN];
/// The columns of the classes, the teachers and the rooms.
pub(super) const LISTS: [[Column; 4]; 3] = [
    [CLASS, NOT_WHEN, DAYS_OFF, ROOM],
    [TEACHER_NAME, NOT_WHEN, DAYS_OFF, DAYS_OFF],
    [ROOM_NAME, NOT_WHEN, DAYS_OFF, KIND],
];
const MOST_PERIODS: usize = 100;
/// The most sets of pupils that a class's groups may part it into.
const MOST_PARTS: usize = 1000;

/// A row of the lessons.
pub(super) struct Course<'a> {
    pub row: Row<'a>,
    pub name: String,
    pub classes: Vec<usize>,
    pub teachers: Vec<usize>,
    /// The way in which it divides its classes, and its group in that.
    group: Option<(String, String)>,
    pub lessons: Vec<LessonId>,
    pub rooms: Vec<RoomId>,
}

/// The classes, the teachers or the rooms.
pub(super) struct List<'a> {
    pub roster: Roster,
    /// It is empty if they have no sheet.
    pub rows: Vec<Row<'a>>,
}

pub(super) struct Draft<'a> {
    pub school: School,
    pub lists: [List<'a>; 3],
    pub courses: Vec<Course<'a>>,
    /// By class: the lessons of each set of pupils who have the same ones.
    pub pupils: Vec<Vec<Audience>>,
    /// By period: whether no double lesson may begin in it.
    pub pauses: Vec<bool>,
}

impl<'a> List<'a> {
    fn read(kind: &'static str, listing: Option<Listing<'a>>, columns: &[Column]) -> Result<Self> {
        let (mut roster, rows) =
            (Roster::new(kind, []), listing.map(|it| it.rows(columns)).transpose()?);
        let rows = rows.unwrap_or_default();
        rows.iter().try_for_each(|&row| roster.declare(row, columns[0]).map(drop))?;
        Ok(Self { roster, rows })
    }

    /// Those that a cell names. Where they have a sheet, they must be in it.
    fn named(&mut self, row: Row, column: Column) -> Result<Vec<usize>> {
        let text = row.text(column);
        let names = if self.roster.get(text).is_some() { vec![text] } else { items(text, &[';']) };
        let mut found = Vec::new();
        for name in names {
            let one = if self.rows.is_empty() {
                self.roster.meet(name)
            } else {
                self.roster.find(name, row, column)?
            };
            found.extend((!found.contains(&one)).then_some(one));
        }
        Ok(found)
    }

    /// Refuses a name that looks like several others in one cell.
    fn check_lists(&self, rows: &[Row], column: Column) -> Result<()> {
        for row in rows.iter().filter(|_| self.rows.is_empty()) {
            for name in items(row.text(column), &[';']) {
                let parts = items(name, &[',', '/', '+', '&', '\n']);
                if parts.len() > 1 && parts.iter().any(|part| self.roster.get(part).is_some()) {
                    let fault = row
                        .fault(column, format!("`{}` could be one name or several", excerpt(name)));
                    return Err(fault.help(
                        "put `;` between several, or list all names on a sheet of their own",
                    ));
                }
            }
        }
        Ok(())
    }
}

impl<'a> Draft<'a> {
    pub fn read(
        main: Listing<'a>,
        [classes, teachers, rooms]: [Option<Listing<'a>>; 3],
    ) -> Result<Self> {
        let lists = [
            List::read("class", classes, &LISTS[0])?,
            List::read("teacher", teachers, &LISTS[1])?,
            List::read("room", rooms, &LISTS[2])?,
        ];
        let mut draft = Self {
            school: School::default(),
            lists,
            courses: Vec::new(),
            pupils: Vec::new(),
            pauses: Vec::new(),
        };
        let (rows, mut counts) = (main.rows(&COLUMNS)?, BTreeMap::new());
        for &row in &rows {
            draft.course(row, &mut counts)?;
        }
        if draft.school.lessons.is_empty() {
            return Err(main.fault("there are no lessons below the heading"));
        }
        for (list, column) in draft.lists.iter().zip([CLASS, TEACHER, ROOM]) {
            list.check_lists(&rows, column)?;
        }
        let audiences =
            |list: &List, own: for<'c> fn(&'c Course) -> &'c Vec<usize>| -> Vec<Audience> {
                let audience = |(at, name): (usize, &String)| {
                    let courses = draft.courses.iter().filter(|course| own(course).contains(&at));
                    Audience {
                        name: name.clone(),
                        lessons: courses.flat_map(|it| it.lessons.clone()).collect(),
                    }
                };
                list.roster.names.iter().enumerate().map(audience).collect()
            };
        draft.school.classes = audiences(&draft.lists[0], |course| &course.classes);
        draft.school.teachers = audiences(&draft.lists[1], |course| &course.teachers);
        let room = |name: &String| Room { name: name.clone(), building: None, parts: Vec::new() };
        draft.school.rooms = draft.lists[2].roster.names.iter().map(room).collect();
        for class in 0..draft.school.classes.len() {
            draft.divide(class)?;
        }
        Ok(draft)
    }

    /// `counts` has the number of lessons so far under each name.
    fn course(&mut self, row: Row<'a>, counts: &mut BTreeMap<String, usize>) -> Result<()> {
        let (subject, group) = (row.filled(SUBJECT)?, row.text(GROUP));
        row.filled(CLASS).and(row.filled(PERIODS))?;
        let (classes, teachers) =
            (self.lists[0].named(row, CLASS)?, self.lists[1].named(row, TEACHER)?);
        let periods = row.number(PERIODS, 0..=MOST_PERIODS)?.unwrap_or(0);
        let doubles = row.number(DOUBLES, 0..=periods / 2)?.unwrap_or(0);
        let (division, part) = group.split_once(':').unwrap_or(("", group));
        let spelt = |list: &List, at: &[usize]| -> Vec<String> {
            at.iter().map(|&it| list.roster.names[it].clone()).collect()
        };
        let mut students = spelt(&self.lists[0], &classes);
        for class in students.iter_mut().filter(|_| !group.is_empty()) {
            *class = format!("{class} {}", part.trim());
        }
        let (name, mut lessons) = (format!("{} {subject}", students.join("+")), Vec::new());
        for position in 0..periods - doubles {
            let count = counts.entry(key(&name)).or_default();
            *count += 1;
            lessons.push(LessonId::at(self.school.lessons.len()));
            self.school.lessons.push(Lesson {
                id: format!("{name} #{count}"),
                subject: subject.into(),
                teachers: spelt(&self.lists[1], &teachers),
                students: students.clone(),
                duration: 1 + usize::from(position < doubles),
                size: 0,
            });
        }
        let (group, rooms) = (
            (!group.is_empty()).then(|| (key(division), part.trim().into())),
            self.rooms(row, &classes)?,
        );
        self.courses.push(Course { row, name, classes, teachers, group, lessons, rooms });
        Ok(())
    }

    /// Those that the row names, or all of its type, or else the room of its one whole class.
    fn rooms(&mut self, row: Row, classes: &[usize]) -> Result<Vec<RoomId>> {
        let (kind, mut rooms) = (key(row.text(KIND)), self.lists[2].named(row, ROOM)?);
        if rooms.is_empty() && !kind.is_empty() {
            let suits =
                |room: &Row| items(room.text(KIND), &[';', ',']).iter().any(|it| key(it) == kind);
            rooms =
                (0..).zip(&self.lists[2].rows).filter(|it| suits(it.1)).map(|it| it.0).collect();
            if rooms.is_empty() {
                let fault =
                    row.fault(KIND, format!("no room has the type `{}`", excerpt(row.text(KIND))));
                return Err(fault.help("give a room that type on the sheet `Rooms`"));
            }
        } else if let ([], &[class], "") = (&*rooms, classes, row.text(GROUP))
            && let Some(&home) = self.lists[0].rows.get(class)
        {
            rooms = self.lists[2].named(home, ROOM)?;
        }
        Ok(rooms.into_iter().map(RoomId::at).collect())
    }

    /// A pupil is in one group of each division, and any such combination is taken to exist.
    fn divide(&mut self, class: usize) -> Result<()> {
        let own: Vec<&Course> =
            self.courses.iter().filter(|course| course.classes.contains(&class)).collect();
        let (name, mut divisions) =
            (&self.school.classes[class].name, BTreeMap::<&str, Roster>::new());
        let (mut parts, is_in) =
            (vec![(name.clone(), own.clone())], |course: &Course, division: &str, group: &str| {
                course.group.as_ref().is_none_or(|it| it.0 != division || key(&it.1) == key(group))
            });
        for (division, group) in own.iter().filter_map(|course| course.group.as_ref()) {
            divisions.entry(division).or_insert_with(|| Roster::new("group", [])).meet(group);
        }
        for (division, groups) in &divisions {
            if parts.len() * groups.names.len() > MOST_PARTS {
                return Err(own[0].row.fault(
                    GROUP,
                    format!("the groups part {name} in more than {MOST_PARTS} ways"),
                ));
            } else if division.is_empty() && groups.names.len() > 2 {
                self.school.warnings.push(format!(
                    "the groups {} of {name} are taken to share no pupil; if some do, name their divisions, as in `Language: French`",
                    groups.names.join(", ")
                ));
            }
            // A lone group leaves the rest of the class with fewer lessons, which needs no rule.
            let part = |(name, courses): &(String, Vec<&'_ Course<'a>>), group: &String| {
                let kept: Vec<usize> =
                    (0..courses.len()).filter(|&at| is_in(courses[at], division, group)).collect();
                (format!("{name} {group}"), kept)
            };
            let next = parts.iter().flat_map(|whole| {
                groups.names.iter().map(move |group| (whole, part(whole, group)))
            });
            parts = next
                .map(|(whole, (name, kept))| {
                    (name, kept.into_iter().map(|at| whole.1[at]).collect())
                })
                .collect();
        }
        let audience = |(name, courses): (String, Vec<&Course>)| Audience {
            name,
            lessons: courses.iter().flat_map(|it| it.lessons.clone()).collect(),
        };
        self.pupils.push(parts.into_iter().map(audience).collect());
        Ok(())
    }
}
