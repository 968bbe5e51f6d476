//! A heat network's price sheet and its index clauses.

use std::sync::Arc;

use jiff::civil::Date;

use super::condition::{Condition, Measure, OwnColumn, Test};
use crate::finding::Place;

#[derive(Debug, Default)]
pub struct PriceSheet {
    pub network: Arc<str>,
    pub place: Place,
    /// Found, but with an error: nothing may be priced with it.
    pub broken: bool,
    /// A warning on one of its lines is open, so that an offer may be wrong.
    pub is_in_doubt: bool,
    pub date: Option<Date>,
    /// The last day of the offer.
    pub valid_until: Option<Date>,
    pub prices_are_gross: bool,
    pub vat: Option<f64>,
    pub least_kw: Option<f64>,
    /// The least heat that is billed in a year.
    pub least_kwh: Option<f64>,
    /// g per kWh of heat that carry a CO2 price.
    pub co2_factor: Option<f64>,
    /// g per kWh of heat, with upstream emissions.
    pub ghg_factor: Option<f64>,
    pub primary_factor: Option<f64>,
    pub notes: Vec<String>,
    pub positions: Vec<Position>,
    pub own_columns: Vec<OwnColumn>,
}

/// The lines that price one thing. Together they are one table of capacity bands.
#[derive(Debug)]
pub struct Position {
    pub name: Arc<str>,
    /// The names of its lines, which may each hold their band.
    pub line_names: Vec<String>,
    pub charges: Vec<Charge>,
    pub clause: Option<Clause>,
}

/// Lines of a position that differ only in band and price.
#[derive(Debug)]
pub struct Charge {
    pub terms: Arc<ChargeTerms>,
    /// Ascending, without overlap.
    pub bands: Vec<Band>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ChargeTerms {
    pub kind: ChargeKind,
    pub unit: ChargeUnit,
    /// As it is printed: `€/m²/a` is a [`ChargeUnit::PerYear`] with a driver.
    pub price_unit: Arc<str>,
    pub driver: Option<Measure>,
    pub above: Option<f64>,
    pub up_to: Option<f64>,
    /// The share of the heat that pays this price.
    pub share: Option<f64>,
    pub condition: Option<Condition>,
    pub valid_until: Option<Date>,
    pub vat: Option<f64>,
    pub eligible: bool,
    pub on_request: bool,
}

#[derive(Clone, Debug)]
pub struct Band {
    pub above_kw: Option<f64>,
    pub up_to_kw: Option<f64>,
    /// In the charge's unit; a percentage is a factor.
    pub price: f64,
    pub row: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChargeKind {
    Connection,
    Contribution,
    Station,
    /// On the one-off lines. Its price is negative.
    Rebate,
    /// A share that is paid back, and so costs only interest.
    Deposit,
    BasePrice,
    /// The Arbeitspreis.
    WorkingPrice,
    /// Per kWh too, but beside the Arbeitspreis: CO2 price and levies.
    Levy,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChargeUnit {
    Euro,
    PerMetre,
    PerPiece,
    PerKw,
    Percent,
    PerYear,
    PerMonth,
    PerKwYear,
    PerKwMonth,
    CentsPerKwh,
    PerKwh,
    PerMwh,
    PerTonneCo2,
}

/// price = base × (fixed share + Σ weight × index mean / base index)
#[derive(Debug)]
pub struct Clause {
    pub place: Place,
    pub year: i16,
    /// None if the sheet's own prices are the base prices.
    pub base_price: Option<f64>,
    pub fixed_share: f64,
    /// Of the price in its own unit.
    pub decimals: Option<u8>,
    pub terms: Vec<ClauseTerm>,
}

#[derive(Debug)]
pub struct ClauseTerm {
    pub index: String,
    pub weight: f64,
    pub base_index: f64,
    /// The first month that is averaged.
    pub first_month: Date,
    /// At most twelve.
    pub months: Vec<f64>,
    /// The same a year earlier, if all are known.
    pub earlier_months: Option<Vec<f64>>,
}

impl PriceSheet {
    pub fn charges(&self) -> impl Iterator<Item = &Charge> + Clone {
        self.positions.iter().flat_map(|position| &position.charges)
    }

    /// What the measure is called, and its unit.
    pub fn describe(&self, measure: Measure) -> (&str, &str) {
        match measure {
            Measure::Capacity => ("Leistung", "kW"),
            Measure::Heat => ("Wärme", "kWh"),
            Measure::ConnectionLength => ("Anschlusslänge", "m"),
            Measure::IndoorLength => ("Innenleitung", "m"),
            Measure::Circuits => ("Heizkreise", "Stück"),
            Measure::Area => ("Wohnfläche", "m²"),
            Measure::Dwellings => ("Wohneinheiten", "WE"),
            Measure::Own(index) => {
                let column = &self.own_columns[index];
                (&column.name, column.unit.as_deref().unwrap_or("Stück"))
            }
        }
    }

    /// The sheet's date, if that is long ago.
    pub fn outdated_since(&self, today: Date) -> Option<Date> {
        self.date.filter(|day| super::is_outdated(*day, today))
    }
}

impl ChargeTerms {
    /// Those that its quantity or its condition hangs on.
    pub fn measures(&self) -> impl Iterator<Item = Measure> {
        let tested =
            self.condition.iter().flat_map(Condition::tests).filter_map(|test| match test {
                Test::Figure { measure, .. } => Some(*measure),
                _ => None,
            });
        self.driver.into_iter().chain(tested)
    }
}

impl ChargeKind {
    pub fn is_one_off(self) -> bool {
        !matches!(self, Self::BasePrice | Self::WorkingPrice | Self::Levy)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Connection => "Anschluss",
            Self::Contribution => "Baukostenzuschuss",
            Self::Station => "Station",
            Self::Rebate => "Rabatt",
            Self::Deposit => "Einlage",
            Self::BasePrice => "Grundpreis",
            Self::WorkingPrice => "Arbeitspreis",
            Self::Levy => "Umlage",
        }
    }
}

impl ChargeUnit {
    pub const ALL: [Self; 13] = [
        Self::Euro,
        Self::PerMetre,
        Self::PerPiece,
        Self::PerKw,
        Self::Percent,
        Self::PerYear,
        Self::PerMonth,
        Self::PerKwYear,
        Self::PerKwMonth,
        Self::CentsPerKwh,
        Self::PerKwh,
        Self::PerMwh,
        Self::PerTonneCo2,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Euro => "€",
            Self::PerMetre => "€/m",
            Self::PerPiece => "€/Stück",
            Self::PerKw => "€/kW",
            Self::Percent => "%",
            Self::PerYear => "€/a",
            Self::PerMonth => "€/Monat",
            Self::PerKwYear => "€/kW/a",
            Self::PerKwMonth => "€/kW/Monat",
            Self::CentsPerKwh => "ct/kWh",
            Self::PerKwh => "€/kWh",
            Self::PerMwh => "€/MWh",
            Self::PerTonneCo2 => "€/t",
        }
    }

    pub fn is_one_off(self) -> bool {
        matches!(self, Self::Euro | Self::PerMetre | Self::PerPiece | Self::PerKw | Self::Percent)
    }

    /// What a price of 1 in this unit is in ct/kWh, if it is one for heat.
    pub fn in_cents_per_kwh(self) -> Option<f64> {
        match self {
            Self::CentsPerKwh => Some(1.0),
            Self::PerKwh => Some(100.0),
            Self::PerMwh => Some(0.1),
            _ => None,
        }
    }

    pub fn implied_driver(self) -> Option<Measure> {
        match self {
            Self::PerMetre => Some(Measure::ConnectionLength),
            Self::PerKw | Self::PerKwYear | Self::PerKwMonth => Some(Measure::Capacity),
            Self::CentsPerKwh | Self::PerKwh | Self::PerMwh | Self::PerTonneCo2 => {
                Some(Measure::Heat)
            }
            Self::Euro | Self::PerPiece | Self::Percent | Self::PerYear | Self::PerMonth => None,
        }
    }
}
