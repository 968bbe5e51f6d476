//! What has changed since an earlier run.

use std::collections::{HashMap, VecDeque};

use indexmap::IndexMap;
use serde_json::{Value, json};

use super::{Results, changes};
use crate::cost::tables::portfolio::change as column;
use crate::formula::{Ledger, Origin};
use crate::read::earlier::{self, Earlier};

/// In euros or kWh a year. A smaller difference is one of rounding.
const LEAST_CHANGE: f64 = 0.5;
const DEFAULT: &str = "Standard";

pub struct Comparison {
    /// Of the earlier run, as it wrote it.
    pub date: String,
    /// A run of format 1 does not say which it changed.
    pub knows_assumptions: bool,
    pub settings: Vec<Setting>,
    pub buildings: Vec<Change>,
}

pub struct Setting {
    pub name: String,
    pub before: String,
    pub after: String,
}

/// A building that is new has no `before`, and one that is gone no `after`.
pub struct Change {
    pub id: String,
    pub before: Option<State>,
    pub after: Option<State>,
}

/// Without figures for a row that failed.
#[derive(Default)]
pub struct State {
    pub heat: Option<f64>,
    /// Its id, its name and its total.
    pub winner: Option<(String, String, f64)>,
    totals: Vec<(Box<str>, f64)>,
}

impl Comparison {
    pub fn new(earlier: Earlier, results: &Results) -> Self {
        let settings = settings(&earlier, results);
        // Rows of one id are paired in their order.
        let mut before: IndexMap<String, VecDeque<State>> = IndexMap::new();
        for building in earlier.buildings.0 {
            before.entry(building.id.clone()).or_default().push_back(State::then(building));
        }
        let mut buildings = Vec::new();
        for (index, row) in results.portfolio.rows.iter().enumerate() {
            let (before, after) = (
                before.get_mut(&*row.id).and_then(VecDeque::pop_front),
                State::now(results, index),
            );
            if before.as_ref().is_none_or(|before| before.differs_from(&after)) {
                buildings.push(Change { id: row.id.to_string(), before, after: Some(after) });
            }
        }
        for (id, gone) in before {
            buildings.extend(gone.into_iter().map(|state| Change {
                id: id.clone(),
                before: Some(state),
                after: None,
            }));
        }
        Self {
            date: earlier.date,
            knows_assumptions: earlier.assumptions_changed.is_some(),
            settings,
            buildings,
        }
    }

    pub fn added(&self) -> impl Iterator<Item = &str> {
        self.buildings
            .iter()
            .filter(|change| change.before.is_none())
            .map(|change| change.id.as_str())
    }

    pub fn removed(&self) -> impl Iterator<Item = &str> {
        self.buildings
            .iter()
            .filter(|change| change.after.is_none())
            .map(|change| change.id.as_str())
    }

    /// The id, and the states before and after.
    pub fn changed(&self) -> impl Iterator<Item = (&str, &State, &State)> {
        self.buildings.iter().filter_map(|change| {
            Some((change.id.as_str(), change.before.as_ref()?, change.after.as_ref()?))
        })
    }

    pub fn to_json(&self) -> Value {
        let setting = |setting: &Setting| json!({ "name": setting.name, "before": setting.before, "after": setting.after });
        let changed = |(id, before, after): (&str, &State, &State)| json!({ "id": id, "before": before.to_json(), "after": after.to_json() });
        let mut all = json!({ "date": self.date, "knows_assumptions": self.knows_assumptions });
        all["added"] = self.added().collect();
        all["removed"] = self.removed().collect();
        all["changed"] = self.changed().map(changed).collect();
        all["assumptions"] = self.settings.iter().map(setting).collect();
        all
    }

    pub fn write(&self, ledger: &Ledger) {
        let new_row = |what: &str, name: &str| {
            let row = ledger.row(&column::TABLE);
            row.caption(column::WHAT, what);
            row.caption(column::NAME, name);
            row
        };
        new_row("Verglichen", "mit dem Lauf vom").words(column::BEFORE, &self.date, Origin::Fixed);
        for setting in &self.settings {
            let row = new_row("Annahme", &setting.name);
            row.words(column::BEFORE, &setting.before, Origin::Fixed);
            row.words(column::AFTER, &setting.after, Origin::Fixed);
        }
        for Change { id, before, after } in &self.buildings {
            let what = if before.is_none() {
                "neu"
            } else if after.is_none() {
                "entfallen"
            } else {
                "geändert"
            };
            let row = new_row(what, id);
            let sides = [
                (before, column::BEFORE, column::HEAT_BEFORE, column::TOTAL_BEFORE),
                (after, column::AFTER, column::HEAT_AFTER, column::TOTAL_AFTER),
            ];
            for (state, winner, heat, total) in sides {
                let Some(state) = state else { continue };
                row.words(winner, state.winner_name(), Origin::Fixed);
                state.heat.into_iter().for_each(|kwh| _ = row.fixed(heat, kwh));
                state.winner.iter().for_each(|(.., amount)| _ = row.fixed(total, *amount));
            }
        }
    }
}

impl State {
    fn then(building: earlier::Building) -> Self {
        let options = building.options.0;
        let winner =
            options.iter().find(|option| Some(&*option.id) == building.cheapest.as_deref());
        Self {
            heat: building.heat_demand_kwh_a,
            winner: winner.and_then(|option| {
                Some((option.id.to_string(), option.name.to_string(), option.total_eur_a?))
            }),
            totals: options
                .into_iter()
                .filter_map(|option| Some((option.id, option.total_eur_a?)))
                .collect(),
        }
    }

    fn now(results: &Results, index: usize) -> Self {
        let Some(outcome) = results.outcome_for(index) else { return Self::default() };
        let share =
            results.portfolio.rows[index].supply.as_ref().map_or(1.0, |supply| supply.share);
        let best = outcome.cheapest();
        Self {
            heat: outcome.heat.map(|heat| heat * share),
            winner: Some((best.id.to_string(), best.name.to_string(), best.total * share)),
            totals: outcome
                .options
                .iter()
                .map(|option| (Box::from(&*option.id), option.total * share))
                .collect(),
        }
    }

    pub fn winner_id(&self) -> Option<&str> {
        self.winner.as_ref().map(|(id, ..)| id.as_str())
    }

    pub fn winner_name(&self) -> &str {
        self.winner.as_ref().map_or("nicht berechnet", |(_, name, _)| name)
    }

    pub fn has_other_heat_than(&self, other: &Self) -> bool {
        (self.heat.unwrap_or(0.0) - other.heat.unwrap_or(0.0)).abs() > LEAST_CHANGE
    }

    fn differs_from(&self, other: &Self) -> bool {
        let is_kept = |(id, total): &(Box<str>, f64)| {
            other
                .totals
                .iter()
                .any(|(own, amount)| own == id && (amount - total).abs() <= LEAST_CHANGE)
        };
        self.has_other_heat_than(other)
            || self.winner_id() != other.winner_id()
            || self.totals.len() != other.totals.len()
            || !self.totals.iter().all(is_kept)
    }

    fn to_json(&self) -> Value {
        json!({ "heat_demand_kwh_a": self.heat, "cheapest": self.winner_id(), "total_eur_a": self.winner.as_ref().map(|(.., total)| total) })
    }
}

fn settings(earlier: &Earlier, results: &Results) -> Vec<Setting> {
    let setup = &results.portfolio.setup;
    let mut pairs = vec![
        ("Methode".to_owned(), earlier.method.clone(), setup.method.id().to_owned()),
        ("Betrachtungszeitraum".to_owned(), earlier.years.to_string(), setup.years().to_string()),
        ("Stichtag".to_owned(), earlier.date.clone(), setup.date.to_string()),
        ("Programmversion".to_owned(), earlier.version.clone(), super::VERSION.to_owned()),
    ];
    if let Some(then) = &earlier.assumptions_changed {
        let before: HashMap<&str, &str> =
            then.0.iter().map(|own| (own.name.as_str(), own.text.as_str())).collect();
        let now = changes::to_json(setup);
        let after: HashMap<&str, &str> = now
            .iter()
            .filter_map(|own| Some((own["name"].as_str()?, own["text"].as_str()?)))
            .collect();
        let mut names: Vec<&str> = before.keys().chain(after.keys()).copied().collect();
        names.sort_unstable();
        names.dedup();
        names.retain(|name| pairs.iter().all(|(known, ..)| known != name));
        for name in names {
            let (then, now) = (before.get(name).copied(), after.get(name).copied());
            pairs.push((name.to_owned(), value_in(name, then, now), value_in(name, now, then)));
        }
    }
    let changed = pairs.into_iter().filter(|(_, before, after)| before != after);
    changed.map(|(name, before, after)| Setting { name, before, after }).collect()
}

/// From a run's phrase, such as "Zins 3 % statt 4 %". Without one, the other run's names the default.
fn value_in(name: &str, own: Option<&str>, other: Option<&str>) -> String {
    const INSTEAD: &str = " statt ";
    let value = match own {
        Some(phrase) => phrase.trim_start_matches(name).split(INSTEAD).next(),
        None => other.and_then(|phrase| phrase.split(INSTEAD).nth(1)),
    };
    value.unwrap_or(DEFAULT).trim().to_owned()
}
