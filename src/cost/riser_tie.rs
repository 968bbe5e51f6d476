//! Etagenheizung: the cost of risers at which new boilers in the flats tie with a central heating.

use std::sync::Arc;

use super::comparison::Comparison;
use super::outcome::RiserTie;
use super::site::Site;
use super::trial::{Trial, cheapest_but, totals_of, with_id};
use crate::model::CURRENT;
use crate::model::building::Building;

/// The gap is linear in the cost, with one bend at the subsidy's cap, so a few secants find its
/// zero.
pub const MOST_SECANTS: usize = 8;

/// In euros: the second cost that is tried, and the gap in a year that counts as none.
pub const FIRST_TRY: f64 = 5000.0;

pub const NO_GAP: f64 = 0.5;

/// None if new boilers in the flats win even with free risers, or if there is nothing to compare.
pub fn find(site: &Site, comparison: &Comparison, trial: Trial) -> Option<RiserTie> {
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
