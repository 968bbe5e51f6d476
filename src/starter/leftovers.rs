//! Made-up data of the starter workbook that has stayed in a real project.

use super::sample::{ID_START, SENDER, TOWN};
use crate::finding::{Code, Finding, Problem};
use crate::model::building::BuildingRow;
use crate::model::portfolio::Portfolio;

pub fn leftovers(portfolio: &Portfolio) -> Vec<Finding> {
    let is_made_up = |row: &&BuildingRow| row.contact.site.city == TOWN;
    // Whoever only tries the sample needs no warning.
    if portfolio.rows.iter().all(|row| is_made_up(&row)) {
        return Vec::new();
    }
    let is_ours = |row: &&BuildingRow| {
        row.id.starts_with(ID_START) && row.place.file.as_deref() == Some(super::FILE)
    };
    let row = portfolio.rows.iter().filter(is_made_up).filter(is_ours).map(|row| {
        Problem::new(
            Code::SampleData,
            "Das ist ein erfundenes Gebäude der Startmappe.",
            "Die Zeile löschen.",
        )
        .warning(row.place.clone())
        .about(&row.id)
    });
    let mailing = &portfolio.mailing;
    let mut telling = SENDER
        .iter()
        .map(|(_, words)| *words)
        .filter(|words| *words != TOWN && words.to_lowercase().contains("muster"));
    let sender =
        telling.find(|words| mailing.sender.values().any(|own| own == words)).map(|words| {
            let message = format!("Im Absender steht noch „{words}“ aus der Startmappe.");
            let hint = "Den Absender eintragen. Auch das Preisblatt der Startmappe ist nur ein \
                        Beispiel: ersetzen oder löschen.";
            Problem::new(Code::SampleData, message, hint).warning(mailing.sender_place.clone())
        });
    row.chain(sender).collect()
}

pub const FILE: &str = "Eingabe.xlsx";
