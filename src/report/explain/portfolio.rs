//! A building's place in the whole portfolio.

use std::fmt::Write;

use super::explanation::Explanation;
use super::notation::{rows_with, shown, words};
use crate::cost::tables::portfolio::{demand_curve, network, order, prospect, total};
use crate::formula::{Entry, Record, Table};
use crate::model::building::join;

/// The building's rows in the portfolio's rankings, and the sums that it is part of.
pub fn write(text: &mut Explanation, totals: &Record, label: &str) {
    let own = |column| rows_with(totals, column, label).next().map(|(_, entries)| entries);
    let network = own(prospect::ID).map_or("", |entries| words(entries, prospect::NETWORK));
    let of_network =
        |column| rows_with(totals, column, network).map(|(_, entries)| entries).collect();
    let all_totals = totals.rows(&total::TABLE).map(|(_, entries)| entries).collect();
    let lists: [(&str, &Table, Vec<&[Entry]>); 5] = [
        ("Platz im Vertrieb", &prospect::TABLE, own(prospect::ID).into_iter().collect()),
        ("Das ganze Netz", &network::TABLE, of_network(network::NAME)),
        ("Preiskurve des Netzes", &demand_curve::TABLE, of_network(demand_curve::NETWORK)),
        ("Platz in der Reihenfolge", &order::TABLE, own(order::ID).into_iter().collect()),
        ("Das ganze Portfolio", &total::TABLE, all_totals),
    ];
    for (title, table, rows) in lists.into_iter().filter(|(.., rows)| !rows.is_empty()) {
        text.title(title);
        for entries in rows {
            let mut entries: Vec<&Entry> = entries.iter().collect();
            entries.sort_by_key(|entry| entry.column);
            let cell = |entry: &&Entry| {
                let heading = table.heading(entry.column);
                let title = if heading.holds_words() { "" } else { heading.title };
                join(" ", [title, &shown(entry, table), heading.unit])
            };
            _ = writeln!(text.out, "  {}", join("; ", entries.iter().map(cell)));
        }
    }
}
