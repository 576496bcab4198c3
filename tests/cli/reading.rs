//! Every command says what it read, and lists its warnings.

use serde_json::json;

use crate::harness::Folder;

const FORMULA: &str = "h 1 2 0\nh -1 3 0\n2 -1 0\n";

#[test]
fn every_command_says_what_it_read() {
    let folder = Folder::new();
    folder.write("a.wcnf", FORMULA);
    let counts = "3 variables, 2 hard clauses, 1 soft clause, 1 objective";
    let read = json!({"variables": 3, "hard_clauses": 2, "soft_clauses": 1, "objectives": 1});
    for command in [
        "solve a.wcnf -o best",
        "check a.wcnf best",
        "view a.wcnf best",
        "explain a.wcnf",
        "encode a.wcnf -o b.wcnf",
        "decode b.wcnf best",
    ] {
        let text = folder.run(command).exits(0).out;
        assert!(text.starts_with(&format!("read         a.wcnf as wcnf: {counts}\n")), "{text}");
        let result = folder.json(command);
        assert_eq!((&result["read"], &result["warnings"]), (&read, &json!([])), "{command}");
    }
    let printed = folder.run("maxsat a.wcnf").exits(30).out;
    assert!(printed.starts_with(&format!("c read a.wcnf as wcnf: {counts}\n")), "{printed}");
    let compared = folder.json("compare a.wcnf --seed 1,2 --time-limit 0");
    assert_eq!(compared["read"], json!({"instances": 1, "configurations": 2}));
    assert_eq!(compared["runs"][1]["read"], read);
}

#[test]
fn the_counts_are_those_that_were_asked_for() {
    let folder = Folder::new();
    for (problem, things, number) in [
        ("itc2019", "classes", 12),
        ("exam", "exams", 9),
        ("post-enrolment", "events", 20),
        ("school", "classes", 3),
        ("sports", "teams", 6),
        ("thesis", "candidates", 11),
        ("one-machine", "jobs", 7),
    ] {
        let made = folder.json(&format!("generate {problem} --{things} {number}"));
        assert_eq!(made["read"][things], number, "{problem}");
    }
    folder.write("a.opb", "min: +1 x1 ;\n+1 x1 +1 x2 >= 1 ; +1 x2 +1 x3 = 1 ;\n");
    let read = &folder.json("encode a.opb --dry-run")["read"];
    assert_eq!(read, &json!({"variables": 3, "constraints": 2, "objectives": 1}));
    let model: serde_json::Value = serde_json::from_str(&folder.read("workshop.json")).unwrap();
    let read = &folder.json("encode workshop.json --dry-run")["read"];
    for key in ["variables", "constraints"] {
        assert_eq!(read[key], model[key].as_array().unwrap().len());
    }
}

#[test]
fn a_warning_is_on_standard_error_and_in_the_json() {
    let folder = Folder::new();
    folder.write("a.wcnf", [b"c caf\xe9\n", FORMULA.as_bytes()].concat());
    for command in ["solve a.wcnf", "explain a.wcnf", "compare a.wcnf --seed 1,2"] {
        let run = folder.run(&format!("{command} --json")).exits(0);
        let warnings: Vec<String> = serde_json::from_value(run.json()["warnings"].clone()).unwrap();
        assert!(warnings.len() == 1 && warnings[0].contains("Windows-1252"), "{warnings:?}");
        assert!(run.err.contains(&format!("warning: {}\n", warnings[0])), "{command}");
    }
}
