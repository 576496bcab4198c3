//! A planner's workbooks: a school, and a session of exams.

mod cells;
pub(crate) mod school;
pub(crate) mod session;
mod template;

pub(crate) use cells::{Roster, key};
pub use template::{Template, template};
