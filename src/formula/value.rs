//! What a formula comes to.

/// A missing figure and a failed one are different things: a sum passes over the first, as a
/// spreadsheet passes over text, but never over the second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Value {
    /// Always finite.
    Number(f64),
    /// There is no such figure, as there is no price for an offer on request.
    Absent,
    /// The arithmetic went wrong, for example by dividing by zero.
    Failed,
}

impl Value {
    pub const fn of(number: f64) -> Self {
        // Adding zero turns -0 into 0.
        if number.is_finite() { Self::Number(number + 0.0) } else { Self::Failed }
    }

    pub fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    pub fn and_then(self, next: impl FnOnce(f64) -> Self) -> Self {
        self.number().map_or(self, next)
    }

    pub fn map(self, apply: impl FnOnce(f64) -> f64) -> Self {
        self.and_then(|number| Self::of(apply(number)))
    }

    pub fn combine(self, other: Self, apply: impl FnOnce(f64, f64) -> f64) -> Self {
        match (self, other) {
            (Self::Number(left), Self::Number(right)) => Self::of(apply(left, right)),
            (Self::Failed, _) | (_, Self::Failed) => Self::Failed,
            _ => Self::Absent,
        }
    }
}
