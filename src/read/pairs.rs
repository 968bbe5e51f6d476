//! Tabs that list a name and a value in each row.

use super::parse::{text, unit};
use super::tab::{Tab, TabRow, Value};
use crate::finding::Place;

pub struct Pair<'t> {
    pub name: String,
    pub value: &'t Value,
    pub unit: Option<String>,
    /// Of the value.
    pub place: Place,
    pub name_place: Place,
}

const NAME_HEADERS: &str = "Name|Annahme|Parameter|Angabe|Feld|Bezeichnung|Eigene Schreibweise|Schreibweise|Eigene Spalte|Spalte|assumption|key";
const VALUE_HEADERS: &str = "Wert|Eigener Wert|Bedeutung|bedeutet|Spalte|Feld|Schreibweise|Eigene Schreibweise|value|meaning";

/// Rows without a value are left out. Without a header, the value stands right of the name.
pub fn of(tab: &Tab) -> impl Iterator<Item = Pair<'_>> {
    let header =
        tab.rows.iter().enumerate().take(20).find_map(|(at, row)| Some((at, header_columns(row)?)));
    let body = &tab.rows[header.map_or(0, |(at, _)| at + 1)..];
    body.iter().filter_map(move |row| {
        let first = row.cells[0].0;
        let (name, value, unit) =
            header.map_or((first, first + 1, Some(first + 2)), |(_, columns)| columns);
        let unit = unit
            .and_then(|unit| row.get(unit))
            .map(Value::to_text)
            .filter(|unit| header.is_some() || unit::is_known(unit));
        let place = |column| tab.place.in_row(row.index).in_column(Some(column));
        let name_text = row.get(name)?.to_text().trim_end_matches(':').to_owned();
        Some(Pair {
            name: name_text,
            value: row.get(value)?,
            unit,
            place: place(value),
            name_place: place(name),
        })
    })
}

pub fn has_header(tab: &Tab, name_headers: &str) -> bool {
    let names =
        |row: &TabRow| header_columns(row).and_then(|(name, ..)| row.get(name)).map(Value::to_text);
    tab.rows.iter().take(20).filter_map(names).any(|name| text::is_one_of(&name, name_headers))
}

fn header_columns(row: &TabRow) -> Option<(u32, u32, Option<u32>)> {
    let find = |headers: &str, except: Option<u32>| {
        let is = |header: &str, column: u32, value: &Value| {
            Some(column) != except && text::is_one_of(&value.to_text(), header)
        };
        headers
            .split('|')
            .find_map(|header| row.cells.iter().find(|(column, value)| is(header, *column, value)))
            .map(|(column, _)| *column)
    };
    let name = find(NAME_HEADERS, None)?;
    Some((name, find(VALUE_HEADERS, Some(name))?, find("Einheit|unit", None)))
}
