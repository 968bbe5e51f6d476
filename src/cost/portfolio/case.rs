//! The rows of the portfolio's totals.

/// What heats in all buildings. The rows stand in this order.
#[derive(Clone, Copy)]
pub enum TotalsCase {
    Today,
    Renewal,
    Cheapest,
    CheapestNonFossil,
}

impl TotalsCase {
    pub const ALL: [Self; 4] =
        [Self::Today, Self::Renewal, Self::Cheapest, Self::CheapestNonFossil];

    pub fn row(self) -> u32 {
        self as u32
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Today => "Heute",
            Self::Renewal => "Heutige Technik, neu gekauft",
            Self::Cheapest => "Günstigste Option",
            Self::CheapestNonFossil => "Günstigste ohne Gas und Öl",
        }
    }
}
