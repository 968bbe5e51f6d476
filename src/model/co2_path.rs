//! The three courses of the CO2 price that a user chooses from.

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
