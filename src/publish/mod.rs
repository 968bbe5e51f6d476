//! The output folder: everything is staged first, then moved into place.
//!
//! A manifest records what we wrote. Only a file that is still exactly that is ever replaced or
//! removed; anything else in the way is kept under another name.

mod journal;
mod manifest;
pub mod names;

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use journal::Move;
use manifest::Manifest;
pub use manifest::Written;
use rayon::prelude::*;

use crate::checksum::sha256_of_file;
use crate::error::Error;

pub const LETTERS: &str = "Briefe";
pub const RESULTS: &str = "results.json";
const SET_ASIDE: &str = "Beiseitegelegt";
const LOCK: &str = ".vollkosten.lock";
const STAGING: &str = ".vollkosten-staging";

/// An output folder that this run alone may write. Files are named relative to it, with `/`.
pub struct Folder {
    path: PathBuf,
    /// The system releases it however the process ends.
    _lock: File,
    /// Ours, and untouched since.
    intact: Manifest,
    /// Ours, but edited since.
    edited: BTreeSet<String>,
    next: Manifest,
    staged: Vec<String>,
}

impl Folder {
    /// Locks the folder and cleans up after a run that was cut short.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let failed = |cause| Error::writing(path, cause);
        fs::create_dir_all(path).map_err(failed)?;
        let lock = File::options()
            .create(true)
            .append(true)
            .read(true)
            .open(path.join(LOCK))
            .map_err(failed)?;
        match lock.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                return Err(Error::new(
                    format!("Ein anderer Lauf schreibt gerade in {}.", path.display()),
                    "Warten, bis er fertig ist, oder mit -o einen anderen Ordner wählen.",
                ));
            }
            Err(TryLockError::Error(cause)) => return Err(failed(cause)),
        }
        journal::roll_back(path)?;
        ignoring_absence(fs::remove_dir_all(path.join(STAGING))).map_err(failed)?;
        fs::create_dir_all(path.join(STAGING).join(LETTERS)).map_err(failed)?;

        let check = |(name, written): (String, Written)| {
            Some((sha256_of_file(&path.join(&name)).ok()? == written.sha256, name, written))
        };
        let known: Vec<_> = manifest::load(path).into_par_iter().filter_map(check).collect();
        let (intact, edited): (Vec<_>, Vec<_>) =
            known.into_iter().partition(|(is_intact, ..)| *is_intact);
        Ok(Self {
            path: path.to_owned(),
            _lock: lock,
            intact: intact.into_iter().map(|(_, name, written)| (name, written)).collect(),
            edited: edited.into_iter().map(|(_, name, _)| name).collect(),
            next: Manifest::new(),
            staged: Vec::new(),
        })
    }

    /// Where files wait to be published.
    pub fn staging(&self) -> PathBuf {
        self.path.join(STAGING)
    }

    pub fn has_letters(&self) -> bool {
        self.intact.values().any(|written| written.recipe.is_some())
    }

    /// Files among the letters that are not ours. Their names are not free.
    pub fn foreign_letters(&self) -> Vec<String> {
        let names = fs::read_dir(self.path.join(LETTERS))
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.file_name().to_string_lossy().into_owned());
        let is_ours = |name: &str| self.intact.contains_key(name) || self.edited.contains(name);
        names.filter(|name| !is_ours(&format!("{LETTERS}/{name}"))).collect()
    }

    /// Leaves a file in place if it was made from this recipe.
    pub fn keep(&mut self, name: &str, recipe: &str) -> bool {
        let written =
            self.intact.get(name).filter(|written| written.recipe.as_deref() == Some(recipe));
        self.next.extend(written.map(|written| (name.to_owned(), written.clone())));
        written.is_some()
    }

    pub fn pages(&self, name: &str) -> Option<usize> {
        self.next.get(name)?.pages
    }

    /// Takes note of a file that has been written to the staging folder.
    pub fn add(&mut self, name: &str, written: Written) {
        self.next.insert(name.to_owned(), written);
        self.staged.push(name.to_owned());
    }

    pub fn add_file(&mut self, name: &str, recipe: Option<String>) -> Result<(), Error> {
        let sha256 = sha256_of_file(&self.staging().join(name))
            .map_err(|cause| Error::writing(&self.path.join(name), cause))?;
        self.add(name, Written { sha256, recipe, pages: None });
        Ok(())
    }

    /// Where a kept or staged file can be read now.
    pub fn current_path(&self, name: &str) -> PathBuf {
        Some(self.staging().join(name))
            .filter(|staged| staged.exists())
            .unwrap_or_else(|| self.path.join(name))
    }

    /// Moves the staged files into place and our outdated ones away, or changes nothing.
    /// Returns what was kept under another name: old and new name.
    pub fn publish(self, inputs: &[&Path]) -> Result<Vec<(String, String)>, Error> {
        let outdated =
            self.intact.keys().chain(&self.edited).filter(|name| !self.next.contains_key(*name));
        let leaving: BTreeSet<&String> = self
            .staged
            .iter()
            .chain(outdated)
            .filter(|name| self.path.join(name).symlink_metadata().is_ok())
            .collect();
        self.check_free(&leaving, inputs)?;

        let (mut moves, mut set_aside) = (Vec::new(), Vec::new());
        for (number, name) in leaving.iter().enumerate() {
            let is_unchanged = || {
                self.next.get(*name).is_some_and(|new| {
                    sha256_of_file(&self.path.join(name)).is_ok_and(|old| old == new.sha256)
                })
            };
            let to = if self.intact.contains_key(*name) || is_unchanged() {
                format!("{STAGING}/old-{number}")
            } else {
                self.free_name(name)
            };
            set_aside.extend((!to.starts_with(STAGING)).then(|| ((*name).clone(), to.clone())));
            moves.push(Move { from: (*name).clone(), to });
        }
        // Workbooks and results last: they describe the letters.
        moves.sort_by_key(|step| !step.from.starts_with(LETTERS));
        moves.extend(
            self.staged
                .iter()
                .map(|name| Move { from: format!("{STAGING}/{name}"), to: name.clone() }),
        );
        moves.extend(
            manifest::stage(&self.path, &self.next)
                .map_err(|cause| Error::writing(&self.path, cause))?,
        );

        // One move for all letters makes the moment in which a kill finds a mix very short.
        let swap = self
            .can_swap_letters(&set_aside)
            .then(|| journal::carry_out(&self.path, &swapping_letters(&moves)));
        swap.filter(Result::is_ok).unwrap_or_else(|| journal::carry_out(&self.path, &moves))?;
        _ = fs::remove_dir(self.path.join(LETTERS));
        Ok(set_aside)
    }

    fn check_free(&self, leaving: &BTreeSet<&String>, inputs: &[&Path]) -> Result<(), Error> {
        let inputs: Vec<PathBuf> =
            inputs.iter().filter_map(|path| path.canonicalize().ok()).collect();
        for (name, path) in leaving.iter().map(|name| (name, self.path.join(name))) {
            if !name.starts_with(LETTERS)
                && path.canonicalize().is_ok_and(|path| inputs.contains(&path))
            {
                return Err(Error::new(
                    format!("{} ist eine Eingabedatei und würde ersetzt.", path.display()),
                    "Mit -o einen anderen Ausgabeordner wählen.",
                ));
            }
            // Windows refuses this while Excel or a PDF viewer has the file open.
            File::options()
                .append(true)
                .open(&path)
                .map_err(|cause| Error::writing(&path, cause))?;
        }
        Ok(())
    }

    /// An edited letter leaves the letters' folder, so that it is not mailed with the new ones.
    fn free_name(&self, name: &str) -> String {
        let name =
            name.strip_prefix(LETTERS).map_or(name.to_owned(), |rest| format!("{SET_ASIDE}{rest}"));
        let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
        let numbered = |number| {
            if number == 1 {
                format!("{stem} (bearbeitet).{ending}")
            } else {
                format!("{stem} (bearbeitet {number}).{ending}")
            }
        };
        (1..)
            .map(numbered)
            .find(|name| self.path.join(name).symlink_metadata().is_err())
            .expect("some number is free")
    }

    fn can_swap_letters(&self, set_aside: &[(String, String)]) -> bool {
        let is_letter = |name: &&String| name.starts_with(LETTERS);
        let all_are_new = self.next.keys().filter(is_letter).count()
            == self.staged.iter().filter(is_letter).count();
        all_are_new
            && set_aside.is_empty()
            && self.foreign_letters().is_empty()
            && !self.path.join(LETTERS).is_symlink()
    }
}

fn swapping_letters(moves: &[Move]) -> Vec<Move> {
    let away = Move { from: LETTERS.to_owned(), to: format!("{STAGING}/old-letters") };
    let new = Move { from: format!("{STAGING}/{LETTERS}"), to: LETTERS.to_owned() };
    let others = moves
        .iter()
        .filter(|step| !step.from.starts_with(LETTERS) && !step.to.starts_with(LETTERS));
    [away, new].into_iter().chain(others.cloned()).collect()
}

impl Drop for Folder {
    fn drop(&mut self) {
        // While a journal is open, the staging folder holds files that the next run must put back.
        if !journal::is_open(&self.path) {
            _ = fs::remove_dir_all(self.staging());
        }
    }
}

fn ignoring_absence(result: io::Result<()>) -> io::Result<()> {
    result
        .or_else(|cause| if cause.kind() == io::ErrorKind::NotFound { Ok(()) } else { Err(cause) })
}
