//! An option's amounts as a letter states them: rounded as estimates, and so that they still add
//! up.

use serde_json::{Value, json};

use crate::cost::outcome::{OptionCost, Outcome};
use crate::german::{rough, rough_step, rounded_to};

/// In euros: the finest steps for yearly amounts and for those that are paid once.
pub const YEARLY_STEP: f64 = 10.0;
const ONE_OFF_STEP: f64 = 100.0;

pub struct Rounded {
    pub total: f64,
    pub above_best: f64,
    pub investment: f64,
    pub subsidy: f64,
    pub own_share: f64,
    pub first_bill: f64,
}

impl Rounded {
    pub fn of(option: &OptionCost, outcome: &Outcome) -> Self {
        // One step for all options keeps their order.
        let best = outcome.cheapest().total;
        let yearly = |amount| rounded_to(amount, rough_step(best, YEARLY_STEP));
        let once = |amount| rounded_to(amount, rough_step(option.investment, ONE_OFF_STEP));
        Self {
            total: yearly(option.total),
            above_best: yearly(option.total) - yearly(best),
            investment: once(option.investment),
            subsidy: once(option.subsidy),
            own_share: once(option.investment) - once(option.subsidy),
            first_bill: rough(option.first_year_bill, YEARLY_STEP),
        }
    }

    pub fn to_json(&self) -> Value {
        json!({
            "total_eur_a": self.total,
            "above_best_eur_a": self.above_best,
            "investment_eur": self.investment,
            "subsidy_eur": self.subsidy,
            "own_share_eur": self.own_share,
            "first_year_energy_eur": self.first_bill,
        })
    }
}
