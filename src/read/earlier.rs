//! An earlier run's `results.json`, of any release. Only what is compared is kept, so its size does
//! not matter.

use std::fmt;
use std::io::{self, BufReader, Read};
use std::marker::PhantomData;
use std::path::Path;

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};

use crate::error::Error;
use crate::{disk, limits};

/// Both far beyond what a run writes.
const MOST_ENTRIES: usize = 1000;
const LONGEST_TEXT_BYTES: usize = 200_000;

#[derive(Deserialize)]
pub struct Earlier {
    #[serde(rename = "format")]
    _format: u32,
    pub version: String,
    pub method: String,
    pub date: String,
    pub years: usize,
    /// None in format 1.
    pub assumptions_changed: Option<AtMost<Assumption, MOST_ENTRIES>>,
    pub buildings: AtMost<Building, { limits::BUILDINGS }>,
}

#[derive(Deserialize)]
pub struct Assumption {
    pub name: String,
    /// As a phrase, such as "Zins 3 % statt 4 %".
    pub text: String,
}

#[derive(Deserialize)]
pub struct Building {
    pub id: String,
    pub heat_demand_kwh_a: Option<f64>,
    pub cheapest: Option<String>,
    pub options: AtMost<OptionTotal, MOST_ENTRIES>,
}

#[derive(Deserialize)]
pub struct OptionTotal {
    pub id: Box<str>,
    pub name: Box<str>,
    pub total_eur_a: Option<f64>,
}

pub fn read(path: &Path) -> Result<Earlier, Error> {
    let file = disk::open(path).map_err(|cause| Error::reading(path, cause))?;
    let guarded = ShortTexts { inner: file, length: 0, is_escaped: false };
    serde_json::from_reader(BufReader::new(guarded)).map_err(|cause| {
        let what = match cause.classify() {
            serde_json::error::Category::Eof => "ist unvollständig",
            _ => "ist beschädigt oder keine results.json von vollkosten",
        };
        Error::new(
            format!(
                "{} {what} ({}).",
                path.display(),
                crate::german::clipped(&cause.to_string(), 120)
            ),
            "Für --compare die Datei results.json aus dem Ausgabeordner eines früheren Laufs \
             nennen.",
        )
    })
}

/// A list that is refused beyond this length.
pub struct AtMost<T, const MOST: usize>(pub Vec<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for AtMost<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Counting::<T, MOST>(PhantomData))
    }
}

struct Counting<T, const MOST: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Visitor<'de> for Counting<T, MOST> {
    type Value = AtMost<T, MOST>;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "a list of at most {MOST}")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element()? {
            if items.len() == MOST {
                return Err(de::Error::invalid_length(MOST + 1, &self));
            }
            items.push(item);
        }
        items.shrink_to_fit();
        Ok(AtMost(items))
    }
}

/// Fails where quotation marks are too far apart, since the parser holds a text or a nesting whole.
struct ShortTexts<R> {
    inner: R,
    length: usize,
    is_escaped: bool,
}

impl<R: Read> Read for ShortTexts<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        for &byte in &buffer[..count] {
            self.length = if byte == b'"' && !self.is_escaped { 0 } else { self.length + 1 };
            self.is_escaped = byte == b'\\' && !self.is_escaped;
        }
        if self.length > LONGEST_TEXT_BYTES {
            Err(io::Error::other("ein Text ist zu lang"))
        } else {
            Ok(count)
        }
    }
}
