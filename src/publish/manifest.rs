//! The record of the files that we wrote into an output folder.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, BufReader};
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::journal::{Move, stays_inside};
use super::{LETTERS, RESULTS, STAGING};

const FILE: &str = ".vollkosten.json";
const FORMAT: u32 = 1;

pub type Manifest = BTreeMap<String, Written>;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Written {
    pub sha256: String,
    /// A checksum of what the file was made from.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub recipe: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pages: Option<usize>,
}

#[derive(Serialize, Deserialize)]
struct Stored<M> {
    format: u32,
    files: M,
}

pub fn load(folder: &Path) -> Manifest {
    let mut manifest = read::<Stored<Manifest>>(&folder.join(FILE))
        .map_or_else(|| letters_in_results(folder), |stored| stored.files);
    manifest.retain(|name, _| stays_inside(name));
    manifest
}

/// Writes the manifest into the staging folder and returns the moves that publish it.
pub fn stage(folder: &Path, manifest: &Manifest) -> io::Result<[Move; 2]> {
    let staged = format!("{STAGING}/{FILE}");
    fs::write(
        folder.join(&staged),
        serde_json::to_vec(&Stored { format: FORMAT, files: manifest })?,
    )?;
    Ok([
        Move { from: FILE.to_owned(), to: format!("{STAGING}/old-manifest") },
        Move { from: staged, to: FILE.to_owned() },
    ])
}

/// A folder that was copied without its hidden files still says which letters were ours, though
/// not whether they have been edited.
fn letters_in_results(folder: &Path) -> Manifest {
    #[derive(Deserialize)]
    struct Results {
        buildings: Vec<Building>,
    }
    #[derive(Deserialize)]
    struct Building {
        letter: Option<String>,
    }
    let buildings =
        read::<Results>(&folder.join(RESULTS)).into_iter().flat_map(|results| results.buildings);
    let letters =
        buildings.filter_map(|building| building.letter).filter(|name| name.starts_with(LETTERS));
    letters.map(|name| (name, Written::default())).collect()
}

fn read<T: DeserializeOwned>(path: &Path) -> Option<T> {
    serde_json::from_reader(BufReader::new(File::open(path).ok()?)).ok()
}
