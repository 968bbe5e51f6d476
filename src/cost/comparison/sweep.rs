//! Ariadne's sweep: the same building in the efficiency classes A to G.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::cost::basis::conversion::{one, zero};
use crate::cost::option::{Candidate, Design, Entitlement, Pricing};
use crate::cost::outcome::SweepPoint;
use crate::cost::scope::{Remark, Scope};
use crate::cost::site::Site;
use crate::cost::site::demand::Demand;
use crate::cost::tables::building::{class as column, option};
use crate::formula::Operand;
use crate::formula::unit::*;
use crate::model::key;
use crate::model::kinds::CLASSES;

const STUDIED_CLASSES: RangeInclusive<usize> = 1..=7;

pub fn run<'a>(
    scope: &Scope<'a>,
    site: &Site<'a>,
    entitlement: &Entitlement,
) -> Result<Vec<SweepPoint>, Remark> {
    let basis = scope.basis;
    let mut points = Vec::new();
    if !basis.setup.switch(key::CLASS_SWEEP) {
        return Ok(points);
    }
    let Some((area, usable_area)) = site.area().zip(site.usable_area) else {
        return Ok(points);
    };
    let all = &basis.catalogue().technologies;
    let technologies: Vec<_> =
        basis.rules().sweep.iter().map(|id| (id, &all[id.as_str()])).collect();
    // A class is the gas use of the first technology, a condensing boiler.
    let boiler = &technologies[0].1.supplies[0];
    let gas = scope.fuel(basis.catalogue().carrier_of(technologies[0].1, boiler));
    let efficiency =
        || basis.generators[boiler.generator.as_str()].efficiency(zero(), site.circuit.today);
    for class in STUDIED_CLASSES {
        let row = scope.row(&column::TABLE);
        row.caption(column::NAME, CLASSES[class]);
        let heat =
            row.calc(column::HEAT, basis.scales.class_demand[class] * usable_area * efficiency());
        // The study sizes the plant on the gas use by Brennwert, times the efficiency by Heizwert.
        let uplift = gas.billed_per_hi.unwrap_or(one()).read_as::<Factor>();
        let capacity = row.calc(column::CAPACITY, heat * uplift / scope.assumed.full_load_hours);
        let demand = Demand { heat, capacity, hot_water: zero() };
        let pricing =
            Pricing { scope, site, demand, central_demand: demand, offer: None, entitlement };
        for (id, technology) in &technologies {
            let name = format!("Klasse {}: {}", CLASSES[class], technology.name).into();
            let priced = pricing.price(Candidate {
                id: Arc::from(id.as_str()),
                name,
                design: Design::WholePlant(technology),
                is_renewal: false,
            })?;
            points.push(SweepPoint {
                class: CLASSES[class],
                option: id.trim_start_matches("sweep_").into(),
                total: priced.total.value(),
                per_area: priced.row.calc(option::PER_AREA, priced.total.per(area)).value(),
            });
        }
    }
    Ok(points)
}
