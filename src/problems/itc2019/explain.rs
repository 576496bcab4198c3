//! An instance's hard rules, each kept apart so that a conflict can be traced to them.

use std::borrow::Cow;
use std::sync::Arc;
use std::time::Instant;

use super::formulate;
use super::improve::Construction;
use super::instance::{ClassId, Instance, RoomId};
use super::sectioning::{self, Menus};
use super::solution::Solution;
use super::task::Task;
use crate::budget::{Budget, Interrupt};
use crate::error::Result;
use crate::frontend::{Formulated, Settings, Use};
use crate::model::Cause;
use crate::tuning::courses::HINT_WORK;

/// The most classes that are named for one rule.
const NAMED: usize = 10;

/// A rule that the user could change.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    Distribution(u32),
    Unavailable(RoomId),
    OneAtATime(RoomId),
    Limit(ClassId),
}

impl From<Reason> for Cause {
    fn from(reason: Reason) -> Self {
        match reason {
            Reason::Distribution(index) => Self::Instance(0, index),
            Reason::Unavailable(room) => Self::Instance(1, room.0),
            Reason::OneAtATime(room) => Self::Instance(2, room.0),
            Reason::Limit(class) => Self::Instance(3, class.0),
        }
    }
}

/// It is always the compact formulation, without presolve. Only the courses that cannot be sectioned
/// greedily are in it: the others can have no part in a conflict.
pub(super) fn formulate<'a>(instance: &'a Instance, settings: &Settings) -> Result<Formulated<'a>> {
    let settings = Settings { formulation: "compact", presolve: Some(false), ..settings.clone() };
    let whole = Task::whole(instance, &settings);
    let mut solution = Solution::empty(instance);
    let failed = sectioning::section(&whole, &mut solution);
    let hard = whole.hard_rules();
    let task = Task {
        attendees: whole.attendees_of(&failed, &solution),
        menus: Arc::new(Menus::new(instance, false)),
        explaining: true,
        ..hard.clone()
    };
    formulate::admit(&hard, &settings, Use::Explain)?;
    let (mut model, decisions) = formulate::build(&task, settings.formulation);
    let budget = Budget::new(Instant::now(), None, Some(HINT_WORK), Interrupt::new());
    let mut construction = Construction::new(&hard, None, fastrand::Rng::with_seed(0), &budget);
    construction.advance(&budget);
    decisions.hint(construction.places().iter().copied(), &[], &mut model);
    Ok(Formulated { model: Cow::Owned(model), legend: decisions.legend(&task), exact: false })
}

fn list(instance: &Instance, classes: &[ClassId]) -> String {
    let mut names: Vec<String> =
        classes.iter().take(NAMED).map(|&class| instance.classes[class].name.clone()).collect();
    names.extend((classes.len() > NAMED).then(|| format!("{} more", classes.len() - NAMED)));
    match names.split_last() {
        Some((last, [])) => format!("class {last}"),
        Some((last, rest)) => format!("classes {} and {last}", rest.join(", ")),
        None => "no class".into(),
    }
}

pub(super) fn describe(instance: &Instance, kind: u8, index: u32) -> String {
    let room = || &instance.rooms[RoomId(index)];
    match kind {
        0 => {
            let distribution = &instance.distributions[index as usize];
            format!(
                "{} on {}, line {}",
                distribution.kind,
                list(instance, &distribution.classes),
                distribution.line
            )
        }
        1 => format!("the times when room {} is unavailable, line {}", room().name, room().line),
        2 => {
            let bound: Vec<ClassId> = instance
                .class_ids()
                .filter(|&class| instance.classes[class].rooms.iter().all(|room| room.0.0 == index))
                .collect();
            let only = if bound.is_empty() {
                String::new()
            } else {
                format!(" (it is the only room of {})", list(instance, &bound))
            };
            format!("room {} holds one class at a time{only}, line {}", room().name, room().line)
        }
        _ => {
            let class = &instance.classes[ClassId(index)];
            let demand = instance
                .students
                .iter()
                .filter(|student| student.courses.contains(&class.course))
                .count();
            format!(
                "class {} holds {} students ({demand} ask for course {}), line {}",
                class.name, class.limit, instance.courses[class.course].name, class.line
            )
        }
    }
}
