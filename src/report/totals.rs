//! The portfolio's tables for `results.json`, read from the same cells that the workbook shows.

use serde_json::{Map, Value, json};

use crate::cost::portfolio::TotalsCase;
use crate::cost::tables::portfolio::{demand_curve, group, network, order, prospect, total};
use crate::formula::{Column, Content, Entry, Record, Table};

pub struct Totals {
    pub cases: Vec<Value>,
    pub networks: Vec<Value>,
    pub groups: Vec<Value>,
    pub order: Vec<Value>,
}

/// A JSON key and the column that it comes from.
type Key = (&'static str, u16);

const fn key<U: Copy>(name: &'static str, column: Column<U>) -> Key {
    (name, column.index)
}

const CASE: [Key; 11] = [
    key("name", total::NAME),
    key("buildings", total::BUILDINGS),
    key("investment_eur", total::INVESTMENT),
    key("subsidy_eur", total::SUBSIDY),
    key("total_eur_a", total::TOTAL),
    key("first_year_energy_eur", total::BILL),
    key("owner_eur_a", total::OWNER),
    key("tenant_eur_a", total::TENANTS),
    key("incomplete", total::INCOMPLETE),
    key("ghg_t_a", total::GHG),
    key("ghg_this_year_t_a", total::GHG_TODAY),
];
const NETWORK: [Key; 10] = [
    key("name", network::NAME),
    key("buildings", network::BUILDINGS),
    key("heat_kwh_a", network::HEAT),
    key("capacity_kw", network::CAPACITY),
    key("revenue_net_eur_a", network::REVENUE),
    key("one_off_net_eur", network::ONE_OFF),
    key("wins", network::WINS),
    key("won_heat_kwh_a", network::WON_HEAT),
    key("won_capacity_kw", network::WON_CAPACITY),
    key("won_revenue_net_eur_a", network::WON_REVENUE),
];
const GROUP: [Key; 15] = [
    key("name", group::NAME),
    key("buildings", group::BUILDINGS),
    key("heat_kwh_a", group::HEAT),
    key("capacity_kw", group::CAPACITY),
    key("today_bill_eur_a", group::TODAY),
    key("investment_eur", group::INVESTMENT),
    key("subsidy_eur", group::SUBSIDY),
    key("total_eur_a", group::TOTAL),
    key("tenant_eur_a", group::TENANTS),
    key("incomplete", group::INCOMPLETE),
    key("ghg_t_a", group::GHG),
    key("wins", group::WINS),
    key("won_heat_kwh_a", group::WON_HEAT),
    key("revenue_net_eur_a", group::REVENUE),
    key("won_revenue_net_eur_a", group::WON_REVENUE),
];
const PROSPECT: [Key; 3] = [
    key("rank", prospect::RANK),
    key("id", prospect::ID),
    key("advantage_eur_a", prospect::ADVANTAGE),
];
const CURVE: [Key; 3] = [
    key("price_ct_kwh", demand_curve::PRICE),
    key("wins", demand_curve::WINS),
    key("heat_kwh_a", demand_curve::HEAT),
];
const ORDER: [Key; 5] = [
    key("rank", order::RANK),
    key("id", order::ID),
    key("option", order::OPTION),
    key("heating_age_a", order::AGE),
    key("abatement_eur_t", order::ABATEMENT),
];

pub fn of(record: &Record) -> Totals {
    let case = |((_, entries), id)| {
        let mut case = fields(&total::TABLE, entries, &CASE);
        // Today's heatings have no full costs; format 1 gives their running costs under this key.
        if case["total_eur_a"].is_null() {
            case["total_eur_a"] = value(&total::TABLE, entries, total::RUNNING_TODAY.index);
        }
        case.shift_insert(0, "id".into(), json!(id));
        Value::Object(case)
    };
    let network = |(_, entries)| {
        let mut network = fields(&network::TABLE, entries, &NETWORK);
        let name = network["name"].clone();
        for (list, table, column, keys) in [
            ("ranking", &prospect::TABLE, prospect::NETWORK, &PROSPECT),
            ("price_curve", &demand_curve::TABLE, demand_curve::NETWORK, &CURVE),
        ] {
            let own = record
                .rows(table)
                .filter(|(_, entries)| value(table, entries, column.index) == name);
            network.insert(
                list.into(),
                own.map(|(_, entries)| Value::Object(fields(table, entries, keys))).collect(),
            );
        }
        Value::Object(network)
    };
    Totals {
        cases: record.rows(&total::TABLE).zip(TotalsCase::ALL.map(case_id)).map(case).collect(),
        networks: record.rows(&network::TABLE).map(network).collect(),
        groups: rows(record, &group::TABLE, &GROUP),
        order: rows(record, &order::TABLE, &ORDER),
    }
}

/// With all the keys of a network, and nothing to count.
pub fn unused_network(name: &str) -> Value {
    let mut network: Value = NETWORK.iter().map(|(key, _)| (*key, json!(0))).collect();
    (network["name"], network["ranking"], network["price_curve"]) =
        (json!(name), json!([]), json!([]));
    network
}

fn case_id(case: TotalsCase) -> &'static str {
    match case {
        TotalsCase::Today => "today",
        TotalsCase::Renewal => "current",
        TotalsCase::Cheapest => "cheapest",
        TotalsCase::CheapestNonFossil => "cheapest_non_fossil",
    }
}

fn rows(record: &Record, table: &Table, keys: &[Key]) -> Vec<Value> {
    record.rows(table).map(|(_, entries)| Value::Object(fields(table, entries, keys))).collect()
}

fn fields(table: &Table, entries: &[Entry], keys: &[Key]) -> Map<String, Value> {
    keys.iter().map(|(name, column)| ((*name).to_owned(), value(table, entries, *column))).collect()
}

fn value(table: &Table, entries: &[Entry], column: u16) -> Value {
    match entries.iter().find(|entry| entry.column == column).map(|entry| &entry.content) {
        Some(Content::Number(number)) if number.fract() == 0.0 && number.abs() < 1e15 => {
            json!(*number as i64)
        }
        Some(Content::Number(number)) => json!(number),
        Some(Content::Words(words)) if table.heading(column).holds_words() => json!(words),
        _ => Value::Null,
    }
}
