//! Formulas that a careless reader would take for another problem.

use crate::harness::{Folder, solve_text};

#[test]
fn every_spelling_of_a_formula_has_its_optimum() {
    for (name, text, cost) in [
        ("a.opb", "min: +7 x1 +3 x2 ;\n+1 x1 +1 x2 >= 1 ; * either\n-1 x2 >= 0;*x1 >= 2;\n", 7),
        ("a.opb", "min: +2e+03 x1 +40.0 x2 ;\n+1.0 x1 +1 x2 >= 1.00 ;\n", 40),
        ("a.opb", "min: +4 shift-1 +6 shift-2 ;\n+1 shift-1 +1 shift-2 >= 1 ;\n", 4),
        ("a", "min: 4 on[0][-1] 6 _y{a}^b ;\n@cover 1 on[0][-1] 1 _y{a}^b >= 1 ;\n", 4),
        ("a.opb", "min: 3 x1 4 x2 ;\n1 x1 1 x2 != 0 ;\n1 x1 -1 x2 ≠ 1 ;\n", 4),
        ("a.opb", "max: 3 x1 4 x2 5 x3 ;\n1 x1 1 x2 1 x3 ≤ 2 ;\n1 x1≥1;\n", -8),
        ("a.opb", "min:3 a + 2 b - c;\na + b>=1;\n-1 * a * c + -1 b c >= 0;\n", 2),
        ("a.opb", "min:3x1+2x2+1~x2;\nx1+x2>=1;\n", 2),
        ("a.wbo", "soft:;\n[ 4 ] 1 x1 1 x2 != 1 ;\n[6.0]+1 x1 >= 1 ;\n1 ~x2 >= 1 ;\n", 4),
        ("a", "o 1 5 -1 0\no 2 6 -2 0\nh 1 2 0\n", 5),
        ("a", "5.0 -1 0\n4e0 -2.0 0\nh 1 2 0\n", 4),
        ("a", "p wcnf 2.0 3 1e+01\n10.0 1 2 0 5 -1\n0\n4 -2 0\n", 4),
        ("a.cnf", "p cnf 1 2\n1 0\n-1 0\n%\n0\n\n", 1),
    ] {
        let run = solve_text(name, text).exits(0);
        assert_eq!(
            (run.json()["cost"].as_i64(), &*run.json()["status"].to_string()),
            (Some(cost), "\"optimal\""),
            "{text}"
        );
        assert!(!run.err.contains("warning"), "{text}: {}", run.err);
    }
}

#[test]
fn a_formula_in_doubt_is_refused_at_that_place() {
    for (name, text, parts) in [
        ("a.opb", "", ["a.opb", "empty"]),
        ("a.wbo", "* nothing\n", ["a.wbo", "empty"]),
        ("a.opb", "+1 x1 +10k x2 >= 1 ;", [":1:7", "`+10k`"]),
        ("a.opb", "+1 x1 +1_000 x2 >= 1 ;", [":1:7", "`+1_000`"]),
        ("a.opb", "+1 x1 +1,000 x2 >= 1 ;", [":1:7", "`+1,000`"]),
        ("a.opb", "- +1 x1 >= 0 ;", [":1:1", "another sign"]),
        ("a.opb", "+1 x1 and +1 x2 and +1 x3 >= 1 ;", [":1:7", "stray word"]),
        ("a.opb", "1 a >= 1 ; ok\n1 b >= 1 ; ok\n1 c >= 1 ;", [":1:12", "no coefficient"]),
        ("a.opb", "1 x1 >= 1 ; x1\n+1 x2 >= 1 ;", [":1:13", "no coefficient"]),
        ("a.opb", "+1 x1-1 x2 >= 0 ;", [":1:4", "`x1-1`"]),
        ("a.opb", "+1 x[i+1] >= 0 ;", [":1:4", "`x[i+1]`"]),
        ("a.opb", "+1 x1^2 >= 1 ;", [":1:4", "`x1^2`"]),
        ("a.opb", "+1 x1 +2 >= 1 ;", [":1:10", "a variable"]),
        ("a.opb", "+1 -x1 >= 1 ;", [":1:4", "a variable"]),
        ("a.opb", "min: +1 2 x1 ;", [":1:9", "a variable"]),
        ("a.opb", "min: x1 x2 ;", [":1:6", "no coefficient"]),
        ("a.opb", "cover +1 x1 >= 1 ;", [":1:1", "no coefficient"]),
        ("a.opb", "+1 x1 >= - ;", [":1:12", "a whole number"]),
        ("a.opb", "+1 x1 => 1 ;", [":1:7", "`=>`"]),
        ("a.opb", "+1.5 x1 >= 1 ;", [":1:1", "not a whole number"]),
        ("a.opb", "+1 x1 * cover\n>= 1 ;", [":1:9", "comment"]),
        ("a.opb", "* #variable= 1 #constraint= 1\n+1 x1 y >= 1 ;", [":1:14", "stray word"]),
        ("a.opb", "* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;", [":1:29", "only 1"]),
        ("a.opb", "* Title\n* #variable= 1 #constraint= 2\n+1 x1 >= 1 ;", [":2:29", "only 1"]),
        ("a.wbo", "soft: 3 ;\nmin: 9 x1 ;\n", [":1:1", "or the objective too"]),
        ("a.wbo", "soft: 3 ;\nsoft: 9 ;\n", [":2:1", "second"]),
        ("a.wcnf", "h 1 0\n2.5 -1 0\n", [":2:1", "`2.5`"]),
        ("a.wcnf", "h 1 -0 2 0\n", [":1:5", "`-0`"]),
        ("a.wcnf", "h 1 0\n% a note\nh -1 0\n", [":2:1", "`%`"]),
    ] {
        solve_text(name, text).refuses(&parts);
    }
}

#[test]
fn a_likely_slip_is_read_with_a_warning() {
    for (name, text, code, warning) in [
        ("a.wcnf", "h 2 0\nh 0 2 0\n", 3, "line 2: a 0 ends a clause in mid-line"),
        ("a.wcnf", "", 0, "no clauses"),
        ("a.cnf", "1 2 0\n2 -1 0\n", 0, "read as its weight"),
        ("a.wcnf", "4 1 2\n3 -1 0\n", 0, "line 1 does not end with 0"),
        ("a.wcnf", "p wcnf 2 1 9\n9 1 0\n9 2 0\n", 0, "declares 1 clauses, but there are 2"),
        ("a.wcnf", "p wcnf 1 1 9\n9 2 0\n", 0, "variable 2 occurs"),
        ("a.opb", "* #variable= 1 #constraint= 1\n1 x1 1 x2 >= 1 ;", 0, "but 2 occur"),
        ("a.opb", "* #variable= 1 #constraint= 2\n1 x1 = 1 ;", 0, "but there are 1"),
        ("a.opb", "* #variable= 1 #constraint= 1 #equal= 0\n1 x1 = 1 ;", 0, "0 equalities"),
        ("a.opb", "min: 1 x1 +5 ;", 0, "read as a constant"),
        ("a.opb", "1 a note >= 1 ;", 0, "`note` occurs only here"),
    ] {
        let run = solve_text(name, text).exits(code);
        assert!(run.err.contains(warning), "{text}: {}", run.err);
    }
}

#[test]
fn a_decision_problem_is_satisfiable_and_has_no_optimum() {
    let folder = Folder::new();
    for (objective, answer) in [("", "s SATISFIABLE\n"), ("min: ;", "o 0\ns OPTIMUM FOUND\n")] {
        folder.write("a.opb", format!("{objective}\n+2 x1 -1 x2 >= 2 ;\n"));
        folder.json("solve a.opb -o answer");
        assert_eq!(folder.read("answer"), format!("{answer}v x1 -x2\n"));
    }
}

#[test]
fn an_opb_export_has_the_header_of_2024() {
    let folder = Folder::new();
    for (weight, bits) in [(1, 4), (15, 5), (1_u64 << 40, 41)] {
        folder.write("a.opb", format!("min: +{weight} x1 +1 x2 ;\n+3 x1 +2 x2 +2 x3 >= 4 ;\n"));
        folder.json("encode a.opb -o b.opb --symmetry off");
        let header = format!("* #variable= 3 #constraint= 1 #equal= 0 intsize= {bits}");
        assert_eq!(folder.read("b.opb").lines().next(), Some(&*header));
    }
}
