//! A week by room and by student.

use super::instance::{DAYS, Instance, PERIODS};
use super::score;
use super::solution::Solution;
use crate::report::table::{Cell, Table};
use crate::report::view::{Event, Facet, Group, View, Week};

pub(super) fn view(instance: &Instance, solution: &Solution) -> View {
    let when = |event: usize| solution[event].map(|(slot, _)| (slot / PERIODS, slot % PERIODS));
    let event = |index: usize| {
        let detail = solution[index]
            .map(|(_, room)| format!("room {room}, {} students", instance.events[index].size));
        let event = Event::in_period(
            format!("event {index}"),
            detail.unwrap_or_default(),
            when(index),
            DAYS,
        );
        Event {
            costly: when(index).is_some_and(|at| at.1 + 1 == PERIODS)
                && instance.events[index].size > 0,
            ..event
        }
    };
    let mut events: Vec<Event> = (0..solution.len()).map(event).collect();
    Event::mark_broken(&mut events, score::violations(instance, solution));
    let row = |index: usize| {
        let numbers = [
            Some(index),
            when(index).map(|at| at.0),
            when(index).map(|at| at.1),
            solution[index].map(|place| place.1),
            Some(instance.events[index].size),
        ];
        numbers
            .map(Cell::number)
            .into_iter()
            .chain([Cell::text(events[index].notes.join("; "))])
            .collect()
    };
    let table = Table::new(
        &["event", "day", "period", "room", "students", "notes"],
        (0..solution.len()).map(row),
    );
    let room = |room: usize| Group {
        label: format!("room {room}"),
        events: (0..solution.len())
            .filter(|&event| solution[event].is_some_and(|place| place.1 == room))
            .collect(),
        marked: None,
    };
    let student = |(index, attended): (usize, &Vec<usize>)| {
        let costs = |&event: &usize| {
            when(event).is_some_and(|(day, period)| {
                let today: Vec<usize> = attended
                    .iter()
                    .filter_map(|&other| when(other))
                    .filter(|at| at.0 == day)
                    .map(|at| at.1)
                    .collect();
                today.len() == 1
                    || period + 1 == PERIODS
                    || period > 1 && today.contains(&(period - 1)) && today.contains(&(period - 2))
            })
        };
        Group {
            label: format!("student {index}"),
            events: attended.clone(),
            marked: Some(attended.iter().copied().filter(costs).collect()),
        }
    };
    let facets = vec![
        Facet { name: "room", groups: (0..instance.rooms.len()).map(room).collect() },
        Facet {
            name: "student",
            groups: instance.students.iter().enumerate().map(student).collect(),
        },
    ];
    let days = (0..DAYS).map(|day| format!("Day {day}")).collect();
    View {
        week: Some(Week { days, weeks: 1, numbered: true, events, facets }),
        table,
        ..View::default()
    }
}
