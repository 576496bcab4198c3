//! The list of problems, and the way from a name or a file to one of them.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::formats::output::without_compression;
use crate::formats::source::Source;
use crate::frontend::{Problem, Visitor};

macro_rules! problems {
    ($($problem:ty),+ $(,)?) => {
        pub(crate) const NAMES: &[&str] = &[$(<$problem>::NAME),+];

        /// Runs `visitor` on the problem called `name`, if there is one.
        pub(crate) fn visit<V: Visitor>(name: &str, visitor: V) -> Option<V::Output> {
            $(if name == <$problem>::NAME {
                return Some(visitor.visit::<$problem>());
            })+
            None
        }
    };
}

// Detection asks in this order, so the formats that are easiest to mistake come last.
problems! {
    super::itc2019::Instance,
    super::sports::Instance,
    super::model::JsonModel,
    super::thesis::Instance,
    super::school::Instance,
    super::one_machine::Instance,
    super::post_enrolment::Instance,
    super::exam::Instance,
    super::opb::PseudoBoolean,
    super::wcnf::Wcnf,
}

/// The file to read for an input, which may be a folder of Nottingham's files.
pub(crate) fn main_file(input: &Path) -> PathBuf {
    Some(input.join(super::exam::ENROLMENTS))
        .filter(|file| file.is_file())
        .unwrap_or_else(|| input.into())
}

/// The problem that a file states: by its content, or failing that by its extension.
pub(crate) fn detect(source: &Source) -> Result<&'static str> {
    struct Match<'a>(&'a Source);
    impl Visitor for Match<'_> {
        type Output = (bool, bool);

        fn visit<P: Problem>(self) -> (bool, bool) {
            let path = without_compression(Path::new(&self.0.name));
            let named = path.extension().is_some_and(|found| {
                P::EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known))
            });
            (P::recognises(&self.0.text), named)
        }
    }
    let matches = NAMES.iter().rev().filter_map(|&name| Some((visit(name, Match(source))?, name)));
    // A file with nothing in it is an empty formula only if its name says so.
    let plausible = |&((content, named), _): &((bool, bool), &str)| {
        named || content && !source.text.trim().is_empty()
    };
    matches.filter(plausible).max_by_key(|found| found.0).map(|found| found.1).ok_or_else(|| {
        if source.text.trim().is_empty() {
            return source.fault("the file is empty");
        }
        source
            .fault("this file is not in any format that slotsat reads")
            .help(format!("name its kind with --problem: {}", NAMES.join(", ")))
    })
}
