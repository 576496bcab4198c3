//! Tiny random schools, each with one kind of constraint.

use std::fmt::Write;

use fastrand::Rng;

use super::super::Instance;
use super::kinds::Kind;
use crate::lessons::school::RoomId;
use crate::lessons::timetable::{Placement, Timetable};

fn tag(name: &str, content: impl std::fmt::Display) -> String {
    format!("<{name}>{content}</{name}>\n")
}

fn counted(count: &str, name: &str, items: &[String]) -> String {
    items.iter().fold(tag(count, items.len()), |text, item| text + &tag(name, item))
}

fn named(list: &str, item: &str, prefix: &str, count: usize, more: &str) -> String {
    let items = (0..count).map(|at| tag(item, tag("Name", format!("{prefix}{at}")) + more));
    tag(list, items.collect::<String>())
}

struct Draft {
    rng: Rng,
    days: usize,
    hours: usize,
    lessons: usize,
}

impl Draft {
    fn one(&mut self, prefix: &str, count: usize) -> String {
        format!("{prefix}{}", self.rng.usize(..count))
    }

    fn ids(&mut self, count: usize) -> Vec<String> {
        let mut ids: Vec<String> = (1..=self.lessons).map(|id| id.to_string()).collect();
        self.rng.shuffle(&mut ids);
        ids[..count].into()
    }

    fn field(&mut self, name: &str, kind: &str) -> String {
        let is_teacher = kind.starts_with("Teacher");
        let text = match name {
            "Teacher" | "Teacher_Name" => "T0".into(),
            "Students" | "Students_Name" => {
                self.rng.choice(["Y", "G0", "G0", "S0", "G1"]).unwrap().into()
            }
            "Subject" | "Subject_Name" => self.one("U", 2),
            "Activity_Tag" | "Activity_Tag_Name" | "First_Activity_Tag" => "A0".into(),
            "Second_Activity_Tag" => "A1".into(),
            "Room" => self.one("R", 4),
            "Activity_Id" => self.ids(1).concat(),
            "Preferred_Day" => self.one("D", self.days),
            "Preferred_Hour" => self.one("H", self.hours),
            "Min_Mornings_Per_Week" | "Min_Afternoons_Per_Week" if is_teacher => {
                return tag(&name.replace("Min", "Minimum"), self.rng.usize(1..=2));
            }
            "tag" => {
                return tag(if is_teacher { "Activity_Tag_Name" } else { "Activity_Tag" }, "A0");
            }
            "exception" if is_teacher => {
                return self.field("Allow_One_Day_Exception_of_Plus_One", kind);
            }
            "exception" => return String::new(),
            "interval" => {
                let (first, end) =
                    self.rng.choice([("H0", "H1"), ("H1", ""), ("H0", "H2")]).unwrap();
                return tag("Interval_Start_Hour", first) + &tag("Interval_End_Hour", end);
            }
            "filter" => {
                let names = ["Teacher_Name", "Students_Name", "Subject_Name", "Activity_Tag_Name"];
                return names
                    .map(
                        |it| if self.rng.u8(..3) == 0 { self.field(it, kind) } else { tag(it, "") },
                    )
                    .concat();
            }
            "ids" => {
                let count = self.rng.usize(2..=3);
                return counted("Number_of_Activities", "Activity_Id", &self.ids(count));
            }
            "two" | "three" => {
                let ids = self
                    .ids(if name == "two" { 2 } else { 3 })
                    .into_iter()
                    .zip(["First", "Second", "Third"]);
                return ids.fold(String::new(), |text, (id, place)| {
                    text + &tag(&format!("{place}_Activity_Id"), id)
                });
            }
            "sets" => {
                let ids = self.ids(3);
                let set =
                    |name, ids| tag(name, counted("Number_of_Activities", "Activity_Id", ids));
                return set("First_Activities_Ids_Set", &ids[..1])
                    + &set("Second_Activities_Ids_Set", &ids[1..]);
            }
            "rooms" => {
                let rooms = [self.one("R", 2), format!("R{}", self.rng.usize(2..4))];
                return counted("Number_of_Preferred_Rooms", "Preferred_Room", &rooms);
            }
            _ if name.ends_with("_Time") || name.ends_with("_Slot") => return self.times(name),
            _ if name.starts_with("Allow_Empty") && is_teacher => "true".into(),
            _ if ["Allow", "Circular", "Consecutive"].iter().any(|it| name.starts_with(it)) => {
                self.rng.bool().to_string()
            }
            _ if name.starts_with("Minimum_Hours_Per") => "3".into(),
            _ if name.starts_with("Minimum_Hours") => "2".into(),
            _ if ["Gaps", "Changes_Per", "Second", "MaxTerms"]
                .iter()
                .any(|it| name.contains(it))
                && name.starts_with("Max") =>
            {
                self.one("", 2)
            }
            _ => self.rng.usize(1..=2).to_string(),
        };
        tag(name, text)
    }

    fn times(&mut self, name: &str) -> String {
        let (prefix, sixths) = match name {
            "Preferred_Starting_Time" => ("Preferred_Starting_", 4),
            "Preferred_Time_Slot" => ("Preferred_", 4),
            "Selected_Time_Slot" => ("Selected_", 2),
            _ => ("", 1),
        };
        let sure = self.rng.usize(..self.days * self.hours);
        let slots =
            (0..self.days * self.hours).filter(|&slot| slot == sure || self.rng.u8(..6) < sixths);
        let time = |slot: usize| {
            tag(&format!("{prefix}Day"), format!("D{}", slot / self.hours))
                + &tag(&format!("{prefix}Hour"), format!("H{}", slot % self.hours))
        };
        counted(&format!("Number_of_{name}s"), name, &slots.map(time).collect::<Vec<_>>())
    }

    fn constraint(&mut self, kind: &str, weight: u32, fields: &[&str]) -> String {
        let fields: String = fields.iter().map(|name| self.field(name, kind)).collect();
        tag(&format!("Constraint{kind}"), tag("Weight_Percentage", weight) + &fields)
    }

    fn activities(&mut self, is_dense: bool) -> String {
        let mut text = String::new();
        for id in 1..=self.lessons {
            let (teacher, students) = if is_dense || self.rng.bool() {
                ("T0", "G0")
            } else {
                ("T1", self.rng.choice(["G1", "S1", "Y"]).unwrap())
            };
            let duration = 1 + usize::from(id == 3 && !is_dense && self.rng.bool());
            let fields = [
                tag("Teacher", teacher),
                self.field("Subject", ""),
                tag("Activity_Tag", if self.rng.u8(..3) == 0 { "A1" } else { "A0" }),
                tag("Students", students),
                tag("Duration", duration),
                tag("Total_Duration", duration),
                tag("Id", id),
                tag("Activity_Group_Id", 0),
            ];
            text += &tag("Activity", fields.concat());
        }
        tag("Activities_List", text)
    }
}

/// Two large rooms in different buildings, a small one, and a virtual one.
fn rooms() -> String {
    let mut rooms = String::new();
    for (at, (building, seats)) in
        [("B0", 30), ("B1", 30), ("B0", 10), ("B1", 30)].into_iter().enumerate()
    {
        let sets = [&["R0".into(), "R1".into()][..], &["R1".into(), "R2".into()]]
            .map(|it| counted("Number_of_Real_Rooms", "Real_Room", it));
        let sets = if at == 3 {
            counted("Number_of_Sets_of_Real_Rooms", "Set_of_Real_Rooms", &sets)
        } else {
            String::new()
        };
        _ = write!(
            rooms,
            "{}",
            tag(
                "Room",
                [
                    tag("Name", format!("R{at}")),
                    tag("Building", building),
                    tag("Capacity", seats),
                    tag("Virtual", at == 3),
                    sets
                ]
                .concat()
            )
        );
    }
    tag("Rooms_List", rooms)
}

/// The file, and the same without the constraint of this kind.
pub fn school(kind: &Kind, seed: u64) -> [String; 2] {
    let name = &*kind.name;
    let (has_rooms, is_long) = (
        name.contains("Room") || name.contains("Building"),
        name.contains("Consecutive") && name.contains("MaxT"),
    );
    let (days, hours) = match kind.mode {
        _ if is_long => (6, 1),
        "Official" => {
            (3 - usize::from(has_rooms), 3 + usize::from(!has_rooms && seed.is_multiple_of(2)))
        }
        _ if name == "MaxDaysBetweenActivities" => (6, 2),
        _ => (4 - 2 * usize::from(has_rooms), 3),
    };
    let mut draft = Draft {
        rng: Rng::with_seed(seed),
        days,
        hours,
        lessons: 3 + usize::from(!has_rooms && days * hours < 10 || name.contains("MinHoursPer")),
    };
    let mut head = tag("Mode", kind.mode);
    head += &tag(
        "Days_List",
        counted(
            "Number_of_Days",
            "Day",
            &(0..days).map(|it| tag("Name", format!("D{it}"))).collect::<Vec<_>>(),
        ),
    );
    head += &tag(
        "Hours_List",
        counted(
            "Number_of_Hours",
            "Hour",
            &(0..hours).map(|it| tag("Name", format!("H{it}"))).collect::<Vec<_>>(),
        ),
    );
    if kind.mode == "Terms" {
        head += &(tag("Number_of_Terms", 2) + &tag("Number_of_Days_Per_Term", 2));
    }
    let behaviour = if name.starts_with("Basic") {
        ["Exclusive", "One day exception"][seed as usize % 2]
    } else {
        "Unrestricted"
    };
    let behaviour = if kind.mode.starts_with('M') {
        tag("Mornings_Afternoons_Behavior", behaviour)
    } else {
        String::new()
    };
    head += &[
        named("Subjects_List", "Subject", "U", 2, ""),
        named("Activity_Tags_List", "Activity_Tag", "A", 2, ""),
        named("Teachers_List", "Teacher", "T", 2, &behaviour),
    ]
    .concat();
    let set = |level: &str, name: &str, size: u32, parts: &str| {
        tag(level, tag("Name", name) + &tag("Number_of_Students", size) + parts)
    };
    let halves = set("Subgroup", "S0", 5, "") + &set("Subgroup", "S1", 5, "");
    head += &tag(
        "Students_List",
        set("Year", "Y", 20, &(set("Group", "G0", 10, &halves) + &set("Group", "G1", 10, ""))),
    );
    let is_dense = is_long
        || name.contains("MinHoursPer")
        || (name.starts_with("Teacher") || name.starts_with("Students")) && seed.is_multiple_of(3);
    head += &(draft.activities(is_dense) + &named("Buildings_List", "Building", "B", 2, ""));
    head += &rooms();

    constraints(kind, seed, &mut draft, [has_rooms, is_long]).map(|lists| {
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<fet version=\"6.8.5\">\n{head}{lists}</fet>\n")
    })
}

/// Both lists, with the constraint of this kind and without.
fn constraints(
    kind: &Kind,
    seed: u64,
    draft: &mut Draft,
    [has_rooms, is_long]: [bool; 2],
) -> [String; 2] {
    let name = &*kind.name;
    let mut lists =
        ["Time", "Space"].map(|it| draft.constraint(&format!("BasicCompulsory{it}"), 100, &[]));
    if !is_long && !name.contains("Times") && name != "BreakTimes" && seed.is_multiple_of(2) {
        let (kind, fields) = draft
            .rng
            .choice([
                ("BreakTimes", &["Break_Time"][..]),
                ("TeacherNotAvailableTimes", &["Teacher", "Not_Available_Time"]),
                ("StudentsSetNotAvailableTimes", &["Students", "Not_Available_Time"]),
            ])
            .unwrap();
        lists[0] += &draft.constraint(kind, 100, fields);
    }
    for _ in 0..3 {
        lists[0] += &draft.constraint(
            "ActivityPreferredStartingTime",
            10,
            &["Activity_Id", "Preferred_Day", "Preferred_Hour"],
        );
    }
    // FET takes these only beside a least number of hours for all half days.
    for whom in ["Teachers", "Students"].into_iter().filter(|_| name.contains("MinHoursPer")) {
        let fields = tag("Weight_Percentage", 100)
            + &tag("Minimum_Hours_Daily", 2)
            + &tag("Allow_Empty_Days", true);
        lists[0] += &tag(&format!("Constraint{whom}MinHoursDaily"), fields);
    }
    for id in (1..=3)
        .filter(|_| has_rooms && !name.contains("Preferred"))
        .filter(|&id| id == 1 || !name.contains("Home"))
    {
        let weight = tag("Weight_Percentage", if id == 1 { 20 } else { 100 });
        lists[1] += &tag(
            "ConstraintActivityPreferredRooms",
            weight + &tag("Activity_Id", id) + &draft.field("rooms", ""),
        );
    }
    let weight = if kind.can_be_wish && seed % 2 == 1 { 25 } else { 100 };
    let own = if name.starts_with("Basic") {
        String::new()
    } else {
        draft.constraint(name, weight, &kind.fields)
    };
    [own, String::new()].map(|own| {
        let mut lists = lists.clone();
        lists[usize::from(has_rooms)] += &own;
        tag("Time_Constraints_List", &lists[0]) + &tag("Space_Constraints_List", &lists[1])
    })
}

/// Every timetable in which each lesson has no room, or one that some rule names for it.
pub fn timetables(instance: &Instance) -> Vec<Timetable> {
    let school = &instance.school;
    let named = crate::lessons::named_rooms(school);
    named.iter().fold(vec![Timetable::default()], |starts, rooms| {
        let mut placements = Vec::new();
        for (&room, start) in
            rooms.iter().flat_map(|room| (0..school.slots()).map(move |start| (room, start)))
        {
            let ways = if room == Some(RoomId(3)) {
                &[&[0, 1][..], &[0, 2], &[1, 2]][..]
            } else {
                &[&[][..]]
            };
            let real_rooms = ways.iter().map(|way| way.iter().copied().map(RoomId).collect());
            placements.extend(real_rooms.map(|real_rooms| Placement {
                start: Some(start),
                room,
                real_rooms,
            }));
        }
        let longer = |start: &Timetable, placement: &Placement| {
            start.iter().chain([placement]).cloned().collect()
        };
        starts.iter().flat_map(|start| placements.iter().map(|it| longer(start, it))).collect()
    })
}
