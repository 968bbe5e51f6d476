//! Changes in the subsidy that come before most owners can apply.

use std::collections::BTreeSet;

use jiff::ToSpan;

use super::case::{Case, doubt};
use super::effect::{Effect, Subsidies};
use crate::cost::basis::Basis;
use crate::cost::comparison::trial::Conclusions;
use crate::cost::outcome::{Doubt, DoubtCode};
use crate::german;
use crate::model::assumption::{Dated, Setting};
use crate::model::portfolio::Portfolio;
use crate::model::setup::Setup;

const MONTHS_AHEAD: i32 = 6;

/// The run's basis under the subsidy rules of each coming step, in order.
pub struct SubsidySteps<'a>(Vec<Basis<'a>>);

/// None under a method that keeps its own year's rules.
pub fn subsidy_setups(setup: &Setup) -> Vec<Setup> {
    let catalogue = &setup.catalogue;
    if catalogue.rules.law_date.is_some() || !setup.grants_subsidy() {
        return Vec::new();
    }
    let mut days = BTreeSet::from([catalogue.law.last_subsidy_day.saturating_add(1.day())]);
    for assumption in catalogue.assumptions.values().filter(|assumption| !assumption.by_run_date) {
        if let Setting::Number(Dated::Steps(steps)) = &assumption.value {
            days.extend(steps.iter().map(|(day, _)| *day));
        }
    }
    let today = setup.subsidy_day();
    let horizon = today.saturating_add(MONTHS_AHEAD.months());
    let coming = days.into_iter().filter(|day| today < *day && *day <= horizon);
    coming.map(|day| Setup { applies_on: Some(day), ..setup.clone() }).collect()
}

impl<'a> SubsidySteps<'a> {
    pub fn new(portfolio: &'a Portfolio, setups: &'a [Setup]) -> Self {
        Self(setups.iter().map(|setup| Basis::unrecorded(setup, &portfolio.price_sheets)).collect())
    }

    /// Names the first step that matters.
    pub(super) fn doubt(&self, case: &Case) -> Option<Doubt> {
        // A plan advises no gas and no oil.
        let is_planned = case.scope.basis.setup.wants_plan();
        let advised =
            case.comparison.cheapest_confirmed(|option| !(is_planned && option.is_fossil));
        let proposed = advised.map_or(&case.winner.id, |option| &option.id);
        self.0.iter().find_map(|basis| {
            let totals = case.trial.with_basis(basis).totals(&case.conclusions.totals);
            let later = Conclusions { totals, landlord_share: None, is_cost_neutral: None };
            let premise =
                format!("Bei einem Antrag ab dem {}", german::date(basis.setup.subsidy_day()));
            let effect = Effect { actual: case.conclusions, other: &later }
                .sentence(&premise, Subsidies::Proposed(proposed))?;
            let text = format!("Die Förderung ändert sich voraussichtlich bald. {effect}");
            Some(doubt(DoubtCode::SubsidyStep, text))
        })
    }
}
