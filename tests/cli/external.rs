//! `--external`, with scripts that stand for solvers that behave and misbehave.

use crate::harness::{Folder, Run};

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
