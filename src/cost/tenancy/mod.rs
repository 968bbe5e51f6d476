//! Landlord and tenant. A test that lacks a fact is "not checked" and names the column.

mod co2_split;
mod neutrality;
mod rent;

use super::lineup::Comparison;
use super::option::Rated;
use super::outcome::{Check, Tenancy};
use super::scope::Scope;
use super::site::Site;
use super::tables::building::letting as column;
use crate::formula::unit::Text;
use crate::formula::{Column, Origin, Row};
use crate::model::building::Kind;

/// None if the building's heating is unknown.
pub fn assess<'a>(
    scope: &Scope<'a>,
    site: &Site<'a>,
    comparison: &Comparison<'a>,
    options: &[Rated],
) -> Option<Tenancy> {
    let today = site.today.as_ref()?;
    let row = scope.row(&column::TABLE);
    let is_let = !scope.building.owner.lives_there
        || site.kind != Kind::NonResidential && site.dwellings.value() > 1.0;
    row.words(column::LET, if is_let { "ja" } else { "nein" }, Origin::Fixed);
    let split = co2_split::of_today(scope, site, today, row);
    let neutrality = neutrality::test(scope, today, comparison, row, is_let);
    let rents = match is_let {
        true => rent::of_options(scope, site, today, row, &split, comparison, options),
        false => Vec::new(),
    };
    note(row, column::SPLIT_STATUS, &split);
    note(row, column::NEUTRALITY, &neutrality);
    Some(Tenancy { is_let, co2_split: split.map(|split| split.figures()), neutrality, rents })
}

/// Says in the sheet why a check has no result.
fn note<T>(row: Row, column: Column<Text>, check: &Check<T>) {
    if let Some(reason) = check.reason() {
        row.words(column, reason, Origin::Fixed);
    }
}
