//! The last step of a run: which files go, which are set aside, and the moves that do it.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::folder::Folder;
use super::journal::{self, Move};
use super::manifest::{self, Written};
use super::names;
use super::places::{LETTER_FOLDERS, LETTERS, SET_ASIDE, STAGING, letter_file};
use super::stock::Stock;
use crate::checksum::sha256_of_file;
use crate::disk;
use crate::error::Error;
use crate::model::question;

/// Flushing only waits for the drive, which serves many requests at once.
const FLUSHING_THREADS: usize = 16;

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
