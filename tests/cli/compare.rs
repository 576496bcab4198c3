//! `compare`.

use rustix::process::Signal;
use serde_json::Value;

use crate::harness::{DEPARTMENT, Folder};
use crate::signals::stop;
use crate::timetables::OPTIMUM;

fn runs(report: &Value) -> &[Value] {
    report["runs"].as_array().unwrap()
}

#[test]
fn a_grid_gives_a_row_per_run_and_a_failure_gives_its_reason() {
    let folder = Folder::new();
    folder.write("=broken.xml", "<problem name=");
    let report = folder.json("compare department.xml =broken.xml --formulation compact,direct --seed 1,2 --csv a.csv --html a.html");
    let (good, bad) = runs(&report).split_at(4);
    for run in good {
        assert_eq!(run["cost"], OPTIMUM);
        let families = run["families"].as_array().unwrap().iter();
        assert_eq!(
            run["hard_clauses"],
            families.filter_map(|family| family["hard_clauses"].as_u64()).sum::<u64>()
        );
    }
    assert_ne!(good[0]["hard_clauses"], good[2]["hard_clauses"]);
    assert_eq!(bad.len(), 4);
    assert!(bad.iter().all(|run| run["status"] == "failed"
        && run["reason"].as_str().unwrap().contains("=broken.xml:1")));
    assert_eq!(folder.read("a.csv").matches("\n'=broken.xml,").count(), 4);
    assert!(folder.read("a.html").contains("<svg"));
    assert!(!folder.path("a.csv.runs").exists());
}

#[test]
fn a_time_limit_of_0_only_encodes_and_a_bad_value_is_refused_at_once() {
    let folder = Folder::new();
    let table =
        folder.run("compare department.xml --amo ladder,pairwise --time-limit 0").exits(0).out;
    assert_eq!(table.matches("encoded").count(), 2);
    assert!(table.contains("hard clauses") && !table.contains("cost"));
    folder.run("compare department.xml --amo ladder,stairs").refuses(&["stairs"]);
}

#[test]
fn an_interrupted_comparison_resumes() {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 100 -o campus.xml");
    let line = "compare department.xml campus.xml --time-limit 2 --threads 1 --csv a.csv --json";
    let child = folder.spawn(line);
    folder.await_file("a.csv");
    let first = stop(child, Signal::INT).exits(2).json();
    let second = folder.run(line).exits(0);
    assert!(second.err.contains("1 of 2 runs"));
    assert_eq!(runs(&second.json())[..1], *runs(&first));
    assert_eq!(runs(&second.json()).len(), 2);
}

#[test]
fn shards_merge_and_a_changed_instance_is_run_again() {
    let folder = Folder::new();
    let line = "compare department.xml workshop.json --seed 1,2,3 --results runs";
    for shard in ["2/2", "1/2"] {
        folder.run(&format!("{line} --shard {shard}")).exits(0);
    }
    let merged = folder.run(&format!("{line} --json")).exits(0);
    assert!(merged.err.contains("6 of 6 runs"));
    assert_eq!(runs(&merged.json()).len(), 6);
    folder.write("department.xml", DEPARTMENT.replace("time=\"2\"", "time=\"3\""));
    assert!(folder.run(line).exits(0).err.contains("3 of 6 runs"));
}

#[test]
fn a_changed_companion_file_is_run_again() {
    let folder = Folder::new();
    folder.write("term.stu", "1 2\n2 3\n");
    folder.write("term.crs", "1 1\n2 2\n3 1\n");
    let line = "compare term.stu --periods 3 --time-limit 0 --results runs";
    assert_eq!(runs(&folder.json(line))[0]["read"]["exams"], 3);
    folder.write("term.crs", "1 1\n2 2\n3 1\n4 0\n");
    assert_eq!(runs(&folder.json(line))[0]["read"]["exams"], 4);
    folder.run(&format!("{line} --csv term.crs")).refuses(&["overwritten"]);
}

#[test]
fn an_input_that_can_be_read_only_once_is_refused() {
    Folder::new().script("mkfifo fifo; \"$0\" compare fifo").refuses(&["only once"]);
}

#[test]
fn the_verdict_ranks_configurations_and_notices_equal_formulas() {
    let folder = Folder::new();
    folder.write("a.wcnf", "h 1 2 0\n1 -1 0\n3 -2 0\n");
    let line = "compare a.wcnf --pb bdd,adder --search core --external 'sh -c \"echo v 01\"' --seed 0 --time-limit 5";
    let report = folder.json(line);
    let standings = report["verdict"]["configurations"].as_array().unwrap();
    let column = |key: &str| standings.iter().map(|it| it[key].as_f64()).collect::<Vec<_>>();
    assert_eq!(column("score"), [1.0, 1.0, 0.5, 0.5].map(Some));
    assert_eq!(
        (column("proved")[1..3].to_vec(), column("par2")[3]),
        (vec![Some(1.0), Some(0.0)], Some(10.0))
    );
    assert_eq!(report["verdict"]["virtual_best"]["proved"], 1);
    assert_eq!(report["same_formulas"], serde_json::json!([["pb=adder", "pb=bdd"]]));
    assert!(folder.run(line).exits(0).out.contains("no better than chance"));
}
