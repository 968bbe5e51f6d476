//! Etagenheizung: a boiler in each flat. A central heating needs risers, and loses heat in them.

use std::sync::Arc;

use super::lineup::Comparison;
use super::outcome::RiserTie;
use super::scope::Scope;
use super::site::{Demand, Site};
use super::tables::building::site as column;
use super::trial::{Trial, cheapest_but, totals_of, with_id};
use crate::formula::unit::*;
use crate::formula::{Cell, Operand, Row};
use crate::model::CURRENT;
use crate::model::building::{Building, Heating};
use crate::model::field::{self, Field};

/// The gap is linear in the cost, with one bend at the subsidy's cap, so a few secants find its zero.
const MOST_SECANTS: usize = 8;
/// In euros: the second cost that is tried, and the gap in a year that counts as none.
const FIRST_TRY: f64 = 5000.0;
const NO_GAP: f64 = 0.5;

#[derive(Clone, Copy)]
pub struct FlatByFlat {
    pub central_demand: Demand,
    /// Both for each flat.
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
        let (building, assumed) = (scope.building, scope.assumed);
        let applies = building.heating() == Some(Heating::GasFloor)
            && dwellings.value() > 1.0
            && scope.basis.setup.goes_beyond_publications();
        demand.heat.figure().filter(|_| applies)?;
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

/// None if new boilers in the flats win even with free risers, or if there is nothing to compare.
pub fn riser_tie(site: &Site, comparison: &Comparison, trial: Trial) -> Option<RiserTie> {
    site.flat_by_flat?;
    let totals = &totals_of(comparison);
    let lead_at = |cost: f64| -> Option<(f64, Arc<str>)> {
        let mut building: Building = trial.building.clone();
        building.per_flat.centralisation = Some(cost);
        let totals = trial.with_building(&building).totals(totals);
        let central = cheapest_but(&totals, CURRENT)?;
        Some((with_id(&totals, CURRENT)?.total - central.total, central.id.clone()))
    };
    let (mut earlier_cost, (mut earlier_lead, _)) =
        (0.0, lead_at(0.0).filter(|(lead, _)| *lead > 0.0)?);
    let mut cost = FIRST_TRY;
    for _ in 0..MOST_SECANTS {
        let (lead, option) = lead_at(cost)?;
        if lead.abs() < NO_GAP {
            return Some(RiserTie { cost_per_flat: cost, option });
        }
        let next = Some(cost - lead * (cost - earlier_cost) / (lead - earlier_lead))
            .filter(|next| next.is_finite())?;
        (earlier_cost, earlier_lead, cost) = (cost, lead, next.max(0.0));
    }
    None
}
