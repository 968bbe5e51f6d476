//! The federal subsidy (BEG EM). Its rates and caps are dated assumptions; the conditions are here.

use super::parts::{ELIGIBLE, Purchase};
use super::{Equipment, Pricing};
use crate::cost::basis::Parameters;
use crate::cost::conversion::{one, zero};
use crate::cost::scope::Scope;
use crate::cost::served::{self, ServedCells};
use crate::cost::site::{HOUSE_DWELLINGS, Site};
use crate::cost::tables::building::{
    option as column, served as served_column, site as site_column,
};
use crate::cost::today::{OldHeating, Today};
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row, Series, sum_of_products};
use crate::model::building::{Heating, Kind};
use crate::model::catalogue::{Family, SubsidyClass};

/// What building and owner bring to any application.
pub struct Entitlement {
    pub is_granted: bool,
    pub cap: Option<Cell<Gross>>,
    /// The part of the costs that counts, given what heats today.
    cost_share: Expr<Factor>,
    leaves_oil: bool,
    pub bonuses: Option<OwnerBonuses>,
}

/// For the one flat that the owner lives in.
pub struct OwnerBonuses {
    pub speed: Cell<Factor>,
    pub income: Cell<Factor>,
    highest_rate: Cell<Factor>,
}

pub struct Grant {
    pub amount: Cell<Gross>,
    /// The amount as a yearly figure.
    pub relief: Cell<Gross>,
    /// The programme's rate, and the costs it applies to before the cap.
    pub programme: Option<(Cell<Factor>, Cell<Gross>)>,
}

impl Grant {
    pub fn none() -> Self {
        Self { amount: zero(), relief: zero(), programme: None }
    }
}

impl Entitlement {
    pub fn of(scope: &Scope, site: &Site) -> Self {
        let is_granted = scope.basis.setup.grants_subsidy();
        let has_bonuses = is_granted && !scope.basis.catalogue().ignores("speed_bonus");
        let is_owner_occupied = scope.building.owner.lives_there && site.is_residential();
        let cap = scope
            .assumed
            .cap_first
            .filter(|_| is_granted)
            .map(|first| cap(scope.assumed, site, first));
        Self {
            is_granted,
            cap: cap.map(|cap| site.row.calc(site_column::SUBSIDY_CAP, cap)),
            cost_share: site
                .today
                .as_ref()
                .map_or(one().expr(), |today| cost_share(scope.assumed, today)),
            leaves_oil: site
                .today
                .as_ref()
                .is_some_and(|today| today.old.fuel.carrier.family == Family::Oil),
            bonuses: (has_bonuses && is_owner_occupied).then(|| OwnerBonuses::of(scope, site)),
        }
    }
}

/// The cap holds for each building, also where several share a plant.
fn cap(assumed: &Parameters, site: &Site, first: Cell<Gross>) -> Expr<Gross> {
    let of_served = |own: &ServedCells| {
        let flats = || own.dwellings.unwrap_or(one()).at_least(1.0);
        Some(own.row.calc(
            served_column::CAP,
            cap_of_one(assumed, first, own.building.kind, own.area, flats),
        ))
    };
    served::sum(&site.served, of_served).unwrap_or_else(|| {
        cap_of_one(assumed, first, Some(*site.kind), site.area(), || funded_dwellings(site).expr())
    })
}

fn cap_of_one(
    assumed: &Parameters,
    first: Cell<Gross>,
    kind: Option<Kind>,
    area: Option<Cell<SquareMetre>>,
    flats: impl FnOnce() -> Expr<Factor>,
) -> Expr<Gross> {
    match (kind, area) {
        (Some(Kind::NonResidential), None) => first.expr(),
        (Some(Kind::NonResidential), Some(area)) => {
            let (middle, large) = (assumed.cap_area_middle, assumed.cap_area_large);
            let by_area = area.at_most(middle) * assumed.cap_per_area_small
                + (area.at_most(large) - middle).not_negative() * assumed.cap_per_area_middle
                + (area - large).not_negative() * assumed.cap_per_area_large;
            area.up_to(assumed.cap_area_small).choose(first, by_area)
        }
        _ => {
            let (flats, until) = (flats(), assumed.cap_second_until);
            first
                + assumed.cap_second * (flats.clone().at_most(until) - 1.0)
                + assumed.cap_further * (flats - until).not_negative()
        }
    }
}

/// A guess earns no money: without a count, only the dwellings that there must be raise the cap.
fn funded_dwellings(site: &Site) -> Cell<Factor> {
    if !site.dwellings.is_guessed() {
        return *site.dwellings;
    }
    let certain = if site.kind.is_guessed() { 1.0 } else { HOUSE_DWELLINGS + 1.0 };
    site.row.calc(site_column::FUNDED_DWELLINGS, site.dwellings.at_most(certain))
}

fn cost_share(assumed: &Parameters, today: &Today) -> Expr<Factor> {
    let (family, recent) = (today.old.fuel.carrier.family, assumed.recent_replacement_share);
    let is_renewable = today.old.is_renewable();
    match today.old.year {
        Some(year) if is_renewable => {
            year.below(assumed.recent_from_year).choose(assumed.renewable_replacement_share, recent)
        }
        _ if is_renewable || family == Family::Network => recent.expr(),
        _ => one().expr(),
    }
}

/// In whole years, on the day of the application. Where only the year is known, its middle stands in.
fn age(scope: &Scope, old: &OldHeating) -> Option<Expr<Factor>> {
    const MID_YEAR: (i8, i8) = (7, 1);
    let setup = scope.basis.setup;
    let day = setup.subsidy_day();
    let anniversary =
        old.plant.installed.map_or(MID_YEAR, |installed| (installed.month(), installed.day()));
    let is_still_to_come = (day.month(), day.day()) < anniversary;
    let correction = day.year() - setup.first_year() - i16::from(is_still_to_come);
    Some(scope.time.start_year - old.year? + f64::from(correction))
}

impl OwnerBonuses {
    fn of(scope: &Scope, site: &Site) -> Self {
        let (assumed, owner, row) = (scope.assumed, &scope.building.owner, site.row);
        let old = site.today.as_ref().map(|today| &today.old).filter(|old| !old.plant.defective);
        let speed = old.and_then(|old| match (old.fuel.carrier.family, old.plant.heating) {
            (Family::Oil, _) | (_, Heating::GasFloor | Heating::NightStorage) => {
                Some(assumed.speed_bonus.expr())
            }
            (Family::Gas | Family::Lpg | Family::Wood, _) => Some(
                age(scope, old)?.reaches(assumed.speed_bonus_age).choose(assumed.speed_bonus, 0.0),
            ),
            _ => None,
        });
        let (income_bonus, highest_rate) = match owner.income {
            None => (zero().expr(), assumed.highest_rate.expr()),
            Some(income) => {
                let income = row.given(site_column::INCOME, income);
                let allowance = if owner.has_child { assumed.child_allowance } else { zero() };
                let within = |limit: Cell<Gross>| income.up_to(limit + allowance);
                let high = within(assumed.income_limit_high).choose(assumed.income_bonus_high, 0.0);
                let middle =
                    within(assumed.income_limit_middle).choose(assumed.income_bonus_middle, high);
                let is_low = || within(assumed.income_limit_low);
                (
                    is_low().choose(assumed.income_bonus_low, middle),
                    is_low().choose(assumed.highest_rate_low_income, assumed.highest_rate),
                )
            }
        };
        Self {
            speed: row.calc(site_column::SPEED_BONUS, speed.unwrap_or(zero().expr())),
            income: row.calc(site_column::INCOME_BONUS, income_bonus),
            highest_rate: row.calc(site_column::HIGHEST_RATE, highest_rate),
        }
    }
}

impl Equipment {
    /// Over the purchases that count for the programme.
    pub fn eligible_sum(&self, figure: impl Fn(&Purchase) -> Cell<Gross>) -> Expr<Gross> {
        let labels: Vec<_> =
            self.purchases.iter().map(|purchase| purchase.eligibility.clone()).collect();
        let figures: Vec<_> = self.purchases.iter().map(figure).collect();
        Series::of(&figures).sum_where(&labels, ELIGIBLE)
    }
}

impl Pricing<'_, '_> {
    pub(super) fn grant(&self, row: Row, equipment: &Equipment, is_fossil: bool) -> Grant {
        let (assumed, time, building) = (self.scope.assumed, self.scope.time, self.scope.building);
        let own: Vec<_> = (equipment.purchases.iter())
            .filter_map(|purchase| {
                Some((purchase.own_subsidy?, purchase.depreciation.capital_factor))
            })
            .collect();
        let own_amounts: Vec<_> = own.iter().map(|(amount, _)| *amount).collect();
        let mut amount = Series::of_column(&own_amounts).sum();
        let mut relief = if time.repeats_subsidy() {
            sum_of_products(own)
        } else {
            amount.clone() * time.annuity
        };

        // Where the municipality demands a connection, only the connection is funded.
        let is_open = |class: &SubsidyClass| {
            *class == SubsidyClass::Network || !building.letting.must_connect
        };
        let has_eligible = equipment.purchases.iter().any(|purchase| purchase.is_eligible);
        let class = equipment
            .subsidy
            .filter(|class| self.entitlement.is_granted && is_open(class) && has_eligible);
        let programme = class.map(|class| {
            let costs = || equipment.eligible_sum(|purchase| purchase.cost) * time.until_purchase;
            let counted = row.calc(column::ELIGIBLE, costs() * self.entitlement.cost_share.clone());
            let rate = row.calc(column::SUBSIDY_RATE, self.rate(class, equipment, is_fossil));
            let is_low_dust = class == SubsidyClass::Biomass && building.owner.low_dust_boiler;
            let supplement = if is_low_dust { assumed.dust_supplement } else { zero() };
            let funded = self.entitlement.cap.map_or(counted.expr(), |cap| counted.at_most(cap))
                * rate
                + supplement;
            let funded = row.calc(
                column::PROGRAMME,
                counted.reaches(assumed.least_eligible).choose(funded, zero()),
            );
            let mean_factor = costs()
                .above(zero())
                .choose(equipment.eligible_sum(|purchase| purchase.annuity).ratio(costs()), 0.0);
            amount = amount.clone() + funded;
            relief = relief.clone() + funded * time.subsidy_factor(mean_factor);
            (rate, counted)
        });
        Grant {
            amount: row.calc(column::SUBSIDY, amount),
            relief: row.calc(column::RELIEF, relief),
            programme,
        }
    }

    fn rate(&self, class: SubsidyClass, equipment: &Equipment, is_fossil: bool) -> Expr<Factor> {
        let assumed = self.scope.assumed;
        let when = |condition: bool, bonus: Cell<Factor>| if condition { bonus } else { zero() };
        let oil_bonus = when(self.entitlement.leaves_oil, assumed.oil_bonus);
        let base = match class {
            SubsidyClass::HeatPump => {
                let from_eu = when(!self.scope.building.owner.non_eu_heat_pump, assumed.eu_bonus);
                assumed.rate_heat_pump
                    + from_eu
                    + when(equipment.uses_ground, assumed.efficiency_bonus)
                    + oil_bonus
            }
            SubsidyClass::Biomass => assumed.rate_biomass + oil_bonus,
            SubsidyClass::GasHybrid => assumed.rate_gas_hybrid + oil_bonus,
            SubsidyClass::Network => assumed.rate_network.expr(),
            SubsidyClass::Solar => assumed.rate_solar.expr(),
        };
        let Some(bonuses) = &self.entitlement.bonuses else { return base };
        let speed = match class {
            _ if is_fossil => zero().expr(),
            SubsidyClass::Biomass if !equipment.has_solar && equipment.pv.is_none() => {
                bonuses.speed * assumed.speed_bonus_plain_biomass
            }
            _ => bonuses.speed.expr(),
        };
        let on_top =
            (speed + bonuses.income).at_most((bonuses.highest_rate - base.clone()).not_negative());
        base + on_top / *self.site.dwellings
    }
}
