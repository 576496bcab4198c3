//! Runs the binary in a scratch folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

pub const DEPARTMENT: &str = include_str!("../../examples/department.xml");
pub const WORKSHOP: &str = include_str!("../../examples/workshop.json");

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON object: {self:?}"))
    }

    /// Asserts exit code 2, no output, and a message with all of `parts`.
    #[track_caller]
    pub fn refuses(self, parts: &[&str]) {
        let run = self.exits(2);
        assert!(parts.iter().all(|part| run.err.contains(part)), "{parts:?} in {}", run.err);
        assert_eq!(run.out, "");
    }
}

impl Folder {
    /// A folder that holds the small examples.
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("department.xml", DEPARTMENT);
        folder.write("workshop.json", WORKSHOP);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Starts the binary with arguments that are split as a shell would. A file called `stdin` is its input.
    pub fn spawn(&self, line: &str) -> Child {
        let mut command = Command::new(env!("CARGO_BIN_EXE_slotsat"));
        command.args(shell_words::split(line).unwrap()).current_dir(self.0.path());
        let input = fs::File::open(self.path("stdin")).map_or(Stdio::null(), Stdio::from);
        command.stdin(input).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    /// Starts a shell script in which `$0` is the binary. Programs in the folder come first on its
    /// path, and its temporary files go to `tmp` there.
    pub fn spawn_script(&self, script: &str) -> Child {
        fs::create_dir_all(self.path("tmp")).unwrap();
        let path = format!("{}:{}", self.0.path().display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_slotsat")]).current_dir(self.0.path());
        shell.env("PATH", path).env("TMPDIR", self.path("tmp")).stdin(Stdio::null());
        shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    pub fn script(&self, script: &str) -> Run {
        self.spawn_script(script).wait_with_output().unwrap().into()
    }

    pub fn run(&self, line: &str) -> Run {
        self.spawn(line).wait_with_output().unwrap().into()
    }

    /// The JSON of a command that must succeed.
    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        self.run(&format!("{line} --json")).exits(0).json()
    }

    /// Waits until a file has something in it.
    pub fn await_file(&self, name: &str) {
        await_that(name, || self.path(name).metadata().is_ok_and(|found| found.len() > 0));
    }
}

/// Waits until `holds` does. The limit only keeps a broken build from hanging.
pub fn await_that(what: &str, holds: impl Fn() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_mins(2), "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// Solves `text` as a file called `name`.
pub fn solve_text(name: &str, text: &str) -> Run {
    let folder = Folder::new();
    folder.write(name, text);
    folder.run(&format!("solve {name} --json"))
}

/// `text` with its first `old` replaced.
#[track_caller]
pub fn edited(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "there is no {old}");
    text.replacen(old, new, 1)
}

/// The line, counted from 1, on which `part` first stands.
pub fn line_of(text: &str, part: &str) -> usize {
    text[..text.find(part).unwrap()].matches('\n').count() + 1
}

/// A file of the benchmark data, which is kept beside the checkout if it is there at all.
pub fn shared(name: &str) -> Option<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let path = root.join(name);
    if !path.exists() {
        assert!(!(root.exists() && std::env::var_os("CI").is_some()), "{name} is missing");
        eprintln!("skipped: ../shared/{name} is absent");
    }
    path.exists().then_some(path)
}

/// The rows of a table of tab-separated values, by heading.
pub fn rows(path: &Path) -> Vec<BTreeMap<String, String>> {
    let text = fs::read_to_string(path).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(String::from));
    let header = lines.next().unwrap();
    lines
        .map(|cells| header.clone().zip(cells.chain(std::iter::repeat(String::new()))).collect())
        .collect()
}

pub fn quoted(path: &Path) -> String {
    shell_words::quote(path.to_str().unwrap()).into()
}
