//! Files → a checked portfolio, its findings and its open questions, in three layers:
//! [`shown`] → [`meaning`] → [`checked`]. A layer knows only those before it, and all use
//! [`parse`].
//!
//! Bad input never ends the reading. A row with an error is kept as a failed row, and a broken tab
//! makes whatever depends on it fail.

mod checked;
pub mod earlier;
mod meaning;
mod parse;
#[cfg(any(test, fuzzing))]
pub mod probes;
#[cfg(test)]
mod properties;
mod shown;

use std::path::Path;

pub use checked::{Reading, Settings};
pub use meaning::classify::TabKind;
pub use meaning::fields;
use meaning::inventory::Inventory;
use shown::files;

use crate::disk;
use crate::error::Error;
use crate::model::question::Answer;

pub struct Request<'a> {
    pub input: &'a Path,
    /// Passed over if it lies inside the input.
    pub output: Option<&'a Path>,
    pub settings: Settings<'a>,
}

pub fn read(request: &Request) -> Result<Reading, Error> {
    let input = disk::if_present(disk::metadata(request.input));
    if input.map_err(|cause| Error::reading(request.input, cause))?.is_none() {
        let hint = "Den Ordner mit den Tabellen angeben, oder mit „vollkosten init“ eine \
                    Startmappe anlegen.";
        return Err(Error::new(
            format!("Die Eingabe {} gibt es nicht.", request.input.display()),
            hint,
        ));
    }
    let mut findings = Vec::new();
    let files = files::read_all(request.input, request.output, &mut findings);
    let inventory = Inventory::of(&files, &mut findings);
    checked::read(&files, &inventory, &request.settings, findings)
}

/// The answers in one workbook of questions. One that cannot be read has none.
pub fn answers_in(file: &Path) -> Vec<Answer> {
    let files = files::read_all(file, None, &mut Vec::new());
    let tabs = files.iter().flat_map(|file| &file.tabs);
    tabs.flat_map(|tabs| meaning::answers::in_file(tabs, &mut Vec::new())).collect()
}
