//! § 5d CO2KostAufG: who need not share the costs of a new boiler by halves.

use crate::cost::outcome::facts::{Provenance, Subject};
use crate::cost::scope::Scope;
use crate::cost::site::{HOUSE_DWELLINGS, Site};
use crate::finding::{Code, Problem};
use crate::german;
use crate::model::field;
use crate::model::kinds::CLASSES;

/// § 5d (1) no. 4.
const POOR_CLASSES: [&str; 2] = ["G", "H"];

/// The row's word counts, unless its other facts rule it out.
pub fn applies(scope: &Scope, site: &Site) -> bool {
    let building = scope.building;
    let stated = building.letting.hardship;
    let dwellings = site.dwellings.value();
    if building.owner.lives_there && dwellings == HOUSE_DWELLINGS {
        // § 5d (3) holds unless the housing market is tight, which only the row can say.
        if stated.is_none() {
            scope.fact(Subject::HousingMarket, Provenance::Guessed, ());
        }
        return stated.unwrap_or(true);
    }
    if stated != Some(true) {
        return false;
    }
    let let_flats = dwellings - f64::from(building.owner.lives_there);
    let most = scope.assumed.hardship_flats.value();
    let obstacle = if let_flats > most {
        format!("bis zu {} vermieteten Wohnungen", german::plain(most))
    } else if building.class.is_some_and(|class| !POOR_CLASSES.contains(&CLASSES[class])) {
        "in den Effizienzklassen G und H".to_owned()
    } else {
        return true;
    };
    let message = format!(
        "Einen Härtefall nach § 5d CO2KostAufG gibt es nur {obstacle}; gerechnet ist ohne ihn."
    );
    let hint = "Die Zelle leeren, oder Wohneinheiten und Effizienzklasse prüfen.";
    scope.warn(Problem::new(Code::Conflict, message, hint), Some(field::HARDSHIP));
    false
}
