//! The kinds of value that results hold.

use std::iter::Sum;
use std::ops::Add;

use schemars::JsonSchema;
use serde::Serialize;

/// A figure that adds up over buildings, such as a cost, an area or a quantity of heat.
///
/// A building on a shared plant has its share of it. Prices, rates and figures per m² do not add
/// up, and are plain numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, JsonSchema)]
pub struct Additive(f64);

/// What a cell or an assumption holds.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Value {
    /// Yes or no.
    Switch(bool),
    /// A number without decimals.
    Whole(i64),
    /// Any other number.
    Number(f64),
    /// An empty text is a blank cell.
    Text(String),
}

/// A building's part of its plant. It is the only way to an [`Additive`], so that no figure of a
/// shared plant can be counted twice.
#[derive(Clone, Copy)]
pub(super) struct Share(pub f64);

impl Share {
    pub const WHOLE: Self = Self(1.0);

    pub fn of(self, whole: f64) -> Additive {
        Additive(whole * self.0)
    }

    pub fn of_any(self, whole: Option<f64>) -> Option<Additive> {
        whole.map(|whole| self.of(whole))
    }
}

impl Additive {
    /// In the unit that ends the name of its field.
    pub fn value(self) -> f64 {
        self.0
    }
}

impl From<Additive> for f64 {
    fn from(figure: Additive) -> Self {
        figure.0
    }
}

impl Add for Additive {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sum for Additive {
    fn sum<I: Iterator<Item = Self>>(figures: I) -> Self {
        figures.fold(Self::default(), Add::add)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        // Beyond this, not every whole number has a float of its own.
        let is_whole = number.fract() == 0.0 && number.abs() < 1e15;
        if is_whole { Self::Whole(number as i64) } else { Self::Number(number) }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

pub(super) fn texts<S: ToString>(items: impl IntoIterator<Item = S>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}
