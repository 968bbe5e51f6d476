//! Bytes to tabs. A file is known by its content, whatever its extension claims.

mod csv;
mod excel;
mod ods;
mod package;
mod xml;

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::tab::{Budget, Tab, TooLarge};
use crate::disk;
use crate::error::HINT_UNREACHABLE;
use crate::finding::{Code, Place, Problem};

pub enum Failure {
    Damaged(String),
    /// The system would not hand the file over, so nothing is known about its content.
    Unreachable(io::Error),
    Protected,
    TooLarge(&'static str),
    /// One of our results workbooks.
    OwnOutput,
}

/// Sheets that only a results workbook has all of. They survive saving it in another format.
const OWN_SHEETS: [&str; 3] = ["Inhalt", "Befunde", "Protokoll"];

pub fn read(
    bytes: &[u8],
    file: &Place,
    stem: &str,
    budget: &mut Budget,
) -> Result<Vec<Tab>, Failure> {
    let mut left = *budget;
    let read = || match bytes {
        [b'P', b'K', 3, 4, ..] => package::read(bytes, file, &mut left),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => excel::read_xls(bytes, file, &mut left),
        _ => Ok(vec![csv::read(bytes, file, stem, &mut left)?]),
    };
    // The readers underneath are not ours, and a damaged file must not end the run.
    let tabs = catch_unwind(AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(Failure::damaged("unerwarteter Aufbau")))?;
    refuse_own_output(tabs.iter().map(Tab::name))?;
    *budget = left;
    Ok(tabs.into_iter().map(Tab::sorted).collect())
}

fn refuse_own_output<'a>(sheets: impl Iterator<Item = &'a str> + Clone) -> Result<(), Failure> {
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
                    "Die Datei ist gesperrt, etwa weil ein anderes Programm sie offen hält ({cause})."
                ),
                HINT_UNREACHABLE,
            ),
            Self::Unreachable(cause) => (
                Code::FileUnreadable,
                format!("Die Datei lässt sich nicht vom Laufwerk lesen ({cause})."),
                HINT_UNREACHABLE,
            ),
            Self::Protected => (
                Code::FileProtected,
                "Die Datei ist mit einem Kennwort geschützt.".to_owned(),
                "Eine Kopie ohne Kennwort speichern.",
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
