//! Constants of arithmetic, typed so that they convert the right way.

use crate::formula::unit::*;
use crate::formula::{Cell, constant};

pub const CENTS: Cell<Per<GrossCent, Gross>> = constant(100.0);
pub const NET_CENTS: Cell<Per<NetCent, Net>> = constant(100.0);
pub const GRAMS_PER_KG: Cell<Per<Gram, Kilogram>> = constant(1e3);
pub const GRAMS_PER_TONNE: Cell<Per<Gram, Tonne>> = constant(1e6);
pub const KG_PER_TONNE: Cell<Per<Kilogram, Tonne>> = constant(1e3);
pub const MONTHS: f64 = 12.0;
pub const HOURS_A_YEAR: Cell<FullLoadHours> = constant(8760.0);

/// Stands for "no upper end" where a sheet needs a number.
pub const UNBOUNDED_KW: f64 = 999_999.0;
pub const UNBOUNDED_KWH: f64 = 999_999_999_999.0;

pub const fn zero<U>() -> Cell<U> {
    constant(0.0)
}

pub const fn one<U>() -> Cell<U> {
    constant(1.0)
}
