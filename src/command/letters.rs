//! The letters of a run: which are still good, which must be printed, and the print file.

use std::sync::Arc;

use rayon::prelude::*;

use super::{Options, progress_bar, write_new};
use crate::checksum::sha256;
use crate::error::Error;
use crate::finding::Finding;
use crate::publish::{Folder, LETTERS, Written, names};
use crate::report::letter::{self, Job, Press};
use crate::report::{Results, print_file};

pub struct Letters {
    results: Arc<Results>,
    press: Option<Arc<Press>>,
    /// By row: the letter's name in the output folder and its recipe, once it exists.
    done: Vec<Option<(String, String)>>,
    /// Row, name and recipe.
    pending: Vec<(usize, String, String)>,
    pub kept: usize,
}

impl Letters {
    /// Keeps the letters that still match. Without letters, nothing else is planned.
    pub fn plan(
        options: &Options,
        results: &Arc<Results>,
        folder: &mut Folder,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Error> {
        let rows = &results.portfolio.rows;
        let mut letters = Self {
            results: results.clone(),
            press: None,
            done: vec![None; rows.len()],
            pending: Vec::new(),
            kept: 0,
        };
        let recipients = letter::recipients(results);
        if recipients.is_empty() || !options.letters && !folder.has_letters() {
            return Ok(letters);
        }
        let press = match options
            .load_templates(&results.portfolio.mailing)
            .and_then(|templates| Press::new(results.clone(), templates))
        {
            Ok(press) => Arc::new(press),
            // No letter can be shown to match a broken template.
            Err(_) if !options.letters => return Ok(letters),
            Err(error) => return Err(error),
        };
        if options.letters {
            findings.extend(letter::doubts(results, &recipients));
        }
        // Named over all rows, so that mending one row renames no other letter.
        let names = names::for_letters(rows.iter().map(|row| &*row.id), &folder.foreign_letters());
        let recipes: Vec<String> = recipients.par_iter().map(|row| press.recipe(*row)).collect();
        for (row, recipe) in recipients.into_iter().zip(recipes) {
            let name = format!("{LETTERS}/{}", names[row]);
            if folder.keep(&name, &recipe) {
                letters.kept += 1;
                letters.done[row] = Some((name, recipe));
            } else if options.letters {
                letters.pending.push((row, name, recipe));
            }
        }
        letters.press = Some(press);
        Ok(letters)
    }

    /// Prints what is pending, and returns the findings about all letters in the order of their rows.
    pub fn print(&mut self, options: &Options, folder: &mut Folder) -> Result<Vec<Finding>, Error> {
        let Some(press) = &self.press else { return Ok(Vec::new()) };
        let jobs = self
            .pending
            .iter()
            .map(|(row, name, _)| Job { row: *row, path: folder.staging().join(name) })
            .collect();
        let progress = progress_bar(options, "Briefe", self.pending.len());
        let attempts = letter::print_all(press, jobs, options.threads(), || progress.inc(1));
        progress.finish_and_clear();

        let mut findings = Vec::new();
        for ((row, name, recipe), attempt) in self.pending.drain(..).zip(attempts?) {
            match attempt {
                Ok(printed) => {
                    folder.add(
                        &name,
                        Written {
                            sha256: printed.sha256,
                            recipe: Some(recipe.clone()),
                            pages: Some(printed.pages),
                        },
                    );
                    self.done[row] = Some((name, recipe));
                }
                Err(finding) => findings.push(finding),
            }
        }
        let lengths = self
            .done
            .iter()
            .enumerate()
            .filter_map(|(row, done)| Some((row, folder.pages(&done.as_ref()?.0)?)));
        findings.extend(
            lengths.filter_map(|(row, pages)| letter::doubt_length(&self.results, row, pages)),
        );
        Ok(findings)
    }

    /// In postcode order. Returns whether there is one.
    pub fn add_print_file(&self, options: &Options, folder: &mut Folder) -> Result<bool, Error> {
        let rows = &self.results.portfolio.rows;
        let mut letters: Vec<_> = rows
            .iter()
            .zip(&self.done)
            .filter_map(|(row, done)| Some((row.contact.mailing_address(), done.as_ref()?)))
            .collect();
        if !self.results.portfolio.mailing.print_file || letters.is_empty() {
            return Ok(false);
        }
        letters.sort_by_key(|(address, _)| (address.postcode.is_empty(), &address.postcode));
        let recipe = sha256(
            letters.iter().map(|(_, (_, recipe))| recipe.as_str()).collect::<String>().as_bytes(),
        );
        if folder.keep(print_file::FILE, &recipe) {
            return Ok(true);
        }
        if options.letters {
            let progress = progress_bar(options, "Druck", letters.len());
            let paths = letters
                .iter()
                .map(|(_, (name, _))| folder.current_path(name))
                .inspect(|_| progress.inc(1));
            write_new(&folder.staging().join(print_file::FILE), |out| {
                print_file::write(out, paths)
            })?;
            progress.finish_and_clear();
            folder.add_file(print_file::FILE, Some(recipe))?;
        }
        Ok(options.letters)
    }

    pub fn names(&self) -> Vec<Option<&str>> {
        self.done.iter().map(|done| done.as_ref().map(|(name, _)| name.as_str())).collect()
    }
}
