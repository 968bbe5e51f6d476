//! The commands: each wires read → cost → report → publish together.

mod board;
mod check;
mod explain;
#[cfg(test)]
mod faulty_drives;
mod init;
mod letters;
mod options;
mod preview;
#[cfg(test)]
mod properties;
mod questions;
mod run;

use std::fmt;
use std::path::Path;

pub use check::check;
pub use explain::explain;
use indicatif::{ProgressBar, ProgressStyle};
pub use init::init;
pub use options::Options;
pub use preview::preview;
pub use run::run;

use crate::error::Error;
use crate::finding::{Finding, Severity};
use crate::model::portfolio::Portfolio;
use crate::read::{self, Reading, Request, Settings};
use crate::report::{Results, causes, terminal};
use crate::starter;
use crate::{cost, german};

/// What a command has to tell the user, in German. Print it with `Display`.
#[derive(Debug)]
pub struct Summary {
    text: String,
    is_complete: bool,
}

impl Summary {
    /// False if a row, a file or a letter failed.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    fn new(text: String, findings: &[Finding]) -> Self {
        Self { text, is_complete: !findings.iter().any(Finding::is_error) }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// Fails if there is not a single building row.
fn read_input(options: &Options) -> Result<Reading, Error> {
    let reading = read_anything(options)?;
    if reading.portfolio.rows.is_empty() {
        return Err(no_building(options, &reading, &terminal::open_questions(&reading.questions)));
    }
    Ok(reading)
}

fn read_anything(options: &Options) -> Result<Reading, Error> {
    let settings =
        Settings { method: options.method, date: options.day()?, assumptions: &options.settings };
    let mut reading =
        read::read(&Request { input: &options.input, output: Some(&options.output), settings })?;
    reading.findings.extend(starter::leftovers(&reading.portfolio));
    // Now, since a preview drops the other buildings.
    cost::estimate::fill_in(&mut reading.portfolio);
    Ok(reading)
}

/// Says what was found instead. `questions` says where these are, if there are any.
fn no_building(options: &Options, reading: &Reading, questions: &str) -> Error {
    let mut text = String::new();
    causes::each_cause(&mut text, &reading.findings, Severity::Note);
    let hint = match questions.trim_end() {
        "" => {
            "Gebraucht wird ein Blatt Gebäude mit einer Spalte Heizung und einer Zeile je Gebäude. „vollkosten init“ legt eine Startmappe an."
        }
        questions => questions,
    };
    Error::new(format!("{text}In {} steht kein Gebäude.", options.input.display()), hint)
}

fn tell_set_aside(text: &mut String, options: &Options, names: Vec<(String, String)>) {
    for (old, new) in names {
        let new = options.output.join(new);
        text.push_str(&format!(
            "{old} stammt so nicht aus dem letzten Lauf und heißt jetzt {}.\n",
            new.display()
        ));
    }
}

/// Computes every row. The findings come back with errors first.
fn compute(options: &Options, reading: Reading) -> (Results, Vec<Finding>) {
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
fn rows_with_id(portfolio: &Portfolio, id: &str) -> Result<Vec<usize>, Error> {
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

/// Drawn only on a terminal.
fn progress_bar(options: &Options, task: &'static str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:9} {wide_bar} {pos}/{len}, noch {eta}")
        .expect("the template is valid");
    if options.progress {
        ProgressBar::new(steps as u64).with_style(style).with_message(task)
    } else {
        ProgressBar::hidden()
    }
}

/// Runs `work` on as many threads as the options allow.
fn with_threads<T: Send>(
    options: &Options,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(options.threads())
        .build()
        .map_err(Error::no_threads)?
        .install(work)
}

fn write_new(
    path: &Path,
    write: impl FnOnce(&mut std::io::BufWriter<std::fs::File>) -> std::io::Result<()>,
) -> Result<(), Error> {
    let write_all = || {
        let mut out = std::io::BufWriter::with_capacity(1 << 16, std::fs::File::create_new(path)?);
        write(&mut out)?;
        std::io::Write::flush(&mut out)
    };
    write_all().map_err(|cause| Error::writing(path, cause))
}
