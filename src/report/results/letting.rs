//! What tenancy law makes of a building and its options.

use schemars::JsonSchema;
use serde::Serialize;

use super::figure::{Additive, Share, texts};
use crate::cost::outcome::legal_check::Check;
use crate::cost::outcome::{self, Neutrality, Tenancy};
use crate::german::in_percent;

/// Whether a legal test was made.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LegalCheck {
    /// Whether it was made.
    pub status: CheckStatus,
    /// Why not, in German.
    pub reason: Option<String>,
    /// The columns that it lacks.
    pub missing: Vec<String>,
}

impl LegalCheck {
    fn of<T>(check: &Check<T>) -> Self {
        let (status, missing) = match check {
            Check::Done(_) => (CheckStatus::Checked, Vec::new()),
            Check::NotChecked(fields) => {
                (CheckStatus::NotChecked, fields.iter().map(|field| field.header()).collect())
            }
            Check::NotApplicable(_) => (CheckStatus::NotApplicable, Vec::new()),
        };
        Self { status, reason: check.reason(), missing }
    }
}

/// What became of a legal test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CheckStatus {
    /// It was made.
    Checked,
    /// The row lacks something that it needs.
    NotChecked,
    /// The rule does not apply to this building.
    NotApplicable,
}

/// The split of the CO₂ cost under the CO2KostAufG, and who prefers which option.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Landlord {
    /// The figures are there only if the test was made.
    #[serde(flatten)]
    pub check: LegalCheck,
    /// Whether the building has tenants.
    #[serde(rename = "let")]
    pub is_let: bool,
    /// The provision that applies.
    pub rule: Option<String>,
    /// As the law counts it.
    pub co2_kg_a: Option<Additive>,
    /// The same for each m².
    pub co2_kg_m2a: Option<f64>,
    /// The landlord's share.
    pub co2_share_pct: Option<f64>,
    /// The whole CO₂ cost.
    pub co2_total_eur_a: Option<Additive>,
    /// The landlord's part of it.
    pub co2_eur_a: Option<Additive>,
    /// The guesses that this rests on, in German words.
    pub estimates: Vec<String>,
    /// The id of the option that costs the owner least.
    pub owner_prefers: Option<String>,
    /// The id of the option that costs the tenants least.
    pub tenants_prefer: Option<String>,
    /// Whether those two differ.
    pub interests_differ: Option<bool>,
}

impl Landlord {
    pub(super) fn of(tenancy: &Tenancy, share: Share) -> Self {
        let split = tenancy.co2_split.done();
        let preferences = tenancy.preferences.as_ref();
        Self {
            check: LegalCheck::of(&tenancy.co2_split),
            is_let: tenancy.is_let,
            rule: split.map(|split| split.rule.to_owned()),
            co2_kg_a: split.map(|split| share.of(split.emitted)),
            co2_kg_m2a: split.and_then(|split| split.per_area),
            co2_share_pct: split.map(|split| in_percent(split.share)),
            co2_total_eur_a: split.map(|split| share.of(split.cost)),
            co2_eur_a: split.map(|split| share.of(split.landlord)),
            estimates: texts(&tenancy.estimates),
            owner_prefers: preferences.map(|[owner, _]| owner.to_string()),
            tenants_prefer: preferences.map(|[_, tenants]| tenants.to_string()),
            interests_differ: preferences.map(|[owner, tenants]| owner != tenants),
        }
    }
}

/// The test of § 556c BGB: delivered heat may cost the tenants no more than their own plant.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CostNeutrality {
    /// The figures are there only if the test was made.
    #[serde(flatten)]
    pub check: LegalCheck,
    /// Whether it costs no more.
    pub passed: Option<bool>,
    /// What the tenants pay today.
    pub own_supply_eur_a: Option<Additive>,
    /// What they would pay for delivered heat.
    pub delivered_eur_a: Option<Additive>,
    /// The heat that both amounts are for.
    pub heat_kwh_a: Option<Additive>,
    /// The highest net Arbeitspreis that passes.
    pub passing_price_ct_kwh: Option<f64>,
    /// The guesses that this rests on, in German words.
    pub estimates: Vec<String>,
}

impl CostNeutrality {
    pub(super) fn of(check: &Check<Neutrality>, share: Share) -> Self {
        let test = check.done();
        Self {
            check: LegalCheck::of(check),
            passed: test.map(|test| test.passed),
            own_supply_eur_a: test.map(|test| share.of(test.before)),
            delivered_eur_a: test.map(|test| share.of(test.after)),
            heat_kwh_a: test.map(|test| share.of(test.heat)),
            passing_price_ct_kwh: test.and_then(|test| test.passing_price),
            estimates: texts(test.iter().flat_map(|test| &test.estimates)),
        }
    }
}

/// What an option does to the rent.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Rent {
    /// Of the surcharge.
    #[serde(flatten)]
    pub check: LegalCheck,
    /// The provision that the surcharge rests on.
    pub rule: Option<String>,
    /// The surcharge before its cap.
    pub uncapped_eur_m2_month: Option<f64>,
    /// That cap.
    pub cap_eur_m2_month: Option<f64>,
    /// The lawful surcharge.
    pub surcharge_eur_m2_month: Option<f64>,
    /// The change in the tenants' cost of energy.
    pub energy_change_eur_m2_month: Option<f64>,
    /// Surcharge and energy together.
    pub tenant_change_eur_m2_month: Option<f64>,
    /// The landlord's part under § 5a CO2KostAufG.
    pub landlord_new_boiler_eur_a: Option<Additive>,
    /// Today's rent.
    pub cold_before_eur_m2_month: Option<f64>,
    /// The same with the surcharge.
    pub cold_after_eur_m2_month: Option<f64>,
    /// Today's rent with heating energy, but no other running costs.
    pub warm_before_eur_m2_month: Option<f64>,
    /// The same under this option.
    pub warm_after_eur_m2_month: Option<f64>,
}

impl Rent {
    pub(super) fn of(rent: &outcome::Rent, share: Share) -> Self {
        let surcharge = rent.surcharge.done();
        Self {
            check: LegalCheck::of(&rent.surcharge),
            rule: surcharge.map(|surcharge| surcharge.rule.to_owned()),
            uncapped_eur_m2_month: surcharge.map(|surcharge| surcharge.uncapped),
            cap_eur_m2_month: surcharge.map(|surcharge| surcharge.cap),
            surcharge_eur_m2_month: surcharge.map(|surcharge| surcharge.amount),
            energy_change_eur_m2_month: rent.energy_change,
            tenant_change_eur_m2_month: rent.tenant_change,
            landlord_new_boiler_eur_a: share.of_any(rent.new_boiler),
            cold_before_eur_m2_month: rent.cold.map(|[before, _]| before),
            cold_after_eur_m2_month: rent.cold.map(|[_, after]| after),
            warm_before_eur_m2_month: rent.warm.map(|[before, _]| before),
            warm_after_eur_m2_month: rent.warm.map(|[_, after]| after),
        }
    }
}
