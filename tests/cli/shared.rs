//! Real instances, where they are at hand. Results are checked against published ones.

use std::io::Read;
use std::path::Path;

use serde_json::Value;

use crate::explain::lines;
use crate::harness::{Folder, edited, line_of, quoted, rows, shared};

#[test]
fn check_agrees_with_every_published_verdict() {
    let folder = Folder::new();
    for problem in
        ["itc2019", "exam", "post-enrolment", "sports", "one-machine", "xhstt", "curriculum"]
    {
        let Some(table) = shared(&format!("data/{problem}/solutions.tsv")) else { return };
        for row in rows(&table) {
            let [instance, solution] =
                ["instance", "solution"].map(|key| quoted(&table.with_file_name(&row[key])));
            let periods = row
                .get("periods")
                .filter(|count| !count.is_empty())
                .map(|count| format!("--periods {count}"));
            let run = folder.run(&format!(
                "check {instance} {solution} --json {}",
                periods.unwrap_or_default()
            ));
            if let Some(infeasibility) = row.get("infeasibility") {
                assert_eq!(
                    run.json()["levels"].to_string(),
                    format!("[{infeasibility},{}]", row["cost"])
                );
            }
            if row["feasible"] == "yes" {
                assert_eq!(run.exits(0).json()["cost"].to_string(), row["cost"], "{solution}");
            } else {
                assert_eq!(run.exits(1).json()["status"], "infeasible", "{solution}");
            }
        }
    }
}

#[test]
fn the_referee_accepts_our_solutions_at_our_cost() {
    let Some(referee) = shared("referee/referee") else { return };
    let folder = Folder::new();
    for (name, search) in [
        ("itc2019/wbg-fal10.xml", "maxsat"),
        ("itc2019/bet-sum18.xml", "core"),
        ("itc2019/yach-fal17.xml", "local"),
        ("exam/bellio/ITC2007_12.in", "tabu"),
        ("exam/itc2007/exam_comp_set12.exam", "auto"),
        ("post-enrolment/itc2007/comp-2007-2-17.tim", "local"),
        ("sports/ITC2021_Test3.xml", "auto"),
        ("xhstt/BrazilInstance1.xml.xz", "auto"),
        ("xhstt/Sudoku4x4.xml.xz", "core"),
        ("curriculum/comp01.ectt", "local"),
        ("one-machine/i120_5_1.txt", "auto"),
    ] {
        let Some(instance) = shared(&format!("data/{name}")) else { return };
        let solved = folder.json(&format!(
            "solve {} -o out --search {search} --threads 1 --work-limit 0.3",
            quoted(&instance)
        ));
        let mut command = std::process::Command::new("python3");
        command
            .arg(&referee)
            .arg(solved["problem"].as_str().unwrap())
            .arg(instance)
            .arg(folder.path("out"));
        let verdict: Value = serde_json::from_slice(&command.output().unwrap().stdout).unwrap();
        assert_eq!(
            (&verdict["feasible"], &verdict["cost"]),
            (&Value::Bool(true), &solved["cost"]),
            "{name}"
        );
    }
}

#[test]
fn classes_that_block_each_other_in_a_cycle_still_get_placed() {
    let Some(path) = shared("data/itc2019/bet-fal17.xml") else { return };
    let folder = Folder::new();
    let child = folder.spawn(&format!(
        "solve {} -o out --search local --threads 1 --time-limit 3600",
        quoted(&path)
    ));
    folder.await_file("out");
    crate::signals::stop(child, rustix::process::Signal::TERM).exits(0);
    assert_eq!(folder.json(&format!("check {} out", quoted(&path)))["status"], "feasible");
}

#[test]
fn maxsat_proves_the_dissertations_machine_example() {
    let Some(path) = shared("data/one-machine/example1.txt") else { return };
    let solved =
        Folder::new().json(&format!("solve {} --search maxsat --time-limit 600", quoted(&path)));
    assert_eq!((solved["status"].as_str(), solved["cost"].as_i64()), (Some("optimal"), Some(20)));
}

#[test]
fn no_result_contradicts_the_reference_optima() {
    let Some(table) = shared("data/maxsat/reference.tsv") else { return };
    let (folder, mut solved, mut proved) = (Folder::new(), 0, 0);
    for row in rows(&table).iter().filter(|row| !row["file"].starts_with("multi")) {
        let (file, known) = (&row["file"], &*row["optimum"]);
        let path = quoted(&table.with_file_name(file));
        let run = folder.run(&format!("solve {path} -o out --threads 1 --work-limit 0.1 --json"));
        if run.code == Some(2) {
            assert!(row["note"].contains("digit"), "{file}: {}", run.err);
            continue;
        }
        let found = run.json();
        let status = found["status"].as_str().unwrap();
        match (known, status) {
            ("UNSAT", "infeasible" | "unknown") | ("", _) => {}
            ("UNSAT", _) | (_, "infeasible") => panic!("{file}: {found}"),
            _ => {}
        }
        if let Ok(optimum) = known.parse::<i64>() {
            let (cost, bound) = (found["cost"].as_i64(), found["lower_bound"].as_i64());
            assert!(cost.is_none_or(|cost| cost >= optimum), "{file}: {found}");
            assert!(bound.is_none_or(|bound| bound <= optimum), "{file}: {found}");
            assert!(status != "optimal" || cost == Some(optimum), "{file}: {found}");
            solved += usize::from(cost.is_some());
            proved += usize::from(status == "optimal");
        }
    }
    // Runs that find nothing contradict nothing. The floors leave room for changes in tuning.
    assert!(solved >= 55 && proved >= 30, "only {solved} solved and {proved} proved");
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
            "solve {} -o out --objective lex --threads 1 --work-limit 2",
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

#[test]
fn the_records_cost_what_their_table_says() {
    let (folder, records) =
        (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/records"));
    let table = std::fs::read_to_string(records.join("README.md")).unwrap();
    let rows: Vec<&str> = table.lines().filter(|line| line.starts_with("| `")).collect();
    assert!(!rows.is_empty());
    // The late leagues of the competition are not among the instances that tests can count on.
    for row in rows.into_iter().filter(|row| !row.contains("_Late_")) {
        let cells: Vec<&str> = row.split('|').map(|cell| cell.trim_matches([' ', '`'])).collect();
        let name = cells[1].replace(".sln", ".tim").replace(".sol", ".txt");
        let name = if name.starts_with("xhstt") { name } else { name.replace(".xz", "") };
        let Some(instance) = shared(&format!("data/{name}")) else { return };
        let checked = folder.json(&format!(
            "check {} {}",
            quoted(&instance),
            quoted(&records.join(cells[1]))
        ));
        assert_eq!(checked["cost"].to_string(), cells[2], "{name}");
    }
}
