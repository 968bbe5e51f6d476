//! One cell as a number, a share or a date. Where two readings stay possible, none is taken.

use std::ops::RangeInclusive;

use jiff::civil::Date;

use super::parse::number::{self, Reading};
use super::parse::{date, text, unit};
use super::tab::Value;
use crate::finding::{Code, Problem};
use crate::german;

/// A number whose unit may still decide between two readings.
pub struct Figure<'v> {
    reading: Reading,
    /// A unit typed into the cell.
    pub suffix: &'v str,
    value: &'v Value,
}

/// What a number may be, in its column's unit.
#[derive(Clone)]
pub struct Limits {
    pub possible: RangeInclusive<f64>,
    /// Decides between two readings.
    pub usual: RangeInclusive<f64>,
}

/// What surrounds a cell.
#[derive(Clone, Copy, Default)]
pub struct Context<'a> {
    /// From the header or a unit column.
    pub unit: Option<&'a str>,
    pub decimal_mark: Option<char>,
}

impl Limits {
    pub const fn new(possible: RangeInclusive<f64>, usual: RangeInclusive<f64>) -> Self {
        Self { possible, usual }
    }

    pub const fn within(possible: RangeInclusive<f64>) -> Self {
        Self { usual: *possible.start()..=*possible.end(), possible }
    }
}

/// Fails for a cell whose content is lost.
pub fn intact(value: &Value) -> Result<&Value, Problem> {
    match value {
        Value::Error(error) => Err(Problem::new(
            Code::FormulaError,
            format!("Die Zelle enthält den Fehlerwert {error}."),
            "Die Formel berichtigen oder den Wert eintippen.",
        )),
        Value::Uncalculated => Err(Problem::new(
            Code::FormulaUncalculated,
            "Die Zelle enthält eine Formel ohne gespeichertes Ergebnis.",
            "Die Datei einmal in Excel öffnen, neu berechnen und speichern.",
        )),
        value => Ok(value),
    }
}

/// None for a cell that says "unknown".
pub fn figure(value: &Value) -> Result<Option<Figure<'_>>, Problem> {
    let (reading, suffix) = match intact(value)? {
        Value::Number(number) | Value::Date(_, number) => (Reading::One(*number, None), ""),
        Value::Text(words) if text::means_unknown(words) => return Ok(None),
        Value::Text(words) => number::parse(words)
            .map(|typed| (typed.reading, typed.suffix))
            .ok_or_else(|| no_number(words))?,
        Value::Error(_) | Value::Uncalculated => unreachable!("refused above"),
    };
    Ok(Some(Figure { reading, suffix, value }))
}

/// In the unit `wanted`, converted from the one in the cell or around it.
pub fn quantity(
    value: &Value,
    wanted: &str,
    context: Context,
    limits: &Limits,
) -> Result<Option<f64>, Problem> {
    let Some(figure) = figure(value)? else { return Ok(None) };
    let worth = match (figure.suffix, context.unit) {
        ("", None) => 1.0,
        ("", Some(_)) if wanted.is_empty() => 1.0,
        ("", Some(typed)) => unit::worth(typed, wanted).ok_or_else(|| wrong_unit(typed, wanted))?,
        // `9,83 €` under `€/Monat` repeats only part of the header's unit.
        ("€", Some(typed))
            if typed.starts_with(['€', 'E']) && unit::worth(typed, wanted).is_some() =>
        {
            unit::worth(typed, wanted).unwrap_or(1.0)
        }
        (typed, _) if !unit::is_known(typed) => return Err(no_number(&value.to_text())),
        (typed, _) => unit::worth(typed, wanted).ok_or_else(|| wrong_unit(typed, wanted))?,
    };
    let number = figure
        .decide(context.decimal_mark, |reading| limits.usual.contains(&(reading * worth)))?
        * worth;
    possible(number, limits, |bound| {
        format!("{} {wanted}", german::short(bound, 3)).trim_end().to_owned()
    })
    .map(Some)
}

/// A percentage as a factor. `4 %` and 0.04 are the same; a bare 4 needs `%` around it.
pub fn share(value: &Value, context: Context, limits: &Limits) -> Result<Option<f64>, Problem> {
    let Some(figure) = figure(value)? else { return Ok(None) };
    let is_percent = |typed: &str| unit::worth(typed, "%").is_some();
    if !figure.suffix.is_empty() && !is_percent(figure.suffix) {
        return Err(no_number(&value.to_text()));
    }
    let fits = |factor: f64| limits.possible.contains(&factor);
    let number = figure.decide(context.decimal_mark, |reading| {
        fits(reading / 100.0) || figure.suffix.is_empty() && fits(reading)
    })?;
    let factor = match (figure.suffix, context.unit.is_some_and(is_percent)) {
        ("", true) if number != 0.0 && fits(number) && fits(number / 100.0) => match value {
            // A cell formatted as a percentage stores the factor.
            Value::Number(_) if number.abs() <= 1.0 => number,
            _ if number.abs() >= 1.0 => number / 100.0,
            _ => {
                return Err(ambiguous(
                    value,
                    german::percent(number / 100.0),
                    german::percent(number),
                    "Mit Prozentzeichen eintragen.",
                ));
            }
        },
        ("", true) if fits(number) => number,
        ("", false) if !fits(number) && fits(number / 100.0) => {
            let message = format!("{} hieße {}.", german::plain(number), german::percent(number));
            return Err(Problem::new(
                Code::ValueImpossible,
                message,
                format!("Falls {0} % gemeint sind: „{0} %“ eintragen.", german::plain(number)),
            ));
        }
        ("", false) => number,
        _ => number / 100.0,
    };
    possible(factor, limits, german::percent).map(Some)
}

pub fn day(value: &Value, counts_days_from_1904: bool) -> Result<Date, Problem> {
    // Smaller numbers are years or typing errors: day 10,000 lies in 1927.
    let from_days = |days: f64| {
        date::from_serial(days, counts_days_from_1904).filter(|_| (1e4..1e5).contains(&days))
    };
    let day = match intact(value)? {
        Value::Date(day, _) => Some(*day),
        Value::Number(days) => from_days(*days),
        other => date::parse(&other.to_text()).or_else(|| from_days(other.to_text().parse().ok()?)),
    };
    day.ok_or_else(|| {
        let message = format!("{} ist kein eindeutiges Datum.", german::quoted(&value.to_text()));
        Problem::new(Code::ValueInvalid, message, "Als Tag.Monat.Jahr eintragen, etwa 01.09.2023.")
    })
}

impl Figure<'_> {
    /// Of two readings, the one that the column's other cells and the usual size agree on.
    pub fn decide(
        &self,
        decimal_mark: Option<char>,
        is_usual: impl Fn(f64) -> bool,
    ) -> Result<f64, Problem> {
        let (mark, as_decimal, as_grouped) = match self.reading {
            Reading::One(number, _) => return Ok(number),
            Reading::Two { mark, as_decimal, as_grouped } => (mark, as_decimal, as_grouped),
        };
        let by_column =
            decimal_mark.map(|decimal| if decimal == mark { as_decimal } else { as_grouped });
        let by_size = match (is_usual(as_decimal), is_usual(as_grouped)) {
            (true, false) => Some(as_decimal),
            (false, true) => Some(as_grouped),
            _ => None,
        };
        by_column
            .or(by_size)
            .filter(|number| by_size.is_none_or(|usual| usual == *number))
            .ok_or_else(|| {
                let hint =
                    "Ohne Tausenderzeichen eintragen, oder mit zwei oder vier Nachkommastellen.";
                ambiguous(self.value, german::plain(as_grouped), german::plain(as_decimal), hint)
            })
    }
}

pub fn possible(
    number: f64,
    limits: &Limits,
    show: impl Fn(f64) -> String,
) -> Result<f64, Problem> {
    if limits.possible.contains(&number) {
        return Ok(number);
    }
    let hint = format!(
        "Einen Wert von {} bis {} eintragen.",
        show(*limits.possible.start()),
        show(*limits.possible.end())
    );
    Err(Problem::new(
        Code::ValueImpossible,
        format!("{} ist hier nicht möglich.", german::clipped(&show(number), 40)),
        hint,
    ))
}

pub fn whole(number: f64) -> Result<f64, Problem> {
    let problem = || {
        Problem::new(
            Code::ValueInvalid,
            format!("{} ist keine ganze Zahl.", german::plain(number)),
            "Eine ganze Zahl eintragen.",
        )
    };
    (number.fract() == 0.0).then_some(number).ok_or_else(problem)
}

pub fn no_number(words: &str) -> Problem {
    Problem::new(
        Code::ValueInvalid,
        format!("{} ist keine Zahl.", german::quoted(words)),
        "Eine Zahl eintragen, etwa 1234,5, oder die Zelle leeren.",
    )
}

pub fn wrong_unit(typed: &str, wanted: &str) -> Problem {
    let hint = if wanted.is_empty() {
        "Die Zahl ohne Einheit eintragen.".to_owned()
    } else {
        format!("In {wanted} angeben.")
    };
    Problem::new(
        Code::UnitInvalid,
        format!("Die Einheit {} passt hier nicht.", german::quoted(typed)),
        hint,
    )
}

fn ambiguous(value: &Value, first: String, second: String, hint: &str) -> Problem {
    Problem::new(
        Code::ValueAmbiguous,
        format!("{} kann {first} oder {second} heißen.", german::quoted(&value.to_text())),
        hint,
    )
}
