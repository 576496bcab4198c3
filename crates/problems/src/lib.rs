//! The front ends, one for each kind of input.

#[macro_use]
mod forward;

mod curriculum;
mod dislikes;
pub mod exam;
mod fet;
pub mod flatzinc;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
pub mod itc2019;
mod lessons;
mod matching;
mod model;
mod one_machine;
mod opb;
pub mod planner;
mod post_enrolment;
pub mod registry;
pub mod school;
mod spelling;
mod sports;
#[cfg(test)]
mod stray_text;
mod thesis;
pub mod wcnf;
mod xhstt;
