//! `results.json`. Its keys are a promise to users, and letter templates see the same ones, so
//! they are spelled out here and not derived from internal names.

use std::io;
use std::io::Write;

use serde_json::{Map, Value, json};

use super::comparison::RunDifference;
use super::{Results, VERSION, apportion, changes, offers};
use crate::cost::outcome::legal_check::Check;
use crate::cost::outcome::*;
use crate::cost::{Indicators, SiteIndicators};
use crate::finding::Finding;
use crate::german::in_percent as percent;
use crate::model::building::{Address, Building, BuildingRow, Extra};
use crate::model::portfolio::Portfolio;

const FORMAT: u32 = 1;

/// One line per building and per finding, so that neither we nor a reader need hold it all.
pub fn write(
    out: &mut impl Write,
    results: &Results,
    letters: &[Option<&str>],
    findings: &[Finding],
) -> io::Result<()> {
    let portfolio = &results.portfolio;
    let setup = &results.portfolio.setup;
    let head = json!({
        "format": FORMAT,
        "version": VERSION,
        "method": setup.method.id(),
        "method_caveat": setup.catalogue.rules.caveat,
        "date": setup.date.to_string(),
        "law_as_of": setup.catalogue.law.as_of.to_string(),
        "years": setup.years(),
        "assumptions_changed": changes::to_json(setup),
        "own_figures": setup.own_figures,
        "inputs": portfolio.files.iter().map(|file| json!({ "file": file.name, "sha256": file.sha256 })).collect::<Value>(),
    });
    write!(out, "{}", head.to_string().trim_end_matches('}'))?;
    let summary = super::totals::of(&results.overall.totals);
    list(out, "portfolio", summary.cases.into_iter())?;
    list(out, "networks", offers::with_standard_cases(summary.networks, results).into_iter())?;
    list(out, "groups", summary.groups.into_iter())?;
    list(out, "order", summary.order.into_iter())?;
    let plan = results.overall.plan.as_ref().map(|plan| super::plan::to_json(results, plan));
    write!(out, ",\n\"plan\":{}", Value::from(plan))?;
    write!(
        out,
        ",\n\"changes\":{}",
        Value::from(results.comparison.as_ref().map(RunDifference::to_json))
    )?;
    let buildings = portfolio.rows.iter().zip(letters).enumerate().map(|(index, (row, letter))| {
        let whole = portfolio.rows[results.computed_row(index)].building.as_deref();
        let mut building = building(portfolio, row, whole, results.outcome_for(index));
        if let Some((supply, whole)) = row.supply.as_ref().zip(whole) {
            apportion::to_share(
                &mut building,
                &whole.served[supply.position],
                supply.position == 0,
            );
        }
        building.shift_insert(2, "source".into(), source(row));
        building.shift_insert(3, "letter".into(), json!(letter));
        Value::Object(building)
    });
    list(out, "buildings", buildings)?;
    list(out, "findings", findings.iter().map(finding))?;
    writeln!(out, "}}")
}

fn list(out: &mut impl Write, key: &str, entries: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, ",\n\"{key}\":[")?;
    for (at, entry) in entries.enumerate() {
        out.write_all(if at == 0 { b"\n" } else { b",\n" })?;
        serde_json::to_writer(&mut *out, &entry)?;
    }
    out.write_all(b"\n]")
}

/// All about one building, except where its row stands and where its letter lies. `facts` are those
/// that were computed for it: on a shared plant, those of the whole.
pub fn building(
    portfolio: &Portfolio,
    row: &BuildingRow,
    facts: Option<&Building>,
    outcome: Option<&Outcome>,
) -> Map<String, Value> {
    let extra = row.extra.iter().map(|(title, value)| {
        let value = match value {
            Extra::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                json!(*number as i64)
            }
            Extra::Number(number) => json!(number),
            Extra::Text(words) => json!(words),
        };
        (title.to_string(), value)
    });
    let tenancy = outcome.and_then(|outcome| outcome.tenancy.as_ref());
    let network = outcome.and_then(|outcome| outcome.network.as_ref());
    let listed = |entries: fn(&Outcome) -> Vec<Value>| outcome.map(entries).unwrap_or_default();
    // Each is named, so that the compiler finds a new one that has no key yet.
    let SiteIndicators { space_heat, heat_per_area, space_heat_per_area } =
        outcome.map(|outcome| outcome.indicators).unwrap_or_default();
    let mut building = object(json!({
        "id": row.id,
        "status": if outcome.is_some() { "ok" } else { "failed" },
        "name": row.contact.full_name(),
        "title": row.contact.title,
        "address": address(&row.contact.site),
        "group": row.group,
        "building_type": outcome.map(|outcome| outcome.kind.name()),
        "dwellings": outcome.map(|outcome| outcome.dwellings),
        "area_m2": outcome.and_then(|outcome| outcome.area),
        "heat_demand_kwh_a": outcome.and_then(|outcome| outcome.heat),
        "heat_demand_kwh_m2a": heat_per_area,
        "space_heat_kwh_a": space_heat,
        "space_heat_kwh_m2a": space_heat_per_area,
        "capacity_kw": outcome.and_then(|outcome| outcome.capacity),
        "on_network": facts.map(Building::is_on_network),
        "network_known": facts.map(Building::knows_of_network),
        "must_connect": facts.map(|building| building.letting.must_connect),
        "cheapest": outcome.map(|outcome| &outcome.cheapest().id),
        "recommended": outcome.filter(|outcome| outcome.judgement.recommends()).map(|outcome| &outcome.cheapest().id),
        "price_on_request": outcome.map(|outcome| outcome.price_on_request),
        "owner_bonus": outcome.map(|outcome| outcome.has_owner_bonus),
        "network_advantage_eur_a": network.map(|network| network.advantage),
        "network_rival": network.map(|network| &network.rival),
        "working_price_ct_kwh": network.and_then(|network| network.working_price),
        "break_even_ct_kwh": network.and_then(|network| network.break_even),
        "break_even_current_ct_kwh": network.and_then(|network| network.break_even_current),
        "estimates": outcome.map(|outcome| outcome.facts.estimates()).unwrap_or_default(),
    }));
    // Inserted one by one: `json!` would copy each of these trees.
    let offers = outcome.iter().flat_map(|outcome| &outcome.offers);
    let offers: Vec<Value> = offers
        .map(|quoted| offers::to_json(quoted, &portfolio.price_sheets[quoted.sheet]))
        .collect();
    let parts = [
        ("today", outcome.and_then(|outcome| outcome.today.as_ref()).map(today).into()),
        ("offer", offers.first().cloned().into()),
        ("offers", offers.into()),
        ("landlord", tenancy.map(landlord).into()),
        ("cost_neutrality", tenancy.map(|tenancy| neutrality(&tenancy.neutrality)).into()),
        ("plant", row.supply.as_ref().map(|supply| json!(supply.plant)).into()),
        ("plant_share", row.supply.as_ref().map(|supply| supply.share).into()),
        (
            "incomplete",
            listed(|outcome| {
                outcome.missing_costs.iter().map(|field| json!(field.header())).collect()
            })
            .into(),
        ),
        (
            "riser_tie",
            outcome.and_then(|outcome| outcome.judgement.riser_tie.as_ref()).map(riser_tie).into(),
        ),
        ("facts", outcome.map(provenances).into()),
        ("doubts", listed(|outcome| outcome.judgement.doubts.iter().map(doubt).collect()).into()),
        ("firmness", outcome.and_then(firmness).into()),
        (
            "options",
            listed(|outcome| outcome.options.iter().map(|cost| option(cost, outcome)).collect())
                .into(),
        ),
        ("omitted", listed(|outcome| outcome.omitted.iter().map(omission).collect()).into()),
        (
            "energy_prices",
            listed(|outcome| outcome.energy_prices.iter().map(energy_price).collect()).into(),
        ),
        ("class_sweep", listed(|outcome| outcome.sweep.iter().map(sweep_point).collect()).into()),
        ("extra", Value::Object(extra.collect())),
    ];
    building.extend(parts.map(|(key, value)| (key.to_owned(), value)));
    building
}

pub fn object(value: Value) -> Map<String, Value> {
    let Value::Object(map) = value else { unreachable!("only called on object literals") };
    map
}

fn address(address: &Address) -> Value {
    json!({ "street": address.street, "postcode": address.postcode, "city": address.city })
}

fn today(today: &TodaysHeating) -> Value {
    let metered = today.consumption.as_ref();
    json!({
        "heating": today.name,
        "carrier": today.carrier,
        "consumption": metered.map(|metered| metered.amount),
        "consumption_unit": metered.map(|metered| metered.unit.to_string()),
        "consumption_years": metered.map(|metered| metered.years),
        "consumption_corrected": metered.map(|metered| metered.is_weather_corrected),
        "energy_kwh_a": today.billed_kwh,
        "price_ct_kwh": percent(today.price),
        "bill_eur_a": today.bill,
        "ghg_kg_a": today.ghg_kg,
    })
}

fn option(cost: &OptionCost, outcome: &Outcome) -> Value {
    let course = outcome.courses.iter().find(|course| course.option == cost.id);
    let rent = outcome.rent_of(&cost.id);
    let tenants = cost.rank.map(|_| rent.map_or(0.0, |rent| rent.tenants));
    let mut option = object(json!({
        "id": cost.id,
        "name": cost.name,
        "ranked": cost.rank.is_some(),
        "rank": cost.rank,
        "investment_eur": cost.investment,
        "subsidy_eur": cost.subsidy,
        "own_share_eur": cost.own_share,
        "subsidy_pct": cost.subsidy_rate.map(percent),
        "capital_eur_a": cost.capital,
        "operating_eur_a": cost.operating,
        "consumption_eur_a": cost.consumption,
        "co2_eur_a": cost.co2,
        "total_eur_a": cost.total,
        "first_year_energy_eur": cost.first_year_bill,
        "ghg_kg_a": cost.ghg_kg,
        "abatement_eur_t": cost.abatement,
        "fossil": cost.is_fossil,
        "reference": cost.is_reference,
        "renewal": cost.is_renewal,
        "own": cost.is_own,
        "proxy_costs": cost.rests_on_estimate,
        "co2_shown_eur_a": cost.co2_shown,
        "payback_year": course.and_then(|course| course.payback).map(|year| year as u32),
        "cumulative_eur": course.map(|course| &course.years),
    }));
    option.extend(indicators(&cost.indicators));
    option.insert("owner_eur_a".into(), json!(tenants.map(|tenants| cost.total - tenants)));
    option.insert("tenant_eur_a".into(), json!(tenants));
    option.insert("rent".into(), rent.map(self::rent).into());
    Value::Object(option)
}

fn indicators(all: &Indicators) -> Map<String, Value> {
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
    } = all;
    object(json!({
        "total_without_subsidy_eur_a": total_unsubsidised,
        "total_eur_m2a": per_area,
        "total_ct_kwh": cents_per_kwh,
        "period_sum_eur": period_sum,
        "residual_eur": residual,
        "cost_index_pct": cost_index.map(percent),
        "final_energy_kwh_a": energy_kwh,
        "primary_energy_kwh_a": primary_kwh,
        "expenditure_factor": expenditure_factor,
        "efficiency_class": class,
        "hot_water_eur_a": hot_water_and_heating.map(|[hot_water, _]| hot_water),
        "heating_eur_a": hot_water_and_heating.map(|[_, heating]| heating),
    }))
}

fn energy_price(price: &CarrierPrice) -> Value {
    json!({ "carrier": price.carrier, "price_ct_kwh": percent(price.price), "bio_share": price.has_bio_share })
}

fn omission(omission: &Omission) -> Value {
    json!({ "id": omission.id, "name": omission.name, "reason": omission.reason })
}

fn sweep_point(point: &SweepPoint) -> Value {
    json!({ "class": point.class, "option": point.option, "total_eur_a": point.total, "total_eur_m2a": point.per_area })
}

/// `status`, why there is no result, and the result's own keys: null unless it is done.
fn checked<T>(check: &Check<T>, figures: Value) -> Value {
    let (status, missing) = match check {
        Check::Done(_) => ("checked", Vec::new()),
        Check::NotChecked(fields) => {
            ("not_checked", fields.iter().map(|field| field.header()).collect())
        }
        Check::NotApplicable(_) => ("not_applicable", Vec::new()),
    };
    let mut all = object(json!({ "status": status, "reason": check.reason(), "missing": missing }));
    all.extend(object(figures));
    Value::Object(all)
}

fn landlord(tenancy: &Tenancy) -> Value {
    let split = tenancy.co2_split.done();
    let figures = json!({
        "let": tenancy.is_let,
        "rule": split.map(|split| split.rule),
        "co2_kg_a": split.map(|split| split.emitted),
        "co2_kg_m2a": split.and_then(|split| split.per_area),
        "co2_share_pct": split.map(|split| percent(split.share)),
        "co2_total_eur_a": split.map(|split| split.cost),
        "co2_eur_a": split.map(|split| split.landlord),
        "estimates": tenancy.estimates,
        "owner_prefers": tenancy.preferences.as_ref().map(|[owner, _]| owner),
        "tenants_prefer": tenancy.preferences.as_ref().map(|[_, tenants]| tenants),
        "interests_differ": tenancy.preferences.as_ref().map(|[owner, tenants]| owner != tenants),
    });
    checked(&tenancy.co2_split, figures)
}

fn neutrality(check: &Check<Neutrality>) -> Value {
    let test = check.done();
    let figures = json!({
        "passed": test.map(|test| test.passed),
        "own_supply_eur_a": test.map(|test| test.before),
        "delivered_eur_a": test.map(|test| test.after),
        "heat_kwh_a": test.map(|test| test.heat),
        "passing_price_ct_kwh": test.and_then(|test| test.passing_price),
        "estimates": test.map_or(&[][..], |test| &test.estimates),
    });
    checked(check, figures)
}

fn rent(rent: &Rent) -> Value {
    let surcharge = rent.surcharge.done();
    let figures = json!({
        "rule": surcharge.map(|surcharge| surcharge.rule),
        "uncapped_eur_m2_month": surcharge.map(|surcharge| surcharge.uncapped),
        "cap_eur_m2_month": surcharge.map(|surcharge| surcharge.cap),
        "surcharge_eur_m2_month": surcharge.map(|surcharge| surcharge.amount),
        "energy_change_eur_m2_month": rent.energy_change,
        "tenant_change_eur_m2_month": rent.tenant_change,
        "landlord_new_boiler_eur_a": rent.new_boiler,
        "cold_before_eur_m2_month": rent.cold.map(|[before, _]| before),
        "cold_after_eur_m2_month": rent.cold.map(|[_, after]| after),
        "warm_before_eur_m2_month": rent.warm.map(|[before, _]| before),
        "warm_after_eur_m2_month": rent.warm.map(|[_, after]| after),
    });
    checked(&rent.surcharge, figures)
}

fn source(row: &BuildingRow) -> Value {
    let place = &row.place;
    let rows = if row.merged_rows.is_empty() { place.row.as_slice() } else { &row.merged_rows };
    let rows: Vec<u32> = rows.iter().map(|index| index + 1).collect();
    json!({ "file": place.file, "sheet": place.sheet, "row": rows.first(), "rows": rows })
}

fn riser_tie(tie: &RiserTie) -> Value {
    json!({ "eur_dwelling": tie.cost_per_flat, "option": tie.option })
}

fn provenances(outcome: &Outcome) -> Value {
    outcome.facts.all().map(|(subject, provenance)| (subject.key(), json!(provenance))).collect()
}

fn doubt(doubt: &Doubt) -> Value {
    json!({ "code": doubt.code, "text": doubt.text })
}

fn firmness(outcome: &Outcome) -> Option<Value> {
    let firmness = outcome.judgement.firmness.as_ref()?;
    let energy = firmness.energy.as_ref();
    let plant = firmness.plant.as_ref();
    let mut verdict = object(json!({
        "verdict": if firmness.is_firm { "firm" } else { "close" },
        "lead_eur_a": firmness.lead,
        "tied": firmness.tied,
        "switch_energy_pct": energy.map(|switch| percent(switch.rise)),
        "switch_energy_option": energy.map(|switch| &switch.rival),
        "switch_plant_pct": plant.map(|switch| percent(switch.rise)),
        "switch_plant_option": plant.map(|switch| &switch.rival),
    }));
    let rerun = |rerun: &Rerun| json!({ "id": rerun.change.id(), "winner": rerun.winner, "lead_eur_a": rerun.lead });
    let flip = |rerun: &Rerun| {
        json!({
            "id": rerun.change.id(),
            "assumption": rerun.change.phrase(),
            "winner": rerun.winner,
            "winner_name": outcome.name_of(&rerun.winner),
        })
    };
    verdict.insert("flipped_by".into(), firmness.flips().map(flip).collect());
    verdict.insert("reruns".into(), firmness.reruns.iter().map(rerun).collect());
    Some(Value::Object(verdict))
}

fn finding(finding: &Finding) -> Value {
    let Finding { severity, problem, place, building } = finding;
    json!({
        "severity": severity,
        "code": problem.code,
        "file": place.file,
        "sheet": place.sheet,
        "cell": place.cell(),
        "row": place.row.map(|row| row + 1),
        "building": building,
        "message": problem.message,
        "hint": problem.hint,
    })
}
