//! The zip container of xlsx, xlsm, xlsb and ods: its size, and what calamine does not report.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::xml::{self, Item};
use super::{Failure, excel, ods};
use crate::finding::Place;
use crate::limits;
use crate::read::tab::{Budget, Tab};

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// By lower-case name with forward slashes; some exporters write neither.
    entries: HashMap<String, usize>,
}

/// What an xlsx file says beyond its cells.
#[derive(Default)]
pub struct Extras {
    pub hidden_rows: HashMap<String, BTreeSet<u32>>,
    /// A script wrote the formulas, so their stored zeros are no results.
    pub is_uncalculated: bool,
}

pub fn read(bytes: &[u8], file: &Place, budget: &mut Budget) -> Result<Vec<Tab>, Failure> {
    let mut package = Package::open(bytes)?;
    let has = |name: &str| package.entries.keys().any(|entry| entry.ends_with(name));
    if has("workbook.bin") {
        excel::read_xlsb(bytes, file, budget)
    } else if has("workbook.xml") {
        excel::read_xlsx(bytes, file, &mut package, budget)
    } else if has("content.xml") {
        ods::read(&mut package, file, budget)
    } else {
        Err(Failure::damaged("ein Zip-Archiv, aber keine Arbeitsmappe"))
    }
}

impl<'a> Package<'a> {
    fn open(bytes: &'a [u8]) -> Result<Self, Failure> {
        let too_large = || {
            Failure::TooLarge("entpackt mehr als 1 GiB, oder mehr als 128 MiB Texte und Formate")
        };
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(Failure::damaged)?;
        if archive.decompressed_size().is_some_and(|size| size > limits::UNPACKED_BYTES.into()) {
            return Err(too_large());
        }
        // The stated sizes may lie, so the bytes are counted too.
        let (mut entries, mut left) = (HashMap::new(), limits::UNPACKED_BYTES);
        for index in 0..archive.len() {
            if archive.by_index_raw(index).is_ok_and(|entry| entry.encrypted()) {
                return Err(Failure::Protected);
            }
            let entry = archive.by_index(index).map_err(Failure::damaged)?;
            let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/").to_lowercase();
            let is_held_whole =
                ["sharedstrings", "styles", "workbook"].iter().any(|part| name.contains(part));
            let limit = if is_held_whole { left.min(limits::UNPACKED_INDEX_BYTES) } else { left };
            let size =
                io::copy(&mut entry.take(limit + 1), &mut io::sink()).map_err(Failure::damaged)?;
            left = left.checked_sub(size).filter(|_| size <= limit).ok_or_else(too_large)?;
            entries.insert(name.trim_start_matches('/').to_owned(), index);
        }
        Ok(Self { archive, entries })
    }

    /// Does nothing if there is no such part.
    pub fn walk(
        &mut self,
        part: &str,
        visit: impl FnMut(Item) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let Some(index) = self.entries.get(part) else { return Ok(()) };
        xml::walk(self.archive.by_index(*index).map_err(Failure::damaged)?, visit)
    }

    pub fn xlsx_extras(&mut self) -> Result<Extras, Failure> {
        let (mut extras, mut sheets, mut targets) = (Extras::default(), Vec::new(), HashMap::new());
        self.walk("xl/workbook.xml", |item| {
            match item {
                Item::Open("sheet", attributes) => {
                    sheets.extend(attributes.get("name").zip(attributes.get("id")))
                }
                Item::Open("calcPr", attributes) => {
                    extras.is_uncalculated = attributes.is_true("fullCalcOnLoad")
                }
                _ => {}
            }
            Ok(())
        })?;
        self.walk("xl/_rels/workbook.xml.rels", |item| {
            if let Item::Open("Relationship", attributes) = item {
                targets.extend(attributes.get("Id").zip(attributes.get("Target")));
            }
            Ok(())
        })?;
        for (name, target) in
            sheets.into_iter().filter_map(|(name, id)| Some((name, targets.get(&id)?)))
        {
            let target = target.replace('\\', "/").to_lowercase();
            let part = format!("xl/{}", target.trim_start_matches('/').trim_start_matches("xl/"));
            let (hidden, mut row) = (extras.hidden_rows.entry(name).or_default(), 0u32);
            self.walk(&part, |item| {
                if let Item::Open("row", attributes) = item {
                    row = attributes.count("r").unwrap_or(row.saturating_add(1));
                    hidden.extend(row.checked_sub(1).filter(|_| attributes.is_true("hidden")));
                }
                Ok(())
            })?;
        }
        Ok(extras)
    }
}
