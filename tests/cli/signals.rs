//! Runs that are stopped from outside.

use std::io::{BufRead, BufReader, Read};
use std::process::Child;

use rustix::process::{Pid, Signal, kill_process};

use crate::harness::{Folder, Run};

pub fn stop(child: Child, signal: Signal) -> Run {
    kill_process(Pid::from_child(&child), signal).unwrap();
    child.wait_with_output().unwrap().into()
}

#[test]
fn the_best_solution_survives_every_signal() {
    for signal in [Signal::INT, Signal::TERM, Signal::KILL] {
        let folder = Folder::new();
        folder.json("generate itc2019 --classes 150 -o campus.xml");
        let child = folder.spawn("solve campus.xml -o best.xml --time-limit 3600 --json");
        folder.await_file("best.xml");
        let run = stop(child, signal);
        let checked = folder.json("check campus.xml best.xml");
        if signal != Signal::KILL {
            assert_eq!(run.exits(0).json()["cost"], checked["cost"]);
        }
    }
}

#[test]
fn the_protocol_prints_its_best_model_on_sigterm() {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 100 -o campus.xml");
    folder.json("encode campus.xml -o campus.wcnf");
    let mut child = folder.spawn("maxsat campus.wcnf");
    let (mut out, mut printed) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    while !printed.contains("\no ") {
        assert!(out.read_line(&mut printed).unwrap() > 0);
    }
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    out.read_to_string(&mut printed).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(10));
    assert!(printed.contains("\ns SATISFIABLE\nv "));
    folder.write("answer.txt", &printed);
    let last = printed.lines().rev().find_map(|line| line.strip_prefix("o ")).unwrap();
    assert_eq!(folder.json("check campus.wcnf answer.txt")["cost"].to_string(), last);
}

#[test]
fn no_solution_in_time_is_exit_4_on_every_back_end() {
    let folder = Folder::new();
    // Random clauses just past the threshold: no solution, and no short proof of that.
    let mut rng = fastrand::Rng::with_seed(1);
    let mut lit = || rng.i32(1..=2000) * if rng.bool() { 1 } else { -1 };
    let lines = (0..9500).map(|_| format!("h {} {} {} 0", lit(), lit(), lit()));
    folder.write("random.wcnf", lines.collect::<Vec<_>>().join("\n"));
    for solver in ["cadical", "batsat", "splr"] {
        let run =
            folder.run(&format!("solve random.wcnf --solver {solver} --time-limit 0.3 --json"));
        assert_eq!(run.exits(4).json()["status"], "unknown");
    }
    let printed = folder.run("maxsat random.wcnf 0.3").exits(0).out;
    assert!(printed.lines().filter(|line| !line.starts_with("c read")).eq(["s UNKNOWN"]));
}
