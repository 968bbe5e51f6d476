//! `Bericht.pdf` as a step of a run.

use std::io::Write;
use std::sync::Arc;

use super::options::Options;
use super::support::write_new;
use crate::error::Error;
use crate::finding::Finding;
use crate::publish::Folder;
use crate::report::letter::Hindrance;
use crate::report::{Results, board};

/// Returns whether there is one. If it fails, that is a finding, and the rest of the run goes on.
pub fn stage(
    options: &Options,
    results: &Arc<Results>,
    folder: &mut Folder,
    findings: &mut Vec<Finding>,
) -> Result<bool, Error> {
    match print(options, results) {
        Ok(None) => Ok(false),
        Ok(Some(bytes)) => {
            write_new(&folder.staging().join(board::FILE), |out| out.write_all(&bytes))?;
            folder.add_file(board::FILE, None).map(|()| true)
        }
        Err(Hindrance::EndsRun(error)) => Err(error),
        Err(Hindrance::StopsLetters(finding)) => {
            // The letters have met the same hindrance.
            if findings.iter().all(|known| known.problem != finding.problem) {
                findings.push(finding);
            }
            Ok(false)
        }
    }
}

/// None if the run wants none.
pub fn print(options: &Options, results: &Arc<Results>) -> Result<Option<Vec<u8>>, Hindrance> {
    let Some(document) = board::document(results) else { return Ok(None) };
    Ok(Some(options.printer(results)?.print_document(document)?.bytes))
}
