//! The children of an element as named values. What nobody asks for is refused, never passed over.

use std::cell::Cell;
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use slotsat_compile::formats::number::whole;
use slotsat_compile::formats::source::excerpt;
use slotsat_compile::formats::xml::Element;
use slotsat_model::error::Result;

/// These have no bearing on a timetable.
const REMARKS: [&str; 5] = ["Comments", "Permanently_Locked", "Long_Name", "Code", "Printable"];
/// A weight of 100%, in the unit of the cost.
pub(super) const HARD: u64 = 1_000_000;

pub(super) struct Fields<'e, 'a> {
    pub element: &'e Element<'a>,
    is_taken: Vec<Cell<bool>>,
}

/// The names of one kind of thing. Blanks around a name are a part of it.
pub(super) struct Names {
    kind: &'static str,
    positions: FxHashMap<String, usize>,
    pub list: Vec<String>,
}

impl Names {
    pub fn new(kind: &'static str, list: impl IntoIterator<Item = String>) -> Self {
        let list: Vec<String> = list.into_iter().collect();
        Self { kind, positions: list.iter().cloned().zip(0..).collect(), list }
    }

    pub fn get(&self, name: &Element) -> Option<usize> {
        self.positions.get(&*name.untrimmed()).copied()
    }

    pub fn missing(&self, name: &Element) -> String {
        format!("there is no {} `{}`", self.kind, excerpt(&name.untrimmed()))
    }

    pub fn find(&self, name: &Element) -> Result<usize> {
        self.get(name).ok_or_else(|| name.fault(self.missing(name)))
    }

    pub fn declare(&mut self, name: &Element) -> Result<usize> {
        let text = name.untrimmed();
        if self.positions.insert(text.clone(), self.list.len()).is_some() {
            return Err(name.fault(format!(
                "the {} `{}` is defined twice",
                self.kind,
                excerpt(&text)
            )));
        }
        self.list.push(text);
        Ok(self.list.len() - 1)
    }
}

pub(super) fn number(element: &Element, range: RangeInclusive<usize>) -> Result<usize> {
    whole(&element.content).filter(|number| range.contains(number)).ok_or_else(|| {
        let (text, name, least, most) =
            (excerpt(&element.content), element.name, range.start(), range.end());
        element.fault(format!("`{text}` in <{name}> is not a whole number from {least} to {most}"))
    })
}

impl<'e, 'a> Fields<'e, 'a> {
    pub fn new(element: &'e Element<'a>) -> Self {
        Self { element, is_taken: vec![Cell::new(false); element.children.len()] }
    }

    /// The children that pass the test and were not asked for yet.
    pub fn such(&self, test: impl Fn(&Element) -> bool) -> Vec<&'e Element<'a>> {
        let children = self.element.children.iter().zip(&self.is_taken);
        children
            .filter(|(child, is_taken)| test(child) && !is_taken.replace(true))
            .map(|it| it.0)
            .collect()
    }

    /// FET 7 leaves out the `_Name` that some names end in.
    pub fn all(&self, name: &str) -> Vec<&'e Element<'a>> {
        self.such(|child| child.name.strip_suffix("_Name").unwrap_or(child.name) == name)
    }

    pub fn at_most_one(found: &[&'e Element<'a>]) -> Result<Option<&'e Element<'a>>> {
        match found {
            [_, second, ..] => Err(second.fault(format!("there is a second <{}>", second.name))),
            _ => Ok(found.first().copied()),
        }
    }

    /// An empty child counts as absent.
    pub fn optional(&self, name: &str) -> Result<Option<&'e Element<'a>>> {
        let found = Self::at_most_one(&self.all(name))?;
        Ok(found.filter(|it| !it.untrimmed().is_empty() || !it.children.is_empty()))
    }

    pub fn needed(&self, found: &[&'e Element<'a>], what: &str) -> Result<&'e Element<'a>> {
        let missing = || self.element.fault(format!("<{}> has no {what}", self.element.name));
        Self::at_most_one(found)?.ok_or_else(missing)
    }

    pub fn one(&self, name: &str) -> Result<&'e Element<'a>> {
        self.needed(&self.all(name), &format!("<{name}>"))
    }

    /// The child whose name ends so: `Day` is also `Preferred_Day` and `Selected_Day`.
    pub fn ending(&self, end: &str) -> Result<Option<&'e Element<'a>>> {
        let found = Self::at_most_one(&self.such(|child| child.name.ends_with(end)))?;
        Ok(found.filter(|it| !it.untrimmed().is_empty()))
    }

    /// The switch whose name begins so.
    pub fn flag(&self, start: &str) -> Result<Option<bool>> {
        let truth = |child: &Element| match &*child.content {
            "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" => Ok(false),
            text => Err(child.fault(format!(
                "`{}` in <{}> is not true or false",
                excerpt(text),
                child.name
            ))),
        };
        Self::at_most_one(&self.such(|child| child.name.starts_with(start)))?.map(truth).transpose()
    }

    pub fn is_active(&self) -> Result<bool> {
        Ok(self.flag("Active")?.unwrap_or(true))
    }

    /// In the unit of the cost, and whether that has cut off some digits.
    pub fn weight(&self) -> Result<(u64, bool)> {
        let child = self.one("Weight_Percentage")?;
        let (units, fraction) = child.content.split_once('.').unwrap_or((&child.content, ""));
        let is_digits = !units.is_empty()
            && units.chars().chain(fraction.chars()).all(|it| it.is_ascii_digit());
        let weight =
            format!("{units}{fraction:0<4.4}").parse().ok().filter(|&it| is_digits && it <= HARD);
        let fault =
            || child.fault(format!("`{}` is not a weight from 0 to 100", excerpt(&child.content)));
        Ok((weight.ok_or_else(fault)?, fraction.trim_end_matches('0').len() > 4))
    }

    /// The names and texts of the children that matter and were not asked for yet.
    pub fn untaken(&self) -> Vec<(&'a str, String)> {
        let children = self.element.children.iter().zip(&self.is_taken);
        children
            .filter(|(child, is_taken)| !is_taken.get() && !REMARKS.contains(&child.name))
            .map(|(child, _)| (child.name, child.untrimmed()))
            .collect()
    }

    /// Checks that each `Number_of_` counts the list after it, and that nothing else is left.
    pub fn finish(&self) -> Result<()> {
        let children = &self.element.intact()?.children;
        for (position, child) in children.iter().enumerate().filter(|it| !self.is_taken[it.0].get())
        {
            if child.name.starts_with("Number_of_") {
                let (stated, rest) = (number(child, 0..=usize::MAX)?, &children[position + 1..]);
                let listed = rest.iter().take_while(|it| it.name == rest[0].name).count();
                if stated != listed && (stated > 0 || listed > 1) {
                    return Err(
                        child.fault(format!("<{}> says {stated}, but {listed} follow", child.name))
                    );
                }
            } else if !REMARKS.contains(&child.name) {
                let (name, parent) = (excerpt(child.name), self.element.name);
                return Err(child.fault(format!("slotsat does not know <{name}> in <{parent}>")));
            }
        }
        Ok(())
    }
}
