//! The list of problems, and the way from a name or a file to one of them.

use std::path::{Path, PathBuf};

use slotsat_compile::formats::foreign;
use slotsat_compile::formats::source::Source;
use slotsat_frontend::{Kind, Problem};
use slotsat_model::error::{Error, Result};

/// Detection asks in this order, so the formats that are easiest to mistake come last.
pub static KINDS: &[Kind] = &[
    Kind::of::<crate::itc2019::Instance>(),
    Kind::of::<crate::sports::Instance>(),
    Kind::of::<crate::xhstt::Instance>(),
    Kind::of::<crate::fet::Instance>(),
    Kind::of::<crate::curriculum::Instance>(),
    Kind::of::<crate::model::JsonModel>(),
    Kind::of::<crate::flatzinc::Instance>(),
    Kind::of::<crate::thesis::Instance>(),
    Kind::of::<crate::school::Instance>(),
    Kind::of::<crate::one_machine::Instance>(),
    Kind::of::<crate::post_enrolment::Instance>(),
    Kind::of::<crate::planner::school::Instance>(),
    Kind::of::<crate::planner::session::Instance>(),
    Kind::of::<crate::exam::Instance>(),
    Kind::of::<crate::opb::PseudoBoolean>(),
    Kind::of::<crate::wcnf::Wcnf>(),
];

pub fn names() -> impl Iterator<Item = &'static str> {
    KINDS.iter().map(|kind| kind.name)
}

pub fn named(name: &str) -> Result<&'static Kind> {
    let kind = KINDS.iter().find(|kind| kind.name == name);
    kind.ok_or_else(|| Error::Usage(format!("there is no problem called `{name}`")))
}

/// The file that any problem would read together with the one at `path`.
pub fn companion(path: &Path) -> Option<PathBuf> {
    KINDS.iter().find_map(|kind| (kind.companion)(path))
}

/// The file to read for an input, which may be a folder of Nottingham's files.
pub fn main_file(input: &Path) -> PathBuf {
    Some(input.join(super::exam::ENROLMENTS))
        .filter(|file| file.is_file())
        .unwrap_or_else(|| input.into())
}

/// The problem that a file states: by its content, or failing that by its extension.
pub fn detect(source: &Source) -> Result<&'static Kind> {
    if let Some(refusal) = foreign::by_content(source) {
        return Err(refusal);
    }
    let matches = KINDS.iter().rev().map(|kind| {
        let named = source.extension().is_some_and(|found| kind.extensions.contains(&&*found));
        let content = (kind.recognises)(&source.text);
        // A planner's workbooks have no extension of their own, and come before any other table.
        ((content, named || content && kind.is_tabular), kind)
    });
    // A file with nothing in it is an empty formula only if its name says so.
    let plausible = |&((content, named), _): &((bool, bool), &Kind)| {
        named || content && !source.text.trim().is_empty()
    };
    let found = matches.filter(plausible).max_by_key(|found| found.0).map(|found| found.1);
    // An LP file can read as OPB, with another meaning, and many a text reads as a table.
    let is_doubtful = found.is_none_or(|&Kind { name, .. }| {
        name == super::exam::Instance::NAME
            || name == super::opb::PseudoBoolean::NAME && !source.text.starts_with("* #variable=")
    });
    if let Some(refusal) = foreign::by_extension(source).filter(|_| is_doubtful) {
        return Err(refusal);
    }
    found.ok_or_else(|| {
        if source.text.trim().is_empty() {
            return source.fault("the file is empty");
        }
        source.fault("this file is not in any format that slotsat reads").help(format!(
            "name its kind with --problem: {}",
            names().collect::<Vec<_>>().join(", ")
        ))
    })
}
