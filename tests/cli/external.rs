//! `--external`, with scripts that stand for solvers that behave and misbehave.

use rustix::process::{Pid, Signal, kill_process};

use crate::harness::{Folder, Run, await_that};
use crate::signals::stop;

/// Solves "x1 or x2, at a cost of 2 and 3" with a shell script as the solver.
fn solve_with(script: &str, flags: &str) -> Run {
    let folder = Folder::new();
    folder.write("a.wcnf", "h 1 2 0\n2 -1 0\n3 -2 0\n");
    folder.write("my solver.sh", script);
    folder.run(&format!("solve a.wcnf --external 'sh \"my solver.sh\" {{}}' --json {flags}"))
}

#[test]
fn both_styles_of_model_are_read() {
    for model in ["v 10", "v 1 0", "v 1 -2", "v 1\nv -2 0"] {
        let solved =
            solve_with(&format!("echo 'o 2\ns OPTIMUM FOUND\n{model}'"), "").exits(0).json();
        assert_eq!(
            (solved["status"].as_str(), solved["cost"].as_i64()),
            (Some("optimal"), Some(2)),
            "{model}"
        );
    }
}

#[test]
fn a_wrong_answer_or_a_crash_is_reported_as_such() {
    solve_with("echo 'o 0\ns OPTIMUM FOUND\nv 00'", "").refuses(&["wrong answer"]);
    solve_with("echo 'o 1\ns OPTIMUM FOUND\nv 10'", "").refuses(&["claims a cost of 1"]);
    solve_with("echo 's OPTIMUM FOUND'", "").refuses(&["no usable model"]);
    solve_with("echo 'out of cheese' >&2; kill -SEGV $$", "")
        .refuses(&["crashed", "out of cheese"]);
    Folder::new()
        .run("solve workshop.json --external no-such-solver")
        .refuses(&["cannot be started"]);
}

#[test]
fn a_solver_is_stopped_at_the_limit_and_its_last_words_count() {
    let anytime = "trap 'echo \"o 3\ns SATISFIABLE\nv 01\"; exit 10' TERM; sleep 600 & wait";
    let solved = solve_with(anytime, "--time-limit 2").exits(0).json();
    assert_eq!((solved["status"].as_str(), solved["cost"].as_i64()), (Some("feasible"), Some(3)));
    solve_with("trap '' TERM; sleep 600", "--time-limit 1").exits(4);
}

#[test]
fn no_shell_sees_the_command() {
    let folder = Folder::new();
    folder.run("solve workshop.json --external 'echo {} ; touch made'").exits(2);
    assert!(!folder.path("made").exists());
}

/// Starts `solve` with a script as the solver, and waits until that has written its process number.
fn start(folder: &Folder, launcher: &str, script: &str) -> std::process::Child {
    folder.write("a.wcnf", "h 1 2 0\n2 -1 0\n3 -2 0\n");
    folder.write("solver.sh", script);
    let flags = "--external 'sh solver.sh' --time-limit 3600 --json";
    let child = folder.spawn_script(&format!("exec {launcher} \"$0\" solve a.wcnf {flags}"));
    folder.await_file("pid");
    child
}

fn await_cleanup(folder: &Folder) {
    let stat = format!("/proc/{}/stat", folder.read("pid").trim());
    let has_ended = || std::fs::read_to_string(&stat).map_or(true, |stat| stat.contains(") Z "));
    await_that("the solver to end", has_ended);
    await_that("the formula to go", || folder.path("tmp").read_dir().unwrap().count() == 0);
}

const ANYTIME: &str = "trap 'echo v 01; exit' TERM; echo $$ > pid; sleep 600 & wait";

#[test]
fn no_signal_leaves_the_solver_or_the_formula_behind() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP, Signal::KILL] {
        let folder = Folder::new();
        // Under `nohup` SIGHUP is ignored, so it is restored. The pause lets a busy machine tell the
        // cleaner of the solver, which slotsat can do only once it has started.
        let script = format!("sleep 0.5; {ANYTIME}");
        let run = stop(start(&folder, "env --default-signal=HUP", &script), signal);
        if signal != Signal::KILL {
            assert_eq!(run.exits(0).json()["cost"], 3);
        }
        await_cleanup(&folder);
    }
}

#[test]
fn a_hangup_that_was_ignored_stays_ignored() {
    let folder = Folder::new();
    let script = "echo $$ > pid; until [ -e go ]; do sleep 0.05; done; sleep 0.2; echo v 10";
    let child = start(&folder, "nohup", script);
    kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    folder.write("go", "");
    assert_eq!(Run::from(child.wait_with_output().unwrap()).exits(0).json()["cost"], 2);
}

#[test]
fn a_solver_is_heard_after_the_script_that_started_it_has_ended() {
    let folder = Folder::new();
    folder.write("inner.sh", ANYTIME.replace("echo v", "sleep 0.1; echo v"));
    let run = stop(start(&folder, "", "sh inner.sh & wait"), Signal::TERM);
    assert_eq!(run.exits(0).json()["cost"], 3);
    await_cleanup(&folder);
}

#[test]
fn a_solver_that_is_still_printing_is_not_cut_off() {
    let folder = Folder::new();
    let slow = "for line in $(seq 12); do echo c; sleep 0.1; done; echo v";
    let run = stop(start(&folder, "", &ANYTIME.replace("echo v", slow)), Signal::TERM);
    assert_eq!(run.exits(0).json()["cost"], 3);
}

#[test]
fn doubts_about_an_answer_are_among_the_warnings() {
    let solved = solve_with("echo 'o 1\nv 10'", "").exits(0).json();
    assert_eq!(solved["cost"], 2);
    assert!(solved["warnings"][0].as_str().unwrap().contains("external solver `sh`"), "{solved}");
}

#[test]
fn costs_and_bounds_count_from_when_they_were_printed() {
    let script = "echo 'o 5'; sleep 0.2; echo 'o 3\nc LB 1\no 0'; sleep 0.2; echo 'o 3\nv 01'";
    let solved = solve_with(script, "").exits(0).json();
    let [costs, bounds] = ["improvements", "bounds"].map(|key| solved[key].as_array().unwrap());
    assert_eq!(costs.iter().map(|step| step[1].as_i64().unwrap()).collect::<Vec<_>>(), [5, 3]);
    assert!(costs[1][0] == bounds[0][0] && solved["lower_bound"] == 1, "{solved}");
    let wrong = solve_with("echo 'c LB 4\nv 01'", "").exits(0).json();
    assert!(
        wrong["lower_bound"].is_null() && wrong["warnings"].to_string().contains("lower bound")
    );
}

#[test]
fn a_seed_shuffles_the_formula_that_a_solver_gets() {
    let (folder, solver) = (Folder::new(), env!("CARGO_BIN_EXE_slotsat"));
    folder.write("solver.sh", format!("cksum < \"$1\" >> sums; '{solver}' maxsat \"$1\""));
    let solve = |seed| {
        folder.json(&format!("solve department.xml --external 'sh solver.sh' --seed {seed}"))
    };
    assert_eq!(solve(0)["cost"], solve(1)["cost"]);
    assert_eq!(folder.read("sums").lines().collect::<std::collections::BTreeSet<_>>().len(), 2);
}
