//! Exams that all clash with each other, and are more than the sessions that are long enough.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use slotsat_frontend::Shortage;
use slotsat_model::ids::ById;

use super::super::cells::Weight;
use super::{CLASHES, ExamId, Instance, Reason, StudentId};

pub(super) fn find(instance: &Instance) -> Option<Shortage> {
    (instance.rules[CLASHES].1 == Weight::Must).then_some(())?;
    // By exam: the others that it clashes with, each with a student who sits both.
    let mut links = ById::filled(FxHashMap::<ExamId, StudentId>::default(), instance.exams.len());
    for (id, student) in instance.students.entries() {
        for (&exam, &other) in
            student.exams.iter().flat_map(|a| student.exams.iter().map(move |b| (a, b)))
        {
            if exam != other {
                links[exam].entry(other).or_insert(id);
            }
        }
    }
    let lengths: BTreeSet<u32> = instance.exams.iter().map(|exam| exam.minutes).collect();
    lengths.iter().find_map(|&least| {
        let sessions =
            instance.slots.iter().filter(|it| !it.is_closed && it.minutes >= least).count();
        let mut long: Vec<ExamId> =
            instance.exams.ids().filter(|&it| instance.exams[it].minutes >= least).collect();
        long.sort_by_key(|&exam| std::cmp::Reverse(links[exam].len()));
        let grown = |&first: &ExamId| {
            long.iter().fold(vec![first], |mut clique, exam| {
                clique
                    .extend(clique.iter().all(|it| links[*it].contains_key(exam)).then_some(*exam));
                clique
            })
        };
        let starts = long.iter().take_while(|&&exam| links[exam].len() >= sessions);
        let clique = starts.map(grown).max_by_key(Vec::len).filter(|it| it.len() > sessions)?;
        let mut causes: Vec<Reason> = instance
            .slots
            .entries()
            .filter(|it| it.1.is_closed)
            .map(|it| Reason::Closed(it.0))
            .collect();
        let is_about_length = instance.slots.iter().any(|it| it.minutes < least);
        for &exam in &clique {
            causes.extend(
                clique
                    .iter()
                    .filter_map(|other| links[exam].get(other))
                    .map(|&it| Reason::Clashes(it)),
            );
            causes.extend(is_about_length.then_some(Reason::Length(exam)));
        }
        let mut names: Vec<&str> = clique.iter().map(|&exam| &*instance.exams[exam].name).collect();
        names.sort_unstable();
        let (count, long) = (
            clique.len(),
            if is_about_length { format!(" of {least} minutes or more") } else { String::new() },
        );
        let need = format!("at least {count} sessions{long} are needed, and there are {sessions}");
        let words = format!("{need}: these exams all clash: {}", names.join(", "));
        Some(Shortage { words, causes: causes.into_iter().map(Into::into).collect() })
    })
}
