//! What a rerun changes.

use crate::cost::tables::building::rerun as column;
use crate::formula::Column;
use crate::formula::unit::Gross;
use crate::model::method::Method;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Co2Low,
    Co2High,
    EnergyLow,
    EnergyHigh,
    OwnEnergyHigh,
    OtherEnergyLow,
    InterestLow,
    InterestHigh,
    InvestmentLow,
    InvestmentHigh,
    Method(Method),
}

impl Change {
    pub fn is_method(self) -> bool {
        matches!(self, Self::Method(_))
    }

    /// Its name in `results.json`.
    pub fn id(self) -> &'static str {
        self.names().0
    }

    /// Reads well after "bei".
    pub fn phrase(self) -> &'static str {
        self.names().1
    }

    pub(in crate::cost) fn column(self) -> Column<Gross> {
        self.names().2
    }

    fn names(self) -> (&'static str, &'static str, Column<Gross>) {
        match self {
            Self::Co2Low => ("co2_low", "niedrigem CO₂-Preis", column::CO2_LOW),
            Self::Co2High => ("co2_high", "hohem CO₂-Preis", column::CO2_HIGH),
            Self::EnergyLow => ("energy_low", "niedrigeren Energiepreisen", column::ENERGY_LOW),
            Self::EnergyHigh => ("energy_high", "höheren Energiepreisen", column::ENERGY_HIGH),
            Self::OwnEnergyHigh => (
                "own_energy_high",
                "teurerer Energie nur für die günstigste Heizung",
                column::OWN_HIGH,
            ),
            Self::OtherEnergyLow => (
                "other_energy_low",
                "billigerer Energie nur für die anderen Heizungen",
                column::OTHERS_LOW,
            ),
            Self::InterestLow => ("interest_low", "niedrigerem Zins", column::INTEREST_LOW),
            Self::InterestHigh => ("interest_high", "höherem Zins", column::INTEREST_HIGH),
            Self::InvestmentLow => {
                ("investment_low", "niedrigeren Anlagenkosten", column::INVESTMENT_LOW)
            }
            Self::InvestmentHigh => {
                ("investment_high", "höheren Anlagenkosten", column::INVESTMENT_HIGH)
            }
            Self::Method(Method::Vdi2067) => {
                ("method_vdi2067", "Rechnung nach VDI 2067", column::VDI2067)
            }
            Self::Method(Method::Kea) => ("method_kea", "Rechnung nach KEA-BW", column::KEA),
            Self::Method(Method::Ier) => ("method_ier", "Rechnung nach IER", column::IER),
            Self::Method(Method::Ariadne) => {
                ("method_ariadne", "Rechnung nach Ariadne", column::ARIADNE)
            }
            Self::Method(Method::Bdew) => ("method_bdew", "Rechnung nach BDEW", column::BDEW),
        }
    }
}
