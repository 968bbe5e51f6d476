//! The methods, and the named rules in which they differ.

use std::fmt;
use std::str::FromStr;

use jiff::civil::Date;
use serde::Deserialize;

/// A way to compute full costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The annuity method of VDI 2067, with today's prices and law.
    Vdi2067,
    /// KEA-BW Wärmepreisrechner 1.2.
    Kea,
    /// IER Online-Wärmekostenrechner 02/2024.
    Ier,
    /// The Ariadne analysis of 2024.
    Ariadne,
    /// BDEW-Heizkostenvergleich Altbau 2021.
    Bdew,
}

impl Method {
    pub(crate) const ALL: [Self; 5] =
        [Self::Vdi2067, Self::Kea, Self::Ier, Self::Ariadne, Self::Bdew];

    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Vdi2067 => "vdi2067",
            Self::Kea => "kea",
            Self::Ier => "ier",
            Self::Ariadne => "ariadne",
            Self::Bdew => "bdew",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.id())
    }
}

impl FromStr for Method {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|method| method.id().eq_ignore_ascii_case(text));
        known.ok_or_else(|| format!("expected one of {}", Self::ALL.map(Self::id).join(", ")))
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rules {
    pub title: String,
    pub description: String,
    /// What a reader of this method's results must know; printed wherever they show.
    pub caveat: Option<String>,
    /// The day whose law and year the method keeps, whatever the run date.
    pub law_date: Option<Date>,
    pub capital: CapitalRule,
    pub weighting: Weighting,
    pub co2: Co2Rule,
    pub reference: Reference,
    pub shows_present: bool,
    #[serde(default)]
    pub pv_credit: PvCredit,
    #[serde(default)]
    pub hours_by_class: bool,
    /// Takes an efficiency class's final energy as the heat demand.
    #[serde(default)]
    pub class_is_heat: bool,
    #[serde(default)]
    pub hot_water_by_share: bool,
    #[serde(default)]
    pub splits_hot_water: bool,
    #[serde(default)]
    pub residential_only: bool,
    pub largest_kw: Option<f64>,
    pub options: Vec<String>,
    #[serde(default)]
    pub sweep: Vec<String>,
    pub house_work: Vec<String>,
    /// Keys and groups of the assumptions that have no effect under this method.
    pub ignores: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CapitalRule {
    /// VDI 2067: replacements within the period, less the residual value at its end.
    Replacement,
    /// Each part is an annuity over its own lifetime.
    OwnLifetime,
    /// Everything is an annuity over the period.
    OneLifetime,
}

/// How the running costs of the single years become one yearly figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Weighting {
    Discounted,
    Undiscounted,
    Even,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Co2Rule {
    /// Today's CO2 price comes out of the fuel price; the path goes in, with VAT.
    Path,
    /// Added to the fuel price as it stands.
    Added,
    /// Computed, but no part of the total.
    Shown,
    /// Left inside the fuel price.
    Included,
}

/// The option that cost index and abatement cost are measured against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Reference {
    Current,
    Present,
}

/// How photovoltaics lower emissions and primary energy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PvCredit {
    #[default]
    OwnUse,
    Geg2020,
}
