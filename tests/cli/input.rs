//! Files as people save them, and the help that comes with the binary.

use crate::harness::{DEPARTMENT, Folder};
use crate::timetables::OPTIMUM;

#[test]
fn every_encoding_and_line_end_gives_the_same_timetable() {
    let (folder, text) = (Folder::new(), DEPARTMENT.replace("\"hall\"", "\"hall-š\""));
    let wide = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let legacy = |label: &str, byte: u8| {
        text.replace("UTF-8", label)
            .chars()
            .map(|c| if c == 'š' { byte } else { c as u8 })
            .collect()
    };
    let variants: [(Vec<u8>, bool); 7] = [
        (
            format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            false,
        ),
        (format!("\u{feff}{text}").into(), false),
        (format!("{}\x1a", text.replace('\n', "\r\n")).into(), false),
        (wide(&format!("\u{feff}{}", text.replace('\n', "\r")), u16::to_le_bytes), false),
        (wide(&text, u16::to_be_bytes), false),
        (legacy("ISO-8859-2", 0xb9), false),
        (legacy("UTF-8", 0x9a), true),
    ];
    for (bytes, is_guessed) in variants {
        folder.write("stdin", bytes);
        let run = folder.run("solve - --json").exits(0);
        assert_eq!(
            (run.json()["cost"].as_i64(), run.err.contains("Windows-1252")),
            (Some(OPTIMUM), is_guessed)
        );
        assert!(folder.read("input.solution.xml").contains("hall-š"));
    }
}

#[test]
fn a_table_is_read_as_it_was_meant_or_its_doubt_is_named() {
    let folder = Folder::new();
    let run = |table: &str| {
        folder.write("in", table);
        folder.run("solve in --periods 3 --json")
    };
    for table in [
        "student,exam\na,Art\na,Law\n",
        "Spring session\n\nEXAM CODE;Student ID;Note\nArt;a\n;;\n\"Law\"; a ;late;\n",
        "student\texam\na\tArt\n\u{feff}student\texam\na\tLaw\n",
    ] {
        let done = run(table).exits(0);
        assert_eq!((done.json()["cost"].as_i64(), &*done.err), (Some(8), ""));
        assert_eq!(folder.read("in.solution.txt").lines().count(), 2);
    }
    assert!(
        run("student,exam\na,Art\nA,Law\n").err.contains("`a` and `A` are read as two students")
    );
    assert!(run("student,exam\na,Art\nb,Ａrt.\n").err.contains("two exams"));
    run("student,exam\na,History, Modern\n").refuses(&["in:2:1", "more cells"]);
    run("student,exam\na,A\0rt\n").refuses(&["in:2:1", "control character"]);
    run("\n").refuses(&["is empty"]);
}

#[test]
fn periods_and_rooms_survive_a_spreadsheet() {
    let (folder, sample) = (Folder::new(), include_str!("../samples/exam/itc2007"));
    let (instance, solution) = sample.split_once('\x1c').unwrap();
    folder.write("in", instance);
    let costs = [", ", ";", "\t"].map(|separator| {
        folder.write("rooms", solution.replace(", ", separator) + separator);
        folder.json("check in rooms")["cost"].clone()
    });
    assert!(costs.iter().all(|cost| *cost == folder.json("solve in")["cost"]));
}

#[test]
fn completions_and_man_pages_cover_the_subcommands() {
    let folder = Folder::new();
    assert!(folder.run("completions bash").exits(0).out.contains("--time-limit"));
    folder.run("man pages").exits(0);
    assert!(folder.read("pages/slotsat-solve.1").contains("repair"));
}
