//! The winner's lead with one assumption changed at a time, and under the other methods.

use crate::cost::basis::Basis;
use crate::cost::comparison::Comparison;
use crate::cost::comparison::trial::{Total, Trial, cheapest_but, with_id};
use crate::cost::outcome::Rerun;
use crate::cost::outcome::change::Change;
use crate::cost::site::Site;
use crate::formula::Cell;
use crate::model::assumption::Setting;
use crate::model::co2_path::Co2Path;
use crate::model::key;
use crate::model::portfolio::Portfolio;
use crate::model::setup::{Selection, Setup};

pub struct Scenario {
    change: Change,
    setup: Setup,
}

pub struct Reruns<'a>(Vec<(Change, Basis<'a>)>);

pub fn scenarios(portfolio: &Portfolio, basis: &Basis) -> Vec<Scenario> {
    let setup = &portfolio.setup;
    let assumed = &basis.assumed;
    let mut scenarios = Vec::new();
    if !setup.switch(key::SENSITIVITY) {
        return scenarios;
    }
    if assumed.co2_price.is_none() && !setup.catalogue.ignores(key::CO2_PATH) {
        for (change, path) in [(Change::Co2Low, Co2Path::Low), (Change::Co2High, Co2Path::High)] {
            let setting = Setting::Text(path.word().to_owned());
            scenarios.push(Scenario { change, setup: setup.with(key::CO2_PATH, setting) });
        }
    }
    let [interest, energy, plant] =
        [assumed.interest, assumed.energy_price_factor, assumed.investment_factor].map(Cell::value);
    let [interest_spread, energy_spread, plant_spread] =
        [assumed.interest_spread, assumed.energy_price_spread, assumed.investment_spread]
            .map(Cell::value);
    let numbers = [
        (Change::EnergyLow, key::ENERGY_PRICE_FACTOR, energy * (1.0 - energy_spread)),
        (Change::EnergyHigh, key::ENERGY_PRICE_FACTOR, energy * (1.0 + energy_spread)),
        (Change::InterestLow, key::INTEREST, (interest - interest_spread).max(0.0)),
        (Change::InterestHigh, key::INTEREST, interest + interest_spread),
        (Change::InvestmentLow, key::INVESTMENT_FACTOR, plant * (1.0 - plant_spread)),
        (Change::InvestmentHigh, key::INVESTMENT_FACTOR, plant * (1.0 + plant_spread)),
    ];
    for (change, key, value) in numbers {
        scenarios.push(Scenario { change, setup: setup.with(key, Setting::number(value)) });
    }
    for other in &portfolio.other_setups {
        scenarios.push(Scenario { change: Change::Method(other.method), setup: other.clone() });
    }
    scenarios
}

impl<'a> Reruns<'a> {
    pub fn new(portfolio: &'a Portfolio, scenarios: &'a [Scenario]) -> Self {
        let basis = |setup| Basis::unrecorded(setup, &portfolio.price_sheets);
        Self(scenarios.iter().map(|scenario| (scenario.change, basis(&scenario.setup))).collect())
    }

    /// `plain` are the run's own totals.
    pub(super) fn run(
        &self,
        trial: Trial,
        site: &Site,
        comparison: &Comparison,
        plain: &[Total],
        winner: &Total,
    ) -> Vec<Rerun> {
        let mut reruns = Vec::new();
        for (change, basis) in &self.0 {
            let mut trial = trial.with_basis(basis);
            if change.is_method() {
                if !covers(basis, site) {
                    continue;
                }
                // Another method has other ids, so a list of ours would say nothing there.
                if *trial.selection != Selection::OnlyOwn {
                    trial.selection = &Selection::Standard;
                }
            }
            let moved = trial.totals(plain);
            reruns.extend(rerun(*change, &moved, winner));

            // Moving all prices together cannot show a change in their ratio. An option's total
            // depends on its own prices only, so the one-sided rerun takes each from one of two
            // runs.
            let (one_sided, moves_winner) = match change {
                Change::EnergyHigh => (Change::OwnEnergyHigh, true),
                Change::EnergyLow => (Change::OtherEnergyLow, false),
                _ => continue,
            };
            let is_moved =
                |option: &Total| shares_main_carrier(comparison, option, winner) == moves_winner;
            let mixed = plain.iter().filter_map(|option| {
                if is_moved(option) { with_id(&moved, &option.id) } else { Some(option) }
            });
            reruns.extend(rerun(one_sided, &mixed.cloned().collect::<Vec<_>>(), winner));
        }
        reruns.shrink_to_fit();
        reruns
    }
}

/// None if the winner or all its rivals are missing from these totals.
fn rerun(change: Change, totals: &[Total], winner: &Total) -> Option<Rerun> {
    let rival = cheapest_but(totals, &winner.id)?;
    let lead = rival.total - with_id(totals, &winner.id)?.total;
    Some(Rerun { change, lead, winner: if lead < 0.0 { &rival.id } else { &winner.id }.clone() })
}

/// Whether a method is made for a building of this size and use.
fn covers(method: &Basis, site: &Site) -> bool {
    let rules = method.rules();
    let is_too_large =
        rules.largest_kw.is_some_and(|largest| site.demand.capacity.figure() > Some(largest));
    !is_too_large && (site.is_residential() || !rules.residential_only)
}

fn shares_main_carrier(comparison: &Comparison, one: &Total, other: &Total) -> bool {
    let main_carrier = |option: &Total| {
        comparison.option(&option.id)?.heat_lines().next().map(|line| line.fuel.base)
    };
    main_carrier(one) == main_carrier(other)
}
