//! Results as text, JSON, CSV and HTML.

pub(crate) mod comparison;
pub(crate) mod summary;
