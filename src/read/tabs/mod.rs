//! One reader for each kind of tab.

pub mod assumptions;
pub mod buildings;
pub mod clauses;
mod consistency;
mod consumption;
mod contact;
mod facts;
pub mod indices;
mod merging;
mod names;
pub mod paths;
mod plant;
mod price;
mod price_bands;
pub mod price_sheet;
mod price_terms;
pub mod sender;
pub mod tariffs;
pub mod technologies;
pub mod variants;

pub use names::selection;
