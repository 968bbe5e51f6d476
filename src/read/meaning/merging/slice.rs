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

/// What the user says of rows that repeat an id or an address.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parts {
    Flats,
    Meters,
}

/// The columns that cut buildings into slices. Only their headers or the user can tell: rows that merely
/// share an id or an address may well be two buildings.
pub struct Slicing {
    year: Option<u32>,
    month: Option<u32>,
    flat: Option<u32>,
    meter: Option<u32>,
    /// Each row is such a part, though no column numbers them.
    pub told: Option<Parts>,
}

pub fn slices_by(column: &Column) -> bool {
    [YEAR, MONTH, FLAT, METER].iter().any(|spellings| is_named(column, spellings))
}

fn is_named(column: &Column, spellings: &str) -> bool {
    column.field.is_none()
        && text::is_one_of(column.told.as_ref().unwrap_or(&column.title), spellings)
}

impl Slicing {
    pub fn of(table: &Table, told: Option<Parts>) -> Option<Self> {
        let find = |spellings| {
            let mut columns = table.heading.columns.iter();
            columns.find(|column| is_named(column, spellings)).map(|column| column.index)
        };
        let [year, month, flat, meter] = [YEAR, MONTH, FLAT, METER].map(find);
        let slices = year.or(month).or(flat).or(meter).is_some() || told.is_some();
        slices.then_some(Self { year, month, flat, meter, told })
    }

    pub fn has_flats(&self) -> bool {
        self.flat.is_some() || self.told == Some(Parts::Flats)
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
        let part = |column: Option<u32>, parts| match column {
            None if self.told == Some(parts) => row.index.to_string(),
            column => shown(column),
        };
        Slice { period, part: (part(self.flat, Parts::Flats), part(self.meter, Parts::Meters)) }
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
