//! Counts that show that someone, or some rooms, have more lessons than time.

use slotsat_frontend::Shortage;

use super::Reason;
use super::domains::Domains;
use super::rules::Demand;
use super::school::{LessonId, RoomId, RuleId, School};

/// The most rooms that a sentence names.
const NAMED: usize = 6;

pub(super) fn find(school: &School, domains: &Domains) -> Option<Shortage> {
    let hard = || school.rules.entries().filter(|rule| rule.1.price.is_none());
    let demands = || hard().flat_map(|(id, rule)| rule.demands.iter().map(move |it| (id, it)));
    let explained =
        |words: String, lessons: &[LessonId], is_cause: &dyn Fn(RuleId, &Demand) -> bool| {
            let leaders: Vec<LessonId> = lessons.iter().map(|&it| domains.leaders[it]).collect();
            let narrows = |demand: &Demand| match demand {
                Demand::Starts(own, _)
                | Demand::Within(own, _)
                | Demand::Among(own, super::rules::Relation::SameStart) => {
                    own.iter().any(|&it| leaders.contains(&domains.leaders[it]))
                }
                _ => false,
            };
            let causes = demands().filter(|&(id, demand)| narrows(demand) || is_cause(id, demand));
            Shortage { words, causes: causes.map(|it| Reason::Rule(it.0).into()).collect() }
        };
    let of_people = demands().find_map(|(id, demand)| {
        let Demand::Alone(track) = demand else { return None };
        let lessons = &school.tracks[*track].lessons;
        let (need, supply) = lack(school, domains, lessons, &[&vec![true; school.slots()]])?;
        let words = format!("{}, but there are {need} and only {supply}", school.rules[id].words);
        Some(explained(words, lessons, &|rule, _| rule == id))
    });
    of_people.or_else(|| {
        let pools = domains.pools(school).into_iter();
        pools.filter(|pool| !pool.0.is_empty()).find_map(|(rooms, lessons)| {
            let open: Vec<&[bool]> = rooms.iter().map(|&room| &*domains.open[room]).collect();
            let (need, supply) = lack(school, domains, &lessons, &open)?;
            let is_cause = |_, demand: &Demand| match demand {
                Demand::RoomAlone(room) | Demand::Closed(room, _, None) => rooms.contains(room),
                Demand::Rooms(own, _) => own.iter().any(|it| lessons.contains(it)),
                Demand::Seats(_, seats) => {
                    lessons.iter().any(|&it| school.lessons[it].size > *seats)
                }
                _ => false,
            };
            let verb = if rooms.len() == 1 { "has" } else { "together have" };
            let names = names(school, &rooms.iter().copied().collect::<Vec<_>>());
            Some(explained(
                format!("{need} need {names}, which {verb} only {supply}"),
                &lessons,
                &is_cause,
            ))
        })
    })
}

fn names(school: &School, rooms: &[RoomId]) -> String {
    let mut names: Vec<String> =
        rooms.iter().take(NAMED).map(|&it| school.rooms[it].name.clone()).collect();
    names.extend((rooms.len() > NAMED).then(|| format!("one of {} more", rooms.len() - NAMED)));
    names.join(" or ")
}

/// The need and the supply in words, if the lessons do not fit into places that are `open` so.
fn lack(
    school: &School,
    domains: &Domains,
    lessons: &[LessonId],
    open: &[&[bool]],
) -> Option<(String, String)> {
    let duration = |lesson: LessonId| school.lessons[lesson].duration;
    let can_start = |lesson: LessonId, slot: usize| domains.starts[domains.leaders[lesson]][slot];
    let is_wanted = |&slot: &usize| {
        let covers =
            |&it: &LessonId| (0..duration(it).min(slot + 1)).any(|back| can_start(it, slot - back));
        lessons.iter().any(covers)
    };
    let wanted = (0..school.slots()).filter(is_wanted);
    let free: usize = wanted.map(|slot| open.iter().filter(|open| open[slot]).count()).sum();
    let load: usize = lessons.iter().map(|&lesson| duration(lesson)).sum();
    if load > free {
        return Some((format!("{load} periods of lessons"), format!("{free} periods for them")));
    }
    (2..=lessons.iter().map(|&lesson| duration(lesson)).max()?).find_map(|length| {
        let own: Vec<LessonId> =
            lessons.iter().copied().filter(|&it| duration(it) == length).collect();
        // Taking the earliest start each time gives the most places that do not overlap.
        let places = |open: &&[bool]| {
            let (mut count, mut start) = (0, 0);
            while start < school.slots() {
                let fits = own.iter().any(|&it| can_start(it, start))
                    && !open[start..start + length].contains(&false);
                (count, start) =
                    if fits { (count + 1, start + length) } else { (count, start + 1) };
            }
            count
        };
        let places: usize = open.iter().map(places).sum();
        let kind = if length == 2 {
            "double lessons".into()
        } else {
            format!("lessons of {length} periods")
        };
        (own.len() > places)
            .then(|| (format!("{} {kind}", own.len()), format!("{places} places for them")))
    })
}
