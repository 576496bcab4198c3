//! Each worker alone, under a work limit, on models whose optimum is known by construction.

use std::time::Instant;

use fastrand::Rng;
use slotsat_encodings::Lit;
use slotsat_model::budget::{Budget, Interrupt};
use slotsat_model::{
    Ends, Expr, Model, Penalty, Ranking, Score, all_different, at_least, at_most, at_most_one,
    clause, exactly, implies, runs,
};

use crate::local::model::workers::Role;
use crate::local::model::{LocalModel, Setting};
use crate::{Incumbent, Progress, Worker};

pub(super) const STAFF: usize = 6;
pub(super) const DAYS: usize = 14;

/// Two shifts that each want two people. A rotation of two early days, two late days and two free
/// days costs nothing. With Booleans, it has slack integers in place of soft constraints.
pub(super) fn roster(with_booleans: bool) -> Model {
    let mut model = Model::new();
    let cost = model.objective("cost");
    let mut works: Vec<Vec<[Lit; 2]>> = Vec::new();
    for person in 0..STAFF {
        let days: Vec<[Lit; 2]> = (0..DAYS)
            .map(|_| {
                if !with_booleans {
                    let shift = model.choice(3);
                    return [shift.is(1), shift.is(2)];
                }
                let shifts = [model.boolean(), model.boolean()];
                model.require(at_most_one(shifts));
                shifts
            })
            .collect();
        let busy: Vec<Lit> = days.iter().map(|&shifts| model.any(shifts)).collect();
        model.require(runs(2..=4, busy.iter().copied(), Ends::Open));
        model.require(runs(2.., busy.iter().map(|&busy| !busy), Ends::Open));
        model.require(at_least(8, days.iter().flatten().copied()));
        days.windows(2).for_each(|pair| model.require(clause([!pair[0][1], !pair[1][0]])));
        if person < 2 {
            model.prefer(clause([days[0][person]]), 3);
        }
        works.push(days);
    }
    for (day, shift) in (0..DAYS).flat_map(|day| [(day, 0), (day, 1)]) {
        let present = works.iter().map(|days| days[day][shift]);
        if with_booleans {
            let (under, over) = (model.integer(0..=2), model.integer(0..=4));
            model.require((present.map(Expr::from).sum::<Expr>() + under - over).equals(2));
            model.minimise(cost, under * 50 + over);
        } else {
            model.prefer(at_least(2, present.clone()), Penalty::per_unit(50));
            model.prefer(at_most(2, present), Penalty::per_unit(1));
        }
    }
    model
}

/// Nine courses of three lectures fill three rooms for nine periods, each in one room at best.
pub(super) fn timetable() -> Model {
    let mut model = Model::new();
    let rooms: Vec<Vec<_>> = (0..9).map(|_| (0..9).map(|_| model.choice(4)).collect()).collect();
    for course in &rooms {
        model.require(exactly(3, course.iter().map(|room| !room.is(0))));
        let used = [model.boolean(), model.boolean(), model.boolean()];
        for (room, flag) in (1..).zip(used) {
            for it in course {
                model.require(implies([it.is(room)], flag));
            }
        }
        model.prefer(at_most(1, used), Penalty::per_unit(1));
    }
    for period in 0..9 {
        for room in 1..4 {
            model.require(at_most_one(rooms.iter().map(|course| course[period].is(room))));
        }
        for group in rooms.chunks(3) {
            model.require(at_most_one(group.iter().map(|course| !course[period].is(0))));
        }
    }
    model
}

/// A random graph that has a colouring with four colours, and a clique of four.
fn colouring() -> Model {
    let (mut model, mut rng) = (Model::new(), Rng::with_seed(1));
    let (cost, used) = (model.objective("cost"), [0; 10].map(|_| model.boolean()));
    model.minimise(cost, used.into_iter().map(Expr::from).sum::<Expr>());
    let colours: Vec<_> = (0..60).map(|_| model.choice(used.len())).collect();
    for (a, &colour) in colours.iter().enumerate() {
        colour.lits().zip(used).for_each(|(lit, flag)| model.require(implies([lit], flag)));
        for b in (0..a).filter(|b| a % 4 != b % 4 && (a < 4 || rng.f64() < 0.3)) {
            model.require(all_different([colour, colours[b]]));
        }
    }
    model
}

/// Four teachers give each of four classes three periods, in twelve. A course is a double and a
/// single at best, and else three singles.
pub(super) fn split_courses() -> Model {
    const UNUSED: usize = 12;
    let mut model = Model::new();
    let mut fills = vec![vec![Vec::new(); UNUSED]; 8];
    for (class, teacher) in (0..4).flat_map(|class| (4..8).map(move |teacher| (class, teacher))) {
        let pieces = [2, 1, 1, 1].map(|length| (length, model.choice(UNUSED + 1)));
        let [double, single] = [pieces[0].1, pieces[1].1];
        model.require(clause([!single.is(UNUSED)]));
        model.require(clause([!double.is(UNUSED - 1)]));
        model.prefer(clause([!double.is(UNUSED)]), 1);
        let lengths = pieces.map(|(length, start)| (length as i64, !start.is(UNUSED)));
        model.require(Expr::weighted(lengths).equals(3));
        for (length, start) in pieces {
            for time in 0..=UNUSED - length {
                for (owner, taken) in
                    (time..time + length).flat_map(|it| [(class, it), (teacher, it)])
                {
                    fills[owner][taken].push(start.is(time));
                }
            }
        }
    }
    fills.into_iter().flatten().for_each(|lits| model.require(at_most_one(lits)));
    model
}

#[derive(Clone, Copy)]
enum Method {
    Annealing,
    Weighting,
    MinConflicts,
}

/// The cost that a search reaches within `work` seconds.
fn search(model: &Model, method: Method, work: f64) -> Option<i128> {
    let budget = Budget::new(Instant::now(), None, Some(work), Interrupt::new());
    let ranking = Ranking::weighted(&model.criteria());
    let incumbent = Incumbent::new(&budget, |it| Score::from(model.evaluate(it)).rank(&ranking));
    let shared = LocalModel::default();
    let setting = Setting {
        memory: u64::MAX,
        near_misses: None,
        model,
        ranking: &ranking,
        incumbent: &incumbent,
        budget: &budget,
        shared: &shared,
    };
    let rng = Rng::with_seed(0);
    let mut worker: Box<dyn Worker> = match method {
        Method::Annealing => Box::new(setting.annealer(rng, Role::First)),
        Method::Weighting => Box::new(setting.weighting(rng, crate::share::MODEL_WEIGHTING)),
        Method::MinConflicts => Box::new(setting.min_conflicts(rng)),
    };
    let cost = || incumbent.best().map(|best| best.0[0]);
    while !budget.expired() && cost() != Some(0) {
        if worker.step(&budget.slice(0.002)).unwrap() == Progress::Finished {
            break;
        }
    }
    cost()
}

#[test]
fn annealing_finds_a_perfect_roster_however_it_is_written() {
    assert_eq!(search(&roster(false), Method::Annealing, 0.5), Some(0));
    assert_eq!(search(&roster(true), Method::Annealing, 0.5), Some(0));
}

#[test]
fn annealing_fills_every_room_and_keeps_each_course_in_one() {
    assert_eq!(search(&timetable(), Method::Annealing, 0.2), Some(0));
}

#[test]
fn annealing_joins_the_singles_of_a_full_school_into_doubles() {
    assert_eq!(search(&split_courses(), Method::Annealing, 0.2), Some(0));
}

#[test]
fn weighting_finds_a_planted_colouring() {
    assert_eq!(search(&colouring(), Method::Weighting, 0.03), Some(4));
}

#[test]
fn min_conflicts_finds_a_first_solution_to_a_full_timetable() {
    assert!(search(&timetable(), Method::MinConflicts, 0.1).is_some());
}

#[test]
fn a_limit_on_an_objective_holds_back_dearer_solutions() {
    let mut model = colouring();
    model.objectives[0].limit = Some(3);
    assert_eq!(search(&model, Method::Annealing, 0.01), None);
}
