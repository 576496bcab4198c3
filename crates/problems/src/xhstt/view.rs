//! A week for each resource, by type: for each class, teacher and room.

use slotsat_frontend::report::table::{Cell, Table};
use slotsat_frontend::report::view::{Event, Facet, Group, View, Week};
use slotsat_model::ids::ById;

use super::instance::{EventId, Instance, Kind, Point, ResourceId, TypeId};
use super::score::{self, Fault};
use super::solution::{Part, Solution};

/// The names of the days, and the day and the period of each time. Times outside all days get one more.
fn calendar(instance: &Instance) -> (Vec<String>, Vec<(usize, usize)>) {
    let mut names: Vec<String> = instance.days.iter().map(|day| day.0.name.clone()).collect();
    let mut lengths = vec![0; names.len() + 1];
    let place = |time: usize| {
        let day = instance.days.iter().position(|day| day.1.contains(&time)).unwrap_or(names.len());
        lengths[day] += 1;
        (day, lengths[day] - 1)
    };
    let places = (0..instance.times.len()).map(place).collect();
    names.push(if names.is_empty() { "Times" } else { "Other times" }.into());
    (names, places)
}

/// The names of the longest day's times, without what they all begin with.
fn periods(instance: &Instance, places: &[(usize, usize)]) -> Vec<String> {
    let longest = places.iter().max_by_key(|place| place.1).map(|place| place.0);
    let times = instance.times.iter().zip(places).filter(|it| Some(it.1.0) == longest);
    let names: Vec<&str> = times.map(|it| &*it.0.name).collect();
    let stem = names
        .first()
        .map_or("", |name| name.split(|it: char| it.is_ascii_digit()).next().unwrap_or_default());
    let rests = names.iter().map(|name| name.strip_prefix(stem).filter(|rest| !rest.is_empty()));
    rests.collect::<Option<Vec<_>>>().unwrap_or(names).into_iter().map(String::from).collect()
}

/// What each constraint that is not required costs.
fn costs(instance: &Instance, solution: &Solution) -> Vec<(String, i128)> {
    let mut costs = ById::filled(0, instance.constraints.len());
    for Fault { point, cost, .. } in score::faults(instance, solution) {
        costs[instance.points[point].0] += cost;
    }
    let wishes = instance.constraints.iter().zip(costs).filter(|it| !it.0.required && it.1 > 0);
    wishes.map(|(constraint, cost)| (constraint.label.name.clone(), cost)).collect()
}

/// For each part: the constraints that it has a share in breaking.
fn faults(
    instance: &Instance,
    solution: &Solution,
    parts: &[(EventId, &Part)],
    attended: &ById<ResourceId, Vec<usize>>,
) -> Vec<Vec<(bool, String)>> {
    let mut notes = vec![Vec::new(); parts.len()];
    let of_event = |event: &EventId| {
        parts.partition_point(|it| it.0 < *event)..parts.partition_point(|it| it.0 <= *event)
    };
    for Fault { point: id, cost, .. } in score::faults(instance, solution) {
        let (constraint, point) = instance.points[id];
        let constraint = &instance.constraints[constraint];
        let concerned: Vec<usize> = match point {
            Point::Event(event) => of_event(&event).collect(),
            Point::Group(group) => instance.groups[group].1.iter().flat_map(of_event).collect(),
            Point::Pair(first, second, _) => [first, second].iter().flat_map(of_event).collect(),
            Point::Resource(resource) => {
                let (own, times) = (&attended[resource], |at: usize| parts[at].1.times());
                let users =
                    |time: usize| own.iter().filter(|&&at| times(at).contains(&time)).count();
                let is_concerned = |at: &usize| match &constraint.kind {
                    Kind::AvoidClashes => times(*at).any(|time| users(time) > 1),
                    Kind::AvoidUnavailableTimes(absent) => {
                        times(*at).any(|time| absent.contains(&time))
                    }
                    // The others are about a resource's week as a whole.
                    _ => constraint.required,
                };
                own.iter().copied().filter(is_concerned).collect()
            }
        };
        let text = format!("{} costs {cost}", instance.in_words(id));
        for at in concerned {
            notes[at].push((constraint.required, text.clone()));
        }
    }
    notes
}

pub(super) fn view(instance: &Instance, solution: &Solution) -> View {
    let parts =
        solution.entries().flat_map(|(event, parts)| parts.iter().map(move |it| (event, it)));
    let parts: Vec<(EventId, &Part)> = parts.collect();
    let mut attended = ById::filled(Vec::new(), instance.resources.len());
    for (at, (_, part)) in parts.iter().enumerate() {
        part.resources.iter().flatten().for_each(|&resource| attended[resource].push(at));
    }
    let ((days, places), notes) =
        (calendar(instance), faults(instance, solution, &parts, &attended));
    let names = |part: &Part, kind: TypeId| -> Vec<&str> {
        let resources = part.resources.iter().flatten().map(|&id| &instance.resources[id]);
        resources.filter(|it| it.kind == kind).map(|it| &*it.label.name).collect()
    };

    // A part that runs over the end of a day is drawn in pieces.
    let (mut events, mut pieces, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    for (&(event, part), notes) in parts.iter().zip(notes) {
        let name = &instance.events[event].label.name;
        let summary = |kind: TypeId| match &*names(part, kind) {
            all @ [_, _, _, _, ..] => {
                vec![format!("{} of {}", all.len(), instance.types[kind].name)]
            }
            few => few.iter().map(|&name| name.to_owned()).collect(),
        };
        let detail = instance.types.ids().flat_map(summary).collect::<Vec<_>>().join(", ");
        let texts: Vec<String> = notes.iter().map(|note| note.1.clone()).collect();
        let first = events.len();
        for run in places[part.times()].chunk_by(|a, b| (a.0, a.1 + 1) == *b) {
            let event = Event::in_period(name.clone(), detail.clone(), Some(run[0]), days.len());
            events.push(Event {
                end: event.start + 60 * run.len() as u32,
                broken: notes.iter().any(|note| note.0),
                costly: notes.iter().any(|note| !note.0),
                notes: texts.clone(),
                ..event
            });
        }
        pieces.push(first..events.len());
        let day = part.start.filter(|_| !instance.days.is_empty()).map(|it| &*days[places[it].0]);
        let time = part.start.map(|start| &*instance.times[start].name);
        let mut row = vec![Cell::text(name)];
        row.extend([day, time].map(|text| Cell::text(text.unwrap_or_default())));
        row.push(Cell::number(Some(part.duration)));
        row.extend(instance.types.ids().map(|kind| Cell::text(names(part, kind).join("; "))));
        row.push(Cell::text(texts.join("; ")));
        rows.push(row);
    }
    let types = instance.types.iter().map(|kind| &*kind.name);
    let header: Vec<&str> =
        ["event", "day", "time", "duration"].into_iter().chain(types).chain(["notes"]).collect();
    let facet = |kind: TypeId| {
        let resources = instance.resources.iter().zip(&attended).filter(|it| it.0.kind == kind);
        let groups = resources.map(|(resource, parts)| {
            Group::new(resource.label.name.clone(), parts.iter().flat_map(|&it| pieces[it].clone()))
        });
        Facet::new(instance.types[kind].name.clone(), groups)
    };
    let mut facets: Vec<Facet> =
        instance.types.ids().map(facet).filter(|it| !it.groups.is_empty()).collect();
    facets.push(Facet::new("school", [Group::new("all events".into(), 0..events.len())]));
    let week =
        Week { periods: periods(instance, &places), ..Week::of_periods(days, events, facets) };
    View {
        costs: costs(instance, solution),
        ..View::new(Table::new(&header, rows.into_iter()), Some(week))
    }
}
