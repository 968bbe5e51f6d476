//! What the leading options cost as the years go by, and when one has paid for itself.
//!
//! These are the sums that the owner pays, without interest. The last year takes off the residual
//! value, so that a late replacement does not count in full.

use super::basis::Index;
use super::conversion::{one, zero};
use super::option::{Line, Priced, Rated};
use super::outcome::Course;
use super::scope::Scope;
use super::tables::building::course as column;
use super::verdict::Verdict;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row, Series, sum};
use crate::model::method::{CapitalRule, Co2Rule};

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
            start: priced.investment.value() - priced.grant.amount.value(),
            years: years.iter().map(|cell| cell.value()).collect(),
            payback: payback.and_then(Cell::figure),
        }
    };
    shown.iter().zip(&sums).map(course).collect()
}

fn running_sum<'a>(scope: &Scope<'a>, option: &Priced) -> (Row<'a>, Vec<Cell<Gross>>) {
    let (time, rules, lines) = (scope.time, scope.basis.rules(), &option.lines);
    let row = scope.row(&column::TABLE);
    row.caption(column::NAME, option.name.text());
    let start = row.calc(column::START, option.investment - option.grant.amount);
    let fixed = row.calc(
        column::FIXED,
        option.upkeep + sum(lines.iter().map(|line| line.base_price)) + option.sundry.clone(),
    );
    let (common, own): (Vec<&Line>, Vec<&Line>) =
        lines.iter().partition(|line| matches!(line.fuel.index, Index::Common(_)));
    let variable = common.first().map(|first| {
        (
            row.calc(
                column::VARIABLE,
                sum(common.iter().map(|line| line.billed * line.bare_price())),
            ),
            first.fuel.index.years(),
        )
    });
    let purchases = &option.equipment.purchases;
    let costs = Series::of(&purchases.iter().map(|purchase| purchase.cost).collect::<Vec<_>>());
    let lifetimes =
        Series::of(&purchases.iter().map(|purchase| purchase.lifetime).collect::<Vec<_>>());
    let replaces = rules.capital != CapitalRule::OneLifetime && !purchases.is_empty();

    let spending = |year: usize| -> Expr<Gross> {
        let replacements = match replaces && year > 0 {
            true => costs.times(&lifetimes.divides(year as u32)).sum(),
            false => zero().expr(),
        };
        let energy = variable.map(|(amount, index)| amount * index[year]).into_iter().chain(
            own.iter().map(|line| line.billed * line.bare_price() * line.fuel.index.years()[year]),
        );
        let surcharges =
            lines.iter().filter_map(|line| Some(line.billed * line.surcharge()?.years[year]));
        let co2 = lines.iter().filter(|_| rules.co2 != Co2Rule::Shown);
        let co2 =
            co2.filter_map(|line| Some(line.energy * line.fuel.co2_cost.as_ref()?.years[year]));
        let relief =
            lines.iter().filter(|_| year == 0).filter_map(|line| Some(line.cap.as_ref()?.relief));
        energy
            .chain(surcharges)
            .chain(co2)
            .fold((fixed + replacements) * time.price_index[year], |all, next| all + next)
            - sum(relief)
    };
    let residual =
        sum(purchases.iter().map(|purchase| purchase.cost * purchase.depreciation.residual));
    let residual = row.calc(column::RESIDUAL, residual);
    let mut so_far = start;
    let years = (0..time.years()).map(|year| {
        let left_over = if year + 1 == time.years() { residual } else { zero() };
        so_far = row.calc(column::FIRST_YEAR.plus(year), spending(year) + so_far - left_over);
        so_far
    });
    (row, years.collect())
}
