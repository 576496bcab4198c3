//! Tiny sessions against brute force.

use fastrand::Rng;
use slotsat_frontend::report::dates::Date;
use slotsat_frontend::testing::{assert_solved, lowering, optimum, solved_generally};
use slotsat_frontend::{Problem, Settings};
use slotsat_model::ids::Id;

use super::super::cells::Weight;
use super::solution::{Place, Solution};
use super::{Exam, ExamId, Instance, Room, RoomId, Slot, SlotId, Student};

/// Three exams, four sessions on three days, and two rooms or none.
fn tiny(rng: &mut Rng) -> Instance {
    let date = |day| Date::new(2027, 1, day).unwrap();
    let students: Vec<Student> = (0..4)
        .map(|at| Student {
            name: String::new(),
            exams: ExamId::all(3).filter(|it| it.index() == at || rng.u8(..3) == 0).collect(),
        })
        .collect();
    let rooms = 2 * usize::from(rng.u8(..4) > 0);
    let exam = |id: ExamId| {
        let (size, minutes) = (
            students.iter().filter(|it| it.exams.contains(&id)).count(),
            [0, 60, 120][rng.usize(..3)],
        );
        let suitable = RoomId::all(rooms).skip(usize::from(rng.u8(..4) == 0)).collect();
        Exam {
            name: id.to_string(),
            size,
            minutes,
            longest: minutes + 30 * rng.u32(..2),
            rooms: suitable,
        }
    };
    let exams = ExamId::all(3).map(exam).collect();
    let slot = |(day, start, until)| Slot {
        date: date(day),
        start,
        minutes: 60 * rng.u32(1..=2),
        until,
        is_closed: rng.u8(..3) == 0,
    };
    let slots = [(11, 540, 670), (11, 670, 1440), (12, 540, 1440), (14, 540, 1440)]
        .map(slot)
        .into_iter()
        .collect();
    let room = |_| Room {
        name: String::new(),
        seats: rng.usize(1..=4),
        is_shared: rng.bool(),
        closed: vec![date(rng.u32(11..=16))],
    };
    let rooms = (0..rooms).map(room).collect();
    let rules = [0, 1, 0, 1].map(|limit| {
        (limit, [Weight::Must, Weight::Off, Weight::Wish(2), Weight::Wish(5)][rng.usize(..4)])
    });
    Instance {
        exams,
        students: students.into(),
        slots,
        rooms,
        rules,
        warnings: Vec::new(),
        remarks: Vec::new(),
    }
}

#[test]
fn the_search_finds_the_fewest_clashes_and_then_the_least_cost() {
    let mut outcomes = [0; 3];
    for seed in 0..400 {
        let instance = tiny(&mut Rng::with_seed(seed));
        let place = |(slot, set): (SlotId, u32)| {
            Some(Place { slot, rooms: RoomId::all(2).filter(|it| set >> it.0 & 1 == 1).collect() })
        };
        let sets = 0..1 << instance.rooms.len();
        let places: Vec<_> = SlotId::all(4)
            .flat_map(|slot| sets.clone().map(move |set| (slot, set)))
            .map(place)
            .collect();
        let all = (0..3).fold(vec![Solution::default()], |starts, _| {
            starts
                .iter()
                .flat_map(|start| {
                    places.iter().map(|it| start.iter().chain([it]).cloned().collect())
                })
                .collect()
        });
        let lowering = lowering(&instance, seed % 4 == 0, true);
        let best = optimum(&instance, &lowering.ranking, &all);
        outcomes[best.as_ref().map_or(0, |rank| 1 + usize::from(rank[0] > 0))] += 1;
        assert!(
            instance.shortage().is_none() || best.as_ref().is_none_or(|rank| rank[0] > 0),
            "seed {seed}"
        );
        let found = solved_generally(&instance, (&Settings::new("strict"), &lowering));
        assert_eq!(found.1, best, "seed {seed}");
        if best.as_ref().is_some_and(|rank| rank[0] == 0) {
            assert_solved(found, best.as_ref(), &format!("seed {seed}"));
        } else {
            assert!(found.2[0] > 0, "seed {seed}: that rules must be broken is not proved");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 3), "{outcomes:?}");
}
