//! What the layout file gets: the wording, and tables and charts with their figures ready to print.

use serde_json::{Map, Value, json};

use super::recipient::address_lines;
use super::templates::{IMAGES, Templates};
use crate::cost::outcome::{Invoice, Item, Offer, OptionCost, Outcome};
use crate::error::Error;
use crate::german::{self, euro, number};
use crate::model::HEAT_NETWORK;
use crate::model::building::{BuildingRow, join};
use crate::model::portfolio::{LetterKind, Mailing, Portfolio};
use crate::model::price_sheet::{ChargeUnit, PriceSheet};

const MOST_BARS: usize = 7;
/// Characters that fit beside a bar, and in the legend of the course.
const LONGEST_LABEL: usize = 48;
/// A longer word gets places where it may break.
const LONGEST_WORD: usize = 28;

/// Names in the template folder.
pub struct Images {
    logo: Option<String>,
    signature: Option<String>,
}

impl Images {
    /// Unless the sender names a file, one called `logo` or `unterschrift` is taken.
    pub fn find(templates: &Templates, mailing: &Mailing) -> Result<Self, Error> {
        let find = |key: &str, usual: &str| match mailing.sender[key].as_str() {
            "" => Ok(IMAGES
                .iter()
                .find_map(|ending| templates.find(&format!("{usual}.{ending}")))
                .map(str::to_owned)),
            name => templates.find(name).map(|found| Some(found.to_owned())).ok_or_else(|| {
                let message = format!(
                    "{}: Das Bild {} liegt nicht im Vorlagenordner.",
                    mailing.sender_place,
                    german::quoted(name)
                );
                Error::new(
                    message,
                    "Die Datei in den Ordner templates legen und nur ihren Namen eintragen.",
                )
            }),
        };
        Ok(Self { logo: find("logo", "logo")?, signature: find("signature", "unterschrift")? })
    }
}

pub fn layout_data(
    portfolio: &Portfolio,
    row: &BuildingRow,
    outcome: &Outcome,
    text: Map<String, Value>,
    images: &Images,
) -> Value {
    let (mailing, setup) = (&portfolio.mailing, &portfolio.setup);
    let sender = |key: &str| mailing.sender[key].as_str();
    let filled = |lines: &[&str]| {
        lines.iter().filter(|line| !line.is_empty()).map(|line| json!(line)).collect::<Value>()
    };
    let return_address = join(
        " · ",
        [sender("company"), sender("street"), &join(" ", [sender("postcode"), sender("city")])],
    );
    let date = german::date(setup.date);
    let references = [
        ("Unser Zeichen", &*german::clipped(&row.id, 80)),
        ("Ansprechpartner", sender("contact")),
        ("Telefon", sender("phone")),
        ("E-Mail", sender("email")),
        ("Datum", &date),
    ]
    .map(|(name, value)| (name, value.to_owned()));
    let offer = outcome.offer().filter(|_| mailing.kind_for(row) == LetterKind::Offer);
    let mut data = json!({
        "title": format!("Heizkostenvergleich {}", german::clipped(&row.id, 80)),
        "sender": mailing.sender,
        "return_address": return_address,
        "annex": format!("Anlage zum Schreiben vom {date}, unser Zeichen {}", german::clipped(&row.id, 80)),
        "address": address_lines(&row.contact),
        "references": references.iter().filter(|(_, value)| !value.is_empty()).collect::<Vec<_>>(),
        "signature": filled(&[sender("signer"), &join(", ", [sender("role"), sender("company")])]),
        "footer": filled(&[&join(" · ", [&*return_address, sender("web")]), sender("footer")]),
    });
    data["text"] = Value::Object(text);
    data["costs"] = cost_chart(outcome);
    data["course"] = course_chart(outcome, setup.first_year());
    data["offer"] =
        offer.map(|offer| offer_table(offer, &portfolio.price_sheets[offer.sheet])).into();
    data["options"] = options_table(outcome);
    allow_breaks(&mut data);
    data["sender"]["logo"] = json!(images.logo);
    data["sender"]["signature"] = json!(images.signature);
    data
}

/// A word without spaces would otherwise run over the margin.
fn allow_breaks(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(allow_breaks),
        Value::Object(fields) => fields.values_mut().for_each(allow_breaks),
        Value::String(text)
            if text.split([' ', '-']).any(|word| word.len() > LONGEST_WORD + 12) =>
        {
            let (mut broken, mut length) = (String::new(), 0);
            for character in text.chars() {
                length = if [' ', '-'].contains(&character) { 0 } else { length + 1 };
                broken.extend(
                    (length > LONGEST_WORD).then_some('\u{200b}').into_iter().chain([character]),
                );
            }
            *text = broken;
        }
        _ => {}
    }
}

fn ranked(outcome: &Outcome) -> impl Iterator<Item = &OptionCost> {
    outcome.options.iter().filter(|option| option.rank.is_some())
}

/// Each bar's `marks` are where its cost groups begin and end, from 0 to 1.
fn cost_chart(outcome: &Outcome) -> Value {
    // However many options there are, the network and today's technology keep their bars.
    let is_fixed = |option: &OptionCost| *option.id == *HEAT_NETWORK || option.is_renewal;
    let mut free_bars = MOST_BARS - ranked(outcome).filter(|option| is_fixed(option)).count();
    let shown: Vec<_> = ranked(outcome)
        .filter(|option| {
            is_fixed(option) || free_bars.checked_sub(1).inspect(|left| free_bars = *left).is_some()
        })
        .collect();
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
fn course_chart(outcome: &Outcome, first_year: i16) -> Value {
    let sums = || {
        outcome
            .courses
            .iter()
            .flat_map(|course| course.years.iter().chain([&course.start]))
            .copied()
    };
    let highest = sums().fold(1.0, f64::max);
    let magnitude = 10f64.powf((highest / 4.0).log10().floor());
    let step = [1.0, 2.0, 2.5, 5.0, 10.0]
        .into_iter()
        .map(|factor| factor * magnitude)
        .find(|step| step * 4.0 >= highest)
        .unwrap_or(highest);
    let levels = (highest / step).ceil();
    let name = |id: &str| outcome.name_of(id);
    let total = |sums: &[f64]| euro(sums.last().copied().unwrap_or(0.0), 0);
    let mut by_rank: Vec<_> = outcome.courses.iter().collect();
    by_rank
        .sort_by_key(|course| outcome.options.iter().position(|option| option.id == course.option));
    let lines = by_rank.into_iter().map(|course| {
        let heights = [&course.start].into_iter().chain(&course.years).map(|sum| position(sum.max(0.0) / (levels * step)));
        json!({ "name": german::clipped(name(&course.option), LONGEST_LABEL), "total": total(&course.years), "heights": heights.collect::<Value>() })
    });
    let years = outcome.courses.first().map_or(1, |course| course.years.len());
    let ticks = (0..=years).step_by(years.div_ceil(4)).map(|year| json!({ "at": position(year as f64 / years as f64), "name": (first_year + year as i16).to_string() }));
    let totals = german::list(
        outcome
            .courses
            .iter()
            .map(|course| format!("{} {}", name(&course.option), total(&course.years))),
        "und",
    );
    json!({
        "description": format!("Liniendiagramm der aufsummierten Ausgaben. Am Ende: {totals}."),
        "levels": (0..=levels as u32).rev().map(|level| euro(f64::from(level) * step, 0)).collect::<Value>(),
        "years": ticks.collect::<Value>(),
        "lines": lines.collect::<Value>(),
    })
}

/// A thousandth of a chart is finer than a printer.
fn position(fraction: f64) -> f64 {
    (fraction * 1e3).round() / 1e3
}

/// Quantity × gross price. A price for heat is given per kWh, as § 14 (4) PAngV demands.
fn calculation(item: &Item, sheet: &PriceSheet) -> String {
    let terms = &item.terms;
    let gross_price =
        if sheet.prices_are_gross { item.price } else { item.price * (1.0 + item.vat) };
    let cents_per_kwh = match terms.unit {
        // A euro a tonne is a hundred cents for a million grams.
        ChargeUnit::PerTonneCo2 => sheet.co2_factor.map(|grams| grams / 1e4),
        unit => unit.in_cents_per_kwh(),
    };
    let (price, unit) = cents_per_kwh
        .map_or((gross_price, &*terms.price_unit), |worth| (gross_price * worth, "ct/kWh"));
    // Enough places that quantity × price gives the amount to within its rounding.
    let exact = german::short(price, 6);
    let has_many_places = exact.split_once(',').is_some_and(|(_, places)| places.len() > 2);
    let price = if has_many_places { exact } else { number(price, 2) };
    let months = if matches!(terms.unit, ChargeUnit::PerMonth | ChargeUnit::PerKwMonth) {
        "12 × "
    } else {
        ""
    };
    match terms.driver {
        _ if terms.unit == ChargeUnit::Percent => format!(
            "{} von {}",
            german::percent(item.price),
            euro(
                if sheet.prices_are_gross {
                    item.quantity
                } else {
                    item.quantity * (1.0 + item.vat)
                },
                2
            )
        ),
        None if months.is_empty() => String::new(),
        None => format!("{months}{price} {unit}"),
        Some(driver) => format!(
            "{months}{} {} × {price} {unit}",
            german::short(item.quantity, 2),
            sheet.describe(driver).1
        ),
    }
}

fn offer_table(offer: &Offer, sheet: &PriceSheet) -> Value {
    let line = |item: &Item| {
        let deadline = item.terms.valid_until.map(|day| format!(" (bis {})", german::date(day)));
        let name = format!("{}{}", item.position, deadline.unwrap_or_default());
        json!({ "is_sum": false, "cells": [name, calculation(item, sheet), euro(item.gross, 2), euro(item.net, 2)] })
    };
    let rows = |invoice: &Invoice, title: &str| {
        let mut rates: Vec<String> =
            invoice.items.iter().map(|item| german::percent(item.vat)).collect();
        rates.sort();
        rates.dedup();
        let title = format!("{title}, mit {} MwSt", german::list(rates, "und"));
        let sum = json!({ "is_sum": true, "cells": [title, "", euro(invoice.gross, 2), euro(invoice.net, 2)] });
        invoice
            .items
            .iter()
            .map(line)
            .chain((!invoice.items.is_empty()).then_some(sum))
            .collect::<Vec<_>>()
    };
    json!({
        "titles": ["Position", "Menge × Bruttopreis", "Betrag brutto", "netto"],
        "rows": ([rows(&offer.one_off, "Einmalig"), rows(&offer.annual, "Pro Jahr")].concat()),
    })
}

fn options_table(outcome: &Outcome) -> Value {
    let or_dash = |figure: Option<f64>, decimals| {
        figure.map_or("–".to_owned(), |figure| number(figure, decimals))
    };
    let row = |option: &OptionCost| {
        let cells = [
            option.name.to_string(),
            euro(option.total, 0),
            euro(option.total_unsubsidised, 0),
            or_dash(option.per_area, 2),
            or_dash(option.cents_per_kwh, 1),
            number(option.ghg_kg / 1e3, 1),
            or_dash(option.abatement, 0),
        ];
        json!({ "is_sum": option.rank == Some(1), "cells": cells })
    };
    json!({
        "titles": ["Lösung", "Kosten pro Jahr", "ohne Förderung", "€ je m²", "ct je kWh", "t CO₂ im Jahr", "€ je t CO₂ gespart"],
        "rows": ranked(outcome).map(row).collect::<Value>(),
    })
}
