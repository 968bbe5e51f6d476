//! Input that a program builds in memory.

use crate::read::{self, Grid};
use crate::report::results::Value;

/// One sheet of input: buildings, a price sheet, assumptions or any other.
///
/// It is read and checked exactly as a sheet of a workbook is, so its name and its headers are
/// those of the manual. A finding names it as both file and sheet.
///
/// ```
/// let buildings = vollkosten::Sheet::new("Gebäude")
///     .header(["ID", "Heizung", "Verbrauch [kWh]"])
///     .row(["A".into(), "Gas".into(), 24_000.0.into()]);
/// ```
#[derive(Clone, Debug)]
pub struct Sheet {
    pub(super) name: String,
    pub(super) grid: Grid,
}

impl Sheet {
    /// Its name says what it holds, such as `Gebäude` or `Preisblatt Altstadt`.
    pub fn new(name: &str) -> Self {
        Self { name: name.to_owned(), grid: Grid::new() }
    }

    /// Adds a row of texts.
    #[must_use]
    pub fn header<'t>(self, titles: impl IntoIterator<Item = &'t str>) -> Self {
        self.row(titles.into_iter().map(Value::from))
    }

    /// Adds a row. Give a number as a number: as text, `1.234` could be read in two ways.
    #[must_use]
    pub fn row(mut self, cells: impl IntoIterator<Item = Value>) -> Self {
        self.grid.push(cells.into_iter().map(as_read).collect());
        self
    }
}

fn as_read(cell: Value) -> Option<read::Value> {
    match cell {
        Value::Switch(is_on) => Some(read::Value::from_switch(is_on)),
        Value::Whole(number) => Some(read::Value::Number(number as f64)),
        Value::Number(number) if number.is_finite() => Some(read::Value::Number(number)),
        // So a spreadsheet shows it, and the reader reports it.
        Value::Number(_) => Some(read::Value::Error("#ZAHL!".into())),
        Value::Text(text) => read::Value::from_text(&text),
    }
}
