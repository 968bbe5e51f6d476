//! The commands: each wires read → cost → report → publish together.

mod board;
mod check;
mod explain;
#[cfg(test)]
mod faulty_drives;
mod init;
mod letters;
mod options;
mod preview;
#[cfg(test)]
mod properties;
mod questions;
mod run;
mod steps;
mod summary;
mod support;

pub use check::check;
pub use explain::explain;
pub use init::init;
pub use options::Options;
pub use preview::preview;
pub use run::run;
pub use summary::Summary;
