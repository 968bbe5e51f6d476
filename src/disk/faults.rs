//! The habits of other systems and drives, imitated for tests. Each fault holds for one path, so
//! tests can run side by side.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

pub enum Fault {
    /// The next operations on exactly this path fail, this many of them.
    Fails(ErrorKind, usize),
    /// In this folder, `a` and `A` name the same file.
    IgnoresCase,
    /// Flushing or locking this file, or one below this folder, fails with this code of the system.
    Refuses(i32),
}

static FAULTS: Mutex<Vec<(PathBuf, Fault)>> = Mutex::new(Vec::new());

pub fn inject(path: &Path, fault: Fault) {
    FAULTS.lock().unwrap().push((path.to_owned(), fault));
}

pub fn clear(path: &Path) {
    FAULTS.lock().unwrap().retain(|(faulty, _)| faulty != path);
}

/// The path that an operation really reaches, or its error.
pub(super) fn apply(path: &Path) -> io::Result<PathBuf> {
    for (faulty, fault) in FAULTS.lock().unwrap().iter_mut() {
        match fault {
            Fault::Fails(kind, left @ 1..) if faulty == path => {
                *left -= 1;
                return Err((*kind).into());
            }
            Fault::IgnoresCase if path.parent() == Some(faulty) => {
                let mut files = faulty.read_dir()?.flatten().map(|entry| entry.path());
                let twin = files.find(|file| file.as_os_str().eq_ignore_ascii_case(path));
                return Ok(twin.unwrap_or_else(|| path.to_owned()));
            }
            _ => {}
        }
    }
    Ok(path.to_owned())
}

pub(super) fn apply_to_open_file(path: &Path) -> io::Result<()> {
    for (faulty, fault) in FAULTS.lock().unwrap().iter() {
        if let Fault::Refuses(code) = fault
            && path.starts_with(faulty)
        {
            return Err(io::Error::from_raw_os_error(*code));
        }
    }
    Ok(())
}
