//! Parsers for what people type into one cell. None of them knows where the cell is.

pub mod building_kind;
pub mod date;
pub mod header;
pub mod heating;
pub mod net;
pub mod number;
pub mod text;
pub mod unit;

#[cfg(test)]
pub mod properties;
