//! The plan for `results.json`.

use serde_json::{Value, json};

use super::Results;
use crate::cost::plan::{Measure, Plan, PlanYear, Spending, Waiting};

pub fn to_json(results: &Results, plan: &Plan) -> Value {
    let id = |row: usize| &results.portfolio.rows[row].id;
    let measure = |measure: &Measure| {
        json!({
            "id": id(measure.row),
            "year": measure.year,
            "option": measure.option,
            "name": measure.name,
            "investment_eur": measure.investment,
            "subsidy_eur": measure.subsidy,
            "reason": measure.reason.to_string(),
            "reason_code": measure.reason.code(),
            "due_year": measure.reason.due,
            "owner_eur_a": measure.total - measure.tenants(),
            "tenant_eur_a": measure.tenants(),
            "surcharge_eur_m2_month": measure.surcharge(),
            "tenant_change_eur_m2_month": measure.rent.as_ref().and_then(|rent| rent.tenant_change),
            "incomplete": measure.is_incomplete,
        })
    };
    let waiting = |case: &Waiting| {
        json!({
            "id": id(case.row),
            "due_year": case.due,
            "network_from": case.network_from,
            "wait": case.is_advised(),
            "option": case.converting.as_ref().map(|(option, _)| option),
            "convert_eur_a": case.converting.as_ref().map(|(_, total)| total),
            "wait_eur_a": case.waiting,
            "run_on_eur_a": case.running_on,
        })
    };
    let mut all = json!({
        "target_year": plan.target_year,
        "meets_target": plan.meets_target(),
        "budget_eur": plan.budget,
        "least_budget_eur": plan.least_budget,
    });
    all["measures"] = plan.measures.iter().map(measure).collect();
    all["years"] = plan.years.iter().map(|own| year(plan, own)).collect();
    all["unplanned"] = plan.unplanned.iter().map(|(row, _)| json!(id(*row))).collect();
    all["waiting"] = plan.waiting.iter().map(waiting).collect();
    all
}

fn year(plan: &Plan, year: &PlanYear) -> Value {
    let spending = Spending::of(plan.measures_in(year.year));
    let with = year.with_plan;
    let without = year.without_plan;
    json!({
        "year": year.year,
        "investment_eur": spending.investment,
        "subsidy_eur": spending.subsidy,
        "own_funds_eur": spending.own_funds,
        "incomplete": spending.incomplete,
        "co2_direct_t": with.all.direct_co2_kg / 1e3,
        "ghg_t": with.all.ghg_kg / 1e3,
        "co2_direct_kg_m2": plan.per_area(with.homes.direct_co2_kg),
        "ghg_kg_m2": plan.per_area(with.homes.ghg_kg),
        "without_plan": {
            "co2_direct_t": without.all.direct_co2_kg / 1e3,
            "ghg_t": without.all.ghg_kg / 1e3,
            "co2_direct_kg_m2": plan.per_area(without.homes.direct_co2_kg),
            "ghg_kg_m2": plan.per_area(without.homes.ghg_kg),
        },
    })
}
