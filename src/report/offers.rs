//! The price sheets as `check` shows them.

use std::fmt::Write;

use super::Results;
use crate::german;
use crate::model::building::join;
use crate::model::price_sheet::{Band, ChargeTerms, ChargeUnit, PriceSheet};

/// Each price sheet as it was understood.
pub fn describe_sheets(out: &mut String, results: &Results) {
    for (sheet, cases) in results.sound_sheets() {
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
