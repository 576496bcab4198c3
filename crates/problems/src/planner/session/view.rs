//! The days of the session: with all exams, by room and by student.

use slotsat_frontend::report::dates::{Date, clock};
use slotsat_frontend::report::table::Cell;
use slotsat_frontend::report::view::{Event, Facet, Group, View, Week};

use super::solution::{self, Place, Solution};
use super::{Exam, Instance, RoomId, score};

pub(super) fn view(instance: &Instance, solution: &Solution) -> View {
    let days: Vec<_> =
        instance.slots.chunk_by(|a, b| a.date == b.date).map(|day| &day[0]).collect();
    let dates: Vec<Date> = days.iter().map(|slot| slot.date).collect();
    let event = |(exam, place): (&Exam, &Option<Place>)| {
        let day = place
            .as_ref()
            .map(|it| dates.partition_point(|&date| date < instance.slots[it.slot].date));
        let event =
            Event::in_period(exam.name.clone(), String::new(), day.map(|day| (day, 0)), days.len());
        let Some(place) = place else { return event };
        let ((start, end, late), rooms) = (place.times(instance, exam), place.room_names(instance));
        let parts = [
            Some(rooms.clone()).filter(|it| !it.is_empty()),
            late.map(|it| format!("extra time until {}", clock(it))),
        ];
        Event {
            start,
            end,
            detail: parts.into_iter().flatten().collect::<Vec<_>>().join(", "),
            place: rooms,
            ..event
        }
    };
    let mut events: Vec<Event> = instance.exams.iter().zip(solution).map(event).collect();
    let violations = score::examine(instance, solution).violations.into_iter();
    Event::mark_broken(
        &mut events,
        violations.map(|(text, exams)| (text, exams.iter().map(|it| it.index()).collect())),
    );

    let mut table = solution::table(instance, solution);
    table.header.push("notes".into());
    for (row, exam) in table.rows.iter_mut().zip(solution::order(solution)) {
        row.push(Cell::text(events[exam.index()].notes.join("; ")));
    }
    let room = |id: RoomId| {
        let here = solution
            .iter()
            .enumerate()
            .filter(|it| it.1.as_ref().is_some_and(|it| it.rooms.contains(&id)));
        Group::new(instance.rooms[id].name.clone(), here.map(|it| it.0))
    };
    let students = instance
        .students
        .iter()
        .map(|it| Group::new(it.name.clone(), it.exams.iter().map(|it| it.index())));
    let mut facets = vec![
        Facet::new("session", [Group::new("All exams".into(), 0..events.len())]),
        Facet::new("room", instance.rooms.ids().map(room)),
        Facet::new("student", students),
    ];
    facets.retain(|facet| !facet.groups.is_empty());
    let week = Week::of_periods(days.iter().map(|slot| slot.day()).collect(), events, facets);
    View::new(table, Some(Week { numbered: false, repeats: false, dates, ..week }))
}
