//! The checked input: what `read` hands to `cost`. Plain data, with no files and no arithmetic.

pub mod assumption;
pub mod building;
pub mod catalogue;
pub mod field;
pub mod measure;
pub mod method;
pub mod own_tariff;
pub mod portfolio;
pub mod price_sheet;
pub mod setup;
pub mod variant;

/// Option ids with a meaning of their own.
pub const CURRENT: &str = "current";
pub const PRESENT: &str = "present";
pub const HEAT_NETWORK: &str = "heat_network";
