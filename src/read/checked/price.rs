//! An energy price with its unit, and an efficiency: what several tabs have in common.

use std::ops::RangeInclusive;

use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::catalogue::{Carrier, Family};
use crate::model::field::Field;
use crate::model::measure::{FuelUnit, PriceUnit};
use crate::read::meaning::cell::{self, Limits};
use crate::read::meaning::column_questions::{self, Doubt};
use crate::read::meaning::columns::Column;
use crate::read::meaning::record::Record;
use crate::read::parse::{net, unit};

/// From cheap wood chips to dear power.
pub const USUAL_CENTS_PER_KWH: RangeInclusive<f64> = 2.0..=80.0;
pub const BASE_PRICE: Limits = Limits::new(0.0..=1e7, 10.0..=1e5);

/// The unit stands in the cell, in its own column, or in the header.
pub fn read<'t>(
    record: &mut Record<'t>,
    column: &'t Column,
    unit_field: Option<&Field>,
    carrier: &Carrier,
) -> Option<(f64, PriceUnit)> {
    let unit_column = if record.table.own_unit(column).is_none() { unit_field } else { None };
    let own_unit =
        unit_column.and_then(|field| record.word(field, |typed| fitting_unit(typed, carrier)));
    if unit_field.is_some_and(|field| record.has_error_in(field)) {
        return None;
    }
    let customary = carrier.tariff.tiers[0].unit;
    let (price, unit) = record.read_column(column, |value, context| {
        let Some(figure) = cell::figure(value)? else { return Ok(None) };
        // A bare `€` or `ct` after the number comes from the cell's number format.
        let is_bare_money =
            ["€", "eur", "ct", "cent"].contains(&figure.suffix.to_lowercase().as_str());
        let in_cell = Some(figure.suffix).filter(|suffix| !suffix.is_empty() && !is_bare_money);
        if in_cell.is_some_and(|suffix| {
            !unit::is_known(&net::stripped(suffix).unwrap_or(suffix.to_owned()))
        }) {
            return Err(cell::no_number(&value.shown()));
        }
        let unit = match (in_cell, own_unit, context.unit) {
            (Some(typed), ..) | (None, None, Some(typed)) => Some(fitting_unit(typed, carrier)?),
            (None, own, _) => own,
        };
        let is_usual = |price| {
            USUAL_CENTS_PER_KWH.contains(&cents_per_kwh(price, unit.unwrap_or(customary), carrier))
        };
        let price = figure.decide(context.decimal_mark, is_usual)?;
        let price = cell::possible(price, &Limits::within(0.0..=1e6), german::plain)?;
        if unit.is_none() && price > 0.0 && !is_usual(price) {
            let message = "Zum Preis fehlt die Einheit.";
            let hint = format!("Die Einheit angeben, etwa {customary}.");
            return Err(Problem::new(Code::UnitInvalid, message, hint));
        }
        Ok(Some((price, unit)))
    })?;

    record.doubt_date(column);
    let tax = record.table.vat.on(Some(carrier.family));
    let price = if is_net(record, column, unit_column) { price * (1.0 + tax) } else { price };
    let cents = cents_per_kwh(price, unit.unwrap_or(customary), carrier);
    if unit.is_none() && price > 0.0 {
        let problem = Problem::new(
            Code::ValueAssumed,
            format!("Die Einheit fehlt; gerechnet wird mit {customary}."),
            "Die Einheit angeben.",
        );
        record.report_at(Severity::Warning, problem, Some(column));
        let proposal = column.field.map(|field| format!("{} [{customary}]", field.title));
        let doubt = Doubt::new("Sie nennt keine Einheit.", proposal);
        column_questions::ask(record.table, column, doubt);
    }
    if let Some(problem) = doubt(cents)
        && price > 0.0
    {
        record.report_at(Severity::Warning, problem, Some(column));
    }
    Some((price, unit.unwrap_or(customary)))
}

/// The header may say so, the cell, or the cell with its unit.
fn is_net(record: &Record, column: &Column, unit_field: Option<&Field>) -> bool {
    let table = record.table;
    let row = record.row;
    let unit_column = table.own_unit(column).or_else(|| table.column(unit_field?));
    let mut cells = [Some(column), unit_column]
        .into_iter()
        .flatten()
        .filter_map(|column| table.value(row, column));
    column.is_net && table.own_value(row, column).is_some()
        || cells.any(|cell| net::stripped(&cell.shown()).is_some())
}

/// A price so far from the usual that its unit is probably wrong.
pub fn doubt(cents_per_kwh: f64) -> Option<Problem> {
    if USUAL_CENTS_PER_KWH.contains(&cents_per_kwh) {
        return None;
    }
    let hint = if cents_per_kwh < *USUAL_CENTS_PER_KWH.start() {
        "Vermutlich sind Euro und Cent vertauscht: Euro stehen, wo Cent erwartet werden. \
             Einheit prüfen."
    } else {
        "Vermutlich sind Cent und Euro vertauscht, oder der Preis gilt je MWh. Einheit prüfen."
    };
    Some(Problem::new(
        Code::ValueImplausible,
        format!("Das sind {} ct/kWh.", german::short(cents_per_kwh, 3)),
        hint,
    ))
}

pub fn cents_per_kwh(price: f64, unit: PriceUnit, carrier: &Carrier) -> f64 {
    let in_cents = if unit.cents { price } else { price * 100.0 };
    in_cents / unit.per.multiple / carrier.energy_per(unit.per.base).unwrap_or(1.0)
}

fn fitting_unit(typed: &str, carrier: &Carrier) -> Result<PriceUnit, Problem> {
    let unit = unit::price(net::stripped(typed).as_deref().unwrap_or(typed));
    let fitting = unit.filter(|unit| carrier.energy_per(unit.per.base).is_some());
    fitting.ok_or_else(|| misfit(typed, carrier, |unit| format!("€/{unit}"), "ct/kWh"))
}

/// Names the units that this carrier is measured in.
pub fn misfit(
    typed: &str,
    carrier: &Carrier,
    show: impl Fn(FuelUnit) -> String,
    usual: &str,
) -> Problem {
    let units = [usual.to_owned()]
        .into_iter()
        .chain(carrier.units.keys().map(|base| show(FuelUnit::of(*base, 1.0))));
    let message = format!("Die Einheit {} passt nicht zu {}.", german::quoted(typed), carrier.name);
    Problem::new(Code::UnitInvalid, message, format!("In {} angeben.", german::list(units, "oder")))
}

/// Heat per kWh of Heizwert: a boiler's 0.9, or a heat pump's 3.5.
pub fn efficiency_limits(carrier: &Carrier, is_heat_pump: bool) -> Limits {
    Limits::within(match carrier.family {
        _ if is_heat_pump => 1.0..=8.0,
        Family::Power => 0.5..=8.0,
        // A gas heat pump passes 100 %.
        Family::Gas => 0.2..=1.8,
        _ => 0.2..=1.15,
    })
}
