//! The three courses of the CO2 price that a user chooses from.

use jiff::civil::{Date, date};

use super::assumption::{Dated, Setting};
use super::catalogue::{Catalogue, Points};
use super::key::{self, Key};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Co2Path {
    Low,
    Standard,
    High,
}

pub const CO2_STANDARD: &str = Co2Path::Standard.figure();

/// The built-in standard path, where the user's own has taken its place.
pub const CO2_BUILT_IN: &str = "co2_built_in";

impl Co2Path {
    pub const ALL: [Self; 3] = [Self::Low, Self::Standard, Self::High];

    /// As the assumption `CO2-Pfad` names it.
    pub const fn word(self) -> &'static str {
        match self {
            Self::Low => "niedrig",
            Self::Standard => "standard",
            Self::High => "hoch",
        }
    }

    pub const fn figure(self) -> &'static str {
        match self {
            Self::Low => "co2_low",
            Self::Standard => "co2_standard",
            Self::High => "co2_high",
        }
    }
}

/// Today's prices hold today's CO2 cost, so in the year of the run every built-in path must have
/// that same price. Past the law's last step, the standard path says what it is.
pub fn start_from_today(catalogue: &mut Catalogue, today: Date) {
    if catalogue.rules.law_date.is_some() {
        return;
    }
    let year = f64::from(today.year());
    let by_path = catalogue.figures[CO2_STANDARD].points.at(year);
    let Setting::Number(Dated::Steps(steps)) =
        &mut catalogue.assumptions[key::CO2_PRICE_TODAY.name()].value
    else {
        return;
    };
    if steps.iter().all(|(day, _)| day.year() < today.year()) {
        steps.push((date(today.year(), 1, 1), by_path.round()));
    }
    let Some(&(_, price)) = steps.iter().rfind(|(day, _)| *day <= today) else { return };
    for path in Co2Path::ALL {
        if let Points::Pairs(points) = &mut catalogue.figures[path.figure()].points {
            points.retain(|(other, _)| *other != year);
            let place = points.partition_point(|(other, _)| *other < year);
            points.insert(place, (year, price));
        }
    }
}
