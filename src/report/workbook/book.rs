//! Which buildings go into which workbook.

use std::ops::Range;

use crate::report::Results;

pub const MAIN_FILE: &str = "Ergebnisse.xlsx";

/// Keeps a workbook quick to open, and every sheet far below Excel's row limit.
pub const CELLS_PER_WORKBOOK: usize = 2_000_000;

pub struct Book {
    pub file: String,
    pub(super) rows: Range<usize>,
    pub(super) role: Role,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    Whole,
    Part,
    /// Lists these parts and their rows.
    Index(Vec<(String, Range<usize>)>),
}

impl Book {
    pub fn buildings(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn is_live(&self) -> bool {
        !matches!(self.role, Role::Index(_))
    }
}

/// The main workbook first.
pub fn plan(results: &Results) -> Vec<Book> {
    let count = results.assessments.len();
    let mut starts = vec![0];
    let mut cells = 0;
    for (at, assessment) in results.assessments.iter().enumerate() {
        cells += assessment.extent.cells;
        // The rows of a shared plant stay in one part.
        if cells > CELLS_PER_WORKBOOK && results.portfolio.rows[at].rows_below_plant() == 0 {
            starts.push(at);
            cells = assessment.extent.cells;
        }
    }
    let main = |role| Book { file: MAIN_FILE.to_owned(), rows: 0..count, role };
    if starts.len() == 1 {
        return vec![main(Role::Whole)];
    }
    let ends = starts[1..].iter().chain([&count]);
    let parts: Vec<_> = (1..)
        .zip(starts.iter().zip(ends))
        .map(|(number, (start, end))| (format!("Ergebnisse-Teil-{number:03}.xlsx"), *start..*end))
        .collect();
    let books = parts.clone().into_iter().map(|(file, rows)| Book { file, rows, role: Role::Part });
    [main(Role::Index(parts))].into_iter().chain(books).collect()
}
