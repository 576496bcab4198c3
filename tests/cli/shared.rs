//! Real instances, where they are at hand. Results are checked against published ones.

use std::io::Read;

use serde_json::Value;

use crate::explain::lines;
use crate::harness::{Folder, edited, line_of, quoted, rows, shared};

#[test]
fn check_agrees_with_every_published_verdict() {
    let Some(table) = shared("data/itc2019/solutions.tsv") else { return };
    let folder = Folder::new();
    for row in rows(&table) {
        let [instance, solution] =
            ["instance", "solution"].map(|key| quoted(&table.with_file_name(&row[key])));
        let run = folder.run(&format!("check {instance} {solution} --json"));
        if row["feasible"] == "yes" {
            assert_eq!(run.exits(0).json()["cost"].to_string(), row["cost"], "{solution}");
        } else {
            assert_eq!(run.exits(1).json()["status"], "infeasible", "{solution}");
        }
    }
}

#[test]
fn the_referee_accepts_our_timetables_at_our_cost() {
    let Some(referee) = shared("referee/referee") else { return };
    let folder = Folder::new();
    for (name, search) in [
        ("wbg-fal10", "maxsat"),
        ("bet-sum18", "core"),
        ("pu-cs-fal07", "auto"),
        ("yach-fal17", "auto"),
    ] {
        let Some(instance) = shared(&format!("data/itc2019/{name}.xml")) else { return };
        let line = format!(
            "solve {} -o out.xml --search {search} --threads 1 --work-limit 1",
            quoted(&instance)
        );
        let solved = folder.json(&line);
        let mut command = std::process::Command::new("python3");
        let output = command
            .arg(&referee)
            .arg("itc2019")
            .arg(instance)
            .arg(folder.path("out.xml"))
            .output()
            .unwrap();
        let verdict: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(
            (&verdict["feasible"], &verdict["cost"]),
            (&Value::Bool(true), &solved["cost"]),
            "{name}"
        );
    }
}

#[test]
fn no_result_contradicts_the_reference_optima() {
    let Some(table) = shared("data/maxsat/reference.tsv") else { return };
    let folder = Folder::new();
    for row in rows(&table).iter().filter(|row| !row["file"].starts_with("multi")) {
        let (file, known) = (&row["file"], &*row["optimum"]);
        let path = quoted(&table.with_file_name(file));
        let run = folder.run(&format!("solve {path} -o out --threads 1 --work-limit 0.2 --json"));
        if run.code == Some(2) {
            assert!(row["note"].contains("digit"), "{file}: {}", run.err);
            continue;
        }
        let found = run.json();
        match (known, found["status"].as_str().unwrap()) {
            ("UNSAT", "infeasible" | "unknown") | ("", _) => {}
            ("UNSAT", _) | (_, "infeasible") => panic!("{file}: {found}"),
            _ => {}
        }
        if let Ok(optimum) = known.parse::<i64>() {
            assert!(found["cost"].as_i64().is_none_or(|cost| cost >= optimum), "{file}: {found}");
            assert!(
                found["lower_bound"].as_i64().is_none_or(|bound| bound <= optimum),
                "{file}: {found}"
            );
        }
    }
}

#[test]
fn lexicographic_optima_are_the_least_listed_points() {
    let Some(table) = shared("data/maxsat/reference.tsv") else { return };
    let (folder, mut proved) = (Folder::new(), 0);
    for row in rows(&table).iter().filter(|row| row["file"].starts_with("multi")) {
        let (path, mut text) = (table.with_file_name(&row["file"]), String::new());
        lzma_rust2::XzReader::new(std::fs::File::open(&path).unwrap(), true)
            .read_to_string(&mut text)
            .unwrap();
        let point = |rest: &str| -> Vec<i64> {
            rest.split(')')
                .next()
                .unwrap()
                .split(',')
                .map(|value| value.trim().parse().unwrap())
                .collect()
        };
        let least = text.split(" nd (").skip(1).map(point).min().unwrap();
        let found = folder.json(&format!(
            "solve {} -o out --objective lex --threads 1 --work-limit 3",
            quoted(&path)
        ));
        let levels: Vec<i64> = serde_json::from_value(found["levels"].clone()).unwrap();
        assert!(
            levels == least || levels > least && found["status"] == "feasible",
            "{row:?}: {found}"
        );
        proved += usize::from(found["status"] == "optimal");
    }
    assert!(proved > 4);
}

#[test]
fn a_conflict_planted_in_a_real_instance_is_found() {
    let folder = Folder::new();
    for name in ["wbg-fal10", "muni-fi-spr16"] {
        let Some(path) = shared(&format!("data/itc2019/{name}.xml")) else { return };
        let rules = [("SameRoom", 3, 40), ("SameRoom", 40, 77), ("DifferentRoom", 77, 3)].map(|(kind, a, b)| {
            format!("<distribution type=\"{kind}\" required=\"true\"><class id=\"{a}\"/><class id=\"{b}\"/></distribution>\n")
        });
        let original = std::fs::read_to_string(path).unwrap();
        let text =
            edited(&original, "</distributions>", &format!("\n{}</distributions>", rules.concat()));
        folder.write("planted.xml", &text);
        let found = folder.run("explain planted.xml --time-limit 600 --json").exits(3).json();
        let planted = rules.map(|rule| line_of(&text, &rule));
        assert!(lines(&found["conflict"]).iter().any(|line| planted.contains(line)), "{found}");
        assert!(found["minimal"] == true && found["smallest"] == true, "{found}");
    }
}
