//! `--assume`, `--solutions`, `--pareto`, `--gap`, and shortages.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::explain::texts;
use crate::harness::{Folder, quoted, shared};
use crate::problems::{SMALL, generated};

/// One of three variables is true, at a cost of 1, 2 or 3.
const PICK_ONE: &str = "h 1 2 3 0\nh -1 -2 0\nh -1 -3 0\nh -2 -3 0\n1 -1 0\n2 -2 0\n3 -3 0\n";

fn with_formula() -> Folder {
    let folder = Folder::new();
    folder.write("a.wcnf", PICK_ONE);
    folder
}

fn costs(report: &Value) -> Vec<i64> {
    report["solutions"].as_array().unwrap().iter().map(|it| it["cost"].as_i64().unwrap()).collect()
}

#[test]
fn assumptions_hold_or_are_blamed() {
    let folder = with_formula();
    assert_eq!(folder.json("solve a.wcnf --assume -1")["cost"], 2);
    let line = "a.wcnf --assume 2 --assume -1 --assume 3 --json";
    assert_eq!(folder.run(&format!("solve {line}")).exits(3).json()["conflict"], json!(["2", "3"]));
    let found = folder.run(&format!("explain {line}")).exits(3).json();
    assert!(texts(&found["conflict"]).contains(&"the assumption 3"), "{found}");
    let found = folder.run("explain a.wcnf --max-cost 0 --json").exits(3).json();
    assert!(texts(&found["conflict"]).contains(&"the cost is at most 0"), "{found}");
    folder.run("solve a.wcnf --assume 4").refuses(&["`4`", "1 to 3"]);
    folder.run("solve workshop.json --assume nobody").refuses(&["nobody"]);
    folder.run("solve department.xml --assume 1").refuses(&["assum"]);
}

#[test]
fn solutions_go_to_a_folder_that_must_be_empty() {
    let folder = with_formula();
    let found = folder.json("solve a.wcnf --solutions all");
    assert_eq!(
        (BTreeSet::from_iter(costs(&found)), &found["complete"]),
        ([1, 2, 3].into(), &json!(true))
    );
    folder.run("solve a.wcnf --solutions all").refuses(&["a.solutions", "not empty"]);
    assert_eq!(costs(&folder.json("solve a.wcnf --solutions all --max-cost 1 -o cheap")), [1]);
    assert_eq!(folder.json("solve a.wcnf --solutions 2 -o two")["complete"], false);
    folder.run("solve a.wcnf --solutions 1 --max-cost 0 -o none").exits(3);
}

#[test]
fn every_problem_lists_different_solutions_that_pass_its_check() {
    for (problem, _) in SMALL {
        let (folder, _) = generated(problem);
        let diverse = |seed| format!("--diverse --work-limit 1 --seed {seed} -o far{seed}");
        for flags in ["-o some".into(), diverse(0), diverse(2)] {
            let found = folder.json(&format!("solve in --solutions 3 --threads 1 {flags}"));
            let mut contents = BTreeSet::new();
            for entry in found["solutions"].as_array().unwrap() {
                let file = entry["file"].as_str().unwrap();
                assert_eq!(folder.json(&format!("check in {file}"))["cost"], entry["cost"]);
                contents.insert(folder.read(file));
            }
            assert_eq!(contents.len(), 3, "{problem} {flags}");
        }
    }
}

#[test]
fn a_front_is_drawn_and_says_whether_it_is_complete() {
    let folder = Folder::new();
    folder.write("a.mcnf", "h 1 2 0\no1 1 -1 0\no2 2 -2 0\n");
    let found = folder.json("solve a.mcnf --pareto");
    assert_eq!((costs(&found), &found["complete"]), (vec![2, 1], &json!(true)));
    assert!(folder.read("a.pareto/front.html").contains("<svg"));
    let found = folder.json("solve department.xml --pareto --order time,room");
    assert_eq!(found["complete"], true);
    with_formula().run("solve a.wcnf --pareto").refuses(&["two objectives"]);
}

#[test]
fn a_gap_ends_the_search_without_a_claim_of_optimality() {
    let folder = Folder::new();
    folder.json("generate exam --exams 80 -o in");
    let found = folder.json("solve in --gap 1 --threads 1 --work-limit 20");
    assert_eq!(found["status"], "feasible");
    assert_eq!(found["improvements"].as_array().unwrap().len(), 1, "{found}");
    folder.run("solve in --gap 2").refuses(&["0 to 1"]);
}

#[test]
fn shortages_are_told_in_the_problems_words() {
    let folder = Folder::new();
    folder.write("in.csv", "student,exam\na,x\na,y\nb,y\nb,z\nc,x\nc,z\n");
    let found = folder.run("explain in.csv --periods 2 --json").exits(3).json();
    let words = found["shortage"].as_str().unwrap();
    assert!(words.contains("3 exams") && words.contains("there are 2"), "{words}");
    for (name, numbers) in [("inf-gym", ["12", "9"]), ("inf-labs", ["60", "56"])] {
        let Some(path) = shared(&format!("data/cases/planner/{name}.xml.xz")) else { return };
        let line = format!("explain {} --time-limit 4 --json", quoted(&path));
        let found = folder.run(&line).exits(3).json();
        assert!(
            numbers.iter().all(|it| found["shortage"].as_str().unwrap().contains(it)),
            "{found}"
        );
    }
}
