//! Tabs that cannot be read without certain columns.

use super::schema::Schema;
use super::table::{self, InputTable};
use super::unread;
use crate::finding::{Code, Finding, Problem};
use crate::german;
use crate::model::field::Field;
use crate::read::shown::tab::Tab;

/// The tables of a tab that cannot do without these columns.
pub fn tables<'t>(
    tab: &'t Tab,
    schema: &Schema<'t>,
    required: &[&'static Field],
) -> Result<Vec<InputTable<'t>>, Finding> {
    let tables = table::all(tab, schema);
    let lacks =
        |field: &&&Field| tables.is_empty() || tables.iter().any(|table| !table.heading.has(field));
    let lacking: Vec<_> = required.iter().filter(lacks).map(|field| field.title).collect();
    let message = match (lacking.is_empty(), tables.is_empty()) {
        (true, false) => return Ok(tables),
        (true, true) => "Im Blatt ist keine Kopfzeile zu erkennen.".to_owned(),
        (false, _) => format!("Im Blatt fehlt die Spalte {}.", german::list(lacking, "und")),
    };
    let hint = "Die Kopfzeile wie in der Startmappe (vollkosten init) benennen, oder die eigene \
                Schreibweise im Blatt Spalten zuordnen.";
    let mut unknown = tables
        .iter()
        .flat_map(|table| &table.heading.columns)
        .filter(|column| column.field.is_none());
    let hint = unknown.find_map(|column| unread::hint(column, required)).unwrap_or(hint.to_owned());
    let place = tables.first().map_or(tab.place.clone(), InputTable::header_place);
    Err(Problem::new(Code::HeaderMissing, message, hint).error(place))
}
