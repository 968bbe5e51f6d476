//! The library's own way through: a [`Project`] is computed into a [`Calculation`].

mod calculation;
#[cfg(feature = "letters")]
mod letters;
mod project;
#[cfg(test)]
mod properties;
mod sheet;
pub mod threads;

pub use calculation::Calculation;
pub use project::Project;
pub use sheet::Sheet;
