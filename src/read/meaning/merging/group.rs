//! The rows of one building, and the single row that they add up to.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::slice::{Period, Slice};
use crate::german;
use crate::model::field::{self, Field};
use crate::model::question::{Question, Topic, Weight};
use crate::read::meaning::cell;
use crate::read::meaning::columns::Column;
use crate::read::meaning::table::Table;
use crate::read::parse::{text, unit};
use crate::read::shown::tab::{TabRow, Value};

/// What each flat or meter uses.
const FLOWS: [&Field; 3] = [field::CONSUMPTION, field::MORE_CONSUMPTION, field::HEAT_DEMAND];
/// What each flat has a share of.
const SHARES: [&Field; 6] = [
    field::COMMERCIAL_AREA,
    field::AREA,
    field::USABLE_AREA,
    field::CAPACITY,
    field::BASE_PRICE,
    field::OTHER_COSTS,
];
/// What belongs to a flat's tenant or contract. The building has it only if all flats agree.
const TENANTS: [&Field; 15] = [
    field::ID,
    field::DEGREE,
    field::TITLE,
    field::DWELLINGS,
    field::SALUTATION,
    field::FIRST_NAME,
    field::NAME,
    field::ADDITION,
    field::POSTAL_STREET,
    field::POSTAL_POSTCODE,
    field::POSTAL_CITY,
    field::COUNTRY,
    field::RENT,
    field::EARLIER_INCREASES,
    field::KIND,
];
/// What changes with time, so that the latest row holds.
const PRICES: [&Field; 5] =
    [field::FUEL_PRICE, field::BASE_PRICE, field::OTHER_COSTS, field::RENT, field::CO2_FACTOR];
/// These two decide what `8.700` means: a flat's month to a large building's year, and a flat's area or costs.
const USUAL_FLOW: RangeInclusive<f64> = 100.0..=5e6;
const USUAL_SHARE: RangeInclusive<f64> = 2.0..=1999.0;
const MONTHS: usize = 12;

pub struct Group<'t> {
    pub table: &'t Table<'t>,
    pub rows: Vec<(Slice, &'t TabRow)>,
}

#[derive(Default)]
pub struct Merged {
    /// By column; None leaves the cell blank.
    pub cells: Vec<(u32, Option<Value>)>,
    /// By column and year.
    pub consumption: Vec<(u32, i16, Value)>,
    /// Its years are no calendar years.
    pub spans_two_years: bool,
    pub flats: usize,
}

/// Why the rows cannot be added up, as a sentence.
pub type Obstacle = String;

impl<'t> Group<'t> {
    pub fn merge(&self) -> Result<Merged, Obstacle> {
        let periods = self.by_period()?;
        let latest = periods.values().last().expect("a group has rows");
        let flats: BTreeSet<&str> = self
            .rows
            .iter()
            .map(|(slice, _)| &*slice.part.0)
            .filter(|flat| !flat.is_empty())
            .collect();
        let spans_two_years =
            periods.keys().last().is_some_and(|period| !period.ends_a_calendar_year());
        let mut merged = Merged { flats: flats.len(), spans_two_years, ..Merged::default() };
        // Every column is tried, so that all their questions come in one round.
        let mut obstacle = None;
        for column in &self.table.heading.columns {
            let is_one_of =
                |fields: &[&Field]| column.field.is_some_and(|field| fields.contains(&field));
            let value = if is_one_of(&FLOWS) {
                self.flow(column, &periods, &mut merged)
            } else if is_one_of(&SHARES) && flats.len() > 1 {
                self.sum(column, &self.one_row_for_each_flat(latest))
            } else if is_one_of(&PRICES) && periods.len() > 1 {
                Ok(self.agreed(column, latest).unwrap_or_default())
            } else if column.field.is_none() || is_one_of(&TENANTS) && flats.len() > 1 {
                Ok(self.agreed(column, &self.all_rows()).unwrap_or_default())
            } else {
                self.agreed(column, &self.all_rows())
                    .or_else(|obstacle| self.pick(column).ok_or(obstacle))
            };
            match value {
                Ok(value) => merged.cells.push((column.index, value)),
                Err(cause) => _ = obstacle.get_or_insert(cause),
            }
        }
        obstacle.map_or(Ok(merged), Err)
    }

    fn all_rows(&self) -> Vec<&'t TabRow> {
        self.rows.iter().map(|(_, row)| *row).collect()
    }

    /// Every period must have as many rows as the others, or its sum would lack a flat or a meter.
    fn by_period(&self) -> Result<BTreeMap<Period, Vec<&'t TabRow>>, Obstacle> {
        let mut periods: BTreeMap<Period, Vec<&TabRow>> = BTreeMap::new();
        self.rows
            .iter()
            .for_each(|(slice, row)| periods.entry(slice.period).or_default().push(row));
        let kinds: Vec<_> = periods.keys().map(std::mem::discriminant).collect();
        if kinds.iter().any(|kind| *kind != kinds[0]) {
            return Err("Nicht jede Zeile nennt ihren Zeitraum.".to_owned());
        }
        let widths: BTreeSet<usize> = periods.values().map(Vec::len).collect();
        if widths.len() > 1 {
            return Err("Nicht für jeden Zeitraum gibt es gleich viele Zeilen.".to_owned());
        }
        Ok(periods)
    }

    /// A flat with two meters has two rows, and one area.
    fn one_row_for_each_flat(&self, rows: &[&'t TabRow]) -> Vec<&'t TabRow> {
        let indices: BTreeSet<u32> = rows.iter().map(|row| row.index).collect();
        let among = self.rows.iter().filter(|(_, row)| indices.contains(&row.index));
        among
            .map(|(slice, row)| (&slice.part.0, *row))
            .collect::<BTreeMap<_, _>>()
            .into_values()
            .collect()
    }

    /// The latest year's amount. Dated consumption is also kept year by year.
    fn flow(
        &self,
        column: &Column,
        periods: &BTreeMap<Period, Vec<&'t TabRow>>,
        merged: &mut Merged,
    ) -> Result<Option<Value>, Obstacle> {
        let repeats_one_value = |rows: &Vec<&'t TabRow>| {
            rows.len() > 1
                && rows.iter().all(|row| {
                    self.table.own_value(row, column).is_some()
                        && self.table.own_value(row, column)
                            == self.table.own_value(rows[0], column)
                })
        };
        let years = years(periods)?;
        let is_repeated = periods.values().all(repeats_one_value)
            || years.iter().any(|(_, rows)| repeats_one_value(rows));
        let is_total = is_repeated && self.is_total(column)?;
        let mut latest = None;
        for (year, mut rows) in years {
            if is_total {
                rows = one_for_each_value(periods, rows, |row| self.table.own_value(row, column));
            }
            let Some(amount) = self.sum(column, &rows)? else { continue };
            let is_dated_by_row =
                column.field != Some(field::HEAT_DEMAND) && column.header.year.is_none();
            merged.consumption.extend(
                year.filter(|_| is_dated_by_row).map(|year| (column.index, year, amount.clone())),
            );
            latest = Some(amount);
        }
        // A further amount without a year would be added to every year once more.
        let is_kept_by_year = merged.consumption.iter().any(|(own, ..)| *own == column.index);
        Ok(latest.filter(|_| !is_kept_by_year || column.field != Some(field::MORE_CONSUMPTION)))
    }

    /// None if no row has a figure. If only some have one, their sum would be too low.
    fn sum(&self, column: &Column, rows: &[&'t TabRow]) -> Result<Option<Value>, Obstacle> {
        let unreadable = |row: &TabRow| {
            format!(
                "In Zeile {} lässt sich {} nicht mitzählen.",
                row.index + 1,
                german::quoted(&column.title)
            )
        };
        let usual = if column.field.is_some_and(|field| FLOWS.contains(&field)) {
            USUAL_FLOW
        } else {
            USUAL_SHARE
        };
        let mut amounts = Vec::new();
        let mut blank = None;
        for row in rows {
            let Some(figure) = self
                .table
                .own_value(row, column)
                .map_or(Ok(None), cell::figure)
                .map_err(|_| unreadable(row))?
            else {
                blank = Some(row);
                continue;
            };
            let row_unit =
                self.table.column(field::UNIT).and_then(|unit| row.get(unit.index)?.words());
            let units = [Some(figure.suffix), column.header.unit.as_deref(), row_unit];
            let multiple =
                units.into_iter().flatten().find_map(unit::fuel).map_or(1.0, |unit| unit.multiple);
            let amount = figure.decide(self.table.decimal_mark(column.index), |amount| {
                usual.contains(&(amount * multiple))
            });
            let has_same_unit = amounts.first().is_none_or(|(_, unit)| *unit == figure.suffix);
            amounts.push((
                amount.ok().filter(|_| has_same_unit).ok_or_else(|| unreadable(row))?,
                figure.suffix,
            ));
        }
        let total = Value::Number(amounts.iter().map(|(amount, _)| amount).sum());
        match (amounts.first(), blank) {
            (None, _) => Ok(None),
            (Some(_), Some(row)) if !self.counts_blanks_as_zero(column) => Err(unreadable(row)),
            (Some((_, "")), _) => Ok(Some(total)),
            (Some((_, unit)), _) => Ok(Some(total.with_unit(unit))),
        }
    }

    /// Whether an amount that every row repeats is that of the whole.
    fn is_total(&self, column: &Column) -> Result<bool, Obstacle> {
        let obstacle = format!(
            "{} ist in allen Zeilen gleich und vielleicht schon die Summe.",
            german::quoted(&column.title)
        );
        let text = format!(
            "{obstacle} Gilt der Wert für das ganze Gebäude und Jahr, oder für jede Zeile?"
        );
        let answers = [("schon die Summe|Summe", true), ("Zeilen addieren|addieren", false)];
        self.choose(Topic::RepeatedAmount, column, text, &answers).ok_or(obstacle)
    }

    fn counts_blanks_as_zero(&self, column: &Column) -> bool {
        let text = format!(
            "In manchen Zeilen eines Gebäudes fehlt {}. Zählen sie als 0, etwa bei Leerstand? Die Summe kann dann zu niedrig sein.",
            german::quoted(&column.title)
        );
        self.choose(
            Topic::MissingAmount,
            column,
            text,
            &[("als 0 zählen|0|ja", true), ("nein", false)],
        ) == Some(true)
    }

    /// The value that the user wants where the rows disagree. None inside leaves the cell blank.
    fn pick(&self, column: &Column) -> Option<Option<Value>> {
        let text = format!(
            "Die Zeilen eines Gebäudes nennen Verschiedenes unter {}. Was gilt?",
            german::quoted(&column.title)
        );
        let values: Vec<&Value> =
            self.rows.iter().filter_map(|(_, row)| self.table.own_value(row, column)).collect();
        let answers = [
            ("die erste Zeile", values.first()),
            ("die letzte Zeile", values.last()),
            ("keine Angabe|ignorieren", None),
        ];
        Some(
            self.choose(Topic::Disagreement, column, text, &answers)?.map(|value| (*value).clone()),
        )
    }

    fn choose<T: Copy>(
        &self,
        topic: Topic,
        column: &Column,
        text: String,
        answers: &[(&'static str, T)],
    ) -> Option<T> {
        let question = Question {
            examples: vec![self.table.label_of(self.rows[0].1)],
            rows: self.rows.len(),
            weight: Weight::Calculation,
            ..Question::new(topic, &column.title, text)
        };
        self.table.dialogue?.choose(question, answers)
    }

    /// What the filled cells say, if they all say the same.
    fn agreed(&self, column: &Column, rows: &[&'t TabRow]) -> Result<Option<Value>, Obstacle> {
        let mut values = rows.iter().filter_map(|row| self.table.own_value(row, column));
        let Some(first) = values.next() else { return Ok(None) };
        // Letter case does not matter, but the place of a decimal mark does.
        match values
            .all(|other| other == first || text::fold(&other.shown()) == text::fold(&first.shown()))
        {
            true => Ok(Some(first.clone())),
            false => {
                Err(format!("Sie nennen Verschiedenes unter {}.", german::quoted(&column.title)))
            }
        }
    }
}

/// Of a year's rows, those that do not merely repeat a total: one for the year, or else one for each month.
fn one_for_each_value<'t>(
    periods: &BTreeMap<Period, Vec<&'t TabRow>>,
    mut rows: Vec<&'t TabRow>,
    value: impl Fn(&'t TabRow) -> Option<&'t Value>,
) -> Vec<&'t TabRow> {
    if rows.iter().all(|row| value(row) == value(rows[0])) {
        rows.truncate(1);
    }
    rows.retain(|row| periods.values().any(|period| period[0].index == row.index));
    rows
}

type Years<'t> = Vec<(Option<i16>, Vec<&'t TabRow>)>;

/// The rows of each whole year, the oldest first. Months are counted back from the latest, twelve at a time.
fn years<'t>(periods: &BTreeMap<Period, Vec<&'t TabRow>>) -> Result<Years<'t>, Obstacle> {
    let mut years = Vec::new();
    let mut months = Vec::new();
    for (period, rows) in periods {
        match period {
            Period::Undated => years.push((None, rows.clone())),
            Period::Year { first: year, .. } => years.push((Some(*year), rows.clone())),
            Period::Month(month) => months.push((*month, rows)),
        }
    }
    for twelve in months.rchunks_exact(MONTHS).rev() {
        let (first, last) = (twelve[0].0, twelve[MONTHS - 1].0);
        if (last - first) as usize == MONTHS - 1 {
            let rows = twelve.iter().flat_map(|(_, rows)| rows.iter().copied()).collect();
            years.push((Some((last / MONTHS as i32) as i16), rows));
        }
    }
    if years.is_empty() {
        Err("Sie ergeben keine zwölf Monate in Folge.".to_owned())
    } else {
        Ok(years)
    }
}
