//! Single values: cells, expressions, conditions and labels.
//!
//! A figure that does not exist shows as [`NO_VALUE`] in a sheet. It spreads through arithmetic,
//! here and there.

use std::marker::PhantomData;
use std::ops::{Add, Div, Mul, Sub};
use std::sync::Arc;

use super::node::{Address, Function, NO_VALUE, Node, Operator};
use super::unit::{Factor, Over, Per, Simple, Times, Unit};
use super::value::Value;

/// A figure that has its place in a ledger. Copying it copies the reference.
#[derive(Clone, Copy, Debug)]
pub struct Cell<U> {
    pub(super) value: Value,
    pub(super) address: Option<Address>,
    /// An edit in the workbook may leave this cell without a figure.
    pub(super) optional: bool,
    pub(super) unit: PhantomData<U>,
}

/// A figure on its way into a cell.
#[derive(Clone, Debug)]
pub struct Expr<U> {
    pub(super) term: Term,
    unit: PhantomData<U>,
}

#[derive(Clone, Debug)]
pub struct Condition(pub(super) Term);

/// Words that a formula picks.
#[derive(Clone, Debug)]
pub struct Label {
    pub(super) text: Arc<str>,
    pub(super) node: Option<Node>,
}

#[derive(Clone, Debug)]
pub(super) struct Term {
    pub value: Value,
    /// None for a constant, and for everything while nothing is recorded.
    pub node: Option<Node>,
    /// Reads an optional cell, so the sheet formula needs a guard.
    pub may_fail: bool,
    pub optional: bool,
}

/// A number of mathematics, such as 0 or the 12 months of a year; never a price or a rate.
pub const fn constant<U>(value: f64) -> Cell<U> {
    Cell { value: Value::of(value), address: None, optional: false, unit: PhantomData }
}

pub fn sum<O: Operand>(operands: impl IntoIterator<Item = O>) -> Expr<O::Unit> {
    operands.into_iter().map(O::expr).reduce(Add::add).unwrap_or_else(|| constant(0.0).expr())
}

/// Rounds halves away from zero, as a spreadsheet does. The nudge makes up for binary fractions:
/// 1.005 is stored as 1.00499999999999989.
pub fn round_half_up(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale * (1.0 + 16.0 * f64::EPSILON)).round() / scale
}

impl<U> Cell<U> {
    /// For a figure that always exists. A failed one reads as 0; its ledger has noted the failure,
    /// and whoever owns the ledger must drop all its results.
    pub fn value(self) -> f64 {
        self.figure().unwrap_or_default()
    }

    /// For a figure that may not exist.
    pub fn figure(self) -> Option<f64> {
        self.value.number()
    }

    /// The same figure as a constant, which no formula can refer to.
    pub fn detached(self) -> Self {
        Self { address: None, ..self }
    }

    /// The one way around the unit check; each use says why the two units coincide.
    pub fn read_as<V>(self) -> Cell<V> {
        Cell {
            value: self.value,
            address: self.address,
            optional: self.optional,
            unit: PhantomData,
        }
    }
}

impl<U> Expr<U> {
    pub(super) fn new(term: Term) -> Self {
        Self { term, unit: PhantomData }
    }

    /// See [`Cell::value`].
    pub fn value(&self) -> f64 {
        self.term.value.number().unwrap_or_default()
    }

    /// See [`Cell::read_as`].
    pub fn read_as<V>(self) -> Expr<V> {
        Expr::new(self.term)
    }
}

/// Whatever can stand in a formula.
pub trait Operand: Sized {
    type Unit: Unit;

    fn expr(self) -> Expr<Self::Unit>;

    fn per<D: Operand>(self, divisor: D) -> Expr<Per<Self::Unit, D::Unit>>
    where
        Self::Unit: Simple,
        D::Unit: Simple,
    {
        Expr::new(binary(Operator::Divide, self, divisor))
    }

    fn ratio(self, divisor: impl Operand<Unit = Self::Unit>) -> Expr<Factor> {
        Expr::new(binary(Operator::Divide, self, divisor))
    }

    fn power(self, exponent: impl Operand) -> Expr<Self::Unit> {
        Expr::new(binary(Operator::Power, self, exponent))
    }

    fn at_most(self, limit: impl Operand<Unit = Self::Unit>) -> Expr<Self::Unit> {
        let terms = [self.expr().term, limit.expr().term];
        Expr::new(Term::call(
            Function::Min,
            terms[0].value.combine(terms[1].value, f64::min),
            terms,
        ))
    }

    fn at_least(self, limit: impl Operand<Unit = Self::Unit>) -> Expr<Self::Unit> {
        let terms = [self.expr().term, limit.expr().term];
        Expr::new(Term::call(
            Function::Max,
            terms[0].value.combine(terms[1].value, f64::max),
            terms,
        ))
    }

    fn not_negative(self) -> Expr<Self::Unit> {
        self.at_least(constant(0.0))
    }

    fn rounded(self, decimals: u8) -> Expr<Self::Unit> {
        let term = self.expr().term;
        let value = term.value.map(|value| round_half_up(value, decimals.into()));
        Expr::new(Term::call(Function::Round, value, [term, Term::number(decimals.into())]))
    }

    /// Up to a whole number, where 22.0000000001 still counts as 22.
    fn rounded_up(self) -> Expr<Self::Unit> {
        let term = self.rounded(6).term;
        Expr::new(Term::call(
            Function::RoundUp,
            term.value.map(f64::ceil),
            [term, Term::number(0.0)],
        ))
    }

    fn is(self, other: impl Operand<Unit = Self::Unit>) -> Condition {
        Condition(binary(Operator::Equal, self, other))
    }

    fn below(self, other: impl Operand<Unit = Self::Unit>) -> Condition {
        Condition(binary(Operator::Less, self, other))
    }

    fn up_to(self, other: impl Operand<Unit = Self::Unit>) -> Condition {
        Condition(binary(Operator::LessOrEqual, self, other))
    }

    fn above(self, other: impl Operand<Unit = Self::Unit>) -> Condition {
        Condition(binary(Operator::Greater, self, other))
    }

    fn reaches(self, other: impl Operand<Unit = Self::Unit>) -> Condition {
        Condition(binary(Operator::GreaterOrEqual, self, other))
    }

    fn exists(self) -> Condition {
        let term = self.expr().term;
        let exists =
            if term.value == Value::Absent { Value::of(0.0) } else { term.value.map(|_| 1.0) };
        let call = Term::call(Function::IsNumber, exists, [term]);
        Condition(Term { may_fail: false, ..call })
    }

    /// This figure while the condition holds, else none. Must be the last step of a formula.
    fn only_if(self, condition: Condition) -> Expr<Self::Unit> {
        let absent = Term {
            node: condition.0.node.as_ref().map(|_| Node::Text(NO_VALUE.to_owned())),
            ..Term::of(Value::Absent)
        };
        let term = condition.choose(self, Expr::new(absent)).term;
        Expr::new(Term { optional: true, ..term })
    }
}

impl<U: Unit> Operand for Expr<U> {
    type Unit = U;

    fn expr(self) -> Self {
        self
    }
}

impl<U: Unit> Operand for Cell<U> {
    type Unit = U;

    fn expr(self) -> Expr<U> {
        let node = self.address.map(Node::Cell);
        Expr::new(Term { value: self.value, node, may_fail: self.optional, optional: false })
    }
}

impl Operand for f64 {
    type Unit = Factor;

    fn expr(self) -> Expr<Factor> {
        Expr::new(Term::number(self))
    }
}

impl Condition {
    pub fn holds(&self) -> bool {
        self.0.value == Value::of(1.0)
    }

    pub fn and(self, other: Self) -> Self {
        let both = self.0.value.combine(other.0.value, f64::min);
        Self(Term::call(Function::And, both, [self.0, other.0]))
    }

    pub fn choose<U: Unit>(
        self,
        then: impl Operand<Unit = U>,
        otherwise: impl Operand<Unit = U>,
    ) -> Expr<U> {
        let then = then.expr().term;
        let otherwise = otherwise.expr().term;
        let value =
            self.0.value.and_then(|_| if self.holds() { then.value } else { otherwise.value });
        Expr::new(Term::call(Function::If, value, [self.0, then, otherwise]))
    }

    pub fn say(self, then: &str, otherwise: &str) -> Label {
        let text = if self.holds() { then } else { otherwise }.into();
        let words = [then, otherwise].map(|words| Node::Text(words.to_owned()));
        let call = |test| Node::Call(Function::If, [test].into_iter().chain(words).collect());
        Label { text, node: self.0.node.map(call) }
    }
}

impl Label {
    /// Words that no formula picks.
    pub fn fixed(text: &str) -> Self {
        Self { text: text.into(), node: None }
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }
}

impl Term {
    pub fn number(number: f64) -> Self {
        Self::of(Value::of(number))
    }

    pub fn of(value: Value) -> Self {
        Self { value, node: None, may_fail: false, optional: false }
    }

    pub fn into_node(self) -> Node {
        let constant =
            || self.value.number().map_or_else(|| Node::Text(NO_VALUE.to_owned()), Node::Number);
        self.node.unwrap_or_else(constant)
    }

    pub fn call<const N: usize>(function: Function, value: Value, arguments: [Self; N]) -> Self {
        let may_fail = arguments.iter().any(|term| term.may_fail);
        let node = (arguments.iter().any(|term| term.node.is_some()))
            .then(|| Node::Call(function, arguments.map(Self::into_node).into()));
        Self { value, node, may_fail, optional: false }
    }

    pub fn binary(operator: Operator, left: Self, right: Self) -> Self {
        let value = operator.apply(left.value, right.value);
        let may_fail = left.may_fail || right.may_fail;
        if left.node.is_none() && right.node.is_none() {
            return Self { may_fail, ..Self::of(value) };
        }
        // A constant 0 or 1 would only make the sheet formula longer.
        let is_zero_product = operator == Operator::Multiply && value == Value::of(0.0);
        if is_zero_product && (left.is_constant(0.0) || right.is_constant(0.0)) {
            return Self::number(0.0);
        }
        let node = match operator {
            Operator::Add | Operator::Subtract if right.is_constant(0.0) => left.into_node(),
            Operator::Multiply | Operator::Divide if right.is_constant(1.0) => left.into_node(),
            Operator::Add if left.is_constant(0.0) => right.into_node(),
            Operator::Multiply if left.is_constant(1.0) => right.into_node(),
            _ => Node::binary(operator, left.into_node(), right.into_node()),
        };
        Self { value, node: Some(node), may_fail, optional: false }
    }

    fn is_constant(&self, value: f64) -> bool {
        self.node.is_none() && self.value == Value::of(value)
    }
}

fn binary(operator: Operator, left: impl Operand, right: impl Operand) -> Term {
    Term::binary(operator, left.expr().term, right.expr().term)
}

macro_rules! arithmetic {
    ($($operand:ident),*) => {$(
        impl<U: Unit, R: Operand<Unit = U>> Add<R> for $operand<U> {
            type Output = Expr<U>;
            fn add(self, right: R) -> Expr<U> {
                Expr::new(binary(Operator::Add, self, right))
            }
        }
        impl<U: Unit, R: Operand<Unit = U>> Sub<R> for $operand<U> {
            type Output = Expr<U>;
            fn sub(self, right: R) -> Expr<U> {
                Expr::new(binary(Operator::Subtract, self, right))
            }
        }
        impl<U: Unit + Times<R::Unit>, R: Operand> Mul<R> for $operand<U> {
            type Output = Expr<U::Product>;
            fn mul(self, right: R) -> Self::Output {
                Expr::new(binary(Operator::Multiply, self, right))
            }
        }
        impl<U: Unit + Over<R::Unit>, R: Operand> Div<R> for $operand<U> {
            type Output = Expr<U::Quotient>;
            fn div(self, right: R) -> Self::Output {
                Expr::new(binary(Operator::Divide, self, right))
            }
        }
        impl Add<$operand<Factor>> for f64 {
            type Output = Expr<Factor>;
            fn add(self, right: $operand<Factor>) -> Expr<Factor> {
                self.expr() + right
            }
        }
        impl Sub<$operand<Factor>> for f64 {
            type Output = Expr<Factor>;
            fn sub(self, right: $operand<Factor>) -> Expr<Factor> {
                self.expr() - right
            }
        }
    )*};
}
arithmetic!(Cell, Expr);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_invoice_amounts_as_integer_arithmetic_does() {
        let mut random = fastrand::Rng::with_seed(2067);
        for _ in 0..200_000 {
            // Thousandths of a cent times whole kWh, and whole cents times 1.19.
            let price = random.u64(1..40_000);
            let quantity = random.u64(1..2_000_000);
            let cents = (price * quantity + 500) / 1000;
            let amount = round_half_up(price as f64 / 1000.0 * quantity as f64 / 100.0, 2);
            assert_eq!(amount, cents as f64 / 100.0, "{price} × {quantity}");
            let gross_cents = (cents * 119 + 50) / 100;
            assert_eq!(round_half_up(amount * (1.0 + 0.19), 2), gross_cents as f64 / 100.0);
        }
    }

    #[test]
    fn a_missing_figure_spreads() {
        let missing = 3.0.only_if(1.0.above(2.0));
        assert_eq!((missing.clone() * 2.0).term.value, Value::Absent);
        assert_eq!(missing.at_most(1.0).term.value, Value::Absent);
    }

    #[test]
    fn a_failure_spreads_except_from_a_branch_that_is_not_taken() {
        let failed = || 0.0.expr() / 0.0;
        for spread in [failed() * 0.0, failed().at_least(1.0), failed().above(1.0).choose(1.0, 2.0)]
        {
            assert_eq!(spread.term.value, Value::Failed);
        }
        assert_eq!(1.0.above(2.0).choose(failed(), 3.0).value(), 3.0);
    }
}
