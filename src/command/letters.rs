//! The letters of a run: which are still good, which must be printed, and the print file.

use std::io;
use std::sync::Arc;

use rayon::prelude::*;

use super::options::Options;
use crate::checksum::sha256;
use crate::disk;
use crate::engine::{Calculation, threads};
use crate::error::Error;
use crate::finding::Finding;
use crate::monitor::{Monitor, Stage};
use crate::publish::{Folder, HELD_BACK, LETTERS, Written, names};
use crate::report::letter::{Envelope, Hindrance, Printer};
use crate::report::{Results, letter, print_file};

pub struct Letters {
    results: Arc<Results>,
    printer: Option<Arc<Printer>>,
    planned: Vec<Letter>,
}

struct Letter {
    envelope: Envelope,
    /// In the output folder.
    name: String,
    recipe: String,
    is_held_back: bool,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// The last run's file still matches.
    Kept,
    Printed,
    Missing,
}

/// How many letters there are now.
pub struct Counts {
    pub to_mail: usize,
    /// Of those to mail.
    pub kept: usize,
    pub held_back: usize,
}

impl Letters {
    /// Keeps the letters that still match. Without letters, nothing else is planned.
    pub fn plan(
        options: &Options,
        calculation: &Calculation,
        folder: &mut Folder,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Error> {
        let results = &calculation.results;
        let none = Self { results: results.clone(), printer: None, planned: Vec::new() };
        if !options.letters && !folder.has_letters() || letter::envelopes(results, false).is_empty()
        {
            return Ok(none);
        }
        let printer = match calculation.printer() {
            Ok(printer) => printer,
            // No letter can be shown to match a broken template.
            Err(_) if !options.letters => return Ok(none),
            Err(Hindrance::EndsRun(error)) => return Err(error),
            Err(Hindrance::StopsLetters(finding)) => {
                findings.push(finding);
                return Ok(none);
            }
        };
        let envelopes = printer.envelopes();
        if options.letters {
            findings.extend_from_slice(printer.warnings());
            findings.extend(letter::doubt_addresses(results, &envelopes));
        }
        let files = file_names(results, &envelopes, folder);
        let recipes: Vec<String> =
            envelopes.par_iter().map(|envelope| printer.recipe(envelope)).collect();
        let mut planned = Vec::new();
        for ((envelope, file), recipe) in envelopes.into_iter().zip(files).zip(recipes) {
            let usual = format!(
                "{}/{file}",
                if envelope.is_held_back(results) { HELD_BACK } else { LETTERS }
            );
            let (name, state) = match folder.keep(&usual, &recipe) {
                Some(name) => (name, State::Kept),
                None => (usual, State::Missing),
            };
            // Whoever moves a letter from one folder to the other releases it, or holds it back.
            let is_held_back = name.starts_with(HELD_BACK);
            planned.push(Letter { envelope, name, recipe, is_held_back, state });
        }
        Ok(Self { printer: Some(printer), planned, ..none })
    }

    /// Prints what is missing, and returns the findings about all letters in the order of their
    /// rows.
    pub fn print(
        &mut self,
        options: &Options,
        monitor: &Monitor,
        folder: &mut Folder,
    ) -> Result<Vec<Finding>, Error> {
        let Some(printer) = self.printer.clone() else { return Ok(Vec::new()) };
        let is_pending = |letter: &&mut Letter| options.letters && letter.state == State::Missing;
        let pending: Vec<&mut Letter> = self.planned.iter_mut().filter(is_pending).collect();
        let envelopes = pending.iter().map(|letter| letter.envelope.clone()).collect();
        let steps = monitor.start(Stage::Letters, pending.len());
        let mut attempts = vec![None; pending.len()];
        printer.print_all(envelopes, threads::count(options.jobs), monitor, |at, attempt| {
            let letter = &pending[at];
            if let Ok(pdf) = &attempt {
                let written = disk::write(&folder.staging().join(&letter.name), &pdf.bytes);
                written
                    .map_err(|cause| Error::writing(&options.output.join(&letter.name), cause))?;
            }
            attempts[at] = Some(attempt.map(|pdf| Written {
                sha256: sha256(&pdf.bytes),
                recipe: Some(letter.recipe.clone()),
                pages: Some(pdf.pages),
                ..Written::default()
            }));
            steps.advance()
        })?;

        let mut findings = Vec::new();
        for (letter, attempt) in pending.into_iter().zip(attempts.into_iter().flatten()) {
            match attempt {
                Ok(written) => {
                    folder.add(&letter.name, written);
                    letter.state = State::Printed;
                }
                Err(finding) => findings.push(finding),
            }
        }
        let doubt_length = |letter: &Letter| {
            letter.envelope.doubt_length(&self.results, folder.pages(&letter.name)?)
        };
        findings.extend(self.existing().filter_map(doubt_length));
        Ok(findings)
    }

    /// In postcode order. Returns whether there is one.
    pub fn add_print_file(
        &self,
        options: &Options,
        monitor: &Monitor,
        folder: &mut Folder,
    ) -> Result<bool, Error> {
        let mut letters: Vec<&Letter> =
            self.existing().filter(|letter| !letter.is_held_back).collect();
        if !self.results.portfolio.mailing.print_file || letters.is_empty() {
            return Ok(false);
        }
        letters.sort_by_key(|letter| {
            let address = letter.envelope.first_row(&self.results).contact.mailing_address();
            // Mail abroad is franked apart.
            (&address.country, address.postcode.is_empty(), &address.postcode)
        });
        let recipe = sha256(
            letters.iter().map(|letter| letter.recipe.as_str()).collect::<String>().as_bytes(),
        );
        if folder.keep(print_file::FILE, &recipe).is_some() {
            return Ok(true);
        }
        if options.letters {
            let steps = monitor.start(Stage::PrintFile, letters.len());
            let paths: Vec<_> =
                letters.iter().map(|letter| folder.current_path(&letter.name)).collect();
            let files = paths.iter().map(|path| {
                steps.advance().map_err(io::Error::other)?;
                disk::read(path)
            });
            folder.stage(print_file::FILE, Some(recipe.clone()), |out| {
                print_file::write(out, files, &recipe)
            })?;
        }
        Ok(options.letters)
    }

    /// By row: its letter in the output folder.
    pub fn names(&self) -> Vec<Option<&str>> {
        let mut names = vec![None; self.results.portfolio.rows.len()];
        for letter in self.existing() {
            for row in &letter.envelope.rows {
                names[*row] = Some(letter.name.as_str());
            }
        }
        // The letter on a shared plant is that of all its buildings.
        (0..names.len()).map(|row| names[self.results.computed_row(row)]).collect()
    }

    pub fn counts(&self) -> Counts {
        let to_mail = || self.existing().filter(|letter| !letter.is_held_back);
        Counts {
            to_mail: to_mail().count(),
            kept: to_mail().filter(|letter| letter.state == State::Kept).count(),
            held_back: self.existing().filter(|letter| letter.is_held_back).count(),
        }
    }

    fn existing(&self) -> impl Iterator<Item = &Letter> {
        self.planned.iter().filter(|letter| letter.state != State::Missing)
    }
}

/// By the building's id, or for several buildings by their recipient.
fn file_names(results: &Results, envelopes: &[Envelope], folder: &Folder) -> Vec<String> {
    let rows = &results.portfolio.rows;
    let collective = envelopes.iter().filter(|envelope| envelope.is_collective());
    let recipients: Vec<String> =
        collective.map(|envelope| envelope.first_row(results).contact.full_name()).collect();
    // Named over all rows, so that mending one row renames no other letter.
    let stems = rows.iter().map(|row| &*row.id).chain(recipients.iter().map(String::as_str));
    let mut of_rows = names::for_letters(stems, &folder.taken_names());
    let mut of_recipients = of_rows.split_off(rows.len()).into_iter();
    let name = |envelope: &Envelope| {
        if envelope.is_collective() {
            of_recipients.next().expect("each has its name")
        } else {
            of_rows[envelope.rows[0]].clone()
        }
    };
    envelopes.iter().map(name).collect()
}
