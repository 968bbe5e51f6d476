//! The row's yes-or-no facts, as they counted. They pick formulas, and so no formula shows them.

use crate::cost::tables::building::site as column;
use crate::formula::{Origin, Row};
use crate::german;
use crate::model::building::{Building, Letting, Owner};
use crate::model::kinds::{Emitters, Need};

const UNSTATED: &str = "ohne Angabe";

pub fn write(row: Row, building: &Building) {
    // Each field is named, so that the compiler finds a new switch that is not shown yet.
    let Owner { lives_there, has_child, non_eu_heat_pump, low_dust_boiler, income: _ } =
        building.owner;
    let Letting {
        listed,
        must_connect,
        hardship,
        lacks_seasonal_proof,
        is_let: _,
        other_costs: _,
        rent: _,
        earlier_increases: _,
        maintenance_share: _,
        co2_factor: _,
    } = building.letting;
    let plant = building.plant.as_ref();
    let offers = |need| !building.lacks.contains(&need);
    let confirmed = |need| match (offers(need), building.confirms.contains(&need)) {
        (true, false) => UNSTATED,
        (is_offered, _) => yes_or_no(is_offered),
    };

    let is_only_possible = building.confirms.contains(&Need::GasLine) && !building.has_gas_line;
    let switches = [
        (column::OWNER_OCCUPIED, yes_or_no(lives_there)),
        (column::CHILD, yes_or_no(has_child)),
        (column::DEFECTIVE, yes_or_no(plant.is_some_and(|plant| plant.defective))),
        (column::EU_HEAT_PUMP, yes_or_no(!non_eu_heat_pump)),
        (column::LOW_DUST, yes_or_no(low_dust_boiler)),
        (column::EMITTERS, building.emitters.map_or(UNSTATED, emitters)),
        (column::GAS_LINE, if is_only_possible { "möglich" } else { confirmed(Need::GasLine) }),
        (column::GROUND, confirmed(Need::Ground)),
        (column::FUEL_STORE, confirmed(Need::FuelStore)),
        (column::OUTDOOR_UNIT, yes_or_no(offers(Need::OutdoorUnit))),
        (column::ROOF, confirmed(Need::Roof)),
        (column::MUST_CONNECT, yes_or_no(must_connect)),
        (column::LISTED, yes_or_no(listed)),
        (column::HARDSHIP, hardship.map_or(UNSTATED, yes_or_no)),
        (column::SEASONAL_PROOF, yes_or_no(!lacks_seasonal_proof)),
    ];
    for (column, words) in switches {
        row.words(column, words, Origin::Fixed);
    }
    if let (Some(year), None) = (building.built, building.estimate) {
        row.fixed(column::BUILT, year.into());
    }
    if let Some(day) = plant.and_then(|plant| plant.installed) {
        row.words(column::INSTALLED, german::date(day), Origin::Fixed);
    }
}

fn yes_or_no(is_on: bool) -> &'static str {
    if is_on { "ja" } else { "nein" }
}

fn emitters(kind: Emitters) -> &'static str {
    match kind {
        Emitters::HotRadiators => "Heizkörper",
        Emitters::WarmRadiators => "Niedertemperatur",
        Emitters::Floor => "Fußbodenheizung",
    }
}
