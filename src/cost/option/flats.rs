//! What an option buys in a building whose flats each have a boiler.

use super::equipment::Equipment;
use super::pricing::Pricing;
use crate::cost::tables::building::{part as part_column, site as site_column};
use crate::formula::Operand;
use crate::model::CURRENT;
use crate::model::catalogue::Technology;

impl Pricing<'_, '_> {
    pub(super) fn centralises(&self, id: &str, technology: &Technology) -> bool {
        self.site.flat_by_flat.is_some() && id != CURRENT && !technology.dry
    }

    pub(super) fn renews_flats(&self, id: &str) -> bool {
        self.site.flat_by_flat.is_some() && id == CURRENT
    }

    /// The risers of a new central heating, which last as long as new pipes and radiators do.
    pub(super) fn add_risers(&self, equipment: &mut Equipment, option: &str) {
        if let Some(per_flat) = self.site.flat_by_flat.and_then(|flats| flats.centralisation) {
            let like = &self.scope.basis.parts["water_circuit"];
            let row = self.part_row(option, "Zentralisierung", "heute Etagenheizung");
            self.add_like(equipment, row, like, per_flat * *self.site.dwellings, None);
        }
    }

    /// Without the user's price, the catalogue's boiler of a flat's size stands in.
    pub(super) fn add_flat_boilers(&self, equipment: &mut Equipment, option: &str) {
        let parts = &self.scope.basis.parts;
        let flats = *self.site.dwellings;
        let boiler = &parts["gas_boiler"];
        let sweep = &parts["sweep_gas"];
        let size = self.site.row.calc(site_column::FLAT_CAPACITY, self.demand.capacity / flats);
        // A boiler's curves are sized in kW.
        let size = size.read_as();
        let given = self.site.flat_by_flat.and_then(|own| own.boiler);
        let Some(cost) = given.map(Operand::expr).or_else(|| self.listed_cost(boiler, size)) else {
            return;
        };
        let upkeep = self.listed_upkeep(boiler, size);
        let row = self.part_row(option, "Ein Gasgerät je Wohnung", "heute Etagenheizung");
        self.add_like(equipment, row, boiler, cost * flats, upkeep.map(|upkeep| upkeep * flats));
        if given.is_none() {
            // The catalogue has no boiler of a flat's size.
            let purchase = equipment.purchases.last().expect("it was just added");
            let listed = self.listed_part(
                boiler.part.trade,
                1.0,
                Some(purchase),
                equipment.upkeep.last().copied(),
            );
            equipment.listed.push(listed);
        }
        if let Some(each) = self.listed_upkeep(sweep, size) {
            let row = self.part_row(option, &sweep.part.name, "heute Etagenheizung");
            equipment.upkeep.push(row.calc(part_column::UPKEEP, each * flats));
        }
    }
}
