//! How hot a building's radiators or floors must run, and what follows for a heat pump.

use crate::cost::basis::Flow;
use crate::cost::basis::conversion::one;
use crate::cost::scope::Scope;
use crate::cost::tables::building::site as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row};
use crate::model::catalogue::{Technology, When};
use crate::model::kinds::{Emitters, Heating};

#[derive(Clone, Copy)]
pub struct Circuit {
    /// With the radiators that are there.
    pub today: Flow,
    /// With larger ones, if a heat pump that heats alone needs them.
    pub after_swap: Option<Flow>,
    /// The default method lets a heat pump keep the radiators where that is cheaper. A stated `JAZ`
    /// is that of the plant as it will be built, which leaves nothing to choose.
    pub may_keep_radiators: bool,
    /// The row says that 55 °C are enough.
    pub is_known_to_run_cool: bool,
    /// The row's `JAZ`.
    seasonal_factor: Option<Cell<Efficiency>>,
}

impl Circuit {
    pub fn of(scope: &Scope, row: Row) -> Self {
        let building = scope.building;
        let assumed = scope.assumed;
        let seasonal_factor =
            building.seasonal_factor.map(|factor| row.given(column::SEASONAL_FACTOR, factor));
        let is_default_method = scope.basis.setup.goes_beyond_publications();
        let is_open = is_default_method && seasonal_factor.is_none();
        if let Some(degrees) = building.flow_temperature {
            let temperature = row.given(column::FLOW, degrees);
            // A heat pump runs at the stated temperature, as far as the catalogue goes.
            let is_too_hot = temperature.above(assumed.flow_hot).holds();
            let hotness = is_default_method.then(|| {
                // At least a degree, so that equal assumptions divide by no zero.
                let span = (assumed.flow_hot - assumed.flow_warm).at_least(one());
                row.calc(
                    column::HOTNESS,
                    (temperature - assumed.flow_warm).ratio(span).not_negative().at_most(1.0),
                )
            });
            return Self {
                today: Flow {
                    hotness,
                    ..Flow::at(temperature, temperature.up_to(assumed.flow_warm).holds())
                },
                after_swap: is_too_hot.then_some(Flow::at(assumed.flow_hot, false)),
                may_keep_radiators: is_open,
                is_known_to_run_cool: temperature.up_to(assumed.flow_without_proof).holds(),
                seasonal_factor,
            };
        }
        // A heat pump has its radiators already, and a house without any would get large ones.
        let is_made_for_it =
            building.heating().is_some_and(|old| old.is_heat_pump() || !old.has_water_circuit());
        let usual = if is_made_for_it { Emitters::WarmRadiators } else { Emitters::HotRadiators };
        let emitters = building.emitters.unwrap_or(usual);
        let temperature = match emitters {
            Emitters::HotRadiators => assumed.flow_hot,
            Emitters::WarmRadiators => assumed.flow_warm,
            Emitters::Floor => assumed.flow_floor,
        };
        let is_cool = emitters != Emitters::HotRadiators;
        Self {
            today: Flow::at(temperature, is_cool),
            after_swap: (!is_cool).then_some(Flow::at(assumed.flow_warm, false)),
            may_keep_radiators: is_open && !is_cool,
            is_known_to_run_cool: is_cool && building.emitters.is_some(),
            seasonal_factor,
        }
    }

    /// The flow that this technology works with, unless it may keep the radiators.
    pub fn flow_with(&self, scope: &Scope, technology: &Technology) -> Flow {
        let parts = &scope.basis.catalogue().parts;
        let swaps_radiators =
            || technology.parts.iter().any(|part| parts[part].when == When::HotRadiators);
        match self.after_swap {
            Some(flow) if swaps_radiators() && !technology.hybrid => flow,
            _ => self.today,
        }
    }

    /// How much better than the catalogue's a heat pump does here, if the row states a `JAZ`. That
    /// figure is for an air heat pump, or for a ground one where the building has one.
    pub fn heat_pump_level(&self, scope: &Scope, capacity: Cell<Kilowatt>) -> Option<Expr<Factor>> {
        let stated = self.seasonal_factor?;
        let has_ground = scope.building.heating() == Some(Heating::HeatPumpGround);
        let id = if has_ground { "heat_pump_ground" } else { "heat_pump_air" };
        let meant = scope.basis.catalogue().technologies.get(id)?;
        let generator = scope.basis.main_generator(meant);
        Some(stated.ratio(generator.efficiency(capacity, self.flow_with(scope, meant))))
    }
}
