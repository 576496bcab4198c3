//! Short files that ask for far too much, under a cap on memory and processor time.

use std::io::Write;
use std::process::Command;

use crate::harness::{DEPARTMENT, Folder, Run, edited};

#[track_caller]
fn refused(content: impl AsRef<[u8]>, cause: &str) {
    let folder = Folder::new();
    folder.write("in", content);
    // Not every system can cap the address space.
    let script = "ulimit -v 1500000 2>&-; ulimit -t 60; exec \"$0\" solve in --threads 1";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_slotsat")]).current_dir(folder.path("."));
    Run::from(shell.output().unwrap()).refuses(&[cause]);
}

#[test]
fn no_header_sizes_an_allocation() {
    refused("p wcnf 200000000 1 5\n5 1 0\n", "limit for a file of this size");
    refused("h 200000000 0\n", "limit for a file of this size");
    refused("p cnf 1 99999999999\n1 0\n", "only 1");
    refused("* #variable= 2000000000 #constraint= 1\n+1 x1 >= 1 ;\n", "only 1 occur");
    refused("5000 100 100000 10000000\n1\n1\n0\n", "ends before");
    refused("NOP: 1000000\nNINT: 1000000\n", "ends before");
    refused("NOP: 1000001\nNINT: 1\n", "limit is 1000000");
    refused("2000000000 2000000000 5\n1 1\ns1 1\n", "up to 20000");
    refused("[Exams:2000000000]\n60, 1\n", "followed by 1 lines");
    refused(edited(DEPARTMENT, "nrWeeks=\"", "nrWeeks=\"99999"), "from 1 to 64");
    let variables: Vec<String> = (0..20)
        .map(|index| format!(r#"{{"name": "x{index}", "type": "choice", "options": 4000000}}"#))
        .collect();
    refused(
        format!(
            r#"{{"format": "slotsat-model", "version": 1, "variables": [{}]}}"#,
            variables.join(",")
        ),
        "values in all",
    );
}

#[test]
fn deep_nesting_is_refused() {
    refused(format!("<problem>{}", "<a>".repeat(100_000)), "nested");
    let deep = ["[", "]"].map(|bracket| bracket.repeat(100_000)).concat();
    let constraint = format!(r#"{{"type": "clause", "literals": {deep}}}"#);
    refused(
        format!(
            r#"{{"format": "slotsat-model", "version": 1, "variables": [], "constraints": [{constraint}]}}"#
        ),
        "recursion limit",
    );
}

#[test]
fn entities_are_never_expanded() {
    for definition in ["\"many\"", "SYSTEM \"department.xml\""] {
        let declared = format!("<!DOCTYPE problem [<!ENTITY e {definition}>]>\n<problem ");
        let text = edited(DEPARTMENT, "<problem ", &declared);
        refused(edited(&text, "<rooms>", "<rooms>&e;"), "not expanded");
        refused(edited(&text, "name=\"", "name=\"&e;"), "unrecognized entity");
    }
}

#[test]
fn a_file_that_unpacks_without_end_is_refused() {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(&vec![b'\n'; 1 << 20]).unwrap();
    refused(encoder.finish().unwrap().repeat(4000), "500-fold");
}

#[test]
fn what_is_not_text_is_named() {
    refused(b"PK\x03\x04\x14\0", "spreadsheet");
    refused([0; 100], "not text");
    refused(b"\xef\xbb\xbfstudent,exam\nRen\xe9,Art\n", "in:2:4");
    refused(b"\xff\xfeh\0 \x001", "marked as UTF-16LE");
}
