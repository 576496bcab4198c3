//! Turns a school into a model: a literal for each course and slot, and for its kind of room there.

use slotsat_compile::formats::map::Legend;
use slotsat_encodings::Lit;
use slotsat_frontend::{Problem, Use, contradiction};
use slotsat_model::ids::ById;
use slotsat_model::{Model, Rule, at_most, at_most_one, exactly};

use super::instance::{ClassId, CourseId, Instance, TeacherId};
use super::presolve::{RoomKindId, loads, room_kinds, without_clashes};
use super::reason::Reason;
use crate::dislikes::dislikes;

pub(super) fn estimate(instance: &Instance) -> u64 {
    let lectures: usize = instance.courses.iter().map(|course| 30 + 4 * course.count).sum();
    (instance.slots().len() * (lectures + instance.courses.len() * instance.rooms.len())) as u64
}

/// There is a decision for each course and slot: the kind of room, if the course meets then.
pub(super) fn build(instance: &Instance, purpose: Use) -> (Model, Legend) {
    let (mut model, slots, kinds) =
        (instance.empty_model(), instance.slots(), room_kinds(instance));
    let because = |model: &mut Model, family: &'static str, reason: Reason| {
        model.because(Rule { family, cause: reason.into() });
    };
    let meets: ById<CourseId, Vec<Lit>> = (0..instance.courses.len())
        .map(|_| slots.clone().map(|_| model.boolean()).collect())
        .collect();
    let (mut legend, mut users) =
        (Vec::<Vec<_>>::new(), ById::filled(vec![Vec::new(); slots.len()], kinds.len()));
    for ((id, course), week) in instance.courses.entries().zip(&meets) {
        because(&mut model, "lectures", Reason::Course(id));
        model.require(exactly(course.count, week.iter().copied()));
        let suitable: Vec<RoomKindId> =
            kinds.ids().filter(|&kind| instance.suits(kinds[kind][0], course.teacher)).collect();
        for (slot, &meets) in week.iter().enumerate() {
            let lits: Vec<Lit> = suitable
                .iter()
                .map(|_| if suitable.len() == 1 { meets } else { model.boolean() })
                .collect();
            if suitable.len() != 1 {
                model.require(exactly(1, lits.iter().copied().chain([!meets])));
            }
            suitable.iter().zip(&lits).for_each(|(&kind, &lit)| users[kind][slot].push(lit));
            legend.push(suitable.iter().map(|&kind| kinds[kind][0].0).zip(lits).collect());
        }
    }
    for (kind, week) in kinds.ids().zip(users) {
        because(&mut model, "room clashes", Reason::Rooms(kind));
        for lits in week {
            model.require(at_most(kinds[kind].len(), lits));
        }
    }
    let mut taking_part = vec![Vec::new(); instance.teachers.len() + instance.classes.len()];
    for (id, course) in instance.courses.entries() {
        taking_part[course.teacher.index()].push(id);
        taking_part[instance.teachers.len() + course.class.index()].push(id);
    }
    for (person, (courses, load)) in taking_part.iter().zip(loads(instance)).enumerate() {
        let (family, one_at_a_time) = match person.checked_sub(instance.teachers.len()) {
            None => ("teacher clashes", Reason::Teacher(TeacherId::at(person))),
            Some(class) => ("class clashes", Reason::Class(ClassId::at(class))),
        };
        because(&mut model, family, one_at_a_time);
        for slot in slots.clone() {
            model.require(at_most_one(courses.iter().map(|&course| meets[course][slot])));
        }
        if load > slots.len() {
            let lectures = courses.iter().copied().map(Reason::Course);
            contradiction(&mut model, [one_at_a_time].into_iter().chain(lectures).map(Into::into));
        }
    }
    if purpose.has_costs() {
        preferences(instance, &meets, &taking_part[instance.teachers.len()..], &mut model);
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

fn preferences(
    instance: &Instance,
    meets: &ById<CourseId, Vec<Lit>>,
    classes: &[Vec<CourseId>],
    model: &mut Model,
) {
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
