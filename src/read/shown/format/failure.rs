//! Why a file gave no tabs.

use std::io;

use crate::disk;
use crate::error::HINT_UNREACHABLE;
use crate::finding::{Code, Problem};
use crate::read::shown::tab::TooLarge;

pub enum Failure {
    Damaged(String),
    /// The system would not hand the file over, so nothing is known about its content.
    Unreachable(io::Error),
    /// It is whole, but it is this other thing, as in "ein PDF".
    NoTable(&'static str),
    Protected,
    TooLarge(&'static str),
    /// One of our results workbooks.
    OwnOutput,
}

/// Sheets that only a results workbook has all of. They survive saving it in another format.
const OWN_SHEETS: [&str; 3] = ["Inhalt", "Befunde", "Protokoll"];

pub fn refuse_own_output<'a>(sheets: impl Iterator<Item = &'a str> + Clone) -> Result<(), Failure> {
    let is_own = OWN_SHEETS.iter().all(|own| sheets.clone().any(|sheet| sheet == *own));
    if is_own { Err(Failure::OwnOutput) } else { Ok(()) }
}

impl Failure {
    pub fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string())
    }

    pub fn problem(self) -> Option<Problem> {
        let (code, message, hint) = match self {
            Self::OwnOutput => return None,
            Self::Damaged(cause) => (
                Code::FileUnreadable,
                format!(
                    "Die Datei ist beschädigt oder lässt sich nicht öffnen ({}).",
                    crate::german::clipped(&cause, 200)
                ),
                "In Excel öffnen und als xlsx neu speichern.",
            ),
            Self::Unreachable(cause) if disk::is_held(&cause) => (
                Code::FileUnreadable,
                format!(
                    "Die Datei ist gesperrt, etwa weil ein anderes Programm sie offen hält \
                     ({cause})."
                ),
                HINT_UNREACHABLE,
            ),
            Self::Unreachable(cause) => (
                Code::FileUnreadable,
                format!("Die Datei lässt sich nicht vom Laufwerk lesen ({cause})."),
                HINT_UNREACHABLE,
            ),
            Self::NoTable(what) => (
                Code::FileUnreadable,
                format!("Die Datei ist {what} und lässt sich nicht als Tabelle lesen."),
                "Die Liste als xlsx oder CSV speichern.",
            ),
            Self::Protected => (
                Code::FileProtected,
                "Die Datei ist verschlüsselt: mit einem Kennwort, oder weil der Schutz der \
                 Arbeitsmappe eingeschaltet ist."
                    .to_owned(),
                "In Excel das Kennwort und unter „Überprüfen“ den Schutz der Arbeitsmappe \
                 entfernen, dann speichern.",
            ),
            Self::TooLarge(limit) => (
                Code::FileTooLarge,
                format!("Die Datei ist zu groß: {limit}."),
                "Unnötige Blätter löschen oder die Liste aufteilen.",
            ),
        };
        Some(Problem::new(code, message, hint))
    }
}

impl From<TooLarge> for Failure {
    fn from(_: TooLarge) -> Self {
        Self::TooLarge("die Zellen aller Dateien füllen mehr als 640 MiB")
    }
}
