//! A thin layer over the XML reader: local names only, since programs differ in their prefixes.

use std::io::{BufReader, Read};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::failure::Failure;
use crate::limits;

pub enum XmlEvent<'a> {
    Open(&'a str, Attributes<'a>),
    Close(&'a str),
    Text(&'a str),
}

pub struct Attributes<'a>(&'a BytesStart<'a>);

impl Attributes<'_> {
    /// All values of this local name; two namespaces may both use it.
    pub fn all<'s>(&'s self, name: &'s str) -> impl Iterator<Item = String> + 's {
        let named = self
            .0
            .attributes()
            .flatten()
            .filter(move |attribute| attribute.key.local_name().as_ref() == name);
        named.filter_map(|attribute| {
            Some(attribute.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
        })
    }

    pub fn get(&self, name: &str) -> Option<String> {
        self.all(name).next()
    }

    pub fn count(&self, name: &str) -> Option<u32> {
        self.get(name)?.parse().ok()
    }

    pub fn is_true(&self, name: &str) -> bool {
        matches!(self.get(name).as_deref(), Some("1" | "true"))
    }
}

pub fn walk(
    source: impl Read,
    mut visit: impl FnMut(XmlEvent) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut reader = Reader::from_reader(BufReader::new(source));
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut depth = 0;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(Failure::damaged)? {
            Event::Start(_) if depth == limits::XML_DEPTH => {
                return Err(Failure::TooLarge("mehr als 256 Ebenen tief verschachtelt"));
            }
            Event::Start(element) => {
                depth += 1;
                visit(XmlEvent::Open(element.local_name().as_ref(), Attributes(&element)))?
            }
            Event::End(element) => {
                depth = depth.saturating_sub(1);
                visit(XmlEvent::Close(element.local_name().as_ref()))?
            }
            Event::Text(text) => visit(XmlEvent::Text(&text.xml10_content()))?,
            Event::CData(text) => visit(XmlEvent::Text(&text.xml10_content()))?,
            Event::GeneralRef(name) => {
                let entity = format!("&{};", name.xml10_content());
                visit(XmlEvent::Text(
                    &quick_xml::escape::unescape(&entity).map_err(Failure::damaged)?,
                ))?;
            }
            Event::Eof if depth > 0 => return Err(Failure::damaged("sie bricht vorzeitig ab")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
