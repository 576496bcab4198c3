//! What every front end must do alike.

use fastrand::Rng;
use serde_json::json;

use crate::explain::texts;
use crate::harness::{Folder, edited, line_of};

pub const SMALL: [(&str, &str); 9] = [
    ("itc2019", "--classes 12 --students 10"),
    ("exam", "--exams 8"),
    ("school", "--classes 1 --teachers 3"),
    ("post-enrolment", "--events 8 --students 4"),
    ("xhstt", "--classes 1 --teachers 3"),
    ("curriculum", "--courses 5"),
    ("sports", "--teams 4"),
    ("thesis", "--candidates 6 --faculty 8 --sessions 2"),
    ("one-machine", "--jobs 6"),
];

pub fn generated(problem: &str) -> (Folder, String) {
    let (folder, sizes) = (Folder::new(), SMALL.iter().find(|entry| entry.0 == problem).unwrap().1);
    folder.json(&format!("generate {problem} {sizes} -o in --solution planted"));
    let text = folder.read("in");
    (folder, text)
}

#[test]
fn every_problem_is_detected_and_has_every_subcommand() {
    for (problem, _) in SMALL {
        let (folder, _) = generated(problem);
        let solved = folder.json("solve in -o out --start planted --threads 1 --work-limit 0.3");
        assert_eq!(solved["problem"], problem);
        assert_eq!(folder.json("check in out")["cost"], solved["cost"]);
        let repaired =
            folder.json("solve in -o same --repair planted --threads 1 --work-limit 0.1");
        assert_eq!(repaired["moved"], json!([]), "{problem}");
        assert_eq!(folder.json("explain in")["status"], "feasible");
        assert_eq!(folder.json("compare in --time-limit 0")["runs"][0]["status"], "encoded");
        folder.json("view in out -o page.html --csv table.csv");
        assert!(
            folder.read("table.csv").lines().count() > 2
                && folder.read("page.html").contains("Feasible")
        );

        assert_eq!(folder.json("encode in -o a.wcnf")["exact"], true);
        let exported = folder.json("solve a.wcnf -o answer --threads 1 --work-limit 0.5");
        let decoded = folder.json("decode a.wcnf answer -o decoded");
        assert!(decoded["cost"].as_i64() <= exported["cost"].as_i64(), "{problem}");
        assert!(exported["lower_bound"].as_i64() <= solved["cost"].as_i64(), "{problem}");
        assert_eq!(folder.json("check in decoded")["cost"], decoded["cost"]);
    }
}

#[test]
fn annealers_report_their_moves() {
    let folder = Folder::new();
    folder.json("generate exam --exams 40 -o in");
    for search in ["local", "model"] {
        let command = format!("solve in --search {search} --threads 1 --work-limit 0.5");
        let annealing = &folder.json(&command)["annealing"];
        assert!(annealing["moves"].as_u64().unwrap() > 100, "{search}: {annealing}");
        assert!(annealing["seconds"].as_f64().unwrap() <= 0.55, "{search}: {annealing}");
    }
    assert!(folder.json("solve in --search core --work-limit 0.01").get("annealing").is_none());
}

#[test]
fn damaged_files_are_read_or_refused_but_never_crash() {
    let mut rng = Rng::with_seed(1);
    let words = [
        "0",
        "1",
        "-1",
        "7",
        "45",
        "65536",
        "4294967296",
        "99999999999999999999",
        "",
        "x",
        "\n",
        "\"",
        "é",
    ];
    for (problem, _) in SMALL {
        let (folder, text) = generated(problem);
        let (solution, mut refused) = (folder.read("planted"), 0);
        for round in 0..40 {
            let mut damaged = [text.clone(), solution.clone()];
            let target = &mut damaged[usize::from(round % 4 == 3)];
            let digits: Vec<usize> =
                target.match_indices(|c: char| c.is_ascii_digit()).map(|found| found.0).collect();
            let at = digits
                [rng.usize(..if round % 2 == 0 { digits.len().min(25) } else { digits.len() })];
            target.replace_range(
                at..if round % 10 == 1 { target.len() } else { at + 1 },
                words[rng.usize(..words.len())],
            );
            folder.write("in", &damaged[0]);
            folder.write("planted", &damaged[1]);
            for command in [
                "check in planted",
                "solve in -o out --start planted --threads 1 --work-limit 0.005",
            ] {
                let run = folder.run(&format!("{command} --problem {problem} --memory-limit 500M"));
                let is_sound = matches!(run.code, Some(0..=4))
                    && !["panicked", "internal", "scorer rejects"]
                        .iter()
                        .any(|word| run.err.contains(word));
                assert!(is_sound, "{problem}, round {round}: {run:?}");
                refused += usize::from(run.code == Some(2));
            }
        }
        assert!(refused > 5, "{problem}");
    }
}

#[test]
fn robinx_features_outside_the_competition_are_refused_by_name() {
    let (folder, text) = generated("sports");
    for (old, new, name) in [
        ("<numberRoundRobin>2", "<numberRoundRobin>1", "numberRoundRobin 1"),
        ("<compactness>C", "<compactness>R", "compactness R"),
        ("<Objective>SC", "<Objective>TR", "Objective TR"),
        ("<CA1 ", "<CA5 ", "CA5"),
        ("<CA1 ", "<CA1 teamGroups=\"0\" ", "teamGroups"),
        ("mode2=\"SLOTS\"", "mode2=\"GAMES\"", "GAMES"),
    ] {
        let text = edited(&text, old, new);
        folder.write("in", &text);
        folder.run("solve in").refuses(&[
            name,
            "not supported",
            &format!("in:{}:", line_of(&text, new)),
        ]);
    }
}

#[test]
fn conflicts_are_told_in_each_problems_terms() {
    let conflict = |text: &str| {
        let folder = Folder::new();
        folder.write("in", text);
        folder.run("solve in").exits(3);
        texts(&folder.run("explain in --json").exits(3).json()["conflict"]).join("\n")
    };
    assert_eq!(conflict("NOP: 2\nNINT: 1\n0 5 1\n1 3 9\n2 3 9\n"), "the capacity is 1 from 0 to 5");
    assert_eq!(conflict("1 1 1 1\n5\n1\n0\n1\n"), "event 0 fits rooms [] only");
    let rule = "<GA1 meetings='0,1;1,0' slots='2' min='2' max='2' type='HARD' penalty='1'/>";
    let league =
        edited(&generated("sports").1, "</GameConstraints>", &format!("{rule}</GameConstraints>"));
    assert_eq!(conflict(&league), format!("GA1, line {}", line_of(&league, rule)));
    let defences =
        edited(&generated("thesis").1, "{\"level\":1,\"min\":1}", "{\"level\":1,\"min\":4}");
    assert!(conflict(&defences).starts_with("the number of members of level 1"));
}

#[test]
fn an_annealer_that_runs_alone_knows_that_a_cost_of_0_is_optimal() {
    let folder = Folder::new();
    folder.json("generate curriculum --courses 6 -o a.ctt --solution a.sol");
    let solved = folder.json("solve a.ctt --start a.sol --search local --threads 1 --work-limit 1");
    assert_eq!(json!([solved["status"], solved["cost"]]), json!(["optimal", 0]));
}
