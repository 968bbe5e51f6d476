use std::fmt::Write;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Arc;

use indicatif::ProgressBar;
use rayon::prelude::*;
use rust_xlsxwriter::XlsxError;

use super::letters::{Counts, Letters};
use super::options::Options;
use super::questions;
use super::steps::{compute, no_building, read_anything};
use super::summary::{Summary, tell_set_aside};
use super::support::{progress_bar, with_threads, write_new};
use crate::error::Error;
use crate::finding::{Finding, Severity};
use crate::german;
use crate::model::portfolio::Loss;
use crate::publish::{Folder, HELD_BACK, LETTERS, RESULTS};
use crate::read::earlier;
use crate::report::compare::compare;
use crate::report::workbook::Book;
use crate::report::{Results, board, causes, json, print_file, terminal, workbook};

/// The main job: writes the workbook, the letters and `results.json`.
///
/// On an error the output folder is as it was, but for the questions on an input without buildings.
pub fn run(options: &Options) -> Result<Summary, Error> {
    with_threads(options, || {
        let earlier = options.compare.as_deref().map(earlier::read).transpose()?;
        let reading = read_anything(options)?;
        if reading.portfolio.rows.is_empty() {
            let told = questions::publish_alone(options, &reading.questions, &reading.portfolio)?;
            return Err(no_building(options, &reading, &told));
        }
        let mut folder = Folder::open(&options.output)?;
        let about_questions =
            questions::stage(options, &reading.questions, &reading.portfolio, &mut folder)?;
        let (mut results, mut findings) = compute(options, reading);
        results.comparison = earlier.map(|earlier| compare(earlier, &results));
        let results = Arc::new(results);
        let mut letters = Letters::plan(options, &results, &mut folder, &mut findings)?;
        let has_board_paper = super::board::stage(options, &results, &mut folder, &mut findings)?;
        findings.sort_by_key(|finding| finding.severity);

        // The workbooks are written while the letters are printed. If those bring findings, the
        // main workbook is written again.
        let books = workbook::plan(&results);
        let staging = folder.staging();
        let progress = if options.letters {
            ProgressBar::hidden()
        } else {
            progress_bar(options, "Mappe", books.iter().map(Book::buildings).sum())
        };
        let write = |book: &Book, findings: &[Finding]| {
            write_workbook(book, &results, findings, &staging, &progress)
        };
        let (printed, written) = rayon::join(
            || letters.print(options, &mut folder),
            || books.par_iter().try_for_each(|book| write(book, &findings)),
        );
        progress.finish_and_clear();
        let late_findings = written.and(printed)?;
        if !late_findings.is_empty() {
            findings.extend(late_findings);
            findings.sort_by_key(|finding| finding.severity);
            write(&books[0], &findings)?;
        }

        let has_print_file = letters.add_print_file(options, &mut folder)?;
        // A letter is outdated only if its input says so, not if that input could not be read.
        let has_lost_input = results.portfolio.loss != Loss::Nothing;
        let earlier_letters = if has_lost_input { folder.keep_earlier_letters() } else { 0 };
        let names = letters.names();
        write_new(&staging.join(RESULTS), |out| json::write(out, &results, &names, &findings))?;
        for name in books.iter().map(|book| book.file.as_str()).chain([RESULTS]) {
            folder.add_file(name, None)?;
        }
        let set_aside = folder.publish(
            &results.portfolio.files.iter().map(|file| file.path.as_path()).collect::<Vec<_>>(),
        )?;

        let mut text = String::new();
        causes::each_cause(&mut text, &findings, Severity::Warning);
        terminal::tally(&mut text, &results, &findings);
        let path = |name: &str| options.output.join(name).display().to_string();
        let parts =
            if books.len() > 1 { format!(" und {} Teile", books.len() - 1) } else { String::new() };
        _ = writeln!(text, "Mappe:  {}{parts}", path(workbook::MAIN_FILE));
        tell_letters(&mut text, options, &letters.counts());
        tell_earlier_letters(&mut text, options, earlier_letters);
        for (is_there, label, file) in [
            (has_print_file, "Druck: ", print_file::FILE),
            (has_board_paper, "Bericht:", board::FILE),
        ] {
            if is_there {
                _ = writeln!(text, "{label} {}", path(file));
            }
        }
        tell_set_aside(&mut text, options, set_aside);
        text.push_str(&about_questions);
        Ok(Summary::new(text, &findings))
    })
}

fn tell_letters(text: &mut String, options: &Options, counts: &Counts) {
    let number = |count: usize| german::number(count as f64, 0);
    let path = |name: &str| options.output.join(name).display().to_string();
    if counts.to_mail > 0 {
        _ = writeln!(
            text,
            "Briefe: {} ({}, davon {} unverändert)",
            path(LETTERS),
            number(counts.to_mail),
            number(counts.kept)
        );
    }
    if counts.held_back > 0 {
        _ = writeln!(
            text,
            "Zurückgehalten: {} ({}). Warum, sagt das Blatt Vorbehalte.",
            path(HELD_BACK),
            number(counts.held_back)
        );
    }
    if counts.to_mail + counts.held_back == 0 && options.letters {
        text.push_str(
            "Briefe: keine. Das kann an einem Fehler, an der Spalte „Brief“ oder an der Annahme \
             „Briefe für“ liegen.\n",
        );
    }
}

fn tell_earlier_letters(text: &mut String, options: &Options, count: usize) {
    if count > 0 {
        _ = writeln!(
            text,
            "Aus dem vorigen Lauf liegen noch {} in {}, weil eine Eingabedatei unlesbar war. Vor \
             dem Versand neu rechnen.",
            german::count(count, "Brief", "Briefe"),
            options.output.join(LETTERS).display()
        );
    }
}

fn write_workbook(
    book: &Book,
    results: &Results,
    findings: &[Finding],
    staging: &Path,
    progress: &ProgressBar,
) -> Result<(), Error> {
    // rust_xlsxwriter panics when its temporary files meet a full disk.
    let cause = match catch_unwind(AssertUnwindSafe(|| {
        workbook::write(book, results, findings, staging, &|| progress.inc(1))
    })) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(XlsxError::IoError(cause))) => cause,
        Ok(Err(other)) => io::Error::other(other),
        Err(panic) => io::Error::other(panic.downcast_ref::<String>().cloned().unwrap_or_default()),
    };
    Err(Error::writing(&staging.with_file_name(&book.file), cause))
}
