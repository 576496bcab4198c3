//! Counts that show that a set of resources cannot serve all the events that need one of them.

use std::collections::BTreeSet;

use slotsat_frontend::Shortage;

use super::super::Reason;
use super::super::instance::{EventId, Instance, Kind, PointId, ResourceId};
use super::domains::{Required, Scope, domains};

/// The most resources that a sentence names.
const NAMED: usize = 6;

pub(in super::super) fn shortage(instance: &Instance) -> Option<Shortage> {
    let (required, domains) = (Required::of(instance), domains(instance, Scope::Feasible));
    let absent = required.absent_times();
    // Each slot that must be filled at some times, with the resources that may fill it.
    let mut needs: Vec<(EventId, Vec<ResourceId>)> = Vec::new();
    for (id, event) in instance.events.entries().filter(|it| !domains[it.0].may_be_untimed) {
        let open = domains[id].slots.values().filter(|slot| !slot.may_be_empty);
        let fixed: BTreeSet<ResourceId> =
            event.slots.iter().filter_map(|slot| slot.fixed).collect();
        let sets =
            open.map(|slot| slot.candidates.clone()).chain(fixed.into_iter().map(|it| vec![it]));
        needs.extend(sets.filter(|set| !set.is_empty()).map(|set| (id, set)));
    }
    let sets: BTreeSet<&Vec<ResourceId>> = needs.iter().map(|need| &need.1).collect();
    sets.into_iter().find_map(|set| {
        let mut points =
            set.iter().map(|&it| required.no_clash(it)).collect::<Option<Vec<PointId>>>()?;
        points.extend(set.iter().flat_map(|&it| required.absences(it)).map(|absence| absence.0));
        let within =
            needs.iter().filter(|need| need.1.iter().all(|it| set.binary_search(it).is_ok()));
        let events: Vec<EventId> = within.map(|need| need.0).collect();
        let load: usize = events.iter().map(|&event| instance.events[event].duration).sum();
        let free: usize = set.iter().map(|&it| instance.times.len() - absent[it].len()).sum();
        let rules = || events.iter().flat_map(|&event| &required.events[event]);
        // Where all lessons have one length, those are what people count.
        let length = |&event: &EventId| match &*domains[event].shapes {
            [only] if only.least * only.duration == instance.events[event].duration => {
                only.duration
            }
            _ => 1,
        };
        let are_alike = events.iter().all(|it| length(it) > 1 && length(it) == length(&events[0]));
        let (demand, supply) = if load > free && !are_alike {
            let is_cause = |kind: &Kind| {
                matches!(
                    kind,
                    Kind::AssignTime | Kind::AssignResource { .. } | Kind::PreferResources { .. }
                )
            };
            points.extend(rules().filter(|rule| is_cause(rule.1)).map(|rule| rule.0));
            (format!("{load} periods of lessons"), format!("{free} periods"))
        } else {
            let shapes = || {
                events.iter().flat_map(|&event| &domains[event].shapes).filter(|it| it.least > 0)
            };
            let lengths: BTreeSet<usize> = shapes().map(|shape| shape.duration).collect();
            let (length, parts, places) = lengths.into_iter().find_map(|length| {
                let own = || shapes().filter(|shape| shape.duration == length);
                let starts: BTreeSet<usize> =
                    own().flat_map(|shape| &shape.starts).copied().collect();
                // Taking the earliest start each time gives the most places that do not overlap.
                let places = |&resource: &ResourceId| {
                    let mut next = 0;
                    let fits = |&&start: &&usize| {
                        let is_open = start >= next
                            && absent[resource].range(start..start + length).next().is_none();
                        next = if is_open { start + length } else { next };
                        is_open
                    };
                    starts.iter().filter(fits).count()
                };
                let (parts, places): (usize, usize) =
                    (own().map(|it| it.least).sum(), set.iter().map(places).sum());
                (parts > places).then_some((length, parts, places))
            })?;
            points.extend(rules().map(|rule| rule.0));
            // The parts and their starts also rest on the rules of the resources that are given.
            for event in events.iter().map(|&event| &instance.events[event]) {
                for resource in event.slots.iter().filter_map(|slot| slot.fixed) {
                    points.extend(required.absences(resource).map(|absence| absence.0));
                    points.extend(required.no_clash(resource).filter(|_| event.start.is_some()));
                }
            }
            let kind = match length {
                1 => "single lessons".into(),
                2 => "double lessons".into(),
                _ => format!("lessons of {length} periods"),
            };
            (format!("{parts} {kind}"), format!("{places} places for them"))
        };
        let mut names: Vec<String> =
            set.iter().take(NAMED).map(|&it| instance.resources[it].label.name.clone()).collect();
        names.extend((set.len() > NAMED).then(|| format!("one of {} more", set.len() - NAMED)));
        let verb = if set.len() == 1 { "has" } else { "together have" };
        let words = format!("{demand} need {}, which {verb} only {supply}", names.join(" or "));
        Some(Shortage {
            words,
            causes: points.into_iter().map(|it| Reason::Point(it).into()).collect(),
        })
    })
}
