//! The model and its relaxation against brute force, and the reader's refusals.

use std::fmt::Write;

use fastrand::Rng;
use slotsat_compile::formats::source::Source;
use slotsat_frontend::Problem;
use slotsat_frontend::testing::{
    assert_anneals, assert_exact, generated, least_cost, optimum, read,
};
use slotsat_model::Ranking;

use super::moves::Moves;
use super::{CourseId, Instance, RoomId, Solution, relaxation};

/// Three courses with up to four lectures, in two rooms and two days of two periods.
fn tiny(seed: u64) -> (String, Instance, Vec<Solution>) {
    let mut rng = Rng::with_seed(seed);
    let (lectures, barred) = ([2, rng.usize(1..=2), rng.usize(..=1)], rng.usize(..7));
    let mut text = format!(
        "Name: a b\nCourses: 3\nRooms: 2\nDays: 2\nPeriods_per_day: 2\nCurricula: 2\nConstraints: {barred}\nCOURSES:\n"
    );
    for (course, count) in lectures.iter().enumerate() {
        _ = writeln!(text, "c{course} t{} {count} {} {}", rng.u8(..4), rng.u8(..4), rng.u8(..9));
    }
    _ = writeln!(text, "ROOMS:\nr0 {}\nr1 {}\nCURRICULA:", rng.u8(..9), rng.u8(..9));
    for curriculum in 0..2 {
        _ = writeln!(text, "q{curriculum} 2 c{} c{}", rng.u8(..3), rng.u8(..3));
    }
    text += "UNAVAILABILITY_CONSTRAINTS:\n";
    (0..barred)
        .for_each(|_| _ = writeln!(text, "c{} {} {}", rng.u8(..3), rng.u8(..2), rng.u8(..2)));
    text += "END.\n";

    let mut candidates = vec![Solution::default()];
    for course in (0..).map(CourseId).zip(lectures).flat_map(|(course, count)| vec![course; count])
    {
        let extended = |solution: &Solution| {
            let first = solution.of(course).last().map_or(0, |last| last.0 + 1);
            let with = |place: usize| {
                let mut solution = solution.clone();
                solution.lectures.insert((course, place / 2), RoomId::at(place % 2));
                solution
            };
            (2 * first..8).map(with).collect::<Vec<_>>()
        };
        candidates = candidates.iter().flat_map(extended).collect();
    }
    (text.clone(), read(&text), candidates)
}

#[test]
fn the_model_and_every_search_agree_with_brute_force() {
    assert_exact((0..60).map(tiny));
}

#[test]
fn the_relaxation_costs_no_more_than_the_best_timetable() {
    let mut tight = 0;
    for (text, instance, candidates) in (0..150).map(tiny) {
        let ranking = Ranking::weighted(&instance.criteria());
        let Some(best) = optimum(&instance, &ranking, &candidates) else { continue };
        let bound = least_cost(&relaxation::build(&instance).unwrap().model).unwrap();
        assert!(bound <= best[0], "{text}");
        tight += usize::from(bound == best[0]);
    }
    assert!(tight > 30, "{tight}");
}

#[test]
fn moves_break_no_rule_and_keep_to_the_scorer() {
    let feasible = |(_, instance, candidates): (String, Instance, Vec<Solution>)| {
        let start = candidates.into_iter().find(|it| instance.score(it).violations.is_empty())?;
        Some((instance, start))
    };
    let larger = (1..25).map(|courses| generated(&[("courses", courses)], courses as u64));
    let (mut rng, mut changes) = (Rng::with_seed(1), 0);
    for (instance, start) in (0..60).map(tiny).filter_map(feasible).chain(larger) {
        let ranking = Ranking::weighted(&instance.criteria());
        let moves = Moves::new(&instance, &ranking);
        changes += assert_anneals((&instance, &start), moves, &ranking, &mut rng);
    }
    assert!(changes > 100, "{changes}");
}

#[test]
fn planted_timetables_are_feasible() {
    for courses in 1..40 {
        let (instance, planted) = generated::<Instance>(&[("courses", courses)], courses as u64);
        assert_eq!(instance.score(&planted).violations, [""; 0]);
    }
}

#[test]
fn faults_are_named_with_their_place() {
    let text = tiny(1).0;
    for (from, to, expected) in [
        ("Courses: 3", "Courses: 4", "expected a course, but found `ROOMS:`"),
        ("Rooms: 2", "Rooms: 1", "expected `CURRICULA:`, but found `r1`"),
        ("Days: 2", "Days: 0", "expected a number from 1 to 400, but found `0`"),
        ("\nr1", "\nr0", "the room `r0` is defined twice"),
        ("q1 2 c", "q1 2 d", "there is no course `d"),
        ("END.\n", "", "the file ends where `END.` should follow"),
        ("END.\n", "END.\nmore", "there is text after `END.`"),
    ] {
        let fault = Instance::read(&Source::new("a.ctt", &text.replace(from, to))).err().unwrap();
        let fault = fault.to_string();
        assert!(fault.contains(expected) && fault.contains("a.ctt:"), "{fault}");
    }
}
