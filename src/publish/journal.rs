//! Many renames as one step. They are written down first, so that a failure, or the run after a
//! kill, can undo those that were done.

use std::fs;
use std::path::{Component, Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{STAGING, ignoring_absence};
use crate::error::Error;

/// Relative to the output folder.
#[derive(Clone, Serialize, Deserialize)]
pub struct Move {
    pub from: String,
    pub to: String,
}

pub fn is_open(folder: &Path) -> bool {
    path(folder).exists()
}

pub fn carry_out(folder: &Path, moves: &[Move]) -> Result<(), Error> {
    let moves: Vec<&Move> = moves
        .iter()
        .filter(|step| {
            step.from.starts_with(STAGING) || folder.join(&step.from).symlink_metadata().is_ok()
        })
        .collect();
    // A journal is either whole or not there.
    let (draft, text) = (
        path(folder).with_extension("draft"),
        serde_json::to_vec(&moves).expect("moves are plain text"),
    );
    fs::write(&draft, text)
        .and_then(|()| fs::rename(&draft, path(folder)))
        .map_err(|cause| Error::writing(folder, cause))?;
    for Move { from, to } in moves {
        let target = folder.join(to);
        let moved = fs::create_dir_all(target.parent().unwrap_or(folder))
            .and_then(|()| fs::rename(folder.join(from), &target));
        if let Err(cause) = moved {
            roll_back(folder)?;
            return Err(Error::writing(
                &folder.join(if from.starts_with(STAGING) { to } else { from }),
                cause,
            ));
        }
    }
    fs::remove_file(path(folder)).map_err(|cause| Error::writing(folder, cause))
}

pub fn roll_back(folder: &Path) -> Result<(), Error> {
    let moves: Vec<Move> = fs::read(path(folder))
        .ok()
        .and_then(|text| serde_json::from_slice(&text).ok())
        .unwrap_or_default();
    for Move { from, to } in
        moves.iter().rev().filter(|step| stays_inside(&step.from) && stays_inside(&step.to))
    {
        let (from, to) = (folder.join(from), folder.join(to));
        if to.symlink_metadata().is_ok() && from.symlink_metadata().is_err() {
            fs::rename(to, &from).map_err(|cause| Error::writing(&from, cause))?;
        }
    }
    ignoring_absence(fs::remove_file(path(folder))).map_err(|cause| Error::writing(folder, cause))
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
            moves[..done]
                .iter()
                .for_each(|step| fs::rename(file(&step.from), file(&step.to)).unwrap());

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
