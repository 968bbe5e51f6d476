use std::fs;
use std::path::Path;
use std::sync::Arc;

use indexmap::IndexSet;

use super::options::Options;
use super::steps::{compute, read_input, rows_with_id};
use super::summary::Summary;
use super::support::with_threads;
use crate::error::Error;
use crate::finding::{Code, Finding, Severity};
use crate::german;
use crate::model::building::Extra;
use crate::model::portfolio::{Loss, Portfolio};
use crate::report::letter::{Envelope, Hindrance, Job, Recipient};
use crate::report::{Results, causes, letter};

/// Writes one building's letter to `file`, and nothing else.
pub fn preview(id: &str, options: &Options, file: &Path) -> Result<Summary, Error> {
    if file.extension().is_none_or(|ending| !ending.eq_ignore_ascii_case("pdf")) {
        return Err(Error::new(
            format!("{} ist kein Name für eine PDF-Datei.", file.display()),
            "Einen Namen wählen, der auf .pdf endet.",
        ));
    }
    with_threads(options, || {
        let mut reading = read_input(options)?;
        let wanted = rows_with_id(&reading.portfolio, id)?[0];
        let wanted = wanted - reading.portfolio.rows[wanted].rows_below_plant();
        let index = keep_rows_of_letter(&mut reading.portfolio, wanted);
        let rows = &reading.portfolio.rows;
        reading.findings.retain(|finding| {
            (finding.is_error() || finding.problem.code == Code::DefaultsInDoubt)
                && finding
                    .building
                    .as_ref()
                    .is_none_or(|about| rows.iter().any(|row| row.id == *about))
        });
        let (results, mut findings) = compute(options, reading);
        let mut text = String::new();
        if results.assessments[index].outcome.is_some() && results.portfolio.loss != Loss::Settings
        {
            match print(options, &Arc::new(results), index, file, &mut findings) {
                Ok(pages) => {
                    text =
                        format!("{}: {}\n", file.display(), german::count(pages, "Seite", "Seiten"))
                }
                Err(Hindrance::StopsLetters(finding)) => findings.push(finding),
                Err(Hindrance::EndsRun(error)) => return Err(error),
            }
        }
        let is_complete = !text.is_empty();
        causes::each_cause(&mut text, &findings, Severity::Warning);
        Ok(Summary { text, is_complete })
    })
}

/// Drops the buildings that the letter does not need, and returns the wanted row's new index.
fn keep_rows_of_letter(portfolio: &mut Portfolio, wanted: usize) -> usize {
    let titles: IndexSet<Arc<str>> =
        portfolio.rows.iter().flat_map(|row| &row.extra).map(|(title, _)| title.clone()).collect();
    let recipient =
        if portfolio.mailing.is_collective { Recipient::of(&portfolio.rows[wanted]) } else { None };
    let mut new_index = 0;
    for (index, row) in std::mem::take(&mut portfolio.rows).into_iter().enumerate() {
        let is_of_letter =
            index == wanted || recipient.is_some() && Recipient::of(&row) == recipient;
        if is_of_letter && row.rows_below_plant() == 0 {
            new_index += usize::from(index < wanted);
            portfolio.rows.push(row);
        }
    }
    // A template may name a column that only the dropped rows fill.
    let extra = &mut portfolio.rows[new_index].extra;
    for title in titles {
        if extra.iter().all(|(own, _)| *own != title) {
            extra.push((title, Extra::Text(String::new())));
        }
    }
    new_index
}

/// Returns the number of pages.
fn print(
    options: &Options,
    results: &Arc<Results>,
    index: usize,
    file: &Path,
    findings: &mut Vec<Finding>,
) -> Result<usize, Hindrance> {
    let printer = options.printer(results)?;
    findings.extend_from_slice(printer.warnings());
    if let Some(folder) = file.parent() {
        fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
    }
    // A building that would get no letter can still be previewed.
    let envelope = printer.envelopes().into_iter().find(|envelope| envelope.rows.contains(&index));
    let job =
        Job { envelope: envelope.unwrap_or(Envelope::for_row(index)), path: Some(file.to_owned()) };
    Ok(letter::print_all(&printer, vec![job], 1, &|| ())?.remove(0)?.pages)
}
