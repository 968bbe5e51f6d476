//! For a network's sales team: the call list, the sums for each network, and its price curve.

use std::sync::Arc;

use indexmap::IndexMap;

use super::headline::{Headline, Prospect, copy};
use crate::cost::basis::conversion::zero;
use crate::cost::tables::portfolio::{demand_curve, network, prospect};
use crate::cost::verdict::break_even::NetPrice;
use crate::formula::unit::*;
use crate::formula::{Cell, Ledger, Row, Series};

/// The price curve has at most this many points.
const CURVE_STEPS: f64 = 30.0;

pub fn rank(ledger: &Ledger, headlines: &[Headline]) {
    let mut networks: IndexMap<&Arc<str>, Vec<(&Headline, &Prospect)>> = IndexMap::new();
    for headline in headlines {
        if let Some(prospect) = &headline.prospect {
            networks.entry(&prospect.network).or_default().push((headline, prospect));
        }
    }
    for (name, prospects) in networks {
        rank_prospects(ledger, name, prospects);
    }
    // They have no rank, but somebody must call them.
    for headline in headlines.iter().filter(|headline| headline.price_on_request) {
        let row = ledger.row(&prospect::TABLE);
        introduce(row, "Preis auf Anfrage", headline);
        row.calc(prospect::HEAT, headline.heat);
        row.calc(prospect::CAPACITY, headline.capacity);
    }
}

fn introduce(row: Row, network: &str, headline: &Headline) {
    row.caption(prospect::NETWORK, network);
    row.name(prospect::ID, &headline.id);
    row.caption(prospect::RECIPIENT, &headline.recipient);
    row.caption(prospect::SITE, &headline.description);
    row.label(prospect::BEST, headline.best.name.clone());
    if let Some(group) = &headline.group {
        row.caption(prospect::GROUP, group);
    }
    if headline.doubts > 0 {
        row.fixed(prospect::DOUBTS, headline.doubts as f64);
    }
}

fn rank_prospects(ledger: &Ledger, name: &str, mut prospects: Vec<(&Headline, &Prospect)>) {
    prospects.sort_by(|a, b| b.1.advantage.value().total_cmp(&a.1.advantage.value()));
    let rows: Vec<Row> = prospects.iter().map(|_| ledger.row(&prospect::TABLE)).collect();
    let each = || prospects.iter().map(|(_, prospect)| prospect);
    let advantages =
        copy(&rows, prospect::ADVANTAGE, each().map(|prospect| Some(prospect.advantage)));
    let ties = copy(&rows, prospect::BREAK_EVEN, each().map(|prospect| prospect.break_even));
    let heats = prospects.iter().map(|(headline, _)| Some(headline.heat));
    let heat = Series::of(&copy(&rows, prospect::HEAT, heats));
    let capacities = each().map(|prospect| Some(prospect.capacity));
    let capacity = Series::of(&copy(&rows, prospect::CAPACITY, capacities));
    let ranks = Series::ranks(&advantages, true);
    for ((row, (headline, _)), rank) in rows.iter().zip(&prospects).zip(ranks) {
        introduce(*row, name, headline);
        row.calc(prospect::RANK, rank);
    }

    let row = ledger.row(&network::TABLE);
    let advantages = Series::of(&advantages);
    row.caption(network::NAME, name);
    row.fixed(network::BUILDINGS, rows.len() as f64);
    row.calc(network::HEAT, heat.sum());
    row.calc(network::CAPACITY, capacity.sum());
    row.calc(network::WINS, advantages.count_from(zero()));
    row.calc(network::WON_HEAT, advantages.sum_from(zero(), &heat));
    row.calc(network::WON_CAPACITY, advantages.sum_from(zero(), &capacity));
    if each().any(|prospect| prospect.revenue.is_some()) {
        let revenue = |column, which: usize| {
            Series::of(&copy(&rows, column, each().map(|prospect| Some(prospect.revenue?[which]))))
        };
        let yearly = revenue(prospect::REVENUE, 0);
        row.calc(network::REVENUE, yearly.sum());
        row.calc(network::WON_REVENUE, advantages.sum_from(zero(), &yearly));
        row.calc(network::ONE_OFF, revenue(prospect::ONE_OFF, 1).sum());
    }
    draw_price_curve(ledger, name, &ties, &heat);
}

fn draw_price_curve(ledger: &Ledger, name: &str, ties: &[Cell<NetPrice>], heat: &Series<Heat>) {
    let prices = || ties.iter().filter_map(|tie| tie.figure());
    let Some((lowest, highest)) = prices().reduce(f64::min).zip(prices().reduce(f64::max)) else {
        return;
    };
    let first = lowest.floor().max(0.0);
    let ties = Series::of(ties);
    // Half cents, or as many of them as it takes to stay within the number of points.
    let step = ((highest - first) / CURVE_STEPS * 2.0).ceil().max(1.0) / 2.0;
    for point in 0..=((highest - first).max(0.0) / step) as usize + 1 {
        let row = ledger.row(&demand_curve::TABLE);
        row.caption(demand_curve::NETWORK, name);
        let price = row.assumed(demand_curve::PRICE, first + step * point as f64);
        row.calc(demand_curve::WINS, ties.count_from(price));
        row.calc(demand_curve::HEAT, ties.sum_from(price, heat));
    }
}
