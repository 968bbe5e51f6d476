use super::{Options, Summary, compute, read_input, with_threads};
use crate::error::Error;
use crate::finding::Severity;
use crate::report::{causes, offers, terminal};

/// Shows which column was read as what, and the cause of every finding. Writes nothing.
pub fn check(options: &Options) -> Result<Summary, Error> {
    with_threads(options, || {
        let (reading, mut text) = (read_input(options)?, String::new());
        terminal::columns(&mut text, &reading.tabs);
        let questions = terminal::open_questions(&reading.questions);
        let (results, mut findings) = compute(options, reading);
        offers::describe_sheets(&mut text, &results);
        findings.extend(crate::report::letter::doubts(
            &results,
            &crate::report::letter::recipients(&results),
        ));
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
