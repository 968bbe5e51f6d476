//! Cells as lines of text: the value, its formula by names, and the same by numbers.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::notation::{ForPeople, cells, column_title, row_name, shown};
use crate::cost::tables::building::{omitted, site};
use crate::cost::tables::shared;
use crate::formula::{Address, Content, Entry, Node, Origin, Record, Table};

/// Text that remembers which shared figures its formulas have read.
pub struct Explanation<'a> {
    pub out: &'a mut String,
    pub record: &'a Record,
    /// The shared cells that formulas have read: table, row and column.
    pub used: BTreeSet<(usize, u32, u16)>,
}

impl Explanation<'_> {
    pub fn title(&mut self, title: &str) {
        _ = writeln!(self.out, "\n{title}\n{}", "─".repeat(title.chars().count().min(100)));
    }

    pub fn table(&mut self, title: &str, table: &'static Table) {
        for (row, entries) in self.record.rows(table) {
            if row == 0 {
                self.title(title);
            }
            self.row(table, row, entries.iter());
        }
    }

    pub fn row<'e>(
        &mut self,
        table: &'static Table,
        row: u32,
        entries: impl Iterator<Item = &'e Entry>,
    ) {
        let name = row_name(self.record, table, row);
        let indent = if name.is_empty() { "  " } else { "    " };
        if !name.is_empty() {
            _ = writeln!(self.out, "  {name}");
        }
        let is_shown = |entry: &&Entry| {
            !matches!(entry.origin, Origin::Caption)
                || table.index == omitted::TABLE.index && entry.column == omitted::REASON.index
        };
        let mut years = Vec::new();
        for entry in entries.filter(is_shown) {
            let address = Address { table, row, column: entry.column };
            // The first year shows the formula; the others only their figures.
            if table.year_of(entry.column).is_some_and(|year| year > 0) {
                self.note_references(entry);
                years.push(shown(entry, table));
            } else {
                self.line(indent, &column_title(address), address, entry);
            }
        }
        if !years.is_empty() {
            _ = writeln!(self.out, "{indent}Weitere Jahre: {}", years.join("; "));
        }
    }

    pub fn line(&mut self, indent: &str, title: &str, address: Address, entry: &Entry) {
        let is_number = matches!(entry.content, Content::Number(_));
        let unit = if is_number { address.table.heading(entry.column).unit } else { "" };
        let mark = match entry.origin {
            Origin::Given => " (Eingabe)",
            Origin::Assumed if address.table.index >= site::TABLE.index => " (angenommen)",
            _ => "",
        };
        let value = format!("{} {unit}", shown(entry, address.table));
        _ = writeln!(self.out, "{indent}{title} = {}{mark}", value.trim_end());
        let Origin::Computed(formula) = &entry.origin else { return };
        let formula = formula.unguarded();
        let [names, numbers] = [false, true].map(|with_numbers| {
            let mut text = String::new();
            formula
                .print(&mut text, &ForPeople { record: self.record, from: address, with_numbers });
            text
        });
        _ = writeln!(self.out, "{indent}    = {names}");
        if !matches!(formula, Node::Cell(_)) {
            _ = writeln!(self.out, "{indent}    = {numbers}");
        }
        self.note_references(entry);
    }

    fn note_references(&mut self, entry: &Entry) {
        let (Origin::Computed(formula), record) = (&entry.origin, self.record) else { return };
        formula.visit_references(&mut |area| {
            for address in cells(area).filter(|address| address.table.index < shared::ALL.len()) {
                if let Some(entry) = record.entry(address)
                    && self.used.insert((address.table.index, address.row, address.column))
                {
                    self.note_references(entry);
                }
            }
        });
    }
}
