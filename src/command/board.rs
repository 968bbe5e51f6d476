//! `Bericht.pdf` as a step of a run.

use std::io::Write;

use crate::engine::Calculation;
use crate::error::Error;
use crate::finding::Finding;
use crate::monitor::Monitor;
use crate::publish::Folder;
use crate::report::board;
use crate::report::letter::Hindrance;

/// Returns whether there is one. If it fails, that is a finding, and the rest of the run goes on.
pub fn stage(
    calculation: &Calculation,
    monitor: &Monitor,
    folder: &mut Folder,
    findings: &mut Vec<Finding>,
) -> Result<bool, Error> {
    match print(calculation, monitor) {
        Ok(None) => Ok(false),
        Ok(Some(bytes)) => {
            folder.stage(board::FILE, None, |out| out.write_all(&bytes)).map(|()| true)
        }
        Err(Hindrance::EndsRun(error)) => Err(error),
        Err(Hindrance::StopsLetters(finding)) => {
            add_once(findings, finding);
            Ok(false)
        }
    }
}

/// None if the run wants none.
pub fn print(calculation: &Calculation, monitor: &Monitor) -> Result<Option<Vec<u8>>, Hindrance> {
    let Some(document) = board::document(&calculation.results) else { return Ok(None) };
    Ok(Some(calculation.printer()?.print_document(document, monitor)?.bytes))
}

/// The letters may have met the same hindrance.
pub fn add_once(findings: &mut Vec<Finding>, finding: Finding) {
    if findings.iter().all(|known| known.problem != finding.problem) {
        findings.push(finding);
    }
}
