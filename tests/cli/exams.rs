//! Exam timetabling in all its formats and variants.

use serde_json::{Value, json};

use crate::explain::texts;
use crate::harness::{Folder, edited, quoted, shared};

const TABLE: &str = include_str!("../../examples/exams.csv");
const RULES: &str = include_str!("../../examples/exams.toml");

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("exams.csv", TABLE);
    folder.write("exams.toml", RULES);
    folder
}

#[test]
fn every_format_of_the_same_enrolments_has_the_same_optimum() {
    let folder = Folder::new();
    folder.write("a.stu", "0001 0002 \r\n0001 0002\r\n\r\n0002 0003\r\n");
    folder.write("a.crs", "0001 2\n0002 3\n0003 1\n0004 0\n");
    folder.write("b.in", "3 3 3\n1 2\n2 3\n3 1\n\ns1 1\ns1 2\ns2 1\ns2 2\ns3 2\ns3 3\n");
    let pairs = [(1, 1), (1, 2), (2, 1), (2, 2), (3, 2), (3, 3), (3, 3)];
    let lines = |line: fn((u8, u8)) -> String| pairs.map(line).concat();
    folder.write(
        "enrolements",
        lines(|(student, exam)| format!("A00000000{student} EXAM000{exam}\n")),
    );
    let rows = lines(|(student, exam)| format!("\"Part {exam}; written\";x;{student};\n"));
    folder.write(
        "c.csv",
        format!("\u{feff}Winter session;;;\n\nExam Code;Student Name;Student ID;\n{rows};;;\n"),
    );
    for input in ["a.stu", "b.in", "enrolements", ".", "c.csv"] {
        let flags = "--periods 3 --spacing proximity";
        let solved = folder.json(&format!("solve {input} {flags} -o out"));
        assert_eq!(
            json!([solved["status"], solved["cost"], solved["cost_per_student"]]),
            json!(["optimal", 24, 8.0]),
            "{input}"
        );
        assert_eq!(folder.json(&format!("check {input} out {flags}"))["cost"], 24);
        assert_eq!(folder.read("out").lines().count(), if input == "a.stu" { 4 } else { 3 });
    }
}

#[test]
fn each_spacing_costs_what_it_says() {
    let folder = Folder::new();
    folder.write("a.stu", "1 2 3 4 5\n");
    folder.write("out", "1 0\n2 1\n3 2\n4 3\n5 4\n");
    // Between the five periods lie lunch, nothing, a night, and a free day.
    for (spacing, cost) in [
        ("proximity", 98),
        ("second-order-1", 4),
        ("second-order-2", 7),
        ("second-order-3", 3),
        ("same-day", 2),
        ("none", 0),
    ] {
        let checked = folder
            .json(&format!("check a.stu out --periods 5 --calendar 3,1,0 --spacing {spacing}"));
        assert_eq!(checked["cost"], cost, "{spacing}");
    }
}

#[test]
fn rules_travel_with_an_export_and_reach_every_search() {
    let folder = folder();
    let cost = folder.json("solve exams.csv --rules exams.toml -o out")["cost"].clone();
    assert!(folder.read("out").starts_with("Algebra 0\n"));
    for flags in
        ["--search tabu --work-limit 0.05", "--search core --formulation order", "--search maxsat"]
    {
        assert_eq!(
            folder.json(&format!("solve exams.csv --rules exams.toml {flags}"))["cost"],
            cost,
            "{flags}"
        );
    }
    assert_eq!(folder.json("compare exams.csv --rules exams.toml")["runs"][0]["cost"], cost);
    folder.json("view exams.csv out --rules exams.toml -o table.csv");
    assert!(folder.read("table.csv").contains("\nAlgebra,0,Day 0,"));
    folder.json("encode exams.csv --rules exams.toml -o a.wcnf");
    folder.write("exams.toml", "");
    folder.json("solve a.wcnf -o answer.txt");
    assert_eq!(folder.json("decode a.wcnf answer.txt")["cost"], cost);
}

#[test]
fn the_fewest_periods_need_no_horizon_and_fewer_are_explained() {
    let folder = folder();
    let solved = folder.json("solve exams.csv --fewest-periods");
    assert_eq!(json!([solved["status"], solved["components"]]), json!(["optimal", {"periods": 3}]));
    folder.run("solve exams.csv --periods 2").exits(3);
    let found = folder.run("explain exams.csv --periods 2 --json").exits(3).json();
    assert!(
        matches!(*texts(&found["conflict"]), [text] if text.starts_with("student S00")),
        "{found}"
    );

    let pairs = (1..=20).flat_map(|a| (1..a).map(move |b| format!("{a} {b}\n")));
    folder.write("clique.stu", pairs.collect::<Vec<_>>().concat());
    folder.run("solve clique.stu --periods 19").exits(3);
    let found = folder.run("explain clique.stu --periods 19 --json").exits(3).json();
    assert_eq!((texts(&found["conflict"]).len(), texts(&found["drop"]).len()), (190, 1));
}

#[test]
fn faults_name_their_file_and_line() {
    let folder = folder();
    folder.run("solve exams.csv").refuses(&["exams.csv", "--periods"]);
    folder.run("solve exams.csv --periods 4 --spacing same-day").refuses(&["--calendar"]);
    folder.run("solve department.xml --periods 4").refuses(&["--periods does not apply"]);
    folder.run("solve department.xml --search tabu").refuses(&["exam"]);
    folder.run("solve exams.csv --rules exams.toml -o exams.toml").refuses(&["overwritten"]);
    for (old, new, parts) in [
        ("Ethics", "Ethos", ["bad.toml:11", "Ethos"]),
        ("period = 0", "period = 5", ["bad.toml:8", "no period 5"]),
        ("seats = 9", "seat = 9", ["bad.toml:3", "seat"]),
        ("seats = 9", "seats = [9, 9]", ["bad.toml:3", "5 periods"]),
    ] {
        folder.write("bad.toml", edited(RULES, old, new));
        folder.run("solve exams.csv --rules bad.toml").refuses(&parts);
    }
    for (name, text, parts) in [
        ("bad.csv", "student,exam\n1,a\n2,\n", ["bad.csv:3", "exam"]),
        ("bad.stu", "1 2\n2 x3\n", ["bad.stu:2:3", "x3"]),
        ("bad.in", "1 1 3\n1 1\n\ns1 2\n", ["bad.in:4", "exam 2"]),
    ] {
        folder.write(name, text);
        folder.run(&format!("solve {name} --periods 3")).refuses(&parts);
    }
}

#[test]
fn sta83_splits_in_three_of_which_one_is_proved() {
    let Some(path) = shared("data/exam/toronto/sta-f-83.stu") else { return };
    // A short descent reaches that optimum only now and then, so the run starts from it.
    let Some(best) = shared("data/exam/solutions/gogos/sta-f-83.sol") else { return };
    let flags = format!("--periods 13 --threads 1 --work-limit 0.5 --start {}", quoted(&best));
    let solved = Folder::new().json(&format!("solve {} {flags}", quoted(&path)));
    let sizes: Vec<&Value> =
        solved["parts"].as_array().unwrap().iter().map(|part| &part["exams"]).collect();
    assert_eq!(json!(sizes), json!([62, 47, 30]));
    assert_eq!(
        solved["parts"][1],
        json!({"exams": 47, "status": "optimal", "cost": 47250, "lower_bound": 47250})
    );
}
