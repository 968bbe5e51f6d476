//! The consumption that the legal checks rest on.

use crate::cost::site::today::{Today, given_years};
use crate::cost::tables::building::letting as column;
use crate::formula::unit::Amount;
use crate::formula::{Cell, Expr, Operand, Row, Series};
use crate::model::measure::FuelUnit;

/// The consumption as it was billed. The law knows no weather correction.
pub struct Billing {
    pub(super) mean: Expr<Amount>,
    pub(super) latest: Cell<Amount>,
    pub(super) periods: usize,
    pub(super) unit: FuelUnit,
}

impl Billing {
    pub(super) fn of(today: &Today, row: Row) -> Option<Self> {
        let (consumption, metered) = today.old.plant.consumption.as_ref().zip(today.old.metered)?;
        let unit = consumption.unit;
        let years = given_years(row, column::FIRST_BILLED, &consumption.as_billed);
        Some(match years.last() {
            Some(&latest) => {
                Self { mean: Series::of(&years).mean(), latest, periods: years.len(), unit }
            }
            None => Self {
                mean: metered.amount.expr(),
                latest: metered.latest,
                periods: consumption.years.len(),
                unit,
            },
        })
    }
}
