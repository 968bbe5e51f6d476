//! The tables that the calculation fills. Each becomes a sheet of the workbook.

pub mod building;
pub mod portfolio;
pub mod shared;
