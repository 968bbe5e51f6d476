//! The record of the files that we wrote into an output folder.

use std::collections::BTreeMap;
use std::io;
use std::io::BufReader;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::journal::{Move, stays_inside};
use super::places::{HELD_BACK, LETTERS, RESULTS, STAGING};
use super::sheets;
use crate::checksum::sha256_of_file;
use crate::disk;
use crate::error::Error;

const FILE: &str = ".vollkosten.json";
const FORMAT: u32 = 1;

pub type Manifest = BTreeMap<String, Written>;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Written {
    pub sha256: String,
    /// A checksum of what the file was made from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recipe: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pages: Option<usize>,
    /// For a workbook: a checksum of its sheets, which outlasts an upload.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheets: Option<String>,
    /// For a letter that the user has moved, renamed or copied: the name that we gave it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub moved_from: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Stored<M> {
    format: u32,
    files: M,
}

impl Written {
    /// Whether the file at `path` holds what we wrote.
    pub fn is_in(&self, path: &Path) -> io::Result<bool> {
        let has_same_sheets = || self.sheets.is_some() && self.sheets == sheets::checksum(path);
        Ok(sha256_of_file(path)? == self.sha256 || has_same_sheets())
    }
}

pub fn load(folder: &Path) -> Result<Manifest, Error> {
    let mut manifest = match read::<Stored<Manifest>>(&folder.join(FILE))? {
        Some(stored) => stored.files,
        None => letters_in_results(folder)?,
    };
    manifest.retain(|name, _| stays_inside(name));
    Ok(manifest)
}

/// Writes the manifest into the staging folder and returns the moves that publish it.
pub fn stage(folder: &Path, manifest: &Manifest) -> io::Result<Vec<Move>> {
    let staged = format!("{STAGING}/{FILE}");
    let text = serde_json::to_vec(&Stored { format: FORMAT, files: manifest })?;
    disk::write(&folder.join(&staged), &text)?;
    disk::flush(&folder.join(&staged))?;
    let mut moves = Vec::new();
    if disk::exists(&folder.join(FILE))? {
        moves.push(Move { from: FILE.to_owned(), to: format!("{STAGING}/old-manifest") });
    }
    moves.push(Move { from: staged, to: FILE.to_owned() });
    Ok(moves)
}

/// A folder that was copied without its hidden files still says which letters were ours, though
/// not whether they have been edited.
fn letters_in_results(folder: &Path) -> Result<Manifest, Error> {
    #[derive(Deserialize)]
    struct Results {
        buildings: Vec<Building>,
    }
    #[derive(Deserialize)]
    struct Building {
        letter: Option<String>,
    }
    let buildings =
        read::<Results>(&folder.join(RESULTS))?.into_iter().flat_map(|results| results.buildings);
    let letters = buildings
        .filter_map(|building| building.letter)
        .filter(|name| name.starts_with(LETTERS) || name.starts_with(HELD_BACK));
    Ok(letters.map(|name| (name, Written::default())).collect())
}

/// None if the file is not there or holds something else.
fn read<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, Error> {
    let unreadable = |cause| Error::reading(path, cause);
    let Some(file) = disk::if_present(disk::open(path)).map_err(unreadable)? else {
        return Ok(None);
    };
    match serde_json::from_reader(BufReader::new(file)) {
        Err(cause) if cause.is_io() => Err(unreadable(cause.into())),
        parsed => Ok(parsed.ok()),
    }
}
