//! What a timetable breaks and costs, counted directly.

use std::collections::BTreeMap;

use slotsat_model::Score;

use super::super::cells::Weight;
use super::solution::{Place, Solution};
use super::{CLASHES, ExamId, IN_A_ROW, Instance, PER_DAY, RULES, SPLIT};

pub(super) struct Verdict {
    pub objectives: Vec<i128>,
    /// In words, with the exams concerned.
    pub violations: Vec<(String, Vec<ExamId>)>,
    /// How many of those are clashes.
    clashes: usize,
}

pub(super) fn score(instance: &Instance, solution: &Solution) -> Score {
    let Verdict { objectives, violations, clashes } = examine(instance, solution);
    let is_tolerated = clashes == violations.len();
    Score {
        objectives,
        violations: violations.into_iter().map(|it| it.0).collect(),
        is_tolerated,
        ..Score::default()
    }
}

impl Verdict {
    fn charge(
        &mut self,
        instance: &Instance,
        rule: usize,
        units: usize,
        fault: impl FnOnce() -> (String, Vec<ExamId>),
    ) {
        match instance.rules[rule].1 {
            Weight::Wish(weight) => self.objectives[1 + rule] += units as i128 * i128::from(weight),
            Weight::Must if units > 0 => self.violations.push(fault()),
            Weight::Must | Weight::Off => {}
        }
    }
}

pub(super) fn examine(instance: &Instance, solution: &Solution) -> Verdict {
    let mut verdict =
        Verdict { objectives: vec![0; 1 + RULES.len()], violations: Vec::new(), clashes: 0 };
    for (id, exam) in instance.exams.entries() {
        let faults = solution[id]
            .as_ref()
            .map_or(vec!["has no session".into()], |place| faults(instance, id, place));
        verdict
            .violations
            .extend(faults.into_iter().map(|it| (format!("exam {} {it}", exam.name), vec![id])));
        let more = solution[id]
            .as_ref()
            .map_or(0, |it| it.rooms.len())
            .saturating_sub(instance.rules[SPLIT].0);
        verdict.charge(instance, SPLIT, more, || {
            (format!("exam {} has too many rooms", exam.name), vec![id])
        });
    }
    seating(instance, solution, &mut verdict);
    let mut clashes = BTreeMap::<[ExamId; 2], Vec<&str>>::new();
    for student in &instance.students {
        let own: Vec<_> = student
            .exams
            .iter()
            .filter_map(|&it| Some((it, solution[it].as_ref()?.slot)))
            .collect();
        let (mut days, mut in_a_row) = (BTreeMap::<u32, usize>::new(), 0);
        for (next, &(exam, slot)) in (1..).zip(&own) {
            let day = instance.slots[slot].date.number();
            *days.entry(day).or_default() += 1;
            for &(other, theirs) in &own[next..] {
                in_a_row += usize::from(instance.slots[theirs].date.number().abs_diff(day) == 1);
                if slot == theirs {
                    clashes.entry([exam, other]).or_default().push(&student.name);
                }
            }
        }
        let fault =
            |what: &str| (format!("student {} has {what}", student.name), student.exams.clone());
        let more = days.values().map(|count| count.saturating_sub(instance.rules[PER_DAY].0)).sum();
        verdict.charge(instance, PER_DAY, more, || fault("too many exams in a day"));
        verdict.charge(instance, IN_A_ROW, in_a_row, || fault("exams on days in a row"));
    }
    for (exams, students) in clashes {
        let [first, second] = exams.map(|exam| &instance.exams[exam].name);
        verdict.charge(instance, CLASHES, students.len(), || {
            (
                format!(
                    "{first} and {second} are in one session, and both are sat by {}",
                    students.join(", ")
                ),
                exams.into(),
            )
        });
        if instance.rules[CLASHES].1 == Weight::Must {
            verdict.objectives[0] += students.len() as i128;
            verdict.clashes += 1;
        }
    }
    verdict
}

fn faults(instance: &Instance, exam: ExamId, place: &Place) -> Vec<String> {
    let (exam, slot, mut faults) = (&instance.exams[exam], &instance.slots[place.slot], Vec::new());
    faults.extend(slot.is_closed.then(|| format!("is in the closed session {}", slot.name())));
    if exam.minutes > slot.minutes
        || place.times(instance, exam).2.is_some_and(|end| end > slot.until)
    {
        faults.push(format!("is too long for the session {}", slot.name()));
    }
    let seats: usize = place.rooms.iter().map(|&room| instance.rooms[room].seats).sum();
    if seats < exam.size && !instance.rooms.is_empty() {
        faults.push(format!("has {seats} seats for {} students", exam.size));
    }
    for (id, room) in place.rooms.iter().map(|id| (id, &instance.rooms[*id])) {
        faults.extend(
            (!exam.rooms.contains(id))
                .then(|| format!("is in {}, which lacks what it needs", room.name)),
        );
        faults.extend(
            room.closed
                .contains(&slot.date)
                .then(|| format!("is in {}, which is closed that day", room.name)),
        );
    }
    faults
}

/// An exam that is split has its rooms to itself.
fn seating(instance: &Instance, solution: &Solution, verdict: &mut Verdict) {
    let mut users = BTreeMap::<_, Vec<ExamId>>::new();
    for (exam, place) in solution.entries().filter_map(|it| Some((it.0, it.1.as_ref()?))) {
        for &room in &place.rooms {
            users.entry((place.slot, room)).or_default().push(exam);
        }
    }
    for ((slot, room), exams) in users.into_iter().filter(|it| it.1.len() > 1) {
        let (room, students) =
            (&instance.rooms[room], exams.iter().map(|&it| instance.exams[it].size).sum::<usize>());
        let is_split =
            exams.iter().any(|&it| solution[it].as_ref().is_some_and(|it| it.rooms.len() > 1));
        if is_split || !room.is_shared || students > room.seats {
            let names: Vec<&str> = exams.iter().map(|&it| &*instance.exams[it].name).collect();
            let words = format!(
                "{} cannot hold {} together at {}",
                room.name,
                names.join(" and "),
                instance.slots[slot].name()
            );
            verdict.violations.push((words, exams));
        }
    }
}
