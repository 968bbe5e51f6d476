//! `Preisgleitung`: one row for each index of a position's clause.

use indexmap::IndexMap;

use super::indices::{INDEX_VALUES, Indices};
use crate::finding::{Code, Finding, Problem, Severity};
use crate::german;
use crate::model::price_sheet::{ChargeKind, ChargeUnit, Clause, ClauseTerm, PriceSheet};
use crate::read::meaning::cell::{self, Limits};
use crate::read::meaning::fields::clauses::*;
use crate::read::meaning::record::Record;
use crate::read::meaning::table::Table;
use crate::read::parse::{text, unit};

const USUAL_RISE: std::ops::RangeInclusive<f64> = 0.2..=5.0;

/// Attaches each clause to its position. A sheet whose clause has an error is broken.
pub fn read(
    tables: &[Table],
    indices: &Indices,
    run_year: i16,
    sheets: &mut [PriceSheet],
    findings: &mut Vec<Finding>,
) {
    let mut clauses: IndexMap<(usize, usize), Clause> = IndexMap::new();
    for mut record in tables.iter().flat_map(Record::all) {
        if record.is_remark() {
            record.skip("Anmerkung", findings);
            continue;
        }
        let sheet = find_sheet(&mut record, sheets);
        if let Some(key) = sheet
            .filter(|sheet| !sheets[*sheet].broken)
            .and_then(|sheet| Some((sheet, find_position(&mut record, &sheets[sheet])?)))
        {
            check_unit(&mut record, sheets[key.0].positions[key.1].charges[0].terms.unit);
            let new = || Clause {
                place: record.place(),
                year: run_year,
                base_price: None,
                fixed_share: 0.0,
                terms: Vec::new(),
            };
            add_row(clauses.entry(key).or_insert_with(new), &mut record, indices);
        }
        if !record.finish(findings) {
            // A row that names no known network may belong to any.
            sheets
                .iter_mut()
                .enumerate()
                .for_each(|(at, other)| other.broken |= sheet.is_none_or(|sheet| sheet == at));
        }
    }
    for ((sheet, position), clause) in clauses {
        let sheet = &mut sheets[sheet];
        let total = clause.fixed_share + clause.terms.iter().map(|term| term.weight).sum::<f64>();
        let prices = sheet.positions[position]
            .charges
            .iter()
            .map(|charge| charge.bands.len())
            .sum::<usize>();
        let (message, hint) = match () {
            () if sheet.broken => continue,
            () if (total - 1.0).abs() > 1e-6 => (
                format!("Festanteil und Gewichte ergeben {} statt 1.", german::plain(total)),
                "Die Gewichte prüfen.",
            ),
            () if prices > 1 && clause.base_price.is_some() => (
                "Die Position hat mehrere Preise, die Klausel nur einen Basispreis.".to_owned(),
                "Die Basispreise ins Preisblatt schreiben und Basispreis leer lassen.",
            ),
            () => {
                sheet.positions[position].clause = Some(clause);
                continue;
            }
        };
        sheet.broken = true;
        findings.push(Problem::new(Code::IndexClause, message, hint).error(clause.place));
    }
}

fn check_unit(record: &mut Record, wanted: ChargeUnit) {
    let typed = record.table.column(BASE_PRICE).and_then(|column| column.header.unit.as_deref());
    if let Some(typed) = typed
        .filter(|typed| record.value(BASE_PRICE).is_some() && unit::charge(typed) != Some(wanted))
    {
        record.error(BASE_PRICE, cell::wrong_unit(typed, wanted.name()));
    }
}

fn find_sheet(record: &mut Record, sheets: &[PriceSheet]) -> Option<usize> {
    let named = record.word(NETWORK, |words| {
        let names = sheets.iter().map(|sheet| &*sheet.network);
        names
            .clone()
            .position(|name| text::key(name) == text::key(words))
            .ok_or_else(|| text::unknown(words, names))
    });
    let only = (sheets.len() == 1 && !record.has_error()).then_some(0);
    record.require(NETWORK, named.or(only))
}

fn find_position(record: &mut Record, sheet: &PriceSheet) -> Option<usize> {
    let named = record.word(POSITION, |words| {
        let names = sheet.positions.iter().map(|position| &*position.name);
        names
            .clone()
            .position(|name| text::key(name) == text::key(words))
            .ok_or_else(|| text::unknown(words, names))
    });
    let mut working = (0..sheet.positions.len())
        .filter(|at| sheet.positions[*at].charges[0].terms.kind == ChargeKind::WorkingPrice);
    let only = working.next().filter(|_| working.next().is_none() && !record.has_error());
    record.require(POSITION, named.or(only))
}

/// What holds for the whole clause stands in its first row, or the same in each.
fn add_row(clause: &mut Clause, record: &mut Record, indices: &Indices) {
    let is_first = clause.terms.is_empty();
    let stated = [
        (
            BASE_PRICE,
            record.number(BASE_PRICE, Limits::new(0.0..=1e7, 0.0..=999.0)),
            clause.base_price,
        ),
        (
            FIXED_SHARE,
            record.share(FIXED_SHARE, Limits::PART),
            Some(clause.fixed_share).filter(|share| *share > 0.0),
        ),
        (
            YEAR,
            record.whole(YEAR, Limits::within(1990.0..=2150.0)),
            (!is_first).then_some(clause.year.into()),
        ),
    ];
    let [base_price, fixed_share, year] = stated.map(|(field, new, old)| {
        if new.zip(old).is_some_and(|(new, old)| new != old && new != 0.0) {
            record.error(
                field,
                Problem::new(
                    Code::Conflict,
                    "Eine frühere Zeile der Klausel nennt einen anderen Wert.",
                    "Den Wert nur in die erste Zeile schreiben.",
                ),
            );
        }
        old.or(new)
    });
    (clause.base_price, clause.fixed_share, clause.year) =
        (base_price, fixed_share.unwrap_or(0.0), year.map_or(clause.year, |year| year as i16));

    let (index, weight) = (record.text(INDEX), record.share(WEIGHT, Limits::PART));
    if index.as_ref().is_some_and(|name| text::is_one_of(name, "fest|fix|Festanteil")) {
        clause.fixed_share += weight.unwrap_or(0.0);
        return;
    }
    let base_index = record.number(BASE_INDEX, INDEX_VALUES);
    let (Some(index), Some(weight), Some(base_index)) = (
        record.require(INDEX, index),
        record.require(WEIGHT, weight),
        record.require(BASE_INDEX, base_index),
    ) else {
        return;
    };
    let (message, hint) = match (&indices.broken, indices.before(&index, clause.year)) {
        (Some(place), _) => (
            format!("Die Indizes sind fehlerhaft ({place})."),
            "Den Fehler dort beheben.".to_owned(),
        ),
        (None, Err(missing)) => {
            let hint = format!(
                "Im Blatt Indizes alle Monate von Oktober {} bis September {} eintragen.",
                clause.year - 2,
                clause.year - 1
            );
            (
                format!("Für {} fehlt {}.", german::quoted(&index), german::list(missing, "und")),
                hint,
            )
        }
        (None, Ok(months)) => {
            if months.iter().any(|value| !USUAL_RISE.contains(&(value / base_index))) {
                let problem = Problem::new(
                    Code::ValueImplausible,
                    "Die Monatswerte liegen weit vom Basisindex.",
                    "Prüfen, ob beide dasselbe Basisjahr und dieselbe Einheit haben.",
                );
                record.report(Severity::Warning, BASE_INDEX, problem);
            }
            let earlier_months = indices.before(&index, clause.year - 1).ok();
            return clause.terms.push(ClauseTerm {
                index,
                weight,
                base_index,
                months,
                earlier_months,
            });
        }
    };
    record.error(INDEX, Problem::new(Code::IndexClause, message, hint));
}
