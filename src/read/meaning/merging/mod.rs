//! Rows that are flats, meters, months or years of one building become one row.
//!
//! The first of them takes the merged values, and is then read like any other.

mod group;
mod repeats;
mod slice;

use std::collections::{HashMap, HashSet};

use group::{Group, Merged};
use indexmap::IndexMap;
pub use repeats::{Repeat, are_kept_apart, ask};
pub use slice::slices_by;
use slice::{Period, Slicing};

use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::field::{self, Field};
use crate::read::meaning::table::Table;
use crate::read::shown::tab::{TabRow, Value};

/// What became of a row that belongs with others.
pub enum Fate {
    /// It stands for these rows, itself among them.
    Leads(Vec<u32>),
    Absorbed,
    /// It stays a row of its own, with this finding.
    Apart(Severity, Problem),
}

/// By row. `candidates` are the rows that are no sums or remarks.
pub fn merge<'t>(table: &mut Table<'t>, candidates: &[&'t TabRow]) -> HashMap<u32, Fate> {
    let mut fates = HashMap::new();
    let told = repeats::told(table);
    let Some(slicing) = Slicing::of(table, told.map(|(parts, _)| parts)) else { return fates };
    let mut results = Vec::new();
    let buildings = by_building(table, &slicing, told.map(|(_, repeat)| repeat), candidates);
    // With one row for each building, a month is only the date of its yearly bill.
    if buildings.iter().all(|rows| rows.len() == 1) {
        return fates;
    }
    for rows in buildings {
        let group =
            Group { table, rows: rows.iter().map(|row| (slicing.slice(row), *row)).collect() };
        let slices: HashSet<_> = group.rows.iter().map(|(slice, _)| slice).collect();
        let is_a_lone_month = matches!(group.rows[0].0.period, Period::Month(_));
        // Rows that name the same slice are plain rows of one id.
        if slices.len() == 1 && !is_a_lone_month {
            continue;
        }
        let is_repeated = slices.len() < rows.len();
        let merged = if is_repeated {
            ask(table, Repeat::Id, [(&*table.label_of(rows[0]), rows.len())].into_iter());
            Err("Zwei von ihnen nennen denselben Teil und Zeitraum.".to_owned())
        } else {
            group.merge()
        };
        results.push((rows, merged));
    }

    let mut year_columns = HashMap::new();
    for (rows, merged) in results {
        let indices: Vec<u32> = rows.iter().map(|row| row.index).collect();
        match merged {
            Ok(merged) => {
                write(table, rows[0], merged, &mut year_columns);
                fates.extend(indices.iter().map(|index| (*index, Fate::Absorbed)));
                fates.insert(indices[0], Fate::Leads(indices));
            }
            Err(obstacle) => {
                fates.extend(indices.iter().map(|index| (*index, apart(&slicing, &obstacle))))
            }
        }
    }
    fates
}

/// A year or a meter may be a whole building's, but a month or a flat never is.
fn apart(slicing: &Slicing, obstacle: &str) -> Fate {
    let severity = if slicing.has_flats() || slicing.has_months() {
        Severity::Error
    } else {
        Severity::Warning
    };
    let message =
        format!("Die Zeilen dieses Gebäudes lassen sich nicht zusammenfassen. {obstacle}");
    let hint =
        "Die Zeilen angleichen, oder eine Zeile für das ganze Gebäude und ein ganzes Jahr anlegen.";
    Fate::Apart(severity, Problem::new(Code::Conflict, message, hint))
}

/// By id, or else by address or name. In a list of flats, an id that never repeats is the flat's.
fn by_building<'t>(
    table: &Table<'t>,
    slicing: &Slicing,
    told: Option<Repeat>,
    rows: &[&'t TabRow],
) -> Vec<Vec<&'t TabRow>> {
    let words =
        |row: &'t TabRow, field: &Field| Some(table.own_value(row, table.column(field)?)?.shown());
    let ids_and_flats: HashSet<_> =
        rows.iter().map(|row| (words(row, field::ID), slicing.slice(row).part.0)).collect();
    let ids: HashSet<_> = ids_and_flats.iter().map(|(id, _)| id).collect();
    let ids_name_flats = match told {
        Some(repeat) => repeat == Repeat::Address,
        None => slicing.has_flats() && ids.len() == ids_and_flats.len(),
    };

    let mut groups: IndexMap<Vec<Option<String>>, Vec<&TabRow>> = IndexMap::new();
    for row in rows {
        let by_id = words(row, field::ID).filter(|_| !ids_name_flats).map(|id| vec![Some(id)]);
        let site = [field::TITLE, field::STREET, field::HOUSE_NUMBER, field::POSTCODE, field::CITY]
            .map(|field| words(row, field));
        let [title, street, house_number, ..] = &site;
        let has_address = house_number.is_some()
            || street.as_ref().is_some_and(|street| street.contains(|c: char| c.is_ascii_digit()));
        // Where only the address was asked about, the name may be each flat's own.
        let by_site = match told {
            Some(Repeat::Address) => has_address.then(|| site[1..].to_vec()),
            _ => (has_address || title.is_some()).then(|| site.to_vec()),
        };
        if let Some(key) = by_id.or(by_site) {
            groups.entry(key).or_default().push(row);
        }
    }
    groups.into_values().collect()
}

/// `year_columns` are the columns added so far, by the column that they split and the year.
fn write(
    table: &mut Table,
    lead: &TabRow,
    merged: Merged,
    year_columns: &mut HashMap<(u32, i16, bool), u32>,
) {
    for (column, value) in merged.cells {
        table.replace(lead.index, column, value);
    }
    for (column, year, amount) in merged.consumption {
        let added =
            *year_columns.entry((column, year, merged.spans_two_years)).or_insert_with(|| {
                let original = table.heading.columns.iter().find(|own| own.index == column);
                let original = original.expect("it was summed").clone();
                table.add_column(|index| original.for_year(index, year, merged.spans_two_years))
            });
        table.replace(lead.index, added, Some(amount));
    }
    if merged.flats > 1 {
        let column = table.ensure_column(field::DWELLINGS);
        table.replace(lead.index, column, Some(Value::Number(merged.flats as f64)));
    }
}

pub fn note(rows: &[u32]) -> Problem {
    let message = format!(
        "{} sind zu einem Gebäude zusammengefasst.",
        german::count(rows.len(), "Zeile", "Zeilen")
    );
    let hint = "Falls es verschiedene Gebäude sind: die Spalte für Jahr, Monat, Wohnung oder Zähler im Blatt Spalten auf ignorieren setzen.";
    Problem::new(Code::RowsMerged, message, hint)
}
