//! XML as a tree of elements that know where they stand. Neither a DTD nor an
//! entity is ever fetched or expanded.

use std::borrow::Cow;
use std::str::FromStr;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::source::{Source, excerpt};
use crate::error::{Error, Result};

const MAX_DEPTH: usize = 64;

pub(crate) struct Element<'a> {
    source: &'a Source,
    pub name: &'a str,
    offset: usize,
    pub line: usize,
    /// Its text, as it is written.
    pub content: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub children: Vec<Element<'a>>,
}

/// The name of the root element, if the text starts as XML does.
pub(crate) fn root_name(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text.trim_start());
    while text.trim_start().starts_with('<') {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.name().0.into()),
            Event::Eof => break,
            _ => {}
        }
    }
    None
}

/// The root element.
pub(crate) fn parse(source: &Source) -> Result<Element<'_>> {
    let mut reader = Reader::from_str(&source.text);
    let mut open: Vec<Element> = Vec::new();
    let mut root = None;
    let mut line_of = source.line_counter();
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event();
        let event = event.map_err(|cause| {
            source.fault_at(reader.error_position() as usize, format!("malformed XML: {cause}"))
        })?;
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            let element = Element::new(source, tag, offset, line_of(offset))?;
            if root.is_some() {
                return Err(element.fault("there is a second root element"));
            } else if open.len() >= MAX_DEPTH {
                return Err(
                    element.fault(format!("elements are nested more than {MAX_DEPTH} deep"))
                );
            }
            open.push(element);
        }
        match event {
            Event::Text(text) if !text.trim().is_empty() => {
                if let Some(element) = open.last_mut() {
                    let from = if element.content.is_empty() {
                        offset
                    } else {
                        source.offset_of(element.content)
                    };
                    element.content = source.text[from..reader.buffer_position() as usize].trim();
                }
            }
            Event::GeneralRef(name)
                if name.starts_with('#') || resolve_xml_entity(&name).is_some() => {}
            Event::End(_) | Event::Empty(_) => match (open.pop(), open.last_mut()) {
                (Some(element), Some(parent)) => parent.children.push(element),
                (element, _) => root = element,
            },
            Event::GeneralRef(_) => {
                return Err(source.fault_at(offset, "entities are not expanded"));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    match open.last() {
        Some(element) => Err(element
            .fault(format!("<{}> is never closed", element.name))
            .help("the file may be cut short")),
        None => root.ok_or_else(|| source.fault("there is no XML element")),
    }
}

impl<'a> Element<'a> {
    fn new(source: &'a Source, tag: &BytesStart, offset: usize, line: usize) -> Result<Self> {
        // The tag borrows from the text, but its type does not say for how long.
        let in_text = |part: &str| &source.text[source.offset_of(part)..][..part.len()];
        let malformed = |cause: &dyn std::fmt::Display| {
            source.fault_at(offset, format!("malformed attribute: {cause}"))
        };
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|cause| malformed(&cause))?;
            let value = match attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|cause| malformed(&cause))?
            {
                Cow::Borrowed(value) => Cow::Borrowed(in_text(value).trim()),
                Cow::Owned(value) => Cow::Owned(value.trim().into()),
            };
            attributes.push((in_text(attribute.key.0), value));
        }
        Ok(Self {
            source,
            name: in_text(tag.name().0),
            offset,
            line,
            content: "",
            attributes,
            children: Vec::new(),
        })
    }

    pub fn fault(&self, message: impl Into<String>) -> Error {
        self.source.fault_at(self.offset, message)
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|attribute| attribute.0 == key).map(|attribute| &*attribute.1)
    }

    pub fn text(&self, key: &str) -> Result<&str> {
        self.get(key).ok_or_else(|| self.fault(format!("<{}> has no `{key}`", self.name)))
    }

    /// A fault in the value of an attribute, which should have been `wanted`.
    pub fn bad(&self, key: &str, wanted: &str) -> Error {
        let value = excerpt(self.get(key).unwrap_or_default());
        self.fault(format!("{key}=\"{value}\" in <{}> is not {wanted}", self.name))
    }

    pub fn number<T>(&self, key: &str, range: std::ops::RangeInclusive<T>) -> Result<T>
    where
        T: FromStr + PartialOrd + std::fmt::Display,
    {
        let number = self.text(key)?.parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| {
            self.bad(key, &format!("a whole number from {} to {}", range.start(), range.end()))
        })
    }

    pub fn flag(&self, key: &str, default: bool) -> Result<bool> {
        self.get(key).map_or(Ok(default), |value| {
            value.to_ascii_lowercase().parse().map_err(|_| self.bad(key, "true or false"))
        })
    }

    /// The children with this name.
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Refuses children and attributes other than these, since a misspelt one would go unnoticed.
    pub fn allow(&self, children: &[&str], attributes: &[&str]) -> Result<&Self> {
        let expected = |names: &[&str]| {
            if names.is_empty() {
                "it takes none".into()
            } else {
                format!("it takes: {}", names.join(", "))
            }
        };
        if let Some(child) = self.children.iter().find(|child| !children.contains(&child.name)) {
            return Err(child
                .fault(format!("<{}> does not belong in <{}>", excerpt(child.name), self.name))
                .help(expected(children)));
        }
        let is_foreign =
            |key: &str| !attributes.contains(&key) && !key.contains(':') && key != "xmlns";
        match self.attributes.iter().find(|attribute| is_foreign(attribute.0)) {
            Some((key, _)) => Err(self
                .fault(format!("<{}> has an unknown attribute `{}`", self.name, excerpt(key)))
                .help(expected(attributes))),
            None => Ok(self),
        }
    }
}
