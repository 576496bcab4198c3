//! FET's files, through every subcommand.

use crate::explain::texts;
use crate::harness::{Folder, edited, quoted, shared};

const LAKESIDE: &str = include_str!("../../examples/lakeside.fet");

#[test]
fn a_school_is_solved_exported_viewed_and_repaired() {
    let folder = Folder::new();
    folder.write("a.fet", LAKESIDE);
    // Maths has four lessons on three days, in each of two classes.
    let solved = folder.json("solve a.fet --objective lex");
    assert_eq!((&solved["status"], &solved["cost"]), (&"optimal".into(), &1_900_000.into()));
    assert_eq!(folder.json("check a.fet a.solution.fet")["components"]["weight_95"], 1_900_000);
    folder.json("view a.fet a.solution.fet --csv a.csv");
    assert_eq!(folder.json("check a.fet a.csv")["cost"], 1_900_000);
    folder.json("encode a.fet -o a.wcnf");
    folder.json("solve a.wcnf -o answer");
    assert_eq!(folder.json("decode a.wcnf answer -o decoded.fet")["cost"], 1_900_000);

    folder.write(
        "b.fet",
        LAKESIDE.replace("<Not_Available_Time><Day>Mon", "<Not_Available_Time><Day>Tue"),
    );
    assert!(folder.json("solve b.fet --repair a.solution.fet --work-limit 5")["moved"].is_array());
    folder.json("check b.fet b.solution.fet");
}

#[test]
fn explain_speaks_in_the_schools_names() {
    let folder = Folder::new();
    folder.write("a.fet", edited(LAKESIDE, "<Capacity>30", "<Capacity>20"));
    let found = folder.run("explain a.fet --json").exits(3).json();
    assert_eq!(texts(&found["conflict"])[0], "room Lab has 20 seats");
    folder.write("a.fet", LAKESIDE.replace("<Teacher>East</Teacher>", "<Teacher>North</Teacher>"));
    let found = folder.run("explain a.fet --time-limit 2 --json").exits(3).json();
    let words = found["shortage"].as_str().unwrap();
    assert!(
        ["teacher North", "20 periods", "only 12"].iter().all(|it| words.contains(it)),
        "{words}"
    );
}

#[test]
fn a_file_of_fet_7_is_read() {
    let Some(path) = shared("data/fet/written-by-fet-7.fet.xz") else { return };
    assert_eq!(
        Folder::new().json(&format!("encode {} --dry-run", quoted(&path)))["problem"],
        "fet"
    );
}
