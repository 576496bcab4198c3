//! Outputs that cannot or must not be written.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::harness::{DEPARTMENT, Folder, Run, edited};

#[test]
fn an_unwritable_output_is_refused_before_the_search() {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 150 -o campus.xml");
    folder.write("locked.xml", "old");
    fs::set_permissions(folder.path("locked.xml"), Permissions::from_mode(0o444)).unwrap();
    for (output, cause) in
        [("missing/out.xml", "cannot write"), ("locked.xml", "read-only"), (".", "folder")]
    {
        folder
            .run(&format!("solve campus.xml --time-limit 3600 -o {output}"))
            .refuses(&[output, cause]);
    }
    assert_eq!(folder.read("locked.xml"), "old");
}

#[test]
fn no_command_overwrites_an_input() {
    let folder = Folder::new();
    symlink("department.xml", folder.path("link.xml")).unwrap();
    folder.json("solve department.xml -o best.xml");
    folder.json("encode department.xml -o a.wcnf");
    folder.json("solve a.wcnf -o answer.txt");
    let best = folder.read("best.xml");
    folder.write("draft.xml", edited(&best, " start=\"", " start=\"1"));
    folder.write("exams.csv", "student,exam\na,b\n");
    folder.write("rules.toml", "periods = 2\n");
    folder.write("periods.txt", "b 0\n");
    for command in [
        "solve department.xml -o ./department.xml",
        "solve department.xml -o link.xml",
        "solve department.xml --repair best.xml -o best.xml",
        "solve department.xml --start draft.xml -o draft.xml",
        "solve exams.csv --rules rules.toml -o rules.toml",
        "encode department.xml -o department.xml",
        "decode a.wcnf answer.txt -o a.wcnf.map.json",
        "view department.xml best.xml -o best.xml",
        "view exams.csv periods.txt --rules rules.toml -o rules.toml",
        "compare department.xml --time-limit 0 --csv department.xml",
        "compare exams.csv --rules rules.toml --time-limit 0 --csv rules.toml",
    ] {
        folder.run(command).refuses(&["overwritten"]);
    }
    assert_eq!([folder.read("department.xml"), folder.read("best.xml")], [DEPARTMENT, &best]);
}

#[test]
fn a_replaced_file_keeps_its_permissions() {
    let folder = Folder::new();
    folder.write("private.xml", "");
    fs::set_permissions(folder.path("private.xml"), Permissions::from_mode(0o600)).unwrap();
    folder.json("solve department.xml -o private.xml");
    assert_eq!(folder.path("private.xml").metadata().unwrap().permissions().mode() & 0o777, 0o600);
}

/// A limit on the size of files fails a write half way, as a full disk does.
#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new();
    folder.json("generate itc2019 --classes 30 -o campus.xml --solution planted.xml");
    folder.write("out", "old");
    let files = || fs::read_dir(folder.path(".")).unwrap().count();
    let before = files();
    for command in
        ["encode campus.xml", "solve campus.xml --start planted.xml", "view campus.xml planted.xml"]
    {
        let script = format!("ulimit -f 1; exec \"$0\" {command} -o out");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_slotsat")]).current_dir(folder.path("."));
        Run::from(shell.output().unwrap()).refuses(&["cannot write out"]);
        assert_eq!((folder.read("out"), files()), ("old".into(), before));
    }
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let folder = Folder::new();
    folder.write("a.wcnf", "h 1 2 0\n3 -1 0\n");
    for (command, code) in
        [("solve department.xml", 0), ("maxsat a.wcnf", 30), ("completions zsh", 0), ("--help", 0)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut program = Command::new(env!("CARGO_BIN_EXE_slotsat"));
        program.args(command.split(' ')).current_dir(folder.path(".")).stdout(writer);
        assert_eq!(Run::from(program.output().unwrap()).exits(code).err, "");
    }
}

#[test]
#[cfg(not(feature = "mpi"))]
fn a_build_without_mpi_refuses_to_join_ranks() {
    Folder::new().run("solve workshop.json --mpi").refuses(&["--features mpi"]);
}
