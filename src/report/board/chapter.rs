//! One subject of the board's paper.

use serde_json::Value;

/// One subject of the paper.
pub struct Chapter {
    /// Its name among the wording's variables.
    pub(super) name: &'static str,
    pub(super) figures: Value,
    /// By their names in the layout's data. A table without rows is null.
    pub(super) tables: Vec<(&'static str, Value)>,
}
