//! One search on the ranks of `mpirun` or `srun`.
//!
//! Every rank runs a portfolio of its own. Rank 0 is the hub: the others report to it, and it answers
//! with the best that anyone has. It alone writes and prints.

#[cfg(feature = "mpi")]
mod cluster;
#[cfg(feature = "mpi")]
mod protocol;

#[cfg(feature = "mpi")]
pub(super) use cluster::Cluster;

/// Where a process stands among the ranks.
#[derive(Clone, Copy)]
pub(super) struct Seat {
    pub rank: usize,
    /// The ranks on this machine, with this one.
    pub neighbours: usize,
}

/// A build without MPI has none.
#[cfg(not(feature = "mpi"))]
pub(super) enum Cluster {}

#[cfg(not(feature = "mpi"))]
impl Cluster {
    pub fn join(_: u64) -> Result<(Self, Seat), crate::Error> {
        Err(crate::Error::Usage("this build has no MPI; build with `--features mpi`".into()))
    }

    pub fn exchange(&self, _: std::sync::Arc<crate::Run>, _: crate::Interrupt) {
        match *self {}
    }

    pub fn gather(&self, _: bool) -> Vec<String> {
        match *self {}
    }

    pub fn leave(&self) {
        match *self {}
    }
}
