//! Turns a school into a model: a literal for each course and slot, and for its kind of room there.

use slotsat_encodings::Lit;

use super::instance::Instance;
use super::presolve::{loads, room_kinds, without_clashes};
use crate::formats::map::Legend;
use crate::frontend::week::dislikes;
use crate::frontend::{Problem, Use};
use crate::model::{Cause, Model, Rule, at_most, at_most_one, exactly};

/// A rule that the user could change.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    Course,
    Teacher,
    Class,
    Rooms,
}

const REASONS: [Reason; 4] = [Reason::Course, Reason::Teacher, Reason::Class, Reason::Rooms];

pub(super) fn estimate(instance: &Instance) -> u64 {
    let lectures: usize = instance.courses.iter().map(|course| 30 + 4 * course.count).sum();
    (instance.slots().len() * (lectures + instance.courses.len() * instance.rooms.len())) as u64
}

/// A decision for each course and slot: the first room of its kind, if it meets then. In a
/// neighbourhood, `fixed` says for each whether it must meet or must not.
pub(super) fn build(instance: &Instance, purpose: Use, fixed: &[Option<bool>]) -> (Model, Legend) {
    let (mut model, slots, kinds) =
        (instance.empty_model(), instance.slots(), room_kinds(instance));
    let because = |model: &mut Model, family: &'static str, reason: Reason, index: usize| {
        model.because(Rule { family, cause: Cause::Instance(reason as u8, index as u32) });
    };
    let mut lit = |index: usize| {
        fixed.get(index).copied().flatten().map_or_else(|| model.boolean(), Lit::from)
    };
    let meets: Vec<Vec<Lit>> = (0..instance.courses.len())
        .map(|course| slots.clone().map(|slot| lit(course * slots.len() + slot)).collect())
        .collect();
    let (mut legend, mut users) =
        (Vec::<Vec<_>>::new(), vec![vec![Vec::new(); slots.len()]; kinds.len()]);
    for (index, (course, week)) in instance.courses.iter().zip(&meets).enumerate() {
        because(&mut model, "lectures", Reason::Course, index);
        model.require(exactly(course.count, week.iter().copied()));
        let suitable: Vec<usize> = (0..kinds.len())
            .filter(|&kind| instance.suits(kinds[kind][0], course.teacher))
            .collect();
        for (slot, &meets) in week.iter().enumerate() {
            let lits: Vec<Lit> = suitable
                .iter()
                .map(|_| {
                    if suitable.len() == 1 || meets == Lit::FALSE { meets } else { model.boolean() }
                })
                .collect();
            if suitable.len() != 1 && meets != Lit::FALSE {
                model.require(exactly(1, lits.iter().copied().chain([!meets])));
            }
            suitable.iter().zip(&lits).for_each(|(&kind, &lit)| users[kind][slot].push(lit));
            legend.push(suitable.iter().map(|&kind| kinds[kind][0] as u32).zip(lits).collect());
        }
    }
    for (kind, week) in users.into_iter().enumerate() {
        because(&mut model, "room clashes", Reason::Rooms, kind);
        for lits in week {
            model.require(at_most(kinds[kind].len(), lits));
        }
    }
    let mut taking_part = vec![Vec::new(); instance.teachers.len() + instance.classes.len()];
    for (index, course) in instance.courses.iter().enumerate() {
        taking_part[course.teacher].push(index);
        taking_part[instance.teachers.len() + course.class].push(index);
    }
    for (person, (courses, load)) in taking_part.iter().zip(loads(instance)).enumerate() {
        match person.checked_sub(instance.teachers.len()) {
            None => because(&mut model, "teacher clashes", Reason::Teacher, person),
            Some(class) => because(&mut model, "class clashes", Reason::Class, class),
        }
        for slot in slots.clone() {
            model.require(at_most_one(courses.iter().map(|&course| meets[course][slot])));
        }
        // A solver cannot count: it is told when these courses cannot all fit the week.
        if load > slots.len() {
            let mut lemma = vec![model.boolean()];
            model.add(&lemma);
            for &course in courses {
                because(&mut model, "lectures", Reason::Course, course);
                lemma.push(model.boolean());
                model.add(&lemma[lemma.len() - 1..]);
            }
            model.define(&lemma.into_iter().map(|lit| !lit).collect::<Vec<_>>());
        }
    }
    if purpose.has_costs() {
        preferences(instance, &meets, &taking_part[instance.teachers.len()..], &mut model);
    }
    if !fixed.is_empty() {
        return (model, Legend(legend));
    }
    for (course, slot) in without_clashes(instance) {
        model.hint(meets[course][slot]);
    }
    let day = |day: usize| {
        let today = day * instance.periods..(day + 1) * instance.periods;
        let rooms = legend
            .chunks(slots.len())
            .flat_map(|week| &week[today.clone()])
            .flatten()
            .map(|option| option.1);
        meets
            .iter()
            .flat_map(|week| &week[today.clone()])
            .copied()
            .chain(rooms)
            .collect::<Vec<Lit>>()
    };
    model.interchangeable_rows((0..instance.days).map(day));
    (model, Legend(legend))
}

fn preferences(instance: &Instance, meets: &[Vec<Lit>], classes: &[Vec<usize>], model: &mut Model) {
    model.because(Rule::family("preferences"));
    for courses in classes {
        let week: Vec<Lit> = instance
            .slots()
            .map(|slot| model.any(courses.iter().map(|&course| meets[course][slot])))
            .collect();
        week.chunks(instance.periods)
            .for_each(|day| dislikes(day, instance.max_consecutive, 1, model));
    }
}

pub(super) fn describe(instance: &Instance, reason: u8, index: usize) -> String {
    match REASONS[usize::from(reason)] {
        Reason::Course => {
            let course = &instance.courses[index];
            format!(
                "{} has {} lectures in a suitable room, line {}",
                instance.describe_course(index),
                course.count,
                course.line
            )
        }
        Reason::Teacher => {
            format!("teacher {} gives one lecture at a time", instance.teachers[index].name)
        }
        Reason::Class => format!("class {} attends one lecture at a time", instance.classes[index]),
        Reason::Rooms => {
            let names: Vec<&str> = room_kinds(instance)[index]
                .iter()
                .map(|&room| &*instance.rooms[room].name)
                .collect();
            format!("one lecture at a time in each of the rooms {}", names.join(", "))
        }
    }
}
