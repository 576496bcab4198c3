//! What other solvers print, as `check`, `decode` and `--external` read it.

use crate::harness::{Folder, Run};

/// One of three variables is needed, at a cost of 2, 4 or 8. A fourth occurs nowhere.
const WCNF: &str = "p wcnf 4 4 99\n99 1 2 3 0\n2 -1 0\n4 -2 0\n8 -3 0\n";
const OPB: &str =
    "* #variable= 4 #constraint= 1\nmin: +2 x1 +4 x2 +8 x4 ;\n+1 x1 +1 x2 +1 x4 >= 1 ;\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("a.wcnf", WCNF);
    folder.write("a.opb", OPB);
    folder
}

fn run(folder: &Folder, command: &str, answer: &str) -> Run {
    folder.write("answer", answer);
    folder.run(&format!("{command} answer --json"))
}

#[track_caller]
fn assert_costs(run: Run, cost: i64, warning: &str) {
    let run = run.exits(0);
    assert_eq!(run.json()["cost"], cost);
    assert!(run.err.contains(warning), "{}", run.err);
    assert_eq!(run.err.contains("warning"), !warning.is_empty(), "{}", run.err);
}

#[test]
fn the_best_whole_model_is_taken_in_every_syntax() {
    let folder = folder();
    folder.json("encode a.wcnf -o b.wcnf");
    for (answer, cost, warning) in [
        ("v 1 -2 -3\nv -1 2 -3\n", 2, ""),
        ("v -1 2\nv -3\nv 1 -2\nc wait\nv -3\nv -1 -2 -3\n", 2, ""),
        ("v -1 2 -3 0 1 -2 -3 0 -1 -2 3 0\n", 2, ""),
        ("v 010\nv 100\nv 001\n", 2, ""),
        ("v 01\nv 0\n", 4, ""),
        ("v 0 1.0 0\no 4\n", 4, ""),
        ("v 010\nv -1 -2 3\n", 4, ""),
        ("o 8\nv 001\no 4.000000\nv 010\ns SATISFIABLE\n", 4, ""),
        ("SAT\n-1 2\n-3 0\n", 4, ""),
        ("-1 2 -3 0\n", 4, ""),
        ("s SATISFIABLE\nv -1 2 -3 0\ns UNSATISFIABLE\n", 4, ""),
        ("o 4\nv 010\no", 4, ""),
        ("o 4\nv 010\no 2\nv 10", 4, "cut short"),
        ("o 4\nv -1 2 -3\no 2\nv 1 -2 -", 4, "cut short"),
        ("v -1 2 -3\nv 1 -1", 4, "cut short"),
        ("o 3\nv 010\n", 4, "says 3, but the model costs 4"),
        ("v 010000\n", 4, "beyond the formula's"),
    ] {
        println!("{answer}");
        assert_costs(run(&folder, "check a.wcnf", answer), cost, warning);
        assert_costs(run(&folder, "decode b.wcnf", answer), cost, warning);
    }
}

#[test]
fn named_variables_follow_the_same_rules() {
    let folder = folder();
    folder.json("encode a.opb -o b.opb");
    for (answer, cost, warning) in [
        ("v -x1 x2 -x4\n", 4, ""),
        ("v x1 -x2 x3 ~x4\nv -x1 x2\nv -x4\n", 2, ""),
        ("o 4\nv -x1 x2 -x4\no 2\nv x1 -x", 4, "cut short"),
        ("o 2\nv -x1 x2 -x4\n", 4, "says 2"),
    ] {
        println!("{answer}");
        assert_costs(run(&folder, "check a.opb", answer), cost, warning);
        assert_costs(run(&folder, "decode b.opb", answer), cost, warning);
    }
    run(&folder, "check a.opb", "v x1 -x2 x3\n").refuses(&["no value to x4"]);
    run(&folder, "check a.opb", "v x1 -x2 -x4 -x1\n").refuses(&[":1:14", "contradicts"]);
    run(&folder, "check a.opb", "v x1 -x2 -x4 y\n").refuses(&["`y` is not a variable"]);
}

#[test]
fn an_answer_that_is_partial_or_contradicts_itself_is_refused() {
    let folder = folder();
    for (answer, cause) in [
        ("v 1 -2\n", "no value to variable 3"),
        ("v 10\n", "2 values"),
        ("v 1 -2 -3 -1", "`-1` contradicts"),
        ("v 1 -2 -3\nv -1\n", "no value to variable 2"),
        ("v 1 -2\nv -1 2 -3\n", "no value to variable 3"),
        ("v 1 -2\no 2\nv -3\n", "no value to variable 3"),
        ("v 1 -2 -3 0\nv 2 0\n", "no value to variable 1"),
        ("v 010\no 2\nv 10\ns OPTIMUM FOUND\n", "2 values"),
        ("v 10\nv 010\n", "2 values"),
        ("s UNSATISFIABLE\nv 100\n", "no solution, and also"),
        ("s OPTIMUM FOUND\ns UNSATISFIABLE\n", "no solution, and also"),
        ("o 2.5\nv 100\n", "`2.5` is not a cost"),
    ] {
        run(&folder, "check a.wcnf", answer).refuses(&[cause]);
    }
    folder.json("encode a.wcnf -o b.wcnf");
    run(&folder, "decode b.wcnf", "UNSAT\n").exits(3);
    run(&folder, "decode b.wcnf", "INDET\n").exits(4);
    run(&folder, "decode b.wcnf", "{\"0\": 1, \"1\": 0, \"2\": 0, \"0\": 0}").refuses(&["twice"]);
    assert_costs(run(&folder, "decode b.wcnf", "[0.0, 1.0, 0.0]"), 4, "");
}

#[test]
fn an_optimum_that_was_cut_short_is_not_claimed_for_an_earlier_model() {
    let folder = folder();
    folder.write("solver.sh", "printf 'v 010\\ns OPTIMUM FOUND\\nv 10'");
    let solved = folder.json("solve a.wcnf --external 'sh solver.sh'");
    assert_eq!((solved["status"].as_str(), solved["cost"].as_i64()), (Some("feasible"), Some(4)));
}
