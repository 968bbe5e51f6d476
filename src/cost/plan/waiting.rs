//! Wait for the heat network, or convert when the heating is due? Both over the same years.

use std::sync::Arc;

use super::quotes::PlannedSite;
use crate::cost::basis::Basis;

use crate::model::{CURRENT, HEAT_NETWORK, PRESENT};

/// Amounts are euros a year, levelled over the period from the due year on.
#[derive(Debug)]
pub struct Waiting {
    pub row: usize,
    pub due: i16,
    pub network_from: i16,
    /// The cheapest without gas, oil and network, and its full costs.
    pub converting: Option<(Arc<str>, f64)>,
    /// With a stopgap, if the heating is due before the network comes.
    pub waiting: f64,
    /// The same if the old heating lasts. None if it is broken, or need not last.
    pub running_on: Option<f64>,
}

impl Waiting {
    pub fn is_advised(&self) -> bool {
        self.converting.as_ref().is_none_or(|(_, total)| self.waiting < *total)
    }

    pub fn advice(&self) -> &'static str {
        if self.is_advised() { "Netz" } else { "umstellen" }
    }
}

/// `at_due` and `at_arrival` are the bases of the two years; `others` are the options beside the
/// network.
pub fn weigh(
    site: &PlannedSite,
    (at_due, at_arrival): (&Basis, &Basis),
    others: &[&str],
    network_from: i16,
) -> Option<Waiting> {
    let due = at_due.setup.first_year();
    let gap = ((at_arrival.setup.first_year() - due) as usize).min(at_due.time.years());
    let (before, after) = at_due.time.weights.split_at(gap);
    let connected = site.compare(at_arrival, &[HEAT_NETWORK], |_, _, comparison| {
        Some(comparison.option(HEAT_NETWORK)?.yearly_within(after))
    })?;
    let (stopgap, old) = match gap {
        0 => (0.0, None),
        _ => site.compare(at_due, &[CURRENT, PRESENT], |_, _, comparison| {
            let boiler = comparison.option(CURRENT)?;
            // The stopgap has no residual value: it is scrapped when the network comes.
            let written_off = boiler.flow.own_funds().value() * at_due.time.annuity.value();
            let old = comparison.option(PRESENT).map(|old| old.flow.running(before));
            Some((written_off + boiler.flow.running(before), old))
        })?,
    };
    let is_broken = site.trial.building.plant.as_ref().is_some_and(|plant| plant.defective);
    Some(Waiting {
        row: site.trial.index,
        converting: site.quote(at_due, others).map(|quote| (quote.option, quote.total)),
        waiting: stopgap + connected,
        running_on: if is_broken { None } else { old.map(|old| old + connected) },
        due,
        network_from,
    })
}
