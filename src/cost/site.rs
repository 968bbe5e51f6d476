//! From a building's row to its heat demand, its capacity and today's bill.

use super::conversion::{one, zero};
use super::emitters::Circuit;
use super::scope::{Remark, Scope};
use super::tables::building::site as column;
use super::today::{OldHeating, Solar, Today};
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Origin, Row};
use crate::model::building::{CLASSES, Kind};

pub struct Site<'a> {
    pub row: Row<'a>,
    pub kind: Kind,
    pub circuit: Circuit,
    pub area: Option<Cell<SquareMetre>>,
    pub usable_area: Option<Cell<SquareMetre>>,
    pub dwellings: Cell<Factor>,
    pub demand: Demand,
    pub space_heat: Cell<Heat>,
    pub heat_per_area: Option<[Cell<Per<Heat, SquareMetre>>; 2]>,
    pub today: Option<Today<'a>>,
}

/// Without figures if a building has only variants that state their own energy.
#[derive(Clone, Copy)]
pub struct Demand {
    pub heat: Cell<Heat>,
    pub hot_water: Cell<Heat>,
    pub capacity: Cell<Kilowatt>,
}

pub fn describe<'a>(scope: &Scope<'a>) -> Result<Site<'a>, Remark> {
    let (building, assumed) = (scope.building, scope.assumed);
    let row = scope.row(&column::TABLE);
    row.caption(column::NAME, scope.input.contact.full_name());
    row.caption(column::SITE, scope.input.contact.site_line());
    row.caption(column::SOURCE, &scope.input.place);
    let given_area = building.area.map(|area| row.given(column::AREA, area));
    let usable_area = match building.usable_area {
        Some(area) => Some(row.given(column::USABLE_AREA, area)),
        None => {
            given_area.map(|area| row.calc(column::USABLE_AREA, area * assumed.usable_area_factor))
        }
    };
    let area = given_area.or_else(|| usable_area.map(|area| row.calc(column::AREA, area)));

    let circuit = Circuit::of(scope, row);
    let old = building
        .plant
        .as_ref()
        .map(|plant| OldHeating::new(scope, row, plant, circuit.today))
        .transpose()?;
    let fuel_heat = || old.as_ref().and_then(|old| Some(old.metered?.energy * old.efficiency));
    let kind = building.kind.unwrap_or_else(|| guess_kind(scope, fuel_heat()));
    row.words(column::KIND, kind.name(), Origin::Fixed);
    let by_kind = |house, flats| if kind == Kind::House { house } else { flats };
    let solar = old.as_ref().filter(|old| old.plant.heating.has_solar()).map(|_| {
        scope.estimated("der Ertrag der Solaranlage");
        let collectors = by_kind(assumed.solar_area_house, assumed.solar_area_flats);
        Solar {
            collectors,
            heat: row.calc(
                column::SOLAR,
                collectors * assumed.solar_irradiation * assumed.solar_efficiency,
            ),
        }
    });
    let solar_heat = solar.map_or(zero(), |solar| solar.heat);

    let hours = full_load_hours(scope, row, kind);
    let given_capacity = building.capacity.map(|kw| row.given(column::CAPACITY, kw));
    let heat = if let Some(heat) = building.heat_demand {
        row.given(column::HEAT, heat)
    } else if let Some(heat) = fuel_heat() {
        scope.estimated("der Wärmebedarf (aus dem Verbrauch)");
        row.calc(column::HEAT, heat + solar_heat)
    } else if let Some((class, area)) = building.class.zip(usable_area) {
        scope.estimated("der Wärmebedarf (aus Effizienzklasse und Fläche)");
        // The IER takes a class's final energy as the heat. For a heat pump it is only the power.
        let heat_pump = old.as_ref().filter(|old| old.plant.heating.is_heat_pump());
        let efficiency = heat_pump.map_or(one(), |old| old.efficiency);
        row.calc(column::HEAT, scope.basis.scales.class_demand[class] * area * efficiency)
    } else if let Some(capacity) = given_capacity {
        scope.estimated("der Wärmebedarf (aus der Leistung)");
        row.calc(column::HEAT, capacity * hours)
    } else {
        row.absent(column::HEAT)
    };
    let capacity = given_capacity.unwrap_or_else(|| {
        scope.estimated("die Leistung");
        row.calc(column::CAPACITY, heat / hours)
    });
    let hot_water = match area
        .filter(|_| !scope.basis.rules().hot_water_by_share && heat.figure().is_some())
    {
        Some(area) => {
            let per_area =
                if kind == Kind::House { assumed.hot_water_house } else { assumed.hot_water_flats };
            (area * per_area).at_most(heat)
        }
        None => heat * assumed.hot_water_share,
    };
    let hot_water = row.calc(column::HOT_WATER, hot_water);
    let space_heat = row.calc(column::SPACE_HEAT, heat - hot_water);
    let heat_per_area = area.map(|area| {
        [
            row.calc(column::HEAT_PER_AREA, heat.per(area)),
            row.calc(column::SPACE_HEAT_PER_AREA, space_heat.per(area)),
        ]
    });
    Ok(Site {
        dwellings: dwellings(scope, row, kind, area, heat),
        circuit,
        today: old
            .filter(|_| heat.figure().is_some())
            .map(|old| Today::new(scope, row, old, (heat, capacity), solar))
            .transpose()?,
        demand: Demand { heat, hot_water, capacity },
        row,
        kind,
        area,
        usable_area,
        space_heat,
        heat_per_area,
    })
}

fn guess_kind(scope: &Scope, fuel_heat: Option<Expr<Heat>>) -> Kind {
    let (building, assumed) = (scope.building, scope.assumed);
    let area_from_heat = || {
        let from_capacity = || building.capacity.map(|kw| kw * assumed.full_load_hours.value());
        let heat =
            building.heat_demand.or(fuel_heat.map(|heat| heat.value())).or_else(from_capacity)?;
        Some(heat / assumed.heat_per_dwelling.value() * assumed.area_per_dwelling.value())
    };
    let is_house = building.dwellings.map(|dwellings| dwellings <= 2.0).unwrap_or_else(|| {
        scope.estimated("der Gebäudetyp");
        let area = building.area.or(building.usable_area).or_else(area_from_heat);
        area.is_none_or(|area| area <= assumed.largest_house_area.value())
    });
    if is_house { Kind::House } else { Kind::Flats }
}

fn full_load_hours(scope: &Scope, row: Row, kind: Kind) -> Cell<FullLoadHours> {
    let class = scope
        .building
        .class
        .inspect(|class| row.words(column::CLASS, CLASSES[*class], Origin::Fixed));
    let by_class = scope.basis.scales.class_hours.as_ref().zip(class);
    let by_class = by_class.map(|(hours, class)| hours[usize::from(kind != Kind::House)][class]);
    let given = scope.building.full_load_hours.map(|hours| row.given(column::HOURS, hours));
    given.or(by_class).unwrap_or(scope.assumed.full_load_hours)
}

fn dwellings(
    scope: &Scope,
    row: Row,
    kind: Kind,
    area: Option<Cell<SquareMetre>>,
    heat: Cell<Heat>,
) -> Cell<Factor> {
    if let Some(dwellings) = scope.building.dwellings {
        return row.given(column::DWELLINGS, dwellings);
    }
    let estimate = match area {
        _ if kind == Kind::House => None,
        Some(area) => Some(area.ratio(scope.assumed.area_per_dwelling)),
        None => heat.figure().map(|_| heat.ratio(scope.assumed.heat_per_dwelling)),
    };
    if kind == Kind::Flats {
        scope.estimated("die Zahl der Wohnungen");
    }
    match estimate {
        Some(estimate) => row.calc(column::DWELLINGS, estimate.rounded(0).at_least(1.0)),
        None => row.assumed(column::DWELLINGS, 1.0),
    }
}
