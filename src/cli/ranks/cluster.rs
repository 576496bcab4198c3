//! The thread that makes all of MPI's calls. A call to a lost rank may never return, so the command
//! waits for this thread only while it shows signs of life.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use mpi::Threading;
use mpi::traits::{Communicator, CommunicatorCollectives};
use slotsat_engines::lock;
use slotsat_model::error::Result;

use super::Seat;
use super::protocol::{self, Link, PATIENCE};
use crate::{Error, Interrupt, Run};

/// How long a rank waits for MPI to shut down.
const FAREWELL: Duration = Duration::from_secs(5);

/// A run, and what stops it.
type Search = (Arc<Run>, Interrupt);

pub(in super::super) struct Cluster {
    link: Arc<Link>,
    /// Dropping it tells the thread that no search will come.
    searches: Mutex<Option<Sender<Search>>>,
    /// Both are closed by the thread: when the exchange is over, and when MPI has shut down.
    exchanging: Receiver<()>,
    running: Receiver<()>,
}

impl Cluster {
    /// Waits for all ranks. They must have the same `fingerprint`, since they trust each other's bounds.
    pub fn join(fingerprint: u64) -> Result<(Self, Seat)> {
        let link = Arc::new(Link::new());
        let ((seated, seat), (searches, search)) = (channel(), channel());
        let ((is_exchanging, exchanging), (is_running, running)) = (channel(), channel());
        let shared = link.clone();
        std::thread::spawn(move || {
            let _until_mpi_has_shut_down: Sender<()> = is_running;
            let Some((universe, _)) = mpi::initialize_with_threading(Threading::Funneled) else {
                return;
            };
            let world = universe.world();
            let mut all = vec![0_u64; world.size() as usize];
            world.all_gather_into(&fingerprint, &mut all[..]);
            let neighbours = world.split_shared(0).size() as usize;
            let own = Seat { rank: world.rank() as usize, neighbours };
            seated.send((own, all.iter().position(|&other| other != all[0]))).ok();
            let is_whole = search.recv().ok().is_none_or(|(run, interrupt): Search| {
                protocol::exchange(&world, &run, &interrupt, &shared)
            });
            drop::<Sender<()>>(is_exchanging);
            if !is_whole {
                // Shutting down would wait for the lost rank.
                std::mem::forget(universe);
            }
        });
        let cluster = Self { link, searches: Mutex::new(Some(searches)), exchanging, running };
        match seat.recv() {
            Ok((seat, None)) => Ok((cluster, seat)),
            Ok((_, Some(other))) => Err(Error::Usage(format!(
                "rank {other} has other files, another version or other flags on the model than rank 0"
            ))),
            Err(_) => Err(Error::Usage("MPI could not be started".into())),
        }
    }

    /// Starts passing on what `run` finds. `interrupt` is triggered if rank 0 ends the search.
    pub fn exchange(&self, run: Arc<Run>, interrupt: Interrupt) {
        lock(&self.searches).take().map(|searches| searches.send((run, interrupt)));
    }

    /// Tells that this rank's search is over, and waits for the last exchange. Rank 0 stops the
    /// others if it `is_final`, and else lets them come to their limits. Returns what went wrong.
    pub fn gather(&self, is_final: bool) -> Vec<String> {
        self.link.is_idle.trigger();
        if is_final {
            self.link.is_final.trigger();
        }
        let is_alive = || lock(&self.link.pulse).elapsed() < PATIENCE;
        let mut asked = Instant::now();
        while is_open(&self.exchanging, Duration::from_millis(10)) && is_alive() {
            if !self.link.is_final.is_triggered() {
                asked = Instant::now();
            } else if asked.elapsed() > protocol::LAST_CALL {
                break;
            }
        }
        std::mem::take(&mut lock(&self.link.faults))
    }

    /// Gives MPI a moment to shut down, without which the launcher reports a failure.
    pub fn leave(&self) {
        lock(&self.searches).take();
        self.link.is_idle.trigger();
        self.link.is_final.trigger();
        is_open(&self.running, FAREWELL);
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        self.leave();
    }
}

fn is_open(channel: &Receiver<()>, after: Duration) -> bool {
    channel.recv_timeout(after) == Err(std::sync::mpsc::RecvTimeoutError::Timeout)
}
