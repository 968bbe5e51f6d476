//! The tables on a tab: a header and the rows under it.

use std::collections::HashMap;
use std::sync::Arc;

use super::columns::{Column, Heading, Schema};
use super::parse::number::{self, Reading};
use super::record::Record;
use super::spellings::Spellings;
use super::tab::{Tab, TabRow, Value};
use crate::finding::{Code, Finding, Place, Problem, column_letters};
use crate::german;
use crate::model::field::Field;

/// Titles and comments may fill this many rows above a header.
const SEARCH_DEPTH: usize = 100;

pub struct Table<'t> {
    pub tab: &'t Tab,
    pub spellings: &'t Spellings,
    pub heading: Heading,
    pub rows: &'t [TabRow],
    /// Each field's position among the heading's columns.
    by_field: HashMap<&'static str, usize>,
    /// The decimal mark of each column whose texts show only one.
    decimal_marks: HashMap<u32, Option<char>>,
}

/// The first header on the tab that is nearly as good as the best.
pub fn first_heading(tab: &Tab, schema: &Schema) -> Option<Heading> {
    let mut headings: Vec<Heading> =
        (0..tab.rows.len().min(SEARCH_DEPTH)).map(|start| schema.heading_at(tab, start)).collect();
    let most = headings.iter().map(Heading::field_count).max().filter(|most| *most > 0)?;
    let first = headings.iter().position(|heading| heading.field_count() * 2 > most.min(5))?;
    // The same header may also be read from one of its lower rows; among equals the last is leanest.
    let rivals = first..(first + 3).min(headings.len());
    let best = rivals
        .filter(|at| *at < headings[first].rows.end)
        .max_by_key(|at| headings[*at].score())?;
    Some(headings.swap_remove(best))
}

/// A header that repeats, or a new one further down, starts another table.
pub fn all<'t>(tab: &'t Tab, schema: &Schema<'t>) -> Vec<Table<'t>> {
    let (mut tables, mut next) = (Vec::new(), first_heading(tab, schema));
    while let Some(heading) = next {
        let later = (heading.rows.end..tab.rows.len())
            .filter(|at| schema.may_start_heading(&tab.rows[*at]));
        next = later
            .map(|at| schema.heading_at(tab, at))
            .find(|later| later.field_count() >= heading.field_count().clamp(2, 4));
        let rows = &tab.rows
            [heading.rows.end..next.as_ref().map_or(tab.rows.len(), |next| next.rows.start)];
        tables.push(Table::new(tab, schema.spellings(), heading, rows));
    }
    tables
}

/// Like [`all`], for a tab that cannot do without these columns.
pub fn requiring<'t>(
    tab: &'t Tab,
    schema: &Schema<'t>,
    required: &[&'static Field],
) -> Result<Vec<Table<'t>>, Finding> {
    let tables = all(tab, schema);
    let lacks =
        |field: &&&Field| tables.is_empty() || tables.iter().any(|table| !table.heading.has(field));
    let lacking: Vec<_> = required.iter().filter(lacks).map(|field| field.title).collect();
    let message = match (lacking.is_empty(), tables.is_empty()) {
        (true, false) => return Ok(tables),
        (true, true) => "Im Blatt ist keine Kopfzeile zu erkennen.".to_owned(),
        (false, _) => format!("Im Blatt fehlt die Spalte {}.", german::list(lacking, "und")),
    };
    let hint = "Die Kopfzeile wie in der Startmappe (vollkosten init) benennen, oder die eigene Schreibweise im Blatt Spalten zuordnen.";
    let place = tables.first().map_or(tab.place.clone(), Table::header_place);
    Err(Problem::new(Code::HeaderMissing, message, hint).error(place))
}

/// Reads each row that is no remark. Returns false if any had an error.
pub fn read_rows(
    tables: &[Table],
    findings: &mut Vec<Finding>,
    mut read: impl FnMut(&mut Record),
) -> bool {
    let mut is_sound = true;
    for table in tables {
        findings.extend(table.displaced_columns());
        for mut record in table.records() {
            if record.is_remark() {
                record.skip("Anmerkung", findings);
            } else {
                read(&mut record);
                is_sound &= record.finish(findings);
            }
        }
    }
    is_sound
}

impl<'t> Table<'t> {
    fn new(tab: &'t Tab, spellings: &'t Spellings, heading: Heading, rows: &'t [TabRow]) -> Self {
        let fields = heading
            .columns
            .iter()
            .enumerate()
            .filter_map(|(at, column)| Some((column.field?.title, at)));
        let mut decimal_marks = HashMap::new();
        for (column, value) in rows.iter().flat_map(|row| &row.cells) {
            let Value::Text(words) = value else { continue };
            if let Some(Reading::One(_, Some(mark))) = words
                .contains(['.', ','])
                .then(|| number::parse(words))
                .flatten()
                .map(|typed| typed.reading)
            {
                let known = decimal_marks.entry(*column).or_insert(Some(mark));
                *known = known.filter(|known| *known == mark);
            }
        }
        Self { by_field: fields.collect(), tab, spellings, heading, rows, decimal_marks }
    }

    pub fn column(&self, field: &Field) -> Option<&Column> {
        self.by_field.get(field.title).map(|at| &self.heading.columns[*at])
    }

    pub fn decimal_mark(&self, column: u32) -> Option<char> {
        self.decimal_marks.get(&column).copied().flatten()
    }

    pub fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.rows.iter().map(|row| Record::new(self, row))
    }

    pub fn rows_above(&self) -> &'t [TabRow] {
        &self.tab.rows[..self.heading.rows.start]
    }

    pub fn header_place(&self) -> Place {
        self.tab.place.in_row(self.tab.rows[self.heading.rows.start].index)
    }

    pub fn positions(&self) -> Arc<HashMap<&'static str, u32>> {
        Arc::new(
            self.by_field
                .iter()
                .map(|(title, at)| (*title, self.heading.columns[*at].index))
                .collect(),
        )
    }

    /// One for each column that lost its meaning to another.
    pub fn displaced_columns(&self) -> impl Iterator<Item = Finding> {
        self.heading.columns.iter().filter_map(|column| {
            let field = column.displaced_from?;
            let winner = self.column(field)?;
            let message = format!(
                "Auch die Spalte {} könnte {} sein; gelesen wird Spalte {} ({}).",
                german::quoted(&column.title),
                field.title,
                column_letters(winner.index),
                german::quoted(&winner.title),
            );
            let problem = Problem::new(
                Code::ColumnIgnored,
                message,
                "Falls das falsch ist: die Spalte umbenennen oder im Blatt Spalten zuordnen.",
            );
            let place = self.header_place().in_column(Some(column.index));
            Some(if column.header.name == winner.header.name {
                problem.warning(place)
            } else {
                problem.note(place)
            })
        })
    }
}
