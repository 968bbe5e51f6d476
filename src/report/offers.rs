//! Offers and price sheets for `results.json` and for the terminal.

use std::fmt::Write;

use serde_json::{Value, json};

use super::Results;
use crate::cost::outcome::{InvoiceLine, Offer, StandardCase};
use crate::formula::round_half_up;
use crate::german;
use crate::model::building::join;
use crate::model::price_sheet::{Band, ChargeTerms, ChargeUnit, PriceSheet};

const MONTHS: f64 = 12.0;

pub fn to_json(offer: &Offer, sheet: &PriceSheet) -> Value {
    let item = |item: &InvoiceLine| {
        let is_rate = item.terms.unit == ChargeUnit::Percent;
        json!({
            "position": item.position,
            "kind": item.terms.kind.name(),
            "one_off": item.terms.kind.is_one_off(),
            "quantity": item.quantity,
            "quantity_unit": item.terms.driver.map(|driver| sheet.describe(driver).1),
            "price": if is_rate { german::in_percent(item.price) } else { item.price },
            "price_unit": item.terms.price_unit,
            "vat_pct": german::in_percent(item.vat),
            "net_eur": item.net,
            "gross_eur": item.gross,
            "valid_until": item.terms.valid_until.map(|day| day.to_string()),
        })
    };
    let mut quoted = json!({
        "network": sheet.network,
        "prices_as_of": sheet.date.map(|day| day.to_string()),
        "prices_are_gross": sheet.prices_are_gross,
        "price_year": sheet.positions.iter().find_map(|position| Some(position.clause.as_ref()?.year)),
        "contracted_kw": offer.contracted_kw,
        "one_off_net_eur": offer.one_off.net,
        "one_off_gross_eur": offer.one_off.gross,
        "annual_net_eur": offer.annual.net,
        "annual_gross_eur": offer.annual.gross,
        "monthly_gross_eur": round_half_up(offer.annual.gross / MONTHS, 2),
        "billed_kwh": offer.billed_kwh,
        "valid_until": sheet.valid_until.map(|day| day.to_string()),
    });
    quoted["items"] = offer.one_off.items.iter().chain(&offer.annual.items).map(item).collect();
    quoted
}

/// Adds them to each network, and lists a price sheet that no building uses too.
pub fn with_standard_cases(mut networks: Vec<Value>, results: &Results) -> Vec<Value> {
    networks.iter_mut().for_each(|network| network["standard_cases"] = json!([]));
    let case = |case: &StandardCase| json!({ "kw": case.kw, "kwh": case.kwh, "annual_gross_eur": case.annual_gross, "mixed_ct_kwh": case.mixed_cents });
    for (sheet, cases) in sound_sheets(results) {
        let at = networks.iter().position(|network| network["name"] == *sheet.network);
        let at = at.unwrap_or_else(|| {
            networks.push(super::totals::unused_network(&sheet.network));
            networks.len() - 1
        });
        networks[at]["standard_cases"] = cases.iter().map(case).collect();
    }
    networks
}

/// Each price sheet as it was understood.
pub fn describe_sheets(out: &mut String, results: &Results) {
    for (sheet, cases) in sound_sheets(results) {
        let tax = if sheet.prices_are_gross { "brutto" } else { "netto" };
        _ = writeln!(out, "So ist das Preisblatt {} verstanden, alle Preise {tax}:", sheet.network);
        for position in &sheet.positions {
            for charge in &position.charges {
                for band in &charge.bands {
                    let name = german::clipped(&position.name, 43);
                    let terms = &charge.terms;
                    let remarks = remarks(sheet, terms, band, position.clause.is_some());
                    _ = writeln!(
                        out,
                        "  {name:44} {:17} {:>20}  {remarks}",
                        terms.kind.name(),
                        price(terms, band)
                    );
                }
            }
        }
        let minimums = [(sheet.least_kw, "kW"), (sheet.least_kwh, "kWh im Jahr")];
        for (least, unit) in minimums.into_iter().filter_map(|(least, unit)| Some((least?, unit))) {
            _ = writeln!(out, "  Berechnet werden wenigstens {} {unit}.", german::short(least, 1));
        }
        for case in cases {
            let amount = case.annual_gross.zip(case.mixed_cents).map_or(
                "kein Preis".to_owned(),
                |(gross, cents)| {
                    format!(
                        "{} brutto im Jahr, {} ct/kWh",
                        german::euro(gross, 2),
                        german::number(cents, 2)
                    )
                },
            );
            _ = writeln!(
                out,
                "  Musterfall {} kW, {} kWh: {amount}",
                german::number(case.kw, 0),
                german::number(case.kwh, 0)
            );
        }
        out.push('\n');
    }
}

fn sound_sheets(results: &Results) -> impl Iterator<Item = (&PriceSheet, &Vec<StandardCase>)> {
    results
        .portfolio
        .price_sheets
        .iter()
        .zip(&results.overall.standard_cases)
        .filter(|(sheet, _)| !sheet.broken)
}

fn price(terms: &ChargeTerms, band: &Band) -> String {
    match terms.unit {
        _ if terms.on_request => "auf Anfrage".to_owned(),
        ChargeUnit::Percent => german::percent(band.price),
        _ => format!("{} {}", german::short(band.price, 6), terms.price_unit),
    }
}

fn remarks(sheet: &PriceSheet, terms: &ChargeTerms, band: &Band, has_clause: bool) -> String {
    let quantity = terms.driver.map(|driver| {
        let (name, unit) = sheet.describe(driver);
        join(", ", [format!("je {name}"), range("nur der Teil", terms.above, terms.up_to, unit)])
    });
    let remarks = [
        quantity,
        Some(range(
            "bei einer Leistung",
            band.above_kw.filter(|kw| *kw > 0.0),
            band.up_to_kw,
            "kW",
        )),
        terms.share.map(|share| format!("für {} der Wärme", german::percent(share))),
        terms.condition.as_ref().map(|condition| format!("wenn {}", condition.text)),
        terms.valid_until.map(|day| format!("bis {}", german::date(day))),
        terms.eligible.then(|| "förderfähig".to_owned()),
        has_clause.then(|| "vor der Preisgleitung".to_owned()),
    ];
    join("; ", remarks.into_iter().flatten())
}

/// Empty if there are no bounds.
fn range(lead: &str, above: Option<f64>, up_to: Option<f64>, unit: &str) -> String {
    let bound = |word: &str, bound: Option<f64>| {
        bound.map(|bound| format!("{word} {}", german::short(bound, 3)))
    };
    let bounds = join(" ", [bound("über", above), bound("bis", up_to)].into_iter().flatten());
    if bounds.is_empty() { bounds } else { format!("{lead} {bounds} {unit}") }
}
