//! The fixed names in an output folder.

pub const LETTERS: &str = "Briefe";

/// For letters that somebody must look at before they are mailed.
pub const HELD_BACK: &str = "Zu prüfen";

pub const RESULTS: &str = "results.json";

pub const SET_ASIDE: &str = "Beiseitegelegt";

pub const LOCK: &str = ".vollkosten.lock";

/// Stands in for the lock. It is not hidden, since a user may have to delete it.
pub const AT_WORK: &str = "Lauf in Arbeit";

pub const STAGING: &str = ".vollkosten-staging";

pub const LETTER_FOLDERS: [&str; 2] = [LETTERS, HELD_BACK];

/// The name without its folders, if it lies in or below one of the letters' folders.
pub fn letter_file(name: &str) -> Option<&str> {
    let (folder, rest) = name.split_once('/')?;
    if LETTER_FOLDERS.contains(&folder) { rest.rsplit('/').next() } else { None }
}
