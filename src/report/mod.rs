//! Results → the workbook, the letters, `results.json` and text for the terminal.
//!
//! Nothing here computes a figure, and nothing here decides where a file ends up.

pub mod causes;
mod changes;
pub mod explain;
pub mod json;
pub mod letter;
pub mod offers;
pub mod print_file;
pub mod questions;
pub mod terminal;
mod totals;
pub mod workbook;

use crate::cost::{Assessment, Overall};
use crate::model::building::BuildingRow;
use crate::model::portfolio::Portfolio;

pub struct Results {
    pub portfolio: Portfolio,
    /// One for each row of the portfolio.
    pub assessments: Vec<Assessment>,
    pub overall: Overall,
}

impl Results {
    pub fn rows(&self) -> impl Iterator<Item = (&BuildingRow, &Assessment)> {
        self.portfolio.rows.iter().zip(&self.assessments)
    }

    pub fn computed(&self) -> usize {
        self.assessments.iter().filter(|assessment| assessment.outcome.is_some()).count()
    }
}

pub const VERSION: &str = env!("CARGO_PKG_VERSION");
