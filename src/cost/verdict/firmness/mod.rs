//! How firmly the cheapest option leads: who is level with it, and what would have to change.

mod reruns;
mod switching;

pub use reruns::{Reruns, scenarios};

use crate::cost::comparison::Comparison;
use crate::cost::comparison::trial::{Trial, cheapest, cheapest_but, totals_of};
use crate::cost::outcome::{Firmness, Switch};
use crate::cost::scope::Scope;
use crate::cost::site::Site;
use crate::cost::tables::building::rerun as column;
use crate::formula::Origin;
use crate::german;
use crate::model::key;

/// None if the checks are switched off, or if there is only one option.
pub fn test(
    scope: &Scope,
    site: &Site,
    comparison: &Comparison,
    trial: Trial,
    reruns: &Reruns,
) -> Option<Firmness> {
    if !scope.basis.setup.switch(key::SENSITIVITY) {
        return None;
    }
    let totals = totals_of(comparison);
    let winner = cheapest(&totals)?;
    let lead = cheapest_but(&totals, &winner.id)?.total - winner.total;

    let margin = winner.total.abs() * scope.assumed.close_margin.value();
    let mut tied: Vec<_> = totals
        .iter()
        .filter(|option| option.id != winner.id && option.total - winner.total <= margin)
        .collect();
    tied.sort_by(|a, b| a.total.total_cmp(&b.total));

    let energy = switching::of_energy(trial, comparison, &totals, winner);
    let plant = switching::of_plant(trial, &totals, winner);
    let is_far = |switch: &Option<Switch>| {
        switch.as_ref().is_none_or(|switch| switch.rise >= scope.assumed.firm_from.value())
    };
    Some(Firmness {
        is_firm: tied.is_empty() && is_far(&energy) && is_far(&plant),
        tied: tied.into_iter().map(|option| option.id.clone()).collect(),
        reruns: reruns.run(trial, site, comparison, &totals, winner),
        lead,
        energy,
        plant,
    })
}

pub fn write(scope: &Scope, comparison: &Comparison, firmness: &Firmness) {
    let name = |id: &str| comparison.name_of(id);
    let row = scope.row(&column::TABLE);
    row.words(column::VERDICT, firmness.word(), Origin::Fixed);
    let tied = german::list(firmness.tied.iter().map(|id| name(id)), "und");
    row.words(column::TIED, tied, Origin::Fixed);
    let switches = [
        (&firmness.energy, column::SWITCH_ENERGY, column::SWITCH_ENERGY_OPTION),
        (&firmness.plant, column::SWITCH_PLANT, column::SWITCH_PLANT_OPTION),
    ];
    for (switch, rise_column, option_column) in switches {
        match switch {
            Some(switch) => {
                row.fixed(rise_column, switch.rise);
                row.words(option_column, name(&switch.rival), Origin::Fixed);
            }
            None => _ = row.absent(rise_column),
        }
    }
    let flips = firmness
        .flips()
        .map(|rerun| format!("{} ({})", rerun.change.phrase(), name(&rerun.winner)));
    row.words(column::FLIPPED_BY, german::list(flips, "und"), Origin::Fixed);
    row.fixed(column::LEAD, firmness.lead);
    for rerun in &firmness.reruns {
        row.fixed(rerun.change.column(), rerun.lead);
    }
}
