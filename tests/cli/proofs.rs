//! Proofs, checked by VeriPB itself.

use std::fmt::Write;

use clap::Parser as _;
use fastrand::Rng;
use serde_json::{Value, json};

use crate::harness::{DEPARTMENT, Folder, Run, await_that, edited, quoted, shared};

fn accepts(folder: &Folder, formula: &str, proof: &str) -> Result<(), String> {
    let files = [formula, proof].map(|name| folder.path(name).display().to_string());
    let arguments = veripb::args::Args::parse_from(["veripb", &files[0], &files[1]]);
    veripb::run_checker(arguments).map_err(|fault| format!("{fault:?}"))
}

/// Checks the proof of a result, and that its conclusion is the one reported.
#[track_caller]
fn checked(folder: &Folder, result: Value) -> Value {
    let formula = result["proof_formula"].as_str().unwrap();
    if let Err(fault) = accepts(folder, formula, "p.pbp") {
        panic!("{fault}\n{}", folder.read(formula).chars().take(2000).collect::<String>());
    }
    let proof = folder.read("p.pbp");
    let words: Vec<&str> = proof.lines().nth_back(1).unwrap().split(' ').collect();
    let bounds = [words[2], words[5]].map(|word| word.parse::<i64>().ok());
    assert_eq!(result["proof_bounds"], json!(bounds));
    result
}

#[track_caller]
fn prove(folder: &Folder, input: &str) -> Value {
    checked(folder, folder.run(&format!("solve {input} --proof p.pbp --threads 1 --json")).json())
}

/// A formula with every oddity that the format allows, and its optimum by brute force.
fn random_formula(seed: u64) -> (String, Option<u64>) {
    let mut rng = Rng::with_seed(seed);
    let (variables, heaviest) = (rng.i32(1..=11), rng.u64(1..=12));
    let mut clauses = Vec::new();
    for _ in 0..rng.i32(0..=6 * variables) {
        let weight = (rng.u8(..3) > 0).then(|| rng.u64(0..=heaviest));
        let length = match (weight, rng.u8(..30)) {
            (Some(_), 0) => 0,
            (Some(_), 1..20) => 1,
            _ => rng.usize(2..=3),
        };
        let is_soft = weight.is_some();
        let sign = |rng: &mut Rng| if (rng.u8(..4) > 0) == is_soft { 1 } else { -1 };
        let lits: Vec<i32> = (0..length).map(|_| rng.i32(1..=variables) * sign(&mut rng)).collect();
        clauses.push((weight, lits));
    }
    let cost = |bits: u32| -> Option<u64> {
        let holds = |lit: &i32| (bits >> (lit.abs() - 1) & 1 == 1) == (*lit > 0);
        clauses.iter().filter(|clause| !clause.1.iter().any(holds)).map(|clause| clause.0).sum()
    };
    let mut text = String::new();
    for (weight, lits) in &clauses {
        text += &weight.map_or("h".into(), |weight| weight.to_string());
        lits.iter().chain(&[0]).for_each(|lit| write!(text, " {lit}").unwrap());
        text.push('\n');
    }
    (text, (0..1 << variables).filter_map(cost).min())
}

/// More pigeons than holes, where a pigeon may go without at a cost.
fn pigeons(holes: usize, weight: &str) -> String {
    let mut text = String::new();
    for pigeon in 0..=holes {
        let seats: Vec<String> =
            (1..=holes).map(|hole| (pigeon * holes + hole).to_string()).collect();
        writeln!(text, "{weight} {} 0", seats.join(" ")).unwrap();
        for (other, hole) in (0..pigeon).flat_map(|it| (1..=holes).map(move |hole| (it, hole))) {
            writeln!(text, "h -{} -{} 0", pigeon * holes + hole, other * holes + hole).unwrap();
        }
    }
    text
}

#[test]
fn proofs_about_random_formulas_are_accepted_and_agree_with_brute_force() {
    let folder = Folder::new();
    for seed in 0..150 {
        let (text, optimum) = random_formula(seed);
        folder.write("f.wcnf", text);
        let solver = if seed % 3 == 0 { "batsat" } else { "cadical" };
        let result = prove(&folder, &format!("f.wcnf --solver {solver}"));
        assert_eq!(result["proof_formula"], "f.wcnf", "seed {seed}");
        assert_eq!(result["proof_bounds"], json!([optimum, optimum]), "seed {seed}");
        assert_eq!(result["status"], if optimum.is_some() { "optimal" } else { "infeasible" });
    }
}

#[test]
fn proofs_about_generated_problems_are_accepted_and_agree_with_the_ordinary_search() {
    let folder = Folder::new();
    for (seed, problem) in (0..3).flat_map(|seed| PROBLEMS.map(|problem| (seed, problem))) {
        folder.run(&format!("generate {problem} --seed {seed} -o instance")).exits(0);
        let ordinary = folder.json("solve instance --threads 1 --work-limit 3");
        let result = prove(&folder, "instance --work-limit 3");
        assert_eq!(result["proof_formula"], "p.pbp.wcnf");
        let [bound, cost] = ["lower_bound", "cost"].map(|key| result[key].as_i64().unwrap());
        assert!(bound <= ordinary["cost"].as_i64().unwrap(), "{problem} {seed}");
        assert!(cost >= ordinary["lower_bound"].as_i64().unwrap(), "{problem} {seed}");
        assert_eq!(result["proof_bounds"], json!([bound, cost]), "{problem} {seed}");
    }
}

const PROBLEMS: [&str; 2] = ["itc2019 --classes 8 --students 6", "one-machine --jobs 5"];

#[test]
fn a_model_is_proved_with_its_objectives_added_up_or_ranked() {
    let folder = Folder::new();
    for flags in ["", "--objective lex"] {
        let ordinary = folder.json(&format!("solve workshop.json {flags}"));
        let result = prove(&folder, &format!("workshop.json {flags}"));
        assert_eq!((&result["status"], &result["cost"]), (&json!("optimal"), &ordinary["cost"]));
        assert_eq!(result["proof_bounds"][0], result["proof_bounds"][1]);
    }
}

#[test]
fn a_file_that_the_checker_cannot_read_is_copied_with_the_same_clauses() {
    let folder = Folder::new();
    folder.write("old.wcnf", "p wcnf 2 4 9\n3 1 2 0\n9 -1 0\n0 1 -2 0\n2 -2 0\n");
    let result = prove(&folder, "old.wcnf");
    assert_eq!((&result["proof_formula"], &result["cost"]), (&json!("p.pbp.wcnf"), &json!(2)));
    assert_eq!(folder.read("p.pbp.wcnf"), "3 1 2 0\nh -1 0\n0 1 -2 0\n2 -2 0\n");
}

#[test]
fn a_damaged_proof_is_rejected() {
    let folder = Folder::new();
    folder.write("f.wcnf", pigeons(5, "3"));
    assert_eq!(prove(&folder, "f.wcnf")["proof_bounds"], json!([3, 3]));
    let proof = folder.read("p.pbp");
    let is_kept = |line: &&str| !line.starts_with("rup 1");
    let without_steps: Vec<&str> = proof.lines().filter(is_kept).collect();
    for damaged in [without_steps.join("\n"), edited(&proof, "BOUNDS 3", "BOUNDS 4")] {
        folder.write("damaged.pbp", damaged);
        assert!(accepts(&folder, "f.wcnf", "damaged.pbp").is_err());
    }
}

#[test]
fn an_infeasible_timetable_has_a_proof() {
    let folder = Folder::new();
    let classes = r#"<class id="algebra-lecture"/><class id="algebra-tutorial-a"/></distribution>"#;
    let rules = ["Overlap", "NotOverlap"]
        .map(|kind| format!("<distribution type=\"{kind}\" required=\"true\">{classes}"));
    let rules = format!("<distributions>{}", rules.concat());
    folder.write("clash.xml", edited(DEPARTMENT, "<distributions>", &rules));
    let result = prove(&folder, "clash.xml");
    assert_eq!(
        (&result["status"], &result["proof_bounds"]),
        (&json!("infeasible"), &json!([null, null]))
    );
}

#[test]
fn a_run_that_is_cut_short_proves_the_bounds_that_it_reports() {
    let folder = Folder::new();
    folder.write("f.wcnf", pigeons(13, "3") + "2 900 0\n2 901 0\nh -900 -901 0\n");
    let result = prove(&folder, "f.wcnf --work-limit 0.05");
    assert_eq!((&result["status"], &result["lower_bound"]), (&json!("feasible"), &json!(2)));
    assert_eq!(result["proof_bounds"], json!([2, result["cost"]]));

    std::fs::remove_file(folder.path("p.pbp")).unwrap();
    let child = folder.spawn("solve f.wcnf --proof p.pbp -o first.txt --json");
    await_that("a solution", || folder.path("first.txt").exists());
    assert!(!folder.path("p.pbp").exists());
    folder.script(&format!("kill -TERM {}", child.id())).exits(0);
    let result = checked(&folder, Run::from(child.wait_with_output().unwrap()).exits(0).json());
    assert_eq!(result["proof_bounds"][0], result["lower_bound"]);
}

#[test]
fn a_proof_replaces_no_input_and_goes_to_no_stream() {
    let folder = Folder::new();
    folder.write("f.wcnf", "1 1 0\n");
    folder.run("solve f.wcnf --proof f.wcnf").refuses(&["is an input"]);
    folder.run("solve f.wcnf --proof f").refuses(&["f.wcnf is an input"]);
    folder.run("solve f.wcnf --proof p -o p").refuses(&["both the proof and the solution"]);
    folder.run("solve f.wcnf --proof -").refuses(&["ordinary file"]);
    folder.run("solve f.wcnf --proof p.gz").refuses(&["without compression"]);
}

#[test]
fn the_optimum_of_lums_sum17_has_a_proof() {
    let Some(path) = shared("data/itc2019/lums-sum17.xml") else { return };
    assert_eq!(prove(&Folder::new(), &quoted(&path))["proof_bounds"], json!([4, 4]));
}
