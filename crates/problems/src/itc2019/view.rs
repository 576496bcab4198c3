//! A timetable by room, course and student.

use std::collections::BTreeMap;

use slotsat_frontend::report::table::{Cell, Table};
use slotsat_frontend::report::view::{Event, Facet, Group, View, Week};

use super::instance::{ClassId, Instance, RoomId};
use super::rules::Meeting;
use super::score;
use super::solution::{Solution, bit_string};

const DAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MINUTES_PER_DAY: u32 = 24 * 60;

pub(super) fn view(instance: &Instance, solution: &Solution) -> View {
    let meetings: Vec<Option<Meeting>> = instance
        .classes
        .iter()
        .zip(&solution.placements)
        .map(|(class, at)| at.map(|at| at.resolve(class)))
        .collect();
    let mut events: Vec<Event> =
        instance.class_ids().map(|class| event(instance, class, meetings[class.index()])).collect();
    for remark in score::remarks(instance, solution) {
        for class in remark.classes {
            let event = &mut events[class.index()];
            (event.broken, event.costly) =
                (event.broken || remark.hard, event.costly || !remark.hard);
            event.notes.push(remark.text.clone());
        }
    }
    let mut conflicts: BTreeMap<(ClassId, ClassId), u32> = BTreeMap::new();
    let mut students = Vec::new();
    for (student, classes) in instance.students.iter().zip(&solution.attends) {
        let clash = |&(a, b): &(ClassId, ClassId)| {
            a != b
                && meetings[a.index()]
                    .zip(meetings[b.index()])
                    .is_some_and(|(a, b)| instance.clash(&a, &b))
        };
        let clashing: Vec<_> = classes
            .iter()
            .flat_map(|&a| classes.iter().map(move |&b| (a, b)))
            .filter(clash)
            .collect();
        for &pair in &clashing {
            *conflicts.entry(pair).or_default() += 1;
        }
        let group =
            Group::new(format!("student {}", student.name), classes.iter().map(|it| it.index()));
        students.push(group.marking(clashing.iter().map(|pair| pair.0.index())));
    }
    for ((class, other), count) in conflicts {
        events[class.index()].costly = true;
        events[class.index()].notes.push(format!(
            "clashes with class {} for {count} of its students",
            instance.classes[other].name
        ));
    }
    let days: Vec<String> = (0..instance.days as usize)
        .map(|day| DAYS.get(day).map_or(format!("Day {}", day + 1), |&name| name.into()))
        .collect();
    let table = table(instance, solution, &meetings, &events, &days);
    let mut facets = vec![
        Facet::new("room", by_room(instance, &meetings)),
        Facet::new("course", by_course(instance)),
    ];
    facets.extend((!students.is_empty()).then(|| Facet::new("student", students)));
    View::new(table, Some(Week { days, weeks: instance.weeks, events, facets, ..Week::default() }))
}

fn room_label(instance: &Instance, room: RoomId) -> String {
    if room == RoomId::NONE {
        "no room".into()
    } else {
        format!("room {}", instance.rooms[room].name)
    }
}

fn event(instance: &Instance, id: ClassId, meeting: Option<Meeting>) -> Event {
    let (class, (time, room)) = (
        &instance.classes[id],
        meeting.unwrap_or((super::instance::Time::default(), RoomId::NONE)),
    );
    let minutes = |slot: u16| u32::from(slot) * MINUTES_PER_DAY / u32::from(instance.slots);
    Event {
        label: format!("class {}", class.name),
        detail: format!(
            "course {}, {}",
            instance.courses[class.course].name,
            room_label(instance, room)
        ),
        days: bit_string(time.days.into(), instance.days),
        weeks: bit_string(time.weeks, instance.weeks),
        start: minutes(time.start),
        end: minutes(time.end),
        ..Event::default()
    }
}

fn by_room(instance: &Instance, meetings: &[Option<Meeting>]) -> Vec<Group> {
    let labels = (0..instance.rooms.len()).map(|room| room_label(instance, RoomId::at(room)));
    let mut groups =
        Group::each(labels, meetings.iter().map(|it| it.map(|(_, room)| room.index())));
    groups.rotate_left(1);
    groups.retain(|group| !group.events.is_empty());
    groups
}

fn by_course(instance: &Instance) -> Vec<Group> {
    let group = |course: &super::instance::Course| {
        let classes = course.configs.iter().flatten().flatten();
        Group::new(format!("course {}", course.name), classes.map(|class| class.index()))
    };
    instance.courses.iter().map(group).collect()
}

/// The marked weeks as ranges. They are written out, since a spreadsheet takes `1-7` for a date.
fn week_ranges(weeks: &str) -> String {
    let numbers: Vec<usize> = weeks.match_indices('1').map(|found| found.0 + 1).collect();
    let range = |run: &[usize]| {
        if let [only] = run {
            only.to_string()
        } else {
            format!("{} to {}", run[0], run[run.len() - 1])
        }
    };
    numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join("; ")
}

fn table(
    instance: &Instance,
    solution: &Solution,
    meetings: &[Option<Meeting>],
    events: &[Event],
    days: &[String],
) -> Table {
    let rosters = solution.rosters();
    let row = |id: ClassId| {
        let (class, event, meeting) =
            (&instance.classes[id], &events[id.index()], meetings[id.index()]);
        let clock = |minutes: u32| {
            Cell::text(
                meeting
                    .map(|_| format!("{:02}:{:02}", minutes / 60, minutes % 60))
                    .unwrap_or_default(),
            )
        };
        vec![
            Cell::text(&class.name),
            Cell::text(&instance.courses[class.course].name),
            Cell::text(
                event
                    .days
                    .match_indices('1')
                    .map(|found| &*days[found.0])
                    .collect::<Vec<_>>()
                    .join(" "),
            ),
            clock(event.start),
            clock(event.end),
            Cell::text(week_ranges(&event.weeks)),
            Cell::text(meeting.map_or("", |meeting| &instance.rooms[meeting.1].name)),
            Cell::number(Some(rosters[id.index()].len())),
            Cell::number(Some(class.limit).filter(|&limit| limit < u32::MAX)),
            Cell::text(event.notes.join("; ")),
        ]
    };
    Table::new(
        &["class", "course", "days", "start", "end", "weeks", "room", "students", "limit", "notes"],
        instance.class_ids().map(row),
    )
}
