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
    let variants: [(Vec<u8>, bool); 6] = [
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
fn completions_and_man_pages_cover_the_subcommands() {
    let folder = Folder::new();
    assert!(folder.run("completions bash").exits(0).out.contains("--time-limit"));
    folder.run("man pages").exits(0);
    assert!(folder.read("pages/slotsat-solve.1").contains("repair"));
}
