//! `Indizes`: monthly or quarterly index values, as one row per index and month or as one column
//! per index.

use std::collections::HashMap;

use jiff::ToSpan;
use jiff::civil::Date;

use crate::finding::{Code, Finding, Place};
use crate::read::meaning::cell::{self, Limits};
use crate::read::meaning::fields::indices::*;
use crate::read::meaning::record;
use crate::read::meaning::table::InputTable;
use crate::read::parse::{text, window};

const QUARTER: i8 = 3;
pub const INDEX_VALUES: Limits = Limits::new(0.001..=1e6, 10.0..=9999.0);

#[derive(Default)]
pub struct Indices {
    /// By the index's key and the month's first day. A quarter's value stands for each of its
    /// months.
    values: HashMap<(String, Date), f64>,
    pub broken: Option<Place>,
}

impl Indices {
    pub fn read(tables: &[InputTable], findings: &mut Vec<Finding>) -> Self {
        let mut values = HashMap::new();
        let is_sound = record::read_rows(tables, findings, |record| {
            let table = record.table;
            let months =
                record.read(MONTH, |value, _| match value.words().and_then(window::quarter) {
                    Some(first) => Ok(Some((first, QUARTER))),
                    None => {
                        cell::day(value, table.tab.counts_days_from_1904).map(|day| Some((day, 1)))
                    }
                });
            let Some((first, count)) = record.require(MONTH, months) else { return };
            let columns: Vec<_> = match (record.text(INDEX), table.column(VALUE)) {
                (Some(name), Some(column)) => vec![(name, column)],
                _ => table
                    .heading
                    .columns
                    .iter()
                    // `Index A` looks like our own header with a unit.
                    .filter(|column| ![Some(MONTH), Some(REMARK)].contains(&column.field))
                    .map(|column| (column.title.to_string(), column))
                    .collect(),
            };
            for (name, column) in columns {
                let Some(value) = record.read_column(column, |value, context| {
                    cell::quantity(value, "", context, &INDEX_VALUES)
                }) else {
                    continue;
                };
                let earlier = months_from(first, count)
                    .filter_map(|month| values.insert((text::key(&name), month), value));
                if earlier.filter(|other| *other != value).count() > 0 {
                    let message =
                        format!("Für {name} steht in diesem Monat schon ein anderer Wert.");
                    record.error(MONTH, Code::Conflict, message, "Eine der Zeilen löschen.");
                }
            }
        });
        let broken =
            if is_sound { None } else { tables.first().map(|table| table.tab.place.clone()) };
        Self { values, broken }
    }

    /// The values of so many months, or the months that are missing.
    pub fn from(&self, index: &str, first: Date, count: i8) -> Result<Vec<f64>, Vec<String>> {
        let value = |month: Date| self.values.get(&(text::key(index), month)).copied();
        let missing = || {
            let months = months_from(first, count).filter(|month| value(*month).is_none());
            months.map(|month| month.strftime("%m/%Y").to_string()).collect()
        };
        months_from(first, count).map(value).collect::<Option<_>>().ok_or_else(missing)
    }
}

fn months_from(first: Date, count: i8) -> impl Iterator<Item = Date> {
    (0..count).map(move |month| first.first_of_month().saturating_add(month.months()))
}
