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
    let (pigeons, holes) = (1..=20, 0..19);
    let mut lines = Vec::new();
    for pigeon in pigeons {
        let lits: Vec<String> =
            holes.clone().map(|hole| (20 * hole + pigeon).to_string()).collect();
        lines.push(format!("h {} 0\n", lits.join(" ")));
        for (other, hole) in
            (1..pigeon).flat_map(|other| holes.clone().map(move |hole| (other, hole)))
        {
            lines.push(format!("h -{} -{} 0\n", 20 * hole + pigeon, 20 * hole + other));
        }
    }
    folder.write("pigeons.wcnf", lines.concat());
    for solver in ["cadical", "batsat", "splr"] {
        let run =
            folder.run(&format!("solve pigeons.wcnf --solver {solver} --time-limit 0.3 --json"));
        assert_eq!(run.exits(4).json()["status"], "unknown");
    }
    let printed = folder.run("maxsat pigeons.wcnf 0.3").exits(0).out;
    assert!(printed.lines().filter(|line| !line.starts_with("c read")).eq(["s UNKNOWN"]));
}
