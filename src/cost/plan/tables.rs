//! The plan in the workbook: stored measures, and sums that follow them.

use super::{Measure, Plan, PlanYear, Spending};
use crate::cost::comparison::cash_flow::own_funds;
use crate::cost::outcome::Outcome;
use crate::cost::tables::portfolio::{measure as column, plan_year, waiting};
use crate::formula::unit::Gross;
use crate::formula::{Cell, Ledger, Origin, Row, Series};
use crate::german;
use crate::model::building::BuildingRow;

/// `building` gives a row and its outcome by the row's index.
pub fn write<'r>(
    ledger: &Ledger,
    plan: &Plan,
    budget: Option<Cell<Gross>>,
    building: impl Fn(usize) -> (&'r BuildingRow, &'r Outcome),
) {
    for year in &plan.years {
        let measures = plan.measures_in(year.year);
        let mut investments = Vec::new();
        let mut subsidies = Vec::new();
        for measure in measures {
            let row = measure_row(ledger, building(measure.row));
            describe(row, measure);
            let investment = row.fixed(column::INVESTMENT, measure.investment);
            let subsidy = row.fixed(column::SUBSIDY, measure.subsidy);
            row.calc(column::OWN_FUNDS, own_funds(investment, subsidy));
            investments.push(investment);
            subsidies.push(subsidy);
        }
        let row = ledger.row(&plan_year::TABLE);
        let investment = row.calc(plan_year::INVESTMENT, Series::of(&investments).sum());
        let subsidy = row.calc(plan_year::SUBSIDY, Series::of(&subsidies).sum());
        let spent = row.calc(plan_year::OWN_FUNDS, own_funds(investment, subsidy));
        if let Some(budget) = budget {
            row.calc(plan_year::BUDGET_LEFT, budget - spent);
        }
        describe_year(row, plan, year, &Spending::of(measures));
    }
    for (index, obstacle) in &plan.unplanned {
        let row = measure_row(ledger, building(*index));
        row.words(column::OPTION, "nicht eingeplant", Origin::Fixed);
        row.words(column::REASON, obstacle.words(), Origin::Fixed);
    }
    for case in &plan.waiting {
        let (row, (input, outcome)) = (ledger.row(&waiting::TABLE), building(case.row));
        row.name(waiting::ID, &input.label);
        row.caption(waiting::SITE, input.contact.description());
        row.fixed(waiting::DUE, case.due.into());
        row.fixed(waiting::NETWORK_FROM, case.network_from.into());
        row.words(waiting::ADVICE, case.advice(), Origin::Fixed);
        row.fixed(waiting::WAITING, case.waiting);
        if let Some(total) = case.running_on {
            row.fixed(waiting::RUNNING_ON, total);
        }
        if let Some((option, total)) = &case.converting {
            row.words(waiting::OPTION, outcome.name_of(option), Origin::Fixed);
            row.fixed(waiting::CONVERTING, *total);
        }
    }
}

fn measure_row<'l>(ledger: &'l Ledger, (input, outcome): (&BuildingRow, &Outcome)) -> Row<'l> {
    let row = ledger.row(&column::TABLE);
    row.name(column::ID, &input.label);
    row.caption(column::SITE, input.plant_or_site());
    if let Some(group) = &input.group {
        row.caption(column::GROUP, group);
    }
    if let Some(today) = &outcome.today {
        row.caption(column::TODAY, &today.name);
    }
    if !outcome.missing_costs.is_empty() {
        let titles = german::list(outcome.missing_costs.iter().map(|field| field.title), "und");
        row.words(column::MISSING, titles, Origin::Fixed);
    }
    row
}

fn describe(row: Row, measure: &Measure) {
    row.fixed(column::YEAR, measure.year.into());
    row.words(column::OPTION, &measure.name, Origin::Fixed);
    row.words(column::REASON, measure.reason, Origin::Fixed);
    row.fixed(column::OWNER, measure.owner());
    row.fixed(column::TENANTS, measure.tenants());
    if let Some(surcharge) = measure.surcharge() {
        row.fixed(column::SURCHARGE, surcharge);
    }
    if let Some(change) = measure.rent.as_ref().and_then(|rent| rent.tenant_change) {
        row.fixed(column::WARM_CHANGE, change);
    }
}

fn describe_year(row: Row, plan: &Plan, year: &PlanYear, spending: &Spending) {
    row.fixed(plan_year::YEAR, year.year.into());
    row.fixed(plan_year::MEASURES, spending.measures as f64);
    if spending.incomplete > 0 {
        row.fixed(plan_year::INCOMPLETE, spending.incomplete as f64);
    }
    let balances = [
        (
            year.with_plan,
            [plan_year::CO2, plan_year::GHG],
            [plan_year::CO2_PER_AREA, plan_year::GHG_PER_AREA],
        ),
        (
            year.without_plan,
            [plan_year::CO2_WITHOUT, plan_year::GHG_WITHOUT],
            [plan_year::CO2_PER_AREA_WITHOUT, plan_year::GHG_PER_AREA_WITHOUT],
        ),
    ];
    for (balance, [co2, ghg], [co2_per_area, ghg_per_area]) in balances {
        row.fixed(co2, balance.all.direct_co2_kg / 1e3);
        row.fixed(ghg, balance.all.ghg_kg / 1e3);
        if let Some(kilograms) = plan.per_area(balance.homes.direct_co2_kg) {
            row.fixed(co2_per_area, kilograms);
        }
        if let Some(kilograms) = plan.per_area(balance.homes.ghg_kg) {
            row.fixed(ghg_per_area, kilograms);
        }
    }
}
