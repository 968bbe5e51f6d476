//! The price in a line of a price sheet.

use crate::finding::{Code, Severity};
use crate::german;
use crate::model::condition::Measure;
use crate::model::field::Field;
use crate::model::price_sheet::{ChargeKind, ChargeTerms, ChargeUnit};
use crate::read::checked::price;
use crate::read::meaning::cell::{self, Context, Limits};
use crate::read::meaning::fields::price_sheet::GROSS;
use crate::read::meaning::record::Record;
use crate::read::parse::unit;

/// `typed_unit` is the unit before the line's name has completed it.
pub fn read(
    record: &mut Record,
    field: &'static Field,
    typed_unit: ChargeUnit,
    terms: &ChargeTerms,
) -> Option<f64> {
    if terms.unit == ChargeUnit::Percent {
        let limits = Limits::new(-1.0..=1.0, 0.0..=1.0);
        return record.read(field, |value, context| {
            cell::share(value, Context { unit: Some("%"), ..context }, &limits)
        });
    }
    let cents_per_kwh = terms.unit.in_cents_per_kwh();
    let is_per_small_unit = matches!(terms.driver, Some(Measure::Area | Measure::Own(_)));
    // Only decides whether `1.250` is over a thousand or just over one, so rough bounds will do.
    let is_usual = |price: f64| match (cents_per_kwh, terms.unit) {
        (Some(worth), _) => (price * worth).abs() <= *price::USUAL_CENTS_PER_KWH.end(),
        (None, ChargeUnit::PerKwYear | ChargeUnit::PerKwMonth | ChargeUnit::PerTonneCo2) => {
            price.abs() < 1000.0
        }
        (None, ChargeUnit::Euro | ChargeUnit::PerYear | ChargeUnit::PerPiece)
            if !is_per_small_unit =>
        {
            price.abs() >= 1000.0
        }
        (None, _) if is_per_small_unit => price.abs() < 100.0,
        (None, _) => (10.0..10_000.0).contains(&price.abs()),
    };
    let price = record.read(field, |value, context| {
        let Some(figure) = cell::figure(value)? else { return Ok(None) };
        let stated =
            unit::charge(figure.suffix).or_else(|| Some(unit::charge_per(figure.suffix)?.0));
        let stated = stated.filter(|unit| {
            *unit == typed_unit
                || *unit == ChargeUnit::Euro && typed_unit != ChargeUnit::CentsPerKwh
        });
        if !figure.suffix.is_empty() && stated.is_none() {
            return Err(if unit::is_known(figure.suffix) {
                cell::wrong_unit(figure.suffix, terms.unit.name())
            } else {
                cell::no_number(&value.shown())
            });
        }
        let price = figure.decide(context.decimal_mark, is_usual)?;
        cell::possible(price, &Limits::within(-1e8..=1e8), german::plain).map(Some)
    })?;
    record.doubt_date(record.table.column(field)?);
    // A levy may be typed as an Arbeitspreis, so only a price far below any levy is doubted.
    let cents = cents_per_kwh.map(|worth| price * worth).filter(|cents| {
        terms.kind == ChargeKind::WorkingPrice && *cents > 0.0 && !(0.5..2.0).contains(cents)
    });
    if let Some(problem) = cents.and_then(price::doubt) {
        record.report(Severity::Warning, field, problem);
    }
    Some(price)
}

/// A gross price printed beside the net one shows whether the rate is right.
pub fn doubt_gross(record: &mut Record, net: f64, vat: f64) {
    let gross = record.value(GROSS).and_then(|value| cell::figure(value).ok()?);
    let is_near = |gross: f64| (gross / net - 1.0 - vat).abs() < 0.01;
    if net != 0.0
        && gross.is_some_and(|gross| gross.decide(None, is_near).is_ok_and(|gross| !is_near(gross)))
    {
        let message = "Der Preis passt nicht zu Nettopreis und MwSt; es gilt der Nettopreis.";
        let hint = "Den Satz über der Tabelle oder in der Spalte MwSt eintragen.";
        record.warn(GROSS, Code::Conflict, message, hint);
    }
}
