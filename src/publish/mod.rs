//! The output folder: everything is staged first, then moved into place.
//!
//! A manifest records what we wrote. Only a file that is still exactly that is ever replaced or
//! removed; anything else in the way is kept under another name.

mod journal;
mod lock;
mod manifest;
pub mod names;
mod places;
mod sheets;
mod stock;

use std::collections::{BTreeSet, HashSet};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use journal::Move;
use lock::Lock;
use manifest::Manifest;
pub use manifest::Written;
pub use places::{HELD_BACK, LETTERS, RESULTS};
use places::{LETTER_FOLDERS, SET_ASIDE, STAGING, letter_file};
use rayon::prelude::*;
use stock::Stock;

use crate::checksum::sha256_of_file;
use crate::disk;
use crate::error::Error;

/// Flushing only waits for the drive, which serves many requests at once.
const FLUSHING_THREADS: usize = 16;

/// An output folder that this run alone may write. Files are named relative to it, with `/`.
pub struct Folder {
    path: PathBuf,
    _lock: Lock,
    stock: Stock,
    next: Manifest,
    staged: Vec<String>,
    /// Files that may go although they were edited.
    given_up: HashSet<String>,
}

impl Folder {
    /// Locks the folder and cleans up after a run that was cut short.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let failed = |cause| Error::writing(path, cause);
        disk::create_folder(path).map_err(failed)?;
        let lock = Lock::take(path)?;
        journal::roll_back(path)?;
        disk::remove_folder(&path.join(STAGING)).map_err(failed)?;
        for letters in LETTER_FOLDERS {
            disk::create_folder(&path.join(STAGING).join(letters)).map_err(failed)?;
        }

        Ok(Self {
            path: path.to_owned(),
            _lock: lock,
            stock: Stock::take(path)?,
            next: Manifest::new(),
            staged: Vec::new(),
            given_up: HashSet::new(),
        })
    }

    /// Where files wait to be published.
    pub fn staging(&self) -> PathBuf {
        self.path.join(STAGING)
    }

    pub fn has_letters(&self) -> bool {
        self.stock.intact.values().any(|written| written.recipe.is_some())
    }

    /// Files among the letters that are not ours. Their names are not free.
    pub fn foreign_letters(&self) -> Vec<String> {
        self.stock.foreign_letters()
    }

    /// Leaves a file in place if it was made from this recipe.
    pub fn keep(&mut self, name: &str, recipe: &str) -> bool {
        let written =
            self.stock.intact.get(name).filter(|written| written.recipe.as_deref() == Some(recipe));
        self.next.extend(written.map(|written| (name.to_owned(), written.clone())));
        written.is_some()
    }

    /// Leaves the earlier letters and their print file in place, but for those that this run has
    /// made anew. Returns how many letters that is.
    pub fn keep_earlier_letters(&mut self) -> usize {
        let taken: HashSet<String> = self.next.keys().map(|name| names::caseless(name)).collect();
        let mut letters = 0;
        for (name, written) in &self.stock.intact {
            if written.recipe.is_some() && !taken.contains(&names::caseless(name)) {
                self.next.insert(name.clone(), written.clone());
                letters += usize::from(letter_file(name).is_some());
            }
        }
        letters
    }

    /// Leaves one of our files as it is, edited or not.
    pub fn leave_alone(&mut self, name: &str) {
        let written = self.stock.intact.get(name).or(self.stock.edited.get(name));
        self.next.extend(written.map(|written| (name.to_owned(), written.clone())));
    }

    pub fn leave_all_but(&mut self, exception: &str) {
        let others = self
            .stock
            .intact
            .iter()
            .chain(&self.stock.edited)
            .filter(|(name, _)| *name != exception);
        self.next.extend(others.map(|(name, written)| (name.clone(), written.clone())));
    }

    /// Lets a file be replaced or removed although it was edited: the caller has saved what it
    /// holds.
    pub fn give_up(&mut self, name: &str) {
        self.given_up.insert(name.to_owned());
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
        let sheets = sheets::checksum(&self.staging().join(name));
        self.add(name, Written { sha256, recipe, sheets, ..Written::default() });
        Ok(())
    }

    /// Writes a file to the staging folder, and takes note of it.
    pub fn stage(
        &mut self,
        name: &str,
        recipe: Option<String>,
        write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Result<(), Error> {
        let write_all = || {
            let mut out =
                BufWriter::with_capacity(1 << 16, disk::create(&self.staging().join(name))?);
            write(&mut out)?;
            out.flush()
        };
        write_all().map_err(|cause| Error::writing(&self.path.join(name), cause))?;
        self.add_file(name, recipe)
    }

    /// Where a kept or staged file can be read now.
    pub fn current_path(&self, name: &str) -> PathBuf {
        let is_kept =
            self.stock.intact.get(name).is_some_and(|old| self.next.get(name) == Some(old));
        if is_kept { self.path.join(name) } else { self.staging().join(name) }
    }

    /// Moves the staged files into place and our outdated ones away, or changes nothing.
    /// Returns what was kept under another name: old and new name.
    pub fn publish(self, inputs: &[&Path]) -> Result<Vec<(String, String)>, Error> {
        let leaving = self.leaving()?;
        self.check_free(&leaving, inputs)?;
        self.flush_staged()?;

        let mut moves = Vec::new();
        let mut set_aside = Vec::new();
        for (number, &name) in leaving.iter().enumerate() {
            let mut to = format!("{STAGING}/old-{number}");
            if !self.may_discard(name)? {
                to = self.free_name(name)?;
                set_aside.push((name.clone(), to.clone()));
            }
            moves.push(Move { from: name.clone(), to });
        }
        // Workbooks and results last: they describe the letters.
        moves.sort_by_key(|step| letter_file(&step.from).is_none());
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
        let is_swapped = self.can_swap_letters(&set_aside)?
            && journal::carry_out(&self.path, &self.swapping_letters(&moves)?).is_ok();
        if !is_swapped {
            // A failed swap must be undone in full before another journal takes its place.
            journal::roll_back(&self.path)?;
            journal::carry_out(&self.path, &moves)?;
        }
        for letters in LETTER_FOLDERS {
            disk::remove_folder_if_empty(&self.path.join(letters));
        }
        Ok(set_aside)
    }

    /// Our outdated files, and whatever lies where a staged file belongs.
    fn leaving(&self) -> Result<BTreeSet<&String>, Error> {
        let staged: HashSet<&String> = self.staged.iter().collect();
        let is_outdated = |name: &&String| staged.contains(name) || !self.next.contains_key(*name);
        let mut leaving: BTreeSet<&String> = self.stock.ours().filter(is_outdated).collect();
        // Letters go by the listing: where `a` and `A` are the same, asking the drive for the new
        // name would find our outdated letter a second time.
        let letters = stock::letters_in(&self.path)?;
        for name in &self.staged {
            let is_in_the_way = if letter_file(name).is_some() {
                letters.contains(name)
            } else {
                self.exists(name)?
            };
            if is_in_the_way {
                leaving.insert(name);
            }
        }
        Ok(leaving)
    }

    fn check_free(&self, leaving: &BTreeSet<&String>, inputs: &[&Path]) -> Result<(), Error> {
        let inputs: Vec<PathBuf> = inputs.iter().map(|path| disk::comparable(path)).collect();
        for name in leaving {
            let path = self.path.join(name);
            let may_be_input = letter_file(name).is_none() && !self.given_up.contains(*name);
            if may_be_input && inputs.contains(&disk::comparable(&path)) {
                return Err(Error::new(
                    format!("{} ist eine Eingabedatei und würde ersetzt.", path.display()),
                    "Mit -o einen anderen Ausgabeordner wählen.",
                ));
            }
            disk::open_for_writing(&path).map_err(|cause| Error::writing(&path, cause))?;
        }
        Ok(())
    }

    /// So that a power cut cannot leave empty files in the place of good ones.
    fn flush_staged(&self) -> Result<(), Error> {
        let flush = |name: &String| {
            disk::flush(&self.staging().join(name))
                .map_err(|cause| Error::writing(&self.path.join(name), cause))
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(FLUSHING_THREADS).build();
        pool.map_err(Error::no_threads)?.install(|| self.staged.par_iter().try_for_each(flush))?;
        disk::flush_names(&self.staging().join(LETTERS));
        Ok(())
    }

    /// True for a file that is as we wrote it, or that equals its replacement.
    fn may_discard(&self, name: &str) -> Result<bool, Error> {
        if self.stock.intact.contains_key(name) || self.given_up.contains(name) {
            return Ok(true);
        }
        let Some(new) = self.next.get(name) else { return Ok(false) };
        let path = self.path.join(name);
        new.is_in(&path).map_err(|cause| Error::reading(&path, cause))
    }

    /// An edited letter leaves the letters' folder, so that it is not mailed with the new ones.
    fn free_name(&self, name: &str) -> Result<String, Error> {
        let name = letter_file(name).map_or(name.to_owned(), |file| format!("{SET_ASIDE}/{file}"));
        let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
        let mut candidate = format!("{stem} (bearbeitet).{ending}");
        let mut number = 1;
        while self.exists(&candidate)? {
            number += 1;
            candidate = format!("{stem} (bearbeitet {number}).{ending}");
        }
        Ok(candidate)
    }

    fn can_swap_letters(&self, set_aside: &[(String, String)]) -> Result<bool, Error> {
        let is_letter = |name: &&String| name.starts_with(LETTERS);
        let all_are_new = self.next.keys().filter(is_letter).count()
            == self.staged.iter().filter(is_letter).count();
        // Listed again, because somebody may have put a file there while this run was at work.
        let letters = stock::letters_in(&self.path)?;
        let holds_only_ours =
            letters.iter().filter(is_letter).count() == self.stock.ours().filter(is_letter).count();
        let is_link = disk::is_link(&self.path.join(LETTERS));
        Ok(all_are_new && holds_only_ours && set_aside.is_empty() && !is_link)
    }

    fn swapping_letters(&self, moves: &[Move]) -> Result<Vec<Move>, Error> {
        let mut swapping = Vec::new();
        if self.exists(LETTERS)? {
            swapping.push(Move { from: LETTERS.to_owned(), to: format!("{STAGING}/old-letters") });
        }
        swapping.push(Move { from: format!("{STAGING}/{LETTERS}"), to: LETTERS.to_owned() });
        let is_other =
            |step: &&Move| !step.from.starts_with(LETTERS) && !step.to.starts_with(LETTERS);
        swapping.extend(moves.iter().filter(is_other).cloned());
        Ok(swapping)
    }

    fn exists(&self, name: &str) -> Result<bool, Error> {
        let path = self.path.join(name);
        disk::exists(&path).map_err(|cause| Error::reading(&path, cause))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        // While a journal is open, the staging folder holds files that the next run must put back.
        if !journal::is_open(&self.path) {
            _ = disk::remove_folder(&self.staging());
        }
    }
}
