//! Etagenheizung: a boiler in each flat. A central heating needs risers, and loses heat in them.

use super::demand::Demand;
use crate::cost::scope::Scope;
use crate::cost::tables::building::site as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Operand, Row};
use crate::model::field;
use crate::model::field::Field;
use crate::model::kinds::Heating;

#[derive(Clone, Copy)]
pub struct FlatByFlat {
    pub central_demand: Demand,
    /// The user's costs per flat: of the risers, and of a new boiler in the flat.
    pub centralisation: Option<Cell<Gross>>,
    pub boiler: Option<Cell<Gross>>,
}

impl FlatByFlat {
    /// None for any other heating, and for a single flat.
    pub fn of(
        scope: &Scope,
        row: Row,
        demand: Demand,
        area: Option<Cell<SquareMetre>>,
        dwellings: Cell<Factor>,
    ) -> Option<Self> {
        let building = scope.building;
        let assumed = scope.assumed;
        let applies = building.heating() == Some(Heating::GasFloor)
            && dwellings.value() > 1.0
            && scope.basis.setup.goes_beyond_publications();
        if !applies || demand.heat.figure().is_none() {
            return None;
        }
        let area = area.map_or(assumed.area_per_dwelling * dwellings, Operand::expr);
        let heat = row.calc(column::CENTRAL_HEAT, demand.heat + area * assumed.distribution_loss);
        Some(Self {
            central_demand: Demand { heat, ..demand },
            centralisation: building
                .per_flat
                .centralisation
                .map(|cost| row.given(column::CENTRALISATION, cost)),
            boiler: building.per_flat.boiler.map(|cost| row.given(column::FLAT_BOILER, cost)),
        })
    }

    /// The columns without which the result is incomplete.
    pub fn missing(&self) -> Vec<&'static Field> {
        let costs =
            [(field::CENTRALISATION, self.centralisation), (field::FLAT_BOILER, self.boiler)];
        costs.into_iter().filter(|(_, cost)| cost.is_none()).map(|(field, _)| field).collect()
    }
}
