//! XML as a tree of elements that know where they stand. Neither a DTD nor an
//! entity is ever fetched or expanded.

use std::borrow::Cow;
use std::ops::Range;
use std::str::FromStr;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use slotsat_model::error::{Error, Result};

use super::number::whole;
use super::source::{Source, excerpt};

const MAX_DEPTH: usize = 64;

pub struct Element<'a> {
    source: &'a Source,
    pub name: &'a str,
    offset: usize,
    pub line: usize,
    /// Where its content stands in the source, between its tags.
    pub inner: Range<usize>,
    /// Its text, trimmed, with CDATA sections and references as the characters that they stand for.
    pub content: String,
    /// Where its text holds what is left of a tag, as when a `<` has been lost.
    broken_tag: Option<usize>,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub children: Vec<Element<'a>>,
}

/// The name of the root element, if the text starts as XML does.
pub fn root_name(text: &str) -> Option<String> {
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
pub fn parse(source: &Source) -> Result<Element<'_>> {
    let mut reader = Reader::from_str(&source.text);
    let mut open: Vec<Element> = Vec::new();
    let mut root = None;
    let mut prefixes = vec!["xml", "xmlns", "xsi"];
    let mut line_of = source.line_counter();
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event();
        let event = event.map_err(|cause| {
            let cause = cause.to_string();
            let cause = cause.trim_start_matches("ill-formed document: ");
            let cause = cause.trim_start_matches("syntax error: ");
            source.fault_at(reader.error_position() as usize, format!("malformed XML: {cause}"))
        })?;
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            let mut element = Element::new(source, tag, offset, line_of(offset))?;
            element.drop_namespaced(&mut prefixes);
            element.inner.start = reader.buffer_position() as usize;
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
            Event::Text(text) => append(source, &mut open, &text, offset)?,
            Event::CData(text) => append(source, &mut open, &text, offset)?,
            Event::GeneralRef(name) => {
                let character = name.resolve_char_ref().ok().flatten().map(String::from);
                let text = character.as_deref().or(resolve_xml_entity(&name)).ok_or_else(|| {
                    let name = excerpt(&name);
                    source.fault_at(
                        offset,
                        format!("&{name}; is no character, and entities are not expanded"),
                    )
                })?;
                append(source, &mut open, text, offset)?;
            }
            Event::DocType(text) if gives_defaults(&text) => {
                return Err(source
                    .fault_at(offset, "default values from a DOCTYPE are not supported")
                    .help("write them out in each element"));
            }
            Event::End(_) | Event::Empty(_) => {
                let Some(mut element) = open.pop() else { continue };
                element.inner.end = offset.max(element.inner.start);
                element.content.truncate(element.content.trim_end().len());
                match open.last_mut() {
                    Some(parent) => parent.children.push(element),
                    None => root = Some(element),
                }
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

/// Adds text to the innermost open element.
fn append(source: &Source, open: &mut [Element], text: &str, offset: usize) -> Result<()> {
    match open.last_mut() {
        Some(element) => element.append(text, offset),
        None if text.contains('>') => return Err(broken_tag(source, offset)),
        None => {}
    }
    Ok(())
}

fn broken_tag(source: &Source, offset: usize) -> Error {
    source.fault_at(offset, "this text looks like a part of a tag").help("a `<` may be missing")
}

fn gives_defaults(doctype: &str) -> bool {
    let mut lists = doctype.split("<!ATTLIST").skip(1);
    lists.any(|list| list.split('>').next().is_some_and(|list| list.contains(['"', '\''])))
}

fn takes(names: &[&str]) -> String {
    if names.is_empty() {
        "it takes none".into()
    } else {
        format!("it takes: {}", names.join(", "))
    }
}

impl<'a> Element<'a> {
    fn new(source: &'a Source, tag: &BytesStart, offset: usize, line: usize) -> Result<Self> {
        // The tag borrows from the text, but its type does not say for how long.
        let in_text = |part: &str| &source.text[source.offset_of(part)..][..part.len()];
        let malformed = |cause: &dyn std::fmt::Display| {
            // The parser starts with a position within the tag, which would only confuse.
            let cause = cause.to_string();
            let cause = cause.split_once(": ").map_or(&*cause, |split| split.1);
            source
                .fault_at(offset, format!("malformed attribute: {cause}"))
                .help("write each attribute once, as name=\"value\", with &amp; for &")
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
            inner: offset..offset,
            content: String::new(),
            broken_tag: None,
            attributes,
            children: Vec::new(),
        })
    }

    /// Forgets the attributes of other vocabularies, whose prefixes have been declared so far.
    fn drop_namespaced(&mut self, prefixes: &mut Vec<&'a str>) {
        for prefix in self.attributes.iter().filter_map(|(key, _)| key.strip_prefix("xmlns:")) {
            if !prefixes.contains(&prefix) {
                prefixes.push(prefix);
            }
        }
        self.attributes.retain(|&(key, _)| {
            key != "xmlns" && key.split_once(':').is_none_or(|split| !prefixes.contains(&split.0))
        });
    }

    fn append(&mut self, text: &str, offset: usize) {
        self.content.push_str(if self.content.is_empty() { text.trim_start() } else { text });
        if text.contains('>') {
            self.broken_tag.get_or_insert(offset + text.len() - text.trim_start().len());
        }
    }

    /// Its text with the blanks around it.
    pub fn untrimmed(&self) -> String {
        let raw = &self.source.text[self.inner.clone()];
        let (rest, core) = (raw.trim_start(), raw.trim());
        [&raw[..raw.len() - rest.len()], &self.content, &rest[core.len()..]].concat()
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
        let number = whole(self.text(key)?).filter(|number| range.contains(number));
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
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = &Self> + Clone {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The child with this name, of which there may be only one.
    pub fn single(&self, name: &'static str) -> Result<Option<&Self>> {
        let mut found = self.all(name);
        match (found.next(), found.next()) {
            (_, Some(second)) => Err(second.fault(format!("there is a second <{name}>"))),
            (first, None) => Ok(first),
        }
    }

    /// Refuses text that is the remains of a tag, in an element that should hold only elements.
    pub fn intact(&self) -> Result<&Self> {
        self.broken_tag.map_or(Ok(self), |offset| Err(broken_tag(self.source, offset)))
    }

    /// Refuses children other than these, since a misspelt one would go unnoticed.
    pub fn allow_children(&self, children: &[&str]) -> Result<&Self> {
        match self.children.iter().find(|child| !children.contains(&child.name)) {
            Some(child) => Err(child
                .fault(format!("<{}> does not belong in <{}>", excerpt(child.name), self.name))
                .help(takes(children))),
            None => self.intact(),
        }
    }

    /// Refuses children and attributes other than these.
    pub fn allow(&self, children: &[&str], attributes: &[&str]) -> Result<&Self> {
        self.allow_children(children)?;
        match self.attributes.iter().find(|attribute| !attributes.contains(&attribute.0)) {
            Some((key, _)) => Err(self
                .fault(format!("<{}> has an unknown attribute `{}`", self.name, excerpt(key)))
                .help(takes(attributes))),
            None => Ok(self),
        }
    }
}
