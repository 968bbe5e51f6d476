//! Compares the full costs of heating options for whole building portfolios: spreadsheets in, an
//! auditable workbook and one letter per building out.
//!
//! Each command of the `vollkosten` program is one function here.
//!
//! ```no_run
//! let mut options = vollkosten::Options::default();
//! options.letters = false;
//! print!("{}", vollkosten::run(&options)?);
//! # Ok::<(), vollkosten::Error>(())
//! ```

#![warn(missing_docs)]
#![forbid(unsafe_code)]

mod checksum;
mod command;
mod cost;
mod defaults;
mod disk;
mod error;
mod finding;
mod formula;
mod german;
mod limits;
mod model;
mod publish;
mod read;
mod report;
mod starter;

pub use command::{Options, Summary, check, explain, init, preview, run};
pub use error::Error;
pub use model::method::Method;
pub use report::json::schema;
pub use report::results;
