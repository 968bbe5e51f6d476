//! The last resort for a demand: what buildings of the same type and age need.

use std::collections::HashMap;

use crate::cost::basis::Basis;
use crate::cost::outcome::facts::HeatSource;
use crate::cost::scope::Scope;
use crate::cost::site;
use crate::formula::Ledger;
use crate::model::building::{BuildingRow, DemandEstimate};
use crate::model::key;
use crate::model::kinds::Kind;
use crate::model::portfolio::Portfolio;

/// Among fewer, one odd building would move the median too far.
const LEAST_PEERS: usize = 5;

/// A type, and an age class of the catalogue by its first year.
type Cohort = (Kind, i16);

/// A building whose type, age and area are known.
struct Member {
    cohort: Cohort,
    /// The catalogue's kWh/m² for the cohort.
    usual: f64,
    /// Its own kWh/m², if it has a meter.
    metered: Option<f64>,
}

/// Gives an estimate to each building that states no demand, if the assumptions allow it.
pub fn fill_in(portfolio: &mut Portfolio) {
    if !portfolio.setup.switch(key::ESTIMATE_DEMAND) {
        return;
    }
    let basis = Basis::unrecorded(&portfolio.setup, &portfolio.price_sheets);
    let members: Vec<Option<Member>> =
        portfolio.rows.iter().enumerate().map(|(index, row)| member(&basis, index, row)).collect();
    let mut metered: HashMap<Cohort, Vec<f64>> = HashMap::new();
    for member in members.iter().flatten() {
        metered.entry(member.cohort).or_default().extend(member.metered);
    }
    metered.retain(|_, demands| demands.len() >= LEAST_PEERS);
    for demands in metered.values_mut() {
        demands.sort_by(f64::total_cmp);
    }

    for (row, member) in portfolio.rows.iter_mut().zip(members) {
        let lacking = row.building.as_mut().filter(|building| !building.states_demand());
        let Some((building, member)) = lacking.zip(member) else { continue };
        building.estimate = Some(match metered.get(&member.cohort) {
            Some(peers) => DemandEstimate { kwh_per_m2: median(peers), peers: Some(peers.len()) },
            None => DemandEstimate { kwh_per_m2: member.usual, peers: None },
        });
    }
}

fn member(basis: &Basis, index: usize, row: &BuildingRow) -> Option<Member> {
    let building = row.building.as_deref().filter(|building| building.allows_estimate())?;
    let ledger = Ledger::counting();
    let scope = Scope::new(basis, &ledger, index, row, building);
    let site = site::describe(&scope).ok()?;
    let classes = &basis.catalogue().demand_by_age(*site.kind).points;
    let (first_year, usual) = classes.step_at(building.built?.into())?;
    let is_metered = site.heat_source.is_some_and(|source| {
        matches!(*source, HeatSource::Consumption | HeatSource::CorrectedConsumption)
    });
    let per_area = site.indicators.heat_per_area;
    Some(Member {
        cohort: (*site.kind, first_year as i16),
        usual,
        metered: if is_metered { per_area } else { None },
    })
}

fn median(sorted: &[f64]) -> f64 {
    f64::midpoint(sorted[(sorted.len() - 1) / 2], sorted[sorted.len() / 2])
}
