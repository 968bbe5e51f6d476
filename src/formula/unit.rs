//! Units as types: adding net to gross, or pricing Hi like Hs, does not compile.
//!
//! Percentages have no type here. The reader turns them into a [`Factor`], and only number
//! styles and the JSON writer turn them back.

use std::marker::PhantomData;

pub trait Unit: Copy + 'static {}

/// Any unit but [`Factor`].
pub trait Dimension: Unit {}

/// A unit that is not a quotient.
pub trait Simple: Dimension {}

/// The unit of `Self × Right`.
pub trait Times<Right> {
    type Product: Unit;
}

/// The unit of `Self ÷ Right`. For a new quotient use `Operand::per` or `Operand::ratio`.
pub trait Over<Right> {
    type Quotient: Unit;
}

/// A pure number: a share, a rate or a count.
#[derive(Clone, Copy, Debug)]
pub enum Factor {}
impl Unit for Factor {}

/// Marks a column that holds words.
#[derive(Clone, Copy, Debug)]
pub enum Text {}

#[derive(Clone, Copy, Debug)]
pub struct Per<A, B>(PhantomData<(A, B)>);
impl<A: Simple, B: Simple> Unit for Per<A, B> {}
impl<A: Simple, B: Simple> Dimension for Per<A, B> {}

macro_rules! simple_units {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $name {}
        impl Unit for $name {}
        impl Dimension for $name {}
        impl Simple for $name {}
    )*};
}

simple_units! {
    /// Euros with VAT.
    Gross,
    /// Euros without VAT.
    Net,
    /// Cents with VAT.
    GrossCent,
    /// Cents without VAT.
    NetCent,
    /// kWh of heat that the building takes.
    Heat,
    /// kWh of final energy by lower heating value (Heizwert).
    Hi,
    /// kWh as the supplier bills them: by Brennwert (Hs) for gas, else as [`Hi`].
    Billed,
    /// kWh of primary energy.
    Primary,
    /// An amount in the unit that the user typed next to it.
    Amount,
    Kilowatt,
    SquareMetre,
    Years,
    Celsius,
    Gram,
    Kilogram,
    Tonne,
}

/// One plus the VAT rate.
pub type Vat = Per<Gross, Net>;
pub type Efficiency = Per<Heat, Hi>;
pub type EnergyPrice = Per<Gross, Billed>;
pub type FullLoadHours = Per<Heat, Kilowatt>;

impl<U: Unit> Times<Factor> for U {
    type Product = U;
}
impl<U: Dimension> Times<U> for Factor {
    type Product = U;
}
impl<A: Simple, B: Simple> Times<B> for Per<A, B> {
    type Product = A;
}
impl<A: Simple, B: Simple> Times<Per<A, B>> for B {
    type Product = A;
}
impl<A: Simple, B: Simple, C: Simple> Times<Per<B, C>> for Per<A, B> {
    type Product = Per<A, C>;
}
impl<U: Unit> Over<Factor> for U {
    type Quotient = U;
}
impl<A: Simple, B: Simple> Over<Per<A, B>> for A {
    type Quotient = B;
}
impl<A: Simple, B: Simple, C: Simple> Over<Per<A, B>> for Per<A, C> {
    type Quotient = Per<B, C>;
}
