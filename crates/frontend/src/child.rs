//! Stops other programs, and makes sure that neither they nor their files outlive this process.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use slotsat_compile::formats::output::Leftover;
use tempfile::TempDir;

/// A program counts as still printing if its output has grown within this time.
const STILL_PRINTING: Duration = Duration::from_millis(500);
/// One that is still printing gets this many times its grace.
const PRINTING_FACTOR: u32 = 3;

/// Reads the numbers of process groups until its input ends, which it does however this process
/// dies. It then kills the last group, unless that was withdrawn, and removes the folder `$1`.
const CLEANER: &str = r#"trap '' HUP INT TERM
while read -r line; do group=$line; done
[ -z "$group" ] || kill -s KILL -- "-$group"
rm -rf -- "$1""#;

/// A temporary folder, and the programs that are run on its files.
pub(super) struct Scratch {
    folder: TempDir,
    _listed: Leftover,
    /// Cleans up after SIGKILL or a crash. A system without `sh` has to do without.
    cleaner: Option<Child>,
}

/// How a program ended, and what it printed.
pub(super) struct Ended {
    /// `None` if it had to be stopped.
    pub status: Option<ExitStatus>,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

impl Scratch {
    pub fn new() -> io::Result<Self> {
        let (listed, folder) =
            Leftover::track(|| tempfile::Builder::new().prefix("slotsat-").tempdir())?;
        let mut cleaner = Command::new("/bin/sh");
        cleaner.args(["-c", CLEANER, "slotsat-cleaner"]).arg(folder.path());
        cleaner.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        Ok(Self { folder, _listed: listed, cleaner: spawn_apart(cleaner).ok() })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    /// The file that has what the latest program prints.
    pub fn output(&self) -> PathBuf {
        self.path().join("output")
    }

    /// Runs `command` until it ends or `is_over`. Then it and all that it started get SIGTERM, and
    /// after `grace` SIGKILL.
    pub fn run(
        &mut self,
        mut command: Command,
        is_over: impl FnMut() -> bool,
        grace: Duration,
    ) -> io::Result<Ended> {
        let (output, errors) = (self.output(), self.path().join("errors"));
        // The lock passes to the program with its standard output, and lasts until every process
        // has closed that. So it shows whether a solver is still at work behind a script that ended.
        let locked = File::create(&output)?;
        locked.try_lock().ok();
        let printed = File::open(&output)?;
        command.stdin(Stdio::null()).stdout(locked).stderr(File::create(&errors)?);
        let mut child = spawn_apart(command)?;
        self.tell_cleaner(&child.id().to_string());
        let status = wait(&mut child, is_over);

        signal(&mut child, true, false);
        let (asked, mut size, mut grown) = (Instant::now(), 0, Instant::now());
        let mut is_overdue = || {
            let now = printed.metadata().map_or(0, |found| found.len());
            if std::mem::replace(&mut size, now) != now {
                grown = Instant::now();
            }
            let is_printing = grown.elapsed() < STILL_PRINTING;
            asked.elapsed() > if is_printing { grace * PRINTING_FACTOR } else { grace }
        };
        wait(&mut child, &mut is_overdue);
        while matches!(printed.try_lock_shared(), Err(std::fs::TryLockError::WouldBlock))
            && !is_overdue()
        {
            pause();
        }
        signal(&mut child, true, true);
        self.tell_cleaner("");
        child.wait()?;
        Ok(Ended { status, output: std::fs::read(&output)?, errors: std::fs::read(&errors)? })
    }

    fn tell_cleaner(&mut self, group: &str) {
        if let Some(input) = self.cleaner.as_mut().and_then(|cleaner| cleaner.stdin.as_mut()) {
            input.write_all(format!("{group}\n").as_bytes()).ok();
        }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // Waiting closes its input, and so sets it to work.
        self.cleaner.as_mut().map(Child::wait);
    }
}

/// Starts a program in a process group of its own, which the terminal's signals do not reach.
pub fn spawn_apart(mut command: Command) -> io::Result<Child> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.spawn()
}

/// Asks a child to end, and kills it after `grace`.
pub fn stop(child: &mut Child, grace: Duration) -> io::Result<()> {
    signal(child, false, false);
    let asked = Instant::now();
    if wait(child, || asked.elapsed() > grace).is_none() {
        signal(child, false, true);
    }
    child.wait().map(drop)
}

/// How the child ended, unless `give_up` came first.
pub fn wait(child: &mut Child, mut give_up: impl FnMut() -> bool) -> Option<ExitStatus> {
    loop {
        match child.try_wait() {
            Ok(None) if !give_up() => pause(),
            result => return result.ok().flatten(),
        }
    }
}

fn pause() {
    std::thread::sleep(Duration::from_millis(2));
}

/// The receiver may be gone already, which is no failure.
#[cfg(unix)]
pub fn signal(child: &mut Child, group: bool, kill: bool) {
    use rustix::process::{Pid, Signal, kill_process, kill_process_group};
    let send = if group { kill_process_group } else { kill_process };
    send(Pid::from_child(child), if kill { Signal::KILL } else { Signal::TERM }).ok();
}

#[cfg(not(unix))]
pub fn signal(child: &mut Child, _: bool, _: bool) {
    child.kill().ok();
}
