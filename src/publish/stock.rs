//! What lies in the output folder when a run begins.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use rayon::prelude::*;

use super::manifest;
use super::manifest::{Manifest, Written};
use super::names::caseless;
use super::places::{LETTER_FOLDERS, letter_file};
use crate::disk;
use crate::error::Error;

/// Files are named relative to the output folder, in the letter case that they have on the drive.
pub struct Stock {
    /// Ours, and untouched since.
    pub intact: Manifest,
    /// Ours, but edited since.
    pub edited: Manifest,
    /// All that the letters' folders hold.
    letters: BTreeSet<String>,
}

impl Stock {
    /// Fails if one of our files cannot be read: to take it for gone would leave an outdated letter
    /// beside the new one for good.
    pub fn take(folder: &Path) -> Result<Self, Error> {
        let letters = letters_in(folder)?;
        let by_caseless: HashMap<String, &String> =
            letters.iter().map(|name| (caseless(name), name)).collect();

        let check = |(name, written): (String, Written)| {
            let path = folder.join(&name);
            let is_intact = disk::if_present(written.is_in(&path));
            let is_intact = is_intact.map_err(|cause| Error::reading(&path, cause))?;
            Ok(is_intact.map(|is_intact| (name, is_intact, written)))
        };
        let found: Vec<_> =
            manifest::load(folder)?.into_par_iter().map(check).collect::<Result<_, Error>>()?;

        let mut intact = Manifest::new();
        let mut edited = Manifest::new();
        for (mut name, is_intact, written) in found.into_iter().flatten() {
            // It could be read though no file has this name, so the drive ignores letter case.
            if let Some(on_drive) =
                by_caseless.get(&caseless(&name)).filter(|_| !letters.contains(&name))
            {
                name.clone_from(on_drive);
            }
            if is_intact {
                intact.insert(name, written);
            } else {
                edited.insert(name, written);
            }
        }
        Ok(Self { intact, edited, letters })
    }

    pub fn ours(&self) -> impl Iterator<Item = &String> {
        self.intact.keys().chain(self.edited.keys())
    }

    /// Files among the letters that are not ours, without their folder. Their names are not free.
    pub fn foreign_letters(&self) -> Vec<String> {
        let is_foreign =
            |name: &&String| !self.intact.contains_key(*name) && !self.edited.contains_key(*name);
        self.letters
            .iter()
            .filter(is_foreign)
            .filter_map(|name| letter_file(name).map(str::to_owned))
            .collect()
    }
}

/// All that the letters' folders hold now.
pub fn letters_in(output: &Path) -> Result<BTreeSet<String>, Error> {
    let mut letters = BTreeSet::new();
    for folder in LETTER_FOLDERS {
        let path = output.join(folder);
        let names = disk::names_in(&path).map_err(|cause| Error::reading(&path, cause))?;
        letters.extend(names.iter().map(|name| format!("{folder}/{}", name.to_string_lossy())));
    }
    Ok(letters)
}
