//! What a release stored still opens, and its flags and JSON keys are still there.
//!
//! `scripts/store-fixtures.sh` made the files in `tests/fixtures` with the release's own binary.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::Value;

use crate::harness::Folder;

/// A command that the release ran, and how it ended.
#[derive(Deserialize)]
struct Recorded {
    command: String,
    exit: i32,
    result: Value,
}

/// The folder of each release.
fn releases() -> [PathBuf; 2] {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    ["b7689b4", "9c9af01"].map(|release| fixtures.join(release))
}

fn copy_all(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if from.is_dir() {
            copy_all(&from, &to);
        } else {
            fs::copy(from, to).unwrap();
        }
    }
}

/// Runs the recorded commands of these kinds, each on the files just as the release left them.
fn replay(subcommands: &[&str]) -> Vec<(Recorded, Value)> {
    releases().iter().flat_map(|release| replay_one(release, subcommands)).collect()
}

fn replay_one(release: &Path, subcommands: &[&str]) -> Vec<(Recorded, Value)> {
    let lines = fs::read_to_string(release.join("results.jsonl")).unwrap();
    let recorded = lines.lines().map(|line| serde_json::from_str::<Recorded>(line).unwrap());
    let again = |old: Recorded| {
        let folder = Folder::new();
        copy_all(&release.join("files"), &folder.path("."));
        let new = folder.run(&format!("{} --json", old.command)).exits(old.exit).json();
        (old, new)
    };
    let is_wanted = |old: &Recorded| subcommands.iter().any(|name| old.command.starts_with(name));
    let pairs: Vec<_> = recorded.filter(is_wanted).map(again).collect();
    assert!(pairs.len() >= subcommands.len());
    assert_keys_remain(&pairs);
    pairs
}

/// Every key at any depth, with the kind of its value.
fn collect_keys(path: &str, value: &Value, keys: &mut BTreeSet<String>) {
    let kind = match value {
        Value::Null => return,
        Value::Bool(_) => "a truth value",
        Value::Number(_) => "a number",
        Value::String(_) => "text",
        Value::Array(items) => {
            for item in items {
                collect_keys(&format!("{path}[]"), item, keys);
            }
            "a list"
        }
        Value::Object(entries) => {
            for (key, value) in entries {
                collect_keys(&format!("{path}.{key}"), value, keys);
            }
            "an object"
        }
    };
    keys.insert(format!("{path} is {kind}"));
}

/// Keys that do not apply to a run are left out, so all runs of a subcommand are taken together.
fn assert_keys_remain(pairs: &[(Recorded, Value)]) {
    let (mut before, mut now) = (BTreeSet::new(), BTreeSet::new());
    for (old, new) in pairs {
        let subcommand = old.command.split(' ').next().unwrap();
        collect_keys(subcommand, &old.result, &mut before);
        collect_keys(subcommand, new, &mut now);
    }
    assert_eq!(before.difference(&now).collect::<Vec<_>>(), [""; 0], "keys are gone");
}

#[test]
fn stored_solutions_and_decode_maps_mean_what_they_did() {
    for (old, new) in replay(&["check", "decode", "view", "explain"]) {
        for key in ["problem", "status", "cost", "components", "conflict"] {
            assert_eq!(new[key], old.result[key], "{key} of {}", old.command);
        }
    }
}

#[test]
fn stored_instances_and_models_have_the_optima_that_they_had() {
    for (old, new) in replay(&["solve", "encode", "generate"]) {
        let is_at_most = |bound: &Value, cost: &Value| {
            bound.as_i64().zip(cost.as_i64()).is_none_or(|(bound, cost)| bound <= cost)
        };
        assert_eq!(new["problem"], old.result["problem"]);
        assert!(is_at_most(&old.result["lower_bound"], &new["cost"]), "{}: {new}", old.command);
        assert!(is_at_most(&new["lower_bound"], &old.result["cost"]), "{}: {new}", old.command);
        if old.result["status"] == "optimal" {
            let key = if new["levels"].is_null() { "cost" } else { "levels" };
            assert_eq!(new[key], old.result[key], "{}", old.command);
        }
    }
}

#[test]
fn a_stored_journal_is_resumed() {
    for (old, new) in replay(&["compare"]) {
        let [before, now] = [&old.result, &new].map(|report| report["runs"].as_array().unwrap());
        assert_eq!(before.len(), now.len());
        // Another version does the runs again. The same version takes them over, times and all.
        let is_same_version = env!("CARGO_PKG_VERSION") == "0.1.0";
        for (before, now) in before.iter().zip(now) {
            for (key, value) in before.as_object().unwrap() {
                if is_same_version || key == "status" || key == "cost" {
                    assert_eq!(&now[key], value, "{key} of {}", old.command);
                }
            }
        }
    }
}

/// Each flag and argument of a page of `--help`, with the values that the page lists for it.
fn flags(help: &str) -> BTreeMap<String, BTreeSet<String>> {
    let mut entries: Vec<String> = Vec::new();
    for line in help.lines() {
        let text = line.trim_start();
        let is_first =
            (2..=6).contains(&(line.len() - text.len())) && text.starts_with(['-', '<', '[']);
        match entries.last_mut() {
            Some(entry) if !is_first => entry.extend([" ", text]),
            _ => entries.push(text.into()),
        }
    }
    let mut flags = BTreeMap::new();
    for entry in entries.iter().skip(1) {
        let listed = entry
            .split("[possible values: ")
            .skip(1)
            .flat_map(|rest| rest.split(']').next().unwrap().split(',').map(str::trim));
        let described = entry.split(" - ").skip(1).filter_map(|rest| Some(rest.split_once(':')?.0));
        let values: BTreeSet<String> = listed.chain(described).map(String::from).collect();
        let words = entry.split_whitespace().enumerate();
        for (_, name) in words.take_while(|&(index, word)| index == 0 || word.starts_with("--")) {
            flags.insert(name.trim_end_matches([',', '.']).to_owned(), values.clone());
        }
    }
    flags
}

#[test]
fn every_released_flag_and_value_is_still_offered() {
    let (folder, mut counts) = (Folder::new(), [0; 2]);
    let pages = releases().into_iter().flat_map(|it| it.join("help").read_dir().unwrap());
    for page in pages.map(|entry| entry.unwrap().path()) {
        let command = page.file_stem().unwrap().to_str().unwrap();
        let now = flags(&folder.run(&format!("{command} --help")).exits(0).out);
        for (flag, values) in flags(&fs::read_to_string(&page).unwrap()) {
            let offered = now.get(&flag).unwrap_or_else(|| panic!("{command} has lost {flag}"));
            assert!(values.is_subset(offered), "{command} {flag}: {values:?}, now {offered:?}");
            counts = [counts[0] + 1, counts[1] + values.len()];
        }
    }
    assert!(counts[0] > 150 && counts[1] > 200, "the pages were misread: {counts:?}");
}
