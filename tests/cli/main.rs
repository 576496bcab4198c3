//! End-to-end tests of the real binary.
#![cfg(unix)]

mod compare;
mod explain;
mod export;
mod external;
mod formulas;
mod harness;
mod shared;
mod signals;
mod timetables;
