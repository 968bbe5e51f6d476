//! What a wording template can see. The names are a promise to users; `docs/templates.md` lists
//! them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use minijinja::Value as Variable;
use minijinja::value::Serde;
use serde_json::{Map, Value, json};

use super::charts;
use super::envelope::Envelope;
use super::recipient::{address_lines, greeting};
use super::rounded::Rounded;
use super::subject::Subject;
use crate::cost::outcome::{Invoice, OmissionCause, Outcome, Switch};
use crate::formula::round_half_up;
use crate::german;
use crate::german::{in_percent as percent, noun};
use crate::model::catalogue::Catalogue;
use crate::model::key;
use crate::model::kinds::LetterKind;
use crate::model::{HEAT_NETWORK, PRESENT};
use crate::report::json::object;
use crate::report::{Results, changes, json};

/// By name. Unlike JSON, a variable shares its content with its copies, so short names cost nothing.
pub type Variables = BTreeMap<String, Variable>;

/// What all letters of a run share.
pub struct Shared {
    variables: Variables,
    json: String,
    /// A template may name any of the user's columns, filled in this row or not.
    carried: BTreeSet<Arc<str>>,
}

impl Shared {
    pub fn new(results: &Results) -> Self {
        let portfolio = &results.portfolio;
        let setup = &results.portfolio.setup;
        let rules = &setup.catalogue.rules;
        let trends = price_trends(&setup.catalogue);
        let run = json!({
            "date": setup.date.to_string(),
            "law_as_of": setup.catalogue.law.as_of.to_string(),
            "years": setup.years(),
            "first_year": setup.first_year(),
            "has_old_prices": setup.law_date().year() < setup.date.year(),
            "buys_later": setup.buys_later(),
            "purchase_price_factor": results.overall.purchase_price_factor,
            "subsidy_date": setup.subsidy_day().to_string(),
            "method": { "id": setup.method.id(), "title": rules.title, "caveat": rules.caveat },
            "interest_pct": setup.number(key::INTEREST).map(percent),
            "price_growth_pct": setup.number(key::PRICE_GROWTH).map(percent),
            "has_price_paths": setup.catalogue.figures.keys().any(|key| key.starts_with("price_")) || !trends.is_empty(),
            "changes": changes::for_letters(setup),
            "price_trends": trends,
            "firm_from_pct": setup.number(key::FIRM_FROM).map(percent),
            "co2_price_eur_t": results.overall.co2_prices,
            "assumes_eu_heat_pump": setup.number(key::EU_BONUS).is_some_and(|bonus| bonus > 0.0),
        });
        let mailing = &portfolio.mailing;
        let all = json!({ "run": run, "sender": mailing.sender, "reply_form": mailing.reply_form });
        Self {
            json: all.to_string(),
            variables: for_templates(&object(all)),
            carried: portfolio
                .rows
                .iter()
                .flat_map(|row| &row.extra)
                .map(|(title, _)| title.clone())
                .collect(),
        }
    }

    pub fn json(&self) -> &str {
        &self.json
    }

    /// The given variables and the shared ones.
    pub fn beside(&self, own: &Map<String, Value>) -> Variables {
        let mut all = for_templates(own);
        all.extend(self.variables.clone());
        all
    }

    /// A building's own variables, completed by the shared ones and by short names for its options.
    pub fn with_short_names(&self, own: &Map<String, Value>) -> Variables {
        let mut all = self.beside(own);
        let building = all["building"].clone();
        let field = |of: &Variable, name| of.get_attr(name).unwrap_or_default();
        let options: Vec<Variable> =
            field(&building, "options").try_iter().into_iter().flatten().collect();
        let having = |name, wanted: Variable| -> Vec<Variable> {
            options.iter().filter(|option| field(option, name) == wanted).cloned().collect()
        };
        let first = |options: Vec<Variable>| Variable::from(options.into_iter().next());
        let ranked = having("ranked", true.into());
        let is_network = |option: &&Variable| field(option, "id").as_str() == Some(HEAT_NETWORK);
        let short_names = [
            ("best", ranked.first().cloned().into()),
            ("runner_up", ranked.get(1).cloned().into()),
            ("network", ranked.iter().find(is_network).cloned().into()),
            ("options", ranked.into()),
            ("featured", first(having("id", all["featured_id"].clone()))),
            ("rival", first(having("id", field(&building, "network_rival")))),
            ("current", first(having("renewal", true.into()))),
            ("present", first(having("id", PRESENT.into()))),
            ("reference", first(having("reference", true.into()))),
            ("offer", field(&building, "offer")),
            ("doubts", field(&building, "doubts")),
            ("extra", field(&building, "extra")),
        ];
        all.extend(short_names.map(|(name, value)| (name.to_owned(), value)));
        all
    }
}

fn for_templates(json: &Map<String, Value>) -> Variables {
    json.iter().map(|(name, value)| (name.clone(), Serde(value).into())).collect()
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

pub fn of_building(subject: &Subject, shared: &Shared) -> Map<String, Value> {
    let Subject { portfolio, row, outcome, .. } = *subject;
    let mut building = json::building(portfolio, row, row.building.as_deref(), Some(outcome));
    // Differences of the rounded amounts, so that a reader's subtraction comes out right.
    let whole_euros = |amount| round_half_up(amount, 0);
    let charted = charts::shown(outcome, charts::MOST_BARS);
    for (option, cost) in
        building["options"].as_array_mut().into_iter().flatten().zip(&outcome.options)
    {
        option["above_best_eur_a"] =
            json!(whole_euros(cost.total) - whole_euros(outcome.cheapest().total));
        option["rounded"] = Rounded::of(cost, outcome).to_json();
        option["phrase"] = json!(phrase(outcome, &cost.id));
        option["object"] = json!(if cost.is_own {
            phrase(outcome, &cost.id)
        } else {
            noun::as_object(&cost.name)
        });
        option["charted"] = json!(charted.iter().any(|shown| shown.id == cost.id));
    }
    if let Some(offer) = outcome.offer() {
        let sheet = &portfolio.price_sheets[offer.sheet];
        building["offer"]["gross_ct_kwh"] = json!(offer.gross_cents_per_kwh());
        building["offer"]["least_kwh"] = json!(sheet.least_kwh);
        building["offer"]["notes"] = json!(sheet.notes);
        building["offer"]["states_emissions"] =
            json!(sheet.ghg_factor.or(sheet.co2_factor).is_some());
        building["offer"]["has_rounding_gap"] =
            json!(has_rounding_gap(&offer.one_off) || has_rounding_gap(&offer.annual));
    }
    if let Some(extra) = building["extra"].as_object_mut() {
        shared.carried.iter().for_each(|title| _ = extra.entry(&**title).or_insert(json!("")));
    }

    let contact = &row.contact;
    let firmness = outcome.judgement.firmness.as_ref();
    let switch = |switch: &Switch| json!({ "name": outcome.name_of(&switch.rival), "phrase": phrase(outcome, &switch.rival), "pct": percent(switch.rise) });
    let left_out = left_out(subject);
    let mut own = object(json!({
        "recipient": {
            "salutation": contact.salutation,
            "name": contact.full_name(),
            "greeting": greeting(contact),
            "address": address_lines(contact),
        },
        "site": contact.site_line(),
        "is_offer": subject.kind == LetterKind::Offer,
        "served": row.building.iter().flat_map(|building| &building.served).map(|served| json!(served.id)).collect::<Value>(),
        "is_collective": false,
        "reply_by": reply_by(std::slice::from_ref(subject)),
        "featured_id": subject.featured().id,
        "is_close": outcome.judgement.is_close(),
        "tied": firmness.iter().flat_map(|firmness| &firmness.tied).map(|id| outcome.name_of(id)).collect::<Value>(),
        "switch_energy": firmness.and_then(|firmness| firmness.energy.as_ref()).map(switch),
        "switch_plant": firmness.and_then(|firmness| firmness.plant.as_ref()).map(switch),
        "challenger": challenger(outcome),
        "omitted": omitted(outcome, &left_out),
        "left_out": left_out.iter().map(|(_, name)| noun::with_article(name)).collect::<Value>(),
    }));
    own.insert("building".into(), Value::Object(building));
    own
}

/// What only a letter on several buildings says.
pub fn of_envelope(results: &Results, envelope: &Envelope) -> Map<String, Value> {
    let site = |index: &usize| {
        let row = &results.portfolio.rows[*index];
        Some(row.contact.site_line()).filter(|site| !site.is_empty()).unwrap_or(row.id.to_string())
    };
    object(
        json!({ "failed": envelope.failed.iter().map(site).collect::<Value>(), "of_buildings": envelope.of_buildings }),
    )
}

/// The earliest of the sender's own deadline and those of the offers.
pub fn reply_by(subjects: &[Subject]) -> Option<String> {
    let own = subjects.first()?.portfolio.mailing.reply_by;
    subjects.iter().filter_map(Subject::last_day).chain(own).min().map(german::date)
}

/// The option as the subject of a sentence.
fn phrase(outcome: &Outcome, id: &str) -> String {
    match outcome.option(id) {
        Some(option) if option.is_own && id != HEAT_NETWORK => noun::as_variant(&option.name),
        _ => noun::with_article(outcome.name_of(id)),
    }
}

/// The ids and names of the method's usual options that the sender's selection leaves out.
fn left_out<'r>(Subject { portfolio, row, outcome, .. }: &Subject<'r>) -> Vec<(&'r str, &'r str)> {
    let catalogue = &portfolio.setup.catalogue;
    let heating = row.building.as_ref().and_then(|building| building.heating());
    // Without a heating, no option of the catalogue can be priced.
    let Some(todays) = heating.and_then(|heating| catalogue.heatings.get(&heating)) else {
        return Vec::new();
    };
    let is_accounted_for = |id: &str| {
        id == todays.renewal
            || outcome.option(id).is_some()
            || outcome.omitted.iter().any(|omission| *omission.id == *id)
    };
    let ids = catalogue.rules.options.iter().map(String::as_str).filter(|id| !is_accounted_for(id));
    ids.filter_map(|id| Some((id, &*catalogue.technologies.get(id)?.name))).collect()
}

/// With reasons for a reader who has never seen the input.
fn omitted(outcome: &Outcome, left_out: &[(&str, &str)]) -> Vec<Value> {
    const EXCLUDED: &str = "Das haben wir vorab ausgeschlossen.";
    let entry =
        |id: &str, name: &str, reason: &str| json!({ "id": id, "name": name, "reason": reason });
    let mut entries = Vec::new();
    for omission in &outcome.omitted {
        let reason = match omission.cause {
            OmissionCause::Duplicate => continue,
            OmissionCause::Excluded => EXCLUDED,
            OmissionCause::OnRequest => "Den Preis nennen wir auf Anfrage.",
            OmissionCause::NetworkUnassigned => "Uns ist hier kein Netz bekannt.",
            OmissionCause::Obstacle => &omission.reason,
        };
        entries.push(entry(&omission.id, &omission.name, reason));
    }
    entries.extend(left_out.iter().map(|(id, name)| entry(id, name, EXCLUDED)));
    entries
}

/// The option that wins the first rerun which the best one loses, and all the changes that do it.
fn challenger(outcome: &Outcome) -> Option<Value> {
    let firmness = outcome.judgement.firmness.as_ref()?;
    let winner = &firmness.flips().next()?.winner;
    let changes = firmness.flips().filter(|rerun| rerun.winner == *winner);
    let phrases: Value = changes.map(|rerun| rerun.change.phrase()).collect();
    // Templates of format 1 ask for `by_method`; another method no longer challenges anything.
    Some(
        json!({ "name": outcome.name_of(winner), "phrase": phrase(outcome, winner), "when": phrases, "by_method": false }),
    )
}

fn has_rounding_gap(invoice: &Invoice) -> bool {
    let (net, gross) = invoice
        .items
        .iter()
        .fold((0.0, 0.0), |(net, gross), item| (net + item.net, gross + item.gross));
    (net - invoice.net).abs() + (gross - invoice.gross).abs() > 0.005
}
