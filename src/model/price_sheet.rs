//! A heat network's price sheet and its index clauses.

use std::sync::Arc;

use jiff::civil::Date;

use crate::finding::Place;

#[derive(Debug, Default)]
pub struct PriceSheet {
    pub network: Arc<str>,
    pub place: Place,
    /// Found, but with an error: nothing may be priced with it.
    pub broken: bool,
    pub date: Option<Date>,
    pub prices_are_gross: bool,
    pub vat: Option<f64>,
    pub least_kw: Option<f64>,
    /// g per kWh of heat that carry a CO2 price.
    pub co2_factor: Option<f64>,
    /// g per kWh of heat, with upstream emissions.
    pub ghg_factor: Option<f64>,
    pub primary_factor: Option<f64>,
    pub notes: Vec<String>,
    pub positions: Vec<Position>,
}

/// All lines of one name. Together they are one table of capacity bands.
#[derive(Debug)]
pub struct Position {
    pub name: Arc<str>,
    pub charges: Vec<Charge>,
    pub clause: Option<Clause>,
}

/// Lines of a position that differ only in band and price.
#[derive(Debug)]
pub struct Charge {
    pub terms: Terms,
    /// Ascending, without overlap.
    pub bands: Vec<Band>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terms {
    pub kind: ChargeKind,
    pub unit: ChargeUnit,
    pub driver: Option<Driver>,
    pub above: Option<f64>,
    pub up_to: Option<f64>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Driver {
    Capacity,
    Heat,
    ConnectionLength,
    IndoorLength,
    Circuits,
}

/// price = base × (fixed share + Σ weight × index mean / base index)
#[derive(Debug)]
pub struct Clause {
    pub place: Place,
    pub year: i16,
    /// None if the sheet's own prices are the base prices.
    pub base_price: Option<f64>,
    pub fixed_share: f64,
    pub terms: Vec<ClauseTerm>,
}

#[derive(Debug)]
pub struct ClauseTerm {
    pub index: String,
    pub weight: f64,
    pub base_index: f64,
    /// October to September before the price year.
    pub months: [f64; 12],
    /// The same a year earlier, if all are known.
    pub earlier_months: Option<[f64; 12]>,
}

impl PriceSheet {
    /// The sheet's date, if that is long ago.
    pub fn outdated_since(&self, today: Date) -> Option<Date> {
        self.date.filter(|day| super::is_outdated(*day, today))
    }
}

impl ChargeKind {
    pub fn is_one_off(self) -> bool {
        matches!(self, Self::Connection | Self::Contribution | Self::Station)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Connection => "Anschluss",
            Self::Contribution => "Baukostenzuschuss",
            Self::Station => "Station",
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

    pub fn implied_driver(self) -> Option<Driver> {
        match self {
            Self::PerMetre => Some(Driver::ConnectionLength),
            Self::PerKw | Self::PerKwYear | Self::PerKwMonth => Some(Driver::Capacity),
            Self::CentsPerKwh | Self::PerKwh | Self::PerMwh | Self::PerTonneCo2 => {
                Some(Driver::Heat)
            }
            Self::Euro | Self::PerPiece | Self::Percent | Self::PerYear | Self::PerMonth => None,
        }
    }
}

impl Driver {
    pub fn name(self) -> &'static str {
        match self {
            Self::Capacity => "Leistung",
            Self::Heat => "Wärme",
            Self::ConnectionLength => "Anschlusslänge",
            Self::IndoorLength => "Innenleitung",
            Self::Circuits => "Heizkreise",
        }
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::Capacity => "kW",
            Self::Heat => "kWh",
            Self::ConnectionLength | Self::IndoorLength => "m",
            Self::Circuits => "Stück",
        }
    }
}
