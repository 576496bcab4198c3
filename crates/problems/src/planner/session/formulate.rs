//! Turns a session into a model: for each exam, a choice of its session and one of its room.

use std::collections::BTreeMap;

use slotsat_compile::formats::map::Legend;
use slotsat_encodings::Lit;
use slotsat_frontend::{Problem, Use};
use slotsat_model::ids::ById;
use slotsat_model::{Constraint, Expr, Model, Objective, Penalty, Rule, at_least, at_most, clause};

use super::super::cells::Weight;
use super::{
    CLASHES, ExamId, IN_A_ROW, Instance, PER_DAY, Reason, RoomId, SPLIT, StudentId, shortage,
};

struct Builder<'a> {
    instance: &'a Instance,
    model: Model,
    has_costs: bool,
    /// By exam and session: whether it is then.
    when: ById<ExamId, Vec<Lit>>,
}

pub(super) fn estimate(instance: &Instance) -> u64 {
    let pairs: usize = instance.students.iter().map(|it| it.exams.len().pow(2)).sum();
    let enrolments: usize = instance.students.iter().map(|it| it.exams.len()).sum();
    let each = pairs.min(instance.exams.len().pow(2))
        + 3 * enrolments
        + 12 * instance.exams.len() * instance.rooms.len();
    each as u64 * instance.slots.len() as u64
}

/// Unless it `is_strict`, clashes that must not be are the first criterion.
pub(super) fn build(instance: &Instance, is_strict: bool, purpose: Use) -> (Model, Legend) {
    let mut model = instance.empty_model();
    let when = instance
        .exams
        .iter()
        .map(|_| model.choice(instance.slots.len()).lits().collect())
        .collect();
    let mut builder = Builder { instance, model, has_costs: purpose.has_costs(), when };
    builder.sessions();
    builder.students(is_strict);
    let rooms = builder.rooms();
    if is_strict && purpose != Use::Explain && shortage::find(instance).is_some() {
        builder.model.add(&[]);
    }
    let decisions = builder
        .when
        .iter()
        .zip(rooms)
        .flat_map(|(when, rooms)| [(0..).zip(when.iter().copied()).collect(), rooms]);
    let legend = Legend(decisions.collect());
    (builder.model, legend)
}

impl Builder<'_> {
    fn because(&mut self, family: &'static str, reason: Reason) {
        self.model.because(Rule { family, cause: reason.into() });
    }

    /// States one of the rules of the workbook, for so many students.
    fn hold(&mut self, rule: usize, constraint: Constraint, students: u64) {
        match self.instance.rules[rule].1 {
            Weight::Must => self.model.require(constraint),
            Weight::Wish(weight) if self.has_costs => {
                self.model.prefer(
                    constraint,
                    Penalty::per_unit(weight * students).on(Objective(1 + rule as u32)),
                );
            }
            Weight::Wish(_) | Weight::Off => {}
        }
    }

    fn sessions(&mut self) {
        for (id, exam) in self.instance.exams.entries() {
            for (at, slot) in self.instance.slots.entries() {
                let length = exam.longest + if exam.minutes == 0 { slot.minutes } else { 0 };
                let is_short = exam.minutes > slot.minutes || slot.start + length > slot.until;
                for (_, reason) in
                    [(slot.is_closed, Reason::Closed(at)), (is_short, Reason::Length(id))]
                        .into_iter()
                        .filter(|it| it.0)
                {
                    self.because("sessions", reason);
                    self.model.add(&[!self.when[id][at.index()]]);
                }
            }
        }
    }

    fn students(&mut self, is_strict: bool) {
        let instance = self.instance;
        // Of the students with the same exams, or the same two, the first stands for all.
        let mut alike = BTreeMap::<&[ExamId], (StudentId, u64)>::new();
        let mut pairs = BTreeMap::<[ExamId; 2], (StudentId, u64)>::new();
        for (id, student) in instance.students.entries() {
            alike.entry(&student.exams).or_insert((id, 0)).1 += 1;
            for (next, &exam) in (1..).zip(&student.exams) {
                for &other in &student.exams[next..] {
                    pairs.entry([exam, other]).or_insert((id, 0)).1 += 1;
                }
            }
        }
        let slots: Vec<usize> = (0..instance.slots.len()).collect();
        let date = |slot: usize| (*instance.slots)[slot].date.number();
        let days: Vec<&[usize]> = slots.chunk_by(|&a, &b| date(a) == date(b)).collect();
        let mut on_days = |when: &Vec<Lit>| {
            days.iter().map(|day| self.model.any(day.iter().map(|&it| when[it]))).collect()
        };
        let on: ById<ExamId, Vec<Lit>> = self.when.iter().map(&mut on_days).collect();
        let is_hard = is_strict && instance.rules[CLASHES].1 == Weight::Must;
        for (exams, (student, count)) in alike.into_iter().filter(|it| it.0.len() > 1) {
            self.because("clashes", Reason::Clashes(student));
            for &slot in slots.iter().filter(|_| is_hard) {
                self.model.require(at_most(1, exams.iter().map(|&it| self.when[it][slot])));
            }
            self.because("days", Reason::Days(student));
            for day in 0..days.len() {
                self.hold(
                    PER_DAY,
                    at_most(instance.rules[PER_DAY].0, exams.iter().map(|&it| on[it][day])),
                    count,
                );
            }
        }
        for ([a, b], (student, count)) in pairs {
            self.because("clashes", Reason::Clashes(student));
            for &slot in slots.iter().filter(|_| !is_hard) {
                let apart = clause([!self.when[a][slot], !self.when[b][slot]]);
                if instance.rules[CLASHES].1 == Weight::Must {
                    self.model.prefer(apart, Penalty::once(count).on(Objective(0)));
                } else {
                    self.hold(CLASHES, apart, count);
                }
            }
            self.because("days", Reason::Rest(student));
            for day in
                (1..days.len()).filter(|&day| date(days[day][0]) == date(days[day - 1][0]) + 1)
            {
                for [first, second] in [[a, b], [b, a]] {
                    self.hold(IN_A_ROW, clause([!on[first][day - 1], !on[second][day]]), count);
                }
            }
        }
    }

    /// Returns for each exam whether it is in each room that suits it.
    fn rooms(&mut self) -> Vec<Vec<(u32, Lit)>> {
        let (instance, mut legend) = (self.instance, Vec::new());
        // By room: the exams that can be in it, with the seats that each then takes.
        let mut users =
            ById::<RoomId, Vec<(ExamId, Lit, usize)>>::filled(Vec::new(), instance.rooms.len());
        for (id, exam) in instance.exams.entries() {
            let can_split = exam.rooms.len() > 1;
            let options: Vec<Lit> = self
                .model
                .choice(exam.rooms.len().max(1) + usize::from(can_split))
                .lits()
                .collect();
            let (is_split, mut parts, mut own) = (
                if can_split { options[exam.rooms.len()] } else { Lit::FALSE },
                Vec::new(),
                Vec::new(),
            );
            for (&room, &is_whole) in exam.rooms.iter().zip(&options) {
                let (seats, is_shared) =
                    (instance.rooms[room].seats, instance.rooms[room].is_shared);
                let chosen = if can_split { self.model.boolean() } else { Lit::FALSE };
                let is_part = self.model.all([is_split, chosen]);
                users[room].extend([
                    (id, is_whole, if is_shared { exam.size } else { exam.size.max(seats) }),
                    (id, is_part, seats),
                ]);
                parts.push((seats as i64, chosen));
                own.push((room.0, self.model.any([is_whole, is_part])));
            }
            if can_split {
                self.model.because(Rule::family("rooms"));
                self.model.require(at_least(2, parts.iter().map(|it| it.1)).only_if(is_split));
                self.model
                    .require(Expr::weighted(parts).at_least(exam.size as i64).only_if(is_split));
                self.because("rooms", Reason::Split(id));
                self.hold(SPLIT, at_most(instance.rules[SPLIT].0, own.iter().map(|it| it.1)), 1);
            }
            legend.push(own);
        }
        for (id, room) in instance.rooms.entries() {
            for (at, slot) in instance.slots.iter().enumerate() {
                let taken = |&(exam, lit, seats): &(ExamId, Lit, usize)| {
                    (seats as i64, self.model.all([lit, self.when[exam][at]]))
                };
                let taken: Vec<(i64, Lit)> = users[id].iter().map(taken).collect();
                self.because("rooms", Reason::Shut(id));
                for (_, lit) in taken.iter().filter(|_| room.closed.contains(&slot.date)) {
                    self.model.add(&[!*lit]);
                }
                self.because("rooms", Reason::Seats(id));
                self.model.require(Expr::weighted(taken).at_most(room.seats as i64));
            }
        }
        legend
    }
}
