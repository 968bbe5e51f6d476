//! One sheet or CSV file, whatever its format: only the cells that hold something.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use jiff::civil::Date;

use super::parse::text;
use crate::finding::Place;
use crate::limits;

#[derive(Debug, Default)]
pub struct Tab {
    pub place: Place,
    pub is_hidden: bool,
    pub counts_days_from_1904: bool,
    /// Ascending.
    pub rows: Vec<TabRow>,
    pub hidden_rows: BTreeSet<u32>,
    pub merges: Vec<Merge>,
}

#[derive(Debug)]
pub struct TabRow {
    /// Counted from 0.
    pub index: u32,
    /// By column, ascending; never empty.
    pub cells: Vec<(u32, Value)>,
    /// In a CSV file, how many fields the line has, empty ones included.
    pub width: Option<u32>,
}

#[derive(Clone, Debug)]
pub struct Merge {
    pub rows: RangeInclusive<u32>,
    pub columns: RangeInclusive<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    /// Cleaned, and not empty.
    Text(Box<str>),
    /// With the number behind it: a number format can make an amount look like a date.
    Date(Date, f64),
    Error(Box<str>),
    /// A formula whose result was never stored.
    Uncalculated,
}

/// How much memory the cells of a run may still take.
#[derive(Clone, Copy)]
pub struct Budget(u64);

pub struct TooLarge;

impl Default for Budget {
    fn default() -> Self {
        Self(limits::CELL_BYTES)
    }
}

impl Tab {
    pub fn new(file: &Place, name: &str) -> Self {
        Self {
            place: Place { sheet: Some(text::clean(name).into()), ..file.clone() },
            ..Self::default()
        }
    }

    pub fn name(&self) -> &str {
        self.place.sheet.as_deref().unwrap_or_default()
    }

    pub fn push(
        &mut self,
        row: u32,
        column: u32,
        value: Value,
        budget: &mut Budget,
    ) -> Result<(), TooLarge> {
        let text =
            if let Value::Text(text) | Value::Error(text) = &value { text.len() + 16 } else { 0 };
        budget.0 =
            budget.0.checked_sub((size_of::<(u32, Value)>() + text) as u64).ok_or(TooLarge)?;
        if self.rows.last().is_none_or(|last| last.index != row) {
            budget.0 = budget.0.checked_sub(2 * size_of::<TabRow>() as u64).ok_or(TooLarge)?;
            if let Some(last) = self.rows.last_mut() {
                last.cells.shrink_to_fit();
            }
            self.rows.push(TabRow { index: row, cells: Vec::new(), width: None });
        }
        self.rows.last_mut().expect("a row was pushed").cells.push((column, value));
        Ok(())
    }

    /// Some programs write cells out of order.
    pub fn sorted(mut self) -> Self {
        self.rows.sort_by_key(|row| row.index);
        self.rows.dedup_by(|later, earlier| {
            let is_same = later.index == earlier.index;
            if is_same {
                earlier.cells.append(&mut later.cells);
            }
            is_same
        });
        self.rows.iter_mut().for_each(|row| row.cells.sort_by_key(|(column, _)| *column));
        self
    }
}

impl TabRow {
    pub fn get(&self, column: u32) -> Option<&Value> {
        self.cells
            .binary_search_by_key(&column, |(column, _)| *column)
            .ok()
            .map(|at| &self.cells[at].1)
    }
}

impl Value {
    pub fn from_text(raw: &str) -> Option<Self> {
        Some(text::clean(raw)).filter(|text| !text.is_empty()).map(|text| Self::Text(text.into()))
    }

    pub fn from_switch(is_on: bool) -> Self {
        Self::Text(if is_on { "ja" } else { "nein" }.into())
    }

    pub fn words(&self) -> Option<&str> {
        if let Self::Text(words) = self { Some(words) } else { None }
    }

    /// The cell as a person would read it out.
    pub fn to_text(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) | Self::Error(text) => text.to_string(),
            Self::Date(date, _) => crate::german::date(*date),
            Self::Uncalculated => String::new(),
        }
    }
}
