//! The formulation against the scorer, on random files, and the readers on small ones.

use std::collections::BTreeSet;
use std::fmt::Write;

use fastrand::Rng;
use slotsat_compile::formats::source::Source;
use slotsat_engines::sat::Answer;
use slotsat_engines::{Incremental, Plan, Search, Status};
use slotsat_frontend::testing::{assert_solved, budget, lowering, optimum, read, solved};
use slotsat_frontend::{Problem, Provenance, Settings, Use};

use super::Instance;
use super::solution::Solution;
use super::variables::{Form, members};

/// `i`, `b` and `k` stand for an integer, a Boolean and a number, their capitals for arrays of
/// them, and `S` for a set. All arrays of a call are equally long.
const CALLS: [&str; 39] = [
    "int_eq i i",
    "int_ne i i",
    "int_le i i",
    "int_lt i i",
    "int_eq i k",
    "int_ne i k",
    "int_plus i i i",
    "bool_eq b b",
    "bool2int b i",
    "bool_le b b",
    "bool_lt b b",
    "bool_not b b",
    "int_lin_eq K I k",
    "int_lin_ne K I k",
    "int_lin_le K I k",
    "bool_lin_eq K B i",
    "bool_clause B B",
    "array_bool_or B",
    "array_bool_and B",
    "array_bool_xor B",
    "set_in i S",
    "int_abs i i",
    "int_min i i i",
    "int_times i i i",
    "int_div i i i",
    "int_mod i i i",
    "int_pow i i i",
    "array_int_maximum i I",
    "array_int_element i K i",
    "array_var_int_element i I i",
    "array_var_bool_element i B b",
    "slotsat_all_different I",
    "slotsat_circuit I 0",
    "slotsat_subcircuit I 1",
    "slotsat_inverse I 0 I 1",
    "slotsat_cumulative I I B I i",
    "slotsat_disjunctive I I B",
    "slotsat_disjunctive_strict I I B",
    "slotsat_diffn I I I I",
];
const MORE_CALLS: [&str; 4] = [
    "slotsat_diffn_nonstrict I I I I",
    "slotsat_table [x0,x1] [0,1,1,1,2,0,3,2,-1,2,2,3]",
    "slotsat_regular I [1,1,2,1,0,1,2,2,1,2,1,2,1,3,2,2,0,1] 1 1..1",
    "array_bool_element i [true,false,true] b",
];

fn argument(kind: &str, length: usize, rng: &mut Rng) -> String {
    let is_fixed = rng.u8(..6) == 0;
    match kind {
        "k" => rng.i64(-2..=3).to_string(),
        "i" if is_fixed => rng.i64(-1..=3).to_string(),
        "i" => format!("x{}", rng.u8(..4)),
        "b" if is_fixed => rng.bool().to_string(),
        "b" => format!("b{}", rng.u8(..3)),
        "S" => format!("{{{}}}", ["0,2", "1,2,3", "", "-1,3"][rng.usize(..4)]),
        "I" | "B" | "K" => {
            let items: Vec<_> =
                (0..length).map(|_| argument(&kind.to_lowercase(), 0, rng)).collect();
            format!("[{}]", items.join(","))
        }
        text => text.into(),
    }
}

/// `x3` is often the objective and a sum.
fn random(seed: u64) -> String {
    let (rng, mut text) = (&mut Rng::with_seed(seed), String::new());
    for name in ["x0", "x1", "x2", "x3"] {
        let domain = ["0..2", "1..3", "-2..1", "{0,1,3}", "0..1", "{-1,2}", "0..3"][rng.usize(..7)];
        _ = writeln!(text, "var {domain}: {name} :: output_var;");
    }
    text += "var bool: b0 :: output_var;\nvar bool: b1;\nvar bool: b2;\n";
    for _ in 0..rng.usize(1..=3) {
        let mut words = rng.choice([&CALLS[..], &MORE_CALLS].concat()).unwrap().split(' ');
        let (name, length) = (words.next().unwrap(), rng.usize(..=3));
        let mut arguments: Vec<_> = words.map(|kind| argument(kind, length, rng)).collect();
        let ending = ["", "", "_reif", "_reif", "_imp"][rng.usize(..5)];
        arguments.extend((!ending.is_empty()).then(|| argument("b", 0, rng)));
        _ = writeln!(text, "constraint {name}{ending}({}) :: domain;", arguments.join(","));
    }
    if rng.u8(..3) == 0 {
        text += "constraint int_lin_eq([1,-1,-1],[x3,x2,x1],-1) :: domain;\n";
        text += ["", "constraint array_int_element(x0,[1,0,3],x2);\n"][rng.usize(..2)];
    }
    text + ["solve satisfy;", "solve minimize x3;", "solve maximize x3;"][rng.usize(..3)]
}

fn candidates(instance: &Instance) -> Vec<Solution> {
    instance.flat.variables.iter().fold(vec![Solution::default()], |starts, declared| {
        let longer = |start: &Solution, value| start.iter().copied().chain([Some(value)]).collect();
        starts
            .iter()
            .flat_map(|start| members(&declared.domain).map(|it| longer(start, it)))
            .collect()
    })
}

#[test]
fn both_formulations_have_exactly_the_solutions_that_the_scorer_accepts() {
    let (settings, mut counts) = (Settings::new("default"), [0; 4]);
    for seed in 0..1200 {
        let text = random(seed);
        let instance: Instance = read(&text);
        let mut expected = candidates(&instance);
        expected.retain(|solution| instance.score(solution).violations.is_empty());
        let lowering = lowering(&instance, false, true);
        let purpose = if seed % 4 == 0 { Use::Explain } else { Use::Solve };
        let own = instance.formulate(&settings, purpose).unwrap();
        let (plan, budget, mut found) = (Plan::default(), budget(1e3), BTreeSet::new());
        let solver = Incremental::new(&own.model, (&lowering, &plan), usize::MAX, &budget);
        let mut solver = solver.unwrap().unwrap();
        while solver.check(&[], &budget).unwrap() == Answer::Satisfiable {
            let values = solver.solution();
            let picks = own.legend.picks(&values);
            let solution = instance.decode(&picks).expect(&text);
            let objectives = instance.score(&solution).objectives;
            assert_eq!(own.model.evaluate(&values).objectives, objectives, "{text}");
            assert!(
                purpose == Use::Explain
                    || instance.decode(&instance.picks(&solution)).as_ref() == Some(&solution)
            );
            assert!(found.insert(solution), "a solution came twice:\n{text}");
            let mut other: Vec<_> = own.legend.lits(&picks).into_iter().map(|lit| !lit).collect();
            for &int in &own.model.integers {
                other.extend(solver.differs(int, int.value(&values)));
            }
            solver.require(&other);
        }
        assert_eq!(found, expected.iter().cloned().collect(), "{text}");
        if seed % 4 == 1 {
            let best = optimum(&instance, &lowering.ranking, &expected);
            assert_solved(
                solved(&instance, (&settings, &lowering), (Search::Auto, 20.0)),
                best.as_ref(),
                &text,
            );
        }
        counts[usize::from(found.is_empty())] += 1;
        counts[2] +=
            usize::from(instance.formulation.forms.iter().any(|it| matches!(it, Form::Choice(..))));
        counts[3] +=
            usize::from(instance.formulation.forms.iter().any(|it| matches!(it, Form::Sum(..))));
    }
    assert!(counts.iter().all(|&count| count > 40), "{counts:?}");
}

const TEXT: &str = "% A comment; with a semicolon
predicate slotsat_all_different(array [int] of var int: x);
array [1..3] of int: costs = [0x10, -0o7, 4];
var 1..3: a;
var {1,3}: b :: output_var;
var int: cost :: is_defined_var;
var bool: early :: output_var :: mzn_path(\"a;\\\"b\");
var int: picked;
var 0..9: same = b;
array [1..4] of var int: grid :: output_array([1..2,0..1]) = [a, 7, same, a];
constraint slotsat_all_different([grid[1], b]);
constraint int_eq_reif(a, 1, early);
constraint array_int_element(a, costs, picked);
constraint int_lin_eq([1, -1], [picked, cost], -2) :: defines_var(cost);
solve :: restart_geometric(1.5e+0, 10) :: int_search([a], first_fail, indomain_max) minimize cost;
";
const JSON: &str = r#"{"variables": {"a": {"type": "int", "domain": [[1, 3]]},
"b": {"type": "int", "domain": [[1, 1], [3, 3]]}, "cost": {"type": "int"}, "early": {"type": "bool"},
"picked": {"type": "int"}, "same": {"type": "int", "domain": [[0, 9]], "rhs": "b"}},
"arrays": {"grid": {"a": ["a", 7, "same", "a"],
 "ann": [{"id": "output_array", "args": [[{"set": [[1, 2]]}, {"set": [[0, 1]]}]]}]}},
"constraints": [{"id": "slotsat_all_different", "args": [["a", "b"]]},
{"id": "int_eq_reif", "args": ["a", 1, "early"]},
{"id": "array_int_element", "args": ["a", [16, -7, 4], "picked"]},
{"id": "int_lin_eq", "args": [[1, -1], ["picked", "cost"], -2], "defines": "cost"}],
"output": ["b", "early", "grid"], "solve": {"method": "minimize", "objective": "cost"}, "version": "1.0"}"#;
const ANSWER: &str =
    "b = 3;\nearly = false;\ngrid = array2d(1..2, 0..1, [2, 7, 3, 2]);\n----------\n";

#[test]
fn text_and_json_come_to_a_choice_and_soft_literals_and_an_answer_is_completed() {
    for text in [TEXT, JSON] {
        assert!(Instance::recognises(text));
        let instance: Instance = read(text);
        let model = &instance.formulation.model;
        assert_eq!((model.choices.len(), model.integers.len(), model.soft.len()), (2, 0, 3));
        let (solution, warnings) =
            instance.read_solution_with_warnings(&Source::new("a", ANSWER)).unwrap();
        assert_eq!((instance.score(&solution).objectives, warnings), (vec![-5], Vec::new()));
        let (run, mut file) = (
            Provenance { status: Status::Optimal, cost: -5, seconds: 0.0, threads: 1 },
            Vec::new(),
        );
        instance.write_solution(&solution, run, &mut file).unwrap();
        let hidden = "==========\n% slotsat-flatzinc-solution 1\n% cost = -5;\n% picked = -7;\n";
        assert_eq!(String::from_utf8(file).unwrap(), format!("{ANSWER}{hidden}"));

        let wrong = Source::new("a", &ANSWER.replace("false", "true"));
        let (solution, _) = instance.read_solution_with_warnings(&wrong).unwrap();
        assert!(instance.score(&solution).violations[0].contains("`int_eq_reif` on line"));
    }
}

#[test]
fn faults_name_their_place_and_their_cause() {
    for (from, to, message) in [
        ("var int: picked", "var 0.5..1.5: picked", "`picked` is a float variable, and slotsat"),
        ("var int: picked", "var set of 1..3: picked", "`picked` is a set variable"),
        ("var int: picked", "var int: a", "`a` is declared twice\n  --> test:8:1"),
        (
            "(a, 1, early)",
            "(a, 1, cost)",
            "argument 3 of `int_eq_reif` must be a Boolean\n  --> test:12:1",
        ),
        ("(a, 1, early)", "(a, 1, late)", "`late` is not declared"),
        ("(a, 1, early)", "(a, 1, early, 2)", "takes 3 arguments, not 4"),
        ("int_eq_reif", "gecode_eq", "does not know the constraint `gecode_eq`"),
        ("grid[1]", "grid[5]", "expected an index within the array"),
        ("[1..2,0..1]", "[1..2,0..2]", "the index ranges of `grid` do not fit it"),
        ("-0o7, 4", "4", "`costs` does not have its declared size"),
        (
            "0x10",
            "9223372036854775808",
            "fits 64 bits, but found `9223372036854775808,`\n  --> test:3:31",
        ),
        ("minimize cost;", "minimize cost", "expected `;`, but found the end of the file"),
    ] {
        let fault = Instance::read(&Source::new("test", &TEXT.replace(from, to)))
            .err()
            .unwrap()
            .to_string();
        assert!(fault.contains(message), "{fault}");
    }
}

#[test]
fn a_missing_bound_is_found_through_an_if_then_else_or_else_nothing_is_proved() {
    let text = "var int: x :: output_var; var 1..4: y; var bool: c; var bool: p; var bool: q;
        constraint int_eq_reif(x, y, p); constraint int_eq_reif(x, -3, q);
        constraint bool_clause([p], [c]); constraint bool_clause([q, c], []); solve maximize x;";
    for (text, status, cost) in [
        (text.into(), Status::Optimal, -4),
        (text.replace("constraint bool_clause([q, c], []);", ""), Status::Feasible, -1 << 26),
    ] {
        let instance: Instance = read(&text);
        let setup = (&Settings::new("default"), &lowering(&instance, false, true));
        let (found, best, _) = solved(&instance, setup, (Search::Auto, 5.0));
        assert_eq!((found, best.unwrap()[0]), (status, cost));
        assert_eq!(instance.warnings.is_empty(), status == Status::Optimal);
    }
}
