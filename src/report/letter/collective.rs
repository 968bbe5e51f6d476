//! The first page of a letter on several buildings: a row for each, and their sum.

use serde_json::{Value, json};

use super::rounded::{Rounded, YEARLY_STEP};
use super::subject::Subject;
use crate::german::{self, euro};
use crate::model::HEAT_NETWORK;

const LONGEST_SITE: usize = 120;

pub struct Overview {
    /// For the wording.
    pub total: Value,
    /// For the layout.
    pub table: Value,
}

/// The amounts are those of the offers if there are any, and else those of each proposed option.
pub fn overview(subjects: &[Subject]) -> Overview {
    let offers = subjects.iter().filter(|subject| subject.offer().is_some()).count();
    let counts = |subject: &Subject| offers == 0 || subject.offer().is_some();
    let mut rows = Vec::new();
    let mut sums = [0.0; 3];
    for subject in subjects {
        let amounts = counts(subject).then(|| amounts_of(subject));
        for (sum, amount) in sums.iter_mut().zip(amounts.unwrap_or_default()) {
            *sum += amount;
        }
        let lacking = if subject.outcome.price_on_request { "auf Anfrage" } else { "–" };
        rows.push(row(&site_of(subject), &proposal(subject), amounts.ok_or(lacking), false));
    }
    rows.push(row("Zusammen", "", Ok(sums), true));

    let wins = subjects.iter().filter(|subject| {
        *subject.outcome.cheapest().id == *HEAT_NETWORK && subject.offer().is_some()
    });
    let [own_share, first_bill, total] = sums;
    let today: Option<f64> = subjects
        .iter()
        .filter(|subject| counts(subject))
        .map(|subject| Some(subject.outcome.today.as_ref()?.bill))
        .sum();
    let last_days = subjects.iter().filter_map(|subject| {
        subject.results.portfolio.price_sheets[subject.offer()?.sheet].valid_until
    });
    let follows_advice = subjects.iter().all(|subject| subject.follows_advice);
    let choice = if follows_advice { "Unser Rat" } else { "Am günstigsten" };
    let titles = match offers {
        0 => [
            "Gebäude",
            choice,
            "Eigenanteil, einmalig",
            "Energie im ersten Jahr",
            "Alle Kosten pro Jahr",
        ],
        _ => [
            "Gebäude",
            choice,
            "Wärmenetz: Eigenanteil",
            "Wärme im ersten Jahr",
            "Alle Kosten pro Jahr",
        ],
    };
    Overview {
        total: json!({
            "offers": offers,
            "follows_advice": follows_advice,
            "network_wins": wins.count(),
            "own_share_eur": own_share,
            "first_year_energy_eur": first_bill,
            "total_eur_a": total,
            "today_eur_a": today,
            "valid_until": last_days.min().map(|day| day.to_string()),
        }),
        table: json!({ "titles": titles, "rows": rows }),
    }
}

fn proposal(subject: &Subject) -> String {
    let outcome = subject.outcome;
    match &outcome.advice {
        Some(advice) if subject.follows_advice => advice.summary(outcome),
        _ if subject.follows_advice || !outcome.judgement.recommends() => {
            "keine Empfehlung".to_owned()
        }
        _ => outcome.cheapest().name.to_string(),
    }
}

/// As the building's own page states them.
fn amounts_of(subject: &Subject) -> [f64; 3] {
    let rounded = Rounded::of(subject.featured(), subject.outcome);
    let offered = subject.offer().map(|offer| german::rough(offer.annual.gross, YEARLY_STEP));
    [rounded.own_share_eur, offered.unwrap_or(rounded.first_year_energy_eur), rounded.total_eur_a]
}

fn site_of(subject: &Subject) -> String {
    let contact = &subject.row.contact;
    let names = [contact.site.street.as_str(), &contact.title, &subject.row.id];
    german::clipped(
        names.into_iter().find(|name| !name.is_empty()).unwrap_or_default(),
        LONGEST_SITE,
    )
}

fn row(site: &str, cheapest: &str, amounts: Result<[f64; 3], &str>, is_sum: bool) -> Value {
    let amounts = amounts.map_or_else(
        |lacking| [lacking, "", ""].map(str::to_owned),
        |amounts| amounts.map(|amount| euro(amount, 0)),
    );
    let cells: Value = [site.to_owned(), cheapest.to_owned()].into_iter().chain(amounts).collect();
    json!({ "is_sum": is_sum, "cells": cells })
}
