//! Tiny random schools, each with one kind of constraint.

use std::fmt::Write;

use fastrand::Rng;

use super::super::Instance;
use crate::lessons::school::RoomId;
use crate::lessons::timetable::{Placement, Timetable};

/// A kind's name, then its fields, which [`field`] fills. A `*` stands for each of the four
/// sets of people. A `~` marks the kinds that FET lets be wishes, and a `2` or `4` those of the
/// modes with half days and with terms.
pub const KINDS: &str = "\
BreakTimes Break_Time
TeacherNotAvailableTimes Teacher Not_Available_Time
StudentsSetNotAvailableTimes Students Not_Available_Time
*MaxDaysPerWeek Max_Days_Per_Week
*IntervalMaxDaysPerWeek interval Max_Days_Per_Week
TeacherMinDaysPerWeek Teacher_Name Minimum_Days_Per_Week
TeachersMinDaysPerWeek Minimum_Days_Per_Week
*MaxGapsPerDay Max_Gaps
*MaxGapsPerWeek Max_Gaps
~*MaxHoursDaily Maximum_Hours_Daily
*MinHoursDaily Minimum_Hours_Daily Allow_Empty_Days
~*MaxHoursContinuously Maximum_Hours_Continuously
~*ActivityTagMaxHoursDaily tag Maximum_Hours_Daily
~*ActivityTagMaxHoursContinuously tag Maximum_Hours_Continuously
*ActivityTagMinHoursDaily tag Minimum_Hours_Daily Minimum_Days_Per_Week
*MaxSpanPerDay Max_Span exception
*MinRestingHours Minimum_Resting_Hours Circular
StudentsEarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour
StudentsSetEarlyMaxBeginningsAtSecondHour Students Max_Beginnings_At_Second_Hour
*MinGapsBetweenActivityTag Activity_Tag MinGaps
*MinGapsBetweenOrderedPairOfActivityTags First_Activity_Tag Second_Activity_Tag MinGaps
*MaxBuildingChangesPerDay Max_Building_Changes_Per_Day
*MaxBuildingChangesPerWeek Max_Building_Changes_Per_Week
*MinGapsBetweenBuildingChanges Min_Gaps_Between_Building_Changes
*MaxRoomChangesPerDay Max_Room_Changes_Per_Day
*MaxRoomChangesPerWeek Max_Room_Changes_Per_Week
*MinGapsBetweenRoomChanges Min_Gaps_Between_Room_Changes
~ActivityPreferredStartingTime Activity_Id Preferred_Day Preferred_Hour
~ActivityPreferredDay Activity_Id Preferred_Day
~ActivityPreferredStartingTimes Activity_Id Preferred_Starting_Time
~ActivityPreferredTimeSlots Activity_Id Preferred_Time_Slot
~ActivitiesPreferredStartingTimes filter Preferred_Starting_Time
~ActivitiesPreferredTimeSlots filter Preferred_Time_Slot
~SubactivitiesPreferredStartingTimes Component_Number filter Preferred_Starting_Time
~SubactivitiesPreferredTimeSlots Component_Number filter Preferred_Time_Slot
ActivityEndsStudentsDay Activity_Id
ActivityEndsTeachersDay Activity_Id
ActivityBeginsStudentsDay Activity_Id
ActivityBeginsTeachersDay Activity_Id
ActivitiesEndStudentsDay filter
ActivitiesEndTeachersDay filter
ActivitiesBeginStudentsDay filter
ActivitiesBeginTeachersDay filter
~ActivitiesSameStartingTime ids
~ActivitiesSameStartingHour ids
~ActivitiesSameStartingDay ids
~ActivitiesNotOverlapping ids
~MinDaysBetweenActivities Consecutive_If_Same_Day ids MinDays
~MaxDaysBetweenActivities ids MaxDays
~MinGapsBetweenActivities ids MinGaps
~TwoActivitiesConsecutive two
~TwoActivitiesGrouped two
~TwoActivitiesOrdered two
~TwoActivitiesOrderedIfSameDay two
~ThreeActivitiesGrouped three
~TwoSetsOfActivitiesOrdered sets
ActivitiesOccupyMaxTimeSlotsFromSelection ids Selected_Time_Slot Max_Number_of_Occupied_Time_Slots
ActivitiesOccupyMinTimeSlotsFromSelection ids Selected_Time_Slot Min_Number_of_Occupied_Time_Slots
ActivitiesMaxSimultaneousInSelectedTimeSlots ids Selected_Time_Slot Max_Number_of_Simultaneous_Activities
ActivitiesMinSimultaneousInSelectedTimeSlots ids Selected_Time_Slot Min_Number_of_Simultaneous_Activities Allow_Empty_Slots
~ActivityPreferredRoom Activity_Id Room
~ActivityPreferredRooms Activity_Id rooms
~SubjectPreferredRoom Subject Room
~SubjectPreferredRooms Subject rooms
~ActivityTagPreferredRoom Activity_Tag Room
~ActivityTagPreferredRooms Activity_Tag rooms
~SubjectActivityTagPreferredRoom Subject Activity_Tag Room
~SubjectActivityTagPreferredRooms Subject Activity_Tag rooms
~TeacherHomeRoom Teacher Room
~TeacherHomeRooms Teacher rooms
~StudentsSetHomeRoom Students Room
~StudentsSetHomeRooms Students rooms
~RoomNotAvailableTimes Room Not_Available_Time
TeacherRoomNotAvailableTimes Teacher Room Not_Available_Time
ActivitiesOccupyMaxDifferentRooms ids Max_Number_of_Different_Rooms
ActivitiesSameRoomIfConsecutive ids
2BasicCompulsoryTime
2~MinDaysBetweenActivities Consecutive_If_Same_Day ids MinDays
2~MinHalfDaysBetweenActivities Consecutive_If_Same_Day ids MinDays
2~MaxDaysBetweenActivities ids MaxDays
2~MaxHalfDaysBetweenActivities ids MaxDays
2~ActivitiesSameStartingDay ids
2~MinGapsBetweenActivities ids MinGaps
2~TwoActivitiesOrderedIfSameDay two
2~ActivityPreferredDay Activity_Id Preferred_Day
2*MaxDaysPerWeek Max_Days_Per_Week
2*MaxRealDaysPerWeek Max_Days_Per_Week
2TeacherMinRealDaysPerWeek Teacher_Name Minimum_Days_Per_Week
2*MinHoursDaily Minimum_Hours_Daily Allow_Empty_Days
2TeachersMinHoursDailyRealDays Minimum_Hours_Daily Allow_Empty_Days
2*MaxGapsPerRealDay Max_Gaps exception
2*MaxGapsPerWeekForRealDays Max_Gaps
2TeachersMaxGapsPerMorningAndAfternoon Max_Gaps
2TeachersMaxZeroGapsPerAfternoon
2~*MaxHoursDailyRealDays Maximum_Hours_Daily
2~*ActivityTagMaxHoursDailyRealDays tag Maximum_Hours_Daily
2*MaxSpanPerRealDay Max_Span exception
2*MinRestingHoursBetweenMorningAndAfternoon Minimum_Resting_Hours
2*MaxBuildingChangesPerRealDay Max_Building_Changes_Per_Day
2*MaxRoomChangesPerRealDay Max_Room_Changes_Per_Day
2*MaxMorningsPerWeek Max_Mornings_Per_Week
2*MaxAfternoonsPerWeek Max_Afternoons_Per_Week
2*MinMorningsPerWeek Min_Mornings_Per_Week
2*MinAfternoonsPerWeek Min_Afternoons_Per_Week
2*MorningIntervalMaxDaysPerWeek interval Max_Days_Per_Week
2*AfternoonIntervalMaxDaysPerWeek interval Max_Days_Per_Week
2*MinHoursPerMorning Minimum_Hours_Per_Morning Allow_Empty_Mornings
2*MinHoursPerAfternoon Minimum_Hours_Per_Afternoon Allow_Empty_Afternoons
2*MorningsEarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour
2*AfternoonsEarlyMaxBeginningsAtSecondHour Max_Beginnings_At_Second_Hour
2*MaxHoursPerAllAfternoons Maximum_Hours_Per_All_Afternoons
2*MaxThreeConsecutiveDays Allow_Afternoon_Morning_Afternoon_Morning_Exception
2TeachersMaxTwoConsecutiveMornings
2TeachersMaxTwoConsecutiveAfternoons
4ActivitiesMaxInATerm ids Max_Number_of_Activities_in_A_Term
4ActivitiesMinInATerm ids Min_Number_of_Activities_in_A_Term Allow_Empty_Terms
4ActivitiesOccupyMaxTerms ids Max_Number_of_Occupied_Terms
4MaxTermsBetweenActivities ids MaxTerms";

/// What a line of [`KINDS`] says, for one set of people.
pub struct Kind {
    pub name: String,
    fields: Vec<&'static str>,
    mode: &'static str,
    can_be_wish: bool,
}

pub fn kinds() -> Vec<Kind> {
    let kinds = |line: &'static str| {
        let (mode, line) = match line.split_at(1) {
            ("2", rest) => ("Mornings_Afternoons", rest),
            ("4", rest) => ("Terms", rest),
            _ => ("Official", line),
        };
        let mut words = line.trim_start_matches('~').split(' ');
        let name = words.next().unwrap();
        let by_name =
            !(name.contains("Changes") || name.contains("GapsBetween") || name.contains("Early"));
        let teacher = if by_name { "Teacher_Name" } else { "Teacher" };
        let people = [
            ("Teachers", None),
            ("Teacher", Some(teacher)),
            ("Students", None),
            ("StudentsSet", Some("Students")),
        ];
        let people = if name.starts_with('*') { people.to_vec() } else { vec![("", None)] };
        people.into_iter().map(move |(prefix, field)| Kind {
            name: name.replace('*', prefix),
            fields: field.into_iter().chain(words.clone()).collect(),
            mode,
            can_be_wish: line.starts_with('~'),
        })
    };
    KINDS.lines().flat_map(kinds).collect()
}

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
