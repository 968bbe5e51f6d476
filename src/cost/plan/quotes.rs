//! A building's options as they would be priced and subsidised in a later year.

use std::sync::Arc;

use super::climate::Footprint;
use crate::cost::basis::Basis;
use crate::cost::comparison::Comparison;
use crate::cost::comparison::trial::Trial;

use crate::cost::outcome::Outcome;
use crate::cost::scope::Scope;
use crate::cost::site::Site;
use crate::model::{CURRENT, PRESENT};

/// A building, or several on one plant.
#[derive(Clone, Copy)]
pub struct PlannedSite<'a> {
    pub trial: Trial<'a>,
    pub outcome: &'a Outcome,
}

#[derive(Clone)]
pub struct Quote {
    pub option: Arc<str>,
    pub own_funds: f64,
    pub total: f64,
}

impl<'a> PlannedSite<'a> {
    /// The cheapest of these options under this year's basis.
    pub fn quote(&self, basis: &Basis, options: &[&str]) -> Option<Quote> {
        self.compare(basis, options, |_, _, comparison| {
            // What the user has named counts as confirmed.
            // So does a stopgap, which is all that a building can do until the network comes.
            let is_settled =
                self.trial.building.intentions.measure.is_some() || options == [CURRENT];
            let best = match comparison.cheapest_confirmed(|_| true) {
                None if is_settled => comparison.ranked().next()?,
                best => best?,
            };
            Some(Quote {
                option: best.id.clone(),
                own_funds: best.flow.own_funds().value(),
                total: best.total.value(),
            })
        })
    }

    /// Of today's heating. None if it is not known.
    pub fn footprint(&self, basis: &'a Basis<'a>) -> Option<Footprint<'a>> {
        self.compare(basis, &[&self.outcome.cheapest().id, PRESENT], |_, _, comparison| {
            Some(Footprint::of(basis, std::slice::from_ref(comparison.running_on.as_ref()?)))
        })
    }

    /// None if the building cannot be computed like this.
    pub fn compare<T>(
        &self,
        basis: &Basis,
        options: &[&str],
        read: impl for<'s> FnOnce(&Scope<'s>, &Site<'s>, &Comparison<'s>) -> Option<T>,
    ) -> Option<T> {
        self.trial.with_basis(basis).run(&|id| options.contains(&id), read)
    }
}
