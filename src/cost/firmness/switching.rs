//! Switching values: by how much the winner must get dearer for another option to tie.
//!
//! They are searched with the real calculation. A subsidy cap or a price cap bends the totals, and
//! a formula beside the calculation would have to know every such bend.

use crate::cost::comparison::Comparison;
use crate::cost::outcome::Switch;
use crate::cost::scope::Tilt;
use crate::cost::trial::{Total, Trial, cheapest_but, with_id};

/// A gap of fewer euros a year is a tie. An invoice's rounding leaves about this much.
const TIE: f64 = 0.02;
/// Any rise would do; one near the usual result saves a step at a bend.
const FIRST_RISE: f64 = 0.2;
/// Beyond eleven times the price, the figure says nothing any more.
const HIGHEST_RISE: f64 = 10.0;
/// Totals are straight lines with few bends, so two or three steps are usual.
const MOST_STEPS: usize = 12;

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
        let mut race = trial
            .tilted(Tilt { plant: 1.0 + rise, ..Tilt::NONE })
            .totals(std::slice::from_ref(winner));
        race.push(runner_up.clone());
        race
    })
}

/// The secant method, on the gap to whichever rival closes in first.
fn search(race: &[Total], winner: &Total, totals_at: impl Fn(f64) -> Vec<Total>) -> Option<Switch> {
    let mut last_rise = 0.0;
    let mut last = race.to_vec();
    let mut rise = FIRST_RISE;
    for _ in 0..MOST_STEPS {
        let nearest = cheapest_but(&last, &winner.id)?;
        if gap(&last, winner, nearest)?.abs() <= TIE {
            return Some(Switch { rise: last_rise, rival: nearest.id.clone() });
        }
        let totals = totals_at(rise);
        let tie_with = |rival: &Total| {
            let before = gap(&last, winner, rival)?;
            let now = gap(&totals, winner, rival)?;
            let slope = (now - before) / (rise - last_rise);
            (slope < 0.0).then(|| rise - now / slope)
        };
        let next = race.iter().filter_map(tie_with).reduce(f64::min)?;
        if next > HIGHEST_RISE && rise == HIGHEST_RISE {
            return None;
        }
        (last_rise, last, rise) = (rise, totals, next.clamp(0.0, HIGHEST_RISE));
    }
    // Still between two cents of an invoice: as near as it gets.
    Some(Switch { rise: last_rise, rival: cheapest_but(&last, &winner.id)?.id.clone() })
}

fn gap(totals: &[Total], winner: &Total, rival: &Total) -> Option<f64> {
    Some(with_id(totals, &rival.id)?.total - with_id(totals, &winner.id)?.total)
}
