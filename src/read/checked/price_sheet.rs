//! `Preisblatt…`: a few named lines above the header, then one price per row.

use super::price;
use super::price_bands::settle_bands;
use super::price_terms::{self, VAT_RATES};
use crate::finding::{Code, Finding, Place, Problem, Severity};
use crate::german;
use crate::model::price_sheet::*;
use crate::read::meaning::cell::{self, Context, Limits};
use crate::read::meaning::fields::price_sheet::*;
use crate::read::meaning::glossary::Glossary;
use crate::read::meaning::record::{self, Record};
use crate::read::meaning::schema::Schema;
use crate::read::meaning::table::Table;
use crate::read::meaning::{heading, required, unread};
use crate::read::parse::{text, unit};
use crate::read::shown::tab::Tab;

/// A sheet that prices nothing, for a file or tab that could not be read.
pub fn broken(name: &str, place: Place) -> PriceSheet {
    let own_name = name
        .get("Preisblatt".len()..)
        .filter(|_| text::key(name).starts_with("preisblatt"))
        .unwrap_or(name);
    let own_name = own_name.trim_matches([' ', '-', '_', ':', '(', ')']);
    PriceSheet {
        network: if own_name.is_empty() { "Nahwärme" } else { own_name }.into(),
        place,
        broken: true,
        ..PriceSheet::default()
    }
}

pub fn read<'t>(
    tab: &'t Tab,
    glossary: &'t Glossary,
    usual_vat: f64,
    findings: &mut Vec<Finding>,
) -> (PriceSheet, Vec<Table<'t>>) {
    let (first_finding, mut sheet) = (findings.len(), broken(tab.name(), tab.place.clone()));
    let schema = Schema::new(FIELDS, glossary);
    // Where both prices are printed, the net one is binding.
    let has = |field| heading::first(tab, &schema).is_some_and(|heading| heading.has(field));
    sheet.prices_are_gross = has(GROSS) && !has(NET);
    let tables = required::tables(
        tab,
        &schema,
        &[POSITION, if sheet.prices_are_gross { GROSS } else { NET }, UNIT],
    );
    let tables = tables.map_err(|finding| findings.push(finding)).unwrap_or_default();

    for row in tables.first().map_or(&tab.rows[..], Table::rows_above) {
        findings.extend(price_terms::read(&mut sheet, tab, row));
    }
    for table in &tables {
        findings.extend([unread::displaced(table), unread::in_price_sheet(table, FIELDS)].concat());
    }
    record::read_rows(&tables, findings, |record| {
        if record.value(POSITION).is_some_and(|name| text::is_one_of(&name.to_text(), "Hinweis")) {
            sheet.notes.extend(record.row.cells.get(1).map(|(_, note)| note.to_text()));
        } else {
            add_line(&mut sheet, record, usual_vat);
        }
    });
    let is_sound = !findings[first_finding..].iter().any(Finding::is_error);
    if is_sound {
        findings.extend(
            sheet.positions.iter_mut().flat_map(|position| settle_bands(position, &tab.place)),
        );
        findings.extend(doubts(&sheet));
    }
    sheet.broken = findings[first_finding..].iter().any(Finding::is_error);
    (sheet, tables)
}

fn add_line(sheet: &mut PriceSheet, record: &mut Record, usual_vat: f64) -> Option<()> {
    let name = record.text(POSITION);
    let name = record.require(POSITION, name)?;
    let price_field = if sheet.prices_are_gross { GROSS } else { NET };
    let on_request = record.value(price_field).is_some_and(|price| {
        text::is_one_of(&price.to_text(), "auf Anfrage|Anfrage|a. A.|nach Aufwand|on request")
    });
    let unit = record.word(UNIT, |words| {
        unit::charge(words)
            .ok_or_else(|| text::unknown(words, ChargeUnit::ALL.iter().map(|unit| unit.name())))
    });
    let unit = if on_request && record.value(UNIT).is_none() {
        Some(ChargeUnit::Euro)
    } else {
        record.require(UNIT, unit)
    }?;
    let driver = driver(record, unit, &name);
    let amount =
        Limits::new(0.0..=1e10, if driver == Some(Driver::Heat) { 1e3..=1e8 } else { 0.0..=999.0 });
    let (kw, kind) = (Limits::new(0.0..=1e6, 3.0..=2999.0), kind(record, unit, driver, &name));
    let terms = Terms {
        above: record.positive(ABOVE, amount.clone()),
        up_to: record.number(UP_TO, amount),
        vat: record.share(VAT, VAT_RATES),
        eligible: record.yes_no(ELIGIBLE) == Some(true),
        kind,
        unit,
        driver,
        on_request,
    };
    let price = if on_request { Some(0.0) } else { line_price(record, price_field, terms) };
    let band = Band {
        above_kw: record.number(ABOVE_KW, kw.clone()),
        up_to_kw: record.number(UP_TO_KW, kw),
        price: record.require(price_field, price)?,
        row: record.row.index,
    };

    if !sheet.prices_are_gross && !on_request {
        doubt_gross(record, band.price, terms.vat.or(sheet.vat).unwrap_or(usual_vat));
    }

    let mut refuse = |field, message: &str, hint: &str| {
        record.error(field, Problem::new(Code::ValueImpossible, message, hint))
    };
    for (field, start, end) in
        [(UP_TO, terms.above, terms.up_to), (UP_TO_KW, band.above_kw, band.up_to_kw)]
    {
        if end.is_some_and(|end| end <= start.unwrap_or(0.0)) {
            refuse(
                field,
                "Das Ende liegt nicht über dem Anfang.",
                "Die beiden Werte prüfen; ohne Grenze bleibt die Zelle leer.",
            );
        }
    }
    if driver.is_none() && terms.above.or(terms.up_to).is_some() {
        refuse(
            DRIVER,
            "Es steht eine Mengengrenze da, aber keine Menge.",
            "In je die Menge nennen, oder Leistung über und Leistung bis benutzen.",
        );
    }
    if unit == ChargeUnit::PerTonneCo2 && sheet.co2_factor.is_none() {
        refuse(
            UNIT,
            "Ein Preis je Tonne braucht den CO2-Faktor des Netzes.",
            "Über der Tabelle eine Zeile CO2-Faktor in g/kWh anlegen.",
        );
    }

    let at = sheet
        .positions
        .iter()
        .position(|position| text::key(&position.name) == text::key(&name))
        .unwrap_or_else(|| {
            sheet.positions.push(Position { name: name.into(), charges: Vec::new(), clause: None });
            sheet.positions.len() - 1
        });
    let charges = &mut sheet.positions[at].charges;
    match charges.iter_mut().find(|charge| charge.terms == terms) {
        Some(charge) => charge.bands.push(band),
        None => charges.push(Charge { terms, bands: vec![band] }),
    }
    Some(())
}

/// A gross price printed beside the net one shows whether the rate is right.
fn doubt_gross(record: &mut Record, net: f64, vat: f64) {
    let gross = record.value(GROSS).and_then(|value| cell::figure(value).ok()?);
    let is_near = |gross: f64| (gross / net - 1.0 - vat).abs() < 0.01;
    if net != 0.0
        && gross.is_some_and(|gross| gross.decide(None, is_near).is_ok_and(|gross| !is_near(gross)))
    {
        let problem = Problem::new(
            Code::Conflict,
            "Der Preis passt nicht zu Nettopreis und MwSt; es gilt der Nettopreis.",
            "Den Satz über der Tabelle oder in der Spalte MwSt eintragen.",
        );
        record.report(Severity::Warning, GROSS, problem);
    }
}

fn driver(record: &mut Record, unit: ChargeUnit, position: &str) -> Option<Driver> {
    let choices = [
        ("Leistung|kW", Driver::Capacity),
        ("Wärme|Wärmemenge|kWh|MWh|Verbrauch", Driver::Heat),
        ("Anschlusslänge|Trassenlänge", Driver::ConnectionLength),
        ("Innenleitung", Driver::IndoorLength),
        ("Heizkreise|Heizkreis", Driver::Circuits),
    ];
    let named = record.word(DRIVER, |words| {
        let driver = text::choice(words, &choices)?;
        let fits = match unit.implied_driver() {
            Some(implied) => implied.unit() == driver.unit(),
            None => unit != ChargeUnit::Percent && driver != Driver::Heat,
        };
        let misfit = || {
            Problem::new(
                Code::UnitInvalid,
                format!("{} passt nicht zur Einheit {}.", driver.name(), unit.name()),
                "Einheit oder Menge ändern.",
            )
        };
        fits.then_some(driver).ok_or_else(misfit)
    });
    let is_indoors = unit.implied_driver() == Some(Driver::ConnectionLength)
        && text::key(position).contains("innen");
    named.or(if is_indoors { Some(Driver::IndoorLength) } else { unit.implied_driver() })
}

fn kind(
    record: &mut Record,
    unit: ChargeUnit,
    driver: Option<Driver>,
    position: &str,
) -> ChargeKind {
    let choices = [
        ("Anschluss|Hausanschluss|einmalig", ChargeKind::Connection),
        ("Baukostenzuschuss|BKZ", ChargeKind::Contribution),
        ("Station|Übergabestation", ChargeKind::Station),
        (
            "Grundpreis|Leistungspreis|Messpreis|Verrechnungspreis|Zählerpreis|Servicepreis",
            ChargeKind::BasePrice,
        ),
        ("Arbeitspreis|Wärmepreis|Mengenpreis", ChargeKind::WorkingPrice),
        ("Umlage|Emissionspreis|CO2-Preis|CO2|Abgabe|Gasumlage|Zuschlag", ChargeKind::Levy),
    ];
    let implied = match unit {
        ChargeUnit::Percent => ChargeKind::Contribution,
        ChargeUnit::PerTonneCo2 => ChargeKind::Levy,
        _ if unit.is_one_off() => ChargeKind::Connection,
        _ if driver == Some(Driver::Heat) => ChargeKind::WorkingPrice,
        _ => ChargeKind::BasePrice,
    };
    let fitting = |kind: ChargeKind| {
        let is_per_kwh = |kind| matches!(kind, ChargeKind::WorkingPrice | ChargeKind::Levy);
        let fits = kind == implied
            || kind.is_one_off() && implied == ChargeKind::Connection
            || is_per_kwh(kind) && is_per_kwh(implied);
        let hint = "Einmalige Preise stehen in €, €/m, €/Stück oder €/kW; jährliche in €/a, €/Monat oder €/kW/a; Arbeitspreise in ct/kWh.";
        fits.then_some(kind).ok_or_else(|| {
            Problem::new(
                Code::UnitInvalid,
                format!("{} passt nicht zur Einheit {}.", kind.name(), unit.name()),
                hint,
            )
        })
    };
    if let Some(kind) = record.word(KIND, |words| fitting(text::choice(words, &choices)?)) {
        return kind;
    }
    // `Grundpreis` in `€` would otherwise be charged once instead of every year.
    let by_name = position.split(' ').next().and_then(|word| text::choice(word, &choices).ok());
    let by_name = by_name.filter(|_| {
        unit.is_one_off() && record.value(KIND).is_none() && !position.starts_with("Zuschlag")
    });
    by_name
        .and_then(|kind| fitting(kind).map_err(|problem| record.error(UNIT, problem)).ok())
        .unwrap_or(implied)
}

fn line_price(
    record: &mut Record,
    field: &'static crate::model::field::Field,
    terms: Terms,
) -> Option<f64> {
    let cents_per_kwh = match terms.unit {
        ChargeUnit::Percent => {
            return record.read(field, |value, context| {
                cell::share(
                    value,
                    Context { unit: Some("%"), ..context },
                    &Limits::within(0.0..=1.0),
                )
            });
        }
        ChargeUnit::CentsPerKwh => Some(1.0),
        ChargeUnit::PerKwh => Some(100.0),
        ChargeUnit::PerMwh => Some(0.1),
        _ => None,
    };
    let is_usual = |price: f64| match (cents_per_kwh, terms.unit) {
        (Some(worth), _) => (price * worth).abs() <= *price::USUAL_CENTS_PER_KWH.end(),
        (None, ChargeUnit::PerKwYear | ChargeUnit::PerKwMonth | ChargeUnit::PerTonneCo2) => {
            price.abs() < 1000.0
        }
        (None, ChargeUnit::Euro | ChargeUnit::PerYear | ChargeUnit::PerPiece) => {
            price.abs() >= 1000.0
        }
        (None, _) => (10.0..10_000.0).contains(&price.abs()),
    };
    let price = record.read(field, |value, context| {
        let Some(figure) = cell::figure(value)? else { return Ok(None) };
        let stated = unit::charge(figure.suffix).filter(|unit| {
            *unit == terms.unit
                || *unit == ChargeUnit::Euro && terms.unit != ChargeUnit::CentsPerKwh
        });
        if !figure.suffix.is_empty() && stated.is_none() {
            return Err(if unit::is_known(figure.suffix) {
                cell::wrong_unit(figure.suffix, terms.unit.name())
            } else {
                cell::no_number(&value.shown())
            });
        }
        // A negative price is a rebate.
        cell::possible(
            figure.decide(context.decimal_mark, is_usual)?,
            &Limits::within(-1e8..=1e8),
            german::plain,
        )
        .map(Some)
    })?;
    record.doubt_date(record.table.column(field)?);
    // A levy may be typed as an Arbeitspreis, so only a price far below any levy is doubted.
    let cents = cents_per_kwh.map(|worth| price * worth).filter(|cents| {
        terms.kind == ChargeKind::WorkingPrice && *cents > 0.0 && !(0.5..2.0).contains(cents)
    });
    if let Some(problem) = cents.and_then(price::doubt) {
        record.report(Severity::Warning, field, problem);
    }
    Some(price)
}

fn doubts(sheet: &PriceSheet) -> Option<Finding> {
    let kinds = || {
        sheet
            .positions
            .iter()
            .flat_map(|position| &position.charges)
            .map(|charge| charge.terms.kind)
    };
    let place = sheet.place.clone();
    if kinds().all(ChargeKind::is_one_off) {
        Some(
            Problem::new(
                Code::ValueMissing,
                "Das Preisblatt nennt keinen laufenden Preis.",
                "Arbeitspreis und Grundpreis eintragen, oder das Blatt löschen.",
            )
            .error(place),
        )
    } else if !kinds().any(|kind| kind == ChargeKind::WorkingPrice) {
        Some(
            Problem::new(
                Code::ValueImplausible,
                "Das Preisblatt nennt keinen Arbeitspreis.",
                "Den Arbeitspreis eintragen.",
            )
            .warning(place),
        )
    } else if !kinds().any(ChargeKind::is_one_off) {
        let message = "Das Preisblatt nennt keine einmaligen Kosten; Anschluss und Station gelten als kostenlos.";
        Some(
            Problem::new(
                Code::ValueImplausible,
                message,
                "Die Positionen ergänzen, sonst steht das Netz zu günstig da.",
            )
            .warning(place),
        )
    } else {
        None
    }
}
