//! Etagenheizung: the cost of risers at which new boilers in the flats tie with a central heating.

use super::secant::{Gap, Search};
use crate::cost::comparison::Comparison;
use crate::cost::comparison::trial::{Trial, cheapest_but, totals_of, with_id};
use crate::cost::outcome::RiserTie;
use crate::cost::site::Site;
use crate::model::CURRENT;
use crate::model::building::Building;

/// In euros for each flat.
const RISER_COSTS: Search = Search { first_try: 5000.0, highest: f64::INFINITY, tie: 0.5 };

/// None if new boilers in the flats win even with free risers, or if there is nothing to compare.
pub fn find(site: &Site, comparison: &Comparison, trial: Trial) -> Option<RiserTie> {
    site.flat_by_flat?;
    let totals = &totals_of(comparison);
    let gap_at = |cost: f64| {
        let mut building: Building = trial.building.clone();
        building.per_flat.centralisation = Some(cost);
        let totals = trial.with_building(&building).totals(totals);
        let central = cheapest_but(&totals, CURRENT)?;
        let euros = with_id(&totals, CURRENT)?.total - central.total;
        Some(Gap { rival: central.id.clone(), euros })
    };
    let start = gap_at(0.0).filter(|gap| gap.euros > 0.0)?;
    let tie = RISER_COSTS.run(vec![Some(start)], |cost| vec![gap_at(cost)])?;
    Some(RiserTie { cost_per_flat: tie.value, option: tie.rival })
}
