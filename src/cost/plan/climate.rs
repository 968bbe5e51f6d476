//! What a heating emits in each year, as power gets cleaner and the bio share grows.

use std::ops::AddAssign;

use crate::cost::basis::Basis;
use crate::cost::option::EnergyLine;
use crate::model::measure::BaseUnit;

/// The energy that a heating takes in a year.
pub struct Footprint<'a>(Vec<Draw<'a>>);

struct Draw<'a> {
    fuel: &'a str,
    kwh: f64,
    /// Of a fuel that is burnt in the house, if none of it were bio.
    fossil_co2_kg: f64,
    /// A supplier's own g per kWh.
    own_ghg: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Emissions {
    /// From gas and oil that are burnt in the house.
    pub direct_co2_kg: f64,
    /// With power, district heat and upstream emissions.
    pub ghg_kg: f64,
}

impl<'a> Footprint<'a> {
    pub fn of(basis: &'a Basis<'a>, lines: &[EnergyLine]) -> Self {
        let draw = |line: &EnergyLine| {
            let legal = basis
                .legal_co2
                .get(line.fuel.base)
                .and_then(|factors| factors.get(&BaseUnit::KilowattHour));
            Draw {
                fuel: basis.fuels.by_id[line.fuel.id].id,
                kwh: line.energy.value(),
                fossil_co2_kg: legal.map_or(0.0, |factor| factor.value() * line.billed.value()),
                own_ghg: line.has_own_ghg.then(|| line.ghg.value()),
            }
        };
        Self(lines.iter().map(draw).collect())
    }

    /// In the purchase year of this basis.
    pub fn emissions(&self, basis: &Basis) -> Emissions {
        let mut sum = Emissions::default();
        for draw in &self.0 {
            let fuel = &basis.fuels.by_id[draw.fuel];
            sum.direct_co2_kg += draw.fossil_co2_kg * (1.0 - fuel.bio_share(0).value());
            sum.ghg_kg += draw.kwh * draw.own_ghg.unwrap_or(fuel.first_ghg) / 1e3;
        }
        sum
    }
}

impl AddAssign for Emissions {
    fn add_assign(&mut self, other: Self) {
        self.direct_co2_kg += other.direct_co2_kg;
        self.ghg_kg += other.ghg_kg;
    }
}
