//! A timetable as FET keeps one: constraints of 100% that lock each activity in time and space.

use std::io::{self, Write};

use quick_xml::escape::escape;
use slotsat_compile::formats::xml::Element;
use slotsat_model::error::{Error, Result};
use slotsat_model::ids::ById;

use super::File;
use super::fields::{Fields, HARD, Names};
use crate::lessons::school::{LessonId, RoomId, School};
use crate::lessons::timetable::{Placement, Timetable};

pub(super) const LISTS: [&str; 2] = ["Time_Constraints_List", "Space_Constraints_List"];
const TIME: &str = "ConstraintActivityPreferredStartingTime";
const ROOM: &str = "ConstraintActivityPreferredRoom";

/// A lock that does not fit the school, in words and as an error.
type Doubt = (String, Error);

pub(super) fn read(school: &School, root: &Element) -> Result<(Timetable, Vec<Doubt>)> {
    if !root.name.eq_ignore_ascii_case("fet") {
        return Err(root
            .fault("this is no FET file")
            .help("a timetable is a FET file with its activities locked"));
    }
    let ids = Names::new("activity", school.lessons.iter().map(|it| it.id.clone()));
    let rooms = Names::new("room", school.rooms.iter().map(|it| it.name.clone()));
    let (days, hours) =
        (Names::new("day", school.days.clone()), Names::new("hour", school.hours.clone()));
    let (mut timetable, mut doubts) =
        (ById::filled(Placement::default(), ids.list.len()), Vec::new());
    let own = root.all("Activities_List").flat_map(|list| &list.children);
    let is_off = |activity: &&Element| Fields::new(activity).is_active().is_ok_and(|it| !it);
    let off = Names::new(
        "activity",
        own.filter(is_off).flat_map(|it| it.all("Id")).map(Element::untrimmed),
    );
    for lock in LISTS.iter().flat_map(|list| root.all(list)).flat_map(|list| &list.children) {
        let fields = Fields::new(lock);
        if ![TIME, ROOM].contains(&lock.name) || !fields.is_active()? || fields.weight()?.0 < HARD {
            continue;
        }
        let mut find = |names: &Names, name: &Element| {
            let doubt = || doubts.push((names.missing(name), name.fault(names.missing(name))));
            names.get(name).ok_or_else(doubt).ok()
        };
        let id = fields.one("Activity_Id")?;
        let Some(lesson) = off.get(id).is_none().then(|| find(&ids, id)).flatten() else {
            continue;
        };
        let placement: &mut Placement = &mut timetable[LessonId::at(lesson)];
        let agrees = if lock.name == TIME {
            let (Some(day), Some(hour)) = (fields.ending("Day")?, fields.ending("Hour")?) else {
                continue;
            };
            let (Some(day), Some(hour)) = (find(&days, day), find(&hours, hour)) else { continue };
            let start = day * hours.list.len() + hour;
            *placement.start.get_or_insert(start) == start
        } else {
            let Some(place) = find(&rooms, fields.one("Room")?).map(RoomId::at) else { continue };
            let real = fields.all("Real_Room").into_iter().filter_map(|it| find(&rooms, it));
            let mut real: Vec<RoomId> = real.map(RoomId::at).collect();
            real.sort_unstable();
            if placement.real_rooms.is_empty() {
                placement.real_rooms.clone_from(&real);
            }
            *placement.room.get_or_insert(place) == place
                && (real.is_empty() || real == placement.real_rooms)
        };
        if !agrees {
            let words = format!("activity {} is locked in two ways", id.content);
            doubts.push((words.clone(), lock.fault(words)));
        }
    }
    Ok((timetable, doubts))
}

pub(super) fn write(
    file: &File,
    school: &School,
    timetable: &Timetable,
    out: &mut dyn Write,
) -> io::Result<()> {
    let field = |name: &str, text: &str| {
        format!("\t<{name}>{}</{name}>\n", escape(text).replace('\r', "&#13;"))
    };
    let (mut locks, hours) = ([String::new(), String::new()], school.hours.len());
    let prefix = if file.version < 7 { "Preferred_" } else { "" };
    for ((lesson, placement), known) in school.lessons.iter().zip(timetable).zip(&file.locked) {
        let lock = |kind: &str, fields: String| {
            let first = field("Weight_Percentage", "100") + &field("Activity_Id", &lesson.id);
            let last = field("Permanently_Locked", "false")
                + &field("Active", "true")
                + &field("Comments", "");
            format!("<{kind}>\n{first}{fields}{last}</{kind}>\n")
        };
        if let Some(start) = placement.start.filter(|_| placement.start != known.start) {
            let day = field(&format!("{prefix}Day"), &school.days[start / hours]);
            locks[0] +=
                &lock(TIME, day + &field(&format!("{prefix}Hour"), &school.hours[start % hours]));
        }
        let is_known = (placement.room, &placement.real_rooms) == (known.room, &known.real_rooms);
        if let Some(room) = placement.room.filter(|_| !is_known) {
            let mut fields = field("Room", &school.rooms[room].name);
            if !placement.real_rooms.is_empty() {
                fields += &field("Number_of_Real_Rooms", &placement.real_rooms.len().to_string());
            }
            fields.extend(
                placement.real_rooms.iter().map(|&it| field("Real_Room", &school.rooms[it].name)),
            );
            locks[1] += &lock(ROOM, fields);
        }
    }
    let mut insertions = [0, 1].map(|list| (file.ends[list], &locks[list]));
    insertions.sort_unstable();
    // The text is UTF-8 by now, whatever the file has declared.
    let declared = file.text.starts_with("<?xml").then(|| file.text.find("?>")).flatten();
    let mut written = declared.map_or(0, |end| end + 2);
    out.write_all(b"<?xml version=\"1.0\" encoding=\"UTF-8\"?>")?;
    for (end, locks) in insertions {
        write!(out, "{}{locks}", &file.text[written..end])?;
        written = end;
    }
    out.write_all(&file.text.as_bytes()[written..])
}
