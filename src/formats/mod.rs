//! Reading and writing files.

pub(crate) mod answer;
pub(crate) mod export;
pub(crate) mod exported;
pub(crate) mod foreign;
pub(crate) mod json;
pub(crate) mod json_model;
pub(crate) mod map;
pub(crate) mod names;
pub(crate) mod number;
pub(crate) mod opb;
pub(crate) mod output;
pub(crate) mod proof;
pub(crate) mod source;
pub(crate) mod statistics;
#[cfg(test)]
pub(crate) mod stray;
mod text;
mod unpack;
pub(crate) mod wcnf;
pub(crate) mod workbook;
pub(crate) mod xml;
