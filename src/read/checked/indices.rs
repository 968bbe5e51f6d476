//! `Indizes`: monthly index values, as one row per index and month or as one column per index.

use std::collections::HashMap;

use crate::finding::{Code, Finding, Place, Problem};
use crate::read::meaning::cell::{self, Limits};
use crate::read::meaning::fields::indices::*;
use crate::read::meaning::record;
use crate::read::meaning::table::Table;
use crate::read::parse::text;

pub const INDEX_VALUES: Limits = Limits::new(0.001..=1e6, 10.0..=9999.0);

#[derive(Default)]
pub struct Indices {
    /// By the index's key, year and month.
    values: HashMap<(String, i16, i8), f64>,
    pub broken: Option<Place>,
}

impl Indices {
    pub fn read(tables: &[Table], findings: &mut Vec<Finding>) -> Self {
        let mut values = HashMap::new();
        let is_sound = record::read_rows(tables, findings, |record| {
            let table = record.table;
            let month = record.read(MONTH, |value, _| {
                cell::day(value, table.tab.counts_days_from_1904).map(Some)
            });
            let Some(month) = record.require(MONTH, month) else { return };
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
                if values
                    .insert((text::key(&name), month.year(), month.month()), value)
                    .is_some_and(|other| other != value)
                {
                    record.error(
                        MONTH,
                        Problem::new(
                            Code::Conflict,
                            format!("Für {name} steht in diesem Monat schon ein anderer Wert."),
                            "Eine der Zeilen löschen.",
                        ),
                    );
                }
            }
        });
        Self {
            values,
            broken: tables.first().filter(|_| !is_sound).map(|table| table.tab.place.clone()),
        }
    }

    /// October to September before the price year, or the months that are missing.
    pub fn before(&self, index: &str, price_year: i16) -> Result<[f64; 12], Vec<String>> {
        let months: [(i16, i8); 12] = std::array::from_fn(|at| {
            if at < 3 { (price_year - 2, at as i8 + 10) } else { (price_year - 1, at as i8 - 2) }
        });
        let value =
            |(year, month): (i16, i8)| self.values.get(&(text::key(index), year, month)).copied();
        let missing: Vec<String> = months
            .into_iter()
            .filter(|month| value(*month).is_none())
            .map(|(year, month)| format!("{month:02}/{year}"))
            .collect();
        if missing.is_empty() {
            Ok(months.map(|month| value(month).unwrap_or_default()))
        } else {
            Err(missing)
        }
    }
}
