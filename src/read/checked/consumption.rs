//! A row's consumption, from one column or one per year.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::price;
use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::building::Consumption;
use crate::model::catalogue::Carrier;
use crate::model::field;
use crate::model::measure::FuelUnit;
use crate::model::question::Topic;
use crate::read::meaning::cell::{self, Limits};
use crate::read::meaning::columns::Column;
use crate::read::meaning::record::Record;
use crate::read::parse::unit;

const YEARS_COUNTED: usize = 3;
/// Beyond this age in years, a consumption may be that of another heating or other tenants.
const OLDEST_YEAR: i16 = 5;
/// Weather and vacancies do not move a consumption by more than this factor.
const WIDEST_SPREAD: f64 = 2.5;
/// No mild year needs less than this share of the one before.
const LEAST_OF_A_WHOLE_YEAR: f64 = 0.8;
const USUAL_KWH: RangeInclusive<f64> = 1e3..=5e6;
const USUAL_KWH_PER_M2: RangeInclusive<f64> = 10.0..=1000.0;

type Amount = (f64, FuelUnit);

/// A year's amount as billed and weather-corrected.
#[derive(Default)]
struct YearAmounts {
    billed: Option<Amount>,
    corrected: Option<Amount>,
    spans_two_years: bool,
}

/// By the year in the header, if it has one.
type AmountsByYear = BTreeMap<Option<i16>, YearAmounts>;

/// A blank and a 0 both mean "not known".
pub fn read(
    record: &mut Record,
    carrier: &Carrier,
    area: Option<f64>,
    this_year: i16,
) -> Option<Consumption> {
    let mut years = by_year(record, carrier, area);
    add_further(record, carrier, &mut years);
    drop_running_year(record, carrier, &mut years, this_year);
    doubt_age(record, &years, this_year);

    let used = latest(years.values().filter_map(|year| year.corrected.or(year.billed)));
    let billed = latest(years.values().filter_map(|year| year.billed));
    doubt_spread(record, &used, carrier);
    let first_unit = used.first()?.1;
    let has_one_unit = used.iter().chain(&billed).all(|(_, unit)| *unit == first_unit);
    let unit = if has_one_unit { first_unit } else { FuelUnit::KWH };
    let in_unit = |amounts: &[Amount]| {
        amounts
            .iter()
            .map(|&(amount, own)| if own == unit { amount } else { kwh(amount, own, carrier) })
            .collect()
    };
    let uncorrected_in = years.iter().map(|(calendar_year, year)| {
        if year.corrected.is_none() && !year.spans_two_years { *calendar_year } else { None }
    });
    let periods =
        years.iter().filter_map(|(year, own)| Some(german::period((*year)?, own.spans_two_years)));
    Some(Consumption {
        unit,
        periods: latest(periods).join(", ").into(),
        years: in_unit(&used),
        as_billed: if billed == used { Vec::new() } else { in_unit(&billed) },
        uncorrected_in: latest(uncorrected_in),
    })
}

fn by_year(record: &mut Record, carrier: &Carrier, area: Option<f64>) -> AmountsByYear {
    let table = record.table;
    let row = record.row;
    let mut years = AmountsByYear::new();
    // A value from the assumptions is only for a row that has no year of its own.
    let is_own = |column: &Column| table.own_value(row, column).is_some();
    let has_own = table.all_columns(field::CONSUMPTION).any(is_own);
    for column in table.all_columns(field::CONSUMPTION).filter(|column| !has_own || is_own(column))
    {
        let Some(amount) = amount(record, column, carrier, area) else { continue };
        let year = years.entry(column.header.year).or_default();
        year.spans_two_years |= column.header.spans_two_years;
        let slot =
            if column.header.is_weather_corrected { &mut year.corrected } else { &mut year.billed };
        if slot.replace(amount).is_some() || !column.suits(carrier.family) {
            let message = format!(
                "Die Zeile heizt mit {}, nennt aber einen weiteren Verbrauch.",
                carrier.name
            );
            let hint = "Den ganzen Wärmebedarf angeben, oder je Energieträger eine Zeile anlegen.";
            let problem = Problem::new(Code::HeatingMixed, message, hint);
            record.report_at(Severity::Error, problem, Some(column));
        }
    }
    // Beside single years, a column without a year is their sum or their mean.
    if years.len() > 1 {
        years.remove(&None);
    }
    years
}

/// An amount with a year joins that year. Where either side has none, it joins every year.
fn add_further(record: &mut Record, carrier: &Carrier, years: &mut AmountsByYear) {
    for column in record.table.all_columns(field::MORE_CONSUMPTION) {
        let Some((more, its_unit)) = amount(record, column, carrier, None) else { continue };
        let is_joined =
            |year: Option<i16>| year.zip(column.header.year).is_none_or(|(a, b)| a == b);
        for (_, year) in years.iter_mut().filter(|(year, _)| is_joined(**year)) {
            for (sum, unit) in year.billed.iter_mut().chain(&mut year.corrected) {
                *sum += kwh(more, its_unit, carrier) / kwh(1.0, *unit, carrier);
            }
        }
    }
}

fn latest<T>(oldest_first: impl Iterator<Item = T>) -> Vec<T> {
    let mut all: Vec<T> = oldest_first.collect();
    all.split_off(all.len().saturating_sub(YEARS_COUNTED))
}

/// A year that is not over has its full figure only if that is a forecast or an early bill.
fn drop_running_year(
    record: &mut Record,
    carrier: &Carrier,
    years: &mut AmountsByYear,
    this_year: i16,
) {
    let energy = |year: &YearAmounts| {
        year.billed.or(year.corrected).map(|(amount, unit)| kwh(amount, unit, carrier))
    };
    let mut latest =
        years.iter().rev().map(|(number, year)| (*number, year.spans_two_years, energy(year)));
    let (Some((Some(year), spans_two, Some(running))), Some((_, _, Some(before)))) =
        (latest.next(), latest.next())
    else {
        return;
    };
    if year + i16::from(spans_two) >= this_year && running < before * LEAST_OF_A_WHOLE_YEAR {
        years.remove(&Some(year));
        let message = format!(
            "Der Verbrauch von {year} ist wohl noch unvollständig und bleibt außer Betracht."
        );
        let hint = "Falls er stimmt: die früheren Jahre im Blatt Spalten auf ignorieren setzen.";
        record.warn(field::CONSUMPTION, Code::ValueImplausible, message, hint);
    }
}

fn doubt_age(record: &mut Record, years: &AmountsByYear, this_year: i16) {
    let last = years.keys().last().copied().flatten();
    let Some(last) = last.filter(|last| this_year - last > OLDEST_YEAR) else { return };
    let message = format!("Der jüngste Verbrauch dieser Zeile ist von {last}.");
    let hint = "Einen neueren eintragen, oder prüfen, ob das Gebäude noch beheizt wird.";
    let mut columns = record.table.all_columns(field::CONSUMPTION);
    let column = columns.find(|column| column.header.year == Some(last));
    let problem = Problem::new(Code::ValueImplausible, message, hint);
    record.report_at(Severity::Warning, problem, column);
}

fn doubt_spread(record: &mut Record, amounts: &[Amount], carrier: &Carrier) {
    let in_kwh = || amounts.iter().map(|&(amount, unit)| kwh(amount, unit, carrier));
    if in_kwh().any(|high| in_kwh().any(|low| high > low * WIDEST_SPREAD)) {
        let message = "Die Jahre liegen weit auseinander; gerechnet wird mit ihrem Mittel.";
        let hint = "Auf Tippfehler und MWh statt kWh prüfen. Ein Jahr mit Leerstand leer lassen.";
        record.warn(field::CONSUMPTION, Code::ValueImplausible, message, hint);
    }
}

/// One column's amount in kWh as billed.
pub fn energy<'t>(record: &mut Record<'t>, column: &'t Column, carrier: &Carrier) -> Option<f64> {
    amount(record, column, carrier, None).map(|(amount, unit)| kwh(amount, unit, carrier))
}

fn amount<'t>(
    record: &mut Record<'t>,
    column: &'t Column,
    carrier: &Carrier,
    area: Option<f64>,
) -> Option<Amount> {
    let fitting = |typed: &str| {
        fitting_unit(typed, carrier)
            .ok_or_else(|| price::misfit(typed, carrier, |unit| unit.to_string(), "kWh"))
    };
    // A list with a column for each fuel fills the others with 0, whose unit does not matter.
    let value = record.table.value(record.row, column).filter(|value| value.to_text() != "0")?;
    let shares_unit = record.table.own_unit(column).is_none() && !record.has_error_in(field::UNIT);
    let mut row_unit = if shares_unit { record.word(field::UNIT, fitting) } else { None };
    if record.has_error_in(field::UNIT) {
        return None;
    }
    let has_own_unit = record.own_value(field::UNIT).is_some();
    let has_unit_column = record.table.column(field::UNIT).is_some();
    let is_bare = cell::figure(value).ok().flatten().is_some_and(|figure| figure.suffix.is_empty());
    let own_unit = record.table.own_unit(column).and_then(|unit| record.row.get(unit.index));
    let lacks_unit =
        is_bare && row_unit.is_none() && column.header.unit.is_none() && own_unit.is_none();
    let is_asked =
        lacks_unit && (has_unit_column || column.is_told() && record.table.dialogue.is_some());
    if is_asked {
        row_unit = unit_by_answer(record, carrier);
        if row_unit.is_none() {
            report_missing_unit(record, column, has_unit_column)?;
        }
    }
    let amount = record.read_column(column, |value, context| {
        let Some(figure) = cell::amount(value)? else { return Ok(None) };
        let in_cell =
            Some(figure.suffix).filter(|suffix| !suffix.is_empty()).map(fitting).transpose()?;
        // A unit from the assumptions is only for an amount that has none.
        let row_unit = if has_own_unit || in_cell.is_none() && context.unit.is_none() {
            row_unit
        } else {
            None
        };
        let unit = in_cell.or(row_unit).map(Ok).or(context.unit.map(fitting)).transpose()?;
        let in_kwh = |amount| kwh(amount, unit.unwrap_or(FuelUnit::KWH), carrier);
        let by_area = area.map(|area| {
            let is_usual = |amount| USUAL_KWH_PER_M2.contains(&(in_kwh(amount) / area));
            figure.decide(context.decimal_mark, is_usual)
        });
        let amount = match by_area {
            Some(Ok(amount)) => amount,
            _ => {
                figure.decide(context.decimal_mark, |amount| USUAL_KWH.contains(&in_kwh(amount)))?
            }
        };
        if cell::possible(amount, &Limits::within(0.0..=1e10), german::plain)? == 0.0 {
            return Ok(None);
        }
        let in_header = if in_cell.is_none() { context.unit.and_then(unit::fuel) } else { None };
        let stated = [in_cell, row_unit, in_header];
        if let Some((one, other)) =
            stated.into_iter().flatten().find(|other| Some(*other) != unit).zip(unit)
        {
            let message = format!("Die Menge ist zugleich in {one} und in {other} angegeben.");
            let hint = "Eine der beiden Einheiten entfernen.";
            return Err(Problem::new(Code::Conflict, message, hint));
        }
        Ok(Some((amount, unit.unwrap_or(FuelUnit::KWH))))
    })?;
    record.doubt_date(column);
    Some(amount)
}

fn fitting_unit(typed: &str, carrier: &Carrier) -> Option<FuelUnit> {
    unit::fuel(typed).filter(|unit| carrier.energy_per(unit.base).is_some())
}

/// Lists without units keep each fuel in its customary one.
fn unit_by_answer(record: &Record, carrier: &Carrier) -> Option<FuelUnit> {
    let fitting = |typed: &str| fitting_unit(typed, carrier);
    let text = format!(
        "In welcher Einheit steht der Verbrauch von {}, wo die Liste keine nennt?",
        carrier.name
    );
    let question = record.question(Topic::Unit, &carrier.name, text);
    let question =
        question.offering(field::UNIT.choices().filter(|typed| fitting(typed).is_some()));
    record.table.dialogue?.answer_or_ask(question, fitting)
}

/// Beside a column of units, a blank one may be any of them, and the amount is lost. Elsewhere kWh
/// are assumed.
fn report_missing_unit(record: &mut Record, column: &Column, has_unit_column: bool) -> Option<()> {
    if has_unit_column {
        let hint = "Die Spalte Einheit ausfüllen: kWh, m³, l …";
        let problem = Problem::new(Code::UnitInvalid, "Zur Menge fehlt die Einheit.", hint);
        record.report_at(Severity::Error, problem, Some(column));
        return None;
    }
    let message = "Die Spalte nennt keine Einheit; gerechnet wird mit kWh.";
    let problem = Problem::new(Code::ValueAssumed, message, "Die Einheit angeben, etwa [kWh].");
    record.report_at(Severity::Warning, problem, Some(column));
    Some(())
}

fn kwh(amount: f64, unit: FuelUnit, carrier: &Carrier) -> f64 {
    amount * unit.multiple * carrier.energy_per(unit.base).unwrap_or(1.0)
}
