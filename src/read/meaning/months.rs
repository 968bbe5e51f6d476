//! Twelve columns side by side, one for each month, are one year's amount.

use super::cell;
use super::columns::Column;
use super::schema::Schema;
use super::table::InputTable;
use crate::german;
use crate::model::field;
use crate::read::parse::{date, header, text, unit};
use crate::read::shown::tab::{TabRow, Value};

const MONTHS: usize = 12;
/// A flat's summer month to a large building's winter month. It decides what `8.700` means.
const USUAL_KWH: std::ops::RangeInclusive<f64> = 20.0..=1e6;

/// A title such as `Verbrauch Jan 2024 [kWh]`, taken apart.
struct Month {
    /// From 0.
    number: usize,
    year: Option<i16>,
    /// The title without month and year.
    rest: String,
}

/// Adds a column with the sum of each such run, which is then read or asked about like any other.
pub fn add_sums(table: &mut InputTable, schema: &Schema) {
    let months: Vec<Option<Month>> =
        table.heading.columns.iter().map(|column| month(&column.title)).collect();
    let mut first = 0;
    while let Some(run) = months.get(first..first + MONTHS) {
        let Some(title) = title_of_sum(run) else {
            first += 1;
            continue;
        };
        add_sum(table, first, schema.column(0, &[title], 0));
        first += MONTHS;
    }
}

fn add_sum(table: &mut InputTable, first: usize, mut sum: Column) {
    let parts = table.heading.columns[first..first + MONTHS].to_vec();
    for column in &mut table.heading.columns[first..first + MONTHS] {
        (column.is_source, column.field, column.displaced_from) = (true, None, None);
    }
    table.index_fields();
    // A list that has the year's amount as well needs no sum.
    let is_there = |field| table.all_columns(field).any(|own| own.header.year == sum.header.year);
    let is_amount =
        |field| [field::CONSUMPTION, field::MORE_CONSUMPTION, field::HEAT_DEMAND].contains(&field);
    match sum.field {
        Some(field) if !is_amount(field) => sum.field = None,
        Some(field) if field != field::MORE_CONSUMPTION && is_there(field) => return,
        _ => {}
    }
    let multiple =
        sum.header.unit.as_deref().and_then(unit::fuel).map_or(1.0, |unit| unit.multiple);
    let index = table.add_column(|index| Column { index, is_sum_of_months: true, ..sum });
    for row in table.rows {
        let total = total(table, row, &parts, multiple);
        table.replace(row.index, index, total);
    }
}

/// A year that lacks a month would be too low, so it becomes a text that no reader takes for a
/// number.
fn total(table: &InputTable, row: &TabRow, parts: &[Column], multiple: f64) -> Option<Value> {
    parts.iter().find_map(|column| row.get(column.index))?;
    let mark = parts.iter().find_map(|column| table.decimal_mark(column.index));
    let amount = |column: &Column| {
        let figure = cell::figure(row.get(column.index)?).ok()??;
        let amount = figure.decide(mark, |amount| USUAL_KWH.contains(&(amount * multiple))).ok()?;
        Some((amount, figure.suffix))
    };
    let amounts: Vec<(f64, &str)> = parts.iter().filter_map(amount).collect();
    let suffix = amounts.first().map_or("", |(_, suffix)| *suffix);
    let is_used = amounts.iter().any(|(amount, _)| *amount > 0.0);
    // An export fills the months that are still to come with zeros, and no building goes unheated
    // in December.
    let to_come = amounts.iter().rev().take_while(|(amount, _)| *amount == 0.0).count();
    let ends_in_winter =
        month(&parts[MONTHS - 1].title).is_some_and(|last| last.number == MONTHS - 1);
    let counted = amounts.iter().filter(|(_, own)| *own == suffix).count();
    let counted = if is_used && ends_in_winter { counted.saturating_sub(to_come) } else { counted };
    if counted < MONTHS {
        return Value::from_text(&format!(
            "Werte für nur {}",
            german::count(counted, "Monat", "Monate")
        ));
    }
    let total = Value::Number(amounts.iter().map(|(amount, _)| amount).sum());
    Some(if suffix.is_empty() { total } else { total.with_unit(suffix) })
}

/// None unless the months follow each other and their titles agree in all else.
fn title_of_sum(run: &[Option<Month>]) -> Option<String> {
    let run: Vec<&Month> = run.iter().map(Option::as_ref).collect::<Option<_>>()?;
    let first = run[0];
    let follows = |(at, month): (usize, &&Month)| {
        month.number == (first.number + at) % MONTHS && month.rest == first.rest
    };
    if !run.iter().enumerate().all(follows) {
        return None;
    }
    let year = match first.year {
        Some(year) if first.number > 0 => format!("{year}/{}", year + 1),
        Some(year) => year.to_string(),
        None => String::new(),
    };
    let has_name = !header::parse(&first.rest).name.is_empty() && !unit::is_known(&first.rest);
    let name = if has_name { "" } else { "Summe der Monate" };
    Some(text::clean(&format!("{name} {} {year}", first.rest)))
}

fn month(title: &str) -> Option<Month> {
    let mut number = None;
    let mut year = None;
    let mut rest = Vec::new();
    for word in title.split([' ', '_']) {
        let short_year =
            if word.len() == 2 { word.parse::<i16>().ok().map(|year| 2000 + year) } else { None };
        let long_year = word.parse().ok().filter(|year| header::YEARS.contains(year));
        if let Some(day) = date::parse(word) {
            (number, year) = (Some(day.month() as usize - 1), Some(day.year()));
        } else if let Some(named) = date::month_named(word) {
            number = Some(named);
        } else if long_year.or(short_year).is_some() {
            year = long_year.or(short_year);
        } else {
            rest.push(word);
        }
    }
    Some(Month { number: number?, year, rest: rest.join(" ") })
}
