//! An instance's hard rules, each kept apart so that a conflict can be traced to them.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::formulate::{self, Builder};
use super::improve::Construction;
use super::instance::{ExamId, Instance, Order};
use super::task::Task;
use crate::error::Result;
use crate::frontend::{Formulated, Settings, Use};
use crate::model::Cause;

/// The most exams that are named for one student.
const NAMED: usize = 12;

/// A rule that the user could change.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    Student(usize),
    Exam(ExamId),
    Relation(usize),
    /// Of a room, or where there are none, of a period.
    Seats(usize),
}

impl From<Reason> for Cause {
    fn from(reason: Reason) -> Self {
        match reason {
            Reason::Student(index) => Self::Instance(0, index as u32),
            Reason::Exam(exam) => Self::Instance(1, exam.0),
            Reason::Relation(index) => Self::Instance(2, index as u32),
            Reason::Seats(index) => Self::Instance(3, index as u32),
        }
    }
}

/// Of the students with the same exams, the first stands for all.
pub(super) fn formulate<'a>(instance: &Instance, settings: &Settings) -> Result<Formulated<'a>> {
    let mut task = Task::whole(instance).hard_rules();
    formulate::admit(&task, settings, Use::Explain)?;
    let (hints, clique) = (Construction::attempt(&task), task.clique());
    for (item, exam) in task.exams.iter_mut().zip(&instance.exams) {
        let is_own = |period: usize| {
            exam.preassigned.unwrap_or(period) == period
                && !exam.unavailable.contains(&period)
                && exam.duration <= instance.periods[period].duration
        };
        item.open = (0..task.periods).map(is_own).collect();
    }
    let mut builder = Builder::new(&task, settings.formulation, true);
    let (mut seen, mut uncovered, mut witnesses) =
        (FxHashSet::default(), FxHashSet::default(), Vec::new());
    uncovered.extend(
        clique.iter().flat_map(|&a| clique.iter().map(move |&b| (a, b))).filter(|(a, b)| a < b),
    );
    for (index, student) in
        instance.students.iter().enumerate().filter(|student| seen.insert(&student.1.exams))
    {
        let exams: Vec<usize> = student.exams.iter().map(|exam| exam.index()).collect();
        builder.because("clashes", Reason::Student(index));
        builder.keep_apart(&exams);
        // A solver cannot count: it is told when there are more exams in a clique than periods.
        let covers = exams
            .iter()
            .flat_map(|&a| exams.iter().map(move |&b| (a, b)))
            .filter(|pair| uncovered.remove(pair))
            .count()
            > 0;
        if exams.len() > task.periods {
            builder.model.add(&[]);
        } else if covers {
            let counts = builder.model.boolean();
            builder.model.add(&[counts]);
            witnesses.push(!counts);
        }
    }
    if clique.len() > task.periods
        && instance.students.iter().all(|student| student.exams.len() <= task.periods)
    {
        builder.model.define(&witnesses);
    }
    for (index, relation) in
        instance.relations.iter().enumerate().filter(|(_, relation)| {
            relation.first != relation.second || relation.order != Order::Same
        })
    {
        builder.because("relations", Reason::Relation(index));
        builder.relate(relation.first.index(), relation.order, relation.second.index());
    }
    builder.decisions.hint(hints, &mut builder.model);
    for term in instance.terms() {
        builder.model.objective(term.name());
    }
    Ok(Formulated {
        legend: builder.decisions.legend(&task, instance),
        model: Cow::Owned(builder.model),
        exact: false,
    })
}

pub(super) fn describe(instance: &Instance, kind: u8, index: usize) -> String {
    match kind {
        0 => {
            let student = &instance.students[index];
            let mut names: Vec<String> = student
                .exams
                .iter()
                .take(NAMED)
                .map(|&exam| instance.exams[exam].name.clone())
                .collect();
            names.extend(
                (student.exams.len() > NAMED)
                    .then(|| format!("{} more", student.exams.len() - NAMED)),
            );
            format!("student {} sits exams {}", student.name, names.join(", "))
        }
        1 => format!("the periods that exam {} may have", instance.exams[index].name),
        2 => instance.describe_relation(&instance.relations[index]),
        _ => match instance.rooms.get(index) {
            Some(room) => {
                format!("room {index} seats {}, and an exclusive exam sits alone in it", room.seats)
            }
            None => format!("period {index} seats {}", instance.periods[index].seats.unwrap_or(0)),
        },
    }
}
