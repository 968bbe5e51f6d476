//! Switching values: by how much the winner must get dearer for another option to tie.

use crate::cost::comparison::Comparison;
use crate::cost::comparison::trial::{Total, Trial, cheapest_but, with_id};
use crate::cost::outcome::Switch;
use crate::cost::scope::Tilt;
use crate::cost::verdict::secant::{Gap, Search};

const RISES: Search = Search {
    // Any rise would do; one near the usual result saves a step at a bend.
    first_try: 0.2,
    // Beyond eleven times the price, the figure says nothing any more.
    highest: 10.0,
    // An invoice's rounding leaves about this much.
    tie: 0.02,
};

/// The price of every carrier that the winner heats with rises, for its rivals too.
pub fn of_energy(
    trial: Trial,
    comparison: &Comparison,
    totals: &[Total],
    winner: &Total,
) -> Option<Switch> {
    let carriers = comparison.option(&winner.id)?.carriers();
    let is_in_the_race = |option: &&Total| {
        option.id == winner.id
            || comparison.option(&option.id).is_some_and(|rival| rival.carriers() != carriers)
    };
    let race: Vec<Total> = totals.iter().filter(is_in_the_race).cloned().collect();
    search(&race, winner, |rise| {
        trial.tilted(Tilt { carriers: &carriers, energy: 1.0 + rise, plant: 1.0 }).totals(&race)
    })
}

/// Only the winner's own estimated plant gets dearer.
pub fn of_plant(trial: Trial, totals: &[Total], winner: &Total) -> Option<Switch> {
    let runner_up = cheapest_but(totals, &winner.id)?;
    search(&[winner.clone(), runner_up.clone()], winner, |rise| {
        let dearer = trial.tilted(Tilt { plant: 1.0 + rise, ..Tilt::NONE });
        let mut race = dearer.totals(std::slice::from_ref(winner));
        race.push(runner_up.clone());
        race
    })
}

fn search(race: &[Total], winner: &Total, totals_at: impl Fn(f64) -> Vec<Total>) -> Option<Switch> {
    let gaps = |totals: &[Total]| {
        let gap = |rival: &Total| {
            let euros = with_id(totals, &rival.id)?.total - with_id(totals, &winner.id)?.total;
            Some(Gap { rival: rival.id.clone(), euros })
        };
        race.iter().filter(|option| option.id != winner.id).map(gap).collect()
    };
    let tie = RISES.run(gaps(race), |rise| gaps(&totals_at(rise)))?;
    Some(Switch { rise: tie.value, rival: tie.rival })
}
