//! Where a building's entries stand in its list, for whoever checks the results against it.

use crate::finding::column_letters;
use crate::german;
use crate::model::field;
use crate::read::meaning::table::InputTable;
use crate::read::shown::tab::TabRow;

/// As in `Wohnfläche C2; Verbrauch 2024 F2`. A building that is made of several rows has its
/// entries in any of them.
pub fn describe(table: &InputTable, row: &TabRow, merged_rows: &[u32]) -> Box<str> {
    let mut entries = Vec::new();
    for column in &table.heading.columns {
        let Some(field) = column.field else { continue };
        if field == field::ID
            || field::ADDRESS.contains(&field)
            || table.own_value(row, column).is_none()
        {
            continue;
        }
        let header = &column.header;
        let year =
            header.year.map(|year| format!(" {}", german::period(year, header.spans_two_years)));
        let from = if column.is_sum_of_months { " zwölf Monate ab" } else { "" };
        let letters = column_letters(column.on_sheet());
        let cell = if merged_rows.is_empty() {
            format!("{letters}{}", row.index + 1)
        } else {
            format!("Spalte {letters}")
        };
        entries.push(format!("{}{}:{from} {cell}", field.title, year.unwrap_or_default()));
    }
    if !merged_rows.is_empty() {
        let numbers = merged_rows.iter().map(|index| (index + 1).to_string());
        entries.push(format!("Zeilen {}", german::list(numbers, "und")));
    }
    entries.join("; ").into()
}
