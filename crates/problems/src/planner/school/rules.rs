//! The rules that always hold, and those of the sheet `Rules`.

use std::collections::BTreeMap;
use std::sync::Arc;

use slotsat_compile::formats::source::excerpt;
use slotsat_frontend::sheet::{Column, Listing, Row};
use slotsat_model::error::Result;

use super::super::cells::{self, LIMIT, RULE, WEIGHT, Weight, items, key};
use super::SUBJECT;
use super::lessons::Draft;
use crate::lessons::rules::{Demand, Limit, Price, Rule, Spans, Where};
use crate::lessons::school::{LessonId, RoomId, Track, TrackId};

const FOR: Column = "For|Who|Applies to";
pub(super) const NEEDED: [Column; 3] = [RULE, LIMIT, WEIGHT];
pub(super) const COLUMNS: [Column; 4] = [RULE, LIMIT, WEIGHT, FOR];

#[derive(Clone, Copy)]
enum Whom {
    Classes,
    Teachers,
    Subjects,
}

type Make = fn(usize) -> Limit;

const RULES: [(&str, Whom, Make); 12] = [
    ("Class gaps per week", Whom::Classes, Limit::MostGapsInAll),
    ("Class late starts per week", Whom::Classes, Limit::MostLateStarts),
    ("Subject lessons per day", Whom::Subjects, Limit::MostLessons),
    ("Teacher gaps per day", Whom::Teachers, |n| Limit::MostGaps(n, false)),
    ("Class gaps per day", Whom::Classes, |n| Limit::MostGaps(n, false)),
    ("Class most periods per day", Whom::Classes, Limit::MostHours),
    ("Class fewest periods per day", Whom::Classes, |n| Limit::LeastHours(n, Where::IfUsed)),
    ("Teacher gaps per week", Whom::Teachers, Limit::MostGapsInAll),
    ("Teacher days per week", Whom::Teachers, Limit::MostUsed),
    ("Teacher most periods per day", Whom::Teachers, Limit::MostHours),
    ("Teacher fewest periods per day", Whom::Teachers, |n| Limit::LeastHours(n, Where::IfUsed)),
    ("Teacher periods in a row", Whom::Teachers, Limit::MostInRow),
];
/// The limits and weights of the first rules, where the workbook has none.
const USUAL: [(usize, u64); 4] = [(0, 10), (0, 10), (1, 5), (1, 1)];

/// What a rule can be for: its name in the column `For`, its name in words, and its lessons.
struct Subject {
    key: String,
    name: String,
    track: Track,
}

/// A row of the rules: the keys of those whom it is for, its limit, its weight and its place.
type Stated = (Vec<String>, usize, Weight, String);

impl Draft<'_> {
    fn require(&mut self, words: String, demand: Demand) {
        self.school.rules.push(Rule { words, price: None, demands: vec![demand] });
    }

    fn track(&mut self, track: Track) -> TrackId {
        let known = self.school.tracks.iter().position(|it| *it == track);
        self.school.tracks.extend(known.is_none().then_some(track));
        TrackId::at(known.unwrap_or(self.school.tracks.len() - 1))
    }

    fn keep_out(&mut self, name: &str, row: Row, lessons: Vec<LessonId>) -> Result<()> {
        let slots = self.absences(row)?;
        if !slots.is_empty() {
            let allowed = (0..self.school.slots()).map(|slot| !slots.contains(&slot)).collect();
            self.require(
                format!("the times when {name} is not available, {}", row.place()),
                Demand::Within(lessons, allowed),
            );
        }
        Ok(())
    }

    pub fn add_basic_rules(&mut self) -> Result<()> {
        self.school.breaks = vec![false; self.school.slots()];
        for subject in
            [self.subjects(Whom::Classes)?, self.subjects(Whom::Teachers)?].into_iter().flatten()
        {
            let track = self.track(Track { excused: Vec::new(), ..subject.track });
            self.require(
                format!("{} has one lesson at a time", subject.name),
                Demand::Alone(track),
            );
        }
        for (list, at) in [0, 1]
            .into_iter()
            .flat_map(|list| (0..self.lists[list].rows.len()).map(move |at| (list, at)))
            .collect::<Vec<_>>()
        {
            let audience = &[&self.school.classes, &self.school.teachers][list][at];
            self.keep_out(
                &audience.name.clone(),
                self.lists[list].rows[at],
                audience.lessons.clone(),
            )?;
        }
        for room in self.school.rooms.ids() {
            let name = self.school.rooms[room].name.clone();
            self.require(
                format!("room {name} holds one lesson at a time"),
                Demand::RoomAlone(room),
            );
            let Some(&row) = self.lists[2].rows.get(room.index()) else { continue };
            let slots = self.absences(row)?;
            if !slots.is_empty() {
                self.require(
                    format!("the times when room {name} is closed, {}", row.place()),
                    Demand::Closed(room, slots, None),
                );
            }
        }
        for at in 0..self.courses.len() {
            let course = &self.courses[at];
            let (name, row, lessons, rooms) =
                (course.name.clone(), course.row, course.lessons.clone(), course.rooms.clone());
            self.keep_out(&name, row, lessons.clone())?;
            if !rooms.is_empty() {
                let names: Vec<&str> =
                    rooms.iter().map(|&it: &RoomId| &*self.school.rooms[it].name).collect();
                self.require(
                    format!("{name} is in {}, {}", names.join(" or "), row.place()),
                    Demand::Rooms(lessons, rooms),
                );
            }
        }
        if self.pauses.contains(&true) {
            let doubles = self
                .school
                .lessons
                .entries()
                .filter(|it| it.1.duration > 1)
                .map(|it| it.0)
                .collect();
            let allowed: Arc<[bool]> =
                self.pauses.iter().cycle().take(self.school.slots()).map(|it| !it).collect();
            self.require(
                "no double lesson runs across a break".into(),
                Demand::Starts(doubles, allowed),
            );
        }
        Ok(())
    }

    fn subjects(&self, whom: Whom) -> Result<Vec<Subject>> {
        let excused = |list: usize, at: usize| {
            self.lists[list].rows.get(at).map_or(Ok(Vec::new()), |&row| self.absences(row))
        };
        let subject = |called: &str, name, lessons: &Vec<LessonId>, excused| Subject {
            key: key(called),
            name,
            track: Track { lessons: lessons.clone(), excused },
        };
        let mut subjects: Vec<Subject> = Vec::new();
        match whom {
            Whom::Classes => {
                for (at, class) in self.school.classes.iter().enumerate() {
                    for part in &self.pupils[at] {
                        subjects.push(subject(
                            &class.name,
                            format!("class {}", part.name),
                            &part.lessons,
                            excused(0, at)?,
                        ));
                    }
                }
            }
            Whom::Teachers => {
                for (at, it) in self.school.teachers.iter().enumerate() {
                    subjects.push(subject(
                        &it.name,
                        format!("teacher {}", it.name),
                        &it.lessons,
                        excused(1, at)?,
                    ));
                }
            }
            // Rows that share out one subject among several teachers count together.
            Whom::Subjects => {
                let mut places = BTreeMap::new();
                for course in &self.courses {
                    let at = *places.entry(key(&course.name)).or_insert(subjects.len());
                    match subjects.get_mut(at) {
                        Some(known) => known.track.lessons.extend(&course.lessons),
                        None => subjects.push(subject(
                            course.row.text(SUBJECT),
                            course.name.clone(),
                            &course.lessons,
                            Vec::new(),
                        )),
                    }
                }
            }
        }
        Ok(subjects)
    }

    /// Returns what it chose, if the workbook gives no rules.
    pub fn add_rules(&mut self, listing: Option<Listing>) -> Result<Option<String>> {
        let rows = listing.map(|it| it.rows(&COLUMNS)).transpose()?;
        // For each rule: the rows that are for somebody, which replace those for all.
        let mut stated: [Vec<Stated>; RULES.len()] = Default::default();
        for &row in rows.iter().flatten() {
            let rule = cells::rule(row, &RULES.map(|it| it.0))?;
            let (subjects, text) = (self.subjects(RULES[rule].1)?, row.text(FOR));
            let is_known = |name: &str| subjects.iter().any(|it| it.key == key(name));
            let names = if is_known(text) { vec![text] } else { items(text, &[';']) };
            if let Some(name) = names.iter().find(|name| !is_known(name)) {
                return Err(row.fault(
                    FOR,
                    format!("this rule cannot be for `{}`, which is not known", excerpt(name)),
                ));
            }
            row.filled(LIMIT)?;
            let limit = row.number(LIMIT, 0..=1000)?.unwrap_or(0);
            stated[rule].push((
                names.into_iter().map(key).collect(),
                limit,
                Weight::of(row)?,
                format!(", {}", row.place()),
            ));
        }
        for (own, (limit, weight)) in stated.iter_mut().zip(USUAL).filter(|_| rows.is_none()) {
            own.push((Vec::new(), limit, Weight::Wish(weight), String::new()));
        }
        let days: Spans =
            (0..self.school.days.len()).map(|day| self.school.day(day).collect()).collect();
        for ((title, whom, make), own) in RULES.into_iter().zip(&stated) {
            let criterion = self.school.criteria.len();
            let is_wish = own.iter().any(|it| matches!(it.2, Weight::Wish(_)));
            self.school.criteria.extend(is_wish.then(|| title.to_lowercase().replace(' ', "_")));
            for subject in self.subjects(whom)? {
                let is_named = own.iter().any(|it| it.0.contains(&subject.key));
                let applies = |names: &[String]| {
                    if is_named { names.contains(&subject.key) } else { names.is_empty() }
                };
                for (_, limit, weight, place) in
                    own.iter().filter(|it| applies(&it.0) && it.2 != Weight::Off)
                {
                    let price = if let Weight::Wish(weight) = *weight {
                        Some(Price { criterion, weight })
                    } else {
                        None
                    };
                    let demand =
                        Demand::Week(self.track(subject.track.clone()), days.clone(), make(*limit));
                    let words =
                        format!("{} {limit} for {}{place}", title.to_lowercase(), subject.name);
                    self.school.rules.push(Rule { words, price, demands: vec![demand] });
                }
            }
        }
        if self.school.criteria.is_empty() {
            self.school.criteria.push("wishes".into());
        }
        let usual = RULES.iter().zip(USUAL).map(|(rule, (limit, weight))| {
            format!("{} {limit} (weight {weight})", rule.0.to_lowercase())
        });
        Ok(rows.is_none().then(|| {
            format!("{}, as there is no sheet Rules", usual.collect::<Vec<_>>().join(", "))
        }))
    }
}
