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

use std::collections::{BTreeSet, HashMap, HashSet};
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
pub use sheets::has_annotations;
use stock::Stock;

use crate::checksum::sha256_of_file;
use crate::disk;
use crate::error::Error;
use crate::model::question;

/// Flushing only waits for the drive, which serves many requests at once.
const FLUSHING_THREADS: usize = 16;

/// An output folder that this run alone may write. Files are named relative to it, with `/`.
pub struct Folder {
    path: PathBuf,
    _lock: Lock,
    stock: Stock,
    next: Manifest,
    staged: Vec<String>,
    /// Files that may go although they were edited, as long as they have this checksum.
    given_up: HashMap<String, String>,
}

/// A file that had to go, and was kept under another name.
pub struct SetAside {
    pub from: String,
    pub to: String,
    pub reason: Reason,
}

#[derive(Clone, Copy)]
pub enum Reason {
    /// It is not as we wrote it, or not ours at all.
    Edited,
    /// The user has put this letter somewhere, and should learn that it no longer holds.
    MovedAndOutdated,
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
            given_up: HashMap::new(),
        })
    }

    /// Where files wait to be published.
    pub fn staging(&self) -> PathBuf {
        self.path.join(STAGING)
    }

    pub fn has_letters(&self) -> bool {
        self.stock.intact.keys().any(|name| letter_file(name).is_some())
    }

    /// The file names that no new letter may take.
    pub fn taken_names(&self) -> Vec<String> {
        self.stock.taken_names()
    }

    /// Leaves a file in place if it was made from this recipe, and returns where it lies. That is
    /// under `name`, unless the user has moved it.
    pub fn keep(&mut self, name: &str, recipe: &str) -> Option<String> {
        self.keep_moved(recipe);
        match self.stock.intact.get(name) {
            Some(written) if written.recipe.as_deref() == Some(recipe) => {
                self.next.insert(name.to_owned(), written.clone());
                Some(name.to_owned())
            }
            _ => self.stock.moved(recipe).first().cloned(),
        }
    }

    fn keep_moved(&mut self, recipe: &str) {
        for place in self.stock.moved(recipe) {
            self.next.entry(place.clone()).or_insert(self.stock.intact[place].clone());
        }
    }

    /// Leaves the earlier letters in place, but for those that this run has made anew. Returns how
    /// many that is.
    pub fn keep_earlier_letters(&mut self) -> usize {
        // By the name that we gave it, in whichever folder: a building has only one letter.
        let own_name = |(name, written): (&String, &Written)| {
            letter_file(written.moved_from.as_ref().unwrap_or(name)).map(names::caseless)
        };
        let renewed: HashSet<String> = self.next.iter().filter_map(own_name).collect();
        let before = self.next.len();
        for (name, written) in &self.stock.intact {
            if own_name((name, written)).is_some_and(|own| !renewed.contains(&own)) {
                self.next.entry(name.clone()).or_insert(written.clone());
            }
        }
        self.next.len() - before
    }

    /// Leaves an earlier file in place unless this run has its own. Returns whether it did.
    pub fn keep_earlier(&mut self, name: &str) -> bool {
        if self.next.contains_key(name) {
            return false;
        }
        self.leave_alone(name);
        self.next.contains_key(name)
    }

    /// Leaves one of our files as it is, edited or not.
    pub fn leave_alone(&mut self, name: &str) {
        let written = self.stock.written(name);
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

    /// Lets a file be replaced or removed although it was edited, unless it changes again: the
    /// caller knows that all it holds is saved elsewhere.
    pub fn give_up(&mut self, name: &str, sha256: String) {
        self.given_up.insert(name.to_owned(), sha256);
    }

    /// What the last run made this file from, whether or not it was edited since.
    pub fn earlier_recipe(&self, name: &str) -> Option<&str> {
        self.stock.written(name)?.recipe.as_deref()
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
    pub fn publish(mut self, inputs: &[&Path]) -> Result<Vec<SetAside>, Error> {
        self.flush_staged()?;
        // Somebody may have saved or moved a file here while this run was at work.
        self.stock = Stock::take(&self.path)?;
        let recipes: Vec<String> =
            self.next.values().filter_map(|own| own.recipe.clone()).collect();
        for recipe in recipes {
            self.keep_moved(&recipe);
        }
        let leaving = self.leaving()?;
        self.check_free(&leaving, inputs)?;

        let mut moves = Vec::new();
        let mut set_aside: Vec<SetAside> = Vec::new();
        let mut new_names = HashSet::new();
        for (number, &name) in leaving.iter().enumerate() {
            let mut to = format!("{STAGING}/old-{number}");
            if let Some(reason) = self.reason_to_keep(name)? {
                to = self.free_name(name, reason, &mut new_names)?;
                set_aside.push(SetAside { from: name.clone(), to: to.clone(), reason });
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
        let is_swapped = set_aside.is_empty()
            && self.can_swap_letters()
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
        for name in &self.staged {
            let is_in_the_way = if letter_file(name).is_some() {
                self.stock.letters.contains(name)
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
            // The questions are meant to be read back, and no answer in them is ever deleted.
            let may_be_input = letter_file(name).is_none() && *name != question::FILE;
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

    /// None for a file that may be deleted: it is as we wrote it, or equals its replacement.
    fn reason_to_keep(&self, name: &str) -> Result<Option<Reason>, Error> {
        let path = self.path.join(name);
        let unreadable = |cause| Error::reading(&path, cause);
        let reason = match self.stock.intact.get(name) {
            Some(Written { moved_from: Some(_), .. }) => Reason::MovedAndOutdated,
            Some(_) if letter_file(name).is_some() => return Ok(None),
            // Taking stock of many letters takes a while, and a workbook is saved in a moment.
            Some(old) if old.is_in(&path).map_err(unreadable)? => return Ok(None),
            _ => Reason::Edited,
        };
        let is_saved = match self.given_up.get(name) {
            Some(checksum) => *checksum == sha256_of_file(&path).map_err(unreadable)?,
            None => false,
        };
        let equals_new = match self.next.get(name) {
            Some(new) => new.is_in(&path).map_err(unreadable)?,
            None => false,
        };
        Ok(if is_saved || equals_new { None } else { Some(reason) })
    }

    /// A letter leaves the letters' folder, so that it is not mailed with the new ones. `given` are
    /// the names that this run has handed out so far.
    fn free_name(
        &self,
        name: &str,
        reason: Reason,
        given: &mut HashSet<String>,
    ) -> Result<String, Error> {
        let name = letter_file(name).map_or(name.to_owned(), |file| format!("{SET_ASIDE}/{file}"));
        let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
        let mark = match reason {
            Reason::Edited => "bearbeitet",
            Reason::MovedAndOutdated => "veraltet",
        };
        let mut candidate = format!("{stem} ({mark}).{ending}");
        let mut number = 1;
        while self.exists(&candidate)? || !given.insert(names::caseless(&candidate)) {
            number += 1;
            candidate = format!("{stem} ({mark} {number}).{ending}");
        }
        Ok(candidate)
    }

    fn can_swap_letters(&self) -> bool {
        let is_letter = |name: &&String| name.starts_with(LETTERS);
        let all_are_new = self.next.keys().filter(is_letter).count()
            == self.staged.iter().filter(is_letter).count();
        let holds_only_ours = self
            .stock
            .letters
            .iter()
            .filter(is_letter)
            .all(|name| self.stock.intact.contains_key(name));
        all_are_new && holds_only_ours && !disk::is_link(&self.path.join(LETTERS))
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
