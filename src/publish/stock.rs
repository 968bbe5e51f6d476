//! What lies in the output folder, and which of it is ours.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use rayon::prelude::*;

use super::manifest;
use super::manifest::{Manifest, Written};
use super::names::caseless;
use super::places::{LETTER_FOLDERS, letter_file};
use crate::checksum::sha256_of_file;
use crate::disk;
use crate::error::Error;

/// Files are named relative to the output folder, in the letter case that they have on the drive.
pub struct Stock {
    /// Ours, and untouched since.
    pub intact: Manifest,
    /// Ours, but edited since.
    pub edited: Manifest,
    /// All that lies in and below the letters' folders.
    pub letters: BTreeSet<String>,
    /// By their recipe: the intact letters that lie where the user has put them.
    moved: HashMap<String, Vec<String>>,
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
        let manifest = manifest::load(folder)?;
        let found: Vec<_> =
            manifest.clone().into_par_iter().map(check).collect::<Result<_, Error>>()?;

        let mut intact = Manifest::new();
        let mut edited = Manifest::new();
        for (mut name, is_intact, written) in found.into_iter().flatten() {
            // It could be read though no file has this name, so the drive ignores letter case.
            if let Some(on_drive) = by_caseless.get(&caseless(&name))
                && !letters.contains(&name)
            {
                name.clone_from(on_drive);
            }
            if is_intact {
                intact.insert(name, written);
            } else {
                edited.insert(name, written);
            }
        }
        let mut stock = Self { intact, edited, letters, moved: HashMap::new() };
        stock.find_moved_letters(folder, &manifest)?;
        for (name, written) in &stock.intact {
            if let (Some(recipe), Some(_)) = (&written.recipe, &written.moved_from) {
                stock.moved.entry(recipe.clone()).or_default().push(name.clone());
            }
        }
        Ok(stock)
    }

    /// People release a held letter by moving it to the others, or sort letters into folders.
    fn find_moved_letters(&mut self, folder: &Path, manifest: &Manifest) -> Result<(), Error> {
        let ours = || manifest.iter().filter(|(name, _)| letter_file(name).is_some());
        let by_checksum: HashMap<&str, _> = ours().map(|entry| (&*entry.1.sha256, entry)).collect();
        let is_gone = |name: &String| !self.letters.contains(name);
        let gone: HashMap<_, _> = ours()
            .filter(|(name, _)| is_gone(name))
            .map(|entry| (letter_file(entry.0), entry))
            .collect();
        for name in &self.letters {
            if self.intact.contains_key(name) || !caseless(name).ends_with(".pdf") {
                continue;
            }
            let path = folder.join(name);
            if !disk::is_file(&path) {
                continue;
            }
            let checksum = disk::if_present(sha256_of_file(&path))
                .map_err(|cause| Error::reading(&path, cause))?;
            let moved = |(origin, written): (&String, &Written)| {
                let origin = written.moved_from.as_ref().unwrap_or(origin);
                Written { moved_from: (origin != name).then(|| origin.clone()), ..written.clone() }
            };
            if let Some(&original) = checksum.and_then(|checksum| by_checksum.get(&*checksum)) {
                self.edited.remove(name);
                self.intact.insert(name.clone(), moved(original));
            } else if let Some(&original) = gone.get(&letter_file(name))
                && !is_in_subfolder(name)
            {
                // It was signed or annotated on the way, so only its name tells. In a subfolder,
                // that name may as well be an earlier year's letter.
                self.edited.entry(name.clone()).or_insert(moved(original));
            }
        }
        Ok(())
    }

    /// The intact letters of this recipe that lie where the user has put them.
    pub fn moved(&self, recipe: &str) -> &[String] {
        self.moved.get(recipe).map_or(&[], Vec::as_slice)
    }

    pub fn written(&self, name: &str) -> Option<&Written> {
        self.intact.get(name).or(self.edited.get(name))
    }

    pub fn ours(&self) -> impl Iterator<Item = &String> {
        self.intact.keys().chain(self.edited.keys())
    }

    /// The file names that no new letter may take: those of files that are not ours, and those that
    /// the user has given to letters of ours.
    pub fn taken_names(&self) -> Vec<String> {
        let mut taken = Vec::new();
        for name in self.letters.iter().filter(|name| !is_in_subfolder(name)) {
            let is_taken = match self.intact.get(name) {
                Some(Written { moved_from: Some(origin), .. }) => {
                    letter_file(origin) != letter_file(name)
                }
                Some(_) => false,
                None => !self.edited.contains_key(name),
            };
            if is_taken {
                taken.extend(letter_file(name).map(str::to_owned));
            }
        }
        taken
    }
}

fn is_in_subfolder(name: &str) -> bool {
    name.matches('/').count() > 1
}

fn letters_in(output: &Path) -> Result<BTreeSet<String>, Error> {
    let mut letters = BTreeSet::new();
    let mut folders: Vec<String> = LETTER_FOLDERS.map(str::to_owned).into();
    while let Some(folder) = folders.pop() {
        let path = output.join(&folder);
        for file in disk::names_in(&path).map_err(|cause| Error::reading(&path, cause))? {
            let name = format!("{folder}/{}", file.to_string_lossy());
            // A link may lead anywhere, even in a circle.
            if disk::is_folder(&path.join(&file)) && !disk::is_link(&path.join(&file)) {
                folders.push(name.clone());
            }
            letters.insert(name);
        }
    }
    Ok(letters)
}
