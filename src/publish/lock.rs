//! Keeps a second run out of an output folder.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::places::{AT_WORK, LOCK};
use crate::disk::{self, Locking};
use crate::error::Error;

pub enum Lock {
    BySystem {
        _file: File,
    },
    /// On a drive without locks, a file says that a run is at work. A kill leaves it behind.
    ByFile(PathBuf),
}

impl Lock {
    pub fn take(folder: &Path) -> Result<Self, Error> {
        let failed = |cause| Error::writing(folder, cause);
        let busy = format!("Ein anderer Lauf schreibt gerade in {}.", folder.display());
        let hint = "Warten, bis er fertig ist, oder mit -o einen anderen Ordner wählen.";
        let sign = folder.join(AT_WORK);
        match disk::lock(&folder.join(LOCK)).map_err(failed)? {
            Locking::Locked(file) => Ok(Self::BySystem { _file: file }),
            Locking::Taken => Err(Error::new(busy, hint)),
            Locking::NotOffered => match disk::create(&sign) {
                Ok(_) => Ok(Self::ByFile(sign)),
                Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {
                    let hint = format!("{hint} Wurde er abgebrochen: {} löschen.", sign.display());
                    Err(Error::new(busy, hint))
                }
                Err(cause) => Err(failed(cause)),
            },
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if let Self::ByFile(sign) = self {
            _ = disk::remove_file(sign);
        }
    }
}
