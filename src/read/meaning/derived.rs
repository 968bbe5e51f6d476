//! Columns that a list lacks, but that follow from others.

use super::columns::Column;
use super::schema::Schema;
use super::table::InputTable;
use super::{cell, months, unread};
use crate::model::field;
use crate::read::parse::{header, heating, text};
use crate::read::shown::tab::{TabRow, Value};

pub const FIRST_READING: &str =
    "Zählerstand alt|Stand alt|Anfangsstand|Zählerstand Anfang|Zählerstand Beginn|Altstand";
pub const LAST_READING: &str = "Zählerstand neu|Stand neu|Endstand|Zählerstand Ende|Neustand";
const METER_FACTOR: &str = "Wandlerfaktor|Zählerfaktor|Faktor";

pub fn add_all(table: &mut InputTable, schema: &Schema) {
    months::add_sums(table, schema);
    add_difference_of_readings(table, schema);
    if table.lacks(&[field::HEATING, field::FUEL]) {
        add_heating(table);
    }
}

/// It is asked about like any unknown column, which also settles its unit.
fn add_difference_of_readings(table: &mut InputTable, schema: &Schema) {
    let find = |spellings| {
        let name = |column: &Column| {
            column.told.as_deref().map_or(column.header.name.clone(), str::to_owned)
        };
        unread::unknown(table).find(|column| text::is_one_of(&name(column), spellings)).cloned()
    };
    let (Some(first), Some(last), factor) =
        (find(FIRST_READING), find(LAST_READING), find(METER_FACTOR))
    else {
        return;
    };
    if !table.lacks(&[field::CONSUMPTION, field::HEAT_DEMAND]) {
        return;
    }
    let unit = last.header.unit.as_ref().map(|unit| format!(" [{unit}]")).unwrap_or_default();
    let column = schema.column(0, &[format!("Verbrauch aus den Zählerständen{unit}")], 0);
    let parts = [Some(&first), Some(&last), factor.as_ref()];
    use_up(table, parts.into_iter().flatten());
    let index = table.add_column(|index| Column { index, ..column });
    for row in table.rows.iter().filter(|row| row.get(last.index).is_some()) {
        let reading = |column: &Column| {
            // Where the column does not tell what `12.345` means, it is read the German way.
            cell::figure(row.get(column.index)?)
                .ok()??
                .decide(table.decimal_mark(column.index).or(Some(',')), |_| true)
                .ok()
        };
        let factor = factor.as_ref().and_then(reading).unwrap_or(1.0);
        let difference =
            reading(&last).zip(reading(&first)).map(|(last, first)| (last - first) * factor);
        let value = difference
            .map_or(Value::from_text("Zählerstand fehlt"), |amount| Some(Value::Number(amount)));
        table.replace(row.index, index, value);
    }
}

/// From a cross under `Gas` or `Öl`, or from the fuel whose column holds the consumption.
fn add_heating(table: &mut InputTable) {
    let is_crossed = |column: &&Column| {
        heating::parse(&header::parse(&column.title).name).is_ok()
            && table.values(column).all(|value| text::yes_no(&value.to_text()).is_ok())
    };
    let mut crosses: Vec<Column> = unread::unknown(table).filter(is_crossed).cloned().collect();
    // A lone `Fernwärme: ja` may only say that there is a network in the street.
    if crosses.len() == 1 {
        crosses.clear();
    }
    let amounts: Vec<(u32, String)> = table
        .all_columns(field::CONSUMPTION)
        .filter_map(|column| Some((column.index, column.heating()?)))
        .collect();
    if crosses.is_empty() && amounts.is_empty() {
        return;
    }
    let heating_of = |row: &TabRow| {
        let is_yes = |column: &&Column| {
            row.get(column.index).is_some_and(|value| text::yes_no(&value.to_text()) == Ok(true))
        };
        let is_used = |index: u32| {
            row.get(index).is_some_and(|value| {
                value.to_text() != "0" && !text::means_unknown(&value.to_text())
            })
        };
        let mut names: Vec<&str> =
            crosses.iter().filter(is_yes).map(|column| &*column.title).collect();
        if names.is_empty() {
            let used = amounts.iter().filter(|(index, _)| is_used(*index));
            names.extend(used.map(|(_, name)| &**name));
        }
        names.dedup();
        Value::from_text(&names.join(" + "))
    };
    use_up(table, &crosses);
    // As a fuel, it can still be completed by a heating from the assumptions.
    let index = table.ensure_column(field::FUEL);
    for row in table.rows {
        table.replace(row.index, index, heating_of(row));
    }
}

fn use_up<'c>(table: &mut InputTable, columns: impl IntoIterator<Item = &'c Column>) {
    for used in columns {
        let own = table.heading.columns.iter_mut().filter(|column| column.index == used.index);
        for column in own {
            column.is_source = true;
        }
    }
}
