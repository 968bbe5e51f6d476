//! How each fact about a building is known: given, derived or guessed.

use std::ops::Deref;

use schemars::JsonSchema;
use serde::Serialize;

/// How a fact is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Provenance {
    /// The input states it.
    Given,
    /// It follows from what the input states, by a rule that leaves little room.
    Derived,
    /// A default or a rule of thumb stands in for it.
    Guessed,
}

/// A value that knows where it comes from.
#[derive(Clone, Copy, Debug)]
pub struct Fact<T> {
    value: T,
    provenance: Provenance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    BuildingType,
    Dwellings,
    LivingArea,
    PlantType,
    SolarPlant,
    Heat(HeatSource),
    Capacity,
    Consumption,
    EnergyPrice,
    BasePrice,
    PipeLengths,
    Circuits,
    OfferConditions,
    LargePlantCosts,
    HousingMarket,
}

/// The way to a building's heat demand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HeatSource {
    Stated,
    Consumption,
    /// Scaled to a year of mean weather.
    CorrectedConsumption,
    Certificate,
    Class,
    Capacity,
    /// By type, age and area.
    Age,
}

/// All facts that one building's calculation has used, in the order of their first use.
#[derive(Clone, Debug, Default)]
pub struct Facts(Vec<(Subject, Provenance)>);

impl Provenance {
    pub(crate) fn given_or_guessed(is_given: bool) -> Self {
        if is_given { Self::Given } else { Self::Guessed }
    }
}

impl<T: Copy> Fact<T> {
    pub fn is_guessed(self) -> bool {
        self.provenance == Provenance::Guessed
    }
}

impl<T> Deref for Fact<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl Subject {
    /// Its key in `results.json`.
    pub fn key(self) -> &'static str {
        self.names().0
    }

    /// Reads well after "Geschätzt sind".
    pub fn phrase(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::BuildingType => ("building_type", "der Gebäudetyp"),
            Self::Dwellings => ("dwellings", "die Zahl der Wohnungen"),
            Self::LivingArea => ("area_m2", "die Wohnfläche (aus der Nutzfläche)"),
            Self::PlantType => ("heating", "die Bauart der heutigen Heizung"),
            Self::SolarPlant => ("solar_plant", "Größe und Ertrag der Solaranlage"),
            Self::Heat(source) => ("heat_demand_kwh_a", source.phrase()),
            Self::Capacity => ("capacity_kw", "die Leistung"),
            Self::Consumption => ("energy_kwh_a", "der heutige Verbrauch"),
            Self::EnergyPrice => ("price_ct_kwh", "der heutige Energiepreis"),
            Self::BasePrice => ("base_price", "der heutige Grundpreis"),
            Self::PipeLengths => ("pipe_lengths", "die Leitungslängen"),
            Self::Circuits => ("circuits", "die Zahl der Heizkreise"),
            Self::OfferConditions => {
                ("offer_conditions", "Umstände, von denen der Anschlusspreis abhängt")
            }
            Self::HousingMarket => ("housing_market", "der Wohnungsmarkt (als nicht angespannt)"),
            Self::LargePlantCosts => {
                ("large_plant_costs", "die Anlagenkosten über die bekannten Größen hinaus")
            }
        }
    }
}

impl HeatSource {
    pub fn provenance(self) -> Provenance {
        match self {
            Self::Stated => Provenance::Given,
            Self::Consumption | Self::CorrectedConsumption => Provenance::Derived,
            Self::Certificate | Self::Class | Self::Capacity | Self::Age => Provenance::Guessed,
        }
    }

    fn phrase(self) -> &'static str {
        match self {
            Self::Stated => "der Wärmebedarf",
            Self::Consumption => "der Wärmebedarf (aus dem Verbrauch)",
            Self::CorrectedConsumption => {
                "der Wärmebedarf (aus dem Verbrauch, bei mittlerem Wetter)"
            }
            Self::Age => "der Wärmebedarf (aus Baujahr und Fläche)",
            Self::Certificate => "der Wärmebedarf (aus Energieausweis und Fläche)",
            Self::Class => "der Wärmebedarf (aus Effizienzklasse und Fläche)",
            Self::Capacity => "der Wärmebedarf (aus der Leistung)",
        }
    }
}

impl Facts {
    /// Of two values on one subject, such as the two pipe lengths, a guessed one counts.
    pub fn add<T>(&mut self, subject: Subject, provenance: Provenance, value: T) -> Fact<T> {
        match self.0.iter_mut().find(|(known, _)| *known == subject) {
            Some((_, known)) if provenance == Provenance::Guessed => *known = provenance,
            Some(_) => {}
            None => self.0.push((subject, provenance)),
        }
        Fact { value, provenance }
    }

    pub fn all(&self) -> impl Iterator<Item = (Subject, Provenance)> {
        self.0.iter().copied()
    }

    /// What a letter names as estimated: every guess, and a heat demand that rests on an
    /// efficiency.
    pub fn estimates(&self) -> Vec<&'static str> {
        let is_estimate = |(subject, provenance): &(Subject, Provenance)| {
            *provenance == Provenance::Guessed
                || matches!(subject, Subject::Heat(source) if *source != HeatSource::Stated)
        };
        self.all().filter(is_estimate).map(|(subject, _)| subject.phrase()).collect()
    }
}
