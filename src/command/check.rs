use std::sync::Arc;

use rayon::prelude::*;

use super::options::Options;
use super::steps::{compute, read_input};
use super::summary::Summary;
use super::support::with_threads;
use crate::error::Error;
use crate::finding::{Code, Finding, Place, Severity};
use crate::report::letter::{Hindrance, Job};
use crate::report::{Results, causes, letter, offers, terminal};

/// So many letters are really set, those with the longest addresses. For the others it would take
/// as long as a run.
const TRIAL_LETTERS: usize = 20;

/// Shows which column was read as what, and the cause of every finding. Writes nothing.
pub fn check(options: &Options) -> Result<Summary, Error> {
    with_threads(options, || {
        let reading = read_input(options)?;
        let mut text = String::new();
        terminal::columns(&mut text, &reading.tabs);
        let questions = terminal::open_questions(&reading.questions);
        let (results, mut findings) = compute(options, reading);
        offers::describe_sheets(&mut text, &results);
        let results = Arc::new(results);
        findings.extend(
            try_letters(options, &results).unwrap_or_else(|hindrance| vec![as_finding(hindrance)]),
        );
        let hindered = super::board::print(options, &results).err().map(as_finding);
        findings.extend(
            hindered.filter(|new| findings.iter().all(|known| known.problem != new.problem)),
        );
        findings.sort_by_key(|finding| finding.severity);
        match options.each_finding {
            true => causes::each_finding(&mut text, &findings),
            false => causes::each_cause(&mut text, &findings, Severity::Note),
        }
        terminal::tally(&mut text, &results, &findings);
        text.push_str(&questions);
        Ok(Summary::new(text, &findings))
    })
}

/// What would stop the letters, or keep them from being mailed.
fn try_letters(options: &Options, results: &Arc<Results>) -> Result<Vec<Finding>, Hindrance> {
    if letter::envelopes(results, false).is_empty() {
        return Ok(Vec::new());
    }
    let printer = options.printer(results)?;
    let mut envelopes = printer.envelopes();
    let mut findings = [printer.warnings(), &letter::doubt_addresses(results, &envelopes)].concat();
    envelopes.sort_by_cached_key(|envelope| {
        let contact = &envelope.first_row(results).contact;
        std::cmp::Reverse(
            contact.full_name().len()
                + contact.addition.len()
                + contact.mailing_address().street.len(),
        )
    });
    let (tried, drafted) = envelopes.split_at(TRIAL_LETTERS.min(envelopes.len()));
    let jobs = tried.iter().map(|envelope| Job { envelope: envelope.clone(), path: None });
    let attempts = letter::print_all(&printer, jobs.collect(), options.threads(), &|| ())?;
    findings.extend(attempts.into_iter().filter_map(Result::err));
    findings.par_extend(drafted.par_iter().filter_map(|envelope| printer.draft(envelope).err()));
    Ok(findings)
}

fn as_finding(hindrance: Hindrance) -> Finding {
    match hindrance {
        Hindrance::EndsRun(error) => error.into_problem(Code::LetterFailed).error(Place::default()),
        Hindrance::StopsLetters(finding) => finding,
    }
}
