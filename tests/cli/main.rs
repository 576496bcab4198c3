//! End-to-end tests of the real binary.
#![cfg(unix)]

mod answers;
mod cases;
mod compare;
mod exams;
mod explain;
mod export;
mod external;
mod faults;
mod fet;
mod formulas;
mod grammar;
mod harness;
mod input;
mod limits;
mod markup;
mod problems;
mod proofs;
mod questions;
mod reading;
mod released;
mod repair;
mod schools;
mod shared;
mod signals;
mod slurm;
mod streams;
mod stuck;
mod tables;
mod timetables;
mod vocabulary;
mod xhstt;
