//! Why a measure falls in its year, or in none.

use std::cmp::Ordering;
use std::fmt;

/// Why it is due when it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Fixed,
    Broken,
    /// With the year in which the heating was installed.
    Age(i16),
    AgeGuessed,
    Target,
    /// Until the network comes in this year.
    Stopgap(i16),
    NetworkArrives,
}

#[derive(Clone, Copy, Debug)]
pub struct Reason {
    pub cause: Cause,
    pub due: i16,
    /// Whether the measure comes before, in or after that year.
    pub timing: Ordering,
    /// It comes early because that costs less than waiting.
    pub is_cheaper: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Budget,
    NoOption,
    MeasureImpossible,
    HeatingUnknown,
}

impl Reason {
    pub fn rests_on_guess(self) -> bool {
        self.cause == Cause::AgeGuessed
    }

    /// These names are part of `results.json`.
    pub fn code(self) -> &'static str {
        match (self.timing, self.cause) {
            (Ordering::Less, _) if self.is_cheaper => "cheaper",
            (Ordering::Less, _) => "early",
            (_, Cause::Stopgap(_)) => "stopgap",
            (_, Cause::Broken) => "broken",
            (Ordering::Greater, _) => "late",
            (_, Cause::Fixed) => "fixed",
            (_, Cause::Age(_) | Cause::AgeGuessed) => "due",
            (_, Cause::Target) => "target",
            (_, Cause::NetworkArrives) => "network",
        }
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.cause {
            Cause::Fixed => write!(out, "Jahr festgelegt"),
            Cause::Broken => write!(out, "Heizung defekt"),
            Cause::Age(installed) if self.timing.is_eq() => {
                write!(out, "Heizung von {installed} ist fällig")
            }
            Cause::Age(installed) => write!(out, "Heizung von {installed}"),
            Cause::AgeGuessed => write!(out, "Alter geschätzt"),
            Cause::Target => write!(out, "Zieljahr"),
            Cause::Stopgap(until) => write!(out, "Übergang, bis {until} das Netz kommt"),
            Cause::NetworkArrives => write!(out, "Netz ist da"),
        }?;
        match self.timing {
            Ordering::Less if self.is_cheaper => {
                write!(out, "; günstiger, als bis {} zu warten", self.due)
            }
            Ordering::Less => write!(out, "; von {} vorgezogen, damit das Budget reicht", self.due),
            Ordering::Equal => Ok(()),
            Ordering::Greater => write!(out, "; {} fällig, wegen des Budgets später", self.due),
        }
    }
}

impl Obstacle {
    pub fn words(self) -> &'static str {
        match self {
            Self::Budget => "Passt in kein Jahresbudget bis zum Zieljahr",
            Self::NoOption => "Keine Option ohne Gas und Öl ist möglich und bestätigt",
            Self::MeasureImpossible => {
                "Die festgelegte Maßnahme ist hier oder in diesem Jahr nicht möglich"
            }
            Self::HeatingUnknown => "Die heutige Heizung ist nicht bekannt",
        }
    }
}
