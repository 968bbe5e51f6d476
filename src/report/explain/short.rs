//! One option on about a page: the inputs, what it buys and draws, and its cost groups.

use std::fmt::Write;

use super::explanation::Explanation;
use super::notation::{row_name, rows_with, shown};
use crate::cost::tables::building::{energy, option, part, rent, site};
use crate::formula::unit::Text;
use crate::formula::{Address, Column, Entry, Origin, Table};
use crate::german;
use crate::model::building::join;
use crate::model::key;
use crate::model::setup::Setup;

/// Shown whether they are given or follow from what is.
const KEY_FACTS: [u16; 4] =
    [site::KIND.index, site::HEATING.index, site::HEAT.index, site::CAPACITY.index];
/// They belong to the given figures beside them.
const UNITS: [u16; 3] = [site::PERIODS.index, site::UNIT.index, site::PRICE_UNIT.index];
const PART: [u16; 5] = [
    part::COST.index,
    part::LIFETIME.index,
    part::ANNUITY.index,
    part::UPKEEP.index,
    part::REPAIRS.index,
];
const ENERGY: [u16; 5] = [
    energy::EFFICIENCY.index,
    energy::ENERGY.index,
    energy::PRICE.index,
    energy::BASE_PRICE.index,
    energy::COST.index,
];
/// The owner's share, and what it is made of beside the capital cost.
const ACCOUNT: [u16; 5] = [
    rent::REPAIRS.index,
    rent::LANDLORD_TOTAL.index,
    rent::SURCHARGE_TOTAL.index,
    rent::OWNER.index,
    rent::TENANTS.index,
];
const COST_GROUPS: [u16; 8] = [
    option::INVESTMENT.index,
    option::PROGRAMME.index,
    option::RELIEF.index,
    option::CAPITAL.index,
    option::OPERATING.index,
    option::CONSUMPTION.index,
    option::CO2.index,
    option::TOTAL.index,
];
const FACTS_IN_A_LINE: usize = 3;

pub fn write(text: &mut Explanation, setup: &Setup, name: &str) {
    write_inputs(text, setup);
    text.title(name);
    write_rows(text, part::OPTION, name, &PART);
    write_rows(text, energy::OPTION, name, &ENERGY);
    let table = &option::TABLE;
    for (row, entries) in rows_with(text.record, option::NAME, name) {
        for entry in in_columns(entries, &COST_GROUPS) {
            let address = Address { table, row, column: entry.column };
            text.line("  ", table.heading(entry.column).title, address, entry);
        }
    }
    for (_, entries) in rows_with(text.record, rent::NAME, name) {
        _ = writeln!(text.out, "  {}", listed(&rent::TABLE, in_columns(entries, &ACCOUNT)));
    }
}

fn write_inputs(text: &mut Explanation, setup: &Setup) {
    text.title("Eingaben");
    let is_shown = |entry: &&Entry| {
        matches!(entry.origin, Origin::Given)
            || KEY_FACTS.contains(&entry.column)
            || UNITS.contains(&entry.column)
    };
    let mut entries: Vec<_> =
        text.record.rows(&site::TABLE).flat_map(|(_, all)| all).filter(is_shown).collect();
    entries.sort_by_key(|entry| entry.column);
    for line in entries.chunks(FACTS_IN_A_LINE) {
        _ = writeln!(text.out, "  {}", listed(&site::TABLE, line.iter().copied()));
    }
    let rate = |key| german::percent(setup.number(key).unwrap_or_default());
    _ = writeln!(
        text.out,
        "  {} Jahre ab {}; Zins {}; Preissteigerung der Anlagen {}, der Wartung {}",
        setup.years(),
        setup.first_year(),
        rate(key::INTEREST),
        rate(key::PLANT_GROWTH),
        rate(key::UPKEEP_GROWTH)
    );
}

/// One line for each row that belongs to the option.
fn write_rows(text: &mut Explanation, owner: Column<Text>, name: &str, columns: &[u16]) {
    let table = owner.table;
    for (row, entries) in rows_with(text.record, owner, name) {
        let figures = listed(table, in_columns(entries, columns));
        _ = writeln!(text.out, "  {}: {figures}", row_name(text.record, table, row));
    }
}

fn in_columns<'e>(entries: &'e [Entry], columns: &[u16]) -> impl Iterator<Item = &'e Entry> {
    columns.iter().filter_map(|column| entries.iter().find(|entry| entry.column == *column))
}

fn listed<'e>(table: &Table, entries: impl Iterator<Item = &'e Entry>) -> String {
    let figure = |entry: &Entry| {
        let heading = table.heading(entry.column);
        join(" ", [heading.title, &shown(entry, table), heading.unit])
    };
    join("; ", entries.map(figure))
}
