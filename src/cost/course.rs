//! What the leading options cost as the years go by, and when one has paid for itself.
//!
//! These are the sums that the owner pays, without interest. The last year takes off the residual
//! value, so that a late replacement does not count in full.

use super::conversion::{one, zero};
use super::option::{Priced, Rated};
use super::outcome::Course;
use super::scope::Scope;
use super::tables::building::course as column;
use super::verdict::Verdict;
use crate::formula::unit::*;
use crate::formula::{Cell, Operand, Row, Series};

pub fn trace(scope: &Scope, options: &[Rated], verdict: &Verdict) -> Vec<Course> {
    let reference = options.iter().position(|option| option.is_reference);
    let second =
        options.iter().position(|option| option.rank.is_some_and(|rank| rank.value() == 2.0));
    let leaders = verdict
        .network
        .as_ref()
        .map_or([verdict.best.index, second.unwrap_or(verdict.best.index)], |network| {
            [0, network.rival]
        });
    let mut shown: Vec<usize> = Vec::new();
    for index in leaders.into_iter().chain(reference) {
        if !shown.contains(&index) {
            shown.push(index);
        }
    }
    let sums: Vec<_> =
        shown.iter().map(|index| running_sum(scope, options[*index].priced)).collect();
    let yardstick = shown.iter().position(|index| Some(*index) == reference).map(|at| &sums[at].1);
    let course = |(&index, (row, years)): (&usize, &(Row, Vec<Cell<Gross>>))| {
        let payback = yardstick.as_ref().filter(|_| Some(index) != reference).map(|yardstick| {
            // The earliest year that is ahead has the greatest reciprocal.
            let ahead = Series::of(yardstick).exceeds(&Series::of(years));
            let first = one::<Factor>()
                .ratio(ahead.over(&Series::of(&scope.time.counter)).max())
                .rounded(0);
            let last = years.len() - 1;
            row.calc(column::PAYBACK, first.only_if(years[last].below(yardstick[last])))
        });
        let priced = options[index].priced;
        Course {
            option: priced.id.clone(),
            start: priced.flow.investment.value() - priced.flow.subsidy.value(),
            years: years.iter().map(|cell| cell.value()).collect(),
            payback: payback.and_then(Cell::figure),
        }
    };
    shown.iter().zip(&sums).map(course).collect()
}

fn running_sum<'a>(scope: &Scope<'a>, option: &Priced) -> (Row<'a>, Vec<Cell<Gross>>) {
    let flow = &option.flow;
    let count = scope.time.years();
    let row = scope.row(&column::TABLE);
    row.caption(column::NAME, option.name.text());
    let mut so_far = row.calc(column::START, flow.investment - flow.subsidy);
    let residual = row.calc(column::RESIDUAL, flow.residual());
    let mut sums = Vec::with_capacity(count);
    for year in 0..count {
        let left_over = if year + 1 == count { residual } else { zero() };
        so_far = row.calc(column::FIRST_YEAR.plus(year), so_far + flow.spending(year) - left_over);
        sums.push(so_far);
    }
    (row, sums)
}
