//! Today's heating, from a building's row.

use jiff::civil::Date;

use super::{consumption, price, year};
use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::building::Plant;
use crate::model::catalogue::{Carrier, Catalogue};
use crate::model::field::{self, Field};
use crate::read::meaning::cell::Limits;
use crate::read::meaning::record::Record;
use crate::read::parse::heating::{self, Named};

/// That of a gas heat pump.
const HIGHEST_BOILER_EFFICIENCY: f64 = 1.8;

const OLDEST_HEATING: f64 = 1900.0;

pub fn read(
    record: &mut Record,
    catalogue: &Catalogue,
    today: Date,
    area: Option<f64>,
    is_required: bool,
) -> Option<Plant> {
    let named = named(record, is_required)?;
    let carrier = &catalogue.carriers[&catalogue.heatings[&named.heating].carrier];
    let plant = record.leniently(|record| details(record, named, carrier, today));
    Some(Plant { consumption: consumption::read(record, carrier, area, today.year()), ..plant })
}

fn named(record: &mut Record, is_required: bool) -> Option<Named> {
    let glossary = record.table.glossary;
    let mut words = |field: &Field| {
        record.text(field).map(|words| glossary.translate(words)).unwrap_or_default()
    };
    let (kind, fuel) = (words(field::HEATING), words(field::FUEL));
    let field = if !kind.is_empty() || record.table.column(field::FUEL).is_none() {
        field::HEATING
    } else {
        field::FUEL
    };
    if kind.is_empty() && fuel.is_empty() {
        return if is_required { record.require(field, None) } else { None };
    }
    // What the assumptions fill in may give `Zentralheizung` its fuel, but never replace the row's own.
    let own = |field, words| if record.own_value(field).is_some() { words } else { "" };
    let named = match heating::parse_pair(own(field::HEATING, &kind), own(field::FUEL, &fuel)) {
        Err(_) if record.own_value(field::FUEL).is_none() => heating::parse_pair(&kind, &fuel),
        named => named,
    };
    named.map_err(|problem| record.error(field, problem)).ok()
}

fn details(record: &mut Record, named: Named, carrier: &Carrier, today: Date) -> Plant {
    let built = year::read(record, field::HEATING_YEAR, OLDEST_HEATING, today);
    let price = record
        .candidates(field::FUEL_PRICE)
        .find(|column| column.suits(carrier.family))
        .and_then(|column| price::read(record, column, Some(field::PRICE_UNIT), carrier));
    Plant {
        heating: named.heating,
        kind_assumed: named.kind_assumed,
        year: built.map(|(year, _)| year),
        installed: built.and_then(|(_, day)| day),
        defective: record.yes_no(field::DEFECTIVE) == Some(true),
        efficiency: record.share(
            field::EFFICIENCY,
            price::efficiency_limits(carrier, named.heating.is_heat_pump()),
        ),
        consumption: None,
        price: price.filter(|(price, _)| *price > 0.0),
        base_price: record.number(field::BASE_PRICE, price::BASE_PRICE),
    }
}

/// Lists keep one column for the efficiency of all their heatings, and may call it `JAZ`. A figure
/// that only a boiler can have is today's efficiency; beside a heat pump it is that as well.
pub fn seasonal_factor(record: &mut Record, plant: Option<&mut Plant>) -> Option<f64> {
    let factor = record
        .leniently(|record| record.share(field::SEASONAL_FACTOR, Limits::within(0.2..=8.0)))?;
    let has_heat_pump = plant.as_ref().is_some_and(|plant| plant.heating.is_heat_pump());
    let is_heat_pump_s = factor > HIGHEST_BOILER_EFFICIENCY || has_heat_pump && factor >= 1.0;
    match plant {
        Some(plant) if is_heat_pump_s == has_heat_pump => {
            plant.efficiency = plant.efficiency.or(Some(factor))
        }
        _ if is_heat_pump_s => {}
        _ => {
            let message = format!(
                "{} ist keine Jahresarbeitszahl und bleibt außer Betracht.",
                german::plain(factor)
            );
            let problem = Problem::new(Code::ValueImplausible, message, "Üblich sind 2,5 bis 5.");
            record.report(Severity::Warning, field::SEASONAL_FACTOR, problem);
        }
    }
    is_heat_pump_s.then_some(factor)
}
