//! The kinds of move, and what each draws at random.

use fastrand::Rng;

use super::super::instance::Point;
use super::super::tuning::odds;
use super::chains::Style;
use super::walk::Walk;
use super::week::Week;

/// How far a move to another time pushes the lessons in its way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// It swaps with the lesson of one of its resources, or with those of all.
    Swap,
    Swaps,
    /// The chain goes on for a few pushes, or until nothing clashes.
    Short,
    Kempe,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// Another time for one lesson, or for its whole part.
    Lesson(Reach),
    Part(Reach),
    /// Another resource for an open slot.
    Resource,
}

pub(super) const KINDS: [Kind; 9] = [
    Kind::Lesson(Reach::Swap),
    Kind::Lesson(Reach::Swaps),
    Kind::Lesson(Reach::Short),
    Kind::Lesson(Reach::Kempe),
    Kind::Part(Reach::Swap),
    Kind::Part(Reach::Swaps),
    Kind::Part(Reach::Short),
    Kind::Part(Reach::Kempe),
    Kind::Resource,
];

/// A random lesson that counts for a subject. Of a resource with clashes, it is one of those.
pub(super) fn lesson_of<const N: usize>(
    week: &Week<N>,
    subject: usize,
    rng: &mut Rng,
) -> Option<usize> {
    let (layout, own) = (week.layout, &week.layout.subjects[subject]);
    let first = rng.usize(..own.events.len().max(1));
    let Point::Resource(_) = own.point else {
        return Some(rng.usize(layout.courses[*own.events.get(first)?].lessons.clone()));
    };
    let diary = &week.diaries[subject];
    if diary.clashes == 0 || !layout.is_single[subject] {
        let time = diary.busy.iter().nth(rng.usize(..diary.busy.len().max(1)))?;
        return week.occupant(subject, time);
    }
    let events = own.events[first..].iter().chain(&own.events[..first]);
    events.flat_map(|&event| layout.courses[event].lessons.clone()).find(|&lesson| {
        week.lessons(subject, week.times[lesson]) > 1 && week.resources(lesson).contains(&subject)
    })
}

/// Puts a random move of a lesson in the walk's chain, unless it turns out to be of no use.
pub(super) fn plan<const N: usize>(
    walk: &mut Walk<N>,
    (kind, lesson): (Kind, usize),
    allowance: f64,
    rng: &mut Rng,
) -> Option<()> {
    let (week, layout) = (&walk.week, walk.week.layout);
    let (event, times) = (layout.lessons[lesson].event, layout.instance.times.len());
    let (course, dice) = (&layout.courses[event], rng.u32(..).to_le_bytes());
    let (time, target) = (week.times[lesson], rng.usize(..times));
    walk.chain.clear();
    let (reach, window) = match kind {
        Kind::Lesson(_) if !course.is_rigid && week.runs[event].times.has(target) => return None,
        Kind::Lesson(reach) => (reach, time..time + 1),
        Kind::Part(reach) => (reach, 0..times),
        Kind::Resource => {
            let open = rng.choice(&course.open)?;
            let new = (*rng.choice(&open.candidates)?, (dice[0] < odds::TRADE).then_some(target));
            let pushes = odds::PUSHES[usize::from(dice[1]) % odds::PUSHES.len()];
            return walk.chain.reassign(week, (lesson, open), new, (dice[2] < odds::TEAM, pushes));
        }
    };
    (target != time).then_some(())?;
    let style = Style {
        reach: match reach {
            Reach::Swap | Reach::Swaps => 1,
            Reach::Short => 2 + usize::from(dice[0] % 3),
            Reach::Kempe => usize::MAX,
        },
        along: (reach == Reach::Swap)
            .then(|| rng.choice(week.resources(lesson)))
            .flatten()
            .copied(),
        keeps_all: dice[1] < odds::KEEP,
        is_whole: window.len() > 1 && dice[2] < odds::WHOLE,
    };
    walk.chain.shift(week, (lesson, window), target as isize - time as isize, style)?;
    (reach == Reach::Kempe || !walk.is_hopeless(allowance)).then_some(())
}
