//! A method's catalogue with the user's changes applied, for one run date.

use std::collections::HashMap;

use jiff::civil::Date;

use super::assumption::Setting;
use super::catalogue::Catalogue;
use super::method::Method;
use crate::finding::Place;

#[derive(Clone, Debug)]
pub struct Setup {
    pub method: Method,
    pub date: Date,
    pub catalogue: Catalogue,
    /// Carriers whose tariff or price path the user gave but we could not read.
    pub broken_carriers: HashMap<String, Place>,
}

/// Which options a building compares, apart from its own variants.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Selection {
    #[default]
    Standard,
    All,
    OnlyOwn,
    Listed(Vec<String>),
}

impl Setup {
    pub fn law_date(&self) -> Date {
        self.catalogue.rules.law_date.unwrap_or(self.date)
    }

    pub fn number(&self, key: &str) -> Option<f64> {
        let assumption = &self.catalogue.assumptions[key];
        match &assumption.value {
            Setting::Number(dated) => {
                dated.on(if assumption.by_run_date { self.date } else { self.law_date() })
            }
            Setting::Switch(_) | Setting::Text(_) => None,
        }
    }

    pub fn switch(&self, key: &str) -> bool {
        matches!(self.catalogue.assumptions[key].value, Setting::Switch(true))
    }

    pub fn text(&self, key: &str) -> &str {
        match &self.catalogue.assumptions[key].value {
            Setting::Text(text) => text,
            Setting::Switch(_) | Setting::Number(_) => "",
        }
    }

    pub fn years(&self) -> usize {
        self.number("years").expect("the period has a default") as usize
    }

    pub fn with(&self, key: &str, value: Setting) -> Self {
        let mut changed = self.clone();
        changed.catalogue.assumptions[key].value = value;
        changed
    }
}
