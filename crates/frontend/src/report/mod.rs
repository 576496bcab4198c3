//! Results as text, JSON, CSV and HTML.

pub mod calendar;
pub mod dates;
pub mod gantt;
mod grids;
pub mod page;
pub mod reading;
pub mod summary;
pub mod table;
pub mod view;
pub mod workbook;
