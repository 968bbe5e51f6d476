//! The status cell of a legal check.

use crate::cost::outcome::legal_check::Check;
use crate::formula::unit::Text;
use crate::formula::{Column, Origin, Row};

/// Says in the sheet why a check has no result.
pub fn note<T>(row: Row, column: Column<Text>, check: &Check<T>) {
    if let Some(reason) = check.reason() {
        row.words(column, reason, Origin::Fixed);
    }
}
