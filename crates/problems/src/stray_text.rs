//! Inserts stray text into each problem's sample instance and solution. The file must then be refused,
//! or mean what a strict reading of it says: a number that has become another number counts as that
//! number, and anything else changes nothing.

use std::path::Path;

use fastrand::Rng;
use serde_json::Value;
use slotsat_compile::formats::export::{Export, Format};
use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::stray::{self, Outcomes, Strayed, number};
use slotsat_frontend::{Kind, Settings, Use, Variant};
use slotsat_model::{Lowering, Ranking};

use super::registry;

const TRIALS: usize = 400;

/// An instance means its export. One that draws a warning is not read in silence.
fn instance_meaning(kind: &Kind, text: &str) -> Option<Vec<u8>> {
    let problem = (kind.read)(&Source::new("a", text), &Variant::default()).ok()?;
    problem.warnings().is_empty().then_some(())?;
    let settings = Settings { memory_limit: 8 << 20, ..Settings::new(kind.formulations[0]) };
    let model = problem.formulate(&settings, Use::Export).ok()?.model;
    let ranking = Ranking::weighted(&problem.criteria());
    let lowering = Lowering::new(ranking, false);
    let mut bytes = Vec::new();
    Export::new(&model, &lowering, Format::Wcnf).ok()?.write(&[], &mut bytes).unwrap();
    Some(bytes)
}

/// The value with its whole numbers spelt plainly, if it has the keys of `original`.
fn plain_json(value: Value, original: &Value) -> Option<Value> {
    Some(match value {
        Value::Object(entries) => {
            let plain = |(key, value): (String, Value)| {
                plain_json(value, original.get(&key)?).map(|value| (key, value))
            };
            Value::Object(entries.into_iter().map(plain).collect::<Option<_>>()?)
        }
        Value::Array(items) => {
            let plain = |(index, item): (usize, Value)| plain_json(item, &original[index]);
            items.into_iter().enumerate().map(plain).collect::<Option<_>>()?
        }
        Value::Number(value) => (number(&value.to_string())? as i64).into(),
        other => other,
    })
}

/// The file as a strict reader would take it, in its plainest spelling, if that is another valid file.
fn reference(original: &str, Strayed { text, at, piece }: &Strayed) -> Option<String> {
    if original.starts_with('{') {
        let original = serde_json::from_str(original).unwrap();
        return Some(plain_json(serde_json::from_str(text).ok()?, &original)?.to_string());
    }
    let is_digit = |c: char| c.is_ascii_digit();
    let before = original[..*at].trim_end_matches(is_digit);
    let after = original[*at..].trim_start_matches(is_digit);
    let word = &text[before.len()..text.len() - after.len()];
    if word.len() > piece.len() {
        let value = number(word.trim())?;
        let is_bits = before.ends_with("days=\"") || before.ends_with("weeks=\"");
        return (!is_bits).then(|| format!("{before}{value}{after}"));
    }
    None
}

/// Gives the outcomes for the instance and for the solution.
fn trials(kind: &Kind, instance: &str, solution: &str) -> [Outcomes; 2] {
    fn run<T: PartialEq>(text: &str, meaning: impl Fn(&str) -> Option<T>) -> Outcomes {
        let (mut rng, mut outcomes) = (Rng::with_seed(1), Outcomes::default());
        let original = meaning(text).unwrap();
        for _ in 0..TRIALS {
            let strayed = stray::insert(text, &mut rng);
            let strict = || meaning(&reference(text, &strayed)?);
            outcomes.judge(&strayed, meaning(&strayed.text), &original, strict);
        }
        outcomes
    }
    let problem = (kind.read)(&Source::new("a", instance), &Variant::default()).unwrap();
    // A solution that names something unknown, or lacks a line, is refused as infeasible.
    let solution_meaning = |text: &str| {
        let solution = problem.read_solution(&Source::new("a", text)).ok()?.0;
        problem.score(&solution).violations.is_empty().then(|| problem.picks(&solution))
    };
    [run(instance, |text| instance_meaning(kind, text)), run(solution, solution_meaning)]
}

#[test]
fn stray_text_in_an_instance_or_a_solution_is_refused_or_read_strictly() {
    // Formulas and tables have reference readers of their own. In a workbook, text in an empty
    // cell is a value like any other.
    let others = ["opb", "wcnf", "exam", "school-workbook", "exam-workbook"];
    for kind in registry::KINDS.iter().filter(|kind| !others.contains(&kind.name)) {
        let folder =
            Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/samples").join(kind.name);
        for entry in std::fs::read_dir(folder).unwrap() {
            let sample = std::fs::read_to_string(entry.unwrap().path()).unwrap();
            let (instance, solution) = sample.split_once('\x1c').unwrap();
            for outcomes in trials(kind, instance, solution) {
                outcomes.assert_some_read();
            }
        }
    }
}
