//! The files of FET, the free timetabler by Liviu Lalescu and Volker Dirr, in its versions 5 to 7.

mod fields;
mod locks;
mod read;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

use slotsat_compile::formats::source::Source;
use slotsat_compile::formats::xml;
use slotsat_frontend::report::reading::Reading;
use slotsat_model::error::Result;

use crate::lessons::school::School;
use crate::lessons::timetable::Timetable;
use crate::lessons::{self, Format};

pub(crate) type Instance = lessons::Instance<File>;

/// A timetable is written as this file with more constraints.
pub(crate) struct File {
    text: String,
    /// Where the lists of time and of space constraints end.
    ends: [usize; 2],
    version: u32,
    mode: &'static str,
    /// What the file locks itself.
    locked: Timetable,
}

impl Format for File {
    const NAME: &'static str = "fet";
    const EXTENSIONS: &'static [&'static str] = &["fet"];
    const SOLUTION_EXTENSION: &'static str = "fet";

    fn recognises(text: &str) -> bool {
        xml::root_name(text).is_some_and(|name| name.eq_ignore_ascii_case("fet"))
    }

    fn read(source: &Source) -> Result<(School, Self)> {
        read::read(source)
    }

    fn reading(&self, counts: Reading) -> Reading {
        counts.choice("mode", self.mode).choice("cost_unit", "a millionth of a soft conflict")
    }

    fn read_timetable(
        &self,
        school: &School,
        source: &Source,
        is_published: bool,
    ) -> Result<(Timetable, Vec<String>)> {
        if !source.text.trim_start().starts_with('<') {
            return lessons::table::read(school, source, is_published);
        }
        let (timetable, mut doubts) = locks::read(school, &xml::parse(source)?)?;
        if !is_published && !doubts.is_empty() {
            return Err(doubts.swap_remove(0).1);
        }
        Ok((
            timetable,
            doubts.into_iter().map(|it| format!("{}, so that lock is left out", it.0)).collect(),
        ))
    }

    fn write(&self, school: &School, timetable: &Timetable, out: &mut dyn Write) -> io::Result<()> {
        locks::write(self, school, timetable, out)
    }
}
