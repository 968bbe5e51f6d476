//! The assumptions that the user changed, for JSON, letters, workbook and terminal alike.

use serde_json::{Value, json};

use crate::german;
use crate::model::assumption::Assumption;
use crate::model::key::{self, Key};
use crate::model::setup::{Changed, Effective, Filled, Setup};

/// Numbers are in the assumption's unit, so a percentage is 3 and not 0.03.
pub fn to_json(setup: &Setup) -> Vec<Value> {
    let entry = |changed: &Changed| {
        let assumption = &setup.catalogue.assumptions[&changed.key];
        let value = |effective: &Effective| match effective {
            Effective::Switch(is_on) => json!(is_on),
            Effective::Number(number) => json!(number.map(|number| in_unit(assumption, number))),
            Effective::Text(text) => json!(text),
        };
        json!({
            "name": assumption.name,
            "value": value(&changed.value),
            "default": value(&changed.default),
            "unit": assumption.unit,
            "moves_totals": assumption.moves_totals,
            "text": phrase(assumption, changed),
        })
    };
    let filled = |filled: &Filled| {
        json!({
            "name": filled.name,
            "value": filled.value,
            "default": null,
            "unit": "",
            "moves_totals": filled.moves_totals,
            "text": filled_phrase(filled),
        })
    };
    setup.changed.iter().map(entry).chain(setup.filled.iter().map(filled)).collect()
}

/// The changes that move a total, each as "Zins 3 % statt 4 %", and then the user's own figures.
pub fn that_move_totals(setup: &Setup) -> Vec<String> {
    phrases(setup, |_| true)
}

/// The same without the choice of options, which is a list of ids. A letter names what is left out.
pub fn for_letters(setup: &Setup) -> Vec<String> {
    phrases(setup, |changed| changed.key != key::OPTIONS.name())
}

fn phrases(setup: &Setup, is_told: impl Fn(&&Changed) -> bool) -> Vec<String> {
    let assumptions = setup
        .changed
        .iter()
        .filter(is_told)
        .map(|changed| (&setup.catalogue.assumptions[&changed.key], changed));
    let moving = assumptions.filter(|(assumption, _)| assumption.moves_totals);
    let mut phrases: Vec<String> =
        moving.map(|(assumption, changed)| phrase(assumption, changed)).collect();
    phrases.extend(setup.filled.iter().filter(|filled| filled.moves_totals).map(filled_phrase));
    if !setup.own_figures.is_empty() {
        let names = setup.own_figures.iter().map(|name| german::quoted(name));
        phrases.push(format!("eigene Werte für {}", german::list(names, "und")));
    }
    phrases
}

pub fn phrase(assumption: &Assumption, changed: &Changed) -> String {
    let shown = |effective: &Effective| match effective {
        Effective::Switch(is_on) => Some(if *is_on { "ja" } else { "nein" }.to_owned()),
        Effective::Number(number) => {
            let digits = german::plain(in_unit(assumption, (*number)?));
            Some(if assumption.unit.is_empty() {
                digits
            } else {
                format!("{digits}\u{a0}{}", assumption.unit)
            })
        }
        Effective::Text(text) => Some(german::quoted(text)),
    };
    let mut phrase = format!("{} {}", assumption.name, shown(&changed.value).unwrap_or_default());
    if let Some(default) = shown(&changed.default)
        && changed.value != changed.default
    {
        phrase.push_str(&format!(" statt {default}"));
    }
    if changed.replaces_trends {
        phrase.push_str(" (für alle Energieträger gleich)");
    }
    phrase
}

fn filled_phrase(filled: &Filled) -> String {
    format!("{} {}, wo nichts anderes bekannt ist", filled.name, german::quoted(&filled.value))
}

fn in_unit(assumption: &Assumption, number: f64) -> f64 {
    if assumption.is_percent() { german::in_percent(number) } else { number }
}
