//! What a wording template can see. The names are a promise to users; `docs/templates.md` lists them.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::recipient::{address_lines, greeting};
use crate::cost::outcome::{Invoice, Outcome, Switch};
use crate::formula::round_half_up;
use crate::german::in_percent as percent;
use crate::model::catalogue::Catalogue;
use crate::model::{HEAT_NETWORK, PRESENT};
use crate::report::json::{self, object};
use crate::report::{Results, changes};

/// What all letters of a run share.
pub struct Shared {
    variables: Map<String, Value>,
    /// A template may name any of the user's columns, filled in this row or not.
    carried: BTreeSet<Arc<str>>,
}

impl Shared {
    pub fn new(results: &Results) -> Self {
        let (portfolio, setup) = (&results.portfolio, &results.portfolio.setup);
        let rules = &setup.catalogue.rules;
        let trends = price_trends(&setup.catalogue);
        let run = json!({
            "date": setup.date.to_string(),
            "law_as_of": setup.catalogue.law.as_of.to_string(),
            "years": setup.years(),
            "first_year": setup.first_year(),
            "buys_later": setup.buys_later(),
            "purchase_price_factor": results.overall.purchase_price_factor,
            "subsidy_date": setup.subsidy_day().to_string(),
            "method": { "id": setup.method.id(), "title": rules.title, "caveat": rules.caveat },
            "interest_pct": setup.number("interest").map(percent),
            "price_growth_pct": setup.number("price_growth").map(percent),
            "has_price_paths": setup.catalogue.figures.keys().any(|key| key.starts_with("price_")) || !trends.is_empty(),
            "changes": changes::that_move_totals(setup),
            "price_trends": trends,
            "firm_from_pct": setup.number("firm_from").map(percent),
            "co2_price_eur_t": results.overall.co2_prices,
            "assumes_eu_heat_pump": setup.number("eu_bonus").is_some_and(|bonus| bonus > 0.0),
        });
        Self {
            variables: object(json!({ "run": run, "sender": portfolio.mailing.sender })),
            carried: portfolio
                .rows
                .iter()
                .flat_map(|row| &row.extra)
                .map(|(title, _)| title.clone())
                .collect(),
        }
    }

    pub fn json(&self) -> Value {
        Value::Object(self.variables.clone())
    }

    /// A building's own variables, completed by the shared ones and by short names for its options.
    pub fn with(&self, mut own: Map<String, Value>) -> Map<String, Value> {
        let building = &own["building"];
        let all = || building["options"].as_array().into_iter().flatten();
        let ranked: Vec<&Value> = all().filter(|option| option["ranked"] == true).collect();
        let by_id = |id: &Value| all().find(|option| option["id"] == *id);
        let short_names = json!({
            "options": ranked,
            "best": ranked.first(),
            "runner_up": ranked.get(1),
            "network": ranked.iter().find(|option| option["id"] == HEAT_NETWORK),
            "rival": by_id(&building["network_rival"]),
            "current": all().find(|option| option["renewal"] == true),
            "present": by_id(&json!(PRESENT)),
            "reference": all().find(|option| option["reference"] == true),
            "offer": building["offer"],
            "doubts": building["doubts"],
            "extra": building["extra"],
        });
        own.extend(object(short_names));
        own.extend(self.variables.clone());
        own
    }
}

/// The carriers that follow a built-in trend, with its mean rise a year.
fn price_trends(catalogue: &Catalogue) -> Vec<Value> {
    let mut trends = Vec::new();
    for (id, carrier) in catalogue.carriers.iter().filter(|(_, carrier)| carrier.like.is_none()) {
        let trend = carrier
            .trend
            .as_ref()
            .filter(|_| !catalogue.figures.contains_key(&catalogue.price_path_key(id)));
        if let Some(rise) = trend.and_then(|key| catalogue.figures[key].points.mean_growth()) {
            trends.push(
                json!({ "carrier": carrier.name, "growth_pct": round_half_up(rise * 100.0, 1) }),
            );
        }
    }
    trends
}

pub fn of_building(
    results: &Results,
    index: usize,
    outcome: &Outcome,
    shared: &Shared,
) -> Map<String, Value> {
    let (portfolio, row) = (&results.portfolio, &results.portfolio.rows[index]);
    let mut building = json::building(portfolio, row, Some(outcome));
    // Differences of the rounded amounts, so that a reader's subtraction comes out right.
    let whole_euros = |amount| round_half_up(amount, 0);
    for (option, cost) in
        building["options"].as_array_mut().into_iter().flatten().zip(&outcome.options)
    {
        option["above_best_eur_a"] =
            json!(whole_euros(cost.total) - whole_euros(outcome.cheapest().total));
    }
    if let Some(offer) = outcome.offer() {
        building["offer"]["notes"] = json!(portfolio.price_sheets[offer.sheet].notes);
        building["offer"]["has_rounding_gap"] =
            json!(has_rounding_gap(&offer.one_off) || has_rounding_gap(&offer.annual));
    }
    if let Some(extra) = building["extra"].as_object_mut() {
        shared.carried.iter().for_each(|title| _ = extra.entry(&**title).or_insert(json!("")));
    }

    let (contact, firmness) = (&row.contact, outcome.judgement.firmness.as_ref());
    let switch = |switch: &Switch| json!({ "name": outcome.name_of(&switch.rival), "pct": percent(switch.rise) });
    let mut own = object(json!({
        "recipient": {
            "salutation": contact.salutation,
            "name": contact.full_name(),
            "greeting": greeting(contact),
            "address": address_lines(contact),
        },
        "site": contact.site_line(),
        "is_close": outcome.judgement.is_close(),
        "tied": firmness.iter().flat_map(|firmness| &firmness.tied).map(|id| outcome.name_of(id)).collect::<Value>(),
        "switch_energy": firmness.and_then(|firmness| firmness.energy.as_ref()).map(switch),
        "switch_plant": firmness.and_then(|firmness| firmness.plant.as_ref()).map(switch),
        "challenger": challenger(outcome),
        "omitted": outcome.omitted.iter().filter(|omission| !omission.repeats_current).map(json::omission).collect::<Value>(),
    }));
    own.insert("building".into(), Value::Object(building));
    own
}

/// The option that wins the first rerun which the best one loses, and all the changes that do it.
fn challenger(outcome: &Outcome) -> Option<Value> {
    let firmness = outcome.judgement.firmness.as_ref()?;
    let winner = &firmness.flips().next()?.winner;
    let changes = firmness.flips().filter(|rerun| rerun.winner == *winner);
    let phrases: Value = changes.map(|rerun| rerun.change.phrase()).collect();
    // Templates of format 1 ask for `by_method`; another method no longer challenges anything.
    Some(json!({ "name": outcome.name_of(winner), "when": phrases, "by_method": false }))
}

fn has_rounding_gap(invoice: &Invoice) -> bool {
    let (net, gross) = invoice
        .items
        .iter()
        .fold((0.0, 0.0), |(net, gross), item| (net + item.net, gross + item.gross));
    (net - invoice.net).abs() + (gross - invoice.gross).abs() > 0.005
}
