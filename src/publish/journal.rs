//! Many renames as one step. They are written down first, so that a failure, or the run after a
//! kill, can undo those that were done.

use std::io;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::places::{LETTERS, STAGING};
use crate::disk;
use crate::error::Error;

/// Relative to the output folder.
#[derive(Clone, Serialize, Deserialize)]
pub struct Move {
    pub from: String,
    pub to: String,
}

/// A journal that cannot be looked at may be open.
pub fn is_open(folder: &Path) -> bool {
    disk::exists(&path(folder)).unwrap_or(true)
}

/// Makes all moves or none.
pub fn carry_out(folder: &Path, moves: &[Move]) -> Result<(), Error> {
    write(folder, moves).map_err(|cause| Error::writing(folder, cause))?;
    for Move { from, to } in moves {
        let target = folder.join(to);
        let moved = disk::create_folder(target.parent().unwrap_or(folder))
            .and_then(|()| rename_to_free_name(&folder.join(from), &target));
        if let Err(cause) = moved {
            roll_back(folder)?;
            let named = if from.starts_with(STAGING) { to } else { from };
            return Err(Error::writing(&folder.join(named), cause));
        }
    }
    disk::flush_names(&folder.join(LETTERS));
    disk::flush_names(folder);
    disk::remove_file(&path(folder)).map_err(|cause| Error::writing(folder, cause))?;
    // Otherwise a power cut could bring the journal back, after the old files are gone.
    disk::flush_names(&folder.join(STAGING));
    Ok(())
}

pub fn roll_back(folder: &Path) -> Result<(), Error> {
    let journal = path(folder);
    let text =
        disk::if_present(disk::read(&journal)).map_err(|cause| Error::reading(&journal, cause))?;
    let moves: Vec<Move> =
        text.and_then(|text| serde_json::from_slice(&text).ok()).unwrap_or_default();
    for Move { from, to } in
        moves.iter().rev().filter(|step| stays_inside(&step.from) && stays_inside(&step.to))
    {
        let from = folder.join(from);
        let to = folder.join(to);
        undo(&from, &to).map_err(|cause| Error::writing(&from, cause))?;
    }
    disk::remove_file(&journal).map_err(|cause| Error::writing(folder, cause))
}

/// A plain rename would replace a file that somebody has saved there a moment ago.
fn rename_to_free_name(from: &Path, to: &Path) -> io::Result<()> {
    if disk::exists(to)? {
        Err(io::ErrorKind::AlreadyExists.into())
    } else {
        disk::rename(from, to)
    }
}

fn undo(from: &Path, to: &Path) -> io::Result<()> {
    let was_done = disk::exists(to)? && !disk::exists(from)?;
    if was_done { disk::rename(to, from) } else { Ok(()) }
}

/// A journal is either whole or not there.
fn write(folder: &Path, moves: &[Move]) -> io::Result<()> {
    let draft = path(folder).with_extension("draft");
    disk::write(&draft, &serde_json::to_vec(moves)?)?;
    disk::flush(&draft)?;
    disk::rename(&draft, &path(folder))?;
    disk::flush_names(&folder.join(STAGING));
    Ok(())
}

pub fn stays_inside(name: &str) -> bool {
    !name.is_empty()
        && Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
}

fn path(folder: &Path) -> PathBuf {
    folder.join(STAGING).join("journal.json")
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_kill_after_any_move_is_undone() {
        let step = |from: &str, to: &str| Move {
            from: from.replace('~', STAGING),
            to: to.replace('~', STAGING),
        };
        let moves =
            [step("a", "~/old-a"), step("b", "~/old-b"), step("~/a", "a"), step("~/c", "c")];
        for done in 0..=moves.len() {
            let folder = tempfile::tempdir().unwrap();
            let file = |name: &str| folder.path().join(name.replace('~', STAGING));
            fs::create_dir(file("~")).unwrap();
            for (name, content) in [("a", "old"), ("b", "old"), ("~/a", "new"), ("~/c", "new")] {
                fs::write(file(name), content).unwrap();
            }
            fs::write(path(folder.path()), serde_json::to_vec(&moves).unwrap()).unwrap();
            for step in &moves[..done] {
                fs::rename(file(&step.from), file(&step.to)).unwrap();
            }

            roll_back(folder.path()).unwrap();
            let contents = ["a", "b", "c"].map(|name| fs::read_to_string(file(name)).ok());
            assert_eq!(
                contents,
                [Some("old".into()), Some("old".into()), None],
                "after {done} moves"
            );
        }
    }
}
