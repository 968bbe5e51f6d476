//! An option's amounts as a letter states them: rounded as estimates, and so that they still add
//! up.

use serde::Serialize;

use crate::cost::outcome::{OptionCost, Outcome};
use crate::german::{rough, rough_step, rounded_to};

/// In euros: the finest steps for yearly amounts and for those that are paid once.
pub const YEARLY_STEP: f64 = 10.0;
const ONE_OFF_STEP: f64 = 100.0;

/// Templates see these names.
#[derive(Serialize)]
pub struct Rounded {
    pub total_eur_a: f64,
    pub above_best_eur_a: f64,
    pub investment_eur: f64,
    pub subsidy_eur: f64,
    pub own_share_eur: f64,
    pub first_year_energy_eur: f64,
}

impl Rounded {
    pub fn of(option: &OptionCost, outcome: &Outcome) -> Self {
        // One step for all options keeps their order.
        let best = outcome.cheapest().total;
        let yearly = |amount| rounded_to(amount, rough_step(best, YEARLY_STEP));
        let once = |amount| rounded_to(amount, rough_step(option.investment, ONE_OFF_STEP));
        Self {
            total_eur_a: yearly(option.total),
            above_best_eur_a: yearly(option.total) - yearly(best),
            investment_eur: once(option.investment),
            subsidy_eur: once(option.subsidy),
            own_share_eur: once(option.investment) - once(option.subsidy),
            first_year_energy_eur: rough(option.first_year_bill, YEARLY_STEP),
        }
    }
}
