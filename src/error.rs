//! Why a command could not run at all.

use std::io;
use std::path::Path;

use crate::disk;
use crate::finding::{Code, Problem};

/// What to do about a file that is there but cannot be read.
pub const HINT_UNREACHABLE: &str = "Das Programm schließen, das die Datei offen hält, oder die \
                                    Datei aus der Cloud herunterladen, und die Leserechte prüfen. \
                                    Dann neu starten.";

/// A cause and a remedy, both in German like the findings.
#[derive(Debug, thiserror::Error)]
#[error("{message}\n{hint}")]
pub struct Error {
    message: String,
    hint: String,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: hint.into() }
    }

    /// For a command that reports it and goes on.
    pub(crate) fn into_problem(self, code: Code) -> Problem {
        Problem::new(code, self.message, self.hint)
    }

    pub(crate) fn no_threads(cause: impl std::fmt::Display) -> Self {
        Self::new(
            format!("Es lassen sich keine Threads starten: {cause}"),
            "Mit --jobs 1 versuchen.",
        )
    }

    pub(crate) fn reading(path: &Path, cause: io::Error) -> Self {
        Self::new(format!("{} lässt sich nicht lesen: {cause}", path.display()), HINT_UNREACHABLE)
    }

    pub(crate) fn writing(path: &Path, cause: io::Error) -> Self {
        let hint = match cause.kind() {
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => "Platz auf dem Laufwerk schaffen.",
            _ if disk::is_held(&cause) => {
                "Die Datei in Excel oder im PDF-Programm schließen und die Schreibrechte prüfen."
            }
            _ => "Den Ordner und den freien Platz prüfen.",
        };
        Self::new(format!("{} lässt sich nicht schreiben: {cause}", path.display()), hint)
    }
}
