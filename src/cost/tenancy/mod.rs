//! Landlord and tenant. A test that lacks a fact is "not checked" and names the column.

mod account;
mod co2_split;
mod neutrality;
mod rent;

use super::facts::Subject;
use super::lineup::Comparison;
use super::option::Rated;
use super::outcome::{Check, Tenancy};
use super::scope::Scope;
use super::site::Site;
use super::tables::building::letting as column;
use super::today::{Today, given_years};
use crate::formula::unit::{Amount, Gross, Text};
use crate::formula::{Cell, Column, Expr, Operand, Origin, Row, Series};
use crate::german;
use crate::model::measure::FuelUnit;

/// The consumption as it was billed. The law knows no weather correction.
struct Billing {
    mean: Expr<Amount>,
    latest: Cell<Amount>,
    periods: usize,
    unit: FuelUnit,
}

pub struct Assessed {
    pub tenancy: Tenancy,
    /// What the tenants bear of each ranked option. Empty if it is not let.
    pub tenants: Vec<Cell<Gross>>,
}

/// None if the building's heating is unknown.
pub fn assess<'a>(
    scope: &Scope<'a>,
    site: &Site<'a>,
    comparison: &Comparison<'a>,
    options: &[Rated],
) -> Option<Assessed> {
    let today = site.today.as_ref()?;
    let row = scope.row(&column::TABLE);
    let is_let =
        !scope.building.owner.lives_there || site.is_residential() && site.dwellings.value() > 1.0;
    row.words(column::LET, if is_let { "ja" } else { "nein" }, Origin::Fixed);
    let billing = Billing::of(today, row);
    let split = co2_split::of_today(scope, site, today, billing.as_ref(), row);
    let neutrality = neutrality::test(scope, today, billing, comparison, row, is_let);
    let unpassable = neutrality.done().map(|(_, unpassable)| *unpassable);
    let neutrality = neutrality.into_map(|(result, _)| result);
    let (rents, accounts): (Vec<_>, Vec<_>) = match is_let {
        true => {
            rent::of_options(scope, site, row, comparison, options, unpassable).into_iter().unzip()
        }
        false => Default::default(),
    };
    let ranked: Vec<_> =
        options.iter().map(|option| option.priced).filter(|option| option.is_ranked).collect();
    let preferences = account::preferences(row, &ranked, &accounts);
    note(row, column::SPLIT_STATUS, &split);
    note(row, column::NEUTRALITY, &neutrality);
    let guesses = [
        site.living_area.filter(|area| area.is_guessed()).map(|_| Subject::LivingArea),
        site.heat_source.filter(|_| today.old.metered.is_none()).map(|_| Subject::Consumption),
    ];
    let estimates: Vec<_> = guesses.into_iter().flatten().map(Subject::phrase).collect();
    if !estimates.is_empty() {
        row.caption(column::ESTIMATES, german::list(&estimates, "und"));
    }
    Some(Assessed {
        tenancy: Tenancy { is_let, estimates, co2_split: split, neutrality, rents, preferences },
        tenants: accounts.iter().map(|account| account.tenants).collect(),
    })
}

impl Billing {
    fn of(today: &Today, row: Row) -> Option<Self> {
        let (consumption, metered) = today.old.plant.consumption.as_ref().zip(today.old.metered)?;
        let unit = consumption.unit;
        let years = given_years(row, column::FIRST_BILLED, &consumption.as_billed);
        Some(match years.last() {
            Some(&latest) => {
                Self { mean: Series::of(&years).mean(), latest, periods: years.len(), unit }
            }
            None => Self {
                mean: metered.amount.expr(),
                latest: metered.latest,
                periods: consumption.years.len(),
                unit,
            },
        })
    }
}

/// Says in the sheet why a check has no result.
fn note<T>(row: Row, column: Column<Text>, check: &Check<T>) {
    if let Some(reason) = check.reason() {
        row.words(column, reason, Origin::Fixed);
    }
}
