//! A week for each class, teacher and room.

use slotsat_frontend::report::table::Cell;
use slotsat_frontend::report::view::{Event, Facet, Group, View, Week};

use super::school::{Audience, Lesson, RoomId, School};
use super::timetable::{Placement, Timetable};
use super::{score, table};

pub(super) fn view(school: &School, timetable: &Timetable) -> View {
    let hours = school.hours.len();
    let event = |(lesson, placement): (&Lesson, &Placement)| {
        let place = table::rooms(school, placement);
        let parts = [lesson.students.join(", "), lesson.teachers.join(", "), place.clone()];
        let detail = parts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(", ");
        let at = placement.start.map(|start| (start / hours, start % hours));
        let event = Event::in_period(lesson.subject.clone(), detail, at, school.days.len());
        Event {
            end: (event.start + 60 * lesson.duration as u32).min(60 * hours as u32),
            id: lesson.id.clone(),
            place,
            ..event
        }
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
    let mut table = table::of(school, timetable);
    table.header.push("notes".into());
    for (row, event) in table.rows.iter_mut().zip(&events) {
        row.push(Cell::text(event.notes.join("; ")));
    }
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
    let week = Week::of_periods(school.days.clone(), events, facets);
    View::new(
        table,
        Some(Week { periods: school.hours.clone(), times: school.times.clone(), ..week }),
    )
}
