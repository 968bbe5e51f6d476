//! Letters: results → template variables → wording (minijinja) → layout (Typst) → PDF.

mod batch;
mod figures;
mod recipient;
mod templates;
mod typesetter;
mod variables;
mod wording;

use std::sync::Arc;

pub use batch::{Job, print_all};
pub use templates::{BUILT_IN as BUILT_IN_TEMPLATES, Templates};
use typesetter::Typesetter;
use wording::Wording;

use super::Results;
use crate::checksum::sha256;
use crate::cost::outcome::Outcome;
use crate::error::Error;
use crate::finding::{Code, Finding, Problem};
use crate::german;
use crate::model::portfolio::{Audience, Loss};
use crate::model::{HEAT_NETWORK, field};

const MOST_PAGES: usize = 3;

/// Makes the letters of one run. Rows are named by their index.
pub struct Press {
    results: Arc<Results>,
    fingerprint: String,
    shared: variables::Shared,
    images: figures::Images,
    wording: Wording,
    typesetter: Typesetter,
}

pub struct Pdf {
    pub bytes: Vec<u8>,
    pub pages: usize,
}

impl Press {
    /// Fails if a template has a syntax error or an image is missing.
    pub fn new(results: Arc<Results>, templates: Templates) -> Result<Self, Error> {
        let (portfolio, templates) = (&results.portfolio, Arc::new(templates));
        let shared = variables::Shared::new(&results);
        let recipe = format!(
            "{} {:?} {} {}",
            super::VERSION,
            portfolio.mailing.kind,
            templates.fingerprint(),
            shared.json()
        );
        Ok(Self {
            fingerprint: sha256(recipe.as_bytes()),
            images: figures::Images::find(&templates, &portfolio.mailing)?,
            wording: Wording::new(&templates)?,
            typesetter: Typesetter::new(templates, portfolio.setup.date)?,
            shared,
            results,
        })
    }

    /// A checksum of all that the letter is made from: the same recipe gives the same bytes.
    pub fn recipe(&self, index: usize) -> String {
        let own = serde_json::Value::Object(variables::of_building(
            &self.results,
            index,
            self.outcome(index),
            &self.shared,
        ));
        sha256(format!("{}{own}", self.fingerprint).as_bytes())
    }

    pub fn print(&self, index: usize) -> Result<Pdf, Finding> {
        let (row, outcome) = (&self.results.portfolio.rows[index], self.outcome(index));
        let print = || {
            let text = self.wording.render(
                self.results.portfolio.mailing.kind_for(row),
                self.shared.with(variables::of_building(
                    &self.results,
                    index,
                    outcome,
                    &self.shared,
                )),
            )?;
            let data =
                figures::layout_data(&self.results.portfolio, row, outcome, text, &self.images);
            self.typesetter.typeset(data.to_string(), &row.place)
        };
        print().map_err(|finding: Finding| finding.about(&row.id))
    }

    fn outcome(&self, index: usize) -> &Outcome {
        self.results.assessments[index].outcome.as_ref().expect("only computed rows get letters")
    }
}

/// The rows that get a letter.
pub fn recipients(results: &Results) -> Vec<usize> {
    if results.portfolio.loss == Loss::Settings {
        return Vec::new();
    }
    let is_chosen = |index: &usize| {
        let (row, outcome) =
            (&results.portfolio.rows[*index], &results.assessments[*index].outcome);
        outcome.as_ref().is_some_and(|outcome| {
            row.wants_letter
                && match &results.portfolio.mailing.audience {
                    Audience::All => true,
                    Audience::NetworkWins => *outcome.cheapest().id == *HEAT_NETWORK,
                    Audience::Listed(ids) => ids.iter().any(|id| **id == *row.id),
                }
        })
    };
    (0..results.assessments.len()).filter(is_chosen).collect()
}

/// What would keep these letters from being mailed.
pub fn doubts(results: &Results, recipients: &[usize]) -> Vec<Finding> {
    let (mailing, mut findings) = (&results.portfolio.mailing, Vec::new());
    if !recipients.is_empty() && mailing.sender["company"].is_empty() {
        let problem = Problem::new(
            Code::AddressIncomplete,
            "Die Briefe haben keinen Absender.",
            "Im Blatt Absender Firma, Straße, PLZ und Ort eintragen.",
        );
        findings.push(problem.warning(mailing.sender_place.clone()));
    }
    for row in recipients.iter().map(|index| &results.portfolio.rows[*index]) {
        let address = row.contact.mailing_address();
        let [street, postcode, city] = match row.contact.postal {
            Some(_) => [field::POSTAL_STREET, field::POSTAL_POSTCODE, field::POSTAL_CITY],
            None => [field::STREET, field::POSTCODE, field::CITY],
        };
        let parts = [
            (field::NAME, &row.contact.full_name()),
            (street, &address.street),
            (postcode, &address.postcode),
            (city, &address.city),
        ];
        let lacking: Vec<_> =
            parts.iter().filter(|(_, words)| words.is_empty()).map(|(field, _)| *field).collect();
        if let Some(first) = lacking.first() {
            let message = format!(
                "Die Anschrift des Briefs ist ohne {}.",
                german::list(lacking.iter().map(|field| field.title), "und")
            );
            findings.push(
                Problem::new(Code::AddressIncomplete, message, "Vor dem Versand ergänzen.")
                    .warning(row.place_of(Some(first)))
                    .about(&row.id),
            );
        }
    }
    findings
}

pub fn doubt_length(results: &Results, index: usize, pages: usize) -> Option<Finding> {
    let row = &results.portfolio.rows[index];
    let problem = || {
        Problem::new(
            Code::LetterLong,
            format!("Der Brief hat {pages} Seiten."),
            "Hinweise, Wortlaut oder die Zahl der Optionen kürzen.",
        )
    };
    (pages > MOST_PAGES).then(|| problem().warning(row.place.clone()).about(&row.id))
}
