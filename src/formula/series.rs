//! Rows and columns of figures: sums, lookups and ranks.
//!
//! As in a spreadsheet, sums, minima and counts pass over cells without a figure.

use std::marker::PhantomData;
use std::sync::Arc;

use super::expr::{Cell, Expr, Label, Operand, Term};
use super::node::{Area, Function, NO_VALUE, Node, Operator};
use super::unit::{Factor, Times, Unit};

#[derive(Clone, Debug)]
pub struct Series<U> {
    values: Vec<f64>,
    node: Option<Node>,
    /// Holds a cell that may be without a figure.
    optional: bool,
    unit: PhantomData<U>,
}

impl<U: Unit> Series<U> {
    /// The cells must stand next to each other, in order.
    pub fn of(cells: &[Cell<U>]) -> Self {
        let series = Self::of_column(cells);
        if let Some(Area { first, last }) = series.area() {
            let span = (last.row - first.row) as usize + usize::from(last.column - first.column);
            assert_eq!(span + 1, cells.len(), "gap in a series on {}", first.table.sheet);
        }
        series
    }

    /// All the figures of one column, in order. Rows between them are empty, so this serves sums
    /// but not positions.
    pub fn of_column(cells: &[Cell<U>]) -> Self {
        let ends = cells
            .first()
            .and_then(|cell| cell.address)
            .zip(cells.last().and_then(|cell| cell.address));
        Self {
            values: cells.iter().map(|cell| cell.value).collect(),
            node: ends.map(|(first, last)| Node::Area(Area { first, last })),
            optional: cells.iter().any(|cell| cell.optional),
            unit: PhantomData,
        }
    }

    pub fn sum(&self) -> Expr<U> {
        let plain = matches!(self.node, Some(Node::Area(_)));
        let function = if plain { Function::Sum } else { Function::SumProduct };
        self.reduced(function, self.figures().fold(0.0, |total, value| total + value))
    }

    pub fn mean(&self) -> Expr<U> {
        self.reduced(Function::Average, self.figures().sum::<f64>() / self.figures().count() as f64)
    }

    pub fn min(&self) -> Expr<U> {
        self.reduced(Function::Min, self.figures().reduce(f64::min).unwrap_or(0.0))
    }

    /// The greatest element of a computed series.
    pub fn max(&self) -> Expr<U> {
        let greatest = self.reduced(Function::Max, self.figures().reduce(f64::max).unwrap_or(0.0));
        // SUMPRODUCT makes the spreadsheet evaluate the series without an array formula.
        Expr::new(Term::call(Function::SumProduct, greatest.term.value, [greatest.term]))
    }

    pub fn times<V>(&self, other: &Series<V>) -> Series<U::Product>
    where
        U: Times<V>,
    {
        self.paired(Operator::Multiply, other)
    }

    pub fn over(&self, divisors: &Series<Factor>) -> Self {
        self.paired(Operator::Divide, divisors)
    }

    /// 1 where this series is greater than the other, else 0.
    pub fn exceeds(&self, other: &Self) -> Series<Factor> {
        self.paired(Operator::Greater, other)
    }

    pub fn below(&self, limit: impl Operand<Unit = U>) -> Series<Factor> {
        self.compared(Operator::Less, limit)
    }

    pub fn reaches(&self, limit: impl Operand<Unit = U>) -> Series<Factor> {
        self.compared(Operator::GreaterOrEqual, limit)
    }

    /// 1 where the element divides `dividend` without remainder, else 0.
    pub fn divides(&self, dividend: u32) -> Series<Factor> {
        let dividend = f64::from(dividend);
        let node = self.node.clone().map(|divisors| {
            let rest = Node::Call(Function::Mod, vec![Node::Number(dividend), divisors]);
            Node::binary(Operator::Equal, rest, Node::Number(0.0))
        });
        self.derived(self.values.iter().map(|value| f64::from(dividend % value == 0.0)), node)
    }

    /// From `values`, the entry in the last row whose key does not exceed `key`. This series holds
    /// the keys, ascending; `key` must not be below the first.
    pub fn look_up<V: Unit>(&self, key: Cell<U>, values: &Series<V>) -> Expr<V> {
        let row = self.values.partition_point(|start| *start <= key.value).saturating_sub(1);
        let value = values.values[row];
        Expr::new(Term { node: self.lookup_node(key, values), ..Term::number(value) })
    }

    /// The position of the first element equal to `target`, counted from 1.
    pub fn position_of(&self, target: Cell<U>) -> Expr<Factor> {
        let index = self.values.iter().position(|value| *value == target.value);
        let arguments = [target.expr().term, self.term(), Term::number(0.0)];
        let position = index.map_or(f64::NAN, |index| index as f64 + 1.0);
        Expr::new(Term::call(Function::Match, position, arguments))
    }

    pub fn at(&self, position: Cell<Factor>) -> Expr<U> {
        let value = index_of(position.value).map_or(f64::NAN, |index| self.values[index]);
        let term = Term::call(Function::Index, value, [self.term(), position.expr().term]);
        Expr::new(Term { optional: self.optional, ..term })
    }

    /// The rank of each cell, 1 for the smallest or, if `descending`, for the greatest.
    pub fn ranks(cells: &[Cell<U>], descending: bool) -> impl Iterator<Item = Expr<Factor>> {
        let series = Self::of(cells);
        let sign = if descending { -1.0 } else { 1.0 };
        let mut sorted: Vec<f64> = series.figures().map(|value| value * sign).collect();
        sorted.sort_by(f64::total_cmp);
        cells.iter().map(move |cell| {
            let ahead = sorted.partition_point(|other| *other < cell.value * sign);
            let rank = cell.figure().map_or(f64::NAN, |_| ahead as f64 + 1.0);
            let order = Term::number(f64::from(!descending));
            Expr::new(Term::call(Function::Rank, rank, [cell.expr().term, series.term(), order]))
        })
    }

    pub fn count_from(&self, limit: Cell<U>) -> Expr<Factor> {
        let count = self.figures().filter(|value| *value >= limit.value).count() as f64;
        Expr::new(Term::call(Function::CountIf, count, [self.term(), self.criterion_from(limit)]))
    }

    /// The sum of `addends` in the rows where this series reaches `limit`.
    pub fn sum_from<V: Unit>(&self, limit: Cell<U>, addends: &Series<V>) -> Expr<V> {
        let rows = self.values.iter().zip(&addends.values);
        let hits = rows.filter(|(key, addend)| **key >= limit.value && addend.is_finite());
        let total = hits.fold(0.0, |total, (_, addend)| total + addend);
        let arguments = [self.term(), self.criterion_from(limit), addends.term()];
        Expr::new(Term::call(Function::SumIf, total, arguments))
    }

    fn figures(&self) -> impl Iterator<Item = f64> {
        self.values.iter().copied().filter(|value| value.is_finite())
    }

    fn area(&self) -> Option<Area> {
        match self.node {
            Some(Node::Area(area)) => Some(area),
            _ => None,
        }
    }

    fn term(&self) -> Term {
        let computed = self.area().is_none();
        Term {
            node: self.node.clone(),
            may_fail: self.optional && computed,
            ..Term::number(f64::NAN)
        }
    }

    fn reduced(&self, function: Function, value: f64) -> Expr<U> {
        Expr::new(Term::call(function, value, [self.term()]))
    }

    fn derived<V>(&self, values: impl Iterator<Item = f64>, node: Option<Node>) -> Series<V> {
        Series { values: values.collect(), node, optional: self.optional, unit: PhantomData }
    }

    fn paired<V, W>(&self, operator: Operator, other: &Series<V>) -> Series<W> {
        let values = self.values.iter().zip(&other.values).map(|(a, b)| operator.apply(*a, *b));
        let node =
            self.node.clone().zip(other.node.clone()).map(|(a, b)| Node::binary(operator, a, b));
        Series { optional: self.optional || other.optional, ..self.derived(values, node) }
    }

    fn compared(&self, operator: Operator, limit: impl Operand<Unit = U>) -> Series<Factor> {
        let limit = limit.expr().term;
        let (bound, optional) = (limit.value, self.optional || limit.may_fail);
        let node = self.node.clone().map(|all| Node::binary(operator, all, limit.into_node()));
        Series {
            optional,
            ..self.derived(self.values.iter().map(|value| operator.apply(*value, bound)), node)
        }
    }

    fn criterion_from(&self, limit: Cell<U>) -> Term {
        let node = self.node.as_ref().map(|_| {
            let operator = Node::Text(Operator::GreaterOrEqual.symbol(false).to_owned());
            Node::binary(Operator::Join, operator, limit.expr().term.into_node())
        });
        Term { node, ..Term::number(limit.value) }
    }

    fn lookup_node<V: Unit>(&self, key: Cell<U>, values: &Series<V>) -> Option<Node> {
        let table = Area { first: self.area()?.first, last: values.area()?.last };
        let key = key.expr().term.into_node();
        Some(Node::Call(Function::VLookup, vec![key, Node::Area(table), Node::Width(table)]))
    }
}

impl Label {
    /// One of several labels that stand below each other; `position` counts from 1.
    pub fn at(labels: &[Self], position: impl Operand<Unit = Factor>) -> Self {
        let position = position.expr().term;
        let text = index_of(position.value)
            .map_or_else(|| Arc::from(NO_VALUE), |index| labels[index].text.clone());
        let node = label_area(labels)
            .map(|area| Node::Call(Function::Index, vec![Node::Area(area), position.into_node()]));
        Self { text, node }
    }

    /// How many of the labels, which stand below each other, read like this one.
    pub fn count_among(&self, labels: &[Self]) -> Expr<Factor> {
        let count = labels.iter().filter(|label| label.text == self.text).count();
        // COUNTIF would read * and ? in a user's words as wildcards.
        let node = label_area(labels).zip(self.node.clone()).map(|(area, own)| {
            let equal = Node::binary(Operator::Equal, Node::Area(area), own);
            let ones = Node::binary(Operator::Multiply, equal, Node::Number(1.0));
            Node::Call(Function::SumProduct, vec![ones])
        });
        Expr::new(Term { node, ..Term::number(count as f64) })
    }
}

fn index_of(position: f64) -> Option<usize> {
    position.is_finite().then(|| position as usize - 1)
}

fn label_area(labels: &[Label]) -> Option<Area> {
    match (&labels.first()?.node, &labels.last()?.node) {
        (Some(Node::Cell(first)), Some(Node::Cell(last))) => {
            Some(Area { first: *first, last: *last })
        }
        _ => None,
    }
}
