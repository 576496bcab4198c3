//! What the ranks say to each other.
//!
//! A rank sends a report and waits for the answer, and rank 0 speaks only to answer. So rank 0 never
//! waits for a rank that is busy. A message is a line of JSON, and then a solution file if the sender
//! has a better solution than the receiver had when it last spoke.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::thread::sleep;
use std::time::{Duration, Instant};

use mpi::topology::SimpleCommunicator;
use mpi::traits::{Communicator, Destination, MatchedReceiveVec, Source};
use serde::{Deserialize, Serialize};
use slotsat_engines::lock;
use slotsat_model::error::Result;

use crate::api::Standing;
use crate::{Error, Interrupt, Run};

/// The least time between two reports. A rank also rests for some multiples of the time that the
/// last exchange took, so that large solutions and many ranks do not swamp rank 0.
const REPORT_EVERY: Duration = Duration::from_millis(100);
const REST: u32 = 10;
const LONGEST_REST: Duration = Duration::from_secs(10);
/// The time between two looks for a message. MPI's own waiting would keep a core busy.
const POLL: Duration = Duration::from_millis(2);
/// A rank that is silent for so long is lost.
pub(super) const PATIENCE: Duration = Duration::from_secs(30);
/// How long a search that has ended waits for the last reports.
pub(super) const LAST_CALL: Duration = Duration::from_secs(2);

/// What the command and the thread that talks know of each other.
pub(super) struct Link {
    /// Triggered when this rank's search is over, and when that of all ranks should be.
    pub is_idle: Interrupt,
    pub is_final: Interrupt,
    /// When the thread was last seen outside a call of MPI.
    pub pulse: Mutex<Instant>,
    pub faults: Mutex<Vec<String>>,
}

impl Link {
    pub fn new() -> Self {
        let (is_idle, is_final) = Default::default();
        Self { is_idle, is_final, pulse: Mutex::new(Instant::now()), faults: Mutex::default() }
    }

    fn pause(&self) {
        sleep(POLL);
        *lock(&self.pulse) = Instant::now();
    }

    /// Keeps the fault of `result`, unless it has been seen before.
    fn note<T>(&self, rank: i32, result: Result<T>) -> Option<T> {
        let note = |fault: Error| {
            let (fault, mut faults) = (format!("with rank {rank}: {fault}"), lock(&self.faults));
            if !faults.contains(&fault) {
                faults.push(fault);
            }
        };
        result.map_err(note).ok()
    }
}

#[derive(Default, Serialize, Deserialize)]
struct Heading {
    standing: Standing,
    /// In a report: that the rank's search is over. In an answer: that it should be.
    is_over: bool,
}

struct Speaker<'a> {
    world: &'a SimpleCommunicator,
    run: &'a Run,
    link: &'a Link,
}

impl Speaker<'_> {
    fn send(&self, rank: i32, theirs: &Standing, is_over: bool) {
        let (standing, file) = self.link.note(rank, self.run.tell(theirs)).unwrap_or_default();
        let mut message = serde_json::to_vec(&Heading { standing, is_over }).unwrap_or_default();
        message.push(b'\n');
        message.extend(file);
        self.world.process_at_rank(rank).send(&message[..]);
    }

    /// Takes in a message if there is one, and returns its sender and its heading.
    fn receive(&self) -> Option<(i32, Heading)> {
        let (mut message, status) =
            self.world.any_process().immediate_matched_probe()?.matched_receive_vec::<u8>();
        let line = message.iter().position(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let (rank, file) = (status.source_rank(), message.split_off(line));
        let heading = serde_json::from_slice::<Heading>(&message)
            .map_err(|fault| Error::Solver(format!("a message cannot be read: {fault}")));
        let heading = self.link.note(rank, heading).unwrap_or_default();
        self.link.note(rank, self.run.hear(&heading.standing, file));
        Some((rank, heading))
    }

    /// Answers reports until every rank has been told to stop and has done so, or is lost. A rank
    /// whose search is over goes on reporting until then, so that all shut MPI down together.
    fn serve(&self, interrupt: &Interrupt) -> bool {
        let (link, now) = (self.link, Instant::now());
        // Those that are still to leave: when each last reported, and whether it was idle.
        let mut present: BTreeMap<i32, (Instant, bool)> =
            (1..self.world.size()).map(|rank| (rank, (now, false))).collect();
        let is_lost = |report: &(Instant, bool)| report.0.elapsed() > PATIENCE;
        while !(link.is_idle.is_triggered() && present.values().all(is_lost)) {
            let Some((rank, Heading { standing, is_over })) = self.receive() else {
                link.pause();
                continue;
            };
            present.insert(rank, (Instant::now(), is_over));
            let are_idle =
                link.is_idle.is_triggered() && present.values().all(|it| it.1 || is_lost(it));
            if are_idle || self.run.is_settled() || interrupt.is_triggered() {
                link.is_final.trigger();
            }
            let is_final = link.is_final.is_triggered();
            self.send(rank, &standing, is_final);
            *lock(&link.pulse) = Instant::now();
            if is_over && is_final {
                present.remove(&rank);
            }
        }
        for &rank in present.keys() {
            link.note::<()>(rank, Err(Error::Solver("it has stopped reporting".into())));
        }
        present.is_empty()
    }

    /// Reports until rank 0 has ended the search and knows this rank's last solution, or is lost.
    fn report(&self, interrupt: &Interrupt) -> bool {
        let (mut hub, link) = (Standing::default(), self.link);
        loop {
            let (was_idle, began) = (link.is_idle.is_triggered(), Instant::now());
            self.send(0, &hub, was_idle);
            let answer = loop {
                match self.receive() {
                    Some((_, answer)) => break answer,
                    None if began.elapsed() < PATIENCE => link.pause(),
                    None => {
                        interrupt.trigger();
                        return false;
                    }
                }
            };
            if answer.is_over && was_idle {
                return true;
            } else if answer.is_over {
                interrupt.trigger();
            }
            hub = answer.standing;
            let due = Instant::now() + (REST * began.elapsed()).clamp(REPORT_EVERY, LONGEST_REST);
            while Instant::now() < due && link.is_idle.is_triggered() == was_idle {
                link.pause();
            }
        }
    }
}

/// Talks to the other ranks until the search is over. Returns whether none was lost.
pub(super) fn exchange(
    world: &SimpleCommunicator,
    run: &Run,
    interrupt: &Interrupt,
    link: &Link,
) -> bool {
    let speaker = Speaker { world, run, link };
    if world.rank() == 0 { speaker.serve(interrupt) } else { speaker.report(interrupt) }
}
