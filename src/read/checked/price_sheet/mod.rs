//! `Preisblatt…`: a few named lines above the header, then one price per row.

mod alternatives;
mod amount;
mod bands;
pub mod clauses;
mod draft;
pub mod indices;
mod kind;
mod line;
mod positions;
mod qualifiers;
mod ranges;
mod terms;

use draft::Draft;
use jiff::civil::Date;
use line::{LineContext, PriceLine};

use crate::finding::{Code, Finding, Place, Problem, Severity};
use crate::german;
use crate::model::catalogue::Catalogue;
use crate::model::field::Field;
use crate::model::price_sheet::{ChargeKind, PriceSheet};
use crate::model::question::{Question, Topic, Weight};
use crate::read::meaning::fields::price_sheet::*;
use crate::read::meaning::glossary::Glossary;
use crate::read::meaning::record::Record;
use crate::read::meaning::schema::Schema;
use crate::read::meaning::table::InputTable;
use crate::read::meaning::{heading, required, unread};
use crate::read::parse::text;
use crate::read::shown::tab::Tab;

/// Lines are compared pair by pair, and each becomes a row for every building.
const MOST_LINES: usize = 500;

/// What a price sheet is read against.
pub struct SheetContext<'s> {
    pub glossary: &'s Glossary,
    pub catalogue: &'s Catalogue,
    pub usual_vat: f64,
    pub date: Date,
}

/// A sheet that prices nothing, for a file or tab that could not be read.
pub fn broken(name: &str, place: Place) -> PriceSheet {
    let own_name = match name.get("Preisblatt".len()..) {
        Some(rest) if text::key(name).starts_with("preisblatt") => rest,
        _ => name,
    };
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
    setting: &SheetContext<'t>,
    findings: &mut Vec<Finding>,
) -> (PriceSheet, Vec<InputTable<'t>>) {
    let first_finding = findings.len();
    let mut sheet = broken(tab.name(), tab.place.clone());
    let is_sound = |findings: &[Finding]| !findings[first_finding..].iter().any(Finding::is_error);
    let schema = Schema::new(FIELDS, setting.glossary);
    // Where both prices are printed, the net one is binding.
    let heading = heading::first(tab, &schema);
    let has = |field: &&Field| heading.as_ref().is_some_and(|heading| heading.has(field));
    let price_field = [NET, GROSS, PRICE].into_iter().find(has).unwrap_or(NET);
    let tables = required::tables(tab, &schema, &[POSITION, price_field]);
    let tables = tables.map_err(|finding| findings.push(finding)).unwrap_or_default();

    for row in tables.first().map_or(&tab.rows[..], InputTable::rows_above) {
        findings.extend(terms::read(&mut sheet, tab, row));
    }
    for table in &tables {
        findings.extend([unread::displaced(table), unread::in_price_sheet(table, FIELDS)].concat());
    }
    sheet.prices_are_gross = match tables.first() {
        Some(table) if price_field == PRICE => is_gross(table, &sheet, findings),
        _ => price_field == GROSS,
    };
    let lines = lines(&tables, price_field, &mut sheet, setting, findings);

    // A sheet with an error is still looked through, so that all its questions come in one round.
    let dialogue = &setting.glossary.dialogue;
    let catalogue = setting.catalogue;
    let mut draft = Draft { sheet: &mut sheet, lines, dialogue, catalogue, findings };
    ranges::resolve(&mut draft);
    drop_expired(&mut draft, setting.date);
    alternatives::resolve(&mut draft);
    resolve_eligibility(&mut draft);
    sheet.positions = positions::of(draft.lines);
    if is_sound(findings) {
        for position in &mut sheet.positions {
            findings.extend(bands::resolve_bands(position, &tab.place));
        }
        findings.extend(doubts(&sheet));
        findings.extend(check_shares(&sheet));
    }
    sheet.broken = !is_sound(findings);
    (sheet, tables)
}

/// For a column that is only called `Preis`.
fn is_gross(table: &InputTable, sheet: &PriceSheet, findings: &mut Vec<Finding>) -> bool {
    let column = table.column(PRICE).expect("it is required");
    let mut captions =
        table.rows_above().iter().flat_map(|row| &row.cells).filter_map(|(_, cell)| cell.words());
    let says_gross =
        column.header.is_gross || captions.any(|words| text::key(words).ends_with("preisebrutto"));
    if column.is_net || says_gross {
        return !column.is_net;
    }
    let text = format!(
        "Preisblatt {}: Enthalten die Beträge unter {} die Mehrwertsteuer?",
        sheet.network,
        german::quoted(&column.title)
    );
    let question = Question {
        examples: table.values(column).take(3).map(|value| value.shown()).collect(),
        rows: table.values(column).count(),
        ..Question::new(Topic::NetOrGross, &column.title, text)
            .within(&sheet.network)
            .weighing(Weight::Calculation)
    };
    let answers = [("netto|Preis netto|nein", false), ("brutto|Preis brutto|ja", true)];
    table.glossary.dialogue.choose(question, &answers).unwrap_or_else(|| {
        let hint =
            "Die Rückfrage beantworten, oder die Spalte Preis netto oder Preis brutto nennen.";
        let problem =
            Problem::new(Code::HeaderMissing, "Die Preise können netto oder brutto sein.", hint);
        findings.push(problem.error(table.place_of(column)));
        false
    })
}

fn lines(
    tables: &[InputTable],
    price_field: &'static Field,
    sheet: &mut PriceSheet,
    setting: &SheetContext,
    findings: &mut Vec<Finding>,
) -> Vec<PriceLine> {
    let mut lines = Vec::new();
    let mut section = String::new();
    for mut record in tables.iter().flat_map(Record::all) {
        let first_cell = record.row.cells[0].1.to_text();
        let is_heading = record.row.cells.len() == 1 && record.value(POSITION).is_some();
        if record.is_remark() || is_heading {
            if let Some(problem) = qualifiers::doubt_footnote(&first_cell) {
                sheet.is_in_doubt = true;
                findings.push(problem.warning(record.place()));
            }
            record.skip("Anmerkung", findings);
            section = without_numbering(&first_cell).to_owned();
            continue;
        } else if text::is_one_of(&first_cell, "Mindestabnahme|Mindestleistung") {
            findings.extend(terms::read(sheet, record.table.tab, record.row));
            continue;
        } else if text::names_sum(&first_cell) {
            record.skip("Summenzeile", findings);
            continue;
        } else if record
            .value(POSITION)
            .is_some_and(|name| text::is_one_of(&name.to_text(), "Hinweis"))
        {
            sheet.notes.extend(record.row.cells.get(1).map(|(_, note)| note.to_text()));
        } else if lines.len() == MOST_LINES {
            let message = format!("Das Preisblatt hat mehr als {MOST_LINES} Zeilen.");
            let hint = "Je Netz und Tarif ein Blatt anlegen.";
            findings.push(Problem::new(Code::ValueImpossible, message, hint).error(record.place()));
            break;
        } else {
            let around = LineContext {
                price_field,
                catalogue: setting.catalogue,
                usual_vat: setting.usual_vat,
                section: &section,
            };
            lines.extend(line::read(&mut record, sheet, &around));
        }
        record.finish(findings);
    }
    lines
}

/// `2. Übergabestation:` names the station.
fn without_numbering(heading: &str) -> &str {
    heading
        .trim_start_matches(|c: char| c.is_ascii_digit() || ".) ".contains(c))
        .trim_end_matches(':')
}

fn drop_expired(draft: &mut Draft, today: Date) {
    for line in &draft.lines {
        if let Some(day) = line.terms.valid_until.filter(|day| *day < today) {
            let message = format!(
                "{}: Die Zeile galt bis zum {} und ist nicht berechnet.",
                german::clipped(&line.name, 60),
                german::date(day)
            );
            let problem = Problem::new(
                Code::PriceBands,
                message,
                "Die Zeile löschen, oder die Frist verlängern.",
            );
            draft.findings.push(problem.warning(draft.sheet.place.in_row(line.band.row)));
        }
    }
    draft.lines.retain(|line| line.terms.valid_until.is_none_or(|day| day >= today));
}

/// Beside a line that says yes or no, a blank means no. Where none says it, the subsidy would be
/// lost unseen.
fn resolve_eligibility(draft: &mut Draft) {
    let is_a_cost = |line: &PriceLine| {
        matches!(
            line.terms.kind,
            ChargeKind::Connection | ChargeKind::Contribution | ChargeKind::Station
        )
    };
    if draft.lines.iter().any(|line| line.states_eligibility) {
        return;
    }
    let mut is_open = false;
    for lines in draft.by_stem(is_a_cost).values() {
        let text = "Zählt diese Position für die Förderung (BEG)? Das steht meist im gedruckten \
                    Preisblatt.";
        let question = draft.question(Topic::Eligibility, lines, text, Severity::Warning);
        let answer = draft
            .dialogue
            .choose(question, &[("ja|förderfähig", true), ("nein|ignorieren", false)]);
        is_open |= answer.is_none();
        for at in lines {
            draft.lines[*at].terms.eligible = answer == Some(true);
        }
    }
    if is_open {
        let message =
            "Keine Zeile sagt, ob sie förderfähig ist. Das Angebot ist ohne Förderung gerechnet.";
        let hint =
            "Die Spalte Förderfähig mit ja oder nein ausfüllen, oder die Rückfragen beantworten.";
        let problem = Problem::new(Code::ValueAssumed, message, hint);
        draft.findings.push(problem.warning(draft.sheet.place.clone()));
    }
}

/// All heat pays an Arbeitspreis once, so in each zone the shares of the seasons add up to the
/// whole.
fn check_shares(sheet: &PriceSheet) -> Option<Finding> {
    let seasons = || {
        sheet.charges().filter(|charge| {
            charge.terms.kind == ChargeKind::WorkingPrice && charge.terms.share.is_some()
        })
    };
    seasons().find_map(|charge| {
        let own = &charge.terms;
        let together = seasons().map(|other| &other.terms).filter(|other| {
            (other.above, other.up_to, &other.condition) == (own.above, own.up_to, &own.condition)
        });
        let total: f64 = together.filter_map(|other| other.share).sum();
        let message = format!(
            "Die Anteile der Arbeitspreise ergeben {} statt 100 %.",
            german::percent(total)
        );
        let hint = "Die Anteile prüfen. Ein Zuschlag auf einen Teil der Wärme hat die Art Umlage.";
        let error = Problem::new(Code::Conflict, message, hint)
            .error(sheet.place.in_row(charge.bands[0].row));
        ((total - 1.0).abs() > 1e-6).then_some(error)
    })
}

fn doubts(sheet: &PriceSheet) -> Option<Finding> {
    let kinds = || sheet.charges().map(|charge| charge.terms.kind);
    let place = sheet.place.clone();
    if kinds().all(ChargeKind::is_one_off) {
        let message = "Das Preisblatt nennt keinen laufenden Preis.";
        let hint = "Arbeitspreis und Grundpreis eintragen, oder das Blatt löschen.";
        Some(Problem::new(Code::ValueMissing, message, hint).error(place))
    } else if !kinds().any(|kind| kind == ChargeKind::WorkingPrice) {
        let message = "Das Preisblatt nennt keinen Arbeitspreis.";
        let hint = "Den Arbeitspreis eintragen.";
        Some(Problem::new(Code::ValueImplausible, message, hint).warning(place))
    } else if !kinds().any(ChargeKind::is_one_off) {
        let message = "Das Preisblatt nennt keine einmaligen Kosten; Anschluss und Station gelten \
                       als kostenlos.";
        let hint = "Die Positionen ergänzen, sonst steht das Netz zu günstig da.";
        Some(Problem::new(Code::ValueImplausible, message, hint).warning(place))
    } else {
        None
    }
}
