//! Every shared figure that an explanation has read, with its source.

use std::fmt::Write;

use super::explanation::Explanation;
use super::notation::{point, row_name, shown, words};
use crate::cost::tables::shared::{self, assumption, figure};
use crate::formula::{Address, ColumnRole, Entry, Table};
use crate::model::building::join;
use crate::model::catalogue::Catalogue;

/// A row's number, and those of its cells that were read.
struct UsedRow<'r> {
    number: u32,
    all: &'r [Entry],
    used: Vec<&'r Entry>,
}

pub fn write(text: &mut Explanation, catalogue: &Catalogue) {
    let start = text.out.len();
    for table in shared::ALL {
        let rows = used_rows(text, table);
        if !rows.is_empty() {
            text.title(table.sheet);
        }
        // The points of a curve share its name, and make one line.
        let is_same_curve = |a: &UsedRow, b: &UsedRow| {
            table.index == figure::TABLE.index
                && words(a.all, figure::NAME) == words(b.all, figure::NAME)
        };
        for group in rows.chunk_by(is_same_curve) {
            write_figures(text, table, group);
            write_source(text, table, group[0].all);
        }
    }
    let cited: Vec<_> = catalogue
        .sources
        .values()
        .filter(|source| text.out[start..].contains(&source.title))
        .collect();
    text.title("Fundstellen");
    for source in cited {
        _ = writeln!(text.out, "  {}\n      {}", source.title, source.citation);
    }
}

fn used_rows<'r>(text: &Explanation<'r>, table: &Table) -> Vec<UsedRow<'r>> {
    let mut rows = Vec::new();
    for (number, all) in text.record.rows(table) {
        let is_used = |entry: &&Entry| text.used.contains(&(table.index, number, entry.column));
        let used: Vec<_> = all.iter().filter(is_used).collect();
        if !used.is_empty() {
            rows.push(UsedRow { number, all, used });
        }
    }
    rows
}

fn write_figures(text: &mut Explanation, table: &'static Table, group: &[UsedRow]) {
    let row = &group[0];
    let name = row_name(text.record, table, row.number);
    if table.index == figure::TABLE.index {
        let points: Vec<_> = group.iter().filter_map(|row| point(row.all)).collect();
        _ = writeln!(text.out, "  {name} = {} {}", points.join("; "), words(row.all, figure::UNIT));
    } else if table.index == assumption::TABLE.index {
        let title = match words(row.all, assumption::UNIT) {
            // A percentage shows its sign.
            "" | "%" => name,
            unit => format!("{name} [{unit}]"),
        };
        let entry = row.used[0];
        text.line("  ", &title, Address { table, row: row.number, column: entry.column }, entry);
    } else {
        text.row(table, row.number, row.used.iter().copied());
    }
}

fn write_source(text: &mut Explanation, table: &Table, entries: &[Entry]) {
    let with_role = |role| {
        let entry = entries.iter().find(|entry| table.heading(entry.column).role == role);
        entry.map_or(String::new(), |entry| shown(entry, table))
    };
    let source = join(", Stand ", [ColumnRole::Source, ColumnRole::SourceDate].map(with_role));
    if !source.is_empty() {
        _ = writeln!(text.out, "      Quelle: {source}");
    }
}
