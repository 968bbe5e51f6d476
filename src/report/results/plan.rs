//! The plan by year.

use schemars::JsonSchema;
use serde::Serialize;

use super::figure::{Additive, Share, texts};
use crate::cost::plan::{self, Balance, Spending};
use crate::model::building::BuildingRow;

/// What is done in which year, under the budget and the target.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Plan {
    /// From this year on, nothing should burn gas or oil.
    pub target_year: i16,
    /// Whether that is reached.
    pub meets_target: bool,
    /// The own funds for each year.
    pub budget_eur: Option<f64>,
    /// The smallest budget that meets the target; none if no budget would.
    pub least_budget_eur: Option<f64>,
    /// By year.
    pub measures: Vec<Measure>,
    /// From the first year on.
    pub years: Vec<PlanYear>,
    /// The ids of the buildings that it leaves out.
    pub unplanned: Vec<String>,
    /// For the buildings to which a network comes later.
    pub waiting: Vec<Waiting>,
}

impl Plan {
    pub(super) fn of(plan: &plan::Plan, rows: &[BuildingRow]) -> Self {
        Self {
            target_year: plan.target_year,
            meets_target: plan.meets_target(),
            budget_eur: plan.budget,
            least_budget_eur: plan.least_budget,
            measures: plan.measures.iter().map(|measure| Measure::of(measure, rows)).collect(),
            years: plan.years.iter().map(|year| PlanYear::of(year, plan)).collect(),
            unplanned: texts(plan.unplanned.iter().map(|(row, _)| &rows[*row].id)),
            waiting: plan.waiting.iter().map(|case| Waiting::of(case, rows)).collect(),
        }
    }
}

/// A heating that the plan buys, at the prices of its year.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Measure {
    /// Of the building, or of the first on a shared plant.
    pub id: String,
    /// It is bought at the start of this year.
    pub year: i16,
    /// The id of what is bought.
    pub option: String,
    /// Its German name.
    pub name: String,
    /// Before the subsidy.
    pub investment_eur: Additive,
    /// By that year's rules.
    pub subsidy_eur: Additive,
    /// Why in that year, in German.
    pub reason: String,
    /// `fixed`, `broken`, `due`, `target`, `cheaper`, `early`, `late`, `stopgap` or `network`.
    pub reason_code: String,
    /// The year in which it is due. Only a budget, or a saving, moves it from there.
    pub due_year: i16,
    /// The owner's part of the full costs from then on.
    pub owner_eur_a: Additive,
    /// The tenants' part.
    pub tenant_eur_a: Additive,
    /// The lawful surcharge on the rent.
    pub surcharge_eur_m2_month: Option<f64>,
    /// Surcharge and energy together.
    pub tenant_change_eur_m2_month: Option<f64>,
    /// Whether some of its costs are not known.
    pub incomplete: bool,
}

impl Measure {
    fn of(measure: &plan::Measure, rows: &[BuildingRow]) -> Self {
        Self {
            id: rows[measure.row].id.to_string(),
            year: measure.year,
            option: measure.option.to_string(),
            name: measure.name.to_string(),
            investment_eur: Share::WHOLE.of(measure.investment),
            subsidy_eur: Share::WHOLE.of(measure.subsidy),
            reason: measure.reason.to_string(),
            reason_code: measure.reason.code().to_owned(),
            due_year: measure.reason.due,
            owner_eur_a: Share::WHOLE.of(measure.owner()),
            tenant_eur_a: Share::WHOLE.of(measure.tenants()),
            surcharge_eur_m2_month: measure.surcharge(),
            tenant_change_eur_m2_month: measure.rent.as_ref().and_then(|rent| rent.tenant_change),
            incomplete: measure.is_incomplete,
        }
    }
}

/// One year of the plan.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PlanYear {
    /// The calendar year.
    pub year: i16,
    /// Of its measures.
    pub investment_eur: Additive,
    /// On its measures.
    pub subsidy_eur: Additive,
    /// The investment less the subsidy.
    pub own_funds_eur: Additive,
    /// How many of its measures lack some costs.
    pub incomplete: usize,
    /// After its measures.
    #[serde(flatten)]
    pub with_plan: Emissions,
    /// If today's heatings run on.
    pub without_plan: Emissions,
}

impl PlanYear {
    fn of(year: &plan::PlanYear, plan: &plan::Plan) -> Self {
        let spending = Spending::of(plan.measures_in(year.year));
        Self {
            year: year.year,
            investment_eur: Share::WHOLE.of(spending.investment),
            subsidy_eur: Share::WHOLE.of(spending.subsidy),
            own_funds_eur: Share::WHOLE.of(spending.own_funds),
            incomplete: spending.incomplete,
            with_plan: Emissions::of(year.with_plan, plan),
            without_plan: Emissions::of(year.without_plan, plan),
        }
    }
}

/// What all buildings emit in a year.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Emissions {
    /// From gas and oil in the buildings.
    pub co2_direct_t: Additive,
    /// With power, district heat and upstream emissions.
    pub ghg_t: Additive,
    /// The first for each m² of the homes whose area is known.
    pub co2_direct_kg_m2: Option<f64>,
    /// The second for each such m².
    pub ghg_kg_m2: Option<f64>,
}

impl Emissions {
    pub(crate) fn of(balance: Balance, plan: &plan::Plan) -> Self {
        Self {
            co2_direct_t: Share::WHOLE.of(balance.all.direct_co2_kg / 1e3),
            ghg_t: Share::WHOLE.of(balance.all.ghg_kg / 1e3),
            co2_direct_kg_m2: plan.per_area(balance.homes.direct_co2_kg),
            ghg_kg_m2: plan.per_area(balance.homes.ghg_kg),
        }
    }
}

/// Whether a building should wait for the network. All its costs cover the same years.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Waiting {
    /// Of the building.
    pub id: String,
    /// When its heating is due.
    pub due_year: i16,
    /// When the network comes.
    pub network_from: i16,
    /// Whether waiting is cheaper.
    pub wait: bool,
    /// The id of what it would convert to instead.
    pub option: Option<String>,
    /// The full costs of that.
    pub convert_eur_a: Option<Additive>,
    /// The full costs of waiting, with a stopgap.
    pub wait_eur_a: Additive,
    /// The same if the old heating lasts.
    pub run_on_eur_a: Option<Additive>,
}

impl Waiting {
    fn of(case: &plan::Waiting, rows: &[BuildingRow]) -> Self {
        Self {
            id: rows[case.row].id.to_string(),
            due_year: case.due,
            network_from: case.network_from,
            wait: case.is_advised(),
            option: case.converting.as_ref().map(|(option, _)| option.to_string()),
            convert_eur_a: case.converting.as_ref().map(|(_, total)| Share::WHOLE.of(*total)),
            wait_eur_a: Share::WHOLE.of(case.waiting),
            run_on_eur_a: Share::WHOLE.of_any(case.running_on),
        }
    }
}
