//! From a building's row to its heat demand, its capacity and today's bill.

use super::basis::Fuel;
use super::conversion::{GRAMS_PER_KG, one, zero};
use super::scope::{Remark, Scope};
use super::tables::building::site as column;
use crate::finding::{Code, Problem};
use crate::formula::unit::*;
use crate::formula::{Cell, Column, Expr, Operand, Origin, Row, Series};
use crate::german;
use crate::model::building::{CLASSES, Emitters, Kind, Plant};
use crate::model::catalogue::{Family, OldPlant};
use crate::model::field;

pub struct Site<'a> {
    pub row: Row<'a>,
    pub kind: Kind,
    pub emitters: Emitters,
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

pub struct Today<'a> {
    pub old: OldHeating<'a>,
    /// The collector area and its yield.
    pub solar: Option<(Cell<SquareMetre>, Cell<Heat>)>,
    pub billed: Cell<Billed>,
    pub energy: Cell<Hi>,
    pub price: Cell<EnergyPrice>,
    pub base_price: Cell<Gross>,
    pub bill: Cell<Gross>,
    pub ghg: Cell<Kilogram>,
}

pub struct OldHeating<'a> {
    pub plant: &'a Plant,
    pub kind: &'a OldPlant,
    pub fuel: &'a Fuel<'a>,
    pub year: Option<Cell<Factor>>,
    pub efficiency: Cell<Efficiency>,
    pub metered: Option<Metered>,
}

#[derive(Clone, Copy)]
pub struct Metered {
    /// In the unit of the row.
    pub amount: Cell<Amount>,
    billed: Cell<Billed>,
    energy: Cell<Hi>,
}

impl OldHeating<'_> {
    pub fn is_renewable(&self) -> bool {
        self.fuel.carrier.family == Family::Wood || self.plant.heating.is_heat_pump()
    }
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

    let old = building.plant.as_ref().map(|plant| old_heating(scope, row, plant)).transpose()?;
    let fuel_heat = || old.as_ref().and_then(|old| Some(old.metered?.energy * old.efficiency));
    let kind = building.kind.unwrap_or_else(|| guess_kind(scope, fuel_heat()));
    row.words(column::KIND, kind.name(), Origin::Fixed);
    let by_kind = |house, flats| if kind == Kind::House { house } else { flats };
    let solar = old.as_ref().filter(|old| old.plant.heating.has_solar()).map(|_| {
        scope.estimated("der Ertrag der Solaranlage");
        let collectors = by_kind(assumed.solar_area_house, assumed.solar_area_flats);
        (
            collectors,
            row.calc(
                column::SOLAR,
                collectors * assumed.solar_irradiation * assumed.solar_efficiency,
            ),
        )
    });
    let solar_heat = solar.map_or(zero(), |(_, heat)| heat);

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
        row.fixed(column::HEAT, f64::NAN)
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
    let is_cool = building
        .heating()
        .is_some_and(|heating| heating.is_heat_pump() || !heating.has_water_circuit());
    Ok(Site {
        dwellings: dwellings(scope, row, kind, area, heat),
        emitters: building.emitters.unwrap_or(if is_cool {
            Emitters::WarmRadiators
        } else {
            Emitters::HotRadiators
        }),
        today: old
            .filter(|_| heat.figure().is_some())
            .map(|old| today(scope, row, old, heat, solar))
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

/// The mean of up to three years that stand side by side, starting in this column.
pub fn mean_of_years(row: Row, first: Column<Amount>, years: &[f64]) -> Expr<Amount> {
    let cells: Vec<_> = years
        .iter()
        .enumerate()
        .map(|(year, amount)| row.given(first.plus(year), *amount))
        .collect();
    Series::of(&cells).mean()
}

fn old_heating<'a>(
    scope: &Scope<'a>,
    row: Row<'a>,
    plant: &'a Plant,
) -> Result<OldHeating<'a>, Remark> {
    let (catalogue, method) = (scope.basis.catalogue(), scope.basis.setup.method);
    let Some(kind) = catalogue.heatings.get(&plant.heating) else {
        let known = german::list(catalogue.heatings.values().map(|plant| &plant.name), "und");
        let message = format!("Die Methode {method} kennt diese Heizung nicht, nur {known}.");
        let problem = Problem::new(Code::MethodLimit, message, "Mit der Methode vdi2067 rechnen.");
        return Err(Remark::error(problem, Some(field::HEATING)));
    };
    if plant.kind_assumed {
        scope.estimated("die Bauart der heutigen Heizung");
    }
    let fuel = scope.fuel(&kind.carrier);
    row.words(column::HEATING, &kind.name, Origin::Fixed);
    let metered = plant.consumption.as_ref().map(|consumption| {
        let amount = match consumption.years[..] {
            [only] => row.given(column::CONSUMPTION, only),
            _ => row.calc(
                column::CONSUMPTION,
                mean_of_years(row, column::FIRST_CONSUMPTION, &consumption.years),
            ),
        };
        row.words(column::UNIT, consumption.unit, Origin::Fixed);
        let billed = fuel
            .energy_of(amount, consumption.unit)
            .ok_or_else(|| unit_misfit(kind, field::UNIT))?;
        let billed = row.calc(column::BILLED, billed);
        Ok(Metered { amount, billed, energy: row.calc(column::ENERGY, fuel.heating_value(billed)) })
    });
    Ok(OldHeating {
        year: plant.year.map(|year| row.given(column::HEATING_YEAR, year.into())),
        efficiency: row.given_or(
            column::EFFICIENCY,
            plant.efficiency,
            scope.basis.old_efficiency[&plant.heating],
        ),
        metered: metered.transpose()?,
        plant,
        kind,
        fuel,
    })
}

fn today<'a>(
    scope: &Scope<'a>,
    row: Row<'a>,
    old: OldHeating<'a>,
    heat: Cell<Heat>,
    solar: Option<(Cell<SquareMetre>, Cell<Heat>)>,
) -> Result<Today<'a>, Remark> {
    let OldHeating { plant, fuel, .. } = old;
    let (billed, energy) =
        old.metered.map(|metered| (metered.billed, metered.energy)).unwrap_or_else(|| {
            let from_fuel = solar.map_or(heat.expr(), |(_, solar)| (heat - solar).not_negative());
            let energy = row.calc(column::ENERGY, from_fuel / old.efficiency);
            (row.calc(column::BILLED, fuel.billed(energy)), energy)
        });
    if plant.price.is_none() || plant.base_price.is_none() {
        scope.rely_on(fuel)?;
    }
    let price = match plant.price {
        Some((quoted, unit)) => {
            row.words(column::PRICE_UNIT, unit, Origin::Fixed);
            let price = fuel.price_of(row.given(column::QUOTED_PRICE, quoted), unit);
            price.ok_or_else(|| unit_misfit(old.kind, field::PRICE_UNIT))?
        }
        None => {
            scope.estimated("der heutige Energiepreis");
            fuel.tariff_price(&billed.expr())
        }
    };
    let price = row.calc(column::PRICE, price);
    let base_price =
        row.given_or(column::BASE_PRICE, plant.base_price, fuel.tariff_base_price(&billed.expr()));
    Ok(Today {
        bill: row.calc(column::BILL, billed * price + base_price),
        ghg: row.calc(column::GHG, energy * fuel.ghg_today / GRAMS_PER_KG),
        old,
        solar,
        billed,
        energy,
        price,
        base_price,
    })
}

fn unit_misfit(plant: &OldPlant, field: &'static field::Field) -> Remark {
    let message = format!("Die Einheit passt nicht zu {}.", plant.name);
    Remark::error(Problem::new(Code::UnitInvalid, message, "In kWh angeben."), Some(field))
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
