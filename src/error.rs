//! Why a command could not run at all.

use std::io;
use std::path::Path;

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

    pub(crate) fn no_threads(cause: impl std::fmt::Display) -> Self {
        Self::new(
            format!("Es lassen sich keine Threads starten: {cause}"),
            "Mit --jobs 1 versuchen.",
        )
    }

    pub(crate) fn writing(path: &Path, cause: io::Error) -> Self {
        // Windows reports a file that another program holds as a sharing or lock violation.
        let is_held = cfg!(windows) && matches!(cause.raw_os_error(), Some(32 | 33));
        let hint = match cause.kind() {
            io::ErrorKind::StorageFull
            | io::ErrorKind::QuotaExceeded
            | io::ErrorKind::FileTooLarge => "Platz auf dem Laufwerk schaffen.",
            kind if is_held || kind == io::ErrorKind::PermissionDenied => {
                "Die Datei in Excel oder im PDF-Programm schließen und die Schreibrechte prüfen."
            }
            _ => "Den Ordner und den freien Platz prüfen.",
        };
        Self::new(format!("{} lässt sich nicht schreiben: {cause}", path.display()), hint)
    }
}
