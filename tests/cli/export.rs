//! `encode` and `decode`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::harness::{DEPARTMENT, Folder, edited};
use crate::timetables::OPTIMUM;

#[test]
fn every_format_and_compression_decodes_to_a_valid_timetable() {
    let folder = Folder::new();
    for (flags, file, exact) in [
        ("", "a.wcnf", true),
        ("--to wcnf-old --formulation direct", "b.wcnf.gz", true),
        ("--formulation linked", "c.wcnf.xz", true),
        ("", "d.opb.bz2", true),
        ("", "e.cnf", false),
    ] {
        assert_eq!(
            folder.json(&format!("encode department.xml -o {file} {flags}"))["exact"],
            exact
        );
        let solved = folder.json(&format!("solve {file} -o answer.txt"));
        let decoded = folder.json(&format!("decode {file} answer.txt -o decoded.xml"));
        assert_eq!(folder.json("check department.xml decoded.xml")["cost"], decoded["cost"]);
        if exact {
            assert_eq!([&solved["cost"], &decoded["cost"]], [&json!(OPTIMUM); 2], "{file}");
        }
    }
}

#[test]
fn an_export_is_fit_for_the_evaluation_and_repeats_byte_for_byte() {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 40 -o campus.xml");
    let summary = folder.json("encode campus.xml");
    let text = folder.read("wcnf-out/campus.wcnf");
    folder.json("encode campus.xml -o again.wcnf");
    assert_eq!(text, folder.read("again.wcnf"));

    let comments = text.lines().filter_map(|line| line.strip_prefix("c "));
    let object: String = comments.take_while(|line| !line.starts_with("generator")).collect();
    let header: Value = serde_json::from_str(&object).unwrap();
    let (mut variables, mut hard, mut soft) = (BTreeSet::new(), 0, 0);
    for line in text.lines().filter(|line| !line.starts_with('c')) {
        let (weight, lits) = line.strip_suffix(" 0").unwrap().split_once(' ').unwrap();
        variables.extend(lits.split(' ').map(|lit| lit.parse::<i64>().unwrap().abs()));
        assert!(weight == "h" || weight.parse::<i64>().unwrap() > 0);
        *if weight == "h" { &mut hard } else { &mut soft } += 1;
    }
    assert!(variables.iter().copied().eq(1..=variables.len() as i64));
    let counts = json!([variables.len(), hard, soft]);
    assert_eq!(json!([header["nvars"], header["nhards"], header["nsofts"]]), counts);
    assert_eq!(
        json!([summary["variables"], summary["hard_clauses"], summary["soft_clauses"]]),
        counts
    );
    for note in [
        "c source: campus.xml",
        "c exact: true",
        "c flags: --formulation compact",
        "c generator: slotsat 0.",
    ] {
        assert!(text.contains(note), "{note}");
    }
}

#[test]
fn the_top_weight_exceeds_the_sum_of_the_soft_weights() {
    let folder = Folder::new();
    folder.json("encode workshop.json --to wcnf-old -o old.wcnf");
    let text = folder.read("old.wcnf");
    let mut lines = text.lines().filter(|line| !line.starts_with('c'));
    let header: Vec<u64> =
        lines.next().unwrap().split(' ').filter_map(|word| word.parse().ok()).collect();
    let weights: Vec<u64> =
        lines.map(|line| line.split(' ').next().unwrap().parse().unwrap()).collect();
    assert_eq!(weights.len() as u64, header[1]);
    assert!(weights.iter().filter(|&&weight| weight != header[2]).sum::<u64>() < header[2]);
}

#[test]
fn levels_become_weights_unless_those_overflow() {
    let folder = Folder::new();
    let levels = folder.json("solve workshop.json --objective lex")["components"].clone();
    folder.json("encode workshop.json --objective lex -o lex.wcnf");
    folder.json("solve lex.wcnf -o answer.txt");
    assert_eq!(folder.json("decode lex.wcnf answer.txt")["components"], levels);

    folder.write("wide.mcnf", "h 1 2 0\no1 9000000000000 -1 0\no2 9000000000000 -2 0\n");
    folder.run("encode wide.mcnf --objective lex").refuses(&["64-bit", "solve"]);
    assert_eq!(
        folder.json("solve wide.mcnf --objective lex")["levels"],
        json!([0, 9_000_000_000_000_i64])
    );
}

#[test]
fn a_restricted_export_says_that_it_is_not_exact() {
    let folder = Folder::new();
    assert_eq!(
        folder.json("encode department.xml --student-clusters on -o a.wcnf")["exact"],
        false
    );
    assert!(folder.read("a.wcnf").contains("c exact: false"));
}

#[test]
fn decode_refuses_a_foreign_map_or_answer() {
    let folder = Folder::new();
    let variables = folder.json("encode department.xml -o a.wcnf")["variables"].as_u64().unwrap();
    folder.json("solve a.wcnf -o answer.txt");
    folder.write("zeros.txt", format!("s SATISFIABLE\nv {}\n", "0".repeat(variables as usize)));
    folder.run("decode a.wcnf zeros.txt").refuses(&["zeros.txt", "no solution"]);
    folder.write("short.txt", "s SATISFIABLE\nv 0101\n");
    folder.run("decode a.wcnf short.txt").refuses(&["short.txt:2", "4 values"]);
    folder.write("unknown.txt", "s UNKNOWN\n");
    folder.run("decode a.wcnf unknown.txt").exits(4);

    let map = folder.read("a.wcnf.map.json");
    folder.write("a.wcnf.map.json", edited(&map, "\"version\":1", "\"version\":2"));
    folder.run("decode a.wcnf answer.txt").refuses(&["version 2"]);
    folder.write("a.wcnf.map.json", edited(&map, "student=\\\"3", "student=\\\"4"));
    folder.run("decode a.wcnf answer.txt").refuses(&["changed"]);
    folder.write("a.wcnf.map.json", edited(&map, "\"decisions\":[[[0,", "\"decisions\":[[[1,"));
    folder.run("decode a.wcnf answer.txt").refuses(&["changed"]);
    folder.write("a.wcnf.map.json", map);
    folder.write("a.wcnf", folder.read("a.wcnf") + "h 1 0\n");
    folder.run("decode a.wcnf answer.txt").refuses(&["not written for"]);
    assert!(!folder.path("department.solution.xml").exists());
}

#[test]
fn a_file_name_cannot_add_clauses() {
    let folder = Folder::new();
    folder.write("x\nh 0\n.xml", DEPARTMENT);
    folder.json("encode 'x\nh 0\n.xml' -o a.wcnf");
    assert_eq!(folder.json("solve a.wcnf")["cost"], OPTIMUM);
}

#[test]
fn the_committed_sample_still_decodes() {
    let folder = Folder::new();
    folder.write("sample.wcnf", include_str!("../../wcnf-out/sample.wcnf"));
    folder.write("sample.wcnf.map.json", include_str!("../../wcnf-out/sample.wcnf.map.json"));
    folder.json("solve sample.wcnf -o answer.txt");
    assert_eq!(folder.json("decode sample.wcnf answer.txt")["cost"], OPTIMUM);
}

#[test]
fn a_strengthened_export_keeps_the_optimum_and_repeats_under_a_work_limit() {
    let folder = Folder::new();
    for (input, flags) in [("department.xml", ""), ("workshop.json", "--shuffle 3")] {
        let line = format!("encode {input} --strengthen 1 --work-limit 0.2 {flags} -o");
        folder.json(&format!("{line} again.wcnf"));
        assert!(folder.json(&format!("{line} a.wcnf"))["strengthened"].is_string());
        assert_eq!(folder.read("a.wcnf"), folder.read("again.wcnf"));
        assert!(folder.read("a.wcnf").contains("\nc strengthened: "));
        let optimum = &folder.json(&format!("solve {input}"))["cost"];
        folder.json("solve a.wcnf -o answer.txt");
        assert_eq!(folder.json("decode a.wcnf answer.txt")["cost"], *optimum);
    }
    folder.run("encode department.xml --strengthen 1 --student-clusters on").refuses(&["optimum"]);
}

#[test]
fn a_cnf_with_a_limit_on_the_cost_has_a_model_exactly_from_the_optimum_on() {
    let folder = Folder::new();
    folder.json(&format!("encode department.xml --max-cost {OPTIMUM} -o a.cnf"));
    folder.json("solve a.cnf -o answer.txt");
    assert_eq!(folder.json("decode a.cnf answer.txt")["cost"], OPTIMUM);
    folder.json(&format!("encode department.xml --max-cost {} -o b.cnf", OPTIMUM - 1));
    assert_eq!(folder.json("solve b.cnf")["lower_bound"], 1, "a clause must be broken");
    folder.write("answer.txt", "s UNSATISFIABLE\n");
    folder.run("decode b.cnf answer.txt").exits(4);
    folder.run("encode workshop.json --max-cost 5 --objective lex").refuses(&["added up"]);
    folder.run("encode workshop.json --shuffle 1 --to opb").refuses(&["WCNF"]);
}

#[test]
fn several_inputs_become_a_family_with_the_costs_of_its_files() {
    let folder = Folder::new();
    let written = folder.json("encode department.xml workshop.json -o family --shuffle 1");
    for member in written["instances"].as_array().unwrap() {
        let file = member["file"].as_str().unwrap();
        assert_eq!(
            folder.json(&format!("solve family/{file} -o answer.txt"))["cost"],
            member["best_known_cost"]
        );
        folder.json(&format!("decode family/{file} answer.txt"));
        assert!(
            ["instances.csv", "description.txt"]
                .iter()
                .all(|it| folder.read(&format!("family/{it}")).contains(file))
        );
    }
    folder.write("department.json", crate::harness::WORKSHOP);
    folder.run("encode department.xml department.json -o other").refuses(&["both"]);
    assert!(!folder.path("other").exists());
}
