//! Made-up data of the starter workbook that has stayed in a real project.

use super::sample::{ID_START, SENDER, TOWN};
use crate::finding::{Code, Finding, Problem};
use crate::model::building::BuildingRow;
use crate::model::portfolio::Portfolio;

pub fn leftovers(portfolio: &Portfolio) -> Vec<Finding> {
    let is_made_up = |row: &BuildingRow| row.contact.site.city == TOWN;
    let mut findings = Vec::new();
    // Whoever only tries the sample needs no warning.
    if portfolio.rows.iter().all(is_made_up) {
        return findings;
    }
    for row in &portfolio.rows {
        let is_ours = row.id.starts_with(ID_START) && row.place.file.as_deref() == Some(FILE);
        if is_made_up(row) && is_ours {
            let message = "Das ist ein erfundenes Gebäude der Startmappe.";
            let problem = Problem::new(Code::SampleData, message, "Die Zeile löschen.");
            findings.push(problem.warning(row.place.clone()).about(&row.id));
        }
    }
    let mailing = &portfolio.mailing;
    let is_telling = |words: &str| words != TOWN && words.to_lowercase().contains("muster");
    let is_kept = |words: &str| mailing.sender.values().any(|own| own == words);
    if let Some((_, words)) = SENDER.iter().find(|(_, words)| is_telling(words) && is_kept(words)) {
        let message = format!("Im Absender steht noch „{words}“ aus der Startmappe.");
        let hint = "Den Absender eintragen. Auch das Preisblatt der Startmappe ist nur ein \
                    Beispiel: ersetzen oder löschen.";
        let problem = Problem::new(Code::SampleData, message, hint);
        findings.push(problem.warning(mailing.sender_place.clone()));
    }
    findings
}

pub const FILE: &str = "Eingabe.xlsx";
