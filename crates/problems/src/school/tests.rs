//! The model and the bound against brute force, on tiny random schools.

use fastrand::Rng;
use serde_json::json;
use slotsat_frontend::Problem;
use slotsat_frontend::testing::{assert_exact, generated, read};

use super::{Instance, Lecture, RoomId, presolve};

fn tiny(seed: u64) -> (String, Instance) {
    let mut rng = Rng::with_seed(seed);
    let (days, periods) = [(1, 4), (2, 2), (1, 5), (2, 3)][rng.usize(..4)];
    let mut features = |odds: u8| Vec::from_iter((rng.u8(..odds) == 0).then_some("lab"));
    let rooms = json!([{"name": "a", "features": features(1 + u8::from(seed.is_multiple_of(5)))}, {"name": "b", "features": features(3)}]);
    let teachers = ["x", "y", "z"].map(|name| json!({"name": name, "needs": features(2)}));
    let lecture = |_| json!({"teacher": (["x", "y", "z"][rng.usize(..3)]), "class": (["p", "q"][rng.usize(..2)])});
    let lectures: Vec<_> = (0..if days * periods == 4 { 5 } else { 4 }).map(lecture).collect();
    let file = json!({"format": "slotsat-school", "version": 1, "days": days, "periods": periods, "max_consecutive": seed % 3,
        "rooms": rooms, "teachers": teachers, "classes": ["p", "q"], "lectures": lectures});
    (file.to_string(), read(&file.to_string()))
}

/// Every way to put each course's lectures in rising slots and any rooms.
fn candidates(instance: &Instance) -> Vec<Vec<Lecture>> {
    instance.lectures().fold(vec![Vec::new()], |all, course| {
        let longer = |known: Vec<Lecture>| {
            let from =
                known.last().filter(|last| last.course == course).map_or(0, |last| last.slot + 1);
            let places = instance
                .slots()
                .skip(from)
                .flat_map(|slot| [0, 1].map(RoomId).map(|room| Lecture { course, slot, room }));
            places.map(move |lecture| [&known[..], &[lecture]].concat())
        };
        all.into_iter().flat_map(longer).collect()
    })
}

#[test]
fn the_model_and_every_search_agree_with_brute_force() {
    assert_exact((0..60).map(tiny).map(|(text, instance)| {
        // Which room of a kind a lecture has is no decision of the model.
        let apart = |lectures: &Vec<Lecture>| {
            !instance.score(lectures).violations.iter().any(|text| text.starts_with("room"))
        };
        let candidates = candidates(&instance).into_iter().filter(apart).collect();
        (text, instance, candidates)
    }));
}

#[test]
fn the_first_guess_places_every_lecture_without_a_clash() {
    for seed in 0..5 {
        let instance = generated::<Instance>(&[("classes", 12), ("teachers", 10)], seed).0;
        let guess: Vec<_> = presolve::without_clashes(&instance)
            .into_iter()
            .map(|(course, slot)| Lecture { course, slot, room: RoomId(0) })
            .collect();
        assert!(instance.score(&guess).violations.iter().all(|text| text.contains("room ")));
    }
}
