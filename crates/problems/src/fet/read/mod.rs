//! Reads a FET file into the vocabulary of school rules.

mod activities;
mod lists;
mod people;
mod spaces;

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use slotsat_compile::formats::source::{Source, excerpt};
use slotsat_compile::formats::xml::{self, Element};
use slotsat_model::error::Result;
use slotsat_model::ids::ById;

use super::File;
use super::fields::{Fields, HARD, Names, number};
use super::locks::{self, LISTS};
use crate::lessons::rules::{Demand, Price, Rule, Spans};
use crate::lessons::school::{LessonId, RoomId, School, Track, TrackId};

/// In the mode for block planning, days stand for teachers, and even the basic rules differ.
const MODES: [&str; 3] = ["Official", "Mornings_Afternoons", "Terms"];
/// The most for any limit that a constraint states.
const MOST: usize = 1_000_000;
/// The most activities that the words of a rule name.
const NAMED: usize = 3;
/// FET drops a constraint of these kinds that repeats an earlier one.
const UNREPEATED: [&str; 4] = [
    "ActivityPreferredStartingTime",
    "ActivityPreferredRoom",
    "MinDaysBetweenActivities",
    "MinHalfDaysBetweenActivities",
];

/// A teacher, or a set of students that is not divided further.
#[derive(Clone, Default)]
struct Person {
    name: String,
    lessons: Vec<LessonId>,
    absent: BTreeSet<usize>,
}

/// What filters ask of an activity, beyond its lesson.
struct Activity {
    subject: usize,
    tags: Vec<usize>,
    teachers: Vec<usize>,
    sets: Vec<usize>,
    /// Its number among the parts of a split activity, from 1.
    component: usize,
}

struct Reader {
    school: School,
    /// How many of FET's days make a real day, and a term.
    halves: usize,
    term: Option<usize>,
    days: Names,
    hours: Names,
    subjects: Names,
    tags: Names,
    rooms: Names,
    teacher_names: Names,
    set_names: Names,
    teachers: Vec<Person>,
    subgroups: Vec<Person>,
    /// By set of students: its size and its subgroups.
    sets: Vec<(usize, BTreeSet<usize>)>,
    activities: ById<LessonId, Activity>,
    /// By id. It is `None` for an activity that is switched off.
    ids: FxHashMap<usize, Option<LessonId>>,
    tracks: FxHashMap<Track, TrackId>,
    /// By lesson: the rooms that any rule prefers, and whether a hard one does.
    preferred: ById<LessonId, (Vec<RoomId>, bool)>,
}

/// A constraint that is being read.
struct Entry<'e, 'a> {
    fields: Fields<'e, 'a>,
    /// Its element's name without `Constraint`.
    kind: &'a str,
    weight: u64,
    /// The limit that it states, once that is read.
    limit: Option<usize>,
}

pub(super) fn read(source: &Source) -> Result<(School, File)> {
    let root = xml::parse(source)?;
    let (top, (version, mode)) = (Fields::new(&root), dialect(&root)?);
    let mut reader = Reader::new(&top, mode)?;
    let (mut entries, mut seen) = (Vec::new(), BTreeSet::new());
    let lists = [top.one(LISTS[0])?, top.one(LISTS[1])?];
    for list in lists {
        if list.intact()?.children.is_empty() {
            return Err(list.fault("the list lacks its basic compulsory constraint"));
        }
        for element in &list.children {
            let (fields, kind) =
                (Fields::new(element), element.name.trim_start_matches("Constraint"));
            if fields.is_active()? {
                let (weight, is_cut) = fields.weight()?;
                if UNREPEATED.contains(&kind) && !seen.insert((kind, weight, fields.untaken())) {
                    continue;
                }
                let cut = || {
                    format!("the weight on line {} counts with only four decimals", element.line)
                };
                reader.school.warnings.extend(is_cut.then(cut));
                entries.push(Entry { fields, kind, weight, limit: None });
            }
        }
    }
    top.finish()?;
    let weights: BTreeSet<u64> =
        entries.iter().map(|it| it.weight).filter(|it| (1..HARD).contains(it)).collect();
    let name = |&weight: &u64| format!("weight_{}", weight as f64 / (HARD / 100) as f64);
    reader.school.criteria = weights.iter().rev().map(name).collect();
    if weights.is_empty() {
        reader.school.criteria.push("wishes".into());
    }
    // Gaps depend on absences, and home rooms on the preferred ones.
    let turn =
        |entry: &Entry| (!people::ABSENCES.contains(&entry.kind), entry.kind.contains("HomeRoom"));
    entries.sort_by_key(turn);
    for mut entry in entries {
        reader.constraint(&mut entry)?;
    }
    reader.basic_rules();
    let (school, ends) = (reader.school, lists.map(|list| list.inner.end));
    let locked = locks::read(&school, &root)?.0;
    Ok((school, File { text: source.text.clone(), ends, version, mode, locked }))
}

/// The major version and the mode.
fn dialect(root: &Element) -> Result<(u32, &'static str)> {
    let version = root.text("version")?;
    let major = version.split('.').next().and_then(|it| it.parse().ok());
    let is_custom = version.split_once('-').is_some_and(|it| !it.1.starts_with("snapshot"));
    let Some(major @ 5..=7) = major.filter(|&major| major > 5 || !is_custom) else {
        let fault = root.fault(format!(
            "this file is from FET {}, whose rules slotsat does not know",
            excerpt(version)
        ));
        return Err(fault.help("open it in FET 6 or 7, and save it again"));
    };
    let Some(mode) = root.single("Mode")? else { return Ok((major, MODES[0])) };
    let known = MODES.into_iter().find(|known| *known == mode.content);
    let unknown =
        || mode.fault(format!("slotsat does not know the mode `{}`", excerpt(&mode.content)));
    Ok((major, known.ok_or_else(unknown)?))
}

impl Entry<'_, '_> {
    /// The one number whose name begins with `Max` or `Min`.
    fn limit(&mut self) -> Result<usize> {
        let found = self.fields.such(|it| it.name.starts_with("Max") || it.name.starts_with("Min"));
        Ok(*self.limit.insert(number(self.fields.needed(&found, "limit")?, 0..=MOST)?))
    }

    /// Whether it allows what its one switch is about.
    fn allows(&self) -> Result<bool> {
        Ok(self.fields.flag("Allow_")? == Some(true))
    }

    /// Its kind and limit, as in "max gaps per day 2".
    fn title(&self) -> String {
        let spelt = |it: char| {
            if it.is_uppercase() { format!(" {}", it.to_lowercase()) } else { it.into() }
        };
        let limit = self.limit.map(|limit| format!(" {limit}"));
        self.kind.chars().map(spelt).chain(limit).collect::<String>().trim_start().into()
    }
}

impl Reader {
    fn constraint(&mut self, entry: &mut Entry) -> Result<()> {
        let is_known = matches!(entry.kind, "BasicCompulsoryTime" | "BasicCompulsorySpace")
            || self.on_activities(entry)?
            || self.on_rooms(entry)?
            || self.on_people(entry)?;
        if !is_known {
            let element = entry.fields.element;
            let fault = element
                .fault(format!("slotsat does not know the constraint <{}>", excerpt(element.name)));
            return Err(fault.help("deactivate it in FET, if the timetable can do without it"));
        }
        entry.fields.finish()
    }

    /// Adds the entry's rule about `whom`, which counts `copies` times. A weight of 0 asks for nothing.
    fn add(&mut self, entry: &Entry, whom: &str, copies: u64, demands: Vec<Demand>) {
        let name = format!("weight_{}", entry.weight as f64 / (HARD / 100) as f64);
        let criterion = self.school.criteria.iter().position(|it| *it == name);
        let price = criterion.map(|criterion| Price { criterion, weight: entry.weight * copies });
        if entry.weight > 0 {
            let whom = if whom.is_empty() { String::new() } else { format!(" for {whom}") };
            let words = format!("{}{whom}, line {}", entry.title(), entry.fields.element.line);
            self.school.rules.push(Rule { words, price, demands });
        }
    }

    fn require(&mut self, words: String, demands: Vec<Demand>) {
        self.school.rules.push(Rule { words, price: None, demands });
    }

    fn track(&mut self, mut lessons: Vec<LessonId>, excused: Vec<usize>) -> TrackId {
        lessons.sort_unstable();
        lessons.dedup();
        *self.tracks.entry(Track { lessons, excused }).or_insert_with_key(|track| {
            self.school.tracks.push(track.clone());
            TrackId::at(self.school.tracks.len() - 1)
        })
    }

    /// The week in spans of so many of FET's days.
    fn spans(&self, days: usize) -> Spans {
        let slots: Vec<usize> = (0..self.school.slots()).collect();
        slots.chunks(days * self.school.hours.len()).map(<[_]>::to_vec).collect()
    }

    /// The times that the entry lists, in rising order.
    fn slots(&self, entry: &Entry) -> Result<Vec<usize>> {
        let slot = |time: &Element| {
            let fields = Fields::new(time);
            let [day, hour] = ["Day", "Hour"]
                .map(|end| fields.needed(&fields.such(|it| it.name.ends_with(end)), end));
            fields.finish()?;
            Ok(self.days.find(day?)? * self.hours.list.len() + self.hours.find(hour?)?)
        };
        let slots = entry.fields.such(|child| !child.children.is_empty()).into_iter().map(slot);
        Ok(slots.collect::<Result<BTreeSet<usize>>>()?.into_iter().collect())
    }

    /// By slot: whether it is among `slots`, or with `false` whether it is not.
    fn marks(&self, slots: &[usize], among: bool) -> Arc<[bool]> {
        (0..self.school.slots()).map(|slot| slots.binary_search(&slot).is_ok() == among).collect()
    }

    /// The active ones of the activities with these ids.
    fn lessons(&self, ids: &[&Element]) -> Result<Vec<LessonId>> {
        let mut lessons = Vec::new();
        for id in ids {
            let missing = || id.fault(format!("there is no activity {}", id.content));
            let lesson = *self.ids.get(&number(id, 0..=usize::MAX)?).ok_or_else(missing)?;
            lessons.extend(lesson.filter(|lesson| !lessons.contains(lesson)));
        }
        Ok(lessons)
    }

    fn named(&self, lessons: &[LessonId]) -> String {
        let mut names: Vec<String> =
            lessons.iter().take(NAMED).map(|&it| self.school.describe(it)).collect();
        names.extend((lessons.len() > NAMED).then(|| format!("{} more", lessons.len() - NAMED)));
        names.join(" and ")
    }
}
