//! Which part of a building a row stands for: a flat, a meter, a year or a month.

use crate::read::meaning::columns::Column;
use crate::read::meaning::table::Table;
use crate::read::parse::{date, text};
use crate::read::shown::tab::{TabRow, Value};

const YEAR: &str = "Jahr|Abrechnungsjahr|Verbrauchsjahr|Berichtsjahr|Kalenderjahr|year";
const MONTH: &str = "Monat|Abrechnungsmonat|Verbrauchsmonat|month";
const FLAT: &str = "Mieteinheit|Mieteinheit-Nr|ME-Nr|Wohnung|Wohnungsnummer|Wohnungs-Nr|Wohnung Nr|Whg-Nr|Nutzeinheit|flat";
const METER: &str = "Zähler|Zählernummer|Zähler-Nr|Zählpunkt|Messstelle|Marktlokation|MaLo|MaLo-ID";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Period {
    Undated,
    Year(i16),
    /// Months since January of the year 0.
    Month(i32),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Slice {
    pub period: Period,
    /// The flat and the meter, as typed.
    pub part: (String, String),
}

/// The columns that cut buildings into slices. Only their headers tell: rows that merely share an id or
/// an address may well be two buildings.
pub struct Slicing {
    year: Option<u32>,
    month: Option<u32>,
    flat: Option<u32>,
    meter: Option<u32>,
}

impl Slicing {
    pub fn of(table: &Table) -> Option<Self> {
        let find = |spellings| {
            let is_named = |column: &&Column| {
                column.field.is_none()
                    && text::is_one_of(&column.title, spellings)
                    && !table.glossary.ignores(&column.title)
            };
            table.heading.columns.iter().find(is_named).map(|column| column.index)
        };
        let slicing =
            Self { year: find(YEAR), month: find(MONTH), flat: find(FLAT), meter: find(METER) };
        slicing.year.or(slicing.month).or(slicing.flat).or(slicing.meter).map(|_| slicing)
    }

    pub fn has_flats(&self) -> bool {
        self.flat.is_some()
    }

    pub fn has_months(&self) -> bool {
        self.month.is_some()
    }

    pub fn slice(&self, row: &TabRow) -> Slice {
        let cell = |column: Option<u32>| row.get(column?);
        let shown = |column| cell(column).map(Value::shown).unwrap_or_default();
        let year = cell(self.year).and_then(year);
        let month = cell(self.month).and_then(|value| month(value, year));
        let period = month.map(Period::Month).or(year.map(Period::Year)).unwrap_or(Period::Undated);
        Slice { period, part: (shown(self.flat), shown(self.meter)) }
    }
}

/// A heating period such as 2022/23 counts as its first year.
fn year(value: &Value) -> Option<i16> {
    match value {
        Value::Date(day, _) => Some(day.year()),
        other => text::words(&other.to_text())
            .next()?
            .parse()
            .ok()
            .filter(|year| (1990..2100).contains(year)),
    }
}

/// A date, or a month's name or number beside the year.
fn month(value: &Value, year: Option<i16>) -> Option<i32> {
    let day = match value {
        Value::Date(day, _) => *day,
        other => date::parse(&other.to_text())
            .or_else(|| date::parse(&format!("{} {}", other.to_text(), year?)))?,
    };
    Some(i32::from(day.year()) * 12 + i32::from(day.month()) - 1)
}
