//! The buildings on a shared plant: their sizes, and their shares of its costs.

use crate::cost::scope::Scope;
use crate::cost::tables::building::served as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row, Series};
use crate::model::building::Served;

pub struct ServedCells<'a> {
    pub row: Row<'a>,
    pub building: &'a Served,
    pub area: Option<Cell<SquareMetre>>,
    pub dwellings: Option<Cell<Factor>>,
}

/// Empty for a building with a heating of its own.
pub fn cells<'a>(scope: &Scope<'a>) -> Vec<ServedCells<'a>> {
    let cells = |building: &'a Served| {
        let row = scope.row(&column::TABLE);
        row.caption(column::NAME, &building.id);
        ServedCells {
            area: building.area.map(|area| row.given(column::AREA, area)),
            dwellings: building.dwellings.map(|count| row.given(column::DWELLINGS, count)),
            row,
            building,
        }
    };
    scope.building.served.iter().map(cells).collect()
}

/// Of those that have the figure. None if none has.
pub fn sum<U: Unit>(
    served: &[ServedCells],
    of: impl Fn(&ServedCells) -> Option<Cell<U>>,
) -> Option<Expr<U>> {
    let cells: Vec<Cell<U>> = served.iter().filter_map(of).collect();
    (!cells.is_empty()).then(|| Series::of_column(&cells).sum())
}

/// `area` is that of all of them.
pub fn apportion(
    served: &[ServedCells],
    area: Option<Cell<SquareMetre>>,
    investment: Cell<Gross>,
    total: Cell<Gross>,
) {
    let whole = if served.iter().all(|own| own.area.is_some()) { area } else { None };
    for ServedCells { row, building, area, .. } in served {
        let share = match area.zip(whole) {
            Some((own, whole)) => row.calc(column::SHARE, own.ratio(whole)),
            None => row.fixed(column::SHARE, building.share),
        };
        row.calc(column::INVESTMENT, investment * share);
        row.calc(column::TOTAL, total * share);
    }
}
