//! What each way to heat a building costs.

use schemars::JsonSchema;
use serde::Serialize;

use super::figure::{Additive, Share};
use super::letting::Rent;
use crate::cost::Indicators;
use crate::cost::outcome::{self, CarrierPrice, Omission, Outcome, SweepPoint};
use crate::german::in_percent;

/// One way to heat a building. Yearly figures are levelled over the whole period.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct OptionCost {
    /// `current` is today's technology bought anew, and `present` is today's plant in this year.
    pub id: String,
    /// In German.
    pub name: String,
    /// Whether it can be the cheapest.
    pub ranked: bool,
    /// 1 for the cheapest.
    pub rank: Option<u32>,
    /// The first purchase.
    pub investment_eur: Additive,
    /// On the first purchase.
    pub subsidy_eur: Additive,
    /// The investment less the subsidy.
    pub own_share_eur: Additive,
    /// The federal programme's rate.
    pub subsidy_pct: Option<f64>,
    /// For buying the plant, less the subsidy.
    pub capital_eur_a: Additive,
    /// For upkeep and running.
    pub operating_eur_a: Additive,
    /// For energy.
    pub consumption_eur_a: Additive,
    /// For the CO₂ price.
    pub co2_eur_a: Additive,
    /// The full costs: capital, operating, consumption and CO₂.
    pub total_eur_a: Additive,
    /// For a ranked option: the 10th percentile of the total over the draws.
    pub total_low_eur_a: Option<Additive>,
    /// Its 90th percentile.
    pub total_high_eur_a: Option<Additive>,
    /// In how many of the draws it is the cheapest.
    pub chance_best_pct: Option<f64>,
    /// Its mean distance to each draw's cheapest.
    pub regret_eur_a: Option<Additive>,
    /// The first year's bill.
    pub first_year_energy_eur: Additive,
    /// Greenhouse gases, as CO₂.
    pub ghg_kg_a: Additive,
    /// What each tonne costs that it saves against the reference.
    pub abatement_eur_t: Option<f64>,
    /// Whether it burns gas or oil.
    pub fossil: bool,
    /// Whether cost index, abatement and payback are measured against it.
    pub reference: bool,
    /// Whether it is `current`, or the quote that replaces that.
    pub renewal: bool,
    /// Whether it is one of the user's variants.
    pub own: bool,
    /// Whether its plant costs rest on an estimate.
    pub proxy_costs: bool,
    /// Under the method `kea`: a CO₂ cost that is no part of the total.
    pub co2_shown_eur_a: Option<Additive>,
    /// The first year in which it has cost less than the reference, counted from 1.
    pub payback_year: Option<u32>,
    /// For the leading options: all spending up to the end of each year.
    pub cumulative_eur: Option<Vec<Additive>>,
    /// The full costs if no subsidy is paid.
    pub total_without_subsidy_eur_a: Additive,
    /// The full costs for each m².
    pub total_eur_m2a: Option<f64>,
    /// The full costs for each kWh of heat.
    pub total_ct_kwh: Option<f64>,
    /// The full costs times the years. Unlike `cumulative_eur`, it holds the interest.
    pub period_sum_eur: Additive,
    /// What the plant is worth at the end.
    pub residual_eur: Additive,
    /// 100 for the reference.
    pub cost_index_pct: Option<f64>,
    /// By Heizwert.
    pub final_energy_kwh_a: Additive,
    /// Final energy, weighted by its carriers' factors.
    pub primary_energy_kwh_a: Additive,
    /// Primary energy for each kWh of useful heat.
    pub expenditure_factor: Option<f64>,
    /// From `A+` to `H`.
    pub efficiency_class: Option<String>,
    /// Under the method `bdew`: the total's part for hot water.
    pub hot_water_eur_a: Option<Additive>,
    /// Under the method `bdew`: its part for the rooms.
    pub heating_eur_a: Option<Additive>,
    /// The owner's part of the total.
    pub owner_eur_a: Option<Additive>,
    /// The tenants' part of the total.
    pub tenant_eur_a: Option<Additive>,
    /// What it does to the rent, if the building is let.
    pub rent: Option<Rent>,
}

impl OptionCost {
    pub(super) fn of(cost: &outcome::OptionCost, outcome: &Outcome, share: Share) -> Self {
        let course = outcome.courses.iter().find(|course| course.option == cost.id);
        let rent = outcome.rent_of(&cost.id);
        let chances = cost.chances.as_ref();

        // Each is named, so that the compiler finds a new one that has no key yet.
        let Indicators {
            total_unsubsidised,
            period_sum,
            residual,
            per_area,
            cents_per_kwh,
            cost_index,
            hot_water_and_heating,
            energy_kwh,
            class,
            primary_kwh,
            expenditure_factor,
        } = &cost.indicators;
        Self {
            id: cost.id.to_string(),
            name: cost.name.to_string(),
            ranked: cost.rank.is_some(),
            rank: cost.rank,
            investment_eur: share.of(cost.investment),
            subsidy_eur: share.of(cost.subsidy),
            own_share_eur: share.of(cost.own_share),
            subsidy_pct: cost.subsidy_rate.map(in_percent),
            capital_eur_a: share.of(cost.capital),
            operating_eur_a: share.of(cost.operating),
            consumption_eur_a: share.of(cost.consumption),
            co2_eur_a: share.of(cost.co2),
            total_eur_a: share.of(cost.total),
            total_low_eur_a: chances.map(|own| share.of(own.range[0])),
            total_high_eur_a: chances.map(|own| share.of(own.range[1])),
            chance_best_pct: chances.map(|own| in_percent(own.best)),
            regret_eur_a: chances.map(|own| share.of(own.regret)),
            first_year_energy_eur: share.of(cost.first_year_bill),
            ghg_kg_a: share.of(cost.ghg_kg),
            abatement_eur_t: cost.abatement,
            fossil: cost.is_fossil,
            reference: cost.is_reference,
            renewal: cost.is_renewal,
            own: cost.is_own,
            proxy_costs: cost.rests_on_estimate,
            co2_shown_eur_a: share.of_any(cost.co2_shown),
            payback_year: course.and_then(|course| course.payback).map(|year| year as u32),
            cumulative_eur: course
                .map(|course| course.years.iter().map(|sum| share.of(*sum)).collect()),
            total_without_subsidy_eur_a: share.of(*total_unsubsidised),
            total_eur_m2a: *per_area,
            total_ct_kwh: *cents_per_kwh,
            period_sum_eur: share.of(*period_sum),
            residual_eur: share.of(*residual),
            cost_index_pct: cost_index.map(in_percent),
            final_energy_kwh_a: share.of(*energy_kwh),
            primary_energy_kwh_a: share.of(*primary_kwh),
            expenditure_factor: *expenditure_factor,
            efficiency_class: class.as_deref().map(str::to_owned),
            hot_water_eur_a: hot_water_and_heating.map(|[hot_water, _]| share.of(hot_water)),
            heating_eur_a: hot_water_and_heating.map(|[_, heating]| share.of(heating)),
            owner_eur_a: cost.rank.map(|_| share.of(rent.map_or(cost.total, |rent| rent.owner))),
            tenant_eur_a: cost.rank.map(|_| share.of(rent.map_or(0.0, |rent| rent.tenants))),
            rent: rent.map(|rent| Rent::of(rent, share)),
        }
    }
}

/// An option that a building does not compare.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct OmittedOption {
    /// As it would stand among the options.
    pub id: String,
    /// In German.
    pub name: String,
    /// A German sentence.
    pub reason: String,
}

impl OmittedOption {
    pub(super) fn of(omission: &Omission) -> Self {
        Self {
            id: omission.id.to_string(),
            name: omission.name.to_string(),
            reason: omission.reason.clone(),
        }
    }
}

/// What the energy that makes an option's heat costs today.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct EnergyPrice {
    /// Its German name.
    pub carrier: String,
    /// Without the base price.
    pub price_ct_kwh: f64,
    /// Whether the law makes it dearer in later years.
    pub bio_share: bool,
}

impl EnergyPrice {
    pub(super) fn of(price: &CarrierPrice) -> Self {
        Self {
            carrier: price.carrier.clone(),
            price_ct_kwh: in_percent(price.price),
            bio_share: price.has_bio_share,
        }
    }
}

/// One technology's full costs if the building were in another efficiency class.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ClassCost {
    /// From `A` to `G`.
    pub class: String,
    /// The technology's id.
    pub option: String,
    /// The full costs.
    pub total_eur_a: Additive,
    /// The same for each m².
    pub total_eur_m2a: f64,
}

impl ClassCost {
    pub(super) fn of(point: &SweepPoint, share: Share) -> Self {
        Self {
            class: point.class.to_owned(),
            option: point.option.to_string(),
            total_eur_a: share.of(point.total),
            total_eur_m2a: point.per_area,
        }
    }
}
