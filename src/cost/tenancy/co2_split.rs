//! Who pays the CO2 price: the CO2KostAufG.

use crate::cost::basis::Fuel;
use crate::cost::conversion::{GRAMS_PER_KG, KG_PER_TONNE, zero};
use crate::cost::outcome::{Check, Co2Split};
use crate::cost::scope::Scope;
use crate::cost::site::{Site, Today};
use crate::cost::tables::building::letting as column;
use crate::finding::{Code, Problem, Severity};
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Origin, Row};
use crate::model::building::Kind;
use crate::model::catalogue::Family;
use crate::model::field;
use crate::model::measure::BaseUnit;

type Intensity = Per<Kilogram, SquareMetre>;

pub struct Split {
    rule: &'static str,
    emitted: Cell<Kilogram>,
    per_area: Option<Cell<Intensity>>,
    share: Cell<Factor>,
    cost: Cell<Gross>,
    pub landlord: Cell<Gross>,
}

impl Split {
    pub fn figures(&self) -> Co2Split {
        Co2Split {
            rule: self.rule,
            emitted: self.emitted.value(),
            per_area: self.per_area.map(Cell::value),
            share: self.share.value(),
            cost: self.cost.value(),
            landlord: self.landlord.value(),
        }
    }
}

pub fn of_today(scope: &Scope, site: &Site, today: &Today, row: Row) -> Check<Split> {
    let (assumed, letting, old) = (scope.assumed, &scope.building.letting, &today.old);
    let is_network = old.fuel.carrier.family == Family::Network;
    let (rule, flat_share) = match site.kind {
        Kind::NonResidential => {
            ("Nichtwohngebäude, § 8 CO2KostAufG", Some(assumed.co2_share_non_residential))
        }
        _ if is_new_boiler(scope, today) => {
            ("Neuer Kessel, § 5a CO2KostAufG", Some(assumed.new_boiler_share))
        }
        _ => ("Stufenmodell, § 5 CO2KostAufG", None),
    };
    let lacks = [
        (field::CO2_FACTOR, is_network && letting.co2_factor.is_none()),
        (field::AREA, site.area.is_none() && flat_share.is_none()),
    ];
    if let Some(check) = Check::lacking(lacks) {
        return check;
    }

    let emitted = match (
        letting.co2_factor.filter(|_| is_network),
        old.metered.zip(old.plant.consumption.as_ref()),
    ) {
        (Some(factor), _) => today.billed * row.given(column::CO2_FACTOR, factor) / GRAMS_PER_KG,
        (None, Some((metered, consumption))) => {
            let factor = scope
                .basis
                .legal_co2
                .get(old.fuel.base)
                .and_then(|factors| factors.get(&consumption.unit.base));
            factor.map_or(zero().expr(), |factor| {
                metered.amount * consumption.unit.multiple * *factor
            })
        }
        (None, None) => emitted_by(scope, old.fuel, today.billed).unwrap_or(zero().expr()),
    };
    let emitted = row.calc(column::CO2, emitted);
    let per_area = site.area.map(|area| row.calc(column::CO2_PER_AREA, intensity(emitted, area)));
    let share = flat_share
        .map(Operand::expr)
        .or(per_area.map(|per_area| scope.basis.scales.co2_split.at(per_area)));
    let share = row.calc(column::SHARE, restricted(scope, share.expect("the area was checked")));
    let cost = row.calc(column::CO2_COST, cost_of(scope, emitted));
    row.words(column::SPLIT_STATUS, rule, Origin::Fixed);
    Check::Done(Split {
        rule,
        emitted,
        per_area,
        share,
        cost,
        landlord: row.calc(column::LANDLORD, cost * share),
    })
}

/// None for a fuel that carries no CO2 price.
pub fn emitted_by(scope: &Scope, fuel: &Fuel, billed: Cell<Billed>) -> Option<Expr<Kilogram>> {
    // The amount that this factor is per is the billed kWh.
    Some(
        billed.read_as::<Amount>() * scope.basis.legal_co2.get(fuel.base)?[&BaseUnit::KilowattHour],
    )
}

/// § 5(1): rounded to one decimal before it is classified.
pub fn intensity(emitted: Cell<Kilogram>, area: Cell<SquareMetre>) -> Expr<Intensity> {
    emitted.per(area).rounded(1)
}

pub fn cost_of(scope: &Scope, emitted: Cell<Kilogram>) -> Expr<Gross> {
    emitted / KG_PER_TONNE * scope.assumed.co2_price_today * scope.time.vat
}

/// § 9: half if public law blocks one kind of improvement, nothing if it blocks both.
pub fn restricted(scope: &Scope, share: Expr<Factor>) -> Expr<Factor> {
    let letting = &scope.building.letting;
    match (letting.listed, letting.must_connect) {
        (true, true) => zero().expr(),
        (true, false) | (false, true) => share * scope.assumed.co2_share_restricted,
        (false, false) => share,
    }
}

fn is_new_boiler(scope: &Scope, today: &Today) -> bool {
    let (plant, threshold) = (today.old.plant, scope.basis.catalogue().law.new_boilers_after);
    let is_in_force =
        f64::from(scope.basis.setup.date.year()) >= scope.assumed.new_boiler_from.value();
    if !is_in_force || !today.old.fuel.carrier.family.is_fossil() || scope.building.letting.hardship
    {
        return false;
    }
    if plant.installed.is_none() && plant.year == Some(threshold.year()) {
        let message = format!(
            "Ob § 5a CO2KostAufG gilt, hängt vom Einbautag {} ab; gerechnet ist mit dem Stufenmodell.",
            threshold.year()
        );
        let problem = Problem::new(
            Code::ValueAssumed,
            message,
            "In Baujahr Heizung das ganze Datum eintragen.",
        );
        scope.remark(Severity::Warning, problem, Some(field::HEATING_YEAR));
    }
    plant
        .installed
        .map_or(plant.year.is_some_and(|year| year > threshold.year()), |day| day > threshold)
}
