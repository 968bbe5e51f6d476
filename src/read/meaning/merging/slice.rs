//! Which part of a building a row stands for: a flat, a meter, a year or a month.

use crate::read::meaning::columns::Column;
use crate::read::meaning::table::Table;
use crate::read::parse::{date, header, text};
use crate::read::shown::tab::{TabRow, Value};

const YEAR: &str = "Jahr|Abrechnungsjahr|Verbrauchsjahr|Berichtsjahr|Kalenderjahr|Abrechnungszeitraum|Abrechnungsperiode|Heizperiode|year";
const MONTH: &str = "Monat|Abrechnungsmonat|Verbrauchsmonat|month";
const FLAT: &str = "Mieteinheit|Mieteinheit-Nr|ME-Nr|Wohnung|Wohnungsnummer|Wohnungs-Nr|Wohnung Nr|Whg-Nr|Nutzeinheit|flat";
const METER: &str = "Zähler|Zählernummer|Zähler-Nr|Zählpunkt|Messstelle|Marktlokation|MaLo|MaLo-ID";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Period {
    Undated,
    Year {
        first: i16,
        spans_two: bool,
    },
    /// Months since January of the year 0.
    Month(i32),
}

impl Period {
    pub fn ends_a_calendar_year(self) -> bool {
        match self {
            Self::Undated => false,
            Self::Year { spans_two, .. } => !spans_two,
            Self::Month(month) => month % 12 == 11,
        }
    }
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
        let month = cell(self.month).and_then(|value| month(value, year.map(|(first, _)| first)));
        let period = month
            .map(Period::Month)
            .or(year.map(|(first, spans_two)| Period::Year { first, spans_two }))
            .unwrap_or(Period::Undated);
        Slice { period, part: (shown(self.flat), shown(self.meter)) }
    }
}

/// The first year that the cell names, and whether the twelve months reach into another: `2023`,
/// `2022/23` or `01.07.2022 - 30.06.2023`.
pub fn year(value: &Value) -> Option<(i16, bool)> {
    if let Value::Date(day, _) = value {
        let starts_or_ends_a_year = matches!((day.month(), day.day()), (1, 1) | (12, 31));
        return Some((day.year(), !starts_or_ends_a_year));
    }
    let typed = value.to_text();
    let numbers: Vec<i16> = text::words(&typed).filter_map(|word| word.parse().ok()).collect();
    let first = *numbers.iter().find(|number| header::YEARS.contains(number))?;
    let is_short_span = numbers == [first, (first + 1) % 100];
    Some((first, is_short_span || numbers.contains(&(first + 1))))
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
