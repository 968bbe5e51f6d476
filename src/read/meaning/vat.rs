//! Amounts that are given without VAT. The model is gross, so the tax is added on reading.

use super::columns::Column;
use super::fields::TAXED;
use crate::model::catalogue::Family;

#[derive(Clone, Copy, Default)]
pub struct Rates {
    pub usual: f64,
    /// Firewood, chips and pellets.
    pub wood: f64,
}

impl Rates {
    /// `fuel` is what the amount buys, if it is the price of one.
    pub fn on(self, fuel: Option<Family>) -> f64 {
        if fuel == Some(Family::Wood) { self.wood } else { self.usual }
    }
}

/// Whether the tax is added to this column of a table with fixed fields.
pub fn is_added_to(column: &Column) -> bool {
    column.is_net
        && column.field.or(column.displaced_from).is_some_and(|field| TAXED.contains(&field))
}
