//! The units in which users state fuel and its price.

use std::fmt;

use serde::{Deserialize, Deserializer, de};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
pub enum BaseUnit {
    #[serde(rename = "kWh")]
    KilowattHour,
    #[serde(rename = "m3")]
    CubicMetre,
    #[serde(rename = "l")]
    Litre,
    #[serde(rename = "kg")]
    Kilogram,
    #[serde(rename = "srm")]
    LooseCubicMetre,
    #[serde(rename = "rm")]
    StackedCubicMetre,
}

/// A multiple of a base unit: a tonne is 1000 kg.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FuelUnit {
    pub base: BaseUnit,
    pub multiple: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PriceUnit {
    pub cents: bool,
    pub per: FuelUnit,
}

impl FuelUnit {
    pub const KWH: Self = Self::of(BaseUnit::KilowattHour, 1.0);
    pub const GJ: Self = Self::of(BaseUnit::KilowattHour, 1e3 / 3.6);

    pub const fn of(base: BaseUnit, multiple: f64) -> Self {
        Self { base, multiple }
    }
}

impl PriceUnit {
    pub const CENTS_PER_KWH: Self = Self { cents: true, per: FuelUnit::KWH };

    /// Divides a price into euros per base unit.
    pub fn divisor(self) -> f64 {
        self.per.multiple * if self.cents { 100.0 } else { 1.0 }
    }
}

impl fmt::Display for FuelUnit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let base = match self.base {
            _ if *self == Self::GJ => return out.write_str("GJ"),
            BaseUnit::KilowattHour if self.multiple == 1e3 => return out.write_str("MWh"),
            BaseUnit::KilowattHour if self.multiple == 1e6 => return out.write_str("GWh"),
            BaseUnit::Kilogram if self.multiple == 1e3 => return out.write_str("t"),
            BaseUnit::KilowattHour => "kWh",
            BaseUnit::CubicMetre => "m³",
            BaseUnit::Litre => "l",
            BaseUnit::Kilogram => "kg",
            BaseUnit::LooseCubicMetre => "srm",
            BaseUnit::StackedCubicMetre => "rm",
        };
        if self.multiple == 1.0 {
            out.write_str(base)
        } else {
            write!(out, "{} {base}", self.multiple)
        }
    }
}

impl fmt::Display for PriceUnit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}/{}", if self.cents { "ct" } else { "€" }, self.per)
    }
}

/// The price units that the default tariffs are published in.
pub fn price_unit<'de, D: Deserializer<'de>>(deserializer: D) -> Result<PriceUnit, D::Error> {
    let text = String::deserialize(deserializer)?;
    let euros_per = |base, multiple| PriceUnit { cents: false, per: FuelUnit::of(base, multiple) };
    let known = [euros_per(BaseUnit::Litre, 100.0), euros_per(BaseUnit::Kilogram, 1000.0)];
    known.into_iter().find(|unit| unit.to_string() == text).ok_or_else(|| de::Error::custom(text))
}
