//! A heat pump keeps or changes the radiators, whichever costs less.
//!
//! The choice is a formula, so that a flow that is changed in the workbook gives the totals of a run.

use super::equipment::Equipment;
use super::pricing::Pricing;
use super::project::Project;
use crate::cost::basis::conversion::{one, zero};
use crate::cost::basis::{Flow, PartRates};
use crate::cost::tables::building::{option as column, part};
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand};
use crate::model::catalogue::Technology;

pub struct Swap {
    /// 0 if the radiators stay.
    pub cost: Cell<Gross>,
    pub flow: Flow,
}

impl<'a> Pricing<'_, 'a> {
    pub(super) fn weighs_radiators(&self, technology: &Technology) -> bool {
        self.site.circuit.may_keep_radiators && self.scope.basis.main_generator(technology).by_flow
    }

    /// `planning` comes with the cost of the other parts that it goes by.
    pub(super) fn add_radiators(
        &self,
        equipment: &mut Equipment,
        project: Project<'_, 'a>,
        radiators: &PartRates,
        planning: Option<(&PartRates, Expr<Gross>)>,
    ) -> Swap {
        let Project { row, technology, .. } = project;
        let capacity = self.demand.capacity;
        let today = self.site.circuit.today;
        let warm = self.scope.assumed.flow_warm;
        let generator = self.scope.basis.main_generator(technology);
        let too_small = today.hotness.unwrap_or(one());
        let whole = self.listed_cost(radiators, capacity.read_as()).unwrap_or(zero().expr());
        let cost = row.calc(column::SWAP_COST, whole * too_small);
        let kept = row.calc(column::SEASONAL_KEPT, generator.efficiency(capacity, today));
        let swapped = generator.efficiency(capacity, Flow::at(warm, true)).at_least(kept);
        let swapped = row.calc(column::SEASONAL_SWAPPED, swapped);

        let yearly = |cost: Cell<Gross>, efficiency: Cell<Efficiency>| {
            let mut capital = cost * radiators.depreciation.capital_factor;
            let mut eligible = cost.expr();
            if let Some((rates, others)) = &planning
                && let Some(curve) = &rates.cost
            {
                let size = self.project_size(rates, others.clone() + cost);
                let fee = curve.at_formula(size) * rates.level * self.scope.tilt.plant;
                capital = capital + fee.clone() * rates.depreciation.capital_factor;
                eligible = eligible + fee;
            }
            let relief = self.relief_with(equipment, project, eligible, efficiency);
            self.power_of(project, efficiency) + capital - relief
        };
        let with_kept = row.calc(column::YEARLY_KEPT, yearly(zero(), kept));
        let with_swapped = row.calc(column::YEARLY_SWAPPED, yearly(cost, swapped));
        // To the cent, so that a spreadsheet's last digit cannot decide between equals.
        let saving = (with_kept - with_swapped).rounded(2);
        let swaps = row.calc(column::SWAPS, saving.above(zero()).choose(1.0, 0.0));

        let part_row = self.catalogue_row(project.name, radiators.part);
        let flow = part_row.calc(part::FLOW, swaps.is(1.0).choose(warm, today.temperature));
        let cost = self.add_catalogue_part(
            equipment,
            part_row,
            radiators,
            capacity.read_as(),
            too_small * swaps,
        );
        Swap { cost: cost.unwrap_or(zero()), flow: Flow::at(flow, false) }
    }

    /// What the heat pump's power costs with this seasonal factor, as a yearly figure.
    fn power_of(&self, project: Project<'_, 'a>, efficiency: Cell<Efficiency>) -> Expr<Gross> {
        let technology = project.technology;
        let supply = &technology.supplies[0];
        let fuel = self.scope.fuel(self.scope.basis.catalogue().carrier_of(technology, supply));
        let demand = self.demand;
        let heat = if supply.hot_water == 0.0 {
            demand.heat - demand.hot_water
        } else {
            demand.heat.expr()
        };
        let share = project.hybrid.map_or(one(), |hybrid| hybrid.share);
        let billed = heat * share / efficiency * fuel.billed_per_hi.unwrap_or(one());
        billed.clone() * self.levelled_price(fuel, &billed)
    }
}
