//! One building's calculation as text: the workbook's formulas, printed for people.

mod cash_flow;
mod reading;

use std::collections::BTreeSet;
use std::fmt::Write;
use std::sync::Arc;

use reading::{ForPeople, cells, column_title, point, row_name, shown, words};

use super::Results;
use crate::cost::tables::building::{
    class, course, doubt, energy, letting, offer, omitted, option, part, rent, rerun, served, site,
    verdict,
};
use crate::cost::tables::portfolio::{demand_curve, network, order, prospect, total};
use crate::cost::tables::shared;
use crate::cost::tables::shared::{assumption, figure};
use crate::cost::{Basis, YearlyPayments};
use crate::formula::unit::Text;
use crate::formula::*;
use crate::model::building::join;
use crate::{cost, german};

pub fn write(out: &mut String, results: &Results, index: usize) {
    let portfolio = &results.portfolio;
    let assessment = &results.assessments[index];
    let row = &portfolio.rows[index];
    let setup = &portfolio.setup;
    let ledger = Ledger::recording(Extent::default());
    let basis = Basis::new(setup, &portfolio.price_sheets, &ledger);
    cost::trace(portfolio, &basis, &ledger, index, row, assessment);
    let (_, record) = ledger.finish();

    let rules = &setup.catalogue.rules;
    _ = writeln!(out, "Gebäude {} ({})", row.id, row.place);
    _ = writeln!(out, "{}, Stand {}. {}", rules.title, german::date(setup.date), rules.description);
    rules.caveat.iter().for_each(|caveat| _ = writeln!(out, "{caveat}"));
    let Some(outcome) = &assessment.outcome else {
        return out.push_str("\nDieses Gebäude ist nicht berechnet.\n\n");
    };
    out.push_str("\nVollkosten pro Jahr; die Rechnung zu jeder Option folgt unter ihrem Namen.\n");
    for option in &outcome.options {
        let rank = option.rank.map_or(String::new(), |rank| format!("{rank}."));
        _ = writeln!(out, "  {rank:>3} {:>11}  {}", german::euro(option.total, 0), option.name);
    }
    let mut text = Explanation { out, record: &record, used: BTreeSet::new() };
    for (title, table) in [
        ("Heizzentrale", &served::TABLE),
        ("Wärmebedarf", &site::TABLE),
        ("Angebot", &offer::TABLE),
        ("Effizienzklassen", &class::TABLE),
    ] {
        text.table(title, table);
    }
    text.options(&cost::cash_flows(portfolio, index));
    let rest = [
        ("Nicht verglichen", &omitted::TABLE),
        ("Ergebnis", &verdict::TABLE),
        ("Vorbehalte", &doubt::TABLE),
        ("Ausgaben im Lauf der Jahre", &course::TABLE),
        ("Gegenproben", &rerun::TABLE),
        ("Vermieter und Mieter", &letting::TABLE),
        ("Umlage und Änderung für Mieter", &rent::TABLE),
    ];
    rest.into_iter().for_each(|(title, table)| text.table(title, table));
    _ = writeln!(
        text.out,
        "\n  Rechtsstand {}. Keine Rechtsberatung. Landesrecht wie das EWärmeG ist nicht geprüft.",
        german::date(setup.catalogue.law.as_of)
    );
    text.portfolio(&results.overall.totals, &row.label);
    text.sources();
    out.push('\n');
}

struct Explanation<'a> {
    out: &'a mut String,
    record: &'a Record,
    /// The shared cells that formulas have read: table, row and column.
    used: BTreeSet<(usize, u32, u16)>,
}

impl Explanation<'_> {
    fn title(&mut self, title: &str) {
        _ = writeln!(self.out, "\n{title}\n{}", "─".repeat(title.chars().count().min(100)));
    }

    fn table(&mut self, title: &str, table: &'static Table) {
        for (row, entries) in self.record.rows(table) {
            if row == 0 {
                self.title(title);
            }
            self.row(table, row, entries.iter());
        }
    }

    /// Each option after its own parts and energy lines. No two options of a building share a name.
    fn options(&mut self, flows: &[(Arc<str>, YearlyPayments)]) {
        let record = self.record;
        for (row, entries) in record.rows(&option::TABLE) {
            let name = words(entries, option::NAME);
            self.title(name);
            for column in [part::OPTION, energy::OPTION] {
                let own =
                    record.rows(column.table).filter(|(_, entries)| words(entries, column) == name);
                own.for_each(|(row, entries)| self.row(column.table, row, entries.iter()));
            }
            self.row(&option::TABLE, row, entries.iter());
            if let Some((_, flow)) = flows.iter().find(|(own, _)| **own == *name) {
                cash_flow::write(self.out, flow);
            }
        }
    }

    fn row<'e>(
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

    fn line(&mut self, indent: &str, title: &str, address: Address, entry: &Entry) {
        let unit = if matches!(entry.content, Content::Number(_)) {
            address.table.heading(entry.column).unit
        } else {
            ""
        };
        let mark = match entry.origin {
            Origin::Given => " (Eingabe)",
            Origin::Assumed if address.table.index >= site::TABLE.index => " (angenommen)",
            _ => "",
        };
        _ = writeln!(
            self.out,
            "{indent}{title} = {}{mark}",
            format!("{} {unit}", shown(entry, address.table)).trim_end()
        );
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
                if let Some(entry) = record.entry(address).filter(|_| {
                    self.used.insert((address.table.index, address.row, address.column))
                }) {
                    self.note_references(entry);
                }
            }
        });
    }

    /// The building's rows in the portfolio's rankings, and the sums that it is part of.
    fn portfolio(&mut self, totals: &Record, label: &str) {
        let own = |column: Column<Text>| {
            totals
                .rows(column.table)
                .find(|(_, entries)| words(entries, column) == label)
                .map(|(_, entries)| entries)
        };
        let network = own(prospect::ID).map_or("", |entries| words(entries, prospect::NETWORK));
        let of_network = |column: Column<Text>| {
            totals
                .rows(column.table)
                .map(|(_, entries)| entries)
                .filter(|entries| words(entries, column) == network)
                .collect()
        };
        let lists: [(&str, &Table, Vec<&[Entry]>); 5] = [
            ("Platz im Vertrieb", &prospect::TABLE, own(prospect::ID).into_iter().collect()),
            ("Das ganze Netz", &network::TABLE, of_network(network::NAME)),
            ("Preiskurve des Netzes", &demand_curve::TABLE, of_network(demand_curve::NETWORK)),
            ("Platz in der Reihenfolge", &order::TABLE, own(order::ID).into_iter().collect()),
            (
                "Das ganze Portfolio",
                &total::TABLE,
                totals.rows(&total::TABLE).map(|(_, entries)| entries).collect(),
            ),
        ];
        for (title, table, rows) in lists.into_iter().filter(|(.., rows)| !rows.is_empty()) {
            self.title(title);
            for entries in rows {
                let mut entries: Vec<&Entry> = entries.iter().collect();
                entries.sort_by_key(|entry| entry.column);
                let cell = |entry: &&Entry| {
                    let heading = table.heading(entry.column);
                    join(
                        " ",
                        [
                            if heading.holds_words() { "" } else { heading.title },
                            &shown(entry, table),
                            heading.unit,
                        ],
                    )
                };
                _ = writeln!(self.out, "  {}", join("; ", entries.iter().map(cell)));
            }
        }
    }

    /// Every shared figure that the calculation has read, with its source.
    fn sources(&mut self) {
        let record = self.record;
        let used = self.used.clone();
        for table in shared::ALL {
            let is_used =
                |row: u32, entry: &Entry| used.contains(&(table.index, row, entry.column));
            let rows: Vec<_> = record
                .rows(table)
                .filter(|(row, entries)| entries.iter().any(|entry| is_used(*row, entry)))
                .collect();
            if !rows.is_empty() {
                self.title(table.sheet);
            }
            for group in rows.chunk_by(|(a, _), (b, _)| {
                table.index == figure::TABLE.index
                    && row_name(record, table, *a) == row_name(record, table, *b)
            }) {
                let (row, entries) = group[0];
                let by_title = |title| {
                    entries
                        .iter()
                        .find(|entry| table.heading(entry.column).title == title)
                        .map_or(String::new(), |entry| shown(entry, table))
                };
                let name = row_name(record, table, row);
                if table.index == figure::TABLE.index {
                    let points: Vec<_> =
                        group.iter().filter_map(|(_, entries)| point(entries)).collect();
                    _ = writeln!(
                        self.out,
                        "  {name} = {} {}",
                        points.join("; "),
                        by_title("Einheit")
                    );
                } else if table.index == assumption::TABLE.index {
                    let entry =
                        entries.iter().find(|entry| is_used(row, entry)).expect("the row is used");
                    let unit = Some(by_title("Einheit"))
                        .filter(|unit| !["", "%"].contains(&unit.as_str()));
                    self.line(
                        "  ",
                        &unit.map_or(name.to_owned(), |unit| format!("{name} [{unit}]")),
                        Address { table, row, column: entry.column },
                        entry,
                    );
                } else {
                    self.row(table, row, entries.iter().filter(|entry| is_used(row, entry)));
                }
                let source = join(", Stand ", [by_title("Quelle"), by_title("Stand")]);
                if !source.is_empty() {
                    _ = writeln!(self.out, "      Quelle: {source}");
                }
            }
        }
    }
}
