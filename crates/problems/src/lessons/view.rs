//! A week for each class, teacher and room.

use slotsat_frontend::report::table::{Cell, Table};
use slotsat_frontend::report::view::{Event, Facet, Group, View, Week};

use super::school::{Audience, Lesson, RoomId, School};
use super::score;
use super::timetable::{Placement, Timetable};

pub(super) fn view(school: &School, timetable: &Timetable) -> View {
    let hours = school.hours.len();
    let rooms = |placement: &Placement| {
        let names = placement.room.iter().chain(&placement.real_rooms);
        names.map(|&room| &*school.rooms[room].name).collect::<Vec<_>>().join("; ")
    };
    let event = |(lesson, placement): (&Lesson, &Placement)| {
        let parts = [lesson.students.join(", "), lesson.teachers.join(", "), rooms(placement)];
        let detail = parts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(", ");
        let at = placement.start.map(|start| (start / hours, start % hours));
        let event = Event::in_period(lesson.subject.clone(), detail, at, school.days.len());
        Event { end: (event.start + 60 * lesson.duration as u32).min(60 * hours as u32), ..event }
    };
    let mut events: Vec<Event> = school.lessons.iter().zip(timetable).map(event).collect();
    Event::mark_broken(
        &mut events,
        score::defects(school, timetable).map(|it| (it.1, vec![it.0.index()])),
    );
    for fault in score::faults(school, timetable) {
        let rule = &school.rules[fault.rule];
        for lesson in fault.lessons {
            let event = &mut events[lesson.index()];
            *if rule.price.is_some() { &mut event.costly } else { &mut event.broken } = true;
            event.notes.push(rule.words.clone());
        }
    }
    let row = |((lesson, placement), event): ((&Lesson, &Placement), &Event)| {
        let time = placement
            .start
            .map_or(["", ""], |it| [&*school.days[it / hours], &*school.hours[it % hours]]);
        vec![
            Cell::text(&lesson.id),
            Cell::text(&lesson.subject),
            Cell::text(lesson.students.join("; ")),
            Cell::text(lesson.teachers.join("; ")),
            Cell::text(time[0]),
            Cell::text(time[1]),
            Cell::number(Some(lesson.duration)),
            Cell::text(rooms(placement)),
            Cell::text(event.notes.join("; ")),
        ]
    };
    let header =
        ["lesson", "subject", "class", "teacher", "day", "period", "length", "room", "notes"];
    let table = Table::new(&header, school.lessons.iter().zip(timetable).zip(&events).map(row));
    let group = |it: &Audience| Group::new(it.name.clone(), it.lessons.iter().map(|it| it.index()));
    let room = |room: RoomId| {
        let is_here = |it: &Placement| it.room == Some(room) || it.real_rooms.contains(&room);
        Group::new(
            school.rooms[room].name.clone(),
            (0..events.len()).filter(|&it| is_here(&(**timetable)[it])),
        )
    };
    let mut facets = vec![
        Facet::new("class", school.classes.iter().map(group)),
        Facet::new("teacher", school.teachers.iter().map(group)),
        Facet::new("room", school.rooms.ids().map(room)),
    ];
    facets.retain(|facet| !facet.groups.is_empty());
    if facets.is_empty() {
        facets.push(Facet::new("school", [Group::new("all lessons".into(), 0..events.len())]));
    }
    View::new(table, Some(Week::of_periods(school.days.clone(), events, facets)))
}
