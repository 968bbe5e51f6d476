//! The assumptions that the user changed, for JSON, letters, workbook and terminal alike.

use crate::german;
use crate::model::assumption::Assumption;
use crate::model::building::join;
use crate::model::earlier::StatedAssumption;
use crate::model::key::{self, Key};
use crate::model::setup::{Changed, Effective, Filled, Setup};

/// One change in the form in which a run states it.
pub struct Stated {
    pub assumption: StatedAssumption,
    pub moves_totals: bool,
    pub phrase: String,
}

pub fn stated(setup: &Setup) -> Vec<Stated> {
    let mut all = Vec::new();
    for changed in &setup.changed {
        let entry = &setup.catalogue.assumptions[&changed.key];
        let assumption = StatedAssumption {
            name: entry.name.clone(),
            value: in_unit(entry, &changed.value),
            default: in_unit(entry, &changed.default),
            unit: entry.unit.clone(),
        };
        all.push(Stated {
            assumption,
            moves_totals: entry.moves_totals,
            phrase: phrase(entry, changed),
        });
    }
    for filled in &setup.filled {
        let assumption = StatedAssumption {
            name: filled.name.to_owned(),
            value: Effective::Text(filled.value.clone()),
            default: Effective::Number(None),
            unit: String::new(),
        };
        all.push(Stated {
            assumption,
            moves_totals: filled.moves_totals,
            phrase: filled_phrase(filled),
        });
    }
    all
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
    let shown = |effective| shown(&in_unit(assumption, effective), &assumption.unit);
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

/// None for a number that is not set.
pub fn shown(value: &Effective, unit: &str) -> Option<String> {
    Some(match value {
        Effective::Switch(true) => "ja".to_owned(),
        Effective::Switch(false) => "nein".to_owned(),
        Effective::Number(number) => join("\u{a0}", [&*german::plain((*number)?), unit]),
        Effective::Text(text) => german::quoted(text),
    })
}

fn in_unit(assumption: &Assumption, value: &Effective) -> Effective {
    match value {
        Effective::Number(number) if assumption.is_percent() => {
            Effective::Number(number.map(german::in_percent))
        }
        other => other.clone(),
    }
}
