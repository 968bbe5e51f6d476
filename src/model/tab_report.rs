//! How each table of the input was understood.

use std::sync::Arc;

use crate::finding::Place;

pub struct TabReport {
    /// The name of the kind of tab.
    pub kind: &'static str,
    pub place: Place,
    pub columns: Vec<ColumnReport>,
}

pub struct ColumnReport {
    pub index: u32,
    pub title: Arc<str>,
    /// What it was read as, in German words.
    pub meaning: String,
}
