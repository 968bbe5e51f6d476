//! The first steps of every command: read, then compute.

use super::options::Options;
use super::support::progress_bar;
use crate::error::Error;
use crate::finding::{Finding, Severity};
use crate::model::portfolio::Portfolio;
use crate::read::{Reading, Request, Settings};
use crate::report::{Results, causes, terminal};
use crate::{cost, german, read, starter};

/// Fails if there is not a single building row.
pub fn read_input(options: &Options) -> Result<Reading, Error> {
    let reading = read_anything(options)?;
    if reading.portfolio.rows.is_empty() {
        return Err(no_building(options, &reading, &terminal::open_questions(&reading.questions)));
    }
    Ok(reading)
}

pub fn read_anything(options: &Options) -> Result<Reading, Error> {
    let settings =
        Settings { method: options.method, date: options.day()?, assumptions: &options.settings };
    let mut reading =
        read::read(&Request { input: &options.input, output: Some(&options.output), settings })?;
    reading.findings.extend(starter::leftovers(&reading.portfolio));
    // Now, since a preview drops the other buildings.
    cost::site::estimate::fill_in(&mut reading.portfolio);
    Ok(reading)
}

/// Says what was found instead. `questions` says where these are, if there are any.
pub fn no_building(options: &Options, reading: &Reading, questions: &str) -> Error {
    let mut text = String::new();
    causes::each_cause(&mut text, &reading.findings, Severity::Note);
    let hint = match questions.trim_end() {
        "" => {
            "Gebraucht wird ein Blatt Gebäude mit einer Spalte Heizung und einer Zeile je Gebäude. \
             „vollkosten init“ legt eine Startmappe an."
        }
        questions => questions,
    };
    Error::new(format!("{text}In {} steht kein Gebäude.", options.input.display()), hint)
}

/// Computes every row. The findings come back with errors first.
pub fn compute(options: &Options, reading: Reading) -> (Results, Vec<Finding>) {
    let Reading { portfolio, mut findings, .. } = reading;
    let progress = progress_bar(options, "Rechnen", portfolio.rows.len());
    let (mut assessments, mut overall) = cost::assess(&portfolio, || progress.inc(1));
    progress.finish_and_clear();
    findings.extend(
        assessments.iter_mut().flat_map(|assessment| std::mem::take(&mut assessment.findings)),
    );
    findings.append(&mut overall.findings);
    findings.sort_by_key(|finding| finding.severity);
    (Results { portfolio, assessments, overall, comparison: None }, findings)
}

/// At least one; more if the id is not unique.
pub fn rows_with_id(portfolio: &Portfolio, id: &str) -> Result<Vec<usize>, Error> {
    let rows = &portfolio.rows;
    let found: Vec<usize> =
        (0..rows.len()).filter(|at| *rows[*at].id == *id || *rows[*at].label == *id).collect();
    let examples =
        || german::list(rows.iter().take(3).map(|row| german::clipped(&row.id, 40)), "oder");
    match found.is_empty() {
        true => Err(Error::new(
            format!("Ein Gebäude „{id}“ gibt es nicht."),
            format!("Die ID wie in der Eingabe schreiben, etwa {}.", examples()),
        )),
        false => Ok(found),
    }
}
