//! Turns an instance into a model: a choice of slot and of room for each event.

use std::collections::BTreeMap;

use slotsat_encodings::Lit;

use super::instance::{Instance, PERIODS, SLOTS};
use crate::formats::map::Legend;
use crate::frontend::week::{dislikes, ones};
use crate::frontend::{Problem, Use};
use crate::model::{Cause, Model, Rule, at_most_one};

/// A bit for each slot, and one for each room, that an event may have.
pub(super) type Domain = (u128, u128);

/// The kinds of rule that the user could change.
const STUDENT: u8 = 0;
const ROOM: u8 = 1;
const AVAILABILITY: u8 = 2;
const NEEDS: u8 = 3;
const PRECEDENCE: u8 = 4;

struct Builder<'a> {
    instance: &'a Instance,
    model: Model,
    /// By event: the literal of each slot, and of each room.
    slots: Vec<Vec<Lit>>,
    rooms: Vec<Vec<Lit>>,
}

pub(super) fn domains(instance: &Instance) -> Vec<Domain> {
    let slots =
        |open: &[bool]| open.iter().enumerate().map(|(slot, &open)| u128::from(open) << slot).sum();
    instance.presolved().week.events.iter().map(|event| (slots(&event.open), event.rooms)).collect()
}

pub(super) fn estimate(instance: &Instance, purpose: Use) -> u64 {
    let rooms: u32 = (0..instance.events.len())
        .map(|event| {
            if !purpose.has_costs() {
                instance.rooms.len() as u32
            } else {
                instance.eligible_rooms(event).count_ones()
            }
        })
        .sum();
    (SLOTS
        * (4 * rooms as usize
            + 3 * instance.students.iter().map(Vec::len).sum::<usize>()
            + SLOTS * instance.precedences.len())) as u64
}

pub(super) fn build(instance: &Instance, domains: &[Domain], symmetry: bool) -> (Model, Legend) {
    let (mut builder, presolved) = (Builder::new(instance, domains), instance.presolved());
    builder.model.because(Rule::family("clashes"));
    for clique in &presolved.cliques {
        builder.keep_apart(clique);
    }
    builder.model.because(Rule::family("preferences"));
    for (events, &size) in presolved.groups.iter().zip(&presolved.week.groups) {
        let busy =
            |slot: usize| builder.model.any(events.iter().map(|&event| builder.slots[event][slot]));
        let week: Vec<Lit> = (0..SLOTS).map(busy).collect();
        week.chunks(PERIODS).for_each(|day| dislikes(day, 2, size as u64, &mut builder.model));
    }
    if symmetry {
        builder.declare_symmetries();
    }
    builder.finish()
}

/// Each hard rule with its cause, and no presolve. Of identical students, the first stands for all.
pub(super) fn hard_rules(instance: &Instance) -> (Model, Legend) {
    let every = ((1 << SLOTS) - 1, u128::MAX >> (128 - instance.rooms.len()));
    let mut builder = Builder::new(instance, &vec![every; instance.events.len()]);
    let first: BTreeMap<&Vec<usize>, usize> = instance
        .students
        .iter()
        .enumerate()
        .rev()
        .map(|(student, events)| (events, student))
        .collect();
    for (events, student) in first {
        builder.because("clashes", STUDENT, student);
        builder.keep_apart(events);
    }
    for (index, event) in instance.events.iter().enumerate() {
        builder.because("availability", AVAILABILITY, index);
        (0..SLOTS)
            .filter(|slot| !event.slots.contains(slot))
            .for_each(|slot| builder.model.add(&[!builder.slots[index][slot]]));
        builder.because("availability", NEEDS, index);
        ones(every.1 & !instance.eligible_rooms(index))
            .for_each(|room| builder.model.add(&[!builder.rooms[index][room]]));
    }
    builder.finish()
}

pub(super) fn describe(instance: &Instance, kind: u8, index: usize) -> String {
    match kind {
        STUDENT => format!("student {index} attends events {:?}", instance.students[index]),
        ROOM => format!("room {index} holds one event at a time"),
        AVAILABILITY => {
            format!("event {index} is available in slots {:?} only", instance.events[index].slots)
        }
        NEEDS => format!(
            "event {index} fits rooms {:?} only",
            ones(instance.eligible_rooms(index)).collect::<Vec<_>>()
        ),
        _ => format!(
            "event {} is before event {}",
            instance.precedences[index].0, instance.precedences[index].1
        ),
    }
}

impl<'a> Builder<'a> {
    /// The variables, with the rules on rooms and precedence.
    fn new(instance: &'a Instance, domains: &[Domain]) -> Self {
        let mut model = instance.empty_model();
        let mut choose = |allowed: u128, count: usize| {
            let (choice, mut lits) =
                (model.choice(allowed.count_ones() as usize), vec![Lit::FALSE; count]);
            ones(allowed).zip(choice.lits()).for_each(|(option, lit)| lits[option] = lit);
            lits
        };
        let slots = domains.iter().map(|domain| choose(domain.0, SLOTS)).collect();
        let rooms = domains.iter().map(|domain| choose(domain.1, instance.rooms.len())).collect();
        let mut builder = Self { instance, model, slots, rooms };
        for room in 0..instance.rooms.len() {
            builder.because("room clashes", ROOM, room);
            let users: Vec<usize> = (0..domains.len())
                .filter(|&event| builder.rooms[event][room] != Lit::FALSE)
                .collect();
            for slot in 0..SLOTS {
                let here = |&event: &usize| {
                    builder.model.implied([builder.slots[event][slot], builder.rooms[event][room]])
                };
                let present = users.iter().map(here).collect();
                builder.at_most_one(present);
            }
        }
        for (index, &(a, b)) in instance.precedences.iter().enumerate() {
            builder.because("precedence", PRECEDENCE, index);
            for slot in 0..SLOTS {
                builder
                    .model
                    .add(&[&[!builder.slots[a][slot]], &builder.slots[b][slot + 1..]].concat());
                builder
                    .model
                    .add(&[&[!builder.slots[b][slot]], &builder.slots[a][..slot]].concat());
            }
        }
        builder
    }

    fn because(&mut self, family: &'static str, kind: u8, index: usize) {
        self.model.because(Rule { family, cause: Cause::Instance(kind, index as u32) });
    }

    fn at_most_one(&mut self, mut lits: Vec<Lit>) {
        lits.retain(|&lit| lit != Lit::FALSE);
        match *lits {
            [] | [_] => {}
            [a, b] => self.model.add(&[!a, !b]),
            _ => self.model.require(at_most_one(lits)),
        }
    }

    fn keep_apart(&mut self, events: &[usize]) {
        let open = |slot: usize| {
            events
                .iter()
                .map(|&event| self.slots[event][slot])
                .filter(|&lit| lit != Lit::FALSE)
                .collect::<Vec<_>>()
        };
        for lits in (0..SLOTS).map(open).filter(|lits| lits.len() > 1).collect::<Vec<_>>() {
            self.at_most_one(lits);
        }
    }

    /// Rooms that suit the same events can trade places, and so can days if no rule tells them apart.
    fn declare_symmetries(&mut self) {
        let mut alike: BTreeMap<Vec<bool>, Vec<Vec<Lit>>> = BTreeMap::new();
        for room in 0..self.instance.rooms.len() {
            let column: Vec<Lit> = self.rooms.iter().map(|rooms| rooms[room]).collect();
            alike
                .entry(column.iter().map(|&lit| lit == Lit::FALSE).collect())
                .or_default()
                .push(column);
        }
        for columns in alike.into_values() {
            self.model.swap_neighbours(columns);
        }
        if self.instance.precedences.is_empty()
            && self.instance.events.iter().all(|event| event.slots.len() == SLOTS)
        {
            let day = |first: usize| {
                self.slots
                    .iter()
                    .flat_map(|slots| &slots[first..first + PERIODS])
                    .copied()
                    .collect()
            };
            self.model.swap_neighbours((0..SLOTS).step_by(PERIODS).map(day).collect());
        }
    }

    fn finish(self) -> (Model, Legend) {
        let decisions = self.slots.into_iter().zip(self.rooms).flat_map(<[_; 2]>::from);
        (self.model, Legend(decisions.map(|lits| (0..).zip(lits).collect()).collect()))
    }
}
