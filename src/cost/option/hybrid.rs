//! A heat pump for part of the load, beside a new boiler or today's.

use super::energy::{Draw, Use};
use super::pricing::Pricing;
use crate::cost::basis::PartRates;
use crate::cost::basis::conversion::HOURS_A_YEAR;
use crate::cost::tables::building::{energy, option as column};
use crate::formula::unit::*;
use crate::formula::{Cell, Operand, Row};
use crate::model::catalogue::{Size, Technology};

#[derive(Clone, Copy)]
pub struct Hybrid {
    /// Of the heat pump.
    pub capacity: Cell<Kilowatt>,
    /// The heat pump's share of the year's heat.
    pub share: Cell<Factor>,
    /// The years for which today's boiler runs on, if it is kept.
    pub boiler_due_in: Option<Cell<Factor>>,
}

impl<'a> Pricing<'_, 'a> {
    pub(super) fn hybrid(&self, row: Row, technology: &Technology) -> Option<Hybrid> {
        if !technology.hybrid {
            return None;
        }
        let assumed = self.scope.assumed;
        let demand = self.demand;
        // The hours in which the load exceeds a share p of its peak fall as (1 − p)^n, where n
        // follows from the full-load hours. The heat pump gives all heat below its own share.
        let exponent = (HOURS_A_YEAR * demand.capacity).ratio(demand.heat).at_least(1.0);
        let share = 1.0 - (1.0 - assumed.hybrid_share).power(exponent);
        let installed = match &self.site.today {
            Some(today) if technology.keeps_boiler => today.old.year,
            _ => None,
        };
        Some(Hybrid {
            capacity: row.calc(column::HEAT_PUMP_SIZE, demand.capacity * assumed.hybrid_share),
            share: row.calc(column::HEAT_PUMP_SHARE, share),
            boiler_due_in: installed.map(|year| {
                let left = year + assumed.old_heating_age - self.scope.time.start_year;
                row.calc(column::BOILER_DUE_IN, left.rounded(0).at_least(1.0))
            }),
        })
    }

    /// What today's boiler burns for the rest of the heat. Its successor is counted as no better.
    pub(super) fn kept_boiler(&self, option: &str, hybrid: Hybrid) -> Option<Draw<'a>> {
        let today = self.site.today.as_ref().filter(|_| hybrid.boiler_due_in.is_some())?;
        // § 43 (5) GModG frees a hybrid from the bio share.
        let fuel = today.old.fuel;
        let row = Draw::row(self.scope, option, fuel, Use::Heat);
        let share = row.calc(energy::SHARE, 1.0 - hybrid.share);
        let heat = row.calc(energy::HEAT, self.demand.heat * share);
        let efficiency = row.calc(energy::EFFICIENCY, today.old.efficiency);
        Some(Draw {
            efficiency: Some(efficiency),
            ..Draw::of_energy(row, fuel, Use::Heat, heat / efficiency)
        })
    }

    /// The parts of today's technology that the heat pump does not bring along.
    pub(super) fn parts_of_kept_boiler(&self, technology: &Technology) -> Vec<&'a PartRates<'a>> {
        let basis = self.scope.basis;
        let Some(today) = &self.site.today else { return Vec::new() };
        let renewal = &basis.catalogue().technologies[today.old.kind.renewal.as_str()];
        let own = renewal.parts.iter().filter(|id| !technology.parts.contains(id));
        let parts = own.map(String::as_str).chain(["removal"]).map(|id| &basis.parts[id]);
        parts.filter(|rates| rates.part.size == Size::Capacity).collect()
    }
}
