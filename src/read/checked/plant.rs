//! Today's heating, from a building's row.

use jiff::civil::Date;

use super::{consistency, consumption, price, year};
use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::building::{Building, Plant};
use crate::model::catalogue::{Carrier, Catalogue};
use crate::model::field;
use crate::model::field::Field;
use crate::model::kinds::Heating;
use crate::model::question::{Question, Topic};
use crate::read::meaning::cell::Limits;
use crate::read::meaning::record::Record;
use crate::read::meaning::{cell, unknown_columns};
use crate::read::parse::heating::Named;
use crate::read::parse::{heating, text};

/// That of a gas heat pump.
const HIGHEST_BOILER_EFFICIENCY: f64 = 1.8;

const OLDEST_HEATING: f64 = 1900.0;

pub fn read(
    record: &mut Record,
    catalogue: &Catalogue,
    today: Date,
    building: &Building,
    is_required: bool,
) -> Option<Plant> {
    let Some(named) = named(record, is_required) else {
        if record.has_error() {
            read_ahead(record, today);
        }
        return None;
    };
    doubt_stove(record, named);
    let named = consistency::electric_heating(record, named, building);
    let area = building.area.or(building.usable_area);
    let carrier = &catalogue.carriers[&catalogue.heatings[&named.heating].carrier];
    let plant = record.leniently(|record| details(record, named, carrier, today));
    Some(Plant { consumption: consumption::read(record, carrier, area, today.year()), ..plant })
}

/// Without its heating a row fails. Its other cells are looked at all the same, so that their
/// questions come in the same round.
fn read_ahead(record: &mut Record, today: Date) {
    record.leniently(|record| year::read(record, field::HEATING_YEAR, OLDEST_HEATING, today));
    for column in record.table.all_columns(field::CONSUMPTION) {
        record.read_column(column, |value, _| cell::amount(value));
    }
}

/// In `Öl und Kachelofen`, the stove burns wood that no meter counts.
fn doubt_stove(record: &mut Record, named: Named) {
    let typed =
        record.value(field::HEATING).map(|value| text::fold(&value.to_text())).unwrap_or_default();
    let names_stove = ["kamin", "kachel", "schwedenofen"].iter().any(|stove| typed.contains(stove));
    let burns_wood =
        matches!(named.heating, Heating::LogWood | Heating::Pellets | Heating::WoodChips);
    if names_stove && !burns_wood {
        let message = "Die Zeile nennt einen Ofen. Seine Wärme fehlt in der Rechnung, falls er \
                       Holz verbrennt.";
        let hint = "Wenn er viel heizt: den ganzen Wärmebedarf angeben.";
        record.warn(field::HEATING, Code::HeatingMixed, message, hint);
    }
}

fn named(record: &mut Record, is_required: bool) -> Option<Named> {
    let glossary = record.table.glossary;
    let mut words = |field: &Field| {
        record.text(field).map(|words| glossary.translate(words)).unwrap_or_default()
    };
    let kind = words(field::HEATING);
    let fuel = words(field::FUEL);
    let field = if !kind.is_empty() || record.table.column(field::FUEL).is_none() {
        field::HEATING
    } else {
        field::FUEL
    };
    if kind.is_empty() && fuel.is_empty() {
        if is_required {
            ask_for_missing(record);
            record.require::<()>(field, None);
        }
        return None;
    }
    // What the assumptions fill in may give `Zentralheizung` its fuel, but never replace the row's
    // own.
    let own = |field, words| if record.own_value(field).is_some() { words } else { "" };
    let named = match heating::parse_pair(own(field::HEATING, &kind), own(field::FUEL, &fuel)) {
        Err(_) if record.own_value(field::FUEL).is_none() => heating::parse_pair(&kind, &fuel),
        // The assumptions may also say what kind of plant burns the row's fuel.
        Ok(named) if named.kind_assumed && record.own_value(field::HEATING).is_none() => {
            Ok(heating::parse(&format!("{kind} {fuel}")).unwrap_or(named))
        }
        named => named,
    };
    let answered =
        named.or_else(|problem| by_answer(record, &kind, &fuel, &problem).ok_or(problem));
    answered.map_err(|problem| record.report(Severity::Error, field, problem)).ok()
}

/// A list that has no such column at all is asked once, with its other columns.
fn ask_for_missing(record: &Record) {
    let table = record.table;
    if let Some(dialogue) = table.dialogue
        && !table.lacks(&[field::HEATING, field::FUEL])
    {
        let examples = vec![table.label_of(record.row)];
        dialogue.ask(Question { examples, ..unknown_columns::missing_heating() });
    }
}

/// The answer holds for the two words together: `Zentralheizung` is one thing with gas, and another
/// alone.
fn by_answer(record: &Record, kind: &str, fuel: &str, problem: &Problem) -> Option<Named> {
    let is_fuel_clear = heating::parse(fuel).is_ok();
    let (found, other) = if fuel.is_empty() || is_fuel_clear && !kind.is_empty() {
        (kind, fuel)
    } else {
        (fuel, kind)
    };
    let beside =
        if other.is_empty() { String::new() } else { format!(" mit {}", german::quoted(other)) };
    let advice = match problem.code {
        Code::HeatingMixed => {
            "Gerechnet wird mit einer Heizung je Gebäude: Welche liefert die meiste Wärme?"
        }
        _ => "Falls keine passt: die ähnlichste wählen.",
    };
    let text = format!("Welche Heizung ist {}{beside}? {advice}", german::quoted(found));
    let mut question = record.question(Topic::Heating, found, text).within(other);
    question.proposal =
        (is_fuel_clear && problem.code != Code::HeatingMixed).then(|| fuel.to_owned());
    let question = question.offering(field::HEATING.choices());
    record.table.dialogue?.answer_or_ask(question, |answer| heating::parse(answer).ok())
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
            let hint = "Üblich sind 2,5 bis 5.";
            record.warn(field::SEASONAL_FACTOR, Code::ValueImplausible, message, hint);
        }
    }
    is_heat_pump_s.then_some(factor)
}
