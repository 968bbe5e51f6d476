//! Why some work could not be done at all.

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::Path;

use crate::finding::{Code, Finding, Problem};
use crate::model::building::join;
use crate::{disk, german};

/// What to do about a file that is there but cannot be read.
pub const HINT_UNREACHABLE: &str = "Das Programm schließen, das die Datei offen hält, oder die \
                                    Datei aus der Cloud herunterladen, und die Leserechte prüfen. \
                                    Dann neu starten.";

/// A cause and a remedy, both in German like the findings.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    hint: String,
    is_cancelled: bool,
}

impl Error {
    /// Whether the work ended only because its [`Monitor`](crate::Monitor) was cancelled.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }

    pub(crate) fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: hint.into(), is_cancelled: false }
    }

    pub(crate) fn cancelled() -> Self {
        Self { is_cancelled: true, ..Self::new("Abgebrochen.", "Es wurde nichts geändert.") }
    }

    /// For a finding that leaves nothing to go on with.
    pub(crate) fn of(finding: &Finding) -> Self {
        let message = join(": ", [&finding.place.to_string(), &finding.problem.message]);
        Self::new(message, finding.problem.hint.clone())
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

    /// An error of ours that a writer has carried out, such as a cancellation, stays what it is.
    pub(crate) fn writing(path: &Path, cause: io::Error) -> Self {
        let cause = match cause.downcast::<Self>() {
            Ok(ours) => return ours,
            Err(cause) => cause,
        };
        let failed = format!("{} lässt sich nicht schreiben", path.display());
        let is_full = [ErrorKind::StorageFull, ErrorKind::QuotaExceeded, ErrorKind::FileTooLarge];
        if is_full.contains(&cause.kind()) {
            return Self::new(
                format!("{failed}: Der Platz reicht nicht."),
                "Platz auf dem Laufwerk schaffen.",
            );
        }
        let hint = if disk::is_held(&cause) {
            "Die Datei in Excel oder im PDF-Programm schließen und die Schreibrechte prüfen."
        } else {
            "Den Ordner und den freien Platz prüfen."
        };
        Self::new(format!("{failed}: {cause}"), hint)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}\n{}", german::for_terminal(&self.message), german::for_terminal(&self.hint))
    }
}

impl std::error::Error for Error {}
