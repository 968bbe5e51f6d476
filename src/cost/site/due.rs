//! When today's heating must be replaced.

use crate::cost::basis::Basis;
use crate::model::building::Plant;

#[derive(Clone, Copy, Debug)]
pub struct Due {
    /// Never before the purchase year.
    pub year: i16,
    pub cause: DueCause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DueCause {
    Broken,
    /// With the year in which it was installed.
    Age(i16),
    AgeGuessed,
}

impl Due {
    pub fn of(plant: &Plant, basis: &Basis) -> Self {
        let now = basis.setup.first_year();
        let life = basis.assumed.old_heating_age.value().round() as i16;
        let (year, cause) = match plant.year {
            _ if plant.defective => (now, DueCause::Broken),
            Some(installed) => (installed + life, DueCause::Age(installed)),
            // On average, a heating of unknown age has half its life ahead.
            None => (now + life / 2, DueCause::AgeGuessed),
        };
        Self { year: year.max(now), cause }
    }
}
