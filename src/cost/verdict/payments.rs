//! An option's cash flow as rows of the workbook, one for each kind of cost.

use crate::cost::comparison::cash_flow::{CostKind, in_year};
use crate::cost::option::Priced;
use crate::cost::scope::Scope;
use crate::cost::tables::building::payment as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Row, Series};

/// What the rows come to, without interest.
pub struct Spending {
    /// The first purchase, less the subsidy.
    pub start: Cell<Gross>,
    pub years: Vec<Expr<Gross>>,
    pub residual: Expr<Gross>,
}

/// The rows' yearly figures add up to the option's total, which the last row shows.
pub fn write(scope: &Scope, option: &Priced) -> Spending {
    let time = scope.time;
    let flow = &option.flow;
    let new_row = |kind: &str| {
        let row = scope.row(&column::TABLE);
        row.caption(column::OPTION, option.name.text());
        row.caption(column::KIND, kind);
        row
    };
    let mut levelled = Vec::new();
    let mut by_kind = Vec::new();

    let row = new_row("Kauf nach Förderung");
    let start = row.calc(column::ONCE, flow.own_funds());
    levelled.push(row.calc(column::LEVELLED, start * time.annuity));

    if flow.has_replacements() {
        let row = new_row("Ersatzkäufe");
        let years = fill(row, time.years(), |year| flow.replacements(year));
        levelled.push(row.calc(column::LEVELLED, time.levelled_purchases(&years)));
        by_kind.push(years);
    }
    for kind in CostKind::ALL.into_iter().filter(|kind| flow.pays(*kind)) {
        let row = new_row(kind.name());
        let years = fill(row, time.years(), |year| in_year(&flow.payments, &[kind], year));
        levelled.push(row.calc(column::LEVELLED, time.levelled(&years)));
        by_kind.push(years);
    }

    let row = new_row("Restwert");
    let returned = row.calc(column::ONCE, flow.residual() * -1.0);
    levelled.push(row.calc(column::LEVELLED, returned / time.compounded() * time.annuity));

    new_row("Summe").calc(column::LEVELLED, Series::of(&levelled).sum());

    let sum_of_year = |year: usize| {
        let amounts: Vec<_> = by_kind.iter().map(|years| years[year]).collect();
        Series::of(&amounts).sum()
    };
    let years = (0..time.years()).map(sum_of_year).collect();
    Spending { start, years, residual: returned * -1.0 }
}

fn fill(row: Row, years: usize, amount: impl Fn(usize) -> Expr<Gross>) -> Vec<Cell<Gross>> {
    (0..years).map(|year| row.calc(column::FIRST_YEAR.plus(year), amount(year))).collect()
}
