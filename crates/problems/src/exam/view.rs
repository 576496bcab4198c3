//! An exam timetable by student and room, and as a table in the order of the periods.

use slotsat_frontend::report::table::{Cell, Table};
use slotsat_frontend::report::view::{Event, Facet, Group, View, Week};

use super::instance::Instance;
use super::score;
use super::solution::Solution;

pub(super) fn view(instance: &Instance, solution: &Solution) -> View {
    let (periods, places) = (&instance.periods, &solution.places);
    let days: Vec<&[_]> = periods.chunk_by(|a, b| a.day == b.day).collect();
    let positions: Vec<(usize, usize)> = days
        .iter()
        .enumerate()
        .flat_map(|(day, periods)| (0..periods.len()).map(move |at| (day, at)))
        .collect();
    let day_name = |period: &super::instance::Period| {
        period.label.as_ref().map_or(format!("Day {}", period.day), |label| label.0.clone())
    };
    let event = |(exam, place): (&super::instance::Exam, &Option<super::solution::Place>)| {
        let room = place
            .filter(|_| !instance.rooms.is_empty())
            .map(|place| format!(", room {}", place.room));
        let detail = format!("{} students{}", exam.size, room.unwrap_or_default());
        Event::in_period(
            format!("exam {}", exam.name),
            detail,
            place.map(|place| positions[place.period]),
            days.len(),
        )
    };
    let mut events: Vec<Event> = instance.exams.iter().zip(places).map(event).collect();
    let violations = score::examine(instance, solution).violations.into_iter();
    Event::mark_broken(
        &mut events,
        violations.map(|(text, exams)| (text, exams.iter().map(|exam| exam.index()).collect())),
    );

    let mut order: Vec<usize> = (0..places.len()).collect();
    order.sort_by_key(|&exam| places[exam].map(|place| (place.period, place.room)));
    let row = |exam: usize| {
        let period = places[exam].map(|place| &periods[place.period]);
        vec![
            Cell::text(&instance.exams[exam].name),
            Cell::number(places[exam].map(|place| place.period)),
            Cell::text(period.filter(|_| days.len() > 1).map(day_name).unwrap_or_default()),
            Cell::text(period.and_then(|period| period.label.clone()).unwrap_or_default().1),
            Cell::number(
                places[exam].filter(|_| !instance.rooms.is_empty()).map(|place| place.room),
            ),
            Cell::number(Some(instance.exams[exam].size)),
            Cell::text(events[exam].notes.join("; ")),
        ]
    };
    let table = Table::new(
        &["exam", "period", "day", "time", "room", "students", "notes"],
        order.into_iter().map(row),
    );

    let student = |student: &super::instance::Student| {
        let period = |exam: usize| places[exam].map(|place| place.period);
        let exams: Vec<usize> = student.exams.iter().map(|exam| exam.index()).collect();
        let in_a_row = |&exam: &usize| {
            let mut pairs = exams.iter().filter_map(|&other| period(exam).zip(period(other)));
            pairs.any(|(a, b)| a.abs_diff(b) == 1 && periods[a].day == periods[b].day)
        };
        Group::new(format!("student {}", student.name), exams.clone())
            .marking(exams.iter().copied().filter(in_a_row))
    };
    let rooms = (0..instance.rooms.len()).map(|room| format!("room {room}"));
    let mut facets = vec![
        Facet::new("room", Group::each(rooms, places.iter().map(|it| it.map(|place| place.room)))),
        Facet::new("student", instance.students.iter().map(student)),
    ];
    facets.retain(|facet| !facet.groups.is_empty());
    let days = days.iter().map(|periods| day_name(&periods[0])).collect();
    View::new(
        table,
        (!facets.is_empty())
            .then(|| Week { repeats: false, ..Week::of_periods(days, events, facets) }),
    )
}
