//! The charts and the table of options as layouts of format 1 draw them.

use serde_json::{Value, json};

use super::charts::{self, Axis, LONGEST_LABEL, position};
use crate::cost::outcome::{OptionCost, Outcome};
use crate::german::{self, euro, number};

const MOST_BARS: usize = 7;

/// Each bar's `marks` are where its cost groups begin and end, from 0 to 1.
pub fn cost_chart(outcome: &Outcome) -> Value {
    let shown = charts::shown(outcome, outcome.cheapest(), MOST_BARS);
    let longest = shown.iter().map(|option| option.total).fold(1.0, f64::max);
    let row = |option: &&OptionCost| {
        // A credit can make a group negative; the bar still ends at the total.
        let groups = [option.capital, option.operating, option.consumption, option.co2]
            .map(|amount| amount.max(0.0));
        let scale = option.total.max(0.0) / groups.iter().sum::<f64>().max(1.0) / longest;
        json!({
            "name": german::clipped(&option.name, LONGEST_LABEL),
            "marks": (0..=groups.len()).map(|end| position(groups[..end].iter().sum::<f64>() * scale)).collect::<Value>(),
            "figures": ([option.total, option.investment, option.subsidy].map(|amount| euro(amount, 0))),
        })
    };
    let groups = ["Anschaffung", "Wartung", "Energie", "CO₂-Preis"];
    let totals = german::list(
        shown.iter().map(|option| format!("{} {}", option.name, euro(option.total, 0))),
        "und",
    );
    json!({
        "description": format!("Balkendiagramm der Vollkosten im Jahr: {totals}."),
        "titles": ["Kosten pro Jahr", "Investition", "Förderung"],
        "groups": groups[..if shown.iter().any(|option| option.co2 > 0.0) { 4 } else { 3 }],
        "rows": shown.iter().map(row).collect::<Value>(),
    })
}

/// `heights` run from 0 to 1; `levels` label the grid from the top down.
pub fn course_chart(outcome: &Outcome, first_year: i16) -> Value {
    let sums = || {
        outcome
            .courses
            .iter()
            .flat_map(|course| course.years.iter().chain([&course.start]))
            .copied()
    };
    let axis = Axis::up_to(sums().fold(1.0, f64::max));
    let name = |id: &str| outcome.name_of(id);
    let total = |sums: &[f64]| euro(sums.last().copied().unwrap_or(0.0), 0);
    let mut by_rank: Vec<_> = outcome.courses.iter().collect();
    by_rank
        .sort_by_key(|course| outcome.options.iter().position(|option| option.id == course.option));
    let lines = by_rank.into_iter().map(|course| {
        let heights = [&course.start].into_iter().chain(&course.years).map(|sum| axis.height(*sum));
        json!({ "name": german::clipped(name(&course.option), LONGEST_LABEL), "total": total(&course.years), "heights": heights.collect::<Value>() })
    });
    let years = outcome.courses.first().map_or(1, |course| course.years.len());
    let totals = german::list(
        outcome
            .courses
            .iter()
            .map(|course| format!("{} {}", name(&course.option), total(&course.years))),
        "und",
    );
    json!({
        "description": format!("Liniendiagramm der aufsummierten Ausgaben. Am Ende: {totals}."),
        "levels": axis.labels("€"),
        "years": charts::year_ticks(first_year, years),
        "lines": lines.collect::<Value>(),
    })
}

pub fn options_table(outcome: &Outcome) -> Value {
    let or_dash = |figure: Option<f64>, decimals| {
        figure.map_or("–".to_owned(), |figure| number(figure, decimals))
    };
    let row = |option: &OptionCost| {
        let cells = [
            option.name.to_string(),
            euro(option.total, 0),
            euro(option.indicators.total_unsubsidised, 0),
            or_dash(option.indicators.per_area, 2),
            or_dash(option.indicators.cents_per_kwh, 1),
            number(option.ghg_kg / 1e3, 1),
            or_dash(option.abatement, 0),
        ];
        json!({ "is_sum": option.rank == Some(1), "cells": cells })
    };
    json!({
        "titles": ["Lösung", "Kosten pro Jahr", "ohne Förderung", "€ je m²", "ct je kWh", "t CO₂ im Jahr", "€ je t CO₂ gespart"],
        "rows": outcome.ranked().map(row).collect::<Value>(),
    })
}
