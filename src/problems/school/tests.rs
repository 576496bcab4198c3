//! The model and the bound against brute force, on tiny random schools.

use fastrand::Rng;
use serde_json::json;

use super::{Instance, Lecture, presolve};
use crate::formats::source::Source;
use crate::problems::testing::{assert_costs_agree, assert_solved, lowering, optimum, with_job};
use crate::problems::{Problem, Settings, Sizes};
use crate::search::Search;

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
    (file.to_string(), Instance::read(&Source::new("tiny", &file.to_string())).unwrap())
}

/// Every way to put each course's lectures in rising slots and any rooms.
fn candidates(instance: &Instance) -> Vec<Vec<Lecture>> {
    let courses =
        instance.courses.iter().enumerate().flat_map(|(index, course)| vec![index; course.count]);
    courses.fold(vec![Vec::new()], |all, course| {
        let longer = |known: Vec<Lecture>| {
            let from =
                known.last().filter(|last| last.course == course).map_or(0, |last| last.slot + 1);
            let places = instance
                .slots()
                .skip(from)
                .flat_map(|slot| [0, 1].map(|room| Lecture { course, slot, room }));
            places.map(move |lecture| [&known[..], &[lecture]].concat())
        };
        all.into_iter().flat_map(longer).collect()
    })
}

#[test]
fn the_model_has_the_brute_force_optimum_and_the_scorers_costs() {
    let mut feasible = 0;
    for seed in 0..120 {
        let (text, instance) = tiny(seed);
        let (candidates, settings) = (candidates(&instance), Settings::new("default"));
        let lowering = lowering(&instance, seed % 4 == 0, seed % 2 == 0);
        let expected = optimum(&instance, &lowering.ranking, &candidates);
        let result = with_job(
            &instance,
            (&settings, &lowering),
            (Search::Maxsat, 100.0),
            None,
            |instance, job| instance.solve(job).unwrap(),
        );
        assert_solved(result, expected.as_ref(), &text);
        feasible += usize::from(expected.is_some());
        // A clash between two rooms of one kind is no decision of the model.
        let apart = |lectures: &Vec<Lecture>| {
            !instance.score(lectures).violations.iter().any(|text| text.starts_with("room"))
        };
        assert_costs_agree(
            &instance,
            &settings,
            &candidates.into_iter().filter(apart).collect::<Vec<_>>(),
            &text,
        );
    }
    assert!((60..120).contains(&feasible), "{feasible}");
}

#[test]
fn the_first_guess_places_every_lecture_without_a_clash() {
    for seed in 0..5 {
        let mut text = String::new();
        Instance::generate(&mut Sizes(vec![("classes", 12), ("teachers", 10)]), seed, &mut text)
            .unwrap();
        let instance = Instance::read(&Source::new("generated", &text)).unwrap();
        let guess: Vec<_> = presolve::without_clashes(&instance)
            .into_iter()
            .map(|(course, slot)| Lecture { course, slot, room: 0 })
            .collect();
        assert!(instance.score(&guess).violations.iter().all(|text| text.contains("room ")));
    }
}
