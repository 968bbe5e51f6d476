//! One line of a price sheet, as its cells and its name state it.

use super::terms::VAT_RATES;
use super::{amount, kind};
use crate::finding::{Code, Problem, Severity};
use crate::model::building::join;
use crate::model::catalogue::Catalogue;
use crate::model::condition::Measure;
use crate::model::field::Field;
use crate::model::price_sheet::{Band, ChargeKind, ChargeTerms, ChargeUnit, PriceSheet};
use crate::read::checked::measures;
use crate::read::meaning::cell::{self, Limits};
use crate::read::meaning::fields::price_sheet::*;
use crate::read::meaning::record::Record;
use crate::read::meaning::unread;
use crate::read::parse::line_name::{self, LineName, Scale};
use crate::read::parse::{text, unit};

const ON_REQUEST: &str = "auf Anfrage|Anfrage|a. A.|nach Aufwand|on request";
const INDOORS: [&str; 5] = ["innen", "primaerseit", "verbindungsleitung", "imhaus", "imgebaeude"];
/// No zone of a tariff ends below this many kWh, so such a bound is in MWh.
const LEAST_ZONE_KWH: f64 = 1000.0;

#[derive(Clone)]
pub struct PriceLine {
    pub name: String,
    pub parsed: LineName,
    pub terms: ChargeTerms,
    pub band: Band,
    /// Whether the sheet says if the line counts for the subsidy.
    pub states_eligibility: bool,
    /// Whether the column `je` names the quantity.
    pub states_driver: bool,
    /// What its columns of remarks say.
    pub remark: String,
}

/// What a line is read against.
pub struct LineContext<'a> {
    pub price_field: &'static Field,
    pub catalogue: &'a Catalogue,
    pub usual_vat: f64,
    /// The last heading between the lines.
    pub section: &'a str,
}

/// A unit with what the price is per, where that is no part of the unit.
type TypedUnit = (ChargeUnit, Option<String>);

pub fn read(
    record: &mut Record,
    sheet: &mut PriceSheet,
    around: &LineContext,
) -> Option<PriceLine> {
    let mut name = record.required_text(POSITION)?;
    // `bis 20 kW` is a band of whatever the heading above it names.
    if line_name::parse(&name).stem.is_empty() && !around.section.is_empty() {
        name = format!("{} {name}", around.section);
    }
    let parsed = line_name::parse(&name);
    let price_cell = record.value(around.price_field);
    let on_request = price_cell.is_some_and(|price| text::is_one_of(&price.to_text(), ON_REQUEST));
    let (typed_unit, per) = unit_of(record, around.price_field, on_request)?;
    let driver = driver(record, sheet, (typed_unit, per.as_deref()), &name, &parsed);
    let unit = with_driver(typed_unit, if record.value(DRIVER).is_none() { driver } else { None });
    let (kind, is_deduction) =
        kind::read(record, unit, driver, &name, around.section, around.price_field);
    let eligible = record
        .yes_no(ELIGIBLE)
        .or_else(|| says_eligible(&name))
        .or_else(|| says_eligible(around.section));
    let is_a_cost = !matches!(kind, ChargeKind::Rebate | ChargeKind::Deposit);
    let from_1904 = record.table.tab.counts_days_from_1904;
    let says_further = text::key(&name).starts_with("zusaetzl") || parsed.prices_a_part;
    let is_further_circuit =
        driver == Some(Measure::Circuits) && record.value(DRIVER).is_none() && says_further;
    let terms = ChargeTerms {
        price_unit: price_unit(sheet, unit, driver, per.is_some() || parsed.per.is_some()).into(),
        above: bound(record, ABOVE, driver, unit)
            .filter(|start| *start > 0.0)
            .or(is_further_circuit.then_some(1.0)),
        up_to: bound(record, UP_TO, driver, unit),
        share: record.share(SHARE, Limits::PART),
        condition: record.text(CONDITION).and_then(|typed| {
            measures::condition(&mut sheet.own_columns, &typed, around.catalogue)
                .map_err(|problem| record.report(Severity::Error, CONDITION, problem))
                .ok()
        }),
        valid_until: record
            .read(VALID_UNTIL, |value, _| cell::day(value, from_1904).map(Some))
            .or(parsed.valid_until),
        // A share in a cooperative buys nothing, and so bears no tax.
        vat: record.share(VAT, VAT_RATES).or((kind == ChargeKind::Deposit).then_some(0.0)),
        eligible: is_a_cost && eligible == Some(true),
        kind,
        unit,
        driver,
        on_request,
    };
    let price = if on_request {
        Some(0.0)
    } else {
        amount::read(record, around.price_field, typed_unit, &terms)
    };
    let price = record.require(around.price_field, price)?;
    let (_, kilowatts) = measures::bounds(Measure::Capacity);
    let band = Band {
        above_kw: record.number(ABOVE_KW, kilowatts.clone()),
        up_to_kw: record.number(UP_TO_KW, kilowatts),
        price: if is_deduction { -price.abs() } else { price },
        row: record.row.index,
    };
    if around.price_field == NET && !on_request {
        amount::doubt_gross(record, price, terms.vat.or(sheet.vat).unwrap_or(around.usual_vat));
    }
    let line = PriceLine {
        states_eligibility: eligible.is_some(),
        remark: remark(record),
        states_driver: record.value(DRIVER).is_some(),
        name,
        parsed,
        terms,
        band,
    };
    check(record, sheet, &line);
    Some(line)
}

impl PriceLine {
    /// The measure that a scale in its name stands for.
    pub fn measure_of(&self, scale: Scale) -> Measure {
        match (scale, self.terms.driver) {
            (Scale::Metres, Some(length @ (Measure::ConnectionLength | Measure::IndoorLength))) => {
                length
            }
            _ => measure_of(scale, &self.name),
        }
    }

    pub fn is_banded(&self) -> bool {
        self.band.above_kw.or(self.band.up_to_kw).is_some()
    }

    pub fn is_zoned(&self) -> bool {
        self.terms.above.or(self.terms.up_to).is_some()
    }
}

fn remark(record: &Record) -> String {
    let columns = unread::unknown(record.table).filter(|column| unread::is_remark(column));
    join("; ", columns.filter_map(|column| Some(record.table.value(record.row, column)?.shown())))
}

fn measure_of(scale: Scale, name: &str) -> Measure {
    match scale {
        Scale::Kilowatts => Measure::Capacity,
        Scale::Metres if INDOORS.iter().any(|word| text::key(name).contains(word)) => {
            Measure::IndoorLength
        }
        Scale::Metres => Measure::ConnectionLength,
        Scale::KilowattHours => Measure::Heat,
        Scale::SquareMetres => Measure::Area,
        Scale::Dwellings => Measure::Dwellings,
    }
}

/// From its column, or else from the price's own cell.
fn unit_of(record: &mut Record, price_field: &Field, on_request: bool) -> Option<TypedUnit> {
    let parse = |words: &str| match unit::charge(words) {
        Some(unit) => Some((unit, None)),
        None => unit::charge_per(words).map(|(unit, per)| (unit, Some(per))),
    };
    if record.value(UNIT).is_none() {
        let figure = record.value(price_field).and_then(|value| cell::figure(value).ok()?);
        let in_cell = figure.and_then(|figure| parse(figure.suffix));
        return record.require(UNIT, in_cell.or(on_request.then_some((ChargeUnit::Euro, None))));
    }
    let known = ChargeUnit::ALL.iter().map(|unit| unit.name());
    let unit =
        record.word(UNIT, |words| parse(words).ok_or_else(|| text::unknown(words, known.clone())));
    record.require(UNIT, unit)
}

/// By the column `je`, by the unit, or by the name.
fn driver(
    record: &mut Record,
    sheet: &mut PriceSheet,
    (unit, per): (ChargeUnit, Option<&str>),
    name: &str,
    parsed: &LineName,
) -> Option<Measure> {
    let by_unit = match unit.implied_driver() {
        Some(Measure::ConnectionLength) => Some(measure_of(Scale::Metres, name)),
        Some(implied) => Some(implied),
        None => per.and_then(|per| {
            if per == "m" { Some(measure_of(Scale::Metres, name)) } else { measures::built_in(per) }
        }),
    };
    let misfit = |what: &str| {
        let message = format!("{what} passt nicht zur Einheit der Zeile.");
        Problem::new(Code::UnitInvalid, message, "Einheit oder Menge ändern.")
    };
    if let Some(typed) = record.word(DRIVER, |words| Ok(words.to_owned())) {
        let fitting = measures::named(&mut sheet.own_columns, &typed, per).and_then(|named| {
            let fits = match (by_unit, named) {
                // Any column may hold metres or kW.
                (Some(implied), Measure::Own(_)) => implied != Measure::Heat,
                (Some(implied), _) => sheet.describe(implied).1 == sheet.describe(named).1,
                (None, _) => {
                    unit != ChargeUnit::Percent
                        && named != Measure::Heat
                        && (per.is_none() || matches!(named, Measure::Own(_)))
                }
            };
            fits.then_some(named).ok_or_else(|| misfit(&typed))
        });
        let driver =
            fitting.map_err(|problem| record.report(Severity::Error, DRIVER, problem)).ok();
        if let Some((Measure::Own(index), implied)) = driver.zip(by_unit) {
            sheet.own_columns[index].unit = Some(sheet.describe(implied).1.into());
        }
        return driver;
    }
    if let Some(per) = per
        && by_unit.is_none()
    {
        let message = format!("Der Preis gilt je {per}, aber die Zeile nennt keine Menge.");
        let hint = "In je die Spalte der Gebäudeliste nennen, in der diese Menge steht.";
        record.error(DRIVER, Code::ValueMissing, message, hint);
    }
    let by_name =
        parsed.per.map(|scale| measure_of(scale, name)).filter(|measure| *measure != Measure::Heat);
    // Later in a name, the word only describes what a station includes.
    let is_circuit =
        text::words(&text::fold(name)).take(3).any(|word| word.starts_with("heizkreis"))
            && !text::key(name).contains("inkl")
            && (unit == ChargeUnit::PerPiece
                || parsed.prices_a_part
                || text::key(name).starts_with("zusaetzl"));
    if unit == ChargeUnit::Percent {
        return by_unit;
    }
    by_unit.or(by_name).or(is_circuit.then_some(Measure::Circuits))
}

/// `38 € je Jahr` in a line called `je kW` is a price per kW and year.
fn with_driver(unit: ChargeUnit, driver: Option<Measure>) -> ChargeUnit {
    match (unit, driver) {
        (ChargeUnit::Euro | ChargeUnit::PerPiece, Some(Measure::Capacity)) => ChargeUnit::PerKw,
        (ChargeUnit::PerYear, Some(Measure::Capacity)) => ChargeUnit::PerKwYear,
        (ChargeUnit::PerMonth, Some(Measure::Capacity)) => ChargeUnit::PerKwMonth,
        (
            ChargeUnit::Euro | ChargeUnit::PerPiece,
            Some(Measure::ConnectionLength | Measure::IndoorLength),
        ) => ChargeUnit::PerMetre,
        (ChargeUnit::Euro, Some(_)) => ChargeUnit::PerPiece,
        _ => unit,
    }
}

fn price_unit(
    sheet: &PriceSheet,
    unit: ChargeUnit,
    driver: Option<Measure>,
    names_its_measure: bool,
) -> String {
    let per = if names_its_measure { driver.map(|driver| sheet.describe(driver).1) } else { None };
    let per = per.map(|per| if per.contains('/') { format!("({per})") } else { per.to_owned() });
    match (unit, per) {
        (ChargeUnit::PerPiece, Some(per)) => format!("€/{per}"),
        (ChargeUnit::PerYear, Some(per)) => format!("€/{per}/a"),
        (ChargeUnit::PerMonth, Some(per)) => format!("€/{per}/Monat"),
        _ => unit.name().to_owned(),
    }
}

fn bound(
    record: &mut Record,
    field: &Field,
    driver: Option<Measure>,
    unit: ChargeUnit,
) -> Option<f64> {
    let (wanted, limits) = measures::bounds(driver.unwrap_or(Measure::Circuits));
    let column = record.table.column(field)?;
    let (bound, has_unit) = record.read(field, |value, context| {
        // One header serves lines of all measures, and its unit those that it fits.
        let header_unit = context.unit.filter(|typed| unit::worth(typed, wanted).is_some());
        let bound =
            cell::quantity(value, wanted, cell::Context { unit: header_unit, ..context }, &limits)?;
        let has_unit = header_unit.is_some()
            || cell::figure(value)?.is_some_and(|figure| !figure.suffix.is_empty());
        Ok(bound.map(|bound| (bound, has_unit)))
    })?;
    record.doubt_date(column);
    if has_unit || driver != Some(Measure::Heat) || bound == 0.0 {
        return Some(bound);
    }
    let counts_mwh =
        record.value(DRIVER).is_some_and(|typed| text::is_one_of(&typed.to_text(), "MWh"));
    if bound >= LEAST_ZONE_KWH && !counts_mwh {
        return Some(bound);
    }
    if bound >= LEAST_ZONE_KWH || !counts_mwh && unit != ChargeUnit::PerMwh {
        let message = "Die Menge kann in kWh oder in MWh gemeint sein.";
        record.error(field, Code::UnitInvalid, message, "Die Einheit hinter die Zahl schreiben.");
    }
    Some(bound * 1e3)
}

fn says_eligible(words: &str) -> Option<bool> {
    let key = text::key(words);
    key.contains("foerderfaehig").then(|| !key.contains("nichtfoerderfaehig"))
}

fn check(record: &mut Record, sheet: &PriceSheet, PriceLine { terms, band, name, .. }: &PriceLine) {
    let ends_early =
        |start: Option<f64>, end: Option<f64>| end.is_some_and(|end| end <= start.unwrap_or(0.0));
    let early = "Das Ende liegt nicht über dem Anfang.";
    let check_both = "Die beiden Werte prüfen; ohne Grenze bleibt die Zelle leer.";
    let is_percent_rebate = terms.kind == ChargeKind::Rebate && terms.unit == ChargeUnit::Percent;
    let names_its_base = text::words(&text::fold(name)).any(|word| word == "auf")
        && !text::key(name).contains("einmal");
    let mut refuse = |field: &Field, message: &str, hint: &str| {
        record.error(field, Code::ValueImpossible, message, hint)
    };
    if ends_early(terms.above, terms.up_to) {
        refuse(UP_TO, early, check_both);
    }
    if ends_early(band.above_kw, band.up_to_kw) {
        refuse(UP_TO_KW, early, check_both);
    }
    if terms.driver.is_none() && terms.above.or(terms.up_to).is_some() {
        refuse(
            DRIVER,
            "Es steht eine Mengengrenze da, aber keine Menge.",
            "In je die Menge nennen, oder Leistung über und Leistung bis benutzen.",
        );
    }
    if terms.unit == ChargeUnit::PerTonneCo2 && sheet.co2_factor.is_none() {
        refuse(
            UNIT,
            "Ein Preis je Tonne braucht den CO2-Faktor des Netzes.",
            "Über der Tabelle eine Zeile CO2-Faktor in g/kWh anlegen.",
        );
    }
    if terms.share.is_some() && terms.driver != Some(Measure::Heat) {
        refuse(SHARE, "Einen Anteil kann nur ein Preis je kWh haben.", "Die Zelle leeren.");
    }
    if is_percent_rebate && names_its_base {
        refuse(
            POSITION,
            "Ein Rabatt in Prozent gilt für alle einmaligen Kosten, der Name nennt aber nur einen \
             Teil.",
            "Den Rabatt in Euro eintragen, oder „auf die Einmalkosten“ schreiben.",
        );
    }
}
