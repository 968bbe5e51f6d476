//! Where computed figures are written down.

use std::cell::{OnceCell, RefCell};
use std::fmt::Display;
use std::marker::PhantomData;
use std::sync::Arc;

use super::expr::{Cell, Label, Operand};
use super::node::{Address, Function, NO_VALUE, Node};
use super::table::{Column, Heading, NumberStyle, Table};
use super::unit::{Factor, Text, Unit};
use super::value::Value;

/// An [`Extent`] has a bit for each column of a table.
pub const MOST_COLUMNS: u16 = u128::BITS as u16;

/// Rows of cells, table by table.
///
/// A counting ledger keeps only its [`Extent`], and its cells have no address, so no formula is
/// built: that makes reruns under other assumptions cheap.
#[derive(Debug)]
pub struct Ledger {
    mode: Mode,
    extent: RefCell<Extent>,
    record: RefCell<Record>,
    failure: OnceCell<&'static Heading>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mode {
    Count,
    Values,
    Formulas,
}

/// Which rows and columns of each table are in use.
#[derive(Clone, Debug, Default)]
pub struct Extent {
    tables: Vec<(u32, u128)>,
    pub cells: usize,
}

/// What a ledger has recorded.
#[derive(Debug, Default)]
pub struct Record {
    start: Extent,
    tables: Vec<Vec<Vec<Entry>>>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub column: u16,
    pub content: Content,
    pub origin: Origin,
    /// Set where it differs from the column's.
    pub style: Option<NumberStyle>,
}

#[derive(Clone, Debug)]
pub enum Content {
    Number(f64),
    Words(Arc<str>),
}

#[derive(Clone, Debug)]
pub enum Origin {
    /// From the user's input.
    Given,
    /// A built-in default or an estimate.
    Assumed,
    /// A choice or a result that the workbook cannot redo.
    Fixed,
    /// Names and explanations.
    Caption,
    Computed(Node),
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    ledger: &'a Ledger,
    table: &'static Table,
    index: u32,
    style: Option<NumberStyle>,
}

impl Ledger {
    pub fn counting() -> Self {
        Self::new(Mode::Count, Extent::default())
    }

    /// Keeps results without their formulas.
    pub fn of_values() -> Self {
        Self::new(Mode::Values, Extent::default())
    }

    /// Records formulas, in rows that follow those of `start`.
    pub fn recording(start: Extent) -> Self {
        Self::new(Mode::Formulas, start)
    }

    fn new(mode: Mode, start: Extent) -> Self {
        let record = Record { start: start.clone(), tables: Vec::new() };
        Self { mode, extent: start.into(), record: record.into(), failure: OnceCell::new() }
    }

    pub fn row(&self, table: &'static Table) -> Row<'_> {
        let mut extent = self.extent.borrow_mut();
        let (rows, columns) = slot(&mut extent.tables, table.index);
        let index = *rows;
        *rows += 1;
        if self.mode != Mode::Count {
            // Rows of a table are much alike. Growing by doubling would leave much room unused.
            let entries = Vec::with_capacity(columns.count_ones() as usize);
            slot(&mut self.record.borrow_mut().tables, table.index).push(entries);
        }
        Row { ledger: self, table, index, style: None }
    }

    /// The first figure whose arithmetic went wrong. If there is one, no result may be used.
    pub fn failure(&self) -> Option<&'static Heading> {
        self.failure.get().copied()
    }

    /// The extent includes that of the start.
    pub fn finish(self) -> (Extent, Record) {
        (self.extent.into_inner(), self.record.into_inner())
    }
}

impl Row<'_> {
    pub fn styled(self, style: NumberStyle) -> Self {
        Self { style: Some(style), ..self }
    }

    pub fn given<U: Unit>(self, column: Column<U>, value: f64) -> Cell<U> {
        self.input(column, value, true)
    }

    pub fn assumed<U: Unit>(self, column: Column<U>, value: f64) -> Cell<U> {
        self.input(column, value, false)
    }

    pub fn input<U: Unit>(self, column: Column<U>, value: f64, given: bool) -> Cell<U> {
        self.number(
            column,
            Value::of(value),
            if given { Origin::Given } else { Origin::Assumed },
            false,
        )
    }

    pub fn fixed<U: Unit>(self, column: Column<U>, value: f64) -> Cell<U> {
        self.number(column, Value::of(value), Origin::Fixed, false)
    }

    /// A cell that says that there is no such figure.
    pub fn absent<U: Unit>(self, column: Column<U>) -> Cell<U> {
        self.number(column, Value::Absent, Origin::Fixed, true)
    }

    /// A cell that the user may fill. Formulas must ask whether it [`Operand::exists`].
    pub fn blank<U: Unit>(self, column: Column<U>) -> Cell<U> {
        self.number(column, Value::Absent, Origin::Assumed, false)
    }

    pub fn calc<U: Unit>(self, column: Column<U>, formula: impl Operand<Unit = U>) -> Cell<U> {
        let term = formula.expr().term;
        let origin = match term.node {
            Some(node) if term.may_fail => {
                let arguments = vec![node, Node::Text(NO_VALUE.to_owned())];
                Origin::Computed(Node::Call(Function::IfError, arguments))
            }
            Some(node) => Origin::Computed(node),
            None => Origin::Fixed,
        };
        self.number(column, term.value, origin, term.optional || term.may_fail)
    }

    /// The user's value if there is one, else the formula.
    pub fn given_or<U: Unit>(
        self,
        column: Column<U>,
        given: Option<f64>,
        formula: impl Operand<Unit = U>,
    ) -> Cell<U> {
        match given {
            Some(value) => self.given(column, value),
            None => self.calc(column, formula),
        }
    }

    pub fn serial(self, column: Column<Factor>, number: usize) {
        self.number(column, Value::of(number as f64), Origin::Caption, false);
    }

    pub fn caption(self, column: Column<Text>, words: impl Display) {
        self.words(column, words, Origin::Caption);
    }

    pub fn words(self, column: Column<Text>, words: impl Display, origin: Origin) {
        self.put(column, origin, || Content::Words(words.to_string().into()));
    }

    /// A caption that formulas can refer to.
    pub fn name(self, column: Column<Text>, text: &Arc<str>) -> Label {
        let address = self.put(column, Origin::Caption, || Content::Words(text.clone()));
        Label { text: text.clone(), node: address.map(Node::Cell) }
    }

    pub fn label(self, column: Column<Text>, label: Label) -> Label {
        let origin = label.node.map_or(Origin::Fixed, Origin::Computed);
        let address = self.put(column, origin, || Content::Words(label.text.clone()));
        Label { text: label.text, node: address.map(Node::Cell) }
    }

    fn number<U>(self, column: Column<U>, value: Value, origin: Origin, optional: bool) -> Cell<U> {
        if value == Value::Failed {
            self.ledger.failure.get_or_init(|| self.table.heading(column.index));
        }
        let content =
            || value.number().map_or_else(|| Content::Words(NO_VALUE.into()), Content::Number);
        let address = self.put(column, origin, content);
        Cell { value, address, optional, unit: PhantomData }
    }

    fn put<U>(
        self,
        column: Column<U>,
        origin: Origin,
        content: impl FnOnce() -> Content,
    ) -> Option<Address> {
        let Self { ledger, table, index, style } = self;
        assert_eq!(column.table.index, table.index, "a foreign column in {}", table.sheet);
        let mut extent = ledger.extent.borrow_mut();
        // A release build would wrap the shift, and mark another column in silence.
        assert!(column.index < MOST_COLUMNS, "too many columns in {}", table.sheet);
        extent.tables[table.index].1 |= 1 << column.index;
        extent.cells += 1;
        if ledger.mode == Mode::Count {
            return None;
        }
        let mut record = ledger.record.borrow_mut();
        let local = (index - record.start.rows(table)) as usize;
        let entry = Entry { column: column.index, content: content(), origin, style };
        record.tables[table.index][local].push(entry);
        (ledger.mode == Mode::Formulas).then_some(Address {
            table,
            row: index,
            column: column.index,
        })
    }
}

impl Extent {
    pub fn rows(&self, table: &Table) -> u32 {
        self.tables.get(table.index).map_or(0, |(rows, _)| *rows)
    }

    pub fn columns(&self, table: &Table) -> impl Iterator<Item = u16> + use<> {
        let used = self.tables.get(table.index).map_or(0, |(_, columns)| *columns);
        (0..MOST_COLUMNS).filter(move |column| used >> column & 1 == 1)
    }

    pub fn append(&mut self, other: &Self) {
        for (index, (rows, columns)) in other.tables.iter().enumerate() {
            let own = slot(&mut self.tables, index);
            *own = (own.0 + rows, own.1 | columns);
        }
        self.cells += other.cells;
    }
}

impl Record {
    /// A table's rows with their numbers. Entries come in the order they were computed.
    pub fn rows(&self, table: &Table) -> impl Iterator<Item = (u32, &[Entry])> {
        let rows = self.tables.get(table.index).into_iter().flatten();
        (self.start.rows(table)..).zip(rows.map(Vec::as_slice))
    }

    pub fn row(&self, table: &Table, row: u32) -> Option<&[Entry]> {
        let local = row.checked_sub(self.start.rows(table))?;
        self.tables.get(table.index)?.get(local as usize).map(Vec::as_slice)
    }

    pub fn entry(&self, address: Address) -> Option<&Entry> {
        self.row(address.table, address.row)?.iter().find(|entry| entry.column == address.column)
    }
}

fn slot<T: Default>(list: &mut Vec<T>, index: usize) -> &mut T {
    if list.len() <= index {
        list.resize_with(index + 1, T::default);
    }
    &mut list[index]
}
