//! Outputs that are links, descriptors and FIFOs.

use std::io::Read;
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Child;

use rustix::process::{Pid, Signal, kill_process};

use crate::harness::{Folder, Run};

const SOLUTION: &str = "o 2\ns OPTIMUM FOUND\nv 10\n";

/// A folder with a small formula, and one whose solution and export are larger than a pipe holds.
fn formulas() -> Folder {
    let folder = Folder::new();
    folder.write("a.wcnf", "h 1 2 0\n2 -1 0\n3 -2 0\n");
    let units: Vec<String> = (1..=20_000).map(|var| format!("h {} 0\n", 5 * var)).collect();
    folder.write("wide.wcnf", units.concat());
    folder
}

/// Waits for the end without reading any more of standard output.
fn finish_unread(mut child: Child) -> Run {
    let _open = child.stdout.take();
    child.wait_with_output().unwrap().into()
}

#[test]
fn a_descriptor_is_written_at_its_place_in_the_file() {
    let folder = formulas();
    symlink("/dev/stdout", folder.path("link")).unwrap();
    symlink("link", folder.path("chain")).unwrap();
    for name in ["-", "/dev/stdout", "/dev/fd/1", "link", "chain"] {
        for (redirect, kept) in [(">", ""), (">>", "old\n")] {
            folder.write("log", "old\n");
            let commands = format!("echo before; \"$0\" solve a.wcnf -o {name}; echo after");
            let run = folder.script(&format!("{{ {commands}; }} {redirect} log"));
            assert_eq!(folder.read("log"), format!("{kept}before\n{SOLUTION}after\n"), "{name}");
            assert!(run.err.contains("optimal"), "{run:?}");
        }
    }
    assert!(folder.path("link").is_symlink() && folder.path("chain").is_symlink());
    folder.write("log", "old\n");
    folder.script("\"$0\" solve a.wcnf -o /dev/fd/5 5>> log").exits(0);
    assert_eq!(folder.read("log"), format!("old\n{SOLUTION}"));
}

#[test]
fn every_command_writes_through_a_link_to_standard_output() {
    let folder = formulas();
    symlink("/dev/stdout", folder.path("link")).unwrap();
    folder.json("encode a.wcnf -o b.wcnf");
    folder.write("best", SOLUTION);
    for command in
        ["encode a.wcnf -o", "decode b.wcnf best -o", "view a.wcnf best --csv", "generate exam -o"]
    {
        folder.json(&format!("{command} plain"));
        folder.script(&format!("\"$0\" {command} link > log")).exits(0);
        assert_eq!(folder.read("log"), folder.read("plain"), "{command}");
    }
    folder.script("\"$0\" compare a.wcnf --seed 1,2 --csv link > log").exits(0);
    assert_eq!(folder.read("log").lines().count(), 3);
    assert!(folder.path("link").is_symlink() && !folder.path("link.map.json").exists());
}

#[test]
fn a_descriptor_that_must_not_be_written_is_refused() {
    let folder = formulas();
    folder.write("notes", "old");
    for (rest, cause) in [
        ("a.wcnf -o /dev/stdin < notes", "not open for writing"),
        ("a.wcnf -o /dev/fd/5 5< notes", "not open for writing"),
        ("a.wcnf -o /dev/fd/99", "not open for writing"),
        ("a.wcnf -o /dev/stdout >> a.wcnf", "is an input"),
        ("- -o a.wcnf < a.wcnf", "is an input"),
    ] {
        folder.script(&format!("\"$0\" solve {rest}")).refuses(&[cause]);
    }
    assert_eq!(folder.read("notes"), "old");
}

#[test]
fn a_link_stays_a_link_even_if_its_file_is_new() {
    let folder = formulas();
    std::fs::create_dir(folder.path("runs")).unwrap();
    symlink("../best", folder.path("runs/latest")).unwrap();
    for _ in ["made", "replaced"] {
        folder.json("solve a.wcnf -o runs/latest");
        assert!(folder.path("runs/latest").is_symlink());
        assert_eq!(folder.read("best"), SOLUTION);
    }
    symlink("loop", folder.path("loop")).unwrap();
    folder.run("solve a.wcnf -o loop").refuses(&["links form a loop"]);
}

#[test]
fn a_fifo_gets_the_whole_output_and_stays_a_fifo() {
    let folder = formulas();
    folder.json("encode wide.wcnf -o plain");
    let script = "mkfifo fifo; \"$0\" encode wide.wcnf -o fifo & cat fifo > got; wait $!";
    folder.script(script).exits(0);
    assert_eq!(folder.read("got"), folder.read("plain"));
    assert!(folder.path("fifo").metadata().unwrap().file_type().is_fifo());
}

#[test]
fn the_time_limit_ends_the_wait_for_a_reader_and_the_solution_is_kept() {
    let folder = formulas();
    // The start is a solution however little the search gets done.
    folder.write("start", SOLUTION);
    let script = "mkfifo fifo; \"$0\" solve a.wcnf --start start -o fifo --time-limit 2";
    let run = folder.script(script).exits(2);
    assert!(run.err.contains("cannot write fifo") && run.err.contains("time limit"), "{run:?}");
    let kept = run.err.split_once("the solution is in ").unwrap().1.trim();
    assert_eq!(folder.json(&format!("check a.wcnf '{kept}'"))["cost"], 2);
}

#[test]
fn a_signal_ends_a_write_to_a_full_pipe() {
    let folder = formulas();
    for (command, start, message) in [
        ("solve wide.wcnf -o - --time-limit 3600", "v ", "the solution is in"),
        ("encode wide.wcnf -o -", "h ", "incomplete"),
        ("maxsat wide.wcnf", "\nv ", "cannot write to standard output"),
    ] {
        let mut child = folder.spawn_script(&format!("exec \"$0\" {command}"));
        let (mut printed, mut byte) = (Vec::new(), [0]);
        while !printed.ends_with(start.as_bytes()) {
            child.stdout.as_mut().unwrap().read_exact(&mut byte).unwrap();
            printed.extend(byte);
        }
        kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
        let run = finish_unread(child).exits(2);
        assert!(run.err.contains(message) || run.err.contains("interruption"), "{run:?}");
    }
}
