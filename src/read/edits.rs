//! The user's changes to the defaults, and how they make a method's setup.

use std::collections::HashMap;

use jiff::civil::Date;

use super::tabs::technologies::TechnologyEdit;
use crate::defaults;
use crate::finding::{Code, Finding, Place, Problem};
use crate::model::assumption::{Setting, Source};
use crate::model::catalogue::{CO2_BUILT_IN, CO2_STANDARD, Figure, Points};
use crate::model::method::Method;
use crate::model::own_tariff::OwnTariff;
use crate::model::setup::Setup;

#[derive(Default)]
pub struct Edits {
    /// By key; a later one wins.
    pub assumptions: Vec<AssumptionEdit>,
    pub tariffs: Vec<(String, OwnTariff)>,
    pub paths: Vec<(PathTarget, Figure)>,
    pub technologies: Vec<TechnologyEdit>,
    pub broken_carriers: HashMap<String, Place>,
    /// A broken tab that every building depends on.
    pub blocked_by: Option<Place>,
}

pub struct AssumptionEdit {
    pub key: String,
    pub value: Setting,
    pub source: Source,
    pub place: Place,
}

#[derive(Clone, PartialEq)]
pub enum PathTarget {
    Price(String),
    Emissions(String),
    Figure(&'static str),
}

impl Edits {
    pub fn block(&mut self, place: &Place) {
        self.blocked_by.get_or_insert_with(|| place.clone());
    }

    pub fn setting(&self, key: &str) -> Option<&AssumptionEdit> {
        self.assumptions.iter().rfind(|edit| edit.key == key)
    }

    /// With findings about edits that have no effect under this method.
    pub fn setup(&self, method: Method, date: Date) -> (Setup, Vec<Finding>) {
        let wants_paths = self
            .setting("ariadne_paths")
            .is_some_and(|edit| matches!(edit.value, Setting::Switch(true)));
        let mut catalogue = defaults::catalogue(method, wants_paths);
        let (mut findings, start_year) =
            (Vec::new(), f64::from(catalogue.rules.law_date.unwrap_or(date).year()));
        for (target, figure) in &self.paths {
            let key = match target {
                PathTarget::Price(carrier) => catalogue.price_path_key(carrier),
                PathTarget::Emissions(carrier) => catalogue.ghg_path_key(carrier),
                PathTarget::Figure(key) => (*key).to_owned(),
            };
            let mut figure = figure.clone();
            // A path that begins in the future starts from what holds today.
            if let (Points::Pairs(own), Some(Points::Pairs(known))) =
                (&mut figure.points, catalogue.figures.get(&key).map(|known| &known.points))
            {
                let first = own[0].0;
                own.splice(
                    0..0,
                    known
                        .iter()
                        .copied()
                        .filter(|(year, _)| first > start_year && *year <= start_year),
                );
            }
            if key.starts_with("co2_") {
                catalogue.assumptions["co2_price"].value = Setting::default();
            }
            let is_standard_co2 = key == CO2_STANDARD;
            let replaced = catalogue.figures.insert(key, figure);
            if let Some(built_in) = replaced.filter(|_| is_standard_co2) {
                let name = format!("{}, eingebaut", built_in.name);
                catalogue.figures.insert(CO2_BUILT_IN.to_owned(), Figure { name, ..built_in });
            }
        }
        for AssumptionEdit { key, value, source, place } in &self.assumptions {
            if catalogue.ignores(key) {
                let message = format!(
                    "Die Annahme {} wirkt bei der Methode {method} nicht.",
                    catalogue.assumptions[key].name
                );
                findings.push(
                    Problem::new(
                        Code::MethodLimit,
                        message,
                        "Die Annahme weglassen oder eine andere Methode wählen.",
                    )
                    .warning(place.clone()),
                );
            } else {
                let assumption = &mut catalogue.assumptions[key];
                (assumption.value, assumption.source) = (value.clone(), source.clone());
            }
        }
        // A rate that the user states holds for all energy, as the user would expect.
        if ["price_growth", "energy_growth"].iter().any(|key| self.setting(key).is_some()) {
            catalogue.carriers.values_mut().for_each(|carrier| carrier.trend = None);
        }
        catalogue.assumptions["method"].value = Setting::Text(method.id().to_owned());
        for (carrier, tariff) in &self.tariffs {
            let sharing = catalogue
                .carriers
                .iter_mut()
                .filter(|(id, other)| *id == carrier || other.like.as_ref() == Some(carrier));
            sharing.for_each(|(_, other)| other.tariff = tariff.with_gaps_filled(&other.tariff));
        }
        findings.extend(
            self.technologies.iter().filter_map(|edit| edit.apply(&mut catalogue, method).err()),
        );
        (
            Setup {
                method,
                date,
                applies_on: None,
                catalogue,
                broken_carriers: self.broken_carriers.clone(),
            },
            findings,
        )
    }
}
