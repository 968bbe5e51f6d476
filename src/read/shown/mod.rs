//! The first layer: files become tabs of cells, each as its author saw it.
//!
//! Nothing here knows what a column or a row is about.

pub mod endings;
pub mod files;
pub mod format;
pub mod memory;
pub mod tab;
