//! WCNF, OPB and JSON models as input, and the Evaluation's protocol.

use serde_json::json;

use crate::harness::{Folder, WORKSHOP, edited, line_of, quoted, shared};

#[test]
fn the_protocol_covers_the_edge_cases() {
    let folder = Folder::new();
    for (text, code, ending) in [
        ("", 30, "o 0\ns OPTIMUM FOUND\nv\n"),
        ("c{\nc}\nh 0\n1 1 0\n", 20, "s UNSATISFIABLE\n"),
        ("7 0\nh 1 0\n", 30, "o 7\ns OPTIMUM FOUND\nv 1\n"),
        ("0 1 0\nh -1 0\n", 30, "o 0\ns OPTIMUM FOUND\nv 0\n"),
        ("2 1 0\n2 1 0\n3 -1 0\n", 30, "o 3\ns OPTIMUM FOUND\nv 1\n"),
        ("p wcnf 1 2 5\n9 1 0\n4 -1 0\n", 30, "o 4\ns OPTIMUM FOUND\nv 1\n"),
        ("p wcnf 1 2\n9 1 0\n4 -1 0\n", 30, "o 4\ns OPTIMUM FOUND\nv 1\n"),
        ("p cnf 1 3\n1 0\n-1 0\n-1 0\n", 30, "o 1\ns OPTIMUM FOUND\nv 0\n"),
        (
            "h -1 0\nh -2 0\n9223372036854775807 1 0\n9223372036854775806 2 0\n",
            30,
            "o 18446744073709551613\ns OPTIMUM FOUND\nv 00\n",
        ),
    ] {
        folder.write("in.wcnf", text);
        let run = folder.run("maxsat in.wcnf").exits(code);
        let lines: Vec<&str> =
            run.out.split_inclusive('\n').filter(|line| !line.starts_with("c ")).collect();
        assert!(lines.concat().ends_with(ending), "{text}: {}", run.out);
    }
}

#[test]
fn a_variable_in_no_clause_is_in_the_answer() {
    let folder = Folder::new();
    for text in ["p wcnf 5 1 9\n9 2 0\n", "p wcnf 2 1 9\n9 5 0\n", "h 5 0\n"] {
        folder.write("in.wcnf", text);
        let run = folder.run("maxsat in.wcnf 60").exits(30);
        assert_eq!(run.out.lines().last().unwrap().len(), "v 00000".len());
    }
}

#[test]
fn pseudo_boolean_dialects_are_read() {
    let folder = Folder::new();
    for (text, cost) in [
        ("min: +2 x1 -1 x3 ;\n+1 x1 +3 x2 >= 4 ;\n", 1),
        ("min: +1 x1 +1 x2 +5 x3 ;\n+1 x1 ~x2 +1 x3 = 1 ;\n", 1),
        ("max: 3*x1 +2*x2;\n+1*x1 +1*x2 <= 1;\n", -3),
        ("soft: ;\n[4] +1 x1 >= 1 ;\n[3] +1 ~x1 >= 1 ;\n", 3),
    ] {
        folder.write("in", text);
        assert_eq!(folder.json("solve in -o out")["cost"], cost, "{text}");
        assert_eq!(folder.json("check in out")["cost"], cost);
    }
    folder.write("top.wbo", "soft: 3 ;\n[4] +1 x1 >= 1 ;\n[3] +1 ~x1 >= 1 ;\n");
    folder.run("solve top.wbo").exits(3);
    folder.write("two.opb", "min: +1 x1 ;\nmin: +5 x2 ;\n+1 x1 +1 x2 >= 1 ;\n");
    assert_eq!(folder.json("solve two.opb --objective lex")["levels"], json!([0, 5]));
}

#[test]
fn faulty_formulas_are_refused_with_their_line() {
    let folder = Folder::new();
    for (name, text, parts) in [
        ("a.wcnf", "h 1 0\nh 1 two 0\n", ["a.wcnf:2", "two"]),
        ("a.wcnf", "h 1 0\n3 1 2", ["a.wcnf:2", "0"]),
        ("a.wcnf", "h 1 0\n99999999999999999999 1 0\n", ["a.wcnf:2", "99999999999999999999"]),
        ("a.opb", "+1 x1 >= 1 ;\n+1 x1 +1 x2 ;\n", ["a.opb:2", ">="]),
        (
            "a.opb",
            "+1 x1 >= 1 ;\n+4000000000000000000000000000000000000001 x1 >= 1 ;\n",
            ["a.opb:2", "40000000"],
        ),
    ] {
        folder.write(name, text);
        folder.run(&format!("solve {name}")).refuses(&parts);
    }
}

#[test]
fn a_json_model_gives_values_and_broken_constraints() {
    let folder = Folder::new();
    let solved = folder.json("solve workshop.json");
    assert_eq!((&solved["status"], &solved["cost"]), (&json!("optimal"), &json!(328)));
    assert_eq!(solved["broken"], json!([{"name": "proofs early", "excess": 1, "cost": 40}]));
    let file: serde_json::Value =
        serde_json::from_str(&folder.read("workshop.solution.json")).unwrap();
    let values = json!({"opening": "nine", "proofs": "eleven", "demo": "ten", "streamed": false, "lunches": 24});
    assert_eq!(file["values"], values);
    assert_eq!(folder.json("check workshop.json workshop.solution.json")["cost"], 328);
}

#[test]
fn a_faulty_json_model_is_refused_with_its_line() {
    let folder = Folder::new();
    for (old, new, cause) in [
        ("opening=nine", "opening=noon", "noon"),
        ("\"conclusion\": \"streamed\"", "\"conclusion\": \"filmed\"", "filmed"),
        ("\"max\": 330", "\"most\": 330", "most"),
        ("\"max\": 30", "\"max\": -1", "lunches"),
    ] {
        let text = edited(WORKSHOP, old, new);
        folder.write("bad.json", &text);
        folder
            .run("solve bad.json")
            .refuses(&[cause, &format!("bad.json:{}:", line_of(&text, new))]);
    }
    folder.write("bad.json", edited(WORKSHOP, "\"version\": 1", "\"version\": 7"));
    folder.run("solve bad.json").refuses(&["version 7"]);
}

#[test]
fn interchangeable_variables_are_detected_unless_symmetry_is_off() {
    let folder = Folder::new();
    folder.write("a.wcnf", "h 1 2 3 0\nh -4 1 0\nh -4 2 0\n2 -1 0\n2 -2 0\n3 -3 0\n");
    folder.write("a.opb", "min: +2 x1 +2 x2 +3 x3 ;\n+2 x1 +2 x2 +1 x3 >= 2 ;\n");
    for file in ["a.wcnf", "a.opb"] {
        let clauses = |switch: &str| {
            assert_eq!(folder.json(&format!("solve {file} --symmetry {switch}"))["cost"], 2);
            folder.json(&format!("encode {file} --dry-run --symmetry {switch}"))["hard_clauses"]
                .as_u64()
                .unwrap()
        };
        assert_eq!(clauses("on"), clauses("off") + 1, "{file}");
    }
}

#[test]
fn a_knapsack_with_large_coefficients_is_proved_within_a_second_of_work() {
    let Some(path) = shared("data/cases/formulas/knap.opb") else { return };
    let solved = Folder::new().json(&format!("solve {} --threads 1 --work-limit 1", quoted(&path)));
    assert_eq!((&solved["status"], &solved["cost"]), (&json!("optimal"), &json!(-1295)));
}
