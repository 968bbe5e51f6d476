//! `results.json` and its schema.

use std::io::{self, Write};

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde::{Serialize, Serializer};
use serde_json::ser::{CompactFormatter, Formatter};

use super::Results;
use super::results::{Building, Figures, Finding, Overview};
use crate::finding;

/// The results of one run of vollkosten.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "results.json")]
struct File<Buildings, Findings> {
    #[serde(flatten)]
    overview: Overview,
    /// One for each row of the input, in its order.
    buildings: Buildings,
    /// Errors first.
    findings: Findings,
}

/// A list whose entries are made one at a time, so that a large run need not hold them all.
struct Streamed<F>(usize, F);

/// Starts a line for each key of the file and for each entry of its lists, such as a building.
struct Lines {
    depth: usize,
}

/// `letters` has the file of each row's letter, or is empty.
pub fn write(
    mut out: impl Write,
    results: &Results,
    letters: &[Option<&str>],
    findings: &[finding::Finding],
) -> io::Result<()> {
    let building = |index| Building {
        letter: letters.get(index).copied().flatten().map(str::to_owned),
        ..Building::of(results, index, Figures::OfRow)
    };
    let file = File {
        overview: Overview::of(results),
        buildings: Streamed(results.portfolio.rows.len(), building),
        findings: Streamed(findings.len(), |index| Finding::of(&findings[index])),
    };
    file.serialize(&mut serde_json::Serializer::with_formatter(&mut out, Lines { depth: 0 }))?;
    writeln!(out)
}

/// The JSON Schema of `results.json`, with a description of every key.
pub fn schema() -> String {
    let generator = SchemaSettings::draft2020_12().for_serialize().into_generator();
    format!(
        "{:#}",
        generator.into_root_schema_for::<File<Vec<Building>, Vec<Finding>>>().as_value()
    )
}

impl<F: Fn(usize) -> T, T: Serialize> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(&self.1))
    }
}

impl Formatter for Lines {
    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        out.write_all(b"}")
    }

    fn end_array<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.depth == 1 { b"\n]" } else { b"]" })
    }

    fn begin_array_value<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        CompactFormatter.begin_array_value(out, first)?;
        if self.depth == 1 { out.write_all(b"\n") } else { Ok(()) }
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.begin_array_value(out, first)
    }
}
