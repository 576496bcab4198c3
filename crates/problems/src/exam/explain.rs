//! An instance's hard rules, each kept apart so that a conflict can be traced to them.

use rustc_hash::FxHashSet;
use slotsat_frontend::{Formulated, Settings, Shortage, Use};
use slotsat_model::error::Result;

use super::formulate::{self, Builder};
use super::improve::Construction;
use super::instance::{ExamId, Instance, Order};
use super::reason::{Reason, RelationId, StudentId};
use super::task::Task;

/// Of the students with the same exams, the first stands for all.
pub(super) fn formulate<'a>(instance: &Instance, settings: &Settings) -> Result<Formulated<'a>> {
    let mut task = Task::whole(instance).hard_rules();
    formulate::admit(&task, settings, Use::Explain)?;
    let hints = Construction::attempt(&task);
    for (item, exam) in task.exams.iter_mut().zip(&instance.exams) {
        let is_own = |period: usize| {
            exam.preassigned.unwrap_or(period) == period
                && !exam.unavailable.contains(&period)
                && exam.duration <= instance.periods[period].duration
        };
        item.open = (0..task.periods).map(is_own).collect();
    }
    let mut builder = Builder::new(&task, settings.formulation, true);
    let mut seen = FxHashSet::default();
    for (index, student) in
        instance.students.iter().enumerate().filter(|student| seen.insert(&student.1.exams))
    {
        let exams: Vec<usize> = student.exams.iter().map(|exam| exam.index()).collect();
        builder.because("clashes", Reason::Student(StudentId::at(index)));
        builder.keep_apart(&exams);
        if exams.len() > task.periods {
            builder.model.add(&[]);
        }
    }
    for (index, relation) in
        instance.relations.iter().enumerate().filter(|(_, relation)| {
            relation.first != relation.second || relation.order != Order::Same
        })
    {
        builder.because("relations", Reason::Relation(RelationId::at(index)));
        builder.relate(relation.first.index(), relation.order, relation.second.index());
    }
    builder.decisions.hint(hints, &mut builder.model);
    for term in instance.terms() {
        builder.model.objective(term.name());
    }
    Ok(Formulated::new(builder.model, builder.decisions.legend(&task, instance), false))
}

/// More exams that all clash than there are periods, with students who link each two of them.
pub(super) fn shortage(instance: &Instance) -> Option<Shortage> {
    let task = Task::whole(instance).hard_rules();
    let clique = Some(task.clique()).filter(|clique| clique.len() > task.periods)?;
    let pairs = |exams: &[usize]| -> Vec<(usize, usize)> {
        exams
            .iter()
            .flat_map(|&a| exams.iter().map(move |&b| (a, b)))
            .filter(|(a, b)| a < b)
            .collect()
    };
    let (mut uncovered, mut causes) = (FxHashSet::from_iter(pairs(&clique)), Vec::new());
    for (index, student) in instance.students.iter().enumerate() {
        let exams: Vec<usize> = student.exams.iter().map(|exam| exam.index()).collect();
        if pairs(&exams).iter().filter(|pair| uncovered.remove(pair)).count() > 0 {
            causes.push(Reason::Student(StudentId::at(index)).into());
        }
    }
    let mut names: Vec<&str> =
        clique.iter().map(|&exam| &*instance.exams[ExamId::at(exam)].name).collect();
    names.sort_unstable();
    let (exams, periods) = (clique.len(), task.periods);
    let words = format!(
        "at least {exams} periods are needed, and there are {periods}: these {exams} exams all clash: {}",
        names.join(", ")
    );
    uncovered.is_empty().then_some(Shortage { words, causes })
}
