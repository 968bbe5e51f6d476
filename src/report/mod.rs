//! Results → the workbook, the letters, `results.json` and text for the terminal.
//!
//! Nothing here computes a cost, and nothing here decides where a file ends up.

#[cfg(feature = "letters")]
pub mod board;
pub mod causes;
mod changes;
pub mod compare;
pub mod comparison;
pub mod explain;
pub mod json;
#[cfg(feature = "letters")]
pub mod letter;
pub mod offers;

#[cfg(feature = "letters")]
pub mod print_file;
pub mod questions;
pub mod results;
pub mod terminal;

pub mod workbook;

use std::ops::Range;

use crate::cost::outcome::{Outcome, StandardCase};
use crate::cost::{Assessment, Overall};
use crate::model::building::BuildingRow;
use crate::model::portfolio::Portfolio;
use crate::model::price_sheet::PriceSheet;

pub struct Results {
    pub portfolio: Portfolio,
    /// One for each row of the portfolio.
    pub assessments: Vec<Assessment>,
    pub overall: Overall,
    /// With an earlier run, if one is named.
    pub comparison: Option<comparison::RunDifference>,
}

impl Results {
    pub fn rows(&self) -> impl Iterator<Item = (&BuildingRow, &Assessment)> {
        self.portfolio.rows.iter().zip(&self.assessments)
    }

    /// For a row on a shared plant, that of the whole plant.
    pub fn outcome_for(&self, index: usize) -> Option<&Outcome> {
        self.assessments[self.computed_row(index)].outcome.as_deref()
    }

    /// The row itself, or the one that holds its plant.
    pub fn computed_row(&self, index: usize) -> usize {
        index - self.portfolio.rows[index].rows_below_plant()
    }

    /// For a row that has an outcome.
    pub fn building(&self, index: usize) -> (&BuildingRow, &Outcome) {
        (&self.portfolio.rows[index], self.outcome_for(index).expect("the row is computed"))
    }

    /// Those without an error, each with its standard cases.
    pub fn sound_sheets(&self) -> impl Iterator<Item = (&PriceSheet, &Vec<StandardCase>)> {
        let sheets = self.portfolio.price_sheets.iter().zip(&self.overall.standard_cases);
        sheets.filter(|(sheet, _)| !sheet.broken)
    }

    pub fn computed(&self) -> usize {
        self.computed_among(0..self.assessments.len())
    }

    pub fn computed_among(&self, rows: Range<usize>) -> usize {
        rows.filter(|index| self.outcome_for(*index).is_some()).count()
    }
}

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
