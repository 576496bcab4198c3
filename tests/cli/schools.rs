//! School timetabling, by MaxSAT and by QAOA.

use serde_json::json;

use crate::explain::texts;
use crate::harness::{Folder, edited, line_of};

const SCHOOL: &str = include_str!("../../examples/school.json");

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("school.json", SCHOOL);
    folder
}

#[test]
fn the_papers_example_is_proved_optimal_and_exports() {
    let folder = folder();
    let solved = folder.json("solve school.json --search maxsat");
    assert_eq!(json!([solved["status"], solved["cost"]]), json!(["optimal", 0]));
    folder.json("encode school.json -o a.wcnf");
    folder.json("solve a.wcnf -o answer.txt");
    folder.json("decode a.wcnf answer.txt -o out.json");
    assert_eq!(folder.json("check school.json out.json")["cost"], 0);
    folder.write("out.json", folder.read("out.json").replace("r0", "r1"));
    assert!(folder.run("check school.json out.json").exits(1).out.contains("t2 needs f1"));
}

#[test]
fn qaoa_lowers_the_expected_cost_and_refuses_a_real_school() {
    let folder = folder();
    let solved = folder.json("solve school.json --search qaoa");
    assert_eq!(json!([solved["status"], solved["start_cost"]]), json!(["feasible", 5]));
    let entries = solved["distribution"].as_array().unwrap().iter();
    let chances =
        entries.map(|entry| ["cost", "probability"].map(|key| entry[key].as_f64().unwrap()));
    let (total, mean) = chances
        .fold((0.0, 0.0), |(total, mean), [cost, chance]| (total + chance, mean + cost * chance));
    assert!(
        (total - 1.0).abs() < 1e-4
            && (mean - solved["expected_cost"].as_f64().unwrap()).abs() < 1e-4
            && mean < 3.0,
        "{solved}"
    );

    folder.json("generate school --classes 3 -o big.json");
    folder.run("solve big.json --search qaoa").refuses(&["1000000 colourings"]);
    assert!(folder.json("solve big.json --work-limit 0.1 --threads 1")["cost"].is_u64());
}

#[test]
fn faults_and_conflicts_are_told_in_the_schools_terms() {
    let folder = folder();
    let text = edited(SCHOOL, "\"class\": \"c1\"", "\"class\": \"c9\"");
    folder.write("bad.json", &text);
    folder.run("solve bad.json").refuses(&["c9", &format!("bad.json:{}:", line_of(&text, "c9"))]);
    folder
        .write("full.json", edited(SCHOOL, "\"class\": \"c1\"", "\"class\": \"c1\", \"count\": 5"));
    folder.run("solve full.json").exits(3);
    let found = folder.run("explain full.json --json").exits(3).json();
    assert!(
        texts(&found["conflict"]).contains(&"class c1 attends one lecture at a time"),
        "{found}"
    );
}
