//! How much colder a mean year is than each past one, by region.

use std::collections::HashMap;

use serde::Deserialize;

use super::assumption::Source;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Weather {
    pub source: Source,
    first_year: i16,
    /// By the first two digits of the postcode: one factor for each year from the first.
    factors: HashMap<String, Vec<f64>>,
}

impl Weather {
    /// What a year's space heat is multiplied by. None for a year or a postcode without data.
    pub fn factor(&self, postcode: &str, year: i16) -> Option<f64> {
        let is_german = postcode.len() == 5 && postcode.bytes().all(|byte| byte.is_ascii_digit());
        if !is_german {
            return None;
        }
        let by_year = self.factors.get(&postcode[..2])?;
        by_year.get(usize::try_from(year - self.first_year).ok()?).copied()
    }
}
